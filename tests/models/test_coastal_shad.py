"""The simulated shad stock, against closed forms and recovery of its own curve."""

import numpy as np
import pytest

import riverstock as rs
from riverstock.models import simulate_shad_series

SETTINGS = {
    "compensation_ratio": 3.0,
    "beta": 2.0,
    "maturity": {4: 0.7, 5: 0.3},
    "years": 30,
    "process_sd": 0.5,
    "autocorrelation": 0.6,
    "run_sd": 0.3,
    "replicates": 400,
    "seed": 1,
}


def simulate(**changes):
    return simulate_shad_series(**SETTINGS | changes)


def test_a_stock_without_noise_stays_at_equilibrium():
    np.testing.assert_allclose(simulate(process_sd=0, run_sd=0), np.sqrt(2))


def test_runs_and_rebuilt_year_classes_follow_the_maturity_schedule():
    one = simulate().loc[7]
    runs = 0.7 * one.recruits.shift(4) + 0.3 * one.recruits.shift(5)
    rebuilt = 0.7 * one.measured_spawners.shift(-4) + 0.3 * one.measured_spawners.shift(-5)
    np.testing.assert_allclose(one.spawners[5:], runs[5:])
    np.testing.assert_allclose(one.rebuilt_recruits[:-5], rebuilt[:-5])


def test_rebuilding_is_exact_with_one_age_and_no_error():
    series = simulate(maturity={4: 1.0}, run_sd=0)
    np.testing.assert_allclose(series.rebuilt_recruits, series.recruits)


def test_errors_have_the_stated_moments():
    series = simulate()
    luck = series.recruits * (1 + series.spawners**2) / (3 * series.spawners)
    logs = np.log(luck)
    assert luck.mean() == pytest.approx(1, abs=0.03)
    assert logs.std() == pytest.approx(0.5, abs=0.02)
    assert logs.corr(logs.groupby("replicate").shift()) == pytest.approx(0.6, abs=0.03)
    assert np.log(series.measured_spawners / series.spawners).std() == pytest.approx(0.3, abs=0.01)


def test_the_control_recovers_the_curve():
    fit = rs.fit_stock_recruit(
        simulate(process_sd=0.4, replicates=1500),
        spawners="spawners",
        recruits="control_recruits",
        model="shepherd",
        errors="additive",
    )
    np.testing.assert_allclose(fit.params, [3, 1, 2], rtol=0.1)


@pytest.mark.parametrize(
    ("argument", "value"),
    [
        ("compensation_ratio", 1.0),
        ("beta", 0.0),
        ("maturity", {4: 0.5}),
        ("maturity", {0: 1.0}),
        ("autocorrelation", 1.0),
        ("run_sd", -0.1),
        ("years", 0),
    ],
)
def test_bad_input_is_named(argument, value):
    with pytest.raises(ValueError, match=argument):
        simulate(**{argument: value})
