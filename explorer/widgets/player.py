"""The widgets' Python side. The browser asks and Python answers, so no thread plays anything."""

import base64
import math
import os
import threading
import warnings
from numbers import Integral
from typing import TYPE_CHECKING, Any

import anywidget
import traitlets

from explorer.player import bundle
from explorer.player.replies import Reply, refusal

if TYPE_CHECKING:
    from algorithms.core.step import Step
    from explorer.player.session import Session
    from explorer.viewing.view import View
    from explorer.widgets.playhead import Playhead

SERVED = "NICHING_SERVED" in os.environ  # set for the kernels of `niching serve`

REMEMBERED = 6  # replies: more than the requests that one view can have open


class Answering(anywidget.AnyWidget):
    """A widget whose script calls `ask` (js/sources/kernel.js), and gets `answer`."""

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
            return refusal(error)


class Player(Answering):
    """The explorer in a notebook.

    Attributes:
        frame: The frame on show, counted from 0. Set it to go there.
        playing: Set it to play or pause.
        selected: The point whose story is told, as {"lane": 0, "layer": "population", "index": 3},
            or None. `index` counts the layer's points. Set it to choose one.
        step: The `Step` of that frame; in a race, the first algorithm's. Read-only.
    """

    _esm = bundle.script(bundle.HERE / "js" / "widget.js")

    state = traitlets.Unicode(read_only=True).tag(sync=True)  # a link's text, to open on
    page = traitlets.Bool(read_only=True).tag(sync=True)  # whether the URL is this player's own
    frame = traitlets.Int(0, min=0).tag(sync=True)
    playing = traitlets.Bool(False).tag(sync=True)
    selected = traitlets.Dict(default_value=None, allow_none=True).tag(sync=True)
    step = traitlets.Any(read_only=True)  # made when first asked for, as it runs the algorithm
    _placed = traitlets.Bool(False).tag(sync=True)  # False until `evaluations` is known as a frame
    _run = traitlets.Unicode().tag(sync=True)  # another run may open on the same frame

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
        self._known: Playhead | None = None
        if view is not None and view.look.evaluations is None:
            self.frame, self._placed = view.look.frame or 0, True
        elif not SERVED:
            self._place(seconds=1.0)

    def observe(self, handler: Any, names: Any = traitlets.All, type: Any = "change") -> None:
        if names is traitlets.All or "step" in ([names] if isinstance(names, str) else names):
            _ = self.step  # from now on it is kept up to date
        super().observe(handler, names, type)

    @traitlets.default("step")
    def _first_step(self) -> "Step | None":
        self._place(seconds=math.inf)
        return self._playhead().step(self.frame)

    @traitlets.validate("frame")
    def _note_frame(self, proposal: Any) -> Any:
        self._placed = True
        return proposal["value"]

    @traitlets.validate("selected")
    def _check_selected(self, proposal: Any) -> dict[str, Any] | None:
        if proposal["value"] is None:
            return None
        given = {"lane": 0, "layer": "population", **proposal["value"]}
        counts = [given.get("lane"), given.get("index")]
        whole = all(isinstance(count, Integral) and int(count) >= 0 for count in counts)
        if not (whole and isinstance(given["layer"], str) and len(given) == 3):
            example = '{"lane": 0, "layer": "population", "index": 3}'
            raise traitlets.TraitError(f"selected must be None or like {example}, not {given}.")
        return given | {"lane": int(given["lane"]), "index": int(given["index"])}

    @traitlets.observe("frame", "_run")
    def _follow(self, _: object = None) -> None:
        if self.trait_has_value("step"):
            self.set_trait("step", self._playhead().step(self.frame))

    def _place(self, seconds: float) -> None:
        evaluations = self._view.look.evaluations if self._view else None
        if self._placed or evaluations is None:
            return
        if (frame := self._playhead().frame_at(evaluations, seconds)) is not None:
            self.frame = frame

    def _playhead(self) -> "Playhead":
        """Of the runs that a browser opened last, or else of the view's own."""
        from explorer.viewing.links import read_link
        from explorer.viewing.runs import ViewedRuns
        from explorer.widgets.playhead import Playhead

        self._known = self._known or Playhead(ViewedRuns(self._view or read_link("")))
        return self._known

    def answer(self, view: str, kind: str, arguments: dict[str, Any]) -> Reply:
        if self._ready is not None:
            self._ready.join()
        if kind == "close":
            self._sessions.pop(view, None)
            return {}, []
        if view not in self._sessions:
            if SERVED:  # a served page shows a widget once, so this keeps its memory bounded
                self._sessions.clear()
            self._sessions[view] = self.new_session()
        if kind == "export":
            return _export(self._sessions[view], **arguments)
        reply = self._sessions[view].answer(kind, arguments)
        if kind == "open":
            from explorer.widgets.playhead import Playhead

            self._known = Playhead(self._sessions[view].runs)
        return reply

    def new_session(self) -> "Session":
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
