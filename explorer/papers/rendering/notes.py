"""What stands below a table: each cause and doubt once, with the cells that it is about."""

import re
from collections.abc import Callable, Sequence
from html import escape

from explorer.papers.comparing.arithmetic import CAUTION
from explorer.papers.comparing.cells import Cell
from explorer.papers.rendering.layout import algorithm_title, problem_title

MOST_NAMED = 8  # problems in a note


def below(cells: Sequence[Cell]) -> str:
    unjudged = [cell for cell in cells if cell.verdict == "not comparable"]
    return (
        _notes("Why ours differ", cells, lambda cell: cell.cause, shown=True)
        + _notes("† Why it does not add up", cells, lambda cell: cell.conflict, CAUTION)
        + _notes("Why not comparable", unjudged, lambda cell: cell.remark)
    )


def _notes(
    title: str,
    cells: Sequence[Cell],
    text_of: Callable[[Cell], str],
    preface: str = "",
    shown: bool = False,
) -> str:
    about: dict[str, list[Cell]] = {}
    for cell in cells:
        if text := text_of(cell):
            about.setdefault(text, []).append(cell)
    items = "".join(
        f"<li><b>{escape(_where(group))}.</b> {escape(text)}</li>"
        for text, group in sorted(about.items(), key=lambda pair: -len(pair[1]))
    )
    opening = f"<details{' open' * shown}><summary>{title}</summary>"
    return items and f"{opening}{preface and f'<p>{preface}</p>'}<ul>{items}</ul></details>"


def _where(cells: Sequence[Cell]) -> str:
    names = dict.fromkeys(algorithm_title(cell.entry.algorithm) for cell in cells)
    problems = sorted({problem_title(cell.entry) for cell in cells}, key=_natural)
    listed = ", ".join(problems) if len(problems) <= MOST_NAMED else f"{len(problems)} problems"
    return f"{', '.join(names)}: {listed}" + f" ({len(cells)} cells)" * (len(cells) > 1)


def _natural(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(3), name)
