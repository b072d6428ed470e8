"""The landscape seen from a camera: where things appear, and what hides them.

The browser's twin is js/relief. The camera has no perspective, so each column of the picture is
one cut through the ground. Lengths are in the block's longer side, and rows count upwards.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from algorithms.support.arrays import Floats
from explorer.scene.landscape import Window
from explorer.scene.projection import Flat

RISE = 0.3  # from the worst ground to the best
BASE = -0.08  # the block's underside, as a height
POINT_SLACK, LINE_SLACK = 0.01, 0.004  # how far behind a ridge a mark still shows
FINEST = 0.004  # between the corners of an outline
CORNERS = 20_000  # that one mark's outlines gain, at most
_EDGE = 1e-6  # marks are single precision


class Surface:
    """`levels` is a square grid over the window, and `shape` the ground's width over its length."""

    def __init__(
        self, levels: Floats, window: Window, camera: tuple[float, float], shape: float = 1,
        columns: int = 900,
    ) -> None:  # fmt: skip
        turn, tilt = np.radians(camera)
        self.levels = levels
        self.lean, self.upright = float(np.sin(tilt)), float(np.cos(tilt))
        self.sides = np.array([min(shape, 1), min(1 / shape, 1)])
        self.rotation = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
        self.radius = float(np.hypot(*self.sides)) / 2
        self._corner, far = np.reshape(window, (2, 2)).T
        self._size = far - self._corner
        self._floor = float(np.nanmin(levels)) if np.isfinite(levels).any() else 0.0

        self.grain = 2 * self.radius / columns
        self.ticks = (np.arange(columns) + 0.5) * self.grain - self.radius  # of columns and depths
        self.near, self.far = self._cuts()
        self.depths = self.ticks.clip(self.near[:, None], self.far[:, None])
        rows = self.row(self.depths, self.height(self.under(self.ticks[:, None], self.depths)))
        reached = (self.near < self.far)[:, None] & (self.ticks + self.grain > self.near[:, None])
        # For each column and depth, the highest row that the ground has reached so far.
        self.skyline = np.maximum.accumulate(np.where(reached, rows, -np.inf), axis=1)

    def row(self, depth: Floats, height: Floats | float) -> Floats:
        return depth * self.lean + height * RISE * self.upright

    def under(self, column: Floats, depth: Floats) -> Floats:
        """The places (..., 2), as shares of the window, at these columns and depths."""
        seen = np.stack(np.broadcast_arrays(column, depth), axis=-1)
        shares: Floats = seen @ self.rotation.T / self.sides + 0.5
        return shares

    def height(self, shares: Floats) -> Floats:
        """A hole lies at 0."""
        return np.nan_to_num(sample(self.levels, shares) - self._floor)

    def place(self, shares: Floats, height: float | None = None) -> tuple[Floats, Floats]:
        """Where places (n, 2) of the window appear, and the ridge's row in front of each."""
        column, depth = ((shares - 0.5) * self.sides @ self.rotation).T
        row = self.row(depth, self.height(shares) if height is None else height)
        cells = (np.array([column, depth - 1.5 * self.grain]) + self.radius) / self.grain
        i, step = cells.astype(int).clip(0, len(self.ticks) - 1)
        return np.column_stack((column, row)), self.skyline[i, step]

    def drape(self, flat: Flat) -> list[Flat]:
        """A mark of the unit square as it appears, less what is hidden."""
        rows = flat.rows.astype(float)
        rows[:, :2] = (rows[:, :2] - self._corner) / self._size
        if flat.layer.shape == "region":
            inside, outline = self._regions(rows)
            edge = Flat(replace(flat.layer, fill=0), outline)
            return [Flat(replace(flat.layer, size=0), inside), edge][not flat.layer.fill :]
        ends = 2 if flat.layer.shape in ("line", "arrow") else 1
        rows = _cut_lines(rows) if ends == 2 else rows[_within(rows)]
        rows[:, :2], ridge = self.place(rows[:, :2])
        seen = (rows[:, 1] >= ridge - POINT_SLACK).reshape(-1, ends).any(axis=1)
        return [Flat(flat.layer, rows[seen.repeat(ends)].astype(np.float32))]

    def _regions(self, rows: Floats) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """The insides, with hidden corners lifted onto their ridges, and the outlines that show."""
        rows = _subdivided(rows)
        gaps, within = np.isnan(rows[:, 0]), _within(rows)
        rows[:, :2], ridge = self.place(np.nan_to_num(rows[:, :2]).clip(0, 1))
        inside, outline = rows.astype(np.float32), rows.astype(np.float32)
        inside[:, 1] = np.maximum(rows[:, 1], ridge)
        inside[gaps, :2] = np.nan
        seen = within & (rows[:, 1] >= ridge - LINE_SLACK)
        outline[~seen, :2] = np.nan
        return inside, outline[seen | np.append(False, seen[:-1])]

    def _cuts(self) -> tuple[Floats, Floats]:
        """The depths at which each column enters and leaves the block."""
        starts, rates = self.ticks[:, None] * self.rotation[:, 0], self.rotation[:, 1]
        ends = np.array([-self.sides / 2 - starts, self.sides / 2 - starts])
        ends /= np.where(rates == 0, 1e-30, rates)
        near, far = ends.min(axis=0).max(axis=1), ends.max(axis=0).min(axis=1)
        return near.clip(-1, 1), far.clip(-1, 1)


def sample(grid: Floats, shares: Floats) -> Floats:
    """A square grid, bottom row first, at places (..., 2) between 0 and 1."""
    cells = (shares * (len(grid) - 1)).clip(0, len(grid) - 1 - 1e-9)
    corner = cells.astype(int)
    (i, j), (u, v) = np.moveaxis(corner, -1, 0), np.moveaxis(cells - corner, -1, 0)
    below = grid[j, i] * (1 - u) + grid[j, i + 1] * u
    above = grid[j + 1, i] * (1 - u) + grid[j + 1, i + 1] * u
    values: Floats = below * (1 - v) + above * v
    return values


def _within(rows: Floats) -> NDArray[np.bool_]:
    return np.asarray((np.abs(rows[:, :2] - 0.5) <= 0.5 + _EDGE).all(axis=1))


def _crossings(start: Floats, way: Floats) -> Floats:
    """The shares (2, n, 2) of each way at which it meets the window's low and high sides."""
    shares: Floats = np.array([-start, 1 - start]) / np.where(way == 0, 1e-30, way)
    return shares


def _cut_lines(rows: Floats) -> Floats:
    start, way = rows[::2, :2].copy(), rows[1::2, :2] - rows[::2, :2]
    shares = _crossings((start + _EDGE) / (1 + 2 * _EDGE), way / (1 + 2 * _EDGE))
    enter, leave = shares.min(axis=0).max(axis=1).clip(0), shares.max(axis=0).min(axis=1)
    leave = np.minimum(leave, 1)
    rows[::2, :2], rows[1::2, :2] = start + enter[:, None] * way, start + leave[:, None] * way
    kept: Floats = rows[(enter <= leave).repeat(2)]
    return kept


def _subdivided(rows: Floats) -> Floats:
    """Paths with a corner wherever they cross a side's line, and then at every short step."""
    start, way = rows[:-1, :2], np.diff(rows[:, :2], axis=0)
    shares = np.hstack([*_crossings(start, way)])
    segment, side = np.nonzero((shares > 0) & (shares < 1))
    rows = _along(rows, np.sort(np.append(np.arange(len(rows)), segment + shares[segment, side])))
    lengths = np.nan_to_num(np.hypot(*np.diff(rows[:, :2].clip(0, 1), axis=0).T))
    pieces = np.ceil(lengths / max(FINEST, lengths.sum() / CORNERS)).clip(1).astype(int)
    firsts = np.append(0, pieces.cumsum())
    return _along(rows, np.interp(np.arange(firsts[-1] + 1), firsts, np.arange(len(rows))))


def _along(rows: Floats, positions: Floats) -> Floats:
    """Rows at fractional positions."""
    whole = positions.astype(int)
    found: Floats = rows[whole]
    between = positions > whole
    at, share = whole[between], (positions - whole)[between, None]
    found[between, :2] += share * (rows[at + 1, :2] - rows[at, :2])
    return found
