"""Compares each cleaned file that "cases" lists with its original, as MNE and SciPy read them."""
from cases import require


def cleaned(values, file):
    """Returns channels x samples, without the source that FILE.npy describes in the first three."""
    import numpy as np

    mean, weights, loadings = np.load(file + ".npy")
    values = values.astype(float)
    values[:3] -= np.outer(loadings, weights @ (values[:3] - mean[:, None]))
    return values


def read(file):
    import mne

    if file.endswith("epochs.set"):
        return mne.read_epochs_eeglab(file)
    if file.endswith("epo.fif"):
        return mne.read_epochs(file)
    return mne.io.read_raw(file, preload=True)


def trigger_events(raw, name, bits):
    import mne

    return mne.find_events(raw, name, shortest_event=1, mask=bits) - [raw.first_samp, 0, 0]


def compare_events(old, new, file):
    import numpy as np

    notes = zip(old.annotations.onset - old.first_time, old.annotations.duration,
                old.annotations.description)
    expected = list(notes)
    for name in {"Status", "STI 014"} & set(old.ch_names):
        bits = 0xFFFF if file.endswith(".edf") else 0xFFFFFF
        events = trigger_events(old, name, bits)
        assert len(events) > 0
        if file.endswith(".set"):
            # MNE takes every channel of a .set for microvolts, so the codes are events there too.
            assert np.allclose(new.get_data([name]) * 1e6, old.get_data([name]), rtol=2e-7, atol=0)
            expected += [(at / old.info["sfreq"], 0, str(code)) for at, _, code in events]
        else:
            assert np.array_equal(trigger_events(new, name, bits), events)
    if file.endswith(".set"):
        # EEGLAB knows a join by its own word alone.
        joins = [onset for onset, _, text in expected if text == "New Segment/" and onset > 0]
        expected += [(onset - 0.5 / old.info["sfreq"], 0, "boundary") for onset in joins]
    found = zip(new.annotations.onset - new.first_time, new.annotations.duration,
                new.annotations.description)
    found, expected = (sorted(each, key=lambda note: note[::-2]) for each in (found, expected))
    assert [note[2] for note in found] == [note[2] for note in expected]
    times = [[note[:2] for note in each] for each in (found, expected)]
    np.testing.assert_allclose(*times, atol=2e-5)


def compare_epochs(source, file):
    import numpy as np

    old, new = read(source), read(file)
    if file.endswith(".fif"):
        assert np.array_equal(new.events, old.events) and new.event_id == old.event_id
        # MNE subtracts the baseline when it makes epochs, and not when it reads them.
        found = np.hstack(new.get_data())
    else:
        events = new.annotations[new.annotations.description != "boundary"]
        assert list(events.description) == list(old.event_id)
        starts = np.arange(len(old)) * len(old.times) / old.info["sfreq"]
        np.testing.assert_allclose(events.onset, starts - old.tmin, atol=1e-5)
        found = new.get_data()[:, :len(old) * len(old.times)]
    expected = cleaned(np.hstack(old.get_data()) * 1e6, file)
    np.testing.assert_allclose(found[:6] * 1e6, expected[:6], atol=1e-3)


def compare_recordings(source, file):
    import numpy as np

    old, new = read(source), read(file)
    assert new.ch_names == old.ch_names and new.info["sfreq"] == old.info["sfreq"]
    assert new.n_times == old.n_times
    expected = cleaned(old.get_data() * 1e6, file)
    found = new.get_data() * 1e6
    for j, kind in enumerate(old.get_channel_types()):
        if kind == "eeg":
            step = np.ptp(expected[j]) / 65000 + 1e-7 * abs(expected[j]).max()
            if j < 3 and source[-2:] == file[-2:] == "df":
                step = max(step, old._raw_extras[0]["cal"][j] * 0.51)
            if j < 3 and file.endswith(".vhdr") and old.orig_format == "short":
                step = 0.51e6 * old.info["chs"][j]["cal"] * old.info["chs"][j]["range"]
            assert abs(found[j] - expected[j]).max() <= step, old.ch_names[j]
    compare_events(old, new, file)
    if source[-2:] == file[-2:] == "df":
        with open(source, "rb") as one, open(file, "rb") as other:
            assert one.read(192)[8:] == other.read(192)[8:]
    if file.endswith(".set") and old.get_montage():
        places = [np.array([ch["loc"][:3] for ch in raw.info["chs"][:3]]) for raw in (old, new)]
        directions = [at / np.linalg.norm(at, axis=1, keepdims=True) for at in places]
        np.testing.assert_allclose(*directions, atol=1e-5)


def assert_same(old, new, path, skipped):
    import numpy as np
    from scipy import sparse

    if isinstance(old, dict):
        assert old.keys() == new.keys(), path
        for key in old.keys() - skipped:
            assert_same(old[key], new[key], f"{path}.{key}", skipped)
    elif isinstance(old, list):
        assert len(old) == len(new), path
        for one, other in zip(old, new):
            assert_same(one, other, path, skipped)
    elif isinstance(old, np.ndarray) and old.dtype == object:
        assert old.shape == new.shape, path
        assert_same(list(old.flat), list(new.flat), path, skipped)
    elif sparse.issparse(old):
        assert (old != new).nnz == 0, path
    else:
        np.testing.assert_equal(new, old, path)
        assert np.asarray(new).dtype == np.asarray(old).dtype, path


def compare_variables(source, file):
    import numpy as np
    from scipy import io

    old, new = (io.loadmat(name, appendmat=False, simplify_cells=True) for name in (source, file))
    assert_same(old, new, "", {"__header__", "data", "datfile", "filename", "icaact"})
    if "trial" in old:
        np.testing.assert_allclose(new["trial"]["data"].T, cleaned(old["trial"]["data"].T, file))
    elif "EEG" not in old and not isinstance(old["data"], str):
        assert new["data"].shape == old["data"].shape
        before, after = (eeg["data"].reshape(4, -1) for eeg in (old, new))
        np.testing.assert_allclose(after, cleaned(before, file), atol=1e-4)


def main():
    import mne
    import numpy as np

    mne.set_log_level("ERROR")
    with open("cases", encoding="utf-8") as lines:
        cases = [line.rstrip("\n").split("\t") for line in lines]
    for source, file in cases:
        print(source, file, flush=True)
        if source[-4:] == file[-4:] and file[-4:] in (".set", ".mat"):
            # SciPy does not read version 7.3, so that file has a twin of version 7.
            compare_variables(source + ".twin" * source.endswith("hdf.set"), file)
        if source.endswith("epochs.set"):
            assert np.array_equal(mne.read_epochs_eeglab(file).events, read(source).events)
        elif source.endswith("epo.fif"):
            compare_epochs(source, file)
        elif not source.endswith(("hdf.set", ".mat")):
            compare_recordings(source, file)
    print("checked", len(cases))


require("numpy", "scipy", "mne")
main()
