"""Which optimum is most likely to have a deeper or an equal one within reach."""

import heapq
import math

import numpy as np

from algorithms.optimizers.echo.hunt import Hunt

MOST_GLOBAL = 256  # the global optima that are leads too


class Leads:
    """A queue of the optima. One that is isolated, low and seldom tried comes first."""

    def __init__(self, hunt: Hunt, stamina: float) -> None:
        """`stamina` tries halve a lead's promise."""
        self._hunt, self._stamina = hunt, stamina
        self._heap: list[tuple[float, int]] = []
        self._tries: dict[int, int] = {}
        self._seen = 0

    def pick(self) -> int:
        archive, heap = self._hunt.archive, self._heap
        local = self._seen + np.flatnonzero(archive.tree.cost[self._seen :] > archive.bar)
        for row in local.tolist() + archive.global_rows.rows[:MOST_GLOBAL].tolist():
            if row not in self._tries:
                self._tries[row] = 0
                heapq.heappush(heap, (-math.inf, row))
        self._seen = len(archive)
        # Promise mostly falls, so only the head of the queue need be brought up to date.
        while True:
            row = heap[0][1]
            entry = -self._promise(row) / (1 + self._tries[row] / self._stamina), row
            heapq.heapreplace(heap, entry)
            if heap[0][1] == row:
                self._tries[row] += 1
                return row

    def _promise(self, row: int) -> float:
        archive, far = self._hunt.archive, self._hunt.far
        x, cost = archive.tree.x[row], float(archive.tree.cost[row])
        if cost <= archive.bar:
            return far * (0.3 if archive.is_confirmed(row) else 5)
        _, to_deeper = archive.tree.nearest_to(x, cost - archive.tolerance(cost))
        _, to_global = archive.tree.nearest_to(x, archive.bar)
        height = (cost - archive.best) / archive.relief if archive.relief else 1.0
        return math.sqrt(min(to_deeper, far)) * to_global / math.pow(height + 0.01, 0.4)
