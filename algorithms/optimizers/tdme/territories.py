"""Territories (section 2.3): a point belongs to the seed that is nearest to it."""

from typing import NamedTuple

import numpy as np

from algorithms.operators.neighbours import squared_distance
from algorithms.operators.random_stream import Stream, uniform
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


class Territories(NamedTuple):
    """For each live species, its own seed and then all the others, nearest first.

    In that order a search for a closer seed can stop early, however many ghosts there are.
    """

    seeds: Floats  # (all seeds, D)
    order: Ints  # (live species, all seeds)


def share_out(seeds: Floats, live: int) -> Territories:
    """The territories of the first `live` seeds."""
    distances = ((seeds[:live, None] - seeds) ** 2).sum(axis=2)
    distances[np.arange(live), np.arange(live)] = -1
    return Territories(seeds, np.argsort(distances, axis=1, kind="stable"))


@kernel
def within_margin(point: Floats, seeds: Floats, order: Ints, margin: float) -> bool:
    """Is the point at most (1 + margin) times as far from its own seed as from any other?"""
    own = squared_distance(point, seeds[order[0]])
    for k in range(1, len(order)):
        if squared_distance(seeds[order[0]], seeds[order[k]]) >= 4 * own:
            break  # by the triangle inequality, no later seed is nearer than its own
        if own > (1 + margin) ** 2 * squared_distance(point, seeds[order[k]]):
            return False
    return True


@kernel
def has_migrated(members: Floats, seeds: Floats, order: Ints) -> bool:
    """Are all the members in one margin: nearer to the same other seed than to their own?"""
    home = seeds[order[0]]
    reach = 4 * squared_distance(members[0], home)
    for k in range(1, len(order)):
        other = seeds[order[k]]
        if squared_distance(home, other) >= reach:
            break
        for i in range(len(members)):
            if squared_distance(members[i], other) >= squared_distance(members[i], home):
                break
        else:
            return True
    return False


@kernel
def border(direction: Floats, seeds: Floats, order: Ints, low: Floats, high: Floats) -> float:
    """How many times `direction` leads from the seed to its border or the box's side."""
    home = seeds[order[0]]
    reach, length = np.inf, 0.0
    for d in range(len(home)):
        length += direction[d] ** 2
        if direction[d] != 0:
            reach = min(reach, ((high[d] if direction[d] > 0 else low[d]) - home[d]) / direction[d])
    for k in range(1, len(order)):
        other = seeds[order[k]]
        apart, towards = squared_distance(home, other), 0.0
        if apart >= 4 * reach**2 * length:
            break
        for d in range(len(home)):
            towards += direction[d] * (other[d] - home[d])
        if towards > 0:
            reach = min(reach, apart / (2 * towards))
    return reach if length > 0 else 0.0


@kernel
def settle(
    seeds: Floats, order: Ints, count: int, low: Floats, high: Floats, stream: Stream
) -> Floats:
    """`count` members for each live species: a uniform cube, stretched to the territory's shape."""
    members = np.empty((len(order), count, seeds.shape[1]))
    direction = np.empty(seeds.shape[1])
    for species in range(len(order)):
        for i in range(count):
            depth = 0.0  # how far out the template point is, as a share of the way to the surface
            for d in range(len(direction)):
                template = 2 * uniform(stream) - 1
                direction[d] = template * (high[d] - low[d])
                depth = max(depth, abs(template) if high[d] > low[d] else 0.0)
            reach = depth * border(direction, seeds, order[species], low, high)
            for d in range(len(direction)):
                placed = seeds[order[species, 0], d] + reach * direction[d]
                members[species, i, d] = min(max(placed, low[d]), high[d])
    return members
