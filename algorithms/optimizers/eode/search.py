"""EODE's main loop (Algorithm 2)."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.speciation import inherit_labels
from algorithms.optimizers.eode.adaptation import Controls
from algorithms.optimizers.eode.archive import merge
from algorithms.optimizers.eode.balance import balance
from algorithms.optimizers.eode.breeding import (
    BEST_1,
    BEST_2,
    RAND_1,
    RAND_2,
    Strategy,
    by_stage,
    stage_at,
)
from algorithms.optimizers.eode.events import Progress, Refined
from algorithms.optimizers.eode.evolution import Evolution
from algorithms.optimizers.eode.local_search import STEPS, local_search
from algorithms.optimizers.eode.params import REVISION, Params
from algorithms.optimizers.eode.speciation import speciate
from algorithms.optimizers.eode.species import group
from algorithms.support.arrays import Ints


def eode(
    objective: Objective, rng: Generator, params: Params, strategy: Strategy = by_stage
) -> Iterator[Snapshot]:
    """Algorithm 2."""
    search = Search(objective, rng, params, strategy)
    yield search.scatter()  # line 1
    while not objective.exhausted:  # line 3
        if not len(search.population.valid()):
            yield search.scatter()
            continue
        search.generation += 1
        yield from search.divide()  # lines 4 and 5
        done = 0
        while done < len(search.population) and not objective.exhausted:  # line 6
            rows = slice(done, done + search.batch() * search.size)
            yield from search.evolve(rows)  # line 7
            yield from search.harvest(rows)  # lines 8 and 9
            done = rows.stop


class Search:
    """What lasts from one step to the next."""

    def __init__(
        self, objective: Objective, rng: Generator, params: Params, strategy: Strategy
    ) -> None:
        self.objective = objective
        self.rng = rng
        self.params = params
        self.strategy = strategy
        self.archive = Population.empty(objective.dimension)  # line 2
        self.controls = Controls(*rng.random((3, 1, objective.dimension)))  # Table 2
        self.generation = 0
        self.next_label = 0
        self.population: Population
        self.labels: Ints
        self.size: int  # of each species, once they are balanced

    def scatter(self) -> Snapshot:
        self.population = self.objective.sample(self.params.population_size, self.rng)
        self.labels = np.full(len(self.population), -1)
        return self._snapshot("start")

    def divide(self) -> Iterator[Snapshot]:
        """Cluster the members that have a value, and make the species equal in size."""
        objective, params = self.objective, self.params
        ranked = np.argsort(self.population.cost, kind="stable")[: len(self.population.valid())]
        self.population = self.population[ranked]
        owner, clustered, tests = speciate(objective, self.population, self.generation - 1, params)
        self.labels, self.next_label = inherit_labels(owner, self.labels[ranked], self.next_label)
        yield self._snapshot("cluster", (clustered, tests))
        if objective.exhausted:
            return

        species, balanced, births = balance(
            objective, group(self.population, owner), params.population_size, self.generation,
            self.rng,
        )  # fmt: skip
        names = self.labels[np.unique(owner, return_index=True)[1]]
        self.population, self.labels = species.members, names[species.owner]
        self.size = balanced.size
        yield self._snapshot("balance", (balanced, *births))

    def batch(self) -> int:
        """How many species to evolve together, where the paper takes them one by one.

        The very first goes alone, so that all others start from adapted controls. After that, as
        many go as the budget can finish, so that it never leaves them all half-way up their hills.
        """
        if not len(self.archive):
            return 1
        generations = range(self.params.max_generations)
        broods = sum(1.1 + self._jumps(g) for g in generations)  # restarts add a tenth at most
        return max(1, int(self.objective.remaining / (broods * self.size + STEPS + 1)))

    def evolve(self, rows: slice) -> Iterator[Snapshot]:
        """The loop of Algorithm 4. F1, F2 and CR go on from where the last species left them."""
        working = self._labels_in(rows)
        controls = Controls(*(each[-1:].repeat(len(working), axis=0) for each in self.controls))
        evolution = Evolution(self.objective, self.population[rows], self.size, controls, self.rng)
        always_restart = self.params.restarts == "always"
        for g in range(self.params.max_generations):  # line 2
            stage = stage_at(g / self.params.max_generations)  # line 6
            events = evolution.generation(self.strategy(stage), self._jumps(g), always_restart)
            self._replace(rows, evolution.members)
            self.controls = evolution.controls
            yield self._snapshot("evolve", events, Progress(self.generation, g + 1, stage, working))
            if self.objective.exhausted:
                return

    def harvest(self, rows: slice) -> Iterator[Snapshot]:
        """Refine the best member of each species, and offer it to the archive."""
        members = self.population[rows]
        species = group(members, np.arange(len(members)) // self.size)
        bests = species.seeds
        progress = Progress(self.generation, species=self._labels_in(rows))
        if not self.objective.exhausted:
            bests, tried = local_search(self.objective, species, self.rng)
            refined = Refined(species.seeds, bests)
            members = Population(members.x.copy(), members.cost.copy())
            members.x[:: self.size], members.cost[:: self.size] = bests.x, bests.cost
            self._replace(rows, members)
            yield self._snapshot("refine", (refined, tried), progress)
        self.archive, merged, tests = merge(self.objective, self.archive, bests)
        yield self._snapshot("merge", (merged, tests), progress)

    def _jumps(self, inner_generation: int) -> bool:
        """Algorithm 4, lines 29 and 30."""
        rate = inner_generation / self.params.max_generations
        return self.params.jumping_from <= rate <= self.params.jumping_to

    def _labels_in(self, rows: slice) -> tuple[int, ...]:
        return tuple(self.labels[rows][:: self.size].tolist())

    def _replace(self, rows: slice, members: Population) -> None:
        if len(members) < len(self.population):
            members = self.population[: rows.start] + members + self.population[rows.stop :]
        self.population = members

    def _snapshot(
        self, phase: str, events: Sequence[object] = (), progress: Progress | None = None
    ) -> Snapshot:
        progress = progress or Progress(self.generation)
        return Snapshot(phase, self.population, self.labels, self.archive, tuple(events), progress)


def report(snapshot: Snapshot) -> Population:
    """The archive. While species are at work, or nothing is archived, their best members too."""
    assert snapshot.archive is not None and snapshot.species is not None
    if len(snapshot.archive) and snapshot.phase not in ("evolve", "refine"):
        return snapshot.archive
    ranked = np.argsort(snapshot.population.cost, kind="stable")
    first = np.unique(snapshot.species[ranked], return_index=True)[1]
    return snapshot.archive + snapshot.population[ranked[first]]


def _register_variant(suffix: str, mutations: tuple[int, ...], names: str) -> None:
    register(
        f"eode-{suffix}", partial(eode, strategy=lambda stage: mutations), Params,
        title=f"EODE-{suffix}", family="EODE", report=report, revision=REVISION,
        summary=f"EODE without its three stages: it mutates by {names} throughout.",
    )  # fmt: skip


register(
    "eode", eode, Params, title="EODE", family="EODE", report=report, revision=REVISION,
    summary="Species cut from the nearest-better tree climb by opposition DE, and fill an archive.",
)  # fmt: skip
_register_variant("r", (RAND_1, RAND_2), "DE/rand/1 or DE/rand/2")
_register_variant("b", (BEST_1, BEST_2), "DE/best/1 or DE/best/2")
_register_variant("rb", (RAND_1, RAND_2, BEST_1, BEST_2), "DE/rand or DE/best")
