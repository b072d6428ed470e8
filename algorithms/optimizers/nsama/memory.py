"""F and CR are drawn around values that worked lately (section 3.4)."""

import numpy as np

from algorithms.operators.random_stream import Stream, below, cauchy, normal
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel


class Memory:
    """M_F and M_CR, and the position k that is written next."""

    def __init__(self, size: int) -> None:
        self.scale = np.full(size, 0.5)
        self.crossover = np.full(size, 0.5)
        self.position = 0

    def draw(self, count: int, stream: Stream) -> tuple[Floats, Floats]:
        """An F and a CR for each of `count` trials."""
        return _draw(self.scale, self.crossover, count, stream)

    def learn(self, scale: Floats, crossover: Floats, gain: Floats) -> None:
        """Remember a generation's F and CR, weighted by what each trial gained on its rival."""
        means = _weighted_means(scale, crossover, gain)
        if means[0] > 0:  # NaN if no trial won
            self.scale[self.position], self.crossover[self.position] = means  # equation 9
            self.position = (self.position + 1) % len(self.scale)


@kernel
def _draw(scales: Floats, crossovers: Floats, count: int, stream: Stream) -> tuple[Floats, Floats]:
    """Equation 8, kept to 0 < F ≤ 1 and 0 ≤ CR ≤ 1."""
    scale, crossover = np.zeros(count), np.empty(count)
    for p in range(count):
        entry = below(len(scales), stream)
        while scale[p] <= 0:
            scale[p] = min(scales[entry] + 0.1 * cauchy(stream), 1.0)
        crossover[p] = min(max(crossovers[entry] + 0.1 * normal(stream), 0.0), 1.0)
    return scale, crossover


@kernel
def _weighted_means(scale: Floats, crossover: Floats, gain: Floats) -> tuple[float, float]:
    """Equations 10 and 11: the Lehmer mean of F and the arithmetic mean of CR."""
    squares = scales = crossovers = total = 0.0
    for p in range(len(gain)):
        if gain[p] < np.inf:  # beating a point with no value says nothing of F and CR
            squares += gain[p] * scale[p] ** 2
            scales += gain[p] * scale[p]
            crossovers += gain[p] * crossover[p]
            total += gain[p]
    return squares / scales, crossovers / total
