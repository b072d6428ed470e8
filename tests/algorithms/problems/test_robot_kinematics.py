"""The robot kinematics problem, under each of its objectives."""

import numpy as np
import pytest
from scipy.optimize import root
from scipy.spatial.distance import cdist, pdist

from algorithms import count_optima, get_problem
from algorithms.problems.suites.nsama import PROBLEMS, ROOTS, residuals

AT_ORIGIN = np.array([-0.3571, -0.6022, 0, 0.3461, -1, -1, -1, -1])


def test_residuals_at_the_origin_and_at_all_ones():
    np.testing.assert_allclose(residuals(np.zeros((1, 8)))[:, 0], AT_ORIGIN)
    at_ones = [-0.769406, -1.10315, 1.362531, -0.1924, 1, 1, 1, 1]
    np.testing.assert_allclose(residuals(np.ones((1, 8)))[:, 0], at_ones)


@pytest.mark.parametrize(
    ("suffix", "value"), [("", 4.60995046), ("-norm", 4.60995046**0.5), ("-abs", 5.3054)]
)
def test_each_objective_at_the_origin(suffix, value):
    assert get_problem(f"nsama/robot-kinematics{suffix}")(np.zeros(8))[0] == pytest.approx(value)


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_root_has_the_value_zero_and_no_sample_beats_it(name):
    problem, rng = get_problem(name), np.random.default_rng(1)
    np.testing.assert_allclose(problem(problem.optima), problem.optimum_value, atol=1e-13)
    assert count_optima(problem, problem.optima, accuracy=1e-8) == 16
    near = problem.optima.repeat(100, axis=0) + rng.normal(0, 1e-4, (1600, 8))
    samples = np.vstack((near, rng.uniform(-1, 1, (10_000, 8))))
    assert problem(samples).min() > problem(problem.optima).max()


def test_a_root_finder_reaches_the_listed_roots_and_no_others():
    starts = np.random.default_rng(1).uniform(-1, 1, (300, 8))
    solved = [root(residuals, start) for start in starts]
    distances = cdist([found.x for found in solved if found.success], ROOTS)
    assert distances.min(axis=1).max() < 1e-5
    assert distances.min(axis=0).max() < 1e-5
    assert pdist(ROOTS).min() > 1.6
