"""What a frame of Echo shows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.core.population import Population
from algorithms.optimizers.echo.events import (
    Began,
    Predicted,
    Sampled,
    Stepped,
    Strides,
    Surveyed,
    Swept,
    Walked,
)
from algorithms.support.arrays import Bools, Floats
from explorer.scene import common
from explorer.scene.marks import Layer, Lines, Mark, Points
from explorer.scene.papers.echo import shapes
from explorer.scene.scene import Moment

# fmt: off
GAUSSIAN = Layer(
    "gaussian", "CMA-ES", "Two standard deviations around the mean of the search that is running.",
    "region", "species", 1.4, fill=0.15)
STEPS = Layer(
    "steps", "Steps", "A step of BFGS, a hop from an optimum, or a move along a lattice.",
    "arrow", "ink", 1.8)
ECHOES = Layer(
    "echoes", "Echoes",
    "From a known optimum to a new one that was predicted from it. Of many, only a few are drawn.",
    "arrow", "violet", 1.5)
HITS = Layer(
    "hits", "Hits", "A prediction that is as good as the best optima, and new.",
    "circle", "violet", 11, fill=0)
MISSES = Layer(
    "misses", "Misses", "A prediction that is no new optimum. It cost one evaluation.",
    "cross", "bad", 4.5)
STRIDES = Layer(
    "strides", "Strides and lattice",
    "Steps that lead from one local optimum to the next, and the points that they reach.",
    "arrow", "accent", 2.4)
STARTS = Layer(
    "starts", "Starts", "A promising point, from which a local search may set out.",
    "square", "ink", 6, fill=0)
LOCAL = Layer(
    "local", "Local optima", "Where a search ended that is not as good as the best.",
    "triangle", "muted", 4, fill=0.5)
OPTIMA = replace(
    common.ARCHIVE, label="Best optima", help="Echo's answer: the best optima so far, each once.")
TRIED = replace(
    common.POPULATION, label="Points tried", size=3.2,
    help="The points just evaluated. Those of a local search have its colour.")
# fmt: on
_NODES = Layer(STRIDES.key, "", "", "plus", "accent", 2)
LAYERS = (
    GAUSSIAN, replace(common.PROBES, on=False), LOCAL, STRIDES, ECHOES, STEPS, HITS, MISSES,
    STARTS, TRIED, OPTIMA,
)  # fmt: skip
MOST_ECHOES = 24


def marks(moment: Moment) -> Iterator[Mark]:
    snapshot, members = moment.snapshot, moment.snapshot.population
    met: Population = snapshot.details.met
    assert snapshot.archive is not None
    local = met[met.cost > snapshot.archive.cost.max(initial=-np.inf)]
    yield Points(LOCAL, local.x, cost=local.cost)
    for event in snapshot.events:
        match event:
            case Surveyed(starts=rows):
                yield Points(STARTS, members.x[rows])
            case Began(start=start, origin=origin):
                yield Points(STARTS, start[None])
                if origin is not None:
                    yield Lines(STEPS, origin[None], start[None])
            case Sampled():
                label = None if snapshot.species is None else snapshot.species[:1]
                yield shapes.reach(GAUSSIAN, moment.problem, event, label)
            case Stepped(origin=origin):
                yield Lines(STEPS, origin[None], members.x[:1])
            case Predicted(a=a, hit=hit):
                drawn = np.flatnonzero(hit)[:MOST_ECHOES]
                yield Lines(ECHOES, met.x[a[drawn]], members.x[drawn])
                yield Points(HITS, members.x[hit])
                yield Points(MISSES, members.x[~hit])
            case Swept(dips=dips):
                yield Points(STARTS, dips.x)
            case Strides() | Walked():
                yield from _lattice(moment, event)


def _lattice(moment: Moment, event: Strides | Walked) -> Iterator[Mark]:
    tails: Floats = np.tile(event.anchor, (len(event.strides), 1))
    heads = (tails + event.strides).clip(*moment.problem.bounds.T)
    yield Points(_NODES, shapes.nodes(event, moment.problem))
    yield Lines(STRIDES, tails, heads)
    if isinstance(event, Walked):
        yield Lines(STEPS, event.origin[None], event.target[None])


def at_work(moment: Moment) -> Bools | None:
    """In a survey, only the starts stand out. Predictions have marks of their own."""
    working = np.zeros(len(moment.snapshot.population), bool)
    for survey in moment.events(Surveyed):
        working[survey.starts] = True
        return working
    return working if moment.events(Predicted) else None
