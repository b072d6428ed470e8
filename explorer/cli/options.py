"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Option

Assignments = Annotated[
    list[str] | None,
    Option("--param", metavar="NAME=VALUE", help="One of the algorithm's parameters; may repeat."),
]


def _load(files: list[Path] | None) -> list[Path] | None:
    for file in files or ():
        from algorithms.core.registry import load
        from algorithms.support.extensions import Script

        load(Script.at(file))
    return files


# Giving a command a parameter of this type is enough: the files are loaded before it starts.
Load = Annotated[
    list[Path] | None,
    Option(
        "--load",
        metavar="FILE.py",
        callback=_load,
        help="Run this file first, for the algorithms that it registers; may repeat.",
    ),
]


def read_assignments(assignments: list[str] | None) -> dict[str, str]:
    values = {}
    for assignment in assignments or ():
        name, equals, value = assignment.partition("=")
        if not equals:
            raise ValueError(f"--param must be NAME=VALUE, not {assignment!r}.")
        values[name.strip()] = value
    return values
