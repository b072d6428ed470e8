"""Differential evolution, DE/rand/1/bin (Storn and Price 1997).

It has no niching, and so is the control: its population ends on a single peak.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflect
from algorithms.operators.random_stream import Stream, new_stream
from algorithms.operators.selection import replace_parents
from algorithms.operators.variation import binomial, mutate, random_donors
from algorithms.support.arrays import Bools, Floats, Ints

# (parents, trials) to the survivors, each trial's rival (None: its parent), and which trials won
Selection = Callable[[Population, Population], tuple[Population, Ints | None, Bools]]


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(100, "NP: the number of members.", low=5)
    scale: float = parameter(0.5, "F: the share of a difference vector to add.", low=0, high=2)
    crossover: float = parameter(
        0.9, "CR: the chance that a gene comes from the mutant.", low=0, high=1
    )


def breed(
    objective: Objective, x: Floats, donors: Ints, params: Params, stream: Stream
) -> Population:
    """An evaluated trial for each member. The DE variants differ in their choice of `donors`."""
    trials = binomial(x, mutate(x, donors, params.scale), params.crossover, stream)
    return objective.evaluate(reflect(trials, objective.low, objective.high))


def evolve(
    objective: Objective, rng: Generator, params: Params, select: Selection
) -> Iterator[Snapshot]:
    """DE's loop. `select` decides whom each trial has to beat."""
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    while not objective.exhausted:
        parents = population
        donors = random_donors(len(parents), 3, stream)
        trials = breed(objective, parents.x, donors, params, stream)
        population, rivals, won = select(parents, trials)
        yield Snapshot("select", population, events=(Trials(parents, donors, trials, won, rivals),))


def de(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    yield from evolve(objective, rng, params, _against_parents)


def _against_parents(parents: Population, trials: Population) -> tuple[Population, None, Bools]:
    survivors, won = replace_parents(parents, trials, ties=True)
    return survivors, None, won


register(
    "de", de, Params, title="Plain DE", family="Rivals",
    summary="Differential evolution with no niching: it loses all peaks but one.",
)  # fmt: skip
