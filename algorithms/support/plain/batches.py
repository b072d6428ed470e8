"""Loops over a whole generation, which every algorithm pays for."""

import numpy as np

from algorithms.support.arrays import Floats, Ints


def mutate(x: Floats, donors: Ints, scale: float) -> Floats:
    difference = np.zeros((len(donors), x.shape[1]))
    for k in range(1, donors.shape[1], 2):
        difference += x[donors[:, k]] - x[donors[:, k + 1]]
    return np.asarray(x[donors[:, 0]] + scale * difference)


def costs(points: Floats, values: Floats, sign: float, best: Floats) -> tuple[Floats, int]:
    cost, signed = np.full(len(points), np.inf), sign * values
    np.copyto(cost[: len(values)], signed, where=signed > -np.inf)
    if len(cost) and cost[row := cost.argmin()] < best[-1]:
        best[:-1], best[-1] = points[row], cost[row]
    unbounded = np.flatnonzero(signed == -np.inf)
    return cost, int(unbounded[-1]) if len(unbounded) else -1
