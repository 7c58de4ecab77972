"""Says how far lngca's suggestions agree with ICLabel, which is another model and not the truth.

Run it with a Python that has the lngca wheel, mne-icalabel and onnxruntime:

    python bench/iclabel.py eeglab_data.set S001R03.edf

Each recording is prepared as ICLabel expects: above 1 Hz, with an average reference. The channels
need 10-10 names, or a file of EEGLAB's positions beside the recording.
"""

import sys
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import mne
from mne_icalabel import label_components

import lngca.mne

CLASSES = {"eye": "eye blink", "heart": "heart beat", "muscle": "muscle artifact"}
SURE = 0.9


def prepared(file: Path) -> Any:
    raw = mne.io.read_raw(file, preload=True)
    if positions := list(file.parent.glob("*.locs")):
        montage = mne.channels.read_custom_montage(positions[0])
        raw.rename_channels(dict(zip(raw.ch_names, montage.ch_names)))
    else:
        mne.datasets.eegbci.standardize(raw)
        montage = "standard_1005"
    raw.set_channel_types({name: "eog" for name in raw.ch_names if name.startswith("EOG")})
    return raw.set_montage(montage).filter(1, None).set_eeg_reference()


def main() -> None:
    warnings.simplefilter("ignore")
    mne.set_log_level("ERROR")
    pairs: Counter[tuple[str, str, bool]] = Counter()
    for file in sys.argv[1:]:
        raw = prepared(Path(file))
        ica = lngca.mne.fit_ica(raw)
        ours = {each.source: each.kind for each in ica.suggestions_}
        theirs = label_components(raw, ica, "iclabel")
        for k in ica.labels_["non-gaussian"]:
            pairs[ours.get(k, ""), theirs["labels"][k], theirs["y_pred_proba"][k] >= SURE] += 1

    total = pairs.total()
    print(f"{total} sources\n")
    print("| kind | lngca | ICLabel | both | κ | of ICLabel's at 0.9 | called brain by ICLabel |")
    print("|---|---|---|---|---|---|---|")
    for kind, name in CLASSES.items():
        own = sum(n for (one, _, _), n in pairs.items() if one == kind)
        other = sum(n for (_, two, _), n in pairs.items() if two == name)
        both = pairs[kind, name, True] + pairs[kind, name, False]
        sure = sum(n for (_, two, high), n in pairs.items() if two == name and high)
        chance = own * other / total
        kappa = (both - chance) / ((own + other) / 2 - chance)
        brain = pairs[kind, "brain", True] + pairs[kind, "brain", False]
        print(f"| {kind} | {own} | {other} | {both} | {kappa:.2f} |"
              f" {pairs[kind, name, True]} of {sure} | {brain} |")


if __name__ == "__main__":
    main()
