"""scipy's three spellings of a constraint, as margins: at least 0, or for an equality 0."""

import reprlib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.finder.ground.space import Space
from algorithms.support.arrays import Bools, Floats

REPAIRS = 25  # Gauss-Newton steps towards the feasible set
MET = 1e-12  # a margin is met if a step of this share of the point's size would meet it


class Range(NamedTuple):
    fun: Callable[[Floats], Any]
    low: Any
    high: Any


class Constraints:
    """Their calls are not counted in the budget."""

    def __init__(self, given: Any, space: Space) -> None:
        several = isinstance(given, list | tuple)
        self._ranges = [_read(each) for each in (given if several else [given])]
        self._space = space
        values = self._values(space.from_unit(np.full(space.dimension, 0.4321)))
        low, high = (
            np.concatenate(
                [_limit(each[side], len(v)) for each, v in zip(self._ranges, values, strict=True)]
            )
            for side in (1, 2)
        )
        if (low > high).any():
            raise ValueError("A constraint's lower limit is above its upper limit.")
        lower, upper = np.flatnonzero(low > -np.inf), np.flatnonzero((high < np.inf) & (low < high))
        self._rows = np.concatenate((lower, upper))
        self._limits = np.concatenate((low[lower], high[upper]))
        self._signs = np.repeat((1.0, -1.0), (len(lower), len(upper)))
        self.equal: Bools = (low == high)[self._rows]

    def margins(self, x: Floats) -> Floats:
        values: Floats = np.concatenate(self._values(x))[self._rows]
        margins: Floats = self._signs * (values - self._limits)
        return margins

    def slopes(self, x: Floats, margins: Floats) -> Floats:
        """(m, D) by forward differences; 0 for a whole variable."""
        space = self._space
        steps = np.maximum(space.step(x, 1e-8), 1e-9 * np.minimum(space.width, 1))
        steps = np.where(x + steps > space.walls[1], -steps, steps)
        slopes = np.zeros((len(margins), len(x)))
        for axis in space.real:
            moved = x.copy()
            moved[axis] += steps[axis]
            slopes[:, axis] = (self.margins(moved) - margins) / (moved[axis] - x[axis])
        return slopes

    def shortfall(self, margins: Floats) -> Floats:
        return np.where(self.equal, np.abs(margins), np.maximum(-margins, 0))

    def hold(self, x: Floats) -> bool:
        """Exactly, or for an equality up to rounding."""
        return not (self.shortfall(self.margins(x)) > 1e-12 * self.equal).any()

    def repair(self, x: Floats) -> Floats | None:
        """A feasible point near x, if one can be found."""
        space, pinned = self._space, np.zeros(len(x), np.bool_)
        active = self.equal.copy()
        for _ in range(REPAIRS):
            margins = self.margins(x)
            if not np.isfinite(margins).all():
                return None
            if not (short := self.shortfall(margins)).any():
                return x
            slopes = np.nan_to_num(self.slopes(x, margins), posinf=0, neginf=0)
            slack = np.abs(slopes) @ space.step(x, MET) + 1e-15 * np.abs(self._limits)
            if (short <= self.equal * (slack if len(space.real) else 1e-12)).all():
                return x
            active |= short > 0
            scale = np.minimum(space.width, 1e3 * space.size(x)) * ~pinned
            rows = slopes[active] * scale
            norms = np.linalg.norm(rows, axis=1)
            if not norms.all():
                return None
            wanted = (slack / 100 * ~self.equal - margins)[active]  # just inside an inequality
            moved = x + scale * np.linalg.lstsq(rows / norms[:, None], wanted / norms)[0]
            x = space.clip(moved)
            pinned |= x != moved
        return None

    def _values(self, x: Floats) -> list[Floats]:
        point = self._space.to_user(x[None])[0]
        return [np.asarray(each.fun(point.copy()), np.float64).ravel() for each in self._ranges]


def _read(given: Any) -> Range:
    if isinstance(given, Mapping):
        kind, fun, args = given.get("type"), given.get("fun"), given.get("args", ())
        if str(kind).lower() not in ("eq", "ineq") or not callable(fun):
            raise ValueError(
                'A constraint\'s dict needs "type", "eq" or "ineq", and a function "fun".'
            )
        return Range(lambda x: fun(x, *args), 0, 0 if str(kind).lower() == "eq" else np.inf)
    if hasattr(given, "lb") and hasattr(given, "ub"):
        if hasattr(given, "A"):
            return Range(lambda x: _product(given.A, x), given.lb, given.ub)
        return Range(getattr(given, "fun", np.asarray), given.lb, given.ub)
    raise TypeError(
        "A constraint must be a NonlinearConstraint, a LinearConstraint or a dict, "
        f"not {reprlib.repr(given)}."
    )


def _product(matrix: Any, x: Floats) -> Any:
    if matrix.shape[1] != len(x):
        raise ValueError(
            f"A LinearConstraint has {matrix.shape[1]} columns, but there are {len(x)} variables."
        )
    return matrix @ x


def _limit(limit: Any, count: int) -> Floats:
    limits = np.asarray(limit, np.float64).ravel()
    if len(limits) not in (1, count):
        raise ValueError(f"A constraint gives {count} values, but has {len(limits)} limits.")
    return np.broadcast_to(limits, count)
