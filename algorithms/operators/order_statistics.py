"""A member's k-th nearest neighbour, found by selection, with no list of the nearer ones."""

import numpy as np

from algorithms.operators.neighbours import by_column, squared_distances
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


@kernel
def neighbours_ranked(x: Floats, ranks: Ints) -> Ints:
    """For each member i, the others at the places `ranks[i]` in order of distance, then of row."""
    columns, distances, scratch = by_column(x), np.empty(len(x)), np.empty(len(x))
    near, rows = np.empty(len(x)), np.empty(len(x), np.int64)
    found = np.empty_like(ranks)
    for i in range(len(x)):
        squared_distances(x[i], columns, distances)
        distances[i] = np.inf
        reach, count = _select(distances, ranks[i].max(), scratch)[0], 0
        for j in range(len(x)):
            near[count], rows[count] = distances[j], j
            count += distances[j] <= reach
        for k in range(ranks.shape[1]):
            distance, ties = _select(near[:count], ranks[i, k], scratch)
            for j in range(count):
                ties -= near[j] == distance
                if ties < 0:
                    found[i, k] = rows[j]
                    break
    return found


@kernel
def _select(values: Floats, rank: int, scratch: Floats) -> tuple[float, int]:
    """Quickselect: the value at this place in rising order, and how many equals come before it."""
    while True:
        count = len(values)
        a, b, c = values[count // 4], values[count // 2], values[3 * count // 4]
        pivot = min(a, b, c) if 6 * rank < count else max(min(a, b), min(max(a, b), c))
        below = above = 0
        for j in range(count):
            below += values[j] < pivot
            above += values[j] > pivot
        if below <= rank < count - above:
            return pivot, rank - below
        lower, kept = rank < below, 0
        for j in range(count):  # no branch, as it could not be predicted
            value = scratch[kept] = values[j]
            kept += value < pivot if lower else value > pivot
        values, rank = scratch[:kept], rank if lower else rank - (count - above)
