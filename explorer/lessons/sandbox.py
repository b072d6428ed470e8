"""A landscape with points to drag. The browser moves them, and Python says what they mean."""

import base64
import io
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from algorithms import Problem
from algorithms.core.parameters import real_number
from explorer.player import bundle, packing
from explorer.player.replies import Reply
from explorer.scene.landscape import plane_of
from explorer.scene.marks import Layer, Mark
from explorer.widgets.player import SERVED, Answering

HERE = Path(__file__).parent


class Slider(NamedTuple):
    name: str
    label: str
    low: float
    high: float
    step: float
    value: float


class Label(NamedTuple):
    """Text that hangs under a point of the side chart."""

    x: float
    y: float
    text: str


class Picture(NamedTuple):
    verdict: str
    reason: str
    names: list[str]  # of the points, in the order given
    marks: list[Mark]
    chart_title: str
    chart: list[Mark]  # on a unit square of its own
    labels: list[Label]
    legend: Sequence[Layer]


class Sandbox(Answering):
    _esm = bundle.script(HERE / "sandbox.js")
    _css = bundle.player_style() + (HERE / "sandbox.css").read_text(encoding="utf-8")

    def __init__(
        self,
        problem: Problem,
        points: ArrayLike,
        sliders: Sequence[Slider],
        judge: Callable[..., Picture],
    ) -> None:
        """`problem` is on the unit square. `judge` takes it, the points and the sliders."""
        super().__init__()
        self.problem = problem
        self.points = problem.as_points(points)
        self._sliders = sliders
        self._judge = judge
        self._plane = plane_of(problem)

    def picture(self, points: ArrayLike | None = None, **settings: float) -> Picture:
        """What is shown for these points and sliders; by default, for those that it opens on."""
        x = self.points if points is None else self.problem.as_points(points).clip(0, 1)
        values = {
            name: real_number(settings.get(name, value), name, low, high)
            for name, _, low, high, _, value in self._sliders
        }
        return self._judge(self.problem, x, **values)

    def answer(self, view: str, kind: str, arguments: dict[str, Any]) -> Reply:
        if kind == "open":
            ground, buffers = packing.ground(self._plane, samples=300)
            return {
                **ground,
                "title": self.problem.title,
                "plane": packing.describe_plane(self._plane),
                "palette": packing.PALETTE,
                "points": self.points.tolist(),
                "sliders": [slider._asdict() for slider in self._sliders],
            }, buffers
        if kind == "judge":
            shown, pack = self.picture(**arguments), packing.Pack(self._plane)
            packed = {"marks": pack.marks(shown.marks), "chart": pack.marks(shown.chart)}
            return pack.reply(**shown._asdict() | packed | {"legend": [*map(asdict, shown.legend)]})
        return {}, []

    def still(self) -> bytes:
        """The opening picture as a PNG."""
        from matplotlib.figure import Figure

        from explorer.drawing.frame import THEME, draw_landscape, draw_marks, legend_handle

        shown, figure = self.picture(), Figure(figsize=(8.4, 5.4), layout="constrained")
        ax = figure.add_subplot(aspect="equal")
        ax.set_title(f"{shown.verdict}. {shown.reason}", loc="left", size=11.5)
        draw_landscape(ax, self._plane)
        draw_marks(ax, shown.marks, self._plane)
        across, up = np.transpose(self.points)
        ax.scatter(across, up, s=190, color=THEME["ink"], zorder=3)
        for (x, y), name in zip(self.points, shown.names, strict=True):
            ax.text(x, y, name, color=THEME["paper"], size=9, ha="center", va="center", zorder=4)
        handles = [legend_handle(layer) for layer in shown.legend]
        ax.legend(handles=handles, loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
        content = io.BytesIO()
        figure.savefig(content, format="png", dpi=72)
        return content.getvalue()

    def _repr_mimebundle_(self, **options: Any) -> Any:
        shown = super()._repr_mimebundle_(**options)
        if shown is not None and not SERVED:
            shown[0]["image/png"] = base64.b64encode(self.still()).decode()
        return shown

    def __repr__(self) -> str:
        return f"<Points to drag on {self.problem.title.lower()}: {self.picture().verdict.lower()}>"
