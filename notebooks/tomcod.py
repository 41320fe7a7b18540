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
# # Atlantic tomcod: power-plant entrainment

# %% [markdown]
# ## Data and method
#
# {cite:t}`hilborn1999` asked what a steady loss of eggs and larvae to the cooling water of the
# Bowline Point, Indian Point and Roseton plants does to the Hudson River's Atlantic tomcod
# (*Microgadus tomcod*). With too short a series for a projection, they compared two equilibria,
# with and without the plants. The text available to us is marked as a draft.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import riverstock as rs
from riverstock.models import simulate_tomcod_steepness
from riverstock.report import PRINTED, RECOMPUTED, REFERENCE, Chapter, panels

chapter = Chapter("tomcod")
glued = chapter.glued
life = rs.load("tomcod", "life_history")
classes = rs.load("tomcod", "year_classes").set_index("year_class")
printed_ratios = rs.load("tomcod", "egg_production")

# %% tags=["assumptions"]
M = 1.1  # natural mortality from age 1 to age 2, per year (the report's Table 1)
SHARE_FEMALE = 0.5
STEEPNESS = 1.7  # the report's estimate
ENTRAINMENT = 0.22  # the report's mean for 1974-97
SERIES, SEED = 20_000, 1999  # for the simulation

# %%
chapter.table(
    "tomcod-data",
    classes.rename_axis("Year class").set_axis(
        ["Eggs (billions)", "Juvenile index", "Age 1 (millions)", "Age 2 (millions)"], axis=1
    ),
    formats="g",
    caption="""The report's Table 2. Each row follows one year class from the eggs
    that produced it. Small and large egg depositions alternate.""",
)
printed_h = chapter.printed("steepness")
eggs_per_fish = (SHARE_FEMALE * life.mature / 100 * life.fecundity).to_numpy()
eggs_by_age = eggs_per_fish * [1, np.exp(-M)]
phi = eggs_by_age.sum() / 1000  # billions of eggs per million recruits
chapter.glue(
    assumed_m=f"{M:g}",
    female=f"{SHARE_FEMALE:.0%}",
    phi=f"{eggs_by_age.sum():,.0f}",
    h=f"{STEEPNESS:g}",
    printed_h=f"{printed_h:g}",
    fecundity=" and ".join(f"{value:,.0f}" for value in life.fecundity),
    p=f"{ENTRAINMENT:.0%}",
)

# %% [markdown]
# {numref}`tomcod-data` holds the data. In the model, tomcod spawn at ages 1 and 2, with
# {eval}`glued.fecundity` eggs a female, and then die. If a share
# $s_a$ of the fish of age $a$ are mature females, each laying $f_a$ eggs, one age-1 recruit lays
#
# $$
# \phi = s_1 f_1 + s_2 f_2 e^{-M}
# $$ (tomcod-phi)
#
# eggs in its life. With {eval}`glued.female` females and $M$ = {eval}`glued.assumed_m` per year,
# that is {eval}`glued.phi` eggs. Entrainment kills a share $p$ of the young before density
# dependence acts, and a share $q$ after it. On a Ricker curve, $E$ eggs then give
#
# $$
# R = (1-q)\, a\, (1-p) E\, e^{-b (1-p) E}
# $$ (tomcod-ricker)
#
# recruits. Equation {eq}`tomcod-ricker` survives in the OCR text (with $e^a$ for our $a$), but those
# that follow from it do not, so we derive them. At equilibrium $E = \phi R$. Write $K = a\phi$ for the compensation
# ratio: the recruits that each recruit leaves when the stock is very small. Without the plants
# $E_0 = \ln K / b$. With them $E^* = \ln[(1-p)(1-q)K] / [b(1-p)]$, so
#
# $$
# \frac{E^*}{E_0} = \frac{1}{1-p} \left( 1 + \frac{\ln(1-p) + \ln(1-q)}{\ln K} \right).
# $$ (tomcod-ratio)
#
# Recruits and spawners change by the same ratio, and $b$ has dropped out. Steepness $h$ (the
# report's $z$) is recruitment at $0.2 E_0$ over recruitment at $E_0$, which makes
#
# $$
# h = 0.2\, K^{0.8}.
# $$ (tomcod-steepness)
#
# The report sets $q = 0$. The factor $1/(1-p)$ in equation {eq}`tomcod-ratio` is the only
# source of a gain: on the falling limb of a dome, killing larvae yields more adults.

# %% [markdown]
# ## Reproduction
#
# ### Mortality and the stock-recruit curve


# %%
def fit(data, model="ricker", errors="lognormal", recruits="age_1", fixed=None):
    return rs.fit_stock_recruit(
        data, spawners="eggs", recruits=recruits, model=model, errors=errors, fixed=fixed
    )


def ricker_steepness(fitted):
    """The estimate and its 95% limits, which follow from those of `a`."""
    slopes = [fitted.params["a"], *fitted.confint().loc["a"]]
    return rs.steepness(np.multiply(slopes, phi), model="ricker")


ricker, additive = fit(classes), fit(classes, errors="additive")
h, h_low, h_high = ricker_steepness(ricker)
both_ages = classes.dropna()
m = -np.log(both_ages.age_2.sum() / both_ages.age_1.sum())
chapter.record("m", m, basis="data")
chapter.record(
    "steepness",
    h,
    basis="data",
    note="From a lognormal fit to Table 2. The report does not state its error model, and no "
    "reading that we tried gives the printed value, which lies inside the 95% interval.",
)
chapter.record("peak", 1 / (1.25 * np.log(5 * printed_h)), basis="printed-results")

# %%
eggs = np.linspace(0.01, 55, 300)
band = ricker.derive(lambda fitted: fitted.a * eggs * np.exp(-fitted.b * eggs), log=True)
figure, axes = panels(1, 2, height=2.9)
for ax, scale, title in zip(axes, ["linear", "log"], ["(a) Linear", "(b) Log"], strict=True):
    ax.plot(classes.eggs, classes.age_1, **PRINTED, label="Printed data")
    ax.plot(eggs, ricker.predict(eggs), **RECOMPUTED, label="Lognormal errors")
    ax.fill_between(eggs, band.lower, band.upper, alpha=0.15, linewidth=0, label="95% interval")
    ax.plot(eggs, additive.predict(eggs), "--", color="C1", label="Additive errors")
    ax.set(xlabel="Egg deposition (billions)", xlim=(0, 55), yscale=scale, title=f"{title} scale")
axes[0].set(ylim=(0, 4), ylabel="Recruits at age 1 (millions)")
axes[1].set_ylim(0.005, 15)
axes[1].yaxis.set_major_formatter("{x:g}")
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    "tomcod-curve",
    figure,
    caption="""The report's Figures 1 and 2, with Ricker curves refitted. The error model decides
    the shape. The additive curve passes through the three strong year classes but predicts almost
    no recruits from the four large egg depositions, as the log scale shows.""",
    alt="""Recruits against eggs for seven year classes. Three small egg depositions gave over two
    million recruits each and four large ones gave under one million. Two dome-shaped curves are
    drawn; the lognormal one has a very wide interval.""",
)

# %%
median_a, sigma = ricker.params["a"], ricker.statistics["sigma"]
lagged = classes.assign(age_1=classes.age_1.shift(-1))
readings = {
    "Lognormal errors (entered in the ledger)": median_a * phi,
    "The same, for mean rather than median recruitment": median_a * np.exp(sigma**2 / 2) * phi,
    "The same, with every fish counted as female": median_a * phi / SHARE_FEMALE,
    "The same, with eggs at age 1 only": median_a * eggs_by_age[0] / 1000,
    "The same, with recruits taken from the next row": fit(lagged).params["a"] * phi,
    "Additive errors": additive.params["a"] * phi,
}
tried = pd.DataFrame({"Compensation ratio $K$": readings}).rename_axis("Reading")
tried["Steepness $h$"] = rs.steepness(tried.iloc[:, 0], model="ricker")
chapter.table(
    "tomcod-readings",
    tried,
    formats={"Compensation ratio $K$": ".1f", "Steepness $h$": ".2f"},
    caption="Ricker steepness under six readings of the method. None gives the printed value.",
)
misses = abs(tried["Steepness $h$"] / printed_h - 1)
chapter.finding("No reading comes within 10% of the printed steepness.", misses.min() > 0.1)
chapter.finding("The printed steepness is inside the interval.", h_low < printed_h < h_high)
chapter.finding(
    "The error models bracket the printed value.", h < printed_h < ricker_steepness(additive)[0]
)
weak = classes[classes.age_1 < 1]
chapter.finding(
    "The additive curve predicts almost nothing for the weak year classes.",
    additive.predict(weak.eggs).sum() < 0.2 * weak.age_1.sum(),
)

rng = np.random.default_rng(SEED)
half_digit = pd.DataFrame({"eggs": 0.5, "age_1": np.where(classes.age_1 < 0.1, 0.005, 0.05)})
unrounded = [
    classes[["eggs", "age_1"]] + half_digit.to_numpy() * rng.uniform(-1, 1, half_digit.shape)
    for _ in range(200)
]
rounding = pd.Series([ricker_steepness(fit(data))[0] for data in unrounded])
chapter.finding("Rounding cannot explain the gap.", rounding.max() < printed_h)
chapter.glue(
    m=f"{m:.3f}",
    steepness=f"{h:.2f}",
    interval=f"{h_low:.2f} to {h_high:.1f}",
    additive=f"{ricker_steepness(additive)[0]:.1f}",
    rounding=f"{rounding.min():.2f} to {rounding.max():.2f}",
)

# %% [markdown]
# Summing each age over the year classes of 1991–96, as the report describes, gives $M$ =
# {eval}`glued.m`, which rounds to the printed value.
#
# The steepness does not reproduce. The report names no error model. The usual one, a regression
# of $\ln(R/E)$ on $E$, gives $h$ = {eval}`glued.steepness` with a 95% interval of
# {eval}`glued.interval`; additive errors give {eval}`glued.additive`
# ({numref}`tomcod-curve`). The printed {eval}`glued.printed_h` lies between them and well inside
# the interval, so the data do not contradict it. But none of the readings in
# {numref}`tomcod-readings` gives it. Nor does rounding: moving the data at random within
# their last printed digit gives {eval}`glued.rounding`. The interval takes $\phi$ as known and
# the eggs as measured without error, so it is if anything too narrow.
#
# ### Equilibrium egg production

# %%
printed_ratios["recomputed"] = rs.entrainment_equilibrium(
    printed_ratios.steepness, model="ricker", before=printed_ratios.mortality
)
for cell in printed_ratios.itertuples():
    claim = f"table3.z{cell.steepness:.1f}.p{cell.mortality:.2f}"
    chapter.record(claim, cell.recomputed, basis="data")
chapter.compare_grid(
    "tomcod-table3",
    "table3.z{column}.p{row}",
    stub="$p$",
    rows={f"{p:.2f}": f"{p:.2f}" for p in printed_ratios.mortality},
    columns={f"{z:.1f}": f"$h$ = {z:.1f}" for z in printed_ratios.steepness},
    caption="""The report's Table 3: equilibrium egg production as a share of that without
    entrainment, by mortality before density dependence, $p$, and steepness, $h$.""",
)
largest_gap = abs(printed_ratios.recomputed - printed_ratios.egg_ratio).max()
chapter.finding("Every cell of Table 3 matches to its last digit.", largest_gap <= 0.0005)
chapter.glue(cells=f"{len(printed_ratios)}")

# %%
mortality = np.linspace(0, 0.5, 101)
figure, ax = panels(height=3.1)
ax.axhline(1, **REFERENCE)
ax.plot(printed_ratios.mortality, printed_ratios.egg_ratio, **PRINTED, label="Printed")
for z in printed_ratios.steepness.unique():
    ratio = rs.entrainment_equilibrium(z, model="ricker", before=mortality)
    (line,) = ax.plot(mortality, ratio, **RECOMPUTED)
    ax.text(0.51, ratio[-1], f"h = {z:.1f}", va="center", size=7.5)
line.set_label("Recomputed")
ax.set(xlim=(-0.01, 0.56), ylabel="Egg production, $E^*/E_0$")
ax.set_xlabel("Entrainment mortality before density dependence, $p$")
ax.legend(loc="upper left")
chapter.figure(
    "tomcod-equilibrium",
    figure,
    caption="""The report's Figure 5. Above the grey line the model says that entrainment raises
    egg production.""",
    alt="""Six curves of egg production against entrainment mortality pass through all the printed
    points. Only the curve for steepness 0.5 falls below one.""",
)


# %%
def weak_stock(p):
    return rs.entrainment_equilibrium(0.5, model="ricker", before=p)


break_even = optimize.brentq(lambda p: weak_stock(p) - 1, 0.01, 0.5)
chapter.record(
    "eggs-at-29-percent",
    100 * weak_stock(chapter.printed("entrainment.no-survival") / 100),
    basis="data",
)
chapter.record(
    "break-even",
    100 * break_even,
    basis="data",
    note="The printed value is the last row of Table 3 in which the ratio is still above 1. "
    "The exact threshold is higher, so the statement errs on the side of caution.",
)
chapter.not_recomputable(
    "entrainment.*",
    "impingement",
    note="An input from another part of the impact statement; its data are not in this report.",
)
chapter.compare(
    "tomcod-claims",
    *("m", "steepness", "peak", "eggs-at-29-percent", "break-even", "entrainment.*", "impingement"),
    caption="The report's other printed numbers.",
)
at_22, at_29 = (
    rs.entrainment_equilibrium(
        printed_ratios.steepness.unique(), model="ricker", before=chapter.printed(claim) / 100
    )
    for claim in ("entrainment.estimated", "entrainment.no-survival")
)
chapter.finding(
    "At the report's two rates, eggs fall only at the higher rate and lowest steepness.",
    (at_22 >= 1).all() and at_29[0] < 1 and (at_29[1:] >= 1).all(),
)
chapter.glue(break_even=f"{break_even:.1%}")

# %% [markdown]
# Equation {eq}`tomcod-ratio` gives all {eval}`glued.cells` cells of the report's Table 3 to the
# last printed digit ({numref}`tomcod-table3`, {numref}`tomcod-equilibrium`). That confirms the
# algebra. It says nothing about tomcod, because no observation enters the table.
# {numref}`tomcod-claims` has the remaining numbers. At a steepness of 0.5 egg production starts to
# fall at a mortality of {eval}`glued.break_even`; the report's threshold is the row of its table
# just below that, so its statement is true and errs on the side of caution. It is also right that
# no tabulated steepness gives a loss at 22% entrainment, and only the lowest does at 29%.
#
# ### The evidence on timing


# %%
def correlation(x, y, without=()):
    kept = classes.drop(list(without))
    return stats.pearsonr(kept[x], kept[y])


def with_interval(result):
    low, high = result.confidence_interval()
    return f"{result.statistic:.2f} (95% interval {low:.2f} to {high:.2f})"


early, late = correlation("eggs", "juvenile_index"), correlation("juvenile_index", "age_1")
early_without_1997 = correlation("eggs", "juvenile_index", without=[1997])
scaling = stats.linregress(np.log(classes.eggs), np.log(classes.juvenile_index))
reach = stats.t.ppf(0.975, len(classes) - 2) * scaling.stderr
chapter.finding("The egg-juvenile correlation is not distinct from zero.", early.pvalue > 0.05)
chapter.finding("The index rises less than in proportion to eggs.", scaling.slope + reach < 1)
to_1996 = np.log(classes[["eggs", "juvenile_index"]].drop(1997))
shorter = stats.linregress(to_1996.eggs, to_1996.juvenile_index)
chapter.finding(
    "The slope is still below 1 without 1997.",
    shorter.slope + stats.t.ppf(0.975, len(to_1996) - 2) * shorter.stderr < 1,
)
chapter.glue(
    scaling_without_1997=f"{shorter.slope:.2f}",
    early=with_interval(early),
    early_without_1997=f"{early_without_1997.statistic:.2f}",
    late=with_interval(late),
    scaling=f"{scaling.slope:.2f} ({scaling.slope - reach:.2f} to {scaling.slope + reach:.2f})",
)

figure, (left, right) = panels(1, 2, height=2.7)
proportional = classes.juvenile_index.sum() / classes.eggs.sum()
left.plot([0, 55], [0, 55 * proportional], **REFERENCE)
for ax, x, y in [(left, "eggs", "juvenile_index"), (right, "juvenile_index", "age_1")]:
    ax.plot(classes[x], classes[y], **PRINTED)
    for year, row in classes.iterrows():
        offset = (5, -3) if year in (1991, 1994, 1995) else (-5, 5)
        ax.annotate(year, (row[x], row[y]), xytext=offset, textcoords="offset points", size=7.5)
left.set(xlabel="Egg deposition (billions)", ylabel="Juvenile index", xlim=(0, 62), ylim=(0, 0.3))
right.set(xlabel="Juvenile index", ylabel="Age 1 (millions)", xlim=(0, 0.25), ylim=(-0.1, 2.8))
left.set_title("(a) Eggs to juveniles")
right.set_title("(b) Juveniles to age 1")
chapter.figure(
    "tomcod-stages",
    figure,
    caption="""The report's Figures 3 and 4, without their points from before 1991, which are not
    tabulated. With no density dependence before the juvenile stage, the points in (a) would
    scatter about the grey line through the origin.""",
    alt="""Two scatter plots of seven year classes. The juvenile index rises only weakly with eggs,
    and 1997 lies far below the rest. Age-1 abundance tends to fall as the index rises.""",
)

# %% [markdown]
# The report puts entrainment before density dependence on two grounds. The index of larvae and
# juveniles, taken mostly after entrainment, correlates well with eggs; and it hardly correlates
# with age 1. In the printed years the first correlation is {eval}`glued.early`, or
# {eval}`glued.early_without_1997` without 1997. The second is {eval}`glued.late`
# ({numref}`tomcod-stages`).
#
# A correlation cannot settle the matter. Without early density dependence the index would be
# *proportional* to eggs, with a slope of 1 on log scales. The slope is {eval}`glued.scaling`, and
# still only {eval}`glued.scaling_without_1997` without 1997. So
# either some compensation comes before the index, or errors in the egg estimates flatten the
# line, or the index is not proportional to abundance. The report's figures included earlier years,
# which may support it better, and it also argues from the biology of summer mortality. We can
# check neither.
#
# ## How far it holds
#
# ### Mortality before or after density dependence
#
# Hold total entrainment at {eval}`glued.p`, and let a share $w$ of the instantaneous rate act
# after density dependence. Then $1-q$ is total survival to the power $w$, and $1-p$ is the rest.
# The same algebra on a Beverton–Holt curve, $R = aE/(1+bE)$, for which $K = 4h/(1-h)$, gives
#
# $$
# \frac{E^*}{E_0} = \frac{(1-p)(1-q)K - 1}{(1-p)(K-1)}.
# $$ (tomcod-beverton-holt)


# %%
def egg_ratio(steepness, model, share_after):
    survival = 1 - ENTRAINMENT
    before, after = 1 - survival ** (1 - share_after), 1 - survival**share_after
    return rs.entrainment_equilibrium(steepness, model=model, before=before, after=after)


stocks = {
    "ricker": ("Ricker", [STEEPNESS, h, 0.7, 0.5]),
    "beverton_holt": ("Beverton–Holt", [1.0, 0.7, 0.5, 0.3]),
}
shares = np.linspace(0, 1, 51)
figure, axes = panels(1, 2, height=3.0, sharey=True)
for ax, letter, (model, (title, values)) in zip(axes, "ab", stocks.items(), strict=True):
    ax.axhline(1, **REFERENCE)
    for value in values:
        ax.plot(shares, egg_ratio(value, model, shares), label=f"h = {value:.3g}")
    ax.set(title=f"({letter}) {title}", xlim=(-0.03, 1), ylim=(0.4, 1.25))
axes[0].plot(0, egg_ratio(STEEPNESS, "ricker", 0), **PRINTED, label="The report's case")
axes[0].legend(loc="lower left")
axes[1].legend(loc="upper right", ncols=2)
axes[0].set_ylabel("Egg production, $E^*/E_0$")
figure.supxlabel("Share of entrainment that acts after density dependence, $w$")
chapter.figure(
    "tomcod-timing",
    figure,
    caption=f"""Equilibrium egg production at {ENTRAINMENT:.0%} entrainment. A gain needs both a
    dome and early entrainment. Every curve ends below 1.""",
    alt="""Egg production falls as more entrainment acts after density dependence. Ricker curves
    start above one and cross it. No Beverton-Holt curve is ever above one.""",
)

before, after = egg_ratio(STEEPNESS, "ricker", np.array([0.0, 1.0]))
tipping = np.interp(-1, -egg_ratio(STEEPNESS, "ricker", shares), shares)
chapter.finding("Timing reverses the sign of the effect.", before > 1 > after)
chapter.finding("Our steepness also gives a gain.", egg_ratio(h, "ricker", 0.0) > 1)
chapter.finding("A gain survives if most entrainment comes first.", tipping > 0.5)
chapter.glue(gain=f"{before - 1:.0%}", loss=f"{1 - after:.0%}", tipping=f"{tipping:.0%}")

# %% [markdown]
# At the report's steepness of {eval}`glued.h`, egg production rises by {eval}`glued.gain` if all entrainment comes
# first, and falls by {eval}`glued.loss` if it all comes last ({numref}`tomcod-timing`). The sign
# turns when {eval}`glued.tipping` of it comes last. The report says that *most* comes first,
# which, if true, is enough to keep a gain on this curve.
#
# ### Beverton–Holt in place of Ricker


# %%
def small_sample_aic(fitted, parameters):
    """AICc with the variance counted. `parameters` replaces the fit's own two."""
    k = parameters + 1
    return fitted.aic - 2 * 3 + 2 * k + 2 * k * (k + 1) / (fitted.n - k - 1)


flat = {errors: fit(classes, "beverton_holt", errors) for errors in ("lognormal", "additive")}
chapter.finding(
    "The best Beverton-Holt curve is a flat line.",
    all(np.ptp(fitted.predict(classes.eggs)) < 1e-6 for fitted in flat.values()),
)
candidates = [
    ("Ricker", "lognormal", ricker, 2),
    ("Ricker", "additive", additive, 2),
    *(("Constant recruitment", errors, fitted, 1) for errors, fitted in flat.items()),
]
support = pd.DataFrame(
    [
        (name, errors, f.aic - 2 * (2 - k), small_sample_aic(f, k))
        for name, errors, f, k in candidates
    ],
    columns=["Curve", "Errors", "AIC", "AICc"],
)
chapter.table(
    "tomcod-support",
    support.sort_values("Errors", ascending=False, kind="stable"),
    formats={"AIC": ".1f", "AICc": ".1f"},
    caption="""Support for a dome; lower is better. Constant recruitment is the limit that the
    Beverton–Holt fit reaches. All likelihoods are on the scale of the data, so all rows can be
    compared. AICc corrects for the small sample.""",
)
aicc = support.set_index(["Errors", "Curve"])["AICc"]
chapter.finding(
    "Additive errors favour the dome, and lognormal errors do not.",
    aicc.idxmin() == ("additive", "Ricker") and aicc["lognormal"].idxmin() != "Ricker",
)


# %%
def excess_misfit(steepness):
    """Positive where an F test at 5% rejects this Beverton-Holt steepness."""
    held = fit(classes, "beverton_holt", fixed={"a": 4 * steepness / (1 - steepness) / phi})
    best, df = flat["lognormal"].deviance, len(classes) - 2
    return (held.deviance - best) / (best / df) - stats.f.ppf(0.95, 1, df)


chapter.finding(
    "No Beverton-Holt steepness from 0.21 up is rejected.",
    all(excess_misfit(value) < 0 for value in np.linspace(0.21, 0.99, 14)),
)
chapter.glue(
    weak_loss=f"{1 - egg_ratio(0.3, 'beverton_holt', 0.0):.0%}",
    flat_loss=f"{1 - egg_ratio(1.0, 'beverton_holt', 1.0):.0%}",
    middling_loss=f"{1 - egg_ratio(0.7, 'beverton_holt', 0.0):.0%}",
)

# %% [markdown]
# A Beverton–Holt curve cannot fall, so its best fit to these data is a flat line ($h$ = 1), and
# the fit warns that its parameters are undetermined. On that curve early entrainment costs
# nothing, and late entrainment costs its full {eval}`glued.flat_loss`. At $h$ = 0.7 early
# entrainment costs {eval}`glued.middling_loss`, and at $h$ = 0.3 it costs
# {eval}`glued.weak_loss`. With lognormal errors, a 95% profile interval takes in every steepness
# from 0.21 up; the least possible is 0.2.
#
# {numref}`tomcod-support` gives the report its strongest case. With additive errors the Ricker
# curve is clearly the best of the four models. But that model takes the four weak year classes
# for noise about a recruitment of nearly zero, and allows negative recruits. With lognormal
# errors, the usual choice for recruitment, a constant does better than the dome.
#
# ### What seven points can show

# %%
classes["from_age_2"] = classes.age_2 * np.exp(M)
older = fit(classes, recruits="from_age_2")
h_older = ricker_steepness(older)
dropped = pd.Series({year: ricker_steepness(fit(classes.drop(year)))[0] for year in classes.index})
agreement = stats.pearsonr(np.log(both_ages.age_1), np.log(both_ages.age_2))

rebuilt = classes.age_1.shift(1) * eggs_per_fish[0] + classes.age_2.shift(2) * eggs_per_fish[1]
rebuilt = rebuilt.dropna() / 1000
from_age_1 = (classes.age_1.shift(1) * eggs_per_fish[0] / 1000 / rebuilt).dropna()
chapter.finding("The two ages disagree on year-class strength.", agreement.statistic < 0)
chapter.finding("Eggs follow from earlier rows.", rebuilt.corr(classes.eggs) > 0.95)
chapter.finding("At age 2 the steepness is below 1.", h_older[0] < 1)
chapter.finding("The age-2 interval includes the printed steepness.", h_older[2] > printed_h)
chapter.glue(
    from_age_1=f"{from_age_1.min():.0%} to {from_age_1.max():.0%}",
    dropped=f"{dropped.min():.2f} (without {dropped.idxmin()}) to {dropped.max():.2f}",
    agreement=f"{agreement.statistic:.2f}",
    older=f"{h_older[0]:.2f} ({h_older[1]:.2f} to {h_older[2]:.1f})",
    rebuilt=f"{rebuilt.corr(classes.eggs):.2f}",
    rebuilt_years=f"{rebuilt.index.min()}–{rebuilt.index.max()}",
)

# %%
spread = np.log(classes.age_1).std()
rows = []
for true in (0.3, 0.7, 1.0):
    for survey_share in (0.0, 0.5):
        estimates = simulate_tomcod_steepness(
            true,
            eggs_by_age=eggs_by_age,
            years=len(classes),
            process_sd=spread * np.sqrt(1 - survey_share),
            survey_sd=spread * np.sqrt(survey_share),
            replicates=SERIES,
            seed=SEED,
        )
        low, high = np.quantile(estimates, [0.025, 0.975])
        exceeds = [(estimates >= limit).mean() for limit in (h, STEEPNESS)]
        rows.append(
            [true, survey_share, np.median(estimates), f"{low:.2f} to {high:.1f}", *exceeds]
        )
tails = [f"At least {h:.2f}", f"At least {STEEPNESS:g}"]
headings = ["True $h$", "Variance due to surveys", "Median estimate", "Central 95%", *tails]
simulated = pd.DataFrame(rows, columns=headings)
chapter.table(
    "tomcod-simulation",
    simulated,
    formats=dict(zip(headings, [".1f", ".0%", ".2f", "", ".1%", ".1%"], strict=True)),
    caption=f"""Simulated data: Ricker steepness estimated from {SERIES:,} seven-year series of
    Beverton–Holt stocks, which have no dome. Process and survey error together have the standard
    deviation of the observed log recruits, {spread:.2f}. Eggs are calculated from the surveys, as
    they seem to be in the real data. The Monte Carlo standard error of a percentage is at most
    {100 * np.sqrt(0.1 * 0.9 / SERIES):.1f} points (seed {SEED}).""",
)
chance = simulated[tails[0]]
chapter.finding("A false dome this steep is uncommon.", chance.max() < 0.1)
chapter.finding(
    "The estimate hardly follows the truth.", np.ptp(simulated["Median estimate"]) < 0.2
)
chapter.glue(chance=f"{chance.min():.0%} to {chance.max():.0%}")

# %% [markdown]
# Leaving out one year class at a time gives a lognormal steepness of {eval}`glued.dropped`.
#
# {numref}`tomcod-data` holds a second measure of each year class,
# which the report uses only for $M$: its
# abundance at age 2. The two measures disagree. Their logarithms correlate at
# {eval}`glued.agreement`, and year classes that look weak at age 1 are among the strongest at
# age 2. With recruits taken as age-2 abundance times $e^M$, the steepness is {eval}`glued.older`.
# Only the age-1 estimates suggest a steep dome, though this interval does not exclude one.
# The disagreement is no slip in lining up the rows:
# fecundity times age 1 of the row before, plus age 2 of the row before that, rebuilds the egg
# column for {eval}`glued.rebuilt_years` with a correlation of {eval}`glued.rebuilt`.
#
# That also suggests that eggs and recruits are not separate measurements: each year's estimate of
# recruits supplies {eval}`glued.from_age_1` of the next year's rebuilt
# eggs. {numref}`tomcod-simulation` builds this into
# a simulation of stocks that have no dome. They yield a steepness as high as ours in
# {eval}`glued.chance` of series. So the dome is not easily dismissed as an artefact, though it
# falls short of the report's "strongly indicate". The median estimate barely responds to the true
# steepness: seven points this noisy do not measure it.
#
# ## Problems and limits

# %%
survival = (both_ages.age_2 / both_ages.age_1).loc[lambda ratio: ratio > 1]
chapter.finding("Two year classes grow from age 1 to age 2.", len(survival) == 2)
chapter.glue(impossible=" and ".join(f"{s:.3g} for {year}" for year, s in survival.items()))

# %% [markdown] tags=["errata"]
# 1. **Table 2 implies a survival above 1 for two year classes.** Age 2 over age 1 is
#    {eval}`glued.impossible`. At least one of the estimates for 1995 must be far out. The report
#    gives no precision, but refers to another part of the impact statement, which we have not seen.
# 2. **The draft says that steepness was not estimated, but later gives an estimate.** The first
#    statement probably refers to its Table 3, which uses assumed values. We treat the value from
#    its Figure 2 as an estimate.

# %% [markdown]
# Five cells of the report's Table 3 lost their first digit in the scan; {doc}`/book/errata` gives
# the repair. The entrainment and impingement rates come from other parts of the impact statement,
# and we take them as given. An equilibrium also says nothing about risk in a stock of two age
# classes, where two poor years in a row remove nearly all spawners.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that, if Hudson River tomcod go on behaving as they have since 1991,
# entrainment of {eval}`glued.p` a year appears to pose no threat, and would raise their egg
# production at any steepness above 0.7. **Its arithmetic reproduces, but its fitted steepness does
# not, and the conclusion rests on two things that the tabulated data do not establish.** All
# {eval}`glued.cells` cells of its Table 3 match. We get a Ricker steepness of
# {eval}`glued.steepness`, not {eval}`glued.printed_h`. That would still give a gain, but its 95%
# interval is {eval}`glued.interval`. A gain needs a dome-shaped curve, which the age-1 estimates
# suggest and the age-2 estimates of the same year classes do not. It also needs enough entrainment
# to come before density dependence: at the report's steepness the effect is a gain of
# {eval}`glued.gain` if all of it does, and a loss of {eval}`glued.loss` if none does. A small
# effect is plausible if entrainment is early. The seven year classes do not rule out a large one,
# though the report's figures on timing include earlier years that we could not see.
