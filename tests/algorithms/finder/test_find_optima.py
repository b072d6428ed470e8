"""Is the answer right? Functions whose optima are known by hand."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from algorithms import Problem, find_optima, solve
from algorithms.finder.distinct import distinct_optima
from algorithms.running.result import Result

BOX = [(-5, 5)] * 2
HIMMELBLAU = np.array(
    [(3, 2), (-2.805118, 3.131313), (-3.779310, -3.283186), (3.584428, -1.848127)]
)
CAMEL = [(0.089842, -0.712656), (-0.089842, 0.712656)]
CORNERS = [(1, 1), (1, -1), (-1, 1), (-1, -1)]


def himmelblau(p):
    x, y = p.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def shubert(p):
    j = np.arange(1, 6, dtype=p.dtype)
    return (j * np.cos((j + 1) * p[..., None] + j)).sum(axis=-1).prod(axis=-1)


def branin(p):
    x, y = p.T
    valley = y - 5.1 * (x / (2 * np.pi)) ** 2 + 5 * x / np.pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(x) + 10


def camel(p):
    x, y = p.T
    return (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2


def rosenbrock(p):
    return (100 * (p[:, 1:] - p[:, :-1] ** 2) ** 2 + (1 - p[:, :-1]) ** 2).sum(axis=1)


def radius(p):
    return np.linalg.norm(p, axis=1)


def find(fun, bounds=BOX, **options):
    return find_optima(fun, bounds, vectorized=True, **{"seed": 1, "budget": 20_000, **options})


def assert_each_once(x, optima, within=1e-5):
    assert len(x) == len(optima)
    assert cdist(optima, x).min(axis=1).max() < within


CASES = {
    "Himmelblau": (himmelblau, BOX, HIMMELBLAU),
    "Branin": (branin, [(-5, 10), (0, 15)], [(-np.pi, 12.275), (np.pi, 2.275), (3 * np.pi, 2.475)]),
    "sphere": (lambda p: radius(p) ** 2, [(-5, 5)] * 3, [(0, 0, 0)]),
    "Rastrigin": (lambda p: (p**2 - 10 * np.cos(2 * np.pi * p)).sum(1), BOX, [(0, 0)]),
    "a regular row": (lambda p: np.cos(np.pi * p), (0, 20), np.arange(1, 20, 2)[:, None]),
    "times 1e9": (lambda p: 1e9 * himmelblau(p), BOX, HIMMELBLAU),
    "times 1e-9": (lambda p: 1e-9 * camel(p), BOX, CAMEL),
    "times 1e-200": (lambda p: 1e-200 * camel(p), BOX, CAMEL),
    "plus 1e6": (lambda p: camel(p) + 1e6, BOX, CAMEL),
    "cusps": (lambda p: himmelblau(p) ** 0.25, BOX, HIMMELBLAU),
    "rough": (lambda p: himmelblau(p) ** 0.5 * (1.5 + np.sin(300 * p).prod(1)), BOX, HIMMELBLAU),
    "flat-bottomed": (lambda p: himmelblau(p) ** 3, BOX, HIMMELBLAU),
    "ill-conditioned": (lambda p: (p**2 - 1) ** 2 @ [1e6, 1], [(-2, 2)] * 2, CORNERS),
    "a pole": (lambda p: himmelblau(p) * (1 + 1 / (radius(p) ** 20 + 1e-300)), BOX, HIMMELBLAU),
    "a penalty": (lambda p: camel(p) + 1e9 * (radius(p) - 2).clip(0), [(-20, 20)] * 2, CAMEL),
    "generous bounds": (himmelblau, [(-1000, 1000)] * 2, HIMMELBLAU),
    "a close pair": (lambda p: (p**2 - 1) ** 2, (-900, 2000), [(1,), (-1,)]),
    "a fixed variable": (lambda p: himmelblau(p[:, ::2]), [(0, 5), (7, 7), (0, 5)], [(3, 7, 2)]),
    "Rosenbrock in 10D": (rosenbrock, [(0, 3)] * 10, np.ones((1, 10))),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_each_global_optimum_comes_once(case):
    fun, bounds, optima = CASES[case]
    result = find(fun, bounds, budget=None)
    assert_each_once(result.x, optima, within=1e-4)
    np.testing.assert_array_equal(result.fun, fun(result.x).ravel())
    assert (np.diff(result.fun) >= 0).all()
    assert result.is_global.all()
    assert "one point stands" not in result.message


def test_optima_on_the_edge_of_nan():
    result = find(lambda p: np.where(radius(p) ** 2 < 2, p.prod(axis=1), np.nan), budget=None)
    assert_each_once(result.x, CORNERS[1:3], within=1e-2)
    np.testing.assert_allclose(result.fun, -1, atol=1e-6)


def test_generous_bounds_do_not_make_a_local_optimum_global():
    result = find(lambda p: himmelblau(p) + 0.01 * p[:, 0], [(-200, 200)] * 2)
    assert_each_once(result.x, HIMMELBLAU[[2]], within=1e-3)


def test_rounding_in_single_precision_does_not_rank_equal_optima():
    result = find(lambda p: shubert(p.astype(np.float32)), [(-10, 10)] * 2, budget=None)
    assert len(result.x) == 18


@pytest.mark.parametrize("seed", range(2))
def test_shubert_has_eighteen_with_no_tuning(seed):
    result = find(shubert, [(-10, 10)] * 2, budget=None, seed=seed)
    assert len(np.unique(result.x.round(3), axis=0)) == len(result.x) == 18
    np.testing.assert_allclose(result.fun, -186.7309088, atol=1e-6)


def test_variables_in_wildly_different_units():
    result = find(lambda p: himmelblau(p * [1e7, 1e-5] - 5), [(0, 1e-6), (0, 1e6)])
    assert_each_once(result.x * [1e7, 1e-5] - 5, HIMMELBLAU)


def test_maxima_keep_their_sign_and_corners_are_exact():
    result = find(lambda p: radius(p - 0.4) ** 2, [(0.1, 0.7)] * 2, maximize=True)
    assert sorted(result.x.tolist()) == [[0.1, 0.1], [0.1, 0.7], [0.7, 0.1], [0.7, 0.7]]
    np.testing.assert_allclose(result.fun, 0.18)


def test_noise_is_noticed_and_makes_no_extra_optima():
    rng = np.random.default_rng(0)
    result = find(lambda p: himmelblau(p) + rng.normal(0, 0.1, len(p)), budget=None)
    assert_each_once(result.x, HIMMELBLAU, within=0.2)
    assert "noisy" in result.message


@pytest.mark.parametrize(
    ("fun", "dimension", "count", "least"),
    [
        (lambda p: np.full(len(p), 3.0), 2, 1, 3),
        (lambda p: himmelblau(p).clip(5), 2, 4, 5),
        (lambda p: himmelblau(p) // 5, 2, 4, 0),
        (lambda p: (radius(p) - 3) ** 2, 2, 1, 0),
        (lambda p: np.abs(radius(p) - 3).clip(0.5), 2, 1, 0.5),
        (lambda p: (p[:, 0] * p[:, 1] - 1) ** 2, 2, 2, 0),
        (lambda p: himmelblau(p[:, :2]), 3, 4, 0),
        (lambda p: (p @ [1, 2] - 1) ** 2, 2, 1, 0),
        (lambda p: ((radius(p) - 2) * (radius(p) - 4)) ** 2, 2, 2, 0),
    ],
    ids=["constant", "ponds", "terraces", "ring", "moat", "hyperbola", "idle", "line", "rings"],
)
def test_a_plateau_or_a_curve_counts_once(fun, dimension, count, least):
    result = find(fun, [(-5, 5)] * dimension, budget=None)
    assert result.fun == pytest.approx([least] * count, abs=1e-9)
    assert "one point stands for each" in result.message


def tilted(p):
    """Minima near 0, 1, 2 and 3, each about 0.01 above the last."""
    return np.sin(np.pi * p) ** 2 + 0.01 * p


def test_local_optima_come_after_the_global_ones():
    result = find(tilted, (-0.4, 3.4), local=True)
    np.testing.assert_allclose(result.x[:, 0], np.arange(4) - 0.01 / (2 * np.pi**2), atol=1e-6)
    assert result.is_global.tolist() == [True, False, False, False]


def test_the_tolerance_is_in_the_functions_own_units():
    assert len(find(tilted, (-0.4, 3.4)).x) == 1
    assert len(find(tilted, (-0.4, 3.4), tolerance=0.025).x) == 3


def test_an_unconverged_population_is_polished():
    rough = solve("crowding-de", Problem(himmelblau, BOX, vectorized=True), seed=1, budget=5000)
    assert rough.fun[0] > 1e-5
    assert_each_once(find(himmelblau, algorithm="crowding-de", budget=5000).x, HIMMELBLAU)


def test_optima_that_the_algorithm_touched_but_lost_are_recovered():
    lone = solve("de", Problem(himmelblau, BOX, vectorized=True), seed=1, budget=40_000)
    assert np.ptp(lone.x, axis=0).max() < 1e-3
    assert_each_once(find(himmelblau, algorithm="de", budget=None).x, HIMMELBLAU)


@pytest.mark.parametrize("seed", range(5))
def test_two_thousand_calls_are_enough_for_a_smooth_function(seed):
    assert_each_once(find(himmelblau, budget=2000, seed=seed).x, HIMMELBLAU)


def test_a_budget_that_is_too_small_says_so():
    assert "Allow more" in find(rosenbrock, [(-5, 5)] * 10, budget=200).message


def test_any_runs_points_reduce_to_the_best_of_each_hill():
    problem = Problem(lambda x: -(np.sin(np.pi * x) ** 2) - (x > 2.5), (-0.4, 3.4), maximize=True)
    x = np.array([0, 2, 1e-4, 2.2, 0.3, 3.1])[:, None]
    run = Result(x=x, fun=problem(x), nfev=6, algorithm="mine", seed=0)
    assert distinct_optima(problem, run).x.tolist() == [[0], [2]]
    every = distinct_optima(problem, run, local=True)
    assert every.x.tolist() == [[0], [2], [3.1]]
    assert (every.is_global.tolist(), every.nfev) == ([True, True, False], 6)
