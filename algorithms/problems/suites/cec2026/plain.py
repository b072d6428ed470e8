"""The suite's landscape in numpy alone, for where nothing compiles, as in a browser."""

import numpy as np

from algorithms.problems.suites.cec2026.layout import Layout
from algorithms.support.arrays import Floats

SCHWEFEL_AT = 420.96874635998203
SCHWEFEL_DEPTH = 418.9828872724337
TIE = 1e-14  # a weight this close to the greatest is not damped
CHUNK = 1024  # points at a time, for each takes K·D numbers


class PlainLandscape:
    """A batch function: one basic function about each optimum, blended by nearness."""

    def __init__(self, layout: Layout, kind: int, scale: float, least: float) -> None:
        self._layout, self._kind, self._least = layout, kind, least
        self._maps = layout.rotations() / scale

    def __call__(self, x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            parts = [self._blend(x[i : i + CHUNK]) for i in range(0, max(len(x), 1), CHUNK)]
        return np.concatenate(parts)

    def _blend(self, x: Floats) -> Floats:
        optima, hardness, radii, *_ = self._layout
        offsets = x - optima[:, None]  # (K, n, D)
        parts = _basic(self._kind, offsets @ self._maps, hardness[:, None, None])[..., 0]
        far = (offsets**2).sum(axis=2) / (0.5 * radii[:, None]) ** 2
        weights = np.exp(np.maximum(0, far.min(axis=0) - 1) - far)
        top = weights.max(axis=0)
        weights = np.where(top - weights < TIE, weights, weights * (1 - top**10))
        values: Floats = self._least + (weights * parts).sum(axis=0) / weights.sum(axis=0)
        return values


def _sum(terms: Floats) -> Floats:
    total: Floats = terms.sum(axis=2, keepdims=True)
    return total


def _basic(kind: int, z: Floats, h: Floats) -> Floats:
    """g(z, h), of shape (K, n, 1)."""
    dimension = z.shape[2]
    ramp = h * np.linspace(0, 1, dimension)
    rough = (5**h - 1) / 4
    g: Floats
    if kind == 1:
        g = 10_000 ** (0.5 - h) * _sum((10 ** (3 * ramp) * z) ** 2)
    elif kind == 2:
        g = np.sqrt(_sum(np.abs(z) ** (2 + 4 * ramp)))
    elif kind == 3:
        g = _sum(_skew(z, h).cumsum(axis=2) ** 2)
    elif kind == 4:
        a, b = z[..., :-1], z[..., 1:]
        g = h * _sum(100 * (b - a * (a + 2)) ** 2 + a**2) + (1 - h) * 20 * _sum(z**2)
    elif kind == 5:
        s = _skew(z, h)
        funnel = np.exp(-0.2 * np.sqrt(_sum(s**2) / dimension))
        g = 20 * (1 - funnel) + (np.e - np.exp(_sum(np.cos(2 * np.pi * s)) / dimension))
    elif kind == 6:
        g = _sum(z**2 + 10 * rough * (1 - np.cos(2 * np.pi * z)))
    else:
        waves = _weierstrass(z) if kind == 7 else _schwefel(z + SCHWEFEL_AT)
        g = _sum(rough * waves + (1 - rough) * np.abs(z))
    return g


def _skew(z: Floats, h: Floats) -> Floats:
    return np.where(z > 0, 5**h * z, 5**-h * z)


def _weierstrass(z: Floats) -> Floats:
    waves: Floats = np.maximum(np.abs(z) - 0.5, 0)
    for k in range(21):
        waves += 0.5**k * (1 - np.cos(2 * np.pi * (3.0**k * z % 1)))
    return waves


def _schwefel(y: Floats) -> Floats:
    penalty = np.where(y < -500, -300 - y, np.where(y > 500, y - 420, 0))
    waves: Floats = 1.5 * penalty - y * np.sin(np.sqrt(np.abs(y))) + SCHWEFEL_DEPTH
    return waves
