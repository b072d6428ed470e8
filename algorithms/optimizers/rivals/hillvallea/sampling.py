"""Where a restart looks: evenly, and seldom in the midst of a cluster of the restart before.

Both rules ask for neighbours among up to a quarter of a million points. So that this costs less
than evaluating them, both work in the cells of a k-d tree. All points here are in the unit cube.
"""

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.operators.neighbours import squared_distances
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

SCATTER_CELL = 256  # candidates that are thinned out together


class UnitCube:
    """The box with every side scaled to 1, and without the variables that are fixed."""

    def __init__(self, objective: Objective) -> None:
        self._free = np.flatnonzero(objective.width) if objective.width.any() else np.array([0])
        self._low, self._high, self._width = objective.low, objective.high, objective.width
        self.dimension = len(self._free)

    def from_box(self, x: Floats) -> Floats:
        scaled = (x - self._low) / np.where(self._width > 0, self._width, 1)
        return scaled.take(self._free, axis=1)

    def to_box(self, unit: Floats) -> Floats:
        scaled = np.zeros((len(unit), len(self._low)))
        scaled[:, self._free] = unit
        return np.minimum(self._low + scaled * self._width, self._high)

    def edge_length(self, count: int) -> float:
        """The expected edge length: the spacing of `count` evenly spread points."""
        return float(count ** (-1 / self.dimension))


def rejection_sample(
    count: int, earlier: Floats, clusters: Ints, rejection: float, rng: Generator
) -> Floats:
    """Uniform points, refused with chance `rejection` where the earlier ones share a cluster.

    A point's neighbours are the earlier points in its cell, about D + 1 of them. Giving a cell
    less weight comes to the same as drawing and refusing, and wastes no draws.
    """
    dimension = earlier.shape[1]
    if not len(earlier):
        return rng.random((count, dimension))
    order, starts, low, high = cells(earlier, 3 * (dimension + 1) // 2)
    labels, first = clusters[order], starts[:-1]
    settled = np.minimum.reduceat(labels, first) == np.maximum.reduceat(labels, first)
    weights = (high - low).prod(axis=1) * np.where(settled, 1 - rejection, 1)
    draws = rng.multinomial(count, weights / weights.sum())
    points: Floats = rng.random((count, dimension)) * np.repeat(high - low, draws, axis=0)
    return points + np.repeat(low, draws, axis=0)


def scattered_half(candidates: Floats, rng: Generator) -> Floats:
    """Greedy scattered subset selection: the half of the candidates that is best spread out."""
    order, starts, _, _ = cells(candidates, SCATTER_CELL)
    return candidates[_farthest_first(candidates, order, starts, rng.random(len(starts)))]


@kernel
def _farthest_first(x: Floats, order: Ints, starts: Ints, luck: Floats) -> Ints:
    """In each cell take one point at random, then always the one farthest from those taken."""
    taken = np.empty(len(x) // 2, np.int64)
    for cell in range(len(starts) - 1):
        rows = order[starts[cell] : starts[cell + 1]]
        columns = np.empty((x.shape[1], len(rows)))
        for j in range(len(rows)):
            for d in range(x.shape[1]):
                columns[d, j] = x[rows[j], d]
        distances, gaps = np.empty(len(rows)), np.full(len(rows), 2**63 - 1)
        bits = distances.view(np.int64)  # these sort as the floats do, and their maximum vectorises
        choice = int(luck[cell] * len(rows))
        for place in range(starts[cell] // 2, starts[cell + 1] // 2):
            taken[place] = rows[choice]
            squared_distances(x[rows[choice]], columns, distances)
            widest = 0
            for j in range(len(rows)):
                gaps[j] = min(gaps[j], bits[j])
                widest = max(widest, gaps[j])
            choice = 0
            for j in range(len(rows)):
                choice = max(choice, j if gaps[j] == widest else 0)
    return taken


@kernel
def cells(x: Floats, most: int) -> tuple[Ints, Ints, Floats, Floats]:
    """Cut the unit cube, across its longest side at the points' mean, into cells of `most` or less.

    Returns `order`, `starts`, `low` and `high`: cell c is the box from low[c] to high[c], and holds
    the points order[starts[c] : starts[c + 1]].
    """
    count, dimension = x.shape
    order = np.arange(count)
    ends = np.full(count, count)  # a cell's end and its box are kept at the place where it starts
    boxes = np.empty((count, 2, dimension))
    for d in range(dimension):
        boxes[0, 0, d], boxes[0, 1, d] = 0.0, 1.0
    start = total = 0
    while start < count:
        end, middle, axis, cut = ends[start], start, 0, 0.0
        if end - start > most:
            box = boxes[start]
            for d in range(dimension):
                if box[1, d] - box[0, d] > box[1, axis] - box[0, axis]:
                    axis = d
            for i in range(start, end):
                cut += x[order[i], axis]
            cut /= end - start
            for i in range(start, end):
                order[i], order[middle] = order[middle], order[i]
                middle += x[order[middle], axis] < cut
        if start < middle < end:
            for d in range(dimension):
                boxes[middle, 0, d], boxes[middle, 1, d] = boxes[start, 0, d], boxes[start, 1, d]
            boxes[start, 1, axis] = boxes[middle, 0, axis] = cut
            ends[start], ends[middle] = middle, end
        else:
            start, total = end, total + 1

    starts = np.full(total + 1, 0)
    low, high = np.empty((total, dimension)), np.empty((total, dimension))
    for cell in range(total):
        starts[cell + 1] = ends[starts[cell]]
        for d in range(dimension):
            low[cell, d], high[cell, d] = boxes[starts[cell], 0, d], boxes[starts[cell], 1, d]
    return order, starts, low, high
