"""What a niche is worth, and whom it mates with (section 3.1). Fitness here is minus the cost."""

import math

import numpy as np

from algorithms.operators.neighbours import squared_distances
from algorithms.operators.random_stream import Stream, uniform
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

FLOOR = 1e-12  # equation 3 would divide by zero between niches that have converged


@kernel
def mean_fitness(cost: Floats, rows: Ints, size: int) -> Floats:
    """f_ave of each niche, over the members that have a value; NaN if none has."""
    means = np.empty((len(rows) + size - 1) // size)
    for i in range(len(means)):
        total, count = 0.0, 0.0
        for row in rows[i * size : (i + 1) * size]:
            if cost[row] < np.inf:
                total, count = total - cost[row], count + 1
        means[i] = total / count if count else np.nan
    return means


@kernel
def inbreeding(seed_cost: Floats, mean: Floats, zero: float) -> Floats:
    """pr: each niche's chance to breed within itself. Fitness is measured from `zero`."""
    potential = np.empty(len(mean))
    least, most = np.inf, -np.inf
    for i in range(len(mean)):
        potential[i] = (mean[i] - zero) * (-seed_cost[i] - mean[i])  # equation 1
        if math.isfinite(potential[i]):
            least, most = min(least, potential[i]), max(most, potential[i])
    chance = np.zeros(len(mean))  # a niche with no value can only look elsewhere
    for i in range(len(mean)):
        if math.isfinite(potential[i]):
            chance[i] = (potential[i] - least) / (most - least) if most > least else 1  # equation 2
    return chance


@kernel
def affinities(i: int, seed: Floats, seed_columns: Floats, mean: Floats, out: Floats) -> None:
    """Fill `out` with every niche's affinity to niche i, whose seed is `seed` (equation 3).

    The equation's numerators are the same for all, so they cancel in the roulette.
    """
    squared_distances(seed, seed_columns, out)
    own = mean[i]
    for j in range(len(out)):
        affinity = 1 / ((math.sqrt(out[j]) + FLOOR) * (abs(own - mean[j]) + FLOOR))
        out[j] = affinity if affinity > 0 else FLOOR  # NaN, if either niche has no value
    out[i] = 0.0


@kernel
def roulette(weights: Floats, total: float, stream: Stream) -> int:
    """An index, with a chance in proportion to its weight."""
    ball = uniform(stream) * total
    for j in range(len(weights)):
        ball -= weights[j]
        if ball < 0:
            return j
    return len(weights) - 1
