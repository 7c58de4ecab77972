"""The ``lngca`` command, which ``python -m lngca`` also runs."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn


def main() -> NoReturn:
    """Replace this process by the archive's launcher, which in turn becomes the JVM."""
    launcher = Path(__file__).parent / "_java" / "lngca"
    if not launcher.is_file():
        sys.exit(f"lngca: error: {launcher} is missing; install lngca with pip")
    # Python ignores these, and the next program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvp("bash", ["bash", str(launcher), *sys.argv[1:]])
    except OSError as error:
        sys.exit(f"lngca: error: cannot run bash ({error.strerror}); install it, on the PATH")


if __name__ == "__main__":
    main()
