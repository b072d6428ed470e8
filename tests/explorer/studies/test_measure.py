"""What is kept of a run, against the same run watched step by step."""

import numpy as np
import pytest

from algorithms import Problem, Snapshot, count_optima, get_problem, register, solve, steps
from algorithms.running.driver import Run
from explorer.studies.cases import make_case
from explorer.studies.measure import ACCURACIES, Outcome, Scale, measure
from explorer.studies.metrics import scores
from explorer.studies.store import Runs


def held(problem, step, accuracy):
    points = np.vstack((step.population, step.archive))
    return count_optima(problem, points, accuracy, rule="nearest")


@pytest.mark.parametrize("algorithm", ["de-nrand-1", "tdme"])
def test_scores_curve_and_evaluations_to_find_all_match_the_watched_run(algorithm):
    problem, budget = get_problem("cec2013/F4"), 15_000
    outcome = measure(make_case(algorithm, problem, budget=budget), seed=3)
    history = list(steps(algorithm, problem, seed=3, budget=budget))
    result = solve(algorithm, problem, seed=3, budget=budget)

    assert outcome.found == [count_optima(problem, result.x, each) for each in ACCURACIES]
    assert (outcome.best, outcome.reported) == (result.fun[0], len(result.x))
    firsts = [
        next((s.evaluations for s in history if held(problem, s, accuracy) == 4), None)
        for accuracy in ACCURACIES
    ]
    assert len(outcome.all_found_at) >= 3
    assert outcome.all_found_at == [first for first in firsts if first is not None]
    latest = [[s for s in history if s.evaluations <= 300 * k][-1] for k in range(1, 51)]
    assert outcome.curve == [held(problem, step, 1e-4) for step in latest]


@pytest.mark.parametrize("algorithm", ["tdme", "hillvallea"])
def test_stopping_early_changes_nothing_that_is_read_from_such_runs(algorithm):
    full, short = (
        measure(make_case(algorithm, "tdme/biased-reflected-schwefel-2d", {}, 60_000, stop), 1)
        for stop in (False, True)
    )
    assert short.evaluations < full.evaluations == 60_000
    assert short.found_by_valley == full.found_by_valley == 2
    assert short.all_found_at[:5] == full.all_found_at[:5]


def test_without_listed_optima_the_curve_is_the_best_value():
    outcome = measure(make_case("de", "iwo/dielectric"), 1)
    assert outcome.found == []
    assert outcome.curve == sorted(outcome.curve, reverse=True)
    assert outcome.curve[0] > outcome.curve[-1] == outcome.best


def test_metrics_by_hand():
    def outcome(found, reported, all_found_at, peaks):
        return Outcome(1000, 0.0, reported, [], [found] * 9, [peaks] * 9, all_found_at)

    outcomes = [outcome(4, 4, [10, 20], 6), outcome(2, 8, [], 2), outcome(3, 4, [10, 30], 5)]
    case = make_case("de", "cec2013/F4", budget=1000)
    table = scores(Runs(case, Scale(4, 6, 1e-4, True), dict(enumerate(outcomes))), 1e-2)
    assert table["peak_ratio"].tolist() == [1, 0.5, 0.75]
    assert table["precision"].tolist() == [1, 0.25, 0.75]
    assert table["f1"] == pytest.approx([1, 1 / 3, 0.75])
    assert table["success_rate"].tolist() == table["local_success_rate"].tolist() == [1, 0, 0]
    assert table["evaluations_to_find_all"].tolist() == [20, 1000, 1000]  # the last lost one again


def test_robust_and_dynamic_scores_by_hand(own_registry):
    def scripted(objective, rng, params):
        # At 10, 50 and 80 evaluations: one optimum; the same twice; both, one of them 0.005 off.
        for spent, answer in (9, [1]), (38, [1, 1]), (27, [1, -1.005, 0]):
            objective.sample(spent, rng)
            yield Snapshot("answer", objective.evaluate(np.array(answer, float)[:, None]))

    register("scripted", scripted)
    problem = Problem(lambda x: abs(abs(x[0]) - 1), [(-2, 2)], optima=[-1, 1], budget=100)
    case = make_case("scripted", problem)
    runs = Runs(case, Scale.of(problem), {1: measure(case, 1)})
    assert scores(runs, 1e-2)["dynamic_f1"] == pytest.approx(
        0.4 * 2 / 3 + 0.3 * 2 / 4 + 0.2 * 4 / 5, abs=1e-6
    )
    table, credit = scores(runs, 1e-3), 1 - np.log10(0.005) / 5
    assert table["dynamic_f1"] == pytest.approx(0.4 * 2 / 3 + 0.3 * 2 / 4 + 0.2 * 2 / 5, abs=1e-6)
    assert table["robust_peak_ratio"] == pytest.approx(credit / 2)
    assert table["robust_f1"] == pytest.approx(2 * credit / 5)
    assert table["cec2026_score"] == pytest.approx((credit / 2 + 2 * credit / 5) / 2)


@pytest.mark.parametrize("algorithm", ["tdme", "eode", "hillvallea"])
def test_dynamic_f1_is_the_area_under_the_static_one(algorithm):
    problem, budget = get_problem("cec2013/F4"), 20_000
    run, moments, heights = Run(algorithm, problem, 2, budget), [], []
    for snapshot in run.snapshots():
        answer = run.algorithm.report(snapshot).valid().x
        found = count_optima(problem, answer, 1e-3) if len(answer) else 0
        moments.append(run.objective.evaluations)
        heights.append(2 * found / (len(answer) + 4))
    area = np.diff([*moments, budget]) @ heights / budget
    assert area > 0.1
    outcome = measure(make_case(algorithm, problem, budget=budget), 2)
    assert outcome.dynamic_f1[2] == pytest.approx(area, abs=1e-3)
