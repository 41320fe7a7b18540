import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from riverstock import marginal_increment
from support import run_r

SPINES = pd.DataFrame(
    {
        "season": ["spring", "spring", "autumn", "autumn", None, "autumn"],
        "edge": [1, 2, 3, 5, 1, np.nan],
        "w1": 3.0,
        "w2": 5.0,
    },
    index=[0, 0, 1, 1, 2, 2],
)


def analyse(data, previous=("w1", "w2")):
    return marginal_increment(data, margin="edge", previous=previous, period="season")


def test_ratios_by_hand():
    result = analyse(SPINES)
    assert (result.n, result.dropped) == (4, 2)
    assert list(result.means["mean"].items()) == [("spring", 0.375), ("autumn", 1.0)]
    assert analyse(SPINES, "w2").means["mean"].tolist() == pytest.approx([0.3, 0.8])
    assert "4 fish used" in repr(result) and "<table" in result._repr_html_()
    assert result.plot(Figure().subplots()).containers[0][0].get_ydata().tolist() == [0.375, 1]


def test_a_categorical_sets_the_order():
    ordered = SPINES.astype({"season": pd.CategoricalDtype(["winter", "autumn", "spring"])})
    assert analyse(ordered).means.index.tolist() == ["autumn", "spring"]


def test_unequal_groups_match_r():
    rng = np.random.default_rng(1)
    data = pd.DataFrame(rng.uniform(1, 2, (45, 3)), columns=["edge", "w1", "w2"])
    data["season"] = np.repeat([3, 1, 2], [10, 15, 20])
    data["edge"] += 0.1 * data.season
    code = """r <- d$edge / ((d$w1 + d$w2) / 2); m <- aov(r ~ factor(d$season));
              c(unlist(anova(m)[1, 4:5]), TukeyHSD(m)[[1]][, c(1, 4)],
                t.test(r[d$season == 3])$conf.int)"""
    result = analyse(data)
    pairs, limits = result.comparisons(), result.means.loc[3, ["lower", "upper"]]
    ours = [result.f, result.p, *pairs.difference, *pairs.p, *limits]
    assert ours == pytest.approx(run_r(code, data), rel=1e-5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"edge": -1}, "`margin` must not be negative"),
        ({"w2": 0}, "be above zero"),
        ({"season": "spring"}, "at least two periods"),
        ({"edge": 1}, "does not vary"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        analyse(SPINES.assign(**change))
