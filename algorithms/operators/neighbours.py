"""Who is near whom. No function here builds a matrix of all distances."""

import numpy as np

from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

# A k-d tree beats a compiled scan only for many points in few dimensions.
TREE_PAIRS = 1_000_000
TREE_DIMENSIONS = 8


@kernel
def squared_distance(a: Floats, b: Floats) -> float:
    total = 0.0
    for d in range(len(a)):
        total += (a[d] - b[d]) ** 2
    return total


@kernel
def by_column(x: Floats) -> Floats:
    """The transpose as a new array, the layout in which a scan over points vectorises."""
    columns = np.empty((x.shape[1], len(x)))
    for i in range(len(x)):
        for d in range(x.shape[1]):
            columns[d, i] = x[i, d]
    return columns


@kernel
def squared_distances(point: Floats, columns: Floats, out: Floats) -> None:
    """Fill `out` with the squared distances from a point to the first len(out) of `columns`."""
    for j in range(len(out)):
        out[j] = 0.0
    for d in range(len(point)):
        coordinate = point[d]
        for j in range(len(out)):
            out[j] += (columns[d, j] - coordinate) ** 2


@kernel
def smallest(distances: Floats) -> int:
    """The first index of the least of some non-negative numbers."""
    bits = distances.view(np.int64)  # these sort as the floats do, and their minimum vectorises
    least = bits[0]
    for j in range(len(bits)):
        least = min(least, bits[j])
    first = len(bits)
    for j in range(len(bits)):
        first = min(first, j if bits[j] == least else len(bits))
    return first


def nearest(points: Floats, among: Floats) -> Ints:
    """For each point, the index of the nearest row of `among`, which must not be empty."""
    if len(points) > 200 and _tree_pays(len(points), among):
        return _query(points, among, 1)[:, 0]
    return _scan(points, among, np.full(len(points), len(among)), False)


def nearest_other(x: Floats) -> Ints:
    """For each member, the index of the nearest other one."""
    if _tree_pays(len(x), x):
        first, second = _query(x, x, 2).T
        others: Ints = np.where(first == np.arange(len(x)), second, first)
        return others
    return _scan(x, x, np.full(len(x), len(x)), True)


def nearest_better(x: Floats) -> Ints:
    """For members sorted best first, the index of the nearest earlier one; -1 for the first."""
    rows = np.arange(len(x))
    if not _tree_pays(len(x), x):
        return _scan(x, x, rows, False)
    near = _query(x, x, 12)
    better = near < rows[:, None]
    leaders: Ints = near[rows, better.argmax(axis=1)]
    alone = rows[~better.any(axis=1)]  # the best of their own surroundings
    leaders[alone] = _scan(x[alone], x, alone, False)
    return leaders


def _tree_pays(queries: int, among: Floats) -> bool:
    return queries * len(among) > TREE_PAIRS and among.shape[1] <= TREE_DIMENSIONS


def _query(points: Floats, among: Floats, count: int) -> Ints:
    from scipy.spatial import KDTree  # slow to import, and most runs never need it

    found = KDTree(among).query(points, k=count)[1]
    return np.asarray(found, dtype=np.int64).reshape(len(points), count)


@kernel
def _scan(points: Floats, among: Floats, limits: Ints, skip_self: bool) -> Ints:
    columns = by_column(among)
    distances = np.empty(len(among))
    found = np.full(len(points), -1)
    for i in range(len(points)):
        if limits[i] > 0:
            squared_distances(points[i], columns, distances[: limits[i]])
            if skip_self:
                distances[i] = np.inf
            found[i] = smallest(distances[: limits[i]])
    return found


@kernel
def nearest_listed(x: Floats, neighbours: Ints) -> Ints:
    """For each member i, the nearest of the members listed in `neighbours[i]`."""
    found = np.empty(len(x), np.int64)
    for i in range(len(x)):
        found[i], least = neighbours[i, 0], np.inf
        for j in neighbours[i]:
            distance = squared_distance(x[i], x[j])
            if distance < least:
                found[i], least = j, distance
    return found


def ring(size: int, radius: int) -> Ints:
    """The `radius` indices on either side of each index, around a circle."""
    reach = np.arange(1, min(radius, size // 2) + 1)
    return (np.arange(size)[:, None] + np.concatenate((-reach, reach))) % size


def von_neumann(size: int) -> Ints:
    """Left, right, above and below, with the indices laid out in rows on a torus.

    The grid is the squarest that fits exactly. A prime size has none, so its rows join in a helix.
    """
    side = round(size**0.5)
    columns = max(c for c in range(1, side + 1) if size % c == 0)
    index = np.arange(size)
    if columns == 1:
        helix: Ints = (index[:, None] + np.array([-1, 1, -side, side])) % size
        return helix
    start = index - index % columns
    left, right = start + (index - 1) % columns, start + (index + 1) % columns
    return np.column_stack((left, right, (index - columns) % size, (index + columns) % size))
