"""The organisers' tables of random numbers, made again from their seeds."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

from algorithms.support.arrays import Floats

LENGTH = 10_000
DECIMALS = 10  # as the tables are printed
TAIL = 3.6541528853610088  # where the ziggurat's tail begins
LAYERS = 256


class Stream:
    """Numbers that are handed out in order."""

    def __init__(self, numbers: Floats) -> None:
        self._numbers = numbers
        self._cursor = 0

    def draw(self, count: int) -> Floats:
        self._cursor += count
        return self._numbers[self._cursor - count : self._cursor]

    def one(self) -> float:
        return float(self.draw(1)[0])


def streams(index: int) -> tuple[Stream, Stream]:
    """The uniform and normal streams of the index-th instance: the tables, in its own order."""
    return Stream(uniforms()[_order(index)]), Stream(normals()[_order(index)])


@cache
def _order(index: int) -> NDArray[np.int16]:
    state = RandomState(2)
    for _ in range(index):
        state.random_sample(LENGTH)
    return np.argsort(state.random_sample(LENGTH)).astype(np.int16)


@cache
def uniforms() -> Floats:
    return RandomState(5489).random_sample(LENGTH).round(DECIMALS)


@cache
def normals() -> Floats:
    """The ziggurat of Marsaglia and Tsang (2000), on the Mersenne Twister's 32-bit words."""
    words = iter(np.frombuffer(RandomState(1).bytes(4 * 3 * LENGTH), "<u4").tolist())
    edges = _edges()
    return np.array([_normal(words, edges) for _ in range(LENGTH)]).round(DECIMALS)


def _bell(t: float) -> float:
    return math.exp(-t * t / 2)


def _edges() -> list[float]:
    """The right edge of each layer, from the top down. All layers have the same area."""
    area = TAIL * _bell(TAIL) + math.sqrt(math.pi / 2) * math.erfc(TAIL / math.sqrt(2))
    edges = [area / _bell(TAIL), TAIL]
    while len(edges) < LAYERS:
        edges.append(math.sqrt(-2 * math.log(area / edges[-1] + _bell(edges[-1]))))
    return [0.0, *reversed(edges)]


def _uniform(words: Iterator[int]) -> float:
    return (((next(words) >> 5) << 26) + (next(words) >> 6)) * 2.0**-53


def _normal(words: Iterator[int], edges: list[float]) -> float:
    while True:
        a, b = next(words), next(words)
        layer = (b >> 24) + 1
        t = ((((a >> 3) << 24) + b % 2**24) * 2.0**-52 - 1) * edges[layer]
        if abs(t) <= edges[layer - 1]:
            return t
        if layer == LAYERS:
            return math.copysign(_from_tail(words), t)
        floor, ceiling = _bell(edges[layer]), _bell(edges[layer - 1])
        if floor + _uniform(words) * (ceiling - floor) < _bell(t):
            return t


def _from_tail(words: Iterator[int]) -> float:
    while True:
        step = math.log(_uniform(words)) / TAIL
        if -2 * math.log(_uniform(words)) > step * step:
            return TAIL - step
