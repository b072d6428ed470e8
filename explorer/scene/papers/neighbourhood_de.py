"""NCDE and NSDE: differential evolution within neighbourhoods."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from explorer.scene import common
from explorer.scene.marks import Hulls, Layer, Lines, Mark
from explorer.scene.papers.inrand import MEMBERS, captions
from explorer.scene.papers.updates import de, species
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count

# fmt: off
BASES = Layer(
    "bases", "Base neighbour", "From each parent to the neighbour that its mutant started from.",
    "line", "violet", 1, on=False, in_hand=True)
SPECIES = Layer(
    "species", "Species", "The survivors of each species, and of its trials.",
    "region", "species", 1, fill=0.12)
# fmt: on
NEWCOMERS = replace(
    common.BIRTHS, label="Random newcomers", help="Each stands in for a trial that tied its seed."
)


def ncde_marks(moment: Moment) -> Iterator[Mark]:
    for trials in moment.events(Trials):
        x = moment.snapshot.population.x
        yield Lines(BASES, x, x[trials.donors[:, 0]])


def nsde_marks(moment: Moment) -> Iterator[Mark]:
    x, owners = moment.snapshot.population.x, moment.snapshot.species
    if owners is not None:
        labels = np.unique(owners[owners >= 0])
        yield Hulls(SPECIES, [x[owners == label] for label in labels], labels)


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
        de.NEIGHBOURHOOD_CODE,
        update=de.neighbourhood,
    ),
    Scene(
        ("nsde",),
        (SPECIES, common.LOSERS, NEWCOMERS, common.POPULATION),
        nsde_caption,
        nsde_marks,
        species.SIZE_CODE,
        update=species.by_size,
    ),
)
