"""Runs the README's snippets as they stand, on the packages that bindings/test has installed."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
ARCHIVE = Path(os.environ["LNGCA_ARCHIVE"])
SNIPPETS = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / "README.md").read_text(), re.M | re.S)

# For each language: a file name, a command, and a program around the snippet that prints the count.
PROGRAMS = {
    "python": ("snippet.py", [sys.executable], """
import numpy
X = numpy.loadtxt("data.csv", delimiter=",")
SNIPPET
print(sources.shape[1])
"""),
    "r": ("snippet.R", ["Rscript"], """
x <- read.csv("data.csv", header = FALSE)
SNIPPET
cat("\\n", ncol(sources))
"""),
    "matlab": ("snippet.m", ["octave", "--norc", "--no-history", "--path", ARCHIVE / "matlab"], """
data = csvread('data.csv')';
SNIPPET
disp(rows(sources))
"""),
    "java": ("Snippet.java", ["java", "-cp", ARCHIVE / "lib/*"], """
import org.lngca.*;
class Snippet {
  public static void main(String[] arguments) {
    double[][] data = org.lngca.io.MatrixFormat.CSV.read(java.nio.file.Path.of("data.csv"));
    double[][] moreData = data;
    SNIPPET
    System.out.println(result.components());
  }
}
"""),
}


def run(command, folder, **environment):
    done = subprocess.run(
        command, cwd=folder, env=os.environ | environment, text=True, capture_output=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.fixture
def folder(tmp_path):
    """Holds two sources among four variables."""
    rng = np.random.default_rng(0)
    parts = [rng.random(1000), rng.exponential(size=1000), *rng.normal(size=(2, 1000))]
    np.savetxt(tmp_path / "data.csv", np.transpose(parts) @ rng.normal(size=(4, 4)), delimiter=",")
    return tmp_path


def test_each_language_has_a_snippet_and_each_snippet_a_test():
    assert {language for language, _ in SNIPPETS} == {"sh", *PROGRAMS}


@pytest.mark.parametrize("language, snippet", [each for each in SNIPPETS if each[0] in PROGRAMS])
def test_a_snippet_counts_the_sources(folder, language, snippet):
    name, command, program = PROGRAMS[language]
    (folder / name).write_text(program.replace("SNIPPET", snippet))
    assert run([*command, name], folder).stdout.split()[-1] == "2"


def write_study(folder):
    """Writes six subjects with twelve channels, whose one source has the same pattern in all."""
    rng = np.random.default_rng(0)
    pattern = rng.normal(size=(1, 12))
    folder.mkdir()
    for number in range(6):
        mixing = np.vstack([pattern, rng.normal(size=(11, 12))])
        parts = [rng.exponential(size=2000), *rng.normal(size=(11, 2000))]
        values = np.transpose(parts) @ mixing
        np.savetxt(folder / f"subject{number}.csv", values, header="Sample Rate = 250 Hz")


def test_the_shell_lines_analyse_data_and_install_the_packages(tmp_path):
    # CI itself runs mvn and packaging/build, around this test.
    lines = [line for language, snippet in SNIPPETS if language == "sh"
             for line in snippet.splitlines() if not line.startswith(("mvn ", "packaging/build"))]
    for name in ("lngca", "dist"):
        (tmp_path / name).symlink_to(ROOT / name)
    recording = Path(os.environ["LNGCA_SHARED"], "data/mne/test_bdf_stim_channel.bdf")
    (tmp_path / "recording.edf").symlink_to(recording)
    write_study(tmp_path / "study")
    (tmp_path / "library").mkdir()
    run([os.environ["PYTHON"], "-m", "venv", "--system-site-packages", "--without-pip", "venv"],
        tmp_path)
    script = "\n".join(['pip() { venv/bin/python -m pip "$@"; }', *lines])
    run(["bash", "-ec", script], tmp_path, R_LIBS=str(tmp_path / "library"), PIP_NO_INDEX="1")
    assert json.loads((tmp_path / "result/result.json").read_text())["tests"]
    assert json.loads((tmp_path / "results/group/group.json").read_text())["components"] == 1
    assert len(list(tmp_path.glob("cleaned/subject*.csv"))) == 6
    for pattern in ("venv/lib/*/site-packages/lngca", "library/lngca", "lngca-*/bin/lngca"):
        assert list(tmp_path.glob(pattern))
