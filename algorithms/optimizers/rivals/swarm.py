"""The particle swarm that the niching PSOs share, with constriction (Clerc and Kennedy 2002).

They differ only in whom each particle follows. The population is the particles' personal bests.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.step import Snapshot
from algorithms.operators.boundary import reflected
from algorithms.operators.random_stream import Stream, new_stream, resumed, uniform
from algorithms.operators.selection import replace_parents
from algorithms.optimizers.iwo.params import population_size
from algorithms.support.arrays import Bools, Floats, Ints
from algorithms.support.compiled import kernel


@dataclass(frozen=True)
class Params:
    population_size: int = parameter(population_size, "The number of particles.", low=1)
    constriction: float = parameter(0.7298, "χ: the factor that damps a velocity.", low=0, high=1)
    acceleration: float = parameter(
        2.05, "φ/2: the greatest pull of a particle's own best, and of its leader's.", low=0, high=4
    )


@dataclass(frozen=True, slots=True)
class Flight:
    """One move of the swarm."""

    bests: Population  # the personal bests that pulled
    leaders: Ints  # the row of `bests` that each particle followed
    improved: Bools
    particles: Population  # before the move
    velocity: Floats
    stream: int  # its state before the move

    def chances(self, row: int) -> Floats:
        """(2, D): the uniform numbers that `fly` drew for a particle's two pulls."""
        dimension = self.velocity.shape[1]
        stream = resumed(self.stream, skip=2 * dimension * row)
        return np.array([uniform(stream) for _ in range(2 * dimension)]).reshape(-1, 2).T


def swarm(
    objective: Objective, rng: Generator, params: Params, leaders_of: Callable[[Population], Ints]
) -> Iterator[Snapshot]:
    stream = new_stream(rng)
    particles = bests = objective.sample(params.population_size, rng)
    aims = objective.low + rng.random(particles.x.shape) * objective.width
    velocity = (aims - particles.x) / 2
    yield Snapshot("start", bests)
    while not objective.exhausted:
        before, memory, inertia, state = particles, bests, velocity, stream.item()
        leaders = leaders_of(memory)
        # A point with no value leads nobody.
        leaders = np.where(memory.cost[leaders] < np.inf, leaders, np.arange(len(leaders)))
        x, velocity = fly(
            before.x, velocity, memory.x, memory.x[leaders],
            params.constriction, params.acceleration, objective.low, objective.high, stream,
        )  # fmt: skip
        particles = objective.evaluate(x)
        bests, improved = replace_parents(memory, particles)
        moved = Births("reached by a particle in flight", particles, before.x)
        flight = Flight(memory, leaders, improved, before, inertia, state)
        yield Snapshot("fly", bests, events=(moved, flight))


@kernel
def fly(
    x: Floats,
    velocity: Floats,
    own: Floats,
    leader: Floats,
    constriction: float,
    acceleration: float,
    low: Floats,
    high: Floats,
    stream: Stream,
) -> tuple[Floats, Floats]:
    """v ← χ(v + R₁(own − x) + R₂(leader − x)) and x ← x + v, with each R uniform in [0, φ/2)."""
    moved, faster = np.empty_like(x), np.empty_like(x)
    for i in range(len(x)):
        for d in range(x.shape[1]):
            pull = uniform(stream) * (own[i, d] - x[i, d]) + uniform(stream) * (
                leader[i, d] - x[i, d]
            )
            v, width = constriction * (velocity[i, d] + acceleration * pull), high[d] - low[d]
            faster[i, d] = min(max(v, -width), width)
            moved[i, d] = reflected(x[i, d] + faster[i, d], low[d], high[d])
    return moved, faster
