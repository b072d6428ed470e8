"""Optima repeat, so those found predict the rest. This is Echo's idea, in the user's own units."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from algorithms.finder.ledger import Ledger
from algorithms.support.arrays import Floats

LOOKS = 24  # known optima from which to look for an evident guess


class Guesses:
    def __init__(self, ledger: Ledger, rng: Generator) -> None:
        self._ledger, self._space, self._rng = ledger, ledger.space, rng
        self._made: set[bytes] = set()

    def draw(self, most: int) -> tuple[Floats, float]:
        """New points, and how far apart the optima lie there, as a share of the box.

        An evident guess comes alone. Otherwise several come, and the lowest is worth a try.
        """
        known = self._ledger.places
        origins = known[self._rng.permutation(len(known))[:LOOKS]]
        for make in (self._mirrored, self._continued):
            for a in origins:
                if len(points := self._fresh(make(a), a, 1)):
                    return points, self._spacing(a)
        return self._fresh(self._recombined(a, 4 * most), a, most), self._spacing(a)

    def _mirrored(self, a: Floats) -> Iterator[Floats]:
        """If two optima differ only in the order and signs of their variables, so may others."""
        known = self._ledger.places
        for b, c in known[self._rng.integers(len(known), size=(3, 2))]:
            source, target = np.abs(b).argsort(), np.abs(c).argsort()
            if np.allclose(np.abs(b[source]), np.abs(c[target]), rtol=1e-4, atol=0):
                image = np.empty_like(a)
                image[target] = a[source] * np.sign(b[source]) * np.sign(c[target])
                yield image

    def _continued(self, a: Floats) -> Iterator[Floats]:
        """The next in a row of three."""
        known, space = self._ledger.places, self._space
        steps = space.offset(known[self._ledger.neighbours(a, 5)[1:]], a) / space.width
        for step in steps[:2]:
            if (np.abs(steps - 2 * step).max(axis=1) < 0.4 * np.abs(step).max()).any():
                yield a + step * space.width

    def _recombined(self, a: Floats, count: int) -> Iterator[Floats]:
        """Shifts between neighbours, runs of another's variables, swaps, and the opposite point."""
        space, rng, known = self._space, self._rng, self._ledger.places
        dimension = space.dimension
        b, c = known[rng.choice(self._ledger.neighbours(a, 8), (2, count))]
        anywhere = known[rng.integers(len(known), size=count)]
        swapped = np.tile(a, (count, 1))
        for row, pair in zip(swapped, rng.integers(dimension, size=(count, 2)), strict=True):
            row[pair] = row[pair[::-1]]
        run = (np.arange(dimension) - rng.integers(dimension, size=(count, 1))) % dimension
        mixed = np.where(run < rng.integers(dimension, size=(count, 1)), anywhere, a)
        opposite = [space.low + space.high - a]
        return iter(
            rng.permutation(np.vstack((a + b - c, anywhere + b - a, mixed, swapped, opposite)))
        )

    def _fresh(self, guesses: Iterator[Floats], origin: Floats, most: int) -> Floats:
        """The first that lie in the box, away from the known optima, and were not made before."""
        space, fresh = self._space, list[Floats]()
        for guess in map(space.tidy, guesses):
            key = np.rint((guess - space.low) / space.width * 1e7).tobytes()
            if key not in self._made and (guess == space.clip(guess)).all():
                self._made.add(key)
                if self._distances(guess).min() > 0.3 * self._spacing(origin):
                    fresh.append(guess)
            if len(fresh) == most:
                break
        return np.reshape(fresh, (-1, space.dimension))

    def _spacing(self, a: Floats) -> float:
        distances = self._distances(a)
        return float(np.min(distances, where=distances > 0, initial=0.1))

    def _distances(self, x: Floats) -> Floats:
        offsets = self._space.offset(x, self._ledger.places) / self._space.width
        distances: Floats = np.abs(offsets).max(axis=1)
        return distances
