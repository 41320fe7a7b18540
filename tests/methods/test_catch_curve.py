import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure

from riverstock import fit_catch_curve, load
from support import run_r

TABLE7 = load("shortnose-recovery", "catch_at_age")
METHODS = ["regression", "weighted", "chapman_robson"]


def fit(age, catch, ages=(1, 5), method="regression"):
    data = pd.DataFrame({"age": age, "n": catch})
    return fit_catch_curve(data, age="age", catch="n", ages=ages, method=method)


@pytest.mark.parametrize(("method", "weights"), [("regression", "NULL"), ("weighted", "fitted(m)")])
def test_regressions_match_r(method, weights):
    code = f"""d <- subset(d, age >= 7 & age <= 23); m <- lm(log(adjusted) ~ age, d);
               w <- lm(log(adjusted) ~ age, d, weights={weights}); -rev(confint(w)[2, ])"""
    ours = fit(TABLE7.age, TABLE7.adjusted, (7, 23), method)
    assert list(ours.confint().loc["z"]) == pytest.approx(run_r(code, TABLE7))


@given(z=st.floats(0.05, 2), power=st.integers(-9, 9), step=st.sampled_from([0.5, 1, 12]))
def test_recovers_an_exact_decline_in_any_units(z, power, step):
    age = np.arange(1, 8) * step
    catch = 10.0**power * np.exp(-z * age / step)
    result = fit(age, catch, (age[0], age[-1]))
    assert result.params["z"] == pytest.approx(z / step)
    assert result.predict(age) == pytest.approx(catch, rel=1e-6, abs=0)
    assert not result.warnings


def test_chapman_robson_is_unbiased_and_its_interval_covers():
    rng = np.random.default_rng(1)
    counts = [np.bincount(rng.geometric(1 - np.exp(-0.5), 80) - 1) for _ in range(150)]
    fits = [fit(np.arange(len(n)), n, (0, 99), "chapman_robson") for n in counts]
    assert np.mean([f.params["z"] for f in fits]) == pytest.approx(0.5, abs=0.015)
    assert np.mean([abs(f.params["z"] - 0.5) < 1.96 * f.se["z"] for f in fits]) > 0.9


def test_zeros_and_blanks_are_dropped_and_counted():
    result = fit([1, 2, 3, 4, 5], [80, 40, None, 0, 5])
    assert (result.n, result.dropped) == (3, 2)
    assert result.params["z"] == pytest.approx(np.log(2))
    assert "no catch" in result.warnings[0]


def test_chapman_robson_takes_an_absent_age_as_zero():
    absent = fit([1, 2, 3, 5], [80, 40, 20, 5], method="chapman_robson")
    zero = fit([1, 2, 3, 4, 5], [80, 40, 20, 0, 5], method="chapman_robson")
    assert [*absent.params, *absent.se] == pytest.approx([*zero.params, *zero.se])
    assert "zero catches: 4" in absent.warnings[0]


def test_a_plus_group_beyond_the_range_is_left_out():
    result = fit(["1", "2", "3", "4+"], [80, 40, 20, 35], (1, 3))
    assert result.params["z"] == pytest.approx(np.log(2))


def test_a_rising_catch_is_flagged():
    assert "does not fall" in fit([1, 2, 3], [1, 3, 8]).warnings[0]


@pytest.mark.parametrize(
    ("age", "catch", "method", "message"),
    [
        ([1, 2, 3], [9, -4, 1], "regression", "negative.*row 1"),
        ([1, 2, 3, "4+"], [9, 4, 2, 3], "regression", "plus group '4\\+' in row 3"),
        ([1, 2, 2, 3], [9, 4, 2, 1], "regression", "repeat.*row 2"),
        ([1, 2, 3], [9, 4, 0], "regression", "at least 3 ages"),
        ([1, 2, 3], [0.6, 0.3, 0.1], "weighted", "numbers of fish"),
        ([1, 2, 3], [9, 4.5, 1], "chapman_robson", "counts.*row 1"),
        ([1, 2, 3], [9, None, 1], "chapman_robson", "catch beside it.*row 1"),
    ],
)
def test_bad_data_are_named(age, catch, method, message):
    with pytest.raises(ValueError, match=message):
        fit(age, catch, method=method)


@pytest.mark.parametrize("method", METHODS)
def test_bootstrap_and_plot_show_the_uncertainty(method):
    catch = np.random.default_rng(2).poisson(400 * np.exp(-0.3 * np.arange(20)))
    result = fit(np.arange(20), catch, (0, 19), method)
    assert result.bootstrap(300, seed=1).se["z"] == pytest.approx(result.se["z"], rel=0.3)
    assert result.plot(Figure().subplots()).collections[0].get_label() == "95% interval"
