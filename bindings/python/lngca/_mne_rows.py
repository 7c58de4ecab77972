"""Works out which samples of a recording MNE has fitted, and where they do not follow on."""

import json
from dataclasses import dataclass, field
from typing import Any

import jpype
import numpy as np
from mne import BaseEpochs
from numpy.typing import NDArray

from ._fit import Array, python_errors
from ._jvm import java_class

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Breaks:
    """The rows that a fit leaves out, and those that follow a join.

    If the rows are only some of the ``samples``, ``places`` says which.
    """

    bad: Rows = field(default_factory=lambda: np.zeros(0, np.intp))
    joins: Rows = field(default_factory=lambda: np.zeros(0, np.intp))
    places: Rows | None = None

    def tell(self, request: Any) -> None:
        """Give them to a Java Request."""
        integers = jpype.JArray(jpype.JInt)
        request.setBadRows(integers(self.bad.astype(np.int32)))
        request.setJoins(integers(self.joins.astype(np.int32)))

    def number(self, request: Any, ica: Any, inst: Any) -> None:
        """Make a Java Request's messages count the recording's samples, after any decimation."""
        if self.places is not None and not isinstance(inst, BaseEpochs):
            first = max(0, _index(inst, ica.lngca_["start"]) or 0)
            numbers = (first + self.places) // ica.lngca_["decim"]
            request.setSampleNumbers(jpype.JArray(jpype.JInt)(numbers.astype(np.int32)))

    def among_all(self, description: str) -> str:
        """Return a fit's description, with the rows that it found as rows of all ``samples``."""
        fit = json.loads(description)
        found = [name for name in ("foundBadSpans", "foundJoins", "repeatedSpans") if name in fit]
        if self.places is None or not found:
            return description
        for name in found:
            fit[name] = (self.places[np.array(fit[name]) - 1] + 1).tolist()
        return json.dumps(fit)


def samples(ica: Any, inst: Any, picks: list[int], **options: Any) -> Array:
    """Return a copy of some channels from the fit's start to its stop, with samples in rows."""
    if isinstance(inst, BaseEpochs):
        return np.hstack(inst.get_data(picks)).T
    start, stop = (_index(inst, ica.lngca_[end]) for end in ("start", "stop"))
    values: Array = inst.get_data(picks, start or 0, stop, verbose="warning", **options).T
    return values


def breaks(ica: Any, inst: Any) -> Breaks:
    """Return those among all the ``samples``."""
    if isinstance(inst, BaseEpochs):
        return Breaks()
    bad, _ = _selection(ica, inst)
    joins = _joins(ica, inst)
    return Breaks(np.flatnonzero(bad), joins[(joins > 0) & (joins < len(bad))])


def parted(ica: Any, inst: Any, data: Array) -> tuple[Array, Breaks]:
    """Return the p x n data that MNE has selected, with one bad sample in place of each gap.

    MNE puts what it keeps end to end. A filter that ran across such a cut would turn the step
    there into a source.
    """
    if isinstance(inst, BaseEpochs):
        rows = np.arange(len(inst) * len(inst.times)).reshape(len(inst), -1)
        return data, Breaks(places=rows[:, ::ica.lngca_["decim"]].ravel())
    bad, fitted = _selection(ica, inst)
    # With reject or flat, MNE also drops an incomplete last step.
    fitted = fitted[:data.shape[1]]
    gaps = 1 + np.flatnonzero(np.diff(np.cumsum(bad)[fitted]))
    places = np.insert(fitted, gaps, fitted[gaps] - 1)
    joins = np.searchsorted(places, _joins(ica, inst))
    return (
        np.insert(data, gaps, 0, axis=1) if gaps.size else data,
        Breaks(gaps + np.arange(gaps.size), joins[(joins > 0) & (joins < places.size)], places),
    )


def _index(raw: Any, end: float | None) -> int | None:
    """As in ICA.fit, an integer is a sample and any other number a time."""
    if end is None:
        return None
    return int(end if isinstance(end, (int, np.integer)) else raw.time_as_index(end)[0])


def _selection(ica: Any, raw: Any) -> tuple[NDArray[np.bool_], Rows]:
    """Return whether annotations, ``reject`` or ``flat`` left each row out, and the fitted rows."""
    marking = "nan" if ica.lngca_["reject_by_annotation"] else None
    first = raw.ch_names.index(ica.ch_names[0])
    bad = np.isnan(samples(ica, raw, [first], reject_by_annotation=marking)[:, 0])
    good, step = np.flatnonzero(~bad), ica.lngca_["decim"]
    # MNE counts these among the decimated samples that the annotations leave.
    for start, stop in getattr(ica, "drop_inds_", ()):
        bad[good[start * step:stop * step]] = True
    return bad, good[::step][~bad[good[::step]]]


def _joins(ica: Any, raw: Any) -> Rows:
    """Return the rows that follow a marked join. Some may lie beyond the start or the stop."""
    texts = [str(text) for text in raw.annotations.description]
    onsets = (raw.annotations.onset - raw.first_time) * raw.info["sfreq"]
    with python_errors():
        marked = java_class("org.lngca.bindings.internal.Request").joinsAmong(
            jpype.JArray(jpype.JString)(texts), jpype.JArray(jpype.JDouble)(onsets)
        )
    return np.array(list(marked), np.intp) - max(0, _index(raw, ica.lngca_["start"]) or 0)
