"""A page's own code, and a student's in place of one of its cells.

Only what a figure rests on is run: the earlier cells without what they show.
"""

import ast
import sys
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any, NotRequired, TypedDict

from algorithms.core import registry
from algorithms.support.extensions import LOADED
from explorer.viewing.recording import Recording

TRIAL = {"problem": "cec2013/F4", "seed": 1, "budget": 400}


class Cell(TypedDict):
    number: int  # among all its notebook's cells
    source: str
    shows: bool  # whether its last expression is a figure or a table
    registers: list[str]  # as it was written
    edited: NotRequired[bool]


def widget(cells: Sequence[Cell], cell: int, index: int) -> Any:
    """One of the widgets that the cell of that number shows."""
    shown, faults = _run([each for each in cells if each["number"] <= cell])
    widgets = [each for each in shown if hasattr(each, "answer")]
    if index < len(widgets):
        return widgets[index]
    raise _explained(faults)


def outputs(cells: Sequence[Cell]) -> list[dict[str, str]]:
    """What the last cell shows, if that is no widget."""
    shown, faults = _run(cells)
    if not shown:
        raise _explained(faults)
    return [
        {"html": each._repr_html_()} if hasattr(each, "_repr_html_") else {"text": str(each)}
        for each in shown
    ]


def try_out(cells: Sequence[Cell]) -> list[str]:
    """Run the last cell, and briefly each algorithm that it registers. Returns their titles."""
    _run(cells)
    algorithms = [registry.get_algorithm(name) for name in cells[-1]["registers"]]
    for algorithm in algorithms:
        trial = Recording(algorithm.name, **TRIAL).advance(frames=200)  # type: ignore[arg-type]
        if trial.error is not None:
            raise trial.error
        if not len(trial):
            raise ValueError(f"{algorithm.title} yields no Snapshot, so there is nothing to show.")
    return [algorithm.title for algorithm in algorithms]


def _run(cells: Sequence[Cell]) -> tuple[list[Any], list[Exception]]:
    """What the last cell shows. A statement that fails here may not matter, so we go on."""
    from explorer.prebuilt.live import jupyter  # most pages never need it

    jupyter.provide()
    page = sys.modules[f"{LOADED}page"] = ModuleType(f"{LOADED}page")
    shown: list[Any] = []
    faults: list[Exception] = []
    vars(page)["display"] = lambda *things, **_: shown.extend(things)
    for cell in cells:
        shown.clear()
        if cell.get("edited"):
            _run_edited(cell, vars(page))
            continue
        for statement, is_last in _statements(cell["source"], "The page's code"):
            if is_last and cell["shows"] and cell is not cells[-1]:
                continue
            try:
                if (value := eval(statement, vars(page))) is not None:
                    shown.append(value)
            except Exception as error:
                faults.append(error)
    return shown, faults


def _statements(source: str, name: str) -> Iterator[tuple[Any, bool]]:
    """Each compiled, and whether it is an expression that ends the cell."""
    lines = ("" if line.startswith(("%", "!")) else line for line in source.split("\n"))  # magics
    body = ast.parse("\n".join(lines), name).body
    for node in body:
        if node is body[-1] and isinstance(node, ast.Expr):
            yield compile(ast.Expression(node.value), name, "eval"), True
        else:
            yield compile(ast.Module([node], []), name, "exec"), False


def _run_edited(cell: Cell, page: dict[str, Any]) -> None:
    """The page's figures name the algorithm as it was written, so a renamed one takes that name."""
    try:
        code = compile(cell["source"], "Your code", "exec")
    except SyntaxError as error:
        raise ValueError(f"Your code, line {error.lineno}: SyntaxError: {error.msg}") from None
    before = [*map(registry.get_algorithm, registry.list_algorithms())]
    exec(code, page)
    now = map(registry.get_algorithm, registry.list_algorithms())
    new = [each for each in now if not any(each is old for old in before)]
    if not new:
        raise ValueError("Your code registers no algorithm. It must call register(name, search).")
    for name in {*cell["registers"]} - {each.name for each in new}:
        twin = new[-1]
        registry.register(
            name, twin.search, twin.params, title=twin.title, summary=twin.summary,
            report=twin.report,
        )  # fmt: skip


def _explained(faults: Sequence[Exception]) -> Exception:
    for fault in faults:
        if isinstance(fault, ModuleNotFoundError) and fault.name != "IPython":
            return ImportError(f"That needs {fault.name}, which a browser's Python does not have.")
    return faults[-1] if faults else ValueError("This figure cannot be made again in a browser.")
