"""Linear Non-Gaussian Component Analysis: count and extract non-Gaussian sources.

``LNGCA`` is a scikit-learn transformer, and ``lngca.mne.fit_ica`` fits MNE's recordings.
"""

import importlib
from importlib.metadata import version
from types import ModuleType

from ._estimator import LNGCA
from ._fit import HypothesisTest, LngcaWarning, SetAside

__all__ = ["LNGCA", "HypothesisTest", "LngcaWarning", "SetAside"]
__version__ = version("lngca")


def __getattr__(name: str) -> ModuleType:
    # MNE is optional and slow to import.
    if name == "mne":
        return importlib.import_module(".mne", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
