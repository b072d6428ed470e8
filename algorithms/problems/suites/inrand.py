"""The eight problems of the DE/inrand paper: all in two dimensions, and minimised.

The paper only cites them. They are inferred from the literature, and reproduce its tables.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from algorithms.problems import classics
from algorithms.problems.benchmark import Benchmark, grid, negated
from algorithms.problems.functions import classic
from algorithms.support.arrays import Floats

SOURCE = "Epitropakis, Plagianakos and Vrahatis (2012), IEEE Congress on Evolutionary Computation"


def modified_rastrigin(x: Floats) -> Floats:
    """Not the CEC 2013 function of this name."""
    values: Floats = 20 + (x**2 + 10 * np.cos(2 * np.pi * x)).sum(axis=1)
    return values


def _problem(
    title: str,
    fun: Callable[[Floats], Floats],
    bounds: Sequence[tuple[float, float]],
    optima: ArrayLike,
    value: float,
    name: str,
) -> Benchmark:
    return Benchmark(
        name, title, fun, bounds, maximize=False, optima=optima, optimum_value=value,
        budget=100_000, source=SOURCE, rule="nearest",
    )  # fmt: skip


_NEAR_HALF = (-0.49747963339511, 0.49747963339511)

# fmt: off
_TABLE: tuple[tuple[Any, ...], ...] = (  # title, function, bounds, optima, their value
    classics.BRANIN,
    classics.HIMMELBLAU,
    classics.shubert(2),
    classics.CAMEL_BACK,
    classics.vincent(2).upside_down(),
    ("Deb 1", negated(classic.even_maxima), [(0, 1)] * 2, grid(*[classic.EVEN_PEAKS] * 2), -1.0),
    ("Deb 3", negated(classic.uneven_maxima), [(0, 1)] * 2,
     grid(*[classic.UNEVEN_PEAKS] * 2), -1.0),
    ("Modified Rastrigin", modified_rastrigin, [(-5.12, 5.12)] * 2,
     grid(_NEAR_HALF, _NEAR_HALF), 0.49747968580169166),
)
# fmt: on

PROBLEMS = {f"inrand/f{n}": partial(_problem, *row) for n, row in enumerate(_TABLE, start=1)}
