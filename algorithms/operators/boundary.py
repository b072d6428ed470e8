"""Keeping points inside the box."""

import numpy as np

from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel


@kernel
def reflected(value: float, low: float, high: float) -> float:
    """One coordinate, mirrored at the bounds as often as it takes."""
    if low <= value <= high:
        return value
    width = high - low
    if width == 0:
        return low
    offset = abs(value - low) % (2 * width)
    return min(low + min(offset, 2 * width - offset), high)


@kernel
def reflect(points: Floats, low: Floats, high: Floats) -> Floats:
    inside = np.empty_like(points)
    for i in range(len(points)):
        for d in range(points.shape[1]):
            inside[i, d] = reflected(points[i, d], low[d], high[d])
    return inside
