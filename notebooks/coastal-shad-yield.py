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
# # American shad: sustainable fishing along the coast

# %% [markdown]
# ## Data and method
#
# {cite:t}`gibson1988` estimated the maximum sustainable yield (MSY) of American shad
# (*Alosa sapidissima*) in twelve rivers from Rhode Island to Florida, and the fishing mortality
# that gives it, $F_\mathrm{msy}$. They related that rate to latitude, predicted it for twelve more
# rivers, and advised that the harvest should not exceed 50% of a run for long.
# {doc}`coastal-shad-recruitment` checks their stock-recruit curves. This chapter checks what they
# built on them.

# %%
import warnings

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf
from scipy import optimize, stats

import riverstock as rs
from riverstock.report import PRINTED, RECOMPUTED, RECOMPUTED_POINTS, REFERENCE, Chapter, panels

chapter = Chapter("coastal-shad")
glued = chapter.glued
table4, curves, table6, table7, latitudes = (
    rs.load("coastal-shad", name).set_index("river")
    for name in ("reference_points", "shepherd_fits", "jackknife", "predictions", "latitudes")
)
table5 = rs.load("coastal-shad", "latitude_regression").set_index("term")
series = rs.load("coastal-shad", "stock_recruit").query("fitted")
rivers, latitude = table4.index, latitudes.latitude
curves = curves.loc[rivers]
NORTHERN = list(rivers[:4])  # Appendix 1 is damaged or incomplete for these
REFITTED = list(rivers[4:])

# %% tags=["assumptions"]
WEIGHT = 3.67  # lb, of every adult in every river
M_REPEAT = 1.4  # between runs, where repeat spawning is tried (the report's value for the James)
LIMIT = 0.5  # the report's advice on the harvest rate
REPLICATES, SEED = 500, 1988


# %%
def life_history(m=None, runs=10):
    """Steps alternate between a run, where fishing alone kills, and a spell at sea."""
    in_river = np.array([1.0] if m is None else [1.0, 0.0] * runs)
    steps = pd.DataFrame({"run": in_river, "weight": WEIGHT, "m": np.where(in_river, 1e-9, m or 0)})
    return rs.per_recruit(
        steps.reset_index(),
        age="index",
        weight="weight",
        selectivity="run",
        maturity="run",
        m="m",
        f_before_spawning=1,
    )


def equilibrium(params, life, weight=WEIGHT):
    """In the equations a change of weight acts as the same change of `a`."""
    return rs.equilibrium_yield(params.assign(a=params.a * weight / WEIGHT), life, model="shepherd")


def harvest_rate(f):
    return 1 - np.exp(-f)


def from_print(claim):
    """The report does not say that its limits are two standard errors; we read that off them."""
    inferred = claim.endswith((".lower", ".upper", ".reach"))
    return "reconstructed" if inferred else "printed-results"


def record_table(number, values, basis, notes=None):
    """Record each cell of `values`. `notes` are by column, or by row and column."""
    notes = notes or {}
    for (row, column), value in values.stack().dropna().items():
        name = row.lower().replace(". ", "-").replace(" ", "-")
        note = notes.get((row, column), notes.get(column, ""))
        chapter.record(f"table{number}.{name}.{column}", value, basis=basis, note=note)


def fit(river, model="shepherd", errors="additive"):
    data = series[series.river == river]
    return rs.fit_stock_recruit(
        data, spawners="spawners", recruits="recruits", model=model, errors=errors
    )


once, repeat = life_history(), life_history(M_REPEAT)
base = equilibrium(curves, once)
ours = pd.DataFrame({"fmsy": base.fmsy, "msy": base.msy}, index=rivers)
f_limit = -np.log(1 - LIMIT)
refit = fit("Susquehanna")
chapter.glue(
    refitted_slope=f"{refit.params['a']:.3f}",
    slope_effect=f"{rs.equilibrium_yield(refit, once).fmsy - ours.fmsy['Susquehanna']:.2f}",
    weight=f"{WEIGHT:g}",
    m_repeat=f"{M_REPEAT:g}",
    limit=f"{LIMIT:.0%}",
    f_limit=f"{f_limit:.2f}",
    replicates=f"{REPLICATES:,}",
    seed=f"{SEED}",
)

# %% [markdown]
# That chapter defines the Shepherd curve of recruits on spawners $S$ (lb), with slope at the origin
# $a$, threshold $K$ and shape $B$. Here "printed curves" are those of the report's Table 2 as it
# stands, with the Susquehanna's slope at 0.779. Our refits give {eval}`glued.refitted_slope`, which
# would raise that river's $F_\mathrm{msy}$ by only {eval}`glued.slope_effect` per year.
#
# If one recruit gives $\phi(F)$ pounds of spawners and $y(F)$ pounds of catch, the equilibrium
# stock and yield are
#
# $$
# S^* = K\,[a\,\phi(F) - 1]^{1/B}, \qquad Y^* = S^*\,\frac{y(F)}{\phi(F)}.
# $$ (msy-equilibrium)
#
# The report took $\phi$ and $y$ from a Thompson–Bell model for each river, but prints no weights,
# no maturity schedules and few natural mortalities. **We must therefore assume a life history.**
# In ours a recruit of weight $w$ passes through the fishery, spawns once and dies:
#
# $$
# \phi = w\,e^{-F}, \qquad y = w\,U, \qquad U = 1 - e^{-F}.
# $$ (msy-per-recruit)
#
# We set $w$ = {eval}`glued.weight` lb, the ratio of pounds to fish in the Pawcatuck columns of
# its Appendix 1 as transcribed, and the only hint of a weight in the report. We kept this model after
# seeing that it comes near the report's Table 4, so its results have the basis *reconstructed*. The report says that shad spawn
# once from South Carolina southwards. Farther north some return, so we also try a natural mortality of
# {eval}`glued.m_repeat` between runs, with no growth. The report's latitudes are not printed either;
# ours are river outlets from D. Stich's R package anadrofish.
#
# ## Reproduction
#
# ### Sustainable yield and fishing rate

# %%
assumed = "From the printed curve with an assumed life history; the report's own is not printed."
beyond = f"{assumed} The weight that gives the printed Fmsy does not give the printed MSY either."
record_table(
    4,
    ours,
    "reconstructed",
    {"fmsy": assumed, "msy": assumed} | {(r, "msy"): beyond for r in ("Hudson", "Altamaha")},
)
record_table(4, harvest_rate(table4.fmsy).to_frame("umsy"), "printed-results")
no_effort = "The series of fishing effort are not printed."
chapter.not_recomputable("table4.*.f-current", "table7.*.f-current", note=no_effort)
chapter.not_recomputable("table4.*.landings", note="An input, from landings that are not printed.")
chapter.compare_grid(
    "msy-table4",
    "table4.{row}.{column}",
    stub="River",
    rows={river: river for river in rivers},
    columns={
        "fmsy": r"$F_\mathrm{msy}$",
        "umsy": r"$U_\mathrm{msy}$",
        "msy": "MSY (lb)",
        "f-current": "Recent $F$",
        "landings": "1895–1905 (lb)",
    },
    caption=r"""The report's Table 4. $F_\mathrm{msy}$ (per year) and MSY come from the printed
    curves and our assumed life history, and $U_\mathrm{msy}$ from the printed $F_\mathrm{msy}$.
    Recent $F$ is headed “Fhist” in the report, and the last column is mean landings.""",
)

# %%
f = np.linspace(0, 1.8, 361)
figure, axes = panels(3, 4, height=4.3, sharex=True)
for ax, row, yields in zip(axes.flat, table4.itertuples(), base.yield_(f), strict=True):
    ax.plot(f, yields / 1000, **RECOMPUTED, label="Recomputed yield")
    ax.plot(row.fmsy, row.msy / 1000, **PRINTED, label="Printed MSY")
    ax.axvline(row.f_current, color="C1", linestyle="--", linewidth=1, label="Printed recent $F$")
    ax.axvline(f_limit, **REFERENCE, label=f"{LIMIT:.0%} harvest")
    ax.set(title=row.Index, ylim=(0, 1.15 * max(row.msy, yields.max()) / 1000))
figure.supxlabel("Fishing mortality, $F$ (per year)")
figure.supylabel("Equilibrium yield (thousand lb)")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    "msy-curves",
    figure,
    caption="""Yield from the printed curves under the assumed life history. The printed maximum
    is near the peak in most rivers, but far above it in the Hudson and Altamaha and
    well below it in the St. Johns.""",
    alt="""Twelve dome-shaped curves of yield against fishing mortality, each with the printed
    maximum. The three northern curves fall to zero before the harvest reaches one half.""",
)
gap = ours.fmsy - table4.fmsy
matched = chapter.verdicts(*(f"table4.{r.lower()}.fmsy" for r in rivers[:8])) != "differs"
chapter.finding("The four southern rates come out too high.", (gap[-4:] > 0.05).all())
chapter.finding("Of the rest only the Hudson differs.", list(rivers[:8][~matched]) == ["Hudson"])
overfished = list(rivers[table4.f_current > table4.fmsy])
chapter.finding("Two printed rates exceed Fmsy.", overfished == ["Susquehanna", "Altamaha"])
chapter.finding(
    "Only the Susquehanna exceeds our Fmsy.",
    list(rivers[table4.f_current > ours.fmsy]) == ["Susquehanna"],
)
chapter.glue(gap=f"{gap.abs().mean():.2f}")

# %% [markdown]
# One weight for the whole coast gives $F_\mathrm{msy}$ with a mean absolute difference of
# {eval}`glued.gap` per year ({numref}`msy-table4`, {numref}`msy-curves`). From the Pawcatuck to the
# Neuse only the Hudson is more than 10% out. The four southern rates come out too high, as they
# would if the report used lighter fish there. These differences measure our assumption as much as
# the report. Recent $F$ exceeds the printed $F_\mathrm{msy}$ in the Susquehanna and, just, in the
# Altamaha, as the report says. It exceeds ours in the Susquehanna alone.


# %%
def matching_weights(life):
    """The weight at which each printed curve has its printed Fmsy."""

    def excess(weight, river):
        return equilibrium(curves.loc[[river]], life, weight).fmsy[0] - table4.fmsy[river]

    return pd.Series({r: optimize.brentq(excess, 1, 8, args=(r,), xtol=1e-3) for r in rivers})


weights, repeat_weights = matching_weights(once), matching_weights(repeat)
tuned, tuned_repeat = (
    equilibrium(curves, once, weights),
    equilibrium(curves, repeat, repeat_weights),
)
msy_ratio = tuned.msy / table4.msy
kept = pd.DataFrame(
    {
        "once": tuned.yield_(f_limit) / tuned.msy,
        "repeat": tuned_repeat.yield_(f_limit) / tuned_repeat.msy,
    },
    index=rivers,
)
kept.loc[rivers[-4:], "repeat"] = np.nan
implied = pd.DataFrame(
    {
        "Implied weight (lb)": weights,
        "MSY over printed MSY": msy_ratio,
        f"Yield at {LIMIT:.0%}, one spawning": kept.once,
        f"Yield at {LIMIT:.0%}, repeat spawning": kept.repeat,
    }
).rename_axis("River")
chapter.table(
    "msy-weights",
    implied,
    formats=dict(zip(implied, [".2f", ".2f", ".0%", ".0%"], strict=True)),
    caption=r"""Each printed curve with the weight that gives its printed $F_\mathrm{msy}$. These
    fitted weights do not enter the ledger. The last two columns are equilibrium yield at the
    advised limit as a share of MSY; for the last, the weight is solved again.""",
)
agreeing = msy_ratio.drop(["Connecticut", "Hudson", "Altamaha"])
most_recruits = equilibrium(curves.loc[["Altamaha"]], once).recruits(f).max()
chapter.finding(
    "Three yields fall further short than the rest.",
    msy_ratio.drop(agreeing.index).max() < agreeing.min(),
)
chapter.finding("The implied southern weights are lighter.", (weights[-4:] < WEIGHT).all())
chapter.glue(
    agreeing=f"{agreeing.min():.0%} to {agreeing.max():.0%}",
    connecticut=f"{msy_ratio['Connecticut']:.0%}",
    hudson=f"{msy_ratio['Hudson']:.0%}",
    altamaha=f"{msy_ratio['Altamaha']:.0%}",
    most_recruits=f"{most_recruits:,.0f}",
    needed=f"{table4.msy['Altamaha'] / (most_recruits * table4.umsy['Altamaha']):.0f}",
)

# %% [markdown]
# A sharper test solves for the weight that gives each printed $F_\mathrm{msy}$, and then predicts
# MSY, which played no part in the solution ({numref}`msy-weights`). In nine rivers it is
# {eval}`glued.agreeing` of the printed value, good evidence that equation {eq}`msy-per-recruit` is near what the
# authors did. The Connecticut reaches {eval}`glued.connecticut` of its printed MSY and the Hudson
# {eval}`glued.hudson`; growth between repeat spawnings, which we leave out, may be part of the reason.
# {doc}`comparisons` tests this for the Hudson, whose MSY comes close to print with the life history
# and gear of the 2000 assessment.
# Such growth cannot explain the Altamaha's {eval}`glued.altamaha`, since its shad spawn once.

# %%
mean, se = table4.fmsy.mean(), table4.fmsy.sem()
u_mean, u_se = harvest_rate(mean), np.exp(-mean) * se
early = table4.drop("Delaware")
landings = stats.linregress(early.landings, early.msy)
by_ratio = (
    "By the delta method. The printed standard error is what results from giving the harvest rate "
    "the same coefficient of variation as F."
)
from_table4 = {
    "table4.mean.fmsy": mean,
    "table4.se.fmsy": se,
    "table4.mean.umsy": u_mean,
    "table4.se.umsy": u_se,
    "fmsy.mean": mean,
    "fmsy.mean.lower": mean - 2 * se,
    "fmsy.mean.upper": mean + 2 * se,
    "umsy.mean": u_mean,
    "umsy.mean.lower": u_mean - 2 * u_se,
    "umsy.mean.upper": u_mean + 2 * u_se,
    "umsy.below-60-percent": (table4.umsy < 0.6).sum(),
    "landings.r": landings.rvalue,
    "landings.slope": landings.slope,
}
notes = {
    "fmsy.mean.lower": "The printed interval is centred on 0.716, which is not the column's mean.",
    "table4.se.umsy": by_ratio,
    "umsy.mean.lower": by_ratio,
    "landings.r": "From Table 4 without the Delaware, as the report describes. The cause of the "
    "difference is unknown; the recomputed correlation is the stronger.",
}
for claim, value in from_table4.items():
    chapter.record(claim, value, basis=from_print(claim), note=notes.get(claim, ""))
extremes = {
    "fmsy.lowest": ours.fmsy.min(),
    "fmsy.highest": ours.fmsy.max(),
    "msy.lowest": ours.msy["Pawcatuck"] / 1e3,
    "msy.highest": ours.msy["Hudson"] / 1e6,
}
for claim, value in extremes.items():
    chapter.record(claim, value, basis="reconstructed", note=assumed)
chapter.compare(
    "msy-summary",
    *from_table4,
    *extremes,
    caption="Summaries of the report's Table 4. Limits are two standard errors, as the report's appear to be.",
)

# %%
left_out = table6.loc[rivers]
figure, axes = panels(1, 3, height=2.4)
axes[0].plot(table4.landings / 1e6, table4.msy / 1e6, **PRINTED)
axes[0].axline((0, landings.intercept / 1e6), slope=landings.slope, **RECOMPUTED)
axes[0].annotate("Delaware", (6, table4.msy["Delaware"] / 1e6 + 0.2), ha="right", size=7.5)
axes[0].set(xlabel="Landings (million lb)", ylabel="MSY (million lb)", title="(a) 1895–1905")
axes[1].plot(curves.a, table4.fmsy, **PRINTED, label="Printed")
axes[1].plot(curves.a, ours.fmsy, **RECOMPUTED_POINTS, label="Recomputed")
axes[1].set(xlabel="$a$ (recruits per lb)", title="(b) Slope at the origin")
axes[2].plot(left_out.predicted, left_out.assessed, **PRINTED)
axes[2].axline((0.5, 0.5), slope=1, **REFERENCE)
axes[2].set(xlabel="Predicted (per year)", title="(c) Cross-validation")
for ax in axes[1:]:
    ax.set_ylabel(r"$F_\mathrm{msy}$ (per year)")
figure.legend(*axes[1].get_legend_handles_labels(), loc="outside upper center", ncols=2)
chapter.figure(
    "msy-relations",
    figure,
    caption="""The report's Figures 15, 16 and 19, redrawn from its tables. The line in (a) is our
    regression without the Delaware; that in (c) marks equality.""",
    alt="""Three scatter plots. MSY rises with early landings, except in the Delaware. Fmsy rises
    with the slope of the stock-recruit curve and with its cross-validated prediction.""",
)
chapter.finding("The printed mean is too low.", mean > 1.05 * chapter.printed("table4.mean.fmsy"))
chapter.glue(
    mean=f"{mean:.3f}",
    u_mean=f"{u_mean:.0%}",
    landings_r=f"{landings.rvalue:.2f}",
    landings_all=f"{table4.msy.corr(table4.landings):.2f}",
)

# %% [markdown]
# The twelve printed rates average {eval}`glued.mean`, not 0.716 ({numref}`msy-summary`). That
# raises the corresponding harvest rate to {eval}`glued.u_mean`. MSY follows the landings of
# 1895–1905 more closely than the report says, with $r$ = {eval}`glued.landings_r`, or
# {eval}`glued.landings_all` with the Delaware put back ({numref}`msy-relations`). That shows that
# large rivers have large yields. It does not test $F_\mathrm{msy}$, which is independent of $K$.
#
# ### The latitude regression

# %%
residual_df = len(rivers) - len(table5)
total_squares = table4.fmsy.var() * (len(rivers) - 1)
mse = (1 - chapter.printed("table5.r2")) * total_squares / residual_df
r2 = 1 - chapter.printed("table5.mse") * residual_df / total_squares
no_flow = "The regression needs the variation in each river's flow, which is not printed."
chapter.not_recomputable(
    *("table5.b?.estimate", "table5.b?.se", "table6.*.predicted", "table6.*.se", "table7.*.fmsy"),
    note=no_flow,
)
tests = pd.DataFrame(
    {"t": table5.estimate / table5.se, "p": 2 * stats.t.sf(abs(table5.t), residual_df)}
)
record_table(5, tests, "printed-results")
chapter.compare_grid(
    "msy-table5",
    "table5.{row}.{column}",
    stub="Term",
    rows={"b0": "Intercept", "b1": "Latitude", "b2": "Latitude squared", "b3": "CV of flow"},
    columns={"estimate": "Estimate", "se": "SE", "t": "$t$", "p": "$p$"},
    caption="""The report's Table 5. $t$ is recomputed from the printed estimate and SE, and $p$
    from the printed $t$.""",
)


# %%
def parabola(values):
    data = pd.DataFrame({"y": values, "latitude": latitude}).dropna()
    return smf.ols("y ~ latitude + I(latitude**2)", data).fit()


def peak(fitted):
    return -fitted.params.iloc[1] / (2 * fitted.params.iloc[2])


def predict(fitted, degrees):
    return fitted.get_prediction({"latitude": np.asarray(degrees)}).summary_frame()


reduced = parabola(table4.fmsy)
degrees = np.linspace(30, 45, 100)
band = predict(reduced, degrees)
figure, ax = panels(height=3.1)
ax.axhline(0, **REFERENCE)
ax.plot(latitude[rivers], table4.fmsy, **PRINTED, label="Assessed (Table 4)")
ax.plot(
    latitude[table7.index], table7.fmsy, **PRINTED | {"marker": "x"}, label="Predicted (Table 7)"
)
ax.plot(degrees, band["mean"], **RECOMPUTED, label="Latitude alone")
ax.fill_between(
    degrees, band.obs_ci_lower, band.obs_ci_upper, alpha=0.15, linewidth=0, label="95% interval"
)
ax.set(xlabel="Latitude of the outlet (°N)", ylabel=r"$F_\mathrm{msy}$ (per year)")
figure.legend(loc="outside upper center", ncols=4)
chapter.figure(
    "msy-latitude",
    figure,
    caption="""The report's Figure 14, with its predictions added and a parabola fitted to the
    assessed rivers without the flow term, with its prediction interval. The report's predictions
    lie on or above that parabola,
    most of all in the far north.""",
    alt="""Fmsy against latitude rises to a peak near 36 degrees and falls on both sides. The
    fitted parabola goes below zero in Maine, where the report's predictions stay positive.""",
)
others = predict(reduced, latitude[table7.index]).set_axis(table7.index)
above = table7.fmsy - others["mean"]
press = reduced.get_influence().resid_press
b1, b2 = table5.estimate[["b1", "b2"]]
chapter.finding("The flow term is not significant.", table5.p["b3"] > 0.05)
chapter.finding("Maine's predictions are negative.", (others["mean"][:2] < 0).all())
chapter.finding("The predictions lie above the parabola.", (above > -0.05).all())
chapter.glue(
    reduced_r2=f"{reduced.rsquared:.0%}",
    peak=f"{peak(reduced):.1f}",
    printed_peak=f"{-b1 / (2 * b2) / 60:.1f}",
    rounding=f"{0.5e-7 * (60 * latitude[rivers].mean()) ** 2:.2f}",
    reduced_r=f"{table4.fmsy.corr(table4.fmsy - press):.2f}",
    above=f"{above.mean():.2f}",
    penobscot=f"{(others.obs_ci_upper - others['mean'])['Penobscot']:.2f}",
    reach=f"{2 * chapter.printed('table5.se'):.2f}",
)

# %% [markdown]
# The report regressed $F_\mathrm{msy}$ on latitude, its square and the coefficient of variation
# (CV) of river flow. The flows are not printed, so {numref}`msy-table5` can be checked only against
# itself. Little hangs on them in the assessed rivers: latitude and its square alone explain
# {eval}`glued.reduced_r2` of the variation, against the printed 82%, and peak at
# {eval}`glued.peak`°N, against {eval}`glued.printed_peak`°N ({numref}`msy-latitude`). Leaving out one
# river at a time, our predictions correlate with the assessed rates at {eval}`glued.reduced_r`.

# %%
checked = pd.DataFrame(
    {
        "assessed": table4.fmsy,
        "deviation": left_out.assessed - left_out.predicted,
        "lower": left_out.predicted - 2 * left_out.se,
        "upper": left_out.predicted + 2 * left_out.se,
    }
)
transposed = "The printed limit seems to have two digits transposed."
means = checked.join(left_out[["predicted", "se"]]).mean()
LIMITS = ["lower", "upper"]
for rows in (checked, means.to_frame("Means").T):
    record_table(6, rows.drop(columns=LIMITS), "printed-results")
    record_table(6, rows[LIMITS], "reconstructed", {("Altamaha", "lower"): transposed})
chapter.compare_grid(
    "msy-table6",
    "table6.{row}.{column}",
    stub="River",
    rows={river: river for river in table6.index},
    columns={name: "SE" if name == "se" else name.capitalize() for name in table6},
    caption=r"""The report's Table 6: $F_\mathrm{msy}$ (per year) predicted with each river left
    out. The 95% limits are recomputed as the printed prediction plus or minus twice its SE.""",
)
reach = 2 * chapter.printed("table5.se")
predicted = pd.DataFrame(
    {
        "umsy": harvest_rate(table7.fmsy),
        "lower": (table7.fmsy - reach).clip(lower=0),
        "upper": table7.fmsy + reach,
    }
)
record_table(7, predicted.drop(columns=LIMITS), "printed-results")
record_table(7, predicted[LIMITS], "reconstructed")
chapter.finding(
    "Only the Cape Fear exceeds its predicted rate.",
    list(table7.index[table7.f_current > table7.fmsy]) == ["Cape Fear"],
)
chapter.compare_grid(
    "msy-table7",
    "table7.{row}.{column}",
    stub="River",
    rows={river: river for river in table7.index},
    columns={
        "fmsy": r"$F_\mathrm{msy}$",
        "umsy": r"$U_\mathrm{msy}$",
        "lower": "Lower",
        "upper": "Upper",
        "f-current": "Recent $F$",
    },
    caption=r"""The report's Table 7: predictions for other rivers. The 95% limits on
    $F_\mathrm{msy}$ (per year) use twice the standard error of the regression.""",
)

# %% [markdown]
# The arithmetic of {numref}`msy-table6` and {numref}`msy-table7` reproduces, but for a few cells.
# It shows that every interval is twice the standard error of the regression, with no allowance for
# error in the coefficients or for distance from the data. The report does not state that rule, so
# the basis of the limits is *reconstructed*. For the Penobscot that is ±{eval}`glued.reach`, where
# a prediction interval from latitude alone is ±{eval}`glued.penobscot`. The report's predictions
# also average {eval}`glued.above` more than ours, which are negative for both rivers in Maine. So
# outside the assessed rivers much seems to hang on the flow term, which is not significant. The
# report itself warns of poor precision in Maine. Recent $F$ exceeds the prediction in the Cape Fear
# alone; the excess that the report describes in the Ogeechee was in the early 1970s, and is not
# tabulated.

# %%
from_regression = {
    "table5.r2": r2,
    "regression.explained": 100 * r2,
    "table5.mse": mse,
    "table5.se": np.sqrt(mse),
    "regression.reach": 2 * np.sqrt(mse),
    "jackknife.r": left_out.assessed.corr(left_out.predicted),
    "jackknife.max-deviation": checked.deviation.abs().max(),
    "jackknife.u": harvest_rate(means.predicted),
    "jackknife.u.lower": harvest_rate(means.lower),
    "jackknife.u.upper": harvest_rate(means.upper),
}
notes = {"jackknife.max-deviation": "The printed value is the mean absolute deviation in Table 6."}
for claim, value in from_regression.items():
    chapter.record(claim, value, basis=from_print(claim), note=notes.get(claim, ""))
chapter.not_recomputable("slope-correlation.*", note="Fecundities and flows are not printed.")
chapter.not_recomputable("drainage.p", note="Drainage areas are not printed.")
chapter.compare(
    "msy-regression",
    *from_regression,
    "slope-correlation.*",
    "drainage.p",
    caption="""Other numbers on the regression and its candidate terms. R² and the mean squared error are each
    recomputed from the other and the variance of the printed rates.""",
)

# %% [markdown]
# The printed R² and mean squared error agree ({numref}`msy-regression`), which is evidence that the
# regression used the twelve rates as the report's Table 4 prints them.
#
# ## How far it holds
#
# ### Confidence limits


# %%
def resample(errors):
    with warnings.catch_warnings(action="ignore"):  # failed refits are counted in the table
        runs = {
            r: fit(r, errors=errors).bootstrap(REPLICATES, seed=SEED + i)
            for i, r in enumerate(REFITTED)
        }
    return runs, pd.DataFrame({r: equilibrium(run.params, once).fmsy for r, run in runs.items()})


def shown(f):
    return "none" if np.isinf(f) else f"{f:.2f}"


runs, draws = resample("additive")
log_runs, log_draws = resample("lognormal")
rows, limits = {}, {}
for errors, results, rates in (("additive", runs, draws), ("lognormal", log_runs, log_draws)):
    limits[errors] = rates.quantile([0.025, 0.975], interpolation="nearest")
    for river in REFITTED:
        rate = rates[river].dropna()
        rows[river, errors] = {
            "River": river if errors == "additive" else "",
            "Errors": errors,
            r"$F_\mathrm{msy}$": shown(rs.equilibrium_yield(fit(river, errors=errors), once).fmsy),
            "95% interval": " to ".join(map(shown, limits[errors][river])),
            "Below recent $F$": f"{(rate < table4.f_current[river]).mean():.0%}",
            "Below the limit": f"{(rate < f_limit).mean():.0%}",
            "Failed": results[river].failed,
            "Undetermined": results[river].undetermined,
        }
chapter.table(
    "msy-intervals",
    pd.DataFrame([rows[river, errors] for river in REFITTED for errors in limits]),
    caption=rf"""Bootstrap of $F_\mathrm{{msy}}$ (per year) from Shepherd curves, with the shares
    of replicates below recent $F$ and below the advised limit, $F$ = {f_limit:.2f}. "None" means that
    yield rises without a peak. Of {REPLICATES} refits, those that failed are left out; those that did not
    determine every parameter are kept.""",
)
span = limits["additive"].iloc[1] / limits["additive"].iloc[0]
exceeded = (draws < table4.f_current[REFITTED]).mean()
log_exceeded = (log_draws < table4.f_current[REFITTED]).mean()
chapter.finding("The Chowan is the best known.", span.idxmin() == "Chowan")
chapter.finding("The Altamaha's status is open.", 0.1 < exceeded["Altamaha"] < 0.9)
chapter.finding("The Tar's interval includes its recent F.", exceeded["Tar"] > 0.025)
chapter.finding("The Susquehanna was probably overfished.", exceeded["Susquehanna"] > 0.7)
chapter.glue(
    span=f"{span.drop('Chowan').min():.1f}",
    chowan=" to ".join(map(shown, limits["additive"]["Chowan"])),
    susquehanna=f"{exceeded['Susquehanna']:.0%}",
    susquehanna_log=f"{log_exceeded['Susquehanna']:.0%}",
    altamaha_over=f"{exceeded['Altamaha']:.0%}",
    tar_over=f"{exceeded['Tar']:.0%}",
)

# %% [markdown]
# The report says that it made no attempt to put confidence limits on $F_\mathrm{msy}$.
# {numref}`msy-intervals` supplies them for the eight rivers whose data survive whole, read as in
# {doc}`coastal-shad-recruitment`. They come from
# {eval}`glued.replicates` resamples of the residuals (seed {eval}`glued.seed` and up). With additive
# errors, which give the report's curves, only the Chowan's rate is well known
# ({eval}`glued.chowan`). Elsewhere the upper limit is at least {eval}`glued.span` times the lower. The
# limits take the life history as known, the spawners as exact and the years as independent, so they
# are probably too narrow. Additive resampling can also make negative recruits.
#
# The Susquehanna's fishing in the 1970s exceeds $F_\mathrm{msy}$ in {eval}`glued.susquehanna` of
# replicates, or {eval}`glued.susquehanna_log` with lognormal errors, so that finding is probably
# right. The Altamaha's status is open ({eval}`glued.altamaha_over`, though our weight flatters that
# river). The Tar, which the report
# puts well below its sustainable rate, is above it in {eval}`glued.tar_over`. Recent $F$ is itself uncertain by
# an amount that we cannot measure.
#
# ### The curve and the error model

# %%
MODELS = {"shepherd": "Shepherd", "ricker": "Ricker", "beverton_holt": "Beverton–Holt"}
fits = {
    f"{name}, {errors}": {river: fit(river, model, errors) for river in REFITTED}
    for model, name in MODELS.items()
    for errors in ("additive", "lognormal")
}
fits = pd.DataFrame(fits).rename_axis("River")
alternatives = fits.map(lambda fitted: float(rs.equilibrium_yield(fitted, once).fmsy))
aic = fits.map(lambda fitted: fitted.aic)
behind = aic.sub(aic.min(axis=1), axis=0)
cells = alternatives.map(shown) + fits.map(lambda fitted: "" if fitted.converged else "?")
chapter.table(
    "msy-models",
    cells + behind.map(" ({:.0f})".format),
    caption=r"""$F_\mathrm{msy}$ (per year) under three curves and two error models. In brackets is
    AIC less the river's lowest. A question mark shows a fit with no well-defined optimum,
    and "none" a yield with no peak.""",
)
susquehanna = alternatives.loc["Susquehanna"]
log_gain = (aic["Shepherd, additive"] - aic["Shepherd, lognormal"])["Susquehanna"]
chapter.finding(
    "Chowan and Neuse are steady.", (alternatives.loc[["Chowan", "Neuse"]] > 0.85).all(axis=None)
)
chapter.finding("Lognormal errors suit the Susquehanna.", log_gain > 10)
chapter.finding(
    "Beverton-Holt yields have no peak in the two Georgia rivers.",
    np.isinf(alternatives.filter(like="Holt").loc[["Savannah", "Altamaha"]]).all(axis=None),
)
chapter.glue(
    susquehanna_additive=f"{susquehanna['Shepherd, additive']:.2f}",
    susquehanna_lognormal=f"{susquehanna['Shepherd, lognormal']:.2f}",
    log_gain=f"{log_gain:.0f}",
)

# %% [markdown]
# The Chowan and Neuse keep a high $F_\mathrm{msy}$ under every model in {numref}`msy-models`.
# The Susquehanna's falls from {eval}`glued.susquehanna_additive` to
# {eval}`glued.susquehanna_lognormal` with lognormal errors, which fit better by
# {eval}`glued.log_gain` in AIC. Those curves give median recruitment, and so lower rates than a mean
# curve would. In the Savannah and Altamaha the Beverton–Holt curve runs to constant recruitment,
# which no fishing could deplete: the data there do not show where recruitment starts to fall.
#
# ### The pattern with latitude

# %%
with_repeats = pd.Series(equilibrium(curves, repeat).fmsy, index=rivers)
scenarios = {
    "As printed": table4.fmsy,
    "As printed, without the Pawcatuck": table4.fmsy.drop("Pawcatuck"),
    "Printed curves, one weight": ours.fmsy,
    "The same, repeat spawning to the Neuse": pd.concat([with_repeats[:8], ours.fmsy[8:]]),
    **{name: pd.concat([ours.fmsy[NORTHERN], rates]) for name, rates in alternatives.items()},
}
south = rivers[rivers.get_loc("Chowan") :]
rows = {}
for name, rates in scenarios.items():
    fitted = parabola(harvest_rate(rates))
    limb = stats.linregress(latitude[south], harvest_rate(rates[south]))
    rows[name] = [fitted.rsquared, peak(fitted), fitted.pvalues.iloc[2], limb.slope, limb.pvalue]
headings = ["R²", "Peak (°N)", "$p$, curvature", "Southern slope", "$p$, slope"]
patterns = pd.DataFrame(rows, index=headings).T.rename_axis("Rates")
chapter.table(
    "msy-patterns",
    patterns,
    formats=dict(zip(headings, [".2f", ".1f", ".4f", ".3f", ".3f"], strict=True)),
    caption=r"""Parabolas of $U_\mathrm{msy}$ on latitude; unlike $F_\mathrm{msy}$, it is always
    finite. The southern slope is per degree, from the St. Johns to the Chowan. In the last six
    rows the four northern rivers keep their printed curves.""",
)

rng = np.random.default_rng(SEED)
all_draws = draws.copy()
for river in NORTHERN:
    curve = curves.loc[[river] * REPLICATES]
    scatter = rng.lognormal(0, curve.a_se / curve.a)
    all_draws[river] = equilibrium(curve.assign(a=curve.a * scatter), once).fmsy
u = harvest_rate(all_draws.dropna())
arched = np.polyfit(latitude[u.columns], u.T, 2)[0] < 0
falls_south = np.polyfit(latitude[south], u[south].T, 1)[0] > 0
falls_north = u[rivers[:3]].mean(axis=1) < u[["Chowan", "Tar", "Neuse"]].mean(axis=1)
chapter.finding(
    "The arch and its northern limb survive resampling.",
    min(arched.mean(), falls_north.mean()) > 0.95,
)
chapter.finding("The southern limb does not.", falls_south.mean() < 0.95)
chapter.finding(
    "One weight removes the southern limb's significance.",
    patterns["$p$, slope"].iloc[0] < 0.05 < patterns["$p$, slope"].iloc[2],
)
chapter.finding(
    "Beverton-Holt curves lose the arch.", (patterns["$p$, curvature"][-2:] > 0.05).all()
)
chapter.glue(
    arched=f"{arched.mean():.0%}",
    falls_north=f"{falls_north.mean():.0%}",
    falls_south=f"{falls_south.mean():.0%}",
)

# %% [markdown]
# The report's $p$ values treat each $F_\mathrm{msy}$ as equally well known, and its terms were
# chosen from at least seven candidates with twelve rivers. We repeated the regression on each
# bootstrap replicate, with additive errors and our one weight. The four northern rivers cannot be refitted, so there we drew $a$ from a
# lognormal distribution with its printed CV and held $B$ fixed. The parabola arches in
# {eval}`glued.arched` of replicates, and the three northernmost rivers average less than the three
# in North Carolina in {eval}`glued.falls_north`. The rate falls southwards from the Chowan in
# {eval}`glued.falls_south`.
#
# The southern limb also depends on the model ({numref}`msy-patterns`). It is not significant once
# all rivers share one weight, though southern shad may well be lighter, and with Beverton–Holt
# curves neither is the arch. The northern limb is firmer, but rests on the very curves and standard
# errors that we cannot check. One of those curves, the Pawcatuck's, borrows its shape from the other rivers.
#
# ### The limit on harvest

# %%
below = rivers[table4.umsy < LIMIT]
chapter.finding(
    "The limit exceeds Umsy at both ends of the coast.", list(below) == [*rivers[:3], *rivers[-2:]]
)
chapter.finding("Two northern stocks die out at the limit.", (kept.once[:2] == 0).all())
chapter.finding("They do so with repeat spawning too.", (kept.repeat[:2] == 0).all())
chapter.finding(
    "The limit is below both lower limits in three rivers.",
    list(draws.columns[(pd.concat(limits) > f_limit).all()]) == ["Chowan", "Neuse", "Savannah"],
)
chapter.glue(
    limit_too_high=f"{len(below)} of {len(rivers)}",
    crash=" and ".join(f"{u:.0%}" for u in harvest_rate(tuned.f_crash[:2])),
    hudson_kept=f"{kept.once['Hudson']:.0%}",
    kept=f"{kept.once[3:].min():.0%}",
)

# %% [markdown]
# A harvest of {eval}`glued.limit` is $F$ = {eval}`glued.f_limit`. It is near the coastwide mean, and
# so is not a cautious rate for every river: it exceeds the report's own $U_\mathrm{msy}$ in
# {eval}`glued.limit_too_high` rivers, the three northernmost and the two southernmost. The cost is uneven.
# With weights matched to the printed rates, every river from the Delaware southwards still yields at
# least {eval}`glued.kept` of its MSY ({numref}`msy-weights`), and the Hudson
# {eval}`glued.hudson_kept`. But the model's Pawcatuck and Connecticut stocks die out, at harvests of
# {eval}`glued.crash`, and repeat spawning does not save them. The Connecticut's margin is small
# beside the error in its curve. The limit is
# below the 95% interval under both error models only in the Chowan, Neuse and Savannah.
#
# In fairness, the report offers a ceiling and not a target. It excludes depleted stocks such as the
# Pawcatuck's, and says that stocks at the edges of the range should be fished more lightly. Its
# summary, though, applies the 50% "particularly" to the extreme northern and southern rivers.
#
# ## Problems and limits


# %%
def p_value(r):
    return 2 * stats.t.sf(r * np.sqrt((len(rivers) - 2) / (1 - r**2)), len(rivers) - 2)


fecundity = chapter.printed("slope-correlation.fecundity")
short_mean = table4.fmsy.drop("Susquehanna").sum() / len(rivers)
mean_deviation = checked.deviation.abs().mean()
chapter.finding(
    "Omitting one rate gives the printed mean.",
    round(short_mean, 3) == chapter.printed("table4.mean.fmsy"),
)
chapter.finding(
    "The maximum is the mean.",
    round(mean_deviation, 3) == chapter.printed("jackknife.max-deviation"),
)
chapter.finding(
    "The printed P fits r squared.", p_value(np.sqrt(fecundity)) < 0.036 < p_value(fecundity)
)
chapter.glue(
    largest=f"{checked.deviation.abs().max():.3f}",
    p_as_r=f"{p_value(fecundity):.2f}",
    p_as_r2=f"{p_value(np.sqrt(fecundity)):.3f}",
    altamaha_lower=f"{checked.lower['Altamaha']:.3f}",
    pee_dee_lower=f"{predicted.lower['Waccamaw-Pee Dee']:.3f}",
)

# %% [markdown] tags=["errata"]
# 1. **The mean sustainable fishing rate in the report's Table 4 is not the mean of its column.**
#    The column averages {eval}`glued.mean`, as Table 6 prints. Table 4's 0.716, which the summary
#    rounds to 0.72, would result from leaving the Susquehanna's 0.700 out of the sum and still
#    dividing by twelve. The slip errs towards caution.
# 2. **The Altamaha's MSY is beyond the reach of its own curve, as transcribed.** The curve peaks at
#    {eval}`glued.most_recruits` recruits, which spawn once. At the printed harvest rate they would
#    have to weigh {eval}`glued.needed` lb each.
# 3. **The "maximum deviation" of the cross-validation appears to be the mean.** The largest in the
#    report's Table 6 is {eval}`glued.largest`, for the Chowan.
# 4. **The report's Table 5 gives latitude in degrees, but its coefficients need minutes.** The
#    methods say minutes. Even so the equation cannot be used as printed: rounding of the squared
#    term alone is worth up to {eval}`glued.rounding` in $F_\mathrm{msy}$ at the rivers' mean
#    latitude.
# 5. **The flow term fails the report's own test for inclusion.** The methods require $p$ < 0.05,
#    and Table 5 gives 0.140.
# 6. **The correlation of the slope with fecundity seems to be a squared correlation.** With twelve
#    rivers, $r$ = 0.371 has $p$ = {eval}`glued.p_as_r`. Read as $r^2$ it has $p$ =
#    {eval}`glued.p_as_r2`, as printed.
# 7. **Two lower limits seem to be slips of copying.** As transcribed, the Altamaha's in the report's
#    Table 6 is 0.428 and the Waccamaw-Pee Dee's in its Table 7 is 0.998. The rule of the other rows
#    gives {eval}`glued.altamaha_lower` and {eval}`glued.pee_dee_lower`.

# %% [markdown]
# The report's Figures 17 and 18 cannot be redrawn without its fecundities and flows. Every rate
# that we compute rests on an assumed life history, and on curves that share the biases discussed in
# {doc}`coastal-shad-recruitment`. All are deterministic equilibria for stocks as they were before
# 1988, and none is advice for today.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report found that shad sustain most fishing in the middle of their range. It advised a
# long-term ceiling of {eval}`glued.limit` on the harvest of stable or restored stocks, and lighter
# fishing at the ends of the range. **Its rates can be approximated but not reproduced, and the
# ceiling exceeds its own sustainable rate in {eval}`glued.limit_too_high` rivers, all at those
# ends.** The life histories are not printed, but a simple assumed one gives $F_\mathrm{msy}$ with a
# mean absolute difference of {eval}`glued.gap` per year. The printed rates average
# {eval}`glued.mean`, not 0.716, and the Altamaha's MSY does not follow from its curve. Our 95%
# intervals span a factor of {eval}`glued.span` or more in all but one of the refitted rivers. The
# parabola with latitude survives resampling, but its southern limb depends on the model, and its
# northern limb on curves that we cannot refit.
