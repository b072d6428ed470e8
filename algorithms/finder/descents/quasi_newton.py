"""BFGS in a box, with differences that follow the curvature and so suit any scale."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from algorithms.finder.ground.meter import Meter, Search, cost_at, costs
from algorithms.support.arrays import Floats

FINEST = 1e-12  # of a point's size: the shortest difference, and the shortest step worth taking
BLOCKED = 5  # steps cut short by points with no value, after which slopes are of no more use


class End(NamedTuple):
    x: Floats
    cost: float
    given_up: bool = False  # it was coming to rest far above the best


class Patience(NamedTuple):
    """When a descent may stop early."""

    hopeless: Callable[[float, float], bool] = lambda cost, gain: False
    known: Callable[[Floats], bool] = lambda x: False


def quasi_newton(
    meter: Meter, x: Floats, cost: float, scale: Floats, first: float, patience: Patience
) -> Search[End]:
    """Descend in multiples of `scale`. The first step is `first` of those long."""
    space = meter.space
    nudge = np.maximum(1e-5 * first * scale, space.step(x, FINEST))
    slope = scale * (yield from gradient(meter, x, cost, nudge))
    if not 0 < (unit := float(np.abs(slope).max())) < math.inf:
        return End(x, cost)
    slope /= unit  # values of any magnitude can now be squared
    hessian, learnt = np.eye(len(x)) / first, 0
    longest, last, blocked, slow = first, np.zeros(len(x)), 0, 0

    for _ in range(300 + 40 * len(x)):
        step = _newton_step(meter, x, hessian, slope)
        step *= min(1, 3 * longest / max(np.abs(step).max(), 1e-300))
        fall = -unit * float(slope @ step)
        onward, before, now = float(step @ last), float(last @ last), float(step @ step)
        steady = onward > 0.6 * before and onward > 0.95 * math.sqrt(now * before)
        to, lower, walled = yield from _line_search(meter, x, cost, step * scale, fall, steady)
        blocked += walled
        if not lower < cost:
            if (
                learnt < 2
                or fall < 1e3 * meter.rounding(cost)
                or space.near(x, x + step * scale, 1e-9)
            ):
                break
            first = max(float(np.abs(last).max()), 1e-15)  # the model misleads: start afresh
            hessian, learnt = np.eye(len(x)) * np.abs(slope).max() / first, 0
            continue
        last, gain = (to - x) / scale, cost - lower
        resting = space.near(x, to, 1e-6)
        if blocked > BLOCKED or (resting and (space.near(x, to, FINEST) or patience.known(to))):
            return End(to, lower)
        x, cost = to, lower
        slow = slow + 1 if gain > 0.2 * fall and patience.hopeless(cost, gain) else 0
        if slow == 2:
            return End(x, cost, given_up=True)

        longest = max(longest, float(np.abs(last).max()))
        curvature = unit * hessian.diagonal() / scale**2
        nudge = np.sqrt(max(1e-8 * gain, 4 * meter.rounding(cost)) / curvature)
        nudge = np.maximum(np.fmin(nudge, space.step(x, 1e-3)), space.step(x, FINEST))
        new = scale / unit * (yield from gradient(meter, x, cost, nudge, curvature))
        if not np.isfinite(new).all():
            break
        leapt = float(last @ last) > 50 * now
        hessian = _update(hessian, last, new - slope, rescale=not learnt or (leapt and steady))
        slope, learnt = new, learnt + 1
    return End(x, cost)


def gradient(
    meter: Meter, x: Floats, cost: float, nudge: Floats, curvature: Floats | None = None
) -> Search[Floats]:
    """Forward differences. Without a `curvature`, a nudge that is lost in rounding grows."""
    space = meter.space
    if (given := meter.slopes(x)) is not None:
        return np.where(space.whole, 0, given[0])
    slope, axes = np.zeros(len(x)), space.real
    nudge = np.where(x + nudge > space.walls[1], -nudge, nudge)
    for attempt in range(4):
        points = space.clip(x + np.diag(nudge)[axes])
        lengths = (points - x).sum(axis=1)
        rise = (yield from costs(points)) - cost
        void = rise == np.inf
        bias = 0 if curvature is None else curvature[axes] * lengths / 2
        slope[axes] = np.where(void | (rise == 0), 0, rise / lengths - bias)
        lost = (np.abs(rise) <= 30 * meter.rounding(cost)) & (curvature is None)
        if not len(axes := axes[lost | (void & (attempt == 0))]):
            break
        nudge[axes] *= np.where(void[lost | (void & (attempt == 0))], -1, 50)
    return slope


def _newton_step(meter: Meter, x: Floats, hessian: Floats, slope: Floats) -> Floats:
    """A variable that is pressed against a wall stays there."""
    low, high = meter.space.walls
    free = ~(((x <= low) & (slope > 0)) | ((x >= high) & (slope < 0)) | meter.space.whole)
    step = np.zeros(len(x))
    try:
        step[free] = -np.linalg.solve(
            hessian if free.all() else hessian[free][:, free], slope[free]
        )
    except np.linalg.LinAlgError:
        step[free] = -slope[free] / hessian.diagonal()[free]
    return step if np.isfinite(step).all() else np.zeros(len(x))


def _line_search(
    meter: Meter, x: Floats, cost: float, step: Floats, fall: float, steady: bool
) -> Search[tuple[Floats, float, bool]]:
    """A lower point along the step if there is one, its cost, and whether a void was met.

    `fall` is what the slope promises. A `steady` descent creeps one way, and may be hurried.
    """
    space, length, walled = meter.space, 1.0, False
    while True:
        to = space.clip(x + length * step)
        if not length * fall > meter.rounding(cost) / 8 or space.near(x, to, FINEST / 10):
            return x, cost, walled
        if (lower := (yield from cost_at(to))) < cost:
            break
        walled |= lower == math.inf
        parabola = 0.5 * length * fall / (lower - cost + length * fall)
        length *= 0.25 if lower == math.inf else min(max(parabola, 0.1), 0.5)
    while length >= 1 and (steady or cost - lower > 0.8 * length * fall):
        length *= 2 if steady else 3
        further = space.clip(x + length * step)
        if (further == to).all() or not (lowest := (yield from cost_at(further))) < lower:
            break
        to, lower = further, lowest
    return to, lower, walled


def _update(hessian: Floats, step: Floats, change: Floats, rescale: bool) -> Floats:
    """BFGS, with Powell's damping where the ground curves the wrong way."""
    bend = step @ change
    if rescale and bend > 0:
        hessian = np.eye(len(step)) * bend / (step @ step)
    foreseen = hessian @ step
    expected = step @ foreseen
    if not bend > 1e-8 * expected:
        share = 0.8 * expected / (expected - bend)
        change = share * change + (1 - share) * foreseen
        bend = step @ change
    updated: Floats = (
        hessian + change[:, None] * (change / bend) - foreseen[:, None] * (foreseen / expected)
    )
    return updated if np.isfinite(updated).all() and updated.diagonal().min() > 0 else hessian
