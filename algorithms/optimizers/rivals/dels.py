"""DE with local selection (Rönkkönen and Lampinen 2007).

Every member is the base of its own trial, and competes with nothing else, so no peak takes members
from another. A short step refines its place; a whole difference vector can carry it between peaks.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflect
from algorithms.operators.random_stream import new_stream
from algorithms.operators.selection import replace_parents
from algorithms.operators.variation import donors_around, mutate
from algorithms.support.arrays import Bools


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(100, "NP: the number of members.", low=3)
    scale: float = parameter(
        0.5, "F: the share of a difference vector that a local mutation adds.", low=0, high=2
    )
    local_chance: float = parameter(
        0.5, "PX: the chance that a mutation is local rather than global.", low=0, high=1
    )


@dataclass(frozen=True, slots=True)
class Mutations:
    local: Bools  # for each trial; the others are global


def dels(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    themselves = np.arange(len(population))
    while not objective.exhausted:
        parents = population
        donors = donors_around(themselves, 1, stream)
        local = rng.random(len(parents)) < params.local_chance
        short, whole = mutate(parents.x, donors, params.scale), mutate(parents.x, donors, 1.0)
        mutants = np.where(local[:, None], short, whole)
        trials = objective.evaluate(reflect(mutants, objective.low, objective.high))
        population, won = replace_parents(parents, trials, ties=True)
        events = Trials(parents, donors, trials, won), Mutations(local)
        yield Snapshot("select", population, events=events)


register(
    "dels", dels, Params, title="DELS", family="Rivals",
    summary="Each member mutates from itself, by a short step or by a leap between peaks.",
)  # fmt: skip
