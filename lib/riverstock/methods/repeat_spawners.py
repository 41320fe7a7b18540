"""Total mortality of adults from the spawning marks in one year's sample."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from riverstock.data.columns import Array, choose, numeric_columns
from riverstock.fitting.bootstrap import Bootstrap
from riverstock.fitting.fit import Fit, Model

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FEW_REPEATS = 10


def fit_repeat_spawners(
    data: pd.DataFrame, *, age: str, marks: str, count: str | None = None, method: str = "weighted"
) -> Fit:
    """Estimate the annual total mortality of adults, `z`, from one sample of a spawning run.

    Repeat spawners of one age are the survivors of all spawners a year younger, so no age need be
    fully mature, as it must for a catch curve. The method assumes constant recruitment, one
    mortality for all adults, a random sample, and that adults spawn, and gain a mark, every year.

    Parameters
    ----------
    data
        One year and one sex: a row for each fish or, with `count`, for each group of fish. Rows
        with a missing value are dropped and counted.
    age, marks, count
        Column names. `marks` is the number of earlier spawnings: 0 for a first-time spawner.
    method
        ``"weighted"`` is the estimator of Deriso, Hattala and Kahnle (2000): the mean of the
        survival ratios of successive ages, weighted roughly by their precision. It understates
        `z` in small samples and when year classes vary. ``"pooled"`` adds up the ages first,
        which makes survival the share of repeat spawners in the sample.

    Returns
    -------
    Fit
        The standard error, by the delta method, and `bootstrap`, which resamples fish, cover
        sampling error alone. Uneven year classes add to it.
    """
    choose("method", method, ("weighted", "pooled"))
    names = {"age": age, "marks": marks} | ({} if count is None else {"count": count})
    columns = numeric_columns(data, names)
    for argument in names:
        values = columns[argument]
        columns.require(argument, (values >= 0) & (values % 1 == 0), "be a whole number, 0 or more")
    columns.require("marks", columns["marks"] <= columns["age"], "not exceed the age")
    fish = np.ones(len(columns)) if count is None else columns["count"]
    repeat = columns["marks"] > 0
    if not fish[repeat].any():
        raise ValueError("`marks` shows no repeat spawners, so mortality has no finite estimate.")

    ages, position = np.unique(columns["age"], return_inverse=True)
    table = np.zeros((2, len(ages)))
    np.add.at(table, (repeat.astype(int), position), fish)
    sample = RepeatSpawnerSample(ages, table, method)
    survival = float(sample.survival(table))
    if not survival > 0:
        raise ValueError(
            '`method="weighted"` needs repeat spawners one year of `age` older than other fish in '
            'the sample, and there are none. Try method="pooled".'
        )

    doubts = []
    if survival >= 1:
        doubts.append("Survival is estimated at 1 or more, so z is not a mortality rate.")
    if table[1].sum() < FEW_REPEATS:
        doubts.append(f"With under {FEW_REPEATS} repeat spawners the interval is unreliable.")
    if method == "weighted" and (unpaired := table[1].sum() - sample.pairs(table)[1].sum()):
        doubts.append(f"Repeat spawners with no fish a year younger are left out: {unpaired:g}.")
    return Fit(
        title=f"Mortality from repeat spawners, {method}",
        params=pd.Series({"z": -np.log(survival)}, name="estimate"),
        covariance=pd.DataFrame(sample.variance(), index=["z"], columns=["z"]),
        n=len(columns),
        dropped=columns.dropped,
        converged=True,
        warnings=doubts,
        statistics={"annual_survival": survival, "fish": float(fish.sum())},
        _model=sample,
    )


@dataclass(frozen=True)
class RepeatSpawnerSample(Model):
    """`table` counts first-time spawners in one row and repeat spawners in the next, by age."""

    ages: Array
    table: Array
    method: str

    def pairs(self, table: Array) -> tuple[Array, Array]:
        """All spawners of each age but the last, and the repeat spawners a year older."""
        younger = table.sum(axis=-2)[..., :-1]
        return younger, table[..., 1, 1:] * ((np.diff(self.ages) == 1) & (younger > 0))

    def survival(self, table: Array) -> Array:
        """For one table or a stack of them; NaN if no pair of ages has any weight."""
        if self.method == "pooled":
            return table[..., 1, :].sum(axis=-1) / table.sum(axis=(-2, -1))
        younger, older = self.pairs(table)
        with np.errstate(all="ignore"):
            weights = 1 / (1 / younger + 1 / older)
            return np.nansum(weights * older / younger, axis=-1) / weights.sum(axis=-1)

    def variance(self) -> float:
        """Of z, which rests on proportions alone: Poisson and multinomial counts agree."""
        step = 1e-5
        nudges = step * np.diag(self.table.ravel()).reshape(-1, *self.table.shape)
        change = np.log(self.survival(self.table + nudges) / self.survival(self.table - nudges))
        return float(np.sum((change / (2 * step)) ** 2 / np.maximum(self.table.ravel(), 1)))

    def bootstrap(self, fit: Fit, n: int, rng: np.random.Generator) -> Bootstrap:
        total = self.table.sum()
        drawn = rng.multinomial(round(total), self.table.ravel() / total, size=n)
        survival = self.survival(drawn.reshape(n, *self.table.shape).astype(float))
        return Bootstrap(pd.DataFrame({"z": -np.log(np.where(survival > 0, survival, np.nan))}))

    def draw(self, fit: Fit, ax: "Axes") -> None:
        younger, older = self.pairs(self.table)
        reach, z = np.array([0, self.table.sum(axis=0).max()]), fit.params["z"]
        ax.plot(younger, older, "o", color="0.15", label="Pairs of ages")
        (line,) = ax.plot(reach, reach * np.exp(-z), "-", label=f"Z = {z:.3g}")
        edges = np.outer(np.exp(-fit.confint().loc["z"].to_numpy()), reach)
        ax.fill_between(
            reach, *edges, color=line.get_color(), alpha=0.2, linewidth=0, label="95% interval"
        )
        ax.set(xlabel="Spawners of one age", ylabel="Repeat spawners a year older")
        ax.legend()
