"""Questions about the runs on show. A module here answers the request that bears its name.

It has `answer(runs, **arguments) -> Reply`, and the browser calls `source.ask(name, arguments)`.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module

from explorer.player.replies import Reply

KINDS = frozenset(module.name for module in pkgutil.iter_modules(__path__))


def answerer(kind: str) -> Callable[..., Reply]:
    if kind not in KINDS:
        raise ValueError(f"The player has no request called {kind!r:.40}.")
    answer: Callable[..., Reply] = import_module(f"{__name__}.{kind}").answer
    return answer
