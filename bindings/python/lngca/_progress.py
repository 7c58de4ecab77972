"""Shows on standard error how far a job in the JVM has come."""

import os
import sys
import time
from typing import Any

_PATIENCE_SECONDS = 2


class Progress:
    """A bar that appears once a job proves long, and a line for each stage if it is verbose.

    The bar is for a terminal or a notebook. LNGCA_PROGRESS=1 shows it at once and anywhere, and
    LNGCA_PROGRESS=0 never.
    """

    def __init__(self, verbose: bool = False, bar: bool = True) -> None:
        self.verbose = verbose
        self._stage = ""
        self._drawn = ""
        wish = os.environ.get("LNGCA_PROGRESS")
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._bar = bar and (wish == "1" or (watched and wish != "0"))
        self._due = time.monotonic() + (0 if wish == "1" else _PATIENCE_SECONDS)

    def show(self, job: Any) -> None:
        """Take the state of a Java RunningFit."""
        if self.verbose and (stage := str(job.stage())) != self._stage:
            self.erase()
            print(f"lngca: {stage}", file=sys.stderr)
            self._stage = stage
        if self._bar and time.monotonic() >= self._due:
            self._draw(f"lngca: {job.progressBar()}")

    def erase(self) -> None:
        """Leave the line empty for whatever is printed next."""
        if self._drawn:
            self._draw("")
            print(end="\r", file=sys.stderr, flush=True)

    def _draw(self, line: str) -> None:
        if line != self._drawn:
            print(f"\r{line:<{len(self._drawn)}}", end="", file=sys.stderr, flush=True)
            self._drawn = line
