"""The plan for Wehr and Saleska (2024)."""

from typing import ClassVar

from algorithms.problems.suites.tdme import PAPER_PROBLEMS
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, built_in, make_case

SUITE_TABLES = ("Table 2", "Table 3", "Table 4", "Table 5", "Table 7")  # its 86 problems
UNTIL_SUCCESS = 600_000  # Table 6 has no budget; this is half as much again as its longest mean


class Tdme(Paper):
    name = "tdme"
    title = "TDME"
    citation = (
        "R. Wehr and S. R. Saleska (2024). Territorial Differential Meta-Evolution: An Algorithm "
        "for Seeking All the Desirable Optima of a Multivariable Function. Evolutionary "
        "Computation 32(4), 399–426. doi:10.1162/evco_a_00337."
    )
    runs = 50
    decimals = 2
    file = "tdme.csv"
    own = ("TDME",)
    algorithms: ClassVar = {"TDME": "tdme", "rcDE": "rcde", "HillVallEA": "hillvallea"}
    tables: ClassVar = {
        "Table 2": "Peak ratio on the CEC 2013 suite",
        "Table 3": "Peak ratio on CF1 to CF4, in more dimensions and in larger boxes",
        "Table 4": "Peak ratio on Shubert and Vincent in 4 to 6 dimensions",
        "Table 5": "Peak ratio on functions that reward evolution (category B)",
        "Table 6": "Evaluations to reach a single optimum, over the runs that did",
        "Table 7": "Peak ratio on the biased reflected functions (category C)",
        "Table 8": "Runs that found every optimum, and their median evaluations",
        "Table 9": "Summary over the 86 problems",
    }
    headline = SUITE_TABLES
    by_valley = True

    def case(self, entry: Entry) -> Case:
        budget = UNTIL_SUCCESS if entry.table == "Table 6" else None
        return self.case_of(self.algorithms[entry.algorithm], entry.problem, budget)

    @staticmethod
    def case_of(algorithm: str, label: str, budget: int | None = None) -> Case:
        problem, _, usual = PAPER_PROBLEMS[label]
        budget = budget or usual
        # Runs on the suite's own terms go to the end, since the CEC 2013 comparison shares them.
        shared = problem.startswith("cec2013/") and budget == built_in(problem).budget
        return make_case(algorithm, problem, {}, budget, not shared)

    def is_main(self, entry: Entry) -> bool:
        problem = built_in(PAPER_PROBLEMS[entry.problem].name)
        small = problem.dimension <= 3 or entry.table in ("Table 2", "Table 6")
        return small and entry.algorithm in self.own

    def caveat(self, entry: Entry) -> str:
        if entry.problem.startswith("RRS Rastrigin"):
            return "The paper's rotation is unpublished, and decides how hard this problem is."
        if entry.problem.startswith("Shekel"):
            return "The published counts fit a success threshold of −10, not a gap of 1e-5."
        if entry.metric in ("wins", "ties", "losses"):
            return "The paper does not say what a tie is. Ours is by a rank-sum test at 5%."
        return ""

    def summed_up(self, summary: Entry) -> list[Entry]:
        group = summary.problem.removeprefix("all").strip()
        if summary.table != "Table 9":
            entries = self.peak_ratios([summary.table])
            expanded = group == "expanded"
            return [entry for entry in entries if ("Expanded" in entry.problem) == expanded]
        entries = self.peak_ratios(["Table 2"] if group == "cec2013" else SUITE_TABLES)
        if group.startswith("category"):
            entries = [e for e in entries if PAPER_PROBLEMS[e.problem].category == group[-1]]
        return list({(entry.algorithm, entry.problem): entry for entry in entries}.values())
