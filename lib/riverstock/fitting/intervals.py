"""Pieces shared by every kind of interval."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from riverstock.data.columns import Array


def tail_probabilities(level: float) -> tuple[float, float]:
    if not 0 < level < 1:
        raise ValueError(f"`level` must lie between 0 and 1, such as 0.95, not {level}.")
    return (1 - level) / 2, (1 + level) / 2


def delta_method(
    quantity: Callable[[pd.Series], ArrayLike], params: pd.Series, covariance: pd.DataFrame
) -> Array:
    """Standard errors of a function of the parameters, by central differences."""
    se = np.sqrt(np.diag(covariance))
    if not np.isfinite(se).all():
        return np.full(np.shape(quantity(params)), np.nan)
    sizes = np.abs(params.to_numpy())
    steps = 1e-4 * np.where(sizes > 1e-4 * se, np.minimum(se, sizes), se)
    gradient = np.array(
        [
            np.subtract(quantity(params + shift), quantity(params - shift)) / (2 * (step or 1.0))
            for step, shift in zip(steps, np.diag(steps), strict=True)
        ]
    )
    variance = np.einsum("i...,ij,j...->...", gradient, covariance.to_numpy(), gradient)
    return np.sqrt(np.maximum(variance, 0))
