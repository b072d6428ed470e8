"""The one object between an algorithm and the function."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

Evaluate = Callable[[Floats, list[float]], Floats]  # as `Problem.evaluate`, perhaps in parallel


class Objective:
    """Turns values into costs, and counts them against the budget.

    It is all that an algorithm knows of a problem: `low`, `high`, `width`, `dimension`, `budget`.
    """

    def __init__(self, problem: Problem, budget: int, evaluate: Evaluate | None = None) -> None:
        self._evaluate = evaluate or problem.evaluate
        self._sign = problem.sign
        self.low: Floats = problem.bounds[:, 0].copy()
        self.high: Floats = problem.bounds[:, 1].copy()
        self.width: Floats = self.high - self.low
        self.dimension = problem.dimension
        self.budget = budget
        self.evaluations = 0
        self._best = np.full(self.dimension + 1, np.inf)  # the point, then its cost

    @property
    def remaining(self) -> int:
        return self.budget - self.evaluations

    @property
    def exhausted(self) -> bool:
        return self.evaluations >= self.budget

    @property
    def best_cost(self) -> float:
        return float(self._best[-1])

    @property
    def best(self) -> Population:
        """The best point evaluated so far; empty until one has a value."""
        return Population(self._best[None, :-1].copy(), self._best[-1:].copy()).valid()

    def sample(self, size: int, rng: Generator) -> Population:
        """Uniform random points, evaluated. Fewer than `size` only if that ends the budget."""
        unit = rng.random((min(size, self.remaining), self.dimension))
        return self.evaluate(np.minimum(self.low + unit * self.width, self.high))

    def evaluate(self, points: Floats) -> Population:
        """Cost the points (n, D). NaN costs inf, and so do points beyond the end of the budget."""
        points = np.ascontiguousarray(points, dtype=np.float64)
        if points.ndim != 2 or points.shape[1] != self.dimension:
            raise ValueError(f"points must have shape (n, {self.dimension}), not {points.shape}.")
        allowed = points[: self.budget - self.evaluations]
        done: list[float] = []
        try:
            values = self._evaluate(allowed, done) if len(allowed) else np.empty(0)
        except BaseException:
            self._count(points, np.array(done))
            raise
        return Population(points, self._count(points, values))

    def _count(self, points: Floats, values: Floats) -> Floats:
        self.evaluations += len(values)
        cost, unbounded = _costs(points, values, self._sign, self._best)
        if unbounded >= 0:
            raise ValueError(
                f"The function is {values[unbounded]} at x = {points[unbounded].tolist()}, "
                "so it has no finite optimum. Move the bounds away from that point."
            )
        return cost


@kernel
def _costs(points: Floats, values: Floats, sign: float, best: Floats) -> tuple[Floats, int]:
    """The costs, and a row that is infinitely good or else -1. Updates `best`."""
    cost = np.full(len(points), np.inf)
    unbounded = -1
    for i in range(len(values)):
        if sign * values[i] == -np.inf:
            unbounded = i
        elif not np.isnan(values[i]):
            cost[i] = sign * values[i]
            if cost[i] < best[-1]:
                best[-1] = cost[i]
                for d in range(points.shape[1]):
                    best[d] = points[i, d]
    return cost, unbounded
