"""One local search: CMA-ES, which hands over to BFGS where the ground is smooth."""

import math
from typing import NamedTuple

import numpy as np

from algorithms.optimizers.echo.archive import ROUNDING
from algorithms.optimizers.echo.cma import Cma, usual_size
from algorithms.optimizers.echo.events import Ended, Ending, Fate, Stepped
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.newton import Bfgs, is_smooth
from algorithms.support.arrays import Floats

CHECK = 4  # generations between two looks at whether to go on; the first of them is shown
HOME = 0.25  # a search has come home to a global optimum with this share of the way left
HOME_LOCAL = 0.03  # and to a local one, which it might yet pass by
MOST_STRAYS = 2  # lucky samples in other pits that one search follows up
WIDE = 0.03  # a radius that says nothing of where an optimum lies
NEAR_MISS = 0.05  # of the height at which a search began


class End(NamedTuple):
    fate: Fate
    row: int

    @property
    def won(self) -> bool:
        return self.fate in ("best", "global")


class Descent:
    """A search from `start`, whose first `size` samples lie about `radius` from it.

    It gives up once it is `patience` times farther above the best optimum than it is still gaining.
    """

    def __init__(
        self, hunt: Hunt, start: Floats, radius: float, size: int, patience: float = 30
    ) -> None:
        self._hunt, self._archive, self._patience = hunt, hunt.archive, patience
        self._start = np.minimum(np.maximum(start, 0), 1)
        self._cma = Cma(self._start, radius, size)
        self._scales: list[tuple[float, float]] = []  # radii so far, with the median cost at each
        self._smooth = False  # BFGS has seen it to the end
        self._home = -1

    def run(self, *events: object, origin: Floats | None = None) -> Steps[End]:
        hunt = self._hunt
        ending = yield from self._descend((*events, hunt.begin(self._cma, origin)))
        for _ in range(MOST_STRAYS):
            if ending != "known" and (distance := self._stray()):
                last = self._cma
                self._cma = Cma(last.best, distance / 20, usual_size(hunt.dimension))
                self._cma.best_cost = last.best_cost
                ending = yield from self._descend(())
        failures = 0
        while failures < 2 and ending != "known" and (gap := self._near_miss()):
            # Go back to the scale at which it went wrong, with more samples.
            last = self._cma
            wide = [r for r, median in self._scales if median >= last.best_cost + 10 * gap]
            radius = min(wide, default=3 * self._scales[0][0])
            size = max(last.size, min(2 * last.size, 12 * hunt.dimension))
            self._cma = Cma(last.best, radius, size)
            ending = yield from self._descend(())
            failures += not self._cma.best_cost < last.best_cost - gap / 4
            self._cma = min(self._cma, last, key=lambda cma: cma.best_cost)

        fate: Fate = "known"
        tests: tuple[object, ...] = ()
        cma, row = self._cma, self._home
        if ending != "known":
            if cma.radius < 1e-14:
                self._archive.note_grain(cma.best_cost, 10 * cma.spread)
            # In a corner every sample is moved to one point, however wide the radius still is.
            cornered = ending == "converged" and np.isin(cma.best, (0, 1)).all()
            blur = 1e-12 if cornered and cma.radius > WIDE else max(3 * cma.radius, 1e-12)
            fate, row, tests = hunt.keep(cma.best, cma.best_cost, blur)
        point = self._archive.met[max(row, 0) : row + 1]
        yield hunt.show("settle", point, *tests, Ended(ending, fate, row), own=True)
        return End(fate, row)

    def _descend(self, events: tuple[object, ...]) -> Steps[Ending]:
        hunt, cma = self._hunt, self._cma
        first_radius, medians = cma.radius, list[float]()
        # A large population is there for the wide view, so it has its turn before BFGS.
        test_below = cma.radius / 2 if cma.size > 4 * usual_size(hunt.dimension) else math.inf
        generation = 0
        while True:
            if cma.radius < test_below and hunt.params.newton:
                test_below = cma.radius / 2
                direction = cma.sigma * cma.factor @ hunt.rng.standard_normal(hunt.dimension)
                if is_smooth(hunt, cma.mean, direction):
                    if ending := (yield from self._newton(events)):
                        self._smooth = True
                        return ending
                    events, medians, test_below = (), [], cma.radius / 30
            model = hunt.model(cma, generation)
            for k in range(CHECK):
                x = cma.ask(hunt.rng)
                samples = hunt.evaluate(x)
                cma.tell(x, samples.cost)
                if k == 0:
                    self._scales.append((cma.radius, cma.median))
                    yield hunt.show("sample", samples, *events, model, own=True)
            events, generation = (), generation + CHECK
            medians.append(cma.median)
            if ending := self._verdict(medians, shrunk=cma.radius < first_radius / 5):
                return ending

    def _verdict(self, medians: list[float], shrunk: bool) -> Ending | None:
        cma, archive = self._cma, self._archive
        if cma.best_cost == math.inf:
            return "stalled"
        if self._is_home(cma.mean, cma.radius, cma.best_cost):
            return "known"
        gain = cma.spread + abs(medians[max(len(medians) - 3, 0)] - cma.median)
        tolerance = archive.tolerance(cma.best_cost)
        # A new record is polished further, as the others will be judged by it.
        share = 0.2 if cma.best_cost >= archive.best - tolerance / 10 else 0.001
        if gain <= share * tolerance + ROUNDING * abs(cma.best_cost) or cma.radius < 1e-15:
            return "converged"
        if shrunk and cma.best_cost - archive.bar > self._patience * gain:
            return "hopeless"
        window = 5 + 10 * len(cma.mean) // cma.size
        if len(medians) >= 2 * window:
            before, now = sorted(medians[-2 * window : -window]), sorted(medians[-window:])
            if now[window // 2] >= before[window // 2]:
                return "stalled"
        return None

    def _is_home(self, x: Floats, radius: float, cost: float) -> bool:
        """Whether the search has gone most of the way to a known optimum, and is no lower."""
        tree = self._archive.tree
        self._home, distance = tree.nearest_to(x, cost)
        if self._home < 0:
            return False
        share = HOME if tree.cost[self._home] <= self._archive.bar else HOME_LOCAL
        return distance + radius < share * math.dist(self._start, tree.x[self._home])

    def _stray(self) -> float:
        """How far off the best sample is, if it fell into another and deeper pit; otherwise 0."""
        cma = self._cma
        distance = math.dist(cma.best, cma.mean)
        floor = cma.median - 3 * cma.spread - self._archive.tolerance(cma.best_cost)
        return distance if distance > 10 * cma.radius and cma.best_cost < floor else 0.0

    def _near_miss(self) -> float:
        """The height at which it is stuck, if that is slight and the ground rough; otherwise 0."""
        archive, cost = self._archive, self._cma.best_cost
        if self._smooth or cost <= archive.bar:
            return 0.0
        gap, first = cost - archive.best, self._scales[0][1] - archive.best
        return gap if gap < NEAR_MISS * max(first, 0.02 * archive.relief) < math.inf else 0.0

    def _newton(self, events: tuple[object, ...]) -> Steps[Ending | None]:
        """Descend by BFGS. If that stops at a kink, CMA-ES is to go on from there."""
        hunt, cma, archive = self._hunt, self._cma, self._archive
        bfgs = Bfgs(hunt, cma.mean.copy(), cma.factor @ cma.factor.T, cma.radius)
        costs, moving = [bfgs.cost], True
        while moving:
            origin = hunt.place(bfgs.x)
            moving = bfgs.step()
            yield hunt.show("descend", bfgs.seen, *events, Stepped(origin, bfgs.line), own=True)
            events = ()
            if self._is_home(bfgs.x, bfgs.stride, bfgs.cost):
                return "known"
            costs.append(bfgs.cost)
            gap = bfgs.cost - archive.bar
            if bfgs.level:
                moving &= costs[-2] - bfgs.cost >= 1e-6 * gap
            elif len(costs) > 10:
                least = max(0.02 * gap, 0.03 * archive.tolerance(bfgs.cost))
                moving &= costs[-11] - bfgs.cost >= least
        if not bfgs.cost < cma.best_cost:
            return None
        height = bfgs.cost - archive.best
        if bfgs.level or 0 <= height <= archive.tolerance(bfgs.cost) / 10:
            cma.move_to(bfgs.x, bfgs.cost, min(bfgs.stride / cma.radius, 0.01))
            return "converged"
        left = height / (costs[0] - archive.best) if height > 0 else 0.1
        cma.move_to(bfgs.x, bfgs.cost, max(left, 1e-9))
        return None
