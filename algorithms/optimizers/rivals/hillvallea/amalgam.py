"""The core search: univariate AMaLGaM (Bosman, Grahl and Thierens 2013).

It fits a Gaussian to the best of its members and draws the next ones from it. Left at that, it
would shrink before it arrived, so it also widens the Gaussian when improvements lie far out, and
throws some members ahead in the direction in which the mean has moved.
"""

import math

import numpy as np
from numpy.random import Generator

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

SELECTION = 0.35  # τ
DECAY = 0.9  # η: the multiplier is multiplied or divided by this
LEAP = 2.0  # δ: the anticipated mean shift, in last moves of the mean
PATIENCE = 25  # plus D: generations without improvement before the multiplier may fall below 1
SMALLEST = 6  # members, so that two are selected and have a spread
RESOLUTION = 1e-12  # a smaller spread, in place or in cost, is convergence
LEAST_MULTIPLIER = 1e-10

MEAN, DEVIATION, SHIFT, BEST = range(4)  # the rows of a model


class Amalgam:
    """A search that starts from a cluster, sorted best first.

    Where the cluster has no spread, as when it is a single point, `deviation` stands in.
    """

    def __init__(self, cluster: Population, size: int, deviation: Floats) -> None:
        spread = cluster.x.std(axis=0)
        spread = np.where(spread > 0, spread, deviation)
        self.model = np.array([cluster.x.mean(axis=0), spread, 0 * spread, cluster.x[0]])
        self.best_cost = float(cluster.cost[0])
        self.size = max(size, SMALLEST)
        self.multiplier = 1.0  # c, which scales the variances
        self.stalled = 0  # the no-improvement stretch
        self.levels: list[float] = []  # the selection's mean cost in each generation
        self.converged = False
        self.noise: Floats  # that the last members were drawn with

    @property
    def best(self) -> Population:
        return Population(self.model[BEST:], np.array([self.best_cost]))

    def step(self, objective: Objective, rng: Generator) -> Population:
        """One generation. Returns the new members; the best so far stays on beside them."""
        count = min(self.size - 1, objective.remaining)
        noise = self.noise = rng.standard_normal((count, objective.dimension))
        offspring = objective.evaluate(
            draw(self.model, self.multiplier, noise, objective.low, objective.high)
        )
        x, cost = offspring.x, offspring.cost
        self.multiplier, self.stalled = scale_variance(
            self.model, self.best_cost, x, cost, self.multiplier, self.stalled
        )
        self.model, self.best_cost, level, settled = estimate(self.model, self.best_cost, x, cost)
        self.levels.append(level)
        self.converged = settled or self.multiplier < LEAST_MULTIPLIER
        return offspring


@kernel
def draw(model: Floats, multiplier: float, noise: Floats, low: Floats, high: Floats) -> Floats:
    """Points from the Gaussian. The first τ/2 of them get the anticipated mean shift."""
    points = np.empty_like(noise)
    scale, ahead = math.sqrt(multiplier), int(SELECTION / 2 * (len(noise) + 1))
    for i in range(len(noise)):
        leap = LEAP * multiplier if i < ahead else 0.0
        for d in range(noise.shape[1]):
            x = model[MEAN, d] + scale * model[DEVIATION, d] * noise[i, d] + leap * model[SHIFT, d]
            points[i, d] = min(max(x, low[d]), high[d])
    return points


@kernel
def scale_variance(
    model: Floats, best: float, x: Floats, cost: Floats, multiplier: float, stalled: int
) -> tuple[float, int]:
    """Adaptive variance scaling: the next multiplier and no-improvement stretch."""
    improved = 0
    offsets = np.zeros(x.shape[1])
    for i in range(len(x)):
        if cost[i] < best:
            improved += 1
            for d in range(x.shape[1]):
                offsets[d] += x[i, d] - model[MEAN, d]
    if improved:
        far = False  # the standard-deviation ratio of the average improvement exceeds 1
        for d in range(x.shape[1]):
            far |= abs(offsets[d]) / improved > math.sqrt(multiplier) * model[DEVIATION, d]
        return max(multiplier, 1.0) / (DECAY if far else 1.0), 0
    if multiplier <= 1:
        stalled += 1
    if stalled >= PATIENCE + x.shape[1]:
        return multiplier * DECAY, stalled
    return max(multiplier * DECAY, 1.0), stalled


@kernel
def estimate(
    model: Floats, best: float, x: Floats, cost: Floats
) -> tuple[Floats, float, float, bool]:
    """Fit the next model, by maximum likelihood, to the best τ of the offspring and the best point.

    Returns it with the best cost, the selection's mean cost, and whether its spread is gone.
    """
    count = max(int(SELECTION * (len(x) + 1)), 1)
    rows, costs = np.full(count, -1), np.full(count, best)  # row −1 is the best point so far
    kept = 1
    for i in range(len(x)):  # an insertion sort that keeps only its head
        if kept == count and cost[i] >= costs[-1]:
            continue
        kept = min(kept + 1, count)
        place = kept - 1
        while place > 0 and cost[i] < costs[place - 1]:
            rows[place], costs[place] = rows[place - 1], costs[place - 1]
            place -= 1
        rows[place], costs[place] = i, cost[i]

    fitted = np.zeros(model.shape)
    lag = widest = 0.0
    for k in range(count):
        lag += (costs[k] - costs[0]) / count
    for d in range(x.shape[1]):
        fitted[BEST, d] = model[BEST, d] if rows[0] < 0 else x[rows[0], d]
        total = squares = 0.0
        for row in rows:
            offset = (model[BEST, d] if row < 0 else x[row, d]) - fitted[BEST, d]
            total, squares = total + offset, squares + offset**2
        fitted[MEAN, d] = fitted[BEST, d] + total / count
        fitted[DEVIATION, d] = math.sqrt(max(squares / count - (total / count) ** 2, 0.0))
        fitted[SHIFT, d] = fitted[MEAN, d] - model[MEAN, d]
        widest = max(widest, fitted[DEVIATION, d])
    return fitted, costs[0], costs[0] + lag, min(widest, lag) < RESOLUTION
