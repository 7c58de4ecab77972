"""Puts an ICA of MNE and its recording into the terms of a result folder."""

from typing import Any

import jpype
import numpy as np
from mne import BaseEpochs, pick_types
from mne.io.constants import FIFF
from numpy.typing import NDArray

from ._fit import Array
from ._kept import KeptFit, doubles

_UNITS = {FIFF.FIFF_UNIT_V: "µV", FIFF.FIFF_UNIT_T: "T", FIFF.FIFF_UNIT_T_M: "T/m"}


def kept_fit(ica: Any, inst: Any) -> KeptFit:
    """Return the fit with all samples from its start to its stop, and voltages in microvolts."""
    if missing := [name for name in ica.ch_names if name not in inst.ch_names]:
        raise ValueError(f"the recording lacks the fitted channels {', '.join(missing)}")
    picks = [inst.ch_names.index(name) for name in ica.ch_names]
    sensors = [inst.info["chs"][j] for j in picks]
    units = [_UNITS.get(sensor["unit"], "") for sensor in sensors]
    scale = np.where(np.array(units) == "µV", 1e6, 1.0)
    places = np.array([sensor["loc"][:3] for sensor in sensors])
    places[~places.any(axis=1)] = np.nan
    data = _samples(ica, inst, picks)
    data *= scale

    def describe(kept: Any) -> None:
        kept.setSensors(jpype.JArray(jpype.JString)(units), doubles(places))
        kept.setBadRows(jpype.JArray(jpype.JInt)(_bad_rows(ica, inst).astype(np.int32)))
        for kind, types in (("eye", {"eog": True}), ("heart", {"ecg": True})):
            for j in pick_types(inst.info, meg=False, ref_meg=False, **types):
                kept.addBodyChannel(kind, inst.ch_names[j], doubles(_samples(ica, inst, [j])))

    axes = ica.pca_components_[:ica.n_components_]
    forward = ica._pre_whiten(np.eye(len(picks))) / scale
    whitener = ica.pre_whitener_
    backward = scale[:, None] * (
        np.diag(whitener[:, 0]) if ica.noise_cov is None else np.linalg.pinv(whitener)
    )
    epoch_length = len(inst.times) if isinstance(inst, BaseEpochs) else None
    return KeptFit(
        ica.lngca_["description"],
        backward @ ica.pca_mean_,
        ica.unmixing_matrix_ @ axes @ forward,
        backward @ axes.T @ ica.mixing_matrix_,
        ica.lngca_["components"],
        data,
        ica.ch_names,
        {"rate": inst.info["sfreq"], "epoch_length": epoch_length},
        describe,
    )


def _samples(ica: Any, inst: Any, picks: list[int], **options: Any) -> Array:
    """Return a copy of some channels, with samples in rows."""
    if isinstance(inst, BaseEpochs):
        return np.hstack(inst.get_data(picks)).T
    # As in ICA.fit, a float is a time and an integer a sample.
    start, stop = (
        int(inst.time_as_index(end)[0]) if isinstance(end, float) else end
        for end in (ica.lngca_["start"], ica.lngca_["stop"])
    )
    values: Array = inst.get_data(picks, start or 0, stop, verbose="warning", **options).T
    return values


def _bad_rows(ica: Any, inst: Any) -> NDArray[np.intp]:
    """Return the rows that annotations, ``reject`` or ``flat`` kept from the fit."""
    if isinstance(inst, BaseEpochs):
        return np.zeros(0, np.intp)
    marking = "nan" if ica.lngca_["reject_by_annotation"] else None
    first = inst.ch_names.index(ica.ch_names[0])
    bad = np.isnan(_samples(ica, inst, [first], reject_by_annotation=marking)[:, 0])
    good, step = np.flatnonzero(~bad), ica.lngca_["decim"]
    # MNE counts these among the decimated samples that the annotations leave.
    for start, stop in getattr(ica, "drop_inds_", ()):
        bad[good[start * step:stop * step]] = True
    return np.flatnonzero(bad)
