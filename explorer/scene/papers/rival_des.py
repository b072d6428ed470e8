"""Species DE and DELS."""

from collections.abc import Iterator
from dataclasses import replace

from algorithms.core.events import Trials
from algorithms.optimizers.rivals.dels import Mutations
from algorithms.optimizers.rivals.species_de import Species
from explorer.scene import common
from explorer.scene.marks import Balls, Layer, Lines, Mark, Points
from explorer.scene.papers.updates import de
from explorer.scene.papers.updates import species as species_updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count

# fmt: off
REACH = Layer(
    "reach", "Species radius", "All within this distance of a seed belong to its species.",
    "region", "species", 1.2, fill=0.12)
SEEDS = Layer(
    "seeds", "Seeds", "A member with no better seed within the radius.", "square", "ink", 6, fill=0)
RECRUITS = replace(
    common.BIRTHS, label="Random newcomers", colour="muted", size=2.5,
    help="Points that fill up a small species, or replace a copy of a seed.")
STEPS = Layer(
    "steps", "Local steps", "Winning trials that added a share F of a difference vector.",
    "arrow", "muted", 1.2, on=False, in_hand=True)
LEAPS = Layer(
    "leaps", "Global leaps", "Winning trials that added a whole difference vector.",
    "arrow", "violet", 1.2, on=False, in_hand=True)
# fmt: on
MEMBERS = replace(common.POPULATION, shape="circle", help="The population. It has no species.")


def _start(moment: Moment) -> str:
    return f"The search starts with {count(len(moment.snapshot.population), 'random member')}."


def species_marks(moment: Moment) -> Iterator[Mark]:
    species: Species | None = moment.snapshot.details
    if species is not None:
        yield Balls(REACH, species.seeds, species.radius, species.labels)
        yield Points(SEEDS, species.seeds)


def species_caption(moment: Moment) -> str:
    species: Species | None = moment.snapshot.details
    if species is None:
        return _start(moment)
    text = f"{len(species.seeds):,} species bred apart"
    if species.recruits:
        text += f", with {count(species.recruits, 'random newcomer')} to fill up the small ones"
    text += f". {common.selection(moment)} beat their parents."
    if species.redundant:
        return f"{text} {species.redundant:,} only equalled a seed and made way for random points."
    return text


def dels_marks(moment: Moment) -> Iterator[Mark]:
    for trials, kinds in zip(moment.events(Trials), moment.events(Mutations), strict=True):
        for layer, rows in ((STEPS, trials.won & kinds.local), (LEAPS, trials.won & ~kinds.local)):
            yield Lines(layer, trials.pool.x[rows], trials.offspring.x[rows])


def dels_caption(moment: Moment) -> str:
    for trials, kinds in zip(moment.events(Trials), moment.events(Mutations), strict=True):
        steps, leaps = int((trials.won & kinds.local).sum()), int((trials.won & ~kinds.local).sum())
        return (
            f"{common.selection(moment)} replaced the member that they sprang from:"
            f" {count(steps, 'local step')} and {count(leaps, 'global leap')}."
        )
    return _start(moment)


SCENES = (
    Scene(
        ("species-de",),
        (REACH, common.MOVES, common.LOSERS, RECRUITS, SEEDS, common.POPULATION),
        species_caption,
        species_marks,
        species_updates.RADIUS_CODE,
        update=species_updates.by_radius,
    ),
    Scene(
        ("dels",),
        (STEPS, LEAPS, common.LOSERS, MEMBERS),
        dels_caption,
        dels_marks,
        de.LOCAL_SELECTION_CODE,
        update=de.local_selection,
    ),
)
