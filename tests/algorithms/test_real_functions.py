"""What real functions do: the table in docs/own-function.md, for each algorithm and way to run."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from functools import partial
from itertools import cycle

import numpy as np
import pytest

from algorithms import Problem, Result, find_optima, list_algorithms, solve, steps
from algorithms.core.registry import get_algorithm
from algorithms.running import workers

BOX = [(-2, 2)] * 2
BUDGET = 400

pytestmark = [
    pytest.mark.parametrize("name", list_algorithms()),
    pytest.mark.filterwarnings("ignore:TDME"),
]


def wells(x):
    """Minima of 0 at (±1, 0)."""
    return (x[..., 0] ** 2 - 1) ** 2 + x[..., 1] ** 2


class Log(list):
    """A function that keeps its calls."""

    def __call__(self, x):
        self.append(x.copy())
        return wells(x)


def by_find_optima(name, fun, bounds=BOX, vectorized=False, budget=BUDGET, **options):
    options |= {"algorithm": name, "vectorized": vectorized}
    return find_optima(fun, bounds, budget=budget, seed=1, **options)


def by_solve(name, fun, bounds=BOX, vectorized=False, budget=BUDGET, **options):
    return solve(name, Problem(fun, bounds, vectorized=vectorized), 1, budget, **options)


def by_steps(name, fun, bounds=BOX, vectorized=False, budget=BUDGET, **options):
    *_, last = steps(name, Problem(fun, bounds, vectorized=vectorized), 1, budget, **options)
    x, fun = np.vstack((last.population, last.archive)), np.append(last.values, last.archive_values)
    rows = np.argsort(fun)[: np.isfinite(fun).sum()]
    return Result(x=x[rows], fun=fun[rows], nfev=last.evaluations, algorithm=name, seed=1)


@pytest.fixture
def runs(name):
    return [partial(way, name) for way in (by_find_optima, by_solve, by_steps)]


def test_a_hole_is_counted_and_never_an_optimum(runs):
    for run in runs:
        log = Log()
        result = run(
            lambda x, log=log: log(x) + (np.nan if x[0] < 0 else [0, np.inf][int(x[1] > 1)])
        )
        assert result.nfev == len(log)
        assert ((result.x[:, 0] >= 0) & (result.x[:, 1] <= 1)).all()
        assert result.fun[0] < 0.5


def test_a_point_in_a_hole_is_never_archived_and_never_leads_a_species(name):
    problem = Problem(lambda p: np.where(p[:, 0] < 0.5, np.nan, wells(p)), BOX, vectorized=True)
    for step in steps(name, problem, seed=1, budget=3000):
        if step.evaluations < 3000:
            assert np.isfinite(step.archive_values).all()
            assert set(step.species) - {-1} <= set(step.species[np.isfinite(step.values)])


def test_no_value_anywhere_or_an_infinitely_good_one_is_an_error(runs):
    for run in runs:
        with pytest.raises(ValueError, match="no finite value"):
            run(lambda x: np.nan)
        with pytest.raises(ValueError, match=r"-inf at x = \[1\.\d+"):
            run(lambda x: -np.inf if x[0] > 1 else 0)


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_a_failure_on_call_57_is_the_users_own_and_keeps_the_best_so_far(runs, kind):
    for run in runs:
        log, failure = Log(), kind()

        def fragile(x, log=log, failure=failure):
            value = log(x)
            if len(log) == 57:
                raise failure
            return value

        with pytest.raises(kind) as caught:
            run(fragile)
        assert caught.value is failure
        if isinstance(failure, Exception):
            assert failure.__notes__[0].endswith(f"x = {log[-1].tolist()}")
        assert failure.partial_result.nfev == 56
        assert failure.partial_result.x[0].tolist() == min(log[:-1], key=wells).tolist()


def test_ctrl_c_inside_a_kernel_is_still_ctrl_c(runs):
    def kernel(x):
        wrapped = SystemError("returned a result with an exception set")
        wrapped.__cause__ = KeyboardInterrupt()
        raise SystemError from wrapped  # as numba does

    for run in runs:
        with pytest.raises(KeyboardInterrupt) as caught:
            run(kernel)
        assert caught.value.partial_result.nfev == 0


def test_any_kind_of_real_number_will_do(runs):
    kinds = cycle([np.array, np.atleast_1d, np.atleast_2d, int, np.float32, np.int8, Decimal])
    for run in runs:
        result = run(lambda x: next(kinds)(float(wells(x) // 1)), budget=200)
        assert result.fun.tolist() == (wells(result.x) // 1).tolist()


def test_anything_else_is_an_error_at_the_first_call(runs):
    for returned, vectorized, words in [
        (None, False, "returned None"),
        ((1.0, 2.0), False, r"the tuple \(1.0, 2.0\)"),
        ("1.5", False, "the str '1.5'"),
        (1j, False, "the complex 1j"),
        (np.complex128(1), False, "complex128"),
        (np.zeros(2), False, r"shape \(2,\)"),
        (np.zeros((3, 2)), True, r"shape \(3, 2\)"),
        (1.0, True, r"shape \(\)"),
        (None, True, "returned None"),
    ]:
        for run in runs:
            calls = []
            with pytest.raises((TypeError, ValueError), match=words):
                run(lambda x, c=calls, r=returned: c.append(x) or r, vectorized=vectorized)
            assert len(calls) == 1


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_function_may_spoil_its_argument_and_reuse_its_output(runs, vectorized):
    store = np.empty(BUDGET)

    def untidy(x):
        out = store[: len(x) if vectorized else 1]
        out[:] = wells(x)
        x[...] = 99
        return out

    for run in runs:
        tidy = run(wells, vectorized=vectorized)
        np.testing.assert_array_equal(run(untidy, vectorized=vectorized).x, tidy.x)


def test_points_come_one_at_a_time_with_integer_bounds_as_floats(runs):
    for run in runs:
        log = Log()
        result = run(log, budget=2e2)
        assert {(x.shape, x.dtype.name) for x in log} == {((2,), "float64")}
        assert type(result.nfev) is int


def test_sharing_out_the_calls_changes_nothing(runs, monkeypatch):
    def start(self):  # a thread stands in for processes, which take seconds to start
        self._pool = ThreadPoolExecutor(1, initializer=workers._adopt, initargs=(self._problem,))
        self._pool.shutdown = lambda kill_workers: None
        return self._pool

    monkeypatch.setattr(workers.Workers, "_start", start)
    for run in runs:
        alone, shared = (run(lambda x: wells(x - 0.5), budget=250, workers=n) for n in (1, 2))
        assert (shared.x.tolist(), shared.nfev) == (alone.x.tolist(), alone.nfev)


def test_a_plateau_ends_within_budget_and_is_one_optimum(runs):
    results = [run(lambda x: 3) for run in runs]
    assert all(result.nfev <= BUDGET and (result.fun == 3).all() for result in results)
    assert len(results[0].x) == 1


def test_fixed_variables_and_a_lone_pair(runs):
    for run in runs:
        assert (run(wells, [(-2, 2), (0.3, 0.3)], True).x[:, 1] == 0.3).all()
        assert run(wells, [(1, 1), (2, 2)], True).x[0].tolist() == [1, 2]
        assert run(lambda x: x, (0, 1), True).x.shape[1] == 1


def test_mistakes_are_refused_before_any_call(name, runs):
    log = Log()
    sizes = {key: spec.low for key, spec in get_algorithm(name).parameters.items() if "size" in key}
    key, least = next(iter(sizes.items()))
    for run in runs:
        for options, words in [
            ({"bounds": [(0, 1), (1, 0)]}, "variable x2"),
            ({key[:-1]: least}, f"Did you mean '{key}'"),
            ({key.upper(): least - 1}, f"{key} must be at least {least}"),
            ({"workers": 0}, "workers must be at least 1"),
            ({"budget": 10.5}, "budget must be a whole number"),
        ]:
            with pytest.raises(ValueError, match=words):
                run(log, **options)
        with pytest.raises(ValueError, match=f"Did you mean '{name}'"):
            run.func(f"{name}_", log)
        assert not log
        assert run.func(name.upper(), wells, budget=5).nfev <= 5
