"""EODE's hill-valley test: a single probe, half-way between two points."""

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.hill_valley import between
from algorithms.support.arrays import Floats


class Midpoints:
    """Tests one pair at a time, since each verdict decides the next pair, and keeps a record."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        self._points: list[tuple[Floats, Floats, Floats]] = []
        self._costs: list[tuple[float, float, float]] = []
        self._valleys: list[bool] = []

    def test(self, a: Floats, b: Floats, a_cost: float, b_cost: float) -> tuple[bool, Population]:
        """Is the midpoint worse than the worse of its ends? Also returns the midpoint."""
        midpoint = self._objective.evaluate(between(a[None], b[None], 1)[0])
        valley = bool(midpoint.cost[0] > max(a_cost, b_cost))
        self._costs.append((a_cost, midpoint.cost[0], b_cost))
        self._points.append((a.copy(), b.copy(), midpoint.x[0]))
        self._valleys.append(valley)
        return valley, midpoint

    def probes(self) -> Probes:
        """All the tests so far, as one event."""
        points = np.reshape(self._points, (-1, 3, self._objective.dimension))
        costs, same = np.reshape(self._costs, (-1, 3)), ~np.array(self._valleys, np.bool_)
        walked = costs[:, 0], costs[:, 1:2], costs[:, 2]
        return Probes(points[:, 0], points[:, 1], points[:, 2:], same, walked)
