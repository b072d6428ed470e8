"""What a point at rest really is, told by nudging it: a smooth pit, a kink, a pole or a tail."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from algorithms.finder.ground.meter import Meter, Search, cost_at, costs
from algorithms.finder.ground.space import Space
from algorithms.finder.ledger import Optimum
from algorithms.support.arrays import Bools, Floats, Ints

# Shares of the point's size.
JITTER = 1e-12  # changes nothing but the rounding
NUDGE = 1e-8  # about as close as a minimum can be placed
ROOT_NUDGE = 1e-9
FLAT = 1e-3  # ground that is still level this far out is a plateau

UNDERFLOW = {False: 1e-290, True: 1e-36}  # by whether the function works in float32


class Sounding(NamedTuple):
    error: float  # of the cost
    smooth: bool  # a pit, with no kink and nothing lower beside it
    flat: Bools  # the axes along which it lies on a plateau


def sound(meter: Meter, x: Floats, cost: float, rng: Generator) -> Search[Sounding]:
    space, axes = meter.space, meter.space.real
    rounding = meter.rounding(cost)
    if not len(axes):
        return Sounding(rounding, True, np.zeros(len(x), np.bool_))
    shaken = yield from _shake(space, x, rng)
    grain = max(
        4 * float(np.nan_to_num(np.abs(shaken[..., 0] - cost).min(axis=0), posinf=0).max()),
        rounding,
    )

    # On a constraint the cost may have any slope, and SLSQP places a point less closely.
    reach = space.step(x, NUDGE if meter.constraints is None else 30 * NUDGE)
    first = (yield from _beside(space, x, reach, axes))[..., 0] - cost
    lower = bool((first < -grain).any())
    if meter.constraints is not None:
        error = float(np.max(first, where=np.isfinite(first), initial=grain))
        return Sounding(error, not (first < -error / 10).any(), np.zeros(len(x), np.bool_))

    rises, limit = first.copy(), np.maximum(space.step(x, FLAT), 1e-3 * np.minimum(space.width, 1))
    while True:
        faint = np.fmin.reduce(rises) <= max(30 * rounding, 2 * grain)
        if lower or not (growing := faint & (reach < limit)[axes]).any():
            break
        reach[axes[growing]] *= 30
        rises[:, growing] = (yield from _beside(space, x, reach, axes[growing]))[..., 0] - cost
        lower = bool((rises < -grain).any())
    wider = (yield from _beside(space, x, 8 * reach, axes))[..., 0] - cost

    walled = np.isnan(rises).any(axis=0) | np.isnan(wider).any(axis=0)
    curved = wider.sum(axis=0) > 30 * rises.sum(axis=0)  # 64 for a parabola, 8 for a kink
    kinked = ~(curved | walled | faint)
    least = np.nan_to_num(np.fmin.reduce(first), posinf=0) * np.where(walled, 1e-3, 1)
    sharp = np.nan_to_num(np.fmin.reduce(wider), posinf=0)[kinked & (least > 0)]
    error = max(grain, float(least[~kinked].max(initial=0)), float(min(sharp, default=0)))
    flat = np.zeros(len(x), np.bool_)
    flat[axes] = np.fmin.reduce(np.abs(rises)) <= rounding
    return Sounding(error, not (lower or kinked.any() or faint.any()), flat)


def sound_root(meter: Meter, x: Floats, rng: Generator) -> Search[tuple[Optimum, Bools] | None]:
    """A root, and the axes along which it lies on a plateau; or None if the point is no root.

    At a root, each residual is no larger than what the least nudge does to it. Beside a jump, at a
    near miss and along a tail, the residual is large and the change small, whatever their units.
    """
    space = meter.space
    row = (yield x[None])[0]
    sizes, slack = np.abs(row[1:]), np.zeros(len(row) - 1)
    flat = np.zeros(len(x), np.bool_)
    if not row[0] < np.inf:
        return None
    if len(space.real):
        beside = yield from _beside(space, x, space.step(x, ROOT_NUDGE), space.real)
        shaken = yield from _shake(space, x, rng)
        for rows, factor in ((beside, 1), (shaken, 4)):
            change = np.where(rows[..., :1] < np.inf, np.abs(np.abs(rows[..., 1:]) - sizes), np.nan)
            slack = np.fmax(slack, factor * np.fmax.reduce(np.fmin.reduce(change)))
        flat[space.real] = ((beside[..., 1:] == 0) & (sizes == 0)).all(axis=0).any(axis=1) | (
            beside[..., 0] == 0
        ).any(axis=0)
    else:
        slack += 1e-12  # whole numbers cannot be nudged
    if (sizes > slack).any():
        return None
    return Optimum(x, float(row[0]), float(row[0]), slack=slack + sizes), flat


def is_pole(meter: Meter, x: Floats, cost: float, scale: float) -> Search[bool]:
    """Towards a pit the cost gains less at each hundredth of the way; towards a pole, not."""
    space = meter.space
    ladder = []
    for share in (1e-10, 1e-8, 1e-6, 1e-4):
        ladder.append((yield from _beside(space, x, space.step(x, share), space.real))[..., 0])
    inner, middle, outer = np.diff(ladder, axis=0)
    steep = inner > max(1e-6 * scale, 1e-3 * abs(cost) * (scale == 0), 1e3 * meter.rounding(cost))
    return bool((steep & (outer > 0) & (outer <= 1.05 * middle) & (middle <= 1.05 * inner)).any())


def is_tail(meter: Meter, x: Floats, cost: float, flat: Bools, highs: Floats) -> Search[bool]:
    """Whether a plateau is only the place where a fading function is lost in rounding.

    The edge of a true plateau is sharp. `highs` are points that may lie off it.
    """
    space = meter.space
    targets = np.where(flat, highs, x)
    level = cost + max(meter.rounding(cost), 1e3 * cost * meter.roots)
    if not flat.any() or not len(targets):
        return False
    found = yield from costs(targets)
    if not (off := (found > level) & (found < np.inf)).any():
        return False
    way, inside, outside = targets[off.argmax()] - x, 0.0, 1.0
    rise = float(found[off.argmax()]) - cost
    top = rise
    for _ in range(40):
        if (new := (yield from cost_at(x + (middle := (inside + outside) / 2) * way))) > level:
            outside, rise = middle, new - cost
        else:
            inside = middle
    if rise < UNDERFLOW[space.epsilon > 1e-10] and rise < 1e-20 * top:
        return True
    far, beyond = yield from costs(space.clip(x + np.outer([-1e9, outside + 1e-6], way)))
    open_ended = far <= level and not space.wraps[flat].all()
    return bool(open_ended and rise < 1e-6 * top and beyond - cost < 4 * rise)


def _beside(space: Space, x: Floats, reach: Floats, axes: Ints) -> Search[Floats]:
    """Rows (2, axes, columns) at a step to each side along each axis; NaN behind a wall."""
    steps = np.diag(reach)[axes]
    points = np.vstack((x + steps, x - steps))
    inside = (points == space.clip(points)).all(axis=1)
    found = yield points[inside] if inside.any() else x[None]
    rows = np.full((len(points), found.shape[1]), np.nan)
    rows[inside] = found
    return rows.reshape(2, len(axes), -1)


def _shake(space: Space, x: Floats, rng: Generator) -> Search[Floats]:
    """Rows (2, 3, columns) at three pairs of opposite points, where only rounding differs."""
    steps = rng.uniform(-1, 1, (3, len(x))) * space.step(x, JITTER) * ~space.whole
    return (yield space.clip(np.vstack((x + steps, x - steps)))).reshape(2, 3, -1)
