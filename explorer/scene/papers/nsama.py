"""NSAMA: niches shaded by potential, matings between them, the archive and the local search."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.optimizers.nsama.events import LocalStep, Matings, Niches
from algorithms.support.arrays import Floats
from explorer.scene import common
from explorer.scene.marks import Hulls, Layer, Lines, Mark, Points
from explorer.scene.papers.updates import nsama as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, number

# fmt: off
NICHES = Layer(
    "niches", "Niches",
    "A seed and its nearest. The deeper the shade, the higher the potential, and the likelier its "
    "members are to breed within it.",
    "region", "species", 0.9, fill=0.4)
MATINGS = Layer(
    "matings", "Matings between niches",
    "From the seed of a niche that lent its members to the seed of the niche that borrowed them.",
    "arrow", "species", 1.2, on=False, in_hand=True)
SEEDS = Layer(
    "seeds", "Seeds", "The best member that each niche had when it formed.",
    "circle", "ink", 6, fill=0, on=False)
POLISHED = Layer(
    "polished", "Improved by local search",
    "A seed that the local search has just moved. Most steps are too short to see.",
    "circle", "good", 7, fill=0.3)
LOCAL_STEPS = Layer(
    "local-steps", "Local search steps", "From a seed to each trial of its local search.",
    "line", "good", 1.2)
ARCHIVE = replace(
    common.ARCHIVE, label="Supporting archive", size=3,
    help="These belong to niches, lend their genes and can be replaced, but are never parents.")
MEMBERS = replace(
    common.POPULATION, size=3.4, help="The members that breed, in the colours of their niches.")
# fmt: on
_LOOSE_NICHES = Layer("niches", "", "", "region", "species", 0.4, fill=0, dash="dotted")
MOST_LOOSE = 20  # more would hide the picture
PLAIN_NICHES = replace(NICHES, fill=0.1, help="A seed and its nearest, who breed among themselves.")


def marks(moment: Moment) -> Iterator[Mark]:
    niches: Niches | None = moment.snapshot.details
    if niches is None:
        return
    x = niches.joint.x[niches.rows]
    groups = [x[start : start + niches.size] for start in range(0, len(x), niches.size)]
    labels = niches.labels[niches.rows[:: niches.size]]
    # The last niches are made of leftovers from all over, and would be a web across the picture.
    starts, widths = np.arange(0, len(x), niches.size), np.ptp(moment.problem.bounds, axis=1)
    spans = np.maximum.reduceat(x, starts) - np.minimum.reduceat(x, starts)
    shares = (spans / np.where(widths > 0, widths, 1)).mean(axis=1)
    tight = np.flatnonzero(shares <= max(2 * np.median(shares), 0.1))
    yield Hulls(NICHES, [groups[i] for i in tight], labels[tight], niches.inbreeding[tight])
    loose = np.delete(np.arange(len(groups)), tight)[:MOST_LOOSE]
    yield Hulls(_LOOSE_NICHES, [groups[i] for i in loose], labels[loose], niches.inbreeding[loose])
    seeds = niches.joint[niches.rows[:: niches.size]].valid()
    yield Points(SEEDS, seeds.x, cost=seeds.cost)
    for matings in moment.events(Matings):
        away = matings.home != matings.partner
        if away.any():
            pairs = np.unique(matings.partner[away] * len(x) + matings.home[away])
            lent, borrowed = np.divmod(pairs, len(x))
            yield Lines(MATINGS, x[lent * niches.size], x[borrowed * niches.size], labels[borrowed])
    for births in moment.events(Births):
        assert births.origins is not None
        yield Lines(LOCAL_STEPS, births.origins, births.offspring.x)
    if steps := moment.events(LocalStep):
        moved = niches.joint[steps[0].rows[np.any([step.won for step in steps], axis=0)]]
        yield Points(POLISHED, moved.x, cost=moved.cost)


def caption(moment: Moment) -> str:
    snapshot = moment.snapshot
    if snapshot.details is None:
        archive = len(snapshot.archive or ())
        support = f", and {archive:,} more points as the supporting archive" if archive else ""
        return (
            f"The search starts with {count(len(snapshot.population), 'random member')}{support}."
        )
    if steps := moment.events(LocalStep):
        improved = int(np.any([step.won for step in steps], axis=0).sum())
        return (
            f"Local search: {count(len(steps[0].rows), 'seed')} took "
            f"{count(len(steps), 'small step')} each, aiming away from the worse of the last two "
            f"points. {f'{improved:,}' if improved else 'None'} improved."
        )
    (trials,), (matings,) = moment.events(Trials), moment.events(Matings)
    away = int((matings.home != matings.partner).sum())
    within = count(len(matings.home) - away, "member")
    bred = f"{within} bred within their niche and {away:,} with a similar one"
    archived = int((common.rivals(trials)[trials.won] >= len(snapshot.population)).sum())
    places = f", {archived:,} of them in the archive" if archived else ""
    return (
        f"{count(len(snapshot.details.inbreeding), 'niche')}: "
        f"{bred if away else 'every member bred within its own'}. "
        f"{common.selection(moment)} won a place{places}. "
        f"Mean F {matings.scale.mean():.2f}, CR {matings.crossover.mean():.2f}."
    )


def archive_story(history: Sequence[Moment], point: Floats) -> str:
    """How a point came to be in the archive."""
    role = "It lends its genes to mutants, but is never a parent."
    for frame, moment in reversed(list(enumerate(history))):
        when = f"in frame {frame:,}"
        for step, births in zip(moment.events(LocalStep), moment.events(Births), strict=True):
            if (births.offspring.x[step.won] == point).all(axis=1).any():
                return f"As its niche's seed, it was moved here by local search {when}. {role}"
        for trials in moment.events(Trials):
            if (trials.offspring.x[trials.won] == point).all(axis=1).any():
                return f"This trial beat an archive member {when}, and so became one. {role}"
    return f"It was placed at random at the start, and no trial has beaten it. {role}"


def seed_story(history: Sequence[Moment], point: Floats) -> str:
    niches: Niches = history[-1].snapshot.details
    seeds = niches.joint.x[niches.rows[:: niches.size]]
    niche = int(((seeds - point) ** 2).sum(axis=1).argmin())
    return (
        f"The seed of niche {niche + 1} of {len(seeds)}, counting from the best. Its members breed "
        f"within it with probability {number(niches.inbreeding[niche], 2)}."
    )


def scene(name: str, *, competition: bool, archive: bool, local_search: bool) -> Scene:
    """An ablation shows only the layers and lines of the strategies that it keeps."""
    layers = (
        (NICHES if competition else PLAIN_NICHES, True), (MATINGS, competition),
        (common.MOVES, True), (common.LOSERS, True),
        (POLISHED, local_search), (LOCAL_STEPS, local_search),
        (SEEDS, True), (ARCHIVE, archive), (MEMBERS, True),
    )  # fmt: skip
    return Scene(
        (name,),
        tuple(layer for layer, kept in layers if kept),
        caption,
        marks,
        updates.code(competition=competition, archive=archive, local_search=local_search),
        update=updates.update,
        stories={SEEDS.key: seed_story} | ({ARCHIVE.key: archive_story} if archive else {}),
    )


SCENES = (
    scene("nsama", competition=True, archive=True, local_search=True),
    scene("nsama-1", competition=True, archive=True, local_search=False),
    scene("nsama-2", competition=True, archive=False, local_search=False),
    scene("nsama-3", competition=False, archive=False, local_search=False),
)
