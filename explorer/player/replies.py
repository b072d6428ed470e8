"""What Python sends back to the browser."""

import json
from collections.abc import Sequence
from typing import Any

Reply = tuple[dict[str, Any], Sequence[bytes]]  # JSON, and blocks of bytes


def as_json(content: object) -> str:
    """Strict, as a browser wants it, and with numpy's numbers as plain ones."""
    return json.dumps(content, separators=(",", ":"), allow_nan=False, default=lambda x: x.tolist())


def refusal(error: BaseException) -> Reply:
    """With the place of a fault in a formula or its bounds."""
    place = {name: getattr(error, name, None) for name in ("position", "part")}
    return {"error": describe(error), **place}, []


def describe(error: BaseException) -> str:
    """An error in words, with the point at which a user's function failed."""
    from algorithms.support.extensions import place_of  # a page starts before numba has loaded

    if place := place_of(error):
        return f"{place}: {type(error).__name__}: {error}"[:600]
    notes = [note for note in getattr(error, "__notes__", ()) if "partial_result" not in note]
    plain = isinstance(error, ValueError | ImportError) and not notes
    return " ".join([str(error) if plain else f"{type(error).__name__}: {error}.", *notes])[:600]
