"""Several frames of a run in one figure."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import LinearSegmentedColormap

from algorithms.support.arrays import Floats
from explorer.drawing.frame import draw_frame, draw_landscape, legend_handle, visible
from explorer.drawing.print_figure import THEME, PrintFigure, name_panel
from explorer.scene import landscape, palette
from explorer.scene.projection import Plane
from explorer.viewing.recording import Recording

_BANDS = LinearSegmentedColormap.from_list(
    "", [THEME[level] for level in ("low", "middle", "high")], palette.BANDS
)


class Still(NamedTuple):
    frame: int
    title: str


def frame_grid(
    recording: Recording,
    frames: Sequence[Still],
    layers: Collection[str],
    columns: int = 3,
    names: tuple[str, str] = ("$x_1$", "$x_2$"),
) -> PrintFigure:
    plane, shown = landscape.plane_of(recording.problem), visible(recording, layers)
    heights = None if plane.is_curve else landscape.heights(plane, samples=240)
    figure = PrintFigure()
    axes = figure.panels(len(frames), columns, 0.62 if plane.is_curve or columns == 1 else 0.92)
    for index, (ax, (frame, title)) in enumerate(zip(axes, frames, strict=True)):
        if heights is None:
            draw_landscape(ax, plane)
        else:
            _draw_bands(ax, plane, heights)
            ax.set(xlabel=names[0], ylabel=names[1])
        for marks in draw_frame(ax, recording, frame, plane, shown):
            if isinstance(marks, PathCollection) and columns > 2:  # sized for a whole page
                marks.set_sizes(0.4 * marks.get_sizes())
                marks.set_linewidth(0.7 * np.asarray(marks.get_linewidth()))
        name_panel(ax, title)
        if index % columns:
            ax.set_ylabel("")
    figure.key(map(legend_handle, reversed(shown)))
    return figure


def _draw_bands(ax: Axes, plane: Plane, heights: Floats) -> None:
    """As an image: traced as contours, a rough landscape takes seconds and megabytes."""
    (left, bottom), (right, top) = plane.origin, plane.origin + plane.span
    ax.imshow(
        heights, _BANDS, vmin=0, vmax=1, origin="lower", extent=(left, right, bottom, top),
        aspect="auto", interpolation="bilinear", interpolation_stage="data",
    )  # fmt: skip
    ax.set(box_aspect=1, autoscale_on=False)
    ax.locator_params(nbins=5)
