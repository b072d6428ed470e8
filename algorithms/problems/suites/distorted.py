"""CEC 2013 with its regularities taken away, to see how much a method leans on them.

A rotation leaves the repeats between optima and removes the axes. A warp removes both. Budgets and
values are the suite's. Distances change, so a point is credited to the optimum nearest to it.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from algorithms.problems.benchmark import Benchmark
from algorithms.problems.suites import cec2013
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

UNLISTED = "cec2013-rotated/F1 to F20 and cec2013-warped/F1 to F20 are CEC 2013, distorted."
SOURCE = "Our own distortion of Li, Engelbrecht and Epitropakis (2013)"
BEND = 0.5  # below 1, so that the warp is one to one
MARGIN = 0.02  # of the box, between a rotated optimum and the bound that was moved to hold it


def _rotated(number: int, name: str) -> Benchmark:
    """Turned about the middle of the box, whose bounds move out where an optimum would leave it."""
    plain, fixed = _plain(number), np.random.RandomState(number)
    (low, high), n = plain.bounds.T, plain.dimension
    middle, width = (low + high) / 2, high - low
    q, r = np.linalg.qr(fixed.standard_normal((n, n)))
    turn = (q * np.sign(np.diag(r))) / width[:, None] * width
    optima = middle + (np.array(plain.optima) - middle) @ np.linalg.inv(turn)
    bounds = np.column_stack((
        np.minimum(low, optima.min(axis=0) - MARGIN * width),
        np.maximum(high, optima.max(axis=0) + MARGIN * width),
    ))  # fmt: skip

    def fun(x: Floats) -> Floats:
        z = middle + (x - middle) @ turn
        if number in cec2013.COMPOSED:  # these have no further optima outside their box
            return np.asarray(plain.fun(z))
        inside = np.minimum(np.maximum(z, low), high)
        values = plain.fun(inside)
        outside = (np.abs(z - inside) / width).sum(axis=1)
        return np.asarray(values - outside * (1 + np.abs(plain.optimum_value - values)))

    return _like(plain, name, "rotated", fun, bounds, optima)


def _warped(number: int, name: str) -> Benchmark:
    plain, fixed = _plain(number), np.random.RandomState(number)
    (low, high), n = plain.bounds.T, plain.dimension
    waves = fixed.standard_normal((n, n)) * (1 - np.eye(n))
    waves /= np.maximum(np.linalg.norm(waves, axis=1, keepdims=True), 1e-300)
    phases = fixed.random_sample(n) if n > 1 else np.array([0.25])
    box = np.array([low, high])
    optima = _unwarp((np.array(plain.optima) - low) / (high - low), waves, phases)

    def fun(x: Floats) -> Floats:
        values: Floats = plain.fun(_warp(x, box, waves, phases))
        return values

    return _like(plain, name, "warped", fun, plain.bounds, low + optima * (high - low))


@kernel
def _warp(x: Floats, box: Floats, waves: Floats, phases: Floats) -> Floats:
    """In the unit cube each uᵢ in turn gains BEND·sin(πuᵢ)/π·sin 2π(wᵢ·u + φᵢ), with wᵢᵢ = 0."""
    n, z = x.shape[1], np.empty_like(x)
    for k in range(len(x)):
        for i in range(n):
            z[k, i] = (x[k, i] - box[0, i]) / (box[1, i] - box[0, i])
        for i in range(n):
            angle = phases[i]
            for j in range(n):
                angle += waves[i, j] * z[k, j]
            z[k, i] += BEND * math.sin(math.pi * z[k, i]) / math.pi * math.sin(math.tau * angle)
        for i in range(n):
            z[k, i] = min(box[0, i] + z[k, i] * (box[1, i] - box[0, i]), box[1, i])
    return z


def _unwarp(unit: Floats, waves: Floats, phases: Floats) -> Floats:
    """Undo the variables in reverse order. Each is the fixed point of a contraction."""
    for i in reversed(range(len(phases))):
        target, bend = unit[:, i].copy(), BEND * np.sin(math.tau * (unit @ waves[i] + phases[i]))
        for _ in range(60):
            unit[:, i] = target - bend * np.sin(math.pi * unit[:, i]) / math.pi
    return np.clip(unit, 0, 1)


def _plain(number: int) -> Benchmark:
    name = f"cec2013/F{number}"
    return cec2013.PROBLEMS[name](name)


def _like(
    plain: Benchmark, name: str, how: str, fun: Callable[[Floats], Floats],
    bounds: Floats, optima: Floats,
) -> Benchmark:  # fmt: skip
    assert plain.optimum_value is not None
    return Benchmark(
        name, f"{plain.title}, {how}", fun, bounds.tolist(), maximize=True, optima=optima,
        optimum_value=plain.optimum_value, budget=plain.budget, source=SOURCE, rule="nearest",
    )  # fmt: skip


PROBLEMS = {
    f"cec2013-{how}/F{number}": partial(build, number)
    for how, build in (("rotated", _rotated), ("warped", _warped))
    for number in range(1, 21)
}
