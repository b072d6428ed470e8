"""The little of `scipy.spatial` that the operators and the lessons use, for where SciPy is not."""

import sys
from importlib.util import find_spec
from types import ModuleType

import numpy as np
from numpy.typing import ArrayLike

from algorithms.support.arrays import Floats, Ints

_PAIRS = 250_000  # distances held at a time


def cdist(a: ArrayLike, b: ArrayLike, metric: str = "euclidean") -> Floats:
    if metric not in ("euclidean", "sqeuclidean"):
        raise ValueError(f"In a browser, metric is 'euclidean' or 'sqeuclidean', not {metric!r}.")
    these, those = np.asarray(a, float), np.asarray(b, float)
    if these.ndim != 2 or those.ndim != 2 or these.shape[1] != those.shape[1]:
        raise ValueError(f"The shapes must be (m, D) and (n, D): {these.shape}, {those.shape}.")
    squares = np.zeros((len(these), len(those)))
    for column, other in zip(these.T, those.T, strict=True):
        squares += (column[:, None] - other) ** 2
    return np.sqrt(squares) if metric == "euclidean" else squares


def pdist(x: ArrayLike, metric: str = "euclidean") -> Floats:
    distances = cdist(x, x, metric)
    return distances[np.triu_indices(len(distances), 1)]


def squareform(distances: ArrayLike) -> Floats:
    given = np.asarray(distances, float)
    if given.ndim == 2:
        return given[np.triu_indices(len(given), 1)]
    square = np.zeros((round((1 + (1 + 8 * len(given)) ** 0.5) / 2),) * 2)
    square[np.triu_indices(len(square), 1)] = given
    return square + square.T


class KDTree:
    """No tree: it tries all pairs, a block at a time."""

    def __init__(self, data: ArrayLike) -> None:
        self.data = np.asarray(data, float)

    def query(self, x: ArrayLike, k: int = 1) -> tuple[Floats, Ints]:
        points = np.atleast_2d(np.asarray(x, float))
        lengths, rows = np.empty((len(points), k)), np.empty((len(points), k), np.int64)
        stride = _PAIRS // len(self.data) + 1
        for start in range(0, len(points), stride):
            squares = cdist(points[start : start + stride], self.data, "sqeuclidean")
            block, each = slice(start, start + stride), np.arange(len(squares))
            for rank in range(k):
                nearest = rows[block, rank] = squares.argmin(axis=1)
                lengths[block, rank] = np.sqrt(squares[each, nearest])
                squares[each, nearest] = np.inf
        shape = np.shape(x)[:-1] + ((k,) if k > 1 else ())
        return lengths.reshape(shape), rows.reshape(shape)


def provide() -> None:
    """Let `import scipy.spatial` find these, unless SciPy is there."""
    if sys.modules.get("scipy") or find_spec("scipy"):
        return
    scipy, spatial = ModuleType("scipy"), ModuleType("scipy.spatial")
    distance = ModuleType("scipy.spatial.distance")
    vars(scipy).update(spatial=spatial, __path__=[])
    vars(spatial).update(distance=distance, KDTree=KDTree, cKDTree=KDTree, __path__=[])
    vars(distance).update(cdist=cdist, pdist=pdist, squareform=squareform)
    sys.modules.update({module.__name__: module for module in (scipy, spatial, distance)})
