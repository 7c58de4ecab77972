"""Reads the folder of a batch or a group."""

import json
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _fit
from ._estimator import LNGCA
from ._group import Group, GroupMember, GroupTest, SubjectFit
from ._progress import Progress


class _Results(Mapping[str, LNGCA]):
    """Reads each result when it is asked for, since a study may have thousands."""

    def __init__(self, folder: Path, names: list[str], load: Callable[[Path], LNGCA]) -> None:
        self._folders = {name: folder / name for name in names}
        self._load = load

    def __getitem__(self, name: str) -> LNGCA:
        return self._load(self._folders[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._folders)

    def __len__(self) -> int:
        return len(self._folders)


@dataclass(frozen=True, repr=False)
class Study:
    """What ``lngca batch`` or ``lngca group`` has found.

    Attributes
    ----------
    summary, components : list of dict
        The rows of summary.csv and components.csv, with None for an empty cell, as
        ``pandas.DataFrame`` takes them. They count sources from 1, as the files do.
    results : mapping of LNGCA
        Each finished analysis, by name.
    group : Group or None
        Its subjects have no ``time_courses`` or ``maps``, which are in the folder dual_regression.
    """

    summary: list[dict[str, Any]]
    components: list[dict[str, Any]]
    results: Mapping[str, LNGCA]
    group: Group | None

    def __repr__(self) -> str:
        shared = "" if self.group is None else f", {self.group.n_components} group sources"
        return f"<Study: {len(self.results)} results, {len(self.components)} sources{shared}>"


def study_of(loaded: Any, load: Callable[[Path], LNGCA]) -> Study:
    """Return what a Java LoadedStudy holds."""
    for message in loaded.warnings():
        warnings.warn(_fit.typed(_fit.LngcaWarning, message), stacklevel=3)
    tables = json.loads(str(loaded.tables()))
    done = [row["name"] for row in tables["summary"] if row["status"] == "done"]
    results = _Results(Path(str(loaded.folder())), done, load)
    group = _group(loaded, results) if str(loaded.group()) else None
    return Study(tables["summary"], tables["components"], results, group)


def _group(loaded: Any, results: Mapping[str, LNGCA]) -> Group:
    stored = json.loads(Path(str(loaded.group()), "group.json").read_text(encoding="utf-8"))
    count, channels = stored["components"], stored.get("channels", [])
    name = "patterns" if channels else "sources"
    job = loaded.matrix(f"{name}.{stored['matrixFormat']}")
    columns = np.array(_fit.wait(job, Progress(bar=False)), dtype=np.float64)
    columns = columns.reshape(len(channels) or stored["samples"], count)
    matches = np.array([source["matches"] for source in stored["sources"]], dtype=np.float64)
    return Group(
        share=stored["share"],
        n_components=count,
        subjects={subject: _subject(results[subject]) for subject in stored["subjects"]},
        failures={each["subject"]: _failure(each) for each in stored["leftOut"]},
        sources=None if channels else columns,
        patterns=columns if channels else None,
        channels=channels,
        members=[[_member(each) for each in source["members"]] for source in stored["sources"]],
        matches=matches.reshape(count, len(stored["subjects"])).T,
        tests=[_test(each) for each in stored["tests"]],
        eigenvalues=np.array(stored.get("eigenvalues", []), dtype=np.float64),
    )


def _subject(model: LNGCA) -> SubjectFit:
    return SubjectFit(model.mean_, model.components_, model.mixing_, None, None)


def _failure(stored: dict[str, str]) -> ValueError:
    error = ValueError(stored["error"])
    vars(error).update(code=stored["errorCode"], options=())
    return error


def _member(stored: dict[str, Any]) -> GroupMember:
    return GroupMember(stored["subject"], stored["source"] - 1, stored["flipped"], stored["match"])


def _test(stored: dict[str, Any]) -> GroupTest:
    critical = math.nan if stored["criticalValue"] is None else stored["criticalValue"]
    return GroupTest(
        stored["k"], stored["statistic"], critical, stored["pValue"], stored["rejected"]
    )
