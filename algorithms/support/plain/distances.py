"""Scans over points. They add in the kernels' order, so that ties fall the same way."""

import numpy as np

from algorithms.support.arrays import Floats, Ints


def squared_distance(a: Floats, b: Floats) -> float:
    total = 0.0
    for gap in (a - b).tolist():
        total += gap * gap
    return np.float64(total)  # which may be divided by, even if it is 0


def by_column(x: Floats) -> Floats:
    return x.T.copy()


def squared_distances(point: Floats, columns: Floats, out: Floats) -> None:
    gaps = columns[: len(point), : len(out)] - point[:, None]
    gaps *= gaps
    np.add.reduce(gaps, axis=0, out=out)


def smallest(distances: Floats) -> int:
    return int(distances.view(np.int64).argmin())


def least(values: Floats, chosen: Ints) -> None:
    order = values.argsort(kind="stable")[: len(chosen)]
    chosen[: len(order)] = order


def neighbours_ranked(x: Floats, ranks: Ints) -> Ints:
    columns, distances, found = by_column(x), np.empty(len(x)), np.empty_like(ranks)
    for i, point in enumerate(x):
        squared_distances(point, columns, distances)
        distances[i] = np.inf
        found[i] = distances.argsort(kind="stable")[ranks[i]]
    return found
