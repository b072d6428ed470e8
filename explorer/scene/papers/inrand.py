"""DE/inrand and DE/nrand, with plain and Crowding DE: bases, neighbours and rivals."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Trials
from explorer.scene import common
from explorer.scene.marks import Layer, Lines, Mark
from explorer.scene.scene import Line, Moment, Scene

# fmt: off
LINKS = Layer(
    "links", "Index neighbours",
    "Members whose indices are next to each other, however far apart they stand.",
    "line", "muted", 0.6, dash="dotted")
BASES = Layer(
    "bases", "Nearest neighbour", "From each member to the neighbour that it mutated from.",
    "line", "violet", 1)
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


def code(*mutation: str, rival: str = "member") -> tuple[Line, ...]:
    return (
        Line("Scatter the members at random", 0, ("start",)),
        Line("Repeat, for every member:"),
        *(Line(text, 1, (Trials,)) for text in mutation),
        Line("Trial = genes from mutant and member", 1, (Trials,)),
        Line(f"Keep the better of trial and {rival}", 1, (Trials,)),
    )


_TRIALS = (common.MOVES, common.LOSERS, MEMBERS)
_MUTANTS = {1: "Mutant = base + F·(a − b)", 2: "Mutant = base + F·(a − b) + F·(c − d)"}
_RANDOM = ("Base = any other member", _MUTANTS[1])

SCENES = (
    *(
        Scene(
            (f"de-inrand-{k}r", f"de-inrand-{k}v"),
            (LINKS, BASES, *_TRIALS),
            captions(
                ", each bred from the nearest of its index neighbours, replaced their parents"
            ),
            marks,
            code("Base = the nearest of its index neighbours", mutant),
        )
        for k, mutant in _MUTANTS.items()
    ),
    *(
        Scene(
            (f"de-nrand-{k}",),
            (BASES, *_TRIALS),
            captions(", each bred from its nearest neighbour, replaced their parents"),
            marks,
            code("Base = the nearest other member", mutant),
        )
        for k, mutant in _MUTANTS.items()
    ),
    Scene(
        ("de",),
        _TRIALS,
        captions(" replaced their parents, however far away they landed"),
        code=code(*_RANDOM),
    ),
    Scene(
        ("crowding-de",),
        (replace(common.MOVES, on=True), common.LOSERS, MEMBERS),
        captions(" beat the member nearest to where they landed, and replaced it"),
        code=code(*_RANDOM, rival="its nearest member"),
    ),
)
