"""Fails unless two sources.csv files hold the same sources, in any order and with any signs.

The backends draw different resamples, so one of them may also count a source that is on the line.
"""

import sys

import numpy as np

LEAST_CORRELATION = 0.99


def main(*paths: str) -> None:
    first, second = (np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2).T for path in paths)
    shared = min(len(first), len(second))
    correlations = np.abs(np.corrcoef(first, second)[:len(first), len(first):])
    best = np.sort(correlations.max(axis=1))[::-1][:shared]
    print(f"gpu-kit: counts of {len(first)} and {len(second)}, correlations of {best.round(4)}")
    if shared == 0 or abs(len(first) - len(second)) > 1 or not (best >= LEAST_CORRELATION).all():
        sys.exit("gpu-kit: error: the sources differ")


if __name__ == "__main__":
    main(*sys.argv[1:])
