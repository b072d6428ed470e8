"""Random-control DE (Algorithm 2): DE/rand/1/bin with F and CR drawn afresh every time."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflected
from algorithms.operators.random_stream import Stream, new_stream, resumed, shuffled, uniform
from algorithms.operators.selection import replace_parents
from algorithms.operators.variation import cross, draw_distinct
from algorithms.optimizers.tdme.territories import Territories, share_out, within_margin
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

REDRAWS = 100  # the paper sets no limit, and a thin territory would hang the run
LEAST_SCALE = 0.5
UNWATCHED = -1, np.empty((0, 4), np.uint64)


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
    state = stream.item()
    x, donors = breed(parents.x, *land, margin, objective.low, objective.high, stream, *UNWATCHED)
    offspring = objective.evaluate(x)
    survivors, won = replace_parents(parents, offspring)  # lines 21 to 27: the fitter survives
    return survivors, Trials(parents, donors, offspring, won, None, None, state)


class Try(NamedTuple):
    """One attempt at a trial. Only one that stays within the margin is evaluated."""

    donors: Ints
    scales: Floats
    rate: float
    child: Floats


def retrace(
    trials: Trials, row: int, land: Territories, margin: float, bounds: Floats
) -> list[Try]:
    """For watchers: every attempt at one trial, by breeding its generation again."""
    assert trials.stream is not None
    x, (low, high), notes = trials.pool.x, bounds.T.copy(), np.zeros((REDRAWS, 4), np.uint64)
    breed(x, *land, margin, low, high, resumed(trials.stream), row, notes)
    tries = []
    for state, *drawn in notes[notes.any(axis=1)].tolist():
        donors, child, stream = np.array(drawn), np.empty(len(low)), resumed(state)
        recombine(x, row, donors, LEAST_SCALE, low, high, resumed(state), child)
        *scales, rate = (uniform(stream) for _ in range(len(low) + 1))
        tries.append(Try(donors, 1 - (1 - LEAST_SCALE) * np.array(scales), 1 - rate, child))
    return tries


@kernel
def breed(
    x: Floats, seeds: Floats, order: Ints, margin: float, low: Floats, high: Floats,
    stream: Stream, watched: int, notes: Stream,
) -> tuple[Floats, Ints]:  # fmt: skip
    """The trials and their donors. Each try for row `watched` notes the stream and its donors."""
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
            for attempt in range(REDRAWS):
                if p == watched:
                    notes[attempt, 0] = stream[0]
                    for role in range(3):
                        notes[attempt, 1 + role] = donors[p, role]
                recombine(x, p, donors[p], LEAST_SCALE, low, high, stream, offspring[p])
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
