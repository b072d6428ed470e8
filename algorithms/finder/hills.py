"""Which points are the same optimum: those with no ridge between them, or a way round it."""

from typing import NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.finder.descent import Descent
from algorithms.finder.meter import Meter
from algorithms.operators.neighbours import nearest_better
from algorithms.support.arrays import Bools, Floats, Ints

# Where to probe, from the worse point to the better. Uneven, or a regular row of optima could
# look level; and close to the worse point, whose hill may be small.
PROBES = np.array([0.003, 0.021, 0.113, 0.271, 0.447, 0.618, 0.859])
FIRST = 4  # this probe alone shows most ridges
SAME_POINT, SHORT, FAR = 1e-7, 1e-4, 1e-2  # as shares of the box
ALL_PAIRS = 30  # optima of which every pair is tested
FAILED_DETOURS = 3
DETOUR_CALLS = 50  # roughly, for each variable
TRUSTED = 1.3  # where calls are short, a gap this much longer than a proven one goes untested


class Hills(NamedTuple):
    rows: Ints  # of the best point on each hill
    tested: Bools  # False where the stage ended before a point was shown to stand apart
    level: bool  # whether equally good points, far apart, proved to be one optimum


def separate(meter: Meter, found: Population, tolerance: float) -> Hills:
    """Drop each point that no ridge parts from its nearest better one. `found` is best first."""
    rows = np.arange(len(found))
    apart_from = np.full(len(found), -1)
    level = False
    while True:
        leaders = np.append(-1, rows[nearest_better(found.x[rows])[1:]])
        new = leaders != apart_from[rows]
        worse, better = rows[new], leaders[new]
        heights = _ridges(meter, found[worse], found[better], tolerance)
        apart_from[worse[heights > tolerance]] = better[heights > tolerance]
        same = heights <= tolerance
        if not same.any():
            return Hills(rows, (apart_from[rows] >= 0) | (rows == 0), level)
        far = np.abs(found.x[worse] - found.x[better]).max(axis=1) > FAR
        level |= bool((same & far & (found.cost[worse] == found.cost[0])).any())
        rows = np.setdiff1d(rows, worse[same])


def join(meter: Meter, optima: Population, tolerance: float) -> Ints:
    """The rows left when equally good optima on one curve or bent plateau count once.

    The closest pairs are tried first, so a few failures show that the rest are isolated.
    """
    group = np.arange(len(optima))

    def unite(a: int, b: int) -> None:
        group[group == max(group[a], group[b])] = min(group[a], group[b])

    # Of two parallel valleys, a point's nearest neighbour may lie in the other.
    first, second = np.triu_indices(min(len(optima), ALL_PAIRS), 1)
    with meter.share(0.3):
        straight = _ridges(meter, optima[second], optima[first], tolerance) <= tolerance
    for a, b in zip(first[straight], second[straight], strict=True):
        unite(a, b)

    failures, proven = 0, 0.0
    for length, a, b in _spanning_tree(optima.x) if meter.dimension > 1 else []:
        groups = len(np.unique(group))
        if failures == FAILED_DETOURS + len(optima) - groups:
            break
        if group[a] == group[b]:
            continue
        hurried = meter.remaining < DETOUR_CALLS * meter.dimension * groups
        if hurried and not failures and length < TRUSTED * proven:
            unite(a, b)
            continue
        with meter.share(0.3):
            if _detour(meter, optima[[a]], optima[[b]], optima.cost[0] + tolerance):
                unite(a, b)
                proven = length
            else:
                failures += 1
    leaders: Ints = np.unique(group)
    return leaders


def is_flat(meter: Meter, optima: Population, tolerance: float) -> bool:
    """Whether a step from the best changes nothing, or a descent from there ends elsewhere."""
    point = optima[:1]
    step = min(FAR, np.abs(optima.x[1:] - point.x).max(axis=1).min(initial=1) / 5)
    steps = step * np.eye(meter.dimension)
    near = np.clip(point.x + np.vstack((steps, -steps)), 0, 1)
    moved = np.abs(near - point.x).max(axis=1) > step / 2
    cost = meter.cost(near := near[moved])
    if (cost == point.cost[0]).any():
        return True
    if meter.repeats > 1 or not np.isfinite(cost).any():  # in noise, a descent ends anywhere
        return False
    row = np.nanargmin(cost)
    descent = Descent(meter, near[row], cost[row])
    descent.by_gradient()
    if not descent.by_simplex() or descent.distance(point.x[0]) < step / 4:
        return False
    end = Population(descent.x[None], np.array([descent.cost]))
    height = _ridges(meter, end, point, np.inf)[0]
    return bool(end.cost[0] <= point.cost[0] + tolerance and height < (cost[row] - end.cost[0]) / 4)


def highest_ridge(meter: Meter, optima: Population) -> float:
    """The highest that a probe finds between the first point and another; 0 if there is none."""
    first = optima[np.zeros(len(optima) - 1, np.int64)]
    return float(np.fmax.reduce(_ridges(meter, optima[1:], first, np.inf), initial=0))


def _ridges(meter: Meter, a: Population, b: Population, enough: float) -> Floats:
    """The height of the ridge between each pair, or NaN. Probing stops once it is `enough`."""
    length = np.abs(a.x - b.x).max(axis=1)
    heights = np.where(length <= SAME_POINT, 0, np.nan)
    # In lots that can be finished, so that a short stage still settles the best pairs.
    waiting = np.flatnonzero(length > SAME_POINT)
    while len(waiting) and meter.remaining:
        lot, waiting = np.split(waiting, [max(meter.remaining // (len(PROBES) + 1), 1)])
        heights[lot] = _probe(meter, a[lot], b[lot], PROBES[[FIRST]])[0]
        lot = lot[(heights[lot] <= enough) & (length[lot] > SHORT)]
        heights[lot] = _probe(meter, a[lot], b[lot], PROBES)[0]
    return heights


def _probe(meter: Meter, a: Population, b: Population, at: Floats) -> tuple[Floats, Population]:
    """How far each path rises above lower ground on both sides, and its top."""
    points = np.clip(a.x[:, None] + at[:, None] * (b.x - a.x)[:, None], 0, 1)
    inner = meter.cost(points.reshape(-1, meter.dimension)).reshape(len(a), len(at))
    path = np.column_stack((a.cost, inner, b.cost))
    before = np.minimum.accumulate(path, axis=1)
    after = np.minimum.accumulate(path[:, ::-1], axis=1)[:, ::-1]
    with np.errstate(over="ignore"):
        rises = (path - np.maximum(before, after))[:, 1:-1]
    top = np.arange(len(a)), rises.argmax(axis=1)
    return rises[top], Population(points[top], inner[top])


def _detour(meter: Meter, a: Population, b: Population, level: float, bends: int = 3) -> bool:
    """Whether a path from a to b stays at `level`: look for one to the side of the ridge's top."""
    (height,), top = _probe(meter, a, b, PROBES[2:])
    if top.cost[0] <= level:
        return True
    if not bends or np.isnan(height):
        return False
    chord = b.x - a.x
    across = np.linalg.svd(chord)[2][1:] * np.linalg.norm(chord) * 2

    def place(points: Floats) -> Floats:
        placed: Floats = top.x + (points - 0.5) @ across
        return placed.clip(0, 1)

    descent = Descent(meter, np.full(len(across), 0.5), top.cost[0], place, target=level)
    descent.by_gradient()
    if descent.cost > level:
        descent.by_simplex(step=0.1)
    if descent.cost > level:
        return False
    # Along a curve, half the chord has a far lower ridge. Across a gap, it has not.
    bend = Population(place(descent.x[None]), np.array([descent.cost]))
    halves = _probe(meter, a + bend, bend + b, PROBES[[FIRST]])[0]
    if halves.max() < height / 2 and (halves > 0).all():
        return True
    return all(_detour(meter, *half, level, bends - 1) for half in ((a, bend), (bend, b)))


def _spanning_tree(x: Floats) -> list[tuple[float, int, int]]:
    """Lengths and pairs that link all the points most briefly, shortest first (Prim's method)."""
    gap, link = np.full(len(x), np.inf), np.zeros(len(x), np.int64)
    outside = np.ones(len(x), np.bool_)
    edges, newest = [], 0
    for _ in range(len(x) - 1):
        outside[newest], gap[newest] = False, np.inf
        distance = np.linalg.norm(x - x[newest], axis=1)
        closer = outside & (distance < gap)
        gap[closer], link[closer] = distance[closer], newest
        newest = int(gap.argmin())
        edges.append((float(gap[newest]), int(link[newest]), newest))
    return sorted(edges)
