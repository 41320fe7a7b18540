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
# # American shad: the Hudson assessment

# %% [markdown]
# ## Data and method
#
# {cite:t}`deriso2000` estimated the abundance and mortality of the Hudson River's American shad
# (*Alosa sapidissima*) for 1974–97. They fitted one model to landings, four indices and scale
# samples. A scale shows both a fish's age and how often it has spawned, so the model follows fish
# by sex, age and age at first spawning. The text available to us lacks Table 3, which we take from
# the earlier edition {cite:p}`deriso1999`. This chapter refits the base case; the next takes up the
# equilibrium calculations and the appendix.

# %%
import numpy as np
import pandas as pd
from scipy.optimize import curve_fit

import riverstock as rs
from riverstock.models import hudson_shad, hudson_shad_forward
from riverstock.report import PRINTED, RECOMPUTED, REFERENCE, Chapter, panels

chapter = Chapter("hudson-shad")
glued = chapter.glued
indices, samples, life, table4, table5 = (
    rs.load("hudson-shad", name)
    for name in ("indices", "compositions", "life_history", "abundance", "estimates")
)
observed, printed = indices.set_index("year"), table5.set_index("year")
SEXES = ("female", "male")

# %% tags=["assumptions", "slow"]
SHARED = {"composition_weight": 0.5, "larvae_weight": 1, "juveniles_weight": 1}  # as printed
AS_WRITTEN = {
    "pooled": ["gill"],  # gears whose shares sum to 1 over both sexes
    "landings_weight": 10,
    "cpue_weight": 1,  # for each sex
    "juveniles": "yoy",
    "exponent": 2,
}
RECONSTRUCTED = {
    "pooled": ["gill", "seine"],
    "landings_weight": 100,
    "cpue_weight": 0.5,
    "juveniles": "blend",  # the geometric mean of eggs and young of the year
    "exponent": None,  # estimated
}
JITTERS, PEELS, SIMULATIONS, SEED = 15, 5, 20, 2000


# %%
def model(data=samples, **changes):
    return hudson_shad(indices, data, life, **(SHARED | RECONSTRUCTED | changes))


def by_year(fitted, name):
    return pd.Series(fitted.report()[name], index=fitted.likelihood.years).loc[1974:]


def span(values, spec=".0%"):
    return f"{np.min(values):{spec}} to {np.max(values):{spec}}"


base = model()
fit, written = base.fit(), model(**AS_WRITTEN).fit()
result, run = fit.report(), by_year(fit, "run")
chapter.finding("Both readings converge.", fit.converged and written.converged)
chapter.glue(
    fish=f"{samples['count'].sum():,}",
    left_out=f"{samples['count'].sum() - base.cells['count'].sum():.0f}",
    **{name: f"{value:g}" for name, value in SHARED.items()},
    **{f"{name}_weight": f"{RECONSTRUCTED[f'{name}_weight']:g}" for name in ("landings", "cpue")},
)

# %% [markdown]
# In the report's symbols, each sex has immature fish $y$ and mature fish $x$, of age $a$ in year
# $t$. A year class starts at age 0 with equal numbers of each sex, the young of the year. Each year
# a share
#
# $$
# p_a = \left[1 + e^{-r (a - a_{\mathrm{mid}})}\right]^{-k}
# $$ (hudson-maturation)
#
# of the immature fish matures: none before age 3, and all at 8 (males) or 9 (females). They enter
# the mature stock with their age at first spawning $b$, as $x_{a,t,b=a} = p_a\, y_{a,t}$. The ocean
# fishery then takes fish of age 3 and over at the rate $F^o_t$. The mature survivors are the
# *run*, which the report calls Hudson abundance. Gill nets take them at a rate that depends on
# length $l_a$:
#
# $$
# F^g_{a,t} = F^g_t \exp\left(-\frac{1}{2} \left| \frac{l_a - \bar{l}}{s} \right|^{\gamma}\right).
# $$ (hudson-selectivity)
#
# Those that escape spawn, and are sampled by haul seine. Natural deaths come last, at 0.3 per year
# for immature fish and an estimated $M$ for the mature fish of each sex:
#
# $$
# y_{a+1,t+1} = (1 - p_a)\, y_{a,t}\, e^{-0.3 - F^o_t}, \qquad
# x_{a+1,t+1,b} = x_{a,t,b}\, e^{-M - F^o_t - F^g_{a,t}}.
# $$ (hudson-survival)
#
# No fish lives beyond 13. Numbers in 1970 fall with age at one estimated rate. The fit minimises
#
# $$
# \sum_i \lambda_i \sum_t \left(\ln I_{i,t} - \ln \hat{I}_{i,t}\right)^2
# - \lambda_0 \sum c \ln \hat{\pi},
# $$ (hudson-objective)
#
# where $I_i$ are the landings and indices, $c$ the counts of sampled fish, and $\hat{\pi}$ their
# predicted shares. The weights are {eval}`glued.composition_weight` for the samples,
# {eval}`glued.larvae_weight` for the larval index, which follows egg production, and
# {eval}`glued.juveniles_weight` for the juvenile index. Our standard errors treat equation
# {eq}`hudson-objective` as a negative log-likelihood, which gives an index of weight 1 the report's
# rough variance of 0.5. Of {eval}`glued.fish` sampled fish as transcribed, we leave out
# {eval}`glued.left_out` that first spawned at an age that the model forbids.
#
# The report does not say how it predicts catch per unit effort (CPUE). We use the vulnerable
# biomass at mid-season, with one catchability for both sexes.
#
# ## Reproduction
#
# ### Running the printed estimates forward

# %%
printed_m = {sex: chapter.printed(f"summary.m-{sex}") for sex in SEXES}


def table4_errors(report, first_year):
    rows = table4.itertuples()
    ours = [report[f"{r.sex}_abundance"][r.year - first_year, r.age] for r in rows]
    return ours / table4.abundance - 1


projected = (table4.year > 1974) & (table4.age > 3)
forward = hudson_shad_forward(life, table4, table5, m=printed_m)
errors = {
    "Table 4, ages 4–10, from 1975": table4_errors(forward, 1974)[projected],
    "Table 5, the run": forward["run"] / printed.run - 1,
    "Table 5, eggs": forward["eggs"] / printed.eggs - 1,
    "Table 2, river landings": forward["river_landings"] / observed.river_landings.loc[1974:] - 1,
}
late = {name: e[table4.year >= 1977] if "4" in name else e.loc[1977:] for name, e in errors.items()}
agreement = pd.DataFrame(
    {
        "Values": {name: len(e) for name, e in errors.items()},
        "Median error": {name: e.abs().median() for name, e in errors.items()},
        "Largest": {name: e.abs().max() for name, e in errors.items()},
        "Largest from 1977": {name: e.abs().max() for name, e in late.items()},
    }
).rename_axis("Quantity")
chapter.table(
    "hudson-forward",
    agreement,
    formats=dict(zip(agreement, ["d", ".1%", ".1%", ".1%"], strict=True)),
    caption="""The model run forward from the printed estimates, with nothing fitted. Errors are
    absolute, relative to print. The run, eggs and landings start low because Table 4 omits the
    fish over age 10 in 1974. The printed rates have only two decimals.""",
)
male_m = {
    value: table4_errors(
        hudson_shad_forward(life, table4, table5, m=printed_m | {"male": value}), 1974
    )[projected & (table4.sex == "male")]
    .abs()
    .median()
    for value in (0.80, 0.81, 0.84)
}
chapter.finding("The forward run matches.", agreement["Median error"].iloc[:3].max() < 0.01)
chapter.finding("Table 4 needs a male M of 0.81.", min(male_m, key=male_m.get) == 0.81)
chapter.glue(
    forward=f"{agreement['Median error'].iloc[0]:.1%}",
    male_m=", ".join(f"{error:.1%} with {value:.2f}" for value, error in male_m.items()),
)

# %% [markdown]
# We first gave the equations the printed recruits, fishing mortalities, schedules and $M$, and the
# stock of 1974. They return Table 4 with a median error of {eval}`glued.forward`
# ({numref}`hudson-forward`). So our dynamics are the report's, and its tables agree with one
# another. This does not show that the estimates follow from the data. Only a refit can, and the
# ledger holds the refit.
#
# ### Refitting from the data

# %%
changes = {
    "Seine shares within each sex": {"pooled": AS_WRITTEN["pooled"]},
    "Landings weight 10": {"landings_weight": AS_WRITTEN["landings_weight"]},
    "CPUE weight 1 for each sex": {"cpue_weight": AS_WRITTEN["cpue_weight"]},
    "Juveniles follow age 0 alone": {"juveniles": AS_WRITTEN["juveniles"]},
    "Selectivity exponent 2": {"exponent": AS_WRITTEN["exponent"]},
    "CPUE at the start of the run": {"cpue": "start"},
    "A catchability for each sex": {"shared_q": False},
    "Samples without our corrections": {
        "data": rs.load("hudson-shad", "compositions", corrected=False)
    },
}
fits = {"**Reconstructed**": fit, "**As written**": written}
generous = "As written, seine sexes pooled"
fits[generous] = model(**AS_WRITTEN | {"pooled": RECONSTRUCTED["pooled"]}).fit()
for name, change in changes.items():
    start = fit.params.drop("exponent", errors="ignore")
    reweighted = all(key.endswith("weight") for key in change)
    fits[name] = (base.with_data(**change) if reweighted else model(**change)).fit(start=start)


def outline(series, yoy, m):
    ratio = series / printed.run
    spread = np.log(yoy / printed.female_yoy).std()
    return [*m, ratio.median(), span(ratio, ".2f"), spread, series[1997] / series[1980]]


headings = [
    "Female $M$",
    "Male $M$",
    "Run over print",
    "Range",
    "Recruit scatter",
    "1997 over 1980",
]
rows = {"Printed": outline(printed.run, printed.female_yoy, printed_m.values())}
rows["Printed"][2:5] = [np.nan, "", np.nan]
for name, f in fits.items():
    rows[name] = outline(by_year(f, "run"), by_year(f, "yoy"), f.params[["m_female", "m_male"]])
readings = pd.DataFrame.from_dict(rows, orient="index", columns=headings).rename_axis("Reading")
chapter.table(
    "hudson-readings",
    readings,
    formats={name: ".2f" for name in headings if name != "Range"},
    caption="""What each reading does. Each row below the first four makes one change to the
    reconstruction; the first five of them restore the text. The run over print is the median and
    range for 1974–97. Recruit scatter is the standard deviation of the log ratio of our year
    classes to the printed ones. $M$ is per year.""",
)
scale, decline = readings["Run over print"], readings["1997 over 1980"]
error = (run / printed.run - 1).abs()
chapter.finding("Every reading converges.", all(f.converged for f in fits.values()))
chapter.finding("As written, the stock is under half of print.", scale["**As written**"] < 0.5)
chapter.finding("Pooling alone is not enough.", scale[generous] < 0.8)
chapter.finding("The reconstruction is within 10% in every year.", error.max() < 0.1)
chapter.finding("The seine's sexes matter most.", scale.iloc[4:].idxmin() == next(iter(changes)))
chapter.finding("The last three changes matter little.", (scale.iloc[-3:] - 1).abs().max() < 0.05)
chapter.finding("Every reading has a lower run in 1997 than in 1980.", decline.max() < 0.6)
chapter.glue(
    run_error=f"{error.median():.1%}",
    worst=f"{error.max():.0%} ({error.idxmax()})",
    written_share=f"{scale['**As written**']:.0%}",
    generous_share=f"{scale[generous]:.0%}",
    written_m=f"{written.params['m_female']:.2f}",
    m=" and ".join(f"{fit.params[f'm_{sex}']:.2f}" for sex in SEXES),
    printed_m=" and ".join(f"{value:.2f}" for value in printed_m.values()),
    exponent=f"{fit.params.get('exponent', RECONSTRUCTED['exponent']):.2f}",
    decline=span(1 - decline),
)

# %% [markdown]
# Both main fits start from round values that are the same for every year and both sexes. Fitted
# as the text reads, the model gives a run that is {eval}`glued.written_share` of the printed one,
# and a female $M$ of {eval}`glued.written_m`. Five changes bring it to a median error of
# {eval}`glued.run_error`, and {eval}`glued.worst` at worst:
#
# 1. The seine's shares sum to 1 over both sexes, as the gill net's do in the report's equation.
#    The text speaks of samples for each sex, but its seine equation can be read either way.
# 2. The landings have a weight of {eval}`glued.landings_weight`, not 10.
# 3. Each sex's CPUE has a weight of {eval}`glued.cpue_weight`, as if the two series shared the
#    weight of one index.
# 4. The juvenile index follows the geometric mean of eggs and young of the year. The main text
#    does not say what it follows; the appendix gives this form for the larval index.
# 5. The exponent $\gamma$ is estimated, at {eval}`glued.exponent`. The text has 2.
#
# {numref}`hudson-readings` gives the effect of each. The first and fourth may be what the authors
# meant, but with the sexes pooled the text still gives only {eval}`glued.generous_share` of the
# run. We chose all five after seeing the printed answer, from a few dozen variants, so the basis is
# *reconstructed*. The match shows that a model very like the one described gives the printed
# tables. It does not prove that the authors' program made these choices: the two weights, in
# particular, both move the size of the stock and can partly stand in for each other.

# %%
interval = fit.derived("run", log=True).set_axis(base.years).loc[1974:] / 1e6
quartiles = fit.derived("run", level=0.5, log=True).set_axis(base.years).loc[1974:] / 1e6
figure, (left, right) = panels(1, 2, height=3.0)
for band, alpha, label in [(interval, 0.12, "95% interval"), (quartiles, 0.3, "Quartiles")]:
    left.fill_between(
        band.index, band.lower, band.upper, color="C0", alpha=alpha, lw=0, label=label
    )
for ax, unit, name in [(left, 1e6, "run"), (right, 1, "gill_f")]:
    ax.plot(printed[name] / unit, **PRINTED, label="Printed")
    ax.plot(by_year(fit, name) / unit, **RECOMPUTED, label="Reconstructed")
    ax.plot(by_year(written, name) / unit, "--", color="C1", label="As written")
    ax.set(xlabel="Year", ylim=0)
left.set(title="(a) The run", ylabel="Mature fish (millions)")
right.set(title="(b) Gill-net mortality", ylabel="$F$ at full selection (per year)")
figure.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=5)
chapter.figure(
    "hudson-run",
    figure,
    caption="""The report's Figure 6, and the fishing mortality that goes with it. Read as written,
    the same landings come from a much smaller stock. Intervals are by the delta method.""",
    alt="""The run peaks at 2.4 million in 1980, falls to 0.7 million in 1991 and rises to 1.1
    million. The reconstruction passes through the printed points. The fit as written lies far
    below, with far higher fishing mortality.""",
)

# %%
total_f = by_year(fit, "ocean_f") + by_year(fit, "gill_f")
age_1 = pd.Series(result["female_abundance"][:, 1], index=base.years).loc[1974:] / 1e6
summary = {
    "summary.f": total_f.mean(),
    "summary.f-sd": total_f.std(),
    "summary.age-1": age_1.median(),
    "summary.age-1-sd": age_1.std(),
    "likelihood.data-points": fit.n
    + samples["count"].gt(0).sum()
    - base.cells["count"].gt(0).sum(),
    "likelihood.parameters": len(fit.params) + 1,
}
for sex in SEXES:
    summary |= {f"{place}.m-{sex}": fit.params[f"m_{sex}"] for place in ("summary", "results")}
    summary[f"results.m-{sex}-sd"] = fit.se[f"m_{sex}"]
notes = {
    "summary.age-1": "For one sex.",
    "summary.age-1-sd": "For one sex.",
    "likelihood.data-points": "Filled cells of Tables 1a and 1b, as corrected, and the fitted "
    "values of Table 2.",
    "likelihood.parameters": "Counts the CPUE catchability, which we solve for directly.",
    "results.m-male-sd": "The report does not say how it computed or scaled its standard errors.",
}
for claim, value in summary.items():
    chapter.record(claim, value, basis="reconstructed", note=notes.get(claim, ""))
chapter.compare(
    "hudson-summary",
    "summary.*",
    "results.*",
    "likelihood.*",
    caption="The numbers in the report's text, from the reconstructed fit.",
)
chapter.finding(
    "The printed median fits one sex.", chapter.verdicts("summary.age-1").ne("differs").all()
)
chapter.glue(
    age_1_median=f"{age_1.median():.2f}",
    f=f"{total_f.mean():.2f}",
    written_f=f"{(by_year(written, 'ocean_f') + by_year(written, 'gill_f')).mean():.2f}",
)

# %% [markdown]
# {numref}`hudson-run` shows both fits. Mean total fishing mortality is {eval}`glued.f` per year in
# the reconstruction and {eval}`glued.written_f` as written. {numref}`hudson-summary` gives the
# numbers in the report's text. The counts of data points and parameters match, but we had both
# in view when we repaired the samples and chose the readings. Female and male $M$ are
# {eval}`glued.m` per year (printed: {eval}`glued.printed_m`); we have not found why the male rate
# is low.

# %%
titles = {
    "larvae": "(a) Larvae",
    "juveniles": "(b) Juveniles",
    "female_cpue": "(c) Female CPUE",
    "male_cpue": "(d) Male CPUE",
}
figure, axes = panels(2, 2, height=4.2, sharex=True)
for ax, (name, title) in zip(axes.flat, titles.items(), strict=True):
    ax.plot(observed[name], **PRINTED, label="Printed data")
    ax.plot(by_year(fit, name), **RECOMPUTED, label="Reconstructed")
    ax.plot(by_year(written, name), "--", color="C1", label="As written")
    ax.set(title=title, ylim=0, ylabel="Index")
figure.supxlabel("Year")
figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    "hudson-indices",
    figure,
    caption="""The report's Figures 1 and 2, refitted. Neither fit follows the peak in CPUE in the
    late 1980s, or the larval and juvenile peaks of 1989 and 1990.""",
    alt="""Four indices against year, with two fitted lines each. The points scatter widely. Both
    CPUE series peak in 1986, when the fitted lines are already falling.""",
)
logs = {name: np.log(observed[name].dropna()) for name in titles}
residuals = {name: (logs[name] - np.log(by_year(fit, name))).dropna() for name in titles}
explained = pd.Series({name: 1 - residuals[name].var() / logs[name].var() for name in titles})
chapter.finding(
    "Only male CPUE beats a flat line.", list(explained.index[explained > 0]) == ["male_cpue"]
)
chapter.glue(male_explained=f"{explained['male_cpue']:.0%}")

# %% [markdown]
# The indices are fitted poorly ({numref}`hudson-indices`). On the log scale the model explains
# {eval}`glued.male_explained` of the variance of male CPUE. For the other three, a flat line does
# better.
#
# ## How far it holds
#
# ### The scale samples

# %%
expected = base.compositions(fit.params)
at_age = expected.groupby(["gear", "sex", "year", "age"])[["count", "expected"]].sum()
pearson = ((at_age["count"] - at_age.expected) / np.sqrt(at_age.expected))[at_age.expected >= 1]
by_sex = at_age.groupby(["gear", "year", "sex"]).sum()
females = (by_sex / by_sex.groupby(["gear", "year"]).transform("sum")).xs("female", level="sex")
figure, axes = panels(3, 2, height=5.8, sharex=True, sharey="row")
for column, (gear, label) in zip(axes.T, [("gill", "Gill net"), ("seine", "Seine")], strict=True):
    for ax, sex in zip(column, SEXES, strict=False):
        r = pearson[gear, sex].rename("r").reset_index()
        fill = np.where(r.r > 0, "C0", "white")
        ax.scatter(r.year, r.age, s=14 * r.r.abs(), c=fill, edgecolors="C0", linewidths=0.6)
        ax.set(title=f"{label}, {sex}s", ylim=(2, 13.8))
    column[2].plot(females.loc[gear, "count"], **PRINTED, label="Sampled")
    column[2].plot(females.loc[gear, "expected"], **RECOMPUTED, label="Fitted")
    column[2].set(
        title=f"{label}, sex ratio", xlabel="Year", ylim=(0, 1), xticks=range(1980, 1998, 4)
    )
for ax, label in zip(axes[:, 0], ["Age (years)", "Age (years)", "Share female"], strict=True):
    ax.set_ylabel(label)
axes[2, 0].legend(loc="lower left", ncols=2)
chapter.figure(
    "hudson-residuals",
    figure,
    caption=f"""Pearson residuals of the samples by age, where at least one fish is expected, and
    the sex ratios. Filled circles mark more fish than expected. Area is proportional to the
    residual; the largest is {pearson.abs().max():.1f}.""",
    alt="""Four bubble plots of residuals by year and age, with runs of like sign, and two plots of
    the share of females, which varies more between years than the fitted line does.""",
)
dispersion = (pearson**2).mean()
chapter.finding(
    "The samples are noisier than their weight.", dispersion > 1 / SHARED["composition_weight"]
)
chapter.glue(
    dispersion=f"{dispersion:.1f}",
    allowed=f"{1 / SHARED['composition_weight']:g}",
    seine_females=span(females.loc["seine", "count"]),
)

# %% [markdown]
# The squared residuals in {numref}`hudson-residuals` average {eval}`glued.dispersion`, where random
# sampling would give about 1 and the report's weight allows for {eval}`glued.allowed`. So the
# standard errors are probably too small. Of our five changes, pooling the seine's sexes matters
# most. It assumes that the seine catches males and females equally well, and that both were aged in
# proportion to the catch. The share of females among the aged fish runs from
# {eval}`glued.seine_females`, and the report does not say how they were chosen. Without pooling,
# most of the printed stock goes ({numref}`hudson-readings`).
#
# ### Natural mortality, and the last years

# %%
profile = fit.profile("m_female", np.linspace(0.43, 0.71, 8))
profile["run"] = [base.report(row[fit.params.index])["run"][-1] for _, row in profile.iterrows()]
parts = {
    "Samples": ["gill", "seine"],
    "CPUE": ["female_cpue", "male_cpue"],
    "Larvae, juveniles": ["larvae", "juveniles"],
}


def assess(last_year):
    shared = fit.params[[name for name in fit.params.index if not name[-4:].isdigit()]]
    refit = fit if last_year == base.years[-1] else model(last_year=last_year).fit(start=shared)
    return refit, by_year(refit, "run")


retro = rs.retrospective(assess, last_year=base.years[-1], peels=PEELS)
figure, (left, middle, right) = panels(1, 3, height=3.0)
left.plot(profile.change, color="black", label="Total")
for label, names in parts.items():
    part = profile[[f"nll_{name}" for name in names]].sum(axis=1)
    left.plot(part - fit.components[names].sum(), label=label, linewidth=1.1)
left.axhline(1.92, **REFERENCE)
left.set(title="(a) Profile", xlabel="Female $M$ (per year)", ylabel="Change in the objective")
middle.plot(profile.run / 1e6, **RECOMPUTED)
middle.set(
    title="(b) Run in 1997", xlabel="Female $M$ (per year)", ylabel="Fish (millions)", ylim=0
)
for year, series in (retro.series.loc[1985:] / 1e6).items():
    colour = "black" if year == base.years[-1] else "0.55"
    right.plot(series.dropna(), "-o", color=colour, lw=1, ms=3, markevery=[-1])
right.set(title="(c) Retrospective", xlabel="Year", ylabel="Run (millions)", yscale="log")
right.set_xticks([1985, 1990, 1995])
right.yaxis.set_major_formatter("{x:g}")
figure.legend(*left.get_legend_handles_labels(), loc="outside upper left", ncols=4)
chapter.figure(
    "hudson-profile",
    figure,
    caption="""(a) The objective with female $M$ fixed and all else refitted; totals below the grey
    line are inside a 95% interval. (b) The run that goes with each $M$. (c) The run from all the
    data (black) and with the last years left off (grey), on a log scale.""",
    alt="""The profile is a shallow bowl with its lowest point near 0.54. The run in 1997 rises
    steeply with natural mortality. Four shortened fits lie near the full one, and a fifth far
    above it.""",
)
inside = profile[profile.change < 1.92]
wild = retro.relative_errors.abs().idxmax()
tame = retro.relative_errors.drop(wild)
chapter.finding("One peel runs away.", retro.relative_errors[wild] > 10 and tame.abs().max() < 0.5)
chapter.finding("All refits converge.", profile.converged.all() and retro.converged.all())
chapter.finding("The run is uncertain at least twofold.", inside.run.max() > 2 * inside.run.min())
rise = fit.derive(
    lambda p: (r := base.report(p)["run"])[-1] / r[base.years.get_loc(1991)], log=True
).iloc[0]
chapter.finding("The rise since 1991 is marginal.", 0.9 < rise.lower < 1.2)
chapter.glue(
    m_inside=span(inside.index, ".2f"),
    run_inside=span(inside.run / 1e6, ".1f"),
    rho=f"{retro.mohns_rho:+.2f}",
    peels=f"{PEELS}",
    wild=f"{wild}",
    wild_times=f"{1 + retro.relative_errors[wild]:.0f}",
    tame_rho=f"{tame.mean():+.1%}",
    peel_errors=span(tame, "+.0%"),
    rise=f"{rise.estimate:.1f} (95% interval {rise.lower:.1f} to {rise.upper:.1f})",
    written_rise=f"{by_year(written, 'run')[1997] / by_year(written, 'run')[1991]:.1f}",
)

# %% [markdown]
# Natural mortality and abundance trade off along a ridge ({numref}`hudson-profile`). On our coarse
# grid, the data allow a female $M$ of {eval}`glued.m_inside`, and with it a 1997 run of
# {eval}`glued.run_inside` million. The run of 1997 over that of 1991, the report's partial
# recovery, is {eval}`glued.rise`; as written it is {eval}`glued.written_rise`.
#
# We also refitted with up to {eval}`glued.peels` years left off. With data to {eval}`glued.wild`,
# the fit slides along the ridge to a run {eval}`glued.wild_times` times the full fit's, from which
# the fisheries take almost nothing. That makes Mohn's rho, the mean relative error in the last
# year, {eval}`glued.rho`. The other errors run from {eval}`glued.peel_errors`, with a mean of
# {eval}`glued.tame_rho`. So there is little steady drift, but the data put only a weak upper limit
# on the stock, and the intervals in {numref}`hudson-run` do not show this.
#
# ### Does the fit find the truth?

# %%
jitter = fit.jitter(JITTERS, sd=0.5, seed=SEED)
same = jitter.converged & (jitter.change.abs() < 1e-3)
chapter.finding("No scattered start finds a better fit.", jitter.change.min() > -1e-3)


def key_results(fitted):
    series = by_year(fitted, "run")
    return {
        "Female $M$ (per year)": fitted.params["m_female"],
        "Male $M$ (per year)": fitted.params["m_male"],
        "Run in 1980 (millions)": series[1980] / 1e6,
        "Run in 1997 (millions)": series[1997] / 1e6,
    }


trials = [base.simulate(fit.params, seed=SEED + i).fit() for i in range(SIMULATIONS)]
found = pd.DataFrame([key_results(trial) for trial in trials])
recovery = pd.DataFrame(
    {
        "True": key_results(fit),
        "Median": found.median(),
        "Lowest": found.min(),
        "Highest": found.max(),
    }
)
converged = sum(trial.converged for trial in trials)
chapter.table(
    "hudson-recovery",
    recovery.rename_axis("Quantity"),
    formats=".2f",
    caption=f"""Simulated data: estimates from {SIMULATIONS} data sets drawn from the reconstructed
    fit, with the errors that its weights imply (seeds from {SEED}). Each fit starts from the neutral
    values; {converged} converged, and all are counted.""",
)
bias = (recovery.Median / recovery["True"] - 1).abs()
chapter.finding("M is recovered.", bias.iloc[:2].max() < 0.1)
chapter.finding(
    "The simulated run varies over twofold.", recovery.Highest.iloc[3] > 2 * recovery.Lowest.iloc[3]
)
chapter.glue(same=f"{same.sum()} of {JITTERS}", m_bias=f"{bias.iloc[:2].max():.0%}")

# %% [markdown]
# Of fits from scattered starts, {eval}`glued.same` return to the same optimum, and none finds a
# better one. With data simulated from the model, the median estimates of $M$ are within
# {eval}`glued.m_bias` of the truth ({numref}`hudson-recovery`). The size of the run varies more
# than twofold even though the model is then exactly right. So few trials can reveal only a gross
# bias.
#
# ## The printed tables, cell by cell

# %%
OLD_FISH = (
    "Small differences in M and selectivity compound with age, and before 1980 no sample "
    "constrains the oldest fish."
)
for row in table4.itertuples():
    claim = f"table4.{row.sex}.{row.year}.age{row.age}"
    value = result[f"{row.sex}_abundance"][base.years.get_loc(row.year), row.age]
    chapter.record(claim, value, basis="reconstructed", note=OLD_FISH if row.age > 6 else "")

ours = {
    name: by_year(fit, name)
    for name in ("eggs", "female_run", "male_run", "run", "ocean_f", "gill_f")
}
for sex in SEXES:
    ours[f"{sex}_yoy"] = by_year(fit, "yoy")
    ours[f"{sex}_cpue"] = observed[f"{sex}_cpue"].dropna() / result[f"{sex}_q"].item()
EARLY = "Before 1980 the estimate rests on the assumed stock of 1970, with no samples."
notes = {
    "male_cpue": "The printed column repeats the females'; ours uses the males' CPUE.",
    "ocean_f": "The printed rate has only one or two significant figures.",
}
for name, series in ours.items():
    stem, note = f"table5.{name.replace('_', '-')}", notes.get(name, "")
    for year, value in series.items():
        chapter.record(
            f"{stem}.{year}", value, basis="reconstructed", note=EARLY if year < 1980 else note
        )
    # The printed means count the years without CPUE as zeros.
    chapter.record(f"{stem}.mean", series.sum() / len(printed), basis="reconstructed", note=note)

SCHEDULE_NOTES = {
    "gill-selectivity": "Our curve rises at a slightly shorter length, which shows in its tail.",
    "gill-f": "Our mean F is a little below Table 5's, which is itself below Table 3's.",
}
chapter.finding(
    "Table 3's F is above Table 5's.", life.gill_f.max() > printed.gill_f.mean() + 0.005
)


def dome(length, mode, spread, exponent):
    return np.exp(-0.5 * abs((length - mode) / spread) ** exponent)


exponent = fit.params.get("exponent", RECONSTRUCTED["exponent"])
for row in life.itertuples():
    selected = dome(row.length, fit.params["mode"], fit.params["spread"], exponent)
    schedule = {
        "maturation": result[f"{row.sex}_maturation"][min(row.age, 13)],
        "gill-selectivity": selected,
        "gill-f": selected * ours["gill_f"].mean(),
    }
    for name, value in schedule.items():
        note = SCHEDULE_NOTES.get(name, "")
        chapter.record(
            f"table3.{name}.{row.sex}.age{row.age}", value, basis="reconstructed", note=note
        )
    ocean_f = row.ocean_selectivity * ours["ocean_f"].mean()
    chapter.record(f"table3.ocean-f.age{row.age}", ocean_f, basis="reconstructed")

tally = pd.DataFrame(
    {f"Table {n}": chapter.verdicts(f"table{n}.*").value_counts() for n in (3, 4, 5)}
)
tally = tally.reindex(["reproduced", "close", "differs"]).fillna(0).astype(int).T
chapter.table(
    "hudson-tally",
    tally.rename(columns=str.capitalize).rename_axis(index="Printed table", columns=None),
    caption="Verdicts on every estimated cell of the report's tables, from the reconstructed fit.",
)
missed = chapter.verdicts("table4.*").loc[lambda verdict: verdict == "differs"].index
chapter.finding(
    "Table 4 differs only for old fish.", all(int(c.split("age")[1]) > 6 for c in missed)
)
chapter.finding("The two CPUE columns are the same.", printed.male_cpue.equals(printed.female_cpue))
chapter.finding("Initial mortality is at its bound.", fit.at_bounds == ["initial_z"])
cell_errors = table4_errors(result, base.years[0]).abs()
by_group = cell_errors.groupby([table4.sex, table4.age > 6]).median()
chapter.finding("Old males fit worst.", by_group.idxmax() == ("male", True))
chapter.finding("Our gill-net F is below Table 3's.", ours["gill_f"].mean() < life.gill_f.max())
maturation = [result[f"{r.sex}_maturation"][min(r.age, 13)] for r in life.itertuples()]
chapter.glue(
    near=f"{tally.iloc[:, :2].sum().sum()} of {tally.sum().sum()}",
    maturation_gap=f"{(life.maturation - maturation).abs().max():.2f}",
    gill_f=f"{ours['gill_f'].mean():.2f}",
    gill_f_table3=f"{life.gill_f.max():.2f}",
    gill_f_table5=f"{printed.gill_f.mean():.2f}",
    **{f"{s}_{'old' if old else 'young'}": f"{gap:.1%}" for (s, old), gap in by_group.items()},
    **{
        f"{name}_error": f"{(ours[name] / printed[name] - 1).abs().median():.1%}"
        for name in ("female_run", "male_run", "eggs", "female_yoy", "female_cpue")
    },
)

# %% [markdown]
# The refit reproduces or comes close to {eval}`glued.near` estimated cells
# ({numref}`hudson-tally`). Those that differ are mostly old fish, in which a small difference in
# mortality compounds, and the male CPUE column of Table 5.

# %%
ages = {age: str(age) for age in range(1, 15)}
schedules = {
    "maturation": "Maturation",
    "gill-selectivity": "Selectivity",
    "gill-f": "Gill-net $F$",
}
for sex in SEXES:
    columns = {f"{name}.{sex}": heading for name, heading in schedules.items()}
    chapter.compare_grid(
        f"hudson-table3-{sex}",
        "table3.{column}.age{row}",
        stub="Age",
        rows=ages,
        columns=columns | ({"ocean-f": "Ocean $F$, both sexes"} if sex == "female" else {}),
        caption=f"The report's Table 3 for {sex}s. $F$ is the mean for 1974–97, per year.",
    )

# %% [markdown]
# The shares maturing are within {eval}`glued.maturation_gap` of print at every age
# ({numref}`hudson-table3-female` and {numref}`hudson-table3-male`). Mean gill-net $F$ at full
# selection is {eval}`glued.gill_f` per year, against {eval}`glued.gill_f_table3` in the report's
# Table 3 and {eval}`glued.gill_f_table5` in its Table 5.

# %%
years = {year: str(year) for year in printed.index}
for sex in SEXES:
    for part, group in [("young", range(3, 7)), ("old", range(7, 11))]:
        chapter.compare_grid(
            f"hudson-table4-{sex}-{part}",
            f"table4.{sex}.{{row}}.age{{column}}",
            stub="Year",
            rows=years,
            columns={age: f"Age {age}" for age in group},
            caption=f"The report's Table 4: {sex}s of ages {group[0]}–{group[-1]} at the start of the year.",
        )

# %% [markdown]
# The median error in the number of females, mature and immature together, is
# {eval}`glued.female_young` at ages 3–6 ({numref}`hudson-table4-female-young`) and
# {eval}`glued.female_old` at ages 7–10 ({numref}`hudson-table4-female-old`).
#
# For males it is {eval}`glued.male_young` ({numref}`hudson-table4-male-young`) and
# {eval}`glued.male_old` ({numref}`hudson-table4-male-old`). Old males fit worst, as our lower male
# $M$ would suggest.

# %%
grids = {
    "run": ("the run, in fish", {"female-run": "Females", "male-run": "Males", "run": "Total"}),
    "young": (
        "eggs and young of the year",
        {"eggs": "Eggs (millions)", "female-yoy": "Females", "male-yoy": "Males"},
    ),
    "fishing": (
        "fishing mortality per year, and CPUE over catchability (ours in pounds)",
        {
            "ocean-f": "Ocean $F$",
            "gill-f": "Gill-net $F$",
            "female-cpue": "Female CPUE",
            "male-cpue": "Male CPUE",
        },
    ),
}
for name, (subject, columns) in grids.items():
    chapter.compare_grid(
        f"hudson-table5-{name}",
        "table5.{column}.{row}",
        stub="Year",
        rows=years | {"mean": "Mean"},
        columns=columns,
        caption=f"The report's Table 5: {subject}.",
    )

# %% [markdown]
# The run has a median error of {eval}`glued.female_run_error` for females and
# {eval}`glued.male_run_error` for males ({numref}`hudson-table5-run`). That of eggs is
# {eval}`glued.eggs_error`, and that of young of the year {eval}`glued.female_yoy_error`
# ({numref}`hudson-table5-young`).
#
# Female CPUE over catchability has a median error of {eval}`glued.female_cpue_error`
# ({numref}`hudson-table5-fishing`). The
# male column cannot match, because in print it repeats the female one.
#
# ## Problems and limits

# %%
young = printed.female_yoy
pair = young[[1989, 1990]]
chapter.finding(
    "The year classes of 1989-90 are below the mean, but above that of 1984-88.",
    pair.between(young.loc[1984:1988].mean(), young.mean()).all(),
)
chapter.glue(pair=" and ".join(f"{share:.0%}" for share in pair / young.mean()))

table3_exponent = curve_fit(dome, life.length, life.gill_selectivity, p0=(500, 50, 2))[0][-1]
chapter.finding("Table 3 sides with our exponent.", abs(table3_exponent - exponent) < 0.1)
chapter.glue(table3_exponent=f"{table3_exponent:.2f}")

# %% [markdown] tags=["errata"]
# 1. **The likelihood, as we read it, does not give the printed estimates.** It gives
#    {eval}`glued.written_share` or {eval}`glued.generous_share` of the printed run, according to
#    how the seine equation is read. The nearest fit that we found departs from the stated weights
#    and selectivity exponent. The selectivities in Table 3 themselves imply an exponent of
#    {eval}`glued.table3_exponent`, not 2.
# 2. **As transcribed, male natural mortality is 0.80, 0.81 and 0.84.** The first two, in the
#    results and the summary, are in both editions. The third, in Table A2, may be a misread 0.81.
#    Run forward, the males of the report's Table 4 have a median error of {eval}`glued.male_m`.
#    Female $M$ appears as both 0.53 and 0.54.
# 3. **As transcribed, the male CPUE column of the report's Table 5 repeats the female column.** It
#    does so in both editions, though the two series in Table 2 differ. The columns' means count six
#    years without data as zeros.
# 4. **The summary's abundance of one-year-olds appears to be for one sex.** We get a median of
#    {eval}`glued.age_1_median` million females, with as many males. The report's Figure 3 also
#    counts females only, and says so.

# %% [markdown]
# The mortality that shapes the stock of 1970 is estimated at its bound of zero, which gives as many
# old fish as young. The report's Table 4 also has many old fish in 1974. The low run of the
# mid-1970s, and so the first part of the report's "low-high-low-medium" cycle, rests on this start
# and on the larval index, for there are no samples before 1980. The year classes of 1995–97 share
# one parameter, which in this model only the juvenile index informs. The summary calls those of
# 1989 and 1990 somewhat above average, without naming the period. In the report's Table 5 they
# exceed the mean of 1984–88, but are {eval}`glued.pair` of that of 1974–97.
#
# The report's figures are not available to us, so we compare with its tables. It says that its
# abundances compare favourably with tagging estimates, which range widely and are not printed. That
# would be outside evidence for the larger stock. The report also warns that $M$ is probably too
# high, as it includes unreported catch. {doc}`/book/errata` lists our repairs to the scale samples.
# It leaves out the columns that the scan displaced, on three pages of Table 1b and beyond the
# header of Table 1a, which we moved back in transcribing.

# %% [markdown] tags=["verdict"]
# ## Verdict
#
# The report concluded that the Hudson's shad run fell through the 1980s and had partly recovered by
# 1997, though it called the later estimates less precise. **Its tables can be closely recovered,
# but not by the method as we read it. The decline is much firmer than the recovery or the stock's
# size.** As written, the model gives {eval}`glued.written_share` of the printed run, or
# {eval}`glued.generous_share` if the seine's sexes are pooled, as the text allows. Pooling and four
# other changes, chosen after seeing the answer, leave a median error of {eval}`glued.run_error`.
# Across our readings the run falls by {eval}`glued.decline` between 1980 and 1997. The rise from
# 1991 is marginal: a factor of {eval}`glued.rise` in the reconstruction, and
# {eval}`glued.written_rise` as written.
