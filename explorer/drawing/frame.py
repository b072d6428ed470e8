"""One frame of a run, drawn from the same marks as the canvas."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgba, to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.transforms import IdentityTransform

from algorithms.support.arrays import Floats
from explorer.scene import landscape, palette
from explorer.scene.marks import Layer, Mark
from explorer.scene.projection import Flat, Plane
from explorer.viewing.recording import Recording

THEME = palette.THEMES["light"]
PIXEL = 0.7  # points per canvas pixel
SHADES = LinearSegmentedColormap.from_list("", [THEME[key] for key in ("low", "middle", "high")])
SAMPLES = 300  # along each side of the ground


def visible(recording: Recording, keys: Collection[str] | None) -> list[Layer]:
    return [each for each in recording.layers if (each.on if keys is None else each.key in keys)]


def draw_landscape(
    ax: Axes,
    plane: Plane,
    window: landscape.Window = landscape.WHOLE,
    heights: Floats | None = None,
) -> None:
    """`heights` are the window's, if they have been sampled already."""
    (left, bottom), (right, top) = _units(plane, np.reshape(window, (2, 2)).T)
    if plane.is_curve:
        values = plane.origin[1] + plane.span[1] * landscape.curve(plane, window)
        across = np.linspace(left, right, len(values))
        ax.fill_between(across, values, bottom, color=THEME["middle"], linewidth=0)
        ax.plot(across, values, color=THEME["contour"], linewidth=1.2, zorder=1)
    else:
        heights = landscape.heights(plane, window, SAMPLES) if heights is None else heights
        grid = np.linspace(left, right, len(heights)), np.linspace(bottom, top, len(heights))
        levels = np.linspace(-1e-9, 1 + 1e-9, palette.BANDS + 1)
        ax.set_facecolor(THEME["void"])
        ax.contourf(*grid, heights, levels, cmap=SHADES, zorder=0)
        if np.ptp(np.nan_to_num(heights, nan=0.5)) > 0.5:
            ax.contour(
                *grid, heights, levels, colors=THEME["contour"], linewidths=0.3, alpha=0.5, zorder=1
            )
    names = [f"$x_{{{axis + 1}}}$" for axis in plane.axes]
    ax.set(xlim=(left, right), ylim=(bottom, top))
    ax.set_xlabel("$x$" if plane.is_curve else names[0])
    ax.set_ylabel("$f(x)$" if plane.is_curve else names[1])
    ax.tick_params(labelsize=9, colors=THEME["muted"])
    ax.spines[:].set_color(THEME["muted"])
    ax.set_autoscale_on(False)


def draw_frame(
    ax: Axes, recording: Recording, frame: int, plane: Plane, layers: Iterable[Layer]
) -> list[Artist]:
    """The marks alone. Returns their artists, so that a film can take them away again."""
    keys = {layer.key for layer in layers}
    return draw_marks(ax, [m for m in recording.marks(frame) if m.layer.key in keys], plane)


def draw_marks(ax: Axes, marks: Iterable[Mark], plane: Plane) -> list[Artist]:
    return draw_flats(ax, [plane.flatten(mark) for mark in marks], plane)


def draw_flats(ax: Axes, flats: Iterable[Flat], plane: Plane | None = None) -> list[Artist]:
    """With no plane, the rows are in the axes' own units already."""
    artists = [artist for flat in flats if len(flat.rows) for artist in _draw(ax, flat, plane)]
    for height, artist in enumerate(artists):
        artist.set_zorder(2 + height / len(artists) / 4)
    return artists


def legend_handle(layer: Layer) -> Artist:
    colour = _colours(layer, np.zeros(1))[0]
    inside = to_rgba(colour, layer.fill)
    if layer.shape == "region" and layer.fill:
        return Patch(facecolor=inside, edgecolor=colour, label=layer.label, linestyle=_dash(layer))
    if layer.shape in ("line", "arrow", "region"):
        return Line2D([], [], color=colour, linestyle=_dash(layer), label=layer.label)
    if layer.dash != "solid":  # a line's marker cannot be dashed
        return PathCollection(
            [_marker(layer.shape).get_path()], [(1.2 * PIXEL * min(layer.size, 7)) ** 2],
            facecolors=[inside], edgecolors=[colour], linestyles=_dash(layer), linewidths=1,
            label=layer.label, transform=IdentityTransform(),
        )  # fmt: skip
    return Line2D(
        [], [], linestyle="", label=layer.label, markerfacecolor=inside,
        marker=_marker("circle" if layer.shape == "species" else layer.shape),
        markersize=2.4 * PIXEL * min(layer.size, 7), markeredgecolor=_edge(layer, colour),
        markeredgewidth=0.8,
    )  # fmt: skip


def _draw(ax: Axes, flat: Flat, plane: Plane | None) -> list[Artist]:
    layer, rows = flat.layer, flat.rows.astype(float)
    xy, width = _units(plane, rows[:, :2]) if plane else rows[:, :2], PIXEL * layer.size
    if layer.shape in ("line", "arrow"):
        colours = _colours(layer, rows[::2, 2])
        if layer.shape == "arrow":
            return [
                ax.quiver(
                    *xy[::2].T, *(xy[1::2] - xy[::2]).T, color=colours, angles="xy", scale=1,
                    scale_units="xy", units="inches", width=width / 72, headwidth=6, headlength=7,
                    headaxislength=6, minlength=0,
                )
            ]  # fmt: skip
        segments = list(xy.reshape(-1, 2, 2))
        lines = LineCollection(segments, colors=colours, linewidths=width, linestyles=_dash(layer))
        return [ax.add_collection(lines)]
    if layer.shape == "region":
        ends = np.flatnonzero(np.isnan(xy[:, 0]))
        paths = [path[:-1] for path in np.split(xy, ends[:-1] + 1)]
        colours = _colours(layer, rows[ends, 2])
        insides = np.column_stack((colours[:, :3], (layer.fill * rows[ends, 3]).clip(0, 1)))
        regions = PolyCollection(
            paths, closed=False, facecolors=insides, edgecolors=colours, linewidths=width,
            linestyles=_dash(layer) if width else "-",
        )  # fmt: skip
        return [ax.add_collection(regions)]
    return _draw_points(ax, layer, xy, rows)


def _draw_points(ax: Axes, layer: Layer, xy: Floats, rows: Floats) -> list[Artist]:
    shapes = np.full(len(rows), layer.shape, dtype=object)
    if layer.shape == "species":
        cycle = np.array(palette.SPECIES_SHAPES, dtype=object)
        shapes = cycle[rows[:, 2].clip(0).astype(int) % len(cycle)]
    artists: list[Artist] = []
    resting = (rows[:, 3] == 0) & (not layer.numbered)
    if resting.any():
        extent = 2 * PIXEL * layer.size * palette.RESTING_SIZE
        colours, alpha = _colours(layer, rows[resting, 2]), palette.RESTING_OPACITY
        x, y = xy[resting].T
        artists.append(ax.scatter(x, y, s=extent**2, c=colours, alpha=alpha, linewidths=0))
    for shape in dict.fromkeys(shapes[~resting]):
        these = (shapes == shape) & ~resting
        colours = _colours(layer, rows[these, 2])
        extent = 2 * PIXEL * layer.size * np.abs(palette.SHAPES[shape]).max()
        artists.append(
            ax.scatter(
                xy[these, 0], xy[these, 1], s=extent**2, marker=_marker(shape),
                edgecolors=_edge(layer, colours),
                facecolors=np.column_stack((colours[:, :3], np.full(len(colours), layer.fill))),
                linewidths=PIXEL * (0.8 if layer.fill else 1.6), linestyles=_dash(layer),
            )
        )  # fmt: skip
    if layer.numbered or layer.tag:
        halo = [withStroke(linewidth=2, foreground=THEME["paper"])]
        offset = (PIXEL * layer.size, PIXEL * layer.size)
        for point, amount in zip(xy, rows[:, 3], strict=True):
            text = layer.tag or (f"{amount:.0f}" if amount < 1000 else "999+")
            artists.append(
                ax.annotate(
                    text, point, offset, fontsize=8, textcoords="offset points",
                    color=THEME["ink"], path_effects=halo,
                )
            )  # fmt: skip
    return artists


def _units(plane: Plane, unit: Floats) -> Floats:
    return plane.origin + unit * plane.span


def _colours(layer: Layer, species: Floats) -> Any:
    if layer.colour != "species":
        return to_rgba_array([THEME[layer.colour]] * len(species))
    return to_rgba_array(palette.SPECIES)[species.clip(0).astype(int) % len(palette.SPECIES)]


def _edge(layer: Layer, colours: Any) -> Any:
    return THEME["edge"] if layer.fill and layer.shape not in ("cross", "plus") else colours


def _marker(shape: str) -> MarkerStyle:
    outline = palette.SHAPES[shape]
    return MarkerStyle(Path([*outline, outline[0]], closed=True))


def _dash(layer: Layer) -> Any:
    return (0, palette.DASHES[layer.dash]) if layer.dash != "solid" else "-"
