import pickle
import warnings
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.decomposition import FastICA
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LinearRegression
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

from lngca import LNGCA, LngcaWarning


def matches(expected, found):
    """Return each expected column's best |correlation| with a found one."""
    count = expected.shape[1]
    return np.abs(np.corrcoef(expected.T, found.T)[:count, count:]).max(axis=1)


def six_sources(seed):
    rng = np.random.default_rng(seed)
    n = 3000
    sources = [rng.laplace(size=n), rng.random(n), rng.exponential(size=n), rng.standard_t(5, n),
               np.sin(np.arange(n) / 7), rng.logistic(size=n)]
    return np.column_stack(sources) @ rng.normal(size=(6, 6)), rng.normal(size=(6, 6))


@pytest.mark.filterwarnings("ignore")
@parametrize_with_checks([LNGCA()])
def test_every_check_of_scikit_learn_passes(estimator, check):
    check(estimator)


@pytest.mark.parametrize("fun", ["logcosh", "exp"])
@pytest.mark.parametrize("seed", range(5))
def test_the_same_start_gives_the_sources_of_fastica(fun, seed):
    data, start = six_sources(seed)
    shared = {"fun": fun, "w_init": start, "whiten": "unit-variance", "tol": 1e-6}
    theirs = FastICA(**shared).fit_transform(data)
    assert matches(theirs, LNGCA(**shared).fit_transform(data)).min() >= 0.999


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize(
    "fun, fun_args", [("logcosh", None), ("logcosh", {"alpha": 1.7}), ("exp", None)]
)
def test_the_max_estimator_follows_fastica_step_for_step(fun, fun_args):
    data, start = six_sources(0)
    shared = {"fun": fun, "fun_args": fun_args, "w_init": start, "whiten": "unit-variance"}
    theirs = FastICA(max_iter=2, **shared).fit_transform(data)
    ours = LNGCA(max_iter=2, estimator="max", precision="double", **shared).fit_transform(data)
    assert matches(theirs, ours).min() > 1 - 1e-9
    assert matches(theirs, FastICA(**shared).fit_transform(data)).min() < 0.99


def test_auto_counts_and_recovers_the_sources(mixture):
    sources, data = mixture
    model = LNGCA("auto", random_state=1).fit(data)
    assert (model.n_components_, model.rank_, model.backend_) == (3, 5, "cpu")
    assert matches(sources, model.transform(data)).min() > 0.98
    assert [test.rejected for test in model.tests_] == [test.k <= 3 for test in model.tests_]
    assert all((test.p_value <= test.level) == test.rejected for test in model.tests_)
    np.testing.assert_allclose(model.components_ @ model.mixing_, np.eye(3), atol=1e-10)
    white = (data - model.mean_) @ model.whitening_.T
    np.testing.assert_allclose(white.T @ white / len(data), np.eye(5), atol=1e-10)


@pytest.mark.filterwarnings("ignore::lngca.LngcaWarning")
def test_noise_has_no_sources():
    data = np.random.default_rng(1).normal(size=(500, 3))
    model = LNGCA("auto", fun="jb", random_state=1).fit(data)
    assert model.transform(data).shape == (500, 0)
    np.testing.assert_allclose(model.inverse_transform(model.transform(data))[0], data.mean(0))


def test_all_components_give_the_data_back(mixture):
    _, data = mixture
    model = LNGCA(fun="cube", random_state=1)
    np.testing.assert_allclose(model.inverse_transform(model.fit_transform(data)), data)


def test_layout_and_blocks_change_nothing(mixture, monkeypatch):
    _, data = mixture
    model = LNGCA(3, fun="jb", random_state=1)
    expected = model.fit(data).components_
    monkeypatch.setattr("lngca._fit._BUFFER_BYTES", 12345)
    frozen = data.copy()
    frozen.flags.writeable = False
    for variant in (np.asfortranarray(data), data.astype(">f8"), frozen):
        np.testing.assert_array_equal(model.fit(variant).components_, expected)


def test_it_pickles_clones_and_joins_a_pipeline(mixture):
    sources, data = mixture
    pipeline = make_pipeline(LNGCA(3, random_state=2), LinearRegression()).fit(data, sources[:, 1])
    assert pipeline.score(data, sources[:, 1]) > 0.95
    for copy in (pickle.loads(pickle.dumps(pipeline)), clone(pipeline).fit(data, sources[:, 1])):
        np.testing.assert_allclose(copy.predict(data), pipeline.predict(data))


def test_column_names_reach_warnings_and_outputs(mixture):
    frame = pd.DataFrame(mixture[1], columns=list("abcde")).assign(still=1.0)
    with pytest.warns(LngcaWarning, match="flat channels get no weight: still"):
        model = LNGCA(2, fun="jb", random_state=1).set_output(transform="pandas").fit(frame)
    assert list(model.transform(frame)) == ["lngca0", "lngca1"]


@pytest.mark.parametrize("parameters, category, message", [
    ({"n_components": 9}, LngcaWarning, "lowered from 9 to the rank, 5"),
    ({"whiten_solver": "eigh"}, LngcaWarning, "no effect"),
    ({"max_iter": 2, "tol": 1e-12}, ConvergenceWarning, r"more \(max_iter\)"),
])
def test_warnings(mixture, parameters, category, message):
    with warnings.catch_warnings(), pytest.warns(category, match=message):
        LNGCA(fun="jb", random_state=1, **parameters).fit(mixture[1])


@pytest.mark.parametrize("parameters, error, message", [
    ({"algorithm": "deflation"}, ValueError, "must be 'parallel'"),
    ({"whiten": False}, ValueError, "always whitens"),
    ({"fun": np.tanh}, ValueError, "callable"),
    ({"fun": "tanh"}, ValueError, "fun must be one of gpois"),
    ({"fun_args": {"beta": 1}}, ValueError, "unknown fun_args: beta"),
    ({"fun": "exp", "fun_args": {"alpha": 1}}, ValueError, "only to the discrepancy logcosh"),
    ({"n_components": 0.9}, ValueError, "must be an integer"),
    ({"w_init": np.eye(6)}, ValueError, "the rank is 5"),
    ({"alpha": 2}, ValueError, "alpha must be above 0"),
    ({"backend": "cuda:9999"}, RuntimeError, "(?i)cuda"),
])
def test_errors_are_pythons_own(mixture, parameters, error, message):
    with pytest.raises(error, match=message) as caught:
        LNGCA(**parameters).fit(mixture[1])
    assert caught.type is error


def test_every_layout_of_an_array_gives_the_same_fit(mixture, monkeypatch):
    single = mixture[1].astype(np.float32)
    frozen = single.copy()
    frozen.flags.writeable = False
    layouts = [single, np.asfortranarray(single), np.repeat(single, 2, axis=0)[::2], frozen,
               single.astype(">f4"), np.asfortranarray(single, np.float64), pd.DataFrame(single)]
    expected = LNGCA(3, random_state=1).fit(single.astype(np.float64)).components_
    # Small buffers stand in for an array of more than a gigabyte.
    for limit in (1 << 30, 3000):
        monkeypatch.setattr("lngca._fit._BUFFER_BYTES", limit)
        for data in layouts:
            found = LNGCA(3, random_state=1).fit(data).components_
            np.testing.assert_array_equal(found, expected.astype(found.dtype))


@pytest.mark.parametrize(
    "given, expected", [("float32", "float32"), ("float64", "float64"), ("int32", "float64")]
)
def test_float32_gives_float32(mixture, given, expected):
    data = (1000 * mixture[1]).astype(given)
    model = LNGCA(3, random_state=1).fit(data)
    sources = model.transform(data)
    for array in (sources, model.inverse_transform(sources), model.components_, model.mixing_):
        assert array.dtype == expected
    assert matches(mixture[0], sources).min() > 0.98


def test_a_model_that_a_release_pickled_still_works(mixture, monkeypatch):
    model = LNGCA("auto", fun="jb", random_state=1).fit(mixture[1])
    tests = model.tests_
    released = namedtuple("HypothesisTest", vars(tests[0]), module="lngca._fit")
    model.tests_ = [released(**vars(test)) for test in tests]
    vars(model).update(preserve_dtype=True, keep_edges=True, sparse_refit=False)
    del model.pca
    with monkeypatch.context() as patch:
        patch.setattr("lngca._fit.HypothesisTest", released)
        stored = pickle.dumps(model)

    loaded = pickle.loads(stored)
    assert loaded.tests_ == tests == pickle.loads(pickle.dumps(loaded)).tests_
    np.testing.assert_array_equal(loaded.transform(mixture[1]), model.transform(mixture[1]))
    assert clone(loaded).fit(mixture[1]).tests_ == tests
