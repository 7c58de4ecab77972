"""The suggestions and result folders of fit_ica, on artefacts that MNE's own simulator adds."""

import json

import mne
import numpy as np
import pytest

import lngca

pytestmark = pytest.mark.filterwarnings(
    "ignore:The data has not been high-pass", "ignore::lngca.LngcaWarning"
)
QUICK = {"discrepancy": "jb", "starts": 2}


@pytest.fixture(scope="module")
def recording():
    """Returns smooth Gaussian EEG with MNE's blinks, and an EOG channel."""
    mne.set_log_level("WARNING")
    names = mne.channels.make_standard_montage("biosemi32").ch_names
    info = mne.create_info([*names, "eye lead"], 200, ["eeg"] * 32 + ["eog"])
    info.set_montage("biosemi32")
    rng = np.random.default_rng(0)
    raw = mne.io.RawArray(1e-6 * rng.normal(size=(33, 33)) @ rng.normal(size=(33, 12000)), info)
    mne.simulation.add_eog(raw, random_state=0)
    return raw


@pytest.fixture
def raw(recording):
    return recording.copy()


def test_the_blinks_are_labelled_with_and_without_the_eog(raw):
    ica = lngca.mne.fit_ica(raw, 3, max_iter="auto", **QUICK)
    assert ica.labels_["eog"] == ica.find_bads_eog(raw, measure="correlation", threshold=0.6)[0]
    assert ica.suggestions_[0][:2] == (0, "eye")
    # The other two are white noise, with maps that rounding picks. One may look like a muscle's.
    assert {each.kind for each in ica.suggestions_[1:]} <= {"muscle"}
    assert "eye lead" in str(lngca.mne.summary(ica))
    alone = lngca.mne.fit_ica(raw.pick("eeg"), 3, **QUICK)
    assert alone.labels_["eog"] == [0]
    assert "near the eyes" in alone.suggestions_[0].evidence


@pytest.mark.parametrize("share", [0.5, 0.95])
def test_a_share_of_the_variance_keeps_as_many_components_as_in_mne(raw, share):
    theirs = mne.preprocessing.ICA(share, max_iter=1, method="infomax").fit(raw)
    ours = lngca.mne.fit_ica(raw, share, highpass="none", **QUICK)
    assert ours.n_components_ == theirs.n_components_
    assert ours.tests_


@pytest.mark.parametrize("arguments", [{"n_components": 1.5}, {"n_components": 0.9, "pca": 3}])
def test_a_share_that_cannot_be_meant_is_refused(raw, arguments):
    with pytest.raises(ValueError, match="n_components"):
        lngca.mne.fit_ica(raw, **arguments)


@pytest.mark.parametrize("covariance", [False, True])
def test_a_saved_folder_removes_what_mne_removes(raw, tmp_path, covariance):
    raw.set_eeg_reference(projection=True).apply_proj()
    noise = mne.make_ad_hoc_cov(raw.info) if covariance else None
    ica = lngca.mne.fit_ica(raw, 3, noise_cov=noise, **QUICK)
    assert "data-sensors" in lngca.mne.save(ica, tmp_path / "r", raw).read_text()
    loaded = lngca.load(tmp_path / "r")
    microvolts = 1e6 * raw.get_data("eeg").T
    blinks = np.outer((microvolts - loaded.mean_) @ loaded.components_[0], loaded.mixing_[:, 0])
    ica.apply(raw, exclude=[0])
    np.testing.assert_allclose(microvolts - blinks, 1e6 * raw.get_data("eeg").T, atol=1e-6)
    assert loaded.suggestions_ == ica.suggestions_
    with pytest.raises(ValueError, match="before any cleaning"):
        lngca.mne.save(ica, tmp_path / "too late", raw)


def test_what_mne_left_out_becomes_bad_spans(raw, tmp_path):
    raw.annotations.append(10, 5, "BAD_noise")
    raw[3, 6100] = 1
    ica = lngca.mne.fit_ica(raw, 2, start=5.0, decim=2, reject={"eeg": 0.1}, tstep=1, **QUICK)
    lngca.mne.save(ica, tmp_path / "r", raw)
    stored = json.loads((tmp_path / "r/result.json").read_text())
    assert (stored["samples"], stored["badSpans"]) == (11000, [[1001, 2000], [5001, 5200]])


def test_epochs_get_their_image_and_a_fif_file_is_refused(raw, tmp_path):
    epochs = mne.make_fixed_length_epochs(raw, 2, preload=True)
    ica = lngca.mne.fit_ica(epochs, 2, **QUICK)
    assert "The 30 epochs" in lngca.mne.save(ica, tmp_path / "r", epochs).read_text()
    ica.save(tmp_path / "a-ica.fif")
    with pytest.raises(ValueError, match="the object that fit_ica returns"):
        lngca.mne.save(mne.preprocessing.read_ica(tmp_path / "a-ica.fif"), tmp_path / "s", epochs)


@pytest.mark.parametrize("level, shown", [("info", True), ("warning", False)])
def test_the_bar_follows_the_log_level(raw, capsys, monkeypatch, level, shown):
    monkeypatch.setenv("LNGCA_PROGRESS", "1")
    lngca.mne.fit_ica(raw, 2, verbose=level, starts=20)
    assert ("estimating" in capsys.readouterr().err) == shown
