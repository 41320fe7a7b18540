import numpy as np
import pytest

from riverstock.models import anchovy_season
from riverstock.models.bay_anchovy import _life_table


def test_once_exposure_ends_the_loss_is_the_conditional_mortality():
    left = anchovy_season(0.01, spawning_sd=5) / anchovy_season(0, spawning_sd=5)
    assert left.standing[365] == pytest.approx(np.exp(-0.688))


def test_without_entrainment_predators_eat_the_eggs_and_the_production_in_table_3():
    season = anchovy_season(0, spawning_peak=60, spawning_sd=5)
    assert season.entrained.sum() == 0
    eggs, weight = _life_table(np.zeros(1), 68.8)
    grown = season.eaten.sum() - eggs @ weight
    assert grown == pytest.approx(1_395_744 * 1.7 / 1500, rel=0.03)


def test_entrained_biomass_is_the_rate_times_the_biomass_exposed():
    season = anchovy_season(0.01, exposure=365)
    assert season.entrained.sum() == pytest.approx(0.01 * season.standing.sum(), rel=0.01)


def test_a_negative_rate_is_refused():
    with pytest.raises(ValueError, match="`rate` must be between"):
        anchovy_season(-0.01)
