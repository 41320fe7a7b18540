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
# # Shortnose sturgeon: checking ages and year classes

# %% [markdown]
# ## Data and method
#
# {cite:t}`secor2005` checked their fin-spine ages by repeat readings, by hatchery fish of known
# age and by the seasonal growth of the spine's edge. They then compared year-class strength with
# a trawl survey and with river flow. The report tabulates none of these inputs, and its figures
# are not available to us. So we show the methods on simulated data, check the printed numbers
# against one another, and ask what the correlations can prove.

# %%
import numpy as np
import pandas as pd
from scipy import signal, stats

import riverstock as rs
from riverstock.report import PRINTED, REFERENCE, Chapter, panels

chapter = Chapter("shortnose-recovery")
glued = chapter.glued
tests = rs.load("shortnose-recovery", "ageing_tests").set_index("test")
margins = rs.load("shortnose-recovery", "marginal_increments").set_index("period")
trawl = rs.load("shortnose-recovery", "trawl_correlations").set_index("lag")
catch = rs.load("shortnose-recovery", "catch_at_age").set_index("age")
fish = rs.load("shortnose-recovery", "fish").query("species == 'shortnose'").dropna(subset="age")

# %% tags=["assumptions"]
Z = 0.22  # per year; turns Table 7's adjusted catch into year-class strength
YEAR_CLASSES = (1979, 1999)
TRAWL_YEARS = (1985, 2003)
PERSISTENCE = (0.0, 0.5, 0.8)  # lag-1 autocorrelations tried for the trawl series
FLOW_TESTS = 15  # single months that the report's Methods list
SERIES, SEED = 20_000, 2005

# %%
strength = (catch.adjusted * np.exp(Z * catch.index)).set_axis(2004 - catch.index).sort_index()
strength = strength.loc[YEAR_CLASSES[0] : YEAR_CLASSES[1]]
survey_years = np.arange(TRAWL_YEARS[0], TRAWL_YEARS[1] + 1)
rng = np.random.default_rng(SEED)

first = fish.age.to_numpy()
second = np.round(first - 0.3 * np.maximum(first - 16, 0) + rng.normal(0, 0.08 * first))
readings = pd.DataFrame({"First reading": first, "second reading": second})
precision = rs.age_precision(readings, readings=list(readings))

spines = pd.DataFrame(rng.lognormal(0, 0.2, (125, 4)), columns=["edge", "w1", "w2", "w3"])
spines["Month"] = np.repeat([3, 4, 6, 8, 11], 25)
spines["edge"] *= (spines.Month - 2) / 10
edge = rs.marginal_increment(spines, margin="edge", previous=["w1", "w2", "w3"], period="Month")

noise = signal.lfilter([1], [1, -PERSISTENCE[-1]], rng.normal(size=100))[-len(survey_years) :]
series = pd.DataFrame({"strength": strength, "survey": pd.Series(noise, survey_years)})


def search(**options):
    return rs.lagged_correlation(
        series.reset_index(names="year"),
        year="year",
        leading="strength",
        following="survey",
        lags=trawl.index,
        alternative="greater",
        replicates=SERIES,
        seed=SEED,
        **options,
    )


example = search()
chapter.glue(
    z=f"{Z:g}",
    classes="{}–{}".format(*YEAR_CLASSES),
    survey="{}–{}".format(*TRAWL_YEARS),
    series=f"{SERIES:,}",
    flow_tests=f"{FLOW_TESTS}",
    middle=f"{PERSISTENCE[1]:g}",
    high=f"{PERSISTENCE[-1]:g}",
)

# %% [markdown]
# **Precision** (`age_precision`). If a fish has $R$ readings $x_i$ with mean $\bar x$,
#
# $$
# \mathrm{APE} = \frac{100}{\bar x}\, \frac{\sum_i |x_i - \bar x|}{R}, \qquad
# \mathrm{CV} = \frac{100}{\bar x} \sqrt{\frac{\sum_i (x_i - \bar x)^2}{R-1}},
# $$ (validation-precision)
#
# and each is averaged over fish. With two readings, CV is exactly $\sqrt{2}$ times APE. Neither
# index shows bias; that takes an age-bias plot or a test of symmetry.
#
# **Marginal increments** (`marginal_increment`). The width $m$ of the unfinished increment is
# divided by the mean width of the three before it:
#
# $$
# \mathrm{MIR} = \frac{3m}{w_1 + w_2 + w_3}.
# $$ (validation-ratio)
#
# If one annulus forms each year, the ratio falls once a year and climbs in between.
#
# **Lagged correlation** (`lagged_correlation`). The report ranks year-class strength against the
# trawl catch rate 0 to 9 years later and keeps the best lag. The usual $p$ assumes independent
# years and a lag chosen in advance. We repeat the whole search on {eval}`glued.series` unrelated
# first-order autoregressive series, and count how often their best correlation is as high.
# Strength is Table 7's adjusted catch times $e^{Za}$ at age $a$, with $Z$ = {eval}`glued.z`, for
# the year classes of {eval}`glued.classes`; 1980 has no fish. The survey covers
# {eval}`glued.survey`. {numref}`validation-methods` shows all three methods.

# %%
figure, axes = panels(1, 3, height=2.2)
titles = ["(a) Age bias", "(b) Spine edge", "(c) Lag search"]
for ax, result, title in zip(axes, [precision, edge, example], titles, strict=True):
    result.plot(ax).set_title(title)
symmetry = precision.symmetry().p.droplevel("readings")
chapter.figure(
    "validation-methods",
    figure,
    caption=f"""Simulated data. (a) A second reader of the appendix's ages, who under-ages
    fish older than 16, falls below
    the 1:1 line, yet the CV is only {precision.acv:.1f}%; Evans and Hoenig's test of symmetry gives
    $p$ = {symmetry["Evans-Hoenig"]:.2f}. (b) Spines that start an increment each February. Bars
    are 95% intervals. (c) A survey unrelated to year-class strength. Its best lag has a usual
    one-sided $p$ of {example.table.p_naive[example.lag]:.2g}, and {example.p:.2f} allowing for the
    search and autocorrelation; the dashed line is the 5% level.""",
    alt="""Three panels of simulated data: mean second readings that fall below the first at old
    ages, increment ratios that rise from March to November, and correlation against lag.""",
)

# %% [markdown]
# ## Reproduction
#
# Only the oldest age can be recomputed. {numref}`validation-precision-claims` and
# {numref}`validation-tests` list the report's precision and its tests of ageing, as transcribed.

# %%
chapter.not_recomputable(
    "ageing.*", "table10.ape", "table10.cv", note="The repeat readings are not printed."
)
chapter.record("table10.oldest", fish.age.max(), basis="data")
chapter.not_recomputable("table4.*", "hatchery.*", note="The hatchery ages are not printed.")
chapter.not_recomputable("table5.*", "margin.*", note="The increment widths are not printed.")
chapter.not_recomputable("table9.*", note="The trawl catch rates are not tabulated.")
chapter.not_recomputable("flow.*", note="The monthly flows are not tabulated.")
chapter.compare(
    "validation-precision-claims",
    *("ageing.all.*", "ageing.subsample.*", "ageing.gap.*", "ageing.largest-gap"),
    *("ageing.off-line", "table10.*"),
    caption="Precision of repeat readings.",
)

# %%
symbols = tests.kind.map({"t": "$t$", "Z": "$Z$", "F": "$F$", "chi-squared": r"$\chi^2$"})
labels = tests.comparison + tests.source.map({"Table 4": " (Table 4)", "Results": ""})
labels += ", " + symbols + tests.relation.map({"<": "; $p$ is an upper bound", "=": ""})
chapter.compare_grid(
    "validation-tests",
    "{row}.{column}",
    stub="Test",
    rows=labels.to_dict(),
    columns={"statistic": "Statistic", "p": "$p$"},
    caption="The report's tests of its ages, from its Results unless marked.",
)


# %%
def p_of_r(r, n):
    return 2 * stats.t.sf(np.abs(r) * np.sqrt((n - 2) / (1 - np.square(r))), n - 2)


def p_of_test(name, value):
    """Two-sided, with the stated 55 spines, 46 hatchery fish and 25 spines a month."""
    kind = tests.kind[name]
    if kind == "chi-squared":
        return stats.chi2.sf(value, 3 if "ageing" in name else 2 if "source" in name else 1)
    if kind == "F":
        return stats.f.sf(value, 1, 44)
    if kind == "Z":
        return 2 * stats.norm.sf(value)
    if name.startswith("margin.s") and "subset" not in name:
        return stats.studentized_range.sf(np.sqrt(2) * value, 3, 147)
    return 2 * stats.t.sf(value, {"ageing.paired": 54, "table4.paired": 45}.get(name, 98))


def half_digit(value):
    return 0.5 * 10.0 ** -len(f"{value:g}".partition(".")[2])


def checked(p_of, statistic, p, bound=False):
    """The implied p, and whether rounding of the two printed numbers can reconcile them."""
    low, implied, high = (p_of(abs(statistic) + s * half_digit(statistic)) for s in (1, 0, -1))
    agrees = low < p if bound else low - half_digit(p) <= p <= high + half_digit(p)
    return {"printed": p, "implied": implied, "agrees": agrees}


pairs = example.table.n
checks = {
    name: checked(
        lambda value, name=name: p_of_test(name, value),
        row.statistic,
        row.p,
        bound=row.relation == "<" or row.kind == "F",
    )
    for name, row in tests.iterrows()
} | {
    f"lag{lag}": checked(lambda r, lag=lag: p_of_r(r, pairs[lag]), row.r, row.p)
    for lag, row in trawl.iterrows()
}
checks = pd.DataFrame.from_dict(checks, orient="index")
subset = ["margin.subset.spring-summer", "margin.subset.spring-fall"]
chapter.finding(
    "Four p-values do not follow from their statistics.",
    set(checks.index[~checks.agrees]) == {"ageing.paired", "lag1", *subset},
)
shares = np.array([chapter.printed(f"ageing.gap.{gap}") for gap in range(4)])
implied_ape = shares @ np.arange(4) / 2 * (1 / fish.age).mean()
chapter.finding(
    "The shares imply about the printed APE.",
    abs(implied_ape / chapter.printed("ageing.all.ape") - 1) < 0.1,
)
chapter.glue(
    agreeing=f"{checks.agrees.sum()} of the {len(checks)}",
    implied_ape=f"{implied_ape:.1f}%",
    pairs=f"{pairs.min()} to {pairs.max()}",
)

# %% [markdown]
# A printed $p$ can at least be set against its statistic. Allowing for rounding,
# {eval}`glued.agreeing` for the ages and the trawl agree; the rest are listed under Problems and
# limits. We infer the
# degrees of freedom from the stated samples, and read Table 4's $p$ for $F$ as a bound. The trawl
# correlations have {eval}`glued.pairs` pairs if 1980 is left out, a reading that we chose because
# it fits. The printed differences between readings, spread evenly over the appendix's ages,
# imply an APE of about {eval}`glued.implied_ape`, near the printed value.
# {numref}`validation-margins` lists the increment ratios, and {numref}`validation-trawl` the
# correlations with the trawl survey and with flow.

# %%
seasons = {"spring": "Spring", "summer": "Summer", "fall": "Autumn"}
months = {f"table5.{month}": month for month in margins.season.dropna().index}
chapter.compare_grid(
    "validation-margins",
    "{row}.{column}",
    stub="Period",
    rows={key.lower().replace(" ", "-"): month for key, month in months.items()}
    | {f"table5.{key}": name for key, name in seasons.items()}
    | {f"margin.subset.{key}": f"{name}, ages 10–17" for key, name in seasons.items()},
    columns={"mean": "Mean ratio", "half-width": "Half-width of 95% interval"},
    caption="Marginal increment ratios, from the report's Table 5 and, for ages 10–17, its text.",
)
chapter.compare_grid(
    "validation-trawl",
    "{row}.{column}",
    stub="Year-class strength against",
    rows={f"table9.lag{lag}": f"Trawl catch rate, lag {lag}" for lag in trawl.index}
    | {
        "flow.october": "Flow, October before spawning",
        "flow.november": "Flow, November before spawning",
        "flow.fall-before": "Flow, September–November before",
        "flow.fall-after": "Flow, September–November after",
    },
    columns={"r": "$r_s$", "p": "$p$", "mean": "Mean flow (m³/s)"},
    caption="""Rank correlations, from the report's Table 9 (lags in years) and its text. The first
    three $p$ for flow are upper bounds.""",
)

# %% [markdown]
# ## How far it holds
#
# ### The trawl survey

# %%
best = trawl.r.max()
nulls = {phi: search(autocorrelation=phi).null for phi in PERSISTENCE}
chances = [(null >= best).mean() for null in nulls.values()]
figure, (left, right) = panels(1, 2, height=2.3)
left.axhline(0, **REFERENCE)
left.plot(trawl.index, trawl.r, **PRINTED)
levels = np.linspace(0.3, 0.95, 66)
for phi, null in nulls.items():
    (line,) = right.plot(levels, (null >= levels[:, None]).mean(axis=1), label=f"{phi:g}")
    left.axhline(
        np.quantile(null, 0.95),
        color=line.get_color(),
        linestyle=["-", "--", "-."][PERSISTENCE.index(phi) % 3],
        linewidth=1,
    )
right.axvline(best, **REFERENCE)
right.legend(title="Autocorrelation", loc="upper right")
left.set(xlabel="Lag (years)", ylabel="Rank correlation", ylim=(-0.7, 1), title="(a) Table 9")
right.set(xlabel="Best correlation of ten lags", ylabel="Chance of one as high", ylim=(0, None))
right.set_title("(b) Unrelated surveys")
chapter.figure(
    "validation-search",
    figure,
    caption="""The printed trawl correlations (circles) against simulated surveys that are unrelated
    to year-class strength (lines). (a) The level that the best lag exceeds 5% of the time.
    (b) The chance of reaching a given correlation; the grey line is the report's best.""",
    alt="""Printed correlations rise to a plateau at lags of four to eight years. They stay below the
    5% levels for autocorrelated surveys, which reach the best printed value quite often.""",
)
lag = trawl.r.idxmax()
reach = 1.96 * np.sqrt(1.06 / (pairs[lag] - 3))
low, high = np.tanh(np.arctanh(best) + np.array([-reach, reach]))
chapter.finding("With autocorrelation the best lag is not significant.", min(chances[1:]) > 0.05)
chapter.finding("With independent years it is borderline.", 0.03 < chances[0] < 0.08)
chapter.finding("Lags 4 to 8 lie inside the interval.", trawl.r.loc[4:8].between(low, high).all())
chapter.finding("The largest correlation in size is at lag 0.", trawl.r.abs().idxmax() == 0)

flow_pairs = len(strength.loc[:1997])
flow_p = p_of_r(chapter.printed("flow.fall-before.r"), flow_pairs)
november_p = p_of_r(chapter.printed("flow.november.r"), flow_pairs)
enough = int(np.ceil(np.log(0.95) / np.log1p(-flow_p)))
chapter.finding("A few tests remove the significance of flow.", flow_p < 0.05 and enough <= 4)
chapter.glue(
    best=f"{best:.2f}",
    best_p=f"{trawl.p[lag]:g}",
    interval=f"{low:.2f} to {high:.2f}",
    independent=f"{chances[0]:.2f}",
    middling=f"{chances[1]:.2f}",
    persistent=f"{chances[-1]:.2f}",
    flow_pairs=f"{flow_pairs}",
    flow_p=f"{flow_p:.3f}",
    november_p=f"{november_p:.3f}",
    enough=f"{enough}",
    any_month=f"{1 - (1 - november_p) ** FLOW_TESTS:.0%}",
    march=f"{margins['mean']['March']:.2f}",
    old=f"{(fish.age >= 17).mean():.0%}",
)

# %% [markdown]
# The best correlation, {eval}`glued.best` at six years, has a printed $p$ of {eval}`glued.best_p`.
# Allowing for the search, and counting only positive correlations, $p$ is
# {eval}`glued.independent` if survey years are independent. They can hardly be, because the trawl
# catches the same long-lived year classes again and again. With an autocorrelation of
# {eval}`glued.middle` it is {eval}`glued.middling`, and with {eval}`glued.high` it is
# {eval}`glued.persistent` ({numref}`validation-search`). The largest correlation in size is the
# negative one at no lag: one hump slid past another gives both signs.
#
# In the report's favour, the trawl's mean fish length points independently to a lag of six to
# eight years, and a lag fixed in advance would need no allowance for the search, though it
# would for autocorrelation. But even for independent years the 95% interval at six years is
# {eval}`glued.interval`, which covers the
# correlations at all lags from four to eight. The survey is consistent with a pulse of
# recruitment. It cannot date the pulse closely, or confirm single year classes.
#
# ### River flow
#
# The flows end in 1997, which leaves {eval}`glued.flow_pairs` year classes. The best correlation
# then has a two-sided $p$ of {eval}`glued.flow_p`, and {eval}`glued.enough` independent tests are
# enough to lift that above 0.05. The Methods list {eval}`glued.flow_tests` single months, and
# groups of months besides. If the months were independent, one would do as well as November
# ($p$ = {eval}`glued.november_p`) by chance {eval}`glued.any_month` of the time; correlation
# between months makes the true figure lower. The effect predicted in advance, of spring flow, was
# not found. Autumn flow is a hypothesis for new data, and the report does call for more study.
#
# ### The ages
#
# The spine's edge is wider in autumn than in spring, as yearly annuli require. But the evidence
# is one cycle with ages pooled, and the lowest monthly ratio is {eval}`glued.march`, far from
# zero. The one test on known ages failed: young hatchery fish were over-aged and old ones
# under-aged, errors that cancel in Table 4's paired test. The authors put this down to hatchery
# conditions, which is plausible but untested. If old wild fish are under-aged too, the year
# classes from before the recovery look weaker than they were.
#
# ## Problems and limits

# %%
apes, cvs = (
    np.array([chapter.printed(f"ageing.{sample}.{index}") for sample in ("all", "subsample")])
    for index in ("ape", "cv")
)
seasonal = margins.groupby("season")["mean"].mean()
august = (fish.event == 5).sum()
october = chapter.printed("flow.october.r")
chapter.finding("CV is not root two times APE.", (np.sqrt(2) * (apes - 0.05) > cvs + 0.05).all())
chapter.finding("Whole percentages agree.", (np.round(np.sqrt(2) * apes) == cvs).all())
chapter.finding(
    "Only the spring mean is beyond rounding.",
    list(seasonal.index[(seasonal - margins["mean"][seasonal.index]).abs().round(6) > 0.01])
    == ["Spring"],
)
chapter.finding("August has more than 25 aged spines.", august > 25)
chapter.finding(
    "The subset's p-values are one-sided.",
    round(checks.implied[subset[0]] / 2, 2) == tests.p[subset[0]]
    and checks.implied[subset[1]] / 2 < tests.p[subset[1]],
)
chapter.finding(
    "October is significant only with the three oldest year classes.",
    p_of_r(october + 0.005, flow_pairs) > 0.05 > p_of_r(october, flow_pairs + 3),
)
chapter.glue(
    implied_cv=" and ".join(f"{cv:.1f}%" for cv in np.sqrt(2) * apes),
    paired_p=f"{checks.implied['ageing.paired']:.2f}",
    subset_p=f"{checks.implied[subset[0]]:.2f} and {checks.implied[subset[1]]:.4f}",
    lag1_p=f"{checks.implied['lag1']:.2f}",
    spring=f"{seasonal['Spring']:.2f}",
    august=f"{august}",
    october_p=f"{p_of_r(october, flow_pairs):.2f}",
)

# %% [markdown] tags=["errata"]
# 1. **The CVs fit the APEs only if both were rounded to whole percentages.** For two readings,
#    equation {eq}`validation-precision` gives {eval}`glued.implied_cv`, not 4.0% and 8.0%. The
#    report does not say why its random subsample has twice the error of the whole.
# 2. **The age-bias plot is called unbiased, but five of the nine oldest ages miss the 1:1 line.**
#    The report reads this as imprecision. It may be bias, or intervals from very few fish. Ages of
#    17 and over are {eval}`glued.old` of the sample.
# 3. **Two $p$-values do not follow from their statistics.** The subsample's $t$ of 1.67 gives
#    {eval}`glued.paired_p`, not 0.28. Table 9's correlation at one year gives
#    {eval}`glued.lag1_p`, not 0.12. Neither changes a conclusion.
# 4. **The marginal increment tests at ages 10–17 appear to be one-sided.** That suits the claim
#    that the margin grows, but is not stated. Two-sided, $p$ is about {eval}`glued.subset_p`, and
#    only autumn differs significantly from spring.
# 5. **Table 4 and the text give different statistics for the hatchery fish.** The regression's $F$
#    is 31.29 in one and 32.11 in the other. Young and old are compared by a rank test of ages 3–8
#    and 14–20 in the table, and by a $\chi^2$ test of ages 1–6 and 7–20 in the text. The
#    conclusions agree. The table's heading, as transcribed, has 0.5 for a level of 0.05.
# 6. **Table 5's spring mean is not the mean of its months.** With the stated 25 spines a month it
#    would be {eval}`glued.spring`, not 0.58. The 25 are also called the whole August sample, for
#    which the appendix has {eval}`glued.august` aged fish.
# 7. **October flow is not significant over the year classes that we infer.** Its two-sided $p$ is
#    {eval}`glued.october_p`. It falls below 0.05 with three more pairs, so the test may be
#    one-sided, or cover more year classes. The caption of Figure 25 starts in 1974, though the text
#    excludes that year's one fish as an outlier. The best window also includes September, which the
#    Methods do not list before spawning.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that its ages are precise and partly validated, that a trawl survey
# corroborates its year classes, and that autumn flow is correlated with them. **None of this can be
# recomputed, and the two correlations prove less than their printed $p$-values suggest.** Still,
# {eval}`glued.agreeing` $p$-values that we checked follow from their statistics. The ages appear
# repeatable, but, as the authors say, need more validation. The trawl correlation of
# {eval}`glued.best` is the best of ten lags; an unrelated survey does as well with a probability of
# {eval}`glued.independent` to {eval}`glued.persistent`, depending on its autocorrelation. The flow
# correlation is the best of more than {eval}`glued.flow_tests` tests, and could well be chance.
