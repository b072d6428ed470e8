"""Dynamic F1: the static F1 of a run's answer, averaged over its budget."""

from collections.abc import Callable, Sequence

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.core.step import Snapshot
from algorithms.scoring.rules import known_optima
from algorithms.scoring.tracker import Tracker
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

MOMENTS = 1000  # the most at which an answer is scored, for picking it out may cost a generation


class DynamicF1:
    """An answer stands from its snapshot until the next, and the last until the budget ends.

    Optima are found as `Tracker` holds them. Before the first snapshot, F1 is 0.
    """

    def __init__(
        self,
        problem: Problem,
        accuracies: Sequence[float],
        budget: int,
        report: Callable[[Snapshot], Population],
    ) -> None:
        optima, cost = known_optima(problem)
        self._known, self._budget, self._report = len(optima), budget, report
        self._thresholds = cost + np.array(accuracies)
        self._tracker = Tracker(problem, max(accuracies))
        self._area = np.zeros(len(accuracies))
        self._standing: Snapshot | None = None
        self._since = 0

    def add(self, snapshot: Snapshot, evaluations: int) -> None:
        if self._standing is None:
            self._since = evaluations
        elif (evaluations - self._since) * MOMENTS >= self._budget:
            self._area += self._static(self._standing) * (evaluations - self._since)
            self._since = evaluations
        self._standing = snapshot

    def total(self) -> Floats:
        """At each accuracy."""
        if self._standing is None:
            return self._area
        rest = self._static(self._standing) * (self._budget - self._since)
        return (self._area + rest) / self._budget

    def _static(self, snapshot: Snapshot) -> Floats:
        try:
            answer = self._report(snapshot)
        except Exception:  # a user's report need work only at the end, where the run checks it
            answer = None
        if not answer:
            return np.zeros(len(self._thresholds))
        return _f1(answer.cost, self._tracker.credits(answer), self._known, self._thresholds)


@kernel
def _f1(cost: Floats, credits: Ints, known: int, thresholds: Floats) -> Floats:
    """2·found/(reported + known), where an optimum is found if it is held below a threshold."""
    least, reported = np.full(known, np.inf), 0
    for i in range(len(cost)):
        reported += cost[i] < np.inf
        if credits[i] >= 0:
            least[credits[i]] = min(least[credits[i]], cost[i])
    f1 = np.zeros(len(thresholds))
    for level in range(len(thresholds)):
        for optimum in range(known):
            f1[level] += least[optimum] <= thresholds[level]
        f1[level] *= 2 / (reported + known)
    return f1
