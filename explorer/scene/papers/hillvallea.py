"""HillVallEA: the sample, its clusters, and one Gaussian search at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Probes
from algorithms.optimizers.rivals.hillvallea.events import Clustered, CoreSearch, Ended, Restarted
from algorithms.support.arrays import Floats
from explorer.scene import common
from explorer.scene.marks import Boxes, Layer, Lines, Mark, Points
from explorer.scene.papers.updates import hillvallea as updates
from explorer.scene.scene import Moment, Scene
from explorer.scene.words import count, number, sentence

# fmt: off
LINKS = Layer(
    "links", "Same niche",
    "From each selected point to the better one whose cluster it joined: no valley lies between.",
    "line", "species", 1.3)
GAUSSIAN = Layer(
    "gaussian", "Gaussian",
    "Two standard deviations around the mean, in each variable, of the search that is running.",
    "region", "species", 1.4, fill=0.15)
WAITING = Layer(
    "waiting", "Clusters to search", "The best point of each cluster whose turn is still to come.",
    "square", "ink", 5.5, fill=0)
BEST = Layer(
    "best", "Best of the search", "The best point of the search that is running.",
    "circle", "ink", 8, fill=0)
ELITES = replace(
    common.ARCHIVE, label="Elites", help="The best points found so far, one in each niche.")
MEMBERS = replace(
    common.POPULATION, size=3.5,
    help="A restart's sample, then its best share by cluster, then the members of one search.")
# fmt: on
MOST_LINKS = 3000  # more would hide the picture, so only the best points' are drawn


def marks(moment: Moment) -> Iterator[Mark]:
    x, species = moment.snapshot.population.x, moment.snapshot.species
    for clustered in moment.events(Clustered):
        assert species is not None
        leaders = clustered.leaders[:MOST_LINKS]
        joined = np.flatnonzero(leaders != np.arange(len(leaders)))
        yield Lines(LINKS, x[joined], x[leaders[joined]], species[joined])
        yield Points(WAITING, x[clustered.queue])
    search: CoreSearch | None = moment.snapshot.details
    if search is not None:
        corners = search.mean + np.outer((-2, 2), search.deviation)
        low, high = corners.clip(*moment.problem.bounds.T)[:, None]
        yield Boxes(GAUSSIAN, low, high, np.array([search.label]))
        yield Points(WAITING, search.waiting)
        yield Points(BEST, search.best.x, cost=search.best.cost)


def caption(moment: Moment) -> str:
    for restart in moment.events(Restarted):
        return _sampling(restart)
    for clustered in moment.events(Clustered):
        return _clustering(clustered, len(moment.snapshot.population))
    search: CoreSearch | None = moment.snapshot.details
    if search is None:
        assert moment.snapshot.archive is not None
        return f"The budget is spent. The answer is {count(len(moment.snapshot.archive), 'elite')}."
    who = f"The search in cluster {search.label}"
    for ended in moment.events(Ended):
        return f"{who} {updates.ending(ended, count(search.generation, 'generation'))}."
    if search.generation == 1:
        members = count(len(moment.snapshot.population), "point")
        return f"{who} starts: it fits a Gaussian to the cluster and draws {members} from it."
    value = number(moment.problem.sign * search.best.cost[0])
    text = f"{who} has reached {value} after {search.generation} generations."
    if moment.events(Probes):
        return f"{text} A valley parts it from the nearest elite, so it goes on."
    return text


def _sampling(event: Restarted) -> str:
    points = count(event.size, "point")
    if event.number == 1:
        return f"The first sample spreads {points} evenly over the box."
    why = "found no new elite, so the sample grows" if event.grown else "found a new elite"
    return (
        f"Restart {event.number}: the last one {why}. It samples {points},"
        " mostly where the last clusters meet."
    )


def _clustering(event: Clustered, selected: int) -> str:
    text = (
        f"Hill-valley tests, with {count(event.probes, 'probe')}, part the best"
        f" {count(selected, 'point')} into {count(event.clusters, 'cluster')}."
    )
    if len(event.queue) == event.clusters:
        return text
    if not len(event.queue):
        return f"{text} Each is led by an elite, so none needs a search."
    return f"{text} Leaving out those led by an elite, {len(event.queue):,} will be searched."


def elite_story(history: Sequence[Moment], point: Floats) -> str:
    """Which search found an elite, and how many it has turned away since."""
    origin, restart, stopped = "", 0, 0
    for moment in history:
        restart += moment.snapshot.phase == "sample"
        search: CoreSearch | None = moment.snapshot.details
        if search is None or not moment.events(Ended):
            continue
        if not origin and np.array_equal(search.best.x[0], point):
            origin = (
                f"The search in cluster {search.label} reached this point in restart {restart},"
                f" after {count(search.generation, 'generation')}."
            )
        elif origin:
            tests = moment.events(Probes)
            stopped += any(t.same_basin[0] and np.array_equal(t.b[0], point) for t in tests)
    if not origin:
        return "This was the best point evaluated when the budget ended."
    return (
        f"{origin} {sentence(count(stopped, 'later search', 'later searches'))} ended in its niche."
    )


SCENES = (
    Scene(
        ("hillvallea",),
        (GAUSSIAN, LINKS, common.PROBES, WAITING, MEMBERS, BEST, ELITES),
        caption,
        marks,
        updates.CODE,
        update=updates.update,
        milestones={Restarted: "Restart"},
        stories={ELITES.key: elite_story},
    ),
)
