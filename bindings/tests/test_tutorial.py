"""Follows docs/tutorial.md as it stands, in an empty folder."""

import os
import re
import subprocess
from pathlib import Path

import mne
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/tutorial.md").read_text()


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S)


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """Returns the folder, and all that the shell and then Python printed."""
    folder = tmp_path_factory.mktemp("tutorial")
    (folder / "bindings").symlink_to(ROOT / "bindings")
    (folder / "steps.py").write_text("".join(blocks("python")))
    # There is no network, so the system's packages stand in for those that pip would fetch.
    offline = {"PIP_NO_INDEX": "1", "PIP_NO_BUILD_ISOLATION": "0", "MPLBACKEND": "agg"}
    script = ['python3() { "$PYTHON" "$@" --system-site-packages; }\n', *blocks("sh"),
              "python steps.py"]
    done = subprocess.run(["bash", "-ec", "".join(script)], cwd=folder, env=os.environ | offline,
                          text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    return folder, done.stdout


def test_it_prints_what_the_page_quotes(followed):
    quoted = "".join(blocks("text")).splitlines() + re.findall(r"^\| `(.*?)` \|", PAGE, re.M)
    assert len(quoted) == 7
    assert [line for line in quoted if line not in followed[1]] == []
    assert followed[1].endswith("9 eye\n")


def test_it_writes_the_reports_and_the_figure(followed):
    for name in ("result", "result-python"):
        assert "The test finds 9 " in (followed[0] / name / "report.html").read_text()
    assert (followed[0] / "fp1.png").stat().st_size > 0
    for picture in re.findall(r"\]\((images/.*?)\)", PAGE):
        assert (ROOT / "docs" / picture).is_file()


@pytest.mark.parametrize(
    "names",
    [
        ("eeg.edf", "cleaned.edf"),
        ("eeg.edf", "cleaned_raw.fif"),
        *((f"study/subject{n}.edf", f"cleaned/subject{n}.edf") for n in (1, 2, 3)),
    ],
)
def test_the_blinks_are_gone(followed, names):
    before, after = (
        mne.io.read_raw(followed[0] / each, preload=True).filter(1, None).get_data("Fp1")[0]
        for each in names
    )
    blinks = before > 100e-6
    assert blinks.any()
    assert np.abs(after[blinks]).sum() < 0.3 * before[blinks].sum()
