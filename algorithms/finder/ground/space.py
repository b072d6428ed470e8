"""The variables, in the coordinates that the searches use, and what counts as a small step."""

from typing import Any

import numpy as np

from algorithms.support.arrays import Bools, Floats

ORIGIN = 1e-3  # near 0, a variable's size is this share of its range, or of 1 if that is less
INSET = 1e-13  # of a size. Many functions fail exactly on a bound, so searches keep off it.


class Space:
    """The user's own coordinates, less the fixed variables, and as logarithms where flagged.

    Lengths are shares of a point's own `size`, not of the box, which may be far too wide.
    """

    def __init__(
        self, bounds: Floats, integrality: Any = None, periodic: Any = None, log: Any = None
    ) -> None:
        low, high = bounds.T
        whole = _flags(integrality, "integrality", len(low))
        wraps, logs = _flags(periodic, "periodic", len(low)), _flags(log, "log", len(low))
        low, high = np.where(whole, np.ceil(low), low), np.where(whole, np.floor(high), high)
        _refuse(low > high, "has no whole number between its bounds")
        _refuse(logs & (low <= 0), "needs bounds above 0 for log")
        _refuse(logs & wraps, "cannot be both periodic and log")
        self._box = low, high
        self.free = np.flatnonzero(high > low) if (high > low).any() else np.array([0])
        self.dimension = len(self.free)
        self.whole: Bools = (whole | (high == low))[self.free]
        self.wraps: Bools = (wraps & (high > low))[self.free]
        self.logs: Bools = logs[self.free] & ~self.whole
        self.real = np.flatnonzero(~self.whole)
        self._wraps = bool(self.wraps.any())
        self._plain = self.dimension == len(low) and not (self.whole | self.wraps | self.logs).any()

        self.low, self.high = self.from_user(np.array([low, high]))
        self.width: Floats = np.where(self.high > self.low, self.high - self.low, 1)
        nearest = np.abs(np.clip(0, self.low, self.high))
        floor = np.minimum(ORIGIN * np.minimum(self.width, 1), np.where(nearest, nearest, 1))
        self.floor: Floats = np.where(self.logs, 1, np.where(self.wraps, self.width / 10, floor))
        self.epsilon = float(np.finfo(np.float64).eps)  # coarser if the function works in float32
        inset = [np.minimum(self.step(end, INSET), self.width / 4) for end in (self.low, self.high)]
        inner = np.array([self.low + inset[0] * ~self.whole, self.high - inset[1] * ~self.whole])
        self.walls = np.where(self.wraps, [[-np.inf], [np.inf]], inner)

    def size(self, x: Floats) -> Floats:
        size: Floats = np.minimum(np.abs(x) + self.floor, self.width)
        return size

    def extent(self, x: Floats) -> Floats:
        """As `size`, but near 0 a size says little, so the other variables have a say too."""
        size = self.size(x)
        share = (size / self.width)[self.real].max(initial=0)
        extent: Floats = np.clip(share * self.width, size, 1000 * size)
        return extent

    def step(self, x: Floats, share: float) -> Floats:
        """That share of each variable's size, but enough to change the number."""
        step: Floats = np.maximum(share * self.size(x), 4 * self.epsilon * np.abs(x))
        return step

    def near(self, a: Floats, b: Floats, share: float) -> bool:
        return bool((np.abs(self.offset(a, b)) <= self.step(a, share)).all())

    def offset(self, a: Floats, b: Floats) -> Floats:
        """From a to b, the short way round."""
        offset = b - a
        return (
            offset - self.wraps * self.width * np.rint(offset / self.width)
            if self._wraps
            else offset
        )

    def clip(self, x: Floats) -> Floats:
        clipped: Floats = np.minimum(np.maximum(x, self.walls[0]), self.walls[1])
        return clipped

    def tidy(self, x: Floats) -> Floats:
        """Whole where it must be, and within one period."""
        if self._plain:
            return x
        x = np.where(self.whole & (self.high > self.low), np.rint(x), x)
        return np.where(self.wraps, self.low + (x - self.low) % self.width, x)

    def onto_bounds(self, x: Floats) -> Floats:
        """The point, moved onto each bound that it all but touches."""
        hair = self.step(x, np.sqrt(self.epsilon))
        top = np.where(self.wraps, self.low, self.high)
        return np.where(x - self.low < hair, self.low, np.where(self.high - x < hair, top, x))

    def from_unit(self, unit: Floats) -> Floats:
        margin = 0.5 * (self.whole & (self.high > self.low))  # so that the ends get a fair share
        return self.tidy(self.clip(self.low - margin + unit * (self.width + 2 * margin)))

    def from_user(self, points: Floats) -> Floats:
        x = np.array(points[:, self.free])
        x[:, self.logs] = np.log(x[:, self.logs])
        return x

    def to_user(self, x: Floats) -> Floats:
        if self._plain:
            return x
        low, high = self._box
        x = self.tidy(x)
        points = np.tile(low, (len(x), 1))
        points[:, self.free] = x
        if self.logs.any():
            columns, logs = self.free[self.logs], x[:, self.logs]
            inner = np.where(logs <= self.low[self.logs], low[columns], np.exp(logs))
            points[:, columns] = np.where(logs >= self.high[self.logs], high[columns], inner)
        return points.clip(low, high)

    def slopes(self, gradients: Floats, x: Floats) -> Floats:
        """The user's derivatives (m, D), by these coordinates."""
        slopes: Floats = gradients[:, self.free] * np.exp(x * self.logs)
        return slopes


def _flags(given: Any, name: str, dimension: int) -> Bools:
    flags = np.asarray(False if given is None else given)
    if flags.dtype.kind not in "biuf" or not np.isin(flags, (0, 1)).all():
        raise ValueError(f"{name} must be True or False for each variable, not {given!r:.60}.")
    if flags.shape not in ((), (1,), (dimension,)):
        raise ValueError(f"{name} has {flags.size} flags, but there are {dimension} variables.")
    return np.broadcast_to(flags.astype(bool), dimension)


def _refuse(faulty: Bools, fault: str) -> None:
    if faulty.any():
        raise ValueError(f"The variable x{faulty.argmax() + 1} {fault}.")
