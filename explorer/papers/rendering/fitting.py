"""A table that is too wide for a page, cut into blocks that stand one below another.

Widths are in pixels, and are generous guesses from the number of characters: the page needs them
before it has any font. A block that still has too little room is stacked by `tables.css`.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from explorer.papers.comparing.cells import Cell
from explorer.papers.rendering.layout import Grid, Heading
from explorer.studies.formats import number
from explorer.studies.intervals import Estimate

PAGE = 1116  # the site's widest output
PADDING = 12
BOLD, PLAIN, SMALL = 9.0, 7.0, 6.6  # a character
SIDE = 22  # characters, after which a row's name wraps


class Block(NamedTuple):
    columns: list[Heading]
    side: int  # the width of the rows' names
    widths: list[int]

    @property
    def width(self) -> int:
        return self.side + sum(self.widths)


def split(grid: Grid) -> list[Block]:
    """The fewest blocks that fit, as even as they can be. An algorithm's columns stay together."""
    side = PADDING + max(max(len(a[:SIDE]) * BOLD, len(b[:SIDE]) * SMALL) for a, b in grid.rows)
    widths = {column: _width(column, grid.column(column)) for column in grid.columns}
    groups: list[list[Heading]] = []
    for name, each in groupby(grid.columns, key=lambda column: column[0]):
        group = list(each)
        for column in group:
            widths[column] = max(widths[column], (PADDING + len(name) * BOLD) / len(group))
        whole = side + sum(widths[column] for column in group) <= PAGE
        groups += [group] if whole else [[column] for column in group]

    def packed(room: float) -> list[list[Heading]]:
        blocks = [groups[0]]
        for group in groups[1:]:
            if side + sum(widths[column] for column in blocks[-1] + group) <= room:
                blocks[-1] = blocks[-1] + group
            else:
                blocks.append(group)
        return blocks

    fewest = len(packed(PAGE))
    evenest = next(b for room in range(16, PAGE + 1, 20) if len(b := packed(room)) == fewest)
    return [Block(block, int(side), [int(widths[each]) for each in block]) for block in evenest]


def span(ours: Estimate) -> str:
    return f"{number(ours.low)}–{number(ours.high)}" if ours.low < ours.high else ""


def _width(column: Heading, cells: Sequence[Cell]) -> float:
    widths = [len(word) * PLAIN for word in column[1].replace(" = ", "_=_").split()]
    for cell in cells:
        theirs = len(number(cell.entry.value)) + bool(cell.conflict)
        widths.append(theirs * BOLD if cell.quoted else (theirs + 6) * PLAIN)
        if cell.ours:
            widths += [(len(number(cell.ours.value)) + 2) * BOLD, len(span(cell.ours)) * SMALL]
    return PADDING + max(widths)
