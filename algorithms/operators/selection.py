"""Who survives."""

import numpy as np

from algorithms.core.population import Population
from algorithms.operators.neighbours import by_column, smallest, squared_distances
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel


def replace_parents(
    parents: Population, trials: Population, ties: bool = False
) -> tuple[Population, Bools]:
    """Trial i meets parent i, and wins a draw if `ties`. Returns the survivors, and who won."""
    x, cost, won = _replace_parents(parents.x, parents.cost, trials.x, trials.cost, ties)
    return Population(x, cost), won


def replace_nearest(members: Population, trials: Population) -> tuple[Population, Ints, Bools]:
    """Crowding: each trial in turn meets the member nearest to it.

    Returns the survivors, the place that each trial contested, and which trials won.
    """
    x, cost, rivals, won = _replace_nearest(members.x, members.cost, trials.x, trials.cost)
    return Population(x, cost), rivals, won


@kernel
def _replace_parents(
    x: Floats, cost: Floats, trial_x: Floats, trial_cost: Floats, ties: bool
) -> tuple[Floats, Floats, Bools]:
    x, cost = x.copy(), cost.copy()
    won = np.empty(len(cost), np.bool_)
    for i in range(len(cost)):
        won[i] = trial_cost[i] < cost[i] or (ties and trial_cost[i] == cost[i] < np.inf)
        if won[i]:
            cost[i] = trial_cost[i]
            for d in range(x.shape[1]):
                x[i, d] = trial_x[i, d]
    return x, cost, won


@kernel
def _replace_nearest(
    x: Floats, cost: Floats, trial_x: Floats, trial_cost: Floats
) -> tuple[Floats, Floats, Ints, Bools]:
    x, cost, columns = x.copy(), cost.copy(), by_column(x)
    distances = np.empty(len(x))
    rivals = np.empty(len(trial_x), np.int64)
    won = np.empty(len(trial_x), np.bool_)
    for i in range(len(trial_x)):
        squared_distances(trial_x[i], columns, distances)
        rival = rivals[i] = smallest(distances)
        won[i] = trial_cost[i] < cost[rival]
        if won[i]:
            cost[rival] = trial_cost[i]
            for d in range(x.shape[1]):
                x[rival, d] = columns[d, rival] = trial_x[i, d]
    return x, cost, rivals, won
