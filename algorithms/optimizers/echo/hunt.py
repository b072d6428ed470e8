"""What Echo's moves share. They work in the unit cube, so the units of variables do not matter."""

import math
from collections.abc import Generator as Yields
from typing import TypeVar, get_args

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.optimizers.echo.archive import ROUNDING, Archive
from algorithms.optimizers.echo.cma import Cma
from algorithms.optimizers.echo.events import Began, Fate, Move, Progress, Sampled
from algorithms.optimizers.echo.params import Params
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

Outcome = TypeVar("Outcome")
Steps = Yields[Snapshot, None, Outcome]

# Where a hill-valley test probes. Simple fractions would land on the optima between two others.
PROBES = np.array([0.382, 0.059, 0.707])


class Hunt:
    def __init__(self, objective: Objective, rng: Generator, params: Params) -> None:
        self.objective, self.rng, self.params = objective, rng, params
        self._free = np.flatnonzero(objective.width) if objective.width.any() else np.array([0])
        self._box = np.array([objective.low, objective.width, objective.high])
        self.dimension = len(self._free)
        self.far = 0.4 * math.sqrt(self.dimension)  # about the distance of two random points
        self.archive = Archive(self.dimension, objective.dimension, params.tolerance)
        self.move: Move = "restart"
        self.spent = dict.fromkeys(get_args(Move), 0)
        self._searches = 0

    def log_uniform(self, low: float, high: float) -> float:
        return low * math.pow(high / low, self.rng.random())

    def some_optima(self, most: int) -> Ints:
        """The rows of the global optima, or of a random few if there are more."""
        rows: Ints = self.archive.global_rows.rows
        return rows if len(rows) <= most else rows[self.rng.integers(len(rows), size=most)]

    def to_box(self, unit: Floats) -> Floats:
        return _to_box(unit, self._box, self._free)

    def place(self, point: Floats) -> Floats:
        """One point in the box."""
        placed: Floats = self.to_box(np.array([point]))[0]
        return placed

    def stretch(self, vectors: Floats) -> Floats:
        """Differences (n, free variables) in the units of the box."""
        stretched = np.zeros((len(vectors), self.objective.dimension))
        stretched[:, self._free] = vectors
        return stretched * self.objective.width

    def to_unit(self, x: Floats) -> Floats:
        width = np.where(self.objective.width > 0, self.objective.width, 1)
        return ((x - self.objective.low) / width).take(self._free, axis=-1)

    def evaluate(self, unit: Floats) -> Population:
        """Cost points of the cube; one outside it is moved to its surface."""
        return self.objective.evaluate(_to_box(unit, self._box, self._free))

    def hill_valley(self, a: Floats, b: Floats, highest: Floats, probes: int = 3) -> Probes:
        """One basin, unless a point between a[i] and b[i] costs more than `highest[i]`."""
        inner = a[:, None] + PROBES[:probes, None] * (b - a)[:, None]
        seen = self.evaluate(inner.reshape(-1, self.dimension))
        same = seen.cost.reshape(-1, probes).max(axis=1) <= highest + ROUNDING * np.abs(highest)
        points = seen.x.reshape(len(a), probes, self.objective.dimension)
        return Probes(self.to_box(a), self.to_box(b), points, same)

    def keep(self, x: Floats, cost: float, blur: float) -> tuple[Fate, int, tuple[Probes, ...]]:
        """File the end of a search, unless it is in the basin of the nearest known optimum."""
        archive = self.archive
        if cost == np.inf:
            return "nothing", -1, ()
        row, distance = archive.tree.nearest_to(x)
        same = row >= 0 and distance <= blur + archive.blur[row]
        tests: tuple[Probes, ...] = ()
        tolerance = archive.tolerance(cost)
        if row >= 0 and not same:
            test = self._against(x, cost, row)
            # A test that the budget cut short shows no hill.
            same, tests = test.same_basin[0] or self.objective.exhausted, (test,)
        if same and cost >= archive.tree.cost[row] - tolerance:
            return "known", row, tests
        fate: Fate = "global" if cost <= archive.bar else "local"
        if cost < archive.best - tolerance:
            fate = "best"
        point = Population(self.to_box(np.array([x])), np.array([cost]))
        if same and distance <= 10 * (blur + archive.blur[row]):
            archive.improve(row, x, point, blur)
            return ("known" if fate == "local" else fate), row, tests
        archive.add(np.array([x]), point, blur)
        return fate, len(archive) - 1, tests

    def _against(self, x: Floats, cost: float, row: int) -> Probes:
        """Test a point against an optimum, from the higher of the two."""
        archive, other = self.archive, float(self.archive.tree.cost[row])
        ends = np.array([[x], [archive.tree.x[row]]])
        higher, lower = ends if cost > other else ends[::-1]
        high = max(cost, other)
        # On a rough summit, what lies between two finishers may be a little higher than both.
        roughness = min(archive.tolerance(cost), 100 * (high - min(cost, archive.best)))
        return self.hill_valley(higher, lower, np.array([high + roughness]))

    def begin(self, cma: Cma, origin: Floats | None = None) -> Began:
        """Number a new search."""
        self._searches += 1
        return Began(self.place(cma.mean), cma.radius * self.objective.width, cma.size, origin)

    def model(self, cma: Cma, generation: int) -> Sampled:
        return Sampled(generation, self.place(cma.mean), cma.sigma * cma.factor)

    def show(self, phase: str, members: Population, *events: object, own: bool = False) -> Snapshot:
        """A snapshot. Members that are a local search's `own` bear its number as their species."""
        archive = self.archive
        species = np.full(len(members), self._searches) if own else None
        if species is not None and members.cost.min(initial=np.inf) == np.inf:
            species = None
        details = Progress(self.move, archive.met, archive.arrivals.rows, (*self.spent.values(),))
        return Snapshot(phase, members, species, archive.optima, events, details)


@kernel
def _to_box(unit: Floats, box: Floats, free: Ints) -> Floats:
    x = np.empty((len(unit), box.shape[1]))
    for i in range(len(unit)):
        for d in range(box.shape[1]):
            x[i, d] = box[0, d]
        for k in range(len(free)):
            d = free[k]
            x[i, d] = min(box[0, d] + max(unit[i, k], 0.0) * box[1, d], box[2, d])
    return x
