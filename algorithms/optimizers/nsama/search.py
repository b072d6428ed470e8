"""NSAMA's main loop (Algorithm 1), and the three ablations of its Table 2."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.fixed_size_groups import cluster_around_best
from algorithms.operators.random_stream import new_stream
from algorithms.operators.speciation import inherit_labels
from algorithms.optimizers.nsama.competition import compete
from algorithms.optimizers.nsama.events import Niches
from algorithms.optimizers.nsama.local_search import current_seeds, polish
from algorithms.optimizers.nsama.memory import Memory
from algorithms.optimizers.nsama.niches import inbreeding, mean_fitness
from algorithms.optimizers.nsama.params import (
    ArchiveParams,
    CompetitionParams,
    NichingParams,
    Params,
)
from algorithms.support.arrays import Ints


def nsama(
    objective: Objective, rng: Generator, params: Params, competition: bool = True
) -> Iterator[Snapshot]:
    """Algorithm 1."""
    stream, memory = new_stream(rng), Memory(params.memory_size)
    breeders, size = params.population_size, params.niche_size
    joint = objective.sample(breeders + round(params.archive_ratio * breeders), rng)  # lines 1, 2
    yield Snapshot("start", joint[:breeders], archive=joint[breeders:].valid())
    labels, fresh = np.full(len(joint), -1), 1
    niche_at = np.arange(len(joint)) // size

    def snapshot(phase: str, events: Sequence[object]) -> Snapshot:
        details = Niches(joint, rows, size, labels, chance)
        archive, species = joint[breeders:], labels[:breeders]
        if np.inf in joint.cost:
            archive = archive.valid()
            species = np.where(joint.cost[:breeders] < np.inf, species, -1)
        return Snapshot(phase, joint[:breeders], species, archive, events, details)

    while not objective.exhausted:  # line 24
        rows = cluster_around_best(joint, size)  # line 3
        labels, fresh = relabel(rows, niche_at, labels, fresh)
        mean = mean_fitness(joint.cost, rows, size)
        if competition:
            zero = worst_fitness(joint) if params.fitness == "shifted" else 0.0
            chance = inbreeding(joint.cost[rows[::size]], mean, zero)  # line 8
        else:
            chance = np.ones(len(mean))
        niches = Niches(joint, rows, size, labels, chance)
        joint, trials, matings = compete(
            objective, niches, mean, breeders, memory, stream
        )  # line 4
        yield snapshot("compete", (trials, matings))

        spent = objective.evaluations / objective.budget  # p_s, equation 7
        if params.local_steps and not objective.exhausted and rng.random() < spent:  # line 22
            seeds = current_seeds(joint.cost, rows, size)
            joint, steps = polish(
                objective, joint, seeds, params.local_steps, params.local_scale, stream
            )
            yield snapshot("local search", steps)


def worst_fitness(joint: Population) -> float:
    return -float(joint.cost.max(where=joint.cost < np.inf, initial=-np.inf))


def relabel(rows: Ints, niche_at: Ints, before: Ints, fresh: int) -> tuple[Ints, int]:
    """For watchers only: a niche keeps the label of its seed where it can."""
    labels = np.empty_like(before)
    labels[rows], fresh = inherit_labels(niche_at, before[rows], fresh)
    return labels, fresh


def nsama_1(objective: Objective, rng: Generator, params: ArchiveParams) -> Iterator[Snapshot]:
    return nsama(objective, rng, Params(**asdict(params), local_steps=0))


def nsama_2(objective: Objective, rng: Generator, params: CompetitionParams) -> Iterator[Snapshot]:
    return nsama(objective, rng, Params(**asdict(params), local_steps=0, archive_ratio=0))


def nsama_3(objective: Objective, rng: Generator, params: NichingParams) -> Iterator[Snapshot]:
    bare = Params(**asdict(params), local_steps=0, archive_ratio=0)
    return nsama(objective, rng, bare, competition=False)


register(
    "nsama", nsama, Params, title="NSAMA", family="NSAMA",
    summary="Promising niches breed within and others mate outside, backed by an archive and a "
    "local search.",
)  # fmt: skip
register(
    "nsama-1", nsama_1, ArchiveParams, title="NSAMA-1", family="NSAMA",
    summary="NSAMA without its local search.",
)  # fmt: skip
register(
    "nsama-2", nsama_2, CompetitionParams, title="NSAMA-2", family="NSAMA",
    summary="NSAMA without its local search and archive: niching competition alone.",
)  # fmt: skip
register(
    "nsama-3", nsama_3, NichingParams, title="NSAMA-3", family="NSAMA",
    summary="NSAMA without any of its three strategies: every niche keeps to itself.",
)  # fmt: skip
