"""Random numbers inside kernels.

Handing a numpy Generator to a kernel costs as much as breeding a whole generation. So a run draws
one seed from its Generator, and its kernels continue from there with SplitMix64 (Steele, Lea and
Flood 2014).
"""

import math

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from algorithms.support.compiled import kernel

Stream = NDArray[np.uint64]

_STRIDE = 0x9E3779B97F4A7C15  # what each number adds to the state


def new_stream(rng: Generator) -> Stream:
    return rng.integers(2**64, size=1, dtype=np.uint64)


def resumed(state: int, skip: int = 0) -> Stream:
    """A stream that repeats a run's, from `skip` numbers after it was in that state."""
    return np.array([(state + skip * _STRIDE) % 2**64], np.uint64)


@kernel
def uniform(stream: Stream) -> float:
    """A number in [0, 1)."""
    stream[0] += np.uint64(_STRIDE)
    bits = stream[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits ^= bits >> np.uint64(31)
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@kernel
def below(count: int, stream: Stream) -> int:
    """One of 0 … count − 1."""
    return int(uniform(stream) * count)


@kernel
def normal(stream: Stream) -> float:
    """A standard normal number, by Box and Muller's method."""
    return math.sqrt(-2 * math.log(1 - uniform(stream))) * math.cos(2 * math.pi * uniform(stream))


@kernel
def cauchy(stream: Stream) -> float:
    """A standard Cauchy number."""
    return math.tan(math.pi * (uniform(stream) - 0.5))


@kernel
def shuffled(count: int, stream: Stream) -> NDArray[np.int64]:
    """0 … count − 1 in random order."""
    order = np.arange(count)
    for i in range(count - 1, 0, -1):
        j = below(i + 1, stream)
        order[i], order[j] = order[j], order[i]
    return order
