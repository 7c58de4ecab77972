"""Times whole commands beside the scripts that they replace, from start to exit.

Run it with a Python that has MNE-Python and scikit-learn:

    python bench/whole.py script eeglab_data.set S001R03.edf
    python bench/whole.py hour

The two sides take turns, with a new seed in each round, and both have all cores.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

LAUNCHER = str(Path(__file__).parents[1] / "lngca")
SCRIPT = """
import sys, mne
raw = mne.io.read_raw(sys.argv[1], preload=True).filter(1, None)
mne.preprocessing.ICA(random_state=int(sys.argv[2])).fit(raw)
"""
FASTICA = """
import sys, time, mne, sklearn.decomposition
data = mne.io.read_raw(sys.argv[1], preload=True).filter(1, None).get_data().T.astype("f4") * 1e6
began = time.perf_counter()
ica = sklearn.decomposition.FastICA(random_state=0).fit(data)
seconds = time.perf_counter() - began
print(f"{seconds:.0f} s and {ica.n_iter_} iterations", file=open(sys.argv[2], "w"))
"""


def run(command: list[str], options: str = "") -> tuple[float, float]:
    """Return a command's seconds and its peak resident MB."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                               env={**os.environ, "LNGCA_JAVA_OPTS": options})
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command[:3]} failed")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def fit(path: str, work: Path, seed: int, options: str = "") -> tuple[float, float, int, int]:
    """Return the default command's seconds, peak MB, count and resamples."""
    out = work / "result"
    cost = run([LAUNCHER, "fit", path, "--out", str(out), "--overwrite", "--seed", str(seed)],
               options)
    result = json.loads((out / "result.json").read_text())
    return *cost, result["components"], sum(test["resamples"] for test in result["tests"])


def script(arguments: argparse.Namespace, work: Path) -> None:
    """Set `lngca fit` against a script that reads, high-passes and fits MNE's default ICA."""
    print("| recording | lngca, s | MB | count | resamples | script, s | MB | ratio |")
    print("|---" * 8 + "|")
    for path in arguments.recordings:
        rounds = [(*fit(path, work, seed), *run([sys.executable, "-c", SCRIPT, path, str(seed)]))
                  for seed in range(1, arguments.rounds + 1)]
        ours, peak, count, resamples, theirs, their_peak = np.median(rounds, axis=0)
        print(f"| `{Path(path).name}` | {ours:.2f} | {peak:.0f} | {count:.0f} | {resamples:.0f} |"
              f" {theirs:.2f} | {their_peak:.0f} | {ours / theirs:.2f} |", flush=True)


def write_hour(path: Path, channels: int = 64, rate: int = 500, seconds: int = 3600) -> None:
    """Write an EDF file of coloured noise, in which 12 series wax and wane, and 6 others drift."""
    rng = np.random.default_rng(0)
    samples = rate * seconds
    series = np.empty((channels, samples), np.float32)
    for j in range(channels):
        values = lfilter([1], [1, -rng.uniform(0.5, 0.9)], rng.normal(size=samples))
        if j < 12:
            values *= np.exp(0.5 * np.interp(np.arange(samples) / rate, np.arange(seconds),
                                             rng.normal(size=seconds)))
        elif j < 18:
            values += np.cumsum(rng.normal(size=samples)) / 20
        series[j] = values / values.std()
    mixed = rng.normal(size=(channels, channels)).astype(np.float32) @ series
    codes = np.round(mixed * (30000 / np.abs(mixed).max())).astype("<i2")
    general = [(0, 8), ("X X X X", 80), ("Startdate X X X X", 80), ("01.01.20", 8),
               ("00.00.00", 8), (256 * (channels + 1), 8), ("", 44), (seconds, 8), (1, 8),
               (channels, 4)]
    labels = [(f"E{j + 1}", 16) for j in range(channels)]
    alike = [("", 80), ("uV", 8), (-3276.8, 8), (3276.7, 8), (-32768, 8), (32767, 8), ("", 80),
             (rate, 8), ("", 32)]
    fields = [*general, *labels, *(field for field in alike for _ in range(channels))]
    header = "".join(str(value).ljust(width) for value, width in fields)
    path.write_bytes(header.encode() + codes.reshape(channels, -1, rate).swapaxes(0, 1).tobytes())


def hour(_: argparse.Namespace, work: Path) -> None:
    """Count and fit an hour of 64 channels at 500 Hz under -Xmx2g, and have FastICA fit it."""
    path = work / "hour.edf"
    # A child's peak begins at its parent's, so this process must stay small.
    run([sys.executable, __file__, "write", str(path)])
    seconds, peak, count, _resamples = fit(str(path), work, 1, "-Xmx2g")
    print(f"lngca counts {count}, in {seconds:.0f} s and {peak:.0f} MB for the whole command")
    _seconds, peak = run([sys.executable, "-c", FASTICA, str(path), str(work / "times")])
    print(f"FastICA's fit alone takes {(work / 'times').read_text().strip()}, in {peak:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    jobs = parser.add_subparsers(required=True)
    race = jobs.add_parser("script", help=script.__doc__)
    race.add_argument("recordings", nargs="+")
    race.add_argument("--rounds", type=int, default=7)
    race.set_defaults(job=script)
    jobs.add_parser("hour", help=hour.__doc__).set_defaults(job=hour)
    write = jobs.add_parser("write", help=write_hour.__doc__)
    write.add_argument("file", type=Path)
    write.set_defaults(job=lambda given, _: write_hour(given.file))
    arguments = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as work:
        arguments.job(arguments, Path(work))


if __name__ == "__main__":
    main()
