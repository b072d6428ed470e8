"""Functions that several suites share, each on a batch (n, D), with their global optima."""

import math

import numpy as np

from algorithms.problems.benchmark import grid
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel


def five_peak_trap(x: Floats) -> Floats:
    corners = (0, 2.5, 5, 7.5, 12.5, 17.5, 22.5, 27.5, 30)
    return np.interp(x[:, 0], corners, (200, 0, 160, 0, 140, 0, 160, 0, 200))


EVEN_PEAKS = (0.1, 0.3, 0.5, 0.7, 0.9)


@kernel
def even_maxima(x: Floats) -> Floats:
    """The mean of sin⁶(5πx) over the variables (Deb 1989)."""
    values = np.zeros(len(x))
    for i in range(len(x)):
        for t in x[i]:
            values[i] += math.sin(5 * math.pi * t) ** 6 / x.shape[1]
    return values


UNEVEN_PEAKS = tuple((0.15 + 0.2 * k) ** (4 / 3) for k in range(5))


def uneven_maxima(x: Floats) -> Floats:
    return even_maxima(x**0.75 - 0.05)


UNEVEN_DECREASING_PEAK = 0.07969977961179582


def uneven_decreasing_maxima(x: Floats) -> Floats:
    envelope: Floats = np.exp(-2 * math.log(2) * ((x[:, 0] - 0.08) / 0.854) ** 2)
    return envelope * uneven_maxima(x)


HIMMELBLAU_MINIMA = (
    (-3.779310253377747, -3.2831859912861696),
    (-2.805118086952745, 3.131312518250573),
    (3.0, 2.0),
    (3.5844283403304917, -1.8481265269644036),
)


@kernel
def himmelblau(points: Floats) -> Floats:
    values = np.empty(len(points))
    for i in range(len(points)):
        x, y = points[i, 0], points[i, 1]
        values[i] = (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2
    return values


CAMEL_BOUNDS = ((-1.9, 1.9), (-1.1, 1.1))
CAMEL_MINIMA = (
    (-0.08984201310031806, 0.7126564030207396),
    (0.08984201310031806, -0.7126564030207396),
)
CAMEL_MINIMUM = -1.0316284534898774


@kernel
def camel(points: Floats) -> Floats:
    """The six-hump camel back."""
    values = np.empty(len(points))
    for i in range(len(points)):
        x, y = points[i, 0], points[i, 1]
        values[i] = (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2
    return values


BRANIN_BOUNDS = ((-5, 10), (0, 15))
BRANIN_MINIMA = ((-math.pi, 12.275), (math.pi, 2.275), (3 * math.pi, 2.475))
BRANIN_MINIMUM = 5 / (4 * math.pi)


@kernel
def branin(points: Floats) -> Floats:
    values = np.empty(len(points))
    for i in range(len(points)):
        x, y = points[i, 0], points[i, 1]
        valley = y - 5.1 * x**2 / (4 * math.pi**2) + 5 * x / math.pi - 6
        values[i] = valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x) + 10
    return values


@kernel
def shubert(x: Floats) -> Floats:
    """The product over the variables of Σ j·cos((j + 1)x + j), j = 1 … 5."""
    values = np.ones(len(x))
    for i in range(len(x)):
        for t in x[i]:
            # Term by term, though a recurrence is faster: the rounding at the summits decides
            # which of them DE/nrand keeps, and only this form reproduces its paper.
            total = 0.0
            for j in range(1, 6):
                total += j * math.cos((j + 1) * t + j)
            values[i] *= total
    return values


def shubert_minima(dimension: int) -> Floats:
    """D·3^D points: one factor at its lowest, and all the others at their highest."""
    turns = (-2 * math.pi, 0, 2 * math.pi)
    lows = [-1.425128428319761 + turn for turn in turns]
    highs = [-0.8003211004719731 + turn for turn in turns]
    return np.concatenate(
        [grid(*[lows if d == low else highs for d in range(dimension)]) for low in range(dimension)]
    )


def shubert_minimum(dimension: int) -> float:
    return -12.870885497725684 * 14.508007927195033 ** (dimension - 1)


@kernel
def vincent(x: Floats) -> Floats:
    """The mean of sin(10 ln x) over the variables."""
    values = np.zeros(len(x))
    for i in range(len(x)):
        for t in x[i]:
            values[i] += math.sin(10 * math.log(t)) / x.shape[1]
    return values


def vincent_maxima(dimension: int) -> Floats:
    peaks = [math.exp((math.pi / 2 + 2 * math.pi * k) / 10) for k in range(-2, 4)]
    return grid(*[peaks] * dimension)
