"""Convex hulls of many small groups in one call."""

import numpy as np

from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


def hulls(points: Floats, sizes: Ints) -> tuple[Floats, Ints]:
    """The outlines of consecutive groups of 2D points, each closed and ended by a row of NaN.

    Also returns how many rows each takes. Unlike Qhull, it accepts a group that has shrunk to a
    point or a line.
    """
    group = np.arange(len(sizes)).repeat(sizes)
    return _monotone_chains(points[np.lexsort((points[:, 1], points[:, 0], group))], sizes)


@kernel
def _monotone_chains(points: Floats, sizes: Ints) -> tuple[Floats, Ints]:
    """Andrew's algorithm, on groups that are sorted from left to right."""
    rows = np.empty((2 * len(points) + len(sizes), 2))
    lengths = np.empty_like(sizes)
    first = end = 0
    for group in range(len(sizes)):
        size, start = sizes[group], end
        fixed = start  # the upper chain may not take back the lower one
        for step in range(2 * size - 1):
            x, y = points[first + min(step, 2 * size - 2 - step)]
            if step == size:
                fixed = end - 1
            while end > fixed + 1:
                (ax, ay), (bx, by) = rows[end - 2], rows[end - 1]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                end -= 1
            rows[end, 0], rows[end, 1] = x, y
            end += 1
        rows[end, 0] = rows[end, 1] = np.nan
        end += 1
        first += size
        lengths[group] = end - start
    return rows[:end], lengths
