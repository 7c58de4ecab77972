"""Measures lngca group: weak maps beside group ICA and CanICA, reproducibility, and scaling.

Run it on Linux, with a Python that has nilearn:

    python bench/group.py simulated --signal low
    python bench/group.py halves haxby/mask.nii.gz haxby/run*.nii.gz
    python bench/group.py scaling
"""

import argparse
import json
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import nibabel
import numpy as np
from scipy import ndimage, optimize, signal, stats
from sklearn.decomposition import FastICA

from fmri import Array, best_correlation, measured, perform

SIDE = 33
DIGITS = [
    "#/#/#/#/#",
    "### ###/  #   #/### ###/#   #  /### ###",
    "### ### ###/  #   #   #/### ### ###/  #   #   #/### ### ###",
]
SHARES = {"low": (0.017, 0.460, 0.523), "high": (0.335, 0.299, 0.366)}
# The simulation is the paper's, whose subjects are fitted without a preparation.
AS_THEY_ARE = ("--preprocess", "none")


def group_maps() -> Array:
    """Return 3 maps with 5, 22 and 33 pixels, which rise from 0.5 to 1."""
    maps = np.zeros((3, SIDE, SIDE))
    for k, digits in enumerate(DIGITS):
        y, x = np.nonzero([[mark == "#" for mark in row] for row in digits.split("/")])
        maps[k, y + 4 + 10 * k, x + 4 + 7 * k] = np.linspace(0.5, 1, len(y))
    return maps.reshape(3, -1)


def fields(count: int, rng: np.random.Generator) -> Array:
    """Return Gaussian fields with variance 1 and a FWHM of 6 pixels."""
    deviation = 6 / np.sqrt(8 * np.log(2))
    white = rng.normal(size=(count, SIDE + 24, SIDE + 24))
    smooth = ndimage.gaussian_filter(white, (0, deviation, deviation))[:, 12:-12, 12:-12]
    return np.asarray(smooth.reshape(count, -1) * 2 * np.sqrt(np.pi) * deviation)


def write_subjects(
    folder: Path, count: int, blocks: tuple[int, int], shares: tuple[float, ...], seed: int
) -> list[Path]:
    """Write runs with the group's maps, and with so many sparse and Gaussian ones of their own."""
    rng = np.random.default_rng(seed)
    folder.mkdir(exist_ok=True)
    volumes = 3 + sum(blocks)
    files = [folder / f"sub{number:03d}.nii" for number in range(count)]
    for file in files:
        values = np.zeros((SIDE * SIDE, volumes))
        small = group_maps() + np.sqrt(0.001) * rng.normal(size=(3, SIDE * SIDE))
        sparse = stats.gamma.ppf(stats.norm.cdf(fields(blocks[0], rng)), 0.02)
        for maps, share in zip((small, sparse, fields(blocks[1], rng)), shares):
            courses = signal.lfilter([1], [1, -0.37], rng.normal(size=(len(maps), volumes)))
            block = stats.zscore(maps, axis=1).T @ courses
            values += block * np.sqrt(share / block.var(0).sum())
        run = values.reshape(SIDE, SIDE, 1, volumes).astype(np.float32)
        nibabel.Nifti1Image(run, np.eye(4)).to_filename(file)
    return files


def as_rows(file: Path) -> Array:
    values = nibabel.load(file).get_fdata()
    return np.asarray(values.reshape(-1, values.shape[-1]))


def lngca_group(files: list[Path], *options: object) -> Array:
    out = files[0].parents[1] / "out"
    measured("group", *files, *AS_THEY_ARE, "--out", out, *options)
    return maps_of(out)


def maps_of(out: Path) -> Array:
    found = json.loads((out / "group/group.json").read_text())["components"]
    return as_rows(out / "group/sources.nii.gz") if found else np.zeros((0, 0))


def group_ica(files: list[Path], count: int) -> Array:
    """Keep the principal components with 82 % of each subject's variance, pool them, and rotate."""
    kept = []
    for rows in map(as_rows, files):
        axes, lengths, _ = np.linalg.svd(rows - rows.mean(0), full_matrices=False)
        share = np.cumsum(lengths**2) / np.sum(lengths**2)
        kept.append(axes[:, :int(np.searchsorted(share, 0.82)) + 1])
    pooled = np.linalg.svd(np.hstack(kept), full_matrices=False)[0][:, :count]
    starts = [
        FastICA(whiten="unit-variance", random_state=seed).fit_transform(pooled)
        for seed in range(12)
    ]
    return np.asarray(min(starts, key=lambda maps: float(np.log(np.cosh(maps)).sum())))


def canica(files: list[Path], count: int) -> Array:
    """Smoothing and a threshold would blur and cut the maps that are compared."""
    from nilearn.decomposition import CanICA

    mask = nibabel.Nifti1Image(np.ones((SIDE, SIDE, 1), np.uint8), np.eye(4))
    peer = CanICA(
        mask=mask, n_components=count, smoothing_fwhm=None, threshold=None, random_state=0,
        standardize=False, detrend=False,
    ).fit(files)
    return np.asarray(peer.components_img_.get_fdata().reshape(-1, count))


def simulated(arguments: argparse.Namespace, work: Path) -> None:
    """Recover three small maps from 20 subjects of 50 volumes."""
    methods: dict[str, Callable[[list[Path]], Array]] = {
        "lngca, every count tested": lngca_group,
        "lngca, given 25 and 3": lambda files: lngca_group(
            files, "--components", 25, "--group-components", 3
        ),
        **{f"group ICA, {count}": partial(group_ica, count=count) for count in (3, 20)},
        **{f"CanICA, {count}": partial(canica, count=count) for count in (3, 20)},
    }
    trials: dict[str, list[list[float]]] = {name: [] for name in methods}
    for seed in range(arguments.trials):
        files = write_subjects(work / "in", 20, (22, 25), SHARES[arguments.signal], seed)
        for name, method in methods.items():
            began = time.perf_counter()
            maps = method(files)
            seconds = time.perf_counter() - began
            found = [best_correlation(maps, truth) if maps.size else 0 for truth in group_maps()]
            trials[name].append([*found, seconds, maps.shape[1]])
    print("| method | median correlations | least | median s |\n|---|---|---|---|")
    for name, rows in trials.items():
        *medians, seconds, _ = np.median(rows, 0)
        shown = ", ".join(f"{each:.3f}" for each in medians)
        print(f"| {name} | {shown} | {np.min(np.array(rows)[:, :3]):.2f} | {seconds:.1f} |")
    print("\nTested counts:", *(int(row[-1]) for row in trials["lngca, every count tested"]))


def halves(arguments: argparse.Namespace, work: Path) -> None:
    """Pair the group maps of the first half of some runs with those of the second."""
    inside = nibabel.load(arguments.mask).get_fdata().ravel() > 0
    half = len(arguments.runs) // 2
    print("| options | sources | correlations of the paired maps |\n|---|---|---|")
    for options in arguments.options:
        found = []
        for runs in (arguments.runs[:half], arguments.runs[half:]):
            measured("group", *runs, *options.split(), "--out", work)
            found.append(maps_of(work))
        first, second = (maps.shape[1] for maps in found)
        paired = np.zeros(0)
        if first and second:
            both = np.hstack(found)[inside]
            table = np.abs(np.corrcoef(both.T)[:first, first:])
            paired = -np.sort(-table[optimize.linear_sum_assignment(-table)])
        shown = ", ".join(f"{each:.2f}" for each in paired)
        print(f"| {options or 'none'} | {first} and {second} | {shown} |", flush=True)


def scaling(arguments: argparse.Namespace, work: Path) -> None:
    """Time the whole command on few and on many subjects of 12 volumes, with every count tested."""
    files = write_subjects(work / "in", max(arguments.subjects), (3, 6), SHARES["high"], 0)
    print("| share | subjects | heap | sources | s | peak MB |\n|---|---|---|---|---|---|")
    for share, heap in [("samples", ""), ("samples", "-Xmx64m"), ("channels", "")]:
        for count in arguments.subjects:
            out = work / f"{share}{heap}{count}"
            seconds, peak = measured(
                "group", *files[:count], *AS_THEY_ARE, "--share", share, "--out", out, heap=heap
            )
            found = json.loads((out / "group/group.json").read_text())["components"]
            cells = (share, count, heap or "default", found, f"{seconds:.1f}", f"{peak:.0f}")
            print("|", " | ".join(map(str, cells)), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    jobs = parser.add_subparsers(required=True)
    weak = jobs.add_parser("simulated", help=simulated.__doc__)
    weak.add_argument("--signal", choices=SHARES, default="low")
    weak.add_argument("--trials", type=int, default=20)
    weak.set_defaults(job=simulated)
    split = jobs.add_parser("halves", help=halves.__doc__)
    split.add_argument("mask")
    split.add_argument("runs", nargs="+")
    split.add_argument("--options", nargs="+", default=[""])
    split.set_defaults(job=halves)
    many = jobs.add_parser("scaling", help=scaling.__doc__)
    many.add_argument("--subjects", type=int, nargs="+", default=[50, 500])
    many.set_defaults(job=scaling)
    perform(parser.parse_args())


if __name__ == "__main__":
    main()
