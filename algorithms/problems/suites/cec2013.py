"""The CEC 2013 niching suite (Li, Engelbrecht and Epitropakis 2013). All twenty are maximised."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from algorithms.problems import classics
from algorithms.problems.benchmark import Benchmark, grid
from algorithms.problems.constants import table
from algorithms.problems.functions.composition import Composition
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

SOURCE = "Li, Engelbrecht and Epitropakis (2013), technical report, RMIT University"

COMPOSITIONS = {  # components, σ, λ
    1: ("GGWWSS", (1,) * 6, (1, 1, 8, 8, 1 / 5, 1 / 5)),
    2: ("RRWWGGSS", (1,) * 8, (1, 1, 10, 10, 1 / 10, 1 / 10, 1 / 7, 1 / 7)),
    3: ("EEWWGG", (1, 1, 2, 2, 2, 2), (1 / 4, 1 / 10, 2, 1, 2, 5)),
    4: ("RREEWWGG", (1, 1, 1, 1, 1, 2, 2, 2), (4, 1, 4, 1, 1 / 10, 1 / 5, 1 / 10, 1 / 40)),
}


def composition(number: int, dimension: int) -> tuple[Composition, Floats]:
    """CF1 to CF4 in 2, 3, 5, 10 or 20 dimensions, and its optima."""
    kinds, widths, stretches = COMPOSITIONS[number]
    centres = table("optima")[: len(kinds), :dimension]
    rotations = None
    if number >= 3:
        blocks = table(f"CF{number}_M_D{dimension}")[: len(kinds) * dimension]
        rotations = blocks.reshape(len(kinds), dimension, dimension)
    return Composition(kinds, centres, widths, stretches, rotations), centres


@kernel
def modified_rastrigin(x: Floats) -> Floats:
    values = np.empty(len(x))
    for i in range(len(x)):
        waves = math.cos(6 * math.pi * x[i, 0]) + math.cos(8 * math.pi * x[i, 1])
        values[i] = -20 - 9 * waves
    return values


def _problem(
    title: str,
    fun: Callable[[Floats], Floats],
    bounds: Sequence[tuple[float, float]],
    optima: ArrayLike,
    value: float,
    radius: float,
    budget: int,
    name: str,
) -> Benchmark:
    return Benchmark(
        name, title, fun, bounds, maximize=True, optima=optima, optimum_value=value,
        budget=budget, source=SOURCE, rule="radius", radius=radius,
    )  # fmt: skip


def _composed(number: int, dimension: int, name: str) -> Benchmark:
    fun, optima = composition(number, dimension)
    budget = 200_000 if dimension == 2 else 400_000
    return _problem(f"CF{number}", fun, [(-5, 5)] * dimension, optima, 0.0, 0.01, budget, name)


# fmt: off
_SIMPLE: tuple[tuple[Any, ...], ...] = (  # title, function, bounds, optima, value, radius, budget
    (*classics.FIVE_PEAK_TRAP, 0.01, 50_000),
    (*classics.EQUAL_MAXIMA, 0.01, 50_000),
    (*classics.UNEVEN_DECREASING_MAXIMA.scored_against(1.0), 0.01, 50_000),
    (*classics.HIMMELBLAU.upside_down(200), 0.01, 50_000),
    (*classics.CAMEL_BACK.upside_down().scored_against(1.031628453489877), 0.5, 50_000),
    (*classics.shubert(2).upside_down().scored_against(186.7309088310239), 0.5, 200_000),
    (*classics.vincent(2), 0.2, 200_000),
    (*classics.shubert(3).upside_down().scored_against(2709.093505572820), 0.5, 400_000),
    (*classics.vincent(3), 0.2, 400_000),
    ("Modified Rastrigin", modified_rastrigin, [(0, 1)] * 2,
     grid((1 / 6, 3 / 6, 5 / 6), (1 / 8, 3 / 8, 5 / 8, 7 / 8)), -2.0, 0.01, 200_000),
)
# fmt: on

COMPOSED = {  # F11 to F20: composition, dimension
    11: (1, 2), 12: (2, 2), 13: (3, 2), 14: (3, 3), 15: (4, 3),
    16: (3, 5), 17: (4, 5), 18: (3, 10), 19: (4, 10), 20: (4, 20),
}  # fmt: skip

PROBLEMS = {
    **{f"cec2013/F{n}": partial(_problem, *row) for n, row in enumerate(_SIMPLE, start=1)},
    **{f"cec2013/F{n}": partial(_composed, *row) for n, row in COMPOSED.items()},
}
