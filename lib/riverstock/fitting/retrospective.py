"""Refit with the last years left off, and measure the drift with Mohn's rho."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import pandas as pd

from riverstock.fitting.fit import Fit
from riverstock.fitting.replicates import run_replicates


@dataclass(frozen=True, eq=False)
class Retrospective:
    """The result of `retrospective`.

    Attributes
    ----------
    series
        Years down, and a column for each last year of data. The first is the full fit.
    converged
        By last year of data.
    """

    series: pd.DataFrame
    converged: pd.Series

    @property
    def relative_errors(self) -> pd.Series:
        """Each peel's estimate for its last year over the full fit's, less one."""
        full, *peels = self.series.columns
        return pd.Series({y: self.series.at[y, y] / self.series.at[y, full] - 1 for y in peels})

    @property
    def mohns_rho(self) -> float:
        """The mean of `relative_errors`, over all peels: check `converged` too."""
        return float(self.relative_errors.mean(skipna=False))


def retrospective(
    assess: Callable[[int], tuple[Fit, pd.Series]], *, last_year: int, peels: int = 5
) -> Retrospective:
    """Repeat an assessment as it would have stood in each of the last years.

    Parameters
    ----------
    assess
        Given a last year of data, returns the fit and one of its series, indexed by year.
    last_year, peels
        The last year of all the data, and how many years to leave off, one at a time.
    """
    if peels < 1:
        raise ValueError("`peels` must be at least 1.")
    years = list(range(last_year, last_year - peels - 1, -1))
    converged, series = zip(
        *run_replicates(partial(_peel, assess), years, label="Retrospective"), strict=True
    )
    return Retrospective(
        pd.concat(series, axis=1, keys=years).sort_index(), pd.Series(converged, index=years)
    )


def _peel(assess: Callable[[int], tuple[Fit, pd.Series]], year: int) -> tuple[bool, pd.Series]:
    fit, series = assess(year)
    if year not in series.index:
        raise ValueError(f"`assess({year})` must return a series indexed by year, up to {year}.")
    return fit.converged, series[series.index <= year]
