"""Smoothing a grid where it is rougher than its samples can show, and nowhere else."""

import numpy as np

from algorithms.support.arrays import Floats

# The share of samples at which the slope changes sign. A wave of n samples has 2/n, and noise 2/3.
RESOLVED, ROUGH = 0.2, 0.34
REACH = 1 / 150  # of the grid's side: the radius of one pass of the blur
STANDS_OUT = 4  # times the usual roughness nearby: what rises further is a peak


def calmed(grid: Floats) -> Floats:
    """Contours through ground that turns at every other sample are speckle. Its mean has a shape.

    A cliff and waves of ten samples or more stay as they are, and so does NaN. A needle stays even
    among rough ground, as it may be the optimum.
    """
    radius = round(REACH * len(grid))
    if not radius:
        return grid
    known = np.isfinite(grid)
    wide = max(2 * radius, 5)  # or the two turns of a cliff would pass for roughness
    turns = np.maximum(_blurred(_turns(grid), wide), _blurred(_turns(grid.T).T, wide))
    share = ((turns - RESOLVED) / (ROUGH - RESOLVED)).clip(0, 1)
    if not share.any():
        return grid
    weight = np.maximum(_blurred(known.astype(float), radius), 1e-9)
    mean = _blurred(np.where(known, grid, 0), radius) / weight
    rough = np.where(known, grid - mean, 0)
    usual = _blurred(np.abs(rough), radius) / weight
    calm: Floats = grid - share * np.minimum(rough, STANDS_OUT * usual)
    return calm


def _turns(grid: Floats) -> Floats:
    """1 where a sample is above both its neighbours in its column, or below both."""
    steps = np.diff(grid, axis=0)
    return np.pad(steps[:-1] * steps[1:] < 0, ((1, 1), (0, 0)), "edge").astype(float)


def _blurred(grid: Floats, radius: int) -> Floats:
    """Three running means along each axis, which is nearly a Gaussian blur."""
    width = 2 * radius + 1
    for _ in range(6):
        sums = np.pad(grid, ((radius + 1, radius), (0, 0)), "symmetric").cumsum(axis=0)
        grid = (sums[width:] - sums[:-width]).T / width
    return grid
