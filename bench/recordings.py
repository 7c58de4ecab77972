"""Times lngca beside FastICA and Picard on real EEG, and says how well each separates.

Run it with a Python that has the lngca wheel, MNE-Python, scikit-learn and python-picard:

    python bench/recordings.py eeglab_data.set S001R03.edf

Every method gets the same channels, high-passed at 1 Hz, and all cores. The methods take turns,
with a new seed in each round, and the table gives medians with their ranges.

A fit also removes mutual information that is only chance. So with --held-out, the methods fit
alternate blocks of 10 s, and are scored on the other blocks too.
"""

import argparse
import re
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import mne
import numpy as np
import picard
import sklearn
from numpy.typing import NDArray
from scipy.stats import differential_entropy
from sklearn.decomposition import FastICA

from lngca import LNGCA

Matrix = NDArray[np.floating[Any]]
BLOCK_SECONDS = 10


def information(data: Matrix, unmixing: Matrix) -> float:
    """Return the mutual information of the components, in bits a sample, up to a constant."""
    entropies = differential_entropy(data @ unmixing.T).sum()
    return float((entropies - np.linalg.slogdet(unmixing)[1]) / np.log(2))


def reduction(data: Matrix, unmixing: Matrix, fitted: Matrix) -> float:
    """Return how much more mutual information it removes than the fitted data's sphering does."""
    variances, axes = np.linalg.eigh(np.cov(fitted.T))
    sphering = axes / np.sqrt(variances) @ axes.T
    return information(data, sphering) - information(data, unmixing.astype(np.float64))


def estimator(kind: Any, data: Matrix, seed: int, **options: str) -> Matrix:
    unmixing: Matrix = kind(data.shape[1], random_state=seed, **options).fit(data).components_
    return unmixing


def run_picard(data: Matrix, ortho: bool, seed: int) -> Matrix:
    whitening, rotation, _ = picard.picard(data.T, ortho=ortho, random_state=seed)
    unmixing: Matrix = rotation @ whitening
    return unmixing


def counting(data: Matrix, seed: int) -> Matrix:
    """Count the sources and fit them. The result is not square, so it has no MIR."""
    unmixing: Matrix = LNGCA("auto", random_state=seed).fit(data).components_
    return unmixing


def spread(values: Matrix, digits: int) -> str:
    least, median, most = (f"{each:.{digits}f}" for each in np.quantile(values, [0, 0.5, 1]))
    return f"{median} ({least} to {most})"


def compare(path: str, rounds: int, only: str, held_out: bool) -> None:
    raw = mne.io.read_raw(path, preload=True)
    # The command would leave these out by itself.
    raw.drop_channels([name for name in raw.ch_names if name.startswith("EOG")])
    double = raw.filter(1, None).get_data().T * 1e6
    scored = {"MIR": double}
    if held_out:
        even = raw.times // BLOCK_SECONDS % 2 == 0
        scored = {"MIR": double[even], "held-out MIR": double[~even]}
        double = scored["MIR"]
    single = double.astype(np.float32)
    methods: dict[str, Callable[[int], Matrix]] = {
        "`LNGCA`, with the count | single": partial(counting, single),
        "Picard-O | double": partial(run_picard, double, True),
        "Picard | double": partial(run_picard, double, False),
        "`LNGCA` | single": partial(estimator, LNGCA, single),
        "`FastICA` | single": partial(estimator, FastICA, single),
        "`LNGCA` | double": partial(estimator, LNGCA, double, precision="double"),
        "`FastICA` | double": partial(estimator, FastICA, double),
    }
    methods = {name: method for name, method in methods.items()
               if re.search(only, name) and not (held_out and "count" in name)}
    for name, method in methods.items():
        for _ in range(2 if "LNGCA" in name else 0):
            method(rounds)
    results: dict[str, list[list[float]]] = {name: [] for name in methods}
    for seed in range(rounds):
        for name, method in methods.items():
            start = time.perf_counter()
            unmixing = method(seed)
            elapsed = time.perf_counter() - start
            scores = [0 if "count" in name else reduction(data, unmixing, double)
                      for data in scored.values()]
            results[name].append([elapsed, *scores])
    print(f"\n{Path(path).name}, {double.shape[1]} × {double.shape[0]}:\n")
    columns = ["method", "precision", "s", *scored]
    print(f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for name, runs in results.items():
        seconds, *bits = np.transpose(runs)
        separation = " | ".join("" if "count" in name else spread(each, 3) for each in bits)
        print(f"| {name} | {spread(seconds, 2)} | {separation} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time lngca beside FastICA and Picard.")
    parser.add_argument("recordings", nargs="+")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", default="", help="a pattern of the rows to run")
    parser.add_argument("--held-out", action="store_true", help="fit half, and score both halves")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    mne.set_log_level("ERROR")
    print(f"scikit-learn {sklearn.__version__}, Picard {picard.__version__}")
    for path in arguments.recordings:
        compare(path, arguments.rounds, arguments.only, arguments.held_out)


if __name__ == "__main__":
    main()
