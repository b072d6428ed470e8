"""Neighbourhoods of a fixed size, which need no niche radius (Qu, Suganthan and Liang 2012)."""

import numpy as np

from algorithms.core.population import Population
from algorithms.operators.neighbours import by_column, squared_distances
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


def cluster_around_best(members: Population, size: int) -> Ints:
    """The best member left and the `size` − 1 nearest to it form a cluster, until none is left.

    Returns the members' rows, cluster after cluster, each with its seed first. Only the last
    cluster can be short.
    """
    return _cluster(members.x, members.cost.argsort(kind="stable"), size)


@kernel
def _cluster(x: Floats, ranking: Ints, size: int) -> Ints:
    # The members that are left stay packed at the front of `columns`, so the scans get shorter.
    columns, left = by_column(x), len(x)
    row_at, place_of = np.arange(len(x)), np.arange(len(x))
    rows, distances = np.empty(len(x), np.int64), np.empty(len(x))
    for seed in ranking:
        if place_of[seed] < 0:
            continue
        squared_distances(x[seed], columns, distances[:left])
        distances[place_of[seed]] = -1.0  # ahead of any twin
        cluster = rows[len(x) - left : len(x) - left + size]
        _least(distances[:left], cluster)
        for k in range(len(cluster)):
            cluster[k] = row_at[cluster[k]]
        for row in cluster:
            left -= 1
            gap, last = place_of[row], row_at[left]
            for d in range(x.shape[1]):
                columns[d, gap] = columns[d, left]
            row_at[gap], place_of[last] = last, gap
            place_of[row] = -1
    return rows


@kernel
def _least(values: Floats, chosen: Ints) -> None:
    """Fill `chosen` with the indices of the least values, in rising order."""
    worst = np.inf
    for j in range(len(values)):
        if j < len(chosen) or values[j] < worst:
            k = min(j, len(chosen) - 1)
            while k > 0 and values[chosen[k - 1]] > values[j]:
                chosen[k] = chosen[k - 1]
                k -= 1
            chosen[k] = j
            worst = values[chosen[min(j, len(chosen) - 1)]]
