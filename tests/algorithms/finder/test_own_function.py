"""The options of `find_optima`, and its promises on any formula, box and budget."""

import os
import threading

import ioh
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms import (
    Problem,
    find_optima,
    formula_problem,
    get_problem,
    list_algorithms,
    solve,
    steps,
)

BOX = [(-2, 2)] * 2


def wells(x):
    """Minima of 0 at (±1, 0)."""
    return (x[..., 0] ** 2 - 1) ** 2 + x[..., 1] ** 2


def find(fun, bounds=BOX, **options):
    return find_optima(fun, bounds, **{"seed": 1, "budget": 1000, **options})


class Log(list):
    """A function that keeps its calls."""

    def __call__(self, x):
        self.append(x.copy())
        return wells(x)


def test_workers_take_a_closure_and_change_nothing():
    home, shift = os.getpid(), 0.5
    alone = find(lambda x: wells(x - shift), budget=400)
    shared = find(lambda x: wells(x - shift) + (os.getpid() == home), budget=400, workers=2)
    np.testing.assert_array_equal(shared.x, alone.x)
    np.testing.assert_array_equal(shared.fun, alone.fun)
    assert shared.nfev == alone.nfev


@pytest.mark.parametrize("calls", [0, 900])
def test_a_failure_at_any_stage_keeps_the_best_so_far(calls):
    log = Log()
    with pytest.raises(ZeroDivisionError) as caught:
        find(lambda x: log(x) + 0 // (len(log) <= calls), budget=2000)
    partial, best = caught.value.partial_result, sorted(log[:-1], key=wells)[:1]
    assert partial.nfev == calls
    assert partial.x[:1].tolist() == [point.tolist() for point in best]
    assert "interrupted" in repr(partial)


def test_a_failure_in_a_worker_is_as_it_would_be_alone():
    def failing(workers):
        with pytest.raises(ZeroDivisionError) as caught:
            problem = Problem(lambda x: wells(x) + 1 // int(x[0] < 1.9), BOX)
            list(steps("de", problem, seed=1, workers=workers))
        partial = caught.value.partial_result
        return caught.value.__notes__, partial.nfev, partial.x.tolist()

    assert failing(2) == failing(1)


def test_a_function_that_cannot_be_sent_to_workers_says_so():
    lock = threading.Lock()
    with pytest.raises(TypeError, match="Use workers=1"):
        find(lambda x: lock.locked(), workers=2)


def test_args_follow_the_point():
    result = find(lambda x, a, b: (x[0] - a) ** 2 + b, (0, 5), args=(2, 7))
    assert (result.x[0, 0], result.fun[0]) == pytest.approx((2, 7))


def test_a_misspelt_option_is_recognised():
    with pytest.raises(ValueError, match="Did you mean 'maximize'"):
        find_optima(wells, BOX, maximise=True)


def test_a_callback_sees_the_users_own_units_and_can_stop_the_search():
    log, seen = Log(), []

    def good_enough(so_far):
        seen.append(so_far)
        return so_far.fun[0] < 1e-3

    result = find(log, callback=good_enough, budget=50_000)
    assert [each.fun[0] < 1e-3 for each in seen] == [False] * (len(seen) - 1) + [True]
    assert result.nfev == seen[-1].nfev == len(log)
    np.testing.assert_array_equal(result.fun, wells(result.x))


@pytest.mark.parametrize("limit", [0, 30, 5000])
def test_no_call_starts_after_the_time_limit(monkeypatch, limit):
    log = Log()
    monkeypatch.setattr("algorithms.finder.ground.meter.monotonic", log.__len__)  # a second a call
    result = find(log, time_limit=limit, budget=1e6)
    assert 1 <= len(log) <= limit + 1
    assert result.complete == (limit == 5000)
    assert result.complete or "time limit" in result.message
    if limit == 5000:
        np.testing.assert_allclose(np.sort(result.x[:, 0]), [-1, 1], atol=1e-6)


def test_the_progress_bar_counts_evaluations_and_is_off_by_default(capsys):
    find(wells)
    assert capsys.readouterr() == ("", "")
    result = find(wells, progress=True)
    assert f"{result.nfev:,} of 1,000 evaluations" in capsys.readouterr().err


def test_an_ioh_problem_brings_its_bounds_its_sense_and_its_logger(tmp_path):
    problem = ioh.get_problem(1104, 1, 2)  # CEC 2013's Himmelblau, maximised
    logger = ioh.logger.Analyzer(root=str(tmp_path))
    problem.attach_logger(logger)
    result = find_optima(problem, budget=10_000, seed=1)
    assert result.fun == pytest.approx([200] * 4)
    assert result.nfev == problem.state.evaluations
    problem.reset()
    logger.close()
    assert next(tmp_path.rglob("*.dat")).read_text().split()[-2] == str(result.nfev)
    assert solve("de", problem, budget=300, seed=1).nfev == problem.state.evaluations
    with pytest.raises(ValueError, match="workers must be 1"):
        find_optima(problem, workers=2)


def test_a_whole_problem_may_be_narrowed_but_not_contradicted():
    assert find_optima("cec2013/F4", [(0, 6)] * 2, budget=2000, seed=1).x.round(4).tolist() == [
        [3, 2]
    ]
    with pytest.raises(ValueError, match="2 variables, not 1"):
        find_optima(get_problem("cec2013/F4"), (0, 1))
    with pytest.raises(ValueError, match="leave out maximize"):
        find_optima(Problem(wells, BOX), maximize=True)


@st.composite
def problems(draw):
    ranges = st.tuples(
        st.sampled_from([0, -1, 0.1, -1e6, 1e9]), st.sampled_from([0, 1e-6, 0.6, 7, 1e6])
    )
    bounds = [(low, low + width) for low, width in draw(st.lists(ranges, min_size=1, max_size=6))]
    leaves = st.sampled_from([*(f"x{i + 1}" for i in range(len(bounds))), "(x-0.3)"])
    shapes = ["{}+{}", "({})({})", "({})/({})", "sin({})-{}", "floor({})-abs({})", "exp({})+√({})"]
    text = st.recursive(
        leaves, lambda inner: st.builds(str.format, st.sampled_from(shapes), inner, inner),
        max_leaves=5,
    )  # fmt: skip
    return formula_problem(draw(text), bounds, draw(st.booleans()))


@settings(derandomize=True, deadline=None, database=None, max_examples=50)
@given(problems(), st.integers(1, 1500), st.sampled_from(list_algorithms()), st.booleans())
def test_any_formula_box_and_budget_gives_an_honest_answer(problem, budget, algorithm, local):
    batches = []

    def watched(points):
        batches.append(points.copy())
        return problem(points)

    try:
        result = find_optima(
            watched, problem.bounds, problem.maximize, budget, seed=budget,
            vectorized=True, algorithm=algorithm, local=local,
        )  # fmt: skip
    except ValueError as error:
        assert "no finite value" in str(error)
        assert np.isnan(problem(np.vstack(batches))).all()
        return
    seen, (low, high) = np.vstack(batches), problem.bounds.T
    assert len(seen) == result.nfev <= budget
    assert ((low <= seen) & (seen <= high)).all()
    np.testing.assert_array_equal(result.fun, problem(result.x))
    cost = problem.sign * result.fun
    assert (cost[:-1] <= cost[1:]).all()
    if "without bound" not in result.message:
        assert cost[0] <= np.nanmin(problem.sign * problem(seen)) + result.tolerance
    assert len(np.unique(result.x, axis=0)) == len(result.x)
    assert local or result.is_global.all()
