"""The widgets' Python side. The browser asks and Python answers, so no thread plays anything."""

import base64
import os
import threading
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import anywidget
import traitlets

from explorer.player import bundle

if TYPE_CHECKING:
    from algorithms.core.problem import Problem
    from explorer.player.session import Session

SERVED = "NICHING_SERVED" in os.environ  # set for the kernels of `niching serve`

REMEMBERED = 6  # replies: more than the requests that one view can have open

Reply = tuple[dict[str, Any], Sequence[bytes]]


class Answering(anywidget.AnyWidget):
    """A widget whose script calls `ask(kind, arguments)` (js/source.js), and gets `answer`."""

    _css = bundle.player_style()

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self._replies: dict[str | None, Reply] = {}
        self.on_msg(self._receive)

    def answer(self, view: str, kind: str, arguments: dict[str, Any]) -> Reply:
        raise NotImplementedError

    def _receive(self, _: object, request: dict[str, Any], __: object) -> None:
        """A request that comes again is answered again, but its work is done once."""
        key = request.get("id")
        if key is None or key not in self._replies:
            self._replies = dict(list(self._replies.items())[1 - REMEMBERED :])
            self._replies[key] = self._work(request)
        reply, buffers = self._replies[key]
        self.send({"id": key, **reply}, list(buffers))

    def _work(self, request: dict[str, Any]) -> Reply:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # the captions say what matters
                return self.answer(request["view"], request["kind"], request["arguments"])
        except Exception as error:  # otherwise it would show nowhere at all
            return {"error": describe(error), "position": getattr(error, "position", None)}, []


class Player(Answering):
    _esm = bundle.script(bundle.HERE / "js" / "widget.js")

    state = traitlets.Unicode(read_only=True).tag(sync=True)  # a link's text, to open on
    page = traitlets.Bool(read_only=True).tag(sync=True)  # whether the URL is this player's own

    def __init__(
        self,
        state: str = "",
        problem: "Problem | None" = None,
        page: bool = False,
        ready: threading.Thread | None = None,
    ) -> None:
        super().__init__()
        self.set_trait("state", state)
        self.set_trait("page", page)
        self._problem = problem
        self._ready = ready
        self._sessions: dict[str, Session] = {}  # each view of the widget has its own

    def answer(self, view: str, kind: str, arguments: dict[str, Any]) -> Reply:
        if self._ready is not None:
            self._ready.join()
        if kind == "close":
            self._sessions.pop(view, None)
            return {}, []
        if view not in self._sessions:
            if SERVED:  # a served page shows a widget once, so this keeps its memory bounded
                self._sessions.clear()
            self._sessions[view] = self._session()
        return self._sessions[view].answer(kind, arguments)

    def _session(self) -> "Session":
        from explorer.player.session import Session

        return Session(self._problem, SERVED)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The widget, and a still picture for a notebook that is viewed without widgets."""
        shown = super()._repr_mimebundle_(**options)
        if shown is not None and not SERVED:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                if picture := self._session().still(self.state):
                    shown[0]["image/png"] = base64.b64encode(picture).decode()
        return shown

    def __repr__(self) -> str:
        return f"<Niching Explorer: {self.state or 'the default run'}>"


def describe(error: BaseException) -> str:
    """An error in words, with the point at which a user's function failed."""
    notes = [note for note in getattr(error, "__notes__", ()) if "partial_result" not in note]
    plain = isinstance(error, ValueError | ImportError) and not notes
    return " ".join([str(error) if plain else f"{type(error).__name__}: {error}.", *notes])[:600]
