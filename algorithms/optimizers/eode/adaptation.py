"""F1, F2 and CR, one of each for every species and dimension (Algorithms 5 and 6)."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from algorithms.support.arrays import Floats

POWER = 1.5


class Controls(NamedTuple):
    f1: Floats  # (species, D)
    f2: Floats
    cr: Floats


class Successes:
    """The sets of successful F1, F2 and CR of each species, as the sums that their means need."""

    def __init__(self, species: int, dimension: int) -> None:
        self.count = np.zeros((species, 1))  # |S|
        self._gain = np.zeros((species, 1))
        self._sums = np.zeros((4, species, dimension))

    def add(self, used: Controls, gains: Floats) -> None:
        """Algorithm 4, line 26. `gains` (species, size) is each trial's Δf, or 0 if it lost."""
        gain = gains.sum(axis=1, keepdims=True)
        self.count += (gains > 0).sum(axis=1, keepdims=True)
        self._gain += gain
        self._sums += gain * np.array((used.f1**POWER, used.cr**POWER, used.f2**2, used.f2))

    def means(self) -> Controls:
        """Weighted by Δf (Equation 10); 0 for a species that has had no success."""
        f1, cr, f2_squared, f2 = self._sums / np.where(self._gain > 0, self._gain, 1)
        count = np.maximum(self.count, 1)
        return Controls(
            (f1 / count) ** (1 / POWER),  # Equation 8, whose 1/|S| shrinks it with every success
            f2_squared / np.where(f2 > 0, f2, 1),  # Equation 9
            (cr / count) ** (1 / POWER),
        )


def adapt(
    old: Controls, successes: Successes, extent: Floats, spent: float, rng: Generator
) -> Controls:
    """The controls for the next generation.

    `extent` (species, D) is the size of each species' box as a share of the domain's, and `spent`
    is the share of the budget that is gone.
    """
    mean = successes.means()
    # Line 1 of both. A species with no success has no mean to move towards.
    pull = rng.random((3, len(extent), 1)) * (successes.count > 0)
    wf1, wf2, wcr = 1 - 0.2 * pull[0], 1 - 0.2 * pull[1], 1 - 0.1 * pull[2]
    shared = 0.25 * extent + 0.5 * (1 - spent)
    f1, f2 = 0.25 * old.f1 + shared, 0.25 * old.f2 + shared  # Algorithm 5, line 3
    return Controls(
        wf1 * f1 + (1 - wf1) * mean.f1,  # line 4
        wf2 * f2 + (1 - wf2) * mean.f2,
        wcr * old.cr + (1 - wcr) * mean.cr,  # Algorithm 6, line 3
    )
