"""Marginal increment analysis: does the edge of an ageing structure follow a yearly cycle?"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from riverstock.data.columns import find_column, numeric_columns
from riverstock.fitting.axes import axes_or_new
from riverstock.fitting.summary import Summarised, Summary

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class MarginalIncrement(Summarised):
    """The result of `marginal_increment`.

    Attributes
    ----------
    n, dropped
        Fish used, and fish left out for a missing value.
    ratios
        The `period` and `ratio` of each fish.
    means
        By period: `n`, the `mean` ratio and its 95% t limits, from that period's own variance.
    f, p
        One-way analysis of variance of the ratios among periods.
    """

    n: int
    dropped: int
    ratios: pd.DataFrame
    means: pd.DataFrame
    f: float
    p: float

    def comparisons(self) -> pd.DataFrame:
        """Tukey-Kramer comparisons of all pairs of periods, which assume a common variance."""
        from scipy.stats import studentized_range

        periods, df = len(self.means), self.n - len(self.means)
        fitted = self.ratios.groupby("period", observed=True).ratio.transform("mean")
        variance = ((self.ratios.ratio - fitted) ** 2).sum() / df
        rows = []
        for (first, a), (second, b) in combinations(self.means.iterrows(), 2):
            difference = b["mean"] - a["mean"]
            t = difference / np.sqrt(variance * (1 / a.n + 1 / b.n))
            p = studentized_range.sf(np.sqrt(2) * abs(t), periods, df)
            rows.append((first, second, difference, t, p))
        table = pd.DataFrame(rows, columns=["first", "second", "difference", "t", "p"])
        return table.set_index(["first", "second"])

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw each fish's ratio, and each period's mean with its 95% interval."""
        ax = axes_or_new(ax)
        means, places = self.means, np.arange(len(self.means))
        fish = means.index.get_indexer(pd.Index(self.ratios.period))
        ax.plot(fish - 0.15, self.ratios.ratio, ".", color="0.65", markersize=2.5)
        ax.errorbar(places, means["mean"], means.upper - means["mean"], fmt="o", markersize=3)
        ax.set_xticks(places, [str(period) for period in means.index], parse_math=False)
        ax.set_xlabel(str(means.index.name or ""), parse_math=False)
        ax.set(ylabel="Marginal increment ratio", ylim=(0, None))
        return ax

    def summary(self) -> Summary:
        """The means by period, and the analysis of variance."""
        facts = f"{self.n} fish used; {self.dropped} dropped; F {self.f:.4g}; p {self.p:.2g}"
        return Summary.of("Marginal increment ratios", facts, self.means, [])


def marginal_increment(
    data: pd.DataFrame, *, margin: str, previous: str | Sequence[str], period: str
) -> MarginalIncrement:
    """Compare the marginal increment ratio among months or seasons.

    The ratio is the width of the unfinished increment over the mean width of the complete ones
    before it. One fall a year supports one annulus a year, at the ages sampled only.

    Parameters
    ----------
    data
        One row for each fish. Rows with a missing value are dropped and counted.
    margin
        Column of widths from the last annulus to the edge.
    previous
        Column or columns of widths of complete increments, in the same unit.
    period
        Column of months or seasons. Numbers, dates and categoricals keep their natural order,
        and text keeps its order in `data`.
    """
    from scipy.stats import f_oneway

    names = [previous] if isinstance(previous, str | int) else list(previous)
    if not names:
        raise ValueError("`previous` must name at least one column.")
    widths = {f"previous[{i}]": name for i, name in enumerate(names)}
    label = find_column(data, "period", period)
    dated = data[data[label].notna() & (data[label].astype(str).str.strip() != "")]
    columns = numeric_columns(dated, {"margin": margin, **widths})
    columns.require("margin", columns["margin"] >= 0, "not be negative")
    for argument in widths:
        columns.require(argument, columns[argument] > 0, "be above zero")

    # By position, because the index of `data` may repeat.
    kept = numeric_columns(dated.reset_index(drop=True), columns.names).values.index
    ratio = columns["margin"] / np.mean([columns[argument] for argument in widths], axis=0)
    ratios = dated[label].iloc[kept].to_frame("period").assign(ratio=ratio)
    text = pd.api.types.is_string_dtype(data[label].dtype)
    groups = ratios.groupby("period", observed=True, sort=not text).ratio
    if groups.ngroups < 2 or len(ratios) == groups.ngroups:
        raise ValueError(
            f"`period` needs at least two periods, and two fish in one of them, but column "
            f"{label!r} has {len(ratios)} complete rows in {groups.ngroups} periods."
        )
    if (groups.max() - groups.min()).max() <= 1e-12 * ratio.max():
        raise ValueError("The ratio of `margin` to `previous` does not vary within any period.")
    means = groups.agg(n="size", mean="mean").rename_axis(label)
    reach = stdtrit(means.n - 1, 0.975) * groups.sem().to_numpy()
    f, p = f_oneway(*(values for _, values in groups))
    return MarginalIncrement(
        n=len(ratios),
        dropped=len(data) - len(ratios),
        ratios=ratios,
        means=means.assign(lower=means["mean"] - reach, upper=means["mean"] + reach),
        f=float(f),
        p=float(p),
    )
