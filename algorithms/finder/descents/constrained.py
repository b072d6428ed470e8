"""A descent that keeps to the constraints: scipy's SLSQP."""

import math
import warnings
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from algorithms.finder.descents.quasi_newton import End
from algorithms.finder.ground.constraints import Constraints
from algorithms.finder.ground.meter import Meter, Search, cost_at
from algorithms.support.arrays import Floats


class _Void(Exception):
    """Leaves scipy's loop at a point with no value."""


def constrained(meter: Meter, x: Floats, cost: float, scale: Floats, first: float) -> Search[End]:
    """From a feasible point to a feasible one that is no worse."""
    assert meter.constraints is not None
    for _ in range(4):  # each round has the scales of where the last one ended
        to = meter.feasible(_slsqp(meter, meter.constraints, x, scale * first))
        if to is None or not (lower := (yield from cost_at(to))) < cost:
            break
        x, cost, resting = to, lower, meter.space.near(x, to, 1e-7)
        if resting:
            break
        scale, first = np.clip(meter.space.size(x), 1e-3 * scale, scale), 1e-2
    return End(x, cost)


def _slsqp(meter: Meter, constraints: Constraints, start: Floats, scale: Floats) -> Floats:
    from scipy.optimize import minimize  # slow to import

    space, axes = meter.space, meter.space.real
    latest = start

    def place(z: Any) -> Floats:
        x = start.copy()
        x[axes] += np.asarray(z) * scale[axes]
        if not np.isfinite(x).all():
            raise _Void
        return space.clip(x)

    @lru_cache(maxsize=2)
    def cost(*z: float) -> float:
        nonlocal latest
        found = float(meter.call(place(z)[None], feasible=False)[0, 0])
        if found == math.inf:
            raise _Void
        latest = place(z)
        return found

    @lru_cache(maxsize=1)
    def slope(*z: float) -> Floats:
        x, here = place(z), cost(*z)
        if (given := meter.slopes(x)) is not None and not meter.roots:
            return (given.ravel() * scale)[axes]
        nudge = np.maximum(space.step(x, math.sqrt(space.epsilon)), 1e-8 * scale)
        points = space.clip(x + np.diag(np.where(x + nudge > space.walls[1], -nudge, nudge))[axes])
        rise = meter.call(points, feasible=False)[:, 0] - here
        if not np.isfinite(rise).all():
            raise _Void
        slopes: Floats = rise / (points - x).sum(axis=1) * scale[axes]
        return slopes

    @lru_cache(maxsize=1)
    def margins(*z: float) -> Floats:
        return constraints.margins(place(z))

    @lru_cache(maxsize=1)
    def normals(*z: float) -> Floats:
        return (constraints.slopes(place(z), margins(*z)) * scale)[:, axes]

    origin = np.zeros(len(axes))
    with suppress(_Void), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="scipy.optimize")
        base, unit = cost(*origin), float(np.abs(slope(*origin)).max()) or 1.0
        steep = np.abs(normals(*origin)).max(axis=1)
        moving, steep = (steep > 0) | (len(axes) == space.dimension), np.where(steep > 0, steep, 1)
        groups: Any = [
            {
                "type": kind,
                "fun": lambda z, rows=rows: (margins(*z) / steep)[rows],
                "jac": lambda z, rows=rows: (normals(*z) / steep[:, None])[rows],
            }
            for kind, rows in (
                ("eq", constraints.equal & moving),
                ("ineq", ~constraints.equal & moving),
            )
            if rows.any()
        ]
        settings: Any = {
            "fun": lambda z: (cost(*z) - base) / unit,
            "method": "SLSQP",
            "jac": lambda z: slope(*z) / unit,
            "bounds": ((space.walls - start) / scale).T[axes].tolist(),
            "constraints": groups,
            "options": {"ftol": 1e-12, "maxiter": 60 + 10 * len(axes)},
        }
        return place(minimize(x0=origin, **settings).x)
    return latest
