"""Every optimum that Echo has met, each once, and which of them are global."""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from algorithms.core.population import Population
from algorithms.optimizers.echo.tree import Tree
from algorithms.support.arrays import Floats

ROUNDING = 16 * float(np.finfo(float).eps)  # the share of a value that may be rounding error
MOST_GRAIN = 1e-5  # of the relief


class Log:
    """An array that only grows, so that a snapshot can hold its `rows` without a copy."""

    def __init__(self, *shape: int, dtype: DTypeLike = float) -> None:
        self._room: NDArray[Any] = np.empty((16, *shape), dtype)
        self.rows = self._room[:0]

    def extend(self, rows: Any) -> None:
        first, end = len(self.rows), len(self.rows) + len(rows)
        if end > len(self._room):
            self._room = np.resize(self._room, (2 * end, *self._room.shape[1:]))
        self._room[first:end] = rows
        self.rows = self._room[:end]

    def rewrite(self, row: int, value: Any) -> None:
        self._room = self._room.copy()
        self._room[row] = value
        self.rows = self._room[: len(self.rows)]


class Archive:
    """`tree` has the optima in the unit cube, and `met` has the same rows in the box."""

    def __init__(self, free: int, dimension: int, tolerance: float) -> None:
        self.tree = Tree(free)
        self.met = self.optima = Population.empty(dimension)
        self.best = np.inf
        self.level = -np.inf  # a typical cost, once a survey has told it
        self.blur: list[float] = []  # how far each may lie from the true optimum
        self.arrivals = Log(dtype=np.int64)
        self.again: Counter[int] = Counter()  # how often each row is among the arrivals
        self.global_rows = Log(dtype=np.int64)
        self.grain = 0.0  # how finely the values at an optimum can be resolved
        self._share = tolerance
        self._met, self._optima = (Log(dimension), Log()), (Log(dimension), Log())

    def __len__(self) -> int:
        return len(self.blur)

    def tolerance(self, cost: float) -> float:
        """The difference that counts as none, near this cost. It has the units of the values."""
        relief = max(self.level - min(cost, self.best), 0)
        return max(self._share * relief, self.grain) + ROUNDING * abs(cost)

    def note_grain(self, cost: float, spread: float) -> None:
        """At a cusp the values of neighbouring floats may differ by more than the tolerance."""
        relief = self.level - min(cost, self.best)
        if cost - spread <= self.best and spread < MOST_GRAIN * relief:  # or else it is a jump
            self.grain = max(self.grain, spread)

    @property
    def relief(self) -> float:
        """How far a typical point is above the best optimum."""
        return max(self.level - self.best, 0)

    @property
    def bar(self) -> float:
        """The highest cost that is global."""
        return self.best + self.tolerance(self.best) if len(self) else np.inf

    def is_confirmed(self, row: int) -> bool:
        """Global, and matched by another optimum. A lone record may well be a local optimum."""
        return len(self.optima) > 1 and bool(self.tree.cost[row] <= self.bar)

    def arrive(self, row: int) -> None:
        """Note where a restart ended, if anywhere."""
        if row >= 0:
            self.arrivals.extend([row])
            self.again[row] += 1

    def add(self, unit: Floats, points: Population, blur: float) -> None:
        first = len(self)
        self.tree.add(unit, points.cost)
        self.blur += [blur] * len(points)
        self._met[0].extend(points.x)
        self._met[1].extend(points.cost)
        self._report(first, float(points.cost.min()))

    def improve(self, row: int, unit: Floats, point: Population, blur: float) -> None:
        self.tree.improve(row, unit, point.cost[0])
        self.blur[row] = blur
        self._met[0].rewrite(row, point.x[0])
        self._met[1].rewrite(row, point.cost[0])
        self._report(0 if point.cost[0] <= self.bar else len(self), float(point.cost[0]))

    def _report(self, first: int, least: float) -> None:
        """Bring `optima` up to date with the rows from `first` on."""
        self.met = Population(self._met[0].rows, self._met[1].rows)
        if least < self.best:
            self.best = least
            if (self.optima.cost > self.bar).any():
                first = 0
        if first == 0:
            self.global_rows = Log(dtype=np.int64)
            self._optima = Log(self.met.x.shape[1]), Log()
        rows = first + np.flatnonzero(self.met.cost[first:] <= self.bar)
        if len(rows):
            self.global_rows.extend(rows)
            self._optima[0].extend(self.met.x[rows])
            self._optima[1].extend(self.met.cost[rows])
            self.optima = Population(self._optima[0].rows, self._optima[1].rows)
