"""A whole figure for one run or a race: titles, landscapes, captions and a legend."""

import textwrap
from collections.abc import Collection, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from algorithms.support.text import one_line
from explorer.drawing.frame import (
    SAMPLES,
    THEME,
    draw_flats,
    draw_frame,
    draw_landscape,
    legend_handle,
    visible,
)
from explorer.drawing.relief import Relief
from explorer.drawing.shades import draw_colour_bar
from explorer.scene.landscape import WHOLE, Window, ground
from explorer.scene.marks import Layer
from explorer.scene.projection import Plane
from explorer.viewing.recording import Recording, label

PANEL, LEFT, ABOVE, BELOW, LEGEND = 4.6, 0.8, 0.5, 1.3, 2.6  # inches
BAR = 0.9  # the colour bar with its numbers


class ViewFigure:
    def __init__(
        self,
        lanes: Sequence[Recording],
        plane: Plane,
        layers: Collection[str] | None = None,
        window: Window = WHOLE,
        camera: tuple[float, float] | None = None,
    ) -> None:
        """With a `camera`, a turn and a tilt in degrees, a landscape that is no curve is in 3D."""
        heights, levels = (None, []) if plane.is_curve else ground(plane, window, SAMPLES)
        self._relief = None
        if camera and heights is not None:
            self._relief = Relief(plane, heights, window, camera)
        bar = BAR if levels else 0
        self._lanes, self._plane = lanes, plane
        self._layers = [visible(lane, layers) for lane in lanes]
        self._drawn: list[Artist] = []
        columns = 2 if len(lanes) == 4 else len(lanes)
        rows, tall = len(lanes) // columns, ABOVE + PANEL + BELOW
        width, height = columns * (LEFT + PANEL) + bar + LEGEND, rows * tall
        self.figure = Figure(figsize=(width, height), facecolor="white")
        self.panels = []
        for i, lane in enumerate(lanes):
            left = LEFT + i % columns * (LEFT + PANEL)
            bottom = BELOW + (rows - 1 - i // columns) * tall
            ax = self.figure.add_axes(
                (left / width, bottom / height, PANEL / width, PANEL / height)
            )
            ax.set_title(
                _title(lane, lanes), loc="left", size=11.5, color=THEME["ink"], parse_math=False
            )
            if self._relief:
                self._relief.draw(ax)
            else:
                draw_landscape(ax, plane, window, heights)
            self.panels.append(ax)
        if levels:
            place = (1 + 0.15 / PANEL, 0, 0.14 / PANEL, 0.86)
            key = self.panels[columns - 1].inset_axes(place)
            draw_colour_bar(key, levels, plane.problem.maximize)
        legend = {layer.label: layer for each in self._layers for layer in reversed(each)}
        self.panels[columns - 1].legend(
            handles=[legend_handle(layer) for layer in legend.values()], loc="upper left",
            bbox_to_anchor=(1.03 + bar / PANEL, 1), frameon=False, fontsize=9.5, labelspacing=0.8,
        )  # fmt: skip

    def show(self, frames: Sequence[int]) -> list[Artist]:
        """Replace the marks and captions by those of a frame of each lane, and return them."""
        for artist in self._drawn:
            artist.remove()
        self._drawn = []
        for lane, frame, ax, layers in zip(
            self._lanes, frames, self.panels, self._layers, strict=True
        ):
            self._drawn += self._draw_marks(ax, lane, frame, layers)
            text = f"After {lane.moments[frame].evaluations:,} evaluations. {lane.caption(frame)}"
            text = textwrap.fill(one_line(text), 94 if len(frames) == 1 else 70)
            caption = ax.text(
                0, -0.125, text, va="top", size=9.5,
                color=THEME["ink"], transform=ax.transAxes, parse_math=False,
            )  # fmt: skip
            self._drawn.append(caption)
        return self._drawn

    def _draw_marks(
        self, ax: Axes, lane: Recording, frame: int, layers: Sequence[Layer]
    ) -> list[Artist]:
        if self._relief is None:
            return draw_frame(ax, lane, frame, self._plane, layers)
        keys, surface = {layer.key for layer in layers}, self._relief.surface
        flats = [self._plane.flatten(mark) for mark in lane.marks(frame) if mark.layer.key in keys]
        return draw_flats(
            ax, [laid for flat in flats if len(flat.rows) for laid in surface.drape(flat)]
        )


def _title(lane: Recording, race: Sequence[Recording]) -> str:
    problem = textwrap.shorten(one_line(lane.problem.title), 36, placeholder="…")
    title = f"{one_line(label(lane, race))} on {problem}, seed {lane.run.seed}"
    dimension = lane.problem.dimension
    return f"{title}: a projection of {dimension}D" if dimension > 2 else title
