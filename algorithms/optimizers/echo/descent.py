"""One local search: CMA-ES, which hands over to BFGS where the ground is smooth."""

import math
from itertools import count
from typing import NamedTuple

import numpy as np

from algorithms.optimizers.echo.archive import ROUNDING
from algorithms.optimizers.echo.cma import Cma
from algorithms.optimizers.echo.events import Began, Ended, Ending, Fate, Sampled, Stepped
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.newton import Bfgs, is_smooth
from algorithms.support.arrays import Floats

CHECK = 4  # generations between two looks at whether to go on; each look is shown
HOME = 0.25  # a search has come home to a global optimum with this share of the way left
HOME_LOCAL = 0.03  # and to a local one, which it might yet pass by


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
        self._hunt, self._archive = hunt, hunt.archive
        self._start, self._radius, self._patience = np.clip(start, 0, 1), radius, patience
        self._cma = Cma(self._start, radius, size)
        self._medians: list[float] = []
        self._home = -1

    def run(self, *events: object, origin: Floats | None = None) -> Steps[End]:
        hunt, cma = self._hunt, self._cma
        hunt.searches += 1
        reach = hunt.stretch(np.full((1, hunt.dimension), self._radius))[0]
        events += (Began(hunt.place(self._start), reach, cma.size, origin),)
        ending: Ending | None = None
        test_below = math.inf if hunt.params.newton else 0.0
        for generation in count(0, CHECK):
            if cma.radius < test_below:
                test_below = cma.radius / 2
                direction = cma.sigma * cma.factor @ hunt.rng.standard_normal(hunt.dimension)
                if is_smooth(hunt, cma.mean, direction):
                    ending, events = (yield from self._newton(events)), ()
                    test_below = cma.radius / 30
                    if ending:
                        break
            sampled = Sampled(generation, hunt.place(cma.mean), cma.sigma * cma.factor)
            for k in range(CHECK):
                x = cma.ask(hunt.rng)
                samples = hunt.evaluate(x)
                cma.tell(x, samples.cost)
                if k == 0:
                    yield hunt.show("sample", samples, *events, sampled, own=True)
            events = ()
            if ending := self._verdict():
                break

        assert ending is not None
        fate: Fate = "known"
        tests: tuple[object, ...] = ()
        row = self._home
        if ending != "known":
            fate, row, tests = hunt.keep(cma.best, cma.best_cost, max(3 * cma.radius, 1e-12))
        point = self._archive.met[max(row, 0) : row + 1]
        yield hunt.show("settle", point, *tests, Ended(ending, fate, row), own=True)
        return End(fate, row)

    def _verdict(self) -> Ending | None:
        cma, archive, medians = self._cma, self._archive, self._medians
        medians.append(cma.median)
        if cma.best_cost == math.inf:
            return "stalled"
        if self._is_home(cma.mean, cma.radius, cma.best_cost):
            return "known"
        gain = cma.spread + abs(medians[max(len(medians) - 3, 0)] - cma.median)
        tolerance = archive.tolerance(cma.best_cost)
        # A new record is polished further, as the others will be judged by it.
        share = 0.03 if cma.best_cost >= archive.best - tolerance / 10 else 0.001
        if gain <= share * tolerance + ROUNDING * abs(cma.best_cost) or cma.radius < 1e-15:
            return "converged"
        shrunk = cma.radius < self._radius / 5
        if shrunk and cma.best_cost - archive.bar > self._patience * gain:
            return "hopeless"
        window = 5 + 10 * len(cma.mean) // cma.size
        if len(medians) >= 2 * window and (
            sorted(medians[-window:])[window // 2]
            >= sorted(medians[-2 * window : -window])[window // 2]
        ):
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

    def _newton(self, events: tuple[object, ...]) -> Steps[Ending | None]:
        """Descend by BFGS. If that stops at a kink, CMA-ES goes on from there."""
        hunt, cma, archive = self._hunt, self._cma, self._archive
        bfgs = Bfgs(hunt, cma.mean.copy(), cma.factor @ cma.factor.T, cma.radius)
        costs, moving = [bfgs.cost], True
        while moving:
            origin = hunt.place(bfgs.x)
            moving = bfgs.step()
            yield hunt.show("descend", bfgs.seen, *events, Stepped(origin, bfgs.line), own=True)
            events = ()
            costs.append(bfgs.cost)
            if self._is_home(bfgs.x, bfgs.stride, bfgs.cost):
                return "known"
            gap = bfgs.cost - archive.bar
            if bfgs.level and costs[-2] - bfgs.cost < 1e-6 * gap:
                break
            if not bfgs.level and len(costs) > 10:
                gain = costs[-11] - bfgs.cost
                if gain < max(0.02 * gap, 0.03 * archive.tolerance(bfgs.cost)):
                    break
        if not bfgs.cost < cma.best_cost:
            return None
        if (
            bfgs.level
            or archive.best <= bfgs.cost <= archive.best + archive.tolerance(bfgs.cost) / 10
        ):
            cma.move_to(bfgs.x, bfgs.cost, min(bfgs.stride / cma.radius, 0.01))
            return "converged"
        left = (
            (bfgs.cost - archive.best) / (costs[0] - archive.best)
            if bfgs.cost > archive.best
            else 0.1
        )
        cma.move_to(bfgs.x, bfgs.cost, max(left, 1e-9))
        self._medians.clear()
        return None
