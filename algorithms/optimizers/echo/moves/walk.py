"""Walks: pits that repeat form a lattice, and seen only at its points rough ground is a slope."""

import math
from dataclasses import dataclass

import numpy as np

from algorithms.core.population import Population
from algorithms.optimizers.echo.cma import Cma
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Strides, Walked
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.moves.lattice import Lattice, reduced
from algorithms.support.arrays import Floats

PATIENCE = 1000  # strides are differences of pits, which must therefore be found precisely
HOP_COST = 600  # roughly the evaluations for one stride, for each variable
TEST_POINTS = 16
DEPTH = 0.6  # lattice points must be this share as deep as the pit that they echo
LEAST_DEPTH = 0.15  # and this share of their height, or they are mere ripples
DOUBT = 0.03  # the shallowness that the errors of the strides may add
SCALES = np.concatenate((1 / np.arange(9.0, 1, -1), np.arange(1.0, 10)))
MOST_WALKS = 200  # on one lattice
WITNESSES = 1000  # the latest optima, to which a lattice is fitted


@dataclass(eq=False)
class Trail:
    """What was learnt at a pit, and passes on to the deeper ones found from it."""

    row: int  # the deepest so far
    radius: float  # of the next hop
    lattice: Lattice
    misses: float = 0  # hops since the last new stride
    walks: int = 0  # since then
    shallowness: float = math.inf  # the least that a walk has met
    solved: bool = False  # it has led to a global optimum

    @property
    def hope(self) -> float:
        """How many more hops it may waste. Many strides and deep pits earn more."""
        rank, depth = self.lattice.rank, 1 - min(self.shallowness, 0.8)
        allowed = (2 + rank) * depth**2 if self.lattice.complete else (5 + 2 * rank) * depth + 1
        return 0 if self.solved else allowed - self.misses

    @property
    def worth(self) -> float:
        """Of another walk. New strides get one, and a complete lattice many."""
        if self.solved or self.walks >= (MOST_WALKS if self.lattice.complete else 1):
            return 0.0
        return 1 / (0.5 + self.walks)


class Walks:
    def __init__(self, hunt: Hunt) -> None:
        self._hunt = hunt
        self._trails: list[Trail] = []  # those that have strides

    def ready(self) -> bool:
        return any(trail.worth for trail in self._trails)

    def explain(self, row: int, but: Trail | None = None) -> bool:
        """Whether a pit is on a known lattice. If walks are stuck, its deepest are left to hops."""
        archive = self._hunt.archive
        x, height = archive.tree.x[row], archive.tree.cost[row] - archive.best
        for trail in self._trails:
            stuck = trail.walks > 2 and not trail.solved
            floor = 1.5 * (archive.tree.cost[trail.row] - archive.best) if stuck else 0
            if trail is not but and height > floor and trail.lattice.resembles(x):
                return True
        return False

    def unfinished(self) -> Trail | None:
        """The trail that is most likely to gain a stride, if the budget allows for all of them."""
        trail, n = max(self._trails, key=lambda each: each.hope, default=None), self._hunt.dimension
        if trail is None or trail.hope <= 0:
            return None
        price = (n - trail.lattice.rank) * HOP_COST * n
        return trail if price < self._hunt.objective.remaining / 2 else None

    def learn(self, trail: Trail, step: Floats) -> Steps[None]:
        """Add a stride to a trail, if the lattice that results is made of pits."""
        hunt, tree = self._hunt, self._hunt.archive.tree
        if trail.lattice.holds(trail.lattice.anchor + step):
            return
        anchor, cost = tree.x[trail.row].copy(), float(tree.cost[trail.row])
        strides = reduced(np.vstack((trail.lattice.strides, step)))
        counts = np.rint(1.2 * hunt.rng.standard_normal((8 * TEST_POINTS, len(strides))))
        on = anchor + counts @ strides
        on = on[counts.any(axis=1) & (np.abs(on - 0.5) <= 0.5).all(axis=1)][:TEST_POINTS]
        if len(on) < 3 or len(strides) > hunt.dimension:
            return
        shifts = 0.2 * math.hypot(*step) * hunt.rng.standard_normal(on.shape)
        seen = hunt.evaluate(np.vstack((on, on + shifts, anchor + shifts)))
        pits, beside, rim = np.sort(seen.cost.reshape(3, -1))[:, len(on) // 2].tolist()
        needed = max(DEPTH * (rim - cost), LEAST_DEPTH * (pits - hunt.archive.best))
        accepted = cost < rim and needed < beside - pits < math.inf
        tested = Strides(hunt.place(anchor), hunt.stretch(strides), accepted)
        yield hunt.show("stride", seen, tested)
        if accepted:
            trail.misses = 0 if len(strides) > trail.lattice.rank else trail.misses - 0.5
            trail.lattice, trail.walks = Lattice(anchor, strides), 0
            if trail not in self._trails:
                self._trails.append(trail)

    def turn(self, effort: float) -> Steps[int]:
        """Walk a lattice, first from its anchor and then from anywhere. Polish a deeper pit."""
        hunt, rng, n = self._hunt, self._hunt.rng, self._hunt.dimension
        archive, trail = hunt.archive, max(self._trails, key=lambda each: each.worth)
        if trail.lattice.complete and trail.walks.bit_count() <= 1:
            self._refit(trail)
        if trail.lattice.complete and trail.walks in (1, 4, 16) and trail.shallowness < 0.3:
            yield from self._rescale(trail)
        lattice = trail.lattice
        start, radius = lattice.anchor, 3 * lattice.shortest
        if trail.walks and (trail.shallowness > DOUBT or trail.walks > 4 * n):
            start = start + math.sqrt(rng.random()) * (rng.random(n) - start)
            radius = max(lattice.shortest, hunt.far * hunt.log_uniform(0.1, 0.5))
        trail.walks += 1
        cma = Cma(start, radius, round((8 + 4 * lattice.rank) * effort))
        x, least = yield from _walk(hunt, lattice, cma)
        if least < trail.shallowness / 2:
            trail.misses = 0
        promising = least < max(trail.shallowness, DOUBT)
        trail.shallowness = min(trail.shallowness, least)
        row, distance = archive.tree.nearest_to(x)
        if distance < lattice.shortest / 4:
            trail.solved = least < 0.1 and archive.is_confirmed(row)
            if trail.solved or archive.tree.cost[row] >= archive.tree.cost[trail.row]:
                return 0
        elif not promising:
            return 0
        end = yield from Descent(hunt, x, lattice.shortest / 30, 4 + 2 * n, PATIENCE).run()
        pit, cost = archive.tree.x[end.row], archive.tree.cost[end.row]
        if end.row >= 0 and math.dist(x, pit) < lattice.shortest / 4 and end.row != trail.row:
            deeper = cost < archive.tree.cost[trail.row]
            if deeper or DOUBT < least <= trail.shallowness:
                trail.row, trail.lattice = end.row, lattice.through(pit)
                trail.solved = archive.is_confirmed(end.row)
            else:
                trail.lattice = Lattice(lattice.anchor, lattice.through(pit).strides)
            if deeper and lattice.complete:
                trail.walks = 0
                trail.radius = 0.6 * lattice.typical
        return int(end.won)

    def _rescale(self, trail: Trail) -> Steps[None]:
        """Replace each stride by its least part or multiple that leads to pits as deep as any."""
        hunt, lattice = self._hunt, trail.lattice
        steps = lattice.strides[:, None] * SCALES[:, None]
        points = lattice.anchor + np.array([steps, -steps]).reshape(-1, hunt.dimension)
        seen, shallowness = _shallowness(hunt, lattice, points)
        shallowness = shallowness.reshape(2, lattice.rank, -1).mean(axis=0)
        lengths = np.linalg.norm(steps, axis=2)  # very short steps never leave the anchor's pit
        shallowness[(SCALES < 1) & (lengths < 0.4 * lattice.typical)] = np.inf
        deep = shallowness <= shallowness.min(axis=1, keepdims=True) + 0.5 / lattice.rank
        strides = reduced(lattice.strides * SCALES[deep.argmax(axis=1), None])
        accepted = len(strides) == lattice.rank and not hunt.objective.exhausted
        if accepted:
            trail.lattice = Lattice(lattice.anchor, strides)
        tested = Strides(hunt.place(lattice.anchor), hunt.stretch(strides), accepted)
        yield hunt.show("stride", seen, tested)

    def _refit(self, trail: Trail) -> None:
        """Correct a lattice by the pits met so far, and drop lesser trails that lie on it."""
        trail.lattice = trail.lattice.fitted(self._hunt.archive.tree.x[-WITNESSES:])
        self._trails = [
            other
            for other in self._trails
            if other is trail
            or other.solved
            or other.shallowness < trail.shallowness
            or not trail.lattice.resembles(other.lattice.anchor)
        ]


def _walk(hunt: Hunt, lattice: Lattice, cma: Cma) -> Steps[tuple[Floats, float]]:
    """CMA-ES on samples rounded to the lattice, then single strides. Returns the deepest point."""
    shown = hunt.place(lattice.anchor), hunt.stretch(lattice.strides)
    best, least, stood = lattice.anchor, math.inf, hunt.place(cma.mean)
    tree, stale, evolving = hunt.archive.tree, 0, True
    for _ in range(30 + 5 * lattice.rank):
        if evolving:
            x = cma.ask(hunt.rng)
            points = lattice.snap(x)
        else:
            points = np.concatenate((best + lattice.strides, best - lattice.strides))
        seen, shallowness = _shallowness(hunt, lattice, points)
        if shallowness.min() < 2 * DOUBT:  # so deep that new pits get the benefit of the doubt
            rows, distances = tree.nearest(points, np.full(len(points), np.inf))
            met = (distances < lattice.shortest / 4) & (tree.cost[rows] > hunt.archive.bar)
            shallowness[met] += DOUBT
        k, origin = shallowness.argmin(), stood
        stale += 1
        if shallowness[k] < least:
            best, least, stood, stale = points[k], float(shallowness[k]), seen.x[k], 0
        if evolving:
            cma.tell(x, shallowness)
            if stale >= 3 or not cma.spread > 0:
                stale, evolving = 0, False
        yield hunt.show("walk", seen, Walked(*shown, origin, stood))
        if stale and not evolving:
            break
    return best, least


def _shallowness(hunt: Hunt, lattice: Lattice, points: Floats) -> tuple[Population, Floats]:
    """Each point's height above the best optimum, as a share of that of a point just beside it.

    Height alone would draw a walk to the known optima, around which everything is low.
    """
    seen = hunt.evaluate(np.concatenate((points, points + 0.1 * lattice.strides.sum(axis=0))))
    on, beside = (seen.cost - hunt.archive.best).reshape(2, -1)
    heights = np.abs(beside) - 2 * np.minimum(on, 0)  # a pit below the record has a share over −1
    valid = (heights > 0) & (heights < np.inf)
    shares = np.divide(on, heights, out=np.full(len(on), np.inf), where=valid)
    return seen[: len(points)], shares
