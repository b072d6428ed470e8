"""The turns of one call: the census, the algorithm, and the end."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np

from algorithms.core.population import Population
from algorithms.finder.census import FEWEST, SIDE_BY_SIDE, Census, Evidence
from algorithms.finder.engine import Engine
from algorithms.finder.ground.meter import Meter, Search, cost_at, costs
from algorithms.finder.ledger import FLAT, Ledger, Optimum
from algorithms.finder.ridges import REPEATS, Links
from algorithms.finder.scout import NEAR_MISS, Scout, Start
from algorithms.finder.starts import Starts
from algorithms.support.arrays import Floats

# Calls for each variable, and one more.
HEAD_START = 300  # the census's, before the algorithm's first turn
RESERVE = 100  # to polish the algorithm's last answer

SCAN = 1000  # points, in one variable
LEAST = 1900  # calls for each variable, and for two at least, before the evidence may end a call
FADED = 1e-30  # of the largest value
NOISE = 1e-10  # of a value: calls at one point that differ by less differ by rounding


class Hunt:
    def __init__(self, meter: Meter, ledger: Ledger, engine: Engine, steady: bool) -> None:
        """A `steady` algorithm reports each optimum as it finds it, and can stop at any time."""
        self.meter, self.ledger, self.engine, self._steady = meter, ledger, engine, steady
        self._scout = Scout(meter, ledger, np.random.default_rng([engine.run.seed, 1]))
        self._starts = Starts(meter, ledger, self._scout.rng)
        self._census = Census(self._scout, self._starts)
        self._links = Links(meter, ledger, self._scout.settle)
        self._axes = meter.space.dimension + 1
        self._census_calls, self._followed = 0, math.inf
        self.evidence = self._census.evidence()
        self.repeats = 0  # the calls behind each value of a noisy function
        self.after_step: Callable[[], None] = lambda: None

    def run(self, x0: Floats, stop_early: bool) -> None:
        meter, budget = self.meter, self.meter.objective.budget
        reserve = min(max(RESERVE * self._axes / budget, 0.01 if self._steady else 0.1), 0.2)
        with meter.until(1 - reserve / 10):
            if self._count_through():
                return
            meter.together([self._feel()])
            meter.together(self._scout.search(Start(x, meter.space.width, 1e-3)) for x in x0)
        with meter.until(0.5 if self._steady else 0.15):
            if meter.space.dimension == len(meter.space.real) == 1 and not meter.noise:
                self._scan()
        with meter.until(1 - max(reserve, 0.1 * bool(meter.noise))):
            self._take_turns(stop_early)
        with meter.until(1 - max(reserve / 10, 0.05 * bool(meter.noise))):
            self._take_in(self.engine.news())
            self._follow_up()
            while not (stop_early and self._enough()):
                self._count()
        self.evidence = self._census.evidence()
        with meter.until(1):
            meter.together([self._average() if meter.noise else self._onto_bounds()])

    def _scan(self) -> None:
        dips: list[Start] = []

        def look() -> Search[None]:
            dips.extend((yield from self._starts.dips(min(SCAN, self.meter.remaining // 4 + 8))))

        self.meter.together([look()])
        for done in range(0, len(dips), SIDE_BY_SIDE):
            self.meter.together(map(self._scout.search, dips[done : done + SIDE_BY_SIDE]))
            self._follow_up()

    def _take_turns(self, stop_early: bool) -> None:
        meter, engine = self.meter, self.engine
        head_start = min(HEAD_START * self._axes, meter.objective.budget // 3)
        while not (stop_early and self._enough()):
            if engine.finished or self._census_calls <= head_start + self._share() * meter.used:
                self._count()
                continue
            engine.turn(meter.used // 20, self.ledger.scale, self.after_step)
            if not meter.noise and (self._steady or engine.finished):
                self._take_in(engine.news())
                self._follow_up()

    def _share(self) -> float:
        """The census's share of the calls. On rugged ground its searches each end somewhere new."""
        most = 0.8 if self._steady else 0.25
        return 0.02 + (most - 0.02) * (1 - self.evidence.stray) ** 3

    def _enough(self) -> bool:
        due = self.meter.used >= LEAST * max(self._axes - 1, 2)
        return due and self.evidence.ample and not self.faded()

    def faded(self) -> bool:
        """Whether the best are only where the bounds cut off a tail. Most searches run down it."""
        space, ledger = self.meter.space, self.ledger
        top = max((abs(cost) for cost in ledger.sample if cost < math.inf), default=0.0)
        return 0 < ledger.level < FADED * top and all(
            ((each.x <= space.walls[0]) | (each.x >= space.walls[1])).any() for each in ledger.best
        )

    def _count(self) -> None:
        before = self.meter.used
        self.meter.together(self._census.round())
        if self.evidence.searches >= 10:
            self.meter.together([self._links.link()])
        self._census_calls += self.meter.used - before
        self._follow_up()

    def _follow_up(self) -> None:
        """Descend from the best point of all, if it is better than every optimum."""
        best, ledger = self.meter.best, self.ledger
        if len(best) and best.cost[0] < self._followed and self.unsettled():
            self._followed = best.cost[0]
            self.meter.together(
                [self._scout.search(Start(best.x[0], ledger.space.size(best.x[0]), 1e-4))]
            )
        self.evidence = self._census.evidence()
        self.after_step()

    def unsettled(self) -> bool:
        """Whether some point was better than every optimum, and not by luck or beside a pole."""
        meter, optima = self.meter, self.ledger.optima
        if not len(meter.best) or meter.roots or any(each.kind == "pole" for each in optima):
            return False
        floor = min((each.cost - each.error for each in optima), default=math.inf)
        return not optima or (not meter.noise and meter.best.cost[0] < floor - self.ledger.margin)

    def _take_in(self, found: Population) -> None:
        """Enter the optima of the algorithm's points, best first."""
        ledger = self.ledger
        if self._steady and not (ledger.local or ledger.roots):
            found = found[found.cost <= ledger.level + ledger.margin + NEAR_MISS * ledger.scale]
        done = 0
        while done < len(found):  # few at first, since many may lie on one hill
            lot = found[done : done + min(done // 4 + 1, SIDE_BY_SIDE)]
            self.meter.together(map(self._adopt, lot.x, lot.cost.tolist()))
            done += len(lot)

    def _adopt(self, x: Floats, cost: float) -> Search[None]:
        meter = self.meter
        trusted = not (meter.noise or meter.roots or meter.constraints)  # the cost, as it stands
        if trusted and (yield from self._scout.above(x, cost)):
            return
        first = 1e-6 if self._steady and not meter.noise else 1e-3
        # So near the best, a slow descent may be creeping to it along a narrow valley.
        patient = trusted and cost - self.ledger.level < FLAT * self.ledger.scale
        yield from self._scout.search(Start(x, meter.space.size(x), first, patient=patient))

    def _feel(self) -> Search[None]:
        """Whether the function is noisy, and whether it works in single precision."""
        meter, rng = self.meter, self._scout.rng
        points = meter.space.from_unit(rng.random((8, meter.space.dimension)))
        found = yield from costs(points)
        meter.note_precision(found)
        self.ledger.sample += found.tolist()
        self._scout.highs = points[found < math.inf]
        row = int(found.argmin())
        if found[row] < math.inf and not meter.roots:
            again = np.append(found[row], (yield from costs(points[[row, row]])))
            if np.isfinite(again).all() and np.ptp(again) > NOISE * abs(found[row]):
                meter.noise = float(again.std(ddof=1))

    def _count_through(self) -> bool:
        """Where all the variables are whole and their combinations few, try every one."""
        meter, space, ledger = self.meter, self.meter.space, self.ledger
        counts = np.where(space.high > space.low, space.width + ~space.wraps, 1)
        if len(space.real) or math.prod(counts.tolist()) > meter.remaining:
            return False
        points = space.low + np.array(list(product(*map(range, counts.astype(int)))))
        rows = np.vstack(
            [meter.read(lot, False) for lot in np.array_split(points, len(points) // 1000 + 1)]
        )
        grid = rows[:, 0].reshape(counts.astype(int))
        lowest = np.isfinite(grid)
        for axis, side in product(range(grid.ndim), (1, -1)):
            beside = np.roll(grid, side, axis)
            if not space.wraps[axis]:
                np.moveaxis(beside, axis, 0)[min(side, 0)] = np.inf
            lowest &= grid <= beside + 1e-14 * np.abs(np.nan_to_num(grid, posinf=0))
        cost = rows[:, 0]
        near = cost <= (1e-12 if meter.roots else cost.min() + (ledger.given or 0))
        for row in np.flatnonzero(near & np.isfinite(cost) | (lowest.ravel() & (not meter.roots))):
            error = cost[row] if meter.roots else meter.rounding(cost[row])
            ledger.add(Optimum(points[row], float(cost[row]), float(error)))
        self.evidence = Evidence(searches=len(points) + FEWEST, doubt=0.0, stray=0.0, quiet=1.0)
        return True

    def _onto_bounds(self) -> Search[None]:
        """The searches kept a hair's breadth from the bounds."""
        for optimum in self.ledger.wanted:
            x = self.meter.space.onto_bounds(optimum.x)
            if (x != optimum.x).any() and self.meter.feasible(x) is x:
                cost = yield from cost_at(x)
                if cost <= optimum.cost + optimum.error:
                    optimum.x, optimum.cost = x, cost

    def _average(self) -> Search[None]:
        """Fresh means, since the optima were chosen by the old ones."""
        wanted = self.ledger.wanted
        repeats = min(self.meter.remaining // max(len(wanted), 1), 30 * REPEATS)
        self.repeats = max(repeats, REPEATS)
        for optimum in wanted if repeats >= REPEATS else ():
            if isinstance(fresh := (yield from self._scout.measure(optimum.x, repeats)), Optimum):
                optimum.cost, optimum.error = fresh.cost, fresh.error
