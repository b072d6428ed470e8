"""TDME: territories, ghosts and the log."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from algorithms.core.events import Trials
from algorithms.core.problem import Problem
from algorithms.optimizers.tdme.events import (
    Cohort,
    Seeded,
    SizeChosen,
    StagnationWarned,
    Terminated,
)
from algorithms.support.arrays import Floats
from explorer.scene import common, territories
from explorer.scene.marks import Layer, Mark, Outlines, Points
from explorer.scene.papers.updates import tdme as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, sentence

# fmt: off
TERRITORIES = Layer(
    "territories", "Territories",
    "All the points nearer to a live species' seed than to any other. Drawn in 1D and 2D only.",
    "region", "species", 1.6, fill=0.13)
MARGINS = Layer(
    "margins", "Margins", "Offspring may cross their border as far as this line, and no farther.",
    "region", "species", 1.2, fill=0, dash="dashed")
GHOST_LAND = Layer(
    "ghost-land", "Ghost territories", "Land that is held by a ghost, and so closed to the living.",
    "region", "muted", 0.7, fill=0.1)
SEEDS = Layer(
    "seeds", "Seeds", "The point that a live species grew from. It defines the territory.",
    "square", "ink", 5.5, fill=0)
PASSING = Layer(
    "passing-ghosts", "Ghosts for this cohort",
    "The seed of a species that has ended, or one that fell in the basin of a known optimum.",
    "ghost", "muted", 6, fill=0)
GHOSTS = Layer(
    "ghosts", "Ghost seeds",
    "A logged point that was found twice. The number is how many cohorts it has left.",
    "ghost", "violet", 9, fill=0.9, numbered=True)
LOG = replace(
    common.ARCHIVE, label="Terminal point log", size=4.5,
    help="The best point of every species that has ended.")
# fmt: on


def marks(moment: Moment) -> Iterator[Mark]:
    cohort: Cohort = moment.snapshot.details
    assert moment.snapshot.species is not None
    live = np.flatnonzero(np.isin(cohort.species, moment.snapshot.species))
    logged = len(cohort.seeds) - len(cohort.ghost_entries)
    yield Points(SEEDS, cohort.seeds[live])
    yield Points(PASSING, np.delete(cohort.seeds[:logged], live, axis=0))
    yield Points(GHOSTS, cohort.seeds[logged:], amount=cohort.ghost_life)
    if moment.problem.dimension <= 2:
        cells, arcs = _borders(
            cohort.seeds.tobytes(), len(cohort.species), cohort.margin, moment.problem
        )
        yield Outlines(GHOST_LAND, [cells[i] for i in np.delete(np.arange(len(cells)), live)])
        lands = [cells[i] for i in live]
        tints = np.array([_tint(land, moment.problem.bounds) for land in lands])
        yield Outlines(TERRITORIES, lands, cohort.species[live], tints)
        owners = cohort.species[live].repeat([len(arcs[i]) for i in live])
        yield Outlines(MARGINS, [arc for i in live for arc in arcs[i]], owners)


def _tint(outline: Floats, bounds: Floats) -> float:
    """The larger a territory, the less it is tinted: a wide wash only muddies the ground."""
    spans = bounds[:, 1] - bounds[:, 0]
    share = np.prod(np.ptp(outline, axis=0)[spans > 0] / spans[spans > 0])
    return float(np.clip(1.25 - 2.5 * share, 0, 1))


@lru_cache(maxsize=8)
def _borders(
    packed: bytes, live: int, margin: float, problem: Problem
) -> tuple[list[Floats], list[list[Floats]]]:
    """Borders last for a cohort, so they are worked out once."""
    seeds = np.frombuffer(packed).reshape(-1, problem.dimension)
    cells = [territories.territory(seeds, i, problem.bounds) for i in range(len(seeds))]
    return cells, [territories.margins(seeds, i, problem.bounds, margin) for i in range(live)]


def caption(moment: Moment) -> str:
    cohort: Cohort = moment.snapshot.details
    if ended := moment.events(Terminated):
        first = max(ended, key=lambda event: event.ghost_lifetime)
        others = f" {count(len(ended) - 1, 'other species', 'other species')} ended too."
        return _ending(first) + (others if len(ended) > 1 else "")
    for seeded in moment.events(Seeded):
        notes = [_seeding(seeded, cohort.size)]
        for chosen in moment.events(SizeChosen):
            winner = (
                "The large first species did better"
                if chosen.large
                else "Small species did as well"
            )
            notes.append(f"{winner}, so species now have {chosen.size} members.")
        for warned in moment.events(StagnationWarned):
            notes.append(f"Warning: {warned.cohorts} cohorts in a row have stagnated.")
        return " ".join(notes)
    live = len(moment.snapshot.population) // cohort.size
    who = (
        "1 species searches its territory"
        if live == 1
        else f"{live} species search their territories"
    )
    return f"Cohort {cohort.number}: {who}. {common.selection(moment)} beat their parents."


def _seeding(event: Seeded, size: int) -> str:
    if event.mechanism == "whole domain":
        return f"Cohort {event.cohort}: one species of {size} is scattered over the whole domain."
    seeds = count(event.live + event.in_known_basins, "seed")
    how = "at random" if event.mechanism == "random" else "by breeding the five best logged points"
    text = f"Cohort {event.cohort}: {seeds} placed {how}"
    text += f", beside {count(event.ghosts, 'ghost seed')}." if event.ghosts else "."
    if not event.live:
        return f"{text} None is in a new basin, so the cohort is skipped."
    if event.in_known_basins:
        return f"{text} {event.in_known_basins} fell in a known basin and turned ghost."
    return text


def _ending(event: Terminated) -> str:
    who = f"Species {event.species}"
    did = {
        "converged": f"{who} converged on",
        "migrated": f"{who} drifted over its border and was stopped at",
        "stagnated": f"{who} stopped making progress at",
    }[event.reason]
    ghost = f"a ghost seed for {count(event.ghost_lifetime, 'cohort')}"
    if event.outcome == "found again":
        return f"{did} a point found before, which now becomes {ghost}."
    if event.outcome == "worse":
        fate = f", whose best point now becomes {ghost}" if event.ghost_lifetime else ""
        return f"{did} a poorer point in a known basin{fate}."
    if event.outcome == "improved":
        return f"{did} a better point in a known basin, which replaces the logged one."
    return f"{did} a new point, which enters the log." if event.entry >= 0 else f"{did} no value."


def entry_story(history: Sequence[Moment], point: Floats) -> str:
    """Who found a logged point, and what became of it."""
    cohort: Cohort = history[-1].snapshot.details
    log = history[-1].snapshot.archive
    assert log is not None
    entry = int(((log.x - point) ** 2).sum(axis=1).argmin())
    visits = [
        (moment.snapshot.details.number, event)
        for moment in history
        if moment.snapshot.phase == "terminate"
        for event in moment.events(Terminated)
        if event.entry == entry
    ]
    (when, first), (latest, last) = visits[0], visits[-1]
    text = f"Species {first.species} {first.reason} here in cohort {when}."
    if len(visits) == 1:
        return f"{text} No other has ended here, and only a point found twice becomes a ghost."
    text += (
        f" {sentence(count(len(visits) - 1, 'more species', 'more species'))} ended in this basin,"
        f" most lately species {last.species} in cohort {latest}."
    )
    life = cohort.ghost_life[cohort.ghost_entries == entry]
    if len(life):
        return f"{text} Its ghost keeps the living away for {count(int(life[0]), 'more cohort')}."
    if last.ghost_lifetime and latest == cohort.number:
        return f"{text} It becomes a ghost seed when the next cohort starts."
    return f"{text} Its ghost has expired." if last.ghost_lifetime else text


def passing_story(history: Sequence[Moment], point: Floats) -> str:
    cohort: Cohort = history[-1].snapshot.details
    seed = int(((cohort.seeds - point) ** 2).sum(axis=1).argmin())
    why = "A hill-valley test put this seed in the basin of an optimum that was found twice"
    if seed < len(cohort.species):
        why = f"Species {cohort.species[seed]} grew from this seed and has ended"
    return (
        f"{why}. It has no members, but holds its territory until cohort {cohort.number} is over."
    )


def _rcde_caption(moment: Moment) -> str:
    if not moment.events(Trials):
        return common.caption(moment)
    return (
        f"{common.selection(moment)}, each bred with its own random F and CR, beat their parents."
    )


SCENES = (
    Scene(
        ("tdme",),
        (GHOST_LAND, TERRITORIES, MARGINS, common.MOVES, common.LOSERS, common.PROBES, LOG,
         PASSING, GHOSTS, SEEDS, common.POPULATION),
        caption,
        marks,
        updates.CODE,
        update=updates.update,
        milestones={Seeded: "New cohort"},
        stories={LOG.key: entry_story, GHOSTS.key: entry_story, PASSING.key: passing_story},
    ),
    Scene(
        ("rcde",),
        (common.MOVES, common.LOSERS, common.POPULATION),
        _rcde_caption,
        code=updates.RCDE_CODE,
        update=updates.rcde,
    ),
)  # fmt: skip
