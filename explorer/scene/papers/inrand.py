"""DE/inrand and DE/nrand, with plain and Crowding DE: bases, neighbours and rivals."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Trials
from explorer.scene import common
from explorer.scene.marks import Layer, Lines, Mark
from explorer.scene.papers.updates import de
from explorer.scene.scene import Moment, Scene

# fmt: off
LINKS = Layer(
    "links", "Index neighbours",
    "Members whose indices are next to each other, however far apart they stand.",
    "line", "muted", 1, dash="dotted", on=False, in_hand=True)
BASES = Layer(
    "bases", "Nearest neighbour", "From each member to the neighbour that it mutated from.",
    "line", "violet", 1, on=False, in_hand=True)
# fmt: on
MEMBERS = replace(common.POPULATION, shape="circle", help="The population. It has no species.")
MOST_LINKS = 2000  # more would hide the picture


def marks(moment: Moment) -> Iterator[Mark]:
    x, details = moment.snapshot.population.x, moment.snapshot.details
    if details is not None and details.listed is not None:
        member = np.arange(len(x)).repeat(details.listed.shape[1])
        neighbour = details.listed.ravel()
        once = np.flatnonzero(member < neighbour)
        once = once[:: len(once) // MOST_LINKS + 1]
        yield Lines(LINKS, x[member[once]], x[neighbour[once]])
    for trials in moment.events(Trials):
        yield Lines(BASES, x, x[trials.donors[:, 0]])


def captions(outcome: str) -> Callable[[Moment], str]:
    def caption(moment: Moment) -> str:
        if not moment.events(Trials):
            return f"{len(moment.snapshot.population):,} members are scattered at random."
        return f"{common.selection(moment)}{outcome}."

    return caption


_TRIALS = (common.MOVES, common.LOSERS, MEMBERS)

SCENES = (
    *(
        Scene(
            (f"de-inrand-{k}r", f"de-inrand-{k}v"),
            (LINKS, BASES, *_TRIALS),
            captions(
                ", each bred from the nearest of its index neighbours, replaced their parents"
            ),
            marks,
            de.nearest_base_code("the nearest of its index neighbours", k),
            update=de.nearest_base,
        )
        for k in (1, 2)
    ),
    *(
        Scene(
            (f"de-nrand-{k}",),
            (BASES, *_TRIALS),
            captions(", each bred from its nearest neighbour, replaced their parents"),
            marks,
            de.nearest_base_code("the nearest other member", k),
            update=de.nearest_base,
        )
        for k in (1, 2)
    ),
    Scene(
        ("de",),
        _TRIALS,
        captions(" replaced their parents, however far away they landed"),
        code=de.plain_code(),
        update=de.plain,
    ),
    Scene(
        ("crowding-de",),
        _TRIALS,
        captions(" beat the member nearest to where they landed, and replaced it"),
        code=de.plain_code(de.NEAREST),
        update=de.crowding,
    ),
)
