"""One paper set against the runs in a store."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from algorithms.core.registry import get_algorithm
from explorer.papers.comparing.arithmetic import conflicts
from explorer.papers.comparing.cells import Cell, make_cell
from explorer.papers.comparing.estimates import Estimator, mean_of_means
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.intervals import Estimate, bootstrap
from explorer.studies.significance import friedman_ranks
from explorer.studies.store import Store, StorePath


class Agreement(NamedTuple):
    agree: int
    compared: int

    @classmethod
    def of(cls, cells: Iterable[Cell]) -> "Agreement":
        counts = Counter(cell.verdict for cell in cells if cell.compared)
        return cls(counts["agrees"], counts.total())

    @classmethod
    def of_sound(cls, cells: Iterable[Cell]) -> "Agreement":
        """Without those whose published number does not add up."""
        return cls.of(cell for cell in cells if not cell.conflict)

    def __str__(self) -> str:
        share = f" ({self.agree / self.compared:.0%})" if self.compared else ""
        return f"{self.agree:,} of {self.compared:,}{share}"


class Standing(NamedTuple):
    title: str
    ours: Estimate
    holder: str
    theirs: Estimate | float  # as we measured it, or as it was published


class Comparison:
    """Only runs of the installed revisions and settings are read, so stale ones never show."""

    def __init__(self, paper: Paper, store: StorePath) -> None:
        self.paper = paper
        self.plan = paper.plan()
        with Store(store) as opened:
            self.results = opened.read(self.plan)
        self._estimator = Estimator(paper, self.results)
        self._conflicts = conflicts(paper)
        self._tables: dict[str, list[Cell]] = {}

    def table(self, name: str) -> list[Cell]:
        if name not in self._tables:
            entries = (entry for entry in self.paper.entries if entry.table == name)
            cells = (make_cell(self.paper, self._estimator, entry) for entry in entries)
            self._tables[name] = [
                replace(cell, conflict=self._conflicts.get(cell.entry, "")) for cell in cells
            ]
        return self._tables[name]

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for name in self.paper.tables for cell in self.table(name)]

    @property
    def own_cells(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.entry.algorithm in self.paper.own]

    def means(self, table: str) -> list[tuple[Entry, Estimate]]:
        """A table's summary rows, where we have a number."""
        return [(c.entry, c.ours) for c in self.table(table) if c.entry.is_summary and c.ours]

    def standings(self) -> list[Standing]:
        """Each of the paper's `records` for which both sides have a number."""
        cells = {cell.entry: cell for cell in self.cells} if self.paper.records else {}
        standings = []
        for title, our_entry, their_entry in self.paper.records:
            ours, theirs = cells[our_entry].ours, cells[their_entry]
            if ours and (theirs.ours or theirs.quoted):
                mark = theirs.ours or their_entry.value
                standings.append(Standing(title, ours, their_entry.algorithm, mark))
        return standings

    def runs_made(self) -> tuple[int, int]:
        """Of those that the plan asks for: how many the store has, and how many there are."""
        made = sum(min(len(runs.outcomes), self.plan[case]) for case, runs in self.results.items())
        return made, sum(self.plan.values())

    def peak_ratios(self, cell: Cell) -> tuple[float, float] | None:
        """The published one and ours, if the cell holds one or a count of peaks."""
        entry = cell.entry
        if cell.ours is None or entry.metric not in ("peak_ratio", "peaks_found"):
            return None
        parts = self._estimator.runs(entry).scale.optima if entry.metric == "peaks_found" else 1
        return entry.value / parts, cell.ours.value / parts

    def main_results(self, labels: Iterable[str]) -> list[tuple[Cell, float]]:
        """For each algorithm and problem, its cell in the main tables and the published ratio."""
        paper, labels = self.paper, set(labels)
        chosen = {
            (cell.entry.algorithm, cell.entry.problem): (cell, pair[0])
            for name in paper.headline
            for cell in self.table(name)
            if cell.entry.algorithm in labels
            and paper.headline_setting in cell.entry.setting
            and (pair := self.peak_ratios(cell))
        }
        return list(chosen.values())

    def mean_peak_ratio(self, labels: Iterable[str]) -> tuple[Estimate, float, int] | None:
        """Ours, the published one, and the number of problems where they can be compared."""
        chosen = {cell.entry: ratio for cell, ratio in self.main_results(labels) if cell.compared}
        if not chosen:
            return None
        ours = bootstrap(mean_of_means, [self._estimator.sample(e, "peak_ratio") for e in chosen])
        return ours, float(np.mean([*chosen.values()])), len({entry.problem for entry in chosen})

    def ranks(self, table: str) -> pd.DataFrame:
        """Friedman's ranks of the algorithms by our values in a table of shares."""
        rows = [
            (get_algorithm(cell.example.case.algorithm).title, cell.entry.problem, cell.ours.value)
            for cell in self.table(table)
            if cell.ours and cell.example
        ]
        return friedman_ranks(pd.DataFrame(rows, columns=["label", "problem", "peak_ratio"]))
