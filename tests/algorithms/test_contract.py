"""What every registered algorithm promises."""

import pickle
from itertools import zip_longest

import numpy as np
import pytest

from algorithms import Problem, list_algorithms, solve, steps
from algorithms.core.registry import get_algorithm

BOUNDS = np.array([(-4.0, 5.0), (-5.0, 4.0)])
BUDGET = 4000

pytestmark = [
    pytest.mark.parametrize("name", list_algorithms()),
    pytest.mark.filterwarnings("ignore:TDME"),
]


def himmelblau(points):
    x, y = points.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def constant(points):
    return np.full(len(points), 3.0)


def slope(points):
    return points.sum(axis=1)


def terraces(points):
    return np.floor(himmelblau(points) / 40)


class Witness(Problem):
    """A problem that remembers every point that it was asked about."""

    def __init__(self, fun=himmelblau, bounds=BOUNDS, maximize=False):
        self.batches = []

        def watched(points):
            self.batches.append(points.copy())
            return fun(points)

        super().__init__(watched, bounds, maximize, vectorized=True)

    @property
    def seen(self):
        return np.concatenate(self.batches)


def state(step):
    return pickle.dumps(
        (step.evaluations, step.phase, step.population, step.values, step.species, step.archive,
         step.events, step.details)
    )  # fmt: skip


@pytest.mark.parametrize("budget", [1, 2, 99, 101, 1234])
def test_the_budget_is_used_and_never_passed(name, budget):
    problem = Witness()
    result = solve(name, problem, seed=1, budget=budget)
    assert len(problem.seen) == result.nfev == budget
    assert len(result.x) >= 1
    np.testing.assert_array_equal(result.fun, himmelblau(result.x))
    assert (np.diff(result.fun) >= 0).all()


@pytest.mark.parametrize(
    ("fun", "bounds"),
    [
        (himmelblau, BOUNDS),
        (terraces, BOUNDS),
        (constant, BOUNDS),
        (slope, [(0.1, 0.7)]),
        (slope, [(0, 1e-6), (0, 1e6), (-3, -2), (1e6, 1e6 + 1), (0, 1)]),
        (himmelblau, [(-4, 4), (2, 2)]),
        (himmelblau, [(1, 1), (2, 2)]),
    ],
    ids=["himmelblau", "plateaus", "constant", "1D", "mixed units", "one fixed", "all fixed"],
)
def test_every_point_is_inside_the_bounds(name, fun, bounds):
    problem = Witness(fun, bounds)
    solve(name, problem, seed=2, budget=3 * BUDGET)
    low, high = problem.bounds.T
    assert ((low <= problem.seen) & (problem.seen <= high)).all()
    assert len(problem.seen) == 3 * BUDGET


@pytest.mark.parametrize("fun", [himmelblau, constant])
def test_the_same_seed_gives_the_same_run_even_when_interleaved(name, fun):
    alone, first, second, other = (Witness(fun) for _ in range(4))
    solve(name, alone, seed=3, budget=BUDGET)
    solve(name, other, seed=4, budget=BUDGET)
    runs = [steps(name, problem, seed=3, budget=BUDGET) for problem in (first, second)]
    for a, b in zip_longest(*runs):
        assert state(a) == state(b)
    np.testing.assert_array_equal(first.seen, alone.seen)
    np.testing.assert_array_equal(second.seen, alone.seen)
    assert not np.array_equal(other.seen, alone.seen)


def test_steps_and_solve_agree(name):
    result = solve(name, Witness(), seed=5, budget=BUDGET)
    history = list(steps(name, Witness(), seed=5, budget=BUDGET))
    last = history[-1]
    assert last.evaluations == result.nfev
    assert [step.generation for step in history] == list(range(len(history)))
    held = {tuple(point) for point in np.vstack((last.population, last.archive))}
    assert {tuple(point) for point in result.x} <= held


def test_steps_describe_themselves_and_never_change(name):
    history, states = [], []
    for step in steps(name, Witness(), seed=6, budget=2 * BUDGET):
        history.append(step)
        states.append(state(step))
    assert [state(step) for step in history] == states
    for step in history:
        assert len(step.species) == len(step.population)
        if step.evaluations < 2 * BUDGET:
            np.testing.assert_array_equal(step.values, himmelblau(step.population))
            np.testing.assert_array_equal(step.archive_values, himmelblau(step.archive))
    with pytest.raises(ValueError, match="read-only"):
        history[0].population[0] = 0


def test_maximising_f_is_minimising_minus_f(name):
    lowest = solve(name, Witness(), seed=7, budget=BUDGET)
    highest = solve(name, Witness(lambda x: -himmelblau(x), maximize=True), seed=7, budget=BUDGET)
    np.testing.assert_array_equal(highest.x, lowest.x)
    np.testing.assert_array_equal(highest.fun, -lowest.fun)


def test_it_optimises(name):
    assert solve(name, Witness(), seed=8, budget=30_000).fun[0] < 1e-2


@pytest.mark.parametrize("hole", [np.nan, np.inf])
def test_a_hole_in_the_function_is_counted_and_never_reported(name, hole):
    problem = Witness(lambda x: np.where(x[:, 0] < 1, hole, himmelblau(x)))
    result = solve(name, problem, seed=9, budget=2 * BUDGET)
    assert len(problem.seen) == 2 * BUDGET
    assert np.isfinite(problem.seen).all()
    assert (result.x[:, 0] >= 1).all()
    assert result.fun[0] < 5


def test_nan_everywhere_is_a_clear_error(name):
    with pytest.raises(ValueError, match="no finite value"):
        solve(name, Witness(lambda x: np.full(len(x), np.nan)), seed=1, budget=BUDGET)


@pytest.mark.parametrize("failure", [ZeroDivisionError, KeyboardInterrupt])
def test_a_failure_leaves_the_best_so_far(name, failure):
    values = []

    def fragile(point):
        if len(values) == 56:
            raise failure
        values.append(himmelblau(point))
        return values[-1]

    with pytest.raises(failure) as caught:
        solve(name, Problem(fragile, BOUNDS), seed=1)
    assert caught.value.partial_result.nfev == 56
    assert caught.value.partial_result.fun[0] == min(values)


def test_each_parameter_has_help_and_works_at_its_limits(name):
    for key, spec in get_algorithm(name).parameters.items():
        assert spec.help.endswith(".")
        for value in spec.choices or [end for end in (spec.low, spec.high) if end is not None]:
            try:
                result = solve(name, Witness(), seed=1, budget=1500, **{key: value})
            except ValueError as error:  # it may clash with another parameter, and must say so
                assert key in str(error)
            else:
                assert result.nfev == 1500
