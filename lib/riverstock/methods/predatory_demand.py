"""The weight of one prey that a population of predators eats."""

import pandas as pd

from riverstock.data.columns import numeric_columns


def predatory_demand(
    data: pd.DataFrame, *, predators: str, consumption: str, diet_share: str | None = None
) -> pd.Series:
    """Predators times the food that each eats, times the prey's share of that food.

    Parameters
    ----------
    data
        A row for each age, cohort or species of predator.
    predators
        Column of the mean number, or density, of predators over the period.
    consumption
        Column of the weight that one predator eats in the period.
    diet_share
        Column of the prey's share of the diet by weight, from 0 to 1. The default is all of it.

    Returns
    -------
    Series
        Prey eaten for each row, in the unit of `predators` times that of `consumption`.
    """
    diet = {} if diet_share is None else {"diet_share": diet_share}
    names = {"predators": predators, "consumption": consumption, **diet}
    columns = numeric_columns(data, names, drop_missing=False)
    if not len(columns):
        raise ValueError("`data` has no rows.")
    for argument in names:
        columns.require(argument, columns[argument] >= 0, "not be negative")
    if diet:
        columns.require("diet_share", columns["diet_share"] <= 1, "be a share, at most 1")
    return columns.values.prod(axis=1).rename("predatory_demand")
