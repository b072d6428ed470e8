"""The plan for Singh and Tiwari (2022)."""

from typing import ClassVar

from explorer.papers.plans import cec2013
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry
from explorer.studies.cases import Case, make_case

VARIANTS = {"EODE": "eode", "EODE-r": "eode-r", "EODE-b": "eode-b", "EODE-rb": "eode-rb"}
RIVAL_TABLES = ("Table 5", "Table 6", "Table 7")


class Eode(Paper):
    name = "eode"
    title = "EODE"
    citation = (
        "S. Singh and A. Tiwari (2022). Enhanced Opposition Differential Evolution Algorithm for "
        "Multimodal Optimization. Preprint."
    )
    runs = 50
    file = "eode.csv"
    own = ("EODE",)
    algorithms: ClassVar = {
        **VARIANTS, "CDE": "crowding-de", "SDE": "species-de", "NCDE": "ncde", "NSDE": "nsde",
    }  # fmt: skip
    tables: ClassVar = {
        "Table 3": "EODE at five accuracies",
        "Table 4": "Peak ratio at 1e-4, by population size",
        **dict.fromkeys(RIVAL_TABLES, "EODE and five of its rivals at 1e-4"),
        "Table 8": "Three stages of mutation, against rand (r), best (b) and both (rb), at 1e-4",
        "Table 9": "The cutting factors φ₁ and φ₂, at 1e-4",
        "Table 10": "The range of the jumping rate in which opposition is used, at 1e-4",
    }
    headline = ("Table 5",)

    def case(self, entry: Entry) -> Case:
        name, options = self.algorithms[entry.algorithm], entry.options
        if entry.algorithm not in VARIANTS:  # the paper quotes these, and gives no settings
            return cec2013.case_of(name, entry.problem)
        start, end = options["JR"].split("-") if "JR" in options else (None, None)
        given = {
            "population_size": options.get("NP"),
            "phi1": options.get("phi1"),
            "phi2": options.get("phi2"),
            "jumping_from": start,
            "jumping_to": end,
        }
        return make_case(name, entry.problem, given)

    def runs_behind(self, entry: Entry) -> int | None:
        return self.runs if entry.algorithm in VARIANTS else None

    def is_main(self, entry: Entry) -> bool:
        return entry.table == "Table 3"

    def summed_up(self, summary: Entry) -> list[Entry]:
        return self.peak_ratios(RIVAL_TABLES if summary.table in RIVAL_TABLES else [summary.table])
