"""The elitist archive: one point for each global optimum, and two reasons to give a search up."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.hill_valley import between
from algorithms.operators.neighbours import nearest
from algorithms.optimizers.rivals.hillvallea.amalgam import RESOLUTION
from algorithms.optimizers.rivals.hillvallea.events import Fate

PROBES = 5  # in a test against an elite
WINDOW = 5  # generations between such tests, and over which a rate of convergence is taken
SLOWNESS = 50  # a search may need this many times the generations of the slowest success


class Archive:
    def __init__(self, objective: Objective, tolerance: float) -> None:
        self._objective = objective
        self._tolerance = tolerance
        self.elites = Population.empty(objective.dimension)
        self.best_cost = math.inf
        self._longest = 0  # the most generations that any elite took

    def test(self, point: Population) -> tuple[int, Probes]:
        """The nearest elite, and a hill-valley test that walks to it and stops at a hill."""
        row = int(nearest(point.x, self.elites.x)[0])
        elite = self.elites[row : row + 1]
        probes, worst = between(point.x, elite.x, PROBES), max(point.cost[0], elite.cost[0])
        costs = np.empty((1, PROBES))
        for k in range(PROBES):
            costs[:, k] = cost = self._objective.evaluate(probes[:, k]).cost
            same = cost <= worst
            if not same[0]:
                break
        walked = point.cost, costs[:, : k + 1], elite.cost
        return row, Probes(point.x, elite.x, probes[:, : k + 1], same, walked)

    def out_of_reach(self, levels: Sequence[float]) -> bool:
        """Whether a search, at its present rate, would take too long to be as good as the elites.

        `levels` is the mean cost of its selection in each generation. Only a steady fall is judged.
        """
        if len(levels) <= WINDOW or not levels[-2] > levels[-1] > self.best_cost + self._tolerance:
            return False
        recent = levels[-WINDOW - 1 :]
        if any(after >= before for before, after in pairwise(recent)):
            return False
        gap_before, gap = recent[0] - self.best_cost, recent[-1] - self.best_cost
        rate = math.log(gap_before / gap) / WINDOW  # the gap shrinks by e^−rate a generation
        return math.log(gap / RESOLUTION) > rate * (SLOWNESS * self._longest - len(levels))

    def offer(self, point: Population, generations: int) -> tuple[Fate, tuple[Probes, ...]]:
        """Keep the end point of a search if it is a global optimum in a niche of its own."""
        cost = float(point.cost[0])
        if cost > self.best_cost + self._tolerance:
            return "local", ()
        fate: Fate = "best" if cost < self.best_cost - self._tolerance else "new"
        self.best_cost = min(self.best_cost, cost)
        self.elites = self.elites[self.elites.cost <= self.best_cost + self._tolerance]
        tests: tuple[Probes, ...] = ()
        if len(self.elites):
            row, probes = self.test(point)
            tests = (probes,)
            if probes.same_basin[0] or self._objective.exhausted:  # an unpaid test proves nothing
                if cost < self.elites.cost[row]:
                    self.elites = self.elites[np.arange(len(self.elites)) != row] + point
                return "known", tests
        self.elites += point
        self._longest = max(self._longest, generations)
        return fate, tests
