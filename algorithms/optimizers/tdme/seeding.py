"""Where the next cohort starts (Algorithms 3 and 4)."""

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.neighbours import nearest
from algorithms.operators.random_stream import Stream, shuffled
from algorithms.optimizers.tdme.log import Log, same_basin
from algorithms.optimizers.tdme.rcde import recombine
from algorithms.optimizers.tdme.territories import Territories, settle
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

PARENTS = 5


def fittest(log: Population, tolerance: float, rng: Generator) -> Floats:
    """Algorithm 4, line 1: the five best points in the log, ties broken at random.

    All the points within the tolerance of the best are tied.
    """
    levelled = Population(log.x, np.maximum(log.cost, log.cost.min() + tolerance))
    return levelled[rng.permutation(len(log))].best_first().x[:PARENTS]


@kernel
def meta_evolve(parents: Floats, count: int, low: Floats, high: Floats, stream: Stream) -> Floats:
    """Algorithm 4: seeds bred as rcDE breeds, but with F in (0, 1] and no selection."""
    seeds = np.empty((count, parents.shape[1]))
    donors = np.empty(3, np.int64)
    for first in range(0, count, PARENTS):
        shuffle = shuffled(PARENTS, stream)  # line 5
        for i in range(min(PARENTS, count - first)):
            for role in range(3):  # lines 6 and 7
                donors[role] = shuffle[i - role]
            recombine(parents, shuffle[i - 3], donors, 0.0, low, high, stream, seeds[first + i])
    return seeds


def screen(
    objective: Objective, seeds: Population, log: Log
) -> tuple[Population, Population, Probes | None]:
    """Algorithm 3, lines 22 to 26: the seeds that stay live, and those in a known basin."""
    candidates = log.candidates()
    if not len(candidates) or not len(seeds):
        return seeds, seeds[:0], None
    tests = same_basin(objective, seeds, candidates[nearest(seeds.x, candidates.x)])
    return seeds[~tests.same_basin], seeds[tests.same_basin], tests


def populate(
    objective: Objective, seeds: Population, land: Territories, size: int, stream: Stream
) -> Population:
    """Algorithm 3, line 35: each species is its seed and size − 1 members from its territory."""
    placed = settle(*land, size - 1, objective.low, objective.high, stream)
    cost = objective.evaluate(placed.reshape(-1, objective.dimension)).cost
    x = np.concatenate((seeds.x[:, None], placed), axis=1)
    cost = np.column_stack((seeds.cost, cost.reshape(len(seeds), size - 1)))
    return Population(x.reshape(-1, objective.dimension), cost.ravel())
