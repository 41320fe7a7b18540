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
# # Bay anchovy: production foregone

# %% [markdown]
# ## Data and method
#
# Bay anchovy (*Anchoa mitchilli*) spawn in the Hudson River in summer and are thought to mix with a
# coastal stock in winter. The report {cite:p}`deis1999anchovy` therefore makes no projection. It
# asks how much food the Bowline Point, Indian Point and Roseton plants take from the anchovy's
# predators. Part 1 compares the growth lost to entrainment with what striped bass and bluefish eat.
# Part 2 follows biomass through a season in an individual-based model. For that it cites a 1996
# work by Rose, which we have not seen.

# %%
import numpy as np
import pandas as pd

import riverstock as rs
from riverstock.models import anchovy_season
from riverstock.report import PRINTED, RECOMPUTED, Chapter, panels

chapter = Chapter("bay-anchovy")
glued = chapter.glued
stages = rs.load("bay-anchovy", "stage_production").set_index("stage")
cohort = rs.load("bay-anchovy", "cohort").set_index("stage")
years = rs.load("bay-anchovy", "production_foregone").set_index("year")
bass = rs.load("bay-anchovy", "striped_bass_demand").set_index("age")
bluefish = rs.load("bay-anchovy", "bluefish_demand").set_index(["level", "cohort", "act"])
totals = rs.load("bay-anchovy", "river_totals").set_index("cause")

# %% tags=["assumptions"]
DRY_SHARE = 0.25  # dry weight over wet weight
VOLUME = 2.476e9  # cubic metres, from Albany to the Battery
BOX = 1500  # cubic metres, the volume to which the report's Table 3 refers
CAPTURE_RATIO = 2.6  # the report's relative probability of capture for juveniles
RATES = {"low": 0.0025, "medium": 0.005, "high": 0.01}  # entrainment mortality per day
EXPOSURE = 68.8  # days from hatching
# Ours, for the comparison model only. Dates are days of the year.
SEASON = {"spawning_peak": 182, "spawning_sd": 25, "days_to_39_mm": 68.8}

# %%
KG = VOLUME / 1e6  # kg in the river for each mg per cubic metre
WEIGHTS = {"dry": "Dry weight", "wet": "Wet weight"}
chapter.glue(
    dry_share=f"{DRY_SHARE:.0%}",
    volume=f"{VOLUME / 1e9:g}",
    box=f"{BOX:,}",
    ratio=f"{CAPTURE_RATIO:g}",
    exposure=f"{EXPOSURE:g}",
    rates="{:g}, {:g} and {:g}".format(*RATES.values()),
    **{name: f"{value:g}" for name, value in SEASON.items()},
)


def derived(claim, value, note="", basis="printed-results"):
    chapter.record(claim, value, basis=basis, note=note)


def listed(values, spec):
    *first, last = (format(value, spec) for value in values)
    return f"{', '.join(first)} and {last}"


# %% [markdown]
# Surveys suggest that $N_s$ fish of stage $s$ are entrained, with gear that catches a share $q_s$
# of those in its path. All are taken to die. If each would have gained a weight $P_s$ before its
# natural death, the production foregone is
#
# $$
# L = \sum_s \frac{N_s}{q_s} P_s.
# $$ (anchovy-foregone)
#
# If $n_a$ predators per cubic metre each eat $c_a$ per year, of which a share $d_a$ is anchovy, their
# demand in a river of volume $V$ is
#
# $$
# D = V \sum_a n_a c_a d_a.
# $$ (anchovy-demand)
#
# The report takes $V$ as {eval}`glued.volume` billion m³, and dry weight as
# {eval}`glued.dry_share` of wet. Part 2 illustrates entrainment rates $z$ (the report's symbol) of
# {eval}`glued.rates` per day, for $t$ = {eval}`glued.exposure` days. The conditional mortality rate, the share that would die
# if nothing else killed them, is
#
# $$
# m = 1 - e^{-zt}.
# $$ (anchovy-cmr)
#
# Neither $N_s$ nor $c_a$ is printed, so we can check only the arithmetic that follows equations
# {eq}`anchovy-foregone` and {eq}`anchovy-demand`. Weights are dry unless stated.
#
# ## Reproduction
#
# ### Production per fish

# %%
sized = cohort.dropna()
to_come = sized.abundance * sized.dry
for row in sized.itertuples():
    derived(f"table3.{row.length:.0f}-mm.wet", row.dry / DRY_SHARE)
figure, axes = panels(1, 2, height=2.5)
axes[0].plot(sized.length, sized.dry, **PRINTED)
axes[1].plot(sized.length, to_come / BOX, **RECOMPUTED)
axes[0].set(title="(a) Per fish", ylabel="Production to come (mg)", xlabel="Length (mm)")
axes[1].set(title="(b) Whole cohort", ylabel="Production to come (mg/m³)", xlabel="Length (mm)")
axes[1].set_ylim(bottom=0)
chapter.figure(
    "anchovy-cohort",
    figure,
    caption="""The report's Table 3. Production per fish (a) times abundance gives that of the
    cohort (b), which is nearly level while the larvae weigh little, and then falls.""",
    alt="""Production per fish rises with length and levels off. Production of the whole cohort
    is level at the smallest lengths and then falls smoothly.""",
)
chapter.compare_grid(
    "anchovy-table3",
    "table3.{column}{row}-mm.wet",
    stub="Last digit of length",
    rows={digit: str(digit) for digit in range(10)},
    columns={"": "3–9 mm", 1: "10–19 mm", 2: "20–29 mm", 3: "30–39 mm"},
    caption="The report's Table 3: wet production per fish, in mg, from the dry weight.",
)
shifted = cohort.abundance.shift(1)[sized.index] * sized.dry
chapter.finding(
    "Only our alignment keeps the cohort's production from rising by more than rounding.",
    to_come.pct_change().max() < 0.01 and shifted.pct_change().max() > 0.1,
)

# %% [markdown]
# The report's Table 3 has three more abundances than production values, and the scan separates
# the columns. Its abundances are per {eval}`glued.box` m³. We set production against lengths 3 to 39, taken as millimetres. The cohort's
# remaining production then never rises by more than rounding, as it must not
# ({numref}`anchovy-cohort`); one row higher, it does. The wet weights follow exactly
# ({numref}`anchovy-table3`).

# %%
at_start = to_come.iloc[0] / cohort.abundance.iloc[:3].to_numpy()
bounds = np.append(at_start, cohort.dry["15 mm"])
per_fish = [*np.sqrt(bounds[:-1] * bounds[1:]), bounds[-1]]
names = stages.index.str.lower().str.replace(" ", "-")
for name, printed, value in zip(names, stages.dry, per_fish, strict=True):
    reading = (
        "Table 3's value at 15 mm."
        if name == "juvenile"
        else "Geometric mean of the stage's start and end in Table 3."
    )
    note = f"{reading} The report does not say how it averaged."
    chapter.record(f"table1.{name}.dry", value, basis="reconstructed", note=note)
    derived(f"table1.{name}.wet", printed / DRY_SHARE)
chapter.not_recomputable("table2.*", note="The survey and net-trial catches are not printed.")
derived("table2.juvenile.efficiency", 1 / CAPTURE_RATIO)
chapter.compare(
    "anchovy-table1",
    *("table1.*.dry", "table1.*.wet", "table2.*"),
    caption="The report's Tables 1 and 2.",
)
excess = per_fish / stages.dry - 1
chapter.finding("Eggs and yolk-sac larvae come out over 10% high.", (excess.iloc[:2] > 0.1).all())
chapter.glue(
    excess=listed(excess.iloc[:3], ".0%"),
    yolk_sac=f"{1 / chapter.printed('table2.yolk-sac-larva.efficiency'):,.0f}",
    juvenile_most=f"{sized.dry.max() / stages.dry['Juvenile']:.1f}",
)

# %% [markdown]
# The report's Table 1 gives a geometric mean for each stage, without saying of what. Its juvenile value is
# Table 3's at 15 mm, which we take as the end of the larval stage. Geometric means of each earlier
# stage's start and end then exceed print by {eval}`glued.excess` ({numref}`anchovy-table1`). We
# chose this reading after seeing the table, so the gaps show no error. Of the gear efficiencies
# only the juveniles', 1/{eval}`glued.ratio`, can be checked.
#
# ### Production foregone and predatory demand

# %%
annual = years.dry.drop("Mean")
foregone = annual.mean()
chapter.not_recomputable("table4.*.dry", note="The numbers entrained are not printed.")
derived("table4.mean.dry", foregone)
for year, dry in years.dry.items():
    derived(f"table4.{year.lower()}.wet", dry / DRY_SHARE)
chapter.compare_grid(
    "anchovy-table4",
    "table4.{row}.{column}",
    stub="Year",
    rows={year: year for year in years.index},
    columns=WEIGHTS,
    caption="The report's Table 4: production foregone, in kg per year.",
)
unprinted = "The bioenergetics parameters are not printed."
bass_total = bass.dry.drop("Total").sum()
chapter.not_recomputable("table6.*.dry", note=unprinted)
derived("table6.total.dry", bass_total)
for age, dry in bass.dry.items():
    derived(f"table6.{age.lower()}.wet", dry / DRY_SHARE)
chapter.compare_grid(
    "anchovy-table6",
    "table6.{row}.{column}",
    stub="Age",
    rows={age: age for age in bass.index},
    columns=WEIGHTS,
    caption="The report's Table 6: anchovy eaten by striped bass, in mg/m³ per year.",
)
chapter.finding(
    "Tables 4 and 6 add up.",
    chapter.verdicts("table[46].*").isin(["reproduced", "not-recomputable"]).all(),
)

# %% [markdown]
# The mean of the yearly losses ({numref}`anchovy-table4`), the striped bass total
# ({numref}`anchovy-table6`) and their wet weights all reproduce.

# %%
cohorts = bluefish.drop("Total", level="cohort")
low, high = cohorts.loc["low"], cohorts.loc["high"]
scaled = rs.predatory_demand(
    high.assign(each=low.dry / low.density), predators="density", consumption="each"
)
summed = cohorts.dry.groupby(["level", "act"]).sum()
for (level, group, act), dry in bluefish.dry.items():
    claim = f"table7.{level}.{group.lower()}.act{act}"
    derived(f"{claim}.wet", dry / DRY_SHARE)
    if group == "Total":
        derived(f"{claim}.dry", summed[level, act])
    elif level == "low":
        chapter.not_recomputable(f"{claim}.dry", note=unprinted)
    else:
        note = "Four times the low-density value, which may itself be the slip."
        derived(f"{claim}.dry", scaled[group, act], note if (group, act) == ("Spring", 3) else "")
chapter.compare_grid(
    "anchovy-table7",
    "table7.{row}.{column}",
    stub="Density and cohort",
    rows={f"{a}.{b}": f"{a.title()}, {b.lower()}" for a, b, _ in bluefish.index},
    columns={f"act{a}.{w}": f"{w.title()}, ACT = {a}" for w in WEIGHTS for a in (3, 2)},
    caption="""The report's Table 7: anchovy eaten by bluefish, in mg/m³ per year. ACT is active
    over basal metabolism; the report prefers 2.""",
)

river = {"power-plants": foregone, "striped-bass": bass_total * KG}
river |= {f"bluefish-{a}-act-{b}": summed[a, b] * KG for b in (2, 3) for a in ("low", "high")}
tenfold = "Table 7 times the river's volume is ten times the value in Table 8."
for cause, dry in river.items():
    note = tenfold if cause == "bluefish-low-act-2" else ""
    # Demand needs the river's volume, whose exponent we read off this table.
    basis = "printed-results" if cause == "power-plants" else "reconstructed"
    derived(f"table8.{cause}.dry", dry, note, basis)
    derived(f"table8.{cause}.wet", dry / DRY_SHARE, note, basis)
chapter.compare_grid(
    "anchovy-table8",
    "table8.{row}.{column}",
    stub="Cause",
    rows={cause: cause for cause in totals.index},
    columns=WEIGHTS,
    caption="The report's Table 8: production foregone and predatory demand, in kg per year.",
)
for table, cells in (("table7", 1), ("table8", 2)):
    differing = (chapter.verdicts(f"{table}.*") == "differs").sum()
    chapter.finding(f"{cells} of the cells in {table} differ.", differing == cells)

# %% [markdown]
# Quadrupling the bluefish should quadruple their demand, and does in all cases but one
# ({numref}`anchovy-table7`). Multiplying by the river's volume gives every row of the report's
# Table 8 but one, which is printed ten times too small ({numref}`anchovy-table8`).

# %%
share = {cause: foregone / demand for cause, demand in river.items()}
derived("share.striped-bass", 100 * share["striped-bass"], basis="reconstructed")
derived(
    "share.bluefish-high",
    100 * share["bluefish-high-act-3"],
    "Table 8's own values give the recomputed share. The printed one overstates the loss.",
    basis="reconstructed",
)
derived("share.bluefish-low", 100 * share["bluefish-low-act-2"], tenfold, basis="reconstructed")
quoted = {"mean": foregone, "least": annual.min(), "greatest": annual.max()}
quoted |= {"striped-bass": bass_total, **{f"bluefish-{a}": summed[a, 2] for a in ("low", "high")}}
for name, dry in quoted.items():
    derived(f"text.{name}.dry", dry)
    derived(f"text.{name}.wet", dry / DRY_SHARE)
cmr = {}
for level, rate in RATES.items():
    exposed = pd.DataFrame({"rate": [rate], "days": EXPOSURE})
    cmr[level] = rs.conditional_mortality(exposed, rate="rate", duration="days")
    derived(f"cmr.{level}", cmr[level])
chapter.compare(
    "anchovy-claims", "share.*", "cmr.*", "text.*", caption="Numbers in the report's text."
)
chapter.not_recomputable("ibm.*", note="The model is cited, but not printed.")
chapter.not_recomputable(
    "ibm.entrained-share.total",
    note="The model is not printed. The value is as transcribed, and may be a misread '<1%'.",
)
chapter.not_recomputable("input.*", note="An assumption of the report.")
chapter.compare(
    "anchovy-unprinted",
    "ibm.*",
    "input.*",
    caption="Results of the individual-based model, and the report's assumptions.",
)
chapter.finding(
    "Both bluefish shares are printed too high.",
    100 * share["bluefish-low-act-2"] < chapter.printed("share.bluefish-low")
    and 100 * share["bluefish-high-act-3"] < chapter.printed("share.bluefish-high"),
)
chapter.finding("The mortality rates match.", (chapter.verdicts("cmr.*") == "reproduced").all())
chapter.glue(
    foregone=f"{foregone:,.0f}",
    bass_share=f"{share['striped-bass']:.2%}",
    low_share=f"{share['bluefish-low-act-2']:.2%}",
    high_share=f"{share['bluefish-high-act-3']:.2%}",
    low_demand=f"{river['bluefish-low-act-2']:,.0f}",
    cmr=listed(cmr.values(), ".0%"),
)

# %% [markdown]
# Production foregone is {eval}`glued.bass_share` of striped bass demand, which rounds to print. It is
# {eval}`glued.high_share` to {eval}`glued.low_share` of bluefish demand, not 0.3% to 7%, so both
# slips overstate the plants' effect. The conditional mortality rates reproduce
# ({numref}`anchovy-claims`). Nothing else in part 2 can be recomputed
# ({numref}`anchovy-unprinted`).
#
# ## How far it holds
#
# ### The two parts differ in scale

# %%
demand = river["striped-bass"] + river["bluefish-low-act-2"]
production = to_come.iloc[0] / BOX * KG
missing = chapter.printed("ibm.late-loss.low") / 100 * chapter.printed("ibm.standing.baseline") * KG
chapter.finding("The worst year is under 1% of demand.", annual.max() / demand < 0.01)
chapter.finding("Part 2's mildest loss is over ten times part 1's.", missing > 10 * foregone)
chapter.glue(
    both_share=f"{foregone / demand:.2%}",
    year_shares=f"{annual.min() / demand:.2%} to {annual.max() / demand:.2%}",
    margin=f"{0.1 * demand / foregone:.0f}",
    production=f"{production / 1e6:.1f}",
    production_share=f"{foregone / production:.2%}",
    missing=f"{round(missing, -3):,.0f}",
    scale=f"{missing / foregone:.0f}",
)

# %% [markdown]
# Against both predators together, with bluefish at low density and ACT = 2, the loss is
# {eval}`glued.both_share` of demand ({eval}`glued.year_shares` by year). The ratio would have to be
# {eval}`glued.margin` times larger to reach a tenth. Taking every juvenile at Table 3's greatest
# production would raise their part of it only {eval}`glued.juvenile_most`-fold. Gear efficiency is
# less secure: the yolk-sac catch is multiplied by {eval}`glued.yolk_sac`, a factor calculated to make
# the survey agree with the model. The report suggests that these larvae pass through the nets.
#
# The larger doubt is one of scale. The loss comes from river surveys, but demand is a modelled
# density applied to the whole river. The report states that assumption, but also places young
# anchovy in the lower estuary. Applied in the same way, Table 3's cohort produces {eval}`glued.production`
# million kg, of which the loss is {eval}`glued.production_share`. Yet part 2 explores mortalities
# of {eval}`glued.cmr`. The mildest case shown lowers peak biomass by about {eval}`glued.missing` kg,
# {eval}`glued.scale` times the yearly production foregone. Either real entrainment is far below
# all three cases, or the model's densities are far above the river-wide average, or the surveys
# miss most of the fish. The first is possible, since the cases are illustrations. The third would make
# the shares of demand too small, as would the second if it holds for the predators too. The appendix
# prints no observed entrainment rate with which to decide.
#
# ### A cohort model without compensation
#
# This model is ours. It is a comparison, not a reproduction, and none of it enters the ledger.
# It assumes that:
#
# - hatching follows a normal curve about day {eval}`glued.spawning_peak` of the year, with a
#   standard deviation of {eval}`glued.spawning_sd` days;
# - Table 3 is one year's cohort. Eggs are left out. Fish first feed at 2 days, are 3 mm long at
#   3 days, and grow steadily to 39 mm at {eval}`glued.days_to_39_mm` days;
# - weight is a power of length, fitted to the gains that Table 3 implies from 15 mm, and is
#   constant before 3 mm;
# - past 39 mm the table's last mortality holds, with a steady gain that yields its last production;
# - entrainment acts from hatching, all natural deaths are predation, and neither growth nor
#   survival responds to density.

# %%
baseline = anchovy_season(0, exposure=EXPOSURE, **SEASON)
runs = {level: anchovy_season(rate, exposure=EXPOSURE, **SEASON) for level, rate in RATES.items()}
losses = {level: 1 - run.standing / baseline.standing for level, run in runs.items()}
late = pd.Series({level: chapter.printed(f"ibm.late-loss.{level}") / 100 for level in RATES})
LATE_SEPTEMBER, SHOWN = 268, slice(121, 365)

figure, axes = panels(2, 2, height=4.6, sharex=True)
standing, lost, eaten, entrained = np.ravel(axes)
standing.plot(baseline.standing.loc[SHOWN], color="black", label="No entrainment")
eaten.plot(baseline.eaten.loc[SHOWN], color="black")
for i, (level, dashes) in enumerate(zip(RATES, ["--", "-.", ":"], strict=True)):
    run, style = runs[level].loc[SHOWN], {"color": f"C{i}", "linestyle": dashes}
    standing.plot(run.standing, **style, label=f"{RATES[level]:g} per day")
    lost.plot(100 * losses[level].loc[SHOWN], **style)
    eaten.plot(run.eaten, **style)
    entrained.plot(run.entrained, **style)
lost.plot([LATE_SEPTEMBER] * len(late), 100 * late, **PRINTED, label="Printed")
standing.set(title="(a) Standing", ylabel="Biomass (mg/m³)")
lost.set(title="(b) Loss of standing biomass", ylabel="Loss (%)", ylim=(0, None))
eaten.set(title="(c) Eaten", ylabel="Biomass (mg/m³ per day)")
entrained.set(title="(d) Entrained", ylabel="Biomass (mg/m³ per day)")
entrained.set_xticks([121, 182, 244, 305], ["1 May", "1 Jul", "1 Sep", "1 Nov"])
figure.legend(loc="outside upper center", ncols=5)
chapter.figure(
    "anchovy-season",
    figure,
    caption="""Simulated data from our comparison model. Without compensation the loss (b) climbs
    to the conditional mortality rate, well above the report's late-September values.""",
    alt="""Standing and eaten biomass peak in September and are lower with more entrainment.
    Losses level off at about twice the printed points or more. Entrained biomass is small.""",
)

m = pd.Series(cmr)
ours = pd.Series({level: loss[LATE_SEPTEMBER] for level, loss in losses.items()})
greatest = pd.Series(
    {level: chapter.printed(f"ibm.greatest-loss.{level}") / 100 for level in RATES}
)
gain, offset = (1 - late) / (1 - ours) - 1, 1 - np.log1p(-late) / np.log1p(-ours)
implied = {
    "Conditional mortality": m,
    "Greatest loss, report": greatest,
    "Late-September loss, report": late,
    "Late-September loss, our model": ours,
    "Extra biomass needed to match the report": gain,
    "Share of the loss offset, on a log scale": offset,
}
chapter.table(
    "anchovy-compensation",
    pd.DataFrame(implied)
    .T.rename(columns=lambda k: f"{RATES[k]:g} per day")
    .rename_axis("Quantity"),
    formats=".0%",
    caption="The compensation that the report's results imply. Our model's rows are simulated.",
)

# %%
changes = {"spawning_peak": (167, 213), "spawning_sd": (15, 35), "days_to_39_mm": (55, 90)}
varied, peaks = [], []
for season in (SEASON | {name: value} for name, values in changes.items() for value in values):
    none, most = (anchovy_season(z, exposure=EXPOSURE, **season) for z in (0, RATES["high"]))
    varied.append(1 - (most.standing / none.standing)[LATE_SEPTEMBER])
    peaks.append(most.entrained.max())
high_run = runs["high"]
chapter.finding("No timing gives the report's recovery.", min(varied) > 2 * late["high"])
chapter.finding("Our consumption peaks after mid-August.", baseline.eaten.idxmax() > 227)
chapter.finding("Our model entrains more.", min(peaks) > 2 * chapter.printed("ibm.entrained.high"))
chapter.finding("Two printed losses exceed the mortality.", (greatest > m).tolist() == [1, 1, 0])
chapter.finding(
    "Predators lose several times the biomass entrained.",
    (baseline.eaten - high_run.eaten).sum() > 3 * high_run.entrained.sum(),
)
chapter.glue(
    peak=f"{baseline.standing.max():.0f}",
    peak_eaten=f"{baseline.eaten.max():.0f}",
    peak_entrained=f"{high_run.entrained.max():.1f}",
    ours=listed(ours, ".0%"),
    late=listed(late, ".0%"),
    gain=listed(gain, ".0%"),
    offset=f"{offset.min():.0%} to {offset.max():.0%}",
    varied=f"{min(varied):.0%} to {max(varied):.0%}",
    eaten_loss=f"{1 - high_run.eaten.sum() / baseline.eaten.sum():.0%}",
    multiple=f"{(baseline.eaten - high_run.eaten).sum() / high_run.entrained.sum():.0f}",
)

# %% [markdown]
# Without entrainment our biomass peaks at {eval}`glued.peak` mg/m³ and the amount eaten at
# {eval}`glued.peak_eaten` per day ({numref}`anchovy-season`), against the report's 500 and 20. The
# sizes are alike, but the report's consumption peaks in late July, well before ours. At the highest
# rate we entrain up to {eval}`glued.peak_entrained` mg/m³ per day against its 0.24, which suggests that its
# exposed fish are fewer or lighter than ours.
#
# By late September we lose {eval}`glued.ours` of the biomass, where the report loses
# {eval}`glued.late`. To close the gap the survivors must yield {eval}`glued.gain` more, by growing
# faster or dying less. That offsets {eval}`glued.offset` of the loss on a log scale
# ({numref}`anchovy-compensation`). Our timing matters little. Moving peak hatching from mid-June to
# 1 August, its spread from 15 to 35 days, or the age at 39 mm from 55 to 90 days leaves the highest
# loss at {eval}`glued.varied`. Such compensation is possible, but it is a property of a model based
# mainly on Chesapeake Bay, and the appendix offers no Hudson data to test it.
#
# The weight entrained is small in both models, but it is a poor measure of the effect. At the
# highest rate our predators lose {eval}`glued.eaten_loss` of their year's anchovy,
# {eval}`glued.multiple` times the weight entrained, because the fish die before they have grown.
# The report finds daily consumption only about 10% lower, on average, at its two higher rates.
#
# ## Problems and limits

# %%
chapter.glue(
    spring=f"{scaled['Spring', 3]:.1f}",
    spring_low=f"{high.dry['Spring', 3] / 4:.1f}",
    mean_wet=f"{years.dry['Mean'] / DRY_SHARE:,.0f}",
    greatest=f"{annual.max():,.0f}",
    cmr_lower=listed(m.iloc[:2], ".0%"),
)
chapter.finding(
    "Only the low-density spring cohort eats less at the higher activity.",
    cohorts.dry.unstack().pipe(lambda d: d.index[d[3] < d[2]].tolist()) == [("low", "Spring")],
)

# %% [markdown] tags=["errata"]
# 1. **Table 8's bluefish demand at low density and ACT = 2 is ten times too small.** Table 7 gives
#    {eval}`glued.low_demand` kg, not 31,620. The wet weight and the text's 7% carry the same slip,
#    so it is not damage in the scan.
# 2. **As transcribed, the text's 0.3% of bluefish demand does not follow from Table 8.** The table
#    gives {eval}`glued.high_share`, so a digit may have been lost in typing or in the scan.
# 3. **Table 7's spring cohort at ACT = 3 does not scale with density.** Four times 87.4 is
#    {eval}`glued.spring`, not 501.2. The 87.4 is the likelier slip: it is the only case in which
#    more active fish eat less, and {eval}`glued.spring_low` would fit. Table 7's total and Table 8 carry
#    it forward, but no quoted share depends on it.
# 4. **The text gives the 1991 loss as 4,461 kg, and Table 4 as 4,661.** Each has its own matching
#    wet weight. The printed mean needs {eval}`glued.greatest`. The same sentence, as transcribed,
#    gives the 1996 wet weight in mg rather than kg.
# 5. **Table 8, as transcribed, gives the wet production foregone as 8,846 kg.** Table 4 and the text have
#    {eval}`glued.mean_wet`, which is four times the dry weight. The gap is small enough for the ledger
#    to count the cell as reproduced.

# %% [markdown]
# The report's greatest losses at the two lower rates, about 18% and 40%, exceed the whole
# conditional mortality, {eval}`glued.cmr_lower`. Direct deaths alone cannot do that. Chance or
# feedback in the simulation must add to them, and with one run shown for each rate the
# late-September losses may be as uncertain. The text available to us lacks the six figures and the
# tables of runs and stage durations. It also detaches the exponent from the river's volume. We took
# the one that fits Table 8, so results that need the volume have the basis *reconstructed*.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that entrainment costs {eval}`glued.foregone` kg (dry) of bay anchovy
# production per year, a small fraction of what predators eat, and generally lowers biomass by much
# less than the conditional mortality rate. **Most of its arithmetic reproduces, and its two main
# slips, as transcribed, overstate the plants' share; but neither conclusion can be verified from
# what is printed.** The loss is {eval}`glued.bass_share` of striped bass demand and
# {eval}`glued.high_share` to {eval}`glued.low_share` of bluefish demand (printed as 0.3% to 7%).
# Those shares need modelled densities to hold over the whole river. The simulated late-September
# biomass losses of {eval}`glued.late` imply strong compensation, in a model that the report cites
# and we have not seen. Without compensation, our comparison model loses {eval}`glued.ours`.
