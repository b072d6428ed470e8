"""A problem seen from the unit box, with evaluations and time shared out between stages."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

import numpy as np

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.running.workers import Workers
from algorithms.support.arrays import Floats


class Meter:
    """Costs points of the unit box, in which a fixed variable has no axis."""

    def __init__(
        self, problem: Problem, budget: int, seconds: float = math.inf, workers: int = 1
    ) -> None:
        self.workers = Workers(problem, workers)
        self.objective = Objective(problem, budget, self.workers.evaluator)
        self._free = np.flatnonzero(self.objective.width)
        if not len(self._free):  # one point, so one evaluation
            self._free, budget = np.array([0]), 1
        self.dimension = len(self._free)
        self.best = Population.empty(self.dimension)
        self.repeats = 1  # evaluations to average, where the function is noisy
        self.single = False  # whether the function works in single precision
        self.out_of_time = False
        self.on_count: Callable[[int], None] = lambda _: None
        self._limit = budget
        self._deadline = monotonic() + seconds
        self._timed_batch = (
            None if problem.vectorized or seconds == math.inf else self.workers.count
        )

    @property
    def remaining(self) -> int:
        """The points that this stage can still cost."""
        if self.objective.evaluations and monotonic() > self._deadline:
            self.out_of_time = True
            return 0
        return (self._limit - self.objective.evaluations) // self.repeats

    @contextmanager
    def share(self, part: float, least: int = 0) -> Iterator[None]:
        """A stage that may use a part of the evaluations, and of the time, that are left."""
        limit, deadline, now = self._limit, self._deadline, monotonic()
        used = self.objective.evaluations
        self._limit = min(used + max(round(part * (limit - used)), least), limit)
        if part:  # else the stage is bounded by `least` alone
            self._deadline = now + part * (deadline - now)
        try:
            yield
        finally:
            self._limit, self._deadline = limit, deadline

    def cost(self, points: Floats) -> Floats:
        """Costs (n,): inf where the function has no value, NaN where the stage ended first."""
        cost = np.full(len(points), np.nan)
        done = 0
        while count := min(len(points) - done, self.remaining, self._timed_batch or len(points)):
            x = self.to_box(points[done : done + count])
            batch = self.objective.evaluate(x).cost
            for _ in range(self.repeats - 1):
                batch += self.objective.evaluate(x).cost
            cost[done : done + count] = batch / self.repeats
            done += count
            self.on_count(self.objective.evaluations)
        if done and cost[row := cost[:done].argmin()] < self.best.cost.min(initial=np.inf):
            self.best = Population(points[[row]], cost[[row]])
        return cost

    def to_box(self, points: Floats) -> Floats:
        low, high = self.objective.low, self.objective.high
        unit = np.zeros((len(points), len(low)))
        unit[:, self._free] = points
        inside = np.minimum(low + unit * self.objective.width, high)
        return np.where(unit < 1, inside, high)  # rounding must not miss an optimum on the bound

    def to_unit(self, x: Floats) -> Floats:
        width = self.objective.width
        unit = (x - self.objective.low) / np.where(width > 0, width, 1)
        return np.ascontiguousarray(unit[:, self._free])
