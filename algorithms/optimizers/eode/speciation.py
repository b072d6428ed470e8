"""Two-level speciation (Section 3.1.1)."""

import numpy as np

from algorithms.core.events import Probes
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.operators.nearest_better import cut_long_edges, nearest_better_tree
from algorithms.optimizers.eode.events import Clustered
from algorithms.optimizers.eode.midpoints import Midpoints
from algorithms.optimizers.eode.params import LEAST_SPECIES, Params
from algorithms.support.arrays import Bools, Ints


def minsize(generation: int, dimension: int) -> int:
    """Equations 5 and 6, with the generation counted from 0."""
    return min(5 + generation // 2, max(10, 3 * dimension))


def in_large_species(owner: Ints) -> Bools:
    """No size is given for "large". The paper's one yardstick is Algorithm 3's average."""
    sizes = np.bincount(owner)
    large: Bools = sizes[owner] >= sizes.mean()
    return large


def speciate(
    objective: Objective, members: Population, generation: int, params: Params
) -> tuple[Ints, Clustered, Probes]:
    """The species of each member. They must be sorted best first. `generation` is the outer."""
    midpoints = Midpoints(objective)

    def apart(follower: int, root: int) -> bool:  # Algorithm 1, line 12
        x, cost = members.x, members.cost
        return midpoints.test(x[follower], x[root], cost[follower], cost[root])[0]

    pace = params.max_generations if params.minsize_counts == "inner" else 1
    least = minsize(generation * pace, objective.dimension)
    tree = nearest_better_tree(members.x)
    first = cut_long_edges(tree, params.phi1, least, apart)
    again = in_large_species(first.species()) | (params.second_cut == "all")
    # The nearest-better tree of a species is the branch that it was cut from, so it is reused.
    second = cut_long_edges(
        first, params.phi2, LEAST_SPECIES, lambda f, root: bool(again[f]) and apart(f, root)
    )
    cut_at = np.select([first.leaders != tree.leaders, second.leaders != tree.leaders], [1, 2])
    return second.species(), Clustered(tree.leaders, cut_at, least), midpoints.probes()
