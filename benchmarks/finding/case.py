"""A problem with its answer, from analysis or from bracketing, and never from our search."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import Any

import numpy as np
from scipy.optimize import brentq

from algorithms.support.arrays import Bools, Floats

PI = np.pi
Formula = Callable[..., Any]


class Case:
    """`fun` takes the variables as separate arrays. `within` is how near an answer must be."""

    def __init__(
        self, name: str, fun: Formula, bounds: Sequence[tuple[float, float]], answer: Any,
        within: float | Floats = 1e-3, smooth: bool = True, roots: bool = False, **options: Any,
    ) -> None:  # fmt: skip
        self.name, self.bounds, self.smooth, self.roots = name, bounds, smooth, roots
        self.answer = np.reshape(np.asarray(answer, float), (-1, len(bounds)))
        self.within, self.options, self._fun = within, options, fun

    def fun(self, points: Floats) -> Any:
        with np.errstate(all="ignore"):
            return self._fun(*points.T)

    def matches(self, points: Floats) -> Bools:
        """(points, answers): which is near which."""
        return (np.abs(points[:, None] - self.answer) <= self.within).all(axis=2)

    def is_right(self, points: Floats) -> bool:
        """Every answer once, and nothing else."""
        return len(points) == len(self.answer) and bool(self.matches(points).any(axis=0).all())


def zeros(g: Formula, low: float, high: float, log: bool = False) -> Floats:
    """Where a continuous function of one variable changes sign."""
    grid = (np.geomspace if log else np.linspace)(low, high, 200_000)
    values = g(grid)
    at = np.flatnonzero(values[:-1] * values[1:] < 0)
    return np.array([brentq(g, grid[i], grid[i + 1], xtol=1e-300, rtol=1e-15) for i in at])


def every(*axes: Iterable[float]) -> list[tuple[float, ...]]:
    return list(product(*axes))
