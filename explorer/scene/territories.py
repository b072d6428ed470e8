"""The borders of TDME's territories and margins, in one or two dimensions."""

import numpy as np

from algorithms.support.arrays import Floats

NEIGHBOURS = 20  # seeds that can shape a margin; farther ones lie behind nearer ones
_ANGLES = np.linspace(0, 2 * np.pi, 181)
_RAYS = np.column_stack((np.cos(_ANGLES), np.sin(_ANGLES)))


def territory(seeds: Floats, own: int, bounds: Floats) -> Floats:
    """The closed outline of the points nearer to seeds[own] than to any other seed."""
    if seeds.shape[1] == 1:
        return _interval(seeds[:, 0], own, bounds[0], 0.0)
    (left, right), (bottom, top) = bounds
    polygon = np.array([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]])
    home = seeds[own]
    for other in _others(seeds, own):
        if np.sum((other - home) ** 2) > 4 * np.sum((polygon - home) ** 2, axis=1).max():
            break
        polygon = _clip(polygon, (polygon - (home + other) / 2) @ (other - home))
    return polygon


def margins(seeds: Floats, own: int, bounds: Floats, margin: float) -> list[Floats]:
    """The arcs beyond which a member would be (1 + margin) times as far from its own seed as from
    another. Each is part of a circle of Apollonius around that other seed."""
    if seeds.shape[1] == 1:
        return [_interval(seeds[:, 0], own, bounds[0], margin)]
    home, others = seeds[own], _others(seeds, own)[:NEIGHBOURS]
    if margin == 0 or not len(others):
        return []
    excess, away = (1 + margin) ** 2 - 1, others - home
    along = away @ _RAYS.T
    radius = (along + np.sqrt(along**2 + excess * (away**2).sum(axis=1)[:, None])) / excess
    circles = others[:, None] + radius[:, :, None] * _RAYS
    visible = ((circles >= bounds[:, 0]) & (circles <= bounds[:, 1])).all(axis=2)
    gaps = ((circles[visible][:, None] - others) ** 2).sum(axis=2)
    visible[visible] = gaps.min(axis=1) >= radius[visible] ** 2 * (1 - 1e-9)
    arcs = []
    for circle, shown in zip(circles, visible, strict=True):
        edges = np.flatnonzero(np.diff(shown, prepend=False, append=False))
        arcs += [circle[start:stop] for start, stop in edges.reshape(-1, 2) if stop - start > 1]
    return arcs


def _others(seeds: Floats, own: int) -> Floats:
    distances = ((seeds - seeds[own]) ** 2).sum(axis=1)
    order = np.argsort(distances)
    others: Floats = seeds[order[distances[order] > 0]]
    return others


def _clip(polygon: Floats, side: Floats) -> Floats:
    """The part of a closed convex polygon where `side`, given at its corners, is not positive."""
    corners = []
    for i in range(len(polygon) - 1):
        if side[i] <= 0:
            corners.append(polygon[i])
        if (side[i] <= 0) != (side[i + 1] <= 0):
            share = side[i] / (side[i] - side[i + 1])
            corners.append(polygon[i] + share * (polygon[i + 1] - polygon[i]))
    return np.array(corners + corners[:1]) if corners else polygon


def _interval(seeds: Floats, own: int, bounds: Floats, margin: float) -> Floats:
    home = seeds[own]
    ends = home + (seeds - home) * (1 + margin) / (2 + margin)
    low, high = ends[seeds < home].max(initial=bounds[0]), ends[seeds > home].min(initial=bounds[1])
    return np.array([[low], [high]])
