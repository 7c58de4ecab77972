"""Takes a fit that is kept as plain arrays back to the JVM, with its data."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from . import _fit
from ._fit import Array, Floats
from ._jvm import java_class
from ._progress import Progress

Folder = str | os.PathLike[str]


@dataclass(frozen=True)
class KeptFit:
    """All r components of a fit, its fields of result.json, and the n x p data.

    ``options`` may have a rate and an epoch length. ``describe`` tells the Java Request and
    KeptFit whatever else is known of the data.
    """

    description: str
    mean: Floats
    unmixing: Floats
    mixing: Floats
    components: int
    data: Floats
    names: Sequence[str]
    options: Mapping[str, object]
    describe: Callable[[Any, Any], None] = field(default=lambda request, kept: None)

    def save(self, folder: Folder, name: str, matrix_format: str, overwrite: bool) -> Path:
        """Write a result folder, and return the path of its report."""
        # Java's working directory does not follow os.chdir.
        place = os.path.abspath(folder)
        return Path(str(self._run(lambda kept: kept.save(place, name, matrix_format, overwrite))))

    def suggestions(self) -> list[_fit.Suggestion]:
        """Return what the sources may be."""
        return _fit.suggestions_of(self._run(lambda kept: kept.suggest()))

    def _run(self, start: Callable[[Any], Any]) -> Any:
        with _fit.python_errors():
            request = _fit.new_request(self.options, {"overwrite": "overwrite", "format": "format"})
            # The JVM reads this array until the job ends.
            lent = _fit.lend(self.data, self.names, request)
            kept = java_class("org.lngca.bindings.internal.KeptFit")(
                request, self.description, doubles(self.mean), doubles(self.unmixing),
                doubles(self.mixing), self.components,
            )
            self.describe(request, kept)
            outcome = _fit.wait(start(kept), Progress(bar=False))
            del lent
            return outcome


def doubles(values: Floats) -> Any:
    """Return a Java array of the values, row by row."""
    flat: Array = np.ascontiguousarray(values, dtype=np.float64).ravel()
    return jpype.JArray(jpype.JDouble)(flat)
