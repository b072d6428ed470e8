"""A problem from the literature."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.problem import Problem
from algorithms.support.arrays import Floats, read_only


class Benchmark(Problem):
    """A batch kernel, with the optima, budget and scoring that its source gives."""

    def __init__(
        self,
        name: str,
        title: str,
        fun: Callable[[Floats], Floats],
        bounds: Sequence[tuple[float, float]],
        *,
        maximize: bool,
        optima: ArrayLike | None,
        optimum_value: float,
        budget: int,
        source: str,
        rule: str,
        accuracy: float = 1e-4,
        radius: float | None = None,
        local_optima: ArrayLike | None = None,
    ) -> None:
        super().__init__(
            fun, bounds, maximize, vectorized=True,
            name=name, budget=budget, optima=optima, optimum_value=optimum_value,
        )  # fmt: skip
        self.title = title
        self.source = source
        self.rule = rule
        self.accuracy = accuracy
        self.radius = radius
        if local_optima is not None:
            self.local_optima = read_only(self.as_points(local_optima))

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        values: Floats = self.fun(points)  # our own kernels need no guard
        return values


def grid(*axes: Sequence[float]) -> Floats:
    """Every combination of one coordinate from each axis."""
    return np.array(list(product(*axes)))


def negated(fun: Callable[[Floats], Floats], top: float = 0.0) -> Callable[[Floats], Floats]:
    """top − fun: the same landscape upside down."""
    return lambda x: top - fun(x)
