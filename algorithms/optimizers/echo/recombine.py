"""Recombination: global optima complete parallelograms, and swap runs of coordinates."""

import heapq

import numpy as np

from algorithms.core.events import Probes
from algorithms.operators.neighbours import nearest_better
from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Predicted
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.support.arrays import Bools, Floats, Ints

BATCH = 512
CELL = 1e-5  # predictions in one cell of this width are the same prediction
EXACT = 1e-4  # a hit is within this share of the tolerance, lest errors grow from echo to echo


class Recombination:
    def __init__(self, hunt: Hunt) -> None:
        self._hunt = hunt
        self._rows = hunt.archive.global_rows
        self._used = 0  # the global optima that have had their turn as `a`
        self._tried: set[int] = set()
        self._mixer = hunt.rng.integers(2**62, size=hunt.dimension)
        self._misses: list[tuple[float, list[float]]] = []  # a heap of the best of each batch

    def ready(self) -> bool:
        rows = self._hunt.archive.global_rows
        if rows is not self._rows:
            self._rows, self._used, self._misses = rows, 0, []
        return len(rows.rows) > max(self._used, 1) or bool(self._misses)

    def turn(self) -> Steps[float]:
        fresh = len(self._rows.rows) > max(self._used, 1)
        return (yield from self._predict() if fresh else self._follow_miss())

    def _predict(self) -> Steps[float]:
        hunt, rng, n = self._hunt, self._hunt.rng, self._hunt.dimension
        archive, rows = hunt.archive, self._rows.rows
        each = min(8 * n, 2 * len(rows))
        parents = rows[self._used : self._used + max(BATCH // each, 1)]
        self._used += len(parents)
        self._unseen(archive.tree.x[parents])
        a = np.repeat(parents, each)
        b, c = rows[rng.integers(len(rows), size=(2, len(a)))]
        first, length = rng.integers(n, size=(len(a), 1)), rng.integers(n, size=(len(a), 1))
        copied = (np.arange(n) - first) % n < length
        copied ^= copied.any(axis=1, keepdims=True) & (rng.random((len(a), 1)) < 0.5)
        known = archive.tree.x
        x = np.where(copied, known[b], known[a])
        summed = ~copied.any(axis=1)
        x[summed] += known[b[summed]] - known[c[summed]]
        new = np.flatnonzero((np.abs(x - 0.5) <= 0.5 + CELL).all(axis=1))
        new = new[self._unseen(x[new])]
        if not len(new):
            return 0.0
        x = np.clip(x[new], 0, 1)
        guesses = hunt.evaluate(x)
        margin = archive.tolerance(archive.best)
        exact = np.abs(guesses.cost - archive.best) <= EXACT * margin + 4e-15 * abs(archive.best)
        hit, tests = self._distinct(x, exact)
        if hit.any():
            archive.add(x[hit], guesses[hit], 1e-9)
        for k in np.flatnonzero(~exact)[
            guesses.cost[~exact].argsort(kind="stable")[: len(x) // 4 + 1]
        ]:
            if guesses.cost[k] < archive.level:
                heapq.heappush(self._misses, (float(guesses.cost[k]), x[k].tolist()))
        predicted = Predicted(a[new], b[new], c[new], copied[new], hit)
        yield hunt.show("predict", guesses, predicted, *tests)
        return float(hit.sum())

    def _unseen(self, x: Floats) -> Ints:
        """The rows that lie in cells not tried before, which are now."""
        keys = (np.floor(x / CELL + 0.382).astype(np.int64) * self._mixer).sum(axis=1)
        fresh = {key: k for k, key in enumerate(keys.tolist()) if key not in self._tried}
        self._tried.update(fresh)
        return np.array(list(fresh.values()), np.int64)

    def _distinct(self, x: Floats, exact: Bools) -> tuple[Bools, tuple[object, ...]]:
        """The exact guesses that a hill parts from the nearest optimum, or earlier such guess."""
        hunt, hit, found = self._hunt, exact.copy(), x[exact]
        if not len(found):
            return hit, ()
        bars = np.full(len(found), hunt.archive.bar)
        rows, distances = hunt.archive.tree.nearest(found, bars)
        others, earlier = hunt.archive.tree.x[rows], found[nearest_better(found)]
        closer = np.linalg.norm(earlier - found, axis=1) < distances
        closer[0] = False
        others[closer] = earlier[closer]
        test = hunt.hill_valley(found, others, bars, 1)
        hit[exact] = ~test.same_basin & (not hunt.objective.exhausted)
        return hit, (test,)

    def _follow_miss(self) -> Steps[float]:
        """Where optima repeat only roughly, a low miss is a good start."""
        hunt = self._hunt
        for _ in range(min(len(self._misses), 16)):
            cost, point = heapq.heappop(self._misses)
            x = np.array([point])
            row, distance = hunt.archive.tree.nearest_to(x[0], cost)
            tests: tuple[Probes, ...] = ()
            if row >= 0:
                tests = (hunt.hill_valley(x, hunt.archive.tree.x[[row]], np.array([cost]), 2),)
                if distance < CELL or tests[0].same_basin[0]:
                    continue
            radius = 0.1 * min(distance, 0.3)
            end = yield from Descent(hunt, x[0], radius, usual_size(hunt.dimension)).run(*tests)
            return float(end.won)
        return 0.0
