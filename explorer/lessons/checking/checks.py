"""What an algorithm must do, and what a good one can. Each check returns what it saw."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from algorithms import Problem, count_optima, get_problem
from algorithms.scoring.rules import known_optima
from algorithms.support.arrays import Floats
from explorer.lessons.checking.trial import Trial
from explorer.scene.words import count, number, place

Try = Callable[..., Trial]  # takes a problem, a budget and perhaps a seed

MAIN = 20_000  # evaluations. All the checks together stay under 40,000, for a browser's sake.
SHORT, MEDIUM, LONG = 500, 2_000, 5_000
ACCURACY = 1e-4
STRETCH = 1024


class Seen(NamedTuple):
    passed: bool
    words: str


class Check(NamedTuple):
    title: str
    look: Callable[[Trial, Try], Seen]  # given the main run, and the means to make others
    advice: str


def main_trial(attempt: Try) -> Trial:
    return attempt(get_problem("cec2013/F4"), MAIN)


def _bowl(centre: list[float], bounds: list[tuple[float, float]], hole: bool = False) -> Problem:
    """Its lowest value in the box is 0, if the centre is inside. A hole has no values."""
    low, high = np.transpose(bounds)

    def depth(x: Floats) -> Floats:
        values = (((x - centre) / (high - low) * 10) ** 2).sum(axis=1)
        return np.asarray(
            np.where(hole & (x[:, 0] < low[0] + 0.6 * (high - low)[0]), np.nan, values)
        )

    return Problem(depth, bounds, vectorized=True, optima=[np.clip(centre, low, high)])


def _budget(main: Trial, attempt: Try) -> Seen:
    used = len(main.points)
    if main.endless:
        return Seen(False, f"It goes on after {used:,} evaluations without making another.")
    return Seen(used >= 0.9 * MAIN, f"It stops after {used:,} of {MAIN:,} evaluations.")


def _box(main: Trial, attempt: Try) -> Seen:
    trial = attempt(_bowl([9, -3], [(3, 8), (-2, -1)]), MEDIUM)
    for each in (trial, main):
        low, high = each.problem.bounds.T
        strays = each.points[~((low <= each.points) & (each.points <= high)).all(axis=1)]
        if len(strays):
            outside = f"{count(len(strays), 'point')} outside the box, such as {place(strays[0])}"
            return Seen(False, f"It evaluates {outside}.")
    return _unless_failed(trial, True, "It stays inside, even with the optimum in a corner.")


def _seeds(main: Trial, attempt: Try) -> Seen:
    first, again, other = (attempt(main.problem, SHORT, seed).points for seed in (1, 1, 2))
    if not np.array_equal(first, again, equal_nan=True):
        return Seen(False, "Two runs with the same seed differ.")
    if np.array_equal(first, other, equal_nan=True):
        return Seen(False, "Two different seeds give the same run.")
    return Seen(True, "The same seed gives the same run, and another seed another.")


def _snapshots(main: Trial, attempt: Try) -> Seen:
    if main.rewritten is not None:
        return Seen(False, f"Snapshot {main.rewritten} is written to after it has been yielded.")
    return Seen(True, f"None of its {count(len(main.answers), 'snapshot')} changes afterwards.")


def _costs(main: Trial, attempt: Try) -> Seen:
    evaluated = {x.tobytes() for x in main.points}
    for frame in np.unique(np.linspace(0, len(main.answers) - 1, 6).astype(int)):
        members = main.answers[frame]
        true = main.problem.sign * main.problem(members.x) if len(members) else members.cost
        for x, cost, actual in zip(members.x, members.cost, true, strict=True):
            if x.astype(float).tobytes() not in evaluated or not np.isclose(cost, actual):
                claim = f"the point {place(x)} has a cost of {number(cost)}"
                return Seen(False, f"In snapshot {frame} {claim}, which it was never given.")
    return Seen(True, "The points that it reports have the costs that they were given.")


def _holes(main: Trial, attempt: Try) -> Seen:
    trial = attempt(_bowl([3, 1], [(-5, 5)] * 2, hole=True), MEDIUM)
    if np.isnan(trial.points).any():
        return Seen(False, "Where the function has no value, it makes points that are NaN.")
    return _reaches(trial, 1, "With no value on 60% of the box")


def _one_variable(main: Trial, attempt: Try) -> Seen:
    return _reaches(attempt(_bowl([0.3], [(-1, 2)]), SHORT), 1, "On a parabola")


def _tiny_budget(main: Trial, attempt: Try) -> Seen:
    return _unless_failed(attempt(main.problem, 3), True, "Three evaluations do not upset it.")


def _finding(main: Trial, attempt: Try) -> Seen:
    found = count_optima(main.problem, main.answer.x, ACCURACY) if len(main.answer) else 0
    words = f"It ends with {found} of Himmelblau's 4 peaks, to an accuracy of {ACCURACY}."
    return Seen(found == 4, words)


def _keeping(main: Trial, attempt: Try) -> Seen:
    peaks, _ = known_optima(main.problem)
    near = [(np.linalg.norm(a.x[:, None] - peaks, axis=2) < 1).any(axis=0) for a in main.answers]
    ever = np.any(near, axis=0)
    if lost := [place(peak.round(1)) for peak in peaks[ever & ~near[-1]]]:
        where = f"{count(len(lost), 'hill')} that it had reached, at {', '.join(lost)}"
        return Seen(False, f"It abandons {where}.")
    return Seen(bool(ever.any()), f"It reaches {count(int(ever.sum()), 'hill')}, and loses none.")


def _units(main: Trial, attempt: Try) -> Seen:
    plain, wide = (attempt(_bowl([k, -2 * k], [(-5 * k, 5 * k)] * 2), MEDIUM) for k in (1, STRETCH))
    gaps = f"{number(wide.shortfall, 2)}, against {number(plain.shortfall, 2)} before"
    words = f"On a box {STRETCH:,} times as wide its error is {gaps}."
    return _unless_failed(wide, wide.shortfall <= max(10 * plain.shortfall, ACCURACY), words)


def _five_variables(main: Trial, attempt: Try) -> Seen:
    trial = attempt(_bowl([1, -2, 3, 0.5, -1], [(-5, 5)] * 5), LONG)
    return _reaches(trial, ACCURACY, "On a plain bowl")


def _reaches(trial: Trial, enough: float, setting: str) -> Seen:
    if trial.error:
        return Seen(False, f"{setting} it raises {trial.error}")
    words = f"its error is {number(trial.shortfall, 2)} after {trial.budget:,} evaluations"
    return Seen(trial.shortfall <= enough, f"{setting} {words}.")


def _unless_failed(trial: Trial, passed: bool, words: str) -> Seen:
    return Seen(False, f"It raises {trial.error}") if trial.error else Seen(passed, words)


# fmt: off
RULES = (
    Check("Spends its budget, then stops", _budget, "Loop while not objective.exhausted."),
    Check("Stays in the box", _box,
          "Clip or mirror new points to objective.low and objective.high."),
    Check("Repeats with its seed", _seeds,
          "Draw every random number from rng, and keep nothing from one run to the next."),
    Check("Leaves its snapshots alone", _snapshots,
          "Earlier frames share those arrays. Copy before you write, or build a new Population."),
    Check("Reports true costs", _costs, "Evaluate a point after moving it, and keep its cost."),
    Check("Copes with NaN", _holes,
          "Such a point costs inf. Compare costs, and do no sums with them before valid()."),
    Check("Works in one dimension", _one_variable,
          "Take sizes from objective.dimension, and keep points in the shape (n, D)."),
    Check("Survives a tiny budget", _tiny_budget,
          "objective.sample gives fewer points if the budget ends. Count with len(members)."),
)
SKILLS = (
    Check("Keeps the hills that it reaches", _keeping,
          "Let a point compete only with those near it (lesson 2), or keep an archive (lesson 6)."),
    Check("Finds every peak", _finding,
          "Each hill needs members of its own, and steps as short as the last digits."),
    Check("Does not depend on units", _units,
          "Measure steps in objective.width, or take them from the members, as DE does."),
    Check("Climbs fast in five dimensions", _five_variables,
          f"It should get below {ACCURACY}. Let steps grow when they succeed and shrink when they "
          "fail, and give the best points more of the budget."),
)
# fmt: on
