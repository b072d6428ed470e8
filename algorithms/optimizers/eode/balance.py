"""Species balancing (Algorithm 3), with δ = 1 as in Table 2."""

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.operators.boundary import reflect
from algorithms.optimizers.eode import gaussian
from algorithms.optimizers.eode.events import Balanced
from algorithms.optimizers.eode.params import LEAST_SPECIES
from algorithms.optimizers.eode.species import Species, group
from algorithms.support.arrays import Ints

FEW = 10  # members, too few for a covariance matrix


def balance(
    objective: Objective, species: Species, total: int, generation: int, rng: Generator
) -> tuple[Species, Balanced, tuple[Births, Births]]:
    """Give every species an equal share of `total` members. `generation` counts from 1."""
    dimension, sizes = objective.dimension, species.sizes
    small = sizes <= max(dimension, FEW)  # line 2
    extra = np.where(small, np.maximum(dimension - sizes, FEW), 0)  # line 3
    species, first = _grow(objective, species, extra, sizes, rng)  # line 4

    best = np.maximum(species.sizes // generation, FEW)  # line 5
    size = max(total // len(sizes), LEAST_SPECIES)  # line 8
    species, second = _grow(objective, species, (size - species.sizes).clip(0), best, rng)
    surplus = species.ranks >= size  # lines 10 and 11

    balanced = Balanced(size, first.offspring + second.offspring, species.members[surplus])
    return species.only(~surplus), balanced, (first, second)


def _grow(
    objective: Objective, species: Species, counts: Ints, best: Ints, rng: Generator
) -> tuple[Species, Births]:
    """Draw `counts[s]` members around the seed of species s, spread like its `best[s]` members."""
    spread = gaussian.fit(species, best)  # lines 6 and 7
    widest_first = np.argsort(-spread.variance, kind="stable")  # line 14
    owner = widest_first.repeat(counts[widest_first])
    seeds = species.seeds.x[owner]
    drawn = reflect(seeds + spread.steps(owner, rng), objective.low, objective.high)  # line 17
    births = Births("drawn around the seed of a small species", objective.evaluate(drawn), seeds)
    return group(species.members + births.offspring, np.concatenate((species.owner, owner))), births
