"""Points together with what they cost."""

from typing import Any

import numpy as np

from algorithms.support.arrays import Floats


class Population:
    """Points `x` (n, D) and their `cost` (n,). Lower is better; a point with no value costs inf.

    Steps share these arrays, so build a new Population rather than writing into one.
    """

    __slots__ = ("cost", "x")

    def __init__(self, x: Floats, cost: Floats) -> None:
        self.x = x
        self.cost = cost

    @classmethod
    def empty(cls, dimension: int) -> "Population":
        return cls(np.empty((0, dimension)), np.empty(0))

    def __len__(self) -> int:
        return len(self.cost)

    def __getitem__(self, rows: Any) -> "Population":
        """The members at a slice, a mask or a list of indices."""
        return Population(self.x[rows], self.cost[rows])

    def __add__(self, other: "Population") -> "Population":
        """Both together."""
        return Population(
            np.concatenate((self.x, other.x)), np.concatenate((self.cost, other.cost))
        )

    def best_first(self) -> "Population":
        return self[np.argsort(self.cost, kind="stable")]

    def valid(self) -> "Population":
        """The members that have a value."""
        return self[self.cost < np.inf]

    def __repr__(self) -> str:
        return f"<Population of {len(self)} in {self.x.shape[1]}D>"
