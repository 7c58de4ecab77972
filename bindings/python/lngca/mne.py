"""Fits MNE-Python's recordings, and returns its own ICA object."""

import logging
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Literal

import numpy as np
from mne import BaseEpochs
from mne.preprocessing import ICA
from mne.utils import logger

from . import _fit
from ._kept import Folder
from ._mne_recording import kept_fit
from ._mne_rows import Breaks, parted
from ._progress import Progress
from ._summary import Summary
from ._trust import Trust

__all__ = ["fit_ica", "save", "summary"]

_SELECTION = ("picks", "start", "stop", "decim", "reject", "flat", "tstep", "reject_by_annotation")
# The options that have another name here. Where the library advises a lower rank, pca gives it.
_RENAMED = {
    "components": "n_components", "max_iterations": "max_iter", "seed": "random_state",
    "rank": "pca",
}


# MNE's own detectors and mne-icalabel use these keys of labels_.
_LABELS = {
    "eye": "eog", "heart": "ecg", "muscle": "muscle", "hum": "line_noise", "channel": "ch_noise",
}


class _Labels(dict[str, list[int]]):
    """Gives way to mne-icalabel, which adds to the lists that it finds, and begins with "brain"."""

    def __setitem__(self, label: str, sources: list[int]) -> None:
        if label == "brain" and label not in self:
            for suggested in _LABELS.values():
                self.pop(suggested, None)
        super().__setitem__(label, sources)


def fit_ica(
    inst: Any,
    n_components: float | Literal["auto"] | None = "auto",
    *,
    pca: int | None = None,
    noise_cov: Any = None,
    allow_ref_meg: bool = False,
    random_state: Any = 1,
    max_iter: int | Literal["auto"] | None = None,
    verbose: Any = None,
    **options: Any,
) -> ICA:
    """Count and estimate the non-Gaussian sources of Raw or Epochs.

    Parameters
    ----------
    inst : Raw or Epochs
        MNE selects the data as for ``ICA.fit``, so bad channels and segments are left out.
        No filter runs across the edges of those segments, or across boundary annotations.
    n_components : int, float, "auto" or None
        The number of sources. "auto" tests for it, with the spectral null. None takes the rank.
        A share between 0 and 1 keeps the principal components that hold more than that of the
        variance, as in MNE, and tests for the sources among them.
    pca : int
        Seek the sources among this many principal components, which is what MNE's own
        ``n_components`` does. Default: the rank.
    noise_cov, allow_ref_meg, random_state, max_iter, verbose
        As for ``ICA``. A long fit shows a progress bar, unless the log level is above INFO.
    **options
        ``picks``, ``start``, ``stop``, ``decim``, ``reject``, ``flat``, ``tstep`` and
        ``reject_by_annotation`` as for ``ICA.fit``, and the command's options in snake case, such
        as ``discrepancy="jb"`` or ``test_starts=3``.

    Returns
    -------
    ica : mne.preprocessing.ICA
        It holds the sources and then the Gaussian complement, because MNE needs a square unmixing
        matrix. ``labels_["non-gaussian"]`` and ``labels_["gaussian"]`` list them. ``tests_``,
        ``discrepancies_``, ``highpass_``, ``set_aside_``, ``suggestions_``, ``notes_``,
        ``reproducibility_``, ``single_events_``, ``p_values_``, ``p_value_kinds_`` and
        ``count_range_`` are added as in ``LNGCA``,
        but ``ica.save`` does not store them. The suggestions use any EOG and ECG
        channels, and are also in ``labels_``, under "eog", "ecg", "muscle", "line_noise" and
        "ch_noise". A key without a source is left out. mne-icalabel's labels replace those.
    """
    if "rank" in options:
        raise ValueError("rank is not available for MNE; give pca")
    selection = {name: options.pop(name) for name in _SELECTION if name in options}
    fitter = _Fitter(noise_cov=noise_cov, method="infomax", allow_ref_meg=allow_ref_meg)
    fitter.inst = inst
    fitter.lngca_ = {
        **{name: selection.get(name) for name in ("start", "stop")},
        "reject_by_annotation": selection.get("reject_by_annotation", True),
        "decim": selection.get("decim") or 1,
    }
    fitter.share = None
    if isinstance(n_components, Real) and not isinstance(n_components, Integral):
        fitter.share, n_components = _share(float(n_components), pca)
    fitter.options = {
        "components": "all" if n_components is None else n_components,
        "pca": pca,
        "max_iterations": None if max_iter == "auto" else max_iter,
        "seed": _fit.seed_of(random_state),
        **options,
    }
    if isinstance(inst, BaseEpochs):
        fitter.options["epoch_length"] = len(inst.times[::fitter.lngca_["decim"]])
    ica = fitter.fit(inst, verbose=verbose, **selection).to_ica()
    ica.suggestions_ = kept_fit(ica, inst).suggestions()
    ica.labels_ = _Labels(ica.labels_)
    for each in ica.suggestions_:
        ica.labels_.setdefault(_LABELS[each.kind], []).append(each.source)
    return ica


def save(
    ica: ICA,
    folder: Folder,
    inst: Any,
    *,
    format: Literal["csv", "npy", "mat"] = "csv",
    overwrite: bool = False,
) -> Path:
    """Write a result folder as the command does, and return the path of its report.

    ``inst`` is the Raw or Epochs that ``fit_ica`` fitted, before ``ica.apply``. The folder counts
    sources from 1 and has voltages in microvolts, so ``lngca clean`` can use it. ``format`` is that
    of the matrices, and ``overwrite`` replaces an earlier result.
    """
    _require_own(ica)
    file = getattr(inst, "filename", None) or next(iter(getattr(inst, "filenames", ())), None)
    return kept_fit(ica, inst).save(folder, Path(file or "data").name, format, overwrite)


def summary(ica: ICA) -> Summary:
    """Return the count, every source and the suggestions, to print or display."""
    _require_own(ica)
    return Summary(ica.lngca_["description"], ica.suggestions_, ica.lngca_.get("trust", Trust()))


def _require_own(ica: ICA) -> None:
    if not hasattr(ica, "lngca_"):
        raise ValueError(
            "this needs the object that fit_ica returns, or a pickle of it; a FIF file does not"
            " hold the count's tests and settings"
        )


def _share(value: float, pca: int | None) -> tuple[float | None, float | Literal["auto"]]:
    """Return the share of the variance that a float stands for, and the number of sources."""
    if value >= 1 and value.is_integer():
        return None, int(value)
    if not 0 < value < 1:
        raise ValueError(f"n_components must be a whole number or between 0 and 1, not {value}")
    if pca is not None:
        raise ValueError("give either pca or a share of the variance for n_components")
    return value, "auto"


class _Fitter(ICA):  # type: ignore[misc]
    """Leaves choosing and scaling the data to MNE, and replaces only the decomposition."""

    options: dict[str, object]
    inst: Any
    lngca_: dict[str, Any]
    share: float | None
    breaks: Breaks

    def _fit(self, data: _fit.Array, fit_type: str) -> None:
        self._compute_pre_whitener(data)
        scaled, breaks = parted(self, self.inst, self._pre_whiten(data))
        self.result = _fit.fit(
            scaled.T,
            {"rate": self.info["sfreq"] / self.lngca_["decim"], **self.options},
            {name: _RENAMED.get(name, name) for name in _fit.option_names()},
            names=self.ch_names,
            prepare=lambda request: self._prepare(request, breaks),
            progress=Progress(bar=logger.isEnabledFor(logging.INFO)),
        )
        self.breaks = breaks
        for note in self.result.notes:
            logger.info(f"    Note: {note}")
        self.n_components_ = self.result.rank
        self.n_iter_ = self.result.iterations
        self.pca_mean_ = self.result.array("mean")
        axes = self.result.array("principalAxes", -1, len(data))
        variances = self.result.array("principalDeviations") ** 2
        # apply keeps only what the axes span, and another recording may have a higher rank.
        rest = np.linalg.qr(axes.T, mode="complete")[0].T[len(axes):]
        self.pca_components_ = np.vstack([axes, rest])
        self.pca_explained_variance_ = np.pad(variances, (0, len(rest)))
        self._set_matrices()
        self._update_ica_names()
        self.current_fit = fit_type

    def _prepare(self, request: Any, breaks: Breaks) -> None:
        breaks.tell(request)
        breaks.number(request, self, self.inst)
        if self.share is not None:
            request.setVarianceShare(self.share)

    def _set_matrices(self) -> None:
        rank = self.result.rank
        deviations = self.result.array("principalDeviations")[:rank]
        self.unmixing_matrix_ = self.result.array("rotation", rank, rank) / deviations
        self._update_mixing_matrix()

    def to_ica(self) -> ICA:
        # MNE has sorted the components by variance, which mixes the sources up with the noise.
        self._set_matrices()
        ica = ICA(method="infomax")
        ica.__dict__.update(vars(self))
        del ica.options, ica.inst, ica.share, ica.result, ica.breaks
        description = self.breaks.among_all(self.result.description)
        ica.lngca_.update(description=description, components=self.result.components)
        ica.lngca_["trust"] = self.result.trust
        ica.__dict__.update(self.result.evidence)
        ica.method = "lngca"
        ica.fit_params = {
            name: str(value) for name, value in self.options.items() if value is not None
        }
        ica.labels_ = {
            "non-gaussian": list(range(self.result.components)),
            "gaussian": list(range(self.result.components, self.result.rank)),
        }
        ica.tests_ = self.result.tests
        ica.discrepancies_ = self.result.discrepancies
        ica.highpass_ = self.result.highpass
        ica.set_aside_ = self.result.set_aside
        ica.notes_ = self.result.notes
        return ica
