"""DE/inrand and DE/nrand: mutate from your nearest neighbour, and the population stays in niches.

Epitropakis, Plagianakos and Vrahatis (2012), "Multimodal Optimization Using Niching Differential
Evolution with Index-based Neighborhoods". DE/nrand looks for that neighbour in the whole
population. DE/inrand looks only among the members whose indices are next to its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from numpy.random import Generator

from algorithms.core.events import Trials
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.neighbours import nearest_listed, nearest_other, ring, von_neumann
from algorithms.operators.random_stream import new_stream
from algorithms.operators.selection import replace_parents
from algorithms.operators.variation import donors_around
from algorithms.optimizers.de import Params, breed
from algorithms.support.arrays import Ints


@dataclass(frozen=True)
class RingParams(Params):
    ring_radius: int = parameter(
        1, "Neighbours on each side of the ring. At NP/2 this is DE/nrand.", low=1, high=250
    )


@dataclass(frozen=True, slots=True)
class Neighbourhood:
    listed: Ints | None  # (n, k): each member's index neighbours; None if everybody is one


def nearest_base_de(
    objective: Objective,
    rng: Generator,
    params: Params,
    differences: int,
    listed: Ints | None = None,
) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    details = Neighbourhood(listed)
    population = objective.sample(params.population_size, rng)
    yield Snapshot("start", population, details=details if not objective.exhausted else None)
    while not objective.exhausted:
        parents = population
        bases = nearest_other(parents.x) if listed is None else nearest_listed(parents.x, listed)
        donors = donors_around(bases, differences, stream)
        trials = breed(objective, parents.x, donors, params, stream)  # equation 1 or 2
        population, won = replace_parents(parents, trials, ties=True)
        bred = Trials(parents, donors, trials, won)
        yield Snapshot("select", population, events=(bred,), details=details)


def ring_de(
    objective: Objective, rng: Generator, params: RingParams, differences: int
) -> Iterator[Snapshot]:
    listed = ring(params.population_size, params.ring_radius)
    return nearest_base_de(objective, rng, params, differences, listed)


def grid_de(
    objective: Objective, rng: Generator, params: Params, differences: int
) -> Iterator[Snapshot]:
    return nearest_base_de(objective, rng, params, differences, von_neumann(params.population_size))


for _name, _title, _search, _params, _where in (
    ("de-inrand-{}r", "DE/inrand/{}R", ring_de, RingParams, "its neighbours on a ring of indices"),
    ("de-inrand-{}v", "DE/inrand/{}V", grid_de, Params, "its four neighbours on a grid of indices"),
    ("de-nrand-{}", "DE/nrand/{}", nearest_base_de, Params, "all the others"),
):
    for _count, _vectors in ((1, "one difference vector"), (2, "two difference vectors")):
        register(
            _name.format(_count),
            partial(_search, differences=_count),
            _params,
            title=_title.format(_count),
            summary=f"A member mutates from the nearest of {_where}, with {_vectors}.",
            family="DE/inrand",
        )
