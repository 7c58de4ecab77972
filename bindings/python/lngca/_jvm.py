"""Starts the process's one JVM when it is first needed."""

import os
import re
import threading
from pathlib import Path
from typing import Any

import jpype

_JAVA = Path(__file__).parent / "_java"
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_OPTION_VARIABLES = ("LNGCA_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
_lock = threading.Lock()
_owner: int | None = None


def java_class(name: str) -> Any:
    """Return one of lngca's classes."""
    global _owner
    if _owner not in (None, os.getpid()):
        raise RuntimeError(
            "lngca cannot fit in a process that was forked after the JVM started; use joblib's"
            " default backend, or multiprocessing's 'spawn'"
        )
    with _lock:
        if _owner is None:
            _start()
            _owner = os.getpid()
    return jpype.JClass(name)


def _start() -> None:
    jars = sorted(str(jar) for jar in _JAVA.glob("*.jar"))
    if not jars:
        raise RuntimeError(f"there are no jars in {_JAVA}; install lngca with pip")
    jars += filter(None, os.environ.get("LNGCA_CLASSPATH", "").split(os.pathsep))
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
        return
    # Debian moves JPype's own jar to where JPype does not look.
    if not Path(jpype.__file__).parents[1].joinpath("org.jpype.jar").exists():
        jars.append(str(_DEBIAN_JPYPE))
    lines = (_JAVA / "jvm.options").read_text().splitlines()
    options = [line for line in lines if not line.startswith("#")]
    # As for the command: the serial collector grows the heap only for live data, and the JVM
    # refuses two collectors.
    own = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)
    if not re.search(r"\+Use\w+GC", own):
        options += ["-XX:+UseSerialGC", "-Xms64m", "-Xmn32m"]
    # -Xrs leaves Ctrl-C and the other signals to Python.
    options += ["-Xrs", *os.environ.get("LNGCA_JAVA_OPTS", "").split()]
    try:
        jpype.startJVM(*options, classpath=jars, interrupt=False)
    except (jpype.JVMNotFoundException, OSError, RuntimeError) as error:
        raise RuntimeError(
            f"the JVM did not start ({error}); lngca needs Java 17 or later, which JAVA_HOME"
            " can name, and valid LNGCA_JAVA_OPTS"
        ) from None
