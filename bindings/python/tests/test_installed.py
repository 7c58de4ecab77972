"""What the wheel installs: the command, the lazy names, and the libraries that a job unpacks."""

import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import lngca

SCRIPT = [str(Path(sys.executable).with_name("lngca"))]
MODULE = [sys.executable, "-m", "lngca"]
both_ways = pytest.mark.parametrize("command", [SCRIPT, MODULE], ids=["script", "module"])


@pytest.fixture
def home(tmp_path, monkeypatch, mixture):
    """Moves to a folder with only data.npy, and gives Java an empty home and temporary folder."""
    home = tmp_path / "home"
    home.mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setenv("LNGCA_JAVA_OPTS", f"-Duser.home={home} -Djava.io.tmpdir={home}")
    np.save("data.npy", mixture[1])
    return home


def run(*command, status=0, **environment):
    done = subprocess.run(command, env=os.environ | environment, text=True, capture_output=True)
    assert done.returncode == status, done.stderr
    return done


def files(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@both_ways
def test_a_default_fit_writes_a_report_and_unpacks_nothing(command, home):
    done = run(*command, "fit", "data.npy", "--out", "my résult", "--json", LC_ALL="C")
    assert json.loads(done.stdout)["components"] == 3
    assert "The test finds" in Path("my résult/report.html").read_text()
    assert files(home) == []


def test_a_default_estimator_unpacks_nothing(home):
    script = "import lngca, numpy; print(lngca.LNGCA('auto').fit(numpy.load('data.npy')).rank_)"
    assert run(sys.executable, "-c", script).stdout == "5\n"
    assert files(home) == []


@both_ways
def test_failures_keep_their_status_and_message(command, home):
    assert "--nonsense" in run(*command, "doctor", "--nonsense", status=2).stderr
    for missing, advice in [("JAVA_HOME", "install JDK 17 or later"), ("PATH", "cannot run bash")]:
        error = run(*command, "--version", status=1, **{missing: str(home)}).stderr
        assert error.startswith("lngca: error: ") and error.count("\n") == 1
        assert advice in error


def test_java_gets_the_users_options_and_jars_and_hears_of_a_terminal(home):
    java = home / "bin" / "java"
    java.parent.mkdir()
    java.write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    java.chmod(0o755)
    own = {"JAVA_HOME": str(home), "LNGCA_JAVA_OPTS": "-Xmx1g", "LNGCA_CLASSPATH": "my.jar"}
    terminal = pty.openpty()
    arguments = subprocess.check_output(
        [*SCRIPT, "two words", ""], env=os.environ | own | {"TERM": "xterm"}, stderr=terminal[1],
        text=True,
    ).splitlines()
    for end in terminal:
        os.close(end)
    folder = Path(lngca.__file__).parent / "_java"
    assert arguments[0] == f"@{folder}/jvm.options"
    assert arguments[-7:] == ["-Dlngca.terminal=true", "-Xmx1g", "-cp", f"{folder}/*:my.jar",
                              "org.lngca.cli.Main", "two words", ""]


def test_a_signal_reaches_java(home):
    os.mkfifo("options")
    child = subprocess.Popen([*SCRIPT, "doctor"], env=os.environ | {"LNGCA_JAVA_OPTS": "@options"})
    try:
        # Opening returns once Java has opened its end, where it then waits.
        with open("options", "w"):
            child.terminate()
            assert child.wait(timeout=60) == -signal.SIGTERM
            with pytest.raises(OSError, match="No such device"):
                os.open("options", os.O_WRONLY | os.O_NONBLOCK)
    finally:
        child.kill()


@both_ways
def test_the_command_imports_nothing_heavy(command, home):
    done = run(*command, "--version", PYTHONPROFILEIMPORTTIME="1")
    assert lngca.__version__ in done.stdout
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "lngca" in imported
    assert not imported & {"jpype", "numpy", "sklearn"}


def test_every_name_is_listed_before_it_is_loaded_and_can_be_imported():
    listed = run(sys.executable, "-c", "import lngca; print(*dir(lngca))").stdout.split()
    assert {*lngca.__all__, "__version__"} <= set(listed)
    assert [getattr(lngca, name).__name__ for name in lngca.__all__] == lngca.__all__
    assert not hasattr(lngca, "java_class")
