"""How close two values must be to count as equal, whatever their units."""

import numpy as np
from numpy.random import Generator

from algorithms.core.population import Population
from algorithms.finder.hills import highest_ridge
from algorithms.finder.meter import Meter
from algorithms.support.arrays import Floats

SAMPLE = 200
QUANTILE = 0.05  # low, so that poles and steep walls have no say
RELATIVE = 1e-6
ROUNDING = 1e-14
NUDGE = 1e-4  # as a share of the box
OF_RIDGE = 1e-5
SINGLE_ROUNDING = 4e-6  # about 30 roundings of a float32
COARSEST = 1e-3  # of the value scale: the most that is put down to such rounding
NOISE_SAMPLE = 20


def survey(meter: Meter, rng: Generator) -> Floats:
    """The finite costs of some random points."""
    cost = meter.cost(rng.random((SAMPLE, meter.dimension)))
    return cost[np.isfinite(cost)]


def value_scale(sample: Floats, best: float) -> float:
    """From the best cost up to the 5th percentile of the sample's worse ones; 0 if none is."""
    worse = sample[sample > best]
    return float(np.quantile(worse, QUANTILE, method="lower")) - best if len(worse) else 0.0


def rounding(cost: float) -> float:
    return ROUNDING * abs(float(cost))


def is_single(sample: Floats) -> bool:
    """Whether the costs use all 24 bits of a float32, and no more."""
    digits = np.frexp(sample)[0] * 2**24
    return bool((digits % 2).any() and not (digits % 1).any())


def choose_tolerance(meter: Meter, optima: Population, sample: Floats, rng: Generator) -> float:
    """A millionth of the value scale, or less if the ground near the optima is gentle.

    Penalties, steep walls and generous bounds all inflate the scale. They do not change what a
    nudge does to an optimum's value, or the ridges between optima.
    """
    best = float(optima.cost[0])
    tolerance = RELATIVE * value_scale(sample, best)
    close = optima[optima.cost <= best + tolerance]
    close = close[np.unique(np.linspace(0, len(close) - 1, 8).astype(np.int64))]
    steps = rng.normal(size=(3, meter.dimension))
    steps *= NUDGE / np.linalg.norm(steps, axis=1, keepdims=True)
    nudged = np.clip(close.x[:, None] + np.vstack((steps, -steps)), 0, 1)
    cost = meter.cost(nudged.reshape(-1, meter.dimension)).reshape(len(close), -1)
    change = np.abs(cost - close.cost[:, None])
    least = np.where(change > 0, change, np.inf).min(axis=1)
    tolerance = min(tolerance, float(least.max()))
    if (ridge := highest_ridge(meter, close)) > tolerance:
        tolerance = min(tolerance, OF_RIDGE * ridge)
    if meter.single:
        error = min(SINGLE_ROUNDING * abs(best), COARSEST * value_scale(sample, best))
        tolerance = max(tolerance, error)
    return max(tolerance, rounding(best))


def measure_noise(meter: Meter) -> float:
    """The standard deviation of repeated calls at the best point; one call shows if it is 0."""
    best = meter.best
    if meter.cost(best.x)[0] == best.cost[0]:
        return 0.0
    cost = meter.cost(best.x.repeat(NOISE_SAMPLE, axis=0))
    cost = cost[np.isfinite(cost)]
    return (
        float(np.hypot.reduce(cost - cost.mean()) / np.sqrt(len(cost) - 1))
        if len(cost) > 1
        else 0.0
    )
