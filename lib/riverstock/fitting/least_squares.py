"""Find the least-squares parameters of a curve, from no starting values."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from riverstock.data.columns import Array
from riverstock.fitting.curve import Curve

COMPLEX_STEP = 1e-30
STARTS_POLISHED = 4
ROWS_FOR_STARTS = 2000
# Below this ratio of singular values, some mix of parameters has no effect on the curve.
SINGULAR = 1e-6
LOG_LIMIT = 250.0


@dataclass(frozen=True)
class Solution:
    params: Array
    rss: float
    solved: bool
    unit_covariance: Array  # of the free parameters, per unit residual variance; NaN if singular

    @property
    def determined(self) -> bool:
        return bool(np.isfinite(self.unit_covariance).all())


@dataclass(frozen=True)
class Problem:
    """A curve, the x at which it was observed, and the scale on which residuals are squared."""

    curve: Curve
    x: Array
    logged: bool
    fixed: Mapping[str, float]

    @cached_property
    def free(self) -> Any:
        return np.array([name not in self.fixed for name in self.curve.parameters])

    @cached_property
    def positive(self) -> Any:
        return np.array([name in self.curve.positive for name in self.curve.parameters])[self.free]

    def to_fitted_scale(self, y: Any) -> Any:
        return np.log(y) if self.logged else y

    def expected(self, params: Any) -> Any:
        return self.to_fitted_scale(self.curve.function(self.x, *params))

    def solve(self, y: Array) -> Solution:
        """Polish the best few points of a grid, and keep the best result."""
        target = self.to_fitted_scale(y)
        with np.errstate(all="ignore"):
            starts = self._starts(y)
        solutions = [self.polish(start, target) for start in starts]
        if not solutions:
            raise ValueError(f"No {self.curve.name} curve can be computed at these data.")
        return min(solutions, key=lambda solution: solution.rss)

    def polish(self, start: Array, target: Array) -> Solution:
        """Levenberg-Marquardt from `start`, with positive parameters on the log scale."""
        free, positive = self.free, self.positive
        size = float(np.std(target)) or 1.0

        def natural(working: Any) -> Any:
            params = start.astype(working.dtype)
            held = working - working.real + np.clip(working.real, -LOG_LIMIT, LOG_LIMIT)
            params[free] = np.where(positive, np.exp(held), working)
            return params

        def residuals(working: Array) -> Array:
            errors = (self.expected(natural(working)) - target) / size
            return np.nan_to_num(errors, nan=1e30, posinf=1e30, neginf=-1e30)

        def jacobian(working: Array) -> Array:
            nudged = working + 1j * COMPLEX_STEP * np.eye(len(working))
            slopes = [self.expected(natural(row)).imag for row in nudged]
            return np.nan_to_num(
                np.column_stack(slopes) / (COMPLEX_STEP * size), posinf=0, neginf=0
            )

        with np.errstate(all="ignore"):
            first = np.where(positive, np.log(start[free]), start[free])
            found = least_squares(
                residuals, first, jacobian, method="lm", x_scale="jac", ftol=1e-13, xtol=1e-12
            )
            params = natural(found.x)
            covariance = _inverse_information(jacobian(found.x), positive) / size**2
            stretch = np.where(positive, params[free], 1.0)
            covariance *= np.outer(stretch, stretch)
        # A search that runs out of steps along a flat ridge has still found the best curve.
        solved = found.cost < 1e30 and (found.success or not np.isfinite(covariance).all())
        return Solution(params, 2 * found.cost * size**2, bool(solved), covariance)

    def _starts(self, y: Array) -> list[Array]:
        thinned = np.argsort(self.x, kind="stable")[:: max(1, len(y) // ROWS_FOR_STARTS)]
        x, y = self.x[thinned], y[thinned]
        scale_name, *shape_names = self.curve.parameters
        held = {name: np.array([value]) for name, value in self.fixed.items()}
        options = {**self.curve.shapes(x, y), **held}
        shapes = np.array(list(itertools.product(*(options[name] for name in shape_names))))
        unit = self.curve.function(x, 1.0, *shapes.T[:, :, None])
        if scale_name in self.fixed:
            scale = np.full(len(shapes), self.fixed[scale_name])
        elif self.logged:
            scale = np.exp(np.log(y / unit).mean(axis=1))
        else:
            scale = (unit @ y) / (unit**2).sum(axis=1)
        errors = self.to_fitted_scale(scale[:, None] * unit) - self.to_fitted_scale(y)
        rss = np.where(scale > 0, (errors**2).sum(axis=1), np.nan)
        best = [row for row in np.argsort(rss)[:STARTS_POLISHED] if np.isfinite(rss[row])]
        return [np.array([scale[row], *shapes[row]]) for row in best]


def _inverse_information(jacobian: Array, logged: Any) -> Array:
    """(J'J)^-1, judged for rank in a way that does not depend on the units of the data."""
    lengths = np.linalg.norm(jacobian, axis=0)
    # A log parameter has no units, so a vanishing column means that it has run to a limit.
    if not np.isfinite(lengths).all() or (lengths <= np.where(logged, SINGULAR, 0)).any():
        return np.full((len(lengths),) * 2, np.nan)
    _, singular, rotation = np.linalg.svd(jacobian / lengths, full_matrices=False)
    if singular[-1] < SINGULAR * singular[0]:
        return np.full((len(lengths),) * 2, np.nan)
    return (rotation.T / singular**2) @ rotation / np.outer(lengths, lengths)
