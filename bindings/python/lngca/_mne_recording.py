"""Puts an ICA of MNE and its recording into the terms of a result folder."""

from typing import Any

import jpype
import numpy as np
from mne import BaseEpochs, pick_types
from mne.io.constants import FIFF

from ._kept import KeptFit, doubles
from ._mne_rows import breaks, samples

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
    data = samples(ica, inst, picks)
    data *= scale

    def describe(request: Any, kept: Any) -> None:
        kept.setSensors(jpype.JArray(jpype.JString)(units), doubles(places))
        breaks(ica, inst).tell(request)
        for kind, types in (("eye", {"eog": True}), ("heart", {"ecg": True})):
            for j in pick_types(inst.info, meg=False, ref_meg=False, **types):
                kept.addBodyChannel(kind, inst.ch_names[j], doubles(samples(ica, inst, [j])))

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
