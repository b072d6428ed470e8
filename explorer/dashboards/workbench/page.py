"""The Workbench's widgets, and what happens between them."""

import time
from collections.abc import Callable
from html import escape
from itertools import count
from typing import Any

import ipywidgets

from explorer.dashboards.workbench import words
from explorer.dashboards.workbench.chart import Chart
from explorer.dashboards.workbench.figure import draw
from explorer.dashboards.workbench.form import Form
from explorer.dashboards.workbench.sweep import Point, Sweep
from explorer.player.replies import describe
from explorer.widgets.explore import explore
from explorer.widgets.player import SERVED

MOMENT = 0.15  # seconds of work between two looks at the controls
REDRAW = 0.8  # seconds between pictures while a sweep runs


class Workbench(ipywidgets.VBox):  # type: ignore[misc]  # ipywidgets has no stubs
    """It starts its first sweep as soon as it is shown."""

    def __init__(self, served: bool = SERVED) -> None:
        self._served, self._turns, self._drawn = served, count(1), 0.0
        self.alert, self.status = ipywidgets.HTML(), ipywidgets.HTML().add_class("nw-help")
        self.form = Form(self._guarded)
        self.start = ipywidgets.Button(description="Run sweep").add_class("nw-main")
        self.stop = ipywidgets.Button(description="Stop")
        self.progress = ipywidgets.FloatProgress(max=1)
        self.heading, self.chart, self.table = ipywidgets.HTML(), Chart(), ipywidgets.HTML()
        self.column = ipywidgets.Dropdown(description="Value")
        self.seed = ipywidgets.Dropdown(description="Run")
        self.replay = ipywidgets.Button(description="Replay")
        self.stage = ipywidgets.VBox().add_class("nw-replay")

        buttons = _box("nw-row", self.start, self.stop)
        setup = _box("nw-setup", self.form, buttons, self.alert, self.progress, self.status)
        choice = _box("nw-row", self.column, self.seed, self.replay).add_class("nw-choice")
        results = _box("nw-results", self.heading, self.chart, choice, self.table)
        super().__init__([_box("nw-columns", setup, results), self.stage])
        self.add_class("nw")

        self.start.on_click(self._guarded(self._start))
        self.stop.on_click(self._guarded(self._stop))
        self.replay.on_click(self._guarded(self._replay))
        self.column.observe(self._guarded(self._offer_seeds), "value")
        self.seed.observe(self._guarded(self._ring), "value")
        self.chart.observe(self._guarded(self._draw), "width")
        self.chart.on_msg(lambda _, message, __: self._guarded(lambda: self._hear(message))())
        for field in (self.form.values, self.form.seeds, self.form.budget):
            field.on_msg(self._guarded(self._start))  # a text box's one message is Enter
        self.sweep = Sweep(self.form.plan(served))
        self._start()

    def _guarded(self, handler: Callable[[], None]) -> Callable[..., None]:
        def guarded(*_: object) -> None:
            try:
                handler()
            except Exception as error:  # otherwise it would show nowhere at all
                self.alert.value = f'<p class="nw-alert" role="alert">{escape(describe(error))}</p>'

        return guarded

    def _start(self) -> None:
        """A stopped sweep goes on, unless the form has changed."""
        plan = self.form.plan(self._served)
        if plan != self.sweep.plan or self.sweep.ended:
            self.sweep = Sweep(plan)
            self._clear_stage()
        self.alert.value, self.heading.value = "", words.heading(plan)
        self._set_running(True)

    def _stop(self) -> None:
        self._set_running(False)

    def _set_running(self, running: bool) -> None:
        self._draw()
        self._offer_columns()
        self.stop.disabled = not running
        self.chart.turn = next(self._turns) if running else 0
        self._tell()

    def _hear(self, message: dict[str, Any]) -> None:
        if "run" in message and (point := Point(*message["run"])) in self.sweep.found:
            self._offer_columns()
            self.column.value = point.column
            self.seed.value = point.seed
            self._replay()
        elif self.chart.turn and message.get("turn") == self.chart.turn:
            self._work()

    def _work(self) -> None:
        try:
            self.sweep.advance(MOMENT)
        finally:
            if self.sweep.ended:
                self._stop()
        if not self.sweep.ended:
            unseen = len(self.sweep.found) > len(self.chart.picture["runs"])
            if unseen and time.monotonic() > self._drawn + REDRAW:
                self._draw()
            self._tell()
            self.chart.turn = next(self._turns)

    def _tell(self) -> None:
        sweep = self.sweep
        runs = f"{len(sweep.found)} of {sweep.plan.runs} runs"
        self.progress.value = sweep.progress
        if self.chart.turn or sweep.progress == 1:
            self.status.value = f"{runs} {'so far' if self.chart.turn else 'done'}."
        else:
            advice = "" if sweep.ended else " Run the sweep again to go on."
            self.status.value = f"Stopped after {runs}.{advice}"

    def _draw(self) -> None:
        svg, places = draw(self.sweep, min(max(self.chart.width, 240), 2000))
        runs = [
            {"run": list(point), "x": x, "y": y, "text": words.run_text(self.sweep, point)}
            for point, (x, y) in places.items()
        ]
        self.chart.picture, self.table.value = {"svg": svg, "runs": runs}, words.table(self.sweep)
        self._drawn = time.monotonic()

    def _offer_columns(self) -> None:
        values = self.sweep.plan.values
        _offer(self.column, {i: words.value_text(values[i]) for i in self.sweep.estimates()})
        self._offer_seeds()

    def _offer_seeds(self) -> None:
        seeds = {
            point.seed: f"Seed {point.seed}: found {found}"
            for point, found in self.sweep.found.items()
            if point.column == self.column.value
        }
        _offer(self.seed, seeds)
        self.replay.disabled = not seeds
        self._ring()

    def _ring(self) -> None:
        chosen = [self.column.value, self.seed.value]
        self.chart.chosen = [] if None in chosen else chosen

    def _replay(self) -> None:
        plan, point = self.sweep.plan, Point(self.column.value, self.seed.value)
        lanes = [(plan.algorithm, plan.parameters(point.column))]
        player = explore(lanes, plan.problem, point.seed, plan.budget, hide=["setup"])
        player.playing = True
        self._clear_stage()
        title = ipywidgets.HTML(f"<h2>{escape(words.run_text(self.sweep, point))}</h2>")
        self.stage.children = [title, player]
        self.chart.send({"show": "replay"})

    def _clear_stage(self) -> None:
        old, self.stage.children = self.stage.children, []
        for widget in old:
            widget.close()


def _box(style: str, *children: ipywidgets.Widget) -> ipywidgets.Box:
    return ipywidgets.Box(children).add_class(style)


def _offer(menu: ipywidgets.Dropdown, labels: dict[int, str]) -> None:
    """The choice stays, if it is still on offer."""
    before = menu.value
    menu.options = [(label, value) for value, label in labels.items()]
    menu.value = before if before in labels else next(iter(labels), None)
    menu.disabled = not labels
