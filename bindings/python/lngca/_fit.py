"""Runs one fit in the JVM, and brings back its arrays, warnings and errors."""

import ctypes
import logging
import math
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeVar

import jpype
import jpype.nio
import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import check_random_state

from ._jvm import java_class
from ._progress import Progress
from ._trust import trust_of

Array = NDArray[np.float64]
Floats = NDArray[np.floating[Any]]
_Raised = TypeVar("_Raised", bound=Exception)

_BUFFER_BYTES = 1 << 30
_POLL_MILLISECONDS = 100
_ERRORS = {"input": ValueError, "memory": MemoryError, "file": OSError, "other": RuntimeError}
_REQUEST = "org.lngca.bindings.internal.Request"


class LngcaWarning(UserWarning):
    """Something to know before relying on a fit.

    ``code`` says what it is about, and stays the same in later versions. ``options`` lists the
    parameters that would help. A fit's other warnings and errors have these attributes too.
    """

    code = "other"
    options: tuple[str, ...] = ()


@dataclass(frozen=True)
class HypothesisTest:
    """The test of "exactly k - 1 sources" against "at least k"."""

    k: int
    statistic: float
    critical_value: float
    p_value: float
    level: float
    resamples: int
    rejected: bool

    def __new__(cls, *values: object, **named: object) -> "HypothesisTest":
        # A model that was pickled when this was a tuple passes its values here, not to __init__.
        test = super().__new__(cls)
        vars(test).update(zip(cls.__dataclass_fields__, values))
        return test


@dataclass(frozen=True)
class SetAside:
    """So many components of one kind ("tone", "drift" or "edge-transient") were not counted.

    A fit with this ``n_components`` and ``highpass`` extracts them.
    """

    kind: str
    count: int
    n_components: int
    highpass: float | Literal["none"]


class Suggestion(NamedTuple):
    """What a source, counted from 0, may be: "eye", "heart", "muscle", "hum" or "channel".

    It comes from a rule of thumb, and ``evidence`` says why.
    """

    source: int
    kind: str
    evidence: str


class Fit:
    """A finished fit. Its matrices stay in the JVM until they are asked for."""

    def __init__(self, outcome: Any) -> None:
        self._outcome = outcome
        result = outcome.result()
        self.rank = int(outcome.rank())
        self.components = int(result.components())
        self.iterations = int(result.iterations())
        self.converged = bool(result.converged())
        self.backend = str(result.backend())
        self.discrepancies: Array = np.array(result.discrepancies(), dtype=np.float64)
        self.stability: Array = np.array(result.stability(), dtype=np.float64)
        self.trust, self.evidence = trust_of(outcome)
        self.tests = tests_of(outcome.tests())
        self.description = str(outcome.description())
        self.suggestions = suggestions_of(outcome.suggestions())
        self.notes = [str(note.text()) for note in outcome.notes()]
        self.highpass = None if math.isnan(outcome.highpass()) else float(outcome.highpass())
        self.set_aside = [
            SetAside(str(kind), int(count), int(components), "none" if math.isnan(hertz) else hertz)
            for kind, (count, components, hertz)
            in zip(outcome.setAsideKinds(), self.array("setAside", -1, 3).tolist())
        ]

    def array(self, name: str, *shape: int) -> Array:
        """Return a copy of what this method of the Java class Outcome gives."""
        return np.array(getattr(self._outcome, name)(), dtype=np.float64).reshape(shape or -1)


def tests_of(values: Any) -> list[HypothesisTest]:
    """Return what Java gives as seven numbers for each."""
    return [
        HypothesisTest(int(k), statistic, critical, p_value, level, int(used), bool(rejected))
        for k, statistic, critical, p_value, level, used, rejected
        in np.array(values, dtype=np.float64).reshape(-1, 7).tolist()
    ]


def suggestions_of(texts: Any) -> list[Suggestion]:
    """Return what Java gives as three texts for each."""
    words = [str(text) for text in texts]
    return [
        Suggestion(int(number) - 1, kind, evidence)
        for number, kind, evidence in zip(words[::3], words[1::3], words[2::3])
    ]


def seed_of(random_state: Any) -> int:
    """Return an integer as it is, so that it means what --seed does, or else draw one."""
    if isinstance(random_state, (int, np.integer)):
        return int(random_state)
    return int(check_random_state(random_state).randint(2**31 - 1))


def option_names() -> list[str]:
    """Return the library's names of the options that a fit takes."""
    with python_errors():
        return [str(name) for name in java_class(_REQUEST).optionNames()]


def fit(
    data: Floats,
    options: Mapping[str, object],
    parameters: Mapping[str, str],
    *,
    names: Sequence[str] = (),
    prepare: Callable[[Any], None],
    progress: Progress,
) -> Fit:
    """Fit n x p data. An option that is None keeps its default.

    ``parameters`` has the caller's name for each option that its user can set, for messages.
    ``prepare`` tells the Java Request anything else.
    """
    with python_errors():
        request = new_request(options, parameters)
        # The JVM reads this array until the fit ends, so it must keep a name until then.
        data = lend(data, names, request)
        prepare(request)
        return run(request, progress, stacklevel=4)


def new_request(options: Mapping[str, object], parameters: Mapping[str, str]) -> Any:
    """Return a Java Request with these options, and without data."""
    request = java_class(_REQUEST)()
    strings = jpype.JArray(jpype.JString)
    request.setCaller("python", strings(list(parameters)), strings(list(parameters.values())))
    for name, value in options.items():
        if value is not None:
            request.set(name, str(value))
    return request


def run(request: Any, progress: Progress, stacklevel: int) -> Fit:
    """Run a request, and raise its warnings at this level of the stack."""
    result = Fit(complete(request, progress, stacklevel + 1))
    for note in result.notes:
        logging.getLogger("lngca").info(note)
        if progress.verbose:
            print(f"lngca: note: {note}", file=sys.stderr)
    return result


def complete(request: Any, progress: Progress, stacklevel: int) -> Any:
    """Return a request's Java outcome, after raising its warnings."""
    outcome = wait(request.submit(), progress)
    for message in outcome.warnings():
        category = ConvergenceWarning if message.code() == "not-converged" else LngcaWarning
        warnings.warn(typed(category, message), stacklevel=stacklevel)
    return outcome


def lend(data: Floats, names: Sequence[str], request: Any) -> Floats:
    """Give a request its data, and return the array that the JVM will read."""
    data = _contiguous(data)
    _send(data, request)
    request.setNames(jpype.JArray(jpype.JString)(list(names)))
    return data


def _contiguous(data: Floats) -> Floats:
    """Return the array itself if it holds floats or doubles without gaps, in either order."""
    dtype = np.float32 if data.dtype == np.float32 else np.float64
    whole: Floats = np.require(data, dtype, ["F" if data.flags.f_contiguous else "C", "A"])
    return whole


def _send(data: Floats, request: Any) -> None:
    """Lend the array's memory, in parts, since a Java buffer ends at 2 GB.

    Buffers made from an address work for a read-only array too, and do not keep it alive.
    """
    by_rows = data.flags.c_contiguous
    lines = data if by_rows else data.T
    step = max(1, _BUFFER_BYTES // lines[0].nbytes)
    parts = [lines[first:first + step] for first in range(0, len(lines), step)]
    memory = [(ctypes.c_char * part.nbytes).from_address(part.ctypes.data) for part in parts]
    buffers = list(map(jpype.nio.convertToDirectBuffer, memory))
    request.setBuffers(buffers, data.dtype == np.float32, by_rows, *data.shape)


def wait(job: Any, progress: Progress) -> Any:
    """Return what a Java RunningFit gives, or raise its failure."""
    try:
        while not job.poll(_POLL_MILLISECONDS):
            progress.show(job)
    finally:
        progress.erase()
        job.close()
    if kind := str(job.failureKind()):
        raise typed(_ERRORS[kind], job.failure())
    return job.outcome()


@contextmanager
def python_errors() -> Iterator[None]:
    """Turn what the JVM throws into Python's own errors."""
    try:
        yield
    except jpype.JException as error:
        if isinstance(error, jpype.JClass("java.lang.OutOfMemoryError")):
            raise MemoryError(f"{error}; LNGCA_JAVA_OPTS=-Xmx<size> sets the limit") from None
        if isinstance(error, jpype.JClass("java.lang.UnsupportedClassVersionError")):
            raise RuntimeError("lngca needs Java 17 or later; set JAVA_HOME to it") from None
        raise RuntimeError(str(error)) from None


def caution(text: str, code: str, *options: str) -> None:
    """Warn the user, who is two calls above the caller."""
    warning = LngcaWarning(text)
    warning.code, warning.options = code, options
    warnings.warn(warning, stacklevel=4)


def typed(kind: type[_Raised], message: Any) -> _Raised:
    """Return a warning or an error with the text, code and options of a Java HostMessage."""
    raised = kind(str(message.text()))
    vars(raised).update(code=str(message.code()), options=tuple(map(str, message.options())))
    return raised
