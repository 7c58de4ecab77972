"""mne-icalabel labels the object that fit_ica returns."""

import copy
import pickle

import mne
import pytest

import lngca.mne

icalabel = pytest.importorskip("mne_icalabel")

CLASSES = ("brain", "muscle", "eog", "ecg", "line_noise", "ch_noise", "other")


@pytest.mark.filterwarnings("ignore")
def test_each_source_ends_in_one_class_and_both_find_the_blinks(shared):
    raw = mne.io.read_raw_edf(shared / "data/physionet/S001R04.edf", preload=True)
    mne.datasets.eegbci.standardize(raw)
    raw.set_montage("standard_1005").filter(1, None).set_eeg_reference()
    fitted = lngca.mne.fit_ica(raw, 30, starts=2)
    ours = copy.deepcopy(fitted.labels_)

    ica = pickle.loads(pickle.dumps(fitted))
    icalabel.label_components(raw, ica, "iclabel")

    assert sorted(k for name in CLASSES for k in ica.labels_[name]) == list(range(63))
    assert set(ours["muscle"]) - set(ica.labels_["muscle"]), "the two must differ for a test"
    assert ours["eog"][0] in ica.labels_["eog"]
    assert ica.labels_["non-gaussian"] == list(range(30))
    assert (ica.suggestions_, ica.copy().labels_) == (fitted.suggestions_, ica.labels_)
