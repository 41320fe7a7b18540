"""Stock-recruit curves, their fit and their steepness."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riverstock.data.columns import Array, choose, numeric_columns
from riverstock.fitting.curve import Curve
from riverstock.fitting.curve_fit import CurveModel, fit_curve
from riverstock.fitting.fit import Fit


def ricker(spawners: Any, a: Any, b: Any) -> Any:
    return a * spawners * np.exp(-b * spawners)


def beverton_holt(spawners: Any, a: Any, b: Any) -> Any:
    return a * spawners / (1 + b * spawners)


def shepherd(spawners: Any, a: Any, k: Any, beta: Any) -> Any:
    return a * spawners / (1 + (spawners / k) ** beta)


def _thresholds(spawners: Array, _: Array) -> dict[str, Array]:
    k = np.geomspace(spawners.min() / 3, spawners.max() * 3, 30)
    return {"k": k, "beta": np.geomspace(0.4, 15, 14)}


def _bends(spawners: Array, _: Array) -> dict[str, Array]:
    return {"b": np.geomspace(0.01, 1000, 40) / spawners.max()}


CURVES = {
    # Ricker's b may come out negative: that is how data without density dependence say so.
    "ricker": Curve("Ricker", ricker, ("a", "b"), frozenset("a"), _bends),
    "beverton_holt": Curve("Beverton-Holt", beverton_holt, ("a", "b"), frozenset("ab"), _bends),
    "shepherd": Curve(
        "Shepherd", shepherd, ("a", "k", "beta"), frozenset({"a", "k", "beta"}), _thresholds
    ),
}


def fit_stock_recruit(
    data: pd.DataFrame,
    *,
    spawners: str,
    recruits: str,
    model: str,
    errors: str = "lognormal",
    fixed: Mapping[str, float] | None = None,
) -> Fit:
    """Fit a stock-recruit curve by least squares.

    Parameters
    ----------
    data
        One row for each year class, with recruits beside the spawners that produced them.
        Rows with a missing value are dropped and counted.
    spawners, recruits
        Column names, in any units.
    model
        ``"ricker"``, a S exp(-b S); ``"beverton_holt"``, a S / (1 + b S); or ``"shepherd"``,
        a S / (1 + (S / k)^beta).
    errors
        ``"lognormal"`` fits logarithms, with no bias correction, so the curve is median
        recruitment. ``"additive"`` fits recruits as they are.
    fixed
        Parameters to hold at a value, such as ``{"a": 2.0}``.
    """
    curve = CURVES[choose("model", model, CURVES)]
    columns = numeric_columns(data, {"spawners": spawners, "recruits": recruits})
    columns.require("spawners", columns["spawners"] > 0, "be above zero")
    columns.require("recruits", columns["recruits"] >= 0, "not be negative")
    fit = fit_curve(curve, columns, x="spawners", y="recruits", errors=errors, fixed=fixed)
    if model == "ricker" and fit.se["b"] > 0 and fit.confint().loc["b", "lower"] <= 0:
        fit.warnings.append(
            "The data do not show density dependence: the 95% interval of b reaches below zero."
        )
    return fit


def model_of(fit: Fit) -> str:
    """The `model` with which `fit_stock_recruit` made a fit."""
    for model, curve in CURVES.items():
        if isinstance(fit._model, CurveModel) and fit._model.problem.curve == curve:
            return model
    raise ValueError(f"A stock-recruit fit is needed, not this: {fit.title}.")


def steepness(compensation_ratio: ArrayLike, *, model: str) -> Array:
    """Recruitment at a fifth of the unfished spawning stock, as a share of unfished recruitment.

    Parameters
    ----------
    compensation_ratio
        The curve's slope at the origin, `a`, times unfished spawners per recruit.
    model
        ``"ricker"`` or ``"beverton_holt"``. Only Ricker steepness can exceed 1.
    """
    ratio = np.asarray(compensation_ratio, dtype=float)
    if (ratio < 0).any():
        raise ValueError("`compensation_ratio` must not be negative.")
    if choose("model", model, ("ricker", "beverton_holt")) == "ricker":
        return 0.2 * ratio**0.8
    return 1 - 4 / (4 + ratio)
