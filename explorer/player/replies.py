"""What Python sends back to the browser."""

from collections.abc import Sequence
from typing import Any

Reply = tuple[dict[str, Any], Sequence[bytes]]  # JSON, and blocks of bytes


def describe(error: BaseException) -> str:
    """An error in words, with the point at which a user's function failed."""
    notes = [note for note in getattr(error, "__notes__", ()) if "partial_result" not in note]
    plain = isinstance(error, ValueError | ImportError) and not notes
    return " ".join([str(error) if plain else f"{type(error).__name__}: {error}.", *notes])[:600]
