"""Linear Non-Gaussian Component Analysis: count and extract non-Gaussian sources.

``LNGCA`` is a scikit-learn transformer, ``fit_group`` finds what many subjects share,
``lngca.mne.fit_ica`` fits MNE's recordings, and ``lngca.nifti.fit`` fits nibabel's images.
"""

import importlib
from typing import TYPE_CHECKING, Any

# Names are loaded on first use: the command needs none of them, scikit-learn is slow to import, and
# MNE and nibabel are optional.
if TYPE_CHECKING:
    from ._estimator import LNGCA
    from ._fit import HypothesisTest, LngcaWarning, SetAside, Suggestion
    from ._group import Group, GroupMember, GroupTest, SubjectFit, fit_group
    from ._load import load
    from ._study import Study

    __version__: str

# The modules that define the names in __all__.
_MODULES = ("._fit", "._estimator", "._group", "._load")

__all__ = [
    "LNGCA",
    "Group",
    "GroupMember",
    "GroupTest",
    "HypothesisTest",
    "LngcaWarning",
    "SetAside",
    "Study",
    "SubjectFit",
    "Suggestion",
    "fit_group",
    "load",
]


def __getattr__(name: str) -> Any:
    if name in ("mne", "nifti"):
        return importlib.import_module(f".{name}", __name__)
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version(__name__)
    if name in __all__:
        for module in _MODULES:
            defined = vars(importlib.import_module(module, __name__))
            if name in defined:
                return globals().setdefault(name, defined[name])
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "__version__"})
