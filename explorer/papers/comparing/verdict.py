"""The one rule by which our number is set against a published one."""

import math
from typing import Literal

from explorer.studies.intervals import Estimate

Verdict = Literal["agrees", "better", "worse", "not comparable"]

MARGIN = 0.05
RULE = (
    "A cell agrees if ours is within 5% of the published value, or if that value lies in our 95% "
    "interval once it is stretched by √(1 + n/N), since the paper's N runs vary as our n do. "
    "Otherwise ours is better or worse."
)


def judge(ours: Estimate, published: float, published_runs: int, higher_wins: bool) -> Verdict:
    low, high = _stretched(ours, math.sqrt(1 + ours.runs / published_runs), not higher_wins)
    if (
        low <= published <= high
        or abs(ours.value - published) <= MARGIN * abs(published) < math.inf
    ):
        return "agrees"
    return "better" if (ours.value > published) == higher_wins else "worse"


def _stretched(ours: Estimate, factor: float, by_ratio: bool) -> tuple[float, float]:
    """Costs span decades, and on a linear scale their interval would soon reach zero."""
    value, low, high, _ = ours
    if math.isinf(value):
        return low, high
    if by_ratio and low > 0:
        return value * (low / value) ** factor, value * (high / value) ** factor
    return value - factor * (value - low), value + factor * (high - value)
