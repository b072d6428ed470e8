"""Neighbourhood-based crowding DE (Qu, Suganthan and Liang 2012).

Crowding DE whose donors are the parent's near neighbours, so that steps shrink to suit each peak.
A neighbourhood is a share of the population, so each trial costs a pass over all the members.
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
from algorithms.operators.order_statistics import neighbours_ranked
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
def donor_ranks(members: int, neighbours: int, stream: Stream) -> Ints:
    """For each member, three different places in its neighbourhood; 0 is the nearest."""
    ranks = np.empty((members, 3), np.int64)
    for i in range(members):
        draw_distinct(ranks[i], 0, neighbours, -1, stream)
    return ranks


def ncde(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    while not objective.exhausted:
        parents = population
        donors = neighbours_ranked(parents.x, donor_ranks(len(parents), params.neighbours, stream))
        trials = objective.evaluate(trial_points(objective, parents.x, donors, params, stream))
        population, rivals, won = replace_nearest(parents, trials)
        yield Snapshot("select", population, events=(Trials(parents, donors, trials, won, rivals),))


register(
    "ncde", ncde, Params, title="NCDE", family="Rivals",
    summary="Crowding DE in which each member mutates from its near neighbours alone.",
)  # fmt: skip
