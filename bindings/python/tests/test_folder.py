"""Result folders, summaries and progress, from LNGCA."""

import json
import pickle
import re

import numpy as np
import pytest
from sklearn.exceptions import NotFittedError

import lngca

HOSTILE = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def model(mixture):
    return lngca.LNGCA("auto", fun="jb", random_state=1).fit(mixture[1])


@pytest.mark.parametrize("kind", ["csv", "npy", "mat"])
def test_a_pickled_model_saves_a_folder_that_loads_again(model, mixture, tmp_path, kind):
    data = mixture[1]
    report = pickle.loads(pickle.dumps(model)).save(tmp_path / "r", data, format=kind)
    assert "The test finds 3 non-Gaussian sources among 5" in report.read_text()
    stored = json.loads((tmp_path / "r/result.json").read_text())
    assert [type(stored[name]) for name in ("rank", "iterations")] == [int, int]
    assert (stored["settings"]["seed"], stored["samples"]) == (1, 2000)
    loaded = lngca.load(tmp_path / "r")
    np.testing.assert_array_equal(loaded.transform(data), model.transform(data))
    np.testing.assert_array_equal(loaded.mixing_, model.mixing_)
    assert (loaded.tests_, loaded.n_iter_) == (model.tests_, model.n_iter_)
    loaded.save(tmp_path / "again", data, format=kind)
    assert (tmp_path / "again/result.json").read_text() == (tmp_path / "r/result.json").read_text()


def test_a_relative_folder_is_in_the_working_directory(model, mixture, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert model.save("r", mixture[1]) == tmp_path / "r/report.html"
    assert lngca.load("r").n_components_ == 3


def test_what_cannot_be_saved_or_loaded_is_refused_and_nothing_is_lost(model, mixture, tmp_path):
    data = mixture[1]
    without_first = data - np.outer(model.transform(data)[:, 0], model.mixing_[:, 0])
    for other in (data * 1e6, without_first):
        with pytest.raises(ValueError, match="not the data that was fitted"):
            model.save(tmp_path / "r", other)
    with pytest.raises(NotFittedError):
        lngca.LNGCA().save(tmp_path / "r", data)
    with pytest.raises(ValueError, match="not a result folder"):
        lngca.load(tmp_path)
    assert not list(tmp_path.iterdir())
    report = model.save(tmp_path / "r", data)
    with pytest.raises(ValueError, match="overwrite replaces it"):
        model.save(tmp_path / "r", data)
    with pytest.raises(OSError, match="cannot write"):
        model.save(report / "below a file", data)
    assert "second" in model.save(tmp_path / "r", data, name="second", overwrite=True).read_text()


def test_a_notebook_shows_the_summary_in_which_names_stay_text():
    pandas = pytest.importorskip("pandas")
    rng = np.random.default_rng(0)
    blinks = np.convolve(rng.random(3000) < 0.004, np.hanning(30), "same")
    data = rng.normal(size=(3000, 4)) + np.outer(blinks, [30, 10, 5, 1])
    frame = pandas.DataFrame(data, columns=["EOG " + HOSTILE, "b", "c", "d"])
    fitted = lngca.LNGCA(1, fun="jb", rate=100, random_state=1).fit(frame)
    assert [each[:2] for each in fitted.suggestions_] == [(0, "eye")]
    assert "Extracted 1 non-Gaussian source among 4" in str(fitted.summary())
    page = fitted._repr_mimebundle_()["text/html"]
    assert "eye: It follows EOG &lt;script&gt;" in page
    assert HOSTILE not in page
    assert "Extracted" not in lngca.LNGCA(1)._repr_mimebundle_()["text/html"]


def test_no_columns_and_an_ignored_scale_draw_warnings():
    noise = np.random.default_rng(0).normal(size=(300, 3))
    with pytest.warns(lngca.LngcaWarning, match="no columns") as heard:
        assert lngca.LNGCA(0).fit_transform(noise).shape == (300, 0)
    assert heard[-1].message.code == "no-sources"
    with pytest.warns(lngca.LngcaWarning, match="sources have variance 1"):
        lngca.LNGCA(0, whiten="arbitrary-variance").fit(noise)


@pytest.mark.filterwarnings(
    "ignore::sklearn.exceptions.ConvergenceWarning", "ignore::lngca.LngcaWarning"
)
@pytest.mark.parametrize("wish", ["1", "0", ""])
def test_the_bar_has_the_time_left_and_stays_out_of_logs(mixture, capsys, monkeypatch, wish):
    monkeypatch.setenv("LNGCA_PROGRESS", wish)
    # The bar is redrawn ten times a second, and these starts cannot end early.
    lngca.LNGCA(2, estimator="max", starts=100, tol=0, max_iter=100, n_jobs=1).fit(mixture[1])
    shown = capsys.readouterr().err
    if wish == "1":
        assert re.search(r"\rlngca: \d:\d\d \[#*-*\] estimating: \d+/100, up to \S+ left", shown)
        assert shown.endswith(" \r")
    else:
        assert shown == ""
