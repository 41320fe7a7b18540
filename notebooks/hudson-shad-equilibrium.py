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
# # American shad: Hudson yield and sensitivity

# %% [markdown]
# ## Data and method
#
# {cite:t}`deriso2000` carried their assessment of Hudson River shad
# ({doc}`hudson-shad-assessment`) to equilibrium, to ask what fishing and the power plants cost the
# stock. An appendix then refitted the assessment under four other scenarios, and checked it against
# a new estimator of mortality. This chapter recomputes all three. The report's figures were not
# available to us, so we redraw them from the text and can check only what it says of them.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import riverstock as rs
from riverstock.models import HudsonShadEquilibrium, hudson_shad
from riverstock.report import PRINTED, RECOMPUTED, REFERENCE, Chapter, panels

chapter = Chapter("hudson-shad")
glued = chapter.glued
life = rs.load("hudson-shad", "life_history")
estimates = rs.load("hudson-shad", "estimates").set_index("year")
indices = rs.load("hudson-shad", "indices").set_index("year")
compositions = rs.load("hudson-shad", "compositions")
printed_adults = rs.load("hudson-shad", "scenario_abundance")

# %% tags=["assumptions"]
M = {"female": 0.54, "male": 0.81}  # mature fish, per year (the report's summary)
M_IMMATURE = 0.3
LAST_AGE = 13  # with no plus group, as in the assessment
HIGH, MODERATE, LOW = 0.01, 0.2, 0.5  # b, for the three levels of compensation
ENTRAINMENT = (0.0, 0.16, 0.33)  # the rates that the report's text names
BEFORE = 0.5  # the share of entrainment that comes before compensation
WEIGHTS = {"average": 1.25, "high": 10.0}  # on the compositions, in the appendix
SAMPLES, SEED = 2000, 2000  # for the bootstrap

# %%
life = life[life.age <= LAST_AGE]
stock = HudsonShadEquilibrium(life, m=M, m_immature=M_IMMATURE)
hypotheses = {HIGH: "High", MODERATE: "Moderate", LOW: "Low"}
_, SOME, MOST = ENTRAINMENT
chapter.glue(
    m=f"{M['female']:g} for females and {M['male']:g} for males",
    m_immature=f"{M_IMMATURE:g}",
    last_age=f"{LAST_AGE}",
    levels=f"{HIGH:g}, {MODERATE:g} and {LOW:g}",
    high=f"{HIGH:g}",
    some=f"{SOME:g}",
    most=f"{MOST:g}",
    before=f"{BEFORE:g}",
    weights=" and ".join(f"{weight:g}" for weight in WEIGHTS.values()),
    spr=f"{stock.eggs_per_recruit(1) / stock.eggs_per_recruit(0):.0%}",
)

# %% [markdown]
# A recruit is followed from age 1 to age {eval}`glued.last_age` with the schedules of the report's
# Table 3, which we take from the earlier edition {cite:p}`deriso1999`. Natural mortality is
# {eval}`glued.m_immature` per year until maturity, and then {eval}`glued.m`, as in the report's
# summary. The mean rates of both fisheries in 1974–97 are multiplied by $f$, which gives lifetime
# eggs $\phi(f)$ and yield $y(f)$. At $f = 1$ a recruit lays {eval}`glued.spr` of its unfished eggs.
# We keep the report's symbols $b$, $e$ and $p$. From $E$ eggs come
#
# $$
# R = \frac{(1-e)(1+b) R_0 E}{b E_0 + (1-pe) E}
# $$ (shad-eq-curve)
#
# recruits, where $R_0$ and $E_0 = \phi(0) R_0$ describe the untouched stock. Entrainment and
# impingement kill a share $e$ of the young. The text names rates of 0, {eval}`glued.some` and
# {eval}`glued.most`, and assumes that a share $p$ = {eval}`glued.before` of the loss comes before
# compensation. Values of $b$ of {eval}`glued.levels` stand for high, moderate and low compensation.
# With $E = \phi(f) R$ and $s = \phi(f)/\phi(0)$, the equilibrium yield is
#
# $$
# Y = y(f)\, R_0\, \frac{(1-e)(1+b) - b/s}{1-pe},
# $$ (shad-eq-yield)
#
# or zero if that is negative.
#
# The appendix's estimator uses the spawning marks on scales. If $n_a$ spawners of age $a$ are
# sampled in a year, and $r_{a+1}$ fish a year older have spawned before, then adult survival is
#
# $$
# e^{-Z} = \frac{\sum_a W_a\, r_{a+1}/n_a}{\sum_a W_a}, \qquad
# W_a = \left( \frac{1}{n_a} + \frac{1}{r_{a+1}} \right)^{-1}.
# $$ (shad-eq-survival)
#
# It assumes constant recruitment and a random sample. `riverstock.fit_repeat_spawners` applies it
# to any such sample.
#
# ## Reproduction
#
# ### Yield and recruitment

# %%
classes = pd.DataFrame(
    {
        "eggs": estimates.eggs / 1000,
        "recruits": 2 * estimates.female_yoy * np.exp(-M_IMMATURE) / 1e6,
    }
).loc[1974:1994]  # billions of eggs; millions of both sexes at age 1


def curve(eggs, r0, b, e=0.0, model=stock):
    e0 = r0 * model.eggs_per_recruit(0)
    return (1 - e) * (1 + b) * r0 * eggs / (b * e0 + (1 - BEFORE * e) * eggs)


def fit_r0(b, e=0.0, data=classes, model=stock):
    """Least squares on log recruits: R0, in millions, and the sum of squares."""

    def squares(r0):
        return (np.log(data.recruits / curve(data.eggs, r0, b, e, model)) ** 2).sum()

    best = optimize.minimize_scalar(squares, bounds=(0.1, 100))
    return best.x, best.fun


r0 = fit_r0(HIGH)[0]
eggs = np.linspace(0, 300, 601)
figure, ax = panels(height=2.7)
ax.plot(classes.eggs, classes.recruits / 2, **PRINTED, label="From Table 5")
for b, name in hypotheses.items():
    ax.plot(eggs, curve(eggs, r0, b) / 2, label=f"{name}, $b$ = {b:g}")
ax.set(xlabel="Eggs (billions)", ylabel="Females at age 1 (millions)", xlim=(0, 300), ylim=(0, 2.6))
figure.legend(loc="outside upper center", ncols=4)
chapter.figure(
    "shad-eq-recruits",
    figure,
    caption="""The report's Figure 3, redrawn for the year classes of 1974–94. The points are
    estimates of the assessment. The three curves share the $R_0$ fitted with high compensation.""",
    alt="""Recruits show no rise with eggs, and the largest year classes came from the fewest eggs.
    The curve for high compensation is flat; the other two fall below the points at the left.""",
)

# %%
f = np.linspace(0, 8, 1601)


def yields(b, e, before=BEFORE, scale=r0, model=stock):
    """Thousands of pounds, by fishing multiplier."""
    recruits = 1000 * scale * model.recruits(f, b=b, entrainment=e, before=before)
    return pd.Series(recruits * model.yield_per_recruit(f), index=f)


figure, axes = panels(2, 3, height=3.5, sharex=True, sharey="row")
for (top, bottom), (b, name) in zip(axes.T, hypotheses.items(), strict=True):
    for e in ENTRAINMENT:
        top.plot(yields(b, e).loc[:3], label=f"Entrainment {e:g}")
        bottom.plot(f, r0 * stock.recruits(f, b=b, entrainment=e, before=BEFORE))
    top.set(title=f"{name}, $b$ = {b:g}", xlim=(0, 3))
    for ax in (top, bottom):
        ax.axvline(1, **REFERENCE)
axes[0, 0].set(ylabel="Yield (thousand lb)", ylim=(0, None))
axes[1, 0].set(ylabel="Recruits (millions)", ylim=(0, None))
figure.supxlabel("Fishing multiplier, $f$")
figure.legend(*top.get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "shad-eq-curves",
    figure,
    caption="""The report's Figures 4 (top) and 5 (bottom), redrawn, for both sexes. The grey line is
    the mean fishing of 1974–97. Whether that was too much depends on the level of compensation.""",
    alt="""Yield and recruits against fishing. With high compensation yield keeps rising and
    recruits hold. With moderate compensation yield peaks right of the mean fishing level, and with
    low compensation left of it. Entrainment lowers every curve.""",
)

# %%
msy = pd.DataFrame({b: {e: yields(b, e).max() for e in ENTRAINMENT} for b in hypotheses})
peak = pd.DataFrame({b: {e: yields(b, e).idxmax() for e in ENTRAINMENT} for b in hypotheses})
peaks = peak.loc[[SOME, MOST], [MODERATE, LOW]]
scale_note = "R0 is not printed. We use that of the b = 0.01 curve fitted to Table 5."
for claim, e in {"msy-entrained": MOST, "msy-unentrained": 0.0}.items():
    note = f"{scale_note} The printed value is a round figure, given to describe a graph."
    chapter.record(
        f"equilibrium.{claim}", 1000 * msy.loc[e, MODERATE], basis="reconstructed", note=note
    )
for claim, value in {"lowest": peaks.min(axis=None), "highest": peaks.max(axis=None)}.items():
    chapter.record(
        f"equilibrium.peak-{claim}",
        100 * value,
        basis="printed-results",
        note=f"Over entrainment from {SOME:g} to {MOST:g}. The printed range holds for low "
        "compensation; with moderate compensation the peak is above mean F, but flat.",
    )
full_f = (estimates.ocean_f + estimates.gill_f).mean()
chapter.record("equilibrium.full-f", full_f, basis="printed-results")
together = indices[["larvae", "juveniles"]].dropna()
chapter.record("appendix.index-correlation", together.corr().iloc[0, 1], basis="data")
chapter.compare(
    "shad-eq-claims",
    *("equilibrium.*", "appendix.*"),
    caption="The numbers in the report's text on equilibrium and in its appendix.",
)

kept = min(yields(MODERATE, e).loc[1.0] / msy.loc[e, MODERATE] for e in (SOME, MOST))
tripled = 1 - (
    stock.recruits(3, b=HIGH, entrainment=ENTRAINMENT)
    / stock.recruits(1, b=HIGH, entrainment=ENTRAINMENT)
)
msy_loss = 1 - msy.loc[MOST] / msy.loc[0.0]
chapter.finding("Low compensation peaks in the printed range.", peaks[LOW].between(0.5, 1).all())
chapter.finding("Moderate compensation peaks above mean F.", (peaks[MODERATE] > 1).all())
chapter.finding("That peak is flat.", kept > 0.9)
chapter.finding("High compensation withstands tripled fishing.", tripled.max() < 0.05)
chapter.finding("Entrainment costs most at low compensation.", msy_loss.idxmax() == LOW)
chapter.glue(
    r0=f"{r0:.2f}",
    msy_with=f"{1000 * round(msy.loc[MOST, MODERATE]):,}",
    msy_without=f"{1000 * round(msy.loc[0.0, MODERATE]):,}",
    msy_ratio=f"{msy.loc[0.0, MODERATE] / msy.loc[MOST, MODERATE]:.2f}",
    msy_loss=f"{msy_loss[MODERATE]:.0%}",
    msy_losses=f"{msy_loss[HIGH]:.0%}, {msy_loss[MODERATE]:.0%} and {msy_loss[LOW]:.0%}",
    peak_low=f"{peaks[LOW].min():.0%} to {peaks[LOW].max():.0%}",
    peak_moderate=f"{peaks[MODERATE].min():.0%} to {peaks[MODERATE].max():.0%}",
    kept=f"{kept:.0%}",
    tripled=f"{tripled.max():.0%}",
)

# %% [markdown]
# The report prints neither $R_0$ nor $E_0$. It fitted equation {eq}`shad-eq-curve` with $b$ =
# {eval}`glued.high` to the year classes of 1974–94, and took the other two curves from a long-term
# model that we have not seen. Our lognormal fit, with $e = 0$, gives $R_0$ = {eval}`glued.r0`
# million fish of both sexes ({numref}`shad-eq-recruits`). We use it for all three curves in
# {numref}`shad-eq-curves`. It sets the scale of yield, but no ratio and no best level of fishing.
#
# With moderate compensation, maximum sustainable yield (MSY) is {eval}`glued.msy_with` lb at an
# entrainment of {eval}`glued.most` and {eval}`glued.msy_without` lb at none
# ({numref}`shad-eq-claims`). The report's round figures imply that it about doubles; we get a
# factor of {eval}`glued.msy_ratio`, whatever $R_0$ is. That entrainment takes
# {eval}`glued.msy_losses` of MSY with high, moderate and low compensation, so the report is right
# that the last suffers most. It is also right that with high compensation a tripling of mean
# fishing hardly touches recruitment, which falls by {eval}`glued.tripled` at most.
#
# The report puts peak yield at 50% to 100% of mean fishing when compensation is low to moderate and
# entrainment is above {eval}`glued.some`. Between the two rates that it names, we get
# {eval}`glued.peak_low` for low compensation but {eval}`glued.peak_moderate` for moderate. That
# peak is flat: mean fishing already takes at least {eval}`glued.kept` of MSY, so "fully exploited"
# is still a fair description.
#
# ### The appendix's scenarios

# %%
tables = (indices.reset_index(), compositions, life)
fits = {"main": hudson_shad(*tables).fit()}
blended = hudson_shad(*tables, larvae="blend")
fits["larval"] = blended.fit(start=fits["main"].params)
for scenario, weight in WEIGHTS.items():
    reweighted = blended.with_data(composition_weight=weight)
    fits[scenario] = reweighted.fit(start=fits["larval"].params)
reports = {scenario: fit.report() for scenario, fit in fits.items()}
runs = pd.DataFrame({name: reports[name]["run"] for name in fits}, blended.years).loc[1974:]
printed_runs = printed_adults.pivot(index="year", columns="scenario", values="abundance")

for scenario, fit in fits.items():
    note = "From our refit, whose likelihood is reconstructed and whose scale is poorly determined."
    note += "" if scenario == "main" else " It lacks the 1998 data, which are not printed."
    values = {f"table-a1.{scenario}.{year}": run for year, run in runs[scenario].items()}
    values |= {f"table-a2.{scenario}.{sex}": fit.params[f"m_{sex}"] for sex in M}
    for claim, value in values.items():
        chapter.record(claim, value, basis="reconstructed", note=note)
chapter.not_recomputable(
    "table-a?.updated.*",
    "table-a1.*.1998",
    note="The indices and landings of 1998 are not printed.",
)
scenarios = {
    "main": "Main text",
    "updated": "With 1998",
    "larval": "New larval index",
    "average": f"Weight {WEIGHTS['average']:g}",
    "high": f"Weight {WEIGHTS['high']:g}",
}

figure, axes = panels(2, 2, height=3.9, sharex=True, sharey=True)
for ax, scenario in zip(axes.flat, fits, strict=True):
    ax.plot(printed_runs[scenario] / 1e6, **PRINTED, label="Printed")
    ax.plot(runs[scenario] / 1e6, **RECOMPUTED, label="Refitted")
    ax.set(title=scenarios[scenario], ylim=(0, 3.6))
figure.supylabel("Adults in the river (millions)")
figure.supxlabel("Year")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=2)
chapter.figure(
    "shad-eq-scenarios",
    figure,
    caption="""Four scenarios of the report's Table A1. The more weight the compositions get, the
    less the stock recovers after 1991, in print and in our refits.""",
    alt="""Adults peak in 1980 and fall until 1991 in all four panels. They then rise in the top two,
    rise less at the lower left, and keep falling at the lower right.""",
)

# %%
chapter.compare_grid(
    "shad-eq-table-a1",
    "table-a1.{column}.{row}",
    stub="Year",
    rows={year: str(year) for year in printed_runs.index},
    columns=scenarios,
    caption="The report's Table A1: adults in the river, by scenario.",
)
chapter.compare_grid(
    "shad-eq-table-a2",
    "table-a2.{column}.{row}",
    stub="Sex",
    rows={sex: sex.capitalize() for sex in M},
    columns=scenarios,
    caption="The report's Table A2: natural mortality of adults, per year, by scenario.",
)
left, printed_left = (
    runs.loc[1997] / runs.loc[1980],
    printed_runs.loc[1997] / printed_runs.loc[1980],
)
recovered = runs.loc[1997] > runs.loc[1991]
misses = (runs / printed_runs[runs.columns] - 1).abs()
gaps = misses.median()
chapter.finding("The widest gap is at the start.", misses.max(axis=1).idxmax() < 1977)
chapter.finding("The raised weights fit worst.", set(gaps.nlargest(2).index) == set(WEIGHTS))
chapter.finding("Every scenario converges.", all(fit.converged for fit in fits.values()))
chapter.finding(
    "Only the high weight shows no recovery.", list(recovered.index[~recovered]) == ["high"]
)
chapter.finding(
    "The high weight deepens the decline, in print and refitted.",
    all(share.high < share.main / 2 for share in (left, printed_left)),
)
chapter.finding("Natural mortality is close.", (chapter.verdicts("table-a2.*") != "differs").all())
chapter.glue(
    gaps=f"{gaps.min():.0%} to {gaps.max():.0%}",
    left_high=f"{left.high:.0%}",
    left_main=f"{left.main:.0%}",
    printed_left=f"{printed_left.high:.0%} and {printed_left.main:.0%}",
    update=f"{(printed_runs.updated / printed_runs.main - 1).abs().max():.0%}",
    high_weight=f"{WEIGHTS['high']:g}",
)

# %% [markdown]
# The appendix adds data for 1998, then ties the larval index to the geometric mean of eggs and
# recruits, then raises the weight on the compositions to {eval}`glued.weights`. The 1998 data are
# not printed, so the first scenario cannot be recomputed and our other refits end in 1997. In print
# those data moved no year's abundance by more than {eval}`glued.update`. Each refit uses the
# readings of the likelihood that {doc}`hudson-shad-assessment` reconstructs.
#
# The trends reproduce in all four scenarios ({numref}`shad-eq-scenarios`). The median gap in a
# scenario's abundance is {eval}`glued.gaps` ({numref}`shad-eq-table-a1`), and is widest with the
# two raised weights. With a weight of {eval}`glued.high_weight` the adults of 1997 are
# {eval}`glued.left_high` of those of 1980, against {eval}`glued.left_main` in the main fit; the
# printed figures are {eval}`glued.printed_left`. Only that scenario shows no recovery after 1991.
# The first years rest on the model's starting conditions, and give the widest gap.
#
# Every natural mortality that we can refit is within 10% of print ({numref}`shad-eq-table-a2`).


# %%
def at_age(report, name):
    return np.array([report[f"{row.sex}_{name}"][row.age] for row in life.itertuples()])


def refitted_stock(scenario):
    """The equilibrium model with a refit's mortality, maturation and mean F of 1974-97."""
    report, years = reports[scenario], blended.years >= 1974
    schedules = life.assign(
        maturation=at_age(report, "maturation"),
        gill_f=at_age(report, "selectivity") * report["gill_f"][years].mean(),
        ocean_f=life.ocean_selectivity * report["ocean_f"][years].mean(),
    )
    m = {sex: fits[scenario].params[f"m_{sex}"] for sex in M}
    return HudsonShadEquilibrium(schedules, m=m, m_immature=M_IMMATURE)


gloomy = refitted_stock("high")
its_classes = pd.DataFrame(
    {
        "eggs": reports["high"]["eggs"] / 1000,
        "recruits": 2 * reports["high"]["yoy"] * np.exp(-M_IMMATURE) / 1e6,
    },
    index=blended.years,
).loc[classes.index]
its_r0 = fit_r0(HIGH, data=its_classes, model=gloomy)[0]
figure, axes = panels(1, 3, height=2.6, sharex=True, sharey=True)
for ax, (b, name) in zip(axes, hypotheses.items(), strict=True):
    for e in ENTRAINMENT:
        ax.plot(yields(b, e, scale=its_r0, model=gloomy).loc[:3], label=f"Entrainment {e:g}")
    ax.axvline(1, **REFERENCE)
    ax.set(title=f"{name}, $b$ = {b:g}", xlim=(0, 3))
axes[0].set(ylabel="Yield (thousand lb)", ylim=(0, None))
figure.supxlabel("Fishing multiplier, $f$")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "shad-eq-high-weight",
    figure,
    caption=f"""The report's Figure A2, redrawn from our refit with a weight of
    {WEIGHTS["high"]:g}. The grey line is that fit's mean fishing. With low compensation and the
    highest entrainment, the stock dies out to the left of it.""",
    alt="""Three panels of yield against fishing, like those for the main fit but peaking at less
    fishing. In the right panel the lowest curve reaches zero before the mean fishing level.""",
)
crash = f[yields(LOW, MOST, model=gloomy) > 0].max()
remnant = stock.recruits(1, b=LOW, entrainment=MOST, before=BEFORE)
refitted_peaks = [yields(MODERATE, e, model=refitted_stock("main")).idxmax() for e in (MOST, SOME)]
chapter.finding("The high-weight stock dies out below mean F.", crash < 1)
chapter.finding(
    "Either relief alone lets it persist.",
    crash > 0.5 and gloomy.recruits(1, b=LOW, entrainment=SOME) > 0,
)
chapter.finding("Our refit also peaks above mean F.", min(refitted_peaks) > 1)
chapter.finding("The main schedules leave a remnant.", 0 < remnant < 0.2)
chapter.glue(
    crash=f"{crash:.0%}",
    remnant=f"{remnant:.0%}",
    refitted_peaks=" to ".join(f"{value:.0%}" for value in refitted_peaks),
)

# %% [markdown]
# The appendix warns that with the high weight and low compensation the stock may not be
# sustainable unless both fishing and entrainment fall, though the authors saw no scientific basis
# for choosing that scenario over the others. At an entrainment of {eval}`glued.most`, ours dies out
# at {eval}`glued.crash` of mean fishing ({numref}`shad-eq-high-weight`), but roughly halving either
# pressure alone lets it persist. The warning hardly needs the high weight: with the same
# compensation and entrainment, the main text's schedules leave only {eval}`glued.remnant` of $R_0$
# at mean fishing. Nor does refitting bring the peak for moderate compensation into the printed
# range. Our main refit puts it at {eval}`glued.refitted_peaks` of mean fishing, against
# {eval}`glued.peak_moderate` from the report's Table 3.
#
# ### Mortality from repeat spawners


# %%
def repeat_spawners(cells, count="count", method="weighted"):
    """A fit for each sex and year of the haul-seine samples."""
    seined = cells[cells.gear == "seine"].eval("marks = age - first_spawning")
    return {
        key: rs.fit_repeat_spawners(sample, age="age", marks="marks", count=count, method=method)
        for key, sample in seined.groupby(["sex", "year"])
    }


def z_of(by_sample):
    return pd.Series({key: fit.params["z"] for key, fit in by_sample.items()})


def model_z(scenario):
    """The mortality that a year's repeat spawners have come through since they last spawned."""
    fit, report = fits[scenario], reports[scenario]
    cells = fit.likelihood.compositions(fit.params).query(
        "gear == 'seine' and age > first_spawning"
    )
    z = {}
    for (sex, year), fish in cells.groupby(["sex", "year"]):
        t = blended.years.get_loc(year)
        fishing = (
            report["ocean_f"][t] + report["gill_f"][t] * report[f"{sex}_selectivity"][fish.age]
        )
        z[sex, year] = fit.params[f"m_{sex}"] + np.log(
            np.average(np.exp(fishing), weights=fish.expected)
        )
    return pd.Series(z)


sampled = repeat_spawners(compositions)
z, se = z_of(sampled), pd.Series({key: fit.se["z"] for key, fit in sampled.items()})
modelled = {scenario: model_z(scenario) for scenario in ("main", "average", "high")}
figure, axes = panels(1, 2, height=2.9, sharey=True)
for ax, sex in zip(axes, M, strict=True):
    ax.errorbar(
        z[sex].index,
        z[sex],
        1.96 * se[sex],
        fmt="o",
        color="0.3",
        ms=3.5,
        lw=0.7,
        label="Spawning marks",
    )
    for scenario, rates in modelled.items():
        ax.plot(rates[sex], label=scenarios[scenario])
    ax.set(title=f"{sex.capitalize()}s", xlabel="Year", xticks=range(1984, 1997, 4), ylim=(0, 2.1))
axes[0].set_ylabel("Total mortality, $Z$ (per year)")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    "shad-eq-mortality",
    figure,
    caption="""The report's Figure A1, redrawn: adult mortality from each year's haul-seine sample,
    with 95% intervals for sampling error, and in three of our refits. There is no sample for 1996.
    The samples show a rise after 1989 that the high weight follows best.""",
    alt="""Mortality of both sexes estimated from spawning marks is higher in the 1990s than in the
    1980s. The lines for the two lower weights fall back after 1991; that for the high weight stays up.""",
)


def by_period(rates):
    late = rates.index.get_level_values(1) >= 1990
    return rates.groupby([rates.index.get_level_values(0), late]).mean().unstack()


means = by_period(z)
rise = means[True] - means[False]
model_rise = pd.DataFrame(
    {name: by_period(rates).diff(axis=1)[True] for name, rates in modelled.items()}
)
chapter.finding(
    "The refits lie above the samples of the 1980s.",
    all((by_period(rates)[False] > means[False]).all() for rates in modelled.values()),
)
chapter.finding("Mortality rises in both sexes.", (rise > 0.3).all())
chapter.finding(
    "The high weight follows the rise best.",
    (model_rise.sub(rise, axis=0).abs().idxmin(axis=1) == "high").all(),
)
chapter.glue(
    z_female=f"{means.loc['female', False]:.2f} to {means.loc['female', True]:.2f}",
    z_male=f"{means.loc['male', False]:.2f} to {means.loc['male', True]:.2f}",
)

# %% [markdown]
# The report prints no value from equation {eq}`shad-eq-survival`, but what it says of the estimates
# broadly holds ({numref}`shad-eq-mortality`). Between 1983–89 and 1990–97 mean $Z$ rises from
# {eval}`glued.z_female` per year in females and from {eval}`glued.z_male` in males. The refit with
# the high weight comes nearest to that rise, though all three lie above the samples of the 1980s on
# average.
#
# ## How far it holds
#
# ### Entrainment before or after compensation

# %%
splits = {
    "None before ($p$ = 0)": 0.0,
    f"The report's split ($p$ = {BEFORE:g})": BEFORE,
    "Half of the instantaneous rate before": (1 - np.sqrt(1 - MOST)) / MOST,
    "All before ($p$ = 1)": 1.0,
}
timing = pd.DataFrame(
    {
        f"{name}, $b$ = {b:g}": {
            split: 1 - yields(b, MOST, p).max() / msy.loc[0.0, b] for split, p in splits.items()
        }
        for b, name in hypotheses.items()
    }
).rename_axis("Timing of entrainment")
chapter.table(
    "shad-eq-timing",
    timing,
    formats=".0%",
    caption=f"The share of MSY lost to an entrainment of {MOST:g}, by timing and compensation.",
)
moved = [yields(b, MOST, p).idxmax() - peak.loc[MOST, b] for b in hypotheses for p in (0, 1)]
chapter.finding("Timing does not move the peak.", not any(moved))
chapter.finding("No timing turns the loss into a gain.", (timing > 0).all(axis=None))
chapter.finding("The two halves agree.", abs(timing.iloc[1] - timing.iloc[2]).max() < 0.02)
chapter.glue(
    timing_high=f"{timing.iloc[-1, 0]:.0%} to {timing.iloc[0, 0]:.0%}",
    timing_moderate=f"{timing.iloc[-1, 1]:.0%} to {timing.iloc[0, 1]:.0%}",
)

# %% [markdown]
# The report gives no evidence for $p$. In equation {eq}`shad-eq-yield` it only scales the yield, so
# it moves neither the best level of fishing nor the level at which the stock dies out. It does set
# the cost of the plants ({numref}`shad-eq-timing`). With moderate compensation they take
# {eval}`glued.timing_moderate` of MSY. With high compensation they take {eval}`glued.timing_high`,
# so there most of the loss is the assumed late part. The report halves the share killed, which
# leaves $1-pe$ alive at compensation. Halving the instantaneous rate, as in {doc}`tomcod`, makes
# little difference. Unlike the tomcod's Ricker curve, this one can never turn the loss into a gain.
#
# ### The level of compensation and the scale of yield

# %%
rows = {}
for b, name in hypotheses.items():
    for e in (0.0, MOST):
        scale, squares = fit_r0(b, e)
        rows[name, e] = [scale, np.sqrt(squares / len(classes)), yields(b, MOST, scale=scale).max()]
headings = ["$R_0$ (millions)", "Root mean square log residual", "MSY (thousand lb)"]
scales = pd.DataFrame(rows, index=headings).T
chapter.table(
    "shad-eq-scales",
    scales.rename_axis(["Compensation", "Entrainment in 1974–94"]).reset_index(),
    formats={"Entrainment in 1974–94": "g"}
    | dict(zip(headings, [".2f", ".2f", ",.0f"], strict=True)),
    caption=f"""Each curve fitted to the year classes of 1974–94, as if they had suffered no
    entrainment or a steady {MOST:g}. MSY is at an entrainment of {MOST:g}.""",
)
chapter.finding("High compensation fits best.", scales[headings[1]].idxmin()[0] == "High")
chapter.finding(
    "The strongest year classes are the first two.",
    set(classes.recruits.nlargest(2).index) == {1974, 1975},
)
chapter.glue(msy_refitted=f"{1000 * round(scales.loc[('Moderate', MOST), headings[2]]):,}")

# %% [markdown]
# The year classes of 1974–94 had already passed the plants, so our $R_0$ is too low for a stock
# without them. {numref}`shad-eq-scales` refits it for each curve. The moderate curve's MSY at an
# entrainment of {eval}`glued.most` can then be as high as {eval}`glued.msy_refitted` lb. The
# yields in pounds deserve much less trust than their ratios.
#
# High compensation fits these years best, as the report says. That is weak evidence. Eggs and
# recruits are outputs of one model, not observations, and the two strongest year classes are the
# first two, whose eggs rest on the model's starting conditions. The case for the other two curves
# lies in the long-term model, which we cannot check.
#
# ### Did mortality really rise?

# %%
expected = fits["main"].likelihood.compositions(fits["main"].params)
expected["noiseless"] = (1e6 * expected.expected).round()
resampled = {key: fit.bootstrap(SAMPLES, seed=SEED).params.z.mean() for key, fit in sampled.items()}
bias = pd.Series(resampled) - z
versions = {
    "Samples, the report's estimator": z,
    "The same, less its bootstrap bias": z - bias,
    "Samples, ages pooled": z_of(repeat_spawners(compositions, method="pooled")),
    "Main refit, the model's own $Z$": modelled["main"],
    "Main refit, the estimator on its predictions": z_of(repeat_spawners(expected, "noiseless")),
}
periods = pd.DataFrame({name: by_period(rates).stack() for name, rates in versions.items()}).T
rises = periods.xs(True, axis=1, level=1) - periods.xs(False, axis=1, level=1)
periods.columns = [
    f"{sex.capitalize()}s, {'1990–97' if late else '1983–89'}" for sex, late in periods
]
chapter.table(
    "shad-eq-rise",
    periods.rename_axis("Source of $Z$"),
    formats=".2f",
    caption=f"""Mean adult mortality per year in two periods. The bootstrap resamples each year's fish
    {SAMPLES:,} times (seed {SEED}). The last row uses the compositions that the model predicts, not data.""",
)
p_values = [stats.ttest_ind(z[sex].loc[:1989], z[sex].loc[1990:]).pvalue for sex in M]
explained = rises.iloc[-1] / rise
chapter.finding("The estimator is low in small samples.", bias.mean() < 0)
chapter.finding(
    "Every version of the samples shows the rise.", (rises.iloc[:3] > 0.3).all(axis=None)
)
chapter.finding("The rise exceeds the scatter among years.", max(p_values) < 0.05)
chapter.finding(
    "Year classes explain part of the rise.",
    (rises.iloc[-1] > rises.iloc[-2]).all() and (explained < 1).all(),
)
chapter.glue(
    bias=f"{-bias.mean():.2f}",
    p_value=f"{max(p_values):.2f}",
    true_rise=" and ".join(f"{value:.2f}" for value in rises.iloc[-2]),
    apparent_rise=" and ".join(f"{value:.2f}" for value in rises.iloc[-1]),
    rise=" and ".join(f"{value:.2f}" for value in rise),
)

# %% [markdown]
# The authors invited improvements to their estimator. Its weights grow with the ratios that they
# weight, so it understates $Z$, here by about {eval}`glued.bias` per year. The bootstrap can
# correct that; so can adding up the ages first, which makes survival the share of repeat spawners.
# The rise survives either cure ({numref}`shad-eq-rise`). It also exceeds the scatter among years
# ($p$ at most {eval}`glued.p_value` by a $t$ test, though we chose the break by eye and the years
# are not independent).
#
# Constant recruitment is the weaker assumption, because a strong year class of first-time spawners
# looks like a loss of old ones. In the main refit $Z$ rises by {eval}`glued.true_rise` for females
# and males. On that model's own predictions the estimator reports {eval}`glued.apparent_rise`; on
# the samples, {eval}`glued.rise`. So a stock out of equilibrium explains part of the rise, but the
# main fit leaves some unexplained. The same scales feed the estimator and the high-weight fit, so
# their agreement is no independent check. A drift in the reading of spawning marks would mislead
# both.
#
# ## Problems and limits

# %% [markdown] tags=["errata"]
# 1. **The appendix's first formula for survival is ambiguous.** As transcribed it compares fish of
#    successive ages that first spawned in the same *year*. Within one sample, survival follows from
#    fish that first spawned at the same *age*. The authors may have meant the year of life. The
#    formulas that follow, which we use, are right.

# %% [markdown]
# The entrainment rates of the report's figures are known to us only from its text. If they went
# above {eval}`glued.most`, more of its peaks might fall in the printed range. An equilibrium has no
# variation in recruitment, and so says nothing of risk or of the time to recover. Natural mortality
# here includes unreported catch, which the multiplier $f$ leaves untouched.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that Hudson shad are fully exploited or overexploited unless compensation is
# high. As an alternative that it could not rule out, it showed that a very high weight on the age
# samples removes the recent recovery. In its example, ending entrainment raises the maximum
# sustainable yield at moderate compensation from about 500,000 lb to over 1,000,000 lb. **All three
# broadly hold, though our gain is a little smaller.** We get {eval}`glued.msy_with` lb at an
# entrainment of {eval}`glued.most` and {eval}`glued.msy_without` lb at none, on a reconstructed
# scale. Yield peaks below mean fishing only with low compensation; with moderate compensation it
# peaks at {eval}`glued.peak_moderate` of it, for little gain. With a high weight on the age
# samples, our refit leaves {eval}`glued.left_high` of the adults of 1980 in 1997, not
# {eval}`glued.left_main`, much as printed. The printed data settle neither that weight nor the
# level of compensation.
