"""Recombination: global optima complete parallelograms, and swap runs of coordinates."""

import heapq

import numpy as np

from algorithms.core.events import Probes
from algorithms.operators.neighbours import nearest_better
from algorithms.optimizers.echo.archive import ROUNDING
from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Predicted
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.moves.restart import sieve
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
        self._guesses, self._hits = np.full(2, 8), np.full(2, 1)  # of swaps, and of sums
        self._misses: list[tuple[float, list[float]]] = []  # a heap of the lower ones

    def can_predict(self) -> bool:
        if self._hunt.archive.global_rows is not self._rows:  # a record has outclassed them
            self._rows, self._used = self._hunt.archive.global_rows, 0
        return len(self._rows.rows) > max(self._used, 1)

    def has_misses(self) -> bool:
        return bool(self._misses)

    def predict(self, effort: float) -> Steps[int]:
        """Combine the optima that are new with any others. A guess costs one evaluation."""
        hunt, archive = self._hunt, self._hunt.archive
        x, a, b, c, copied = self._combine()
        new = np.flatnonzero((np.abs(x - 0.5) <= 0.5 + CELL).all(axis=1))
        new = new[self._unseen(x[new])]
        if not len(new):
            return 0
        x, summed = np.clip(x[new], 0, 1), copied[new].sum(axis=1) == 0
        guesses = hunt.evaluate(x)
        margin = max(EXACT * archive.tolerance(archive.best), archive.grain)
        margin += ROUNDING * abs(archive.best)
        exact = np.abs(guesses.cost - archive.best) <= margin
        hit, tests = self._distinct(x, exact)
        if hit.any():
            archive.add(x[hit], guesses[hit], 1e-9)
        self._guesses += np.bincount(summed, minlength=2)
        self._hits += np.bincount(summed[hit], minlength=2)
        missed = np.flatnonzero(~exact & (guesses.cost < archive.level))
        for k in missed[guesses.cost[missed].argsort(kind="stable")[: len(x) // 4 + 1]]:
            heapq.heappush(self._misses, (float(guesses.cost[k]), x[k].tolist()))
        predicted = Predicted(a[new], b[new], c[new], copied[new], hit)
        yield hunt.show("predict", guesses, predicted, *tests)
        return int(hit.sum())

    def follow_miss(self, effort: float) -> Steps[int]:
        """Where optima repeat only roughly, a low miss is a good start."""
        hunt = self._hunt
        for _ in range(min(len(self._misses), 16)):
            cost, point = heapq.heappop(self._misses)
            x = np.array([point])
            (distance,), (hidden,), tests = sieve(hunt, x, np.array([cost]), 2)
            if hidden and distance > CELL:
                size = round(usual_size(hunt.dimension) * effort)
                search = Descent(hunt, x[0], 0.1 * min(distance, 0.3), size)
                return int((yield from search.run(*tests)).won)
        return 0

    def _combine(self) -> tuple[Floats, Ints, Ints, Ints, Bools]:
        """Guesses, and what they were made from. More are made of the kind that hits more."""
        rng, n, rows = self._hunt.rng, self._hunt.dimension, self._rows.rows
        known, each = self._hunt.archive.tree.x, min(8 * n, 2 * len(rows))
        parents = rows[self._used : self._used + max(BATCH // each, 1)]
        self._used += len(parents)
        self._unseen(known[parents])
        a = np.repeat(parents, each)
        b, c = rows[rng.integers(len(rows), size=(2, len(a)))]
        rates = self._hits / self._guesses
        summed = rng.random(len(a)) < (0.005 + 0.8 * rates[1] / rates.sum() if n > 1 else 1)
        first, length = rng.integers((0, 1), (n, max(n, 2)), (len(a), 2)).T
        copied = ((np.arange(n) - first[:, None]) % n < length[:, None]) & ~summed[:, None]
        x = np.where(copied, known[b], known[a])
        x[summed] += known[b[summed]] - known[c[summed]]
        return x, a, b, c, copied

    def _unseen(self, x: Floats) -> Ints:
        """The rows that lie in cells not tried before, which are now."""
        keys = (np.floor(x / CELL + 0.382).astype(np.int64) * self._mixer).sum(axis=1)
        fresh = {key: k for k, key in enumerate(keys.tolist()) if key not in self._tried}
        self._tried.update(fresh)
        return np.array(list(fresh.values()), np.int64)

    def _distinct(self, x: Floats, exact: Bools) -> tuple[Bools, tuple[Probes, ...]]:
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
