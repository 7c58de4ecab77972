"""Lists each montage file of MNE-Python, with the directions that MNE reads from it."""
import json
import pathlib

from cases import require

require("mne")


def main():
    import mne

    montages = []
    for name in mne.channels.get_builtin_montages():
        (file,) = pathlib.Path(mne.channels.__file__).parent.glob(f"data/montages/{name}.???")
        places = mne.channels.make_standard_montage(name).get_positions()["ch_pos"]
        rows = [place.tolist() for place in places.values()]
        montages.append({"file": str(file), "names": list(places), "places": rows})
    pathlib.Path("montages.json").write_text(json.dumps({"montages": montages}))


main()
