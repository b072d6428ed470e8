"""Differential mutation and binomial crossover (Storn and Price 1997)."""

import numpy as np

from algorithms.operators.random_stream import Stream, below, uniform
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


@kernel
def draw_distinct(chosen: Ints, first: int, stop: int, avoid: int, stream: Stream) -> None:
    """Fill `chosen` with different indices from first … stop − 1, none of them `avoid`.

    If there are too few to go round, they repeat.
    """
    enough = stop - first - (first <= avoid < stop) >= len(chosen)
    for k in range(len(chosen)):
        taken = True
        while taken:
            chosen[k] = first + below(stop - first, stream)
            taken = enough and chosen[k] == avoid
            for j in range(k):
                taken |= enough and chosen[j] == chosen[k]


@kernel
def random_donors(size: int, count: int, stream: Stream) -> Ints:
    """For each member, `count` different others: r1, r2, …"""
    donors = np.empty((size, count), np.int64)
    for i in range(size):
        draw_distinct(donors[i], 0, size, i, stream)
    return donors


@kernel
def donors_around(bases: Ints, differences: int, stream: Stream) -> Ints:
    """For each member, its given base, then the ends of random difference vectors."""
    donors = np.empty((len(bases), 1 + 2 * differences), np.int64)
    for i in range(len(bases)):
        donors[i, 0] = bases[i]
        draw_distinct(donors[i, 1:], 0, len(bases), i, stream)
    return donors


@kernel
def donors_within(groups: Ints, order: Ints, stream: Stream) -> Ints:
    """For each member, three different others of its group. `order` lists them group by group."""
    donors = np.empty((len(groups), 3), np.int64)
    first = stop = 0
    for place in range(len(order)):
        if place == stop:
            first = place
            while stop < len(order) and groups[order[stop]] == groups[order[first]]:
                stop += 1
        chosen = donors[order[place]]
        draw_distinct(chosen, first, stop, place, stream)
        for k in range(3):
            chosen[k] = order[chosen[k]]
    return donors


@kernel
def mutate(x: Floats, donors: Ints, scale: float) -> Floats:
    """base + F·(r1 − r2) + F·(r3 − r4) + …, for each row (base, r1, r2, …) of `donors`."""
    mutants = np.empty((len(donors), x.shape[1]))
    for i in range(len(donors)):
        for d in range(x.shape[1]):
            difference = 0.0
            for k in range(1, donors.shape[1], 2):
                difference += x[donors[i, k], d] - x[donors[i, k + 1], d]
            mutants[i, d] = x[donors[i, 0], d] + scale * difference
    return mutants


@kernel
def cross(parent: Floats, mutant: Floats, rate: float, stream: Stream, trial: Floats) -> None:
    """Fill one trial: each gene is the mutant's with probability CR, and one gene always is."""
    certain = below(len(trial), stream)
    for d in range(len(trial)):
        own, other = parent[d], mutant[d]
        trial[d] = other if (uniform(stream) < rate) | (d == certain) else own


@kernel
def binomial(parents: Floats, mutants: Floats, rate: float, stream: Stream) -> Floats:
    trials = np.empty_like(mutants)
    for i in range(len(mutants)):
        cross(parents[i], mutants[i], rate, stream, trials[i])
    return trials
