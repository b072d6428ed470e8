"""The archive of peaks (Algorithm 8)."""

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.neighbours import nearest
from algorithms.optimizers.eode.events import Merged, Outcome
from algorithms.optimizers.eode.midpoints import Midpoints


def merge(
    objective: Objective, archive: Population, bests: Population
) -> tuple[Population, Merged, Probes]:
    """Offer each point in turn. With no budget left to test it, a point counts as a new peak."""
    midpoints = Midpoints(objective)
    peaks, count = archive + bests, len(archive)  # a copy, with room for them all
    entries: list[int] = []
    outcomes: list[Outcome] = []
    for i in range(len(bests)):
        best, new = bests[i : i + 1], True
        if count:
            entry = int(nearest(best.x, peaks.x[:count])[0])  # line 1
            costs = best.cost[0], peaks.cost[entry]
            new, midpoint = midpoints.test(best.x[0], peaks.x[entry], *costs)  # lines 2 and 3
        if new:  # line 4
            entry, count = count, count + 1
        elif midpoint.cost[0] < best.cost[0]:  # line 6: the best of the three stands for the peak
            best = midpoint
        improved = best.cost[0] < peaks.cost[entry]
        if new or improved:
            peaks.x[entry], peaks.cost[entry] = best.x[0], best.cost[0]
        entries.append(entry)
        outcomes.append("new" if new else "improved" if improved else "known")
    return peaks[:count], Merged(np.array(entries, np.int64), tuple(outcomes)), midpoints.probes()
