import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riverstock import fit_growth, fit_length_weight, load
from support import run_r

FISH = load("shortnose-recovery", "fish")


@pytest.mark.parametrize(
    ("options", "formula", "start"),
    [
        ({}, "total_length ~ l*(1-exp(-k*(age-t)))", "l=900, k=.1, t=-2"),
        (
            {"errors": "lognormal"},
            "log(total_length) ~ log(l*(1-exp(-k*(age-t))))",
            "l=900, k=.1, t=-2",
        ),
        ({"model": "gompertz"}, "total_length ~ l*exp(-exp(-g*(age-t)))", "l=900, g=.15, t=0"),
        ({"fixed": {"linf": 1045}}, "total_length ~ 1045*(1-exp(-k*(age-t)))", "k=.1, t=-2"),
        (
            {"model": "gompertz_ricker", "fixed": {"size0": 10}},
            "total_length ~ 10*exp(G*(1-exp(-g*age)))",
            "G=4.4, g=.4",
        ),
        (
            {"model": "von_bertalanffy_weight", "size": "weight", "fixed": {"b": 3.2}},
            "weight ~ w*(1-exp(-k*(age-t)))^3.2",
            "w=5, k=.1, t=-2",
        ),
    ],
)
def test_matches_r(options, formula, start):
    fit = fit_growth(FISH, **{"age": "age", "size": "total_length", **options})
    code = f"coef(summary(nls({formula}, d, list({start}), nls.control(200, 1e-6))))[, 1:2]"
    free = fit.se > 0
    assert [*fit.params[free], *fit.se[free]] == pytest.approx(run_r(code, FISH), rel=2e-4)
    assert fit.n + fit.dropped == len(FISH)


@given(
    size_unit=st.sampled_from([0.001, 1, 1000]),
    age_unit=st.sampled_from([0.1, 1, 365]),
    k=st.floats(0.08, 0.9),
    t0=st.floats(-3, 0.5),
)
def test_recovers_known_parameters_in_any_units(size_unit, age_unit, k, t0):
    age = np.linspace(1, 25, 200)
    size = 80 * (1 - np.exp(-k * (age - t0))) + np.random.default_rng(1).normal(0, 0.005, 200)
    data = pd.DataFrame({"age": age * age_unit, "size": size * size_unit})
    fit = fit_growth(data, age="age", size="size")
    assert fit.converged and not fit.warnings
    found = fit.params.to_numpy() / [size_unit, 1 / age_unit, age_unit]
    assert found == pytest.approx([80, k, t0], rel=0.01, abs=0.01)


@pytest.mark.parametrize("model", ["von_bertalanffy", "gompertz"])
@pytest.mark.parametrize("shape", [lambda t: 10 + t**2, lambda t: 50 - t, lambda t: 30 + 0 * t])
def test_data_with_no_asymptote_warn(model, shape):
    age = np.repeat(np.arange(1.0, 7), 5)
    size = shape(age) + np.random.default_rng(2).normal(0, 1, 30)
    assert fit_growth(pd.DataFrame({"a": age, "s": size}), age="a", size="s", model=model).warnings


def test_length_weight_matches_r():
    log_a, b, se = run_r(
        "m <- lm(log(weight) ~ log(total_length), d); c(coef(m), sqrt(vcov(m)[2, 2]))", FISH
    )
    fit = fit_length_weight(FISH, length="total_length", weight="weight")
    assert [np.log(fit.params["a"]), fit.params["b"], fit.se["b"]] == pytest.approx([log_a, b, se])
    assert round(fit.params["b"], 1) == 3.2 and not fit.warnings


def test_swapped_columns_warn_and_a_zero_names_its_row():
    assert (
        "Check the two"
        in fit_length_weight(FISH, length="weight", weight="total_length").warnings[0]
    )
    with pytest.raises(ValueError, match=r"`weight` must be above zero.*row 0"):
        fit_length_weight(FISH.assign(weight=0), length="total_length", weight="weight")
