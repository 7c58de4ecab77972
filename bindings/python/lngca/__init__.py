"""Linear Non-Gaussian Component Analysis: count and extract non-Gaussian sources.

``LNGCA`` is a scikit-learn transformer, ``fit_group`` finds what many subjects share,
``lngca.mne.fit_ica`` fits MNE's recordings, and ``lngca.nifti.fit`` fits nibabel's images.
"""

import importlib
from importlib.metadata import version
from types import ModuleType

from ._estimator import LNGCA
from ._fit import HypothesisTest, LngcaWarning, SetAside, Suggestion
from ._group import Group, GroupMember, GroupTest, SubjectFit, fit_group
from ._load import load

__all__ = [
    "LNGCA",
    "Group",
    "GroupMember",
    "GroupTest",
    "HypothesisTest",
    "LngcaWarning",
    "SetAside",
    "SubjectFit",
    "Suggestion",
    "fit_group",
    "load",
]
__version__ = version("lngca")


def __getattr__(name: str) -> ModuleType:
    # MNE and nibabel are optional, and slow to import.
    if name in ("mne", "nifti"):
        return importlib.import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
