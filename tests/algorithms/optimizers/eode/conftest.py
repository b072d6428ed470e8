import numpy as np
import pytest

from algorithms import Problem
from algorithms.core.objective import Objective


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def on_a_line():
    """Make an objective of one variable, and evaluate some points on it."""

    def make(fun, points, bounds=(-100, 100), budget=100_000):
        problem = Problem(lambda x: fun(x[:, 0]), [bounds], vectorized=True)
        objective = Objective(problem, budget)
        return objective, objective.evaluate(np.array(points, float)[:, None])

    return make
