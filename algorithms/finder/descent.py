"""Going downhill from a point, with scipy's local methods, until it settles or the stage ends."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.random import Generator

from algorithms.core.population import Population
from algorithms.finder.meter import Meter
from algorithms.support.arrays import Bools, Floats

# Lengths, as shares of the box. None depends on the size of the values.
FIRST_STEP = 1e-4  # short, so that a descent stays on its own hill
DIFFERENCE, SINGLE_DIFFERENCE = 1e-7, 3e-5
PRECISION = 1e-10
NEARBY = 1e-3
RETRY_STEPS = (1e-3, 1e-2, 1e-4, 3e-3, 1e-5, 3e-4)

GRADIENTS = 15  # in a short descent


def descend(meter: Meter, found: Population) -> Population:
    """A short descent from each point in turn: enough to see how good a smooth hill is."""
    x, cost = found.x.copy(), found.cost.copy()
    for i in range(len(found)):
        if not meter.remaining:
            break
        descent = Descent(meter, x[i], cost[i])
        with meter.share(0, least=GRADIENTS * (2 * meter.dimension + 1)):
            descent.by_gradient()
        x[i], cost[i] = descent.x, descent.cost
    return Population(x, cost)


def polish(meter: Meter, found: Population) -> tuple[Population, Bools]:
    """Each point taken to its optimum, best first, and whether it is known to have arrived."""
    descents = [Descent(meter, x, cost) for x, cost in zip(found.x, found.cost, strict=True)]
    arrived = np.zeros(len(found), np.bool_)
    with meter.share(0.5):  # first a fair share for each, which is enough on a smooth hill
        for i, descent in enumerate(descents):
            with meter.share(1 / (len(found) - i), least=10 * meter.dimension + 5):
                arrived[i] = descent.by_gradient() and descent.distance(found.x[i]) < NEARBY
    for rank, i in enumerate(np.argsort([descent.cost for descent in descents], kind="stable")):
        with meter.share(1 / min(len(found) - rank, 3)):
            if not arrived[i]:
                with meter.share(0.7):
                    descents[i].by_gradient()
            arrived[i] |= descents[i].by_simplex()
            descents[i].onto_bounds()
    x, cost = np.array([d.x for d in descents]), np.array([d.cost for d in descents])
    return Population(x, cost), arrived


def retry(meter: Meter, found: Population, close: float, near: float, rng: Generator) -> Population:
    """More tries for points that miss the best by more than `close` but less than `near`.

    On a rough hill, or against a curved edge, a descent often stalls just short of the optimum.
    """
    x, cost = found.x.copy(), found.cost.copy()
    for step in RETRY_STEPS:
        gap = cost - cost.min()
        for i in np.flatnonzero((close < gap) & (gap < near)):
            descent = Descent(meter, x[i], cost[i])
            with meter.share(0.3):
                descent.by_simplex(step, rng)
            x[i], cost[i] = descent.x, descent.cost
    return Population(x, cost)


class _Ended(Exception):
    """Leaves scipy's loop."""


class Descent:
    """The best point so far, `x` in the unit box. Each method says if it came to its own end.

    `place` maps that box into the meter's, to search a slice. Reaching `target` ends the search.
    """

    def __init__(
        self,
        meter: Meter,
        x: Floats,
        cost: float,
        place: Callable[[Floats], Floats] = np.asarray,
        target: float = -np.inf,
    ) -> None:
        self.x, self.cost = x, cost
        self._meter, self._place, self._target = meter, place, target

    def distance(self, point: Floats) -> float:
        return float(np.abs(self.x - point).max())

    def by_gradient(self) -> bool:
        """L-BFGS-B: quick on smooth functions, also ill-conditioned ones, and exact on a bound."""
        from scipy.optimize import minimize  # slow to import

        start, base, unit = self.x, self.cost, 0.0

        def scaled(steps: Floats) -> tuple[float, Floats]:
            nonlocal unit
            cost, slope = self._slope(np.clip(start + steps * FIRST_STEP, 0, 1))
            unit = unit or float(np.abs(slope).max()) or 1.0  # makes the first step one long
            return (cost - base) / unit / FIRST_STEP, slope / unit

        with suppress(_Ended):
            minimize(
                scaled, np.zeros(len(start)), jac=True, method="L-BFGS-B",
                bounds=list(zip(-start / FIRST_STEP, (1 - start) / FIRST_STEP, strict=True)),
                options={"ftol": 1e-12, "gtol": 1e-12, "maxls": 8, "maxcor": 30},
            )  # fmt: skip
            return True
        return False

    def by_simplex(self, step: float = FIRST_STEP, rng: Generator | None = None) -> bool:
        """Nelder-Mead, for kinks and edges. It can stall, so it starts again while it moves.

        With `rng`, each first simplex is turned at random.
        """
        from scipy.optimize import minimize

        with suppress(_Ended):
            while True:
                start = self.x
                edges = np.eye(len(start)) * np.where(start < 0.5, 1, -1)
                if rng:
                    edges = np.linalg.qr(rng.normal(size=edges.shape))[0]
                corners = np.clip(start + step * edges, 0, 1)
                minimize(  # type: ignore[call-overload]  # the stubs lack an option
                    lambda x: min(float(self._costs(x[None])[0]), 1e300), start,
                    method="Nelder-Mead", bounds=[(0, 1)] * len(start),
                    options={
                        "initial_simplex": np.vstack((start, corners)), "adaptive": len(start) > 2,
                        "xatol": PRECISION, "fatol": np.inf,
                    },
                )  # fmt: skip
                if self.distance(start) < min(step, FIRST_STEP) / 100:
                    return True
        return False

    def onto_bounds(self) -> None:
        """Rounding may leave a point a hair's breadth from the bound on which it belongs."""
        ends = self.x.round()
        x = np.where(np.abs(self.x - ends) < 10 * PRECISION, ends, self.x)
        if (x != self.x).any() and (cost := self._meter.cost(self._place(x[None]))[0]) <= self.cost:
            self.x, self.cost = x, float(cost)

    def _slope(self, x: Floats) -> tuple[float, Floats]:
        """The cost and its central differences, in one batch that workers can share."""
        nudges = (SINGLE_DIFFERENCE if self._meter.single else DIFFERENCE) * np.eye(len(x))
        above, below = np.minimum(x + nudges, 1), np.maximum(x - nudges, 0)
        cost = self._costs(np.vstack((x, above, below)))
        if not np.abs(cost).max() < 1e290:
            raise _Ended
        rises = cost[1 : len(x) + 1] - cost[len(x) + 1 :]
        return float(cost[0]), rises / (above - below).diagonal()

    def _costs(self, points: Floats) -> Floats:
        if self._meter.remaining < len(points) or not np.isfinite(points).all():
            raise _Ended
        cost = self._meter.cost(self._place(points))
        if cost[row := cost.argmin()] < self.cost:
            self.x, self.cost = points[row].copy(), float(cost[row])
        if self.cost <= self._target or np.isnan(cost[row]):
            raise _Ended
        return cost
