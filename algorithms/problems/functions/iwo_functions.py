"""The formulas that only the IWO-δ-DE paper uses (its Tables 2a and 2b), each on a batch (n, D).

Several are damaged in print. docs/papers/iwo-delta-de.md lists the repairs.
"""

import numpy as np

from algorithms.problems.benchmark import grid
from algorithms.problems.functions import classic
from algorithms.support.arrays import Floats

# The paper prints no shift. Its name, box and bias are those of CEC 2005 F9, whose shift this is.
RASTRIGIN_SHIFT = (
    1.9005, -1.5644, -0.9788, -2.2536, 2.499, -3.2853, 0.9759, -3.6661, 0.0985, -3.2465,
)  # fmt: skip
_HOLES = 16.0 * grid(range(-2, 3), range(-2, 3))[:, ::-1]


def two_peak_trap(x: Floats) -> Floats:
    return np.interp(x[:, 0], (0, 15, 20), (160, 0, 200))


def central_two_peak_trap(x: Floats) -> Floats:
    return np.interp(x[:, 0], (0, 10, 15, 20), (0, 160, 0, 200))


def decreasing_maxima(x: Floats) -> Floats:
    envelope = np.exp(-2 * np.log(2) * ((x[:, 0] - 0.1) / 0.8) ** 2)
    return np.asarray(envelope * classic.even_maxima(x))


def camel_back(x: Floats) -> Floats:
    return -4 * classic.camel(x)


def foxholes(points: Floats) -> Floats:
    across, up = (points[:, :1] - _HOLES[:, 0]) ** 2, (points[:, 1:] - _HOLES[:, 1]) ** 2
    holes = 1 / (np.arange(1, 26) + across * across * across + up * up * up)
    return np.asarray(500 - 1 / (0.002 + holes.sum(axis=1)))


def waves(points: Floats) -> Floats:
    x, y = points.T
    ripple = np.cos(3 * x - y**2 * (2 + x)) * np.sin(2.5 * np.pi * x)
    return np.asarray((0.3 * x) ** 3 + 3.5 * x * y**3 - 4.7 * ripple)


def shifted_rastrigin(x: Floats) -> Floats:
    z = x - RASTRIGIN_SHIFT
    return np.asarray((z**2 - 10 * np.cos(2 * np.pi * z) + 10).sum(axis=1) - 330)


def michalewicz(x: Floats) -> Floats:
    return np.asarray((np.sin(x) * np.sin(x**2 * (1, 2) / np.pi) ** 20).sum(axis=1))


def ursem_1(points: Floats) -> Floats:
    x, y = points.T
    return np.asarray(np.sin(2 * x - np.pi / 2) + 3 * np.cos(y) + x / 2)


def ursem_3(points: Floats) -> Floats:
    x, y = np.abs(points).T
    hills = (3 - x) * np.cos(2.2 * np.pi * x) + (2 - x) * np.cos(np.pi * y**2 / 2)
    return np.asarray((2 - y) / 4 * hills)


def ursem_4(points: Floats) -> Floats:
    x, y = points.T
    return np.asarray(3 * np.cos(np.pi * x / 2) * (2 - np.hypot(x, y)) / 4)


def keane_bump(x: Floats) -> Floats:
    """A point that breaks a constraint gets 0: the paper does not give its penalty."""
    dimension = x.shape[1]
    squares = np.cos(x) ** 2
    height = np.abs((squares**2).sum(axis=1) - 2 * squares.prod(axis=1))
    length = np.sqrt((np.arange(1, dimension + 1) * x**2).sum(axis=1))
    # The best point is on the first constraint, so rounding must not shut it out.
    feasible = (x.prod(axis=1) >= 0.75 - 1e-14) & (x.sum(axis=1) <= 7.5 * dimension)
    return np.asarray(np.divide(height, length, out=np.zeros(len(x)), where=feasible))


def dielectric(points: Floats) -> Floats:
    """Equations 9 and 10: how far a laminate's permittivity is from 1.5."""
    concentration, permittivity = points.T
    effective = permittivity / (concentration + permittivity * (1 - concentration))
    return np.asarray(np.abs(effective - 1.5))
