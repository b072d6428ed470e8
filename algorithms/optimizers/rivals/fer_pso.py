"""FER-PSO (Li 2007): a particle follows whoever gains the most fitness per unit of distance."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.neighbours import by_column, squared_distances
from algorithms.optimizers.rivals.swarm import Params, swarm
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


@kernel
def fittest_and_closest(x: Floats, cost: Floats) -> Ints:
    """For each i, the j at another place with the greatest FER = α·(f_j − f_i) / ‖p_j − p_i‖.

    α scales all the ratios alike, so it changes no choice and is left out.
    """
    leaders, columns, distances = np.arange(len(x)), by_column(x), np.empty(len(x))
    for i in range(len(x)):
        squared_distances(x[i], columns, distances)
        greatest = -np.inf
        for j in range(len(x)):
            ratio = (cost[i] - cost[j]) / math.sqrt(distances[j])
            if distances[j] > 0 and ratio > greatest:
                leaders[i], greatest = j, ratio
    return leaders


def fer_pso(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    return swarm(objective, rng, params, lambda bests: fittest_and_closest(bests.x, bests.cost))


register(
    "fer-pso", fer_pso, Params, title="FER-PSO", family="Rivals",
    summary="A particle follows the one that offers the most gain in fitness for its distance.",
)  # fmt: skip
