"""The suite's landscape as a kernel, eight points at a time."""

import math

import numpy as np

from algorithms.problems.functions.composition import weierstrass
from algorithms.problems.functions.simd import (
    WIDTH,
    Octet,
    exp,
    fabs,
    half_turn,
    if_less,
    load,
    log,
    splat,
    sqrt,
    store,
    versine,
)
from algorithms.problems.suites.cec2026.layout import Layout
from algorithms.problems.suites.cec2026.plain import SCHWEFEL_AT, SCHWEFEL_DEPTH, TIE
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel

# A part is below 1e9 in the box, so at e⁻⁶⁰ of the greatest weight it is lost in rounding.
NEGLIGIBLE = 60.0


class CompiledLandscape:
    """The same function as `PlainLandscape`."""

    def __init__(self, layout: Layout, kind: int, scale: float, least: float) -> None:
        h = layout.hardness[:, None]
        ramp = h * np.linspace(0, 1, layout.optima.shape[1])
        by_variable = 10_000 ** (0.5 - h) * 10 ** (6 * ramp) if kind == 1 else 2 + 4 * ramp
        falloff = 1 / (0.5 * layout.radii[:, None]) ** 2
        self._constants = (
            kind, 1 / scale, least, layout.optima, np.hstack((falloff, h, 5**h, by_variable)),
            layout.cuts, layout.orders, layout.planes,
        )  # fmt: skip

    def __call__(self, x: Floats) -> Floats:
        return _blend(x, *self._constants)


@kernel
def _blend(
    x: Floats,
    kind: int,
    zoom: float,
    least: float,
    optima: Floats,
    shapes: Floats,
    cuts: Ints,
    orders: Ints,
    planes: Floats,
) -> Floats:
    count, dimension = optima.shape
    values = np.empty(len(x))
    work = np.empty((2 * dimension + count + 1, WIDTH))
    points, z = work[:dimension], work[dimension : 2 * dimension]
    far, slots = work[2 * dimension : -1], work[-1:]
    for start in range(0, len(x), WIDTH):
        for slot in range(WIDTH):  # a short batch repeats its last point
            for d in range(dimension):
                points[d, slot] = x[min(start + slot, len(x) - 1), d]
        nearest = splat(np.inf)
        for i in range(count):
            distance = splat(0.0)
            for d in range(dimension):
                offset = load(points, d) - optima[i, d]
                distance += offset * offset
            distance *= shapes[i, 0]
            store(far, i, distance)
            nearest = if_less(distance, nearest, distance, nearest)

        depth = if_less(nearest, 1.0, nearest, 1.0)
        top, damping = exp(0 - depth), 1 - exp(-10 * depth)
        total, weight_sum = splat(0.0), splat(0.0)
        for i in range(count):
            behind = load(far, i) - nearest
            store(slots, 0, behind)
            matters = False
            for slot in range(WIDTH):
                matters |= slots[0, slot] < NEGLIGIBLE
            if not matters:
                continue
            weight = if_less(behind, NEGLIGIBLE, top * exp(0 - behind), 0.0)
            weight = if_less(top - weight, TIE, weight, weight * damping)
            for d in range(dimension):
                store(z, d, (load(points, d) - optima[i, d]) * zoom)
            _rotate(z, cuts, orders, planes, i)
            total += weight * _basic(kind, z, shapes, i)
            weight_sum += weight
        store(slots, 0, least + total / weight_sum)
        for slot in range(min(WIDTH, len(x) - start)):
            values[start + slot] = slots[0, slot]
    return values


@kernel
def _rotate(z: Floats, cuts: Ints, orders: Ints, planes: Floats, i: int) -> None:
    for block in range(len(cuts) - 1):
        if cuts[block + 1] - cuts[block] > 1:
            along_e, along_g = splat(0.0), splat(0.0)
            for j in range(cuts[block], cuts[block + 1]):
                along_e += load(z, orders[i, j]) * planes[i, 0, j]
                along_g += load(z, orders[i, j]) * planes[i, 1, j]
            for j in range(cuts[block], cuts[block + 1]):
                turn = along_e * planes[i, 2, j] + along_g * planes[i, 3, j]
                store(z, orders[i, j], load(z, orders[i, j]) + turn)


@kernel
def _basic(kind: int, z: Floats, shapes: Floats, i: int) -> Octet:
    """g(z, h) for optimum i, at the eight points in the columns of z."""
    h, skew = shapes[i, 1], shapes[i, 2]
    rough = (skew - 1) / 4
    total, other = splat(0.0), splat(0.0)
    if kind == 1:
        for d in range(len(z)):
            total += shapes[i, 3 + d] * load(z, d) * load(z, d)
    elif kind == 2:
        for d in range(len(z)):  # two loops, whose short chains the processor can overlap
            store(z, d, shapes[i, 3 + d] * log(fabs(load(z, d))))
        for d in range(len(z)):
            total += exp(load(z, d))
        total = sqrt(total)
    elif kind == 3:
        for d in range(len(z)):
            other += load(z, d) * if_less(0.0, load(z, d), skew, 1 / skew)
            total += other * other
    elif kind == 4:
        for d in range(len(z)):
            a = load(z, d)
            total += (1 - h) * 20 * a * a
            if d + 1 < len(z):
                bend = load(z, d + 1) - a * (a + 2)
                total += h * (100 * bend * bend + a * a)
    elif kind == 5:
        for d in range(len(z)):
            s = load(z, d) * if_less(0.0, load(z, d), skew, 1 / skew)
            total += s * s
            other += versine(s)
        funnel = exp(-0.2 * sqrt(total / len(z)))
        total = 20 * (1 - funnel) + math.e * (1 - exp(other / -len(z)))
    elif kind == 6:
        for d in range(len(z)):
            total += load(z, d) * load(z, d) + 10 * rough * versine(load(z, d))
    elif kind == 7:
        for d in range(len(z)):
            size = fabs(load(z, d))
            waves = weierstrass(load(z, d)) + if_less(size, 0.5, 0.0, size - 0.5)
            total += rough * waves + (1 - rough) * size
    else:
        for d in range(len(z)):
            y = load(z, d) + SCHWEFEL_AT
            sine, cosine = half_turn(sqrt(fabs(y)) * (0.5 / math.pi))
            penalty = if_less(y, -500.0, -300 - y, if_less(500.0, y, y - 420, 0.0))
            waves = 1.5 * penalty - 2 * y * sine * cosine + SCHWEFEL_DEPTH
            total += rough * waves + (1 - rough) * fabs(load(z, d))
    return total
