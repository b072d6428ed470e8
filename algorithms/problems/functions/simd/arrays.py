"""The operations of `vectors` in numpy. Here an Octet may be of any length: a whole batch."""

from typing import Any, TypeAlias

import numpy as np
from numpy import exp, fabs, log, rint, sqrt

from algorithms.support.arrays import Floats

__all__ = [
    "WIDTH", "Octet", "exp", "fabs", "half_turn", "if_less", "load", "log", "rint", "splat",
    "sqrt", "store", "versine",
]  # fmt: skip

WIDTH = 8

Octet: TypeAlias = Any


def splat(number: float) -> Octet:
    return float(number)


def load(array: Floats, row: int) -> Octet:
    return array[row].copy()


def store(array: Floats, row: int, value: Octet) -> None:
    array[row] = value


def if_less(a: Octet, b: Octet, then: Octet, otherwise: Octet) -> Octet:
    return np.where(a < b, then, otherwise)


def half_turn(t: Octet) -> tuple[Octet, Octet]:
    angle = np.pi * (t - rint(t))
    return np.sin(angle), np.cos(angle)


def versine(turns: Octet) -> Octet:
    return 2 * np.sin(np.pi * (turns - rint(turns))) ** 2
