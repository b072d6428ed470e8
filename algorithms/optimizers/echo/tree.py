"""A k-d tree (Bentley 1975) that grows a point at a time, and finds the nearest low point."""

import numpy as np

from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

# A node is a row of `nodes`: its point, then these.
COST, LEAST, CUT = -3, -2, -1  # the least is of its whole subtree
# A row of `links` has the two children, -1 for none, then these.
PARENT, AXIS = 2, 3


class Tree:
    def __init__(self, dimension: int) -> None:
        self._nodes = np.empty((64, dimension + 3))
        self._links = np.empty((64, 4), np.int64)
        self._size = 0
        self.x, self.cost = self._nodes[:0, :COST], self._nodes[:0, COST]

    def add(self, x: Floats, cost: Floats) -> None:
        first, self._size = self._size, self._size + len(x)
        while self._size > len(self._nodes):
            self._nodes, self._links = np.tile(self._nodes, (2, 1)), np.tile(self._links, (2, 1))
        self.x, self.cost = self._nodes[: self._size, :COST], self._nodes[: self._size, COST]
        self.x[first:], self.cost[first:] = x, cost
        _link(self._nodes, self._links, first, self._size)

    def improve(self, row: int, x: Floats, cost: float) -> None:
        """Replace a point by a lower one, so close by that it may keep its place."""
        self.x[row], self.cost[row] = x, cost
        while row >= 0:
            self._nodes[row, LEAST] = min(self._nodes[row, LEAST], cost)
            row = self._links[row, PARENT]

    def nearest(self, points: Floats, limits: Floats) -> tuple[Ints, Floats]:
        """For each point the nearest row that costs at most its limit, and how far; or -1, inf."""
        return _nearest(self._nodes, self._links, self._size, points, limits)

    def nearest_to(self, point: Floats, limit: float = np.inf) -> tuple[int, float]:
        return _nearest_to(self._nodes, self._links, self._size, point, limit)


@kernel
def _link(nodes: Floats, links: Ints, first: int, end: int) -> None:
    for row in range(first, end):
        parent, axis, node = -1, 0, 0 if row else -1
        while node >= 0:
            parent = node
            nodes[parent, LEAST] = min(nodes[parent, LEAST], nodes[row, COST])
            side = int(nodes[row, links[parent, AXIS]] >= nodes[parent, CUT])
            node = links[parent, side]
            if node < 0:
                links[parent, side] = row
        for d in range(nodes.shape[1] + COST if row else 0):  # cut where it differs most
            if abs(nodes[row, d] - nodes[parent, d]) > abs(nodes[row, axis] - nodes[parent, axis]):
                axis = d
        links[row, 0], links[row, 1], links[row, PARENT], links[row, AXIS] = -1, -1, parent, axis
        nodes[row, LEAST] = nodes[row, COST]
        # The optima of a grid share coordinates, so a cut through one would part nothing.
        nodes[row, CUT] = 0.6 * nodes[row, axis] + 0.4 * nodes[max(parent, 0), axis]


@kernel
def _nearest_to(
    nodes: Floats, links: Ints, size: int, point: Floats, limit: float
) -> tuple[int, float]:
    """Down the near side first, and down the far side only if it may hold a nearer point."""
    found, least = -1, np.inf
    node, came_from = 0 if size else -1, -1
    while node >= 0:
        offset = point[links[node, AXIS]] - nodes[node, CUT]
        near, far = links[node, int(offset >= 0)], links[node, int(offset < 0)]
        arriving, onward = came_from == links[node, PARENT], links[node, PARENT]
        if nodes[node, LEAST] <= limit:
            if arriving and nodes[node, COST] <= limit:
                distance = 0.0
                for d in range(len(point)):
                    distance += (point[d] - nodes[node, d]) ** 2
                if distance < least:
                    found, least = node, distance
            if arriving and near >= 0:
                onward = near
            elif far >= 0 and came_from != far and offset * offset < least:
                onward = far
        node, came_from = onward, node
    return found, least**0.5


@kernel
def _nearest(
    nodes: Floats, links: Ints, size: int, points: Floats, limits: Floats
) -> tuple[Ints, Floats]:
    rows, distances = np.empty(len(points), np.int64), np.empty(len(points))
    for i in range(len(points)):
        rows[i], distances[i] = _nearest_to(nodes, links, size, points[i], limits[i])
    return rows, distances
