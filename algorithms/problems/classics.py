"""The problems that several suites share. A suite adds its budget and its way of scoring."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from numpy.typing import ArrayLike

from algorithms.problems.benchmark import negated
from algorithms.problems.functions import classic
from algorithms.support.arrays import Floats


class Classic(NamedTuple):
    title: str
    fun: Callable[[Floats], Floats]
    bounds: Sequence[tuple[float, float]]
    optima: ArrayLike
    value: float

    def upside_down(self, top: float = 0.0) -> "Classic":
        """top − fun, for a suite that seeks the other extreme."""
        return self._replace(fun=negated(self.fun, top), value=top - self.value)

    def scored_against(self, value: float) -> "Classic":
        """For a suite that prints a rounded value, and counts optima by it."""
        return self._replace(value=value)


# Maximised.
FIVE_PEAK_TRAP = Classic("Five-uneven-peak trap", classic.five_peak_trap, [(0, 30)], [0, 30], 200.0)
EQUAL_MAXIMA = Classic("Equal maxima", classic.even_maxima, [(0, 1)], classic.EVEN_PEAKS, 1.0)
UNEVEN_DECREASING_MAXIMA = Classic(
    "Uneven decreasing maxima", classic.uneven_decreasing_maxima, [(0, 1)],
    [classic.UNEVEN_DECREASING_PEAK], 0.9999998284544724,
)  # fmt: skip


def vincent(dimension: int) -> Classic:
    bounds = [(0.25, 10.0)] * dimension
    return Classic("Vincent", classic.vincent, bounds, classic.vincent_maxima(dimension), 1.0)


# Minimised.
HIMMELBLAU = Classic(
    "Himmelblau", classic.himmelblau, [(-6, 6)] * 2, classic.HIMMELBLAU_MINIMA, 0.0
)
CAMEL_BACK = Classic(
    "Six-hump camel back", classic.camel, classic.CAMEL_BOUNDS,
    classic.CAMEL_MINIMA, classic.CAMEL_MINIMUM,
)  # fmt: skip
BRANIN = Classic(
    "Branin", classic.branin, classic.BRANIN_BOUNDS, classic.BRANIN_MINIMA, classic.BRANIN_MINIMUM
)


def shubert(dimension: int) -> Classic:
    optima, value = classic.shubert_minima(dimension), classic.shubert_minimum(dimension)
    return Classic("Shubert", classic.shubert, [(-10, 10)] * dimension, optima, value)
