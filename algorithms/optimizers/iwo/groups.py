"""Grouping by δ (section 4.2), and a generation of DE in every group at once (section 4.3)."""

import numpy as np

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.random_stream import Stream, below
from algorithms.operators.selection import replace_nearest, replace_parents
from algorithms.operators.speciation import seeds_within
from algorithms.operators.variation import binomial, draw_distinct, mutate
from algorithms.optimizers.iwo.events import Groups
from algorithms.optimizers.iwo.params import Params
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel


def group(plants: Population, params: Params) -> tuple[Population, Groups]:
    """The first free plant, by index and not by fitness, takes all free plants within δ."""
    founder = seeds_within(plants.x, params.delta)
    plants = plants[np.argsort(founder, kind="stable")]
    _, starts, labels, sizes = np.unique(
        np.sort(founder), return_index=True, return_inverse=True, return_counts=True
    )
    spanning = np.split(plants.x, starts[1:])
    if params.box == "farthest-pair":
        spanning = [farthest_pair(x) for x in spanning]
    low = np.array([x.min(axis=0) for x in spanning])
    high = np.array([x.max(axis=0) for x in spanning])
    return plants, Groups(labels, starts, sizes, low, high)


def farthest_pair(x: Floats) -> Floats:
    """Table 1's VEC1 and VEC2."""
    one = max(x, key=lambda point: ((x - point) ** 2).sum(axis=1).max())
    return np.array([one, x[((x - one) ** 2).sum(axis=1).argmax()]])


def elite_sizes(sizes: Ints, generation: int, generations: int) -> Ints:
    """Equation 5: p falls from half of each group to one. Generations count from 1."""
    return -(-sizes * (generations - generation + 1) // (2 * generations))  # an exact ceiling


def evolve(
    objective: Objective,
    members: Population,
    groups: Groups,
    p: Ints,
    params: Params,
    stream: Stream,
) -> tuple[Population, Trials]:
    ranked = np.lexsort((members.cost, groups.labels))
    donors, p_best = _draw(
        ranked, groups.starts, groups.sizes, p, params.mutation == "best", stream
    )
    mutants = mutate(members.x, donors, params.scale)  # equation 2a or 2b
    mutants = mutants.clip(groups.low[groups.labels], groups.high[groups.labels])
    # Equation 3, but the other genes come from one of the group's p best, not from the target.
    trials = objective.evaluate(binomial(members.x[p_best], mutants, params.crossover, stream))
    if params.rival == "nearest":  # not the paper's
        survivors, rivals, won = crowd(members, trials, groups)
    else:
        survivors, won = replace_parents(members, trials, ties=True)  # equation 4
        rivals = np.arange(len(members))
    return survivors, Trials(members, donors, trials, won, rivals, p_best)


def crowd(
    members: Population, trials: Population, groups: Groups
) -> tuple[Population, Ints, Bools]:
    """`replace_nearest` within each group, as the weeds have it within the colony."""
    x, cost = members.x.copy(), members.cost.copy()
    rivals, won = np.empty(len(members), np.int64), np.empty(len(members), np.bool_)
    for first, size in zip(groups.starts.tolist(), groups.sizes.tolist(), strict=True):
        rows = slice(first, first + size)
        survivors, met, won[rows] = replace_nearest(members[rows], trials[rows])
        x[rows], cost[rows], rivals[rows] = survivors.x, survivors.cost, first + met
    return Population(x, cost), rivals, won


@kernel
def _draw(
    ranked: Ints, starts: Ints, sizes: Ints, p: Ints, from_best: bool, stream: Stream
) -> tuple[Ints, Ints]:
    """For each member, from its own group: (base, r1, r2), and one of the p best.

    In a group too small to give different donors, they repeat.
    """
    donors = np.empty((len(ranked), 3), np.int64)
    p_best = np.empty(len(ranked), np.int64)
    for g in range(len(starts)):
        first, stop = starts[g], starts[g] + sizes[g]
        for i in range(first, stop):
            donors[i, 0] = ranked[first]
            draw_distinct(donors[i, int(from_best) :], first, stop, i, stream)
            p_best[i] = ranked[first + below(p[g], stream)]
    return donors, p_best
