"""Measures lngca on fMRI: the count in noise and in real runs, a weak map, and a large run.

Run it on Linux. The weak map needs nilearn, whose CanICA it is compared with.

    python bench/fmri.py noise haxby/run01.nii.gz
    python bench/fmri.py task haxby/run*.nii.gz
    python bench/fmri.py planted abide/bold.nii.gz abide/mask.nii.gz --tr 2
    python bench/fmri.py large
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nibabel
import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal

Array = NDArray[Any]
LAUNCHER = Path(__file__).parents[1] / "lngca"
BLOB_DEVIATION = 3
CANICA_COMPONENTS = (20, 60)


def lngca(run: Path, *options: str, heap: str = "") -> tuple[Path, float, float]:
    """Fit a run, and return the result folder, the seconds and the peak megabytes."""
    out = run.with_name("result")
    return out, *measured("fit", run, "--out", out, *options, heap=heap)


def measured(*words: object, heap: str = "") -> tuple[float, float]:
    """Run the command afresh, and return its seconds and its peak megabytes."""
    command = [str(LAUNCHER), *map(str, words), "--overwrite", "--quiet"]
    began = time.perf_counter()
    with subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "LNGCA_JAVA_OPTS": heap},
    ) as process:
        # What wait4 reports would include this process's own peak, from before the exec.
        peak = 0.0
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text()
            peak = max([peak, *map(float, re.findall(r"VmHWM:\s*(\d+)", status))])
            time.sleep(0.02)
    if process.returncode:
        raise SystemExit(f"this failed: {' '.join(command)}")
    return time.perf_counter() - began, peak * 1024 / 1e6


def count(result: Path) -> int:
    return int(json.loads((result / "result.json").read_text())["components"])


def blob(shape: tuple[int, ...], centre: Array) -> Array:
    squares = sum((axis - at) ** 2 for axis, at in zip(np.indices(shape), centre))
    return np.asarray(np.exp(-squares / (2 * BLOB_DEVIATION**2)))


def best_correlation(maps: Array, truth: Array) -> float:
    return float(np.abs(np.corrcoef(truth, maps.T)[0, 1:]).max())


def field(rng: np.random.Generator, shape: tuple[int, ...], width: float) -> Array:
    """Return volumes of Gaussian noise with a deviation of 1 and this FWHM, also at the edges."""
    deviations = [width / np.sqrt(8 * np.log(2)) * (extent > 1) for extent in shape[:3]] + [0]
    margins = [int(np.ceil(4 * each)) for each in deviations]
    white = rng.normal(size=np.add(shape, 2 * np.array(margins)))
    values = ndimage.gaussian_filter(white, deviations)
    inner = values[tuple(slice(at, at + extent) for at, extent in zip(margins, shape))]
    return np.asarray(inner / inner.std())


def noises(rng: np.random.Generator, shape: tuple[int, ...]) -> dict[str, Callable[[], Array]]:
    """Return what draws each kind of noise, by name."""
    x, y, _ = ((2 * at[..., None] + 1) / n - 1 for at, n in zip(np.indices(shape[:3]), shape))

    def lagged(values: Array) -> Array:
        return np.asarray(signal.lfilter([0.87], [1, -0.5], values))

    def blend(share: Array, rough: float, smooth: float) -> Array:
        parts = field(rng, shape, rough), field(rng, shape, smooth)
        return np.asarray(np.sqrt(1 - share) * parts[0] + np.sqrt(share) * parts[1])

    return {
        "white": lambda: field(rng, shape, 0),
        "FWHM 3": lambda: field(rng, shape, 3),
        "FWHM 6": lambda: field(rng, shape, 6),
        "FWHM 4, AR(1) 0.5": lambda: lagged(field(rng, shape, 4)),
        "FWHM 2, and 5 in one half": lambda: blend(1.0 * (y > 0), 2, 5),
        "FWHM 1.5, and 4 in the middle": lambda: blend(1.0 * (x * x + y * y < 0.3), 1.5, 4),
        "FWHM 2, and 4 in one quarter": lambda: blend(1.0 * (x < 0) * (y < 0), 2, 4),
        "from white to FWHM 4": lambda: blend((x + 1) / 2, 0, 4),
    }


def noise(arguments: argparse.Namespace, work: Path) -> None:
    """Count in Gaussian noise that has the voxel means and deviations of a run."""
    image = nibabel.load(arguments.run)
    values = image.get_fdata()
    mean, deviation = values.mean(-1, keepdims=True), values.std(-1, keepdims=True)
    print("| noise | overcounts | highest count |\n|---|---|---|")
    kinds = noises(np.random.default_rng(arguments.seed), values.shape)
    for number, (name, draw) in enumerate(kinds.items()):
        runs, out = work / f"runs{number}", work / f"out{number}"
        runs.mkdir()
        for trial in range(arguments.trials):
            run = nibabel.Nifti1Image(mean + deviation * draw(), image.affine, image.header)
            run.set_data_dtype(np.float32)
            run.to_filename(runs / f"{trial}.nii")
        measured("batch", runs, "--out", out)
        counts = np.array([count(out / str(trial)) for trial in range(arguments.trials)])
        print(f"| {name} | {np.sum(counts > 0)} of {len(counts)} | {counts.max()} |", flush=True)


def task(arguments: argparse.Namespace, work: Path) -> None:
    """Count with three seeds, and find the most power that a source has at the task's frequency."""
    print("| run | counts | share of the power |\n|---|---|---|")
    for run in arguments.runs:
        counts, shares = [], []
        for seed in (1, 2, 3):
            measured("fit", run, "--seed", seed, "--export", "melodic", "--out", work / "result")
            counts.append(str(count(work / "result")))
            power = np.loadtxt(work / "result/melodic.ica/melodic_FTmix", ndmin=2)
            at_task = power[np.subtract(arguments.bins, 1)].sum(0) / power.sum(0)
            shares.append(f"{at_task.max():.2f}")
        print(f"| {Path(run).name} | {', '.join(counts)} | {', '.join(shares)} |", flush=True)


def planted(arguments: argparse.Namespace, work: Path) -> None:
    """Add a blob with a random time course. Its peak is a share of the median voxel's deviation."""
    from nilearn.decomposition import CanICA

    image = nibabel.load(arguments.run)
    values = image.get_fdata()
    inside = (nibabel.load(arguments.mask).get_fdata() > 0) & (values.std(-1) > 0)
    mask = nibabel.Nifti1Image(inside.astype(np.uint8), image.affine)
    mask.to_filename(work / "mask.nii")
    # Only the plane of a single slice is eroded.
    plane = np.ones([3 if extent > 1 else 1 for extent in inside.shape])
    deep = np.argwhere(ndimage.binary_erosion(inside, plane, iterations=2 * BLOB_DEVIATION))
    deviation = np.median(values[inside].std(-1))
    ours = ["--mask", str(work / "mask.nii"), "--tr", str(arguments.tr)]
    print("| peak | method | correlation with the map | median s |\n|---|---|---|---|")
    for peak in arguments.peaks:
        found: dict[str, list[tuple[float, float]]] = {}
        for seed in range(arguments.trials):
            rng = np.random.default_rng(seed)
            truth = blob(inside.shape, rng.choice(deep)) * inside
            added = peak * deviation * truth[..., None] * rng.normal(size=values.shape[-1])
            run = nibabel.Nifti1Image((values + added).astype(np.float32), image.affine)
            run.to_filename(work / "run.nii")
            for number in ["no options", *arguments.components]:
                options = [*ours, "--components", number] if number.isdigit() else []
                result, seconds, _ = lngca(work / "run.nii", *options)
                maps = nibabel.load(result / "sources.nii.gz").get_fdata()[inside]
                found.setdefault(f"lngca, {number}", []).append(
                    (best_correlation(maps, truth[inside]), seconds)
                )
            for number in CANICA_COMPONENTS:
                began = time.perf_counter()
                # Smoothing and a threshold would blur and cut the map that is compared.
                peer = CanICA(
                    mask=mask, n_components=number, smoothing_fwhm=None, threshold=None,
                    t_r=arguments.tr, high_pass=0.01, random_state=seed, n_jobs=-1,
                ).fit(run)
                seconds = time.perf_counter() - began
                maps = peer.components_img_.get_fdata()[inside]
                found.setdefault(f"CanICA, {number}", []).append(
                    (best_correlation(maps, truth[inside]), seconds)
                )
        for method, trials in found.items():
            shown = ", ".join(f"{correlation:.2f}" for correlation, _ in trials)
            seconds = float(np.median([each for _, each in trials]))
            print(f"| {peak} | {method} | {shown} | {seconds:.1f} |", flush=True)


def large(arguments: argparse.Namespace, work: Path) -> None:
    """Fit 10 blobs in 200 volumes of smooth noise with unequal variances."""
    rng = np.random.default_rng(0)
    x, y, z = np.indices((50, 58, 42))
    brain = ((x - 24.5) / 22.9) ** 2 + ((y - 28.5) / 27) ** 2 + ((z - 20.5) / 19.33) ** 2 < 1
    noise = rng.standard_normal((*brain.shape, 200), np.float32)
    values = ndimage.gaussian_filter(noise, (1, 1, 1, 0), mode="wrap")
    values /= values.std()
    for centre in rng.choice(np.argwhere(brain), 10):
        values += 1.5 * blob(brain.shape, centre)[..., None] * rng.normal(size=200)
    values = 1000 + 10 * values * np.exp(0.3 * rng.normal(size=(*brain.shape, 1)))
    run = work / "run.nii"
    nibabel.Nifti1Image((values * brain[..., None]).astype(np.float32), np.eye(4)).to_filename(run)
    size = brain.sum() * 200 * 8 / 1e6
    print(f"{brain.sum()} voxels × 200 volumes, {size:.0f} MB as doubles\n")
    print("| run | sources | s | peak MB | × the data |\n|---|---|---|---|---|")
    for name, number, heap in [
        ("The fit alone", "10", ""),
        ("With the count", "auto", ""),
        ("The same, with -Xmx300m", "auto", "-Xmx300m"),
    ]:
        result, seconds, peak = lngca(run, "--tr", "2", "--components", number, heap=heap)
        print(f"| {name} | {count(result)} | {seconds:.0f} | {peak:.0f} | {peak / size:.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    jobs = parser.add_subparsers(required=True)
    empty = jobs.add_parser("noise", help=noise.__doc__)
    empty.add_argument("run")
    empty.add_argument("--trials", type=int, default=200)
    empty.add_argument("--seed", type=int, default=2)
    empty.set_defaults(job=noise)
    real = jobs.add_parser("task", help=task.__doc__)
    real.add_argument("runs", nargs="+")
    real.add_argument("--bins", type=int, nargs="+", default=[8, 9], help="of the task, from 1")
    real.set_defaults(job=task)
    weak = jobs.add_parser("planted", help=planted.__doc__)
    weak.add_argument("run")
    weak.add_argument("mask")
    weak.add_argument("--tr", type=float, required=True)
    weak.add_argument("--peaks", type=float, nargs="+", default=[0.2, 0.3, 0.5])
    weak.add_argument("--components", nargs="+", default=["20", "60"], help="lngca's")
    weak.add_argument("--trials", type=int, default=3)
    weak.set_defaults(job=planted)
    jobs.add_parser("large", help=large.__doc__).set_defaults(job=large)
    perform(parser.parse_args())


def perform(arguments: argparse.Namespace) -> None:
    """Build the command, and do the chosen job in a temporary folder."""
    warnings.simplefilter("ignore")
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as work:
        arguments.job(arguments, Path(work))


if __name__ == "__main__":
    main()
