"""The worker's one door into Python."""

import json
import os
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from algorithms.support.plain import spatial
from explorer.player.replies import Reply, as_json, refusal
from explorer.player.session import Session
from explorer.prebuilt.live import cells

_views: dict[str, Callable[[str, dict[str, Any]], Reply]] = {}  # a figure's answers, by its name

os.environ["NICHING_SERVED"] = "1"  # a tab's memory needs the served limits too
spatial.provide()


def answer(request: str) -> tuple[str, bytes]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the captions say what matters
            reply, blocks = _answer(**json.loads(request))
        return as_json(reply), b"".join(blocks)
    except BaseException as error:  # a student's exit() must not end the worker
        return as_json(refusal(error)[0]), b""


def _answer(view: str, kind: str, arguments: dict[str, Any]) -> Reply:
    if kind == "close":
        _views.pop(view, None)
        return {}, []
    if kind == "adopt":  # the view is of a widget that its notebook's code must make
        _views[view] = partial(cells.widget(**arguments).answer, view)
        return {}, []
    if kind == "try":
        return {"titles": cells.try_out(**arguments)}, []
    if kind == "show":
        return {"outputs": cells.outputs(**arguments)}, []
    if view not in _views:
        _views[view] = Session(served=True).answer
    return _views[view](kind, arguments)
