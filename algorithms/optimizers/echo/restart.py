"""Restarts: survey some points, and search from the low ones that no known optimum explains."""

import math

import numpy as np

from algorithms.core.events import Probes
from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Surveyed
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.support.arrays import Floats

SELECTED = 0.35  # the share of a survey that may become starts


def restart(hunt: Hunt, effort: int) -> Steps[float]:
    """Survey the whole box. `effort` multiplies the size of the survey and of the searches."""
    size = hunt.params.sample_size * hunt.dimension * effort
    x = hunt.rng.random((min(size, hunt.objective.remaining), hunt.dimension))
    return (yield from survey(hunt, x, effort, uniform=True))


def between(hunt: Hunt, effort: int) -> Steps[float]:
    """Survey the space that some neighbouring global optima span, since optima tend to crowd."""
    rng, rows = hunt.rng, hunt.archive.global_rows.rows
    if len(rows) > 256:
        rows = rows[rng.integers(len(rows), size=256)]
    optima = hunt.archive.tree.x[rows]
    distances = ((optima - optima[rng.integers(len(rows))]) ** 2).sum(axis=1)
    count = round(2 * (min(len(rows), 4 * hunt.dimension) / 2) ** rng.random())
    group = optima[distances.argsort(kind="stable")[:count]]
    centre = group.mean(axis=0)
    size = min(hunt.params.sample_size * hunt.dimension * effort, hunt.objective.remaining)
    x = rng.standard_normal((size, count)) @ (group - centre) / math.sqrt(count)
    x += 0.5 * x.std() * rng.standard_normal(x.shape)
    x = centre + rng.uniform(0.2, 1.5, (size, 1)) * x
    return (yield from survey(hunt, np.clip(x, 0, 1), effort))


def survey(hunt: Hunt, x: Floats, effort: int, uniform: bool = False) -> Steps[float]:
    """Search from the promising points, for as long as that pays. Returns the optima won."""
    archive, objective = hunt.archive, hunt.objective
    began = objective.evaluations
    sample = hunt.evaluate(x)
    rows = sample.cost.argsort(kind="stable")[: math.ceil(SELECTED * len(x))]
    rows = rows[sample.cost[rows] < np.inf]
    if len(rows) and archive.level <= archive.best and not len(archive):
        archive.level = float(sample.cost[rows[-1]])
    distances, hidden, test = _sieve(hunt, x[rows], sample.cost[rows], 1)
    if len(archive):  # low for its distance from the known optima
        order = np.argsort(
            (sample.cost[rows] - archive.best) / (distances**2 + 1e-30), kind="stable"
        )
        rows, hidden = rows[order], hidden[order]
    yield hunt.show("survey", sample, *test, Surveyed(rows[hidden]))

    allowance, wins = 2 * (objective.evaluations - began), 0.0
    until = objective.evaluations + allowance
    for turn, row in enumerate(rows[hidden] if hidden.any() else rows[:1]):
        distances, still_hidden, test = _sieve(hunt, x[[row]], sample.cost[[row]], 3)
        if turn and not still_hidden[0]:
            continue
        radius = max(distances[0], 1e-9) * 0.6 * 0.1 ** hunt.rng.random()
        size = usual_size(hunt.dimension) * effort
        end = yield from Descent(hunt, x[row], radius, size).run(*test)
        if uniform and end.row >= 0:
            archive.arrivals.extend([end.row])
        if end.won:
            wins, until = wins + 1, objective.evaluations + allowance
        if objective.evaluations > until or end.won:
            break
    return wins


def _sieve(
    hunt: Hunt, x: Floats, cost: Floats, probes: int
) -> tuple[Floats, np.ndarray, tuple[Probes, ...]]:
    """How far each point is from the nearest lower optimum, and whether a hill parts the two."""
    rows, distances = hunt.archive.tree.nearest(x, cost)
    hidden, tested = np.ones(len(x), bool), np.flatnonzero(rows >= 0)
    distances = np.minimum(distances, 0.4 * math.sqrt(hunt.dimension))
    if not len(tested):
        return distances, hidden, ()
    test = hunt.hill_valley(x[tested], hunt.archive.tree.x[rows[tested]], cost[tested], probes)
    hidden[tested] = ~test.same_basin
    return distances, hidden, (test,)
