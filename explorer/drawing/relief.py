"""The landscape as a lit block, with its axes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.ticker import MaxNLocator

from algorithms.support.arrays import Floats
from explorer.drawing.frame import SHADES, THEME
from explorer.drawing.shades import written
from explorer.drawing.surface import BASE, RISE, Surface, sample
from explorer.scene.landscape import Window
from explorer.scene.palette import BANDS
from explorer.scene.projection import Plane

LIGHT = (-0.55, -0.3, 0.78)  # rightwards, away and up
SHADOW, GLEAM, RIDGE = 0.42, 0.6, 0.55  # as in js/relief/shading.js
MARGIN = 0.07  # around the block, for its numbers


class Relief:
    """One lit image, for as many panels as show it."""

    def __init__(
        self, plane: Plane, levels: Floats, window: Window, camera: tuple[float, float]
    ) -> None:
        ratio = plane.span[0] / plane.span[1]
        self.surface = Surface(levels, window, camera, ratio if 0.4 < ratio < 2.5 else 1)
        self._plane, self._window = plane, window
        radius, grain = self.surface.radius, self.surface.grain
        low, high = self.surface.row(np.array([-radius, radius]), np.array([BASE, 1]))
        self._rows = np.arange(low, high + grain, grain)
        self._image = _lit(self.surface, self._rows)

    def draw(self, ax: Axes) -> None:
        radius, (low, high) = self.surface.radius, self._rows[[0, -1]]
        ax.imshow(self._image, origin="lower", extent=(-radius, radius, low, high), zorder=0)
        half, middle = max(radius, (high - low) / 2) + MARGIN, (low + high) / 2
        ax.set(xlim=(-half, half), ylim=(middle - half, middle + half), autoscale_on=False)
        ax.set_axis_off()
        for axis in (0, 1):
            self._draw_edge(ax, axis)

    def _draw_edge(self, ax: Axes, axis: int) -> None:
        plane, surface = self._plane, self.surface
        nearer = float(surface.rotation[1 - axis, 1] < 0)

        def at(shares: Floats) -> Floats:
            places = np.column_stack((shares, np.full(len(shares), nearer)))
            return surface.place(places[:, ::-1] if axis else places, BASE)[0]

        start, middle, end = at(np.array([0, 0.5, 1]))
        if (length := np.hypot(*(end - start))) < 0.2:  # seen end on
            return
        out = np.abs(end - start)[::-1] / length * [np.sign(middle[0]), -1]
        low, high = plane.origin[axis] + plane.span[axis] * np.array(self._window[2 * axis :][:2])
        values = np.asarray(
            MaxNLocator(int(2 + 3 * length), steps=[1, 2, 5]).tick_values(low, high)
        )
        shares = (values - low) / (high - low)
        corner = float(end[1] < start[1])  # where the two edges' numbers would meet
        kept = (np.abs(shares - 0.5) < 0.5 + 1e-9) & (np.abs(shares - corner) >= 0.05 * axis)
        for words, place in zip(written(values[kept]), at(shares[kept]), strict=True):
            ax.plot(*np.transpose([place, place + 0.012 * out]), color=THEME["muted"], lw=0.7)
            x, y = place + out * [0.02 + 0.012 * len(words), 0.045]
            ax.text(x, y, words, size=9, color=THEME["muted"], ha="center", va="center")
        x, y = middle + out * [0.16, 0.12]
        ax.text(x, y, f"$x_{{{plane.axes[axis] + 1}}}$", ha="center", va="center")


def _lit(surface: Surface, rows: Floats) -> Floats:
    """RGBA, bottom row first."""
    count = len(surface.ticks)
    steps = np.array([np.searchsorted(line, rows) for line in surface.skyline])
    sky = (steps == count) | (rows < surface.row(surface.near, BASE)[:, None])
    steps, columns = steps.clip(1, count - 1), np.arange(count)[:, None]
    before, after = surface.skyline[columns, steps - 1], surface.skyline[columns, steps]
    first = surface.row(surface.near, surface.height(surface.under(surface.ticks, surface.near)))
    wall = np.isinf(before) | (rows < first[:, None])
    with np.errstate(all="ignore"):
        back = np.nan_to_num((after - rows) / (after - before)).clip(0, 1)
    depths = surface.depths[columns, steps] - back * surface.grain
    shares = surface.under(surface.ticks[:, None], depths)

    level = sample(surface.levels, shares) * BANDS
    front = surface.under(surface.ticks[:, None], surface.depths[columns, steps - 1])
    cliff = np.isnan(sample(surface.levels, front)) & (after > before + 2 * surface.grain)
    level[cliff] = np.nan  # the far side of a hole
    north, east = np.nan_to_num(np.gradient(surface.levels)) * (len(surface.levels) - 1) * RISE
    slopes = np.stack((sample(east, shares), sample(north, shares)), axis=-1)
    across, away = np.moveaxis(slopes / surface.sides @ surface.rotation, -1, 0)
    facing = (LIGHT[2] - across * LIGHT[0] - away * LIGHT[1]) / np.sqrt(1 + across**2 + away**2)
    sideways = np.abs(surface.under(surface.ticks, surface.near)[:, 0] - 0.5) > 0.5 - 1e-9
    shaded = sideways == (surface.rotation[1].prod() > 0)  # the wall on the right
    light = np.where(np.isnan(level), -0.4 * cliff, (facing - LIGHT[2]).clip(-1))
    light = np.where(wall, np.where(shaded, -0.75, -0.35)[:, None], light)

    band = np.where(wall, BANDS // 2, np.nan_to_num(level).clip(0, BANDS - 1).astype(int))
    colour = SHADES((np.arange(BANDS) + 0.5) / BANDS)[:, :3][band]
    colour[np.isnan(level) & ~wall] = to_rgb(THEME["void"])
    contour = _changes(band, 0) | _changes(band, 1)
    ridge = np.diff(depths, append=depths[:, -1:]) * surface.lean > 6 * surface.grain
    ridge |= _changes(sky, 1) | _changes(wall, 1)
    ink = np.where(ridge, RIDGE, 0.2 * contour)[..., None]
    colour += (to_rgb(THEME["contour"]) - colour) * ink
    light = light[..., None]
    colour += (
        np.where(light < 0, SHADOW * (colour - to_rgb(THEME["edge"])), GLEAM * (1 - colour)) * light
    )
    image: Floats = np.dstack((colour.clip(0, 1), ~sky)).swapaxes(0, 1)
    return image


def _changes(grid: np.ndarray, axis: int) -> np.ndarray:
    return np.diff(grid, axis=axis, append=grid.take([-1], axis)).astype(bool)
