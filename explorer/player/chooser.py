"""A suite too large for the menu of problems, as three small menus."""

import re
from typing import Any

from algorithms.problems.suites import cec2026


def suite_chooser(name: str) -> list[dict[str, Any]] | None:
    """For a problem of CEC 2026, each menu's rows: the name of a problem, and its label."""
    if name not in cec2026.PROBLEMS:
        return None
    number, instance, dimension = map(int, re.findall(r"\d+", name.partition("/")[2]))
    named = cec2026.problem_name
    menus = {
        "Function": [
            (named(each, instance, dimension), f"F{each} · {about.title}, {about.optima} optima")
            for each, about in cec2026.FUNCTIONS.items()
        ],
        "Instance": [(named(number, each, dimension), str(each)) for each in cec2026.INSTANCES],
        "Variables": [(named(number, instance, each), str(each)) for each in cec2026.DIMENSIONS],
    }
    return [{"label": label, "rows": rows} for label, rows in menus.items()]
