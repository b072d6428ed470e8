"""A registered algorithm at work on the user's problem, a turn at a time."""

import math
import warnings
from collections.abc import Callable, Mapping

import numpy as np

from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.finder.ground.meter import Meter
from algorithms.running.driver import Run
from algorithms.support.arrays import Floats

SEARCH_SCALE = 10  # the value scale as the algorithm sees it, like that of the papers' problems


class UnitProblem(Problem):
    """What the algorithm searches: the unit box, and costs in multiples of `unit`."""

    def __init__(self, meter: Meter) -> None:
        super().__init__(self, [(0, 1)] * meter.space.dimension, vectorized=True)
        self._meter = meter
        self.unit = 1.0

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        meter = self._meter
        # A point is repaired, which is slow, only where none could be feasible by chance.
        repair = meter.constraints is not None and bool(meter.constraints.equal.any())
        cost = meter.read(meter.space.from_unit(points), repair)[:, 0]
        with np.errstate(over="ignore"):
            return np.maximum(cost / self.unit, -np.finfo(np.float64).max)


class Engine:
    def __init__(
        self,
        meter: Meter,
        algorithm: str,
        seed: int | None,
        budget: int,
        given: Mapping[str, object],
    ) -> None:
        self._space, self._problem = meter.space, UnitProblem(meter)
        self.run = Run(algorithm, self._problem, seed, budget, given)
        self._snapshots = self.run.snapshots()
        self._reported: set[bytes] = set()
        self.finished = False

    def turn(self, calls: int, scale: float, after_step: Callable[[], None]) -> None:
        """At least one step. The first turn fixes the unit: a power of 2, which rounds nothing."""
        objective = self.run.objective
        if not objective.evaluations and scale:
            self._problem.unit = 2.0 ** round(
                math.log2(min(max(scale / SEARCH_SCALE, 1e-100), 1e300))
            )
        until, self.finished = objective.evaluations + calls, True
        with warnings.catch_warnings():
            # An algorithm's advice on its own parameters does not allow for the census.
            warnings.filterwarnings("ignore", category=UserWarning, module="algorithms.optimizers")
            for _ in self._snapshots:
                after_step()
                if objective.exhausted or objective.evaluations >= until:
                    self.finished = objective.exhausted
                    return

    def answer(self) -> Population:
        """The points that the algorithm reports now, best first."""
        if self.run.latest is None:
            return Population.empty(self._space.dimension)
        found = self.run.algorithm.report(self.run.latest).valid().best_first()
        return Population(self._space.from_unit(found.x), found.cost * self._problem.unit)

    def news(self) -> Population:
        """Those of them that it has not reported before."""
        found = self.answer()
        keys = [point.tobytes() for point in found.x]
        fresh = [key not in self._reported for key in keys]
        self._reported.update(keys)
        return found[np.array(fresh, np.bool_)]
