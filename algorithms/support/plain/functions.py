"""Test functions on a whole batch. A landscape's picture takes 160,000 points."""

import numpy as np

from algorithms.support.arrays import Floats

_POWERS = np.arange(21.0)
_FEW = 64  # points, for which numpy's cost is that of its calls


def himmelblau(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def camel(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return (4 - 2.1 * x**2 + (x**2) ** 2 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2


def branin(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    valley = y - 5.1 * x**2 / (4 * np.pi**2) + 5 * x / np.pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(x) + 10


def shubert(x: Floats) -> Floats:
    factors = np.zeros_like(x)
    for j in range(1, 6):
        factors += j * np.cos((j + 1) * x + j)
    return np.asarray(factors.prod(axis=1))


def vincent(x: Floats) -> Floats:
    return np.asarray((np.sin(10 * np.log(x)) / x.shape[1]).sum(axis=1))


def modified_rastrigin(x: Floats) -> Floats:
    return np.asarray(-20 - 9 * (np.cos(6 * np.pi * x[:, 0]) + np.cos(8 * np.pi * x[:, 1])))


def weierstrass(z: Floats) -> Floats:
    """Σ 0.5ᵏ·2 sin² π3ᵏz. For many points, cubing cos + i·sin is cheaper than 21 sines."""
    z = z - np.rint(z)
    if len(z) <= _FEW:
        turns = z[:, None] * 3**_POWERS
        return np.asarray(np.sin(np.pi * (turns - np.rint(turns))) ** 2 @ (2 * 0.5**_POWERS))
    arrow, total = np.exp(1j * np.pi * z), np.zeros(len(z))
    for power in range(len(_POWERS)):
        total += 2 * 0.5**power * arrow.imag**2
        arrow *= arrow * arrow
    return total
