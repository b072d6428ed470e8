"""The function as heights from 0 (worst) to 1 (best), sampled over a window of the plane."""

import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.core.problem import Problem
from algorithms.problems import Benchmark
from algorithms.support.arrays import Floats
from explorer.scene.palette import BANDS
from explorer.scene.projection import Plane
from explorer.scene.smoothing import calmed

Window = tuple[float, float, float, float]  # left, right, bottom and top, on the unit square
WHOLE: Window = (0.0, 1.0, 0.0, 1.0)

RANK_SHARE = 0.55  # of a height that comes from its rank; the rest comes from its value


class Ground(NamedTuple):
    heights: Floats  # a square grid, bottom row first; NaN where the function has no value
    levels: list[float]  # its values at the edges of the bands, from the worst; none if it has none


def plane_of(
    problem: Problem, axes: Sequence[int] = (0, 1), through: Floats | None = None
) -> Plane:
    """The picture of a problem. A slice passes through the first known optimum, or the centre."""
    low, high = problem.bounds.T
    width = np.where(high > low, high - low, 1.0)
    origin = np.where(high > low, low, low - 0.5)
    if through is None:
        known = problem.optima is not None and len(problem.optima)
        through = problem.optima[0] if problem.optima is not None and known else (low + high) / 2
    if problem.dimension > 1:
        return Plane(problem, tuple(axes), origin[list(axes)], width[list(axes)], through)
    values = survey(problem, np.linspace(low, high, affordable(problem, 2001, 0.1)))
    values = values[np.isfinite(values)]
    least, most = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    pad = 0.08 * (most - least) or 1.0
    corner, size = [origin[0], least - pad], [width[0], most - least + 2 * pad]
    return Plane(problem, (0,), np.array(corner), np.array(size), through)


def curve(plane: Plane, window: Window = WHOLE, samples: int = 1600) -> Floats:
    """A 1D problem's y on the unit square, from left to right. NaN where it has no value."""
    across = np.linspace(window[0], window[1], affordable(plane.problem, samples, 0.2))
    values = survey(plane.problem, plane.lift(np.column_stack((across, across))))
    heights: Floats = (values - plane.origin[1]) / plane.span[1]
    return heights


def heights(plane: Plane, window: Window = WHOLE, samples: int = 400) -> Floats:
    return ground(plane, window, samples).heights


def ground(plane: Plane, window: Window = WHOLE, samples: int = 400) -> Ground:
    """The heights over a window, and the values that they stand for.

    Values alone would show Shubert as a few spikes on a plain, and ranks alone would make every
    local peak look global. A blend of the two shows both the narrow peaks and the land between.
    """
    side = max(int(affordable(plane.problem, samples**2, 0.25) ** 0.5), 12)
    across, up = np.meshgrid(np.linspace(*window[:2], side), np.linspace(*window[2:], side))
    points = plane.lift(np.column_stack((across.ravel(), up.ravel())))
    merit = -plane.problem.sign * survey(plane.problem, points).clip(-1e300, 1e300)
    known = merit[np.isfinite(merit)]
    if not len(known) or known.min() == known.max():
        level = (-plane.problem.sign * known[:1]).tolist()
        return Ground(
            np.where(np.isnan(merit), np.nan, 0.5).reshape(side, side), level * (BANDS + 1)
        )
    shares = np.linspace(0, 1, 65)
    levels = np.quantile(known[:: len(known) // 20_000 + 1], shares)
    levels[0], levels[-1] = known.min(), known.max()
    floor = levels[1] if levels[1] < levels[-1] else levels[0]  # a pole must not flatten the rest
    linear = ((levels - floor) / (levels[-1] - floor)).clip(0, 1)
    blend = RANK_SHARE * shares + (1 - RANK_SHARE) * linear
    edges = -plane.problem.sign * np.interp(np.linspace(0, 1, BANDS + 1), blend, levels)
    return Ground(calmed(np.interp(merit, levels, blend).reshape(side, side)), edges.tolist())


def survey(problem: Problem, points: Floats) -> Floats:
    """Values for drawing. Where a user's function fails, the picture is masked."""
    with np.errstate(all="ignore"):
        try:
            values = problem(points)
        except Exception:
            if len(points) == 1 or problem.vectorized:
                return np.full(len(points), np.nan)
            values = np.concatenate([survey(problem, point[None]) for point in points])
    return np.where(np.isfinite(values), values, np.nan)


def affordable(problem: Problem, wanted: int, seconds: float) -> int:
    """How many of the wanted samples a user's function can give in about that long."""
    if isinstance(problem, Benchmark):
        return wanted
    low, high = problem.bounds.T
    trial = np.linspace(low, high, 512 if problem.vectorized else 8)
    survey(problem, trial[:1])  # a first call may compile or load something
    start = time.perf_counter()
    survey(problem, trial)
    each = max(time.perf_counter() - start, 1e-9) / len(trial)
    return int(min(wanted, max(4 * seconds / each, 100)))
