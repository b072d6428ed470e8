"""Restarts that the known global optima repel."""

import numpy as np

from algorithms.optimizers.echo.cma import Cma, usual_size
from algorithms.optimizers.echo.descent import CHECK, Descent
from algorithms.optimizers.echo.events import Surveyed
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.moves.restart import sieve
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

MOST = 64  # among more optima a random few will do, as hill-valley tests guard against the rest
GROWTH = 0.15  # an optimum that was found k times reaches as far as k to this power


def scatter(hunt: Hunt, boldness: float, effort: float) -> Steps[int]:
    """Search from a place that known optima leave free, however high it is.

    `boldness` scales the first samples: short steps keep to a narrow basin, long ones pass ripples.
    """
    spread = min(hunt.rng.uniform(0.1, 1.3), 1)
    x = Repellers(hunt, GROWTH).vacancies(round(4 * effort), spread)
    sample = hunt.evaluate(x)
    distances, hidden, tests = sieve(hunt, x, sample.cost, 2)
    yield hunt.show("survey", sample, *tests, Surveyed(np.flatnonzero(hidden)))
    row = hidden.argmax()
    radius = distances[row] * boldness * hunt.log_uniform(0.3, 1)
    size = round((usual_size(hunt.dimension) + hunt.dimension // 2) * effort)
    return (yield from _search(hunt, x[row], radius, size))


def shun(hunt: Hunt, effort: float) -> Steps[int]:
    """Evolve on a function from which the known optima are divided out. Then search from there."""
    rng, n, repellers = hunt.rng, hunt.dimension, Repellers(hunt, growth=0)
    x = rng.random((15, n))
    wall = np.sort(repellers.clearances(x))[len(x) // 2] * rng.uniform(0.75, 1.15)
    start, power = 0.5 + rng.uniform(0.5, 1) * (x[0] - 0.5), hunt.log_uniform(2, 5)
    radius = 0.3 * max(hunt.archive.tree.nearest_to(start, hunt.archive.bar)[1], 1e-9)
    cma = Cma(start, radius, round(usual_size(n) * effort * hunt.log_uniform(1.5, 5)))
    events: tuple[object, ...] = (hunt.begin(cma),)
    for generation in range(20 + 4 * n):
        if generation % CHECK == 0:
            events += (hunt.model(cma, generation),)
        x = cma.ask(rng)
        samples = hunt.evaluate(x)
        cma.tell(x, repellers.deflated(x, samples.cost - hunt.archive.best, wall, power))
        if events:
            yield hunt.show("sample", samples, *events, own=True)
            events = ()
        if cma.radius < radius / 3.5:
            break
    return (yield from _search(hunt, cma.mean, max(cma.radius, 1e-9), cma.size))


def _search(hunt: Hunt, start: Floats, radius: float, size: int) -> Steps[int]:
    end = yield from Descent(hunt, start, radius, size).run()
    hunt.archive.arrive(end.row)
    return int(end.won)


class Repellers:
    def __init__(self, hunt: Hunt, growth: float) -> None:
        self._rng, archive, rows = hunt.rng, hunt.archive, hunt.some_optima(MOST)
        self._optima = archive.tree.x[rows]
        self._reaches = np.array([1.0 + archive.again[row] for row in rows.tolist()]) ** growth

    def clearances(self, x: Floats) -> Floats:
        """Each point's least distance from an optimum, in units of that one's reach."""
        return _clearances(x, self._optima, self._reaches)

    def vacancies(self, count: int, spread: float) -> Floats:
        """The clearest of some random points.

        In many dimensions uniform points lie in a thin shell, so `spread` draws them inwards.
        """
        known, n = self._optima.shape
        centre = (self._optima.sum(axis=0) + 0.5 / known**2) / (known + 1 / known**2)
        x = centre + spread * (self._rng.random((2 * count + 8 * min(n, 16), n)) - centre)
        clearest: Floats = x[(-self.clearances(x)).argsort(kind="stable")[:count]]
        return clearest

    def deflated(self, x: Floats, heights: Floats, wall: float, power: float) -> Floats:
        """Heights above the optima, raised where the clearance is less than `wall`."""
        shares = np.minimum(self.clearances(x) / (wall + 1e-12), 1)
        return np.asarray(heights / (shares**power + 1e-30))


@kernel
def _clearances(x: Floats, optima: Floats, reaches: Floats) -> Floats:
    least = np.full(len(x), np.inf)
    for i in range(len(x)):
        for j in range(len(optima)):
            square = 0.0
            for d in range(x.shape[1]):
                square += (x[i, d] - optima[j, d]) ** 2
            least[i] = min(least[i], square / reaches[j] ** 2)
    roots: Floats = np.sqrt(least)
    return roots
