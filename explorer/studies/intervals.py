"""Estimates with 95% intervals."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtrit

from algorithms.support.arrays import Floats

RESAMPLES = 1000
Z = float(ndtri(0.975))


class Estimate(NamedTuple):
    value: float
    low: float
    high: float
    runs: int

    def spelt(self) -> str:
        """A share and its interval, to three decimals."""
        return f"{self.value:.3f} ({self.low:.3f}–{self.high:.3f})"

    def scaled(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.low * factor, self.high * factor, self.runs)


def rate(successes: Floats) -> Estimate:
    """Wilson's interval, which keeps some width when every run succeeds or fails."""
    n, mean = len(successes), float(successes.mean())
    centre = (n * mean + Z**2 / 2) / (n + Z**2)
    half = Z * math.sqrt(n * mean * (1 - mean) + Z**2 / 4) / (n + Z**2)
    return Estimate(mean, min(max(centre - half, 0), mean), max(min(centre + half, 1), mean), n)


def share(shares: Floats, parts: int) -> Estimate:
    """Student's interval for a mean of multiples of 1/parts, such as peak ratios.

    Ten equal runs do not show that all are equal. So it is never narrower than if the runs that
    Wilson's interval leaves room for differed by one part.
    """
    if parts == 1 and np.isin(shares, (0, 1)).all():
        return rate(shares)
    n, mean = len(shares), float(shares.mean())
    spread = stdtrit(n - 1, 0.975) * shares.std(ddof=1) / math.sqrt(n) if n > 1 else 1
    half = max(float(spread), Z**2 / (n + Z**2) / parts)
    return Estimate(mean, max(mean - half, 0), min(mean + half, 1), n)


def bootstrap(statistic: Callable[[list[Floats]], Floats], samples: Sequence[Floats]) -> Estimate:
    """The percentile interval of anything else. Seeded, so a table always reads the same.

    `statistic` takes one (resamples, runs) array for each sample, and returns (resamples,).
    """
    rng = np.random.default_rng(0)
    drawn = [rng.choice(sample, (RESAMPLES, len(sample))) for sample in samples]
    with np.errstate(divide="ignore", invalid="ignore"):
        value = float(statistic([sample[None] for sample in samples])[0])
        spread = statistic(drawn)
    spread = np.append(spread[~np.isnan(spread)], value)
    low, high = np.quantile(spread, (0.025, 0.975), method="inverted_cdf")
    return Estimate(value, min(float(low), value), max(float(high), value), min(map(len, samples)))


def mean(values: Floats) -> Estimate:
    return bootstrap(lambda drawn: drawn[0].mean(axis=1), [values])


def estimate(metric: str, values: Floats, optima: int) -> Estimate:
    """A metric's mean over runs, with the interval that suits it."""
    if metric.endswith("success_rate"):
        return rate(values)
    if metric == "peak_ratio":
        return share(values, optima)
    if metric == "peaks_found":
        return share(values / optima, optima).scaled(optima)
    return mean(values)
