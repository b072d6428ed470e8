"""The plan for Sheng, Wang, Wang, Li and Chen (2021)."""

from typing import ClassVar

from algorithms.optimizers.nsama.params import TABLE_1
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, make_case

ABLATIONS = {"NSAMA": "nsama", "NSAMA_1": "nsama-1", "NSAMA_2": "nsama-2", "NSAMA_3": "nsama-3"}

POPULATIONS = {**TABLE_1, "nsama/robot-kinematics": 100}  # the same for every algorithm


def case_of(algorithm: str, problem: str) -> Case:
    return make_case(algorithm, problem, {"population_size": POPULATIONS[problem]})


class Nsama(Paper):
    name = "nsama"
    title = "NSAMA"
    citation = (
        "W. Sheng, X. Wang, Z. Wang, Q. Li and Y. Chen (2021). Adaptive Memetic Differential "
        "Evolution with Niching Competition and Supporting Archive Strategies for Multimodal "
        "Optimization. Information Sciences 573, 316–331. doi:10.1016/j.ins.2021.04.093."
    )
    runs = 100
    file = "nsama.csv"
    own = ("NSAMA",)
    algorithms: ClassVar = {**ABLATIONS, "CDE": "crowding-de", "NSDE": "nsde", "NCDE": "ncde"}
    tables: ClassVar = {
        "Table 2": "Peak ratio without the local search (1), the archive (2) and competition (3)",
        **{f"Table {n + 2}": f"NSAMA and its rivals at accuracy 1e-{n}" for n in range(1, 6)},
        "Table 8": "Peak ratio on the robot kinematics problem",
    }
    headline = ("Table 6",)

    def case(self, entry: Entry) -> Case:
        problem = "nsama/robot-kinematics" if entry.problem == "RKP" else entry.problem
        return case_of(self.algorithms[entry.algorithm], problem)

    def caveat(self, entry: Entry) -> str:
        if entry.problem == "RKP":
            return "The paper's objective is in a supplement that we lack, so ours is inferred."
        return ""
