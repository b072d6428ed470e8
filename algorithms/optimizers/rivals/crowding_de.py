"""Crowding DE (Thomsen 2004): a trial competes with the member nearest to it, not its parent."""

from collections.abc import Iterator

from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.random_stream import new_dice
from algorithms.operators.selection import replace_nearest
from algorithms.operators.variation import random_donors
from algorithms.optimizers.de import Params, breed


def crowding_de(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    dice = new_dice(rng)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population)
    while not objective.exhausted:
        parents = population
        donors = random_donors(len(parents), 3, dice)
        trials = breed(objective, parents.x, donors, params, dice)
        population, rivals, won = replace_nearest(parents, trials)
        yield Snapshot("select", population, events=(Trials(parents, donors, trials, won, rivals),))


register(
    "crowding-de", crowding_de, Params, title="Crowding DE", family="Rivals",
    summary="A trial may replace only the member nearest to it, so every peak keeps its own.",
)  # fmt: skip
