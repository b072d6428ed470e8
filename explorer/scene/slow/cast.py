"""The points and arrows of a beat. A role has one letter and one colour, in marks and equations."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.core.population import Population
from algorithms.support.arrays import Floats
from explorer.scene.beat import Bars, Equation, Term, equation
from explorer.scene.marks import Boxes, Colour, Layer, Lines, Points, Shape

KEY = "slow"
MOST_BARS = 60


class Role(NamedTuple):
    """A point with a part to play. On a curve, `cost` is its height."""

    tag: str
    x: Floats  # (D,)
    cost: float | None = None
    colour: Colour = "ink"
    shape: Shape = "circle"

    @property
    def term(self) -> Term:
        return Term(self.tag, self.x, self.colour)

    @property
    def dot(self) -> Points:
        return self._points(Layer(KEY, "", "", self.shape, self.colour, 7, tag=self.tag))

    @property
    def hollow(self) -> Points:
        """For a point that is not evaluated, or is no longer there."""
        return self._points(Layer(KEY, "", "", self.shape, self.colour, 9, 0, tag=self.tag))

    @property
    def ringed(self) -> Points:
        return self._points(Layer(KEY, "", "", "circle", self.colour, 14, 0))

    @property
    def crossed(self) -> Points:
        return self._points(Layer(KEY, "", "", "cross", self.colour, 7, tag=self.tag))

    def worth(self, sign: float) -> Term:
        """Its value in the problem's own sense; NaN if it has none."""
        assert self.cost is not None
        value = sign * self.cost if self.cost < math.inf else math.nan
        return Term(f"f({self.tag})", value, self.colour)

    def _points(self, layer: Layer) -> Points:
        cost = None if self.cost is None else np.array([self.cost])
        return Points(layer, self.x[None], cost=cost)


def member(
    tag: str, members: Population, row: int, colour: Colour = "ink", shape: Shape = "circle"
) -> Role:
    return Role(tag, members.x[row], float(members.cost[row]), colour, shape)


def arrow(start: Role, end: Floats, colour: Colour, tag: str = "") -> Lines:
    """A vector. On a curve it is level, as it moves along the variable alone."""
    cost = None if start.cost is None else np.full((1, 2), start.cost)
    layer = Layer(KEY, "", "", "arrow", colour, 2.6, tag=tag)
    return Lines(layer, start.x[None], end[None], cost=cost)


def link(a: Role, b: Role, colour: Colour = "muted", *, solid: bool = False) -> Lines:
    cost = None if a.cost is None or b.cost is None else np.array([[a.cost, b.cost]])
    layer = Layer(KEY, "", "", "line", colour, 2.4)
    if not solid:
        layer = Layer(KEY, "", "", "line", colour, 1.5, dash="dashed")
    return Lines(layer, a.x[None], b.x[None], cost=cost)


def group(
    members: Population | Floats,
    colour: Colour,
    shape: Shape = "circle",
    size: float = 4,
    fill: float = 0.55,
) -> Points:
    layer = Layer(KEY, "", "", shape, colour, size, fill)
    if isinstance(members, Population):
        return Points(layer, members.x, cost=members.cost)
    return Points(layer, members)


def region(colour: Colour, fill: float = 0.1, *, dashed: bool = False) -> Layer:
    return Layer(KEY, "", "", "region", colour, 1.6, fill, "dashed" if dashed else "solid")


def box(low: Floats, high: Floats, colour: Colour, *, dashed: bool = False) -> Boxes:
    return Boxes(region(colour, 0 if dashed else 0.07, dashed=dashed), low[None], high[None])


def distance(a: Role, b: Role) -> Term:
    return Term(f"|{a.tag} − {b.tag}|", math.dist(a.x, b.x), b.colour)


def compared(left: Term, right: Term) -> Equation:
    """Two numbers, with the sign that is true of them."""
    a, b = left.value, right.value
    assert a is not None and b is not None
    return equation(left, "<" if a < b else ">" if a > b else "=" if a == b else "vs", right)


def bars(
    caption: str, heights: Floats, coloured: dict[int, Colour], level: float | None = None
) -> Bars:
    """Of very many, only evenly spaced ones and the coloured ones are shown."""
    stride = -(-len(heights) // MOST_BARS)
    rows = sorted({*range(0, len(heights), stride), *coloured})
    colours: Sequence[Colour] = [coloured.get(row, "muted") for row in rows]
    sample = f" (a sample of the {len(heights):,})" if stride > 1 else ""
    return Bars(caption + sample, np.asarray(heights, float)[rows], colours, level)


def clarity(*places: Floats) -> Floats:
    """From 0 to 1 for each row: how far apart its points stand, for the size of their picture."""
    x = np.stack(places, axis=1)
    first, second = np.triu_indices(len(places), 1)
    gaps = np.linalg.norm(x[:, first] - x[:, second], axis=2)
    widest = gaps.max(axis=1)
    closest = np.where(gaps > 0, gaps, widest[:, None]).min(axis=1)
    twins = (gaps == 0).sum(axis=1)
    return np.asarray(closest / np.where(widest > 0, widest, 1) / (1 + twins) ** 3)
