"""Fit a curve to two columns of a table, and say how well the data determine it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from riverstock.data.columns import Array, Columns, choose
from riverstock.fitting.batch import refit_many
from riverstock.fitting.bootstrap import Bootstrap
from riverstock.fitting.curve import Curve
from riverstock.fitting.fit import Fit, Model
from riverstock.fitting.least_squares import Problem, Solution
from riverstock.fitting.progress import progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BATCH_VALUES = 60_000  # resampled at once: enough to keep numpy busy, and still in cache
WIDE_INTERVAL = 10  # upper limit over lower


def fit_curve(
    curve: Curve,
    columns: Columns,
    *,
    x: str,
    y: str,
    errors: str,
    fixed: Mapping[str, float] | None = None,
) -> Fit:
    """Least squares of the column that argument `y` named on the one that `x` named."""
    logged = choose("errors", errors, ("additive", "lognormal")) == "lognormal"
    if logged:
        columns.require(y, columns[y] > 0, 'be above zero with errors="lognormal"')
    distinct_x, group, counts = np.unique(columns[x], return_inverse=True, return_counts=True)
    problem = Problem(curve, distinct_x, counts, logged, _checked_fixed(curve, fixed or {}))
    n, estimated = len(columns), int(problem.free.sum())
    distinct = len(distinct_x)
    if n <= estimated or distinct < estimated:
        raise ValueError(
            f"A {curve.name} curve with {estimated} free parameters needs at least "
            f"{estimated + 1} complete rows and {estimated} different values of `{x}`; "
            f"the data have {n} and {distinct}."
        )
    if not columns[y].any():
        raise ValueError(f"`{y}` is zero in every row of column {columns.names[y]!r}.")
    target = problem.to_fitted_scale(columns[y])
    means = np.bincount(group, target) / counts
    solution = problem.solve(means)
    rss = solution.rss + float(((target - means[group]) ** 2).sum())
    total = float(np.var(target)) * n
    variance = rss / (n - estimated)
    covariance = np.zeros((len(curve.parameters),) * 2)
    covariance[np.ix_(problem.free, problem.free)] = variance * solution.unit_covariance
    with np.errstate(divide="ignore"):
        minus_two_log_likelihood = n * (np.log(2 * np.pi * rss / n) + 1)
    if logged:
        minus_two_log_likelihood += 2 * np.log(columns[y]).sum()  # back to the scale of the data
    names = list(curve.parameters)
    fit = Fit(
        title=f"{curve.name} curve, {errors} errors",
        params=pd.Series(solution.params, index=names, name="estimate"),
        covariance=pd.DataFrame(covariance, index=names, columns=names),
        n=n,
        dropped=columns.dropped,
        data=columns.values,
        converged=solution.solved and solution.determined,
        warnings=[],
        aic=float(minus_two_log_likelihood + 2 * (estimated + 1)),
        deviance=rss,
        residual_df=n - estimated,
        statistics={
            "sigma": float(np.sqrt(variance)),
            "r_squared": 1 - rss / total if total else np.nan,
        },
        _positive=curve.positive,
        _model=CurveModel(problem, group, columns[y], (columns.names[x], columns.names[y])),
    )
    fit.warnings.extend(_doubts(fit, curve, solution))
    return fit


@dataclass(frozen=True)
class CurveModel(Model):
    problem: Problem
    group: Any  # each row's place in problem.x
    y: Array
    labels: tuple[str, str]

    def predict(self, params: pd.Series, x: Any) -> Array:
        return self.problem.curve.function(np.asarray(x, dtype=float), *params)

    def bootstrap(self, fit: Fit, n: int, rng: np.random.Generator) -> Bootstrap:
        """Resample residuals, rescaled for the degrees of freedom that the fit used up."""
        problem, estimates = self.problem, fit.params.to_numpy()
        expected = problem.expected(estimates)
        residuals = problem.to_fitted_scale(self.y) - expected[self.group]
        residuals = (residuals - residuals.mean()) * np.sqrt(fit.n / fit.residual_df)
        first_rows = np.cumsum(problem.counts) - problem.counts
        rows, undetermined = np.empty((n, len(estimates))), 0
        size = max(1, BATCH_VALUES // fit.n)
        for first in progress(range(0, n, size), "Bootstrap"):
            batch = rows[first : first + size]
            drawn: Any = residuals[rng.integers(fit.n, size=(len(batch), fit.n))]
            targets = expected + np.add.reduceat(drawn, first_rows, axis=1) / problem.counts
            batch[:] = refit_many(problem, estimates, targets)
            for row in np.flatnonzero(np.isnan(batch[:, 0])):
                if (solution := self._refit_one(estimates, targets[row])).solved:
                    batch[row] = solution.params
                    undetermined += not solution.determined
        return Bootstrap(pd.DataFrame(rows, columns=fit.params.index), undetermined)

    def _refit_one(self, estimates: Array, target: Array) -> Solution:
        """A warm start can stall on a ridge that a fresh search avoids."""
        warm = self.problem.polish(estimates, target)
        if warm.solved and warm.determined:
            return warm
        try:
            cold = self.problem.solve(target, starts=1)
        except ValueError:
            return warm
        return min(warm, cold, key=lambda solution: (not solution.solved, solution.rss))

    def draw(self, fit: Fit, ax: "Axes") -> None:
        x = self.problem.x[self.group]
        grid = np.linspace(x.min(), x.max(), 200)
        band = fit.derive(lambda params: self.predict(params, grid), log=self.problem.logged)
        size = 5 if len(x) < 100 else 2.5
        ax.plot(x, self.y, "o", color="0.3", markersize=size, fillstyle="none", label="Data")
        name = self.problem.curve.name
        (line,) = ax.plot(grid, band["estimate"], label=name[0].upper() + name[1:])
        if band["se"].notna().all():
            shade: dict[str, Any] = {"color": line.get_color(), "alpha": 0.2, "linewidth": 0}
            ax.fill_between(grid, band["lower"], band["upper"], label="95% interval", **shade)
        # A column name is text, even if it holds dollar signs.
        ax.set_xlabel(str(self.labels[0]), parse_math=False)
        ax.set_ylabel(str(self.labels[1]), parse_math=False)
        ax.legend()


def _checked_fixed(curve: Curve, fixed: Mapping[str, float]) -> dict[str, float]:
    for name, value in fixed.items():
        choose("fixed", name, curve.parameters)
        if not np.isfinite(value) or (name in curve.positive and value <= 0):
            raise ValueError(f"`fixed` gives {name} the impossible value {value}.")
    if len(fixed) == len(curve.parameters):
        raise ValueError("`fixed` leaves no parameter to estimate.")
    return {name: float(value) for name, value in fixed.items()}


def _doubts(fit: Fit, curve: Curve, solution: Solution) -> list[str]:
    if not solution.solved:
        return ["The search did not converge. Do not use these estimates."]
    if not solution.determined:
        return [
            f"The data do not determine the {curve.name} curve: the best fit lies at a limit of "
            "the curve, where very different parameters fit equally well. It can describe these "
            "data, but its parameters mean nothing and have no standard errors."
        ]
    return [
        f"The data barely determine {name}: its 95% interval runs from {lower:.3g} to {upper:.3g}."
        for name, (lower, upper) in fit.confint().iterrows()
        if name in curve.positive - curve.nuisance and upper > WIDE_INTERVAL * lower
    ]
