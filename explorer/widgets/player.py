"""The widgets' Python side. The browser asks and Python answers, so no thread plays anything."""

import base64
import os
import threading
import warnings
from typing import TYPE_CHECKING, Any

import anywidget
import traitlets

from explorer.player import bundle
from explorer.player.replies import Reply, describe

if TYPE_CHECKING:
    from explorer.player.session import Session
    from explorer.viewing.view import View

SERVED = "NICHING_SERVED" in os.environ  # set for the kernels of `niching serve`

REMEMBERED = 6  # replies: more than the requests that one view can have open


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
        self, view: "View | None" = None, page: bool = False, ready: threading.Thread | None = None
    ) -> None:
        """Without a view it opens on the page's link. Only then is nothing heavy imported yet."""
        super().__init__()
        if view is not None:
            from explorer.viewing.links import write_link

            self.set_trait("state", write_link(view))
        self.set_trait("page", page)
        self._view = view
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
        if kind == "export":
            return _export(self._sessions[view], **arguments)
        return self._sessions[view].answer(kind, arguments)

    def _session(self) -> "Session":
        from explorer.player.session import Session
        from explorer.viewing.subject import OWN

        subject = self._view and self._view.subject
        return Session(subject.problem if subject and subject.name == OWN else None, SERVED)

    def _still(self) -> bytes | None:
        """A picture of where the view opens, as far as a second's recording reaches."""
        from explorer.export import Choice
        from explorer.export.pictures import picture
        from explorer.viewing.links import read_link
        from explorer.viewing.runs import ViewedRuns

        runs = ViewedRuns(self._view or read_link(""))
        if (frames := runs.opening(seconds=1.0)) is None:
            return None
        return picture(runs, "png", Choice(frames, runs.opening_layers(), dpi=72))

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The widget, and a still picture for a notebook that is viewed without widgets."""
        shown = super()._repr_mimebundle_(**options)
        if shown is not None and not SERVED:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                if picture := self._still():
                    shown[0]["image/png"] = base64.b64encode(picture).decode()
        return shown

    def __repr__(self) -> str:
        return f"<Niching Explorer: {self.state or 'the default run'}>"


def _export(session: "Session", kind: str, **options: Any) -> Reply:
    from explorer.export import Choice, export  # it brings matplotlib

    name, content = export(session.runs, kind, Choice(**options))
    return {"name": name}, [content]
