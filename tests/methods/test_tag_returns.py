import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from riverstock import fit_tag_returns, load
from riverstock.methods.exploitation import exploitation_rate
from support import run_r

COLUMNS = {name: name for name in ("release_year", "released", "recovery_year", "recovered")}


def fit(rows, **options):
    return fit_tag_returns(pd.DataFrame(rows, columns=list(COLUMNS)), **COLUMNS, **options)


def simulate(f, m, reporting, released, seed, shedding=0.0):
    """Follow each release through competing risks, a year at a time."""
    rng, rows = np.random.default_rng(seed), []
    for start in range(len(f)):
        alive = released
        for year in range(start, len(f)):
            z = f[year] + m + shedding
            gone = rng.binomial(alive, 1 - np.exp(-z))
            alive -= gone
            rows.append((start, released, year, rng.binomial(gone, reporting * f[year] / z)))
    return rows


def test_one_year_gives_the_binomial_closed_form():
    result = fit([(2000, 400, 2000, 60)], m=0, reporting_rate=0.5)
    assert result.converged
    assert result.params["f_2000"] == pytest.approx(-np.log(0.7))
    assert result.se["f_2000"] == pytest.approx(np.sqrt(0.15 * 0.85 / 400) / 0.35, rel=1e-5)
    assert result.se["m"] == 0


def test_two_years_give_the_closed_form_for_f_and_m():
    result = fit([(0, 1000, 0, 100), (0, 1000, 1, 50)], reporting_rate=0.8, f="constant")
    z = np.log(2)
    f = 0.1 / 0.8 * z / 0.5
    assert list(result.params) == pytest.approx([f, z - f, 0.8], rel=1e-5)
    assert result.deviance == pytest.approx(0, abs=1e-8)


def test_sturgeon_model_matches_r():
    tags = load("atlantic-sturgeon", "tag_recoveries").merge(
        load("atlantic-sturgeon", "tag_releases")
    )
    coverage = load("atlantic-sturgeon", "observer_coverage").set_index("year").coverage
    tags = tags.query("release_year >= 2005").rename(columns={"reported": "recovered"})
    tags = tags.assign(seen=tags.dependent * 15 / 267, rho=tags.recovery_year.map(coverage))
    code = """g <- factor(paste(d$size_class, d$release_year)); n <- tapply(d$released, g, max);
      left <- n - tapply(d$recovered + d$seen, g, sum);
      other <- ifelse(d$size_class == 'adult', .07, .125) +
        ifelse(d$recovery_year == d$release_year, .357, .084);
      nll <- function(x) { f <- exp(x[d$recovery_year - 2004]); z <- f + other;
        u <- exp(z - ave(z, g, FUN=cumsum)) * f / z * (1 - exp(-z));
        a <- u * d$rho; b <- u * (1 - d$rho) * exp(x[8]);
        -sum(d$seen * log(a) + d$recovered * log(b)) - sum(left * log(1 - tapply(a + b, g, sum))) };
      o <- optim(c(rep(-4, 7), -1), nll, method='BFGS', hessian=TRUE,
        control=list(reltol=1e-14, maxit=1000));
      c(exp(o$par), exp(o$par) * sqrt(diag(solve(o$hessian))))"""
    ours = fit_tag_returns(
        tags,
        **COLUMNS,
        group="size_class",
        m={"subadult": 0.125, "adult": 0.07},
        shedding=[0.357, 0.084],
        observed="seen",
        coverage="rho",
    )
    free = ours.se > 0
    assert [*ours.params[free], *ours.se[free]] == pytest.approx(run_r(code, tags), rel=1e-3)
    f, reporting = ours.params[["f_2005", "reporting_rate"]]
    caught = 585 * exploitation_rate(f, 0.125 + 0.357)
    assert ours.predict(tags)[0] == pytest.approx([caught * 0.943 * reporting, caught * 0.057])


@pytest.mark.parametrize("seed", range(4))
def test_recovers_every_rate_from_simulated_returns(seed):
    f = [0.1, 0.7, 0.3, 0.9, 0.2]
    result = fit(simulate(f, 0.2, 0.4, 10**6, seed, shedding=0.1), shedding=0.1)
    assert result.converged and not result.warnings
    assert (abs(result.params - [*f, 0.2, 0.4]) < 4 * result.se).all()
    assert list(result.params) == pytest.approx([*f, 0.2, 0.4], rel=0.05)


def test_bootstrap_agrees_with_the_information_and_the_plot_shows_the_totals():
    rows = simulate([0.3] * 4, 0.2, 0.5, 2000, 1)
    result = fit(rows, reporting_rate=0.5, f="constant")
    assert list(result.bootstrap(150, seed=1).se) == pytest.approx(list(result.se), rel=0.2)
    drawn = result.plot(Figure().subplots()).lines[0].get_ydata()
    assert list(drawn) == [sum(row[3] for row in rows if row[2] == year) for year in range(4)]


def test_order_blanks_before_release_and_absent_zeros_change_nothing():
    rows = [(0, 90, 0, 9), (0, 90, 1, 4), (0, 90, 2, 0), (1, 80, 1, 7), (1, 80, 2, 3)]
    untidy = [(1, 80, 0, None), *(row for row in reversed(rows) if row[3])]
    first, second = (fit(table, reporting_rate=0.5, m=0.2) for table in (rows, untidy))
    assert list(second.params) == pytest.approx(list(first.params), rel=1e-5)
    assert second.dropped == 1


def test_confounding_is_reported():
    result = fit(simulate([0.3] * 4, 0.2, 0.5, 2000, 1), f="constant")
    assert not result.converged and result.se.isna().all()
    assert "f, m, reporting_rate: they are confounded" in result.warnings[0]


def test_bounds_are_reported():
    empty = fit([(0, 500, 0, 40), (0, 500, 1, 0), (0, 500, 2, 25)], reporting_rate=0.5, m=0.2)
    assert "f_1 is at its bound of 0" in empty.warnings[0]
    assert np.isnan(empty.se["f_1"]) and empty.se["f_0"] > 0
    excess = fit([(0, 100, 0, 60)], reporting_rate=0.5, m=0.2)
    assert not excess.converged and "ran to its bound" in excess.warnings[0]


def test_overdispersion_is_reported():
    rows = simulate([0.05, 0.6, 0.05, 0.6], 0.2, 0.5, 2000, 1)
    assert "times as much" in fit(rows, reporting_rate=0.5, m=0.2, f="constant").warnings[-1]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ((1, 50, 0, 2), "zero before the year of release"),
        ((0, 100, 1, 95), "cover all of its recoveries"),
        ((0, 101, 1, 5), "same in every row of one release"),
        ((0, 100, 0, 5), "appear once"),
        ((0, 100, 1, -1), "not be negative"),
        ((0, 100, 1.5, 1), "whole number"),
        ((0, 100, 1, None), "needs a value"),
    ],
)
def test_bad_rows_are_named(row, message):
    with pytest.raises(ValueError, match=f"{message}.* row 1"):
        fit([(0, 100, 0, 10), row])


@pytest.mark.parametrize(
    "options",
    [{"m": -1}, {"m": {"a": 1}}, {"reporting_rate": 18}, {"shedding": []}, {"observed": "x"}],
)
def test_bad_arguments_are_named(options):
    with pytest.raises(ValueError, match=f"`{next(iter(options))}`"):
        fit([(0, 100, 0, 10)], **options)
