"""The adaptive Cauchy local search (Algorithm 3). All the seeds take each step together."""

import numpy as np

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.random_stream import Stream, cauchy
from algorithms.optimizers.nsama.events import LocalStep
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel


def polish(
    objective: Objective, joint: Population, rows: Ints, steps: int, scale: float, stream: Stream
) -> tuple[Population, list[object]]:
    """Improve the members at `rows`. Returns the joint population, and what happened."""
    seeds = joint[rows]
    centres = seeds.x  # line 1
    events: list[object] = []
    for _ in range(steps):  # line 2
        if objective.exhausted:
            break
        trials = objective.evaluate(scatter(centres, scale, objective.low, objective.high, stream))
        ranking = seeds.cost.argsort(kind="stable")
        x, cost, aims, won = advance(seeds.x, seeds.cost, trials.x, trials.cost, ranking)
        step = LocalStep(rows, centres, won, seeds)
        events += step, Births("found by local search", trials, seeds.x)
        seeds, centres = Population(x, cost), aims
    x, cost = joint.x.copy(), joint.cost.copy()
    x[rows], cost[rows] = seeds.x, seeds.cost
    return Population(x, cost), events


@kernel
def current_seeds(cost: Floats, rows: Ints, size: int) -> Ints:
    """The row of each niche's best member, for the niches that have a value."""
    seeds, count = np.empty(len(rows), np.int64), 0
    for start in range(0, len(rows), size):
        best = rows[start]
        for row in rows[start : start + size]:
            if cost[row] < cost[best]:
                best = row
        if cost[best] < np.inf:
            seeds[count] = best
            count += 1
    return seeds[:count].copy()


@kernel
def scatter(centres: Floats, scale: float, low: Floats, high: Floats, stream: Stream) -> Floats:
    """Line 3: a Cauchy step from each centre, cut off at the bounds."""
    trials = np.empty_like(centres)
    for i in range(len(centres)):
        for d in range(centres.shape[1]):
            trials[i, d] = min(max(centres[i, d] + scale * cauchy(stream), low[d]), high[d])
    return trials


@kernel
def advance(
    x: Floats, cost: Floats, trial_x: Floats, trial_cost: Floats, ranking: Ints
) -> tuple[Floats, Floats, Floats, Bools]:
    """Lines 4 to 8: keep the better of seed and trial, and aim past it, away from the worse.

    Returns the seeds' x and cost, the next centres, and which trials won.
    """
    x, cost = x.copy(), cost.copy()
    centres, won = np.empty_like(x), np.empty(len(x), np.bool_)
    for rank in range(len(x)):
        i = ranking[rank]
        reach = 0.5 + 0.5 * rank / len(x)  # λ, equation 6
        won[i] = trial_cost[i] < cost[i]
        cost[i] = min(cost[i], trial_cost[i])
        for d in range(x.shape[1]):
            better, worse = (trial_x[i, d], x[i, d]) if won[i] else (x[i, d], trial_x[i, d])
            x[i, d] = better
            centres[i, d] = better + reach * (better - worse)  # equations 4 and 5
    return x, cost, centres, won
