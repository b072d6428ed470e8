"""EODE: the nearest-better tree, balancing, the opposite population and the archive."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Probes
from algorithms.optimizers.eode.events import (
    Balanced,
    Clustered,
    Merged,
    Opposed,
    Progress,
    Refined,
    Restarted,
)
from algorithms.support.arrays import Bools, Floats
from explorer.scene import common
from explorer.scene.marks import Boxes, Layer, Lines, Mark, Points
from explorer.scene.papers.updates import eode as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, sentence

# fmt: off
TREE = Layer(
    "tree", "Nearest-better tree", "Each member is linked to the nearest one that is better.",
    "line", "species", 1.2)
CUTS = Layer(
    "cuts", "Cut edges", "Long links with a valley below them. Each cut makes one more species.",
    "line", "bad", 1.8, dash="dashed")
ADDED = Layer(
    "added", "Added", "Members drawn around the seed of a small species, or restarted at random.",
    "circle", "good", 6, fill=0)
REMOVED = Layer(
    "removed", "Removed", "The worst members of a large species, or members that were stuck.",
    "cross", "bad", 3.5)
BOXES = Layer(
    "boxes", "Species' boxes", "The smallest box around a species. Its opposites fall inside.",
    "region", "species", 1, fill=0.05)
OPPOSITES = Layer(
    "opposites", "Opposite population",
    "A rival for each member: its mirror image in the box, or a random point in it.",
    "diamond", "ink", 3, fill=0)
REFINED = Layer(
    "refined", "Local search", "The best point of each species, after ten more tries near it.",
    "square", "accent", 9, fill=0)
WORKING = Layer(
    "working", "At work", "The species that is climbing now, while the others wait for their turn.",
    "circle", "gold", 24, fill=0.6)
MIDPOINTS = replace(
    common.PROBES, label="Midpoint checks", on=False,
    help="A point tried half-way between two others. Solid line: one hill. Dotted: a valley.")
ARCHIVE = replace(common.ARCHIVE, help="The best point of every hill that a species has climbed.")
MEMBERS = replace(common.POPULATION, size=3.6)
# fmt: on

STAGES = {
    1: "mutants start from random members",
    2: "mutants start from each species' best",
    3: "mutants are built from each species' best three",
}


def at_work(moment: Moment) -> Bools | None:
    working, labels = moment.snapshot.details.species, moment.snapshot.species
    return np.isin(labels, working) if working and labels is not None else None


def marks(moment: Moment) -> Iterator[Mark]:
    x, labels = moment.snapshot.population.x, moment.snapshot.species
    assert labels is not None
    working = moment.snapshot.details.species
    if len(working) == 1 and (labels != working[0]).any():  # else it is lost among the rest
        best = moment.snapshot.population[labels == working[0]][:1]
        yield Points(WORKING, best.x)
    for tree in moment.events(Clustered):
        kept, cut = (tree.leaders >= 0) & (tree.cut_at == 0), tree.cut_at > 0
        yield Lines(TREE, x[kept], x[tree.leaders[kept]], labels[kept])
        yield Lines(CUTS, x[cut], x[tree.leaders[cut]])
    for balanced in moment.events(Balanced):
        yield Points(ADDED, balanced.added.x, cost=balanced.added.cost)
        yield Points(REMOVED, balanced.removed.x, cost=balanced.removed.cost)
    for restarted in moment.events(Restarted):
        yield Points(ADDED, restarted.fresh.x, cost=restarted.fresh.cost)
        yield Points(REMOVED, restarted.left)
    for opposed in moment.events(Opposed):
        yield Boxes(BOXES, opposed.low, opposed.high, np.array(moment.snapshot.details.species))
        yield Points(OPPOSITES, opposed.rivals.x, cost=opposed.rivals.cost)
    for refined in moment.events(Refined):
        yield Points(REFINED, refined.after.x, cost=refined.after.cost)


def caption(moment: Moment, staged: bool = True) -> str:
    progress: Progress = moment.snapshot.details
    if moment.snapshot.phase == "start":
        return f"{sentence(count(len(moment.snapshot.population), 'member'))} scattered at random."
    if moment.snapshot.phase != "evolve":
        return f"Round {progress.generation}: {_news(moment)}"
    text = f"Round {progress.generation}, DE step {progress.inner_generation}"
    text += f", stage {progress.stage}: {STAGES[progress.stage]}." if staged else "."
    text += f" {common.selection(moment)} beat their parents."
    for opposed in moment.events(Opposed):
        text += f" {sentence(count(opposed.kept, 'opposite'))} won a place."
    for restarted in moment.events(Restarted):
        text += f" {count(len(restarted.fresh), 'stuck member')} restarted."
    return text


def _news(moment: Moment) -> str:
    for tree in moment.events(Clustered):
        first, second = (int((tree.cut_at == level).sum()) for level in (1, 2))
        left = count(1 + first + second, "species", "species")
        spared = sum(int(tests.same_basin.sum()) for tests in moment.events(Probes))
        return (
            f"each member is linked to its nearest better one. {sentence(count(first, 'cut'))}, "
            f"then {second or 'no'} more, leave {left}. "
            f"The midpoint check refused {count(spared, 'cut')}."
        )
    for balanced in moment.events(Balanced):
        return (
            f"every species is brought to {balanced.size} members. The small gain "
            f"{len(balanced.added):,} around their seeds, and the worst {len(balanced.removed):,} "
            "are removed."
        )
    for refined in moment.events(Refined):
        gains = int((refined.after.cost < refined.before.cost).sum())
        return (
            "a local search tries ten points near the best member of each species, and improves "
            f"{gains or 'none'} of the {len(refined.after):,}."
        )
    outcomes = moment.events(Merged)[0].outcomes
    new, improved, known = (outcomes.count(kind) for kind in ("new", "improved", "known"))
    return (
        f"each species offers its best point to the archive: {count(new, 'new peak')}, "
        f"{count(improved, 'better point')} on a known peak, and {known or 'none'} turned away."
    )


def entry_story(history: Sequence[Moment], point: Floats) -> str:
    """Who put a peak in the archive, and who came back to it."""
    archive = history[-1].snapshot.archive
    assert archive is not None
    entry = int(((archive.x - point) ** 2).sum(axis=1).argmin())
    visits = [
        (moment.snapshot.details, merged.outcomes[i], i)
        for moment in history
        for merged in moment.events(Merged)
        for i in np.flatnonzero(merged.entries == entry).tolist()
    ]
    progress, _, i = visits[0]
    text = f"Species {progress.species[i]} entered this peak in round {progress.generation}."
    if len(visits) == 1:
        return f"{text} No other point has been offered on its hill since."
    better = sum(outcome == "improved" for _, outcome, _ in visits)
    return (
        f"{text} The midpoint check has put {count(len(visits) - 1, 'later point')} on the same "
        f"hill, and {better or 'none'} of them improved it."
    )


def _scene(names: tuple[str, ...], donors: str, staged: bool) -> Scene:
    return Scene(
        names,
        (WORKING, BOXES, TREE, CUTS, common.MOVES, MIDPOINTS, REMOVED, ADDED, OPPOSITES, MEMBERS,
         REFINED, ARCHIVE),
        lambda moment: caption(moment, staged),
        marks,
        updates.code(donors),
        update=updates.update,
        at_work=at_work,
        milestones={Clustered: "New species", Merged: "Archive updated"},
        stories={ARCHIVE.key: entry_story},
    )  # fmt: skip


SCENES = (
    _scene(("eode",), "a, b, c: anyone, then ever better members", staged=True),
    _scene(("eode-r",), "Base a = a random member of its species", staged=False),
    _scene(("eode-b",), "Base a = the best of its species", staged=False),
    _scene(("eode-rb",), "Base a = a random member, or the best", staged=False),
)
