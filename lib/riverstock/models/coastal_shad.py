"""Stock-recruit series from a simulated shad stock, as they are and as they would be measured."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from riverstock.data.columns import Array
from riverstock.methods.stock_recruit import shepherd

BURN_IN_YEARS = 60


def simulate_shad_series(
    compensation_ratio: float,
    *,
    beta: float,
    maturity: Mapping[int, float],
    years: int,
    process_sd: float,
    autocorrelation: float,
    run_sd: float,
    replicates: int,
    seed: int,
) -> pd.DataFrame:
    """Series from a stock that spawns once, follows a Shepherd curve and is fished steadily.

    Units are such that k is 1 and one recruit leaves one unit of spawners, so the curve's slope
    at the origin is `compensation_ratio`. Errors are lognormal with a mean of 1.

    Parameters
    ----------
    compensation_ratio
        Slope at the origin times spawners per recruit under the fishery; above 1.
    beta
        Shape of the curve.
    maturity
        The share of a year class that spawns at each age, such as ``{4: 0.6, 5: 0.4}``.
    years
        Year classes in each series.
    process_sd, autocorrelation
        Standard deviation and lag-1 correlation of log recruitment about the curve.
    run_sd
        Standard deviation of the log error in each year's estimate of the run.
    replicates, seed
        How many series to simulate, and the seed of the random numbers.

    Returns
    -------
    DataFrame
        By `replicate` and `year`: the true `spawners` and `recruits`; `control_recruits`, drawn
        afresh from the same spawners so that they feed nothing back; `measured_spawners`; and
        `rebuilt_recruits`, which shares out the measured runs by `maturity`.
    """
    ages, shares = np.array(list(maturity)), np.array(list(maturity.values()))
    if not compensation_ratio > 1:
        raise ValueError("`compensation_ratio` must be above 1, or the stock dies out.")
    if not beta > 0:
        raise ValueError("`beta` must be above zero.")
    if not np.isclose(shares.sum(), 1) or (shares < 0).any() or ages.min() < 1:
        raise ValueError("`maturity` must give shares that sum to 1, at ages of 1 or more.")
    if not -1 < autocorrelation < 1:
        raise ValueError("`autocorrelation` must lie between -1 and 1.")
    if not (process_sd >= 0 and run_sd >= 0):
        raise ValueError("`process_sd` and `run_sd` must not be negative.")
    if years < 1 or replicates < 1:
        raise ValueError("`years` and `replicates` must be at least 1.")

    rng = np.random.default_rng(seed)
    shape = (BURN_IN_YEARS + years + 2 * ages.max(), replicates)
    luck, control_luck = (_errors(rng, shape, process_sd, autocorrelation) for _ in range(2))
    recruits = np.full(shape, (compensation_ratio - 1) ** (1 / beta))  # the equilibrium
    spawners = recruits.copy()
    for year in range(ages.max(), shape[0]):
        spawners[year] = shares @ recruits[year - ages]
        recruits[year] = shepherd(spawners[year], compensation_ratio, 1, beta) * luck[year]

    measured = spawners * _errors(rng, shape, run_sd, 0)
    kept = ages.max() + BURN_IN_YEARS + np.arange(years)
    series = {
        "spawners": spawners[kept],
        "recruits": recruits[kept],
        "control_recruits": (recruits / luck * control_luck)[kept],
        "measured_spawners": measured[kept],
        "rebuilt_recruits": shares @ measured[kept[:, None] + ages],
    }
    index = pd.MultiIndex.from_product(
        [range(replicates), range(years)], names=["replicate", "year"]
    )
    return pd.DataFrame({name: values.T.ravel() for name, values in series.items()}, index=index)


def _errors(rng: np.random.Generator, shape: tuple[int, int], sd: float, rho: float) -> Array:
    """Multipliers with a mean of 1, whose logarithms are a stationary AR(1) down each column."""
    z = rng.standard_normal(shape)
    for year in range(1, shape[0]):
        z[year] = rho * z[year - 1] + np.sqrt(1 - rho**2) * z[year]
    return np.exp(sd * z - sd**2 / 2)
