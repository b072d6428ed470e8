"""Everything a person sees. The names below are the public interface.

They are imported on first use, so that the command line and the served page start quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from explorer.widgets.explore import explore

_HOMES = {"explore": "explorer.widgets.explore"}

__all__ = ["explore"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'explorer' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)
