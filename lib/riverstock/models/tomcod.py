"""What a Ricker fit reports for a short series from a simulated tomcod-like stock."""

import numpy as np
from numpy.typing import ArrayLike

from riverstock.data.columns import Array
from riverstock.methods.stock_recruit import beverton_holt, steepness

BURN_IN_YEARS = 50


def simulate_tomcod_steepness(
    true_steepness: float,
    *,
    eggs_by_age: ArrayLike,
    years: int,
    process_sd: float,
    survey_sd: float,
    replicates: int,
    seed: int,
) -> Array:
    """Ricker steepness estimated from each of many series of a stock that has no dome.

    The stock follows a Beverton-Holt curve and spawns at ages 1 and 2. As in the tomcod data,
    egg deposition is calculated from the same survey estimates that serve as recruits.

    Parameters
    ----------
    true_steepness
        Beverton-Holt steepness, above 0.2 and at most 1.
    eggs_by_age
        Eggs that one recruit is expected to lay at age 1 and at age 2. Only the ratio matters.
    years
        Year classes in each series.
    process_sd, survey_sd
        Standard deviations of log recruitment about the curve, and of log survey error.
    replicates, seed
        How many series to simulate, and the seed of the random numbers.
    """
    if not 0.2 < true_steepness <= 1:
        raise ValueError("`true_steepness` must be above 0.2 and at most 1.")
    if years < 3:
        raise ValueError("`years` must be at least 3 to fit a Ricker curve.")
    rng = np.random.default_rng(seed)
    first, second = np.divide(eggs_by_age, np.sum(eggs_by_age))
    # In units of the equilibrium, so eggs per recruit is 1 and `a` is the compensation ratio.
    a = 4 * true_steepness / max(1 - true_steepness, 1e-12)
    recruits = np.ones((BURN_IN_YEARS + years, replicates))
    for year in range(2, len(recruits)):
        eggs = first * recruits[year - 1] + second * recruits[year - 2]
        recruits[year] = beverton_holt(eggs, a, a - 1) * rng.lognormal(0, process_sd, replicates)

    recent = recruits[-years - 2 :]
    age_1, age_2 = recent * rng.lognormal(0, survey_sd, (2, *recent.shape))
    eggs = first * age_1[1:-1] + second * age_2[:-2]
    return steepness(np.exp(_intercepts(eggs, np.log(age_1[2:] / eggs))), model="ricker")


def _intercepts(x: Array, y: Array) -> Array:
    """Of the regression of y on x in each column: the lognormal Ricker fit, all at once."""
    centred = x - x.mean(axis=0)
    slope = (centred * y).sum(axis=0) / (centred**2).sum(axis=0)
    return y.mean(axis=0) - slope * x.mean(axis=0)
