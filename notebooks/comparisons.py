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
# # The studies against each other

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special

import riverstock as rs
from riverstock.models import HudsonShadEquilibrium, gillnet_weights
from riverstock.report import PRINTED, REFERENCE, Chapter, panels

chapter = Chapter()
glued = chapter.glued

# %% tags=["assumptions"]
M_1984, Z_2005 = 0.05, 0.22  # shortnose sturgeon, per year, as each report uses it
Z_RANGE = (0.08, 0.30)  # as in the chapter on shortnose recruitment
FLOOR = 0.5  # the least spawning potential that the 1984 report wants kept
SHAD_WEIGHT = 3.67  # lb, as in the chapter on coastal shad yield
SHAD_M, SHAD_M_IMMATURE = {"female": 0.54, "male": 0.81}, 0.3
COMPENSATION = {"low": 0.5, "moderate": 0.2, "high": 0.01}  # the 2000 report's b
ENTRAINMENT = 0.33  # the highest rate that the 2000 report names
BASS_M, BASS_M_YOUNG, RELEASE_DEATHS = 0.15, 1.12, 0.08  # as printed
LENGTH_CV = 0.1  # of striped bass at age; our assumption

# %% [markdown]
# ## Shortnose sturgeon: 1984 with the data of 2005

# %%
hudson = rs.load("shortnose-yield", "life_history").query("river == 'Hudson'")
policies = rs.load("shortnose-yield", "harvest").query("river == 'Hudson' and policy == 'F0.1'")
printed_f01 = policies.set_index("tc").f
EARLY, LATE = printed_f01.index
ENDINGS = {"plus group": True, "truncated": False}

fish = rs.load("shortnose-recovery", "fish").query("species == 'shortnose'")
fish = fish.assign(age=fish.age + (fish.event == 1), paired=fish.event.isin([2, 3]))
growth = rs.fit_growth(
    fish.groupby("age").weight.mean().loc[5:23].reset_index(),
    age="age",
    size="weight",
    model="von_bertalanffy_weight",
    fixed={"b": rs.fit_length_weight(fish, length="total_length", weight="weight").params["b"]},
)
old, new = hudson.weight.to_numpy(), np.asarray(growth.predict(hudson.age))


def sturgeon(weight, m, tc, plus_group):
    table = hudson.assign(weight=weight, caught=hudson.age >= tc, spawning=hudson.mature / 100)
    columns = {"age": "age", "weight": "weight", "selectivity": "caught", "maturity": "spawning"}
    return rs.per_recruit(table, **columns, m=m, plus_group=plus_group)


def span(values, spec):
    low, high = (f"{extreme(np.asarray(values)):{spec}}" for extreme in (np.min, np.max))
    return low if low == high else f"{low} to {high}"


changes = {
    "1984": (old, M_1984),
    "2005 growth": (new, M_1984),
    "2005 mortality": (old, Z_2005),
    "Both": (new, Z_2005),
}
rows = []
for ending, plus_group in ENDINGS.items():
    for name, (weight, m) in changes.items():
        early, late = (sturgeon(weight, m, tc, plus_group) for tc in (EARLY, LATE))
        best = hudson.age.iloc[np.argmax(weight * np.exp(-m * hudson.age))]
        points = [x for stock in (early, late) for x in (stock.f01, float(stock.spr(stock.f01)))]
        rows.append([ending.capitalize(), name, best, *points])
redone = pd.DataFrame(rows, columns=["ending", "inputs", "best", "f", "spr", "f_late", "spr_late"])
by_age = [f"{what}, age {tc}" for tc in (EARLY, LATE) for what in ("$F_{0.1}$", "Potential")]
chapter.table(
    "compare-shortnose",
    redone.set_axis(["Ending", "Inputs", "Best age", *by_age], axis=1),
    formats=dict(zip(by_age, [".3f", ".0%"] * 2, strict=True)),
    caption=f"""Hudson shortnose sturgeon: $F_{{0.1}}$ (per year) and the spawning potential that it
    leaves, with fishing from age {EARLY} or {LATE}. The 1984 report printed rates of
    {printed_f01[EARLY]:g} and {printed_f01[LATE]:g}, and a best age at first capture of {LATE}.""",
)
rates = redone.pivot(index="ending", columns="inputs", values="f")
factor = rates.div(rates["1984"], axis=0)
both = redone[redone.inputs == "Both"]
chapter.finding(
    "Mortality outweighs growth.", (factor["2005 mortality"] > 2 * factor["2005 growth"]).all()
)
chapter.finding("At the 2005 Z the ending hardly matters.", both.f.max() / both.f.min() < 1.05)
chapter.finding(
    "On the 1984 inputs the best age is not the printed one.",
    (redone.best[redone.inputs == "1984"] != LATE).all(),
)
chapter.finding("From half maturity no row keeps the floor.", (redone.spr < FLOOR).all())
chapter.glue(
    m_1984=f"{M_1984:g}",
    z_2005=f"{Z_2005:g}",
    early=f"{EARLY}",
    late=f"{LATE}",
    floor=f"{FLOOR:.0%}",
    heavier=f"{(new / old)[EARLY - 1] - 1:.0%}",
    growth_effect=span(factor["2005 growth"] - 1, ".0%"),
    mortality_effect=span(factor["2005 mortality"], ".1f"),
    f01_then=span(rates["1984"], ".3f"),
    f01_now=span(rates["Both"], ".2f"),
    best_now=span(both.best, "d"),
)

# %% [markdown]
# {cite:t}`boreman1984` assumed a natural mortality $M$ of {eval}`glued.m_1984` per year.
# {cite:t}`secor2005` estimated a total mortality $Z$ of {eval}`glued.z_2005`, which we take as $M$
# because the species was protected. For their growth we use our refit of their weight curve
# ({doc}`shortnose-growth`), which makes a fish of age {eval}`glued.early` heavier by
# {eval}`glued.heavier`. The model is that of {doc}`shortnose-yield`, with the 1984 maturity throughout,
# and ends at the last tabulated age either with a plus group or truncated.
# *Spawning potential* is spawning biomass per recruit as a share of its unfished value.
#
# Mortality matters far more than growth ({numref}`compare-shortnose`). With fishing from age
# {eval}`glued.early`, when half the females are mature, the new growth raises $F_{0.1}$ by
# {eval}`glued.growth_effect`. The new mortality multiplies it by {eval}`glued.mortality_effect`.
# Together they give {eval}`glued.f01_now` per year, and a best age at first capture of
# {eval}`glued.best_now`, before most females have spawned. So few fish then reach the last age that
# the plus group, which is decisive in 1984, hardly matters. On the 1984 inputs our best age is not
# the printed {eval}`glued.late`, which is only a local maximum ({doc}`shortnose-yield`).


# %%
def slope(catch, ages):
    data = catch.rename("catch").rename_axis("age").reset_index()
    return rs.fit_catch_curve(
        data, age="age", catch="catch", ages=ages, method="regression"
    ).params["z"]


adjusted = rs.load("shortnose-recovery", "catch_at_age").set_index("age").adjusted
raised = fish.assign(raised=gillnet_weights(fish, width=50, floor=0.1)).groupby("age").raised.sum()
z_select, z_older = slope(raised.rename(index=int), (7, 23)), slope(adjusted, (13, 23))
mortalities = np.unique(np.r_[np.linspace(M_1984, z_older, 18), Z_RANGE])
sweep = pd.DataFrame(
    [
        (tc, ending, m, stock.f01, float(stock.spr(stock.f01)), float(stock.spr(printed_f01[tc])))
        for tc in (EARLY, LATE)
        for ending, plus_group in ENDINGS.items()
        for m in mortalities
        for stock in [sturgeon(new, m, tc, plus_group)]
    ],
    columns=["tc", "ending", "m", "f01", "spr", "at_printed"],
)
figure, axes = panels(1, 3, height=2.5, sharex=True)
for (tc, ending), line in sweep.groupby(["tc", "ending"]):
    axes[0].plot(line.m, line.f01, label=f"Age {tc}, {ending}")
    axes[1].plot(line.m, 100 * line.spr)
    axes[2].plot(line.m, 100 * line.at_printed)
for ax, title in zip(
    axes, ["(a) $F_{0.1}$", "(b) Left at $F_{0.1}$", "(c) Left at the 1984 rates"], strict=True
):
    ax.axvspan(*Z_RANGE, color="0.92", zorder=0)
    ax.axvline(Z_2005, **REFERENCE)
    ax.set_title(title)
axes[0].set(ylabel="Per year", ylim=(0, None))
for ax in axes[1:]:
    ax.axhline(100 * FLOOR, **REFERENCE)
    ax.set(ylabel="Spawning potential (%)", ylim=(0, 100))
figure.supxlabel("Natural mortality, $M$ (per year)")
figure.legend(loc="outside upper center", ncols=4, columnspacing=1)
chapter.figure(
    "compare-mortality",
    figure,
    caption="""Doubt about mortality, carried through with the 2005 growth. The band is our range for
    $Z$, the upright line the 2005 estimate, and the level line the 1984 report's floor. The rate
    moves much more than the spawning potential that it leaves.""",
    alt="""F0.1 rises steeply with natural mortality. From age 10 it leaves under half of the spawning
    potential until mortality nears 0.3. The 1984 rates leave more than half across the band.""",
)
plausible = sweep[sweep.m.between(*Z_RANGE)]
young = plausible[plausible.tc == EARLY]
hidden = [float(sturgeon(new, M_1984, 7, plus).spr(Z_2005 - M_1984)) for plus in ENDINGS.values()]
chapter.finding(
    "The 1984 rates keep the floor across the range.", (plausible.at_printed > FLOOR).all()
)
chapter.finding(
    "F0.1 reaches the floor only near the top.", young.m[young.spr > FLOOR].min() > 0.25
)
chapter.finding(
    "On the 1984 inputs, with a plus group, the 1984 rates miss the floor.",
    all(sturgeon(old, M_1984, tc, True).spr(rate) < FLOOR for tc, rate in printed_f01.items()),
)
chapter.finding("Hidden deaths would break the floor.", max(hidden) < FLOOR)
chapter.glue(
    z_range=span(Z_RANGE, ".2f"),
    z_select=f"{z_select:.2f}",
    z_older=f"{z_older:.2f}",
    f01_range=span(young.f01, ".2f"),
    spr_range=span(young.spr, ".0%"),
    at_printed=span(plausible.at_printed, ".0%"),
    hidden=span(hidden, ".0%"),
)

# %% [markdown]
# That $Z$ is doubtful ({doc}`shortnose-recruitment`). The slope is {eval}`glued.z_select` with our
# adjustment for the nets, and {eval}`glued.z_older` from age 13 alone. Under-ageing would inflate it,
# and one age sample cannot tell it from a trend in recruitment. Over that chapter's range of
# {eval}`glued.z_range`, $F_{0.1}$ from age {eval}`glued.early` is {eval}`glued.f01_range`
# ({numref}`compare-mortality`). It leaves {eval}`glued.spr_range`, and reaches the 1984 report's floor of
# {eval}`glued.floor` only near the top of the range. The *printed* 1984 rates leave
# {eval}`glued.at_printed`, and so keep a floor that they miss on the 1984 inputs with a plus group.
#
# All this supposes that the deaths are natural. If $M$ is {eval}`glued.m_1984` and the rest of $Z$ is
# bycatch or other harm from age 7, where the catch curve starts, the stock was already down to
# {eval}`glued.hidden` of its spawning potential. The same $Z$ can argue for more fishing or for none.
#
# ## Hudson shad: 1988 against 2000

# %%
life = rs.load("hudson-shad", "life_history").query("age <= 13")
estimates = rs.load("hudson-shad", "estimates").set_index("year")
printed = rs.load("coastal-shad", "reference_points").set_index("river").loc["Hudson"]
shepherd = rs.load("coastal-shad", "shepherd_fits").set_index("river").loc["Hudson"]
shad = HudsonShadEquilibrium(life, m=SHAD_M, m_immature=SHAD_M_IMMATURE)
f = np.linspace(0, 8, 4001)


def spawners(measure, f, m=SHAD_M):
    """Lifetime spawners of both sexes per age-1 recruit, by counting each sex in turn as eggs."""
    total = 0
    for sex, rows in life.assign(fecundity=measure).groupby("sex"):
        alike = pd.concat([rows.assign(sex=name) for name in m])
        model = HudsonShadEquilibrium(alike, m=dict.fromkeys(m, m[sex]), m_immature=SHAD_M_IMMATURE)
        total = total + model.eggs_per_recruit(f)
    return total


maturing = spawners(1.0, 0.0, m=dict.fromkeys(SHAD_M, np.inf))  # first-time spawners, unfished
biomass, landed = spawners(life.weight, f) / maturing, shad.yield_per_recruit(f) / maturing
common_f = np.log1p(landed / biomass)
shad_spr = shad.eggs_per_recruit(f) / shad.eggs_per_recruit(0.0)
full_f = (estimates.ocean_f + estimates.gill_f).mean()

classes = estimates.loc[1974:1994]
age_1 = 2 * classes.female_yoy * np.exp(-SHAD_M_IMMATURE)
eggs = 1000 * classes.eggs  # thousands, as fecundity is


def misfit(millions, b=COMPENSATION["high"]):
    r0 = 1e6 * millions
    return (
        np.log(age_1 * (b * r0 * shad.eggs_per_recruit(0.0) + eggs) / ((1 + b) * r0 * eggs)) ** 2
    ).sum()


r0_2000 = 1e6 * optimize.minimize_scalar(misfit, bounds=(0.1, 100)).x * maturing


# %%
def at_peak(ratio, recruits, landed=landed, rate=common_f):
    best = np.argmax(recruits * landed)
    return [ratio, recruits[0] / 1e6, rate[best], recruits[best] * landed[best] / 1e6]


def on_1988_curve(biomass):
    return shepherd.k * np.maximum(shepherd.a * biomass - 1, 0) ** (1 / shepherd.beta) / biomass


def on_2000_curve(b, r0=r0_2000, entrainment=0.0):
    return at_peak((1 + b) / b, r0 * shad.recruits(f, b=b, entrainment=entrainment))


once, ratio = SHAD_WEIGHT * np.exp(-f), shepherd.a * biomass[0]
steps = {
    "printed": ("1988, as printed", [np.nan, np.nan, printed.fmsy, printed.msy / 1e6]),
    "once": (
        "1988 curve, one spawning",
        at_peak(shepherd.a * SHAD_WEIGHT, on_1988_curve(once), SHAD_WEIGHT - once, f),
    ),
    "life": ("with the 2000 life history and gear", at_peak(ratio, on_1988_curve(biomass))),
    "shape": (
        "and the 2000 form of curve",
        on_2000_curve(1 / (ratio - 1), on_1988_curve(biomass)[0]),
    ),
    "scale": ("and the 2000 unfished recruits", on_2000_curve(1 / (ratio - 1))),
} | {name: (f"2000, {name} compensation", on_2000_curve(b)) for name, b in COMPENSATION.items()}
ladder = pd.DataFrame(
    [row for _, row in steps.values()], list(steps), ["ratio", "r0", "fmsy", "msy"]
)
headings = [
    "Compensation ratio",
    "Unfished recruits (millions)",
    r"$F^*_\mathrm{msy}$",
    "MSY (million lb)",
]
chapter.table(
    "compare-shad",
    ladder.set_axis(headings, axis=1).set_axis(
        pd.Index([name for name, _ in steps.values()], name="Model")
    ),
    formats=dict(zip(headings, [".1f", ".2f", ".2f", ".2f"], strict=True)),
    caption="""From the 1988 assessment of Hudson shad to that of 2000, a change at a time, with no
    entrainment added. The second row uses the coastwide weight, not one fitted to the Hudson.
    Recruits are first-time spawners. The compensation ratio is recruits per unit of spawn in
    a vanishing stock over that in an unfished one.""",
)
later = ladder.loc[list(COMPENSATION)]
entrained = on_2000_curve(COMPENSATION["moderate"], entrainment=ENTRAINMENT)
series = rs.load("coastal-shad", "stock_recruit").query("river == 'Hudson'").set_index("year")
overlap = (maturing * age_1 / (1000 * series.recruits)).dropna()
chapter.finding(
    "The 1988 rate lies between moderate and high.",
    later.fmsy["moderate"] < printed.fmsy < later.fmsy["high"],
)
chapter.finding("The 1988 MSY exceeds all three.", printed.msy / 1e6 > later.msy.max())
chapter.finding(
    "The 1988 slope lies between low and moderate.",
    later.ratio["low"] < ratio < later.ratio["moderate"],
)
chapter.finding(
    "With the 2000 schedules the 1988 curve comes close to print.",
    np.allclose(*ladder.loc[["life", "printed"], ["fmsy", "msy"]].to_numpy(), rtol=0.1),
)
chapter.finding(
    "On the 1988 curve, fishing at Fmsy raises recruitment.",
    np.interp(ladder.fmsy["life"], common_f, on_1988_curve(biomass)) > on_1988_curve(biomass)[0],
)
chapter.finding(
    "Shape costs more yield than scale.",
    ladder.msy.diff()["shape"] < -abs(ladder.msy.diff()["scale"]),
)
chapter.finding("The 2000 model has more recruits in the shared years.", (overlap > 1).all())
chapter.glue(
    fmsy_1988=f"{printed.fmsy:.2f}",
    msy_1988=f"{printed.msy / 1e6:.1f}",
    recent_1988=f"{printed.f_current:g}",
    full_f=f"{full_f:.2f}",
    common_f=f"{np.interp(1, f, common_f):.2f}",
    fmsy_2000=span(later.fmsy, ".2f"),
    msy_2000=span(later.msy, ".1f"),
    ratio=f"{ratio:.1f}",
    shape=f"{shepherd.beta:.1f}",
    shape_se=f"{shepherd.beta_se:.1f}",
    entrainment=f"{ENTRAINMENT:g}",
    fmsy_entrained=f"{entrained[2]:.2f}",
    msy_entrained=f"{entrained[3]:.2f}",
    overlap=f"{np.exp(np.log(overlap).mean()):.1f}",
    **{f"fmsy_{step}": f"{value:.2f}" for step, value in ladder.fmsy.items()},
    **{f"msy_{step}": f"{value:.2f}" for step, value in ladder.msy.items()},
)

# %% [markdown]
# {cite:t}`gibson1988` gave the Hudson a maximum sustainable yield (MSY) of {eval}`glued.msy_1988`
# million lb at $F$ = {eval}`glued.fmsy_1988`. Their $F$ applies to the whole run. That of
# {cite:t}`deriso2000` applies to the ages that gill nets select best, and most fish feel less. We put
# both on one footing with the catch $Y$ and the surviving spawners $S$, in pounds of both sexes:
#
# $$
# F^* = \ln(1 + Y/S).
# $$ (compare-rate)
#
# This is the 1988 $F$ as we read it in {doc}`coastal-shad-yield`. For 2000, $Y$ includes the ocean catch, immature fish and all, and
# the mean full $F$ of 1974–97, {eval}`glued.full_f`, becomes $F^*$ = {eval}`glued.common_f`.
#
# The three levels of compensation in {doc}`hudson-shad-equilibrium` give an $F^*_\mathrm{msy}$ of
# {eval}`glued.fmsy_2000`, a range so wide that it includes the 1988 rate. Their MSY is
# {eval}`glued.msy_2000` million lb, so only high compensation comes near the 1988 yield.
#
# {numref}`compare-shad` walks from one study to the other. Life history does not explain the gap.
# Given the 2000 schedules, with their repeat spawning and growth, the 1988 curve has a rate of
# {eval}`glued.fmsy_life` and a yield of {eval}`glued.msy_life` million lb. Both are close to print, with
# nothing fitted, which suggests why our one-spawning model falls short in this river. Nor does the
# slope at the origin explain the gap: the compensation ratio of {eval}`glued.ratio` lies between the low and
# moderate cases of 2000.
#
# The gap opens with the form of the curve. The 1988 curve is a dome, so thinning the spawners
# raises recruitment. The 2000 curve, a Beverton–Holt on eggs, cannot do that. With the same ratio and
# unfished recruits it gives {eval}`glued.fmsy_shape` per year and {eval}`glued.msy_shape` million lb.
# Changing to the 2000 number of recruits makes that {eval}`glued.msy_scale`. The dome is weakly supported: its
# shape parameter is {eval}`glued.shape` with a standard error of {eval}`glued.shape_se`, and 1 means no dome.
#
# The steps depend on their order, and the studies disagree on abundance too. For the year classes of
# 1974–80, which both cover, the 2000 estimates imply about {eval}`glued.overlap` times the recruits
# of 1988, so the higher 1988 yield does not come from counting more fish in those years. Entrainment
# widens the gap: at {eval}`glued.entrainment`, the moderate case falls to
# {eval}`glued.fmsy_entrained` and {eval}`glued.msy_entrained` million lb.
#
# ## Three species on one scale

# %%
bass_life = rs.load("striped-bass", "life_history").query("age >= 1").astype(float)
ocean = rs.load("striped-bass", "ocean_fishery").set_index("year")
model_1 = rs.load("striped-bass", "estimates").query("model == 1").set_index("row")["value"]


def bass(limit):
    legal = special.ndtr((1 - limit / bass_life.length) / LENGTH_CV).fillna(0)
    table = bass_life.assign(
        killed=bass_life.vulnerability * (legal + RELEASE_DEATHS * (1 - legal)),
        spawning=bass_life.mature / 100,
        m=np.where(bass_life.age <= 2, BASS_M_YOUNG, BASS_M),
    )
    columns = {"age": "age", "weight": "fecundity", "selectivity": "killed", "maturity": "spawning"}
    return rs.per_recruit(table, **columns, m="m", plus_group=True)


def as_full_f(rate):
    return full_f * np.interp(rate, common_f, f)


THEN, NOW = 1980, 1995
limits = {year: f"{ocean.size_limit[year]:g}-inch limit" for year in (THEN, NOW)}
stocks = {  # a curve of spawning potential, and the rates to mark on it
    "Sturgeon, 1984 inputs": (
        sturgeon(old, M_1984, EARLY, True).spr,
        {"1984 $F_{0.1}$": printed_f01[EARLY]},
    ),
    "Sturgeon, 2005 inputs": (
        sturgeon(new, Z_2005, EARLY, True).spr,
        {"1984 $F_{0.1}$": printed_f01[EARLY]},
    ),
    "Shad": (
        lambda rate: np.interp(rate, full_f * f, shad_spr),
        {
            "Mean of 1974–97": full_f,
            "1988 recent $F$": as_full_f(printed.f_current),
            r"1988 $F_\mathrm{msy}$": as_full_f(printed.fmsy),
        },
    ),
    f"Bass, {limits[THEN]}": (
        bass(ocean.size_limit[THEN]).spr,
        {f"Estimate for {THEN}": ocean.f[THEN] + model_1["f-1954-1984"]},
    ),
    f"Bass, {limits[NOW]}": (
        bass(ocean.size_limit[NOW]).spr,
        {f"Estimate for {NOW}": ocean.f[NOW] + model_1["f-after-1988"]},
    ),
}
grid = np.linspace(0, 1, 501)
marks = pd.DataFrame(
    [
        (
            name,
            label,
            rate,
            float(spr(rate)),
            optimize.brentq(lambda x, spr=spr: spr(x) - FLOOR, 0, 2),
        )
        for name, (spr, marked) in stocks.items()
        for label, rate in marked.items()
    ],
    index=pd.Index(list("ABCDEFG"), name="Point"),
    columns=["stock", "rate", "f", "spr", "half"],
)
figure, ax = panels(height=2.6)
for name, (spr, _) in stocks.items():
    ax.plot(grid, 100 * spr(grid), label=name)
ax.lines[-1].set(color="0.2", linewidth=1)
ax.plot(marks.f, 100 * marks.spr, **PRINTED, label="A report's rate")
for point in marks.itertuples():
    ax.annotate(point.Index, (point.f, 100 * point.spr), (4, 3), textcoords="offset points")
ax.set(
    xlabel="Fully selected fishing mortality (per year)",
    ylabel="Spawning potential (%)",
    xlim=(0, 1),
    ylim=(0, 100),
)
figure.legend(loc="outside right center")
chapter.figure(
    "compare-potential",
    figure,
    caption="""Spawning potential of three Hudson stocks, with the reports' rates marked by letter. The
    same rate costs sturgeon on the 1984 inputs, and bass under the lower size limit, far more than shad.""",
    alt="""Five falling curves of spawning potential against fishing mortality, with seven marked rates.
    The lowest mark is striped bass in 1980, at a few percent.""",
)

# %%
headings = ["Stock", "Rate", "Full $F$", "Spawning potential", f"$F$ that leaves {FLOOR:.0%}"]
chapter.table(
    "compare-rates",
    marks.set_axis(headings, axis=1),
    formats=dict(zip(headings[2:], [".3f", ".0%", ".2f"], strict=True)),
    caption=f"""Each report's reference or estimated rate (per year), and what it would leave if held
    for a lifetime. Sturgeon are fished from age {EARLY}, with a plus group. The 1988 shad rates are
    converted from $F^*$.""",
)
chapter.finding("Bass in 1980 were fished hardest.", marks.spr.idxmin() == "F")
chapter.finding(
    "The size limit did more than the rate.",
    bass(ocean.size_limit[NOW]).spr(marks.f["F"])
    > 2 * bass(ocean.size_limit[THEN]).spr(marks.f["G"]),
)
chapter.finding("Shad bear the most F.", marks.stock[marks.half.idxmax()] == "Shad")
chapter.finding(
    "The 1988 Fmsy leaves less than the sturgeon's F0.1.", marks.spr["E"] < marks.spr["A"]
)
chapter.glue(
    **{f"left_{point.lower()}": f"{share:.0%}" for point, share in marks.spr.items()},
    half_sturgeon=f"{marks.half['A']:.2f}",
    half_shad=f"{marks.half['C']:.2f}",
    shad_m=f"{SHAD_M['female']:g} for females and {SHAD_M['male']:g} for males",
    bass_m=f"{BASS_M:g}",
    length_cv=f"{LENGTH_CV:g}",
    bass_then=f"{marks.f['F']:.2f}",
    bass_now=f"{marks.f['G']:.2f}",
)

# %% [markdown]
# A fishing rate means little across species; the spawning potential that it leaves means more
# ({numref}`compare-potential`). We count biomass for sturgeon, and eggs for shad and striped bass.
# Shad follow the 2000 model, with an adult $M$ of {eval}`glued.shad_m`.
# Bass follow the survival equation of {doc}`striped-bass-assessment`, with
# an $M$ of {eval}`glued.bass_m` from age 3 and its assumed CV of length of {eval}`glued.length_cv`, but no river catch or power plants. Their rate is the
# tabulated ocean $F$ plus the additional $F$ printed for Model 1 {cite:p}`deis1999bass`.
#
# Halving the spawning potential takes an $F$ of {eval}`glued.half_sturgeon` in the sturgeon of 1984 and
# {eval}`glued.half_shad` in shad ({numref}`compare-rates`). The sturgeon's $F_{0.1}$ leaves
# {eval}`glued.left_a` on the 1984 inputs and {eval}`glued.left_b` on those of 2005. Mean fishing would leave shad
# {eval}`glued.left_c`, and the 1988 $F_\mathrm{msy}$ would leave {eval}`glued.left_e`. Bass were fished
# hardest: the fishery of 1980 would leave {eval}`glued.left_f`, and that of 1995 would leave {eval}`glued.left_g`. Their
# full $F$ only fell from {eval}`glued.bass_then` to {eval}`glued.bass_now`, so the gain came from the
# size limit.
#
# ## Limits
#
# The comparisons are ours, not the authors', and none enters the ledger. Every result is an
# equilibrium, and none is advice for today. Equal spawning potential is not equal safety, since the
# share that a stock needs depends on its compensation. The faster growth of 2005 may reflect how
# spines were read; if real, it would probably bring earlier maturity. The 1988 shad curve rests on
# years back to 1915 that are not all printed, and its life history is our assumption; the scale of
# the 2000 yields is our reconstruction. Our refit does not reproduce the state of the bass stock,
# so its printed rates are taken on trust. We leave out Atlantic sturgeon, for which the book has no
# schedule of growth and maturity.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# **Where a stock was studied twice, the answers differ mainly through one weakly known input:
# mortality for sturgeon, and the stock-recruit curve for shad.** With fishing from age
# {eval}`glued.early`, the 2005 growth and mortality raise the shortnose sturgeon's $F_{0.1}$ to
# {eval}`glued.f01_now` per year, against {eval}`glued.f01_then` on the 1984 inputs, but doubt about
# $Z$ allows {eval}`glued.f01_range`. The printed 1984 rates are cautious if those deaths are
# natural. The 1988 $F_\mathrm{msy}$ for Hudson shad lies within the wide range of the 2000 model,
# but its MSY of {eval}`glued.msy_1988` million lb, against {eval}`glued.msy_2000`, leans on a dome
# in recruitment that the later model excludes. On one scale, mean fishing in 1974–97 would leave
# shad {eval}`glued.left_c` of their spawning potential, and the fishery of 1995 would leave striped
# bass {eval}`glued.left_g`.
