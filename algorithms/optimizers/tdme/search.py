"""TDME's main loop (Algorithms 1 and 3)."""

import math
import warnings
from collections.abc import Generator as Steps
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.registry import register
from algorithms.core.step import Snapshot
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.tdme import rcde
from algorithms.optimizers.tdme.events import (
    Cohort,
    Reason,
    Seeded,
    SizeChosen,
    StagnationWarned,
    Terminated,
)
from algorithms.optimizers.tdme.log import Log
from algorithms.optimizers.tdme.params import Params
from algorithms.optimizers.tdme.seeding import PARENTS, fittest, meta_evolve, populate, screen
from algorithms.optimizers.tdme.termination import ALIVE, REASONS, judge
from algorithms.optimizers.tdme.territories import Territories, share_out

STAGNANT_COHORTS = 5


def tdme(objective: Objective, rng: Generator, params: Params) -> Iterator[Snapshot]:
    """Algorithm 1."""
    search = Search(objective, rng, params)
    size, potential, completed, stagnant = params.large_size, 1, 0, 0  # lines 1 and 2
    skipped = False
    best = {"large": math.inf, "small": math.inf}
    while not objective.exhausted:
        number = completed + 1  # Algorithm 3 seeds a skipped cohort again, under the same number
        news: list[object] = []
        if number > 2:
            potential += 1  # Algorithm 3, line 7
        if number == 2:
            size = params.small_size  # line 14
        elif number == 5 and not skipped:
            large = best["large"] < best["small"] - params.tolerance  # line 17
            if large:
                size, potential = params.large_size, 2  # line 19; Algorithm 3, line 5
            news.append(SizeChosen(size, large))
        if stagnant == STAGNANT_COHORTS:  # line 10
            stagnant = -objective.budget  # once is enough
            news.append(StagnationWarned(STAGNANT_COHORTS))
            warnings.warn(
                f"TDME: {STAGNANT_COHORTS} cohorts in a row ended in stagnation. If the function "
                "is not flat, raise stagnation_generations five- or tenfold.",
                stacklevel=1,
            )

        start = search.seed(number, potential, size, news)  # line 23
        yield start
        skipped = not len(start.population)
        if not skipped:
            completed += 1
            reasons, reached = yield from search.evolve(start)  # lines 5 to 8
            kind = "large" if number == 1 else "small"
            best[kind] = min(best[kind], reached)
            stagnant = stagnant + 1 if reasons == {"stagnated"} else min(stagnant, 0)


class Search:
    """What lasts from one cohort to the next."""

    def __init__(self, objective: Objective, rng: Generator, params: Params) -> None:
        self.objective = objective
        self.rng = rng
        self.stream = new_stream(rng)
        self.params = params
        self.log = Log(objective, params)
        self.next_label = 1
        self.used_meta_evolution = False
        self.land: Territories

    def seed(self, number: int, potential: int, size: int, news: list[object]) -> Snapshot:
        """Algorithm 3: place the seeds and ghosts of a cohort, and populate its territories."""
        objective, log = self.objective, self.log
        entries, life = log.raise_ghosts()  # lines 9 to 15
        meta = len(log.points) >= PARENTS and not self.used_meta_evolution  # line 17
        self.used_meta_evolution = meta

        if potential + len(entries) == 1:  # line 37
            population = objective.sample(size, self.rng)
            seeds, live = population.best_first().x[:1], 1
            self.land = share_out(seeds, live)
            news.append(Seeded(number, "whole domain", live, 0, 0))
        else:
            parents = None
            if meta:  # line 18
                parents = fittest(log.points, self.params.tolerance, self.rng)
                bred = meta_evolve(parents, potential, objective.low, objective.high, self.stream)
                drawn = objective.evaluate(bred)
            else:  # line 20
                drawn = objective.sample(potential, self.rng)
            founders, known, tests = screen(objective, drawn.valid(), log)  # lines 22 to 26
            seeds, live = np.vstack((founders.x, known.x, log.points.x[entries])), len(founders)
            self.land = share_out(seeds, live)
            population = populate(objective, founders, self.land, size, self.stream)  # line 35
            mechanism = "meta-evolution" if meta else "random"
            news.append(Seeded(number, mechanism, live, len(known), len(entries), parents))  # type: ignore[arg-type]
            news += [tests] if tests else []

        labels = np.arange(self.next_label, self.next_label + live)
        self.next_label += live
        cohort = Cohort(number, seeds, labels, entries, life, size, self.params.margin)
        species = labels.repeat(size)[: len(population)]
        return Snapshot("seed", population, species, log.points, tuple(news), cohort)

    def evolve(self, start: Snapshot) -> Steps[Snapshot, None, tuple[set[Reason], float]]:
        """Evolve a cohort until it ends. Returns why its species ended, and their best cost."""
        objective, params, log, land = self.objective, self.params, self.log, self.land
        population, cohort = start.population, start.details
        size, species = cohort.size, cohort.species.repeat(cohort.size)
        means = np.zeros((len(cohort.species), params.stagnation_generations))
        reasons: set[Reason] = set()
        reached, generation = math.inf, 0

        while len(species) and not objective.exhausted:
            generation += 1
            population, trials = rcde.evolve(
                objective, population, land, params.margin, self.stream
            )
            verdicts, ended = judge(
                population.x, population.cost, *land, means, generation,
                log.best, params.tolerance, objective.width, objective.budget,
            )  # fmt: skip
            if not ended:
                yield Snapshot("evolve", population, species, log.points, (trials,), cohort)
                continue

            events: list[object] = [trials]
            for index in verdicts.nonzero()[0].tolist():
                row = index * size + int(
                    population.cost[index * size : (index + 1) * size].argmin()
                )
                found = population[row : row + 1]
                entry, outcome, test = log.enter(found)
                reason, lifetime = REASONS[verdicts[index]], log.ghost_lifetime(entry)
                label = int(species[row])
                events.append(Terminated(label, reason, found.x[0], outcome, entry, lifetime))
                events += [test] if test else []
                reasons.add(reason)
                reached = min(reached, float(found.cost[0]))
            yield Snapshot("terminate", population, species, log.points, tuple(events), cohort)

            # Line 45 of Algorithm 5: the members go, but the seed keeps its territory as a ghost.
            alive = verdicts == ALIVE
            members = alive.repeat(size)
            population, species, means = population[members], species[members], means[alive]
            land = Territories(land.seeds, land.order[alive])
        return reasons, reached


def report(snapshot: Snapshot) -> Population:
    """The log, and the best member of each species that the budget cut short."""
    assert snapshot.archive is not None and snapshot.species is not None
    ended = [event.species for event in snapshot.events if isinstance(event, Terminated)]
    ranked = np.argsort(snapshot.population.cost, kind="stable")
    labels, first = np.unique(snapshot.species[ranked], return_index=True)
    return snapshot.archive + snapshot.population[ranked[first[~np.isin(labels, ended)]]]


register(
    "tdme", tdme, Params, title="TDME", family="TDME", report=report,
    summary="Small species search their own territories, and ghosts guard what was found twice.",
)  # fmt: skip
register(
    "rcde", rcde.rcde, rcde.Params, title="rcDE", family="TDME",
    summary="TDME's inner search alone: DE with a random F for each gene and CR for each trial.",
)  # fmt: skip
