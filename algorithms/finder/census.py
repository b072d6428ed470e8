"""Independent searches, and what their repeats say about the optima that are still missing."""

import math
from typing import NamedTuple

import numpy as np

from algorithms.finder.ground.meter import Search
from algorithms.finder.ledger import Optimum
from algorithms.finder.scout import Scout
from algorithms.finder.starts import Starts

# Each way to start: its share before any has proved useful, and the worth of a hit as evidence.
WAYS = {
    "spread": (0.5, 1.0),
    "scales": (0.2, 1.0),
    "low": (0.1, 1.0),
    "around": (0.1, 0.5),
    "predicted": (0.1, 0.0),
}
SIDE_BY_SIDE = 16  # searches, at most
FEWEST = 20  # blind searches from which anything can be concluded


class Evidence(NamedTuple):
    searches: int  # blind ones
    doubt: float  # roughly, the chance that an optimum as rare as the rarest has been overlooked
    stray: float  # the share of searches that ended in a worse place, which no other has reached
    quiet: float  # the share of the searches that have come since the last new optimum
    missing: float = 0.0  # an estimate of the optima not yet found
    rare: int = 0  # optima that fewer than two searches have found

    @property
    def complete(self) -> bool:
        settled = self.stray < 0.5 and self.quiet > 0.3
        return self.searches >= FEWEST and self.doubt < 0.07 and settled

    @property
    def ample(self) -> bool:
        """Enough to leave the rest of the budget unspent."""
        return self.searches >= 30 and self.doubt < 0.005 and self.stray < 0.1 and self.quiet > 0.6


class Census:
    def __init__(self, scout: Scout, starts: Starts) -> None:
        self._scout, self._ledger = scout, scout.ledger
        self._starts = starts
        self._started = dict.fromkeys(WAYS, 0)
        self._earned = dict.fromkeys(WAYS, 0.0)
        self._ends: list[Optimum | float] = []  # of the blind searches
        self._known: set[Optimum] = set()
        self._last_news = 0
        self._sightings: list[bool] = []  # for each first hit, whether the optimum was new

    def round(self) -> list[Search[None]]:
        count = min(sum(self._started.values()) // 8 + 1, SIDE_BY_SIDE)
        return [self._search(self._next_way()) for _ in range(count)]

    def evidence(self) -> Evidence:
        """An optimum that k searches found stands for about exp(−k) that none did."""
        ledger, searches = self._ledger, len(self._ends)
        wanted = set(ledger.wanted)
        if wanted - self._known:
            self._known, self._last_news = self._known | wanted, searches
        others = [
            end.cost if isinstance(end, Optimum) else end
            for end in self._ends[-500:]
            if not (isinstance(end, Optimum) and end.head() in wanted)
        ]
        blur = max((each.error for each in wanted), default=0.0) if self._scout.meter.noise else 0.0
        lone = _lone(others, 0.0 if ledger.level == math.inf else ledger.level, blur)
        hits = np.array([each.hits for each in wanted])
        unseen = float(np.exp(-hits).sum())
        once, twice = (int((np.abs(hits - k + 0.25) < 0.5).sum()) for k in (1, 2))
        chao = once * (once - 1) / (2 * (twice + 1))  # Chao (1987), where most are rare
        # Of those that the census has yet to see, the other searches may have found most.
        lately = self._sightings[len(self._sightings) // 2 :]
        return Evidence(
            searches=searches,
            doubt=unseen
            / math.sqrt(np.clip(len(hits), 1, 150)),  # by chance, some of many are rare
            stray=lone / min(searches, 500) if searches else 1.0,
            quiet=1 - self._last_news / max(searches, 1),
            missing=max(unseen, chao) * (sum(lately) + 1) / (len(lately) + 1),
            rare=int((hits < 1.75).sum()),
        )

    def _next_way(self) -> str:
        """Half by the fixed shares, and half by what each way has lately added to the evidence."""
        earned = sum(self._earned.values()) + 1

        def due(way: str) -> float:
            return (self._started[way] + 1) / (WAYS[way][0] + self._earned[way] / earned)

        way = min((way for way in WAYS if WAYS[way][1] == 1 or self._ledger.wanted), key=due)
        self._started[way] += 1
        return way

    def _search(self, way: str) -> Search[None]:
        while (yield from self._finds_another(way)) and way == "predicted":
            pass  # one good prediction promises more

    def _finds_another(self, way: str) -> Search[bool]:
        ledger, worth, parent = self._ledger, WAYS[way][1], None
        if way == "around":
            parent = min(ledger.wanted, key=lambda each: each.visits + min(each.hits, 5))
            parent.visits += 1
            start = yield from self._starts.around(parent)
        else:
            start = yield from getattr(self._starts, way)()
        if start is None:
            return False
        if worth == 1 and len(self._scout.highs) < 16 and start.cost != math.inf:
            self._scout.highs = np.vstack((self._scout.highs, start.x))
        count = len(ledger.optima)
        end = yield from self._scout.search(start)
        if worth == 1:
            self._ends.append(end)
        if isinstance(end, Optimum) and (head := end.head()) is not parent:
            new = head in ledger.optima[count:]
            if head in ledger.wanted and (worth or new):
                self._earned[way] += math.exp(-head.hits)
            if worth and not head.hits and head in ledger.wanted:
                self._sightings.append(new)
            head.hits += worth
            return new and head in ledger.wanted
        return False


def _lone(costs: list[float], level: float, blur: float) -> int:
    """How many costs have no other beside them. Searches that are given up agree to five digits."""
    gaps = np.sort([min(abs(cost - level), 1e300) for cost in costs])
    apart = np.diff(gaps) > np.maximum(3e-5 * gaps[1:], blur)
    return int((np.append(apart, True) & np.append(True, apart)).sum()) if len(gaps) else 0
