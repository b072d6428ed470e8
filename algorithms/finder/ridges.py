"""Which points are the same optimum: those with no ridge between them, or a way round it."""

from collections.abc import Callable

import numpy as np

from algorithms.finder.ground.meter import Meter, Search
from algorithms.finder.ledger import Ledger, Optimum
from algorithms.support.arrays import Floats

# Where to probe. Uneven, or a regular row of optima could look level; and close to the first
# point, whose hill may be small.
PROBES = np.array([0.003, 0.021, 0.113, 0.271, 0.447, 0.618, 0.859])
FIRST = 4  # this probe alone shows most ridges
REPEATS = 32  # calls to average, where the function is noisy
FAR = 1e-2  # of the box: equal points so far apart, and yet one optimum, show a curve or a region
FAILURES = 3  # of attempts to link isolated optima

# Descends from a point, over these lengths, and gives the end if it is within so much of the best.
Settle = Callable[[Floats, Floats, float], Search[Optimum | None]]


def ridge(meter: Meter, a: Optimum, b: Optimum) -> Search[float]:
    """The height of a ridge between two points, or 0 if none rises above their errors."""
    space = meter.space
    if space.near(a.x, b.x, 1e-8):
        return 0.0
    height = yield from _probe(meter, a, b, PROBES[[FIRST]])
    if height == np.inf and (abs(space.offset(a.x, b.x)) < 1e-2 * space.extent(a.x)).all():
        return 0.0  # on the rim of a void, the shortest chord passes through it
    if not height and not space.near(a.x, b.x, 1e-6):
        height = yield from _probe(meter, a, b, PROBES)
        if height or abs(a.cost - b.cost) > b.error or space.near(b.x, a.x, FAR):
            return height
        return (yield from _probe(meter, a, b, 1 - PROBES[2::-1]))  # level ground may end at a wall
    if height and not meter.noise and space.near(a.x, b.x, 1e-2):
        # Around a multiple root, rounding makes ridges of its own. A real one is smooth.
        rows = yield _between(meter, a, b, PROBES[FIRST] + np.linspace(-1e-3, 1e-3, 6))
        if (spread := float(np.ptp(rows[:, 0]))) > height / 4 and height < np.inf:
            b.error = max(b.error, 2 * spread)
            b.slack = (
                None if b.slack is None else np.maximum(b.slack, 2 * np.ptp(rows[:, 1:], axis=0))
            )
            return 0.0
    return height


def _between(meter: Meter, a: Optimum, b: Optimum, shares: Floats) -> Floats:
    return meter.space.clip(a.x + shares[:, None] * meter.space.offset(a.x, b.x))


def _probe(meter: Meter, a: Optimum, b: Optimum, shares: Floats) -> Search[float]:
    points = _between(meter, a, b, shares)
    if meter.constraints is not None:  # a gap in the feasible set is a ridge too
        length = np.abs(meter.space.offset(a.x, b.x) / meter.space.width).max()
        for point in points:
            met = meter.feasible(point)
            if met is None or np.abs((met - point) / meter.space.width).max() > length / 4:
                return np.inf
    repeats = REPEATS if meter.noise else 1
    rows = (yield points.repeat(repeats, axis=0)).reshape(len(points), repeats, -1).mean(axis=1)
    if b.slack is not None:  # each equation has units of its own
        slack = b.slack + (a.cost if a.slack is None else a.slack)
        off = (rows[:, 0] == np.inf) | (np.abs(rows[:, 1:]) > 2 * slack).any(axis=1)
        return float(rows[off, 0].max(initial=0))
    path = np.concatenate(([a.cost], rows[:, 0], [b.cost]))
    before, after = np.minimum.accumulate(path), np.minimum.accumulate(path[::-1])[::-1]
    height = float((path - np.maximum(before, after)).max())
    return height if height > max(a.error, b.error, meter.rounding(a.cost)) else 0.0


def bridged(
    meter: Meter, a: Optimum, b: Optimum, settle: Settle, bends: int = 2, above: float = np.inf
) -> Search[bool]:
    """Along a curve, half a chord has a far lower ridge. Across a gap, it has not."""
    space = meter.space
    height = yield from _probe(meter, a, b, PROBES[3:6])
    if not height:
        return not (yield from _probe(meter, a, b, PROBES))
    if height > 0.75 * above or not bends:
        return height <= 0.75 * above and height < np.inf
    length = float(np.linalg.norm(space.offset(a.x, b.x) / space.width))
    top = _between(meter, a, b, PROBES[[FIRST]])[0]
    bend = yield from settle(top, length * space.width, height / 1000 if height < np.inf else 0)
    if bend is None:
        return False
    for end in (a, b):
        if np.linalg.norm(space.offset(end.x, bend.x) / space.width) > 0.85 * length:
            return False
    return (yield from bridged(meter, a, bend, settle, bends - 1, height)) and (
        yield from bridged(meter, bend, b, settle, bends - 1, height)
    )


class Links:
    """Joins equally good optima that lie on one bent curve or surface.

    The closest pairs are tried first, so a few failures show that the rest are isolated.
    """

    def __init__(self, meter: Meter, ledger: Ledger, settle: Settle) -> None:
        self._meter, self._ledger, self._settle = meter, ledger, settle
        self._failed: list[tuple[Optimum, Optimum]] = []
        self._seen = 0

    def link(self) -> Search[None]:
        meter, ledger = self._meter, self._ledger
        if len(meter.space.real) < 2 or len(ledger.best) == self._seen:
            return
        while pair := self._closest():
            if (yield from bridged(meter, *pair, self._settle)):
                ledger.unite(*pair)
            else:
                self._failed.append(pair)
        self._seen = len(ledger.best)

    def _closest(self) -> tuple[Optimum, Optimum] | None:
        """Two points that stand for different optima."""
        space, ledger = self._meter.space, self._ledger
        points = ledger.best if len(ledger.best) <= 400 else ledger.best[:200] + ledger.best[-200:]
        heads = np.array([id(each.head()) for each in points])
        joined = sum(each.leader is not None for each in ledger.best) + 20 * ledger.spread_out
        allowed = FAILURES * (1 + np.log2(max(len(points) / 8, 1))) + joined / 2
        if len(self._failed) >= allowed or len(set(heads)) < 2:
            return None
        x = np.array([each.x for each in points])
        gaps = np.abs(space.offset(x[:, None], x) / np.where(space.whole, 1e-9, space.width)).sum(2)
        gaps[heads[:, None] == heads] = np.inf
        if not ledger.spread_out:  # a point of a bent curve is never hit twice
            isolated = np.array([each.hits > 1 for each in points])
            gaps[isolated] = gaps[:, isolated] = np.inf
        for a, b in self._failed:  # the same two are tried again only where they are much closer
            between = np.ix_(heads == id(a.head()), heads == id(b.head()))
            tried = np.abs(space.offset(a.x, b.x) / space.width).sum()
            gaps[between] = np.where(gaps[between] > 0.7 * tried, np.inf, gaps[between])
        gaps = np.maximum(gaps, gaps.T)
        i, j = np.unravel_index(gaps.argmin(), gaps.shape)
        return (points[i], points[j]) if gaps[i, j] < 1e8 else None
