"""Echo's CMA-ES around one point, for ground where slopes mislead: kinks, edges, steps, noise."""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from algorithms.finder.descents.quasi_newton import FINEST, End, Patience
from algorithms.finder.ground.meter import Meter, Search, costs
from algorithms.optimizers.echo.cma import Cma, usual_size
from algorithms.support.arrays import Floats

SPAN = 1000  # the strategy's unit cube is this many of the point's sizes wide
AVERAGED = 20  # generations, once noise drowns the differences


class Frame:
    """The strategy's unit cube, centred on a point. Only real variables move."""

    def __init__(self, meter: Meter, x: Floats, radius: float, size: int) -> None:
        self._space = space = meter.space
        self._x, self._span = x, SPAN * space.extent(x)[space.real]
        self.widest = float((space.width[space.real] / self._span).min())
        self.cma = Cma(np.full(len(space.real), 0.5), radius / SPAN, size)

    def place(self, unit: Floats) -> Floats:
        points = np.tile(self._x, (len(unit), 1))
        points[:, self._space.real] += (unit - 0.5) * self._span
        return self._space.clip(points)

    def generation(self, rng: Generator) -> Search[tuple[Floats, Floats]]:
        points = self.place(self.cma.ask(rng))
        cost = yield from costs(points)
        self.cma.tell(0.5 + (points - self._x)[:, self._space.real] / self._span, cost)
        return points, cost


def evolve(
    meter: Meter, start: End, radius: float, patience: Patience,
    recognised: Callable[[Floats, float], Search[object]], rng: Generator,
) -> Search[End]:  # fmt: skip
    """From a `radius` of that share of the point's size. On level ground it looks further."""
    x, cost, dimension = start.x, start.cost, len(meter.space.real)
    size = usual_size(dimension) + 2
    frame, calm, fresh = Frame(meter, x, radius, size), 0, True
    widest, asked = 0.0, False
    for _ in range(200 + 60 * dimension):
        points, found = yield from frame.generation(rng)
        if found[row := found.argmin()] < cost:
            x, cost = points[row], float(found[row])
        if fresh and (found == cost).all() and radius < 0.1 * SPAN * frame.widest:
            radius *= 4
            frame = Frame(meter, x, radius, size)
            continue
        fresh = False
        spread = float(np.sort(found)[size // 3]) - cost
        if frame.cma.radius * SPAN < FINEST:
            break
        resting = spread <= meter.rounding(cost)
        calm = calm + 1 if resting or patience.hopeless(cost, spread / 100) else 0
        if calm == 4 + dimension:
            return End(x, cost, given_up=not resting)
        widest = max(widest, frame.cma.radius)
        if not asked and frame.cma.radius < min(1e-4 / SPAN, widest / 30):  # it has chosen a hill
            asked = True
            if (yield from recognised(x, cost)):
                break
    return End(x, cost)


def evolve_in_noise(meter: Meter, x: Floats, radius: float, rng: Generator) -> Search[Floats]:
    """Where the strategy's mean hovers. No single value is trusted, as the lowest are luck."""
    dimension = len(meter.space.real)
    frame = Frame(meter, x, radius, 12 + 8 * dimension)
    means: list[Floats] = []
    variance = 0.0
    for _ in range(200 + 60 * dimension):
        points, found = yield from frame.generation(rng)
        again = yield from costs(points[:2])
        gaps = np.nan_to_num(again - found[:2], nan=0, posinf=0, neginf=0)
        variance += (float(gaps @ gaps) / 4 - variance) / 3
        valid = found[found < math.inf]
        if means or (len(valid) and valid.var() <= 2.5 * variance):
            means.append(frame.cma.mean.copy())
        if len(means) == AVERAGED:
            break
    return frame.place(np.mean(means[len(means) // 4 :] or [frame.cma.mean], axis=0)[None]).ravel()
