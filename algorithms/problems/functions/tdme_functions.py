"""The functions of TDME's categories B and C and of its Table 6. All are minimised."""

import math

import numpy as np

from algorithms.problems.functions.simd import (
    WIDTH,
    Octet,
    half_turn,
    load,
    splat,
    sqrt,
    store,
    versine,
)
from algorithms.support.arrays import Floats
from algorithms.support.compiled import COMPILED, kernel

GRIEWANK, ROSENBROCK, SCHWEFEL = range(3)
SCHWEFEL_DEPTH = 418.9828872724338  # with fewer digits, category C cannot be solved to 1e-5
TURN = 2 * math.pi


def scalable(kind: int, shift: float, reflected: bool, x: Floats) -> Floats:
    """g(x), one of the three functions at x − shift; or, if `reflected`, b(x)·g(x)·g(−x).

    The bias b is 2 where every coordinate is positive, and 1 elsewhere.
    """
    if COMPILED:
        return _scalable(kind, shift, reflected, x)
    values: Floats = _formula(kind, x.T - shift)
    if reflected:
        values = values * _formula(kind, -x.T - shift) * (1 + (x > 0).all(axis=1))
    return values


@kernel
def _scalable(kind: int, shift: float, reflected: bool, x: Floats) -> Floats:
    count, dimension = x.shape
    values = np.ones(count)
    z = np.empty((dimension, WIDTH))
    for start in range(0, count, WIDTH):
        for side in range(2 if reflected else 1):
            for slot in range(WIDTH):  # a short batch repeats its last point
                for d in range(dimension):
                    z[d, slot] = (1 - 2 * side) * x[min(start + slot, count - 1), d] - shift
            store(z, 0, _formula(kind, z))
            for slot in range(min(WIDTH, count - start)):
                values[start + slot] *= z[0, slot]
    for i in range(count if reflected else 0):
        positive = True
        for d in range(dimension):
            positive &= x[i, d] > 0
        values[i] *= 2 if positive else 1
    return values


@kernel
def _formula(kind: int, z: Floats) -> Octet:
    """One function at the eight points in the columns of z."""
    total = splat(0.0)
    if kind == GRIEWANK:
        product = splat(1.0)
        for d in range(len(z)):
            total += load(z, d) * load(z, d) * (1 / 4000)
            product *= 1 - versine(load(z, d) * (1 / (TURN * math.sqrt(d + 1))))
        total += 1 - product
    elif kind == ROSENBROCK:
        for d in range(len(z) - 1):
            a, b = load(z, d), load(z, d + 1)
            total += 100 * (b - a * a) * (b - a * a) + (a - 1) * (a - 1)
    else:
        for d in range(len(z)):
            a = load(z, d)
            sine, cosine = half_turn(sqrt(sqrt(a * a)) * (1 / TURN))  # of half the angle √|a|
            total += SCHWEFEL_DEPTH - a * 2 * sine * cosine
    return total


def ackley(z: Floats) -> Floats:
    bowl = np.exp(-0.2 * np.sqrt((z * z).sum(axis=1) / z.shape[1]))
    ripples = np.exp(np.cos(TURN * z).sum(axis=1) / z.shape[1])
    values: Floats = 20 * (1 - bowl) + (math.e - ripples)
    return values


def rastrigin(z: Floats) -> Floats:
    values: Floats = (z * z + 10 * (1 - np.cos(TURN * z))).sum(axis=1)
    return values


def largest_coordinate(x: Floats) -> Floats:
    """Schwefel's problem 2.21."""
    values: Floats = np.abs(x).max(axis=1)
    return values


_RATES = np.array([1957, 1947, 1735, 1600, 844, 627, 456, 342, 323, 235, 246]) / 10_000
_DILUTIONS = np.array([0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16])


def kowalik(x: Floats) -> Floats:
    """The squared error of a rational model of an enzyme reaction."""
    (a, b, c, d), u = x.T[:, :, None], _DILUTIONS
    with np.errstate(divide="ignore", invalid="ignore"):  # the box holds poles
        values: Floats = ((_RATES - a * (1 + b * u) / (1 + (c + d * u) * u)) ** 2).sum(axis=1)
    return values


_WELLS = np.array([
    (4, 4, 4, 4), (1, 1, 1, 1), (8, 8, 8, 8), (6, 6, 6, 6), (3, 7, 3, 7),
    (2, 9, 2, 9), (5, 5, 3, 3), (8, 1, 8, 1), (6, 2, 6, 2), (7, 3.6, 7, 3.6),
])  # fmt: skip
_BLUNTNESS = np.array([0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5])


def shekel(wells: int, x: Floats) -> Floats:
    squares = ((x[:, None] - _WELLS[:wells]) ** 2).sum(axis=2)
    values: Floats = -(1 / (squares + _BLUNTNESS[:wells])).sum(axis=1)
    return values
