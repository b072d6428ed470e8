"""Neighbourhood-based speciation DE (Qu, Suganthan and Liang 2012).

Species of a fixed size breed within themselves. The fitter half of parents and trials together
survives, whatever its species, so in a long run the peak that is climbed first takes over.
"""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births, Trials
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.fixed_size_groups import cluster_around_best
from algorithms.operators.random_stream import new_stream
from algorithms.operators.speciation import inherit_labels
from algorithms.operators.variation import donors_within
from algorithms.optimizers.rivals.ncde import Params, trial_points


def nsde(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream, size = new_stream(rng), params.neighbours
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    count = len(population)
    species = np.arange(count) // size
    labels, fresh = np.full(count, -1), 1
    while not objective.exhausted:
        rows = cluster_around_best(population, size)
        parents = population[rows]
        labels, fresh = inherit_labels(species, labels[rows], fresh)
        donors = donors_within(species, np.arange(count), stream)
        trials = objective.evaluate(trial_points(objective, parents.x, donors, params, stream))

        # A trial that only equals its seed adds nothing, so a random point takes its place.
        redundant = trials.cost == parents.cost[species * size]
        newcomers = objective.sample(int(redundant.sum()), rng)
        contenders = parents + Population(trials.x, np.where(redundant, np.inf, trials.cost))
        contenders += newcomers

        fittest = contenders.cost.argsort(kind="stable")[:count]
        survived = np.bincount(fittest, minlength=len(contenders)) > 0
        population = contenders[fittest]
        labels = np.concatenate((labels, labels, np.full(len(newcomers), -1)))[fittest]
        events = (
            Trials(parents, donors, trials, survived[count : 2 * count]),
            Births("placed at random, instead of a trial that equalled its seed", newcomers),
        )
        yield Snapshot("select", population, labels, events=events)


register(
    "nsde", nsde, Params, title="NSDE", family="Rivals",
    summary="Species of a fixed size breed within themselves, and the fittest of all survive.",
)  # fmt: skip
