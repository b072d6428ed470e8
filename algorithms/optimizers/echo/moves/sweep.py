"""Sweeps: where variables do not interact, each can be set right on its own."""

import numpy as np

from algorithms.core.population import Population
from algorithms.optimizers.echo.cma import usual_size
from algorithms.optimizers.echo.descent import Descent
from algorithms.optimizers.echo.events import Swept
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.optimizers.echo.moves.leads import Leads
from algorithms.support.arrays import Bools, Floats, Ints

LINE_POINTS = 40
DIPS = 2  # on each line, the lowest that are looked into
HALVINGS = 6


def sweep(hunt: Hunt, leads: Leads, effort: float) -> Steps[int]:
    """Find the other dips on each axis through a lead, and move along all axes that lead lower."""
    rng, n, row = hunt.rng, hunt.dimension, leads.pick()
    pit, cost = hunt.archive.tree.x[row].copy(), hunt.archive.tree.cost[row]
    width = hunt.log_uniform(0.03, 1) if rng.random() < 0.6 else 1.0
    count = round(LINE_POINTS * effort)
    spacing, low = width / count, np.clip(pit - width / 2, 0, 1 - width)[:, None]
    places = low + spacing * (np.arange(count) + rng.random((n, 1)))
    x = np.tile(pit, (n, count, 1))
    x[np.arange(n), :, np.arange(n)] = places
    lines = hunt.evaluate(x.reshape(-1, n))
    costs = lines.cost.reshape(n, count)
    axes, columns = _dips(costs, np.abs(places - pit[:, None]) > spacing)
    dips, least = _close_in(hunt, x[axes, columns], costs[axes, columns], spacing * np.eye(n)[axes])
    yield hunt.show("sweep", lines, Swept(hunt.place(pit), Population(hunt.to_box(dips), least)))
    if not len(dips):
        return 0

    path = [pit]  # the best change, then the best two together, and so on
    for k in least.argsort(kind="stable")[: max(int((least < cost).sum()), 1)]:
        if path[-1][axes[k]] == pit[axes[k]]:
            path.append(np.where(np.arange(n) == axes[k], dips[k], path[-1]))
    start = path[1 + int(hunt.evaluate(np.array(path[1:])).cost.argmin())]
    search = Descent(hunt, start, width / LINE_POINTS / 4, round(usual_size(n) * effort))
    return int((yield from search.run()).won)


def _dips(costs: Floats, elsewhere: Bools) -> tuple[Ints, Ints]:
    """The rows and columns of the lowest points of each line that are below both neighbours."""
    dip = elsewhere.copy()
    dip[:, 1:] &= costs[:, 1:] <= costs[:, :-1]
    dip[:, :-1] &= costs[:, :-1] <= costs[:, 1:]
    costs = np.where(dip, costs, np.inf)
    lowest = costs.argsort(kind="stable")[:, :DIPS]
    rows, ranks = np.nonzero(np.take_along_axis(costs, lowest, 1) < np.inf)
    return rows, lowest[rows, ranks]


def _close_in(hunt: Hunt, x: Floats, cost: Floats, steps: Floats) -> tuple[Floats, Floats]:
    """Move each point to the lowest of itself and a step to either side, as the steps halve."""
    for _ in range(HALVINGS if len(x) else 0):
        steps = steps / 2
        trials = np.clip(np.array([x, x - steps, x + steps]), 0, 1)
        seen = hunt.evaluate(trials[1:].reshape(-1, hunt.dimension))
        costs = np.append(cost, seen.cost).reshape(3, -1)
        x, cost = trials[costs.argmin(axis=0), np.arange(len(x))], costs.min(axis=0)
    return x, cost
