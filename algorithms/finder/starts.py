"""Where the census starts its searches. The first three ways are blind to what has been found."""

import itertools
import math

import numpy as np
from numpy.random import Generator

from algorithms.finder.ground.meter import Meter, Search, costs
from algorithms.finder.guesses import Guesses
from algorithms.finder.ledger import Ledger, Optimum
from algorithms.finder.scout import Start
from algorithms.support.arrays import Floats

DRAWS = 12  # points of which the lowest is the start
GOLDEN = (math.sqrt(5) - 1) / 2
TRIES = 20  # at finding a point that has a value


class Starts:
    def __init__(self, meter: Meter, ledger: Ledger, rng: Generator) -> None:
        self._space, self._ledger, self._rng = meter.space, ledger, rng
        self._unit, self._stride = (
            rng.random(self._space.dimension),
            _strides(self._space.dimension),
        )
        self._magnitude = rng.random()
        self._guesses = Guesses(ledger, rng)

    def spread(self) -> Search[Start]:
        """Evenly over the box."""
        for _ in range(TRIES):
            self._unit = (self._unit + self._stride) % 1
            start = yield from self._lowest(self._space.from_unit(self._unit)[None])
            if start.cost != np.inf:
                break
        self._ledger.sample.append(start.cost or 0.0)
        return start

    def low(self) -> Search[Start]:
        """On low ground."""
        unit = self._rng.random((DRAWS * self._rng.choice([1, 3]), self._space.dimension))
        return (yield from self._lowest(self._space.from_unit(unit)))

    def scales(self) -> Search[Start]:
        """At any order of magnitude from 0, or now and then from a bound."""
        space, rng, count = self._space, self._rng, self._space.dimension
        anchor = np.clip(0, space.low, space.high)
        if rng.random() < 0.15:
            anchor = np.where(rng.random(count) < 0.5, space.low, space.high)
        least = np.minimum(space.floor, 1e-2 * space.width)
        self._magnitude = (self._magnitude + GOLDEN) % 1  # so that a few cover them all
        shares = np.full((3, count), self._magnitude)
        if rng.random() < 0.5:
            shares[:, 1:] = rng.random((3, count - 1))
            shares = rng.permuted(shares, axis=1)
        lengths = least * (space.width / least) ** shares
        steps = lengths * rng.uniform(-1, 1, lengths.shape)
        outside = (anchor + steps < space.low) | (anchor + steps > space.high)
        points = space.tidy(space.clip(anchor + np.where(outside, -steps, steps)))
        row = rng.integers(1, 4)
        return (yield from self._lowest(points[:row], lengths[:row]))

    def around(self, optimum: Optimum) -> Search[Start]:
        """As far from an optimum as its neighbours are, or at any distance down to a hair's."""
        space, rng, ledger = self._space, self._rng, self._ledger
        rows = ledger.neighbours(optimum.x, 3)[1:]
        if len(rows) and rng.random() < 0.7:
            chord = space.offset(optimum.x, ledger.places[rng.choice(rows)])
            scale = np.maximum(np.abs(chord), 0.3 * np.abs(chord / space.width).max() * space.width)
            step = rng.uniform(-2, 1) * chord + 0.3 * scale * rng.normal(size=len(chord))
        else:
            scale = space.size(optimum.x) ** 0.5 * space.width**0.5 * 10 ** rng.uniform(-4, -0.5)
            step = scale * rng.normal(size=len(scale))
        return (
            yield from self._lowest(space.tidy(space.clip(optimum.x + step))[None], scale[None])
        )

    def predicted(self) -> Search[Start | None]:
        """Where the known optima say that another should be."""
        points, spacing = self._guesses.draw(DRAWS)
        if not len(points):
            return None
        return (yield from self._lowest(points, np.tile(spacing * self._space.width, (DRAWS, 1))))

    def dips(self, count: int) -> Search[list[Start]]:
        """In one variable: each dip of a scan, half of it even and half in orders of magnitude."""
        space, shares = self._space, (np.arange(count // 2) + self._rng.random()) / (count // 2)
        least = np.minimum(space.floor, 1e-2 * space.width) / 10
        nearest = np.minimum(least, 1e-8 * space.width)  # a bound is often set beside a pole
        steps, edges = (each * (space.width / each) ** shares[:, None] for each in (least, nearest))
        zero = np.clip(0, space.low, space.high)
        ladders = zero + steps[::2], zero - steps[::2], space.low + edges[1::4]
        x = np.vstack((space.from_unit(shares[:, None]), *ladders, space.high - edges[3::4]))
        x = np.unique(space.clip(x[(space.low <= x) & (x <= space.high)][:, None]), axis=0)
        cost = yield from costs(x)
        beside = np.concatenate(([np.inf], cost, [np.inf]))
        rows = np.flatnonzero((cost < beside[:-2]) & (cost <= beside[2:]))
        gaps = np.gradient(x, axis=0) if len(x) > 1 else space.width[None]
        return [Start(x[i], gaps[i], 0.3, float(cost[i])) for i in rows[cost[rows].argsort()]]

    def _lowest(self, points: Floats, scales: Floats | None = None) -> Search[Start]:
        cost = yield from costs(points)
        row = int(cost.argmin())
        scale = self._space.width if scales is None else scales[row]
        return Start(points[row], scale, 10 ** self._rng.uniform(-3.5, -1.3), float(cost[row]))


def _strides(dimension: int) -> Floats:
    """Richtmyer's sequence steps by roots of primes. Sobol's needs scipy, which browsers lack."""
    primes = (n for n in itertools.count(2) if all(n % k for k in range(2, math.isqrt(n) + 1)))
    return np.sqrt(list(itertools.islice(primes, dimension))) % 1
