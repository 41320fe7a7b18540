import numpy as np
import pandas as pd
import pytest

from riverstock.models import HudsonShadEquilibrium

M = {"female": 0.5, "male": 0.8}
AGES = np.arange(1, 81)


def life_history(**changes):
    rates = {"weight": 2.0, "fecundity": 100.0, "gill_f": 0.2, "ocean_f": 0.05}
    one = pd.DataFrame({"age": AGES, "maturation": 1.0 * (AGES >= 3), **rates} | changes)
    return pd.concat([one.assign(sex=sex) for sex in M], ignore_index=True)


STOCK = HudsonShadEquilibrium(life_history(), m=M)


@pytest.mark.parametrize("f", [0, 1, 2.5])
def test_knife_edge_maturity_gives_geometric_series(f):
    young, escape = np.exp(-0.3 - 0.05 * f), np.exp(-0.25 * f)
    adults = {sex: young**2 / (1 - escape * np.exp(-m)) for sex, m in M.items()}
    caught = (1 + young) * (1 - np.exp(-0.05 * f)) + (1 - escape) * np.mean([*adults.values()])
    assert STOCK.eggs_per_recruit(f) == pytest.approx(50 * escape * adults["female"])
    assert STOCK.yield_per_recruit(f) == pytest.approx(2 * caught)


def test_maturation_is_a_yearly_chance():
    stock = HudsonShadEquilibrium(life_history(maturation=0.4), m=M)
    ever_mature = 0.4 / (1 - 0.6 * np.exp(-0.3))
    assert stock.eggs_per_recruit(0) == pytest.approx(50 * ever_mature / (1 - np.exp(-0.5)))


def test_recruits_are_where_the_reports_recursion_settles():
    f, b, e, p = np.random.default_rng(0).uniform([0, 0.01, 0, 0], [3, 1, 0.6, 1], (200, 4)).T
    recruits, per_recruit = np.ones(200), STOCK.eggs_per_recruit(f) / STOCK.eggs_per_recruit(0)
    for _ in range(5000):
        eggs = per_recruit * recruits
        recruits = eggs * (1 - e) * (1 + b) / (b + eggs * (1 - p * e))
    assert 0 < (recruits < 1e-9).sum() < 200
    assert STOCK.recruits(f, b=b, entrainment=e, before=p) == pytest.approx(recruits, abs=1e-3)


def test_an_untouched_stock_has_its_unfished_recruits():
    assert STOCK.recruits(0, b=[0.01, 0.5]) == pytest.approx(1)


@pytest.mark.parametrize("bad", [{"f": -1}, {"b": 0}, {"entrainment": 33}, {"before": 2}])
def test_bad_arguments_are_named(bad):
    with pytest.raises(ValueError, match=f"`{next(iter(bad))}` must"):
        STOCK.recruits(**{"f": 1, "b": 0.2} | bad)


@pytest.mark.parametrize(
    ("table", "m", "message"),
    [
        (life_history().query("age != 4"), M, "each age from 1"),
        (life_history(maturation=40), M, "`maturation` must be a share"),
        (life_history(fecundity=np.nan), M, "no `fecundity`"),
        (life_history(), {"female": 0.5}, "`m`"),
    ],
)
def test_bad_life_histories_are_refused(table, m, message):
    with pytest.raises(ValueError, match=message):
        HudsonShadEquilibrium(table, m=m)
