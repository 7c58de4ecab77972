"""The scikit-learn transformer."""

import inspect
from numbers import Integral
from pathlib import Path
from typing import Any, Literal

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import validation

from . import _fit
from ._fit import Floats
from ._kept import Folder, KeptFit
from ._progress import Progress
from ._summary import Summary
from ._trust import Trust

# The options that have FastICA's names here. Those that FastICA lacks keep the library's.
_RENAMED = {
    "components": "n_components", "discrepancy": "fun", "max_iterations": "max_iter",
    "tolerance": "tol", "seed": "random_state", "threads": "n_jobs",
}
# Any other type becomes the first.
_DTYPES = [np.float64, np.float32]
_FUN_ARGS = {"alpha": "logcosh_alpha", "df": "df", "bins": "bins", "skew_weight": "skew_weight"}


class LNGCA(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Linear Non-Gaussian Component Analysis, with the interface of ``FastICA``.

    Unlike FastICA, it seeks the ``n_components`` sources among all directions of the data, and not
    only the leading principal ones. The rest is taken as Gaussian noise.

    Parameters
    ----------
    n_components : int, "auto" or None
        The number of sources. "auto" tests for it, and may find 0. None takes the rank.
    fun : str
        The discrepancy: "gpois", "logcosh", "exp", "jb", "skew", "kurt" (or "cube"), "logistic"
        or "moments".
    fun_args : dict
        ``alpha`` for logcosh, ``df`` and ``bins`` for gpois, ``skew_weight`` for moments.
    max_iter, tol : int, float
        The most iterations of the estimate, with its polish (default 200), and the bound on
        1 - |cos| of a step (1e-6).
    w_init : array of shape (k, m)
        k starting directions among the m leading rows of ``whitening_``, as in FastICA.
    algorithm, whiten, whiten_solver
        As in FastICA, but deflation and ``whiten=False`` are refused, and the sources always have
        variance 1.
    random_state : int, RandomState or None
        An integer gives the same result as the command's ``--seed``.
    n_jobs : int
        Threads, counted as by joblib. Default: all processors.
    verbose : bool
        Whether to name each stage and note on standard error. In a terminal or a notebook, a fit
        that takes over two seconds shows a progress bar in any case, unless the environment has
        LNGCA_PROGRESS=0.
    rank, estimator, starts, statistic, method, search, null, rate, highpass, alpha, resamples, \
test_starts, test_iterations, early_stop, as_published, precision, backend, pca, \
epoch_length, keep_bad_spans, reproducibility
        The command's options of these names; None keeps its default. Give ``rate``, in hertz, if
        the rows are a time series: "auto" then high-passes one that drifts, unless
        ``highpass="none"``. With a given count, ``reproducibility`` is off unless it is True.

    Attributes
    ----------
    n_components_, rank_ : int
        q and r.
    components_, mixing_, mean_ : arrays of shape (q, p), (p, q) and (p,)
        As in FastICA, float32 data gives float32 matrices and sources.
    whitening_ : array of shape (r, p)
        Gives the principal components, with variance 1; after a high-pass, the filtered data's.
    discrepancies_, stability_ : arrays of shape (r,) and (q,)
    reproducibility_ : array of shape (q,) or None
        How well fits of two halves of the data agree on each source, from 0 to 1.
    single_events_ : list of int
        The sources that would be nearly Gaussian without one event.
    p_values_, p_value_kinds_ : array of shape (q,) or None, list of str
        Adjusted for the search. Each is "resampled", at the "floor", or "extrapolated".
    count_range_ : (int, int) or None
        The lowest and highest count that other resamples might give.
    tests_ : list of HypothesisTest
        In the order run. Empty unless ``n_components="auto"``.
    highpass_ : float or None
        The cutoff in hertz of the copy that was tested and fitted.
    set_aside_ : list of SetAside
        The tones, drifts and edge transients that "auto" did not count.
    suggestions_ : list of Suggestion
        The sources that look like artefacts of EEG. It needs ``rate``, and gains from a data frame
        whose columns have the channels' names.
    notes_ : list of str
        What the fit chose or found that is no cause for concern. The logger "lngca" gets them too.
    n_iter_, converged_, backend_, n_features_in_, feature_names_in_
    """

    # For a model that was pickled before these parameters existed.
    pca: int | None = None
    epoch_length: int | None = None
    keep_bad_spans: bool | None = None
    reproducibility: bool | None = None
    _trust = Trust()

    def __init__(
        self,
        n_components: int | Literal["auto"] | None = None,
        *,
        algorithm: str = "parallel",
        whiten: str | bool = "unit-variance",
        fun: str = "gpois",
        fun_args: dict[str, float] | None = None,
        max_iter: int | None = None,
        tol: float | None = None,
        w_init: ArrayLike | None = None,
        whiten_solver: str | None = None,
        random_state: int | np.random.RandomState | None = None,
        rank: int | None = None,
        estimator: str | None = None,
        starts: int | None = None,
        statistic: str | None = None,
        method: str | None = None,
        search: str | None = None,
        null: str | None = None,
        rate: float | None = None,
        highpass: float | Literal["auto", "none"] | None = None,
        alpha: float | None = None,
        resamples: int | None = None,
        test_starts: int | None = None,
        test_iterations: int | None = None,
        early_stop: bool | None = None,
        as_published: bool = False,
        precision: str | None = None,
        backend: str | None = None,
        n_jobs: int | None = None,
        verbose: bool = False,
        pca: int | None = None,
        epoch_length: int | None = None,
        keep_bad_spans: bool | None = None,
        reproducibility: bool | None = None,
    ) -> None:
        self.n_components = n_components
        self.algorithm = algorithm
        self.whiten = whiten
        self.fun = fun
        self.fun_args = fun_args
        self.max_iter = max_iter
        self.tol = tol
        self.w_init = w_init
        self.whiten_solver = whiten_solver
        self.random_state = random_state
        self.rank = rank
        self.estimator = estimator
        self.starts = starts
        self.statistic = statistic
        self.method = method
        self.search = search
        self.null = null
        self.rate = rate
        self.highpass = highpass
        self.alpha = alpha
        self.resamples = resamples
        self.test_starts = test_starts
        self.test_iterations = test_iterations
        self.early_stop = early_stop
        self.as_published = as_published
        self.precision = precision
        self.backend = backend
        self.n_jobs = n_jobs
        self.verbose = verbose
        self.pca = pca
        self.epoch_length = epoch_length
        self.keep_bad_spans = keep_bad_spans
        self.reproducibility = reproducibility

    def fit(self, X: ArrayLike, y: object = None) -> "LNGCA":
        """Fit to X of shape (n_samples, n_features). y is there for pipelines, and unused."""
        self._check_fastica_parameters()
        data = self._validate(X, ensure_min_samples=2)
        start = None
        if self.w_init is not None:
            start = validation.check_array(self.w_init, dtype=np.float64, input_name="w_init")

        def prepare(request: Any) -> None:
            request.askForSuggestions()
            if start is not None:
                request.setStart(start.ravel(), start.shape[1], True)

        fit = _fit.fit(
            data,
            self._options(),
            _parameters(),
            names=getattr(self, "feature_names_in_", ()),
            prepare=prepare,
            progress=Progress(self.verbose),
        )
        self._keep(
            fit.description,
            fit.array("mean").astype(data.dtype),
            fit.array("unmixing", fit.rank, -1).astype(data.dtype),
            fit.array("mixing", -1, fit.rank).astype(data.dtype),
            fit.components,
        )
        self.whitening_ = fit.array("whitening", fit.rank, -1).astype(data.dtype)
        self.discrepancies_ = fit.discrepancies
        self.stability_ = fit.stability
        self._trust = fit.trust
        self.__dict__.update(fit.evidence)
        self.tests_ = fit.tests
        self.highpass_ = fit.highpass
        self.set_aside_ = fit.set_aside
        self.suggestions_ = fit.suggestions
        self.notes_ = fit.notes
        self.n_iter_ = fit.iterations
        self.converged_ = fit.converged
        self.backend_ = fit.backend
        return self

    def transform(self, X: ArrayLike, copy: bool = True) -> Floats:
        """Return the sources, of shape (n_samples, n_components_). X is never changed."""
        validation.check_is_fitted(self, "components_")
        sources: Floats = (self._validate(X, reset=False) - self.mean_) @ self.components_.T
        if self.n_components_ == 0:
            _fit.caution(
                "there is no non-Gaussian source, so the result has no columns; a number for"
                " n_components extracts the least Gaussian directions regardless",
                "no-sources", "n_components",
            )
        return sources

    def inverse_transform(self, X: ArrayLike, copy: bool = True) -> Floats:
        """Return the part of the data that these sources make up, with the mean."""
        validation.check_is_fitted(self, "components_")
        sources = validation.check_array(X, dtype=_DTYPES, ensure_min_features=0)
        data: Floats = sources @ self.mixing_.T + self.mean_
        return data

    def save(
        self,
        folder: Folder,
        X: ArrayLike,
        *,
        name: str = "data",
        format: Literal["csv", "npy", "mat"] = "csv",
        overwrite: bool = False,
    ) -> Path:
        """Write a result folder as the command does, and return the path of its report.

        X is the data that was fitted, which the model does not keep. ``name`` is what the report
        calls it, and ``format`` that of the matrices. ``overwrite`` replaces an earlier result.
        """
        return KeptFit(
            self._described(),
            self.mean_,
            np.vstack([self.components_, self._noise_unmixing]),
            np.hstack([self.mixing_, self._noise_mixing]),
            self.n_components_,
            self._validate(X, reset=False),
            getattr(self, "feature_names_in_", ()),
            {"rate": self.rate, "epoch_length": self.epoch_length},
        ).save(folder, name, format, overwrite)

    def summary(self) -> Summary:
        """Return the count, the leading sources and the suggestions, to print or display."""
        return Summary(self._described(), self.suggestions_, self._trust)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, str]:
        """A notebook shows the summary of a fitted model below scikit-learn's own diagram."""
        bundle: dict[str, str] = super()._repr_mimebundle_(**options)
        if "text/html" in bundle and hasattr(self, "_description"):
            bundle["text/html"] += self.summary()._repr_html_()
        return bundle

    def _keep(
        self, description: str, mean: Floats, unmixing: Floats, mixing: Floats, count: int
    ) -> None:
        """Take all r components. Only a result folder needs those of the noise."""
        self._description = description
        self.n_components_, self.rank_ = count, len(unmixing)
        self.mean_ = mean
        self.components_, self._noise_unmixing = unmixing[:count].copy(), unmixing[count:].copy()
        self.mixing_, self._noise_mixing = mixing[:, :count].copy(), mixing[:, count:].copy()

    def _described(self) -> str:
        validation.check_is_fitted(self, "components_")
        if not hasattr(self, "_description"):
            raise ValueError("this model was pickled by lngca 0.1.0, which kept less; fit it again")
        return self._description

    @property
    def _n_features_out(self) -> int:
        return self.n_components_

    def _validate(self, X: ArrayLike, **checks: Any) -> Floats:
        # The method became a function in scikit-learn 1.6.
        validate = getattr(validation, "validate_data", None) or BaseEstimator._validate_data
        data: Floats = validate(self, X, dtype=_DTYPES, **checks)
        return data

    def _check_fastica_parameters(self) -> None:
        count = self.n_components
        if not (count is None or count == "auto" or isinstance(count, Integral)):
            raise ValueError(f"n_components must be an integer, 'auto' or None, not {count!r}")
        if self.algorithm != "parallel":
            raise ValueError(f"algorithm must be 'parallel', not {self.algorithm!r}")
        if self.whiten not in ("unit-variance", "arbitrary-variance", True):
            raise ValueError(f"LNGCA always whitens, so whiten cannot be {self.whiten!r}")
        if not isinstance(self.fun, str):
            raise ValueError("fun must be the name of a discrepancy; a callable cannot be used")
        if unknown := set(self.fun_args or ()) - set(_FUN_ARGS):
            raise ValueError(f"unknown fun_args: {', '.join(sorted(unknown))}")
        if self.whiten_solver is not None:
            _fit.caution("whiten_solver has no effect on LNGCA", "option-ignored", "whiten_solver")
        if self.whiten == "arbitrary-variance":
            _fit.caution(
                "whiten='arbitrary-variance' has no effect: the sources have variance 1, where"
                " FastICA's would have 1/n_samples",
                "option-ignored", "whiten",
            )

    def _options(self) -> dict[str, object]:
        return {
            **{name: getattr(self, name) for name in _plain_options()},
            **{_FUN_ARGS[name]: value for name, value in (self.fun_args or {}).items()},
            "components": "all" if self.n_components is None else self.n_components,
            "discrepancy": "kurt" if self.fun == "cube" else self.fun,
            "max_iterations": self.max_iter,
            "tolerance": self.tol,
            "seed": _fit.seed_of(self.random_state),
            "threads": None if self.n_jobs is None else effective_n_jobs(self.n_jobs),
        }


def _plain_options() -> list[str]:
    """Return the options that are parameters of LNGCA under their own names."""
    parameters = inspect.signature(LNGCA.__init__).parameters
    return [name for name in _fit.option_names() if name in parameters]


def _parameters() -> dict[str, str]:
    """Return what a user of LNGCA writes for each option."""
    return {
        **{name: name for name in _plain_options()},
        **{name: f"fun_args[{key!r}]" for key, name in _FUN_ARGS.items()},
        **_RENAMED,
    }
