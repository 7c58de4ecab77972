"""What "auto" does by itself about drift."""

import logging

import mne
import numpy as np
import pytest

import lngca

pytestmark = pytest.mark.filterwarnings("ignore")
QUICK = {"starts": 2, "alpha": 0.01}


@pytest.fixture
def drifting(mixture):
    data = mixture[1].copy()
    data[:, 0] += 30 * np.sin(np.arange(len(data)) / 400)
    return data


def test_drift_is_filtered_named_and_can_be_extracted(drifting, caplog):
    model = lngca.LNGCA("auto", rate=100, random_state=1, **QUICK)
    with caplog.at_level(logging.INFO, "lngca"):
        model.fit(drifting)
    assert (model.n_components_, model.highpass_) == (3, 1.0)
    assert model.notes_ == caplog.messages
    assert "highpass='none' turns that off" in model.notes_[0]
    assert model.set_aside_ == [lngca.SetAside("drift", 1, 4, "none")]

    sources = model.set_params(n_components=4, highpass="none").fit_transform(drifting)
    assert np.abs(np.corrcoef(drifting[:, 0], sources.T)[0, 1:]).max() > 0.95
    assert (model.highpass_, model.notes_, model.set_aside_) == (None, [], [])


def test_a_given_count_is_only_warned(drifting):
    with pytest.warns(lngca.LngcaWarning, match="highpass=1 works"):
        assert lngca.LNGCA(3, rate=100, **QUICK).fit(drifting).highpass_ is None


@pytest.mark.parametrize("pca", [None, 5])
def test_mne_gets_matrices_for_the_unfiltered_recording(drifting, pca):
    raw = mne.io.RawArray(drifting.T, mne.create_info(5, 100.0, "eeg"), verbose=False)
    ica = lngca.mne.fit_ica(raw, pca=pca, **QUICK)
    assert (len(ica.labels_["non-gaussian"]), ica.highpass_) == (3, 1.0)
    np.testing.assert_allclose(ica.get_sources(raw).get_data().std(axis=1), 1, rtol=1e-3)
    np.testing.assert_allclose(ica.apply(raw.copy()).get_data(), drifting.T, atol=1e-6)
