"""Gillnet selectivity by Millar's SELECT method."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import chdtrc, gammaln, softmax, xlogy

from riverstock.data.columns import Array, choose, numeric_columns
from riverstock.fitting.bootstrap import Bootstrap
from riverstock.fitting.fit import Fit, Model
from riverstock.fitting.progress import progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CURVES = ("lognormal", "normal_location", "normal_scale", "gamma")
NAMES = ["mode", "spread"]


def fit_selectivity(
    data: pd.DataFrame,
    *,
    length: str,
    mesh: str,
    catch: str,
    curve: str = "lognormal",
    fishing_power: str = "equal",
) -> Fit:
    """Fit selection curves to Poisson catches in meshes that were fished with equal effort.

    Parameters
    ----------
    data
        The number caught, by length class and mesh. Repeated rows are added up, and a pair of
        length and mesh with no row is a zero catch. Rows with a missing value are dropped and
        counted; a missing catch is unknown, not zero.
    length, mesh, catch
        Column names. Length and mesh may each be in any unit.
    curve
        ``"normal_location"`` has the same spread in every mesh. In ``"lognormal"``,
        ``"normal_scale"`` and ``"gamma"`` it grows with the mesh, as the mode does in all four.
    fishing_power
        The height of each curve: ``"equal"``, or proportional to ``"mesh"``.

    Returns
    -------
    Fit
        The `mode` and `spread` (standard deviation) of the smallest mesh's curve, in the unit of
        length, and the `deviance`. `predict` gives selectivity, 1 at the mode, from lengths (for
        the smallest mesh) or from a table with the length and mesh columns.
    """
    choose("curve", curve, CURVES)
    choose("fishing_power", fishing_power, ("equal", "mesh"))
    table = catch_table(data, length, mesh, catch)
    model = Select(curve, fishing_power, table)
    estimates, covariance, expected = model.solve()
    counts, known = table.counts, table.known
    deviance = float(2 * xlogy(counts, counts / np.maximum(expected, 1e-300)).sum())
    log_likelihood = (xlogy(counts, expected) - expected - gammaln(counts + 1)).sum()
    estimated = len(counts) + 2
    df = int(known.sum()) - estimated
    converged = bool(np.isfinite(covariance).all())
    fit = Fit(
        title=f"SELECT, {curve} curve, {fishing_power} fishing power",
        params=pd.Series(estimates, index=NAMES, name="estimate"),
        covariance=pd.DataFrame(covariance, index=NAMES, columns=NAMES),
        n=len(data) - table.dropped,
        dropped=table.dropped,
        converged=converged,
        warnings=[],
        aic=float(2 * (estimated - log_likelihood)),
        deviance=deviance,
        statistics={"deviance": deviance, "deviance_df": df},
        _positive=frozenset(NAMES),
        _model=model,
    )
    if not converged:
        fit.warnings.append(
            "The data do not determine a selection curve with a peak. The meshes must overlap in "
            "the lengths that they catch, and larger meshes must catch longer fish."
        )
        return fit
    if (counts % 1).any():
        fit.warnings.append(
            "The catches are not counts, so the standard errors, deviance and AIC mean nothing."
        )
    elif df > 0 and chdtrc(df, deviance) < 0.01:
        fit.warnings.append(
            f"The deviance is {deviance:.4g} on {df} degrees of freedom: the curve fits poorly or "
            f"the catches are clumped. Standard errors may be {np.sqrt(deviance / df):.1f} times "
            "too small."
        )
    for name, (lower, upper) in fit.confint().iterrows():
        if upper > 10 * lower:
            fit.warnings.append(f"The data barely determine {name}: {lower:.3g} to {upper:.3g}.")
    return fit


@dataclass(frozen=True)
class CatchTable:
    """Catches with a row for each length at which fish were caught and a column for each mesh."""

    lengths: Array
    meshes: Array
    counts: Array
    known: Any
    labels: tuple[str, str]
    dropped: int


def catch_table(data: pd.DataFrame, length: str, mesh: str, catch: str) -> CatchTable:
    columns = numeric_columns(data, {"length": length, "mesh": mesh, "catch": catch})
    columns.require("length", columns["length"] > 0, "be above zero")
    columns.require("mesh", columns["mesh"] > 0, "be above zero")
    columns.require("catch", columns["catch"] >= 0, "not be negative")
    lengths, row = np.unique(columns["length"], return_inverse=True)
    meshes, column = np.unique(columns["mesh"], return_inverse=True)
    counts = np.zeros((len(lengths), len(meshes)))
    np.add.at(counts, (row, column), columns["catch"])
    known = np.ones(counts.shape, dtype=bool)
    if columns.dropped:
        listed = numeric_columns(data, {"length": length, "mesh": mesh})
        complete = set(zip(columns["length"], columns["mesh"], strict=True))
        for size, net in set(zip(listed["length"], listed["mesh"], strict=True)) - complete:
            known[np.ix_(lengths == size, meshes == net)] = False
    caught = counts.any(axis=1)
    if counts.any(axis=0).sum() < 2 or caught.sum() < 3:
        raise ValueError(
            "Selectivity needs fish in at least 2 sizes of `mesh` and 3 classes of `length`; "
            f"the data have {counts.any(axis=0).sum()} and {caught.sum()}."
        )
    labels = columns.names["length"], columns.names["mesh"]
    return CatchTable(
        lengths[caught], meshes, counts[caught], known[caught], labels, columns.dropped
    )


def selection(curve: str, length: Any, ratio: Any, mode: float, spread: float) -> Array:
    """Selectivity of a mesh `ratio` times the smallest, whose curve has `mode` and `spread`."""
    if curve == "normal_location":
        return np.exp(-0.5 * ((length - mode * ratio) / spread) ** 2)
    x, cv = length / (ratio * mode), spread / mode
    if curve == "normal_scale" or np.isnan(cv):
        return np.exp(-0.5 * ((x - 1) / cv) ** 2)
    with np.errstate(divide="ignore"):
        log_x = np.log(x)
    if curve == "gamma":
        return np.exp(2 / (np.sqrt(1 + 4 * cv**2) - 1) * (log_x - x + 1))
    variance = brentq(lambda v: np.exp(3 * v) * np.expm1(v) - cv**2, 0, np.log1p(cv**2), xtol=1e-18)
    return np.exp(-0.5 * log_x**2 / variance)


def _terms(curve: str, length: Array, ratio: Array) -> Array:
    """Each curve is log-linear in two terms, apart from a function of length alone."""
    x = length / ratio
    terms = {
        "normal_location": (length * ratio, ratio**2),
        "normal_scale": (x, x**2),
        "gamma": (np.log(x), x),
        "lognormal": (np.log(x), np.log(x) ** 2),
    }
    return np.stack(np.broadcast_arrays(*terms[curve]), axis=-1)


def _mode_and_spread(curve: str, first: Any, second: Any) -> Any:
    if curve == "normal_location":
        return np.array([-2 * second / first, np.sqrt(-2 * second / first**2)])
    if curve == "gamma":
        return np.array([-first / second, -np.sqrt(first + 1) / second])
    variance = -0.5 / second
    if curve == "normal_scale":
        return np.array([first * variance, np.sqrt(variance)])
    mode = np.exp(first * variance)
    return np.array([mode, mode * np.sqrt(np.exp(3 * variance) * (np.exp(variance) - 1))])


@dataclass(frozen=True)
class Select(Model):
    curve: str
    fishing_power: str
    table: CatchTable

    def solve(self) -> tuple[Array, Array, Array]:
        """Estimates, covariance and expected catches, by Newton's method.

        Given its total, a length class is multinomial among the meshes. That removes the unknown
        numbers at length, and leaves a concave log-likelihood in two coefficients.
        """
        table, counts = self.table, self.table.counts
        totals, unit = counts.sum(axis=1, keepdims=True), np.median(table.lengths)
        ratio = table.meshes / table.meshes[0]
        terms = _terms(self.curve, table.lengths[:, None] / unit, ratio)
        offset = np.where(table.known, np.log(ratio) * (self.fishing_power == "mesh"), -np.inf)

        def shares(coefficients: Array) -> Array:
            return softmax(terms @ coefficients + offset, axis=1)

        def height(coefficients: Array) -> float:
            return float(xlogy(counts, shares(coefficients)).sum())

        beta, unknown = np.zeros(2), (np.full(2, np.nan), np.full((2, 2), np.nan))
        for _ in range(100):
            share = shares(beta)
            expected = totals * share
            centred = terms - np.einsum("lm,lmi->li", share, terms)[:, None]
            information = np.einsum("lm,lmi,lmj->ij", expected, centred, centred)
            if np.linalg.eigvalsh(information)[0] <= 1e-13 * counts.sum():
                return *unknown, expected
            step = np.linalg.solve(information, np.einsum("lm,lmi->i", counts - expected, centred))
            if np.abs(step).max() < 1e-8 * (1 + np.abs(beta).max()):
                break
            floor = height(beta) - 1e-10 * counts.sum()
            while height(beta + step) < floor:
                step /= 2
            beta = beta + step
        else:
            return *unknown, expected
        with np.errstate(all="ignore"):
            estimates = unit * _mode_and_spread(self.curve, *beta)
            nudged = [_mode_and_spread(self.curve, *b) for b in beta + 1e-30j * np.eye(2)]
            slopes = unit * np.column_stack(nudged).imag / 1e-30
        if beta[1] >= 0 or not (np.isfinite(estimates) & (estimates > 0)).all():
            return *unknown, expected
        return estimates, slopes @ np.linalg.solve(information, slopes.T), expected

    def predict(self, params: pd.Series, x: Any) -> Array:
        if not isinstance(x, pd.DataFrame):
            return selection(self.curve, np.asarray(x, dtype=float), 1.0, *params)
        names = dict(zip(("length", "mesh"), self.table.labels, strict=True))
        columns = numeric_columns(x, names, drop_missing=False)
        ratio = columns["mesh"] / self.table.meshes[0]
        return selection(self.curve, columns["length"], ratio, *params)

    def bootstrap(self, fit: Fit, n: int, rng: np.random.Generator) -> Bootstrap:
        """Resample the fish."""
        counts = self.table.counts
        if (counts % 1).any():
            raise ValueError("The bootstrap resamples fish, so `catch` must be counts.")
        drawn = rng.multinomial(round(counts.sum()), counts.ravel() / counts.sum(), size=n)
        tables = [replace(self.table, counts=fish.reshape(counts.shape)) for fish in drawn]
        rows = [replace(self, table=table).solve()[0] for table in progress(tables, "Bootstrap")]
        return Bootstrap(pd.DataFrame(rows, columns=NAMES))

    def draw(self, fit: Fit, ax: "Axes") -> None:
        """Each point is a catch over the catch expected if the mesh were fully selective."""
        if not fit.converged:
            raise ValueError(f"There is no curve to plot. {fit.warnings[0]}")
        table = self.table
        ratios = table.meshes / table.meshes[0]
        power = table.known * ratios ** (self.fishing_power == "mesh")
        fitted = selection(self.curve, table.lengths[:, None], ratios, *fit.params)
        with np.errstate(all="ignore"):
            available = table.counts.sum(axis=1) / (power * fitted).sum(axis=1)
            observed = table.counts / (power * available[:, None])
        grid = np.linspace(table.lengths[0], table.lengths[-1], 200)
        for mesh, ratio, points in zip(table.meshes, ratios, observed.T, strict=True):
            band = fit.derive(lambda p, r=ratio: selection(self.curve, grid, r, *p))  # type: ignore[misc]
            (line,) = ax.plot(grid, band["estimate"], label=f"{mesh:g}")
            lower, upper = band["lower"].clip(0, 1), band["upper"].clip(0, 1)
            ax.fill_between(grid, lower, upper, color=line.get_color(), alpha=0.2, linewidth=0)
            ax.plot(table.lengths, points, ".", color=line.get_color())
        ax.set_xlabel(str(table.labels[0]), parse_math=False)
        ax.set_ylabel("Selectivity, with 95% interval")
        legend = ax.legend(title=str(table.labels[1]), loc="upper left", bbox_to_anchor=(1, 1))
        legend.get_title().set_parse_math(False)
