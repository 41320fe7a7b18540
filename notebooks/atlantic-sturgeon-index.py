# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: tags,-all
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Atlantic sturgeon: the population index

# %% [markdown]
# ## Data and method
#
# Atlantic sturgeon (*Acipenser oxyrinchus*) were listed under the Endangered Species Act in 2012.
# To judge the threat from bycatch, {cite:t}`kocik2013` built an index of the number at sea off the
# northeastern United States. It joins observers' estimates of bycatch to the rate at which
# fisheries encounter tagged fish ({doc}`atlantic-sturgeon-tags`). The authors offered it as an
# interim figure for managers, ahead of a full assessment.

# %%
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import special

import riverstock as rs
from riverstock.models import SturgeonAbundance, SturgeonIndex
from riverstock.report import RECOMPUTED, REFERENCE, Chapter, panels

STUDY = "atlantic-sturgeon"
SIZES, GEARS = ["subadult", "adult"], ["gillnet", "trawl"]
chapter = Chapter("atlantic-sturgeon")
glued = chapter.glued
bycatch = rs.load(STUDY, "bycatch").set_index(["size_class", "gear", "year"]).loc[SIZES]
years = bycatch.index.unique("year")
caught, caught_se, minimum = (bycatch[name].to_numpy().reshape(2, 2, -1) for name in bycatch)
dead = rs.load(STUDY, "dead_bycatch").set_index("year")
shares = rs.load(STUDY, "genetic_shares").set_index("segment") / 100
quantiles = rs.load(STUDY, "index_quantiles")
tags = rs.load(STUDY, "exploitation").pivot(index="year", columns="size_class")
rates, rates_se = tags.rate[SIZES], tags.se[SIZES]
logits = rs.load(STUDY, "index_inputs").pivot(index="size_class", columns="year").loc[SIZES]
logit, logit_sd = logits.logit.to_numpy(), logits.sd.to_numpy()
observed = rs.load(STUDY, "observer_coverage").rename(columns={"year": "recovery_year"})
returns = rs.load(STUDY, "tag_recoveries").merge(rs.load(STUDY, "tag_releases")).merge(observed)

# %% tags=["assumptions"]
M, M_SD = [0.125, 0.07], [0.024, 0.001]  # per year, subadults and adults (the report's Table 10)
CAPTURE_MORTALITY = [0.20, 0.05]  # gill net and trawl (Table 10)
REPORTING_CV = 0.076 / 0.295  # of the report's tag reporting rate
SHEDDING, OBSERVER_TAGS = [0.357, 0.084], 15  # the tag model's: per year, first and later; tags
DRAWS, REPLICATES, SEED = 200_000, 4_000, 2013


# %%
def fish(number):
    return f"{round(number, -3):,.0f}"


def slug(name):
    return name.lower().replace(" ", "-")


data = bycatch["mean"].unstack(["size_class", "gear"])
data.columns = [f"{s.capitalize()}, {g}".replace("gillnet", "gill net") for s, g in data.columns]
data["Total"] = data.sum(axis=1)
data["Dead"] = dead.sum(axis=1)
data["Subadult rate"] = rates.subadult
chapter.table(
    "index-data",
    data.rename_axis("Year"),
    formats=dict.fromkeys(data, ",.0f") | {"Subadult rate": ".3f"},
    caption="""Bycatch (fish) and encounter rates (per year), from the report's Tables 1 and 8.
    The dead are those in the fisheries under consultation. Adult rates are almost the same.""",
)
chapter.glue(
    m=f"{M[0]:g} (SD {M_SD[0]:g}) for subadults and {M[1]:g} ({M_SD[1]:g}) for adults",
    theta="{:.0%} in gill nets and {:.0%} in trawls".format(*CAPTURE_MORTALITY),
    draws=f"{DRAWS:,}",
    seed=f"{SEED}",
    reporting_cv=f"{REPORTING_CV:.2f}",
)

# %% [markdown]
# {numref}`index-data` holds the data; we keep the report's symbols, but for $I$. The report keeps a running count $n_t$ of the fish that have
# been caught at some time and are still alive. With bycatch $c_t$, yearly encounter rate $\mu$,
# capture mortality $\theta$ and natural mortality $M$, and starting from $n_0 = 0$,
#
# $$
# n_t = \left[ (1-\mu)\, n_{t-1} + (c_t - \mu\, n_{t-1})(1-\theta) \right] e^{-M}.
# $$ (index-recursion)
#
# It does so for each gear $g$ and size class $s$ (subadults under 150 cm, and adults), and raises
# the counts by the encounter rate to give the index,
#
# $$
# I_t = \sum_s \sum_g \frac{n_{g,s,t}}{\mu_s}.
# $$ (index-index)
#
# Capture mortality is {eval}`glued.theta`. A Monte Carlo simulation draws yearly $M$ as
# {eval}`glued.m`, bycatch from normal distributions truncated at the numbers that
# observers saw, and $\mu$ from the pooled logit-normal distributions of 2006–09. We make
# {eval}`glued.draws` draws (seed {eval}`glued.seed`).
#
# ## Reproduction
#
# ### The index and its distribution

# %%
central = SturgeonIndex(caught, special.expit(logit).mean(axis=1), M, CAPTURE_MORTALITY)
draws = central.draw(
    DRAWS,
    bycatch_se=caught_se,
    minimum=minimum,
    m_sd=M_SD,
    logit=logit,
    logit_sd=logit_sd,
    seed=SEED,
)
central = replace(central, rate=draws.rate.mean(axis=0))
drawn = replace(central, bycatch=draws.bycatch, m=draws.m, rate=draws.rate)
index = drawn.value
printed_index = chapter.printed("table11.total.mean")
deaths = dead.mean().sum()
printed_deaths = chapter.printed("table11.us.deaths")

figure, axes = panels(2, 2, height=4.2)
inputs = [
    (draws.m[:, 0], "(a) Subadults", "Natural mortality (per year)"),
    (draws.m[:, 1], "(b) Adults", "Natural mortality (per year)"),
    (draws.bycatch[:, 1, 0, 0], "(c) Adults in gill nets, 2006", "Bycatch (fish)"),
    (draws.rate[:, 0], "(d) Subadults, 2006–09 pooled", "Encounter rate (per year)"),
]
for ax, (values, title, label) in zip(axes.flat, inputs, strict=True):
    ax.hist(values, bins=60, weights=np.full(DRAWS, 100 / DRAWS), linewidth=0)
    ax.set(title=title, xlabel=label, ylabel="Draws (%)")
    ax.locator_params(axis="x", nbins=5)
axes[1, 1].set_xlim(0, 0.12)
chapter.figure(
    "index-inputs",
    figure,
    caption="""Monte Carlo inputs: the report's Figures 6 (a, b) and 7 (c), redrawn from its tables,
    and the encounter rate (d), which is by far the least certain.""",
    alt="Four histograms. Three are bell-shaped; that of encounter rate has a long right tail.",
)

# %%
one_year = np.random.default_rng(SEED).integers(logit.shape[1], size=DRAWS)
same_year = draws.yearly_rates[np.arange(DRAWS), :, one_year]
readings = {
    "A rate drawn for each size class (in the ledger)": index,
    "The same, with both classes from one year": replace(drawn, rate=same_year).value,
    "The mean of the four years' draws": replace(drawn, rate=draws.yearly_rates.mean(axis=2)).value,
    "As the first, but stopping in 2009": drawn.by_year()[:, -2],
}
tried = {name: [x.mean(), *np.quantile(x, [0.05, 0.95])] for name, x in readings.items()}
tried["Printed"] = [chapter.printed(f"table11.total.{end}") for end in ("mean", "lower", "upper")]
tried = pd.DataFrame(tried, index=["Mean", "5th percentile", "95th percentile"]).T
chapter.table(
    "index-readings",
    tried.round(-3).rename_axis("Reading"),
    formats=",.0f",
    caption="The index (fish) under four readings of the report's description.",
)
gaps = abs(tried.iloc[:-1] / tried.loc["Printed"] - 1).max(axis=1)
gap, their_error = index.mean() - printed_index, index.std() / np.sqrt(10_000)
chapter.finding("The first reading is nearest to print.", gaps.argmin() == 0)
chapter.finding("The gap is more than Monte Carlo error.", gap > 4 * their_error)
chapter.glue(
    index=fish(index.mean()),
    printed=f"{printed_index:,.0f}",
    gap=f"{gap / printed_index:.1%}",
    our_error=f"{round(index.std() / np.sqrt(DRAWS), -1):,.0f}",
    their_error=f"{round(their_error, -2):,.0f}",
)

# %% [markdown]
# {numref}`index-inputs` shows the inputs. The report does not say in which year the recursion
# stops, or whether the size classes share a draw of $\mu$. We chose the reading in
# {numref}`index-readings` that comes nearest to print, so the match counts as reconstructed.
# It gives a mean of {eval}`glued.index` fish against the printed {eval}`glued.printed`. The gap of
# {eval}`glued.gap` is more than Monte Carlo error, which is {eval}`glued.our_error` fish for our
# mean and about {eval}`glued.their_error` for a mean of 10,000 draws.

# %%
ratio = 100 * deaths / index
figure, (left, right) = panels(1, 2, height=2.6)
left.hist(index / 1000, bins=np.arange(0, 1400, 20), weights=np.full(DRAWS, 100 / DRAWS), lw=0)
right.hist(ratio, bins=np.arange(0, 0.35, 0.005), weights=np.full(DRAWS, 100 / DRAWS), lw=0)
for ax, mean in ((left, printed_index / 1000), (right, chapter.printed("index.death-ratio"))):
    ax.axvline(mean, color="black", linestyle="--", linewidth=0.9, label="Printed mean")
    ax.legend(loc="upper right")
left.set(title="(a) The index", xlabel="Fish (thousands)", ylabel="Draws (%)")
right.set(title="(b) Deaths over the index", xlabel="Bycatch deaths (% per year)")
chapter.figure(
    "index-distribution",
    figure,
    caption="The report's Figures 8 and 9, recomputed. Both are skewed to the right.",
    alt="Histograms of the index, peaking near 400,000 fish, and of deaths, peaking near 0.07%.",
)

# %%
for p in quantiles.probability:
    chapter.record(f"table12.p{p:.2f}", np.quantile(index, p), basis="reconstructed")
batches = np.quantile(index.reshape(20, -1), quantiles.probability, axis=1)
quantile_error = (batches.std(axis=1, ddof=1) / batches.mean(axis=1)).max() / np.sqrt(20)
chapter.compare_grid(
    "index-table12",
    "table12.p{row}",
    stub="Probability",
    rows={f"{p:.2f}": f"{p:.2f}" for p in quantiles.probability},
    columns={"": "Index (fish)"},
    caption=f"""The report's Table 12. The Monte Carlo standard error of our quantiles is at most
    {quantile_error:.1%}.""",
)
limits = tried.loc["Printed"].iloc[1:]
level = np.ptp(np.interp(limits, quantiles.abundance, quantiles.probability))
chapter.finding("The printed limits hold 90% of the draws.", abs(level - 0.9) < 0.005)
chapter.glue(true_interval=" to ".join(map(fish, np.quantile(index, [0.025, 0.975]))))

# %% [markdown]
# The whole distribution ({numref}`index-distribution`) is close to the printed one
# ({numref}`index-table12`). The report's own quantiles show that its "95% confidence interval" runs
# from the 5th to the 95th percentile, and so is a 90% interval. The central 95% of our draws is
# {eval}`glued.true_interval`.

# %%
split = shares.used.copy()
split["US"], split["Total"] = split.drop("Canada").sum(), split.sum()
ends = dict(zip(["mean", "lower", "upper"], tried.iloc[0], strict=True))
for segment, share in split.items():
    claim = f"table11.{slug(segment)}"
    for end, value in ends.items():
        note = "" if end == "mean" else "The 5th or 95th percentile, which the report labels 95%."
        chapter.record(f"{claim}.{end}", share * value, basis="reconstructed", note=note)
    if segment != "Total":
        note = "The printed US total includes Canada's share." if segment == "US" else ""
        chapter.record(f"{claim}.deaths", share * deaths, basis="data", note=note)
chapter.compare_grid(
    "index-table11",
    "table11.{row}.{column}",
    stub="Segment",
    rows={segment: f"{segment} ({share:.0%})" for segment, share in split.items()},
    columns={"lower": "Lower", "mean": "Mean", "upper": "Upper", "deaths": "Deaths per year"},
    caption="The report's Table 11: the index and bycatch deaths (fish), split by genetic shares.",
)


# %%
def scaled(field, where, factor, base=central):
    """The index at the mean inputs, with one of them scaled, relative to that with none."""
    values = getattr(base, field).copy()
    values[where] *= factor
    return replace(base, **{field: values}).value / base.value


varied = {
    "Encounter rate": ("rate", ...),
    "Subadult M": ("m", 0),
    "Adult M": ("m", 1),
    **{f"{SIZES[s].title()} {GEARS[g]} bycatch": ("bycatch", (s, g)) for s, g in np.ndindex(2, 2)},
    "Gillnet capture mortality": ("capture_mortality", 0),
    "Trawl capture mortality": ("capture_mortality", 1),
}
factors = np.linspace(0.25, 1.75, 7)
response = pd.DataFrame({name: [scaled(*varied[name], f) for f in factors] for name in varied})
slopes = response.drop(columns="Encounter rate").apply(lambda y: np.polyfit(factors, y, 1)[0])
for name, values in response.items():
    chapter.record(f"table13.{slug(name)}.low", values.iloc[0], basis="reconstructed")
    chapter.record(f"table13.{slug(name)}.high", values.iloc[-1], basis="reconstructed")
for name, slope in slopes.items():
    chapter.record(f"table13.{slug(name)}.slope", slope, basis="reconstructed")
chapter.compare_grid(
    "index-table13",
    "table13.{row}.{column}",
    stub="Input",
    rows={name: name.replace("illnet", "ill-net") for name in varied},
    columns={"low": "Times 0.25", "high": "Times 1.75", "slope": "Slope"},
    caption="""The report's Table 13: the relative index when one input is scaled from its mean.
    Our slopes are fitted to seven even steps; the report does not give its own.""",
)
ends_match = chapter.verdicts("table13.*.low", "table13.*.high") == "reproduced"
chapter.finding("Every ratio of Table 13 reproduces.", ends_match.all())
four_years = scaled("m", 0, 0.25, replace(central, bycatch=caught[..., :4]))
chapter.finding(
    "Four years do not reproduce Table 13.",
    abs(four_years / chapter.printed("table13.subadult-m.low") - 1) > 0.01,
)
one_rate = replace(central, rate=central.rate[[1, 1]])
misses = [
    scaled(*varied[name], 2, one_rate) - 1 - chapter.printed(f"table13.{slug(name)}.slope")
    for name in varied
    if "bycatch" in name
]
adult_rates = np.column_stack([np.roll(draws.rate[:, 1], 1), draws.rate[:, 1]])
one_rate_gap = replace(drawn, rate=adult_rates).value.mean() / printed_index - 1
chapter.finding("One rate fits the bycatch slopes.", np.abs(misses).max() < 0.001)
chapter.finding("One rate narrows the gap.", 0 < one_rate_gap < gap / printed_index / 2)
chapter.glue(slope_miss=f"{np.abs(misses).max():.4f}", one_rate_gap=f"{one_rate_gap:.1%}")

# %% [markdown]
# {numref}`index-table11` splits the index among the distinct population segments by the origin
# of 173 fish from the bycatch. {numref}`index-table13` is the better test of our reading, since
# its ratios involve no random draws and depend on the number of years accumulated. All of them
# reproduce, so equations {eq}`index-recursion` and {eq}`index-index`, run over five years, are very
# probably what the authors computed. The slopes hold a clue to the gap in the mean. If both size
# classes take the adults' distribution of $\mu$, the four bycatch slopes match to within
# {eval}`glued.slope_miss` and the gap falls to {eval}`glued.one_rate_gap`. The ledger keeps to
# Table 10 as printed.

# %%
yearly = pd.DataFrame(caught.sum(axis=1).T, index=years, columns=SIZES)
divisors = {
    "annual": rates,
    "three-year": rates.rolling(3).mean(),
    "five-year": rates.loc[years].mean(),
}
annual = pd.DataFrame({k: (yearly / rate).loc[years].sum(axis=1) for k, rate in divisors.items()})
annual_cv = 100 * annual.std() / annual.mean()
for name in annual:
    note = "For 2006-10, whose last rate is printed to one digit." if name == "annual" else ""
    basis = "printed-results" if name == "five-year" else "reconstructed"
    chapter.record(f"table14.{name}.mean", annual[name].mean(), basis=basis, note=note)
    chapter.record(f"table14.{name}.cv", annual_cv[name], basis=basis, note=note)
chapter.compare_grid(
    "index-table14",
    "table14.{row}.{column}",
    stub="Encounter rate",
    rows=dict(
        zip(annual, ["Each year's", "Trailing three-year mean", "Five-year mean"], strict=True)
    ),
    columns={"mean": "Mean (fish)", "cv": "CV (%)"},
    caption="The report's Table 14: each year's bycatch over the encounter rate, 2006–10.",
)
to_2009 = annual.annual.drop(2010)
unrounded = [(yearly / (rates.loc[years] + d)).sum(axis=1)[2010] for d in (0.0005, -0.0005)]
rounding = (to_2009.sum() + np.array(unrounded)) / len(years)
chapter.finding(
    "Rounding of the 2010 rate covers the gap.",
    rounding[0] < chapter.printed("table14.annual.mean") < rounding[1],
)
chapter.glue(
    rounding=" to ".join(map(fish, rounding)),
    to_2009=f"{fish(to_2009.mean())} with a CV of {to_2009.std() / to_2009.mean():.0%}",
)

# %%
exponent, intercept = np.polyfit(np.log(factors), np.log(response["Encounter rate"]), 1)
others = {
    "death-ratio": ratio.mean(),
    "power-coefficient": np.exp(intercept),
    "power-exponent": exponent,
    "m-influence": slopes["Subadult M"] / slopes["Adult M"],
    "gear-influence": slopes["Gillnet capture mortality"] / slopes["Trawl capture mortality"],
    **{f"response.{s}-{g}": 10 * slopes[f"{s.title()} {g} bycatch"] for s in SIZES for g in GEARS},
}
for name, value in others.items():
    chapter.record(f"index.{name}", value, basis="reconstructed")
chapter.record("index.us-share", 100 * split["US"], basis="printed-results")
chapter.record(
    "index.interval-level",
    100 * level,
    basis="printed-results",
    note="By Table 12 the limits are the 5th and 95th percentiles: twice the stated tails.",
)
chapter.record("table1.gillnet-average", dead.gillnet.mean(), basis="data")
chapter.record("table1.trawl-average", dead.trawl.mean(), basis="data")
chapter.not_recomputable("index.carolina-*", note="The genetic assignments are not printed.")
chapter.compare(
    "index-claims",
    *("table1.*-average", "index.*"),
    caption="The report's other numbers on the index.",
)

# %% [markdown]
# The report also divides each year's bycatch by the encounter rate, as an exploratory exercise
# ({numref}`index-table14`). Its first row is labelled 2006–09, but those years give
# {eval}`glued.to_2009`. The printed values need 2010, whose rate is so small that its rounding
# alone moves the mean from {eval}`glued.rounding`. {numref}`index-claims` has the remaining numbers.
#
# ## How far it holds
#
# ### Several years of captures against one year's rate
#
# A count divided by a probability estimates abundance if it is the probability of being in that
# count. But $n_t$ counts fish caught in *any* of $t$ years, and $\mu$ is the chance of capture in
# *one*. Take a constant population $N$, so that $c_t = \mu N$. Equation {eq}`index-recursion` is
# then a geometric series, and
#
# $$
# \frac{I_t}{N} = (1-\theta)\, e^{-M}\, \frac{1 - a^t}{1 - a},
# \qquad a = \left[ 1 - \mu (2 - \theta) \right] e^{-M}.
# $$ (index-multiplier)
#
# When encounters and deaths are rare, this is nearly $t$, the number of years of data. It does
# converge, as the report says, but not to 1.

# %%
TRUE_SIZE, LENGTHS = 100_000, np.array([1, 2, 3, 5, 10, 20])
rows, paths = {}, {}
for rate in (0.005, 0.01, 0.03, 0.1, 0.2):
    known = replace(central, rate=[rate, rate])
    populations = known.on_known_population(TRUE_SIZE, years=20, n=500, seed=SEED)
    paths[rate] = populations.by_year() / TRUE_SIZE
    ratio_estimate = populations.bycatch[..., :5].sum(axis=(1, 2, 3)) / (5 * rate * TRUE_SIZE)
    rows[f"{rate:g}"] = [*paths[rate].mean(axis=0)[LENGTHS - 1], ratio_estimate.mean()]
    expected = (known.multiplier(5) * caught.sum(axis=2)).sum() / caught.sum()
    chapter.finding(
        f"Simulation agrees with the closed form at a rate of {rate}.",
        abs(paths[rate][:, 4].mean() / expected - 1) < 0.01,
    )
simulated = pd.DataFrame(rows, index=[*(f"$t$ = {t}" for t in LENGTHS), "Ratio estimator"]).T
largest_error = max(path.std(axis=0).max() for path in paths.values()) / np.sqrt(500)
chapter.table(
    "index-simulation",
    simulated.rename_axis("Encounter rate"),
    formats=".2f",
    caption=f"""Simulated data: the mean index over true abundance after $t$ years, for 500
    populations of {TRUE_SIZE:,} fish with random captures, deaths and recruitment. The index is
    given the true rates. The last column is total bycatch over summed rates for five years.
    Monte Carlo standard errors are at most {largest_error:.3f}.""",
)
real_path = central.by_year()
figure, (left, right) = panels(1, 2, height=2.8)
left.axhline(1, **REFERENCE)
for rate in (0.005, 0.03, 0.1, 0.2):
    path = paths[rate].mean(axis=0)
    left.plot(np.arange(1, 21), path, **RECOMPUTED)
    left.text(20.4, path[-1], f"μ = {rate:g}", va="center", size=7.5)
left.set(xlim=(0, 25.5), ylim=0, xticks=[1, 5, 10, 15, 20], title="(a) Simulated, constant size")
left.set(xlabel="Years of data", ylabel="Index over true abundance")
right.plot(years, real_path / 1000, **RECOMPUTED, marker="o", markersize=3.2, label="Index")
right.plot(years, (yearly / central.rate).sum(axis=1) / 1000, "s--", c="C1", label="Bycatch / μ")
right.set(ylim=(0, 400), xticks=years, title="(b) The report's data", ylabel="Fish (thousands)")
right.set_xlabel("Last year of data")
right.legend(loc="upper left")
chapter.figure(
    "index-growth",
    figure,
    caption="""The index grows with the length of the series. (a) Simulated data: an unbiased index
    would follow the grey line. (b) At the mean inputs it climbs every year, though bycatch does
    not.""",
    alt="""Left: curves of index over truth rise from below one to between two and six. Right: the
    index more than triples from 2006 to 2010 while bycatch over the rate stays level.""",
)
multiplier = (central.multiplier(5) * caught.sum(axis=2) / central.rate[:, None]).sum()
multiplier /= (caught.sum(axis=2) / central.rate[:, None]).sum()
balanced = central.by_year(keep_recaptures=True)[-1] / central.value - 1
chapter.finding(
    "After five years the index is high at every rate.", simulated["$t$ = 5"].min() > 1.5
)
chapter.finding("The ratio is unbiased.", (abs(simulated["Ratio estimator"] - 1) < 0.01).all())
chapter.finding("The real index climbs every year.", (np.diff(real_path) > 0).all())
chapter.finding("Restoring recaptures raises the index.", balanced > 0)
chapter.glue(
    multiplier=f"{multiplier:.1f}",
    first=fish(real_path[0]),
    last=fish(real_path[-1]),
    balanced=f"{balanced:.1%}",
)

# %% [markdown]
# At the report's mean rates and five years, equation {eq}`index-multiplier` gives
# {eval}`glued.multiplier`. Simulated populations of known size agree with the equation, and the
# index is too high after five years at every encounter rate tried ({numref}`index-simulation`).
# The real data behave in the same way ({numref}`index-growth`): at the mean inputs the index is
# {eval}`glued.first` with one year of bycatch and {eval}`glued.last` with five. It would have been
# larger still had the bycatch series begun earlier.
#
# ### A consistent estimate from the same data
#
# Each year's expected bycatch is $\mu_t N$, whether or not a fish has been caught before. So
#
# $$
# \hat N = \sum_s \frac{\sum_t \sum_g c_{g,s,t}}{\sum_t \mu_{s,t}}
# $$ (index-ratio)
#
# estimates mean abundance, with years weighted by their encounter rates, and converges on it as
# the data improve. It needs no capture mortality,
# and never divides by one poorly known rate. It is also the last row of the report's own Table 14.
# Our interval is lognormal, by the delta method. It treats bycatch errors as perfectly correlated
# within a gear, and gives all years' rates a common error with the CV of the tag reporting rate,
# {eval}`glued.reporting_cv`.


# %%
def estimator(span=years, shared_cv=REPORTING_CV, rates=rates, rates_se=rates_se):
    kept = years.isin(span)
    rate, se = (table.loc[span].to_numpy().T for table in (rates, rates_se))
    return SturgeonAbundance(caught[..., kept], caught_se[..., kept], rate, se, shared_cv)


def widened(estimate, dispersion):
    """The estimate with the variance of every encounter rate multiplied by `dispersion`."""
    by = np.sqrt(dispersion)
    return replace(estimate, rate_se=by * estimate.rate_se, shared_cv=by * estimate.shared_cv)


def tag_fit(shedding):
    return rs.fit_tag_returns(
        returns.assign(observed=returns.dependent * OBSERVER_TAGS / returns.dependent.sum()),
        **{name: name for name in ("release_year", "released", "recovery_year", "observed")},
        recovered="reported",
        coverage="coverage",
        group="size_class",
        m=dict(zip(SIZES, M, strict=True)),
        shedding=shedding,
    )


def tag_rates(params):
    f = params[[f"f_{year}" for year in years]].set_axis(years)
    by_size = {s: pd.Series(rs.exploitation_rate(f, params[f"m_{s}"]), years) for s in SIZES}
    return pd.concat(by_size)


# %%
consistent = estimator()
abundance, (low, high) = consistent.estimate, consistent.interval()
stated, faster = tag_fit(SHEDDING), tag_fit([SHEDDING[0]] * 2)
wide = widened(consistent, stated.statistics["dispersion"])
wide_low, wide_high = wide.interval()
refitted = faster.derive(tag_rates).unstack(0)
refitted = estimator(
    shared_cv=faster.se.reporting_rate / faster.params.reporting_rate,
    rates=refitted.estimate[SIZES],
    rates_se=refitted.se[SIZES],
)
refitted = widened(refitted, faster.statistics["dispersion"])
variants = {
    "2006–10, printed rates and errors": consistent,
    "Rates' errors perfectly correlated": estimator(shared_cv=1),
    **{f"Without {year}": estimator(years.drop(year)) for year in years},
    "Allowing for overdispersion": wide,
    "The same, with faster tag loss": refitted,
}
estimates = pd.DataFrame(
    {name: [variant.estimate, *variant.interval()] for name, variant in variants.items()},
    index=["Estimate", "Lower 95%", "Upper 95%"],
).T
chapter.table(
    "index-consistent",
    estimates.round(-3).rename_axis("Case"),
    formats=",.0f",
    caption="""Abundance (fish) from the ratio estimator. The last two rows scale the variance of
    the rates by the tag model's dispersion. Only the last interval includes the printed index.""",
)
upper = estimates["Upper 95%"]
same_rates = replace(central, rate=refitted.rate[:, :-1].mean(axis=1)).value / refitted.estimate
chapter.finding(
    "Without any one year it is under half.", estimates.Estimate.iloc[:-1].max() < printed_index / 2
)
chapter.finding("Both tag fits converge.", stated.converged and faster.converged)
chapter.finding("Faster tag loss fits better.", faster.aic < stated.aic - 50)
chapter.finding(
    "Only the last interval includes the index.",
    upper.iloc[:-1].max() < printed_index < upper.iloc[-1],
)
chapter.finding("Overdispersion takes the limit near the index.", wide_high > 0.85 * printed_index)
chapter.finding("The index stays too high with the refitted rates.", same_rates > 2)
chapter.finding("It is Table 14's last row.", np.isclose(abundance, annual["five-year"].mean()))
chapter.glue(
    consistent=fish(abundance),
    consistent_interval=f"{fish(low)} to {fish(high)}",
    dispersion=f"{stated.statistics['dispersion']:.1f}",
    wide_interval=f"{fish(wide_low)} to {fish(wide_high)}",
    faster=fish(refitted.estimate),
    faster_interval=" to ".join(map(fish, refitted.interval())),
    shedding=f"{SHEDDING[0]:g} per year throughout, instead of {SHEDDING[1]:g} after the first year",
    without_2006=fish(estimates.Estimate["Without 2006"]),
    same_rates=f"{same_rates:.1f}",
    observer=f"{OBSERVER_TAGS}",
)

# %% [markdown]
# Equation {eq}`index-ratio` gives **{eval}`glued.consistent` fish**
# ({numref}`index-consistent`). It leans on the high rate of 2006, without which it is
# {eval}`glued.without_2006`, still under half the index. With the printed errors its 95% interval is
# {eval}`glued.consistent_interval`. That is too narrow, because the tag returns vary
# {eval}`glued.dispersion` times as much as the tag model allows. Scaling the variance of the rates
# by that factor, a rough allowance, gives **{eval}`glued.wide_interval`**, which stops just short
# of the printed index.
#
# The estimate also inherits the tag model's misfit. That model fits better if tags are lost at
# {eval}`glued.shedding`. That is more than double-tagging showed, but could stand for
# emigration. The estimate is then {eval}`glued.faster` fish
# ({eval}`glued.faster_interval`), so the data do not rule out a population as large as the printed
# one. But this does not rescue the method: given the mean of the same rates for 2006–09, the index
# is still {eval}`glued.same_rates` times the ratio estimate.

# %%
scenarios = {
    "Constant population": {},
    "Growing 15% per year": {"trend": 1.15 ** np.arange(5)},
    "Falling 15% per year": {"trend": 0.85 ** np.arange(5)},
    "Encounter rates 1.5 times too high": {"tagged_excess": 1.5},
    "Encounter rates 3 times too high": {"tagged_excess": 3},
}
rows = {}
for name, options in scenarios.items():
    estimate, lower, upper = consistent.simulate(REPLICATES, seed=SEED, **options).T
    rows[name] = [np.median(estimate), estimate.mean(), ((lower < 1) & (upper > 1)).mean()]
coverage = pd.DataFrame(rows, index=["Median / truth", "Mean / truth", "Coverage"]).T
chapter.table(
    "index-coverage",
    coverage.rename_axis("Truth"),
    formats=dict(zip(coverage, [".2f", ".2f", ".1%"], strict=True)),
    caption=f"""Simulated data: the ratio estimator and its 95% interval in {REPLICATES:,} studies
    as precise as the printed errors imply. Tag recoveries are Poisson counts, not overdispersed, from which each study estimates
    its rates and their errors. The Monte Carlo standard error of a coverage near 95% is
    {100 * np.sqrt(0.95 * 0.05 / REPLICATES):.1f} points.""",
)
chapter.finding("Coverage is near 95% with sound rates.", (coverage.Coverage[:3] > 0.92).all())
chapter.finding("Coverage fails with biased rates.", (coverage.Coverage[3:] < 0.85).all())
convexity = index.mean() / central.value
rest = central.value / multiplier / abundance
chapter.finding(
    "Averaging and the choice of years roughly cancel.", abs(convexity * rest - 1) < 0.1
)
chapter.glue(
    coverage=f"{coverage.Coverage.iloc[0]:.1%}",
    trend_coverage=" to ".join(f"{c:.1%}" for c in sorted(coverage.Coverage[1:3])),
    overstatement=f"{printed_index / abundance:.1f}",
    convexity=f"{convexity:.2f}",
    rest=f"{rest:.2f}",
)

# %% [markdown]
# Where the tag model is true, the narrower interval covers the truth in {eval}`glued.coverage` of
# simulated studies, and in {eval}`glued.trend_coverage` with a steep trend
# ({numref}`index-coverage`). It fails if the encounter rates are badly biased.
#
# The printed index is {eval}`glued.overstatement` times the ratio estimate, and accumulation alone
# gives {eval}`glued.multiplier`. Two other effects roughly cancel. Averaging $1/\mu$ over draws, rather than dividing
# by the mean rate, multiplies the index by {eval}`glued.convexity`. The rest, a factor of
# {eval}`glued.rest`, comes mainly from its use of the higher rates of 2006–09.
#
# ### Bycatch deaths by population segment

# %%
by_segment = pd.DataFrame(
    {
        (basis.title(), name): (share * total).round(digits)
        for basis, share in shares.items()
        for name, total, digits in (("deaths", deaths, 0), ("fish", abundance, -2))
    }
)
by_segment.columns = ["Deaths", "Abundance", "Deaths, revised", "Abundance, revised"]
by_segment.insert(1, "Printed index", (shares.used * printed_index).round(-2))
by_segment.insert(
    3,
    "95% interval",
    [f"{round(s * wide_low, -2):,.0f} to {round(s * wide_high, -2):,.0f}" for s in shares.used],
)
by_segment["Revised share"] = shares.revised
chapter.table(
    "index-segments",
    by_segment.rename_axis("Segment"),
    formats=dict.fromkeys(by_segment, ",.0f") | {"95% interval": "", "Revised share": ".0%"},
    caption="""Yearly bycatch deaths and abundance (fish) from the ratio estimator, split by the
    report's genetic shares and by the revised shares of its footnote. The intervals allow for
    overdispersion, but leave out the
    uncertainty of the shares, which is large for the small segments.""",
)
all_deaths = (caught.sum(axis=0).mean(axis=1) * CAPTURE_MORTALITY).sum()
chapter.finding("Bycatch deaths stay under 1% per year.", all_deaths / wide_low < 0.01)
chapter.finding("Only Carolina and Canada halve.", (shares.revised / shares.used <= 0.5).sum() == 2)
chapter.glue(
    deaths=f"{deaths:.0f}",
    death_rate=f"{deaths / abundance:.2%}",
    death_interval=f"{deaths / wide_high:.2%} to {deaths / wide_low:.2%}",
    printed_rate=f"{chapter.printed('index.death-ratio'):g}%",
    all_deaths=f"{all_deaths:.0f}",
    all_rate=f"{all_deaths / abundance:.2%}",
)

# %% [markdown]
# The {eval}`glued.deaths` deaths per year are {eval}`glued.death_rate` of the consistent estimate
# ({eval}`glued.death_interval`, allowing for overdispersion and taking deaths as known), against the printed
# {eval}`glued.printed_rate`, which is a mean of ratios. The rate is
# the same in every segment of {numref}`index-segments` by construction, because one set of shares
# splits both deaths and abundance. The report gives only the overall rate, and these data cannot
# show that one segment is harder hit than another. The revised shares halve the numbers for Carolina and Canada, and leave the rate alone.
# Applying the capture mortalities to all bycatch, not only that under consultation, gives
# {eval}`glued.all_deaths` deaths, or {eval}`glued.all_rate`. Neither figure counts deaths after
# release.
#
# ### The case for the report

# %%
chapter.glue(
    covered=f"{abundance / printed_index:.0%}",
    annual=f"{chapter.printed('table14.annual.mean'):,.0f}",
)
chapter.finding("Every row of Table 14 exceeds 100,000 fish.", (annual.mean() > 100_000).all())

# %% [markdown]
# The authors saw the simple ratio and gave reasons for preferring the index. They noted that
# every row of their Table 14 exceeds 100,000 fish, as ours do. Four arguments can be made for
# their choice.
#
# **Released fish accumulate.** They do, and $n_t$ is a fair minimum count of them. But they stay
# in the population and can be caught again, so they are already in $c_t / \mu_t$. Dividing $n_t$ by
# the chance of having been caught in any year and survived would be sound. At constant abundance
# that divides the index by equation {eq}`index-multiplier`, and leads back to $c / \mu$.
#
# **The yearly ratios vary more than a sturgeon population can.** That is true, and comes mostly
# from the rate for 2010, which also lifts their mean to {eval}`glued.annual`. It is a reason to
# pool the years, as equation {eq}`index-ratio` does.
#
# **The estimate is biased low for other reasons.** This is the strongest argument. The report says
# that its tag rates cover estuaries as well as the coast, while its bycatch does not allow for the
# seasons that fish spend away from the coastal fisheries. Fish tagged near fisheries may also be
# caught more often than others. If the rate that matches the bycatch were {eval}`glued.covered` of
# the tag rate, the printed number would be right, by a chance cancellation. Recoveries are not
# printed by place or gear, so we cannot exclude that. But the level of $\mu$ is set by
# {eval}`glued.observer` tags from the observer programme that also measures the bycatch, which
# should limit the mismatch. And bias can run the other way: deaths from tagging, or tags that
# observers missed, would make both estimates too high.
#
# **A trawl survey agrees.** It does, but it agrees with the ratio estimate too, because its
# catchability is unknown ({doc}`atlantic-sturgeon-surveys`).
#
# ## Problems and limits

# %%
mimic = caught[1] ** 2 / caught[0]
chapter.finding("Adult errors are a ratio of means.", abs(mimic - caught_se[1]).max() < 0.1)
adult_cv, subadult_cv = caught_se[1] / caught[1], caught_se[0] / caught[0]
chapter.finding("The adult CVs are the larger.", (adult_cv > subadult_cv).all())
narrower = replace(consistent, bycatch_se=caught * subadult_cv).interval()
chapter.glue(
    narrower=" to ".join(map(fish, narrower)),
    gillnet_mean=f"{dead.gillnet.mean():.1f}",
    ratio_of_means=f"{printed_deaths / printed_index:.3%}",
)

# %% [markdown] tags=["errata"]
# 1. **The report's equation 4 divides several years' captures by one year's encounter rate.** With
#    five years of data that multiplies abundance by {eval}`glued.multiplier`. The authors chose
#    this deliberately, to count fish that survive capture; our objection is to the method, not the
#    arithmetic.
# 2. **The 95% confidence interval of the abstract and Results is a 90% interval.** Its limits, also
#    given in Table 11, are the 5th and 95th percentiles of Table 12, to within Monte Carlo error.
# 3. **The report's equation 2 drops recaptured fish that survive.** They are subtracted from both of its terms.
#    Restoring them raises the index at the mean inputs by {eval}`glued.balanced`.
# 4. **As transcribed, every adult standard error in Table 1B is the adult mean squared over the
#    subadult mean.** That suggests a slip in a formula. With the subadults' CVs instead, our
#    narrower interval would be {eval}`glued.narrower`.
# 5. **As transcribed, Table 1A's gill-net average is not the mean of its rows.** That is
#    {eval}`glued.gillnet_mean`, not 247.7. Table 11 uses the printed average, and its US total of
#    deaths includes Canada's share.
# 6. **The first row of Table 14 is labelled 2006–09 but needs 2010.** Its large CV, which the text
#    cites against the simple ratio, comes mostly from that year.
# 7. **Figure 7's caption gives a standard deviation of 95.2 for adults in gill nets.** Table 1B has
#    170.6, which we use; 95.2 is its value for trawls.
# 8. **The text and captions disagree on details of the simulation.** The draws number 22,500 in the
#    methods and 10,000 in Figures 8 and 9. The index is dated 2006–11, but the bycatch ends in 2010.

# %% [markdown]
# The report's text speaks of its bycatch estimates as "dead encounters". We take that to mean Table
# 1A alone: Table 1B is far larger, and the recursion releases most of it alive.
# Table 11's ratio of {eval}`glued.printed_rate` matches the mean of the simulated ratios; its own
# totals give {eval}`glued.ratio_of_means`. The figures were not in the text available to us, so we
# could not compare ours with them.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report put Atlantic sturgeon at sea at {eval}`glued.printed`, and called that biased low. We
# get {eval}`glued.index`. **The calculation nearly reproduces, but the index is
# {eval}`glued.overstatement` times the abundance that its own inputs imply,** because it divides
# five years of captures by one year's encounter rate. A consistent estimator, which the report
# tried in its Table 14 but judged less realistic, gives {eval}`glued.consistent` fish. Its 95%
# interval is {eval}`glued.consistent_interval` with the printed errors, but about
# {eval}`glued.wide_interval` allowing for overdispersed tag returns. A better-fitting tag model
# gives {eval}`glued.faster`, with an interval that includes the printed figure. So the method
# overstates, but the true number is poorly known. Bycatch deaths are {eval}`glued.death_rate` per
# year on our estimate, against {eval}`glued.printed_rate`: higher, but still small.
