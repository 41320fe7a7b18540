"""The result of refitting a model to resampled data."""

from dataclasses import dataclass

import pandas as pd

from riverstock.fitting.intervals import tail_probabilities


@dataclass(frozen=True, eq=False, repr=False)
class Bootstrap:
    """Parameter estimates from resampled data.

    Attributes
    ----------
    params
        One row for each replicate asked for. The row of a refit that failed is NaN.
    undetermined
        How many refits ran towards a limit of the curve. They stay in `params`, because they
        belong in the tails of an interval.
    """

    params: pd.DataFrame
    undetermined: int = 0

    @property
    def failed(self) -> int:
        """How many refits found no solution."""
        return int(self.params.isna().any(axis=1).sum())

    @property
    def warnings(self) -> list[str]:
        """What went wrong among the refits, in plain sentences."""
        total = len(self.params)
        problems = {
            "failed; intervals leave them out and may be too narrow": self.failed,
            "did not determine every parameter; trust percentiles, not SEs": self.undetermined,
        }
        return [f"{count} of {total} refits {what}." for what, count in problems.items() if count]

    @property
    def se(self) -> pd.Series:
        """Standard deviations of the replicates."""
        return self.params.std()

    def confint(self, level: float = 0.95) -> pd.DataFrame:
        """Percentile intervals, in the columns `lower` and `upper`."""
        limits = self.params.quantile(list(tail_probabilities(level))).T
        return limits.set_axis(["lower", "upper"], axis=1)

    def __repr__(self) -> str:
        heading = f"Bootstrap of {len(self.params)} replicates, {self.failed} failed; 95% intervals"
        table = self.confint().to_string(float_format="{:.4g}".format)
        return "\n".join([heading, table, *(f"Warning: {text}" for text in self.warnings)])
