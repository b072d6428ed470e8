"""Mutation and crossover (Algorithm 4, lines 3 to 22), and the variants of Section 4.2.1."""

from collections.abc import Callable

import numpy as np

from algorithms.operators.boundary import reflected
from algorithms.operators.random_stream import Stream, below, uniform
from algorithms.operators.variation import draw_distinct
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

RAND_1, RAND_2, BEST_1, BEST_2, BETTER_HALF, BEST_THREE = range(6)

# Given the stage, the mutations to choose from, each entry as likely as any other.
Strategy = Callable[[int], tuple[int, ...]]


def stage_at(progress: float) -> int:
    """Lines 7 and 14: which third of its generations a species is in."""
    return 1 if progress <= 0.33 else 2 if progress <= 0.67 else 3


def by_stage(stage: int) -> tuple[int, ...]:
    """Lines 7 to 20: explore, then follow the best, then follow it closely."""
    return ((RAND_1, RAND_1, RAND_1, RAND_2), (BETTER_HALF,), (BEST_THREE,))[stage - 1]


@kernel
def choose_donors(count: int, size: int, mutations: Ints, stream: Stream) -> Ints:
    """Five rows for each of `count` members, in species of `size` that are sorted best first.

    They are the base and the ends of two differences. An unused difference is base − base.
    """
    donors = np.empty((count, 5), np.int64)
    for i in range(count):
        best, row = i - i % size, donors[i]
        mutation = mutations[below(len(mutations), stream)]
        used = 5 if mutation in (RAND_2, BEST_2) else 3
        row[0] = best
        if mutation in (RAND_1, RAND_2):  # lines 9 and 11
            draw_distinct(row[:used], best, best + size, i, stream)
        elif mutation == BETTER_HALF:  # lines 15 and 16
            draw_distinct(row[1:used], best, best + size // 2, -1, stream)
        elif mutation == BEST_THREE:  # line 18
            row[1], row[2] = best + 1, best + 2
        else:
            draw_distinct(row[1:used], best, best + size, i, stream)
        if used == 3:
            row[3] = row[4] = row[0]
    return donors


@kernel
def breed(
    x: Floats, donors: Ints, f1: Floats, f2: Floats, cr: Floats, low: Floats, high: Floats,
    stream: Stream,
) -> Floats:  # fmt: skip
    """A trial for each member. F1, F2 and CR have a row for each species and a column per gene."""
    trials = np.empty_like(x)
    size = len(x) // len(cr)
    for i in range(len(x)):
        s, r = i // size, donors[i]
        certain = below(x.shape[1], stream)
        for d in range(x.shape[1]):
            first, second = x[r[1], d] - x[r[2], d], x[r[3], d] - x[r[4], d]
            mutant = x[r[0], d] + f1[s, d] * first + f2[s, d] * second
            crossed = (uniform(stream) < cr[s, d]) | (d == certain)  # line 21
            trials[i, d] = reflected(mutant if crossed else x[i, d], low[d], high[d])  # line 22
    return trials
