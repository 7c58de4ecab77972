"""How far a fit can be trusted, in a form that pickles."""

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Trust:
    """What a summary says after the count, and each source's p-value in words."""

    sentences: tuple[str, ...] = ()
    p_values: tuple[str, ...] = ()


def trust_of(fit: Any) -> tuple[Trust, dict[str, Any]]:
    """Return the words and the attributes of the Java class Outcome or LoadedFit."""
    trust = fit.trust()
    reproducibility = np.array(fit.result().reproducibility(), dtype=np.float64)
    words = Trust(tuple(map(str, trust.sentences())), tuple(map(str, trust.pValueTexts())))
    return words, {
        "reproducibility_": reproducibility if len(reproducibility) else None,
        "single_events_": [int(source) - 1 for source in trust.singleEvents()],
        "p_values_": np.array(trust.pValues(), dtype=np.float64) if words.p_values else None,
        "p_value_kinds_": [str(kind) for kind in trust.pValueKinds()],
        "count_range_": tuple(int(count) for count in trust.countRange()) or None,
    }
