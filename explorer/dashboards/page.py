"""The explorer as a whole page, which keeps its state in the URL."""

import contextlib
import threading

from explorer.widgets.player import SERVED, Player


def explorer_page() -> Player:
    """Returns at once, and loads the computing side while the browser loads its own."""
    return Player(page=SERVED, ready=_preload())


def _preload() -> threading.Thread:
    def load() -> None:
        with contextlib.suppress(Exception):  # the first request meets it again, and shows it
            from explorer.player.session import Session

            session = Session()
            session.open("")
            session.advance(0.0)
            session.frames(0, [0])

    thread = threading.Thread(target=load, daemon=True)
    thread.start()
    return thread
