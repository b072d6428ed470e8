"""A whole figure for one run or a race: titles, landscapes, captions and a legend."""

import textwrap
from collections.abc import Collection, Sequence

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from algorithms.support.text import one_line
from explorer.drawing.frame import THEME, draw_frame, draw_landscape, legend_handle, visible
from explorer.scene.landscape import WHOLE, Window
from explorer.scene.projection import Plane
from explorer.viewing.recording import Recording, label

PANEL, LEFT, ABOVE, BELOW, LEGEND = 4.6, 0.8, 0.5, 1.3, 2.6  # inches


class ViewFigure:
    def __init__(
        self,
        lanes: Sequence[Recording],
        plane: Plane,
        layers: Collection[str] | None = None,
        window: Window = WHOLE,
    ) -> None:
        self._lanes, self._plane = lanes, plane
        self._layers = [visible(lane, layers) for lane in lanes]
        self._drawn: list[Artist] = []
        columns = 2 if len(lanes) == 4 else len(lanes)
        rows, tall = len(lanes) // columns, ABOVE + PANEL + BELOW
        width, height = columns * (LEFT + PANEL) + LEGEND, rows * tall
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
            draw_landscape(ax, plane, window)
            self.panels.append(ax)
        legend = {layer.label: layer for each in self._layers for layer in reversed(each)}
        self.panels[columns - 1].legend(
            handles=[legend_handle(layer) for layer in legend.values()], loc="upper left",
            bbox_to_anchor=(1.03, 1), frameon=False, fontsize=9.5, labelspacing=0.8,
        )  # fmt: skip

    def show(self, frames: Sequence[int]) -> list[Artist]:
        """Replace the marks and captions by those of a frame of each lane, and return them."""
        for artist in self._drawn:
            artist.remove()
        self._drawn = []
        for lane, frame, ax, layers in zip(
            self._lanes, frames, self.panels, self._layers, strict=True
        ):
            self._drawn += draw_frame(ax, lane, frame, self._plane, layers)
            text = f"After {lane.moments[frame].evaluations:,} evaluations. {lane.caption(frame)}"
            text = textwrap.fill(one_line(text), 94 if len(frames) == 1 else 70)
            caption = ax.text(
                0, -0.125, text, va="top", size=9.5,
                color=THEME["ink"], transform=ax.transAxes, parse_math=False,
            )  # fmt: skip
            self._drawn.append(caption)
        return self._drawn


def _title(lane: Recording, race: Sequence[Recording]) -> str:
    problem = textwrap.shorten(one_line(lane.problem.title), 36, placeholder="…")
    title = f"{one_line(label(lane, race))} on {problem}, seed {lane.run.seed}"
    dimension = lane.problem.dimension
    return f"{title}: a projection of {dimension}D" if dimension > 2 else title
