import numpy as np
import pytest

from riverstock.fitting.objective import FOLD_AFTER, Objective, Parameter, Terms


@pytest.mark.parametrize("weight", [[1.0, 2.0], [0.0, 3.0], [0.0, 0.0]])
def test_a_long_run_of_calls_keeps_the_closed_form_value_and_gradient(weight):
    def model(p):
        return Terms({"squares": p["weight"].T @ (p["x"] - 1) ** 2})

    objective = Objective([Parameter("x", 0, index="ab")], model, {"weight": np.ones(2)})
    function = objective.with_gradient(np.array(weight))
    points = np.random.default_rng(1).normal(size=(FOLD_AFTER + 10, 2))
    values, gradients = zip(*map(function, points), strict=True)
    np.testing.assert_allclose(values, (points - 1) ** 2 @ weight)
    np.testing.assert_allclose(gradients, 2 * (points - 1) * weight)
