"""Species around seeds, by a niche radius (Li, Balazs, Parks and Clarkson 2002)."""

import numpy as np

from algorithms.operators.neighbours import squared_distance
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


@kernel
def seeds_within(x: Floats, radius: float) -> Ints:
    """For members sorted best first, the index of each one's seed.

    A member follows the best seed within the radius, and is a seed itself if there is none.
    """
    seed_of = np.arange(len(x))
    seeds = np.empty(len(x), np.int64)
    count = 0
    for i in range(len(x)):
        for seed in seeds[:count]:
            if squared_distance(x[i], x[seed]) <= radius**2:
                seed_of[i] = seed
                break
        if seed_of[i] == i:
            seeds[count] = i
            count += 1
    return seed_of


@kernel
def inherit_labels(groups: Ints, before: Ints, fresh: int) -> tuple[Ints, int]:
    """Keep a species' label when the species are drawn anew.

    `groups` numbers each member's new species from 0, and `before` is the label that it had, or -1.
    In member order, a species takes the first old label that is still free, or else a new one,
    counting from `fresh`. Returns each member's label, and the next unused one.
    """
    names = np.full(groups.max() + 1, -1)
    taken = {-1}
    for i in range(len(groups)):
        if names[groups[i]] < 0 and before[i] not in taken:
            names[groups[i]] = before[i]
            taken.add(before[i])
    labels = np.empty(len(groups), np.int64)
    for i in range(len(groups)):
        if names[groups[i]] < 0:
            names[groups[i]] = fresh
            fresh += 1
        labels[i] = names[groups[i]]
    return labels, fresh
