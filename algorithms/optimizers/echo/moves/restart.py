"""Restarts: survey some points, and search from the low ones that no known optimum explains."""

import math

import numpy as np

from algorithms.core.events import Probes
from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Surveyed
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.support.arrays import Bools, Floats

SELECTED = 0.35  # the share of a survey that may become starts
DREDGE = 30  # a dredge samples this many times as much, for no more starts
MOST_NUMBERS = 4_000_000  # in one survey, which bounds its memory
MOST_NEIGHBOURS = 256  # among more optima, a group is formed from a random few


def restart(hunt: Hunt, effort: float) -> Steps[int]:
    """Survey the whole box, and search broadly."""
    x = hunt.rng.random((_size(hunt, effort), hunt.dimension))
    return (yield from _survey(hunt, x, effort))


def between(hunt: Hunt, effort: float) -> Steps[int]:
    """Survey the space that some neighbouring global optima span, since optima tend to crowd."""
    rng, optima = hunt.rng, hunt.archive.tree.x[hunt.some_optima(MOST_NEIGHBOURS)]
    distances = ((optima - optima[rng.integers(len(optima))]) ** 2).sum(axis=1)
    count = round(2 * (min(len(optima), 4 * hunt.dimension) / 2) ** rng.random())
    group = optima[distances.argsort(kind="stable")[:count]]
    centre = group.mean(axis=0)
    x = rng.standard_normal((_size(hunt, effort), count)) @ (group - centre) / math.sqrt(count)
    x += 0.5 * x.std() * rng.standard_normal(x.shape)
    x = centre + rng.uniform(0.2, 1.5, (len(x), 1)) * x
    return (yield from _survey(hunt, np.clip(x, 0, 1), effort))


def dredge(hunt: Hunt, effort: float) -> Steps[int]:
    """Sample densely, and descend closely from the very lowest points: for many narrow basins."""
    objective = hunt.objective
    x = hunt.rng.random((_size(hunt, DREDGE * effort), hunt.dimension))
    sample = hunt.evaluate(x)
    rows = sample.cost.argsort(kind="stable")[: math.ceil(SELECTED / DREDGE * len(x))]
    _, hidden, tests = sieve(hunt, x[rows], sample.cost[rows], 1)
    yield hunt.show("survey", sample, *tests, Surveyed(rows[hidden]))
    won, until = 0, objective.evaluations + len(x) // 2
    for row in rows[hidden]:
        if objective.evaluations > until:
            break
        (distance,), (new,), tests = sieve(hunt, x[[row]], sample.cost[[row]], 3)
        if new:
            search = Descent(hunt, x[row], 0.02 * distance, usual_size(hunt.dimension))
            end = yield from search.run(*tests)
            hunt.archive.arrive(end.row)
            won, until = won + end.won, until + end.won * len(x) // 4
    return won


def sieve(
    hunt: Hunt, x: Floats, cost: Floats, probes: int
) -> tuple[Floats, Bools, tuple[Probes, ...]]:
    """How far each point is from the nearest lower optimum, and whether a hill parts the two."""
    rows, distances = hunt.archive.tree.nearest(x, cost)
    distances, hidden = np.clip(distances, 1e-9, hunt.far), cost < np.inf
    tested = np.flatnonzero(hidden & (rows >= 0))
    if not len(tested):
        return distances, hidden, ()
    test = hunt.hill_valley(x[tested], hunt.archive.tree.x[rows[tested]], cost[tested], probes)
    hidden[tested] = ~test.same_basin
    return distances, hidden, (test,)


def _size(hunt: Hunt, effort: float) -> int:
    most = min(hunt.objective.remaining, max(MOST_NUMBERS // hunt.objective.dimension, 1))
    return min(round(hunt.params.sample_size * hunt.dimension * effort), most)


def _survey(hunt: Hunt, x: Floats, effort: float) -> Steps[int]:
    """Search from the promising points, until one wins or they have cost twice the survey."""
    archive, objective = hunt.archive, hunt.objective
    began = objective.evaluations
    sample = hunt.evaluate(x)
    rows = sample.cost.argsort(kind="stable")[: math.ceil(SELECTED * len(x))]
    rows = rows[sample.cost[rows] < np.inf]
    distances, hidden, tests = sieve(hunt, x[rows], sample.cost[rows], 1)
    if len(archive):  # first those that are low for their distance from a known optimum
        order = ((sample.cost[rows] - archive.best) / distances**2).argsort(kind="stable")
        rows, hidden = rows[order], hidden[order]
    elif len(rows):
        archive.level = float(sample.cost[rows[-1]])
    yield hunt.show("survey", sample, *tests, Surveyed(rows[hidden]))

    until = objective.evaluations + 2 * (objective.evaluations - began)
    # In many dimensions the test misses hills, so one point is searched whatever it says.
    for turn, row in enumerate(rows[hidden] if hidden.any() else rows[:1]):
        (distance,), (new,), tests = sieve(hunt, x[[row]], sample.cost[[row]], 3)
        if turn and not new:
            continue
        radius = distance * hunt.log_uniform(0.06, 0.6)
        search = Descent(hunt, x[row], radius, round(usual_size(hunt.dimension) * effort))
        end = yield from search.run(*tests)
        if hunt.move == "restart":
            archive.arrive(end.row)
        if end.won or objective.evaluations > until:
            return int(end.won)
    return 0
