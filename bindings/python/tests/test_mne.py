import mne
import numpy as np
import pytest

import lngca

pytestmark = pytest.mark.filterwarnings(
    "ignore:The data has not been high-pass", "ignore::lngca.LngcaWarning"
)
QUICK = {"discrepancy": "jb", "starts": 2}


@pytest.fixture(scope="module")
def recording(shared):
    mne.set_log_level("WARNING")
    return mne.io.read_raw_eeglab(shared / "data/eeglab/eeglab_data.set", preload=True)


@pytest.fixture
def raw(recording):
    return recording.copy().crop(0, 40)


def our_sources(data, count):
    return lngca.LNGCA(count, fun="jb", starts=2, random_state=1).fit_transform(data.T).T


def test_sources_apply_and_save_agree_with_our_own(recording, tmp_path):
    data = recording.get_data()
    ours = lngca.LNGCA(5, fun="jb", starts=2, random_state=1, precision="double").fit(data.T)
    sources = ours.transform(data.T).T
    # Some of the recording's samples occur twice, and a plain array is fitted as it is.
    ica = lngca.mne.fit_ica(recording, 5, precision="double", keep_bad_spans=True, **QUICK)
    assert type(ica) is mne.preprocessing.ICA
    assert ica.labels_ == {
        "non-gaussian": [0, 1, 2, 3, 4], "gaussian": list(range(5, 32)), "eog": [0],
    }
    ica.save(tmp_path / "saved-ica.fif")
    saved = mne.preprocessing.read_ica(tmp_path / "saved-ica.fif")
    assert (saved.method, saved.labels_) == ("lngca", ica.labels_)
    for each in (ica, saved):
        np.testing.assert_allclose(each.get_sources(recording).get_data()[:5], sources, atol=1e-5)
        cleaned = each.apply(recording.copy(), exclude=[0, 2]).get_data()
        expected = data - ours.mixing_[:, [0, 2]] @ sources[[0, 2]]
        np.testing.assert_allclose(cleaned, expected, atol=1e-10)


def test_picks_bad_channels_and_bad_segments_are_respected(raw):
    raw.info["bads"] = [raw.ch_names[1]]
    raw.annotations.append(10, 5, "BAD_noise")
    picks = mne.pick_types(raw.info, eeg=True)[:6]
    ica = lngca.mne.fit_ica(raw, 2, picks=picks, keep_bad_spans=True, **QUICK)
    kept = raw.get_data(picks, reject_by_annotation="omit")
    assert ica.n_samples_ == kept.shape[1] == raw.n_times - 5 * 128
    found = ica.get_sources(raw).get_data(reject_by_annotation="omit")[:2]
    np.testing.assert_allclose(found, our_sources(kept, 2), atol=1e-2)
    assert lngca.mne.fit_ica(raw, 2, **QUICK).ch_names == raw.ch_names[:1] + raw.ch_names[2:]


def test_epochs_are_counted(raw):
    epochs = mne.make_fixed_length_epochs(raw.pick(raw.ch_names[:4]), 2, preload=True)
    ica = lngca.mne.fit_ica(epochs.drop([0]), **QUICK)
    assert (ica.current_fit, ica.n_samples_) == ("epochs", 19 * 256)
    assert ica.fit_params["epoch_length"] == "256"
    count = max(test.k for test in ica.tests_ if test.rejected)
    assert ica.labels_["non-gaussian"] == list(range(count))


@pytest.mark.parametrize("pca, rank", [(None, 31), (8, 8)])
def test_a_lower_rank_loses_no_data(raw, pca, rank, tmp_path):
    other = raw.copy()
    raw.set_eeg_reference()
    ica = lngca.mne.fit_ica(raw, 3, pca=pca, keep_bad_spans=True, **QUICK)
    np.testing.assert_allclose(
        np.cov(ica.get_sources(raw).get_data(), bias=True), np.eye(rank), atol=1e-8
    )
    ica.save(tmp_path / "low-ica.fif")
    for each in (ica, mne.preprocessing.read_ica(tmp_path / "low-ica.fif")):
        for data in (raw, other):
            kept = each.apply(data.copy(), exclude=[])
            np.testing.assert_allclose(kept.get_data(), data.get_data(), atol=1e-12)


@pytest.mark.parametrize("option", ["rank", "fit_params"])
def test_an_option_that_cannot_be_honoured_is_refused(raw, option):
    with pytest.raises(ValueError, match=option):
        lngca.mne.fit_ica(raw, 2, **{option: 3})
