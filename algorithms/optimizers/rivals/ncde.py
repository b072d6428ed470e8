"""Neighbourhood-based crowding DE (Qu, Suganthan and Liang 2012).

Crowding DE whose donors are the parent's near neighbours, so that steps shrink to suit each peak.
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
from algorithms.operators.fixed_size_groups import nearest_several
from algorithms.operators.random_stream import Stream, new_stream
from algorithms.operators.selection import replace_nearest
from algorithms.operators.variation import binomial, draw_distinct, mutate
from algorithms.optimizers.nsama.params import paper_population
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(paper_population, "NP: the number of members.", low=5)
    neighbourhood: float = parameter(
        0.1, "m: the size of a neighbourhood, as a share of the population.", low=0, high=1
    )
    scale: float = parameter(0.9, "F: the share of a difference vector to add.", low=0, high=2)
    crossover: float = parameter(
        0.1, "CR: the chance that a gene comes from the mutant.", low=0, high=1
    )

    @property
    def neighbours(self) -> int:
        """m, with room for a parent and three donors."""
        return min(
            max(round(self.neighbourhood * self.population_size), 4), self.population_size - 1
        )


def trial_points(
    objective: Objective, x: Floats, donors: Ints, params: Params, stream: Stream
) -> Floats:
    """DE/rand/1/bin, cut off at the bounds."""
    trials = binomial(x, mutate(x, donors, params.scale), params.crossover, stream)
    return np.clip(trials, objective.low, objective.high)


@kernel
def donors_among(neighbours: Ints, stream: Stream) -> Ints:
    """Three different entries from each row."""
    donors = np.empty((len(neighbours), 3), np.int64)
    for i in range(len(neighbours)):
        draw_distinct(donors[i], 0, neighbours.shape[1], -1, stream)
        for k in range(3):
            donors[i, k] = neighbours[i, donors[i, k]]
    return donors


def ncde(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    while not objective.exhausted:
        parents = population
        donors = donors_among(nearest_several(parents.x, params.neighbours), stream)
        trials = objective.evaluate(trial_points(objective, parents.x, donors, params, stream))
        population, rivals, won = replace_nearest(parents, trials)
        yield Snapshot("select", population, events=(Trials(parents, donors, trials, won, rivals),))


register(
    "ncde", ncde, Params, title="NCDE", family="Rivals",
    summary="Crowding DE in which each member mutates from its near neighbours alone.",
)  # fmt: skip
