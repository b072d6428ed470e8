"""What no paper did: all our algorithms on CEC 2013, under the suite's budgets and scoring."""

from functools import cached_property
from typing import ClassVar

from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.problems.suites.cec2013 import PROBLEMS
from explorer.papers.plans import nsama
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, make_case

METRICS = {"Peak ratio": "peak_ratio", "Precision": "precision", "F1": "f1"}

# Mean peak ratios from the niching competitions of 2013 to 2020, as their organisers publish them
# (github.com/mikeagn/CEC2013). The last four are entries that we do not implement.
COMPETITIONS = {
    "HillVallEA": 0.8916, "DE/nrand/1": 0.5809, "DE/nrand/2": 0.6082, "Crowding DE": 0.5731,
    "RS-CMSA-ESII": 0.9063, "GaMeDE": 0.8923, "NMMSO": 0.8221, "NEA2": 0.794,
}  # fmt: skip

_SIZED_BY_NSAMA = ("crowding-de", "species-de")  # their own papers predate the suite


def case_of(algorithm: str, problem: str) -> Case:
    return (nsama.case_of if algorithm in _SIZED_BY_NSAMA else make_case)(algorithm, problem)


class Cec2013(Paper):
    name = "cec2013"
    title = "CEC 2013"
    citation = (
        "X. Li, A. Engelbrecht and M. G. Epitropakis (2013). Benchmark Functions for CEC'2013 "
        "Special Session and Competition on Niching Methods for Multimodal Function Optimization. "
        "Technical report, RMIT University."
    )
    blurb = "Every algorithm, on the same terms"
    runs = 50
    own = ()
    algorithms: ClassVar = {
        each.title: each.name for each in map(get_algorithm, list_algorithms()) if each.built_in
    }
    tables: ClassVar = {
        "Peak ratio": "The share of the optima that were found, over accuracies 1e-1 to 1e-5",
        "Precision": "Optima found for each point reported, over accuracies 1e-1 to 1e-5",
        "F1": "The harmonic mean of peak ratio and precision, over accuracies 1e-1 to 1e-5",
    }
    headline = ()

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        entries = []
        for table, metric in METRICS.items():
            published = COMPETITIONS if metric == "peak_ratio" else {}
            for name in {**self.algorithms, **published}:
                value = published.get(name, float("nan"))
                entries.append(Entry(table, name, "all", "accuracy=mean", f"mean_{metric}", value))
                if name in self.algorithms:
                    entries += [Entry(table, name, p, "accuracy=mean", metric) for p in PROBLEMS]
        return tuple(entries)

    def case(self, entry: Entry) -> Case:
        return case_of(self.algorithms[entry.algorithm], entry.problem)

    def caveat(self, entry: Entry) -> str:
        if entry.algorithm == "Crowding DE":
            return "The competition's had 100 members; ours has the NSAMA paper's 80 to 300."
        return ""

    def summed_up(self, summary: Entry) -> list[Entry]:
        return [e for e in self.entries if e.table == summary.table and not e.is_summary]
