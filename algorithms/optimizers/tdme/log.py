"""The terminal point log (Algorithm 5, lines 20 to 44): the best point of every finished search."""

import math
from dataclasses import dataclass

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.hill_valley import hill_valley, one_dip
from algorithms.operators.neighbours import nearest
from algorithms.optimizers.tdme.events import Outcome
from algorithms.optimizers.tdme.params import Params
from algorithms.support.arrays import Ints


@dataclass(slots=True)
class Ghost:
    """The standing of an entry that was found twice."""

    lifetime: int
    age: int = 1


def same_basin(objective: Objective, a: Population, b: Population) -> Probes:
    """Algorithm 6, on D + 1 points."""
    return hill_valley(objective, a, b, objective.dimension + 1, one_dip)


class Log:
    def __init__(self, objective: Objective, params: Params) -> None:
        self._objective = objective
        self._params = params
        self._reach = params.closeness * math.hypot(*objective.width)
        self.points = Population.empty(objective.dimension)
        self.best = math.inf
        self.eligible: dict[int, Ghost] = {}  # by entry

    def enter(self, found: Population) -> tuple[int, Outcome, Probes | None]:
        """Log one species' best point. Returns its entry, what it proved to be, and any test."""
        cost = float(found.cost[0])
        if cost == math.inf:
            return -1, "no value", None
        self.best = min(self.best, cost)
        test = None
        if len(self.points):
            entry = int(nearest(found.x, self.points.x)[0])
            known = self.points[entry : entry + 1]
            if math.dist(found.x[0], known.x[0]) <= self._reach:  # line 21
                test = same_basin(self._objective, found, known)
                if test.same_basin[0]:
                    return entry, self._revisit(entry, found), test
        self.points += found  # line 41
        return len(self.points) - 1, "new", test

    def _revisit(self, entry: int, found: Population) -> Outcome:
        cost, logged = found.cost[0], self.points.cost[entry]
        outcome: Outcome = "worse"
        if abs(cost - logged) <= max(self._params.tolerance, cost - self.best) / 10:  # line 22
            outcome = "found again"
        elif cost < logged:
            outcome = "improved"

        if outcome == "improved":
            self.eligible.pop(entry, None)  # line 31
        elif entry in self.eligible:
            self.eligible[entry] = Ghost(2 * self.eligible[entry].lifetime)  # lines 27, 33 and 39
        elif outcome == "found again":
            self.eligible[entry] = Ghost(self._params.ghost_lifetime)  # lines 24 and 25
        if cost < logged:
            self.points = self.points[:entry] + found + self.points[entry + 1 :]  # line 37
        return outcome

    def ghost_lifetime(self, entry: int) -> int:
        return self.eligible[entry].lifetime if entry in self.eligible else 0

    def raise_ghosts(self) -> tuple[Ints, Ints]:
        """Algorithm 3, lines 9 to 15: the next cohort's ghost entries, and the life in each."""
        entries, life = [], []
        for entry, ghost in self.eligible.items():
            if ghost.age <= ghost.lifetime:
                entries.append(entry)
                life.append(min(ghost.lifetime - ghost.age + 1, 2**62))  # doubling has no end
            ghost.age += 1
        return np.array(entries, np.int64), np.array(life, np.int64)

    def candidates(self) -> Population:
        """The entries that were found twice and are as good as the best (section 2.5)."""
        twice = self.points[np.array(list(self.eligible), np.int64)]
        return twice[twice.cost <= self.best + self._params.tolerance]
