"""The allometric relation of weight to length."""

from typing import Any

import numpy as np
import pandas as pd

from riverstock.data.columns import Array, numeric_columns
from riverstock.fitting.curve import Curve
from riverstock.fitting.curve_fit import fit_curve
from riverstock.fitting.fit import Fit


def power(length: Any, a: Any, b: Any) -> Any:
    return a * length**b


def _exponents(*_: Array) -> dict[str, Array]:
    return {"b": np.array([3.0])}


# `a` is the weight at unit length, far outside the data, so a wide interval for it is no fault.
CURVE = Curve("length-weight", power, ("a", "b"), frozenset("a"), _exponents, frozenset("a"))


def fit_length_weight(data: pd.DataFrame, *, length: str, weight: str) -> Fit:
    """Fit weight = a length^b by least squares on logarithms.

    There is no bias correction, so the curve is median weight. For the mean, multiply by
    exp(sigma^2 / 2), with sigma from the fit's `statistics`.

    Parameters
    ----------
    data
        One row for each fish. Rows with a missing value are dropped and counted.
    length, weight
        Column names, in any units.
    """
    columns = numeric_columns(data, {"length": length, "weight": weight})
    for argument in ("length", "weight"):
        columns.require(argument, columns[argument] > 0, "be above zero")
    fit = fit_curve(CURVE, columns, x="length", y="weight", errors="lognormal")
    lower, upper = fit.confint().loc["b"]
    if upper - lower > 1:
        fit.warnings.append(
            f"The data barely determine b: its 95% interval runs from {lower:.3g} to {upper:.3g}."
        )
    elif upper < 2 or lower > 4:
        fit.warnings.append("b is far from the 2.5 to 3.5 usual in fish. Check the two columns.")
    return fit
