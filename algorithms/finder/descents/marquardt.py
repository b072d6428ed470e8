"""Towards a root by Levenberg and Marquardt's method, which near one is Newton's."""

from collections.abc import Callable

import numpy as np

from algorithms.finder.descents.quasi_newton import FINEST, End
from algorithms.finder.ground.meter import Meter, Search
from algorithms.support.arrays import Floats

STALLS = 4  # steps in a row that hardly lower the residuals


def marquardt(
    meter: Meter, x: Floats, scale: Floats, radius: float, known: Callable[[Floats], bool]
) -> Search[End]:
    """Steps are in multiples of `scale`, and the first is at most `radius` long."""
    space = meter.space
    row = (yield x[None])[0]
    nudge, stalls, heights = space.step(x, 1e-7), 0, np.zeros(len(row) - 1)
    for _ in range(200):
        if not 0 < row[0] < np.inf:
            break
        slopes = scale * (yield from _jacobian(meter, x, row[1:], nudge))
        # Each equation in units of its own steepness, so that none drowns the others.
        heights = np.maximum(heights / 2, np.abs(slopes).max(axis=1))
        weights = 1 / np.where(heights > 1e-300, heights, np.inf)
        slopes, residuals = slopes * weights[:, None], row[1:] * weights
        pull = residuals @ slopes
        slopes[:, ((x <= space.walls[0]) & (pull > 0)) | ((x >= space.walls[1]) & (pull < 0))] = 0
        if not (np.isfinite(residuals).all() and slopes.any()):
            break
        left, values, right = np.linalg.svd(slopes, full_matrices=False)
        before = np.linalg.norm(residuals)
        while True:
            step, whole = _damped(values, residuals @ left, radius)
            to = space.clip(x + (step := step @ right) * scale)
            if space.near(x, to, FINEST / 100) and (not whole or (to == x).all()):
                return End(x, float(row[0]))
            new = (yield to[None])[0]
            after = np.linalg.norm(new[1:] * weights) if new[0] < np.inf else np.inf
            if after < before:
                break
            radius = float(np.linalg.norm(step)) / 4
        if before - after > 0.5 * (before - np.linalg.norm(residuals + slopes @ step)):
            radius = max(radius, 3 * float(np.linalg.norm(step)))
        while whole and 0.2 < after / before < 0.45:  # a multiple root, a tail, or far from any
            further = space.clip(x + (step := 2 * step) * scale)
            newer = (yield further[None])[0]
            if not (newer[0] < new[0] and (newer[1:] * new[1:] >= 0).all()):
                break
            to, new = further, newer
        stalls = (
            stalls + 1 if after > 0.999 * before and not radius > 2.9 * np.linalg.norm(step) else 0
        )
        nudge = np.clip(1e-3 * np.abs(to - x), space.step(to, FINEST), space.step(to, 1e-7))
        arrived = space.near(x, to, FINEST) or (space.near(x, to, 1e-5) and known(to))
        x, row = to, new
        if arrived or stalls == STALLS:
            break
    return End(x, float(row[0]))


def _damped(values: Floats, residuals: Floats, radius: float) -> tuple[Floats, bool]:
    """The step, along the singular vectors, and whether it is Newton's whole step."""
    damping = (1e-13 * values[0]) ** 2
    step = -residuals * values / (values**2 + damping)
    whole = bool(np.linalg.norm(step) <= radius)
    for _ in range(0 if whole else 12):  # Newton's method on 1/length (Moré 1978)
        if (length := np.linalg.norm(step)) < 1.1 * radius:
            break
        damping += (length / radius - 1) / ((step / length) ** 2 / (values**2 + damping)).sum()
        step = -residuals * values / (values**2 + damping)
    return np.nan_to_num(step, posinf=0, neginf=0), whole


def _jacobian(meter: Meter, x: Floats, residuals: Floats, nudge: Floats) -> Search[Floats]:
    space = meter.space
    if (given := meter.slopes(x)) is not None:
        return given * ~space.whole
    slopes, axes = np.zeros((len(residuals), len(x))), space.real
    nudge = np.where(x + nudge > space.walls[1], -nudge, nudge)
    for _ in range(3):
        points = space.clip(x + np.diag(nudge)[axes])
        rows = yield points
        void = rows[:, 0] == np.inf
        change = np.where(void[:, None], 0, rows[:, 1:] - residuals)
        slopes[:, axes] = np.nan_to_num(change.T / (points - x).sum(axis=1), posinf=0, neginf=0)
        lost = (np.abs(change) <= 1e3 * space.epsilon * np.abs(residuals)).all(axis=1)
        nudge[axes[lost]] *= np.where(void[lost], -1, 300)
        if not len(axes := axes[lost]):
            break
    return slopes
