"""Questions about what becomes of species, groups and niches."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from algorithms.core.events import Trials
from algorithms.scoring.rules import known_optima
from algorithms.support.arrays import Ints
from explorer.lessons.questions.round import (
    Choice,
    Count,
    Round,
    Still,
    film,
    frames,
    legible,
    lettered,
    shown,
)
from explorer.scene import common
from explorer.scene.marks import Balls, Hulls, Mark, Points
from explorer.scene.slow.cast import group, region
from explorer.scene.words import count, number
from explorer.viewing.recording import Recording

CANDIDATES = 4


def extinct(run: Recording, frame: int) -> list[Round]:
    """Species DE: among a few species, the one that the next generation drops."""
    if len(run.advance(frames=frame + 2)) < frame + 2:
        return []
    now, then = (run.moments[at].snapshot for at in (frame, frame + 1))
    assert now.species is not None and then.species is not None
    order = now.population.cost.argsort(kind="stable")
    seeds = order[np.sort(np.unique(now.species[order], return_index=True)[1])]  # best first
    lasts, bar = np.isin(now.species[seeds], then.species), then.population.cost.max()
    x, cost = now.population.x, now.population.cost
    chosen = [i for i in seeds[~lasts] if cost[i] > bar and legible(run.problem, x[i])][-1:]
    for i in seeds[lasts][::-1] if chosen else ():
        if cost[i] < bar and legible(run.problem, *x[[*chosen, i]], gap=0.2):
            chosen.append(i)
    if len(chosen) < CANDIDATES:
        return []
    chosen = chosen[:CANDIDATES]
    heights = [number(run.problem.sign * each, 2) for each in (*cost[chosen], bar)]
    choice, _ = lettered(x[chosen], 0, [f"height {height}" for height in heights])
    stills = [
        Still(_among(run, at, now.species[chosen]), f"Generation {at}") for at in (frame, frame + 1)
    ]
    return [
        Round(
            f"There are {len(seeds)} species. Four have a letter on their best member.",
            "Which of these will die out in the next generation?",
            choice,
            stills,
            f"Even the best member of {choice.label} stood at only {heights[0]}. The best "
            f"{len(then.population)} of all species survive, and that now takes {heights[-1]}.",
        )
    ]


def _among(run: Recording, frame: int, labels: Ints) -> list[Mark]:
    """Some species stand out, each in a circle around its best member, and the rest recede."""
    moment = run.moments[frame]
    members, species = moment.snapshot.population, moment.snapshot.species
    assert species is not None
    living = labels[np.isin(labels, species)]
    seeds = np.array([members[species == label].best_first().x[0] for label in living])
    return [
        Balls(region("species"), seeds, moment.parameters["radius"], living),
        Points(common.POPULATION, members.x, species, np.isin(species, labels).astype(float)),
    ]


def groups(run: Recording, frame: int) -> list[Round]:
    """IWO-δ-DE: how many groups δ cuts the colony into."""
    cuts = (at for at in frames(run, frame) if run.moments[at].snapshot.phase == "group")
    if (at := next(cuts, None)) is None:
        return []
    plants, delta = run.moments[at].snapshot.population, run.moments[at].parameters["delta"]
    sizes: Ints = run.moments[at].snapshot.details.sizes
    ruler = Balls(region("accent", dashed=True), plants.x[:1], delta)
    lone = int((sizes == 1).sum())
    return [
        Round(
            f"The weeds have stopped, with {count(len(plants), 'plant')} in clumps. "
            f"The circle reaches δ = {number(delta, 2)} from the first plant.",
            "How many groups will δ make of them?",
            Count(len(sizes), 4 * (len(sizes) // 4 + 2), 1),
            [Still([ruler, Points(common.POPULATION, plants.x)]), Still(shown(run, at))],
            f"There are {count(len(sizes), 'group')}, each in its circle. The largest has "
            f"{count(int(sizes.max()), 'plant')}{f', and {lone} have one each' * (lone > 1)}. "
            "δ knows nothing of hills: it joins whatever is within reach, and nothing else.",
        )
    ]


def potential(run: Recording, frame: int) -> list[Round]:
    """NSAMA: a niche on a slope, against the highest and the lowest."""
    for at in frames(run, frame):
        niches, bred = run.moments[at].snapshot.details, run.moments[at].events(Trials)
        if not bred:
            continue
        rows = niches.rows[: len(niches.rows) // niches.size * niches.size].reshape(-1, niches.size)
        x, heights = bred[0].pool.x[rows], -bred[0].pool.cost[rows]
        means, chances = heights.mean(axis=1), niches.inbreeding[: len(rows)]
        spans = (np.ptp(x, axis=1) / np.ptp(run.problem.bounds, axis=1)).max(axis=1)
        if not len(tight := np.flatnonzero(spans < 0.35)):
            continue
        three = tight[[chances[tight].argmax(), means[tight].argmax(), means[tight].argmin()]]
        plain = chances[three[0]] > chances[three[1:]].max() + 0.3
        plain &= means[three[0]] < means[three[1]] - 0.1 * np.ptp(means)
        if not (plain and legible(run.problem, *x[three].mean(axis=1), gap=0.2)):
            continue
        leads = heights.max(axis=1) - means
        notes = [f"mean {means[i]:.2f}, best {means[i] + leads[i]:.2f}" for i in three]
        choice, letters = lettered(x[three].mean(axis=1), 0, notes)
        scene: list[Mark] = [
            Points(common.POPULATION, bred[0].pool.x, amount=np.zeros(len(bred[0].pool))),
            group(np.concatenate(x[three]), "accent", fill=1),
        ]
        outlines = Hulls(region("accent", 0), list(x[three]))
        shaded = replace(outlines, layer=region("accent", 0.55), amount=chances[three])
        slope, top, low = (f"{chance:.0%}" for chance in chances[three])
        return [
            Round(
                f"These are three of the {len(niches.inbreeding)} niches, with their heights.",
                "Whose members are the likeliest to breed among themselves?",
                choice,
                [Still([outlines, *scene]), Still([shaded, *scene])],
                f"{choice.label} is fairly high and still has a slope to climb, so its chance is "
                f"{slope}. {letters[1]} is higher but more level, and gets {top}. "
                f"{letters[2]} is the lowest, and gets {low}.",
            )
        ]
    return []


def stopped(run: Recording, frame: int) -> list[Round]:
    """TDME: a species with no peak in its territory, against others that have one."""
    peaks, _ = known_optima(run.problem)
    starts = (at for at in frames(run, frame) if run.moments[at].snapshot.phase == "seed")
    for first, following in pairwise(starts):
        cohort = run.moments[first].snapshot.details
        drifted = {
            label - int(cohort.species[0]): at
            for at in range(first, following)
            for label in _migrants(run.moments[at].snapshot.events)
        }
        gaps = np.linalg.norm(peaks[:, None] - cohort.seeds, axis=2)
        bordering = np.nonzero(gaps < 1.08 * gaps.min(axis=1, keepdims=True))[
            1
        ]  # too close to call
        fertile = set(gaps.argmin(axis=1).tolist())
        stayers = sorted(fertile.intersection(range(len(cohort.species))) - {*drifted})
        for own in sorted({*drifted} - {*bordering}):
            places = cohort.seeds[[own, *stayers[: CANDIDATES - 1]]]
            if len(places) > 2 and legible(run.problem, *places):
                return [_drifting(run, first, drifted[own], lettered(places, 0)[0])]
    return []


def _migrants(events: Sequence[Any]) -> list[int]:
    return [event.species for event in events if getattr(event, "reason", "") == "migrated"]


def _drifting(run: Recording, first: int, last: int, choice: Choice) -> Round:
    cohort = run.moments[first].snapshot.details.number
    peaks = Points(common.MISSED, known_optima(run.problem)[0])
    stills = [
        Still([peaks, *shown(run, at, "probes", "archive")], f"Cohort {cohort}, step {at - first}")
        for at in film(first, last)
    ]
    return Round(
        "A cohort begins. Each letter stands on a seed, and each ring is a true optimum.",
        "Which of these species will be stopped for crossing its border?",
        choice,
        stills,
        f"The territory of {choice.label} holds no optimum, and uphill leads out of "
        f"it. After {count(last - first, 'step')} all its members have crossed the border.",
    )
