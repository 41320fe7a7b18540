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
# # Striped bass: the risk from power plants

# %% [markdown]
# ## Data and method
#
# The striped bass assessment {cite:p}`deis1999bass` ends with a Bayesian risk analysis. Its
# abstract says that ending power-plant mortality would raise the abundance and catch of Hudson
# River striped bass by less than 1%. We repeat that analysis on our reconstruction of the model
# ({doc}`striped-bass-assessment`), so every result here inherits the assumptions of that chapter.

# %%
import numpy as np
import pandas as pd

import riverstock as rs
from riverstock.models import StripedBassProjection, striped_bass
from riverstock.report import PRINTED, RECOMPUTED, Chapter, panels

chapter = Chapter("striped-bass")
glued = chapter.glued
plants = rs.load("striped-bass", "power_plants").set_index("year")
TABLES = {"harvest": 13, "spawners": 14, "recruits": 15}
printed = {
    name: rs.load("striped-bass", f"projected_{name}")
    .set_index(["entrainment", "f"])[name]
    .unstack()
    for name in TABLES
}
rates, fishing = printed["harvest"].index.to_numpy(), printed["harvest"].columns.to_numpy()

# %% tags=["assumptions", "slow"]
F = 0.4  # the fishing mortality then proposed for the coast, per year
ENTRAINMENT = plants.entrainment.mean()  # the report's Table 8, 1974-97
SIZE_LIMIT = 28  # inches
CHAINS, DRAWS, WARMUP, SEED = 4, 2000, 150, 1999

# %%
model = striped_bass()
fit = model.fit()
posterior = rs.sample_posterior(fit, chains=CHAINS, draws=DRAWS, warmup=WARMUP, seed=SEED)
stock = StripedBassProjection(posterior)


def project(source=stock, f=F, **scenario):
    return source.run(f=f, size_limit=SIZE_LIMIT, seed=SEED, **scenario)


def gains(source=stock, f=F, after=None, impingement=0):
    """Percentage gains from ending the losses, by fishing mortality and draw."""
    ended = project(source, f, entrainment=[0])
    kept = project(source, f, entrainment=[ENTRAINMENT], after=after, impingement=impingement)
    return {name: 100 * (ended[name][0] / kept[name][0] - 1) for name in ended}


def gain_at(fit):
    """The percentage gain in expected harvest at one fit, over 50 series of anomalies."""
    source = StripedBassProjection(fit)
    scenario = {"f": F, "entrainment": [0, ENTRAINMENT], "size_limit": SIZE_LIMIT}
    ended, kept = sum(source.run(**scenario, seed=SEED + i)["harvest"].ravel() for i in range(50))
    return 100 * (ended / kept - 1)


def interval(values, spec=".1f", unit="%"):
    low, middle, high = np.quantile(values, [0.025, 0.5, 0.975])
    return f"{middle:{spec}}{unit} ({low:{spec}} to {high:{spec}})"


gain = {name: values[0] for name, values in gains().items()}
grid = project(f=fishing, entrainment=rates)
expected = {name: pd.DataFrame(draws.mean(-1), rates, fishing) for name, draws in grid.items()}
chapter.glue(
    f=f"{F:g}",
    entrainment=f"{ENTRAINMENT:.0%}",
    limit=f"{SIZE_LIMIT:g}",
    sd=f"{model.reading.recruitment_sd:g}",
    run=f"{CHAINS} chains of {DRAWS:,} draws, each after {WARMUP} of warm-up (seed {SEED})",
    parameters=f"{len(fit.params)}",
)

# %% [markdown]
# **Posterior.** Priors are uniform within the limits of the report's Table 10, with our own wide
# limits where it gives none that can be read or used; recruitment anomalies are normal. We sample
# all {eval}`glued.parameters` parameters with the no-U-turn sampler, in {eval}`glued.run`.
#
# **Projection.** Each draw runs from 1998 to 2020 with a {eval}`glued.limit`-inch size limit, no
# river fishery and no more environmental change, as the report specifies. We take its fishing
# mortality $F$ to cover all fisheries, and leave out impingement, which its tables do not mention.
# In year $y$, $E_y$ eggs give
#
# $$
# R_y = J \exp(\varepsilon_y)\, (1-e)^{w}\, \frac{(1-e)^{1-w} E_y}{\alpha + \beta\, (1-e)^{1-w} E_y}
# $$ (risk-curve)
#
# recruits. Here $e$ is the share entrained, $J$ the environmental multiplier, and
# $\varepsilon_y$ a normal anomaly with standard deviation {eval}`glued.sd`. A share $w$ of the
# entrainment mortality rate acts after density dependence. The report has $w = 0$.
#
# **Gain.** For each draw we project a quantity $X$ twice, with the same anomalies, and take
#
# $$
# G = X_{2020}(0) \,/\, X_{2020}(e) - 1.
# $$ (risk-gain)
#
# The abstract names no rates. Unless we say otherwise, $e$ is {eval}`glued.entrainment`, the mean
# of the report's Table 8, and $F$ is {eval}`glued.f`, the rate then proposed for the coast.
# Brackets after a posterior median hold the central 95% interval.
#
# ## Reproduction
#
# ### The posterior

# %%
h, slope = posterior.draws.steepness, posterior.draws.slope
reported = {
    "Steepness": h,
    "Environmental slope (% a year)": 100 * slope,
    "Unfished recruitment (millions)": posterior.draws.r0 / 1000,
    **{f"Gain in {name} (%)": gain[name] for name in ("harvest", "abundance", "spawners")},
}
summary = posterior.summary(reported)[["median", "lower", "upper", "r_hat", "ess"]]
headings = ["Median", "2.5%", "97.5%", r"$\hat{R}$", "Effective draws"]
chapter.table(
    "risk-posterior",
    summary.set_axis(headings, axis=1).rename_axis("Quantity"),
    formats=dict(zip(headings, [".2f", ".2f", ".2f", ".3f", ",.0f"], strict=True)),
    caption=r"""The posterior, and the gains from ending entrainment. $\hat{R}$ is the
    rank-normalised split statistic, which is 1 when the chains agree; effective draws are for the
    bulk of the distribution.""",
)
cells = {
    f"{name}{cell}": grid[name][cell]
    for name in TABLES
    for cell in np.ndindex(grid[name].shape[:2])
}
checked = pd.concat([summary, posterior.summary(), posterior.summary(cells)])
chapter.finding("Every R-hat is at most 1.01.", checked.r_hat.max() <= 1.01)
chapter.finding("Every quantity has 400 effective draws.", checked.ess.min() >= 400)
chapter.finding("Divergences are rare or absent.", posterior.divergences < 0.005 * len(h))
error = (checked.sd / checked["mean"] / np.sqrt(checked.ess))[list(cells)].max()
chapter.glue(
    r_hat=f"{checked.r_hat.max():.3f}",
    ess=f"{checked.ess.min():,.0f}",
    divergences=f"{posterior.divergences}",
    error=f"{error:.1%}",
    steepness=interval(h, ".2f", ""),
    below=f"{(h < chapter.printed('risk.steepness-floor')).mean():.1%}",
    slope=interval(slope, ".3f", ""),
)

# %%
profile = fit.profile("steepness", [0.75, 0.8, 0.85, 0.88, 0.91, 0.94, 0.96, 0.98, 0.999])
chapter.finding("The profile converged.", profile.converged.all())
figure, (left, right) = panels(1, 2, height=2.7, sharey=True)
for ax, draws, limits in ((left, h, (0.7, 1)), (right, slope, (-0.05, 0.05))):
    counts, edges = np.histogram(draws, 25, limits)
    ax.stairs(counts / counts.max(), edges, **RECOMPUTED, linewidth=1.4, label="Posterior")
left.plot(
    profile.index, np.exp(-profile.change), "s--", color="C1", ms=3, label="Profile likelihood"
)
left.plot(chapter.printed("table11.m1.steepness"), 0.04, **PRINTED, label="Printed estimate")
right.plot(chapter.printed("table11.m1.slope"), 0.04, **PRINTED)
left.set(xlabel="Steepness", ylabel="Relative probability", title="(a) Steepness")
right.set(xlabel="Decline in survival of the young (per year)", title="(b) Environmental slope")
figure.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "risk-marginals",
    figure,
    caption="""The report's Figures 6 and 8, recomputed; the printed curves were not available.
    Steepness is high, as the report found. A negative slope is an improving environment.""",
    alt="""Two posterior histograms. Steepness lies almost wholly above 0.8, as does its profile
    likelihood. The environmental slope lies mostly below zero.""",
)
chapter.finding("Steepness below 0.8 has almost no support.", (h < 0.8).mean() < 0.025)
chapter.finding("The slope is mostly negative.", (slope < 0).mean() > 0.5)
chapter.record(
    "risk.steepness-floor",
    h.quantile(0.005),
    basis="reconstructed",
    note="The report reads its limit from a figure; ours is the posterior's 0.5% point.",
)
for end, share in (("low", 0.005), ("high", 0.995)):
    chapter.record(
        f"risk.slope.{end}",
        slope.quantile(share),
        basis="reconstructed",
        note=f"The posterior's {share:.1%} point. The reconstructed model favours an improving "
        "environment more than the report's did.",
    )

# %% [markdown]
# The chains agree ({numref}`risk-posterior`). Over those quantities, all parameters and every
# cell of the projections below, the largest $\hat{R}$ is {eval}`glued.r_hat` and the least number
# of effective draws is {eval}`glued.ess`. The number of divergent trajectories is
# {eval}`glued.divergences`. Another processor gives other draws, and so other last digits.
#
# Steepness is {eval}`glued.steepness`, with {eval}`glued.below` of the posterior below 0.8, where
# the report found no support ({numref}`risk-marginals`). The environmental slope is
# {eval}`glued.slope`, and presses against the lower limit of its prior. The report's range was −0.03 to 0.05, so it gave more weight than we do to a
# worsening environment, the case in which it says that entrainment matters more.
#
# ### Projections to 2020

# %%
LEVEL = (
    "The reconstructed stock is larger than the report's, and responds differently to fishing. "
    "The chapter also compares the losses relative to no entrainment."
)
for name, number in TABLES.items():
    for (rate, f), value in expected[name].stack().items():
        note = LEVEL if value else "With no fishing the harvest is zero in any model."
        chapter.record(
            f"table{number}.e{rate:.1f}.f{f:.1f}", value, basis="reconstructed", note=note
        )
    chapter.compare_grid(
        f"risk-{name}",
        f"table{number}.e{{column}}.f{{row}}",
        stub="$F$",
        rows={f"{f:.1f}": f"{f:.1f}" for f in fishing},
        columns={f"{rate:.1f}": f"$e$ = {rate:.1f}" for rate in rates},
        caption=f"""The report's Table {number}: mean {name} in 2020, in thousands of fish, by
        fishing mortality, $F$, and entrainment, $e$.""",
    )
    ratio = (expected[name] / printed[name]).stack().dropna()
    chapter.finding(f"Our {name} are above the printed ones.", ratio.min() > 1.1)
    chapter.glue(**{f"times_{name}": f"{ratio.min():.1f} to {ratio.max():.1f}"})
printed_level = chapter.printed("table11.m1.r0") * (1 - 19 * chapter.printed("table11.m1.slope"))
peaks = [tables["harvest"].loc[0].idxmax() for tables in (printed, expected)]
chapter.finding("Our harvest peaks at a higher F.", peaks[0] < peaks[1])
chapter.glue(printed_peak=f"{peaks[0]:g}", peak=f"{peaks[1]:g}")
times_level = (posterior.draws.r0 * (1 - 19 * slope)).mean() / printed_level
times_unfished = expected["recruits"].loc[0, 0] / printed["recruits"].loc[0, 0]
chapter.finding(
    "The fit explains the level of recruits.", abs(times_level / times_unfished - 1) < 0.2
)
chapter.glue(times_level=f"{times_level:.1f}")

# %% [markdown]
# The levels do not reproduce. Our harvests are {eval}`glued.times_harvest` times the printed ones
# ({numref}`risk-harvest`), and our spawners {eval}`glued.times_spawners` times
# ({numref}`risk-spawners`). The response to fishing differs too: the printed harvest peaks at
# $F$ = {eval}`glued.printed_peak` and ours at {eval}`glued.peak`. That difference is in the
# dynamics, not the fit ({numref}`bass-per-recruit`).
# The Monte Carlo standard error of a cell is at most {eval}`glued.error`.
#
# Recruits are {eval}`glued.times_recruits` times the printed ones ({numref}`risk-recruits`).
# This gap comes mainly from the fit: our posterior mean of unfished recruitment
# times $J$ is {eval}`glued.times_level` times the value from the report's Table 11. The indices
# are all relative, so the scale of the stock rests on the catches and on a target for the Hudson's
# share of the ocean catch, whose weight is not printed.

# %%
figure, axes = panels(1, 3, height=2.9, sharey=True)
loss, printed_loss = (
    {name: 100 * (1 - tables[name] / tables[name].loc[0]) for name in TABLES}
    for tables in (expected, printed)
)
for ax, letter, name in zip(axes, "abc", TABLES, strict=True):
    for rate, marker in ((0.1, "v"), (0.3, "s"), (0.5, "o")):
        ax.plot(
            printed_loss[name].loc[rate],
            **PRINTED | {"marker": marker, "markersize": 4},
            label=f"Printed, $e$ = {rate}",
        )
        (line,) = ax.plot(loss[name].loc[rate], **RECOMPUTED)
        ax.text(0.95, loss[name].loc[rate].iloc[-1], f"{rate}", va="center", size=7.5, color="C0")
    line.set_label("Recomputed")
    ax.set(title=f"({letter}) {name.capitalize()}", xlim=(-0.04, 1.08), xlabel="$F$ (per year)")
axes[0].set_ylabel("Loss to entrainment (%)")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    "risk-relative",
    figure,
    caption="""The report's Tables 13 to 15 relative to no entrainment, at three rates of
    entrainment. Both sets of losses are far smaller than the share entrained, and both grow with
    fishing. The printed harvests have two digits, so their losses move in steps.""",
    alt="""Three panels of percentage loss against fishing mortality, for harvest, spawners and
    recruits. Printed points and recomputed lines rise together, to about a tenth or less at the
    heaviest fishing and entrainment.""",
)
gaps = (
    pd.concat([(loss[name] - printed_loss[name]).drop(0).stack() for name in TABLES]).dropna().abs()
)
chapter.finding("The relative losses mostly agree to a point.", gaps.median() < 1)
chapter.finding("Losses are far below the share entrained.", loss["recruits"].loc[0.5].max() < 15)

# %%
paired = project(entrainment=[0, ENTRAINMENT])
mean_gains = {name: 100 * (np.divide(*draws.mean(-1)[:, 0]) - 1) for name, draws in paired.items()}
for name in ("harvest", "abundance"):
    chapter.record(
        f"risk.gain.{name}",
        mean_gains[name],
        basis="reconstructed",
        note=f"The printed number is a bound. Ours is the gain in the posterior mean from ending {ENTRAINMENT:.0%} "
        f"entrainment at F = {F:g}, with entrainment before density dependence and no impingement.",
    )
chapter.record(
    "risk.recruit-loss",
    loss["recruits"].loc[0.2, 0.4],
    basis="reconstructed",
    note="Printed as an approximation.",
)
left_at_06 = {x: expected[x].loc[0, 0.6] / expected[x].loc[0, 0] for x in ("spawners", "eggs")}
chapter.record(
    "risk.spawners-left",
    left_at_06["spawners"],
    basis="reconstructed",
    note=f"For mature fish. Egg production falls to {left_at_06['eggs']:.2f}, but neither "
    "follows the report's Table 14 over the whole range of F.",
)
for claim, rate in (("none", 0), ("entrained", 0.2)):
    chapter.record(
        f"risk.catch.{claim}", expected["harvest"].loc[rate, 0.4], basis="reconstructed", note=LEVEL
    )
chapter.compare(
    "risk-claims", "risk.*", caption="The risk numbers in the report's abstract and text."
)

none, steady, alternating = project(entrainment=[0, 0.2, [0, 0.4]])["harvest"].mean(-1)[:, 0]
mean_gain = mean_gains["harvest"]
chapter.finding("The expected gain in harvest is under 1%.", mean_gain < 1)
chapter.finding(
    "Alternating entrainment costs little more.", 0 < steady - alternating < 0.01 * none
)
chapter.glue(
    gap=f"{gaps.median():.1f}",
    largest_gap=f"{gaps.max():.1f}",
    mean_gain=f"{mean_gain:.1f}%",
    steady=f"{1 - steady / none:.1%}",
    alternating=f"{1 - alternating / none:.1%}",
)

# %% [markdown]
# The conclusion depends on ratios, and these agree far better ({numref}`risk-relative`). Over the
# three tables, our percentage loss to entrainment differs from the printed one by a median of
# {eval}`glued.gap` points, and by {eval}`glued.largest_gap` at most. Ending entrainment raises the
# expected harvest by {eval}`glued.mean_gain`, within the abstract's bound ({numref}`risk-claims`).
# The report is also right that a varying rate matters little: a steady 20% costs
# {eval}`glued.steady` of the harvest, and alternating between none and 40% costs {eval}`glued.alternating`.
#
# ## How far it holds
#
# ### The chance that the gain is under 1%

# %%
recent = plants.filter(like="impingement").loc[1988:].mean().to_numpy()
cases = {
    f"Entrainment, $F$ = {F:g}": gain,
    "Entrainment, $F$ = 0.2": gains(f=0.2),
    "Entrainment, $F$ = 0.33 (New York's goal)": gains(f=0.33),
    "Entrainment, $F$ = 0.8": gains(f=0.8),
    f"Entrainment and impingement, $F$ = {F:g}": gains(impingement=recent),
}
chances = pd.DataFrame(
    [
        [
            text
            for name in ("harvest", "abundance")
            for text in (interval(case[name]), f"{(case[name] < 1).mean():.0%}")
        ]
        for case in cases.values()
    ],
    index=pd.Index(cases, name="Losses ended"),
    columns=["Gain in harvest", "Chance under 1%", "Gain in abundance", "Chance under 1% "],
)
chapter.table(
    "risk-chances",
    chances,
    caption="""Gains in 2020 from ending power-plant losses, with entrainment before density
    dependence. Abundance is of ages 1 and over. Impingement is at its mean for 1988–97.""",
)
chance, both = (gain["harvest"] < 1).mean(), list(cases.values())[-1]["harvest"]
chapter.finding("A gain under 1% is more likely than not, but not sure.", 0.5 < chance < 0.95)
chapter.finding(
    "Heavier fishing makes the gain larger.",
    np.median(cases["Entrainment, $F$ = 0.8"]["harvest"])
    > np.median(cases["Entrainment, $F$ = 0.2"]["harvest"]),
)
chapter.finding("With impingement the gain is over 1%, and small.", 1 < np.median(both) < 3)
chapter.glue(
    gain=interval(gain["harvest"]),
    gain_before=f"{np.median(gain['harvest']):.1f}%",
    chance=f"{chance:.0%}",
    both=interval(both),
    impinged=f"{1 - np.prod(1 - recent):.1%}",
    printed_heavy=f"{100 * (printed['spawners'].loc[0, 0.8] / printed['spawners'].loc[0.2, 0.8] - 1):.1f}%",
)

# %% [markdown]
# The report prints expected values only. By equation {eq}`risk-gain` the gain in harvest is
# {eval}`glued.gain`, and the probability that it is under 1% is {eval}`glued.chance`
# ({numref}`risk-chances`). Heavier fishing makes the gain larger, in the report's own tables too:
# at $F$ = 0.8, ending 20% entrainment adds {eval}`glued.printed_heavy` to its spawners.
#
# The abstract speaks of all power-plant mortality, but the tables vary entrainment alone.
# Impingement kills older fish, after the model's density dependence, so little makes up for it. At the rates
# in Table 8 for 1988–97, whose column for age 0 we infer, it takes {eval}`glued.impinged` of a year
# class, and ending both losses gains {eval}`glued.both`. That is still small, but it is over the
# abstract's bound.
#
# ### Other readings of the model

# %%
table11 = rs.load("striped-bass", "estimates").query("model == 1").set_index("row")["value"]
held = table11.drop(["depletion-1970", "depletion-1997"]).rename(lambda row: row.replace("-", "_"))
others = {
    "Model 1": fit,
    "Every printed parameter of Model 1": model.fit(fixed=held.astype(float)),
    "Slope fixed at its printed value": model.fit(fixed={"slope": held["slope"]}),
    "No environmental change (Model 2)": model.fit(fixed={"slope": 0}),
    "Trend acts on eggs": model.reread(trend="eggs").fit(),
    "All released fish die": model.reread(release_mortality=1).fit(),
}
readings = pd.DataFrame(
    [(other.params.steepness, other.params.slope, gain_at(other)) for other in others.values()],
    index=pd.Index(others, name="Fit"),
    columns=["Steepness", "Slope", "Gain (%)"],
)
chapter.table(
    "risk-readings",
    readings,
    formats=dict(zip(readings, [".2f", "z.3f", ".1f"], strict=True)),
    caption="""The gain in expected harvest from ending entrainment, at the best fit of each reading.
    These leave out the uncertainty in steepness, which raises the expected gain.""",
)
by_reading = readings["Gain (%)"]
chapter.finding("Every reading converged.", all(other.converged for other in others.values()))
chapter.finding("The printed parameters keep the bound.", by_reading.iloc[1] < 1)
chapter.finding("Without the trend the bound fails.", by_reading.iloc[3] > 1)
chapter.finding("The gain is small in every reading.", by_reading.max() < 2)
chapter.finding("Uncertainty raises the expected gain.", mean_gain > by_reading["Model 1"])
chapter.glue(
    gain_at_print=f"{by_reading.iloc[1]:.1f}%",
    gain_steady=f"{by_reading.iloc[3]:.1f}%",
    gain_range=f"{by_reading.min():.1f}% to {by_reading.max():.1f}%",
)

# %% [markdown]
# Our posterior leans further to an improving environment than the report's, and so to a small gain.
# Without the trend, steepness is lower and the gain is {eval}`glued.gain_steady`
# ({numref}`risk-readings`). At the report's own parameters it is {eval}`glued.gain_at_print`. So a
# small gain is robust to our reconstruction, and a gain under 1% is not.
#
# ### If entrainment comes after density dependence

# %%
refits = {w: model.reread(after=w).fit(start=fit.params) for w in (0, 0.05, 0.25, 0.5, 1)}
order = pd.DataFrame(
    {
        "Change in negative log-likelihood": [refit.nll - fit.nll for refit in refits.values()],
        "Steepness": [refit.params.steepness for refit in refits.values()],
        "Gain at the refit (%)": [gain_at(refit) for refit in refits.values()],
        "Gain over the posterior": [interval(gains(after=w)["harvest"]) for w in refits],
    },
    index=pd.Index([f"{w:.0%}" for w in refits], name="Share after, $w$"),
)
chapter.table(
    "risk-order",
    order,
    formats=dict(zip(order.columns, ["z.2f", ".3f", ".1f", ""], strict=True)),
    caption="""The gain in harvest when a share of entrainment acts after density dependence. The
    first three results refit the model with that share. The last keeps the posterior for $w = 0$
    and changes only the projection, so its interval leaves out the shift in steepness.""",
)
cost, refitted = order.iloc[:, 0], order.iloc[:, 2]
shares = np.linspace(0, 0.06, 4)
threshold = np.interp(1, [np.median(gains(after=w)["harvest"]) for w in shares], shares)
chapter.finding("Every refit converged.", all(refit.converged for refit in refits.values()))
chapter.finding("The data do not reject any order.", cost.max() - cost.min() < 1.92)
chapter.finding("The data lean to the report's order.", cost.iloc[-1] > 0)
chapter.finding("A twentieth acting late breaks the bound.", refitted.iloc[1] > 1)
chapter.finding("Late entrainment passes straight through.", refitted.iloc[-1] > 100 * ENTRAINMENT)
chapter.glue(
    gain_after=f"{refitted.iloc[-1]:.0f}%",
    gain_half=f"{refitted['50%']:.0f}%",
    threshold=f"{threshold:.0%}",
    cost=f"{cost.iloc[-1]:.1f}",
    range=f"{plants.entrainment.min():.0%} to {plants.entrainment.max():.0%}",
    signal=f"{np.log(1 - plants.entrainment).std():.2f}",
)

# %% [markdown]
# High steepness makes up only for deaths that come before density dependence. Those that come
# after it pass straight through to the adults, as equation {eq}`risk-curve` shows. If all
# entrainment is late, ending it gains {eval}`glued.gain_after`; if half is, {eval}`glued.gain_half`
# ({numref}`risk-order`). The median gain reaches 1% when about {eval}`glued.threshold` of it is late.
#
# The fitted data lean to the report's order but cannot settle it. Moving all entrainment after
# density dependence costs {eval}`glued.cost` in negative log-likelihood, where a 95% test needs
# 1.92. A steady late loss looks just like a smaller unfished recruitment, so the evidence lies in
# changes from year to year. Entrainment ranged only from {eval}`glued.range`, which would move log
# recruitment with a standard deviation of {eval}`glued.signal`, against {eval}`glued.sd` for the anomalies.
#
# The report's order has a biological argument behind it. Entrainment takes eggs and larvae, and
# the larval indices rose with the stock while the young of the year did not, which puts density
# dependence after the post-yolk-sac stage. A wholly late loss is therefore a limit, not an
# estimate. But the report's introduction lists juveniles among the entrained, and it prints no
# split of the mortality by stage. That split is what a reviewer should ask for.
#
# ## Problems and limits

# %% [markdown] tags=["errata"]
# 1. **The text names two sampling methods.** It describes Markov chain Monte Carlo, and then says
#    that the projections again used sampling-importance resampling. No convergence check is printed
#    for either.

# %% [markdown]
# The intervals are conditional on one model: a Beverton–Holt curve, known natural mortality,
# independent anomalies and entrainment rates without error. Steepness lies near its upper limit,
# where the uniform prior helps to shape the posterior. The projections are the report's scenarios
# as seen from 1997, not an account of what the stock has done since.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that ending power-plant mortality would add less than 1% to the abundance and
# catch of Hudson River striped bass. **For entrainment that result reproduces narrowly, and it rests
# on an order of events that the fitted data cannot confirm.** With entrainment before density
# dependence, as is plausible for eggs and larvae, the median gain in harvest is
# {eval}`glued.gain_before`, with a {eval}`glued.chance` chance of being under 1%. Best fits under
# several readings of the model give {eval}`glued.gain_range`. The bound fails if impingement is ended too, or if more than about
# {eval}`glued.threshold` of entrainment comes after density dependence; if all of it does, the gain is
# {eval}`glued.gain_after`. The projected numbers of fish do not reproduce.
