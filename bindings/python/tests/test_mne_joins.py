"""fit_ica on a Raw that is broken by bad spans or joins."""

import json
import subprocess
import sys
from dataclasses import astuple

import mne
import numpy as np
import pytest

import lngca

pytestmark = pytest.mark.filterwarnings(
    "ignore:The data has not been high-pass", "ignore::lngca.LngcaWarning"
)
RATE = 100


def drifting(seed, sources=0):
    """Returns two minutes of six channels that drift, and are Gaussian but for the sources."""
    mne.set_log_level("WARNING")
    rng = np.random.default_rng(seed)
    shape = (6, 120 * RATE)
    values = rng.normal(size=shape) + np.cumsum(rng.normal(size=shape), axis=1) / 2
    values[:sources] += 3 * rng.laplace(size=(sources, shape[1]))
    info = mne.create_info(6, RATE, "eeg")
    return mne.io.RawArray(1e-6 * rng.normal(size=(6, 6)) @ values, info, first_samp=777)


def annotated(raw):
    return raw.set_annotations(mne.Annotations(np.arange(5, 115, 17), 8, "BAD_move")), {}


def concatenated(raw):
    runs = [raw.copy().crop(start, start + 15) for start in range(0, 100, 24)]
    return mne.concatenate_raws(runs), {}


def rejected(raw):
    for second in range(5, 115, 17):
        raw[0, second * RATE:(second + 8) * RATE] = np.arange(8 * RATE) % 2
    return raw, {"reject": {"eeg": 0.1}, "tstep": 1}


def count(raw, **options):
    return len(lngca.mne.fit_ica(raw, **options).labels_["non-gaussian"])


@pytest.mark.parametrize("broken", [annotated, concatenated, rejected])
def test_the_steps_at_the_cuts_are_not_sources(broken):
    cases = [broken(drifting(seed)) for seed in range(6)]
    # At the level of 5 %, three false counts in six have a chance of 0.002.
    assert sum(count(raw, **options) > 0 for raw, options in cases) < 3


@pytest.mark.parametrize("decim", [1, 2])
def test_a_burst_is_named_and_stored_by_the_recordings_own_samples(decim, tmp_path):
    raw = drifting(0, sources=2)
    raw._data[:, 5000:5101] += np.random.default_rng(0).normal(size=(len(raw.ch_names), 101))
    raw.annotations.append(raw.first_time + 20, 5, "BAD_noise")
    ica = lngca.mne.fit_ica(raw, start=1000, decim=decim)
    assert f"{5000 // decim + 1}-{5100 // decim + 1} (at 50.0 s)" in " ".join(ica.notes_)
    assert len(ica.labels_["non-gaussian"]) == 2
    lngca.mne.save(ica, tmp_path / "r", raw)
    stored = json.loads((tmp_path / "r/result.json").read_text(encoding="utf-8"))
    assert stored["badSpans"] == [[1001, 1500], [4001, 4101]]


def test_they_are_not_sources_after_a_start_and_decimation_either():
    def broken(seed):
        raw = concatenated(drifting(seed))[0].crop(1)
        raw.annotations.append(raw.first_time + np.array([5, 35]), 4.01, "BAD_move")
        return raw

    assert sum(count(broken(seed), start=np.float32(2), decim=2) > 0 for seed in range(6)) < 3


def test_the_saved_breaks_follow_a_crop_a_start_and_decimation(tmp_path):
    raw = concatenated(drifting(0))[0].crop(1)
    raw.annotations.append(raw.first_time + 20, 2, "BAD_move")
    ica = lngca.mne.fit_ica(raw, 1, start=2.0, stop=5000, decim=3, discrepancy="jb", starts=1)
    lngca.mne.save(ica, tmp_path / "r", raw)
    stored = json.loads((tmp_path / "r/result.json").read_text())
    # Each run has 1501 samples, the crop takes 100 and the start 200, and the file counts from 1.
    assert stored["segmentStarts"] == [1, 1202, 2703, 4204]
    assert stored["badSpans"] == [[1801, 2000]]


@pytest.mark.parametrize("broken", [annotated, concatenated])
def test_the_count_and_its_tests_are_the_commands(broken, tmp_path):
    raw, _ = broken(drifting(0, sources=2))
    raw.save(tmp_path / "x_raw.fif", fmt="double")
    subprocess.run(
        [sys.executable, "-m", "lngca", "fit", "x_raw.fif", "--out", "r", "--precision", "double"],
        cwd=tmp_path, check=True, capture_output=True,
    )
    ica = lngca.mne.fit_ica(raw, precision="double")
    theirs = lngca.load(tmp_path / "r")
    assert len(ica.labels_["non-gaussian"]) == theirs.n_components_ == 2
    tests = [list(map(astuple, each.tests_)) for each in (ica, theirs)]
    np.testing.assert_allclose(*tests, rtol=1e-6)
