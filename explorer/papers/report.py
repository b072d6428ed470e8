"""A paper's reproduction, as a notebook shows it and as files."""

import os
import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from algorithms.support.names import match_name
from explorer.files import write_whole
from explorer.papers.comparing.cells import Cell
from explorer.papers.comparing.comparison import Agreement, Comparison
from explorer.papers.plans.catalogue import get_paper
from explorer.papers.plans.published import DATA
from explorer.papers.rendering import markup
from explorer.papers.rendering.markup import Html
from explorer.studies.cases import Job, built_in, changed_parameters
from explorer.studies.formats import as_text
from explorer.studies.store import StorePath
from explorer.viewing.links import link

if TYPE_CHECKING:
    from explorer.drawing.print_figure import PrintFigure

SHIPPED = DATA / "runs.sqlite"


class Report:
    """A paper's tables and figures, ours beside theirs.

    Args:
        paper: A name from `list_papers()`.
        store: Where our runs are; by default, those that ship with the package.
    """

    def __init__(self, paper: str, store: StorePath | None = None) -> None:
        self.paper = get_paper(paper)
        self.comparison = Comparison(self.paper, SHIPPED if store is None else store)

    @property
    def name(self) -> str:
        return self.paper.name

    @property
    def tables(self) -> list[str]:
        return list(self.paper.tables)

    @property
    def figures(self) -> list[str]:
        from explorer.papers.rendering.gallery import FIGURES  # matplotlib is slow to import

        return list(FIGURES[self.paper.name])

    def headline(self) -> str:
        """Does the paper hold up? In a few sentences."""
        comparison, title = self.comparison, self.paper.title
        everything = Agreement.of(comparison.cells)
        text = f"Published means that ours agree with: {everything}."
        if self.paper.records:
            # One figure for each table is enough, and the first is its main one.
            firsts = {record.ours.table: record.title for record in reversed(self.paper.records)}
            text = self.paper.citation + "".join(
                f" {title}: {ours.spelt()}, against {theirs:.3f} ({holder})."
                for title, ours, holder, theirs in comparison.standings()
                if isinstance(theirs, float) and title in firsts.values()
            )
        if self.paper.own:
            own = Agreement.of(comparison.own_cells)
            text = f"Cells that agree: {own} for {title} itself, {everything} in all."
            if (sound := Agreement.of_sound(comparison.cells)) != everything:
                text += (
                    " Without the published numbers that do not add up: "
                    f"{Agreement.of_sound(comparison.own_cells)} and {sound}."
                )
        if mean := comparison.mean_peak_ratio(self.paper.own):
            ours, published, problems = mean
            text += (
                f" Its mean peak ratio on {problems} problem{'s' * (problems > 1)} is "
                f"{ours.spelt()}, against {published:.3f} published."
            )
        made, due = comparison.runs_made()
        share = f"{made:,} of the {due:,} planned" if made < due else f"{made:,}"
        return f"{text} This rests on {share} runs."

    def summary(self) -> Html:
        """The headline, and how to read the tables."""
        return Html(
            f'<section class="nr-report"><p class="nr-headline">{escape(self.headline())}</p>'
            f"{markup.tally(self.comparison.cells)}{markup.key()}</section>"
        )

    def table(self, name: str | int) -> Html:
        """A table by its name or number. On the served site, its cells open runs."""
        name = self.paper.table_name(name)
        linker = explorer_link if os.environ.get("NICHING_SERVED") else None
        return Html(
            markup.table(name, self.paper.tables[name], self.comparison.table(name), linker)
        )

    def figure(self, name: str) -> "PrintFigure":
        """One of `figures`, as a matplotlib Figure."""
        from explorer.papers.rendering.gallery import FIGURES

        figures = FIGURES[self.paper.name]
        caption, draw = figures[match_name(name, figures, "figure")]
        figure = draw(self.comparison)
        figure.heading(caption)
        return figure

    def frame(self, table: str | int | None = None) -> pd.DataFrame:
        """A row for each cell of a table, or of them all."""
        if table is None:
            return _frame(self.comparison.cells)
        return _frame(self.comparison.table(self.paper.table_name(table)))

    def write(
        self, out: StorePath, tables: Sequence[str | int] = (), figure_format: str = "pdf"
    ) -> Path:
        """Write some tables, or else all tables and figures, to a folder that papers may share.

        Returns the page that shows them.
        """
        figure_format = check_format(figure_format)
        names = [self.paper.table_name(name) for name in tables] or self.tables
        Path(out).mkdir(parents=True, exist_ok=True)

        def save(name: str, suffix: str, content: bytes) -> str:
            file = re.sub(r"\W+", "-", f"{self.name} {name}".lower()) + f".{suffix}"
            write_whole(Path(out, file), content)
            return f'<a href="{file}">{escape(name)}</a>'

        parts, links = [self.summary().body], []
        for name in names:
            links.append(save(name, "csv", as_text(self.frame(name), "csv").encode()))
            cells = self.comparison.table(name)
            parts.append(markup.table(name, self.paper.tables[name], cells, None))
        for name in [] if tables else self.figures:
            links.append(save(name, figure_format, self.figure(name).encode(figure_format)))
        parts.insert(1, markup.paragraphs(escape(self.paper.citation), " · ".join(links)))
        page = Path(out, f"{self.name}.html")
        write_whole(page, markup.document(self.paper.title, "".join(parts)).encode())
        return page


def explorer_link(job: Job) -> str:
    case, seed = job
    budget = None if case.budget == built_in(case.problem).budget else case.budget
    site = os.environ.get("VOILA_BASE_URL", "/")
    return site + link(case.algorithm, case.problem, seed, budget, changed_parameters(case))


def check_format(figure_format: str) -> str:
    from explorer.drawing.print_figure import FORMATS

    return match_name(figure_format, FORMATS, "figure format")


def _frame(cells: Iterable[Cell]) -> pd.DataFrame:
    rows = [
        (
            *(getattr(cell.entry, key) for key in _PLACE),
            *(cell.ours or (float("nan"),) * 3 + (0,)),
            cell.entry.value,
            cell.verdict or ("quoted" if cell.quoted else ""),
            cell.remark,
            cell.cause,
            cell.conflict,
        )
        for cell in cells
    ]
    columns = [*_PLACE, "ours", "low", "high", "runs", "published", "verdict"]
    return pd.DataFrame(rows, columns=[*columns, "remark", "cause", "conflict"])


_PLACE = ("table", "algorithm", "problem", "setting", "metric")
