"""Times FastICA in single precision: scikit-learn's on the cores, and a plain one on the card.

Arguments: an .npy file with samples in rows, and "time", or "rehearse" to show no figure and touch
no card. A peer that is not installed is skipped.
"""

import importlib
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

# These are scikit-learn's defaults.
MOST_ITERATIONS = 200
TOLERANCE = 1e-4

WARM_UP_ITERATIONS = 5


def on_cores(data: Any, most: int) -> int:
    # The eigh solver is not the default, but is much the faster for long data.
    ica = importlib.import_module("sklearn.decomposition").FastICA(
        whiten="unit-variance", whiten_solver="eigh", max_iter=most, tol=TOLERANCE, random_state=1
    )
    return int(ica.fit(data).n_iter_)


def on_card(data: Any, most: int) -> int:
    """The symmetric iteration with log cosh, from the host's array to the host's matrix."""
    cupy = importlib.import_module("cupy")

    def inverse_root(matrix: Any) -> Any:
        values, vectors = cupy.linalg.eigh(matrix.astype("float64"))
        return (vectors / cupy.sqrt(values)) @ vectors.T

    def polar(matrix: Any) -> Any:
        exact = matrix.astype("float64")
        return (exact @ inverse_root(exact.T @ exact)).astype("float32")

    samples, channels = data.shape
    # Channels go in rows, since CuPy sums along the last axis many times faster.
    centred = cupy.ascontiguousarray(cupy.asarray(data).T)
    centred -= centred.mean(axis=1, keepdims=True)
    white = inverse_root(centred @ centred.T / samples).astype("float32") @ centred
    start = importlib.import_module("numpy").random.default_rng(1).normal(size=(channels,) * 2)
    directions = polar(cupy.asarray(start))
    for iteration in range(1, most + 1):
        scores = cupy.tanh(directions.T @ white)
        curvatures = 1 - (scores * scores).mean(axis=1)
        update = polar(white @ scores.T / samples - directions * curvatures)
        change = float(abs(abs((update * directions).sum(axis=0)) - 1).max())
        directions = update
        if change < TOLERANCE:
            break
    directions.get()
    return iteration


def measure(peer: Callable[[Any, int], int], path: str, timing: bool) -> str:
    try:
        data = importlib.import_module("numpy").load(path).astype("float32")
        peer(data, WARM_UP_ITERATIONS)
    except ImportError as missing:
        return f"skipped, since this Python lacks {missing.name}"
    if not timing:
        return "not timed"
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        iterations = peer(data, MOST_ITERATIONS)
        seconds.append(time.perf_counter() - start)
    return (
        f"{statistics.median(seconds):.2f} s ({min(seconds):.2f} to {max(seconds):.2f} in 2 runs);"
        f" {iterations} iterations of at most {MOST_ITERATIONS}"
    )


def main(path: str, job: str) -> None:
    warnings.simplefilter("ignore")
    print("scikit-learn, all cores:", measure(on_cores, path, job == "time"), flush=True)
    if job == "time":
        print("CuPy, card 0:", measure(on_card, path, True), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
