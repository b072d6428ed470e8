"""A paper's tables as HTML."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from pathlib import Path

from explorer.papers.comparing.arithmetic import CAUTION
from explorer.papers.comparing.cells import Cell
from explorer.papers.comparing.verdict import RULE
from explorer.papers.rendering import notes
from explorer.papers.rendering.fitting import Block, span, split
from explorer.papers.rendering.layout import Grid, Heading, lay_out
from explorer.studies.cases import Job
from explorer.studies.formats import number

STYLE = Path(__file__).with_name("tables.css")
SIGNS = {"agrees": "✓", "better": "▲", "worse": "▼", "not comparable": "○"}  # not colour alone
DAGGER = '<sup role="img" aria-label="does not add up">†</sup>'

ROOMY = 3  # columns; with no more, a cell fits on one line
ROOMY_WIDTH = 1100  # pixels

_COLUMN = '<col style="width: {}">'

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
    blocks = split(grid)
    roomy = len(grid.columns) <= ROOMY
    widest = ROOMY_WIDTH if roomy else max(block.width for block in blocks)
    return (
        f'<section class="nr-report{" nr-roomy" * roomy}" aria-label="{escape(name)}" '
        f'style="--widest: {widest}px">'
        f'<p class="nr-caption"><b>{escape(name)}.</b> {escape(caption)}.</p>{tally(cells)}'
        f"{''.join(_block(grid, block, linker) for block in blocks)}{notes.below(cells)}</section>"
    )


def tally(cells: Sequence[Cell]) -> str:
    counts: Counter[str | None] = Counter(cell.verdict for cell in cells)
    parts = [
        f'<span class="{_style(verdict)}"><i>{sign}</i> {verdict}: {counts[verdict]:,}</span>'
        for verdict, sign in SIGNS.items()
        if verdict in counts
    ]
    if marked := sum(bool(cell.conflict) for cell in cells):
        parts.append(f"<span>† does not add up: {marked:,}</span>")
    return f'<p class="nr-tally">{"".join(parts)}</p>' if parts else ""


def key() -> str:
    return (
        '<p class="nr-key">Each cell has our value in bold, its 95% interval, and theirs, as '
        f"published; n is the number of our runs. {RULE} A † marks a published value that cannot "
        f"come from the stated runs, or that conflicts with another. {CAUTION} Values that look "
        "misread are greyed. Algorithms marked “quoted” are ones that we do not implement.</p>"
    )


def paragraphs(*contents: str) -> str:
    return f'<section class="nr-report">{"".join(f"<p>{each}</p>" for each in contents)}</section>'


def document(title: str, body: str) -> str:
    """A page that stands alone."""
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<body class="nr-document"><h1>{escape(title)}</h1>'
        f"{Html(body)._repr_html_()}</body></html>"
    )


def _block(grid: Grid, block: Block, linker: Linker | None) -> str:
    runs = {column: grid.runs_in(column) for column in block.columns}
    body = ""
    for row in grid.rows:
        cells = [grid.cells.get((row, column)) for column in block.columns]
        if any(cells):
            body += f'<tr><th scope="row">{_heading(_side(row, cells))}</th>'
            for column, cell in zip(block.columns, cells, strict=True):
                body += _cell(cell, column, runs[column], linker) if cell else "<td></td>"
            body += "</tr>"
    shares = (f"{width / block.width:.1%}" for width in (block.side, *block.widths))
    measures = {detail.partition(", ")[0] for _, detail in block.columns}
    paired = measures == {"Peak ratio", "Success rate"}
    return (
        f'<div class="nr-block{" nr-paired" * paired}" '
        f'style="--needs: {block.width}px; --cell: {max(block.widths)}px"><table>'
        f"<colgroup>{''.join(map(_COLUMN.format, shares))}</colgroup>"
        f"<thead>{_head(grid, block.columns)}</thead><tbody>{body}</tbody></table></div>"
    )


def _head(grid: Grid, columns: Sequence[Heading]) -> str:
    top, bottom = "", ""
    for name, each in groupby(columns, key=lambda column: column[0]):
        group = list(each)
        quoted = all(cell.quoted for column in group for cell in grid.column(column))
        heading = _heading((name, "quoted" if quoted else ""))
        top += f'<th scope="colgroup" colspan="{len(group)}">{heading}</th>'
        for column in group:
            lines = [*filter(None, column[1].split(", ")), *_count(grid.runs_in(column))]
            bottom += f'<th scope="col">{"<br>".join(map(escape, lines))}</th>'
    named = any(name for name, _ in columns)
    detailed = any(column[1] or grid.runs_in(column) for column in columns)
    return f"<tr><td></td>{top}</tr>" * named + f"<tr><td></td>{bottom}</tr>" * detailed


def _side(row: Heading, cells: Iterable[Cell | None]) -> Heading:
    """Where the algorithms go down the side, a quoted one is marked there."""
    quoted = all(cell.quoted and cell.entry.algorithm == row[0] for cell in cells if cell)
    return (row[0], row[1] or "quoted") if quoted else row


def _heading(heading: Heading) -> str:
    name, detail = map(escape, heading)
    return f"{name}<small>{detail}</small>" if detail else name


def _count(runs: int | None) -> list[str]:
    return [f"n={runs}"] if runs else []


def _cell(cell: Cell, column: Heading, shared_runs: int | None, linker: Linker | None) -> str:
    entry, ours = cell.entry, cell.ours
    styles = [_style(cell.verdict or ("quoted" if cell.quoted else "ours"))]
    styles += ["nr-doubtful"] * entry.doubtful
    theirs = number(entry.value) + DAGGER * bool(cell.conflict)
    runs = _count(ours.runs if ours else None)
    in_head = runs == _count(shared_runs)
    if cell.quoted:
        content = f"<em>{theirs}</em>"
    else:
        sign = f'<i role="img" aria-label="{cell.verdict}">{SIGNS[cell.verdict or "agrees"]}</i> '
        content = f"<b>{sign if cell.verdict else ''}{number(ours.value if ours else math.nan)}</b>"
        details = [span(ours), *([] if in_head else runs)] if ours else []
        content += f"<small>{', '.join(f'<span>{d}</span>' for d in details if d)}</small>"
        if cell.verdict:
            content += f"<em>theirs {theirs}</em>"
    hint = " ".join(filter(None, (cell.cause, cell.conflict, cell.remark)))
    if cell.example is not None:
        case, seed = cell.example
        hint = f"{hint}\nMedian run: {case.algorithm} on {case.problem}, seed {seed}.".strip()
        if linker is not None:
            content = f'<a href="{escape(linker(cell.example))}">{content}</a>'
    title = f' title="{escape(hint)}"' if hint else ""
    shade = f' style="--share: {ours.value:.2f}"' if ours and entry.is_blank else ""
    # On a narrow screen there is no head, so each cell says what it is.
    name = ", ".join(filter(None, (column[0], *(runs if in_head else []))))
    lines = name, column[1].replace(" = ", "\xa0=\xa0")
    label = "\n".join(filter(None, lines))
    return (
        f'<td class="{" ".join(styles)}" data-label="{escape(label)}"{shade}{title}>{content}</td>'
    )


def _style(verdict: str) -> str:
    return f"nr-{verdict.replace(' ', '-')}"
