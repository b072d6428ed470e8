"""Leads are pits with no deeper one near. Three moves look for a deeper one from there."""

import heapq
import math
from dataclasses import dataclass, field

import numpy as np

from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent, End
from algorithms.optimizers.echo.events import Swept
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.lattice import walk, with_stride
from algorithms.support.arrays import Floats

LINE_POINTS = 40
PATIENCE = 3000  # strides are differences of pits, which must therefore be found precisely


@dataclass
class Trail:
    """What was learnt at a pit, and passes on to the deeper ones found from it."""

    row: int
    strides: Floats
    radius: float = 0.02  # of the next hop
    walks: int = 0  # since the strides last changed
    pits: list[int] = field(default_factory=list)


class Leads:
    """A queue of the pits. One that is isolated, low and seldom tried comes first."""

    def __init__(self, hunt: Hunt, stamina: float) -> None:
        self._hunt, self._stamina = hunt, stamina
        self._heap: list[tuple[float, int]] = []
        self._seen = 0
        self.tries: dict[int, float] = {}

    def pick(self) -> int:
        archive, heap = self._hunt.archive, self._heap
        fresh = self._seen + np.flatnonzero(archive.tree.cost[self._seen :] > archive.bar)
        first = int(archive.global_rows.rows[0])
        for row in fresh.tolist() + ([] if first in self.tries else [first]):
            if row not in self.tries:
                self.tries[row] = 0
                heapq.heappush(heap, (-math.inf, row))
        self._seen = len(archive)
        while (
            True
        ):  # promise mostly falls, so only the head of the queue need be brought up to date
            _, row = heapq.heappop(heap)
            entry = -self._promise(row), row
            heapq.heappush(heap, entry)
            if heap[0] == entry:
                self.tries[row] += 1
                return row

    def _promise(self, row: int) -> float:
        archive = self._hunt.archive
        cost, relief = float(archive.tree.cost[row]), archive.level - archive.best
        _, isolation = archive.tree.nearest_to(
            archive.tree.x[row], cost - archive.tolerance(cost) - 1e-300
        )
        isolation = min(isolation, 0.4 * math.sqrt(self._hunt.dimension))
        height = (cost - archive.best) / relief if relief > 0 else 1.0
        if cost <= archive.bar:
            height = 0.01 if len(archive.optima) == 1 else 1.0
        return (
            isolation / math.pow(height + 0.01, 0.25) / (1 + self.tries.get(row, 0) / self._stamina)
        )


def gain(hunt: Hunt, before: float, end: End) -> float:
    """1 for a new global optimum; for a deeper pit, a part of that."""
    archive = hunt.archive
    if end.fate != "local" or before <= archive.bar:
        return float(end.won)
    return 0.3 * max(0.0, float(before - archive.tree.cost[end.row]) / (before - archive.best)) ** 2


class Sweeps:
    def __init__(self, hunt: Hunt) -> None:
        self._hunt, self._leads = hunt, Leads(hunt, 0.5)

    def turn(self) -> Steps[float]:
        """Find the lowest other dip on each axis, and move along all that lead lower."""
        hunt, rng, n = self._hunt, self._hunt.rng, self._hunt.dimension
        row = self._leads.pick()
        pit, cost = hunt.archive.tree.x[row].copy(), float(hunt.archive.tree.cost[row])
        width = 0.03 ** rng.random() if rng.random() < 0.6 else 1.0
        spacing = width / LINE_POINTS
        low = np.clip(pit - width / 2, 0, 1 - width)[:, None]
        places = low + spacing * (np.arange(LINE_POINTS) + rng.random((n, 1)))
        lines = hunt.evaluate(_on_axes(pit, places))
        costs = lines.cost.reshape(n, -1)
        padded = np.pad(costs, ((0, 0), (1, 1)), constant_values=np.inf)
        dip = (costs <= padded[:, :-2]) & (costs <= padded[:, 2:])
        costs = np.where(dip & (np.abs(places - pit[:, None]) > spacing), costs, np.inf)
        lowest = costs.argsort(kind="stable")[:, :2]
        places, costs = np.take_along_axis(places, lowest, 1), np.take_along_axis(costs, lowest, 1)
        axes, ranks = np.nonzero(costs < np.inf)
        x, least = _on_axes(pit, places).reshape(n, 2, n)[axes, ranks], costs[axes, ranks]
        if not len(x):
            yield hunt.show("sweep", lines, Swept(hunt.place(pit), lines[:0]))
            return 0.0
        step, each = spacing * np.eye(n)[axes], np.arange(len(x))
        for _ in range(6):  # close in on each dip by halves
            step /= 2
            trials = np.clip(np.array([x, x - step, x + step]), 0, 1)
            values = np.append(least, hunt.evaluate(trials[1:].reshape(-1, n)).cost).reshape(3, -1)
            x, least = trials[values.argmin(axis=0), each], values.min(axis=0)
        order = least.argsort(kind="stable")
        yield hunt.show("sweep", lines, Swept(hunt.place(pit), type(lines)(hunt.to_box(x), least)))

        moved, path = pit.copy(), []
        for k in order[: max(int((least < cost).sum()), 1)]:
            if moved[axes[k]] == pit[axes[k]]:
                moved[axes[k]] = x[k, axes[k]]
                path.append(moved.copy())
        start = path[int(hunt.evaluate(np.array(path)).cost.argmin())]
        end = yield from Descent(hunt, start, spacing / 4, usual_size(n)).run()
        return gain(hunt, cost, end)


def _on_axes(pit: Floats, places: Floats) -> Floats:
    """The pit with its coordinate d at each of `places[d]`."""
    x = np.tile(pit, (*places.shape, 1))
    x[np.arange(len(pit)), :, np.arange(len(pit))] = places
    return x.reshape(-1, len(pit))


class Hops:
    def __init__(self, hunt: Hunt) -> None:
        self._hunt, self._leads = hunt, Leads(hunt, hunt.dimension)
        self._trails: dict[int, Trail] = {}
        self.lattices: list[Trail] = []

    def turn(self) -> Steps[float]:
        """Search one step away from a lead. The step grows if the search falls back."""
        hunt, rng, n = self._hunt, self._hunt.rng, self._hunt.dimension
        tree, row = hunt.archive.tree, self._leads.pick()
        trail = self._trails.setdefault(row, Trail(row, np.empty((0, n)), pits=[row]))
        pit, cost, radius = tree.x[row].copy(), float(tree.cost[row]), trail.radius
        if hunt.archive.blur[row] > 1e-5 and hunt.params.walk and self._leads.tries[row] == 2:
            yield from Descent(hunt, pit, hunt.archive.blur[row], 4 + 2 * n, PATIENCE).run()
        direction = rng.standard_normal(n)
        start = pit + radius * direction / np.linalg.norm(direction)
        search = Descent(hunt, start, radius * 0.7, 4 + 3 * n, PATIENCE)
        end = yield from search.run(origin=hunt.place(pit))
        if end.row < 0:
            return 0.0
        distance = math.dist(pit, tree.x[end.row])
        if distance < radius / 3:
            trail.radius = min(2 * radius, 0.2 * math.sqrt(n))
        elif distance > 3 * radius or end.fate == "known":
            trail.radius = max(radius / 1.4, 1e-6)
        if end.fate != "known":
            self._follow(trail, row, end)
        if end.row != row and hunt.params.walk and tree.cost[end.row] > hunt.archive.bar:
            deeper = end.row if tree.cost[end.row] < cost else row
            strides = yield from with_stride(
                hunt, trail.strides, tree.x[end.row] - tree.x[row], deeper
            )
            if strides is not trail.strides:
                trail.strides, trail.walks, trail.row = strides, 0, deeper
                if all(trail is not each for each in self.lattices):
                    self.lattices.append(trail)
        return gain(hunt, cost, end)

    def _follow(self, trail: Trail, row: int, end: End) -> None:
        if self._hunt.archive.tree.cost[end.row] < self._hunt.archive.tree.cost[row]:
            self._trails.setdefault(end.row, trail)

    def _worth(self, trail: Trail) -> float:
        return (len(trail.strides) / self._hunt.dimension) ** 4 / (1 + trail.walks)

    def can_walk(self) -> bool:
        return any(self._worth(trail) > 0.02 or not trail.walks for trail in self.lattices)

    def walk(self) -> Steps[float]:
        hunt, rng, tree = self._hunt, self._hunt.rng, self._hunt.archive.tree
        trail = max(self.lattices, key=lambda trail: (not trail.walks, self._worth(trail)))
        anchor, cost = tree.x[trail.row].copy(), float(tree.cost[trail.row])
        stride = float(np.linalg.norm(trail.strides, axis=1).min())
        trail.walks += 1
        found = []
        for k in range(4):
            start = anchor if k == 0 else anchor + rng.random() * (rng.random(len(anchor)) - anchor)
            radius = max(stride, 0.2 * math.sqrt(len(anchor)) * 0.1 ** rng.random())
            x, least = yield from walk(hunt, anchor, trail.strides, start, radius)
            if tree.nearest_to(x, least)[1] > stride / 2:
                found.append((least, k, x))
        if not found or min(found)[0] >= cost:
            return 0.0
        search = Descent(hunt, min(found)[2], stride / 100, 4 + 2 * len(anchor), PATIENCE)
        end = yield from search.run()
        if end.fate == "local":
            self._follow(trail, trail.row, end)
            trail.row = end.row
        elif end.won:
            trail.walks += 20
        return gain(hunt, cost, end)
