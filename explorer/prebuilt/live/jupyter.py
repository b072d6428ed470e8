"""A stand-in for anywidget. Here a widget only answers questions: the page draws it."""

import sys
from types import ModuleType
from typing import Any

import traitlets


class AnyWidget(traitlets.HasTraits):
    def on_msg(self, listener: Any) -> None:
        pass

    def send(self, content: Any, buffers: Any = None) -> None:
        pass


def provide() -> None:
    module = ModuleType("anywidget")
    vars(module)["AnyWidget"] = AnyWidget
    sys.modules.setdefault("anywidget", module)
