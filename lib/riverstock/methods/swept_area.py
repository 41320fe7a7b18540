"""Abundance from a stratified random trawl survey."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from riverstock.data.columns import find_column, numeric_columns
from riverstock.fitting.intervals import tail_probabilities


@dataclass(frozen=True, eq=False)
class SweptArea:
    """A survey's estimate. Get one from `swept_area`.

    Attributes
    ----------
    abundance, se, cv
        The total, its standard error and their ratio, which is NaN if nothing was caught.
    df
        Satterthwaite's degrees of freedom.
    strata
        Each stratum's `tows`, `area`, mean `density`, `abundance` and `se`.
    warnings
        Reasons to distrust the estimate, in plain sentences.
    """

    abundance: float
    se: float
    cv: float
    df: float
    strata: pd.DataFrame
    warnings: list[str]

    def confint(self, level: float = 0.95, *, log: bool = False) -> tuple[float, float]:
        """A t interval; with `log`, symmetric on the log scale and so never negative."""
        reach = float(stdtrit(self.df, tail_probabilities(level)[1])) * self.se
        if log and self.abundance > 0:
            factor = float(np.exp(reach / self.abundance))
            return self.abundance / factor, self.abundance * factor
        return self.abundance - reach, self.abundance + reach


def swept_area(
    data: pd.DataFrame,
    *,
    catch: str,
    swept: str,
    stratum: str,
    areas: "pd.Series | dict[object, float]",
    catchability: float = 1.0,
) -> SweptArea:
    """Sum each stratum's area times its mean catch per area swept.

    The variance has no finite-population correction: tows cover a tiny part of most surveys.

    Parameters
    ----------
    data
        One row for each tow of one survey, including tows that caught nothing.
    catch, swept, stratum
        Column names: the catch, the area swept (distance times wingspread) and the stratum.
    areas
        The area of each stratum, by its label, in the same unit as `swept`.
    catchability
        Net efficiency times availability, taken as known. At 1 the result is the "minimum"
        swept-area abundance.
    """
    columns = numeric_columns(data, {"catch": catch, "swept": swept}, drop_missing=False)
    columns.require("catch", columns["catch"] >= 0, "not be negative")
    columns.require("swept", columns["swept"] > 0, "be above zero")
    if not 0 < catchability < np.inf:
        raise ValueError(f"`catchability` must be above zero and finite, not {catchability!r}.")
    if not len(columns):
        raise ValueError("`data` has no tows.")
    labels = data[find_column(data, "stratum", stratum)]
    if labels.isna().any():
        raise ValueError(f"`stratum` is empty in row {labels.isna().idxmax()}.")

    density = pd.Series(columns["catch"] / columns["swept"]).groupby(labels.to_numpy())
    tows = density.size()
    area = _stratum_areas(areas, tows.index)
    if (tows == 1).any():
        raise ValueError(
            f"A variance needs two tows in each stratum, but there is only one in "
            f"{_listed(tows.index[tows == 1])}. Merge each with a similar stratum."
        )
    mean = density.mean()
    totals, errors = area * mean / catchability, area * density.sem() / catchability
    strata = pd.DataFrame(
        {"tows": tows, "area": area, "density": mean, "abundance": totals, "se": errors}
    )
    abundance, variance = float(totals.sum()), float((errors**2).sum())
    df = 1 / ((errors**2 / variance) ** 2 / (tows - 1)).sum() if variance else (tows - 1).sum()

    warnings = []
    if (positive := np.count_nonzero(columns["catch"])) < 10:
        warnings.append(
            f"Only {positive} of {len(columns)} tows caught anything, so the standard error "
            "may be far too small."
        )
    if (strata.area < pd.Series(columns["swept"]).groupby(labels.to_numpy()).sum()).any():
        warnings.append("Tows sweep more than a stratum's area. Are both in the same unit?")
    se = variance**0.5
    cv = se / abundance if abundance else np.nan
    return SweptArea(abundance, se, cv, float(df), strata.rename_axis("stratum"), warnings)


def _stratum_areas(areas: object, sampled: pd.Index) -> pd.Series:
    if not isinstance(areas, pd.Series | dict):
        raise TypeError("`areas` must be a dict or Series that gives each stratum's area.")
    area = pd.to_numeric(pd.Series(areas), errors="coerce").astype(float)
    if area.index.has_duplicates:
        raise ValueError(f"`areas` repeats {_listed(area.index[area.index.duplicated()])}.")
    if len(missing := sampled[~sampled.isin(area.dropna().index)]):
        raise ValueError(f"`areas` gives no area for {_listed(missing)}.")
    if len(unsampled := area.index[~area.index.isin(sampled)]):
        raise ValueError(
            f"There are no tows in {_listed(unsampled)}. Merge each with a similar stratum, "
            "or leave it out of `areas` to estimate abundance in the rest."
        )
    if len(invalid := area.index[~((area > 0) & np.isfinite(area))]):
        raise ValueError(
            f"`areas` must be above zero and finite, but is not for {_listed(invalid)}."
        )
    return area.reindex(sampled)


def _listed(strata: pd.Index) -> str:
    return ("stratum " if len(strata) == 1 else "strata ") + ", ".join(map(repr, strata.tolist()))
