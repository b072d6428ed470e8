"""Species-based DE (Li 2005): each species, a seed and all within a radius, runs its own DE."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births, Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import Setting, parameter
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflect
from algorithms.operators.random_stream import new_stream
from algorithms.operators.selection import replace_parents
from algorithms.operators.speciation import inherit_labels, seeds_within
from algorithms.operators.variation import donors_within
from algorithms.optimizers import de
from algorithms.optimizers.iwo.params import niche_radius, population_size
from algorithms.support.arrays import Floats, Ints


def _population_size(setting: Setting) -> int:
    """As in the IWO-δ-DE paper on its problems, and elsewhere as in the DE/inrand paper."""
    return population_size(setting) if setting.problem.startswith("iwo/") else 100


@dataclass(frozen=True)
class Params(de.Params):
    population_size: int = parameter(
        _population_size, "NP: the members that survive a generation.", low=5
    )
    radius: float = parameter(niche_radius, "r: how far a species reaches from its seed.", low=0)
    species_size: int = parameter(
        10, "m: a smaller species is filled up with random members.", low=4, high=1000
    )


@dataclass(frozen=True, slots=True)
class Species:
    """The species that this generation was bred in."""

    seeds: Floats  # (k, D), best first
    labels: Ints
    radius: float
    recruits: int  # random members that filled up small species
    redundant: int  # trials that were replaced for having their seed's value


def species_de(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    population = objective.sample(params.population_size, rng).best_first()
    labels, fresh = np.full(len(population), -1), 0
    yield Snapshot("start", population)
    while not objective.exhausted:
        known = population.valid()
        if not len(known):
            population = objective.sample(params.population_size, rng).best_first()
            yield Snapshot("start", population)
            continue

        # Find the seeds, and fill each small species with random points around its seed.
        seeds, groups = np.unique(seeds_within(known.x, params.radius), return_inverse=True)
        labels, fresh = inherit_labels(groups, labels, fresh)
        short = np.arange(len(seeds)).repeat(
            np.maximum(params.species_size - np.bincount(groups), 0)
        )
        homes = known.x[seeds[short]]
        recruits = objective.evaluate(around(homes, params.radius, objective, rng))
        parents, groups = known + recruits, np.concatenate((groups, short))

        # DE/rand/1/bin inside each species.
        donors = donors_within(groups, np.argsort(groups, kind="stable"), stream)
        trials = de.breed(objective, parents.x, donors, params, stream)
        survivors, won = replace_parents(parents, trials)
        events: list[object] = [
            Births("added at random to fill up a small species", recruits, homes),
            Trials(parents, donors, trials, won),
        ]

        # A child with its seed's value adds nothing, and makes way for a random point.
        redundant = np.flatnonzero(won & (trials.cost == known.cost[seeds][groups]))
        if len(redundant) and not objective.exhausted:
            strangers = objective.sample(len(redundant), rng)
            rows = redundant[: len(strangers)]
            survivors.x[rows], survivors.cost[rows] = strangers.x, strangers.cost
            events.append(Births("placed at random, instead of a copy of a seed", strangers))

        species = Species(known.x[seeds], labels[seeds], params.radius, len(short), len(redundant))
        fittest = np.argsort(survivors.cost, kind="stable")[: params.population_size]
        population, labels = survivors[fittest], species.labels[groups[fittest]]
        yield Snapshot("select", population, labels, events=events, details=species)


def around(centres: Floats, radius: float, objective: Objective, rng: Generator) -> Floats:
    """A uniform point in the ball around each centre, mirrored into the box."""
    count, dimension = centres.shape
    directions = rng.standard_normal((count, dimension))
    lengths = radius * rng.random(count) ** (1 / dimension)
    offsets = directions * (lengths / np.sqrt((directions**2).sum(axis=1)))[:, None]
    return reflect(centres + offsets, objective.low, objective.high)


register(
    "species-de", species_de, Params, title="Species DE", family="Rivals",
    summary="The best members are seeds, and all within a radius of one breed among themselves.",
)  # fmt: skip
