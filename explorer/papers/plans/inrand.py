"""The plan for Epitropakis, Plagianakos and Vrahatis (2012)."""

from typing import ClassVar

from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, make_case

ALGORITHMS = {
    "CrowdingDE": "crowding-de", "DELS": "dels", "SpeciesDE": "species-de",
    "DE/nrand/1": "de-nrand-1", "DE/nrand/2": "de-nrand-2",
    "DE/inrand/1R": "de-inrand-1r", "DE/inrand/2R": "de-inrand-2r",
    "DE/inrand/1V": "de-inrand-1v", "DE/inrand/2V": "de-inrand-2v",
}  # fmt: skip
RINGS = ("DE/inrand/1R", "DE/inrand/2R")
HARD_PROBLEMS = ("f3", "f5", "f6", "f7")
SIZES = (40, 70, 100, 150, 200, 300)  # Figure 2; the paper gives only the ends
RADII = (1, 2, 5, 10, 20, 35, 50)  # Figure 3; the paper has every one from 1 to 50


def case_of(label: str, problem: str, **parameters: int) -> Case:
    given = {"population_size": 100, **parameters}
    return make_case(ALGORITHMS[label], f"inrand/{problem}", given)


class Inrand(Paper):
    name = "de-inrand"
    title = "DE/inrand"
    citation = (
        "M. G. Epitropakis, V. P. Plagianakos and M. N. Vrahatis (2012). Multimodal Optimization "
        "Using Niching Differential Evolution with Index-based Neighborhoods. IEEE Congress on "
        "Evolutionary Computation."
    )
    runs = 100
    file = "de_inrand.csv"
    own = tuple(label for label in ALGORITHMS if "inrand" in label)
    algorithms = ALGORITHMS
    tables: ClassVar = {
        "Table I": "Success rate and peak ratio at seven accuracies",
        "Table II": "Evaluations to find every optimum at 1e-4, over the runs that did",
    }
    headline = ("Table I",)
    headline_setting = "accuracy=1e-4"
    tests_speed = True

    def case(self, entry: Entry) -> Case:
        return case_of(entry.algorithm, entry.problem)

    def caveat(self, entry: Entry) -> str:
        if entry.problem == "f8":
            return "The paper seems to score f8 against 0.5, which is 0.0025 above its minimum."
        return ""

    def figure_cases(self) -> list[Case]:
        sizes = [
            case_of(label, problem, population_size=size)
            for label in ALGORITHMS
            for problem in HARD_PROBLEMS
            for size in SIZES
        ]
        radii = [
            case_of(label, problem, ring_radius=radius)
            for label in RINGS
            for problem in HARD_PROBLEMS
            for radius in RADII
        ]
        return sizes + radii
