"""TDME's problems against their formulas, written out plainly, and their lists of optima."""

from collections import Counter

import numpy as np
import pytest
from scipy import optimize

from algorithms import count_optima, get_problem
from algorithms.problems.suites.tdme import PAPER_PROBLEMS, PROBLEMS


def sample(problem, count):
    low, high = problem.bounds.T
    return np.random.default_rng(1).uniform(low, high, (count, problem.dimension))


def griewank(x):
    return 1 + (x**2).sum() / 4000 - np.cos(x / np.sqrt(np.arange(1, len(x) + 1))).prod()


def schwefel(x):
    return (418.9828872724338 - x * np.sin(np.sqrt(abs(x)))).sum()


FORMULAS = {
    "griewank": (griewank, 300),
    "rosenbrock": (optimize.rosen, 10),
    "schwefel": (schwefel, 0),
}


def test_the_suite_has_the_papers_categories_and_budgets():
    categories = Counter(entry.category for entry in PAPER_PROBLEMS.values())
    assert categories == {"A": 56, "B": 15, "C": 15, "": 9}
    for entry in PAPER_PROBLEMS.values():
        problem = get_problem(entry.name)
        assert entry.budget == (200_000 if problem.dimension <= 2 else 400_000)
        if entry.name in PROBLEMS:
            assert entry.name.endswith(f"-{problem.dimension}d")
            assert problem.budget == entry.budget


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_optimum_has_its_value_and_no_sampled_point_beats_it(name):
    problem = get_problem(name)
    low, high = problem.bounds.T
    assert ((low <= problem.optima) & (problem.optima <= high)).all()
    rounding = 1e-6 if "reflected" in name else 1e-8  # there it is multiplied by g(−x)
    np.testing.assert_allclose(problem(problem.optima), problem.optimum_value, 1e-14, rounding)

    rng = np.random.default_rng(2)
    centres = rng.choice(problem.optima, 1000)
    near = centres + 10 ** rng.uniform(-8, 0, (1000, 1)) * rng.normal(size=centres.shape)
    points = np.vstack((sample(problem, 3000), near.clip(low, high)))
    assert (problem.sign * (problem(points) - problem.optimum_value)).min() > -1e-7


@pytest.mark.parametrize("dimension", [2, 5, 50])
@pytest.mark.parametrize("function", FORMULAS)
def test_categories_b_and_c_follow_their_formulas(function, dimension):
    g, shift = FORMULAS[function]
    plain = get_problem(f"tdme/{function}-{dimension}d")
    points = sample(plain, 21)
    points[:5] = abs(points[:5])
    np.testing.assert_allclose(plain(points), [g(x) for x in points], 1e-11)

    reflected = get_problem(f"tdme/biased-reflected-{function}-{dimension}d")
    expected = [(2 if (x > 0).all() else 1) * g(x - shift) * g(-x - shift) for x in points]
    np.testing.assert_allclose(reflected(points), expected, 1e-11)


def test_expanding_a_composition_changes_only_its_box():
    original, expanded = get_problem("cec2013/F14"), get_problem("tdme/cf3-expanded-3d")
    points = sample(original, 20)
    np.testing.assert_array_equal(expanded(points), original(points))
    assert expanded.bounds.tolist() == [[-25, 5]] * 3


def test_a_rotation_keeps_distances_and_mixes_the_variables():
    problem = get_problem("tdme/rotated-rastrigin-10d")
    small, whole = (problem(problem.optima + step * np.eye(10)) for step in (1e-4, 1))
    np.testing.assert_allclose(small, (1 + 20 * np.pi**2) * 1e-8, 1e-5)
    assert (whole > 10).all()  # unrotated, each would be the local minimum of value 1


def test_a_pole_of_kowalik_is_infinite():
    assert get_problem("tdme/kowalik-4d")([1, 0, -1, 0]) == np.inf


@pytest.mark.parametrize(
    ("name", "count"),
    [("shubert-4d", 324), ("shubert-6d", 4374), ("vincent-4d", 1296), ("vincent-6d", 46_656),
     ("cf4-expanded-2d", 8), ("biased-reflected-schwefel-50d", 2)],
)  # fmt: skip
def test_each_optimum_counts_once_however_often_it_is_found(name, count):
    problem = get_problem(f"tdme/{name}")
    assert count_optima(problem, problem.optima) == count
    half = problem.optima[: min(count // 2, 500)]
    assert count_optima(problem, np.vstack((half, half + 1e-13))) == len(half)
