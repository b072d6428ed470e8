"""What it takes to reproduce a paper: which of our cases stands behind each of its numbers."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

from algorithms.core.problem import Problem
from algorithms.support.names import match_name
from explorer.papers.plans.published import Entry, read_entries
from explorer.studies.cases import Case

FEW_RUNS = 10  # for rivals, sweeps and ablations


class Record(NamedTuple):
    """A mean that a method of ours sets out to beat."""

    title: str
    ours: Entry
    theirs: Entry


class Paper:
    name: ClassVar[str]
    title: ClassVar[str]
    citation: ClassVar[str]
    blurb: ClassVar[str] = ""  # on its card, if there is no agreement to show
    runs: ClassVar[int]  # behind each published number
    decimals: ClassVar[int] = 3  # the fewest to which it gives a peak ratio, or a count of peaks
    file: ClassVar[str]
    own: ClassVar[tuple[str, ...]]  # the labels of the algorithms that it proposes
    algorithms: ClassVar[Mapping[str, str]]  # our names by its labels; the rest are quoted
    tables: ClassVar[Mapping[str, str]]  # captions
    headline: ClassVar[tuple[str, ...]]  # the tables over which the mean peak ratio is taken
    headline_setting: ClassVar[str] = ""  # if they have several
    alternative: ClassVar[str] = ""  # a reading that is drawn beside ours, and never judged
    by_valley: ClassVar[bool] = False  # it counts by a hill-valley test, whatever the problem
    tests_speed: ClassVar[bool] = False  # its rank-sum tests are of evaluations, not of peaks

    def case(self, entry: Entry) -> Case:
        """The runs behind an entry for one problem and an algorithm that we have."""
        raise NotImplementedError

    def problem(self, entry: Entry) -> Problem:
        """Also for an algorithm that we only quote."""
        return self.case(entry.by(next(iter(self.algorithms)))).get_problem()

    def runs_behind(self, entry: Entry) -> int | None:
        """None if the paper took the number from another."""
        return self.runs

    def is_main(self, entry: Entry) -> bool:
        """Does it get the paper's number of runs?"""
        return entry.algorithm in self.own

    def runs_due(self, entry: Entry) -> int:
        return self.runs if self.is_main(entry) else FEW_RUNS

    def by_valley_in(self, entry: Entry) -> bool:
        return self.by_valley

    def caveat(self, entry: Entry) -> str:
        """Why ours cannot be compared with it, if so."""
        return ""

    def alternative_cases(self) -> dict[str, Case]:
        """By the paper's name for a problem, the runs of the `alternative` reading."""
        return {}

    def figure_cases(self) -> list[Case]:
        """What the figures need besides."""
        return list(self.alternative_cases().values())

    def summed_up(self, summary: Entry) -> list[Entry]:
        """The peak ratios that a summary row is about, with those of its competitors."""
        return self.peak_ratios([summary.table])

    def strata(self, summary: Entry) -> list[list[Entry]]:
        """The entries behind a mean, in groups whose runs count as repeats of one experiment."""
        return [[each] for each in self.summed_up(summary) if each.algorithm == summary.algorithm]

    def table_name(self, given: str | int) -> str:
        """Takes "Table 4", "4" or 4."""
        numbered = f"Table {given}"
        known = numbered.casefold() in (name.casefold() for name in self.tables)
        return match_name(numbered if known else str(given), self.tables, "table")

    def peak_ratios(self, tables: Sequence[str]) -> list[Entry]:
        return [e for e in self.entries if e.table in tables and e.metric == "peak_ratio"]

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        return read_entries(self.file)

    @cached_property
    def records(self) -> tuple[Record, ...]:
        return ()

    @cached_property
    def cases(self) -> dict[Entry, Case]:
        """The case of each entry that has one."""
        return {
            entry: self.case(entry)
            for entry in self.entries
            if entry.algorithm in self.algorithms and not entry.is_summary
        }

    def case_behind(self, entry: Entry) -> Case:
        """Also for an entry that no table shows, as one of those behind a mean."""
        return self.cases.get(entry) or self.case(entry)

    def plan(self, tables: Sequence[str] = ()) -> dict[Case, int]:
        """How many runs each case is due: for some tables, or else for tables and figures."""
        due = {} if tables else dict.fromkeys(self.figure_cases(), FEW_RUNS)
        wanted = [entry for entry in self.entries if not tables or entry.table in tables]
        wanted += [each for entry in wanted if entry.is_summary for each in self.summed_up(entry)]
        for entry in dict.fromkeys(wanted):
            if entry.algorithm in self.algorithms and not entry.is_summary:
                case = self.case_behind(entry)
                due[case] = max(due.get(case, 0), self.runs_due(entry))
        return due
