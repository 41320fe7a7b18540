"""The likelihood of the Hudson River striped bass assessment (1999 impact statement)."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from riverstock.data.columns import Array, choose
from riverstock.data.tables import load
from riverstock.fitting.likelihood import Likelihood
from riverstock.fitting.objective import Parameter, Terms
from riverstock.models import striped_bass_dynamics as dynamics
from riverstock.models.striped_bass_dynamics import AGES, ANOMALY_YEARS, YEARS, by_year

TABLES = (
    *("indices", "age_compositions", "life_history", "ocean_fishery"),
    *("catches", "power_plants", "index_reliability"),
)
INDICES = ("pysl", "bss", "ysl", "jsb", "sbmr", "cfm", "wli0")
SAMPLES = ("hoff", "tagging", "shad_bycatch")
M = np.select([AGES == 0, AGES <= 2], [0, 1.12], 0.15)
POUNDS = {"lb": 1.0, "kg": 2.20462}
CHOICES = {
    "weights": POUNDS,
    "other_limit": ("ocean", "none"),
    "age_variance": ("observed", "predicted"),
    "oldest": ("dropped", "plus-group", "in-total"),
    "trend": ("recruits", "eggs", "reversed"),
    "cfm": ("numbers", "biomass"),
    "adult_survival": ("by-age", "pooled"),
}


@dataclass(frozen=True)
class Reading:
    """What the report leaves open. `striped_bass` describes the fields."""

    weights: str = "kg"
    other_limit: str = "ocean"
    age_variance: str = "observed"
    oldest: str = "dropped"
    zero_share: float = 0.0
    trend: str = "recruits"
    cfm: str = "numbers"
    adult_survival: str = "by-age"
    length_cv: float = 0.1
    survival_cv: float = 0.1
    share_cv: float = 0.3
    ratio_cv: float = 0.3
    recruitment_sd: float = 0.6
    release_mortality: float = 0.08
    other_anomalies: float = 0.18
    after: float = 0.0
    power: float = 1.0
    last_jsb: int = 1997
    last_year: int = 1997

    def __post_init__(self) -> None:
        for name, options in CHOICES.items():
            choose(name, getattr(self, name), options)
        for name in ("length_cv", "survival_cv", "share_cv", "ratio_cv", "recruitment_sd", "power"):
            if not 0 < getattr(self, name) < np.inf:
                raise ValueError(f"`{name}` must be above zero, not {getattr(self, name)}.")
        for name in ("zero_share", "release_mortality", "other_anomalies", "after"):
            if not 0 <= getattr(self, name) <= 1:
                raise ValueError(f"`{name}` must be from 0 to 1, not {getattr(self, name)}.")
        for name in ("last_jsb", "last_year"):
            if getattr(self, name) not in range(1986, 1998):
                raise ValueError(f"`{name}` must be from 1986 to 1997, not {getattr(self, name)}.")


class StripedBass(Likelihood):
    """What `striped_bass` returns. `years` labels its series, and `cells` its compositions."""

    years = pd.Index(YEARS, name="year")
    cells: pd.DataFrame
    reading: Reading
    tables: dict[str, pd.DataFrame]
    _arrays: dict[str, Array]

    def reread(self, **readings: Any) -> Self:
        """The same model with other keywords of `striped_bass`, without rebuilding it."""
        reading = _changed(self.reading, readings)
        other = self.with_data(**_inputs(self._arrays, reading))
        other.reading = reading
        other.n = _observations(other._data)
        return other


def striped_bass(tables: dict[str, pd.DataFrame] | None = None, **readings: Any) -> StripedBass:
    """The striped bass assessment, as a `Likelihood` to `fit` from neutral starting values.

    Most of the report's likelihood equations are lost, and it prints none of its coefficients
    of variation. Each keyword is one such choice; its default is named first.

    Parameters
    ----------
    tables
        Replacements for any of the study's input tables, by name.
    weights
        The unit of the weights at age: `"kg"`, or `"lb"` as they are headed.
    other_limit
        The size limit on additional fishing: `"ocean"`, as printed, or `"none"`.
    age_variance
        The share that scales the variance of a proportion: `"observed"` or `"predicted"`.
    oldest
        Fish too old for a table of ages are `"dropped"`, join its last age as a `"plus-group"`,
        or count only `"in-total"`.
    zero_share
        What replaces a proportion of zero; 0 leaves the cell out.
    trend
        The environment multiplies `"recruits"`; or `"eggs"`, before density dependence; or
        recruits with the sign of its slope `"reversed"`.
    cfm
        What the bycatch index follows: `"numbers"` or `"biomass"` vulnerable in the river.
    adult_survival
        How survival from age 9 is averaged: `"by-age"`, or `"pooled"` over fish.
    length_cv, survival_cv, share_cv, ratio_cv
        Assumed coefficients of variation of length at age (0.1), adult survival (0.1), the
        Hudson's share of the ocean catch (0.3) and the ratios of egg production (0.3).
    recruitment_sd, release_mortality
        As printed: 0.6 and 0.08.
    other_anomalies
        The recruitment anomaly outside 1972-95: 0.18, which is half the variance.
    after
        The share of entrainment mortality that acts after density dependence: 0.
    power
        The power of abundance that BSS, JSB and SBMR follow: 1.
    last_jsb, last_year
        The last year of JSB, and of all indices and ages, to fit: 1997. The stock always runs
        to 1997, and the target for survival in 1989-93 always applies.

    Returns
    -------
    Likelihood
        With `years`, `cells` and `reread(**readings)` besides. Fish are in thousands, eggs in
        millions with every fish counted as female, and biomass in thousands of pounds. Its
        `report` holds:

        - by year: `recruits` (age 0), `eggs`, `depletion`, `environment` (the multiplier on
          recruits), `other_f`, `river_u`, `river_biomass`, `ocean_catch` and each fitted index;
        - by age from 0 to 15: `final_abundance` (at spawning in 1997), `m`, `eggs_per_fish`,
          `mature`, `length`, `weight`, `vulnerability` and `river_selectivity`;
        - by year and age: `abundance` and `survival`; by row of `cells`: `shares`;
        - `r0`, `steepness`, `unfished_eggs`, the curve's `alpha` and `beta`, and the targets
          `adult_survival`, `ocean_share` and `egg_ratios`.
    """
    import casadi as ca

    given = {choose("tables", name, TABLES): table for name, table in (tables or {}).items()}
    tables = {name: given[name] if name in given else load("striped-bass", name) for name in TABLES}
    reading = _changed(Reading(), readings)
    life = tables["life_history"].set_index("age").loc[AGES].astype(float)
    eggs_per_fish = (life["mature"] / 100 * life["fecundity"]).to_numpy()
    cells = tables["age_compositions"].sort_values(["series", "year", "age"], ignore_index=True)

    def model(p: Any) -> Terms:
        stock = dynamics.project(p, m=M, eggs_per_fish=eggs_per_fish)
        indices, fitted = _indices(p, stock, tables)
        ages, shares = _ages(p, stock["abundance"], cells)
        long_term, targets = _long_term(p, stock, by_year(tables["catches"], "ocean"))
        sd = p["recruitment_sd"]
        recruitment = len(ANOMALY_YEARS) * ca.log(sd) + ca.sumsqr(p["anomaly"] / sd) / 2
        constants = {
            "m": M,
            "eggs_per_fish": eggs_per_fish,
            "mature": life["mature"].to_numpy() / 100,
            "vulnerability": life["vulnerability"].to_numpy(),
            "length": life["length"].fillna(0).to_numpy(),
        }
        return Terms(
            {**indices, "ages": ages, **long_term, "recruitment": recruitment},
            {
                **stock,
                **fitted,
                **targets,
                "shares": shares,
                **{name: p[name] for name in ("r0", "steepness", "weight")},
                **{name: ca.SX(ca.DM(value)) for name, value in constants.items()},
            },
        )

    arrays = _arrays(tables, cells)
    data = _inputs(arrays, reading)
    n = _observations(data)
    likelihood = StripedBass(
        "Hudson River striped bass by age", _parameters(), model, n=n, data=data
    )
    likelihood.tables, likelihood.cells, likelihood.reading = tables, cells, reading
    likelihood._arrays = arrays
    return likelihood


def _changed(reading: Reading, changes: dict[str, Any]) -> Reading:
    for name in changes:
        choose("readings", name, [field.name for field in fields(Reading)])
    return replace(reading, **changes)


def _observations(data: dict[str, Any]) -> int:
    return int(data["index_used"].sum() + data["cell_used"].sum()) + 4  # the four targets


def _parameters() -> list[Parameter]:
    """Round starting values, within the limits of the report's Table 10."""
    return [
        Parameter("initial_recruits", 1000, 10, 10_000, log=True),
        Parameter("steepness", 0.7, 0.2, 1),
        Parameter("r0", 3000, 100, 10_000, log=True),
        Parameter("slope", 0, -0.05, 0.05),
        Parameter("full_age", 7, 1, 15, index=SAMPLES),
        Parameter("spread", 2, 0.1, 100, log=True, index=SAMPLES),
        *(
            Parameter(f"f_{years}", 0.1, 0, 5)
            for years in ("before_1954", "1954_1984", "after_1988")
        ),
        Parameter("sigma_age", 0.5, 0.01, 5, log=True),
        Parameter("sigma_index", 0.5, 0.01, 5, log=True),
        Parameter("anomaly", 0, -5, 5, index=ANOMALY_YEARS.tolist()),
    ]


def _arrays(tables: dict[str, pd.DataFrame], cells: pd.DataFrame) -> dict[str, Array]:
    """The tables by age and by year. The plants kill nothing before their table begins."""
    life = tables["life_history"].set_index("age").loc[AGES].astype(float)
    plants, ocean = tables["power_plants"], tables["ocean_fishery"]
    impingement = np.zeros((len(YEARS), len(AGES)))
    for age in range(4):
        impingement[:, age] = by_year(plants, f"impingement_{age}", before=0)
    indices = tables["indices"].set_index("year").reindex(YEARS)[list(INDICES)]
    return {
        **{name: life[name].to_numpy() for name in ("length", "weight", "vulnerability")},
        "size_limit": by_year(ocean, "size_limit"),
        "ocean_f": by_year(ocean, "f", before=0),
        "river_catch": by_year(tables["catches"], "river") / 1000,
        "entrainment": by_year(plants, "entrainment", before=0),
        "impingement": impingement,
        "index": indices.astype(float).to_numpy(),
        "proportion": cells["proportion"].to_numpy(float),
        "cell_year": cells["year"].to_numpy(float),
    }


def _inputs(arrays: dict[str, Array], r: Reading) -> dict[str, Any]:
    """The data of the likelihood under one reading."""
    hooked = arrays["vulnerability"]
    legal = dynamics.legal_share(arrays["length"], arrays["size_limit"], r.length_cv)
    killed = hooked * (legal + r.release_mortality * (1 - legal))
    last = [min(r.last_year, r.last_jsb) if name == "jsb" else r.last_year for name in INDICES]
    used = (arrays["index"] > 0) & (YEARS[:, None] <= last)
    for name, count in zip(INDICES, used.sum(axis=0), strict=True):
        if not count:
            raise ValueError(f"`indices` has no value of {name} above zero up to `last_year`.")
    observed = np.maximum(arrays["proportion"], r.zero_share)
    numbers = ("survival_cv", "share_cv", "ratio_cv", "recruitment_sd", "other_anomalies")
    return {
        **{name: getattr(r, name) for name in (*numbers, "after", "power")},
        **{name: arrays[name] for name in ("river_catch", "ocean_f", "entrainment", "impingement")},
        "weight": np.nan_to_num(arrays["weight"]) * POUNDS[r.weights],
        "ocean_landed": hooked * legal,
        "ocean_killed": killed,
        "other_killed": killed if r.other_limit == "ocean" else np.tile(hooked, (len(YEARS), 1)),
        "index": np.where(used, arrays["index"], 1),
        "index_used": used,
        "proportion": np.where(observed > 0, observed, 1),
        "cell_used": (observed > 0) & (arrays["cell_year"] <= r.last_year),
        "variance_predicted": r.age_variance == "predicted",
        "plus_group": r.oldest == "plus-group",
        "older_in_total": r.oldest != "dropped",
        "trend_sign": -1 if r.trend == "reversed" else 1,
        "trend_early": r.trend == "eggs",
        "cfm_biomass": r.cfm == "biomass",
        "survival_pooled": r.adult_survival == "pooled",
    }


def _indices(p: Any, stock: dict[str, Any], tables: dict[str, pd.DataFrame]) -> tuple[Any, Any]:
    """Lognormal errors, with each catchability at its best value."""
    import casadi as ca

    n, b = stock["abundance"], p["power"]
    adults = ca.if_else(p["cfm_biomass"], stock["river_biomass"], n @ stock["river_selectivity"])
    follows = dict.fromkeys(("pysl", "ysl"), stock["eggs"])
    follows |= dict.fromkeys(("bss", "jsb"), n[:, 0] ** b)
    follows |= {"sbmr": n[:, 1] ** b, "wli0": n[:, 0], "cfm": adults}
    relative_sd = tables["index_reliability"].set_index("index")["relative_sd"]
    parts, fitted = {}, {}
    rows = np.flatnonzero(np.isin(YEARS, tables["indices"]["year"]))
    for i, name in enumerate(INDICES):
        used, sd = p["index_used"][rows, i], p["sigma_index"] * float(relative_sd[name])
        log_ratio = ca.log(p["index"][rows, i] / follows[name][rows])
        log_q = ca.dot(used, log_ratio) / ca.sum1(used)
        parts[name] = ca.dot(used, ca.log(sd) + ((log_ratio - log_q) / sd) ** 2 / 2)
        fitted[name] = ca.exp(log_q) * follows[name]
    return parts, fitted


def _ages(p: Any, abundance: Any, cells: pd.DataFrame) -> tuple[Any, Any]:
    """Lognormal errors, with a variance inversely proportional to the share."""
    import casadi as ca

    selected = {
        name: dynamics.selectivity(p["full_age"][i], p["spread"][i])
        for i, name in enumerate(SAMPLES)
    }
    samples = []
    for (name, year), ages in cells.groupby(["series", "year"])["age"]:
        caught = abundance[int(year - YEARS[0]), :].T * selected[name] + 1e-30
        fish, older = caught[ages.tolist()], ca.dot(caught, 1.0 * (ages.max() < AGES))
        total = ca.sum1(fish) + p["older_in_total"] * older
        fish[-1] += p["plus_group"] * older
        samples.append(fish / total)
    shares = ca.vcat(samples)
    scale = p["variance_predicted"] * shares + (1 - p["variance_predicted"]) * p["proportion"]
    variance = p["sigma_age"] ** 2 / scale
    misfit = ca.log(variance) + ca.log(p["proportion"] / shares) ** 2 / variance
    return ca.dot(p["cell_used"], misfit) / 2, shares


def _long_term(p: Any, stock: dict[str, Any], ocean_catch: Array) -> tuple[Any, Any]:
    """The four targets that the report sets, each with a lognormal error."""
    import casadi as ca

    tagged, fished = (
        np.flatnonzero((a <= YEARS) & (b >= YEARS)) for a, b in ((1989, 1993), (1969, 1975))
    )
    counted = stock["abundance"][tagged, 9:] * p["survival_pooled"] + 1 - p["survival_pooled"]
    survival = ca.dot(counted, stock["survival"][tagged, 9:]) / ca.sum1(ca.vec(counted))
    share = ca.sum1(stock["ocean_catch"][fished]) / ocean_catch[fished].sum()
    eggs = {year: stock["eggs"][int(year - YEARS[0])] for year in (1935, 1950, 1980)}
    ratios = ca.vertcat(eggs[1935] / eggs[1950], eggs[1950] / eggs[1980])

    def misfit(value: Any, target: Any, cv: Any) -> Any:
        return ca.sumsqr(ca.log(value / ca.DM(target)) / cv) / 2

    parts = {
        "survival": misfit(survival, 0.56, p["survival_cv"]),
        "share": misfit(share, 0.15, p["share_cv"]),
        "ratios": misfit(ratios, [0.3, 2.5], p["ratio_cv"]),
    }
    return parts, {"adult_survival": survival, "ocean_share": share, "egg_ratios": ratios}
