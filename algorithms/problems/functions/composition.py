"""Composition functions (Suganthan et al. 2005): basic functions blended around their centres."""

import math
from collections.abc import Sequence

import numpy as np

from algorithms.problems.functions.simd import (
    WIDTH,
    Octet,
    half_turn,
    load,
    splat,
    sqrt,
    store,
    versine,
)
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import COMPILED, kernel

KINDS = "SRGWEC"  # sphere, Rastrigin, Griewank, Weierstrass, EF8F2, Scaffer
TURN = 2 * math.pi


class Composition:
    """A batch function, 0 at each centre and negative elsewhere.

    Args:
        kinds: A letter of `KINDS` for each component.
        centres: o (n, D).
        widths: σ (n,).
        stretches: λ (n,).
        rotations: M (n, D, D), acting on row vectors; None for no rotation.
    """

    def __init__(
        self,
        kinds: str,
        centres: Floats,
        widths: Sequence[float],
        stretches: Sequence[float],
        rotations: Floats | None = None,
    ) -> None:
        count, dimension = centres.shape
        codes = np.array([KINDS.index(kind) for kind in kinds])
        if rotations is None:
            rotations = np.tile(np.eye(dimension), (count, 1, 1))
        # One row per output coordinate, with 1/λ folded in.
        maps = (rotations / np.array(stretches)[:, None, None]).transpose(0, 2, 1).copy()
        corner = np.full((dimension, WIDTH), 5.0)
        tops = [_at_corner(code, corner, each) for code, each in zip(codes, maps, strict=True)]
        falloff = 1 / (2 * dimension * np.array(widths, dtype=float) ** 2)
        self._constants = (codes, centres.copy(), maps, falloff, 2000 / np.array(tops))

    def __call__(self, x: Floats) -> Floats:
        return (_compose if COMPILED else _compose_in_numpy)(x, *self._constants)


def _compose_in_numpy(
    x: Floats, kinds: Ints, centres: Floats, maps: Floats, falloff: Floats, heights: Floats
) -> Floats:
    """What `_compose` does, with the whole batch in the place of eight points."""
    offsets = x.T - centres[:, :, None]
    parts = np.array([_basic(kind, z) for kind, z in zip(kinds, maps @ offsets, strict=True)])
    exponents = (offsets * offsets).sum(axis=1) * -falloff[:, None]
    top = exponents.max(axis=0)
    largest = np.exp(top)
    weights = np.where(exponents == top, largest, (1 - largest**10) * np.exp(exponents))
    weights[:, largest == 0] = 1
    values: Floats = 0.0 - (weights * heights[:, None] * parts).sum(axis=0) / weights.sum(axis=0)
    return values


@kernel
def _compose(
    x: Floats, kinds: Ints, centres: Floats, maps: Floats, falloff: Floats, heights: Floats
) -> Floats:
    count, dimension = centres.shape
    values = np.empty(len(x))
    work = np.empty((3 * dimension + 2 * count, WIDTH))
    points, offsets, z = work[:dimension], work[dimension:], work[2 * dimension : 3 * dimension]
    weights, parts = work[3 * dimension :], work[3 * dimension + count :]
    for start in range(0, len(x), WIDTH):
        for slot in range(WIDTH):  # a short batch repeats its last point
            for d in range(dimension):
                points[d, slot] = x[min(start + slot, len(x) - 1), d]
        for j in range(count):
            distance = splat(0.0)
            for d in range(dimension):
                offset = load(points, d) - centres[j, d]
                store(offsets, d, offset)
                distance += offset * offset
            _rotate(offsets, maps[j], z)
            store(weights, j, distance * -falloff[j])
            store(parts, j, heights[j] * _basic(kinds[j], z))
        for slot in range(min(WIDTH, len(x) - start)):
            values[start + slot] = 0.0 - _blend(weights, parts, count, slot)
    return values


@kernel
def _blend(exponents: Floats, parts: Floats, count: int, slot: int) -> float:
    """The weighted mean of the parts. The nearest centre silences the others as it is neared."""
    top = exponents[0, slot]
    for j in range(count):
        top = max(top, exponents[j, slot])
    largest = math.exp(top)
    damping = 1 - largest**10
    total = weight_sum = 0.0
    for j in range(count):
        if largest == 0:
            weight = 1.0
        elif exponents[j, slot] == top:
            weight = largest
        else:
            weight = damping * math.exp(exponents[j, slot])
        total += weight * parts[j, slot]
        weight_sum += weight
    return total / weight_sum


@kernel
def _rotate(offsets: Floats, rows: Floats, z: Floats) -> None:
    for k in range(len(rows)):
        total = splat(0.0)
        for d in range(len(rows)):
            total += load(offsets, d) * rows[k, d]
        store(z, k, total)


@kernel
def _at_corner(kind: int, corner: Floats, rows: Floats) -> float:
    z = np.empty_like(corner)
    _rotate(corner, rows, z)
    store(z, 0, _basic(kind, z))
    return float(z[0, 0])


@kernel
def _basic(kind: int, z: Floats) -> Octet:
    """One basic function, by its place in `KINDS`, at the eight points in the columns of z."""
    total = splat(0.0)
    if kind == 0:
        for d in range(len(z)):
            total += load(z, d) * load(z, d)
    elif kind == 1:
        for d in range(len(z)):
            total += load(z, d) * load(z, d) + 10 * versine(load(z, d))
    elif kind == 2:
        product = splat(1.0)
        for d in range(len(z)):
            total += load(z, d) * load(z, d) * (1 / 4000)
            product *= 1 - versine(load(z, d) * (1 / (TURN * math.sqrt(d + 1))))
        total += 1 - product
    elif kind == 3:
        for d in range(len(z)):
            total += weierstrass(load(z, d))
    elif kind == 4:
        for d in range(len(z)):
            a, b = load(z, d) + 1, load(z, d + 1 if d + 1 < len(z) else 0) + 1
            rosenbrock = 100 * (a * a - b) * (a * a - b) + (1 - a) * (1 - a)
            total += rosenbrock * rosenbrock * (1 / 4000) + versine(rosenbrock * (1 / TURN))
    else:
        for d in range(len(z)):
            a, b = load(z, d), load(z, d + 1 if d + 1 < len(z) else 0)
            square = a * a + b * b
            swell = 1 + 0.001 * square
            total += 0.5 + 0.5 * (versine(sqrt(square) * (1 / math.pi)) - 1) / (swell * swell)
    return total


@kernel
def weierstrass(z: Octet) -> Octet:
    """Σ 0.5ᵏ(1 − cos 2π3ᵏz) for k = 0 … 20. Cubing cos + i·sin triples the angle."""
    sine, cosine = half_turn(z)
    total, weight = splat(0.0), 2.0
    for _ in range(21):
        sine2, cosine2 = sine * sine, cosine * cosine
        total += weight * sine2
        sine, cosine = sine * (3 * cosine2 - sine2), cosine * (cosine2 - 3 * sine2)
        weight *= 0.5
    return total
