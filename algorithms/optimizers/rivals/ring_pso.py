"""PSO on a ring (Li 2010): a particle follows the best of two or three neighbours by index.

News travels slowly round a ring, so far parts of it settle on different peaks. The -lhc forms cut
the ring into separate pairs or trios, each a local hill climber.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.optimizers.rivals.swarm import Params, swarm
from algorithms.support.arrays import Ints


def neighbourhoods(count: int, size: int, overlap: bool) -> Ints:
    """(count, size): whom each particle can see, itself included."""
    index = np.arange(count)[:, None]
    if overlap:
        return np.asarray((index + np.array([0, 1, -1][:size])) % count)
    return np.asarray(np.minimum(index - index % size + np.arange(size), count - 1))


def best_listed(bests: Population, listed: Ints) -> Ints:
    leaders: Ints = listed[np.arange(len(listed)), bests.cost[listed].argmin(axis=1)]
    return leaders


def ring_pso(
    objective: Objective, rng: Generator, params: Params, size: int, overlap: bool
) -> Iterator[Snapshot]:
    listed = neighbourhoods(params.population_size, size, overlap)
    return swarm(objective, rng, params, partial(best_listed, listed=listed))


for _name, _size, _overlap, _whom in (
    ("r2pso", 2, True, "the better of itself and the next on a ring of indices"),
    ("r3pso", 3, True, "the best of itself and its two neighbours on a ring of indices"),
    ("r2pso-lhc", 2, False, "the better of its own pair, which climbs a hill alone"),
    ("r3pso-lhc", 3, False, "the best of its own trio, which climbs a hill alone"),
):
    register(
        _name, partial(ring_pso, size=_size, overlap=_overlap), Params, family="Rivals",
        summary=f"A particle follows {_whom}.",
    )  # fmt: skip
