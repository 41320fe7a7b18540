import numpy as np
import pytest

from riverstock.models import simulate_tomcod_steepness


def simulate(steepness, **options):
    defaults = {"years": 4000, "process_sd": 0.01, "survey_sd": 0, "replicates": 20, "seed": 1}
    return simulate_tomcod_steepness(steepness, eggs_by_age=[1, 1], **defaults | options)


@pytest.mark.parametrize("steepness", [0.4, 0.7, 1.0])
def test_a_long_quiet_series_gives_the_tangent_ricker_curve(steepness):
    # Near equilibrium ln(R/E) has slope -(K-1)/K, and so the intercept (K-1)/K.
    log_ratio = 1 - (1 - steepness) / (4 * steepness)
    assert simulate(steepness).mean() == pytest.approx(0.2 * np.exp(0.8 * log_ratio), rel=0.02)


def test_is_seeded():
    assert np.array_equal(simulate(0.7, years=7), simulate(0.7, years=7))
