"""From marks in the problem's space to rows of numbers on a flat unit square."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from algorithms.core.problem import Problem
from algorithms.support.arrays import Floats, Ints
from explorer.scene.hulls import hulls
from explorer.scene.marks import Balls, Boxes, Hulls, Layer, Lines, Mark, Outlines, Points

_ANGLES = np.linspace(0, 2 * np.pi, 41)
_CIRCLE = np.column_stack((np.cos(_ANGLES), np.sin(_ANGLES)))
_BEYOND = 0.05  # how far a band reaches above and below a curve's picture


class Flat(NamedTuple):
    """A mark as drawn. Each row is (x, y, species, amount), with x and y on the unit square.

    Points take a row each and lines two. A region's path ends with a row whose x is NaN.
    """

    layer: Layer
    rows: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Plane:
    """What the picture's two axes show: two variables, or in 1D the variable and its value."""

    problem: Problem
    axes: tuple[int, ...]  # one or two variables
    origin: Floats  # of both axes, in their own units
    span: Floats
    through: Floats  # the point whose other coordinates fix the slice, in more than two dimensions

    @property
    def is_curve(self) -> bool:
        return len(self.axes) == 1

    def unit(self, x: Floats, cost: Floats | None = None) -> Floats:
        """Points (n, D) on the unit square."""
        if self.is_curve:
            values = self.problem(x) if cost is None else self.problem.sign * cost
            shown = np.column_stack(
                (x[:, 0], np.where(np.isfinite(values), values, self.origin[1]))
            )
        else:
            shown = x[:, self.axes]
        return (shown - self.origin) / self.span

    def lift(self, unit: Floats) -> Floats:
        """The points (n, D) of the slice that lie under points of the unit square."""
        x = np.tile(self.through, (len(unit), 1))
        x[:, self.axes] = (self.origin + unit * self.span)[:, : len(self.axes)]
        return np.clip(x, *self.problem.bounds.T)

    def flatten(self, mark: Mark) -> Flat:
        if isinstance(mark, Points):
            return _flat(mark.layer, self.unit(mark.x, mark.cost), mark.species, mark.amount, 1)
        if isinstance(mark, Lines):
            ends = np.stack((mark.a, mark.b), axis=1).reshape(-1, self.problem.dimension)
            cost = None if mark.cost is None else mark.cost.ravel()
            return _flat(mark.layer, self.unit(ends, cost), mark.species, None, 2)
        if isinstance(mark, Hulls) and not self.is_curve and len(mark.groups):
            sizes = np.array([len(group) for group in mark.groups])
            outlines, rows = hulls(self.unit(np.concatenate(mark.groups)), sizes)
            return _flat(mark.layer, outlines, mark.species, mark.amount, rows)
        paths = self._paths(mark)
        if self.is_curve:
            paths = [_rectangle(path.min(), -_BEYOND, path.max(), 1 + _BEYOND) for path in paths]
        gap = np.full((1, 2), np.nan)
        joined = np.concatenate([part for path in paths for part in (path, gap)] or [gap[:0]])
        lengths = [len(path) + 1 for path in paths]
        unit = (joined - self.origin) / self.span
        if self.is_curve:
            unit[:, 1] = joined[:, 1]
        return _flat(mark.layer, unit, mark.species, mark.amount, lengths)

    def _paths(self, mark: Boxes | Balls | Hulls | Outlines) -> list[Floats]:
        """Each region's outline in the shown variables."""
        axes = list(self.axes)
        if isinstance(mark, Outlines):
            flat = self.axes == tuple(range(self.problem.dimension))
            return list(mark.paths) if flat else [path[:, axes] for path in mark.paths]
        if isinstance(mark, Balls):
            radii = np.broadcast_to(mark.radius, len(mark.centres))[:, None, None]
            return list(mark.centres[:, None, axes] + radii * _CIRCLE[:, : len(axes)])
        if isinstance(mark, Boxes):
            corners = np.stack((mark.low[:, axes], mark.high[:, axes]), axis=1)
            return [each if self.is_curve else _rectangle(*each.ravel()) for each in corners]
        return list(mark.groups)


def _flat(
    layer: Layer, unit: Floats, species: object, amount: object, repeats: int | list[int] | Ints
) -> Flat:
    rows = np.empty((len(unit), 4), np.float32)
    rows[:, :2] = unit.clip(-1e6, 1e6)
    rows[:, 2] = -1 if species is None else np.asarray(species).repeat(repeats)
    rows[:, 3] = 1 if amount is None else np.asarray(amount).repeat(repeats)
    return Flat(layer, rows)


def _rectangle(left: float, bottom: float, right: float, top: float) -> Floats:
    return np.array([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]])
