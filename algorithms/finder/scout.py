"""One search: from a start, down to rest, and into the ledger."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from algorithms.finder.descents.constrained import constrained
from algorithms.finder.descents.evolution import evolve, evolve_in_noise
from algorithms.finder.descents.lattice import over_lattice
from algorithms.finder.descents.marquardt import marquardt
from algorithms.finder.descents.quasi_newton import End, Patience, quasi_newton
from algorithms.finder.ground.meter import Meter, Search, cost_at, costs
from algorithms.finder.ledger import FLAT, Ledger, Optimum
from algorithms.finder.ridges import FAR, REPEATS, bridged, ridge
from algorithms.finder.sounding import is_pole, is_tail, sound, sound_root
from algorithms.support.arrays import Floats

RADII = (1e-4, 1e-2, 1e-6, 1e-3)  # of the point's size, for further tries where slopes fail
NEAR_MISS = 0.01  # of the value scale
DEVIATIONS = 5  # standard errors by which noisy means must differ


class Start(NamedTuple):
    x: Floats
    scale: Floats  # the lengths over which it was drawn
    first: float  # the first step, as a share of those
    cost: float | None = None
    patient: bool = False  # never given up, however slowly it gains


class Scout:
    def __init__(self, meter: Meter, ledger: Ledger, rng: Generator) -> None:
        self.meter, self.ledger, self.space, self.rng = meter, ledger, meter.space, rng
        self.highs = np.empty((0, meter.space.dimension))  # points off any plateau of the best

    def search(self, start: Start) -> Search[Optimum | float]:
        """The optimum at which it ends, or else the cost at which it was given up."""
        end = yield from self._descend(start, self._patience(start))
        if end.given_up or end.cost == math.inf:
            return end.cost
        if not (self.meter.roots or self.meter.noise):
            # A search that could not move lies on a terrace, and has not shown where that leads.
            stuck = start.first > 1e-5 and self.space.near(start.x, end.x, 1e-8)
            known = yield from self.above(end.x, end.cost)
            if known and not (stuck and end.cost > known.cost + known.error):
                return known
        elif self.meter.roots and self.ledger.knows(end.x):
            return self.ledger.nearest(end.x) or end.cost
        found = yield from self._examine(end, start)
        return (yield from self.enter(found)) if isinstance(found, Optimum) else found

    def settle(self, x: Floats, scale: Floats, slack: float) -> Search[Optimum | None]:
        """The end of a descent, if it is as good as the best, give or take. It is not entered."""
        start = Start(x, scale, 0.02)
        end = yield from self._descend(start, Patience(self.ledger.hopeless))
        if end.given_up or end.cost == math.inf:
            return None
        if not (self.meter.roots or self.meter.noise) and end.cost <= self.ledger.level + slack:
            return Optimum(end.x, end.cost, self.meter.rounding(end.cost))
        found = yield from self._examine(end, start)
        return found if isinstance(found, Optimum) and self.ledger.ties(found) else None

    def recognise(self, point: Optimum) -> Search[Optimum | None]:
        """The known optimum on whose hill the point lies."""
        tested = None
        # Searches run side by side, so another may enter a nearer one during the test.
        while (known := self.ledger.nearest(point.x)) is not tested and known is not None:
            if not (yield from ridge(self.meter, point, known)):
                far = (np.abs(self.space.offset(point.x, known.x)) > FAR * self.space.width).any()
                level = abs(point.cost - known.cost) <= known.error and not self.meter.noise
                if far and level and not known.spread:
                    self.ledger.widen(known)
                return known
            tested = known
        return None

    def above(self, x: Floats, cost: float) -> Search[Optimum | None]:
        """The known optimum to which this point would lead, and so adds nothing."""
        known = yield from self.recognise(Optimum(x, cost, 0.0))
        if known is None or (cost < known.cost - known.error and known.kind != "pole"):
            return None
        return known

    def enter(self, found: Optimum) -> Search[Optimum]:
        ledger = self.ledger
        while (known := (yield from self.recognise(found))) is None:
            beside = ledger.nearest(found.x) if ledger.spread_out and ledger.ties(found) else None
            if beside and ledger.ties(beside) and beside.kind == found.kind:
                linked = yield from bridged(self.meter, found, beside, self.settle)
                found.leader = beside.head() if linked else None
                if not linked and ledger.nearest(found.x) is not beside:
                    continue  # another search has entered a nearer one meanwhile
            ledger.add(found)
            return found
        if found.cost < known.cost - known.error and known.kind == "optimum":
            ledger.improve(known, found)
        elif self.meter.noise and found.cost < known.cost + known.error:
            known.ends += 1  # each is a noisy guess at the one place
            mean = known.x + self.space.offset(known.x, found.x) / known.ends
            if (met := self.meter.feasible(self.space.tidy(mean))) is not None:
                ledger.move(known, met)
        return known

    def _patience(self, start: Start) -> Patience:
        knows = self.ledger.knows
        return Patience(known=knows) if start.patient else Patience(self.ledger.hopeless, knows)

    def _descend(self, start: Start, patience: Patience) -> Search[End]:
        def from_there(x: Floats) -> Search[End]:
            return self._over_reals(Start(x, start.scale, 0.01), patience)

        end = yield from self._over_reals(start, patience)
        if self.space.whole.any() and not self.meter.noise:
            end = yield from over_lattice(
                self.meter, end, start.scale * start.first, from_there, self.rng
            )
        return end._replace(x=self.space.tidy(end.x))

    def _over_reals(self, start: Start, patience: Patience) -> Search[End]:
        meter, (x, scale, first, cost, _) = self.meter, start
        met = meter.feasible(x)
        x = x if met is None else met
        if meter.roots and len(self.space.real) and met is not None:
            end = yield from marquardt(meter, x, scale, first, patience.known)
            met = meter.feasible(end.x)
            return End(x, math.inf) if met is None else end._replace(x=met)
        cost = (yield from cost_at(x)) if cost is None else cost
        if cost == math.inf or not len(self.space.real):
            return End(x, cost)
        if meter.noise:
            radius = 3 * first * float((scale / self.space.size(x)).min())
            x = yield from evolve_in_noise(meter, x, radius, self.rng)
            return End(x, cost) if (met := meter.feasible(x)) is None else End(met, cost)
        if meter.constraints is not None:
            return (yield from constrained(meter, x, cost, scale, first))
        return (yield from quasi_newton(meter, x, cost, scale, first, patience))

    def _examine(self, end: End, start: Start) -> Search[Optimum | float]:
        if self.meter.roots:
            return (yield from self._examine_root(end))
        if self.meter.noise:
            return (yield from self.measure(end.x, REPEATS))
        meter, ledger = self.meter, self.ledger
        sounding = yield from sound(meter, end.x, end.cost, self.rng)
        for attempt, radius in enumerate(RADII if len(self.space.real) else ()):
            gap = end.cost - sounding.error - ledger.level - ledger.margin
            tied = gap <= 0 and end.cost >= ledger.level - sounding.error
            close = 0 < gap < (FLAT if sounding.smooth else NEAR_MISS) * ledger.scale
            if (tied and start.first < 1e-5) or (not close and (sounding.smooth or attempt > 1)):
                break
            before = end.cost - sounding.error
            end = yield from evolve(meter, end, radius, self._patience(start), self.above, self.rng)
            met = meter.feasible(end.x)
            if end.given_up or met is None:
                return end.cost
            end = end._replace(x=self.space.tidy(met))
            if (yield from self.above(end.x, end.cost)):
                return Optimum(end.x, end.cost, 0.0)
            sounding = yield from sound(meter, end.x, end.cost, self.rng)
            if end.cost >= before and (attempt or sounding.smooth or not close):
                break
        found = Optimum(end.x, end.cost, sounding.error)
        if not sounding.smooth and (yield from is_pole(meter, end.x, end.cost, ledger.scale)):
            found.kind, found.error = "pole", 0.0  # its own would hide every ridge
        elif (yield from is_tail(meter, end.x, end.cost, sounding.flat, self.highs)):
            found.kind = "tail"
        return found

    def _examine_root(self, end: End) -> Search[Optimum | float]:
        if (sounded := (yield from sound_root(self.meter, end.x, self.rng))) is None:
            return end.cost
        root, flat = sounded
        if flat.any() and (known := (yield from self.recognise(root))) is not None:
            return known
        if (yield from is_tail(self.meter, root.x, root.cost, flat, self.highs)):
            root.kind = "tail"
        return root

    def measure(self, x: Floats, repeats: int) -> Search[Optimum | float]:
        """A noisy point's mean over fresh calls."""
        found = yield from costs(x[None].repeat(repeats, axis=0))
        if len(found := found[found < math.inf]) < 2:
            return math.inf
        error = DEVIATIONS * math.sqrt(2 / REPEATS) * float(found.std(ddof=1))
        return Optimum(x, float(found.mean()), error)
