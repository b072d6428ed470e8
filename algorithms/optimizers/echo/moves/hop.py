"""Hops: search next to a lead. The step from one pit to the next may be a stride that repeats."""

import math

import numpy as np

from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.moves.lattice import Lattice
from algorithms.optimizers.echo.moves.leads import Leads
from algorithms.optimizers.echo.moves.walk import PATIENCE, Trail, Walks

RADII = 0.25 * 0.5 ** np.arange(40.0)[::-1]
LEAPS = 0.3  # the share of the hops from a local optimum that take a wide view


class Hops:
    def __init__(self, hunt: Hunt, walks: Walks) -> None:
        self._hunt, self._walks = hunt, walks
        self._leads = Leads(hunt, stamina=2)
        self._trails: dict[int, Trail] = {}

    def from_lead(self, effort: float) -> Steps[int]:
        """Hop from the most promising pit that no known lattice explains."""
        for _ in range(20):
            row = self._leads.pick()
            if not self._walks.explain(row):
                break
        hunt = self._hunt
        if hunt.archive.tree.cost[row] > hunt.archive.bar and hunt.rng.random() < LEAPS:
            return (yield from self._leap(row, effort))
        if row not in self._trails:
            pit = self._hunt.archive.tree.x[row].copy()
            bare = Lattice(pit, np.empty((0, len(pit))))
            self._trails[row] = Trail(row, self._rim(row), bare)
        return (yield from self._hop(self._trails[row], effort))

    def for_stride(self, effort: float) -> Steps[int]:
        """Hop on a lattice that still lacks strides."""
        trail = self._walks.unfinished()
        return 0 if trail is None else (yield from self._hop(trail, effort))

    def _leap(self, row: int, effort: float) -> Steps[int]:
        """Many samples, spread widely, see the funnel that a pit may lie in."""
        hunt, pit = self._hunt, self._hunt.archive.tree.x[row]
        _, to_global = hunt.archive.tree.nearest_to(pit, hunt.archive.bar)
        size = round(usual_size(hunt.dimension) * effort * hunt.log_uniform(3, 12))
        search = Descent(hunt, pit, max(to_global, 1e-9) * hunt.log_uniform(0.1, 0.3), size)
        return int((yield from search.run(origin=hunt.place(pit))).won)

    def _hop(self, trail: Trail, effort: float) -> Steps[int]:
        hunt, archive, n = self._hunt, self._hunt.archive, self._hunt.dimension
        tree, row, radius = archive.tree, trail.row, trail.radius * hunt.log_uniform(1, 2)
        trail.misses += 1
        direction = trail.lattice.sparsest(hunt.rng.standard_normal(n))
        start = tree.x[row] + radius * direction / (np.linalg.norm(direction) + 1e-300)
        search = Descent(hunt, start, 0.7 * radius, round((4 + 2 * n) * effort), PATIENCE)
        end = yield from search.run(origin=hunt.place(tree.x[row]))
        if end.row < 0:
            return 0

        distance = math.dist(tree.x[row], tree.x[end.row])
        fell_back = distance < radius / 2 and end.fate == "known"
        if distance < radius:
            trail.radius = min(trail.radius * (1.4 if fell_back else 1.2), 0.4 * hunt.far)
        elif distance > 3 * radius:
            trail.radius = max(trail.radius / 1.4, RADII[0])
        confirmed = archive.is_confirmed(row) or archive.is_confirmed(end.row)
        trail.solved |= end.won and confirmed and distance < 4 * radius
        if fell_back:
            return 0
        if self._walks.explain(end.row, but=trail):
            trail.misses = math.inf
            return 0
        if not confirmed and tree.cost[end.row] < tree.cost[row] and distance < 4 * radius:
            trail.row = end.row
            self._trails.setdefault(end.row, trail)
        if hunt.params.walk and not confirmed and distance > radius / 2:
            if archive.blur[row] > 1e-4 * distance:  # a restart left it too coarse for a stride
                yield from Descent(hunt, tree.x[row], archive.blur[row] / 3, 4 + n, PATIENCE).run()
            yield from self._walks.learn(trail, tree.x[end.row] - tree.x[row])
        return int(end.won)

    def _rim(self, row: int) -> float:
        """How far from a pit the ground stops rising, or has risen by more than is left to gain."""
        hunt, archive = self._hunt, self._hunt.archive
        pit, cost = archive.tree.x[row], archive.tree.cost[row]
        if cost <= archive.bar:
            return float(RADII[-1]) * hunt.log_uniform(0.1, 1)
        directions = hunt.rng.standard_normal((3, 1, len(pit)))
        directions /= np.linalg.norm(directions, axis=2, keepdims=True)
        costs = hunt.evaluate((pit + RADII[:, None] * directions).reshape(-1, len(pit))).cost
        rise, gap = np.sort(costs.reshape(3, -1), axis=0)[1] - cost, cost - archive.best
        over = (rise[1:] > 10 * gap) | ((rise[1:] < 1.25 * rise[:-1]) & (rise[1:] > 0.3 * gap))
        return float(RADII[over.argmax() if over.any() else -1])
