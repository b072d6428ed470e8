"""Pits that repeat form a lattice. Seen only at its points, rough ground is a plain slope."""

import math

import numpy as np

from algorithms.optimizers.echo.events import Strides, Walked
from algorithms.optimizers.echo.hunt import Hunt, Steps
from algorithms.support.arrays import Floats
from algorithms.support.compiled import kernel

TEST_POINTS = 16
DEPTH = 0.65  # lattice points must be this share as deep as the pit that they echo
SLACK = 0.02  # the error that a stride may have, as a share of the shortest one


def with_stride(hunt: Hunt, strides: Floats, step: Floats, row: int) -> Steps[Floats]:
    """The strides with one more, if the lattice that they span from an optimum is made of pits."""
    anchor, cost = hunt.archive.tree.x[row], hunt.archive.tree.cost[row]
    wider = reduced(np.vstack((strides, step)))
    if len(wider) > hunt.dimension or not len(wider):
        return strides
    if len(wider) == len(strides) and _volume(wider) > 0.7 * _volume(strides):
        return strides  # it was on the lattice already
    rng, lengths = hunt.rng, np.linalg.norm(wider, axis=1)
    counts = np.round(rng.standard_normal((8 * TEST_POINTS, len(wider))) * 1.5)
    on = anchor + counts @ wider
    on = on[counts.any(axis=1) & (np.abs(on - 0.5) <= 0.5).all(axis=1)][:TEST_POINTS]
    if len(on) < 3:
        return strides
    shift = 0.3 * lengths.max() * rng.standard_normal(on.shape)
    seen = hunt.evaluate(np.vstack((on, on + shift, anchor + shift)))
    pits, beside, rim = np.sort(seen.cost.reshape(3, -1))[:, len(on) // 2].tolist()
    accepted = rim < math.inf and beside - pits > DEPTH * (rim - cost) > 0
    yield hunt.show("stride", seen, Strides(hunt.place(anchor), hunt.stretch(wider), accepted))
    return wider if accepted else strides


def walk(
    hunt: Hunt, anchor: Floats, strides: Floats, start: Floats, radius: float
) -> Steps[tuple[Floats, float]]:
    """An evolution strategy whose samples are rounded to the lattice. Returns its lowest point."""
    rng, size = hunt.rng, 4 + 4 * len(strides)
    to_counts, lengths = np.linalg.pinv(strides), np.linalg.norm(strides, axis=1)
    shown = hunt.place(anchor), hunt.stretch(strides)
    centre, spread = (start - anchor) @ to_counts, radius / math.sqrt(len(strides)) / lengths
    best, least, stale = anchor, math.inf, 0
    while stale < 3:
        counts = np.round(
            centre + np.maximum(spread, 0.5) * rng.standard_normal((size, len(strides)))
        )
        x = anchor + counts @ strides
        inside = np.flatnonzero((np.abs(x - 0.5) <= 0.5).all(axis=1))
        stale += spread.max() < 0.5 or not len(inside)
        spread = spread * 0.8
        if not len(inside):
            continue
        seen, origin = hunt.evaluate(x[inside]), hunt.place(anchor + centre @ strides)
        order = seen.cost.argsort(kind="stable")
        centre = counts[inside[order[: max(len(inside) // 4, 1)]]].mean(axis=0)
        if seen.cost[order[0]] < least:
            best, least, stale = x[inside[order[0]]], float(seen.cost[order[0]]), 0
        yield hunt.show("walk", seen, Walked(*shown, origin, hunt.place(anchor + centre @ strides)))
    return best, least


def reduced(vectors: Floats) -> Floats:
    """Short vectors that span the same lattice, of which there may be fewer.

    A small extra coordinate for each makes them independent, so LLL can cancel those that are not.
    """
    slack = SLACK * np.linalg.norm(vectors, axis=1).min()
    if not slack > 0:
        return vectors[:0]
    basis = np.hstack((vectors, slack * np.eye(len(vectors))))
    _lll(basis)
    real, extra = basis[:, : vectors.shape[1]], basis[:, vectors.shape[1] :]
    short: Floats = real[np.linalg.norm(real, axis=1) > np.linalg.norm(extra, axis=1)]
    return short


def _volume(strides: Floats) -> float:
    return float(np.linalg.svd(strides, compute_uv=False).prod())


@kernel
def _lll(basis: Floats) -> None:
    """Reduce independent rows in place (Lenstra, Lenstra and Lovász 1982)."""
    count, width = basis.shape
    upright, squares = np.empty_like(basis), np.empty(count)  # Gram and Schmidt's vectors
    k = 0
    while k < count:
        overlap = 0.0
        for j in range(k - 1, -1, -1):
            share = 0.0
            for d in range(width):
                share += basis[k, d] * upright[j, d] / squares[j]
            whole = math.floor(share + 0.5)
            for d in range(width):
                basis[k, d] -= whole * basis[j, d]
            if j == k - 1:
                overlap = share - whole
        for d in range(width):
            upright[k, d] = basis[k, d]
        for j in range(k + 1):
            share = 0.0
            for d in range(width):
                share += upright[k, d] * upright[j, d]
            if j == k:
                squares[k] = share
            else:
                for d in range(width):
                    upright[k, d] -= share / squares[j] * upright[j, d]
        if k and squares[k] < (0.99 - overlap**2) * squares[k - 1]:
            for d in range(width):
                basis[k, d], basis[k - 1, d] = basis[k - 1, d], basis[k, d]
            k -= 1
        else:
            k += 1
