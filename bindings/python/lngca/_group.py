"""Finds the sources that many subjects share, on arrays in memory."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _fit
from ._fit import Array
from ._jvm import java_class
from ._progress import Progress

_RENAMED = {
    "group_components": "n_components",
    "components": "subject_components",
    "seed": "random_state",
    "share": "share",
    "mask": "mask",
}


class GroupTest(NamedTuple):
    """The test of "exactly k - 1 group sources" against "at least k".

    The statistic is an eigenvalue, or for shared channels the number of subjects in a cluster. A
    cluster has no critical value.
    """

    k: int
    statistic: float
    critical_value: float
    p_value: float
    rejected: bool


class GroupMember(NamedTuple):
    """A subject who has a group source. ``source`` is its own nearest one, counted from 0."""

    subject: str
    source: int
    flipped: bool
    match: float


@dataclass(frozen=True)
class SubjectFit:
    """One subject's own fit, and its version of the group's sources.

    Its own sources are ``(X - mean) @ components.T``, and ``mixing`` has their patterns. For shared
    samples, dual regression gives ``time_courses`` of shape (n_features, q) and ``maps`` of shape
    (n_samples, q).
    """

    mean: Array
    components: Array
    mixing: Array
    time_courses: Array | None
    maps: Array | None


@dataclass(frozen=True, repr=False)
class Group:
    """The q sources that N subjects share.

    Attributes
    ----------
    share : "samples" or "channels"
    n_components : int
        q, which may be 0.
    subjects : dict of SubjectFit
        By name and in order, without those who failed.
    failures : dict of ValueError
        Those who were left out, and why.
    sources : array of shape (n_samples, q), or None for shared channels
    patterns : array of shape (len(channels), q), or None for shared samples
    channels : list of str
    members : list of q lists of GroupMember
    matches : array of shape (N, q)
        How well each subject agrees with the others, from 0 to 1.
    tests : list of GroupTest
    eigenvalues : array
        For shared samples. Each is about the number of subjects who have its direction.
    """

    share: str
    n_components: int
    subjects: dict[str, SubjectFit]
    failures: dict[str, ValueError]
    sources: Array | None
    patterns: Array | None
    channels: list[str]
    members: list[list[GroupMember]]
    matches: Array
    tests: list[GroupTest]
    eigenvalues: Array

    def __repr__(self) -> str:
        sizes = f"{self.n_components} sources, {len(self.subjects)} subjects"
        return f"<Group: {sizes} who share {self.share}>"


def fit_group(
    subjects: Iterable[ArrayLike] | Mapping[str, ArrayLike],
    *,
    share: Literal["samples", "channels"] | None = None,
    n_components: int | Literal["auto"] = "auto",
    subject_components: int | Literal["auto", "all"] = "auto",
    mask: ArrayLike | None = None,
    random_state: Any = 1,
    verbose: bool = False,
    **options: object,
) -> Group:
    """Fit each subject, and then count and estimate the sources that they share.

    Parameters
    ----------
    subjects : arrays of shape (n_samples, n_features), in a list or in a dict by name
        The channels of data frames are matched by name, and those of arrays by position.
    share : "samples", "channels" or None
        None is samples if there is a mask, and otherwise channels.
    n_components : int or "auto"
        The number of group sources. Only shared samples take a number.
    subject_components : int, "auto" or "all"
        The number of each subject's own sources.
    mask : boolean array of 2 or 3 dimensions, or None
        Says that the samples are pixels or voxels. Each subject is then ``run[mask]``.
    options
        The command's options of a fit in snake case, such as ``rate=250`` or ``alpha=0.01``.
    """
    offered = {name: name for name in _fit.option_names()}
    if unknown := set(options) - (set(offered) - set(_RENAMED)):
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    named = _by_name(subjects)
    settings: dict[str, object] = {"components": subject_components, **options}
    settings["seed"] = _fit.seed_of(random_state)
    with _fit.python_errors():
        request = java_class("org.lngca.bindings.internal.GroupRequest")(
            _fit.new_request(settings, {**offered, **_RENAMED})
        )
        _describe(request, share, n_components, mask)
        # The JVM reads these arrays until the last dual regression is done.
        lent = [_add(request, name, data) for name, data in named.items()]
        group = _collect(_fit.complete(request, Progress(verbose), stacklevel=3))
        del lent
        return group


def _by_name(subjects: Iterable[ArrayLike] | Mapping[str, ArrayLike]) -> dict[str, ArrayLike]:
    if not isinstance(subjects, Mapping):
        return {f"subject {number}": data for number, data in enumerate(subjects)}
    named = {str(name): data for name, data in subjects.items()}
    if len(named) < len(subjects):
        raise ValueError("the subjects' names must differ as text")
    return named


def _describe(request: Any, share: object, count: object, mask: ArrayLike | None) -> None:
    if share is not None:
        if share not in ("samples", "channels"):
            raise ValueError(f"share takes 'samples' or 'channels', not {share!r}")
        request.setShare(share)
    if isinstance(count, (int, np.integer)) and not isinstance(count, bool):
        request.setComponents(int(count))
    elif count != "auto":
        raise ValueError(f"n_components takes a whole number or 'auto', not {count!r}")
    if mask is not None:
        inside = np.asarray(mask, dtype=bool)
        integers = jpype.JArray(jpype.JInt)
        # In NumPy the last axis runs fastest, and in a grid the first.
        request.setGrid(integers(inside.shape[::-1]), integers(np.flatnonzero(inside).tolist()))


def _add(request: Any, name: str, data: ArrayLike) -> _fit.Floats:
    """Add a subject. Values that are not finite are for its fit to refuse, which leaves it out."""
    values = np.asarray(data)
    if values.ndim != 2 or values.size == 0 or values.dtype.kind not in "fiub":
        raise ValueError(f"{name} must be real numbers of shape (n_samples, n_features)")
    subject = _fit.new_request({}, {})
    lent = _fit.lend(values, [str(label) for label in getattr(data, "columns", ())], subject)
    request.add(name, subject)
    return lent


def _collect(outcome: Any) -> Group:
    result = outcome.result()
    count = int(result.components())
    share = str(result.shared().name()).lower()
    names = [str(name) for name in result.subjects()]
    sources = list(result.groupSources())
    columns = _matrix(outcome.columns(), int(outcome.rows()), count)
    return Group(
        share=share,
        n_components=count,
        subjects={
            name: _subject(outcome, number, columns if share == "samples" else None)
            for number, name in enumerate(names)
        },
        failures={
            str(name): _fit.typed(ValueError, reason)
            for name, reason in zip(result.failures().keySet(), outcome.failures())
        },
        sources=columns if share == "samples" else None,
        patterns=columns if share == "channels" else None,
        channels=[str(name) for name in result.channels()],
        members=[[_member(each, names) for each in source.members()] for source in sources],
        matches=_matrix([np.array(source.matches()) for source in sources], count, len(names)).T,
        tests=[
            GroupTest(int(k), statistic, critical, p_value, bool(rejected))
            for k, statistic, critical, p_value, rejected
            in _matrix(outcome.tests(), -1, 5).tolist()
        ],
        eigenvalues=np.array(result.eigenvalues(), dtype=np.float64),
    )


def _member(member: Any, names: list[str]) -> GroupMember:
    source = int(member.source()) - 1
    return GroupMember(names[member.subject()], source, member.flipped(), float(member.match()))


def _subject(outcome: Any, number: int, sources: Array | None) -> SubjectFit:
    fit = _fit.Fit(outcome.fit(number))
    mean = fit.array("mean")
    courses = maps = None
    if sources is not None:
        flat = outcome.regress(number)
        courses = _matrix(flat[0], len(mean), sources.shape[1])
        maps = _matrix(flat[1], *sources.shape)
    return SubjectFit(
        mean,
        fit.array("unmixing", fit.rank, -1)[:fit.components],
        fit.array("mixing", -1, fit.rank)[:, :fit.components],
        courses,
        maps,
    )


def _matrix(values: Any, *shape: int) -> Array:
    return np.array(values, dtype=np.float64).reshape(shape)
