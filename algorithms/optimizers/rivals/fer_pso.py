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

BLOCK = 32  # particles that one bound can rule out together


def fittest_and_closest(x: Floats, cost: Floats) -> Ints:
    """For each i, the first j at another place with the greatest FER = α·(f_j − f_i) / ‖p_j − p_i‖.

    α scales all the ratios alike, so it changes no choice and is left out. Blocks of particles
    that are too far away to win are skipped. In many dimensions few are, and all pairs are tried.
    """
    rows = x[:, 0].argsort()
    x, cost, starts = x[rows], cost[rows], np.arange(0, len(x), BLOCK)
    low, high = np.minimum.reduceat(x, starts), np.maximum.reduceat(x, starts)
    return _leaders(x, cost, rows, low, high, np.minimum.reduceat(cost, starts))


@kernel
def _leaders(x: Floats, cost: Floats, rows: Ints, low: Floats, high: Floats, best: Floats) -> Ints:
    """Each block has a box, from `low` to `high`, and a `best` cost."""
    leaders, distances = np.empty(len(x), np.int64), np.empty(BLOCK)
    columns = [by_column(x[start : start + BLOCK]) for start in range(0, len(x), BLOCK)]
    for i in range(len(x)):
        leader, greatest = -1, -np.inf
        for turn in range(len(best)):
            block = i // BLOCK + turn  # its own first, where a high ratio is likeliest
            block -= len(best) if block >= len(best) else 0
            gap = 0.0
            for d in range(x.shape[1]):
                gap += max(low[block, d] - x[i, d], x[i, d] - high[block, d], 0.0) ** 2
            if max(cost[i] - best[block], 0.0) / math.sqrt(gap) < greatest:
                continue
            size = min(BLOCK, len(x) - block * BLOCK)
            squared_distances(x[i], columns[block], distances[:size])
            for k in range(size):
                j = block * BLOCK + k
                ratio = (cost[i] - cost[j]) / math.sqrt(distances[k])
                wins = ratio > greatest or (ratio == greatest and rows[j] < leader)
                if wins and distances[k] > 0:
                    leader, greatest = rows[j], ratio
        leaders[rows[i]] = rows[i] if leader < 0 else leader
    return leaders


def fer_pso(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    return swarm(objective, rng, params, lambda bests: fittest_and_closest(bests.x, bests.cost))


register(
    "fer-pso", fer_pso, Params, title="FER-PSO", family="Rivals",
    summary="A particle follows the one that offers the most gain in fitness for its distance.",
)  # fmt: skip
