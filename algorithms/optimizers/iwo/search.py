"""Table 1: the weed stage, the grouping, and the subregional DE."""

import math
from collections.abc import Iterator

from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.iwo.events import Grouped, Scatter
from algorithms.optimizers.iwo.groups import elite_sizes, evolve, group
from algorithms.optimizers.iwo.params import Params
from algorithms.optimizers.iwo.weeds import seed_counts, select, sow, spread


def iwo_delta_de(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    colony = objective.sample(params.population_size, rng)
    yield Snapshot("start", colony)

    # Section 4.1. The weeds also go on while no plant has a value, as DE would have no start.
    allowance = max(params.iwo_share * objective.budget, 1)
    while not objective.exhausted and (objective.evaluations < allowance or not colony.valid()):
        elapsed = objective.evaluations / allowance
        scatter = Scatter(spread(elapsed, params), elapsed)  # equation 1
        counts = seed_counts(colony.cost, params)
        seeds = sow(objective, colony.x, counts, scatter.sigma, rng)
        if params.selection:
            yield Snapshot("sow", colony, events=(seeds,), details=scatter)
            colony, contests = select(colony, seeds.offspring, counts)
            yield Snapshot("select", colony, events=(contests,), details=scatter)
        else:  # Figure 1
            colony += seeds.offspring.valid()
            yield Snapshot("grow", colony, events=(seeds,), details=scatter)
    if objective.exhausted:
        return

    # Section 4.2
    colony, groups = group(colony.valid(), params)
    grouped = Grouped(colony.x[groups.starts], params.delta)
    yield Snapshot("group", colony, groups.labels, events=(grouped,), details=groups)

    # Section 4.3
    generations = math.ceil(objective.remaining / len(colony))  # equation 6
    for generation in range(1, generations + 1):
        p = elite_sizes(groups.sizes, generation, generations)  # equation 5
        colony, trials = evolve(objective, colony, groups, p, params, stream)
        yield Snapshot("evolve", colony, groups.labels, events=(trials,), details=groups)


register(
    "iwo-delta-de", iwo_delta_de, Params, title="IWO-δ-DE", family="IWO-δ-DE",
    summary="Weeds sow their way up the hills; then each group of them is polished by its own DE.",
)  # fmt: skip
