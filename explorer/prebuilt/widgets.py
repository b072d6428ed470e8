"""A widget as data: its script, its traits, and the answers that Python would give it."""

import json
import re
from dataclasses import dataclass
from html import unescape
from typing import Any

import anywidget
import ipywidgets

from explorer.dashboards.results import Results
from explorer.lessons.sandbox import Sandbox
from explorer.prebuilt.files import Exchange, Files
from explorer.prebuilt.recording import record_run
from explorer.viewing.subject import OWN
from explorer.widgets.player import Answering, Player

FRONT_PAGE = 5  # times the seconds, for the run that most visitors see

_TO_A_PAPER = re.compile(r'href="[./]*papers/[\w-]+')
_JUPYTERS_OWN = {*anywidget.AnyWidget.class_trait_names(), "_esm", "_css", "_anywidget_id"}


@dataclass
class Recorder:
    files: Files
    seconds: float  # for each run's "why?" and slow motion
    suffix: str  # of a page's address

    def outputs(self, widget: ipywidgets.Widget) -> list[dict[str, Any]]:
        """One for each widget in a box. If any is of Jupyter's own, all of them need a kernel."""
        leaves = _leaves(widget)
        if not all(isinstance(leaf, anywidget.AnyWidget) for leaf in leaves):
            return [{"kind": "kernel"}]
        described = [{"kind": "widget", "widget": self._describe(leaf)} for leaf in leaves]
        try:
            json.dumps(described, allow_nan=False)
        except (TypeError, ValueError):  # traits that only a kernel's messages can carry
            return [{"kind": "kernel"}]
        return described

    def _describe(self, widget: Any) -> dict[str, Any]:
        state = widget.get_state()
        traits = {name: state[name] for name in state.keys() - _JUPYTERS_OWN}
        described = {
            "script": self.files.add(str(state["_esm"]), "js"),
            "style": self.files.add(str(state.get("_css", "")), "css"),
            "traits": traits,
        }
        if isinstance(widget, Player):
            return described | self._player(widget)
        if isinstance(widget, Answering):
            return described | {"replies": self._opening(widget), "needsCode": True}
        if isinstance(widget, Results):
            traits = {**traits, "html": self._linked(traits["html"])}
            return described | {"traits": traits, "reactions": {"choice": self._tables(widget)}}
        return described

    def _player(self, player: Player) -> dict[str, Any]:
        session = player.new_session()
        seconds = self.seconds * (FRONT_PAGE if player.page else 1)
        run = record_run(session, player.state, self.files, seconds, player.page)
        ours = all(lane.run.algorithm.built_in for lane in session.runs.lanes)
        described = {"runs": [run], "needsCode": not ours or session.runs.view.subject.name == OWN}
        if "setup" not in session.runs.view.look.hide:
            titles: list[Exchange] = [("titles", {}, session.answer("titles", {}))]
            described["replies"] = self.files.add_exchanges(titles)
        return described

    def _opening(self, widget: Answering) -> str:
        exchanges: list[Exchange] = []
        if isinstance(widget, Sandbox):
            asked: dict[str, Any] = {"open": {}, "judge": {"points": widget.points.tolist()}}
            exchanges = [
                (kind, given, widget.answer("", kind, given)) for kind, given in asked.items()
            ]
        return self.files.add_exchanges(exchanges)

    def _linked(self, html: str) -> str:
        return _TO_A_PAPER.sub(rf"\g<0>{self.suffix}", html)

    def _tables(self, results: Any) -> dict[str, str]:
        """The traits that follow each choice, for every choice that a button offers."""
        files: dict[str, str] = {}
        waiting = [results.choice]
        while waiting:
            if (choice := waiting.pop()) not in files:
                results.choice = choice
                html = self._linked(results.html)
                files[choice] = self.files.add_exchanges([("traits", {}, ({"html": html}, []))])
                waiting += map(unescape, re.findall(r'data-choice="([^"]*)"', results.html))
        return files


def _leaves(widget: ipywidgets.Widget) -> list[ipywidgets.Widget]:
    if isinstance(widget, ipywidgets.Box):
        return [leaf for child in widget.children for leaf in _leaves(child)]
    return [widget]
