"""Hills that the search touched but did not climb, or climbed and did not report."""

import numpy as np
from numpy.random import Generator

from algorithms.core.population import Population
from algorithms.finder.descent import descend
from algorithms.finder.hills import separate
from algorithms.finder.meter import Meter
from algorithms.operators.neighbours import nearest_better
from algorithms.support.arrays import Floats

CELLS = 10_000  # of the grid over the unit box, but never fewer than 4 to a side
KEPT = 4000  # the best cells
ALONE = 1.5  # a lead has no better point within this many cells, or gaps of a sparse sample
MOST_LEADS = 400
UNTHINNED = 20_000
ZOOMS = (0.08, 0.02, 0.005, 0.001)  # sides of boxes around the best point, as shares of the whole
ZOOM_SAMPLE = 75  # in each, for each variable


class Trail:
    """The best point evaluated in each cell of a grid, so that its size is bounded."""

    def __init__(self, dimension: int) -> None:
        self._side = max(round(CELLS ** (1 / dimension)), 4)
        self._hash = np.int64(1_000_003) ** np.arange(dimension)  # wraps around
        self._x, self._cost = [np.empty((0, dimension))], [np.empty(0)]
        self._seen = self._unthinned = 0

    def add(self, points: Floats, cost: Floats) -> None:
        self._x.append(points.copy())
        self._cost.append(cost)
        self._seen += len(cost)
        self._unthinned += len(cost)
        if self._unthinned > UNTHINNED:
            self._thin()

    def leads(self) -> Population:
        """The points that are the best of their surroundings, best first."""
        kept = self._thin()
        gaps = np.linalg.norm(kept.x - kept.x[nearest_better(kept.x)], axis=1)
        side = min(self._side, self._seen ** (1 / kept.x.shape[1]))
        return kept[1:][gaps[1:] > ALONE / max(side, 4)][:MOST_LEADS]

    def _thin(self) -> Population:
        seen = Population(np.vstack(self._x), np.concatenate(self._cost)).valid().best_first()
        cells = (seen.x * self._side).astype(np.int64) @ self._hash
        kept = seen[np.sort(np.unique(cells, return_index=True)[1])[:KEPT]]
        self._x, self._cost, self._unthinned = [kept.x], [kept.cost], 0
        return kept


def look_closer(meter: Meter, rng: Generator) -> Population:
    """Leads around the best point, where generous bounds may crowd all the optima together."""
    leads, best, size = Population.empty(meter.dimension), meter.best, ZOOM_SAMPLE * meter.dimension
    for side in ZOOMS if meter.remaining >= size * len(ZOOMS) else ():
        corner = np.clip(best.x - side / 2, 0, 1 - side)
        points = rng.random((size, meter.dimension))
        trail = Trail(meter.dimension)
        trail.add((best.x - corner) / side, best.cost)
        trail.add(points, meter.cost(corner + side * points))
        near = trail.leads()
        leads += Population(corner + side * near.x, near.cost)
    return leads


def follow(meter: Meter, leads: Population, known: Population, depth: float) -> Population:
    """Go a short way down from each lead, best first, unless it is on a known hill."""
    with meter.share(0.2):
        leads = _apart(meter, leads, known, depth)
    with meter.share(0.85):
        ends = descend(meter, leads)
    return _apart(meter, ends, known, depth)


def _apart(meter: Meter, new: Population, known: Population, depth: float) -> Population:
    """The new points that a ridge parts from every better one."""
    both = known + new
    order = np.argsort(both.cost, kind="stable")
    hills = separate(meter, both[order], depth)
    rows = order[hills.rows[hills.tested]]
    return both[rows[rows >= len(known)]]
