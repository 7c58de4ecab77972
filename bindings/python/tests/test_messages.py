"""Options come from the library's table, and messages name them as Python does."""

import mne
import numpy as np
import pandas as pd
import pytest
from sklearn.exceptions import ConvergenceWarning

import lngca
from lngca import _estimator, _fit

pytestmark = pytest.mark.filterwarnings("ignore")


def test_the_estimator_has_every_option():
    assert sorted(_estimator._parameters()) == sorted(_fit.option_names())


def test_pca_and_epochs_reach_the_fit(mixture):
    model = lngca.LNGCA(pca=3, random_state=1).fit(mixture[1])
    assert model.whitening_.shape == model.components_.shape == (3, 5)
    with pytest.raises(ValueError, match="^epoch_length must be a divisor") as raised:
        lngca.LNGCA(epoch_length=len(mixture[1]) - 1).fit(mixture[1])
    assert (raised.value.code, raised.value.options) == ("bad-option", ("epoch_length",))


def test_a_warning_has_its_code_and_its_parameter(mixture):
    with pytest.warns(ConvergenceWarning, match=r"more \(max_iter\) may") as caught:
        lngca.LNGCA(2, max_iter=1, starts=1).fit(mixture[1])
    assert [(each.message.code, each.message.options) for each in caught] == [
        ("not-converged", ("max_iter",))
    ]


def test_a_name_that_looks_like_a_message_stays_as_it_is(mixture):
    table = pd.DataFrame(mixture[1], columns=list("abcde"))
    table["--rank did not converge"] = 1.0
    with pytest.warns(lngca.LngcaWarning, match="no weight: --rank did not converge$"):
        lngca.LNGCA(2, random_state=1).fit(table)


def test_mne_is_advised_pca_since_it_refuses_rank():
    noise = np.random.default_rng(1).normal(size=(5, 100))
    raw = mne.io.RawArray(noise, mne.create_info(5, 100.0, "eeg"), verbose=False)
    with pytest.warns(lngca.LngcaWarning, match="more runs in one fit or a lower pca help"):
        lngca.mne.fit_ica(raw)
