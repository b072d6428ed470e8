"""SPSO (Li 2004): a particle follows the seed of its species, the best within a niche radius."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.speciation import inherit_labels, seeds_within
from algorithms.optimizers.iwo.params import niche_radius
from algorithms.optimizers.rivals.swarm import Flight, Params, swarm
from algorithms.support.arrays import Ints


@dataclass(frozen=True)
class SpeciesParams(Params):
    radius: float = parameter(niche_radius, "r: how far a species reaches from its seed.", low=0)


@dataclass(frozen=True, slots=True)
class Reach:
    radius: float


def species_seeds(bests: Population, radius: float) -> Ints:
    order = np.argsort(bests.cost, kind="stable")
    seeds = np.empty_like(order)
    seeds[order] = order[seeds_within(bests.x[order], radius)]
    return seeds


def species_pso(objective: Objective, rng: Generator, params: SpeciesParams) -> Iterator[Snapshot]:
    labels, fresh = np.full(params.population_size, -1), 0
    for snapshot in swarm(objective, rng, params, partial(species_seeds, radius=params.radius)):
        for event in snapshot.events:
            if isinstance(event, Flight):  # a species keeps the label that its seed had
                labels, fresh = inherit_labels(event.leaders, labels[event.leaders], fresh)
                labels[snapshot.population.cost[event.leaders] == np.inf] = -1
                snapshot = snapshot._replace(species=labels, details=Reach(params.radius))
        yield snapshot


register(
    "spso", species_pso, SpeciesParams, title="SPSO", family="Rivals",
    summary="A particle follows the best one within a niche radius: the seed of its species.",
)  # fmt: skip
