"""What programs written against the last release rely on, less what CHANGELOG.md removes."""

import inspect

import mne
import numpy as np
import pytest

import lngca
import lngca.mne
import lngca.nifti

# A callable, its positional parameters in order, how many are required, and its keyword-only ones.
SIGNATURES = [
    (
        lngca.LNGCA, "n_components", 0,
        """algorithm whiten fun fun_args max_iter tol w_init whiten_solver random_state rank
        estimator starts statistic method search null rate highpass alpha resamples test_starts
        test_iterations early_stop as_published precision backend n_jobs verbose pca
        epoch_length""",
    ),
    (lngca.LNGCA.fit, "self X y", 2, ""),
    (lngca.LNGCA.transform, "self X copy", 2, ""),
    (lngca.LNGCA.inverse_transform, "self X copy", 2, ""),
    (
        lngca.mne.fit_ica, "inst n_components", 1,
        "pca noise_cov allow_ref_meg random_state max_iter verbose",
    ),
    (lngca.LNGCA.save, "self folder X", 3, "name format overwrite"),
    (lngca.LNGCA.summary, "self", 1, ""),
    (lngca.load, "folder", 1, ""),
    (
        lngca.fit_group, "subjects", 1,
        "share n_components subject_components mask random_state verbose",
    ),
    (lngca.mne.save, "ica folder inst", 3, "format overwrite"),
    (lngca.mne.summary, "ica", 1, ""),
    (lngca.nifti.fit, "image mask", 1, "n_components preprocess random_state verbose"),
    (lngca.nifti.VolumeFit.clean, "self image remove", 2, "labels"),
    (lngca.nifti.VolumeFit.transform, "self image", 2, ""),
    (lngca.nifti.VolumeFit.save, "self folder", 2, ""),
]
FIELDS = {
    "HypothesisTest": "k statistic critical_value p_value level resamples rejected",
    "SetAside": "kind count n_components highpass",
    "Suggestion": "source kind evidence",
    "GroupTest": "k statistic critical_value p_value rejected",
    "GroupMember": "subject source flipped match",
    "SubjectFit": "mean components mixing time_courses maps",
    "Group": """share n_components subjects failures sources patterns channels members matches tests
        eigenvalues""",
}
QUICK = {"starts": 1, "backend": "java"}


@pytest.mark.parametrize("function, positional, required, keywords", SIGNATURES)
def test_parameters(function, positional, required, keywords):
    signature = inspect.signature(function)
    positional, keywords = positional.split(), keywords.split()
    assert list(signature.parameters)[:len(positional)] == positional
    assert set(keywords) <= set(signature.parameters)
    signature.bind(*positional[:required])
    signature.bind(*positional, **dict.fromkeys(keywords))
    signature.bind(**dict.fromkeys(positional + keywords))


def test_exports():
    assert {"LNGCA", "LngcaWarning", "fit_group", "load", *FIELDS} <= set(lngca.__all__)
    assert set(lngca.__all__) <= set(dir(lngca))
    assert {"fit_ica", "save", "summary"} <= set(lngca.mne.__all__)
    assert issubclass(lngca.LngcaWarning, UserWarning)
    assert isinstance(lngca.__version__, str)


@pytest.mark.parametrize("name", FIELDS)
def test_fields(name):
    assert set(FIELDS[name].split()) <= set(getattr(lngca, name).__annotations__)


def test_fitted_attributes_and_inherited_methods(mixture):
    model = lngca.LNGCA("auto", fun="jb", **QUICK).fit(mixture[1])
    released = """n_components_ rank_ components_ mixing_ mean_ whitening_ discrepancies_ stability_
        tests_ n_iter_ converged_ backend_ n_features_in_ highpass_ set_aside_ suggestions_ notes_
        fit_transform get_feature_names_out get_params set_params set_output"""
    assert [name for name in released.split() if not hasattr(model, name)] == []
    assert isinstance(model.tests_[0], lngca.HypothesisTest)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("arguments", [
    {"fun": "gpois", "fun_args": {"df": 5, "bins": 100}},
    {"fun": "logcosh", "fun_args": {"alpha": 1.5}},
    {"fun": "moments", "fun_args": {"skew_weight": 0.5}},
    {"fun": "cube", "algorithm": "parallel", "whiten": "unit-variance"},
    {"fun": "jb", "whiten": "arbitrary-variance", "whiten_solver": "svd"},
    {"fun": "jb", "whiten": True},
])
def test_the_words_that_python_translates(mixture, arguments):
    assert lngca.LNGCA(1, **arguments, **QUICK).fit(mixture[1]).n_components_ == 1


@pytest.mark.filterwarnings("ignore")
def test_mne_options_and_attributes(mixture):
    raw = mne.io.RawArray(mixture[1].T, mne.create_info(5, 100.0, "eeg"), verbose=False)
    ica = lngca.mne.fit_ica(
        raw, picks="eeg", start=0, stop=2000, decim=1, reject=None, flat=None, tstep=2.0,
        reject_by_annotation=True, discrepancy="jb", **QUICK
    )
    assert {"non-gaussian", "gaussian"} <= set(ica.labels_)
    assert isinstance(ica.tests_[0], lngca.HypothesisTest)
    assert np.shape(ica.discrepancies_) == (5,)
