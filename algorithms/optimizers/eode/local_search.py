"""The local search (Algorithm 7), from the best member of every species at once."""

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.boundary import reflect
from algorithms.operators.selection import replace_parents
from algorithms.optimizers.eode import gaussian
from algorithms.optimizers.eode.species import Species

STEPS = 10  # line 2


def local_search(
    objective: Objective, species: Species, rng: Generator
) -> tuple[Population, Births]:
    """The improved best of each species, and every point that was tried."""
    best = species.seeds
    count, shape = len(best), best.x.shape
    spread = gaussian.fit(species, np.maximum(species.sizes // 4, 10))  # lines 9 and 10
    direction = np.zeros(shape)  # line 1
    stride = rng.uniform(0.001, 0.01, shape)  # line 3: the paper's `vars`
    tried, origins = Population.empty(objective.dimension), []
    for _ in range(STEPS):
        guided = direction.any(axis=1) & (rng.random(count) <= 0.5)  # line 6
        drawn = spread.steps(np.arange(count), rng)  # lines 11 to 15
        step = np.where(guided[:, None], stride * direction, drawn)  # line 7
        offspring = objective.evaluate(reflect(best.x + step, objective.low, objective.high))
        tried += offspring
        origins.append(best.x)
        better, won = replace_parents(best, offspring)  # lines 17 and 19
        direction[won] = (offspring.x - best.x)[won]  # line 18
        stride[~won] += rng.uniform(0.001, 0.01, shape)[~won]  # line 22
        best = better
    return best, Births("found by the local search", tried, np.vstack(origins))
