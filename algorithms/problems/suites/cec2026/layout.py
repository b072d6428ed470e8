"""Where a problem's optima lie, and how each is turned. The order of the draws is the suite's."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.problems.suites.cec2026.streams import Stream
from algorithms.support.arrays import Floats, Ints


class Layout(NamedTuple):
    """Each optimum's variables fall into blocks, and each block is turned in one plane.

    With the rows (e, g, p, q) of `planes`, a block v becomes v + (v·e)p + (v·g)q. That takes
    4D products where the matrix takes D².
    """

    optima: Floats  # (K, D)
    hardness: Floats  # (K,)
    radii: Floats  # (K,), half the distance to the nearest other optimum
    cuts: Ints  # (B + 1,), where the blocks begin and end in `orders`
    orders: Ints  # (K, D)
    planes: Floats  # (K, 4, D), in the sequence of `orders`

    def rotations(self) -> Floats:
        """The matrices (K, D, D), which act on row vectors."""
        count, dimension = self.optima.shape
        matrices = np.tile(np.eye(dimension), (count, 1, 1))
        for matrix, order, plane in zip(matrices, self.orders, self.planes, strict=True):
            for block in map(slice, self.cuts, self.cuts[1:]):
                matrix[np.ix_(order[block], order[block])] += plane[:2, block].T @ plane[2:, block]
        return matrices


def lay_out(
    uniform: Stream,
    normal: Stream,
    count: int,
    dimension: int,
    hardest: float,
    crowding: float,
    blocks: int,
) -> Layout:
    candidates = uniform.draw(5 * count * dimension).reshape(-1, dimension)
    crowded = math.ceil(uniform.one() * count) - 1
    spread = (0.9 * _farthest_points(candidates, count) + 0.05) * 10 - 5
    optima = _pull_towards(spread, crowded, crowding)
    hardness = hardest * np.argsort(uniform.draw(count)) / (count - 1)
    radii = np.sort(_distances(optima, optima), axis=1)[:, 1] / 2

    cuts, orders = _link(uniform, count, dimension, blocks)
    planes = np.zeros((count, 4, dimension))
    for plane in planes:
        for start, end in pairwise(cuts):
            if end - start > 1:
                plane[:, start:end] = _turn(uniform, normal, end - start)
    return Layout(optima, hardness, radii, cuts, orders, planes)


def _distances(a: Floats, b: Floats) -> Floats:
    distances: Floats = np.linalg.norm(a[:, None] - b, axis=2)
    return distances


def _farthest_points(candidates: Floats, count: int) -> Floats:
    chosen, gaps = [0], np.full(len(candidates), np.inf)
    while len(chosen) < count:
        gaps = np.minimum(gaps, np.linalg.norm(candidates - candidates[chosen[-1]], axis=1))
        chosen.append(int(gaps.argmax()))
    return candidates[chosen]


def _pull_towards(points: Floats, crowded: int, crowding: float) -> Floats:
    """The nearest are pulled hardest, but none to within 0.3·√D of another."""
    count, dimension = points.shape
    spokes = points - points[crowded]
    moved = points.copy()
    easing = np.arange(100, -1, -1)[:, None] / 100
    for rank, i in enumerate(np.argsort(np.linalg.norm(spokes, axis=1))[1:-1], start=2):
        shrink = (0.2 + 0.8 * rank / count) ** crowding
        tries = points[crowded] + shrink**easing * spokes[i]
        clear = _distances(tries, np.delete(moved, i, axis=0)).min(axis=1) >= 0.3 * dimension**0.5
        moved[i] = tries[clear.argmax() if clear.any() else -1]
    return moved


def _link(uniform: Stream, count: int, dimension: int, blocks: int) -> tuple[Ints, Ints]:
    """The blocks' edges, and each optimum's order of the variables."""
    if blocks in (1, dimension):
        cuts = np.arange(0, dimension + 1, dimension // blocks, dtype=np.int64)
        return cuts, np.tile(np.arange(dimension, dtype=np.int64), (count, 1))
    orders = np.tile(np.argsort(uniform.draw(dimension)).astype(np.int64), (count, 1))
    sizes = _block_sizes(uniform, dimension, blocks)
    for order in orders:
        for _ in range(1 + int(0.3 * dimension)):
            a, b = (uniform.draw(2) * dimension).astype(int)
            order[a], order[b] = order[b], order[a]
    return np.cumsum([0, *sizes], dtype=np.int64), orders


def _block_sizes(uniform: Stream, dimension: int, blocks: int) -> list[int]:
    mean = (1 / blocks) * dimension  # not D/B, which rounds otherwise
    least = max(1, min(int(mean), int(0.5 + 0.7 * mean)))
    most = max(math.ceil(mean), int(0.5 + 1.3 * mean))
    sizes, growing = [least] * blocks, list(range(blocks))
    while sum(sizes) < dimension:
        block = growing[int(uniform.one() * len(growing))]
        sizes[block] += 1
        if sizes[block] >= most:
            growing.remove(block)
    return sizes


def _turn(uniform: Stream, normal: Stream, size: int) -> Floats:
    """A turn by up to π in a random plane, as the rows e, g, p and q."""
    y, z = normal.draw(size), normal.draw(size)
    angle = math.pi * uniform.one()
    e = y / np.linalg.norm(y)
    g = z - (e @ z) * e
    g /= np.linalg.norm(g)
    sine, shortfall = math.sin(angle), math.cos(angle) - 1
    return np.array([e, g, shortfall * e - sine * g, sine * e + shortfall * g])
