"""Hill-valley clustering: join the cluster of the nearest better point that shares your niche.

The paper takes the points one at a time, best first. Here all the tests that do not wait on each
other are made together, which gives the same clusters for the same evaluations.
"""

import numpy as np

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.neighbours import (
    TREE_DIMENSIONS,
    by_column,
    nearest,
    nearest_better,
    smallest,
    squared_distances,
)
from algorithms.optimizers.rivals.hillvallea.events import Walks
from algorithms.optimizers.rivals.hillvallea.sampling import UnitCube
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel

UNDECIDED = -1
JOINABLE = 2048  # in too many dimensions for a tree, neighbours are sought among this many best


def hill_valley_clustering(
    objective: Objective, selection: Population, cube: UnitCube, walks: list[Walks] | None = None
) -> tuple[Ints, Ints]:
    """For members sorted best first: whom each one joined, and the founder of its cluster.

    The tests that it makes are added to `walks`.
    """
    count = len(selection)
    unit, edge = cube.from_box(selection.x), cube.edge_length(count)
    leaders, founders = np.full(count, UNDECIDED), np.full(count, UNDECIDED)
    leaders[0] = 0

    def join(rows: Ints, partners: Ints) -> None:
        lengths = np.sqrt(((unit[rows] - unit[partners]) ** 2).sum(axis=1))
        probes = 1 + (lengths / edge).astype(np.int64)
        probes[(probes == 1) & (2 * rows >= count)] = 0  # the worse half is trusted when close
        steps: list[tuple[Ints, Floats]] = []
        same = same_niche(objective, selection[rows], selection[partners], probes, steps)
        if walks is not None:
            walks.append(Walks(rows, partners, probes, same, steps))
        leaders[rows[same]] = partners[same]

    best = unit if cube.dimension <= TREE_DIMENSIONS else unit[:JOINABLE]
    closest = np.concatenate((nearest_better(best), nearest(unit[len(best) :], best)))
    join(np.arange(1, count), closest[1:])
    doubtful = np.flatnonzero(leaders == UNDECIDED)
    neighbours = _better_neighbours(unit, best, doubtful, cube.dimension + 1)
    tried = np.ones(len(doubtful), np.int64)
    while True:
        partners = _next_partners(leaders, founders, doubtful, neighbours, tried)
        due = np.flatnonzero(partners >= 0)
        if not len(due):
            return leaders, founders
        join(doubtful[due], partners[due])


def same_niche(
    objective: Objective,
    a: Population,
    b: Population,
    probes: Ints,
    steps: list[tuple[Ints, Floats]] | None = None,
) -> Bools:
    """The hill-valley test, walking from a[i] to b[i] and stopping at a probe worse than both."""
    same = np.ones(len(a), np.bool_)
    worst, stride = np.maximum(a.cost, b.cost), (b.x - a.x) / (probes[:, None] + 1)
    walking, step = np.flatnonzero(probes), 1
    while len(walking):
        cost = objective.evaluate(a.x[walking] + step * stride[walking]).cost
        same[walking] = passed = cost <= worst[walking]
        if steps is not None:
            steps.append((walking, cost))
        walking, step = walking[passed & (probes[walking] > step)], step + 1
    return same


@kernel
def _better_neighbours(x: Floats, best: Floats, rows: Ints, count: int) -> Ints:
    """For each of the rows, the `count` nearest earlier ones of `best`, nearest first; then −1."""
    neighbours = np.full((len(rows), count), -1)
    columns, room = by_column(best), np.empty(len(best))
    for i in range(len(rows)):
        distances = room[: rows[i]]
        squared_distances(x[rows[i]], columns, distances)
        for k in range(min(count, len(distances))):
            neighbours[i, k] = smallest(distances)
            distances[neighbours[i, k]] = np.inf
    return neighbours


@kernel
def _next_partners(
    leaders: Ints, founders: Ints, doubtful: Ints, neighbours: Ints, tried: Ints
) -> Ints:
    """Whom each doubtful member is to be tested against now, or −1.

    It skips a neighbour whose cluster has refused it already, so it waits until its neighbours'
    clusters are known. When none is left it founds a cluster. Updates all but the lists of members.
    """
    partners = np.full(len(doubtful), -1)
    row = 0
    for i in range(len(doubtful) + 1):
        while row < (doubtful[i] if i < len(doubtful) else len(leaders)):
            if leaders[row] != UNDECIDED:
                founders[row] = row if leaders[row] == row else founders[leaders[row]]
            row += 1
        while row < len(leaders) and leaders[row] == UNDECIDED and partners[i] < 0:
            if tried[i] == neighbours.shape[1] or neighbours[i, tried[i]] < 0:
                leaders[row] = row
                break
            neighbour = neighbours[i, tried[i]]
            if founders[neighbour] == UNDECIDED or founders[neighbours[i, 0]] == UNDECIDED:
                break
            refused = False
            for k in range(tried[i]):
                refused |= founders[neighbours[i, k]] == founders[neighbour]
            partners[i] = -1 if refused else neighbour
            tried[i] += 1
    return partners
