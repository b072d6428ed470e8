"""Every optimum found so far, and which of them are as good as the best."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from algorithms.finder.ground.space import Space
from algorithms.support.arrays import Floats, Ints

RELATIVE = 1e-9  # values that agree in this many digits are equal, unless the ground is as flat
FLAT = 1e-6  # of the value scale

# A tail has faded to a value that it never really reaches. A pole falls without bound.
Kind = Literal["optimum", "tail", "pole"]


@dataclass(eq=False)
class Optimum:
    x: Floats
    cost: float
    error: float  # how much lower its cost might really be
    kind: Kind = "optimum"
    slack: Floats | None = None  # for a root: how far from 0 each residual may be
    hits: float = 0.0  # how often the census has ended here
    ends: int = 1  # in noise: the searches of whose ends x is the mean
    visits: int = 0  # searches that were started around it
    spread: bool = False  # whether it has proved to be a curve or a region
    leader: "Optimum | None" = None  # the point that stands for that

    @property
    def value(self) -> float:
        """Floats are so dense near 0 that a tail would beat a root, unless the root counts as 0."""
        return 0.0 if abs(self.cost) <= self.error else self.cost

    def head(self) -> "Optimum":
        return self if self.leader is None else self.leader.head()


class Ledger:
    def __init__(self, space: Space, local: bool, tolerance: float | None, roots: bool) -> None:
        self.space, self.local, self.roots, self.given = space, local, roots, tolerance
        self.optima: list[Optimum] = []
        self.level = 0.0 if roots else math.inf  # the best value
        self.sample: list[float] = []  # costs at random points
        self._x = np.empty((16, space.dimension))

    def add(self, optimum: Optimum) -> None:
        if len(self.optima) == len(self._x):
            self._x = np.vstack((self._x, self._x))
        self._x[len(self.optima)] = optimum.x
        self.optima.append(optimum)
        self._changed(optimum)

    def improve(self, old: Optimum, new: Optimum) -> None:
        """A better point of the same optimum."""
        old.cost, old.error, old.slack, old.kind = new.cost, new.error, new.slack, new.kind
        old.ends = 1
        self.move(old, new.x)

    def move(self, optimum: Optimum, x: Floats) -> None:
        optimum.x = self._x[self.optima.index(optimum)] = x
        self._changed(optimum)

    def unite(self, a: Optimum, b: Optimum) -> None:
        first, second = sorted((a.head(), b.head()), key=lambda each: -each.hits)
        if first is not second:
            second.leader, first.hits = first, first.hits + second.hits
            self.widen(first)

    def widen(self, optimum: Optimum) -> None:
        """Note that it is a curve or a region."""
        optimum.spread = True
        self._changed(optimum)

    def nearest(self, x: Floats) -> Optimum | None:
        """Of those with the same whole numbers."""
        offsets = self.space.offset(x, self._x[: len(self.optima)])
        size = np.where(self.space.whole, 1e-100, np.sqrt(self.space.size(x) * self.space.width))
        distances = np.abs(offsets / size).sum(axis=1)
        if not len(distances) or distances[row := int(distances.argmin())] > 1e50:
            return None
        return self.optima[row]

    def knows(self, x: Floats) -> bool:
        known = self.nearest(x)
        return known is not None and self.space.near(x, known.x, 1e-8)

    @property
    def scale(self) -> float:
        """From the best value up to the lowest quarter of random ones, which poles do not sway."""
        worse = sorted(cost for cost in self.sample[:200] if self.level < cost < math.inf)
        return worse[len(worse) // 4] - self.level if worse else 0.0

    @property
    def margin(self) -> float:
        """What a value may exceed the best by, apart from its own error."""
        if self.given is not None:
            return self.given
        return min(RELATIVE * abs(self.level), FLAT * self.scale) if self.level < math.inf else 0.0

    def ties(self, optimum: Optimum) -> bool:
        return optimum.cost - optimum.error <= self.level + self.margin

    def hopeless(self, cost: float, gain: float) -> bool:
        """Whether a descent that gains only this much a step can be given up."""
        return not self.local and cost - self.level - (self.given or 0) > 1e6 * gain

    @cached_property
    def best(self) -> list[Optimum]:
        """The global optima, with every point of a curve. Tails count only if nothing else does."""
        bar = self.level + self.margin
        tied = [o for o in self.optima if o.kind != "pole" and o.cost - o.error <= bar]
        true = [each for each in tied if each.kind == "optimum"]
        return true if true or self.roots else tied

    @cached_property
    def spread_out(self) -> bool:
        return any(each.spread for each in self.best)

    @cached_property
    def wanted(self) -> list[Optimum]:
        """What the caller asked for, each once."""
        others = []
        if self.local:
            top = max((each.cost for each in self.best), default=-math.inf)
            others = [o for o in self.optima if o.kind == "optimum" and o.cost > top]
        return [each for each in self.best + others if each.leader is None]

    @cached_property
    def places(self) -> Floats:
        """Of `wanted`."""
        return np.reshape([each.x for each in self.wanted], (-1, self.space.dimension))

    def neighbours(self, x: Floats, count: int) -> Ints:
        """The rows of `wanted` nearest to x, nearest first."""
        size = np.sqrt(self.space.size(x) * self.space.width)
        return np.argsort(np.abs(self.space.offset(x, self.places) / size).sum(axis=1))[:count]

    def _changed(self, optimum: Optimum) -> None:
        if optimum.kind != "pole" and not self.roots:
            self.level = min(self.level, optimum.value)
        for name in ("best", "spread_out", "wanted", "places"):
            vars(self).pop(name, None)
