"""One run, boiled down to what a store keeps of it."""

import warnings
from dataclasses import dataclass, field

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.core.step import Snapshot
from algorithms.running.driver import Run
from algorithms.scoring.accuracy import count_peaks, distance_accuracy, peak_accuracy
from algorithms.scoring.dynamic import DynamicF1
from algorithms.scoring.robust import robust_score
from algorithms.scoring.rules import RULES, by_hill_valley, known_optima
from algorithms.scoring.tracker import Tracker
from explorer.studies.cases import Case

ACCURACIES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9)
VALLEY_ACCURACY = 1e-5  # the one at which the TDME paper scores
CURVE_POINTS = 50


@dataclass(frozen=True)
class Scale:
    """What a problem's scores are measured against."""

    optima: int  # 0 if they are not listed
    peaks: int  # global and local together; 0 if the local ones are not scored
    accuracy: float  # the problem's own
    maximize: bool

    @classmethod
    def of(cls, problem: Problem) -> "Scale":
        optima = 0 if problem.optima is None else len(problem.optima)
        local = problem.local_optima
        peaks = optima + len(local) if optima and local is not None and problem.radius else 0
        return cls(optima, peaks, problem.accuracy, problem.maximize)

    @property
    def accuracies(self) -> list[float]:
        return sorted({*ACCURACIES, self.accuracy}, reverse=True)


@dataclass(frozen=True)
class Outcome:
    """The lists but `curve` run along `Scale.accuracies`."""

    evaluations: int
    best: float
    reported: int  # points in the answer
    curve: list[float]  # optima held at each fiftieth of the budget; if unlisted, the best value
    found: list[int] = field(default_factory=list)  # by the problem's own rule
    peaks_found: list[int] = field(default_factory=list)
    all_found_at: list[int] = field(default_factory=list)  # ends at the finest one reached
    found_by_valley: int | None = None
    peak_accuracy: float | None = None
    distance_accuracy: float | None = None
    robust_peak_ratio: float | None = None
    dynamic_f1: list[float] = field(default_factory=list)


def measure(case: Case, seed: int) -> Outcome:
    """Run a case once. Scoring uses none of the budget, and leaves the run as `solve` has it."""
    problem = case.get_problem()
    run, scale = Run(case.algorithm, problem, seed, case.budget, case.parameters), Scale.of(problem)
    dynamic = None
    if scale.optima and not case.stop_early:  # which leaves the rest of the budget unknown
        dynamic = DynamicF1(problem, scale.accuracies, run.budget, run.algorithm.report)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # advice for one run, not for thousands
        curve, all_found_at = _follow(run, scale, case.stop_early, dynamic)
    result = run.result()
    basics = result.nfev, float(result.fun[0]), len(result.x), curve
    if not scale.optima:
        return Outcome(*basics)

    answer = Population(result.x, problem.sign * result.fun)
    count = RULES[problem.rule]
    return Outcome(
        *basics,
        found=[min(count(problem, answer, each), scale.optima) for each in scale.accuracies],
        peaks_found=[count_peaks(problem, answer.x, a) for a in scale.accuracies if scale.peaks],
        all_found_at=all_found_at,
        found_by_valley=min(by_hill_valley(problem, answer, VALLEY_ACCURACY), scale.optima),
        peak_accuracy=peak_accuracy(problem, answer.x),
        distance_accuracy=distance_accuracy(problem, answer.x),
        robust_peak_ratio=robust_score(problem, answer.x).peak_ratio,
        dynamic_f1=[] if dynamic is None else dynamic.total().round(6).tolist(),
    )


def _follow(
    run: Run, scale: Scale, stop_early: bool, dynamic: DynamicF1 | None
) -> tuple[list[float], list[int]]:
    """Drive the run. Returns its curve, and when it first held every optimum at each accuracy."""
    problem, objective = run.problem, run.objective
    tracker = Tracker(problem, scale.accuracy) if scale.optima else None
    ladder = _Ladder(problem, scale)
    curve: list[float] = []
    last: Snapshot | None = None
    best, due, checked = np.inf, run.budget / CURVE_POINTS, None

    def height() -> float:
        if tracker is None:
            return problem.sign * best
        return 0 if last is None else int(tracker.held(last).sum())

    for snapshot in run.snapshots():
        while objective.evaluations > due:
            curve.append(height())
            due = run.budget * (len(curve) + 1) / CURVE_POINTS
        last = snapshot
        if tracker is None:
            best = objective.best_cost
            continue
        if dynamic is not None:
            dynamic.add(snapshot, objective.evaluations)
        ladder.climb(snapshot, objective.evaluations, objective.best_cost)
        if stop_early and ladder.has_passed(scale.accuracy):
            kept = snapshot.population if snapshot.archive is None else snapshot.archive
            if kept is not checked and _holds_all(problem, kept, scale):
                break
            checked = kept
    return curve + [height()] * (CURVE_POINTS - len(curve)), ladder.reached


class _Ladder:
    """Holding all optima at one accuracy implies the coarser ones, so one check a step will do."""

    def __init__(self, problem: Problem, scale: Scale) -> None:
        self.reached: list[int] = []
        self._problem = problem
        self._optima = scale.optima
        self._accuracies = scale.accuracies
        if scale.optima:
            self._aim()

    def has_passed(self, accuracy: float) -> bool:
        return len(self.reached) > self._accuracies.index(accuracy)

    def climb(self, snapshot: Snapshot, evaluations: int, best_cost: float) -> None:
        archive = snapshot.archive
        while (
            best_cost <= self._threshold
            and len(snapshot.population) + (len(archive) if archive else 0) >= self._optima
            and np.count_nonzero(self._tracker.held(snapshot)) == self._optima
        ):
            self.reached.append(evaluations)
            self._aim()

    def _aim(self) -> None:
        if len(self.reached) == len(self._accuracies):
            self._threshold = -np.inf
            return
        accuracy = self._accuracies[len(self.reached)]
        self._tracker = Tracker(self._problem, accuracy)
        self._threshold = known_optima(self._problem)[1] + accuracy


def _holds_all(problem: Problem, members: Population, scale: Scale) -> bool:
    return RULES[problem.rule](problem, members, scale.accuracy) >= scale.optima
