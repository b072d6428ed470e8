"""A landscape made by placing hills."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from algorithms.core.parameters import real_number
from algorithms.core.problem import Problem
from algorithms.support.arrays import Floats, read_only

MAX_PEAKS = 30
MIN_WIDTH, MAX_WIDTH = 0.01, 0.5


def peaks_problem(peaks: Sequence[tuple[float, float, float, float]]) -> Problem:
    """The upper envelope of round Gaussian hills on the unit square, to be maximised.

    Each peak is (x, y, height, width), with the width as a standard deviation. An envelope,
    unlike a sum, leaves every summit exactly where it was put.
    """
    if not isinstance(peaks, list | tuple | np.ndarray):
        raise TypeError(f"peaks must be a list of (x, y, height, width), not {peaks!r:.60}.")
    if not 1 <= len(peaks) <= MAX_PEAKS:
        raise ValueError(f"A landscape needs from 1 to {MAX_PEAKS} peaks, not {len(peaks):,}.")
    hills = np.array([_read_peak(peak, number) for number, peak in enumerate(peaks, 1)])
    centres, heights = hills[:, :2], hills[:, 2]
    fun = partial(_envelope, hills)
    problem = Problem(
        fun, [(0, 1), (0, 1)], maximize=True, vectorized=True, name="Your peaks",
        optima=_once(centres[heights == heights.max()]), optimum_value=float(heights.max()),
    )  # fmt: skip
    unburied = fun(centres) <= heights
    problem.local_optima = read_only(_once(centres[unburied & (heights < heights.max())]))
    return problem


def _read_peak(peak: object, number: int) -> tuple[float, float, float, float]:
    if not isinstance(peak, list | tuple | np.ndarray) or len(peak) != 4:
        raise ValueError(f"Peak {number} must be (x, y, height, width), not {peak!r:.60}.")
    x = real_number(peak[0], f"The x of peak {number}", 0, 1)
    y = real_number(peak[1], f"The y of peak {number}", 0, 1)
    height = real_number(peak[2], f"The height of peak {number}", high=1)
    if height <= 0:
        raise ValueError(f"The height of peak {number} must be above 0, not {height:g}.")
    return x, y, height, real_number(peak[3], f"The width of peak {number}", MIN_WIDTH, MAX_WIDTH)


def _envelope(hills: Floats, points: Floats) -> Floats:
    x, y, height, width = hills.T
    squared = (points[:, :1] - x) ** 2 + (points[:, 1:] - y) ** 2
    values: Floats = (height * np.exp(squared / (-2 * width**2))).max(axis=1)
    return values


def _once(points: Floats) -> Floats:
    return points[np.sort(np.unique(points, axis=0, return_index=True)[1])]
