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
# # Shortnose sturgeon: effects of fishing

# %% [markdown]
# ## Data and method
#
# {cite:t}`boreman1984` asked how much fishing the endangered shortnose sturgeon (*Acipenser
# brevirostrum*) could bear. They followed one recruit through life in a northern, a central and a
# southern river: the Saint John, the Hudson and the Pee Dee. For the first two they scaled the
# result up to a harvest.

# %%
import numpy as np
import pandas as pd
from matplotlib.lines import Line2D

import riverstock as rs
from riverstock.report import PRINTED, RECOMPUTED, RECOMPUTED_POINTS, Chapter, panels

chapter = Chapter("shortnose-yield")
glued = chapter.glued
life = rs.load("shortnose-yield", "life_history")
rivers = {
    name: table.set_index("age", drop=False) for name, table in life.groupby("river", sort=False)
}
table4 = rs.load("shortnose-yield", "reference_points").set_index("river")
table5 = rs.load("shortnose-yield", "harvest")
survey = rs.load("shortnose-yield", "abundance").iloc[0]
ids = {river: river.lower().replace(" ", "-") for river in rivers}

# %% tags=["assumptions"]
M = 0.05  # natural mortality, per year
SURVIVAL = 0.95  # per year; the report uses this, not exp(-M), for lifetime fecundity
INCIDENTAL_CATCH = 200  # fish a year in the Saint John
TARGET = (0.5, 0.7)  # the share of unfished spawning biomass that the report wants kept

# %%
figure, axes = panels(1, 3, height=2.4)
for river, table in rivers.items():
    axes[0].plot(table.age, table.weight, label=river)
    axes[1].plot(table.age, table.mature)
    axes[2].plot(table.age, table.weight * np.exp(-M * (table.age - 1)))
titles = ["(a) Weight", "(b) Spawning", "(c) Unfished biomass"]
units = ["kg", "% of females each year", "kg per age-1 recruit"]
for ax, title, unit in zip(axes, titles, units, strict=True):
    ax.set(title=title, xlabel="Age (years)", ylabel=unit, xlim=(0, 51), ylim=(0, None))
figure.legend(loc="outside upper center", ncols=3)
chapter.figure(
    "yield-life-history",
    figure,
    caption="""The report's Tables 1–3, and the biomass of a cohort that they imply. Females spawn
    every third year, so at most a third spawn in any one. Each table ends while its cohort
    still has most of its peak biomass, so what happens after the last age matters.""",
    alt="""Weight, share spawning and cohort biomass against age for three rivers. Saint John fish
    mature latest and grow largest. No biomass curve has fallen far when it ends.""",
)
alive = pd.Series({river: np.exp(-M * table.age.max()) for river, table in rivers.items()})
left = [t.weight.to_numpy() * np.exp(-M * t.age.to_numpy()) for t in rivers.values()]
chapter.finding("Each table ends near peak biomass.", all(b[-1] > b.max() / 2 for b in left))
chapter.glue(m=f"{M:g}", alive=f"{alive.min():.0%} to {alive.max():.0%}")

# %% [markdown]
# The inputs are weight $W_a$, the share of females spawning $P_a$, and fecundity $f_a$, at each
# age $a$ ({numref}`yield-life-history`). Natural mortality $M$ is {eval}`glued.m` per year.
# Fishing mortality $F_a$ is $F$ from the age at first capture $t_c$ onwards, and zero before it.
# With $Z_a = F_a + M$, one recruit at age 1 leaves
#
# $$
# N_a = \exp\Big(-\sum_{j=1}^{a-1} Z_j\Big)
# $$ (yield-survivors)
#
# survivors at age $a$. The Thompson–Bell yield and spawning biomass per recruit are
#
# $$
# Y = \sum_a N_a \frac{F_a}{Z_a} \left(1 - e^{-Z_a}\right) W_a, \qquad S = \sum_a N_a P_a W_a.
# $$ (yield-per-recruit)
#
# We call $S$ as a share of its unfished value the *spawning potential*. $F_{\max}$ maximises $Y$.
# At $F_{0.1}$ the slope of $Y$ is 10% of its slope at the origin, and at $F'_{\max}$ it is 1%.
# The best age at first capture, $t_c(\max)$, gives the greatest $Y$ at any $F$. Because $Y$ is
# greatest when a cohort is taken all at once, that is the age of peak biomass in panel (c).
#
# The report does not say where the sums in equation {eq}`yield-per-recruit` end. They can be
# *truncated* at the last tabulated age, as its sums for fecundity and recruits are.
# Or that age can be a *plus group*, in which fish live on
# at the same weight, so that its $N_a$ is divided by $1 - e^{-Z_a}$. The choice is no detail:
# {eval}`glued.alive` of unfished recruits outlive the tables.


# %%
def cohort(river, tc, plus_group, m=M, **timing):
    """One age-1 recruit. The Saint John table starts at age 8; younger fish are never caught."""
    table = (
        rivers[river]
        .reindex(range(1, rivers[river].age.max() + 1))
        .fillna({"weight": 0, "mature": 0})
    )
    table = table.assign(age=table.index, caught=table.index >= tc, spawning=table.mature / 100)
    columns = {"age": "age", "weight": "weight", "selectivity": "caught", "maturity": "spawning"}
    return rs.per_recruit(table, **columns, m=m, plus_group=plus_group, **timing)


def biomass(river, m=M):
    return rivers[river].weight * np.exp(-m * (rivers[river].age - 1))


# %% [markdown]
# ## Reproduction
#
# ### Lifetime fecundity and maturity

# %%
for river, table in rivers.items():
    eggs = 1000 * table.fecundity
    lifetime = (SURVIVAL ** (table.age - 1) * table.mature / 100 * eggs).sum()
    chapter.record(f"fecundity.{ids[river]}", lifetime, basis="data")
    chapter.record(f"eggs-per-kg.{ids[river]}", (eggs / table.weight).mean(), basis="data")
    if river != "Pee Dee":
        chapter.record(f"tc50.{ids[river]}", (3 * table.mature >= 50).idxmax(), basis="data")
    if river != "Hudson":
        chapter.record(f"all-mature.{ids[river]}", table.mature.idxmax(), basis="data")
chapter.compare(
    "yield-fecundity",
    *("fecundity.*", "eggs-per-kg.*", "tc50.*", "all-mature.*"),
    caption="Fecundity and maturity, from the report's Tables 1–3.",
)
chapter.finding(
    "Lifetime fecundity reproduces.", (chapter.verdicts("fecundity.*") == "reproduced").all()
)
full = {r: chapter.printed(f"all-mature.{ids[r]}") for r in ("Saint John", "Pee Dee")}
chapter.finding(
    "The text puts full maturity a year late.",
    all(age == rivers[river].mature.idxmax() + 1 for river, age in full.items()),
)
chapter.glue(survival=f"{SURVIVAL:g}")

# %% [markdown]
# Lifetime fecundity is the sum over ages of $P_a f_a$ times survival, which the report here takes
# as {eval}`glued.survival` a year. All three values reproduce ({numref}`yield-fecundity`). The text
# puts full maturity a year later than the tables do.
#
# ### Reference points

# %%
rows = []
for river, printed in table4.iterrows():
    plus, truncated = (cohort(river, printed.tc_max, plus_group) for plus_group in (True, False))
    chapter.record(
        f"table4.{ids[river]}.tc-max",
        biomass(river).idxmax(),
        basis="data",
        note="The printed age is a local maximum of cohort biomass, not the global one."
        if river == "Hudson"
        else "",
    )
    chapter.record(f"table4.{ids[river]}.f01", plus.f01, basis="reconstructed")
    chapter.record(f"fmax-prime.{ids[river]}", truncated.f_at_slope(0.01), basis="reconstructed")
    f_prime = chapter.printed(f"fmax-prime.{ids[river]}")
    rows += [
        (river, "$F_{0.1}$", printed.f01, plus.f01, truncated.f01),
        (river, r"$F'_{\max}$", f_prime, plus.f_at_slope(0.01), truncated.f_at_slope(0.01)),
    ]
chapter.compare(
    "yield-table4",
    *("table4.*.tc-max", "table4.*.f01", "fmax-prime.*"),
    caption=r"""The report's reference points. We recompute $F_{0.1}$ with a plus group,
    and $F'_{\max}$ with ages truncated.""",
)

# %%
ends = pd.DataFrame(rows, columns=["River", "Rate", "Printed", "Plus group", "Truncated"])
chapter.table(
    "yield-conventions",
    ends.sort_values("Rate", ascending=False, kind="stable"),
    formats={"Printed": "g", "Plus group": ".3f", "Truncated": ".3f"},
    caption="""Reference points (per year) at the printed best age, under each way of ending the
    sums. One printed rate needs the plus group, and the other needs truncation.""",
)
nearer = ends[["Plus group", "Truncated"]].sub(ends.Printed, axis=0).abs().idxmin(axis=1)
chapter.finding(
    "F0.1 needs the plus group, and Fmax' needs truncation.",
    list(nearer) == ["Plus group", "Truncated"] * 3,
)
hudson = biomass("Hudson")
local = table4.tc_max["Hudson"]
chapter.finding(
    "The Hudson's printed best age is only a local maximum.",
    hudson[local - 1] < hudson[local] > hudson[local + 1] and hudson.idxmax() != local,
)
inflation = (ends["Truncated"] / ends["Plus group"])[::2]
chapter.glue(
    hudson_printed=f"{local}",
    hudson_best=f"{hudson.idxmax()}",
    hudson_gain=f"{hudson.max() / hudson[local] - 1:.0%}",
    inflation=f"{inflation.min():.1f} to {inflation.max():.1f}",
)

# %%
fishing = np.linspace(0, 0.5, 126)


def isopleths(surface, levels, label_at):
    """One panel a river of `surface(river, tc)` over F, labelled near the points `label_at`."""
    figure, axes = panels(1, 3, height=3.1, sharex=True)
    for ax, letter, (river, table) in zip(axes, "abc", rivers.items(), strict=True):
        values = [surface(river, tc) for tc in table.age]
        lines = ax.contour(fishing, table.age, values, levels[river], colors="C0", linewidths=0.9)
        places = [label_at(path.vertices) for path in lines.get_paths() if len(path.vertices)]
        if places:
            ax.clabel(lines, fmt="%g", fontsize=7, manual=places)
        ax.set(title=f"({letter}) {river}", xticks=[0, 0.2, 0.4])
    axes[0].set_ylabel("Age at first capture, $t_c$ (years)")
    figure.supxlabel("Fishing mortality, $F$ (per year)")
    return figure, dict(zip(rivers, axes, strict=True))


def lower_right(points):
    """Where a contour's lower branch passes F = 0.4."""
    return points[np.argmin(abs(points[:, 0] - 0.4) + 0.002 * points[:, 1])]


shares_of_peak = np.array([0.45, 0.65, 0.8, 0.88, 0.93])
levels = {
    river: np.unique((shares_of_peak * biomass(river).max() * 20).round()) / 20 for river in rivers
}
figure, axes = isopleths(
    lambda river, tc: cohort(river, tc, True).ypr(fishing), levels, lower_right
)
for river, ax in axes.items():
    ax.plot(table4.f01[river], table4.tc_max[river], **PRINTED)
    best = biomass(river).idxmax()
    ax.plot(cohort(river, best, True).f01, best, **RECOMPUTED_POINTS)
keys = [Line2D([], [], **style) for style in (PRINTED, RECOMPUTED_POINTS)]
labels = ["Printed best age and $F_{0.1}$", "Recomputed"]
figure.legend(keys, labels, loc="outside upper center", ncols=2)
chapter.figure(
    "yield-isopleths",
    figure,
    caption="""The report's Figure 1: yield per recruit (kg), with a plus group. Yield lies on a
    broad plateau, so the best age is weakly defined. The printed figure is lost.""",
    alt="""Contours of yield per recruit over fishing mortality and age at first capture in three
    rivers. Printed and recomputed best ages coincide except in the Hudson.""",
)

# %% [markdown]
# The best ages reproduce for the Saint John and the Pee Dee ({numref}`yield-table4`). In the
# Hudson, cohort biomass has a local peak at the printed {eval}`glued.hudson_printed` years, dips,
# and then reaches a peak {eval}`glued.hudson_gain` higher at {eval}`glued.hudson_best`. The dip
# seems to reflect uneven steps in the tabulated lengths, and the surface is flat
# ({numref}`yield-isopleths`), so little yield is at stake.
#
# {numref}`yield-conventions` shows something more serious. Of the two endings, only the plus
# group comes near the printed $F_{0.1}$; truncation makes it {eval}`glued.inflation` times as large.
# Only truncation gives the printed $F'_{\max}$, which the report calls approximate. For each kind
# of quantity, here and below, the ledger takes the one ending that comes nearer to print in most
# rows. We chose after seeing the answers, so the basis is
# `reconstructed`.
#
# ### The worked example
#
# The appendix turns a tagging estimate of Saint John fish over 50 cm into recruits. It projects
# that estimate back to all ages, $N_{1+}$, and divides among the $n$ tabulated ages:
#
# $$
# R = N_{1+} \Big/ \sum_{a=1}^{n} e^{-M(a-1)}, \qquad N_{t_c+} = N_{1+}\, e^{-M(t_c-1)}.
# $$ (yield-recruits)
#
# The long-term harvest is $RY$. The first-year catch from an unfished stock is $N_{t_c+}$ times
# the exploitation rate. Weights and numbers are converted by the mean weight of the fished ages at
# equilibrium, truncated.

# %%
age_at_50_cm = (rivers["Saint John"].length >= 50).idxmax()
abundance = {
    "Saint John": survey.estimate * np.exp(M * age_at_50_cm),
    "Hudson": chapter.printed("fishable.hudson") * np.exp(M * (local - 1)),
}
unfished = {river: np.exp(-M * np.arange(rivers[river].age.max())) for river in abundance}
recruits = {river: abundance[river] / unfished[river].sum() for river in abundance}


def fishable(river, tc):
    return abundance[river] * np.exp(-M * (tc - 1))


stock, rate = fishable("Saint John", 30), rs.exploitation_rate(0.3, M)
chapter.record("appendix.age-50-cm", age_at_50_cm, basis="data")
chapter.record("appendix.abundance", abundance["Saint John"], basis="reconstructed")
chapter.record("appendix.fishable", stock, basis="reconstructed")
chapter.record("appendix.exploitation", rate, basis="data")
chapter.record("appendix.first-catch", rate * stock, basis="reconstructed")
chapter.record("appendix.recruits", recruits["Saint John"], basis="reconstructed")
chapter.not_recomputable(
    "fishable.hudson",
    note="The Hudson abundance estimate behind it is not printed. We use this number as the input "
    "to the Hudson harvests.",
)
chapter.compare(
    "yield-appendix",
    *("appendix.*", "fishable.hudson"),
    caption="The appendix's worked example for the Saint John, and the Hudson's starting point.",
)
printed_abundance = chapter.printed("appendix.abundance")
chapter.finding(
    "The fishable stock follows from our abundance, and the recruits from the printed one.",
    round(stock) == chapter.printed("appendix.fishable")
    and round(printed_abundance / unfished["Saint John"].sum())
    == chapter.printed("appendix.recruits"),
)
chapter.glue(
    survey=f"{survey.estimate:,}",
    abundance=f"{abundance['Saint John']:,.0f}",
    from_printed=f"{printed_abundance * np.exp(-M * 29):,.0f}",
    survey_error=f"{survey.upper / survey.estimate - 1:.0%}",
)

# %% [markdown]
# The report does not print the tagging estimate. With the {eval}`glued.survey` fish that
# {cite:t}`secor2005` list for that river, the example follows ({numref}`yield-appendix`). The
# first-year catch is slightly off because the appendix rounds the exploitation rate before using
# it. For the Hudson we start from the printed fishable stock.
#
# ### Harvest and spawning potential


# %%
def recompute(row):
    """A row of Table 5 from the life-history table, at the printed age and F."""
    plus, truncated = cohort(row.river, row.tc, True), cohort(row.river, row.tc, False)
    mean_weight = truncated.ypr(row.f) / truncated.catch(row.f)
    harvest = recruits[row.river] * plus.ypr(row.f)
    first_catch = fishable(row.river, row.tc) * rs.exploitation_rate(row.f, M)
    rates = {"F0.1": plus.f01, "Fmax": plus.fmax, "Fmax'": truncated.f_at_slope(0.01)}
    return {
        "f": rates[row.policy],
        "ypr": plus.ypr(row.f),
        "spr": 100 * truncated.spr(row.f),
        "catch": harvest / mean_weight,
        "harvest": harvest,
        "first_catch": first_catch,
        "first_harvest": first_catch * mean_weight,
    }


policy = table5.policy.str.lower().str.rstrip("'")
table5.index = table5.river.map(ids) + ".tc" + table5.tc.astype(str) + "." + policy
ours = table5.apply(recompute, axis=1, result_type="expand")
at_f01, at_best_age = table5.policy == "F0.1", table5.tc == table5.river.map(table4.tc_max)

# %%
YIELD_NOTE = (
    "The yields printed for the best age at first capture do not follow from Tables 1 and 2; those "
    "at Fmax' exceed the peak biomass of an unfished cohort. Long-term catches inherit the error."
)
RATE_NOTE = "The printed first-year catch needs F = 0.3, not the 0.110 of its row."
SPAWNING_NOTE = (
    "No convention that we tried gives the printed spawning biomass. This is the nearest: ages "
    "truncated, spawning before the year's mortality."
)
SLIPPED = "saint-john.tc17.fmax"


def note_for(case, quantity):
    if quantity == "spr":
        return SPAWNING_NOTE
    if quantity in ("ypr", "catch", "harvest") and at_best_age[case]:
        return YIELD_NOTE
    return RATE_NOTE if quantity.startswith("first") and case == SLIPPED else ""


for (case, quantity), value in ours.stack().items():
    claim = f"{case}.{quantity.replace('_', '-')}"
    for place in ("table5", "text") if quantity == "first_harvest" else ("table5",):
        note = note_for(case, quantity)
        chapter.record(f"{place}.{claim}", value, basis="reconstructed", note=note)

symbols = {"F0.1": "$F_{0.1}$", "Fmax": r"$F_{\max}$", "Fmax'": r"$F'_{\max}$"}
cases = (table5.river + ", " + table5.tc.astype(str) + ", " + table5.policy.map(symbols)).to_dict()
layout = {"stub": "River, $t_c$, policy", "rows": cases}
chapter.compare_grid(
    "yield-table5-rates",
    "table5.{row}.{column}",
    **layout,
    columns={
        "f": "$F$ (per year)",
        "ypr": "Yield per recruit (kg)",
        "spr": "Spawning potential (%)",
    },
    caption="""The report's Table 5: rates. Yield and spawning potential are recomputed at the
    printed $F$, yield with a plus group and spawning potential with ages truncated.""",
)
chapter.compare_grid(
    "yield-table5-harvests",
    "table5.{row}.{column}",
    **layout,
    columns={
        "catch": "Long term (fish)",
        "harvest": "Long term (kg)",
        "first-catch": "First year (fish)",
        "first-harvest": "First year (kg)",
    },
    caption="The report's Table 5: annual harvests.",
)

# %%
limit = table5.river.map(lambda river: biomass(river).max())
impossible = table5.index[table5.ypr > limit]
implied = table5.ypr * table5.river.map(recruits)
chapter.finding(
    "Both yields at Fmax' are impossible.", list(table5.policy[impossible]) == ["Fmax'"] * 2
)
chapter.finding(
    "Yields from the age of half maturity are within 10%, and those from the best age are not.",
    ((abs(ours.ypr / table5.ypr - 1) > 0.1) == at_best_age).all(),
)
chapter.finding(
    "Printed harvests follow from printed yields.", np.allclose(implied, table5.harvest, rtol=0.01)
)
chapter.finding(
    "The rates of Table 5 reproduce or come close.",
    (chapter.verdicts("table5.*.f") != "differs").all(),
)
chapter.finding(
    "One first-year catch needs F = 0.3.",
    abs(fishable("Saint John", 17) * rate / table5.first_catch[SLIPPED] - 1) < 0.01,
)
from_age_8 = ours.ypr["saint-john.tc30.fmax"] * np.exp(7 * M)
chapter.finding(
    "The Saint John's printed yields are ours at Fmax', per recruit of age 8 and of age 1.",
    np.allclose(
        [from_age_8, ours.ypr["saint-john.tc30.fmax"]],
        table5.ypr[["saint-john.tc30.fmax", "saint-john.tc30.f0.1"]],
        atol=0.005,
    ),
)
low = table5.loc["hudson.tc17.f0.1"]
low_truncated = cohort(low.river, low.tc, False).ypr(low.f)
chapter.finding(
    "Truncation comes nearer the Hudson's yield at F0.1.",
    abs(low_truncated - low.ypr) < abs(ours.ypr[low.name] - low.ypr),
)
chapter.glue(
    low_printed=f"{low.ypr:.2f}",
    low_truncated=f"{low_truncated:.2f}",
    impossible=" and ".join(f"{value:.2f}" for value in table5.ypr[impossible]),
    limit=" and ".join(f"{value:.2f}" for value in limit[impossible]),
    from_age_8=f"{from_age_8:.2f}",
    slipped_printed=f"{table5.first_catch[SLIPPED]:,.0f}",
    slipped=f"{ours.first_catch[SLIPPED]:,.0f}",
    slipped_at_03=f"{fishable('Saint John', 17) * rate:,.0f}",
)


# %%
def spawning_potential(**convention):
    rows = table5.itertuples()
    return np.array([100 * cohort(r.river, r.tc, **convention).spr(r.f) for r in rows])


timings = {"Start": 0, "Middle": 0.5, "End": 1}
gaps = pd.DataFrame(
    {
        (ending, moment): spawning_potential(
            plus_group=plus_group, f_before_spawning=share, m_before_spawning=share
        )
        - table5.spr
        for ending, plus_group in {"Truncated": False, "Plus group": True}.items()
        for moment, share in timings.items()
    }
)
chapter.table(
    "yield-spawning-readings",
    gaps.agg(["min", "mean", "max"])
    .T.set_axis(["Lowest", "Mean", "Highest"], axis=1)
    .rename_axis(["Ages", "Spawning in the year"]),
    formats=".0f",
    caption="""Recomputed less printed spawning potential, in percentage points, over the eight rows
    of the report's Table 5. Every reading leaves less spawning biomass than was printed.""",
)
chapter.finding("Every reading of spawning potential is below print.", (gaps < 0).all(axis=None))
nearest = -gaps["Truncated", "Start"]
chapter.glue(shortfall=f"{nearest.min():.0f} to {nearest.max():.0f}")

# %%
figure, axes = isopleths(
    lambda river, tc: 100 * cohort(river, tc, False).spr(fishing),
    dict.fromkeys(rivers, (10, 30, 50, 70, 90)),
    lambda points: points[np.argmin(abs(points[:, 0] - 0.42))],
)
for row in table5.itertuples():
    axes[row.river].plot(row.f, row.tc, **PRINTED)
    side = {
        "xytext": (-9, 6) if row.policy == "F0.1" else (5, -7),
        "textcoords": "offset points",
        "size": 7,
        "weight": "bold",
    }
    axes[row.river].annotate(f"{row.spr:.0f}", (row.f, row.tc), **side)
keys = [Line2D([], [], **style) for style in (PRINTED, RECOMPUTED)]
figure.legend(keys, ["Printed in Table 5", "Recomputed"], loc="outside upper center", ncols=2)
chapter.figure(
    "yield-spawning",
    figure,
    caption="""The report's Figure 2: spawning potential (%), with ages truncated. Keeping half of
    it needs either a low $F$ or a late first capture, as the report says.""",
    alt="""Contours of spawning potential over fishing mortality and age at first capture in three
    rivers. The eight printed values are each a little higher than the contours around them.""",
)

# %% [markdown]
# The fishing rates of the report's Table 5 reproduce or come close, as do the yields when fishing
# starts at the age of half maturity ({numref}`yield-table5-rates`). **The yields at the best age
# do not.** Those at $F'_{\max}$, {eval}`glued.impossible` kg, are more than a cohort ever weighs
# ({eval}`glued.limit` kg per age-1 recruit), so no fishery could take them. The printed long-term
# harvests are the printed yields times $R$, and inherit the error
# ({numref}`yield-table5-harvests`).
#
# Spawning potential comes out {eval}`glued.shortfall` points below print with ages truncated
# ({numref}`yield-spawning`), and much further below with a plus group
# ({numref}`yield-spawning-readings`).
#
# ### Numbers in the text

# %%
saint_john = ours[at_best_age & (table5.river == "Saint John")]
for quantity, note in {"first_catch": "", "catch": YIELD_NOTE}.items():
    for end, value in saint_john[quantity].agg(low="min", high="max").items():
        claim = f"directed.{quantity.replace('_', '-')}.{end}"
        chapter.record(claim, value - INCIDENTAL_CATCH, basis="reconstructed", note=note)

ranges = {
    f"{ids[river]}.{quantity}": (ours[quantity][table5.river == river], YIELD_NOTE)
    for river in abundance
    for quantity in ("catch", "harvest")
}
ranges["spr.f0.1"] = ours.spr[at_f01], SPAWNING_NOTE
ranges["spr.fmax"] = ours.spr[~at_f01], SPAWNING_NOTE
for name, (values, note) in ranges.items():
    note = f"The summary gives the range of Table 5 in round numbers. {note}"
    chapter.record(f"summary.{name}.low", values.min(), basis="reconstructed", note=note)
    chapter.record(f"summary.{name}.high", values.max(), basis="reconstructed", note=note)

for river in abundance:
    f70 = cohort(river, table4.tc_max[river], False).f_at_spr(0.7)
    chapter.record(f"f70.{ids[river]}", f70, basis="reconstructed", note=SPAWNING_NOTE)
chapter.compare("yield-summary", "summary.*", caption="The ranges in the report's summary.")

# %%
chapter.compare(
    "yield-text",
    *("f70.*", "directed.*", "text.*"),
    caption="""The numbers in the report's text. Directed catches are from age 30, less
    the incidental catch.""",
)
chapter.glue(incidental=f"{INCIDENTAL_CATCH:,}")

# %% [markdown]
# {numref}`yield-summary` and {numref}`yield-text` list the rest.
# Directed catches allow for an incidental catch of
# {eval}`glued.incidental` fish a year. Apart from the summary's rounding, the differences trace to
# the same three causes: the yields at the best age, the spawning potential, and one first-year
# catch.
#
# ## How far it holds
#
# ### One ending for the sums
#
# The report's advice is that fishing at $F_{0.1}$ keeps spawning potential “approximately within
# or above” a cautious band. But its $F_{0.1}$ needs a plus group, while its spawning potential is near that of
# truncated ages. Both raise the spawning potential at $F_{0.1}$, and one population cannot have
# both. The mixture is our inference from the printed numbers: the report describes neither ending,
# and truncation does not give its spawning potential exactly.

# %%
policies = table5[at_f01]
pairs = [(cohort(r.river, r.tc, True), cohort(r.river, r.tc, False)) for r in policies.itertuples()]
consistent = pd.DataFrame(
    {
        "River": policies.river,
        "$t_c$": policies.tc,
        "Printed": policies.spr,
        "Mixed": [100 * truncated.spr(plus.f01) for plus, truncated in pairs],
        "Both with a plus group": [100 * plus.spr(plus.f01) for plus, _ in pairs],
        "Both truncated": [100 * truncated.spr(truncated.f01) for _, truncated in pairs],
    }
)
chapter.table(
    "yield-consistent",
    consistent.reset_index(drop=True),
    formats=dict.fromkeys(consistent.columns[2:], ".0f"),
    caption="""Spawning potential (%) at $F_{0.1}$. “Mixed” takes $F_{0.1}$ with a plus group and
    spawning potential truncated, as the report appears to. Either consistent choice leaves less.""",
)
either = consistent[["Both with a plus group", "Both truncated"]]
early, late = either[~at_best_age[at_f01]], either[at_best_age[at_f01]]
floor = 100 * TARGET[0]
chapter.finding(
    "From half maturity, F0.1 misses the band either way.", (early < floor).all(axis=None)
)
chapter.finding(
    "From the best age, F0.1 straddles the band's floor.",
    late.min(axis=None) < floor < late.max(axis=None),
)
chapter.finding("Mixing flatters every case.", (consistent.Mixed > either.max(axis=1)).all())


def span(values, spec=".0f"):
    return f"{np.min(np.asarray(values)):{spec}}–{np.max(np.asarray(values)):{spec}}"


chapter.glue(
    band=f"{span(np.multiply(100, TARGET))}%",
    printed_spr=f"{span(policies.spr)}%",
    consistent=f"{span(either)}%",
    early=f"{span(early)}%",
    late=f"{span(late)}%",
)

# %%
targets = pd.DataFrame(
    [
        (r.river, r.tc, r.f, *(c.f_at_spr(share) for share in TARGET for c in pair))
        for r, pair in zip(policies.itertuples(), pairs, strict=True)
    ],
    columns=[
        *("River", "$t_c$", "Printed $F_{0.1}$"),
        *(f"{share:.0%}, {ending}" for share in TARGET for ending in ("plus group", "truncated")),
    ],
)
chapter.table(
    "yield-targets",
    targets,
    formats=dict.fromkeys(targets.columns[2:], ".3f"),
    caption="""The fishing mortality (per year) that leaves each end of the report's band of
    spawning potential, beside its $F_{0.1}$.""",
)
chapter.finding(
    "The printed rates keep about the band's floor if ages are truncated.",
    (spawning_potential(plus_group=False)[at_f01].round() >= floor).all(),
)
chapter.glue(
    as_printed_truncated=f"{span(spawning_potential(plus_group=False)[at_f01])}%",
    as_printed_plus=f"{span(spawning_potential(plus_group=True)[at_f01])}%",
)

# %% [markdown]
# With one ending throughout, $F_{0.1}$ leaves a spawning potential of {eval}`glued.consistent`, not
# the printed {eval}`glued.printed_spr` ({numref}`yield-consistent`). From the age of half maturity
# it leaves {eval}`glued.early`, below the report's band of {eval}`glued.band` either way. From the
# best age it leaves {eval}`glued.late`.
#
# The printed *rates* may still be cautious, whatever they are called. If
# fish do die at the last tabulated age, those rates leave {eval}`glued.as_printed_truncated`. If
# they live on, as the assumed $M$ implies, they leave {eval}`glued.as_printed_plus`. Today the
# target would be set on spawning potential directly; {numref}`yield-targets` gives those rates.
#
# ### Natural mortality

# %%
rates = np.linspace(0.03, 0.22, 20)
figure, axes = panels(2, 2, height=4.4, sharex=True, sharey="row")
sweep = {}
for column, (ending, plus_group) in enumerate({"plus group": True, "truncated": False}.items()):
    for r in policies.itertuples():
        stocks = [cohort(r.river, r.tc, plus_group, m) for m in rates]
        sweep[ending, r.Index] = [100 * stock.spr(stock.f01) for stock in stocks]
        axes[0, column].plot(rates, [stock.f01 for stock in stocks], label=f"{r.river}, {r.tc}")
        axes[1, column].plot(rates, sweep[ending, r.Index])
    axes[1, column].axhspan(*np.multiply(100, TARGET), color="0.92", zorder=0)
    axes[0, column].set_title(f"({'ab'[column]}) $F_{{0.1}}$, {ending}")
    axes[1, column].set_title(f"({'cd'[column]}) Spawning potential there, {ending}")
axes[0, 0].set(ylabel="Per year", ylim=(0, None))
axes[1, 0].set(ylabel="% of unfished", ylim=(0, 100))
axes[0, 0].legend(title="River, age at first capture", alignment="left")
figure.supxlabel("Natural mortality, $M$ (per year)")
chapter.figure(
    "yield-mortality",
    figure,
    caption="""Sensitivity to natural mortality at the report's four ages at first capture. The grey
    band is its target. $F_{0.1}$ rises steeply with $M$, but with fishing from the age of half
    maturity the spawning potential stays below the band at every $M$.""",
    alt="""F0.1 rises with natural mortality in all cases. Spawning potential at F0.1 stays near 40
    percent for early first capture, and rises through the target band for late first capture.""",
)
sweep = pd.DataFrame(sweep)
young = sweep.loc[:, (slice(None), early.index)]
chapter.finding(
    "From half maturity, F0.1 misses the band at every M.", (young < floor).all(axis=None)
)
chapter.glue(
    young=f"{span(young)}%",
    swept=span(rates, "g"),
    hudson_f01=f"{cohort('Hudson', local, True, 0.15).f01:.2f}",
    hudson_age=f"{biomass('Hudson', 0.15).idxmax()}",
    saint_john_age=f"{biomass('Saint John', 0.15).drop(11).idxmax()}",
)

# %% [markdown]
# The report borrows one $M$ for all three rivers. For the Hudson, {cite:t}`secor2005` later put it
# at 0.15 from longevity, and total mortality at 0.22 from a catch curve. At $M$ = 0.15 the best age
# falls to {eval}`glued.hudson_age` years in the Hudson and {eval}`glued.saint_john_age` in the Saint
# John (leaving out its doubtful weight at age 11). With a plus group, the Hudson's $F_{0.1}$ at the
# printed age rises to {eval}`glued.hudson_f01`. So the
# reference points say more about the assumed $M$ than about the rivers. The shortfall in spawning
# potential is sturdier: from the age of half maturity, $F_{0.1}$ leaves {eval}`glued.young` for any
# $M$ in {eval}`glued.swept` ({numref}`yield-mortality`).
#
# The harvests are proportional to abundance, and the Saint John estimate has 95% limits of
# ±{eval}`glued.survey_error`. They also assume that recruitment does not fall as spawners are
# removed, which no per-recruit analysis can test. The report states that assumption, and calls for
# the data to test it.
#
# ## Problems and limits

# %%
john = rivers["Saint John"]
curve = np.polyfit(np.log(john.length.drop(11)), np.log(john.weight.drop(11)), 1)
within_table = chapter.printed("appendix.recruits") * unfished["Saint John"][29:].sum()
hudson_harvests = table5.harvest[table5.river == "Hudson"]
weights_in_text = pd.Series({case: chapter.printed(f"text.{case}.first-harvest") for case in cases})
disagreement = abs(weights_in_text / table5.first_harvest - 1)
chapter.finding("Text and Table 5 differ on all eight weights.", (disagreement > 0).all())
chapter.glue(
    heavy=f"{john.weight[11] / np.exp(np.polyval(curve, np.log(john.length[11]))) - 1:.0%}",
    extra_year=f"{np.exp(M) - 1:.0%}",
    within_table=f"{within_table:,.0f}",
    hudson_harvests=span(hudson_harvests, ",.0f"),
    disagreement=f"{disagreement.max():.1%}",
)

# %% [markdown] tags=["errata"]
# 1. **Table 5's yields at the best age do not follow from Tables 1 and 2.** The Saint John's at
#    $F'_{\max}$ equals the yield per *age-8* recruit ({eval}`glued.from_age_8` kg), age 8 being the
#    first row of its table, and the value printed beneath it is our value for $F'_{\max}$. Neither
#    accounts for the Hudson's yields, so both may be chance. Truncation comes nearer the Hudson's
#    {eval}`glued.low_printed` kg at $F_{0.1}$, but gives {eval}`glued.low_truncated`.
# 2. **One first-year catch appears to use another row's $F$.** The {eval}`glued.slipped_printed` Saint John fish
#    from age 17 need $F$ = 0.3, which gives {eval}`glued.slipped_at_03`. The row's own $F$ gives
#    {eval}`glued.slipped`.
# 3. **The appendix's 31,119 fish appear to be a slip for {eval}`glued.abundance`.** Only the latter
#    gives the 7,318 of the next line; the former gives {eval}`glued.from_printed`. The printed
#    recruits follow from the former.
# 4. **The appendix projects back eleven years from age 11 to age 1.** It projects forward 29 years
#    to age 30, so ten would be consistent. Every Saint John harvest is {eval}`glued.extra_year` too
#    high on this count. We keep the eleven.
# 5. **The fishable stock includes fish older than the table, but the recruits do not.** The printed
#    recruits would leave about {eval}`glued.within_table` fish at ages 30–50, not 7,318.
# 6. **The summary's range of Hudson harvests is not that of Table 5.** It gives 2,500–3,000 kg; the
#    table runs over {eval}`glued.hudson_harvests` kg.
# 7. **The text and tables disagree in small ways.** All eight first-year weights differ, by at most
#    {eval}`glued.disagreement`, and $F_{0.1}$ differs by 0.001 between Tables 4 and 5.
# 8. **The Saint John weight at age 11 is out of line.** As transcribed it exceeds the weight at age
#    12, and is {eval}`glued.heavy` above the length-weight curve of the other ages. No number
#    in the ledger depends on it, so we leave it.

# %% [markdown]
# The report's two figures are lost, so the contours here can be checked only at the points that
# its text and tables give. It prints no Saint John weights below age 8 and no Hudson tagging
# estimate. We
# do not use its share of females, which is missing at the youngest ages.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report, a preliminary analysis, advised with caution that a rate of $F_{0.1}$ may sustain
# shortnose sturgeon if they were ever fished again. It found that this rate would
# keep {eval}`glued.printed_spr` of unfished spawning biomass per recruit, against a target
# of {eval}`glued.band`. **Its fecundities reproduce and its fishing rates nearly do, but that
# margin does not.** The printed $F_{0.1}$ needs fish to live on past the last tabulated age, while the
# printed spawning biomass comes near only if they do not. Treated alike, $F_{0.1}$ keeps
# {eval}`glued.consistent`. The yields at the best age at first capture also fail to reproduce, and
# two of them exceed what a cohort ever weighs, so the long-term harvests built on them should not
# be quoted. The broad advice, to fish lightly and late, survives and is strengthened.
