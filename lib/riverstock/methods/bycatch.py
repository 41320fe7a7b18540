"""A fleet's bycatch, predicted from its observed trips by a quasi-Poisson model."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import gammaln, stdtrit, xlogy

from riverstock.data.columns import Array, find_column, numeric_columns
from riverstock.fitting.intervals import tail_probabilities
from riverstock.methods.bycatch_design import Design, Term, factor_table

FEW_TRIPS_WITH_TAKES = 10


@dataclass(frozen=True, eq=False, repr=False)
class Bycatch:
    """A fleet's estimated bycatch. Get one from `estimate_bycatch`.

    Attributes
    ----------
    totals
        For each group, or for ``"all"``: `trips`, `estimate`, `se`, `lower` and `upper`.
    selection
        For each candidate, best first: `parameters` (with the dispersion), `qaicc` and `delta`.
    model
        The name of the candidate with the least QAICc.
    params, covariance
        Its coefficients on the log scale, and their covariance.
    dispersion
        Its Pearson chi-square over its residual degrees of freedom.
    n, dropped
        Observed trips used, and those left out for a missing value.
    warnings
        Reasons to distrust the estimate, in plain sentences.
    """

    totals: pd.DataFrame
    selection: pd.DataFrame
    model: str
    params: pd.Series
    covariance: pd.DataFrame
    dispersion: float
    n: int
    dropped: int
    warnings: list[str]

    def __repr__(self) -> str:
        title = f"Bycatch by model {self.model!r}; {self.n} trips used; {self.dropped} dropped"
        return "\n".join([title, self.totals.to_string(), *self.warnings])


@dataclass(frozen=True)
class _Candidate:
    design: Design
    beta: Array
    unscaled_covariance: Array
    log_likelihood: float
    dispersion: float
    df: int
    separated: pd.DataFrame


def estimate_bycatch(
    data: pd.DataFrame,
    *,
    takes: str,
    fleet: pd.DataFrame,
    models: Mapping[str, Sequence[Term]],
    by: str | None = None,
    level: float = 0.95,
) -> Bycatch:
    """Choose a quasi-Poisson model of takes per trip by QAICc, and sum it over a fleet.

    The standard error is that of the expected total, by the delta method. It leaves out the
    choice of model and the scatter of actual takes about their expectation. Intervals use
    Student's t. Memory is linear in the number of trips.

    Parameters
    ----------
    data
        One row for each observed trip. Rows with a missing value are dropped and counted.
    takes
        The column of `data` that holds the number caught.
    fleet
        One row for each trip of the fleet, observed or not, with the models' columns.
    models
        Candidates by name, each a list of terms. A term is a column, always treated as a
        factor, or a tuple of columns for their main effects and interactions:
        ``{"constant": [], "yearly": ["quarter", ("fishery", "year")]}``. QAICc uses the
        dispersion of the candidate with most coefficients, or 1 if that is greater.
    by
        A column of `fleet`, such as the year, for which to give separate totals.
    level
        The confidence level of the intervals.
    """
    tail = tail_probabilities(level)[1]
    if not isinstance(models, Mapping) or not models:
        raise TypeError("`models` must be a dict of named lists of columns: {'a': ['year']}.")
    terms = {name: Design.expand(name, listed) for name, listed in models.items()}
    factors = list(dict.fromkeys(f for model in terms.values() for term in model for f in term))
    counts = numeric_columns(data.reset_index(drop=True), {"takes": takes})
    counts.require("takes", counts["takes"] >= 0, "not be negative")
    observed = factor_table(data, factors, "data").iloc[counts.values.index]
    complete = observed.notna().all(axis=1).to_numpy()
    observed, y = observed[complete], counts["takes"][complete]
    if not y.any():
        raise ValueError(f"None of the {len(y)} usable observed trips has a take to fit.")

    fits = {
        name: _fit(name, Design.of(observed, model), observed, y) for name, model in terms.items()
    }
    selection = _qaicc(fits, len(y))
    name = selection.index[0]
    best = fits[name]
    covariance = best.dispersion * best.unscaled_covariance
    totals = _totals(best, covariance, fleet, by)
    reach = stdtrit(best.df, tail) * totals.se
    totals = totals.assign(lower=totals.estimate - reach, upper=totals.estimate + reach)

    notes = []
    if len(best.separated):
        notes.append(
            f"Separation: no takes were seen for {Design.describe(best.separated)}, and model "
            f"{name!r} predicts none there with no error. The standard error is too small; "
            "merge levels or drop a term."
        )
    if (positive := np.count_nonzero(y)) < FEW_TRIPS_WITH_TAKES:
        notes.append(f"Only {positive} observed trips have takes, too few to trust the interval.")
    names = best.design.names
    return Bycatch(
        totals,
        selection,
        name,
        pd.Series(best.beta, index=names),
        pd.DataFrame(covariance, index=names, columns=names),
        best.dispersion,
        len(y),
        len(data) - len(y),
        notes,
    )


def _fit(name: str, design: Design, observed: pd.DataFrame, y: Array) -> _Candidate:
    from statsmodels.genmod.families import Poisson
    from statsmodels.genmod.generalized_linear_model import GLM

    size = len(design.names)
    if len(y) < size + 3:
        raise ValueError(
            f"Too few trips: model {name!r} has {size} coefficients, so QAICc needs at least "
            f"{size + 3} observed trips, not {len(y)}."
        )
    # Trips with the same covariates pool into one Poisson count with the same estimates.
    cell, cells = design.cells(observed)
    x, trips = design.matrix(cells), np.bincount(cell)
    pooled = np.bincount(cell, weights=y)
    with warnings.catch_warnings():
        # A model with a coefficient for each cell fits the pooled counts exactly.
        warnings.simplefilter("ignore")
        glm = GLM(pooled, x, family=Poisson(), exposure=trips)
        result: Any = glm.fit(tol=1e-10, maxiter=200, scale=1.0, wls_method="qr")
    if not result.converged:
        raise ValueError(f"Model {name!r} did not converge. Merge levels or drop a term.")
    rate = np.exp(x @ result.params)
    mean, df = rate[cell], len(y) - size
    root = np.linalg.pinv(x * np.sqrt(rate * trips)[:, None])
    return _Candidate(
        design,
        result.params,
        root @ root.T,
        float((xlogy(y, mean) - mean - gammaln(y + 1)).sum()),
        float(((y - mean) ** 2 / mean).sum() / df),
        df,
        cells[(pooled == 0) & (rate * trips < 1e-8)],
    )


def _qaicc(fits: Mapping[str, _Candidate], n: int) -> pd.DataFrame:
    dispersion = max(max(fits.values(), key=lambda fit: len(fit.beta)).dispersion, 1)
    k = pd.Series({name: len(fit.beta) + 1 for name, fit in fits.items()})
    log_likelihood = pd.Series({name: fit.log_likelihood for name, fit in fits.items()})
    qaicc = -2 * log_likelihood / dispersion + 2 * k * n / (n - k - 1)
    table = pd.DataFrame({"parameters": k, "qaicc": qaicc, "delta": qaicc - qaicc.min()})
    return table.sort_values("qaicc", kind="stable").rename_axis("model")


def _totals(
    fit: _Candidate, covariance: Array, fleet: pd.DataFrame, by: str | None
) -> pd.DataFrame:
    """The sum of all elements of (T T') o (X V X') is g' V g, where g = X' T."""
    trips = factor_table(fleet, list(fit.design.levels), "fleet")
    if trips.index.empty:
        raise ValueError("`fleet` has no trips.")
    groups = pd.Series("all", trips.index) if by is None else fleet[find_column(fleet, "by", by)]
    for column in (*(trips[factor] for factor in trips), groups):
        if column.isna().any():
            row = fleet.index[np.argmax(column.isna())]
            raise ValueError(f"Column {column.name!r} of `fleet` is empty in row {row}.")
    cell, cells = fit.design.cells(trips)
    x = fit.design.matrix(cells)
    rate = np.exp(x @ fit.beta)
    rows = {}
    for group, its_cells in pd.Series(cell).groupby(groups.to_numpy()):
        expected = rate * np.bincount(its_cells, minlength=len(cells))
        gradient = x.T @ expected
        variance = max(float(gradient @ covariance @ gradient), 0.0)
        rows[group] = len(its_cells), expected.sum(), np.sqrt(variance)
    totals = pd.DataFrame(rows.values(), list(rows), ["trips", "estimate", "se"])
    return totals.rename_axis(by)
