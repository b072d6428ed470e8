"""What the browser needs in order to see that a link names a recorded run."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from explorer.prebuilt.notebook import Cell, widgets_of
from explorer.viewing import links
from explorer.viewing.view import PARTS, Look


def link_rules() -> dict[str, Any]:
    return {
        "defaults": {"v": str(links.VERSION), **links.DEFAULTS},
        "look": {field.name: field.default for field in fields(Look)},
        "parts": PARTS,
    }


def linkable_runs(cells: Iterable[Cell]) -> list[dict[str, Any]]:
    """The recorded runs that need none of their notebook's code."""
    widgets = widgets_of(cells)
    return [run for each in widgets if not each.get("needsCode") for run in each.get("runs", ())]
