"""Times scikit-learn's FastICA or MNE's extended Infomax.

Arguments: a file of little-endian doubles in column order; its number of rows; "iteration" to time
one on white data, or else a limit on iterations (0 for the default), after which the file holds the
unmixing matrix in row order; and "float64", "float32" or "infomax".
"""

import statistics
import sys
import time
import warnings
from typing import Any

import mne
import numpy as np
import numpy.typing as npt
import sklearn
import threadpoolctl
from mne.preprocessing import infomax
from sklearn.decomposition import FastICA

Matrix = npt.NDArray[np.floating[Any]]
ITERATIONS = 20


def one_iteration(white: Matrix, variant: str, seed: int) -> float:
    start = time.perf_counter()
    if variant == "infomax":
        infomax(white, max_iter=ITERATIONS, w_change=0, n_small_angle=None, random_state=seed)
    else:
        FastICA(whiten=False, max_iter=ITERATIONS, tol=0, random_state=seed).fit(white)
    return (time.perf_counter() - start) / ITERATIONS


def separate(data: Matrix, variant: str, iterations: int) -> Any:
    limit = {"max_iter": iterations} if iterations else {}
    if variant != "infomax":
        # The eigh solver is not the default, but is much the faster for long data.
        ica = FastICA(whiten="unit-variance", whiten_solver="eigh", random_state=1, **limit)
        return ica.fit(data).components_
    centred = data - data.mean(axis=0)
    values, vectors = np.linalg.eigh(centred.T @ centred / len(data))
    whitening = vectors / np.sqrt(values)
    return infomax(centred @ whitening, random_state=1, **limit) @ whitening.T


def main(path: str, rows: str, job: str, variant: str) -> None:
    data = np.fromfile(path, "<f8").reshape(-1, int(rows)).T
    data = data.astype("float32" if variant == "float32" else "float64")
    warnings.simplefilter("ignore")
    mne.set_log_level("ERROR")
    if job == "iteration":
        # The first run warms up, and says how many fit in two seconds.
        repeats = max(1, int(2 / ITERATIONS / one_iteration(data, variant, 0)))
        seconds = statistics.median(one_iteration(data, variant, seed) for seed in range(repeats))
    else:
        start = time.perf_counter()
        unmixing = separate(data, variant, int(job))
        seconds = time.perf_counter() - start
        np.ascontiguousarray(unmixing, "<f8").tofile(path)
    blas = [pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"]
    if not blas or any(pool["internal_api"] != "openblas" for pool in blas):
        sys.exit("NumPy is not on OpenBLAS; install libopenblas0-pthread")
    print("seconds", seconds)
    print(
        f"about scikit-learn {sklearn.__version__} and MNE {mne.__version__} on OpenBLAS",
        f"{blas[0]['version']}, kernel {blas[0]['architecture']}, {blas[0]['num_threads']} thread",
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
