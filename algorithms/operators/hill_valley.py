"""Do two points share a basin? Evaluate between them and look for a ridge (Ursem 1999)."""

from collections.abc import Callable

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.support.arrays import Bools, Floats
from algorithms.support.compiled import kernel

Verdict = Callable[[Floats, Floats, Floats], Bools]


def hill_valley(
    objective: Objective, a: Population, b: Population, probes: int, verdict: Verdict
) -> Probes:
    """Test each a[i] against b[i], at the price of `probes` evaluations a pair."""
    points = between(a.x, b.x, probes)
    inner = objective.evaluate(points.reshape(-1, objective.dimension)).cost
    costs = a.cost, inner.reshape(len(a), probes), b.cost
    return Probes(a.x, b.x, points, verdict(*costs), costs)


@kernel
def between(a: Floats, b: Floats, count: int) -> Floats:
    """(n, count, D) points, evenly spaced strictly inside each segment."""
    points = np.empty((len(a), count, a.shape[1]))
    for i in range(len(a)):
        for k in range(count):
            for d in range(a.shape[1]):
                points[i, k, d] = a[i, d] + (k + 1) / (count + 1) * (b[i, d] - a[i, d])
    return points


@kernel
def no_ridge(a: Floats, inner: Floats, b: Floats) -> Bools:
    """The usual verdict: one basin unless some probe is worse than both ends."""
    same = np.ones(len(a), np.bool_)
    for i in range(len(a)):
        for cost in inner[i]:
            same[i] &= cost <= max(a[i], b[i])
    return same


@kernel
def one_dip(a: Floats, inner: Floats, b: Floats) -> Bools:
    """TDME's strict verdict (Algorithm 6): once the cost has risen, it never falls again."""
    same = np.ones(len(a), np.bool_)
    for i in range(len(a)):
        previous, risen = a[i], False
        for k in range(inner.shape[1] + 1):
            cost = inner[i, k] if k < inner.shape[1] else b[i]
            same[i] &= not (risen and cost < previous)
            previous, risen = cost, risen or cost > previous
    return same
