"""Echo as a whole: what it finds, what it reports, and what it does not depend on."""

import os
import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

from algorithms import Problem, count_optima, get_problem, solve, steps
from algorithms.optimizers.echo.events import Ended, Predicted, Strides, Walked

SWITCHES = ("scatter", "shun", "between", "recombine", "sweep", "hop", "walk", "newton")


def himmelblau(points):
    x, y = points.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def pitted(points):
    """Sharp pits on a turned lattice of stride 0.25. Only their depth tells where (1, -2, 0) is."""
    turn, _ = np.linalg.qr(np.array([[2.0, 1, 0], [1, -1, 2], [0, 3, 1]]))
    offsets = points - (1, -2, 0)
    ridges = (np.abs(np.sin(4 * np.pi * offsets @ turn)) ** 0.8).sum(axis=1)
    squares = (offsets**2).sum(axis=1)
    return ridges * (1 + 3 * np.exp(-squares / 20)) + 1 - np.exp(-squares / 20)


def run(fun, bounds, budget, seed=1, **parameters):
    return solve("echo", Problem(fun, bounds, vectorized=True), seed, budget, **parameters)


def events(history, kind):
    return [(step, e) for step in history for e in step.events if isinstance(e, kind)]


@pytest.mark.parametrize("name", ["cec2013/F6", "cec2013/F13"])
def test_units_that_round_alike_give_the_very_same_run(name):
    problem, stretch, scale = get_problem(name), np.array([2.0**-30, 2.0**20]), 2.0**-600
    plain = run(lambda x: -problem(x), problem.bounds, 20_000)
    scaled = run(lambda x: -scale * problem(x / stretch), problem.bounds * stretch[:, None], 20_000)
    assert len(plain.x) > 3
    np.testing.assert_array_equal(scaled.x / stretch, plain.x)
    np.testing.assert_array_equal(scaled.fun / scale, plain.fun)


@pytest.mark.parametrize(("scale", "shift"), [(1e-12, 0), (1e200, 0), (0.3, -1e4)])
def test_any_units_give_the_same_optima(scale, shift):
    stretch, origin = np.array([3e-5, 7e6]), np.array([0.01, -4e7])
    bounds = np.array([(-5, 5)] * 2) * stretch[:, None] + origin[:, None]
    result = run(lambda x: scale * himmelblau((x - origin) / stretch) + shift, bounds, 3000)
    assert len(result.x) == count_optima("cec2013/F4", (result.x - origin) / stretch, 1e-8) == 4


def test_smooth_ground_takes_few_evaluations():
    def found(**parameters):
        answers = (solve("echo", "cec2013/F4", seed, 2000, **parameters).x for seed in range(5))
        return sum(count_optima("cec2013/F4", x, 1e-8) for x in answers)

    assert found() == 20
    assert found(newton=False) < 20


def test_each_optimum_is_reported_once_as_it_is_found_and_the_local_ones_are_kept():
    def tilted(x):  # wells near the whole numbers; those at -1 and 1 are the deepest
        return np.sin(np.pi * x[:, 0]) ** 2 + 0.01 * (x[:, 0] ** 2 - 1) ** 2

    history = list(steps("echo", Problem(tilted, (-2.4, 2.4), vectorized=True), 1, 3000))
    last = history[-1]
    np.testing.assert_allclose(np.sort(last.archive[:, 0]), [-1, 1], atol=1e-6)
    np.testing.assert_allclose(np.sort(last.details.met.x[:, 0]), [-2, -1, 0, 1, 2], atol=0.03)
    for step, ended in events(history, Ended):
        reported = step.details.met.x[ended.row].tolist() in step.archive.tolist()
        assert reported or ended.fate not in ("best", "global")
    again = np.bincount(last.details.arrivals)[last.details.met.cost < 1e-9]
    assert len(again) == 2
    assert again.min() > 1


def test_cusps_are_equal_though_no_float_reaches_their_tips():
    def cusps(x):
        return (np.sqrt(np.abs(np.sin(3 * x))) + 0.1 * (np.abs(x) > 1.5)).sum(axis=1)

    assert len(run(cusps, [(-4, 4)] * 2, 60_000).x) == 9


def test_a_floor_of_optima_is_not_reported_over_and_over():
    result = run(lambda x: np.maximum(np.abs(x).max(axis=1) - 1, 0), [(-3, 3)] * 2, 10_000)
    assert result.fun.tolist() == [0]


def test_predictions_find_a_thousand_optima_and_are_what_their_events_say():
    history = list(steps("echo", "tdme/vincent-4d", 1, 30_000))
    answer = history[-1].archive
    assert count_optima("tdme/vincent-4d", answer, rule="nearest") == len(answer) == 6**4
    predictions = events(history, Predicted)
    assert sum(event.hit.sum() for _, event in predictions) > 1200
    for step, event in predictions:
        a, b, c = (step.details.met.x[rows] for rows in (event.a, event.b, event.c))
        swapped = event.copied.any(axis=1, keepdims=True)
        made = np.where(swapped, np.where(event.copied, b, a), a + b - c)
        np.testing.assert_allclose(step.population, made, atol=1e-4)
        assert (step.values[event.hit] > 1 - 1e-9).all()
    assert len(solve("echo", "tdme/vincent-4d", 1, 30_000, recombine=False).x) < 300


def test_sweeps_solve_a_separable_function_in_many_dimensions():
    assert solve("echo", "tdme/schwefel-20d", 1, 120_000).fun[0] < 1e-6
    assert solve("echo", "tdme/schwefel-20d", 1, 120_000, sweep=False).fun[0] > 100


def test_a_walk_learns_the_strides_and_reaches_the_deepest_of_64_000_pits():
    history = list(steps("echo", Problem(pitted, [(-5, 5)] * 3, vectorized=True), 1, 120_000))
    np.testing.assert_allclose(history[-1].archive, [(1, -2, 0)], atol=1e-6)
    lattices = [e.strides for _, e in events(history, Strides) if e.accepted]
    volumes = [abs(np.linalg.det(strides)) for strides in lattices if len(strides) == 3]
    assert pytest.approx(0.25**3, rel=1e-3) in volumes
    for step, walked in events(history, Walked):
        inside = step.population[(np.abs(step.population) < 5).all(axis=1)] - walked.anchor
        counts = inside @ np.linalg.pinv(walked.strides)
        np.testing.assert_allclose(counts, counts.round(), atol=1e-6)


def test_a_move_that_wins_gets_more_of_the_budget():
    def share(problem):
        *_, last = steps("echo", problem, 1, 20_000)
        restart, between, recombine, *rest = last.details.spent
        return recombine / (restart + between + recombine + sum(rest))

    assert share("tdme/vincent-5d") > 0.25
    assert share("cec2026/F1-i1-5d") < 0.1


def test_each_switch_changes_the_run_and_removes_its_move():
    def tally(**parameters):
        history = steps("echo", "cec2013/F13", 2, 25_000, **parameters)
        return Counter(each for step in history for each in (step.phase, step.details.move))

    whole = tally()
    for switch in SWITCHES:
        without, mark = tally(**{switch: False}), "descend" if switch == "newton" else switch
        assert without != whole
        assert not without[mark]
        assert whole[mark] or switch in ("scatter", "shun")  # these are kinds of restart


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dimension", [1, 2, 6])
def test_unruly_functions_upset_nothing(dimension):
    noise = np.random.default_rng(0)

    def ripples(x):
        return (np.abs(np.sin(5 * x)) ** 0.5 + 0.1 * x**2).sum(axis=1)

    for fun in (
        lambda x: ripples(x) + noise.standard_normal(len(x)),
        lambda x: np.where(noise.random(len(x)) < 0.4, np.nan, ripples(x)),
        lambda x: np.where(np.sin(9 * x[:, 0]) > 0, np.inf, ripples(x)),
        lambda x: np.floor(3 * ripples(x)),
        lambda x: -ripples(x),
        lambda x: np.exp(30 * ripples(x) / dimension),
        lambda x: np.sin(4 * x[:, 0]),
    ):
        result = run(fun, [(-3, 3)] * dimension, 12_000)
        assert result.nfev == 12_000
        assert np.isfinite(result.fun).all()


@pytest.mark.slow
def test_it_runs_uncompiled_and_without_scipy():
    code = (
        "import sys, numpy as np; from algorithms import Problem, steps\n"
        "sys.modules['scipy.spatial'] = sys.modules['scipy.linalg'] = None\n"
        "fun = lambda x: (abs(np.sin(3 * x)) ** 0.8 + 0.1 * (abs(x) > 1.5)).sum(axis=1)\n"
        "history = list(steps('echo', Problem(fun, [(-4, 4)] * 2, vectorized=True), 1, 20_000))\n"
        "print(*fun(history[-1].archive)); print(*{step.phase for step in history})"
    )
    plain = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([sys.executable, "-c", code], env=plain, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    values, phases = (line.split() for line in done.stdout.splitlines())
    assert 4 <= len(values) <= 9
    assert max(map(float, values)) < 1e-9
    assert {"predict", "sample", "sweep"} <= set(phases)


def test_an_optimum_in_a_corner_hides_no_other():
    """With this seed the first search ends on a bound of the trap, with a radius of 0.7."""
    assert count_optima("cec2013/F1", solve("echo", "cec2013/F1", 7, 5000).x) == 2
