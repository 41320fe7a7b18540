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
# # Shortnose sturgeon: selectivity, mortality and recruitment

# %% [markdown]
# ## Data and method
#
# {cite:t}`secor2005` asked when the Hudson River's shortnose sturgeon (*Acipenser brevirostrum*)
# produced the year classes behind their recovery. They aged one year's gill-net catch, adjusted it
# for the selectivity of three meshes, took mortality from its slope, and projected each age back
# to age 1. We start from the fish in their appendix, with the misplaced rows of sizes realigned
# ({doc}`/book/errata`). Like them, we add a year to the ages of November 2003.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import riverstock as rs
from riverstock.models import gillnet_weights, resample_shortnose_ages, simulate_year_classes
from riverstock.report import PRINTED, RECOMPUTED, RECOMPUTED_POINTS, REFERENCE, Chapter, panels

chapter = Chapter("shortnose-recovery")
glued = chapter.glued
table7 = rs.load("shortnose-recovery", "catch_at_age").set_index("age")
fish = rs.load("shortnose-recovery", "fish").query("species == 'shortnose'")
fish = fish.assign(age=fish.age + (fish.event == 1), paired=fish.event.isin([2, 3]), catch=1)
aged = fish.dropna(subset="age").astype({"age": int})
YEAR, MESHES = 2004, {10.2: "mesh-10", 15.2: "mesh-15", 17.8: "mesh-18"}
CLASSES = range(1979, 2000)
BEFORE, STRONG, AFTER = slice(1981, 1985), slice(1986, 1992), slice(1993, 1997)

# %% tags=["assumptions"]
Z = 0.22  # total mortality per year, as the report uses it
AGES = (7, 23)  # first and last age of the report's catch curve
POPULATION = 50_000  # the report's round figure, from mark and recapture in the 1990s
WIDTH = 50  # length classes, mm; the report does not give its own
FLOOR = 0.1  # least relative selectivity in our own adjustment
Z_RANGE = (0.08, 0.30)  # from the least in the report's Table 11 to its own upper limit
AGEING_CV = 0.08  # the larger of the report's two figures
UNDER_AGEING = 0.2  # greatest share of true age that the reader misses; our assumption
REPLICATES, SEED = 1000, 2005

# %%
fish["length"] = (fish.total_length // WIDTH + 0.5) * WIDTH
paired = fish[fish.paired]
chapter.glue(
    z=f"{Z:g}",
    ages=f"{AGES[0]}–{AGES[1]}",
    population=f"{POPULATION:,}",
    width=f"{WIDTH}",
    floor=f"{FLOOR:.0%}",
    z_range=f"{Z_RANGE[0]:.2f} to {Z_RANGE[1]:.2f}",
    cv=f"{AGEING_CV:.0%}",
    bias=f"{UNDER_AGEING:.0%}",
    replicates=f"{REPLICATES:,}",
    paired=f"{len(paired)}",
    aged=f"{len(aged)}",
)

# %% [markdown]
# The expected catch of length $l$ in mesh $m$ is
#
# $$
# C_{lm} = N_l\, E_m\, s_m(l),
# $$ (recruit-catch)
#
# where $N_l$ fish are available, $E_m$ is effort and $s_m$ is a selection curve of height 1. The
# curves come from the {eval}`glued.paired` fish of March and April 2004, when the meshes were set
# together; we group them in classes of {eval}`glued.width` mm. Dividing each catch by its
# selectivity and effort gives the adjusted catch at age, $A_a$. The catch curve
#
# $$
# \ln A_a = c - Z a
# $$ (recruit-curve)
#
# is fitted at ages {eval}`glued.ages`. With $Z$ = {eval}`glued.z` and a population $P$ of
# {eval}`glued.population`, the yearlings of the class hatched $a$ years before 2004 number
#
# $$
# R_a = P\, \frac{A_a}{\sum_{i=1}^{30} A_i}\, e^{Z (a-1)}.
# $$ (recruit-hindcast)
#
# Ages that were not caught enter the sum at predicted values, which we take from equation
# {eq}`recruit-curve`. The recruitment index is $R_a$ over its greatest value.
#
# ## Reproduction
#
# ### Selectivity

# %%
COLUMNS = {"length": "length", "mesh": "mesh", "catch": "catch"}
METHODS = {"Baranov": "catch_normal", "Holt": "holt", "Regression": "regression"}
curves = {name: rs.mesh_curves(paired, **COLUMNS, method=how) for name, how in METHODS.items()}
baranov, select = curves["Baranov"], rs.fit_selectivity(paired, **COLUMNS)
scaled = pd.crosstab(fish.length, fish.mesh).pipe(lambda catch: catch / catch.max())


def select_curve(length, mesh):
    return select.predict(pd.DataFrame({"length": length, "mesh": mesh}))


r_squared = {}
for name, curve in curves.items():
    predicted = np.concatenate([curve(scaled.index, mesh) for mesh in MESHES])
    r_squared[name] = np.corrcoef(predicted, scaled.to_numpy().ravel("F"))[0, 1] ** 2
    chapter.record(
        f"selectivity.r2.{name.lower()}",
        r_squared[name],
        basis="reconstructed",
        note="Squared correlation of the curves with the whole catch, each mesh scaled to a peak "
        "of 1. The report gives neither its length classes nor how it pooled the meshes.",
    )
for mesh in (10.2, 17.8):
    ratio = 10 * mesh / baranov.modes[mesh]
    chapter.record(f"selectivity.k.{MESHES[mesh]}", ratio, basis="reconstructed")
chapter.finding("The Baranov curves score best.", max(r_squared, key=r_squared.get) == "Baranov")
chapter.finding("SELECT fits.", select.converged and not select.warnings)

lengths = np.linspace(450, 1100, 200)
figure, axes = panels(1, 3, height=2.7, sharey=True)
for ax, mesh in zip(axes, MESHES, strict=True):
    ax.plot(scaled.index, scaled[mesh], **PRINTED, label="Catch, scaled")
    for name, curve in {**curves, "SELECT": select_curve}.items():
        ax.plot(lengths, curve(lengths, mesh), label=name)
    ax.set(title=f"{mesh} cm mesh", xlabel="Total length (mm)")
axes[0].set_ylabel("Selectivity or relative catch")
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
chapter.figure(
    "recruit-selectivity",
    figure,
    caption="""The report's Figures 19 and 20, with Millar's SELECT model added. The Baranov curves
    follow the catch because they are fitted to its shape. The other three compare meshes within
    each length class, and agree with one another.""",
    alt="""Three panels, one for each mesh, of catch against length with four bell curves. The
    Baranov curve follows the points. The others peak at shorter lengths in the smallest mesh and
    at longer lengths in the largest.""",
)
chapter.not_recomputable("cpue.*", note="The report does not print the minutes fished.")
chapter.compare(
    "recruit-gear", "selectivity.*", "cpue.*", caption="Selectivity and catch rates in the text."
)
chapter.glue(
    baranov_modes=", ".join(f"{mode:.0f}" for mode in baranov.modes),
    select_modes=", ".join(f"{select.params['mode'] * mesh / min(MESHES):.0f}" for mesh in MESHES),
    deviance=f"{select.deviance:.1f} on {select.statistics['deviance_df']}",
)

# %% [markdown]
# The report tried three models and chose the one that it calls Baranov's. A normal curve fitted to
# the lengths caught in each mesh gives about the printed ratios of mesh to optimal length, so we
# take that to be the model. It scores best for us too, though the scores do not reproduce
# ({numref}`recruit-gear`). For Holt's model we average the two pairs of neighbouring meshes.
#
# The score is the wrong test. By equation {eq}`recruit-catch` a catch is selectivity times
# abundance, so a curve that follows the catch is the selectivity only if all lengths are equally
# abundant. Millar's SELECT model leaves each $N_l$ free. With lognormal curves it fits well
# (deviance {eval}`glued.deviance` degrees of freedom) and puts the peaks at
# {eval}`glued.select_modes` mm, against the Baranov model's {eval}`glued.baranov_modes`
# ({numref}`recruit-selectivity`). Dividing by the Baranov curves takes the scarcity of small and
# large fish for a failure to catch them.
#
# ### Catch at age


# %%
def catch_curve(catch, ages=AGES, method="regression"):
    data = catch.rename("catch").rename_axis("age").reset_index()
    return rs.fit_catch_curve(data, age="age", catch="catch", ages=ages, method=method)


def adjusted(length):
    return pd.Series(1 / baranov(length, aged.mesh), aged.index).groupby(aged.age).sum()


ours = pd.crosstab(aged.age, aged.mesh).rename(columns=MESHES)
ours["actual"] = ours.sum(axis=1)
ours["mean-length"] = aged.groupby("age").total_length.mean()
ours["adjusted"] = adjusted(aged.groupby("age").total_length.transform("mean"))
by_fish = adjusted(aged.total_length)
by_cell = adjusted(aged.groupby(["age", "mesh"]).total_length.transform("mean"))
ADJUSTED = {
    "basis": "reconstructed",
    "note": "With our Baranov curves, read at the mean length of each age, and equal effort. The "
    "report prints neither its curves nor the effort of each mesh.",
}
for (age, column), value in ours.stack().items():
    basis = "reconstructed" if column == "mean-length" else "data"  # rows realigned to fit these
    how = ADJUSTED if column == "adjusted" else {"basis": basis}
    chapter.record(f"table7.age{age}.{column}", value, **how)
chapter.record("adjusted.total", ours.adjusted.sum(), **ADJUSTED)
chapter.record("adjusted.sampling-rate", 100 * len(fish) / POPULATION, basis="data")
chapter.compare_grid(
    "recruit-table7",
    "table7.age{row}.{column}",
    stub="Age",
    rows={age: str(age) for age in ours.index},
    columns={"mean-length": "Length (mm)"}
    | {name: f"{mesh} cm" for mesh, name in MESHES.items()}
    | {"actual": "All meshes", "adjusted": "Adjusted"},
    caption="The report's Table 7: mean total length, and numbers caught, by age.",
)
exact = chapter.verdicts("table7.age*.mesh-*", "table7.age*.actual", "table7.age*.mean-length")
chapter.finding("Every count and mean length reproduces.", (exact == "reproduced").all())
chapter.finding("Age 23 rules out adjusting by fish.", by_fish[23] > 10 * table7.adjusted[23])
chapter.glue(
    exact=f"{len(exact)}",
    total=f"{ours.adjusted.sum():,.0f}",
    printed_total=f"{chapter.printed('adjusted.total'):,.0f}",
    by_fish=f"{by_fish.sum():,.0f}",
    by_cell=f"{by_cell.sum():,.0f}",
    by_fish_23=f"{by_fish[23]:.0f}",
)

# %% [markdown]
# All {eval}`glued.exact` counts and mean lengths reproduce ({numref}`recruit-table7`), though we
# chose the realignment to fit those lengths. The adjusted catch does not. We read the curves at the mean length of each age, with equal effort, which
# follows the printed column at the older ages and totals {eval}`glued.total`, not
# {eval}`glued.printed_total`. Mean lengths by age and mesh give {eval}`glued.by_cell`. Each fish's
# own length gives {eval}`glued.by_fish`, with {eval}`glued.by_fish_23` at age 23 alone, so that
# does not seem to be what was done. The young ages are the trouble: one fish far down the limb of a curve
# can stand for hundreds. The rest of this section starts from the printed adjusted catch.
#
# ### Mortality

# %%
FROM_PRINT = {"basis": "printed-results"}
line = catch_curve(table7.adjusted)
z, (z_low, z_high) = line.params["z"], line.confint().loc["z"]
residuals = np.log(table7.adjusted / line.predict(table7.index))
hoenig = float(rs.hoenig_mortality(aged.age.max(), taxa="all"))
for claim, value in {
    "mortality.z": z,
    "table7.z.adjusted": z,
    "mortality.se": line.se["z"],
    "mortality.r2": line.statistics["r_squared"],
    "mortality.annual": 100 * (1 - np.exp(-z)),
    "mortality.survival": 100 * np.exp(-z),
    "outlier.log": np.log(table7.adjusted[30]),
    "outlier.predicted": np.log(line.predict(30)),
}.items():
    chapter.record(claim, value, **FROM_PRINT)
chapter.record(
    "mortality.hoenig",
    hoenig,
    basis="reconstructed",
    note="From Hoenig's regression for all taxa. The report does not say which it used.",
)
for column in [*MESHES.values(), "actual"]:
    chapter.record(
        f"table7.z.{column}",
        catch_curve(ours[column], (ours[column].idxmax(), AGES[1])).params["z"],
        basis="reconstructed",
        note="From the age of greatest catch to the last age of the catch curve. The report does "
        "not give the ages, or say whether the catches by mesh were first adjusted.",
    )
CONFLICT = {"note": "Table 7 has 30 fish, which agrees with the text's own logarithm of 3.4."}
chapter.record("outlier.catch", table7.adjusted[30], **FROM_PRINT, **CONFLICT)
chapter.record("outlier.inflation", 100 * (table7.adjusted[30] - 1), **FROM_PRINT, **CONFLICT)
chapter.record(
    "outlier.sd",
    np.sqrt(line.deviance / line.residual_df),
    **FROM_PRINT,
    note="The residual standard deviation of the catch curve. The report does not define its "
    "figure. The point lies over three standard deviations out on either.",
)
chapter.finding("Age 30 is an outlier.", residuals[30] ** 2 > 9 * line.deviance / line.residual_df)
groups = [(5, 9), (10, 14), (15, 19), (20, 25)]
means = np.array([residuals.loc[first:last].mean() for first, last in groups])
for number, (mean, (first, last)) in enumerate(zip(means, groups, strict=True), start=1):
    note = f"For ages {first}-{last}, as its year classes imply. The sign agrees; we cannot "
    note += "account for the rest of the gap."
    differs = abs(mean / chapter.printed(f"table8.group{number}") - 1) > 0.1
    note = note if differs else f"For ages {first}-{last}, as its year classes imply."
    chapter.record(f"table8.group{number}", mean, basis="reconstructed", note=note)
labelled = np.array(
    [residuals.loc[first + (first > 5) : last + 1].mean() for first, last in groups]
)
table8 = np.array([chapter.printed(f"table8.group{number}") for number in range(1, 5)])
chapter.finding(
    "Table 8 follows the text's ages better than its labels.",
    abs(means - table8).sum() < abs(labelled - table8).sum() / 2,
)
nearer = abs(means - table8) < abs(labelled - table8)
chapter.finding("Only the first row fits its label.", list(nearer) == [False, True, True, True])
chapter.finding("The residuals form an arch.", (np.sign(means) == [-1, 1, 1, -1]).all())
tukey, with_26 = (
    stats.tukey_hsd(*(residuals.loc[first:last] for first, last in ages)).pvalue
    for ages in (groups, [*groups[:3], (20, 26)])
)
chapter.finding(
    "Tukey's test gives Table 8's letters.",
    np.argwhere(np.triu(tukey < 0.05)).tolist() == [[0, 2], [2, 3]],
)
chapter.finding("With age 26 no pair differs.", with_26.min() > 0.05)
chapter.glue(tukey=f"{tukey[0, 2]:.3f} and {tukey[2, 3]:.3f}", tukey_26=f"{with_26.min():.2f}")

figure, (left, right) = panels(1, 2, height=2.9)
line.plot(left)
left.set(xlabel="Age (years)", ylabel="Adjusted catch (fish)", title="(a) Catch curve")
left.yaxis.set_major_formatter("{x:g}")
left.legend(loc="lower left")
right.axhline(0, **REFERENCE)
right.plot(residuals.loc[:26], **RECOMPUTED_POINTS, label="Residual")
right.hlines(means, *np.transpose(groups), **RECOMPUTED, label="Group mean")
right.plot(np.mean(groups, axis=1), table8, **PRINTED, label="Printed mean")
right.set(
    xlabel="Age (years)", ylabel="Residual of log catch", title="(b) Residuals", ylim=(-2.1, 1.2)
)
right.legend(loc="lower center")
chapter.figure(
    "recruit-catch-curve",
    figure,
    caption="""The report's Figure 21, from its printed adjusted catch. The points arch about the
    line. That arch is the sample's whole evidence for strong year classes.""",
    alt="""Log catch falls with age, slowly to age 16 and quickly after. Residuals are negative
    for young and old fish and positive from age 11 to 18.""",
)
chapter.compare(
    "recruit-mortality",
    *("mortality.*", "table7.z.*", "table8.*", "outlier.*", "adjusted.*"),
    caption="Mortality, the last row of Table 7, Table 8, and the adjusted catch in the text.",
)
steeper = [catch_curve(ours[m], (ours[m].idxmax(), AGES[1])).params["z"] for m in MESHES.values()]
printed_z = [chapter.printed(f"table7.z.{name}") for name in MESHES.values()]
chapter.finding("Our slopes by mesh are steeper.", np.greater(steeper, printed_z).all())
older = catch_curve(table7.adjusted, (13, AGES[1]))
chapter.glue(
    fitted_z=f"{z:.3f}",
    z_interval=f"{z_low:.2f} to {z_high:.2f}",
    older_z=f"{older.params['z']:.2f}",
    older_r2=f"{older.statistics['r_squared']:.2f}",
    hoenig=f"{hoenig:.2f}",
    hoenig_fish=f"{rs.hoenig_mortality(aged.age.max()):.2f}",
)

# %% [markdown]
# The catch curve reproduces: $Z$ = {eval}`glued.fitted_z`, with a 95% interval of
# {eval}`glued.z_interval` ({numref}`recruit-catch-curve`, {numref}`recruit-mortality`). The interval
# assumes independent residuals, and these are not. Hoenig's regression on longevity gives the
# printed {eval}`glued.hoenig` in its form for all taxa, and {eval}`glued.hoenig_fish` in that for
# fish. The report does not say which ages gave the $Z$ of each mesh in its Table 7; fitting from
# each mesh's peak gives steeper slopes.
#
# The mean residuals of the report's Table 8 have the printed signs, but not all the printed sizes.
# Tukey's test gives the printed pattern: ages 15–19 differ from 5–9 and from 20–25
# ($p$ = {eval}`glued.tukey`), and no other pair does. The result is fragile. With the one fish of
# age 26, which the report's text includes, the least $p$ is {eval}`glued.tukey_26`; and the test
# too takes the residuals as independent.
#
# ### Recruitment


# %%
def hindcast(catch, z, population=None):
    data = catch.rename("catch").rename_axis("age").reset_index()
    return rs.hindcast_recruitment(
        data, age="age", catch="catch", z=z, year=YEAR, population=population
    )


def quoted(yearlings):
    """The numbers that the report quotes from its hindcast."""
    strong, weak = yearlings.loc[STRONG], pd.concat([yearlings.loc[BEFORE], yearlings.loc[AFTER]])
    periods = [(1979, 1987), (1988, 1991), (1992, 1999)]
    return pd.Series(
        {"1988": yearlings[1988], "1994": yearlings[1994]}
        | {f"mean.{a}-{b}": yearlings.loc[a:b].mean() for a, b in periods}
        | {"strong.least-letter": strong.min(), "strong.least": strong.min()}
        | {"strong.greatest": strong.max(), "weak.least": weak.min(), "weak.greatest": weak.max()}
        | {"floor": yearlings.min(), "fold": yearlings.max() / yearlings.min()}
    )


every_age = pd.RangeIndex(1, 31)
filled = table7.adjusted.reindex(every_age).fillna(pd.Series(line.predict(every_age), every_age))
sampled = [year for year in CLASSES if YEAR - year in table7.index]
stated = hindcast(filled, Z, POPULATION)[sampled]
discrete = hindcast(filled, -np.log(1 - Z), POPULATION)[sampled]
index = stated / stated.max()
both = pd.DataFrame({"stated": quoted(stated), "discrete": quoted(discrete)})
both["printed"] = [chapter.printed(f"yearlings.{name}") for name in both.index]
for name, row in both.iterrows():
    other = f"{row.discrete:,.1f}".removesuffix(".0") if name == "fold" else f"{row.discrete:,.0f}"
    note = f"With survival exp(-Z), as the report states. Survival 1 - Z gives {other}."
    basis = "printed-results" if name == "fold" else "reconstructed"  # a level needs the filling
    chapter.record(f"yearlings.{name}", row.stated, basis=basis, note=note)
chapter.record("index.1988", index[1988], **FROM_PRINT)
chapter.record(
    "index.1979",
    index[1979],
    **FROM_PRINT,
    note="From one fish, whose adjusted catch is printed as 1. The gap is within that rounding.",
)
chapter.finding("Rounding covers 1979.", 1 < chapter.printed("index.1979") / index[1979] < 1.5)
chapter.finding("The index has the printed extremes.", index.idxmax() == 1988)
chapter.finding("The weakest index is that of 1979.", index.idxmin() == 1979)

figure, (left, right) = panels(1, 2, height=2.9)
left.plot(index.reindex(CLASSES), **RECOMPUTED, marker=".")
left.plot([1979, 1988], [chapter.printed(f"index.{year}") for year in (1979, 1988)], **PRINTED)
right.plot([1988, 1994], both.printed[["1988", "1994"]] / 1000, **PRINTED, label="Printed")
right.plot(stated.reindex(CLASSES) / 1000, **RECOMPUTED, marker=".", label="Survival $e^{-Z}$")
right.plot(discrete.reindex(CLASSES) / 1000, "--.", color="C1", label="Survival $1 - Z$")
left.set(title="(a) Index", ylabel="Recruitment index", ylim=(0, 1.05))
right.set(title="(b) Hindcast", ylabel="Yearlings (thousands)", ylim=(0, 45))
for ax in (left, right):
    ax.set(xlabel="Year class", xticks=range(1980, 2001, 5))
figure.legend(*right.get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "recruit-yearlings",
    figure,
    caption="""The report's Figures 22 and 23. The printed yearlings lie near the dashed line, not
    the line from our reading. No fish of the 1980 class was caught.""",
    alt="""Recruitment is low to 1985, high from 1986 to 1992 with a peak in 1988, and low again.
    The hindcast with survival one minus Z peaks half as high again as our reading.""",
)
chapter.compare("recruit-claims", "index.*", "yearlings.*", caption="Year-class strength.")
ratio = both.printed["1988"] / both.printed["1994"]
implied = (table7.adjusted[YEAR - 1988] / table7.adjusted[YEAR - 1994] / ratio) ** (1 / 6)
gaps = abs(both.discrete / both.printed - 1)
chapter.finding("The printed yearlings imply survival 1 - Z.", abs(implied - (1 - Z)) < 0.005)
readings = {}
for anchor in (5, 7):  # the youngest age caught, and the first of the catch curve
    decayed = pd.Series(table7.adjusted[anchor] * np.exp(-Z * (every_age - anchor)), every_age)
    yearlings = hindcast(table7.adjusted.reindex(every_age).fillna(decayed), Z, POPULATION)
    readings |= {(anchor, extra): yearlings * np.exp(Z * extra) for extra in (0, 1)}
readings = pd.DataFrame(readings)
nearest = readings[(readings.loc[1988] - both.printed["1988"]).abs().idxmin()]
chapter.finding(
    "Other fillings can give the printed 1988 class, but not that of 1994 with it.",
    abs(nearest[1988] / both.printed["1988"] - 1) < 0.01 < nearest[1994] / both.printed["1994"] - 1,
)
chapter.glue(
    other_peaks=f"{readings.loc[1988].min():,.0f} to {readings.loc[1988].max():,.0f}",
    nearest_peak=f"{nearest[1988]:,.0f}",
    nearest_miss=f"{nearest[1994] / both.printed['1994'] - 1:.0%}",
)
chapter.finding("Survival 1 - Z is the nearer.", gaps.iloc[:5].max() < 0.1)
chapter.glue(
    stated=f"{stated[1988]:,.0f}",
    printed_peak=f"{both.printed['1988']:,.0f}",
    discrete=f"{discrete[1988]:,.0f}",
    implied=f"{implied:.3f}",
    survival=f"{np.exp(-Z):.3f}",
    gaps=f"{gaps.iloc[:5].min():.0%} to {gaps.iloc[:5].max():.0%}",
    unseen=f"{filled.loc[:4].sum() / filled.sum():.0%}",
    class_1978=f"{hindcast(filled, Z)[1978] / hindcast(filled, Z)[1988]:.2f}",
)

# %% [markdown]
# The shape reproduces, with 1988 strongest and 1979 weakest in the index. The numbers of yearlings
# do not ({numref}`recruit-yearlings`, {numref}`recruit-claims`). Equation {eq}`recruit-hindcast`
# gives {eval}`glued.stated` for 1988, not {eval}`glued.printed_peak`. The ratio of the printed 1988
# and 1994 classes suggests why, because it depends on neither $P$ nor the ages filled in. It implies
# an annual survival of {eval}`glued.implied`, which is $1 - Z$; $e^{-Z}$ is {eval}`glued.survival`.
# With $1 - Z$ we get {eval}`glued.discrete`, and miss the two printed year classes and three
# printed means by {eval}`glued.gaps`.
#
# The level also depends on our reading. Ages 1–4, of which none was caught, take
# {eval}`glued.unseen` of $P$, and the report does not say from what point it predicted them. It
# also prints the exponent as $Za$, though it counts yearlings. Predicting from the catch at age 5
# or 7, with either exponent, gives {eval}`glued.other_peaks` for 1988. One such reading gives
# {eval}`glued.nearest_peak`, almost the printed value, but it is {eval}`glued.nearest_miss` too
# high for 1994. So none of these is a firm count, least of all when $P$ is an estimate from about a
# decade before the sample.
#
# ## How far it holds
#
# ### What one age sample can show
#
# The report takes $Z$ from a curve that assumes steady recruitment, and then uses it to show that
# recruitment varied. Its authors note the conflict. Its reach can be stated exactly. If $v_a$ is
# the share of age $a$ that is available to the nets, then apart from a constant
#
# $$
# \ln A_a = \ln R_a + \ln v_a - Z a.
# $$ (recruit-identity)
#
# Add any $\delta$ to $Z$ and multiply each $R_a$ by $e^{\delta a}$, and no expected catch changes.
# So **mortality and the trend in recruitment cannot be told apart**, however many fish are aged.
# The slope of the catch curve is $Z$ plus the rate at which recruitment grew. Using it as $Z$
# forces the trend over the fitted ages to zero, and makes the log index the catch curve's
# residuals over again. The sample alone cannot show a long-term rise.
#
# **Departures from a trend can be seen**, provided that $v_a$ and $Z$ are the same at all ages.
# The mean log catch of 1986–92, less that of the five years on each side, is free of $Z$, because
# both sets of years have the same centre.

# %%
fish["raised"] = gillnet_weights(fish, width=WIDTH, floor=FLOOR)
modern = fish.groupby("age").raised.sum().rename(index=int)
catches = {
    "Printed adjusted": table7.adjusted,
    "Our Baranov": ours.adjusted,
    "SELECT": modern,
    "Unadjusted": ours.actual,
}


def arch(catch, z=0.0):
    logs = np.log(hindcast(catch, z))
    return np.exp(logs.loc[STRONG].mean() - pd.concat([logs.loc[BEFORE], logs.loc[AFTER]]).mean())


def crossing(catch, side):
    """The Z at which the mean of 1986-92 equals that of the years on one side."""

    def excess(z):
        recruits = hindcast(catch, z)
        return recruits.loc[STRONG].mean() - recruits.loc[side].mean()

    return optimize.brentq(excess, 0, 1) if excess(0) * excess(1) < 0 else 0.0


summary = pd.DataFrame(
    {
        name: {
            "Slope": catch_curve(catch).params["z"],
            "Arch": arch(catch),
            "Strongest class": hindcast(catch, catch_curve(catch).params["z"])[sampled].idxmax(),
            "Least $Z$": crossing(catch, AFTER),
            "Greatest $Z$": crossing(catch, BEFORE),
        }
        for name, catch in catches.items()
    }
).T.rename_axis("Catch at age")
chapter.table(
    "recruit-readings",
    summary,
    formats=dict(zip(summary, [".2f", ".1f", ".0f", ".2f", ".2f"], strict=True)),
    caption="""Four versions of the catch at age. The arch is the geometric mean of 1986–92 over
    that of 1981–85 and 1993–97. The strongest class takes the slope as $Z$. Between the least and
    greatest $Z$, the mean of 1986–92 exceeds that of both neighbouring periods; we searched no lower than zero.""",
)
chapter.finding("The arch is free of Z.", np.isclose(arch(modern), arch(modern, 0.3)))
chapter.finding("Every version has the arch.", (summary.Arch > 2).all())
chapter.finding("Every peak is in 1986-92.", summary["Strongest class"].between(1986, 1992).all())
chapter.finding("SELECT lowers the slope.", summary.Slope["SELECT"] < z)
chapter.finding("Older ages are near a line.", older.statistics["r_squared"] > 0.9)
back = table7.adjusted / older.predict(table7.index)
chapter.glue(
    arch=f"{summary.Arch.min():.1f} to {summary.Arch.max():.1f}",
    select_z=f"{summary.Slope['SELECT']:.2f}",
    select_peak=f"{summary['Strongest class']['SELECT']:.0f}",
    z_window=f"{summary['Least $Z$'].max():.2f} and {summary['Greatest $Z$'].min():.2f}",
    available=f"{back[10]:.0%}",
)

# %% [markdown]
# For our own adjustment we divide each fish by the summed SELECT curves of all three meshes, with
# the effort of each mesh estimated from equation {eq}`recruit-catch` and no fish counted at less
# than {eval}`glued.floor` of the greatest selectivity. The slope falls to {eval}`glued.select_z`
# and the strongest class becomes {eval}`glued.select_peak`. But in every version the classes of
# 1986–92 are {eval}`glued.arch` times their neighbours, and they beat both sides for any $Z$
# between {eval}`glued.z_window` ({numref}`recruit-readings`).
#
# The proviso about $v_a$ matters.
# From age 13 the printed adjusted catch is nearly a straight line, with a
# slope of {eval}`glued.older_z` ($R^2$ = {eval}`glued.older_r2`). Steady recruitment with that
# mortality would give the same sample if young fish were less available: {eval}`glued.available`
# of them at age 10. Most fish came from wintering and spawning aggregations, which the report says
# juveniles tend not to join, and no selection curve corrects for fish that are elsewhere. Such a
# mortality is far above Hoenig's estimate and those for other rivers, so the weak classes before
# 1986 are hard to explain away, unless the oldest fish are badly under-aged. The weak classes
# after 1992 are more open to doubt. Only outside evidence can settle it,
# such as the report's trawl series or a second age sample.
#
# ### Carrying the errors through

# %%
samples = resample_shortnose_ages(fish, replicates=REPLICATES, seed=SEED, width=WIDTH, floor=FLOOR)
random_error = {"z": Z_RANGE, "ageing_cv": AGEING_CV}
FULL, WORST = (
    f"and under-ageing of 0–{UNDER_AGEING:.0%}",
    f"Under-ageing fixed at {UNDER_AGEING:.0%}",
)
scenarios = {
    "Sampling and selectivity": {"z": (Z, Z)},
    "and uncertain $Z$": {"z": Z_RANGE},
    "and random ageing error": random_error,
    FULL: random_error | {"under_ageing": (0, UNDER_AGEING)},
    WORST: random_error | {"under_ageing": (UNDER_AGEING, UNDER_AGEING)},
}
runs = {
    name: simulate_year_classes(samples, year=YEAR, year_classes=CLASSES, seed=SEED, **options)
    for name, options in scenarios.items()
}


def support(run):
    peak, strong = run.idxmax(axis=1), run.loc[:, STRONG].mean(axis=1)
    low, high = peak.quantile([0.025, 0.975], interpolation="nearest")
    return {
        "Peak in 1986–92": peak.between(STRONG.start, STRONG.stop).mean(),
        "Above 1981–85": (strong > run.loc[:, BEFORE].mean(axis=1)).mean(),
        "Above 1993–97": (strong > run.loc[:, AFTER].mean(axis=1)).mean(),
        "Peak, central 95%": f"{low}–{high}",
    }


shares = pd.DataFrame([support(run) for run in runs.values()], pd.Index(runs, name="Uncertainty"))
chapter.table(
    "recruit-support",
    shares,
    formats=dict.fromkeys(shares.columns[:3], ".1%"),
    caption=f"""Simulated from the real fish: the share of {REPLICATES:,} replicates in which the
    strongest class of 1979–99 falls in 1986–92, and in which the mean of those years exceeds that
    of each neighbouring period. The first four rows are cumulative. The Monte Carlo standard error
    is at most {100 * np.sqrt(0.25 / REPLICATES):.1f} points.""",
)
peaks = shares["Peak in 1986–92"]
chapter.finding("Without ageing bias the peak stays.", peaks.iloc[:3].min() > 0.95)
chapter.finding("With all errors it usually stays.", 0.5 < peaks[FULL] < 0.9)
chapter.finding("The greatest bias usually moves it.", peaks[WORST] < 0.5)
chapter.finding("It moves earlier.", runs[WORST].idxmax(axis=1).median() < STRONG.start)

figure, axes = panels(1, 2, height=2.8, sharey=True)
shown = {"(a) Ages unbiased": "and random ageing error", "(b) With under-ageing": FULL}
for ax, (title, name) in zip(axes, shown.items(), strict=True):
    low, middle, high = runs[name].quantile([0.025, 0.5, 0.975]).to_numpy()
    ax.plot(CLASSES, middle, **RECOMPUTED, label="Median")
    ax.fill_between(CLASSES, low, high, alpha=0.2, linewidth=0, label="Central 95%")
    ax.plot(stated / stated.reindex(CLASSES, fill_value=0).mean(), **PRINTED, label="From Table 7")
    for edge in (STRONG.start - 0.5, STRONG.stop + 0.5):
        ax.axvline(edge, **REFERENCE)
    ax.set(title=title, xlabel="Year class", xticks=range(1980, 2001, 5))
axes[0].set(ylabel="Recruitment (mean = 1)", ylim=(0, None))
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "recruit-uncertainty",
    figure,
    caption="""Simulated from the real fish: recruitment with errors in sampling, selectivity,
    mortality and ageing. Grey lines enclose 1986–92. Under-ageing moves the rise earlier.""",
    alt="""Two panels of recruitment by year class with bands. With unbiased ages the hump lies
    within 1986 to 1992. With under-ageing the band widens and spreads into the early 1980s.""",
)

without = {}
for event in fish.event.unique():
    rest = fish[fish.event != event]
    weights = pd.Series(gillnet_weights(rest, width=WIDTH, floor=FLOOR), rest.index)
    without[event] = hindcast(weights.groupby(rest.age).sum(), Z).reindex(CLASSES).idxmax()
without = pd.Series(without)
chapter.finding("No one sampling trip makes the peak.", without.between(1986, 1992).all())
chapter.glue(
    peak_share=f"{peaks[FULL]:.0%}",
    unbiased_share=f"{peaks.iloc[2]:.1%}",
    worst_share=f"{peaks[WORST]:.0%}",
    without=f"{without.min()}–{without.max()}",
)

# %% [markdown]
# We resampled the fish within each sampling trip {eval}`glued.replicates` times, and refitted
# SELECT each time, taking its four shapes of curve in turn. We drew $Z$ uniformly from
# {eval}`glued.z_range`, not from the catch curve: the range runs from the lowest value that the
# report lists for any river to about its own upper limit. We then added random ageing error with a
# CV of {eval}`glued.cv`, on top of that already in the ages. The peak stays in 1986–92 in
# {eval}`glued.unbiased_share` of replicates ({numref}`recruit-support`,
# {numref}`recruit-uncertainty`). Fish caught together are not independent, but leaving out a whole
# trip keeps the peak within {eval}`glued.without`.
#
# Bias in ageing is what matters. The report's older hatchery fish were read too young, and nothing
# printed measures that bias in wild fish. If all ages are too low by a share drawn uniformly from
# zero to {eval}`glued.bias`, the peak stays in {eval}`glued.peak_share` of replicates; at the top of
# that range, in {eval}`glued.worst_share`. The hump survives, but moves earlier, towards the return
# of oxygen to the nursery by 1978. That would favour the report's explanation while undoing its
# dates. These shares depend on ranges that we chose, and leave out availability; they are not
# probabilities that the claim is true.
#
# ## Problems and limits

# %% [markdown] tags=["errata"]
# 1. **The yearling numbers appear to use a survival of 1 − Z, not the stated exp(−Z).** The printed
#    classes of 1988 and 1994 imply a survival of {eval}`glued.implied`, however the unsampled ages
#    are filled in.
# 2. **The Discussion reverses the effect of overestimating Z.** It says that early year classes
#    would be underestimated. By the report's own equation they would be overestimated.
# 3. **The effort adjustment is printed upside down.** Dividing by total effort over a mesh's effort
#    gives least weight to the mesh fished least. It would also shrink every catch, yet no adjusted
#    catch in Table 7 is below the actual one, so it does not seem to have been applied as printed.
# 4. **Age 26 is the class of 1978, not 1979.** The analysis is said to cover ages 5–26 and the
#    classes of 1979–99. Included, 1978 would have an index of {eval}`glued.class_1978`, from one fish.
# 5. **Table 8's ages do not match its year classes.** The year classes imply ages 5–9, 10–14, 15–19
#    and 20–25, which come nearer to its values in all rows but the first. The text itself uses 5–9
#    and 15–19.
# 6. **The abstract and the cover letter give different ranges for 1986–92.** The least is 28,000
#    yearlings in one and 21,000 in the other. Our hindcast with survival $1 - Z$ supports the letter.
# 7. **The oldest fish is adjusted to 20 in the text and 30 in Table 7.** Its length is 984 mm in
#    the text, and 981 mm in the table and appendix.

# %%
chapter.finding("No catch was adjusted down.", (table7.adjusted >= table7.actual).all())
chapter.finding("The letter is nearer.", gaps["strong.least-letter"] < gaps["strong.least"] / 3)

# %% [markdown]
# The report's figures were not available to us, so we could compare only the values that its text
# and tables quote. Minutes fished are not printed, which rules out the catch rates and an exact
# adjusted catch. All our versions take mortality as the same at every age and in every year.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that strong year classes in 1986–92 drove the recovery of the Hudson's
# shortnose sturgeon. **The hump in the ages is no accident of sampling, but its dates need unbiased
# ages, and its size in yearlings does not reproduce.** $Z$ = {eval}`glued.z` follows from the
# printed adjusted catch, which we could not rebuild. Our reading of the hindcast gives
# {eval}`glued.stated` yearlings for 1988, not {eval}`glued.printed_peak`, but the level depends on
# how unsampled ages are filled in. The peak stays in 1986–92 in {eval}`glued.unbiased_share` of
# replicates that vary sampling, selectivity, mortality and random ageing error, and in
# {eval}`glued.peak_share` once ages may be up to {eval}`glued.bias` too low. One age sample cannot
# separate mortality from a trend in recruitment, nor weak recent year classes from young fish that
# were elsewhere.
