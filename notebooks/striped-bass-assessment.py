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
# # Striped bass: the assessment

# %% [markdown]
# ## Data and method
#
# After fishing was cut in the mid-1980s, the larvae of Hudson River striped bass (*Morone
# saxatilis*) multiplied, but the young of the year did not. An appendix to the 1999 impact
# statement {cite:p}`deis1999bass` fitted an age-structured model to that contrast, and inferred
# very strong density dependence. This chapter rebuilds the fit. The next one takes up the
# projections on which the report's conclusion about power plants rests.
#
# This is the most damaged of our texts. The tables had to be reassembled, the figures are
# missing, and few equations are legible. We mark each equation below as *printed*, *described*
# (lost, but fixed by the words around it) or *reconstructed* (our choice).

# %%
from itertools import product

import numpy as np
import pandas as pd
from scipy import optimize

import riverstock as rs
from riverstock.models import StripedBassProjection, legal_share, striped_bass
from riverstock.report import PRINTED, RECOMPUTED, REFERENCE, Chapter, panels

chapter = Chapter("striped-bass")
glued = chapter.glued
indices = rs.load("striped-bass", "indices").set_index("year").astype(float)
catches = rs.load("striped-bass", "catches").set_index("year")
estimates = rs.load("striped-bass", "estimates")
likelihoods = rs.load("striped-bass", "likelihoods")
table11 = (
    estimates.assign(value=estimates["value"].fillna(estimates["fixed"]))
    .pivot(index="row", columns="model", values="value")
    .astype(float)
)
table12 = likelihoods.pivot(index="row", columns="model", values="value").astype(float)

# %% tags=["assumptions", "slow"]
ASSUMED = {  # the report prints none of these coefficients of variation
    "length_cv": 0.1,  # length at age
    "survival_cv": 0.1,  # survival of tagged adults
    "share_cv": 0.3,  # the Hudson's share of the ocean catch
    "ratio_cv": 0.3,  # ratios of egg production between 1935, 1950 and 1980
}
WEIGHTS = "kg"  # the unit of the weights at age, which the report heads "lbs."
OTHER_ANOMALIES = 0.18  # the recruitment anomaly outside 1972-95: half the variance
JITTERS, PEELS, SEED = 10, 4, 1999

# %%
model = striped_bass(**ASSUMED, weights=WEIGHTS, other_anomalies=OTHER_ANOMALIES)
chapter.glue(
    **{name: f"{value:g}" for name, value in ASSUMED.items()},
    other_anomalies=f"{OTHER_ANOMALIES:g}",
)
figure, (left, right) = panels(1, 2, height=2.5)
left.bar(catches.index, catches.river / 1000, color="0.45")
left.set(title="(a) River catch", xlabel="Year", ylabel="Thousand pounds")
young_per_larva = indices.bss / indices.pysl
right.plot(young_per_larva, **PRINTED)
right.set(title="(b) Young per larva", xlabel="Year", ylabel="BSS index / PYSL index", yscale="log")
right.yaxis.set_major_formatter("{x:g}")
chapter.figure(
    "bass-data",
    figure,
    caption="""(a) The report's Figure 1, without its catch per unit effort, which is not tabulated.
    (b) Its Figure 7: young of the year per larva fell as the larvae multiplied.""",
    alt="""River catches peak around 1960 and in 1975, and end in 1988. The ratio of young fish to
    larvae is steady until the late 1980s and then falls about tenfold.""",
)
early, late = indices.loc[:1985].mean(), indices.loc[1989:].mean()
chapter.finding(
    "Larvae multiplied and young did not.", late.pysl / early.pysl > 5 * late.bss / early.bss
)
chapter.glue(larvae_rise=f"{late.pysl / early.pysl:.0f}", young_rise=f"{late.bss / early.bss:.1f}")

# %% [markdown]
# {numref}`bass-data` shows the river catch and the central observation. Between 1974–85 and
# 1989–97 the mean index of post-yolk-sac larvae (PYSL) rose by a factor of
# {eval}`glued.larvae_rise`, and the beach seine index of young of the year (BSS) by a factor of
# {eval}`glued.young_rise`.
#
# **Dynamics.** The stock runs from an equilibrium in 1932 to 1997, with ages 0 to 15 and over.
# The share of age $a$ that survives year $y$ is (*printed*)
#
# $$
# \frac{N_{y+1,a+1}}{N_{y,a}} = (1 - U_y s_a)(1 - I_{y,a})
# \exp\left\{-M_a - (F_y + F'_y)\, v_a \left[P_{y,a} + d\,(1 - P_{y,a})\right]\right\}.
# $$ (bass-survival)
#
# $U$ is the river catch over the biomass vulnerable to it, $I$ impingement, $F$ the tabulated ocean
# fishing mortality, and $v$ vulnerability to hooks. $F'$ is additional fishing, estimated for
# 1932–53, 1954–85 and from 1988. $M$ is 1.12 at ages 1 and 2, and 0.15 after. A share $d$ = 0.08
# of released fish die. $P$ is the chance of being of legal size, for which we assume normal lengths
# with a coefficient of variation (CV) of {eval}`glued.length_cv`. We also take the river
# selectivity $s$ to be that of the shad bycatch, carry the first and last size limits and the
# last $F$ outwards, and let the plants kill nothing before 1974. We read the weights as kilograms,
# since in pounds the fish would be implausibly thin.
#
# Eggs $E$, less a share $e$ entrained, give recruits on a Beverton–Holt curve (*described*, with
# $J$, $\alpha$ and $\beta$ *printed*; the report writes $B$ for our $E$, and $E$ for our $e$):
#
# $$
# N_{y,0} = J_y \exp(\varepsilon_y) \frac{(1-e_y) E_y}{\alpha + \beta (1-e_y) E_y}, \qquad
# \alpha = \frac{E_0}{R_0} \frac{1-h}{4h}, \qquad \beta = \frac{5h-1}{4hR_0}.
# $$ (bass-recruits)
#
# Here $h$ is steepness, and $E_0$ and $R_0$ are unfished eggs and recruits. *Depletion* is
# $E_y/E_0$. The environment $J_y = 1 - \rho\,(y - 1972)$ changes from 1972 to 1991 only, so a
# negative slope $\rho$ is an improvement. The anomalies $\varepsilon$ are estimated for 1972–95.
# In other years they are {eval}`glued.other_anomalies`, half their variance, where the transcribed
# text has half their standard deviation. Entrainment comes before the curve, as the report's
# Tables 14 and 15 confirm below.
#
# **Likelihood.** The negative log-likelihood (NLL) has six parts. Seven indices $X$ follow a
# model quantity $O$, with catchability $q$ at its best value (*described*):
#
# $$
# L_1 = \sum_{i,y} \left[ \ln(r_i\sigma) + \frac{\ln^2 (X_{i,y} / q_i O_{i,y}^{\,b})}{2 r_i^2 \sigma^2} \right].
# $$ (bass-index-likelihood)
#
# The multiples $r$ are printed. The two larval indices (PYSL, YSL) follow eggs; BSS, JSB and WLI0
# follow age 0; the mark-recapture index SBMR follows age 1; and we let the bycatch index CFM
# follow the number vulnerable in the river. The power $b$ is 1 unless stated. Three sets of
# proportions at age $p$ each have a selectivity that rises as half a normal curve to an age of
# full selection (*reconstructed*, as is the error):
#
# $$
# L_2 = \sum \left[ \ln\frac{\sigma_p}{\sqrt{p}} + \frac{p \ln^2(p/\hat p)}{2\sigma_p^2} \right].
# $$ (bass-age-likelihood)
#
# Both sums leave out zeros. Three parts hold the model to printed targets $T$ (*reconstructed*):
#
# $$
# L_3 + L_4 + L_5 = \sum_k \frac{\ln^2(\hat T_k / T_k)}{2\, \mathrm{CV}_k^2}.
# $$ (bass-targets)
#
# The targets are a survival of 0.56 from age 9 in 1989–93 (assumed CV {eval}`glued.survival_cv`);
# a 15% share of the ocean catch in 1969–75 (CV {eval}`glued.share_cv`); and egg ratios of 0.3 for
# 1935 to 1950 and 2.5 for 1950 to 1980 (CV {eval}`glued.ratio_cv`). The last part is
# $L_6 = \sum (\ln 0.6 + \varepsilon^2 / 0.72)$, for anomalies with a standard deviation of 0.6
# (*described*).
#
# ## Reproduction
#
# ### The six models

# %%
INDICES = ["pysl", "ysl", "bss", "jsb", "wli0", "sbmr", "cfm"]
FIXED = {2: {"slope": 0}, 3: {"steepness": 0.75}, 4: {"steepness": 0.85}, 5: {"steepness": 0.95}}
fits = {
    number: model.reread(last_jsb=1991 if number == 6 else 1997).fit(fixed=FIXED.get(number))
    for number in range(1, 7)
}
fit = fits[1]


def by_year(likelihood, params, name):
    return pd.Series(likelihood.report(params)[name], model.years)


def results(likelihood, params):
    """Every row of the report's Tables 11 and 12."""
    depletion, parts = by_year(likelihood, params, "depletion"), likelihood.components(params)
    return pd.Series(
        {
            **{name.replace("_", "-"): value for name, value in params.items()},
            **{f"depletion-{year}": depletion[year] for year in (1970, 1997)},
            **parts,
            "indices": parts[INDICES].sum(),
            "long-term": parts[["survival", "share", "ratios"]].sum(),
            "total": parts.sum(),
        }
    )


ours = pd.DataFrame({number: results(f.likelihood, f.params) for number, f in fits.items()})
chapter.finding("All six models converge.", all(f.converged for f in fits.values()))
chapter.finding("Two estimates are at bounds.", set(fit.at_bounds) == {"slope", "full_age_hoff"})

# %%
UNRESOLVED = (
    "From a reconstructed likelihood, fitted from neutral starts. No reading that we tried "
    "gives the printed depletion, slope and unfished recruitment together."
)
NOTES = {
    "ages": "The report's equation for proportions at age is lost, with its constants.",
    "sigma-age": "The report's equation for proportions at age is lost, so its scale may differ.",
    "total": "Most of the gap is in the age compositions, whose equation is lost.",
    "long-term": "The report prints neither the form of these terms nor their CVs.",
    "recruitment": "The report's equation is lost, and its constant seems to differ from ours.",
    **dict.fromkeys(
        ["indices", *INDICES],
        "From a reconstructed likelihood. The value is near zero by an accident of scale, so the "
        "absolute gap says more than the relative one.",
    ),
}
for table, cells in (("table11", estimates.dropna(subset="value")), ("table12", likelihoods)):
    for cell in cells.itertuples():
        claim, value = f"{table}.m{cell.model}.{cell.row}", ours.at[cell.row, cell.model]
        chapter.record(claim, value, basis="reconstructed", note=NOTES.get(cell.row, UNRESOLVED))
        if chapter.verdicts(claim).item() == "reproduced":
            chapter.record(claim, value, basis="reconstructed")

MODELS = {number: f"Model {number}" for number in fits}
ESTIMATES = {
    "depletion-1997": "Depletion, 1997",
    "depletion-1970": "Depletion, 1970",
    "steepness": "Steepness",
    "r0": "$R_0$, thousands",
    "slope": "Slope",
    "full-age-hoff": "Full age, Hoff",
    "spread-hoff": "Spread, Hoff",
    "full-age-tagging": "Full age, tagging",
    "spread-tagging": "Spread, tagging",
    "full-age-shad-bycatch": "Full age, bycatch",
    "spread-shad-bycatch": "Spread, bycatch",
    "f-before-1954": "$F'$ to 1953",
    "f-1954-1984": "$F'$, 1954–85",
    "f-after-1988": "$F'$ from 1988",
    "sigma-age": r"$\sigma_p$, ages",
    "sigma-index": r"$\sigma$, indices",
}
halves = {
    "bass-table11": (
        (1, 2, 3),
        "Model 1 is the full model, Model 2 has no environmental change, and Model 3 fixes "
        "steepness at 0.75. We have inferred the row labels. Fixed values are blank.",
    ),
    "bass-table11-rest": (
        (4, 5, 6),
        "Models 4 and 5 fix steepness at 0.85 and 0.95. Model 6 leaves out JSB after 1991.",
    ),
}
for name, (numbers, described) in halves.items():
    chapter.compare_grid(
        name,
        "table11.m{column}.{row}",
        stub="Estimate",
        rows=ESTIMATES,
        columns={number: MODELS[number] for number in numbers},
        caption=f"The report's Table 11, Models {numbers[0]}–{numbers[-1]}. {described}",
    )
chapter.compare_grid(
    "bass-table12",
    "table12.m{column}.{row}",
    stub="Part",
    rows={
        "total": "Total",
        "indices": "Indices",
        "ages": "Ages",
        "long-term": "Targets",
        "recruitment": "Anomalies",
        **{name: name.upper() for name in INDICES},
    },
    columns=MODELS,
    caption="""The report's Table 12: parts of the negative log-likelihood. Their zero is arbitrary,
    so compare differences along a row rather than ratios.""",
)

# %%
cost, printed_cost = (t.loc["total"] - t.at["total", 1] for t in (ours, table12))
shape = [row for row in table11.index if row.startswith(("full-age", "spread"))]
gaps = (ours[1] / table11[1] - 1).abs()
chapter.finding("Steepness is within 2% of print.", gaps["steepness"] < 0.02)
chapter.finding("Depletion in 1997 is far above print.", gaps["depletion-1997"] > 1)
chapter.finding("Both fits reject a steepness of 0.75.", min(cost[3], printed_cost[3]) > 1.92)
chapter.glue(
    steepness=f"{fit.params['steepness']:.2f}",
    printed_steepness=f"{table11.at['steepness', 1]:g}",
    depletion=f"{ours.at['depletion-1997', 1]:.0%}",
    printed_depletion=f"{table11.at['depletion-1997', 1]:.0%}",
    depletion_1970=f"{ours.at['depletion-1970', 1]:.0%}",
    printed_1970=f"{table11.at['depletion-1970', 1]:.0%}",
    steady_depletion=f"{ours.at['depletion-1997', 2]:.0%}",
    steady_cost=f"{cost[2]:.1f}",
    printed_steady_cost=f"{printed_cost[2]:.1f}",
    costs=f"{cost[3]:.1f} and {cost[4]:.1f}",
    printed_costs=f"{printed_cost[3]:.1f} and {printed_cost[4]:.1f}",
    shape_gap=f"{gaps[shape].max():.0%}",
    improvement=f"{fit.report()['environment'][-1] - 1:.0%}",
)

# %% [markdown]
# All six models converge from round starting values. {numref}`bass-table11`,
# {numref}`bass-table11-rest` and {numref}`bass-table12` set them beside print. The shape of the fit
# is recovered. Model 1 has a steepness of {eval}`glued.steepness` against the printed
# {eval}`glued.printed_steepness`, and its six selectivity parameters are within
# {eval}`glued.shape_gap`. Fixing steepness at 0.75 and 0.85 costs {eval}`glued.costs` units of NLL,
# against {eval}`glued.printed_costs` in the report.
#
# The state of the stock is not recovered. We put eggs at {eval}`glued.depletion_1970` of the
# unfished level in 1970 and {eval}`glued.depletion` in 1997; the report has
# {eval}`glued.printed_1970` and {eval}`glued.printed_depletion`. Part of the gap is the
# environmental slope. Ours runs to its bound, where recruitment improves by
# {eval}`glued.improvement`; without it (Model 2), depletion in 1997 is
# {eval}`glued.steady_depletion`. Dropping the slope costs us {eval}`glued.steady_cost` units, and
# the report only {eval}`glued.printed_steady_cost`. The age of full selection in Hoff's samples is
# also at its bound. With the slope so different, the match of $R_0$ in Model 3 is chance.
#
# ### Fits to the data

# %%
figure, axes = panels(4, 2, height=6.4, sharex=True)
for ax, letter, name in zip(axes.flat, "abcdefg", INDICES, strict=False):
    seen = indices[name][indices[name] > 0]
    span = slice(seen.index[0], seen.index[-1])
    ax.plot(seen, **PRINTED, label="Printed data")
    ax.plot(by_year(model, fit.params, name).loc[span], **RECOMPUTED, label="Model 1")
    if name in ("jsb", "sbmr"):
        without = by_year(fits[6].likelihood, fits[6].params, name)
        ax.plot(without.loc[span], "--", color="C1", label="Model 6")
    ax.set(title=f"({letter}) {name.upper()}", ylabel="Index", yscale="log")
    ax.yaxis.set_major_formatter("{x:g}")
    ax.yaxis.set_minor_formatter("{x:g}" if name == "sbmr" else "")
axes[2, 1].set_yticks([300, 500, 1000], [])
axes[2, 1].set_yticks([], minor=True)
axes[2, 1].yaxis.set_major_formatter("{x:g}")
axes[3, 1].axhline(0, **REFERENCE)
axes[3, 1].plot(range(1972, 1996), fit.params.filter(like="anomaly"), **RECOMPUTED)
axes[3, 1].set(title="(h) Recruitment anomalies", ylabel="Log scale")
figure.supxlabel("Year")
figure.legend(*axes[1, 1].get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "bass-indices",
    figure,
    caption="""The report's Figures 2 and 5, refitted. Larvae (a, b) and adults (g) rise steeply;
    young fish (c, d, f) do not. The two zeros of WLI0 are neither fitted nor shown.""",
    alt="""Seven indices with fitted lines, and the recruitment anomalies. The lines follow the
    rise in larvae, and dip less than the data in 1985 and 1986. WLI0 is fitted poorly.""",
)
chapter.finding(
    "Dropping late JSB barely moves steepness.",
    abs(ours.at["steepness", 6] - ours.at["steepness", 1]) < 0.03,
)
cells = model.cells.assign(fitted=fit.report()["shares"])


def age_figure(series, rows, height):
    samples = cells[cells.series.isin(series)].groupby(["series", "year"])
    figure, axes = panels(rows, 4, height=height, sharex=True, sharey=True)
    for ax, ((name, year), sample) in zip(axes.flat, samples, strict=False):
        ax.plot(sample.age, sample.proportion, **PRINTED, label="Printed data")
        ax.plot(sample.age, sample.fitted, **RECOMPUTED, label="Model 1")
        ax.set(title=f"{year} (Hoff)" if name == "hoff" else year, xticks=sample.age[::2])
    for place in range(len(samples), axes.size):
        axes.flat[place].set_visible(False)
        axes.flat[place - 4].tick_params(labelbottom=True)
    figure.supxlabel("Age (years)")
    figure.supylabel("Proportion")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure


chapter.figure(
    "bass-bycatch-ages",
    age_figure(["shad_bycatch"], 4, 4.0),
    caption="""The report's Figure 3, refitted: ages in the bycatch of the shad fishery. The weak
    year classes of 1985 and 1986 are five years old in 1990 and 1991.""",
    alt="Sixteen yearly age compositions, most peaking at age 5 or 6, with fitted lines.",
)
chapter.figure(
    "bass-tagging-ages",
    age_figure(["hoff", "tagging"], 4, 4.0),
    caption="""The report's Figure 4, refitted: ages in the tagging programme, after three years of
    Hoff's samples. One strong year class passes through ages 3 to 5 in 1976–78.""",
    alt="Fourteen yearly age compositions with fitted lines. Tagged fish are mostly aged 7 to 10.",
)

# %% [markdown]
# The model follows the rise in larvae, but understates the rise in CFM and the weakness of the
# year classes of 1985 and 1986 ({numref}`bass-indices`).
# As the report says, leaving out JSB after 1991 changes little.
# {numref}`bass-bycatch-ages` and {numref}`bass-tagging-ages` show the fits to the ages.
#
# ### Steepness and the other printed numbers

# %%
grid = [0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.975, 1.0]
on_eggs = model.reread(trend="eggs").fit()
profile, eggs_profile = fit.profile("steepness", grid), on_eggs.profile("steepness", grid)
POWERS = [0.25, 0.5, 0.75, 1.0, 1.25]
powered = {b: model.reread(power=b).fit(start=fit.params) for b in POWERS}
power_cost = pd.Series({b: f.nll - fit.nll for b, f in powered.items()})
chapter.finding(
    "Every profile point converges.",
    all([*profile.converged, *eggs_profile.converged, *(f.converged for f in powered.values())]),
)

figure, (left, right) = panels(1, 2, height=2.9, width_ratios=[3, 2])
left.plot(profile.change, **RECOMPUTED, label="Recomputed")
left.plot(eggs_profile.change, "--", color="C1", label="Trend acts on eggs")
left.plot(table11.loc["steepness", [3, 4, 5]], printed_cost[[3, 4, 5]], **PRINTED, label="Printed")
left.set(title="(a) Steepness", xlabel="Steepness, $h$", ylabel="Rise in NLL")
left.legend(loc="upper right")
right.plot(power_cost, **RECOMPUTED)
right.set(title="(b) Power of the juvenile indices", xlabel="Power, $b$", xticks=POWERS)
for ax in (left, right):
    ax.axhline(1.92, **REFERENCE)
chapter.figure(
    "bass-profile",
    figure,
    caption="""Likelihood profiles; values under the grey line are inside a 95% interval. (a) The
    profile of the report's Figure 6, with the three points that its Table 12 gives. (b) The
    variant in which BSS, JSB and SBMR are not proportional to abundance.""",
    alt="""The negative log-likelihood rises steeply as steepness falls below 0.85, a little less
    than in the report. It is nearly flat in the power from 0.5 to 1.25.""",
)


def lower_limit(rows):
    falling = rows.change.loc[: rows.change.idxmin()]
    return np.interp(-1.92, -falling, falling.index)


eggs = by_year(model, fit.params, "eggs")
curve = np.polyfit(POWERS[-3:], power_cost.iloc[-3:], 2)
chapter.record(
    "spawner-rise",
    eggs[1997] / eggs[1985],
    basis="reconstructed",
    note="Egg production in 1997 over that in 1985. The report names no years, and the result "
    "depends on them.",
)
chapter.record("steepness-text", fit.params["steepness"], basis="reconstructed")
chapter.record("index-power", -curve[1] / (2 * curve[0]), basis="reconstructed")
for year in (1989, 1991):
    chapter.record(f"larval-rise.{year}", indices.pysl[year] / indices.pysl[1985], basis="data")
chapter.compare(
    "bass-claims",
    *("spawner-rise", "larval-rise.*", "steepness-text", "index-power"),
    caption="The assessment's numbers in the abstract and text.",
)
chapter.finding(
    "The abstract's rise lies between our two.",
    eggs[1997] / eggs[1985] < chapter.printed("spawner-rise") < eggs[1997] / eggs.loc[1970:].min(),
)
chapter.finding("A power of 0.5 is not rejected.", power_cost[0.5] < 1.92)
chapter.finding("The profile rejects a steepness of 0.8.", profile.change[0.8] > 1.92)
chapter.finding("The profile admits a steepness of 1.", profile.change[1.0] < 1.92)
chapter.glue(
    least_steepness=f"{lower_limit(profile):.2f}",
    least_on_eggs=f"{lower_limit(eggs_profile):.2f}",
    root_steepness=f"{powered[0.5].params['steepness']:.2f}",
    rise=f"{eggs[1997] / eggs[1985]:.0f}",
    greatest_rise=f"{eggs[1997] / eggs.loc[1970:].min():.0f}",
)

# %% [markdown]
# The 95% profile interval for steepness runs from {eval}`glued.least_steepness` to 1
# ({numref}`bass-profile`), which bears out the report's "no support" below 0.8. If the environment
# acts on eggs, before density dependence, the lower limit falls to {eval}`glued.least_on_eggs`.
# The best power for the juvenile indices is near 1, as the report found ({numref}`bass-claims`).
# A power of 0.5 is not rejected, but still gives a steepness of {eval}`glued.root_steepness`. Eggs
# rise {eval}`glued.rise`-fold from 1985, and {eval}`glued.greatest_rise`-fold from their lowest
# point, either side of the abstract's figure.
#
# ### What the report's projections imply

# %%
printed = table11[1].drop(["depletion-1970", "depletion-1997"])
held = printed.rename(lambda row: row.replace("-", "_"))
at_print = model.fit(fixed=held)  # only the anomalies and the stock in 1932 are free
harvest, spawners, recruits = (
    rs.load("striped-bass", f"projected_{name}").set_index(["entrainment", "f"])[name].astype(float)
    for name in ("harvest", "spawners", "recruits")
)
spared = spawners * (1 - spawners.index.get_level_values("entrainment").to_numpy(float))
tilt, level = np.polyfit(1 / spared, 1 / recruits, 1)  # Beverton-Holt is linear in reciprocals
curve_misfit = (1 / (level + tilt / spared) / recruits - 1).abs().max()
curve_steepness = (level + tilt / spawners[0, 0]) / (level + tilt / (0.2 * spawners[0, 0]))

spawners_each, harvest_each = ((table / recruits).loc[0] for table in (spawners, harvest))
fishing = spawners_each.index.to_numpy(float)
run = StripedBassProjection(at_print).run(f=fishing, entrainment=[0], recruitment_sd=0)
projected = pd.DataFrame({name: values.ravel() for name, values in run.items()}, fishing)
each = projected.div(projected.recruits, axis=0).assign(eggs=lambda table: table.eggs / 1000)
unfished_recruits = projected.recruits[0] * np.exp(model.reading.recruitment_sd**2 / 2)
SCHEDULES = ["m", "length", "vulnerability", "eggs_per_fish"]
reported = at_print.report()
life = pd.DataFrame({name: reported[name] for name in SCHEDULES})
lengths = life.length.replace(0, np.nan).to_numpy()


def killed(rule, legal):
    """Deaths at age for each unit of F, with multipliers for legal and undersized fish."""
    return life.vulnerability.to_numpy() * (rule[0] * legal + rule[1] * (1 - legal))


def per_recruit(rule, cv=ASSUMED["length_cv"]):
    """Millions of eggs, and fish landed, for each recruit under a 28-inch limit."""
    legal = legal_share(lengths, 28, cv)
    ages = life.assign(killed=killed(rule, legal), all=1).rename_axis("age").reset_index()
    ages = ages.assign(landed=ages.vulnerability * legal / ages.killed)[1:]
    columns = {"age": "age", "selectivity": "killed", "m": "m", "plus_group": True}
    eggs = rs.per_recruit(ages, weight="eggs_per_fish", maturity="all", **columns).ssb(fishing)
    return eggs / 1000, rs.per_recruit(ages, weight="landed", **columns).ypr(fishing)


def misfits(x):
    eggs, landed = per_recruit(x[:2])
    return np.log(x[2] * np.r_[eggs / spawners_each, landed[1:] / harvest_each.iloc[1:]])


AS_PRINTED = [1, model.reading.release_mortality]
implied = optimize.least_squares(misfits, [*AS_PRINTED, 1], bounds=(0.01, 2))
rule, scale = implied.x[:2], implied.x[2]

figure, axes = panels(1, 2, height=2.9)
for ax, seen, name, fitted, times in zip(
    axes,
    (spawners_each, harvest_each),
    ("spawners", "harvest"),
    per_recruit(rule),
    (1, 100),
    strict=True,
):
    ax.plot(times * seen, **PRINTED, label="Printed")
    ax.plot(times * each[name], **RECOMPUTED, label="Recomputed")
    ax.plot(fishing, times * scale * fitted, "--", color="C1", label="Fitted rule")
    ax.set(xlabel="$F$ (per year)", ylim=(0, None))
axes[0].plot(each.eggs, ":", color="C0", label="Recomputed eggs")
axes[0].set(title="(a) Spawners", ylabel="Fish, or million eggs, per recruit")
axes[1].set(title="(b) Harvest", ylabel="Fish per 100 recruits")
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    "bass-per-recruit",
    figure,
    caption="""The report's Tables 14 and 13 divided by its Table 15, with no entrainment. Its
    survival equation gives neither curve. A rule in which the size limit saves no fish gives both,
    with spawners read as eggs.""",
    alt="""Printed spawners per recruit start at twice the recomputed number of mature fish and fall
    more steadily than eggs. Printed harvest per recruit is a dome, and the recomputed one levels
    off. Dashed lines pass close to both sets of points.""",
)
landings = [per_recruit(AS_PRINTED, cv)[1] for cv in (0.05, 0.1, 0.2)]
fall = 1 - harvest_each.iloc[-1] / harvest_each.max()
rule_misfit = np.abs(np.expm1(implied.fun)).max()
chapter.finding("Tables 14 and 15 lie on one Beverton-Holt curve.", curve_misfit < 0.005)
chapter.finding(
    "That curve is much like Table 11's.",
    abs(curve_steepness - printed["steepness"]) < 0.02
    and abs(unfished_recruits / recruits[0, 0] - 1) < 0.15,
)
chapter.finding(
    "By 2020 the ratios are at equilibrium.",
    np.allclose(per_recruit(AS_PRINTED), [each.eggs, each.harvest], rtol=0.02),
)
chapter.finding(
    "Harvest per recruit is a dome in print, and not by the printed equation.",
    fall > 0.1 and all(landed[-1] > 0.98 * landed.max() for landed in landings),
)
chapter.finding("Table 14 has too many spawners.", spawners_each[0] > 1.5 * each.spawners[0])
chapter.finding(
    "The fitted rule kills all sizes at about a third of the rate.",
    implied.success and rule_misfit < 0.1 and np.allclose(rule, 1 / 3, atol=0.05),
)
chapter.glue(
    curve_misfit=f"{curve_misfit:.1%}",
    curve_steepness=f"{curve_steepness:.2f}",
    table_recruits=f"{recruits[0, 0] / 1000:.1f}",
    model_recruits=f"{unfished_recruits / 1000:.1f}",
    table_spawners=f"{spawners_each[0]:.2f}",
    model_spawners=f"{each.spawners[0]:.2f}",
    model_eggs=f"{each.eggs[0]:.2f}",
    fall=f"{fall:.0%}",
    peak=f"{harvest_each.idxmax():g}",
    rule=f"{rule[0]:.2f} and {rule[1]:.2f}",
    scale=f"{scale:.2f}",
    rule_misfit=f"{rule_misfit:.0%}",
)

# %% [markdown]
# The report's Tables 13–15 project harvest, spawners and recruits to 2020 under steady fishing and
# entrainment. Their ratios test the model's structure without any likelihood.
#
# **The recruitment curve agrees with ours.** One Beverton–Holt curve in spawners times $1 - e$ gives every
# cell of Table 15 to within {eval}`glued.curve_misfit`, so entrainment comes first. Its steepness is
# {eval}`glued.curve_steepness`. The unfished stock has {eval}`glued.table_recruits` million recruits,
# and our model has {eval}`glued.model_recruits` million at the parameters of Table 11.
#
# **The effect of fishing does not** ({numref}`bass-per-recruit`). Ratios to recruits depend only on the printed
# schedules and equation {eq}`bass-survival`. Without fishing, those give
# {eval}`glued.model_spawners` mature fish or {eval}`glued.model_eggs` million eggs per recruit, and
# the tables give {eval}`glued.table_spawners` spawners. The printed harvest per recruit peaks at $F$ =
# {eval}`glued.peak` and then falls by {eval}`glued.fall`. A catch in numbers can do that only if many
# fish die uncounted; with $d$ = 0.08 it levels off, at any length CV from 0.05 to 0.2.
#
# We therefore read spawners as eggs, and freed the multipliers on the deaths of legal and undersized
# fish in equation {eq}`bass-survival`, which are 1 and $d$. Values of {eval}`glued.rule`, with a common
# scale of {eval}`glued.scale`, give both curves to within {eval}`glued.rule_misfit`. The tables behave
# as if fishing killed all sizes alike, at a third of the stated rate. That rule lands more legal fish
# than it kills, so it describes the tables and not a fishery. Other rules may fit as well.
#
# ### The search for the difference

# %%
FACTORS = {
    "other_limit": ["ocean", "none"],
    "trend": ["recruits", "eggs", "reversed"],
    "length_cv": [0.1, 0.2],
    "other_anomalies": [0.0, 0.18, 0.3],
    "age_variance": ["observed", "predicted"],
    "zero_share": [0.0, 0.001],
    "oldest": ["dropped", "plus-group", "in-total"],
}
design = [dict(zip(FACTORS, levels, strict=True)) for levels in product(*FACTORS.values())]
screen = pd.DataFrame([results(model.reread(**reading), at_print.params) for reading in design])
DEPLETIONS = ["depletion-1970", "depletion-1997"]
misses = pd.DataFrame(
    {
        "depletions": np.log(screen[DEPLETIONS] / table11[1][DEPLETIONS]).abs().sum(axis=1),
        "indices": (screen[INDICES] - table12[1][INDICES]).abs().sum(axis=1),
        "ages": (screen["ages"] - table12.at["ages", 1]).abs(),
    }
)
misses["all three"] = misses.rank().sum(axis=1)
best = pd.Series({name: misses.sort_values([name, "all three"]).index[0] for name in misses})
nearest = {" and ".join(rows.index): row for row, rows in best.groupby(best, sort=False)}

# %%
READINGS = {
    "Our reading": {},
    "Weights in pounds": {"weights": "lb"},
    "No size limit on $F'$": {"other_limit": "none"},
    "Trend acts on eggs": {"trend": "eggs"},
    "Sign of trend reversed": {"trend": "reversed"},
    "Entrainment after the curve": {"after": 1},
    "Other anomalies 0": {"other_anomalies": 0},
    "Other anomalies 0.3": {"other_anomalies": 0.3},
    r"Age variance from $\hat p$": {"age_variance": "predicted"},
    "Zero proportions as 0.001": {"zero_share": 0.001},
    "Last age a plus group": {"oldest": "plus-group"},
    "Older fish in the total": {"oldest": "in-total"},
    "CFM follows biomass": {"cfm": "biomass"},
    "Survival pooled over fish": {"adult_survival": "pooled"},
    "Length CV 0.05": {"length_cv": 0.05},
    "Length CV 0.2": {"length_cv": 0.2},
    "Target CVs a fifth as large": {name: ASSUMED[name] / 5 for name in list(ASSUMED)[1:]},
    "Target CVs twice as large": {name: ASSUMED[name] * 2 for name in list(ASSUMED)[1:]},
    **{f"Nearest on {name}": design[row] for name, row in nearest.items()},
    "All released fish die": {"release_mortality": 1},
}
refits = {name: model.reread(**reading).fit() for name, reading in READINGS.items()}
ocean = rs.load("striped-bass", "ocean_fishery").set_index("year")
limits = ocean.size_limit.astype(float).reindex(model.years, method="nearest")
by_rule = killed(rule, legal_share(lengths, limits, ASSUMED["length_cv"]))
RULE = "Rule fitted to Tables 13–15"
refits[RULE] = model.with_data(ocean_killed=by_rule, other_killed=by_rule).fit()
tried = pd.DataFrame({name: results(f.likelihood, f.params) for name, f in refits.items()}).T
tried["unfitted"] = [f.likelihood.report(at_print.params)["depletion"][-1] for f in refits.values()]
COLUMNS = {
    "unfitted": ("1997, at print", ".2f"),
    "depletion-1997": ("1997", ".2f"),
    "depletion-1970": ("1970", ".2f"),
    "steepness": ("$h$", ".2f"),
    "r0": ("$R_0$", ",.0f"),
    "slope": ("Slope", ".3f"),
    "sigma-age": (r"$\sigma_p$", ".2f"),
    "ages": ("Age NLL", ".0f"),
}
in_print = pd.concat(
    [table11[1], table12[1], pd.Series({"unfitted": table11.at["depletion-1997", 1]})]
)
chapter.table(
    "bass-readings",
    pd.concat([in_print.to_frame("*Printed*").T, tried])[list(COLUMNS)]
    .set_axis([heading for heading, _ in COLUMNS.values()], axis=1)
    .rename_axis("Reading"),
    formats=dict(COLUMNS.values()),
    caption="""Model 1 under each reading. The first three columns are depletion. The first is at
    the printed parameters, with one set of anomalies for all rows; the rest of the table is
    refitted from neutral starts. $R_0$ is in thousands. No row matches the printed one.""",
)

# %%
low = screen["depletion-1997"] < 1.5 * table11.at["depletion-1997", 1]
unlimited = pd.DataFrame(design).other_limit == "none"
like_print = results(model, at_print.params)
unlimited_fit = model.reread(other_limit="none").fit(fixed=held)
unlimited_print = results(unlimited_fit.likelihood, unlimited_fit.params)
low_miss, high_miss = (
    (row[INDICES] - table12[1][INDICES]).abs().sum() for row in (unlimited_print, like_print)
)
key = ["depletion-1997", "r0", "slope"]
chapter.finding(
    "Without the limit, the printed parameters give the printed depletion in 1997.",
    abs(unlimited_print["depletion-1997"] - table11.at["depletion-1997", 1]) < 0.005,
)
weak_limit = tried.loc[["No size limit on $F'$", "All released fish die", RULE]]
chapter.finding(
    "A weaker size limit fits better, and narrows the gap without closing it.",
    (weak_limit.total < fit.nll).all()
    and weak_limit["depletion-1997"].between(0.25, ours.at["depletion-1997", 1]).all(),
)
chapter.finding(
    "The unit of weight changes neither steepness nor depletion.",
    np.allclose(
        *tried.loc[
            ["Our reading", "Weights in pounds"], ["steepness", "depletion-1997"]
        ].to_numpy(),
        atol=0.01,
    ),
)
chapter.finding(
    "A weaker limit gains mostly in the ages.",
    (ours.at["ages", 1] - weak_limit.ages > 0.8 * (fit.nll - weak_limit.total)).all(),
)
chapter.finding(
    "A weaker limit leaves the slope at its bound.",
    all("slope" in refits[name].at_bounds for name in weak_limit.index),
)
chapter.finding("Every reading converges.", all(f.converged for f in refits.values()))
chapter.finding("Only fishing without a size limit gives low depletion.", low.equals(unlimited))
chapter.finding(
    "That reading spoils the fit to the indices.",
    low_miss > 2 * high_miss,
)
chapter.finding(
    "No refit is within 50% on depletion, R0 and slope together.",
    (tried[key] / table11[1][key] - 1).abs().max(axis=1).min() > 0.5,
)
chapter.finding("The slope is at a bound in every reading.", (tried.slope.abs() > 0.0499).all())
chapter.finding("Steepness is high in every reading.", tried.steepness.min() > 0.8)
chapter.glue(
    combinations=f"{len(design)}",
    readings=f"{len(tried)}",
    at_print=f"{like_print['depletion-1997']:.0%}",
    index_gap=f"{(like_print[INDICES] - table12[1][INDICES]).abs().max():.1f}",
    low_range=" to ".join(f"{x:.0%}" for x in screen["depletion-1997"][low].agg(["min", "max"])),
    low_miss=f"{low_miss:.0f}",
    high_miss=f"{high_miss:.0f}",
    unlimited=f"{unlimited_print['depletion-1997']:.0%}",
    weak_depletion=" to ".join(
        f"{x:.0%}" for x in weak_limit["depletion-1997"].agg(["min", "max"])
    ),
    weak_gain=" to ".join(f"{x:.0f}" for x in (fit.nll - weak_limit.total).agg(["min", "max"])),
    weak_r0=f"{weak_limit.r0.min() / printed['r0']:.1f}",
    steepness_range=f"{tried.steepness.min():.2f} to {tried.steepness.max():.2f}",
    depletion_range=" to ".join(f"{x:.0%}" for x in tried["depletion-1997"].agg(["min", "max"])),
)

# %% [markdown]
# The gap is not the optimiser's. We fixed every printed parameter of Model 1, and fitted only the
# anomalies and the stock in 1932, which are not printed. Each index's NLL then comes within
# {eval}`glued.index_gap` of print, so the course of the stock since 1974 is much like the report's.
# Yet depletion in 1997 is {eval}`glued.at_print`.
#
# At those parameters we evaluated all {eval}`glued.combinations` combinations of seven choices: the
# size limit on $F'$, the action of the trend, the length CV, the other anomalies, and the variance,
# zeros and oldest ages of the compositions. We scored each against the printed depletions, index
# NLLs and age NLL, and refitted the nearest. {numref}`bass-readings` has those fits, each choice
# taken singly, and the rule from the projections. **None closes the gap.**
#
# The best lead is the size limit. The factorial gives a low depletion ({eval}`glued.low_range`) only
# if additional fishing ignores the limit, contrary to equation {eq}`bass-survival`. With the
# anomalies refitted, the printed parameters then give {eval}`glued.unlimited` in 1997, as in the
# report. But eggs now rise too little, and the index NLLs miss print by {eval}`glued.low_miss` units
# in all, against {eval}`glued.high_miss` with the limit.
#
# Three readings weaken the limit: that one, the death of all released fish, and the rule from the
# projections. Refitted, they put depletion at {eval}`glued.weak_depletion`, and beat our reading by
# {eval}`glued.weak_gain` units of NLL. But that gain is in the ages, whose likelihood is our own, and
# none of the three recovers Table 11: $R_0$ is at least {eval}`glued.weak_r0` times the printed value,
# and the slope stays at its bound. We therefore keep the printed equation.
#
# ## How far it holds

# %%
jitter = fit.jitter(JITTERS, seed=SEED)


def assess(last_year):
    peeled = model.reread(last_year=last_year).fit(start=fit.params)
    peeled_steepness[last_year] = peeled.params["steepness"]
    return peeled, by_year(peeled.likelihood, peeled.params, "depletion")


peeled_steepness = {}
retro = rs.retrospective(assess, last_year=1997, peels=PEELS)
band = fit.derived("depletion", log=True).set_axis(model.years)

figure, (left, right) = panels(1, 2, height=2.9, sharey=True)
left.fill_between(model.years, band.lower, band.upper, alpha=0.15, linewidth=0)
left.plot(by_year(model, fit.params, "depletion"), **RECOMPUTED, label="Model 1, 95% interval")
left.plot(by_year(model, fits[2].params, "depletion"), "--", color="C1", label="Model 2")
left.plot([1970, 1997], table11[1][DEPLETIONS], **PRINTED, label="Printed, Model 1")
left.set(title="(a) History", xlabel="Year", ylabel="Eggs / unfished eggs", ylim=(0, None))
left.legend(loc="upper left")
for last_year, series in retro.series.loc[1984:].items():
    style = (
        RECOMPUTED if last_year == 1997 else {"color": "0.4", "linewidth": 0.8, "linestyle": "-"}
    )
    right.plot(series, **style)
    right.plot(last_year, series[last_year], ".", color="0.2")
right.set(title="(b) Retrospective", xlabel="Year", xticks=range(1985, 1998, 4))
chapter.figure(
    "bass-history",
    figure,
    caption="""Depletion. (a) The interval treats the slope as known, since it is at a bound, and so
    is too narrow: Model 2 shows what the slope does. (b) Model 1 refitted to the indices and ages
    up to each dot.""",
    alt="""Egg production stays low until 1986 and then climbs far above the printed value for 1997.
    Refits with fewer years follow a similar course.""",
)
chapter.finding("No jittered start finds a better fit.", jitter.change.min() > -1e-3)
chapter.finding("Every peel converges.", retro.converged.all())
chapter.glue(
    jitters=f"{JITTERS}",
    returned=f"{(jitter.change.abs() < 1e-3).sum()}",
    peels=f"{PEELS}",
    rho=f"{retro.mohns_rho:.2f}",
    peeled=f"{min(peeled_steepness.values()):.2f} to {max(peeled_steepness.values()):.2f}",
)

# %% [markdown]
# Of {eval}`glued.jitters` scattered starts, {eval}`glued.returned` return to our optimum and none
# finds a better one. Leaving off up to {eval}`glued.peels` years gives a Mohn's rho of
# {eval}`glued.rho` for depletion ({numref}`bass-history`), and a steepness of {eval}`glued.peeled`.
#
# Over the {eval}`glued.readings` fits of {numref}`bass-readings`, steepness stays at
# {eval}`glued.steepness_range`, while depletion in 1997 ranges from {eval}`glued.depletion_range`.
# High steepness comes from the contrast in the indices, which any reading must fit. Depletion
# needs an unfished level that nobody observed, and so rests on assumptions. Neither the report's
# value nor ours should be cited as the state of the stock.
#
# ## Problems and limits

# %%
moved = table12[3] - table12[1]
chapter.finding("The indices move nearly as much.", moved["indices"] > 0.9 * moved["recruitment"])
chapter.glue(moved_indices=f"{moved['indices']:.1f}", moved_anomalies=f"{moved['recruitment']:.1f}")

# %% [markdown] tags=["errata"]
# 1. **Tables 13 and 14 do not follow from the survival equation as we read it.** The text gives the
#    harvest in fish. Per recruit it falls under heavy fishing, and the equation's does not
#    ({numref}`bass-per-recruit`). Table 14 is headed as numbers of spawners, but has
#    {eval}`glued.table_spawners` for each unfished recruit, where the printed maturity and natural
#    mortality allow {eval}`glued.model_spawners`.
# 2. **The text says that lower steepness changes mainly the recruitment term, but the indices
#    change almost as much.** From Model 1 to Model 3 that term rises by
#    {eval}`glued.moved_anomalies` in Table 12, and the indices by {eval}`glued.moved_indices`.
# 3. **The model's periods are given inconsistently.** The text counts 19 recruitment anomalies for
#    the 24 years of 1972–95. Its predictions end in 1993, and its results in 1997. The second period
#    of additional fishing ends in 1985 in the text, and in 1984 in Table 10. We use 24, 1997 and 1985.
# 4. **The weights at age are headed as pounds, but look like kilograms.** A 36-inch fish is given
#    a weight of 9. The unit rescales the number of fish, and leaves steepness and depletion alone.

# %% [markdown]
# The report's ocean fishing mortalities are for the whole coast, and its targets for 1935–80 rest
# on a history that it says may not apply to the Hudson. The age samples have no printed sizes, so
# every year has the same weight. We did not repeat the report's trials of other dates for the
# environmental change, whose results it does not tabulate.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report found very strong density dependence in Hudson River striped bass, and a stock that had
# recovered from {eval}`glued.printed_1970` to {eval}`glued.printed_depletion` of its unfished egg
# production. **The density dependence holds; the state of the stock does not reproduce.** We get a
# steepness of {eval}`glued.steepness` (95% interval {eval}`glued.least_steepness` to 1) against the
# printed {eval}`glued.printed_steepness`, but a stock at {eval}`glued.depletion` in 1997. No reading
# that we tried closes that gap. The best lead is that the report's own projections behave as if the
# size limit saved no fish. Most of its likelihood equations are lost, so the fault may be ours.
