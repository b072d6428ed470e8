"""SplitMix64, with the very numbers of `operators.random_stream`."""

import numpy as np
from numpy.typing import NDArray

from algorithms.support.arrays import Floats

_STRIDE, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
_WORD = 2**64 - 1


def uniform(stream: NDArray[np.uint64]) -> float:
    """In Python's own integers, which are faster than numpy's scalars and do not warn."""
    stream[0] = bits = (int(stream.item(0)) + _STRIDE) & _WORD
    bits = ((bits ^ (bits >> 30)) * _FIRST) & _WORD
    bits = ((bits ^ (bits >> 27)) * _SECOND) & _WORD
    return ((bits ^ (bits >> 31)) >> 11) * 2.0**-53


def binomial(parents: Floats, mutants: Floats, rate: float, stream: NDArray[np.uint64]) -> Floats:
    count, dimension = mutants.shape
    luck = _uniforms(count * (dimension + 1), stream).reshape(count, dimension + 1)
    certain = np.floor(luck[:, :1] * dimension) == np.arange(dimension)
    return np.where((luck[:, 1:] < rate) | certain, mutants, parents[:count])


def _uniforms(count: int, stream: NDArray[np.uint64]) -> Floats:
    """The state only counts, so the next numbers can all be made at once."""
    bits = stream + np.arange(1, count + 1, dtype=np.uint64) * np.uint64(_STRIDE)
    stream[0] = (int(stream.item(0)) + count * _STRIDE) & _WORD
    bits = (bits ^ (bits >> 30)) * np.uint64(_FIRST)
    bits = (bits ^ (bits >> 27)) * np.uint64(_SECOND)
    return np.asarray((bits ^ (bits >> 31)) >> 11, np.float64) * 2.0**-53
