"""What one visitor to a served page may ask for. Each limit is above any paper's setting.

Memory and work are upper estimates from the counts and the dimension, by one rule for all
algorithms. A user's own algorithm thus needs to declare nothing.
"""

import re
from typing import NamedTuple

from algorithms.core.parameters import whole_number
from algorithms.running.driver import Run
from explorer.viewing.view import View

SERVED_BUDGET = 2_000_000
SERVED_COUNT = 20_000  # for a population, or any other parameter that counts things
SERVED_MEMORY = 600_000_000  # bytes for one generation of every racer
SERVED_WORK = 2_500_000_000  # numbers compared in one generation of every racer: a few seconds

_COPIES = 10  # of each point: parent, mutant, trial, survivor, the last step's, and temporaries
_EXTRAS = 4  # numbers beside a point's coordinates: its cost, species, donors
_DURATION = re.compile("generation|iter(ation)?s?(_|$)|evaluation|lifetime|memory|patience|restart")


class Demand(NamedTuple):
    """Of one generation."""

    memory: int
    work: int
    counts: str  # the parameters that it comes from


def demand(run: Run) -> Demand:
    counts = {
        name: int(value)
        for name, value in run.parameters.items()
        if run.algorithm.parameters[name].kind is int and not _DURATION.search(name)
    }
    # The population, and then the most that each member may bring: seeds, recruits, neighbours.
    names = sorted(counts, key=lambda name: (name != "population_size", -counts[name]))[:2]
    members, each, *_ = [*(max(counts[name], 1) for name in names), 1, 1]
    members = min(members, run.budget)
    points, words = members * each, [f"{name} {counts[name]:,}" for name in names]
    if names and "for each variable" in run.algorithm.parameters[names[0]].help:
        points *= run.problem.dimension
    if run.parameters.get("selection") is False:  # nobody dies, so all points are kept
        points, words = max(points, run.budget), [*words, f"all {run.budget:,} points kept"]
    width = run.problem.dimension + _EXTRAS
    return Demand(8 * _COPIES * points * width, members**2 * width, " and ".join(words))


def check_served(view: View) -> None:
    """Refuses before anything is evaluated or allocated."""
    if view.budget is not None:
        whole_number(view.budget, "budget", 1, SERVED_BUDGET)
    runs = view.runs()
    for lane, run in zip(view.lanes, runs, strict=True):
        for key, value in lane.parameters.items():
            if run.algorithm.parameters[key].kind is int:
                whole_number(value, f"On a served page, {key}", high=SERVED_COUNT)
    demands = [demand(run) for run in runs]
    for needs, limit, unit in (
        ([each.memory for each in demands], SERVED_MEMORY, "MB"),
        ([each.work for each in demands], SERVED_WORK, "million comparisons"),
    ):
        if sum(needs) > limit:
            worst = needs.index(max(needs))
            raise ValueError(
                f"With {demands[worst].counts} in {view.subject.problem.dimension}D, a generation "
                f"of {runs[worst].algorithm.title}{' and its rivals' * (len(runs) > 1)} may take "
                f"{sum(needs) / 1e6:,.0f} {unit}. A served page allows at most {limit / 1e6:,.0f}. "
                "Choose fewer, or run it in JupyterLab."
            )
