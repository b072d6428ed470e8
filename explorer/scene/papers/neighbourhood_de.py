"""NCDE and NSDE: differential evolution within neighbourhoods."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from explorer.scene import common
from explorer.scene.marks import Hulls, Layer, Lines, Mark
from explorer.scene.papers.inrand import MEMBERS, captions, code
from explorer.scene.scene import Line, Moment, Scene
from explorer.scene.words import count

# fmt: off
BASES = Layer(
    "bases", "Base neighbour", "From each parent to the neighbour that its mutant started from.",
    "line", "accent", 0.8)
SPECIES = Layer(
    "species", "Species", "The survivors of each species, and of its trials.",
    "region", "species", 1, fill=0.12)
# fmt: on
NEWCOMERS = replace(
    common.BIRTHS, label="Random newcomers", help="Each stands in for a trial that tied its seed."
)


def ncde_marks(moment: Moment) -> Iterator[Mark]:
    for trials in moment.events(Trials):
        yield Lines(BASES, trials.pool.x, trials.pool.x[trials.donors[:, 0]])


def nsde_marks(moment: Moment) -> Iterator[Mark]:
    x, species = moment.snapshot.population.x, moment.snapshot.species
    if species is not None:
        labels = np.unique(species[species >= 0])
        yield Hulls(SPECIES, [x[species == label] for label in labels], labels)


def nsde_caption(moment: Moment) -> str:
    if not moment.events(Trials):
        return common.caption(moment)
    text = f"{common.selection(moment)} ranked in the fitter half, taken over all species together."
    tied = len(moment.events(Births)[0].offspring)
    if tied:
        return f"{text} {count(tied, 'trial')} only tied with a seed and gave way to random points."
    return text


SCENES = (
    Scene(
        ("ncde",),
        (BASES, common.MOVES, common.LOSERS, MEMBERS),
        captions(", each bred from its parent's neighbours, beat the member nearest to them"),
        ncde_marks,
        code(
            "Pick a, b and c among its m nearest",
            "Mutant = a + F·(b − c)",
            rival="its nearest member",
        ),
    ),
    Scene(
        ("nsde",),
        (SPECIES, common.LOSERS, NEWCOMERS, common.POPULATION),
        nsde_caption,
        nsde_marks,
        code=(
            Line("Scatter the members at random", 0, ("start",)),
            Line("Repeat:"),
            Line("Form species: the best left, and its nearest", 1, (Trials,)),
            Line("Breed a trial per member, within its species", 1, (Trials,)),
            Line("If it ties with the seed, try a random point", 1, (Trials,)),
            Line("Keep the fitter half of members and trials", 1, (Trials,)),
        ),
    ),
)
