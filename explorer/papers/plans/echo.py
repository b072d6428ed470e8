"""Echo, our own method, against the records; and what it is worth without structure or a move."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar

from algorithms.problems.suites.cec2013 import PROBLEMS as CEC_2013
from algorithms.problems.suites.tdme import PAPER_PROBLEMS
from explorer.papers.plans.paper import FEW_RUNS, Paper, Record
from explorer.papers.plans.published import Entry
from explorer.papers.plans.tdme import Tdme
from explorer.studies.cases import Case, make_case

# Echo was tuned on seeds from 1001, and on these instances of CEC 2026. The runs here count from 1.
TUNING = (1, 6, 11)
INSTANCES = {
    "": tuple(range(1, 16)),
    "unseen instances": tuple(i for i in range(1, 16) if i not in TUNING),
    "tuning instances": TUNING,
    "CEC 2026 sample": (3, 8, 13),
}
DIMENSIONS = (2, 5, 10, 20)
DISTORTED_RUNS = 20

_ECHOES = ("recombine", "sweep", "hop", "walk")
_SWITCHES = (*_ECHOES, "between", "scatter", "shun", "newton")
ABLATIONS = {**{f"No {name}": (name,) for name in _SWITCHES}, "Restarts alone": _ECHOES}
RIVALS = ("Echo", "HillVallEA")

# From the organisers' slides of CEC 2020 (Epitropakis, Li and Engelbrecht).
BEST_2013 = "RS-CMSA-ESII", {"peak_ratio": 0.9081, "f1": 0.9462, "dynamic_f1": 0.8978}
# The 960 runs that one entrant submitted, under the suite's scoring. We do not know who won.
ENTRANT_2026 = "S-CARD-CMSA", {"": 0.821, "2D": 0.949, "5D": 0.943, "10D": 0.832, "20D": 0.560}
PUBLISHED_TDME = "TDME, published", 0.719  # the mean of its paper's 86 peak ratios

_MEAN = "accuracy=mean"
_TDME_SUITE = [label for label, each in PAPER_PROBLEMS.items() if each.category]


class Echo(Paper):
    name = "echo"
    title = "Echo"
    citation = "Echo is this project's own method. It has not been peer reviewed."
    blurb = "Ours, and not peer reviewed"
    runs = 50
    own = ()
    algorithms: ClassVar = {
        "Echo": "echo", "HillVallEA": "hillvallea", "TDME": "tdme",
        **dict.fromkeys(ABLATIONS, "echo"),
    }  # fmt: skip
    tables: ClassVar = {
        "CEC 2013": "The competition's three scores, over accuracies 1e-1 to 1e-5",
        "TDME suite": "Peak ratio on the TDME paper's 86 problems, with its budgets and scoring",
        "CEC 2026": "The suite's score. Each problem is run once, so n counts instances",
        "Distorted": "Peak ratio on CEC 2013 with its axes turned, and with its repeats broken",
        "Ablation": "Peak ratio with a move switched off; in the last row, the CEC 2026 score",
    }
    headline = ()

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        return (*_cec_2013(), *_tdme_suite(), *_cec_2026(), *_distorted(), *_ablation())

    @cached_property
    def records(self) -> tuple[Record, ...]:
        def record(title: str, table: str, holder: str, metric: str, setting: str = "") -> Record:
            place = table, "all", f"mean_{metric}"
            row = [e for e in self.entries if (e.table, e.problem, e.metric) == place]
            ours, theirs = (
                next(e for e in row if e.algorithm == label and setting in e.setting)
                for label in ("Echo", holder)
            )
            return Record(title, ours, theirs)

        return (
            record("CEC 2013 peak ratio", "CEC 2013", BEST_2013[0], "peak_ratio"),
            record("CEC 2013 static F1", "CEC 2013", BEST_2013[0], "f1"),
            record("CEC 2013 dynamic F1", "CEC 2013", BEST_2013[0], "dynamic_f1"),
            record("Peak ratio on TDME's 86", "TDME suite", PUBLISHED_TDME[0], "peak_ratio"),
            record("CEC 2026 score", "CEC 2026", ENTRANT_2026[0], "cec2026_score"),
            record("CEC 2013, rotated", "Distorted", "HillVallEA", "peak_ratio", "rotated"),
            record("CEC 2013, warped", "Distorted", "HillVallEA", "peak_ratio", "warped"),
        )

    def case(self, entry: Entry) -> Case:
        name, problem = self.algorithms[entry.algorithm], entry.problem
        if entry.table == "TDME suite":
            return Tdme.case_of(name, problem)
        if (form := entry.options.get("form", "plain")) != "plain":
            problem = problem.replace("/", f"-{form}/")
        return make_case(name, problem, dict.fromkeys(ABLATIONS.get(entry.algorithm, ()), False))

    def by_valley_in(self, entry: Entry) -> bool:
        return entry.table == "TDME suite"

    def runs_due(self, entry: Entry) -> int:
        if entry.problem.startswith("cec2026/"):
            return 1
        if entry.table == "Distorted" and entry.options["form"] != "plain":
            return DISTORTED_RUNS
        return self.runs if (entry.table, entry.algorithm) == ("CEC 2013", "Echo") else FEW_RUNS

    def summed_up(self, summary: Entry) -> list[Entry]:
        return [entry for stratum in self.strata(summary) for entry in stratum]

    def strata(self, summary: Entry) -> list[list[Entry]]:
        def on(problems: Sequence[str]) -> list[Entry]:
            metric = summary.metric.removeprefix("mean_")
            return [
                Entry(summary.table, summary.algorithm, problem, summary.setting, metric)
                for problem in problems
            ]

        if summary.table == "TDME suite":
            return [on([label]) for label in _TDME_SUITE]
        if summary.metric != "mean_cec2026_score":
            return [on([problem]) for problem in CEC_2013]
        group = summary.problem.removeprefix("all").strip()
        return [
            on([f"cec2026/F{f}-i{i}-{d}d" for i in INSTANCES.get(group, INSTANCES[""])])
            for f in range(1, 17)
            for d in DIMENSIONS
            if group in (*INSTANCES, f"{d}D")
        ]


def _column(
    table: str, label: str, problems: Sequence[str], setting: str, metric: str = "peak_ratio"
) -> Iterator[Entry]:
    yield Entry(table, label, "all", setting, f"mean_{metric}")
    yield from (Entry(table, label, problem, setting, metric) for problem in problems)


def _cec_2013() -> Iterator[Entry]:
    holder, scores = BEST_2013
    for metric, value in scores.items():
        for label in RIVALS:
            yield from _column("CEC 2013", label, list(CEC_2013), _MEAN, metric)
        yield Entry("CEC 2013", holder, "all", _MEAN, f"mean_{metric}", value)


def _tdme_suite() -> Iterator[Entry]:
    for label in (*RIVALS, "TDME"):
        yield from _column("TDME suite", label, _TDME_SUITE, "")
    holder, value = PUBLISHED_TDME
    yield Entry("TDME suite", holder, "all", "", "mean_peak_ratio", value)


def _cec_2026() -> Iterator[Entry]:
    entrant, scores = ENTRANT_2026
    for group in (*scores, "unseen instances", "tuning instances"):
        place = f"all {group}".strip(), "", "mean_cec2026_score"
        yield from (Entry("CEC 2026", label, *place) for label in RIVALS)
        if group in scores:
            yield Entry("CEC 2026", entrant, *place, scores[group])


def _distorted() -> Iterator[Entry]:
    for label in RIVALS:
        for form in ("plain", "rotated", "warped"):
            yield from _column("Distorted", label, list(CEC_2013), f"{_MEAN};form={form}")


def _ablation() -> Iterator[Entry]:
    for label in ("Echo", *ABLATIONS):
        yield from _column("Ablation", label, list(CEC_2013), _MEAN)
        yield Entry("Ablation", label, "all CEC 2026 sample", "", "mean_cec2026_score")
