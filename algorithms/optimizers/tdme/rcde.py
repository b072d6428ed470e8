"""Random-control DE (Algorithm 2): DE/rand/1/bin with F and CR drawn afresh every time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflected
from algorithms.operators.random_stream import Stream, new_stream, shuffled, uniform
from algorithms.operators.selection import replace_parents
from algorithms.operators.variation import cross, draw_distinct
from algorithms.optimizers.tdme.territories import Territories, share_out, within_margin
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

REDRAWS = 100  # the paper sets no limit, and a thin territory would hang the run


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(24, "NP: the number of members.", low=4)


def rcde(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    """One species with the whole domain, for the whole budget."""
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng)
    everywhere = share_out(population.x[:1], 1)
    yield Snapshot("start", population)
    while not objective.exhausted:
        population, trials = evolve(objective, population, everywhere, 0.0, stream)
        yield Snapshot("select", population, events=(trials,))


def evolve(
    objective: Objective, parents: Population, land: Territories, margin: float, stream: Stream
) -> tuple[Population, Trials]:
    """One generation of every live species. They stand one after another in `parents`."""
    x, donors = breed(parents.x, *land, margin, objective.low, objective.high, stream)
    offspring = objective.evaluate(x)
    survivors, won = replace_parents(parents, offspring)  # lines 21 to 27: the fitter survives
    return survivors, Trials(parents, donors, offspring, won)


@kernel
def breed(
    x: Floats, seeds: Floats, order: Ints, margin: float, low: Floats, high: Floats, stream: Stream
) -> tuple[Floats, Ints]:
    size = len(x) // len(order)
    offspring = np.empty_like(x)
    donors = np.empty((len(x), 3), np.int64)
    for species in range(len(order)):
        first = species * size
        shuffle = shuffled(size, stream)  # line 1
        for i in range(size):
            p = first + shuffle[i]
            for role in range(3):  # line 8: each member plays each role once
                place = i + 1 + role
                donors[p, role] = first + shuffle[place if place < size else place - size]
            for _ in range(REDRAWS):
                recombine(x, p, donors[p], 0.5, low, high, stream, offspring[p])
                if within_margin(offspring[p], seeds, order[species], margin):  # line 20
                    break
                draw_distinct(donors[p], first, first + size, p, stream)
            else:
                for d in range(x.shape[1]):
                    offspring[p, d] = x[p, d]
    return offspring, donors


@kernel
def recombine(
    x: Floats,
    parent: int,
    donors: Ints,
    least_scale: float,
    low: Floats,
    high: Floats,
    stream: Stream,
    child: Floats,
) -> None:
    """Fill one child, with an F for each gene and a CR for the whole."""
    q, r, s = donors[0], donors[1], donors[2]
    for d in range(len(child)):
        scale = 1 - (1 - least_scale) * uniform(stream)  # line 5
        child[d] = reflected(x[q, d] + scale * (x[r, d] - x[s, d]), low[d], high[d])  # lines 9, 17
    cross(x[parent], child, 1 - uniform(stream), stream, child)  # lines 2, 3 and 11 to 16
