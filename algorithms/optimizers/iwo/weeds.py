"""The weed stage (section 4.1): sowing, and selection against the nearest plant."""

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.selection import replace_nearest
from algorithms.optimizers.iwo.events import Contests
from algorithms.optimizers.iwo.params import Params
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


def spread(elapsed: float, params: Params) -> float:
    """Equation 1 as Table 1 has it: σ, when that share of the weed stage has passed."""
    left = max(1 - elapsed, 0.0)
    return float(left**params.exponent * (params.sigma_max - params.sigma_min) + params.sigma_min)


def seed_counts(cost: Floats, params: Params) -> Ints:
    """q for every plant (section 5.3), or in proportion to fitness (section 3.1)."""
    counts = np.full(len(cost), params.seeds_per_plant)
    if params.seeding == "by-fitness":
        known = cost[cost < np.inf]
        if len(known) and known.min() < known.max():
            fitness = (known.max() - cost).clip(min=0) / np.ptp(known)
            counts = (fitness * params.seeds_per_plant).astype(np.int64)
    return counts


def sow(objective: Objective, plants: Floats, counts: Ints, sigma: float, rng: Generator) -> Births:
    """Seeds fall normally around their plant; those beyond a bound are put on it."""
    origins = plants.repeat(counts, axis=0)
    seeds = _scatter(
        origins, sigma, rng.standard_normal(origins.shape), objective.low, objective.high
    )
    return Births("sown by a plant", objective.evaluate(seeds), origins)


def select(plants: Population, seeds: Population, counts: Ints) -> tuple[Population, Contests]:
    """Each plant's best seed, in turn, replaces the plant nearest to it if it is fitter."""
    best = seeds[_best_of_each(seeds.cost, counts[counts > 0])]
    survivors, rivals, won = replace_nearest(plants, best)
    return survivors, Contests(plants, best, rivals, won)


@kernel
def _scatter(origins: Floats, sigma: float, noise: Floats, low: Floats, high: Floats) -> Floats:
    seeds = np.empty_like(origins)
    for i in range(len(origins)):
        for d in range(origins.shape[1]):
            seeds[i, d] = min(max(origins[i, d] + sigma * noise[i, d], low[d]), high[d])
    return seeds


@kernel
def _best_of_each(cost: Floats, counts: Ints) -> Ints:
    """The row of the least cost in each consecutive run of `counts` rows."""
    best = np.empty(len(counts), np.int64)
    start = 0
    for plant in range(len(counts)):
        best[plant] = start
        for seed in range(start, start + counts[plant]):
            if cost[seed] < cost[best[plant]]:
                best[plant] = seed
        start += counts[plant]
    return best
