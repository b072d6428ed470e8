"""Which optima a run holds, cheaply enough to ask at every step."""

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.core.step import Snapshot
from algorithms.operators.neighbours import by_column, smallest, squared_distances
from algorithms.scoring.rules import known_optima
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel


class Tracker:
    """An optimum is held while a member or archive entry is accurate, and nearer to it than to
    any other. Where the problem's rule sets a match distance, the point must be within it too."""

    def __init__(self, problem: Problem, accuracy: float) -> None:
        optima, cost = known_optima(problem)
        self._optima = by_column(optima)
        self._threshold = cost + accuracy
        matched = problem.rule == "closest-member" and problem.radius is not None
        self._reach = float(problem.radius or 0) if matched else np.inf
        self._memory = [(Population.empty(problem.dimension), np.empty(0, np.int64))] * 2

    def held(self, snapshot: Snapshot) -> Bools:
        """A flag for each of the problem's optima."""
        held = np.zeros(self._optima.shape[1], np.bool_)
        for part, members in enumerate((snapshot.population, snapshot.archive)):
            if members is not None:
                self._credits(part, members, held)
        return held

    def credits(self, members: Population) -> Ints:
        """The optimum that each member holds, or -1."""
        return self._credits(0, members, np.zeros(self._optima.shape[1], np.bool_))

    def _credits(self, part: int, members: Population, held: Bools) -> Ints:
        before, credits = self._memory[part]
        credits = _credit(
            members.x, members.cost, before.x, credits,
            self._optima, self._threshold, self._reach, held,
        )  # fmt: skip
        self._memory[part] = members, credits
        return credits


@kernel
def _credit(
    x: Floats,
    cost: Floats,
    before: Floats,
    credits_before: Ints,
    optima: Floats,
    threshold: float,
    reach: float,
    held: Bools,
) -> Ints:
    """The optimum that each point holds, or -1. A point that has not moved keeps its credit."""
    credits = np.full(len(x), -1)
    distances = np.empty(optima.shape[1])
    for i in range(len(x)):
        if not cost[i] <= threshold:
            continue
        unmoved = i < len(before) and credits_before[i] >= 0
        for d in range(x.shape[1]):
            unmoved = unmoved and x[i, d] == before[i, d]
        if unmoved:
            credits[i] = credits_before[i]
        else:
            squared_distances(x[i], optima, distances)
            closest = smallest(distances)
            if distances[closest] > reach**2:
                continue
            credits[i] = closest
        held[credits[i]] = True
    return credits
