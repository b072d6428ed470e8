"""When a species ends (Algorithm 5, lines 1 to 19)."""

import numpy as np

from algorithms.optimizers.tdme.events import Reason
from algorithms.optimizers.tdme.territories import has_migrated
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

ALIVE, CONVERGED, MIGRATED, STAGNATED = range(4)
REASONS: dict[int, Reason] = {CONVERGED: "converged", MIGRATED: "migrated", STAGNATED: "stagnated"}


@kernel
def judge(
    x: Floats,
    cost: Floats,
    seeds: Floats,
    order: Ints,
    means: Floats,
    generation: int,
    logged_best: float,
    tolerance: float,
    width: Floats,
    budget: int,
) -> tuple[Ints, int]:
    """The verdict on each species, and how many have ended.

    `means` (species, generations) is a ring of each species' mean cost, which this call advances.
    """
    size, window = len(x) // len(order), means.shape[1]
    best_so_far = logged_best
    for each in cost:
        best_so_far = min(best_so_far, each)
    verdicts, ended = np.full(len(order), ALIVE), 0
    for species in range(len(order)):
        rows = slice(species * size, (species + 1) * size)
        best, worst, mean = np.inf, -np.inf, 0.0
        for each in cost[rows]:
            best, worst, mean = min(best, each), max(worst, each), mean + each / size
        gain = means[species, generation % window] - mean
        means[species, generation % window] = mean

        if worst - best < max(tolerance, best - best_so_far) / 100 and is_tight(x[rows], width):
            verdicts[species] = CONVERGED  # lines 3 to 10
        elif has_migrated(x[rows], seeds, order[species]):
            verdicts[species] = MIGRATED  # line 12
        elif generation > window:
            # Line 15: at this pace, would five budgets bring it level with the earlier species?
            hope = mean - gain / window * 5 * budget / size
            if not gain > 0 or hope > logged_best:
                verdicts[species] = STAGNATED
        ended += verdicts[species] != ALIVE
    return verdicts, ended


@kernel
def is_tight(members: Floats, width: Floats) -> bool:
    """Line 6: in every dimension the species spans at most a thousandth of the range."""
    for d in range(len(width)):
        least = most = members[0, d]
        for i in range(len(members)):
            least, most = min(least, members[i, d]), max(most, members[i, d])
        if most - least > width[d] / 1000:
            return False
    return True
