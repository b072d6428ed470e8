"""A prepared page's Python: it answers the player's requests, from stdin to stdout.

With --plain it does without numba, as in a browser, and so has nothing to compile.
"""

import json
import os
import sys
import warnings
from collections.abc import Sequence
from typing import IO, Any

from explorer.player.replies import Reply, as_json, refusal


def write_message(stream: IO[bytes], message: bytes) -> None:
    stream.write(_sized(message))
    stream.flush()


def read_message(stream: IO[bytes]) -> bytes:
    """Empty at the stream's end."""
    size = int.from_bytes(stream.read(4), "little")
    return message if len(message := stream.read(size)) == size else b""


def _sized(content: bytes) -> bytes:
    return len(content).to_bytes(4, "little") + content


def _packed(reply: Reply) -> bytes:
    """As js/kernel.js reads it."""
    return b"".join([_sized(as_json(reply[0]).encode()), *reply[1]])


class Figures:
    """The widgets behind a page's figures."""

    def __init__(self) -> None:
        self._widgets: dict[str, Any] = {}

    def answer(
        self, view: str, kind: str, arguments: dict[str, Any], cells: Sequence[Any] = ()
    ) -> Reply:
        from explorer.prebuilt.live.cells import widget
        from explorer.widgets.player import Player

        if kind == "close":
            self._widgets.pop(view, None)
            return {}, []
        if kind == "adopt":  # the view is of a widget that its notebook's code must make
            self._widgets[view] = widget(cells, arguments["cell"], arguments["index"])
            return {}, []
        if view not in self._widgets:
            self._widgets[view] = Player()
        reply: Reply = self._widgets[view].answer(view, kind, arguments)
        return reply


def main(plain: bool) -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # a loaded file may print
    warnings.simplefilter("ignore")  # the captions say what matters
    if plain:
        sys.modules["numba"] = None  # type: ignore[assignment]
    from explorer.player.session import Session
    from explorer.prebuilt.live import jupyter

    jupyter.provide()
    if not plain:  # loading the first compiled kernel takes longest
        session = Session()
        session.open("algorithm=de&problem=cec2013/F4&budget=300")
        session.advance()
    write_message(replies, _packed(({"plain": plain}, [])))
    figures = Figures()
    while request := read_message(sys.stdin.buffer):
        try:
            reply = _packed(figures.answer(**json.loads(request)))
        except Exception as error:
            reply = _packed(refusal(error))
        write_message(replies, reply)


if __name__ == "__main__":
    main("--plain" in sys.argv)
