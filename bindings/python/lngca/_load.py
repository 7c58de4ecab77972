"""Reads a result folder as a fitted LNGCA, and a batch as a Study."""

import json
import math
import os
import warnings
from typing import Any, cast

import numpy as np

from . import _fit
from ._estimator import LNGCA
from ._jvm import java_class
from ._kept import Folder
from ._progress import Progress
from ._study import Study, study_of
from ._trust import trust_of

_RESULT = "org.lngca.bindings.internal.LoadedFit"
_STUDY = "org.lngca.bindings.internal.LoadedStudy"


def load(folder: Folder) -> LNGCA | Study:
    """Return the model of a result folder that the command, Python or R has written.

    It takes data in the folder's units, which for a recording are microvolts. It has every fitted
    attribute but ``whitening_``. Of the parameters, ``n_components`` and ``rate`` are the fit's.

    The folder of a batch or a group gives a ``Study`` instead.
    """
    with _fit.python_errors():
        if java_class(_STUDY).isIn(os.path.abspath(folder)):
            return study_of(_read(_STUDY, folder), _member)
        loaded = _read(_RESULT, folder)
        for message in loaded.cautions():
            warnings.warn(_fit.typed(_fit.LngcaWarning, message), stacklevel=2)
        return _model(loaded)


def _read(reader: str, folder: Folder) -> Any:
    job = java_class(reader).read(os.path.abspath(folder), _fit.new_request({}, {}))
    return _fit.wait(job, Progress(bar=False))


def _member(folder: Folder) -> LNGCA:
    return cast(LNGCA, load(folder))


def _model(loaded: Any) -> LNGCA:
    description = str(loaded.description())
    fit = json.loads(description)
    count, rank, names = fit["components"], fit["rank"], fit["channels"]
    model = LNGCA("auto" if fit["tests"] else count, rate=fit.get("samplingRate"))
    model._keep(
        description,
        np.array(loaded.mean()),
        np.array(loaded.unmixing()).reshape(rank, -1),
        np.array(loaded.mixing()).reshape(-1, rank),
        count,
    )
    model.n_features_in_ = len(names)
    if names != [f"V{j + 1}" for j in range(len(names))]:
        model.feature_names_in_ = np.array(names, dtype=object)
    model.discrepancies_ = np.array(fit["discrepancies"], dtype=np.float64)
    model.stability_ = np.array(fit["stability"], dtype=np.float64)
    model._trust, evidence = trust_of(loaded)
    model.__dict__.update(evidence)
    model.tests_ = _fit.tests_of(loaded.tests())
    model.highpass_ = None if math.isnan(loaded.highpass()) else float(loaded.highpass())
    model.set_aside_ = [
        _fit.SetAside(each["kind"], each["count"], each["components"], each["highpass"])
        for each in fit.get("setAside", ())
    ]
    model.suggestions_ = _fit.suggestions_of(loaded.suggestions())
    model.notes_ = fit.get("notes", [])
    model.n_iter_ = fit["iterations"]
    model.converged_ = fit["converged"]
    model.backend_ = fit["provenance"]["backend"]
    return model
