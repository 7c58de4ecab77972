import os
from pathlib import Path

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def seeded():
    """A fit without a random_state draws its seed from NumPy's global generator."""
    np.random.seed(0)


@pytest.fixture(scope="module", autouse=True)
def seeded_fixtures():
    np.random.seed(0)


@pytest.fixture(scope="session")
def shared():
    return Path(os.environ["LNGCA_SHARED"])


@pytest.fixture(scope="session")
def mixture():
    """Three sources, and their mixture with two Gaussians."""
    rng = np.random.default_rng(0)
    n = 2000
    sources = np.column_stack([rng.laplace(size=n), rng.random(n), rng.exponential(size=n)])
    components = np.column_stack([sources, rng.normal(size=(n, 2))])
    return sources, components @ rng.normal(size=(5, 5)) + 10
