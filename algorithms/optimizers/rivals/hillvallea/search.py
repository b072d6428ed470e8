"""HillVallEA's restarts: sample, select, cluster, and search each new niche, best first."""

import math
from collections.abc import Generator as Yields
from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.random import Generator

from algorithms.core.events import Births
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.optimizers.rivals.hillvallea.amalgam import DEVIATION, MEAN, Amalgam
from algorithms.optimizers.rivals.hillvallea.archive import WINDOW, Archive
from algorithms.optimizers.rivals.hillvallea.clustering import hill_valley_clustering
from algorithms.optimizers.rivals.hillvallea.events import (
    Clustered,
    CoreSearch,
    Drawn,
    Ended,
    Ending,
    Restarted,
    Walks,
)
from algorithms.optimizers.rivals.hillvallea.params import Params
from algorithms.optimizers.rivals.hillvallea.sampling import (
    UnitCube,
    rejection_sample,
    scattered_half,
)
from algorithms.support.arrays import Floats

LONE_DEVIATION = 0.1  # of a cluster of one point, in expected edge lengths


def hillvallea(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    cube, archive = UnitCube(objective), Archive(objective, params.tolerance)
    size, cluster_size = float(params.population_size), params.cluster_size
    selection, clusters = Population.empty(objective.dimension), np.empty(0, np.int64)
    first_label, fruitless = 0, False
    for restart in count(1):
        if fruitless:
            size *= params.population_growth
            cluster_size *= params.cluster_growth
        wanted = 2 * min(round(size), objective.remaining)
        earlier = cube.from_box(selection.x)
        candidates = rejection_sample(wanted, earlier, clusters, params.rejection, rng)
        sample = objective.evaluate(cube.to_box(scattered_half(candidates, rng)))
        events = Restarted(restart, len(sample), fruitless), Births("sampled at a restart", sample)
        yield Snapshot("sample", sample, None, archive.elites, events)
        if objective.exhausted:
            break

        pool = archive.elites + sample.valid()
        chosen = np.argsort(pool.cost, kind="stable")[: math.ceil(params.selection * len(pool))]
        selection, fruitless = pool[chosen], True
        if not len(selection):
            continue

        before = objective.evaluations
        walks: list[Walks] = []
        leaders, founder_of = hill_valley_clustering(objective, selection, cube, walks)
        if objective.exhausted:
            break
        founders, clusters = np.unique(founder_of, return_inverse=True)
        fresh = np.flatnonzero(chosen[founders] >= len(archive.elites))  # not led by an elite
        probes = objective.evaluations - before
        clustered = Clustered(leaders, len(founders), founders[fresh], probes, walks)
        yield Snapshot("cluster", selection, first_label + clusters, archive.elites, (clustered,))

        members = int(min(cluster_size * 10 * math.sqrt(cube.dimension), objective.budget))
        deviation = LONE_DEVIATION * cube.edge_length(len(selection)) * objective.width
        queue = selection.x[founders[fresh]]
        for turn, cluster in enumerate(fresh.tolist()):
            search = Amalgam(selection[np.flatnonzero(clusters == cluster)], members, deviation)
            label, waiting = first_label + cluster, queue[turn + 1 :]
            if (yield from core_search(objective, rng, search, archive, label, waiting)):
                fruitless = False
            if objective.exhausted:
                break
        first_label += len(founders)
        if objective.exhausted:
            break

    if objective.best_cost < archive.best_cost:  # the budget ended before a search could use it
        archive.offer(objective.best, 0)
    yield Snapshot("end", Population.empty(objective.dimension), None, archive.elites)


def core_search(
    objective: Objective,
    rng: Generator,
    search: Amalgam,
    archive: Archive,
    label: int,
    waiting: Floats,
) -> Yields[Snapshot, None, bool]:
    """Run one search to its end, showing every fifth generation. True if it found a new elite."""
    species = np.full(search.size - 1, label)
    for generation in count(1):
        model, multiplier, best_cost = search.model, search.multiplier, search.best_cost
        offspring = search.step(objective, rng)
        ending: Ending | None = None
        if objective.exhausted:
            ending = "out of budget"
        elif search.converged:
            ending = "converged"
        elif archive.out_of_reach(search.levels):
            ending = "too slow"
        elif generation % WINDOW and generation > 1:
            continue

        best = search.best
        events: list[object] = [
            Births("drawn from the Gaussian of a core search", offspring),
            Drawn(model, multiplier, search.noise, best_cost, search.model),
        ]
        if ending is None and generation > 1 and archive.best_cost <= search.best_cost:
            _, probes = archive.test(best)
            events.append(probes)
            if probes.same_basin[0]:
                ending = "known niche"
            elif objective.exhausted:
                ending = "out of budget"
        fate = None
        if ending is not None:
            fate, tests = (
                ("known", ()) if ending == "known niche" else archive.offer(best, generation)
            )
            events += [*tests, Ended(ending, fate)]
        deviation = math.sqrt(multiplier) * model[DEVIATION]
        details = CoreSearch(label, generation, model[MEAN], deviation, best, waiting)
        labels = species[: len(offspring)]
        yield Snapshot("search", offspring, labels, archive.elites, events, details)
        if ending is not None:
            break
    return fate in ("new", "best")


def _elites(snapshot: Snapshot) -> Population:
    return snapshot.population if snapshot.archive is None else snapshot.archive


register(
    "hillvallea", hillvallea, Params, title="HillVallEA", family="Rivals", report=_elites,
    summary="Hill-valley tests part a sample into niches, and a Gaussian search climbs each one.",
)  # fmt: skip
