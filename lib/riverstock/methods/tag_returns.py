"""Fishing and natural mortality from several years of tag returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc, gammaln, xlogy

from riverstock.data.columns import Array, choose, numeric_columns
from riverstock.fitting.bootstrap import Bootstrap
from riverstock.fitting.curve_fit import WIDE_INTERVAL
from riverstock.fitting.fit import Fit, Model
from riverstock.fitting.progress import progress
from riverstock.methods.tag_likelihood import HIGHEST_RATE, Estimate, TagLikelihood
from riverstock.methods.tag_table import TagTable, groups_of, tag_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def fit_tag_returns(
    data: pd.DataFrame,
    *,
    release_year: str,
    released: str,
    recovery_year: str,
    recovered: str,
    reporting_rate: float | None = None,
    m: float | Mapping[Any, float] | None = None,
    f: str = "by_year",
    group: str | None = None,
    shedding: float | Sequence[float] = 0.0,
    observed: str | None = None,
    coverage: str | None = None,
) -> Fit:
    """Fit the instantaneous-rates tag-return model by multinomial maximum likelihood.

    Fish are released at the start of a year and mix at once, fishing goes on all year, and a tag
    is recovered at most once.

    Parameters
    ----------
    data
        One row for each release and recovery year. A row that is left out counts as no
        recoveries, up to the last recovery year in the table.
    release_year, released, recovery_year, recovered
        Column names. `released` repeats the size of the release in each of its rows.
    reporting_rate
        The chance that a caught tag is reported, times any initial tag retention and survival.
        ``None`` estimates it.
    m
        Natural mortality per year: one value, or one for each `group`. ``None`` estimates one.
    f
        ``"by_year"`` or ``"constant"`` fishing mortality.
    group
        A column that separates releases of the same year, such as size class. Groups share F.
    shedding
        Instantaneous rate of tag loss: one value, or values for the first, second, ... year at
        liberty, of which the last holds from then on.
    observed, coverage
        Columns of recoveries from observed effort, where every tag is reported, and of the share
        of effort observed in the recovery year. `recovered` then counts only the rest.

    Returns
    -------
    Fit
        Parameters ``f_1960``, ... or ``f``; ``m`` or ``m_<group>``; and ``reporting_rate``.
        ``predict(rows)`` gives the expected recoveries in rows like those of `data`, with a
        second column for any observed ones. ``bootstrap`` is parametric. The statistic
        ``dispersion`` is Pearson's chi-square per degree of freedom, with cells that expect
        under one tag pooled with the tags never returned. Standard errors do not allow for it.
    """
    if (observed is None) != (coverage is None):
        raise ValueError("`observed` and `coverage` must be given together.")
    names = {"release_year": release_year, "released": released}
    names |= {"recovery_year": recovery_year, "recovered": recovered}
    if observed is not None and coverage is not None:
        names |= {"observed": observed, "coverage": coverage}
    table = tag_table(data, names, group)
    likelihood, labels = _parameterised(table, f, m, reporting_rate, shedding)
    counts = likelihood.counts
    best = min(
        (likelihood.solve(start, counts) for start in likelihood.starts()),
        key=lambda estimate: estimate.cost + 1e-6 * (not estimate.solved),
    )
    covariance = likelihood.covariance(best.params)
    failure = _failure(likelihood, best, covariance, labels)
    if failure:
        covariance[np.ix_(likelihood.free, likelihood.free)] = np.nan
    p, estimated = likelihood.probabilities(best.params), int(likelihood.free.sum())
    log_likelihood = gammaln(table.released + 1).sum() - gammaln(counts + 1).sum()
    log_likelihood += xlogy(counts, p).sum()
    chi_square, cells = _pearson(counts, p * table.released[:, None])
    df = cells - estimated
    fit = Fit(
        title="Instantaneous-rates tag-return model",
        params=pd.Series(best.params, index=labels, name="estimate"),
        covariance=pd.DataFrame(covariance, index=labels, columns=labels),
        n=table.rows,
        dropped=table.dropped,
        converged=not failure,
        warnings=[],
        aic=float(2 * estimated - 2 * log_likelihood),
        deviance=2 * best.cost,
        statistics={"dispersion": chi_square / df if df > 0 else np.nan},
        _positive=frozenset(labels[best.params > 0]),
        _model=TagModel(likelihood),
    )
    fit.warnings.extend([failure] if failure else _doubts(fit, likelihood))
    if df > 0 and chdtrc(df, chi_square) < 0.01:
        fit.warnings.append(
            f"The returns vary {chi_square / df:.1f} times as much as the model allows, so the "
            "standard errors are too small or the model is wrong."
        )
    return fit


@dataclass(frozen=True)
class TagModel(Model):
    likelihood: TagLikelihood

    def expected(self, params: pd.Series) -> Array:
        table = self.likelihood.table
        p = self.likelihood.probabilities(params.to_numpy())[:, :-1]
        return (p * table.released[:, None]).reshape(table.returns.shape)

    def predict(self, params: pd.Series, x: Any) -> Array:
        table = self.likelihood.table
        dating = {name: table.names[name] for name in ("release_year", "recovery_year")}
        dates = numeric_columns(x, dating, drop_missing=False)
        keys = [groups_of(x, table.names.get("group")), dates["release_year"]]
        release = table.releases.get_indexer(pd.MultiIndex.from_arrays(keys))
        year = pd.Index(table.years).get_indexer(dates["recovery_year"])
        dates.require("release_year", release >= 0, "be that of a fitted release")
        dates.require("recovery_year", year >= 0, "be a fitted year")
        expected = self.expected(params)[release, year]
        return expected if "observed" in table.names else expected[:, 0]

    def bootstrap(self, fit: Fit, n: int, rng: np.random.Generator) -> Bootstrap:
        """Draw the fate of every release from the fitted multinomial."""
        likelihood, estimates = self.likelihood, fit.params.to_numpy()
        p, released = likelihood.probabilities(estimates), likelihood.table.released.astype(int)
        rows, undetermined = np.full((n, len(estimates)), np.nan), 0
        for row in progress(rows, "Bootstrap"):
            refit = likelihood.solve(estimates, rng.multinomial(released, p).astype(float))
            if refit.solved:
                row[:] = refit.params
                runaway = refit.params[likelihood.at_bound(refit.params)] > HIGHEST_RATE / 2
                undetermined += bool(runaway.any() or likelihood.confounded(refit.params).any())
        return Bootstrap(pd.DataFrame(rows, columns=fit.params.index), undetermined)

    def draw(self, fit: Fit, ax: "Axes") -> None:
        table = self.likelihood.table
        band = fit.derive(lambda params: self.expected(params).sum(axis=(0, 2)), log=True)
        totals = table.returns.sum(axis=(0, 2))
        ax.plot(table.years, totals, "o", color="0.15", fillstyle="none", label="Data")
        (line,) = ax.plot(table.years, band["estimate"], label="Expected")
        if band["se"].notna().all():
            shade: dict[str, Any] = {"color": line.get_color(), "alpha": 0.2, "linewidth": 0}
            ax.fill_between(table.years, band.lower, band.upper, label="95% interval", **shade)
        ax.locator_params(axis="x", integer=True)
        ax.set(xlabel="Recovery year", ylabel="Tags recovered")
        ax.legend()


def _parameterised(
    table: TagTable, f: str, m: Any, reporting_rate: float | None, shedding: Any
) -> tuple[TagLikelihood, pd.Index]:
    by_year = choose("f", f, ("by_year", "constant")) == "by_year"
    fishing = pd.Index([f"f_{year:.0f}" if by_year else "f" for year in table.years])
    groups = table.releases.get_level_values(0)
    fixed = dict.fromkeys(fishing, np.nan)
    if isinstance(m, Mapping):
        if "group" not in table.names or not set(groups) <= set(m):
            raise ValueError("`m` must be one number, or give one for every value of `group`.")
        natural = [f"m_{group}" for group in groups]
        fixed |= {f"m_{group}": _rates("m", m[group]).item() for group in groups}
    else:
        natural = ["m"] * len(groups)
        fixed["m"] = np.nan if m is None else _rates("m", m).item()
    if reporting_rate is not None and not 0 < reporting_rate <= 1:
        raise ValueError(f"`reporting_rate` must be above 0 and at most 1, not {reporting_rate}.")
    fixed["reporting_rate"] = np.nan if reporting_rate is None else reporting_rate
    labels = pd.Index(list(fixed))
    positions = labels.get_indexer(fishing), labels.get_indexer(natural)
    values = np.array(list(fixed.values()))
    return TagLikelihood(table, *positions, _rates("shedding", shedding), values), labels


def _rates(argument: str, value: Any) -> Array:
    rates = np.ravel(value)
    numbers = rates.dtype.kind in "iuf" and (rates.size == 1 or argument == "shedding")
    if not (numbers and rates.size and ((rates >= 0) & (rates < HIGHEST_RATE)).all()):
        raise ValueError(
            f"`{argument}` must be a rate per year, from 0 to {HIGHEST_RATE:g}, not {value!r}."
        )
    return rates.astype(float)


def _pearson(counts: Array, expected: Array) -> tuple[float, int]:
    kept = expected >= 1
    kept[:, -1] = False
    seen, due = (np.append(x[kept], (x * ~kept).sum(axis=1)) for x in (counts, expected))
    return float(((seen - due)[due > 0] ** 2 / due[due > 0]).sum()), int(kept.sum())


def _failure(likelihood: TagLikelihood, best: Estimate, covariance: Array, labels: pd.Index) -> str:
    bound = likelihood.at_bound(best.params)
    if (confounded := likelihood.confounded(best.params)).any():
        return (
            f"The data do not determine {', '.join(labels[confounded])}: they are confounded, and "
            'other values fit equally well. Fix `reporting_rate` or `m`, or use f="constant".'
        )
    if (runaway := bound & (best.params > HIGHEST_RATE / 2)).any():
        return (
            f"The estimate of {', '.join(labels[runaway])} ran to its bound of {HIGHEST_RATE:g} "
            "per year. More tags may have come back than `reporting_rate` allows."
        )
    if not best.solved or np.isnan(np.diag(covariance)[~bound]).any():
        return "The search did not converge. Do not use these estimates."
    return ""


def _doubts(fit: Fit, likelihood: TagLikelihood) -> list[str]:
    doubts = [
        f"The estimate of {name} is at its bound of {value:.0f}. It has no standard error, and "
        "the others take it as known."
        for name, value in fit.params[likelihood.at_bound(fit.params.to_numpy())].items()
    ]
    for name, (lower, upper) in fit.confint().iterrows():
        if upper > WIDE_INTERVAL * lower or (name == "reporting_rate" and upper > 1):
            doubts.append(
                f"The data barely determine {name}: its 95% interval runs from {lower:.3g} to "
                f"{upper:.3g}."
            )
    return doubts
