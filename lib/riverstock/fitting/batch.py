"""Refit one curve to many data sets at once, each from the same nearby start."""

from typing import Any

import numpy as np

from riverstock.data.columns import Array
from riverstock.fitting.least_squares import Problem

STEPS = 60
TOLERANCE = 1e-10  # on the share of the sum of squares that a further step could remove
WELL_POSED = 1e-9  # least determinant of the correlation form of J'J


def refit_many(problem: Problem, start: Array, targets: Array) -> Array:
    """Levenberg-Marquardt on every row of `targets`, which has one column for each distinct x.

    A row that does not settle at a well-defined optimum is NaN, for a slower search to take up.
    """
    free, positive = problem.free, problem.positive
    weights, count = np.sqrt(problem.counts), len(targets)

    def natural(working: Array) -> Array:
        params = np.tile(start, (len(working), 1))
        params[:, free] = np.where(positive, np.exp(working), working)
        return params

    def expected(working: Array) -> Any:
        return weights * problem.expected(natural(working).T[:, :, None])

    with np.errstate(all="ignore"):
        first = np.where(positive, np.log(start[free]), start[free])
        nudges = _nudges(problem, start)
        found = np.full((count, len(start)), np.nan)
        rows, working, targets = np.arange(count), np.tile(first, (count, 1)), weights * targets
        fitted = np.broadcast_to(expected(first[None]), targets.shape)
        damping = np.zeros(count)
        for step in range(STEPS):
            here, base = (working, fitted) if step else (working[:1], fitted[:1])  # all start alike
            slopes = np.stack([expected(here + nudge) - base for nudge in np.diag(nudges)], axis=1)
            residuals = targets - fitted
            rss = np.einsum("ij,ij->i", residuals, residuals)
            curvature = slopes @ slopes.transpose(0, 2, 1)
            lengths = np.sqrt(np.einsum("ijj->ij", curvature))
            curvature /= lengths[:, :, None] * lengths[:, None, :]
            gradient = (slopes @ residuals[:, :, None])[..., 0] / lengths
            posed = np.broadcast_to(np.linalg.det(curvature) > WELL_POSED, rss.shape)
            identity = np.eye(len(first))
            curvature = np.where(posed[:, None, None], curvature, identity)
            full = np.linalg.solve(curvature, gradient[..., None])[..., 0]
            settled = posed & ((full * gradient).sum(axis=1) <= TOLERANCE * rss)
            found[rows[settled]] = natural((working + full / lengths * nudges)[settled])

            damped = curvature + damping[:, None, None] * identity
            move = np.linalg.solve(damped, gradient[..., None])[..., 0] / lengths * nudges
            going = posed & ~settled
            if not going.any():
                break
            rows, working, targets, fitted, damping, move, rss = (
                values[going] for values in (rows, working, targets, fitted, damping, move, rss)
            )
            trial = expected(working + move)
            residuals = targets - trial
            better = np.einsum("ij,ij->i", residuals, residuals) <= rss
            working[better] += move[better]
            fitted[better] = trial[better]
            damping = np.where(better, damping / 10, np.maximum(damping * 10, 1e-4))
    return found


def _nudges(problem: Problem, start: Array) -> Array:
    """Differencing steps that move the curve by about a ten-millionth, whatever the units."""
    slopes = problem.slopes(start)
    size = np.abs(problem.expected(start)).max()
    return np.where(problem.positive, 1e-7, 1e-7 * size / np.abs(slopes).max(axis=0))
