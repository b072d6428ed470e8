"""A paper's tables as HTML."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from pathlib import Path

from explorer.papers.comparing.cells import Cell
from explorer.papers.comparing.verdict import RULE
from explorer.papers.rendering.layout import Grid, Heading, lay_out
from explorer.studies.cases import Job
from explorer.studies.formats import number

STYLE = Path(__file__).with_name("tables.css")
SIGNS = {"agrees": "✓", "better": "▲", "worse": "▼", "not comparable": "○"}  # not colour alone

ROOMY = 3  # columns; with no more, a cell fits on one line

Linker = Callable[[Job], str]


@dataclass(frozen=True, repr=False)
class Html:
    """Shows itself in a notebook."""

    body: str

    def _repr_html_(self) -> str:
        return f"<style>{STYLE.read_text(encoding='utf-8')}</style>{self.body}"

    def __repr__(self) -> str:
        return "<A table for a notebook. Report.frame() has its numbers.>"


def table(name: str, caption: str, cells: Sequence[Cell], linker: Linker | None) -> str:
    grid = lay_out(cells)
    notes = _notes("Why ours differ", (cell.cause for cell in cells))
    notes += _notes("Why not comparable", (c.remark for c in cells if c.verdict and not c.compared))
    body = "".join(
        f'<tr><th scope="row">{_heading(_side(grid, row))}</th>'
        + "".join(_cell(grid.cells.get((row, column)), linker) for column in grid.columns)
        + "</tr>"
        for row in grid.rows
    )
    roomy = " nr-roomy" * (len(grid.columns) <= ROOMY)
    return (
        f'<section class="nr-report{roomy}"><p class="nr-caption"><b>{escape(name)}.</b> '
        f"{escape(caption)}.</p>{tally(cells)}"
        f'<div class="nr-scroll" tabindex="0" role="region" aria-label="{escape(name)}">'
        f"<table><thead>{_head(grid)}</thead><tbody>{body}</tbody></table></div>{notes}</section>"
    )


def tally(cells: Iterable[Cell]) -> str:
    counts: Counter[str | None] = Counter(cell.verdict for cell in cells)
    parts = [
        f'<span class="{_style(verdict)}"><i>{sign}</i> {verdict}: {counts[verdict]:,}</span>'
        for verdict, sign in SIGNS.items()
        if verdict in counts
    ]
    return f'<p class="nr-tally">{"".join(parts)}</p>' if parts else ""


def key() -> str:
    return (
        '<p class="nr-key">Each cell has our value in bold, its 95% interval with the number of '
        f"runs, and theirs, as published. {RULE} Doubtful published values are greyed. "
        "Algorithms marked “quoted” are ones that we do not implement.</p>"
    )


def paragraphs(*contents: str) -> str:
    return f'<section class="nr-report">{"".join(f"<p>{each}</p>" for each in contents)}</section>'


def document(title: str, body: str) -> str:
    """A page that stands alone."""
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        f'<body class="nr-document"><h1>{escape(title)}</h1>'
        f"{Html(body)._repr_html_()}</body></html>"
    )


def _notes(title: str, texts: Iterable[str]) -> str:
    counts = Counter(filter(None, texts)).most_common()
    items = "".join(f"<li>{escape(text)} ({_cells(n)})</li>" for text, n in counts)
    return items and f"<details><summary>{title}</summary><ul>{items}</ul></details>"


def _head(grid: Grid) -> str:
    top, bottom = "", ""
    for name, group in groupby(grid.columns, key=lambda column: column[0]):
        columns = list(group)
        quoted = all(cell.quoted for (_, column), cell in grid.cells.items() if column in columns)
        heading = _heading((name, "quoted" if quoted else ""))
        top += f'<th scope="colgroup" colspan="{len(columns)}">{heading}</th>'
        for _, detail in columns:
            bottom += f'<th scope="col">{escape(detail).replace(", ", "<br>")}</th>'
    shown = (any(column[part] for column in grid.columns) for part in (0, 1))
    return "".join(
        f"<tr><td></td>{row}</tr>" for row, show in zip((top, bottom), shown, strict=True) if show
    )


def _side(grid: Grid, row: Heading) -> Heading:
    cells = (grid.cells.get((row, column)) for column in grid.columns)
    quoted = all(cell.quoted for cell in cells if cell)
    return (row[0], row[1] or "quoted") if quoted else row


def _heading(heading: Heading) -> str:
    name, detail = map(escape, heading)
    return f"{name}<small>{detail}</small>" if detail else name


def _cell(cell: Cell | None, linker: Linker | None) -> str:
    if cell is None:
        return "<td></td>"
    entry, ours = cell.entry, cell.ours
    styles = [_style(cell.verdict or ("quoted" if cell.quoted else "ours"))]
    styles += ["nr-doubtful"] * entry.doubtful
    if cell.quoted:
        content = f"<em>{number(entry.value)}</em>"
    else:
        sign = f'<i role="img" aria-label="{cell.verdict}">{SIGNS[cell.verdict or "agrees"]}</i> '
        content = f"<b>{sign if cell.verdict else ''}{number(ours.value if ours else math.nan)}</b>"
        if ours is not None:
            span = f"{number(ours.low)}–{number(ours.high)}, " if ours.low < ours.high else ""
            content += f"<small>{span}n={ours.runs}</small>"
        else:
            content += "<small></small>"
        if cell.verdict:
            content += f"<em>theirs {number(entry.value)}</em>"
    hint = f"{cell.cause} {cell.remark}".strip()
    if cell.example is not None:
        case, seed = cell.example
        hint = f"{hint}\nMedian run: {case.algorithm} on {case.problem}, seed {seed}.".strip()
        if linker is not None:
            content = f'<a href="{escape(linker(cell.example))}">{content}</a>'
    title = f' title="{escape(hint)}"' if hint else ""
    shade = f' style="--share: {ours.value:.2f}"' if ours and entry.is_blank else ""
    return f'<td class="{" ".join(styles)}"{shade}{title}>{content}</td>'


def _style(verdict: str) -> str:
    return f"nr-{verdict.replace(' ', '-')}"


def _cells(count: int) -> str:
    return "1 cell" if count == 1 else f"{count} cells"
