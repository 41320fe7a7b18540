import numpy as np
import pytest

import riverstock as rs
from riverstock.models import anchovy_season
from riverstock.models.bay_anchovy import _life_table


def test_once_exposure_ends_the_loss_is_the_conditional_mortality():
    left = anchovy_season(0.01, spawning_sd=5) / anchovy_season(0, spawning_sd=5)
    assert left.standing[365] == pytest.approx(np.exp(-0.688))


def test_without_entrainment_predators_eat_the_hatchlings_and_the_production_in_table_3():
    season = anchovy_season(0, spawning_peak=60, spawning_sd=5)
    assert season.entrained.sum() == 0
    hatchlings, weight = _life_table(np.zeros(1), 68.8)
    grown = season.eaten.sum() - hatchlings @ weight  # production excludes the weight at hatching
    at_3_mm = 1_395_744 / 1500
    assert grown / at_3_mm == pytest.approx(1.7, abs=0.05)  # to the last printed digit


def test_the_production_still_to_come_follows_table_3_at_every_length():
    printed = rs.load("bay-anchovy", "cohort").dropna().dry.to_numpy(float)
    age = np.arange(3, 600, 0.02)
    alive, weight = _life_table(age, 68.8)
    produced = np.diff(weight) * (alive[:-1] + alive[1:]) / 2
    to_come = produced[::-1].cumsum()[::-1] / alive[:-1]
    ours = np.interp(np.linspace(3, 68.8, len(printed)), age[:-1], to_come)
    # Half a printed digit, and 0.5% for smoothing the gains with one power curve.
    np.testing.assert_allclose(ours, printed, atol=0.05, rtol=0.005)


def test_entrained_biomass_is_the_rate_times_the_biomass_exposed():
    season = anchovy_season(0.01, exposure=365)
    assert season.entrained.sum() == pytest.approx(0.01 * season.standing.sum(), rel=0.01)


def test_a_negative_rate_is_refused():
    with pytest.raises(ValueError, match="`rate` must be between"):
        anchovy_season(-0.01)
