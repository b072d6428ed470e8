"""A descent over the whole-number variables."""

from collections.abc import Callable
from itertools import combinations, product

import numpy as np
from numpy.random import Generator

from algorithms.finder.descents.quasi_newton import End
from algorithms.finder.ground.meter import Meter, Search, costs
from algorithms.support.arrays import Floats

PAIRS = 60  # moves of two variables at once, at most


def over_lattice(
    meter: Meter, end: End, reach: Floats, refit: Callable[[Floats], Search[End]], rng: Generator
) -> Search[End]:
    """Steps shrink from `reach` to 1. `refit` takes the real variables down at a new place."""
    space = meter.space
    axes = np.eye(space.dimension)[space.whole]
    reach = np.maximum(np.rint(reach), 1)
    while True:
        finest = bool((reach[space.whole] == 1).all())
        to = yield from _first_lower(meter, end, np.vstack((axes, -axes)) * reach, refit, rng)
        if to is None and finest:  # a valley or a constraint may run across the axes
            signs = list(product((1, -1), repeat=2))
            pairs = [i * a + j * b for a, b in combinations(axes, 2) for i, j in signs]
            moves = rng.permutation(np.reshape(pairs, (-1, space.dimension)))[:PAIRS]
            if (to := (yield from _first_lower(meter, end, moves, refit, rng))) is None:
                return end
        end, reach = (end, np.ceil(reach / 3)) if to is None else (to, reach)


def _first_lower(
    meter: Meter, end: End, moves: Floats, refit: Callable[[Floats], Search[End]], rng: Generator
) -> Search[End | None]:
    points = rng.permutation(meter.space.clip(end.x + moves))
    for point in meter.space.tidy(points[(points != end.x).any(axis=1)]):
        if len(meter.space.real):
            new = yield from refit(point)
        else:
            new = End(point, float((yield from costs(point[None]))[0]))
        if new.cost < end.cost - 1e6 * meter.rounding(end.cost) * bool(len(meter.space.real)):
            return new
    return None
