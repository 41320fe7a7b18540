"""The strength of past year classes, from one age sample."""

import numpy as np
import pandas as pd

from riverstock.data.columns import numeric_columns


def hindcast_recruitment(
    data: pd.DataFrame,
    *,
    age: str,
    catch: str,
    z: float,
    year: int,
    recruit_age: int = 1,
    population: float | None = None,
) -> pd.Series:
    """Recruits by year class: numbers at age, raised for the deaths since `recruit_age`.

    One age sample cannot tell mortality from a trend in recruitment. If `z` is the slope of a
    catch curve through the same sample, the result has no trend by construction.

    Parameters
    ----------
    data
        One row for each age, adjusted for the selectivity of the gear. No value may be missing.
    age, catch
        Column names. Ages are whole years.
    z
        Total mortality per year, the same at every age and in every year.
    year
        The year of the sample. A year class is `year` less age.
    recruit_age
        The age at which recruits are counted.
    population
        The number of fish alive in `year` at the ages in `data`. Without it, the result is in
        the units of `catch`.
    """
    columns = numeric_columns(data, {"age": age, "catch": catch}, drop_missing=False)
    ages, numbers = columns["age"], columns["catch"]
    columns.require("age", ages % 1 == 0, "be whole years")
    columns.require("age", ages >= recruit_age, f"be at least `recruit_age`, {recruit_age}")
    columns.require("age", ~pd.Index(ages).duplicated(), "not repeat")
    columns.require("catch", numbers >= 0, "not be negative")
    if not numbers.any():
        raise ValueError(f"`catch` names column {catch!r}, which holds no fish.")
    if not 0 <= z < np.inf:
        raise ValueError(f"`z` must be a mortality rate of zero or more, not {z}.")
    if population is not None:
        if not 0 < population < np.inf:
            raise ValueError(f"`population` must be above zero, not {population}.")
        numbers = population * numbers / numbers.sum()
    year_class = pd.Index(year - ages.astype(int), name="year_class")
    recruits = numbers * np.exp(z * (ages - recruit_age))
    return pd.Series(recruits, index=year_class, name="recruits").sort_index()
