"""The shared Fit, on a Ricker curve, for which regression gives exact answers."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from riverstock import Bootstrap, fit_growth, fit_stock_recruit, load
from riverstock.fitting import curve_fit
from riverstock.fitting.batch import refit_many
from riverstock.fitting.least_squares import Problem, Solution
from support import run_r

TOMCOD = load("tomcod", "year_classes")


@pytest.fixture(scope="module")
def fit():
    return fit_stock_recruit(TOMCOD, spawners="eggs", recruits="age_1", model="ricker")


def test_intervals_and_aic_match_r(fit):
    *limits, aic = run_r("m <- lm(log(age_1/eggs) ~ I(-eggs), d); c(t(confint(m)), AIC(m))", TOMCOD)
    assert fit.confint().loc["a"].to_numpy() == pytest.approx(np.exp(limits[:2]))
    assert fit.confint().loc["b"].to_numpy() == pytest.approx(limits[2:])
    assert fit.aic == pytest.approx(aic + 2 * np.log(TOMCOD.age_1).sum())


def test_derived_interval_matches_r(fit):
    code = "predict(lm(log(age_1/eggs) ~ eggs, d), data.frame(eggs=20), interval='confidence')"
    derived = fit.derive(lambda p: p.a * 20 * np.exp(-p.b * 20), log=True).iloc[0]
    expected = 20 * np.exp(run_r(code, TOMCOD))
    assert derived[["estimate", "lower", "upper"]].to_numpy() == pytest.approx(expected, rel=1e-6)


def test_bootstrap_is_seeded_and_agrees_with_the_exact_error(fit):
    replicates = fit.bootstrap(400, seed=1)
    assert replicates.failed == 0
    assert replicates.se["b"] == pytest.approx(fit.se["b"], rel=0.12)
    assert fit.bootstrap(5, seed=2).params.equals(fit.bootstrap(5, seed=2).params)


def test_failed_replicates_are_reported():
    replicates = Bootstrap(pd.DataFrame({"a": [1.0, np.nan, 3.0]}))
    assert replicates.failed == 1
    assert "1 of 3 refits failed" in repr(replicates)


def test_summary_and_plot_carry_the_doubts(fit):
    assert "7 rows used" in fit.summary()
    assert "barely determine a" in fit.summary() and "barely determine a" in fit._repr_html_()
    ax = fit.plot()
    assert ax.get_xlabel() == "eggs"
    assert ax.get_legend_handles_labels()[1] == ["Data", "Ricker", "95% interval"]


def test_a_fit_can_be_pickled(fit):
    assert pickle.loads(pickle.dumps(fit)).predict(10) == fit.predict(10)


def test_a_level_in_percent_is_refused(fit):
    with pytest.raises(ValueError, match="`level`"):
        fit.confint(95)


def test_importing_the_library_stays_light():
    code = "import sys, riverstock; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert not loaded & {"sphinx", "matplotlib", "casadi", "riverstock.report"}


@pytest.mark.parametrize("errors", ["additive", "lognormal"])
@pytest.mark.parametrize("jitter", [0, 0.4])
def test_batched_refits_find_the_same_optima_as_single_ones(errors, jitter):
    rng = np.random.default_rng(3)
    fish = load("shortnose-recovery", "fish")
    fish["age"] += rng.uniform(0, jitter, len(fish))
    fit = fit_growth(fish, age="age", size="total_length", errors=errors)
    problem, start = fit._model.problem, fit.params.to_numpy()
    expected = problem.expected(start)
    noise = fit.statistics["sigma"] / np.sqrt(problem.counts)
    targets = rng.normal(expected, noise, (8, len(expected)))
    single = np.array([problem.solve(target).params for target in targets])
    assert refit_many(problem, start, targets) == pytest.approx(single, rel=1e-4, abs=1e-4)


def test_refits_that_fail_stay_in_the_result_and_warn(fit, monkeypatch):
    nowhere = Solution(np.ones(2), np.inf, False, np.eye(2))
    monkeypatch.setattr(curve_fit, "refit_many", lambda *_: np.nan)
    monkeypatch.setattr(Problem, "polish", lambda *_: nowhere)
    with pytest.warns(RuntimeWarning, match="3 of 3 refits failed"):
        assert len(fit.bootstrap(3, seed=1).params) == 3
