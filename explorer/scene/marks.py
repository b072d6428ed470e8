"""The vocabulary of pictures: layers say how things look, and marks say where they are.

Marks are in the problem's own coordinates, whatever its dimension; `projection` flattens them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from algorithms.support.arrays import Floats, Ints

Shape = Literal[
    "species",  # a point whose shape, like its colour, follows its species
    "circle", "square", "diamond", "triangle", "star", "cross", "plus", "ghost",  # points
    "line", "arrow",  # for Lines
    "region",  # for Boxes, Balls, Hulls and Outlines
]  # fmt: skip
Colour = Literal["species", "ink", "muted", "gold", "good", "bad", "accent", "violet"]


@dataclass(frozen=True)
class Layer:
    """One entry of the legend, with its switch. The canvas and matplotlib both draw from this."""

    key: str
    label: str
    help: str
    shape: Shape
    colour: Colour = "ink"
    size: float = 4  # pixels: a point's radius, or a line's width
    fill: float = 1  # opacity of the inside; 0 is hollow, and about 0.1 suits a region
    dash: Literal["solid", "dashed", "dotted"] = "solid"
    numbered: bool = False  # print each point's `amount` beside it
    on: bool = True
    in_hand: bool = False  # while it is off, the lines of the point or species in hand still show
    tag: str = ""  # a letter to print beside the mark


@dataclass(frozen=True)
class Points:
    layer: Layer
    x: Floats  # (n, D)
    species: Ints | None = None
    amount: Floats | Ints | None = None  # unless the layer is numbered, a point with 0 recedes
    cost: Floats | None = None  # if known, it saves evaluating the point to place it on a curve


@dataclass(frozen=True)
class Lines:
    layer: Layer
    a: Floats  # (n, D)
    b: Floats
    species: Ints | None = None
    cost: Floats | None = None  # (n, 2): on a curve, the heights of both ends


@dataclass(frozen=True)
class Boxes:
    layer: Layer
    low: Floats  # (n, D)
    high: Floats
    species: Ints | None = None
    amount: Floats | None = None  # in [0, 1]; scales the layer's fill


@dataclass(frozen=True)
class Balls:
    layer: Layer
    centres: Floats  # (n, D)
    radius: float | Floats
    species: Ints | None = None
    amount: Floats | None = None


@dataclass(frozen=True)
class Hulls:
    """The convex hull around each group of points."""

    layer: Layer
    groups: Sequence[Floats]  # each (k, D)
    species: Ints | None = None
    amount: Floats | None = None


@dataclass(frozen=True)
class Outlines:
    """Paths given point by point; repeat the first point to close one. In 1D, each is a band."""

    layer: Layer
    paths: Sequence[Floats]  # each (k, D)
    species: Ints | None = None
    amount: Floats | None = None


Mark = Points | Lines | Boxes | Balls | Hulls | Outlines
