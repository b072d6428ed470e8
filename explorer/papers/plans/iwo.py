"""The plan for Roy, Islam, Das, Ghosh and Vasilakos (2013)."""

from typing import ClassVar

from algorithms.core.parameters import Setting
from algorithms.core.registry import get_algorithm
from algorithms.optimizers.iwo.params import niche_radius, population_size
from algorithms.problems.suites.iwo import PROBLEMS
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, built_in, make_case


class Iwo(Paper):
    name = "iwo-delta-de"
    title = "IWO-δ-DE"
    citation = (
        "S. Roy, Sk. M. Islam, S. Das, S. Ghosh and A. V. Vasilakos (2013). A simulated weed "
        "colony system with subregional differential evolution for multimodal optimization. "
        "Engineering Optimization."
    )
    runs = 50
    decimals = 2
    file = "iwo_delta_de.csv"
    own = ("IWO-delta-DE",)
    algorithms: ClassVar = {
        "IWO-delta-DE": "iwo-delta-de", "CDE": "crowding-de", "SDE": "species-de",
        "FERPSO": "fer-pso", "SPSO": "spso", "r2pso": "r2pso", "r3pso": "r3pso",
        "r2psolhc": "r2pso-lhc", "r3psolhc": "r3pso-lhc",
    }  # fmt: skip
    tables: ClassVar = {
        "Table 4": "Global peaks found",
        "Table 5": "Mean distance from each global peak to its closest point",
        "Table 6": "Rank-sum tests of the peaks found: 1 where IWO-δ-DE is better, −1 where worse",
        "Table 7": "Runs that found every peak, global and local",
        "Table 8": "Global peaks found, by the weeds' share of the budget",
    }
    headline = ("Table 4",)
    alternative = 'rival="nearest"'

    def case(self, entry: Entry) -> Case:
        name, problem = self.algorithms[entry.algorithm], built_in(f"iwo/{entry.problem}")
        setting = Setting(problem.name, problem.bounds[:, 1] - problem.bounds[:, 0], problem.budget)
        given = {  # Tables 3 and 4 give these to every algorithm
            "population_size": entry.options.get("NP", population_size(setting)),
            "radius": niche_radius(setting),
            "iwo_share": entry.options.get("iwo_share"),
        }
        taken = {key: given[key] for key in get_algorithm(name).parameters if key in given}
        budget = int(entry.options.get("max_evaluations", problem.budget))
        return make_case(name, problem, taken, budget)

    def alternative_cases(self) -> dict[str, Case]:
        problems = (built_in(name) for name in PROBLEMS if name.startswith("iwo/f"))
        return {
            problem.name.removeprefix("iwo/"): make_case(self.name, problem, {"rival": "nearest"})
            for problem in problems
            if problem.dimension <= 3
        }

    def is_main(self, entry: Entry) -> bool:
        return entry.algorithm in self.own and entry.table != "Table 8"

    def caveat(self, entry: Entry) -> str:
        if entry.problem in ("CF7", "CF8", "CF9"):
            return "Which of its source's functions the paper means is not established."
        if entry.problem.startswith("CF") and entry.table == "Table 5":
            return "The published distances here look like sums over the peaks. Ours are means."
        return ""
