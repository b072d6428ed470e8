"""The geometry of Echo's events: the reach of a Gaussian, and the points of a lattice."""

from itertools import product

import numpy as np

from algorithms.core.problem import Problem
from algorithms.optimizers.echo.events import Sampled, Strides, Walked
from algorithms.support.arrays import Bools, Floats, Ints
from explorer.scene.marks import Boxes, Layer, Mark, Outlines

_TURN = np.linspace(0, 2 * np.pi, 49)
MOST_STRIDES = 14  # each way from the anchor, in a picture of the lattice


def spread(problem: Problem, sampled: Sampled) -> Floats:
    """The matrix (D, free variables) that takes a standard normal vector to a sample's step."""
    widths = np.ptp(problem.bounds, axis=1)
    matrix = np.zeros((problem.dimension, len(sampled.factor)))
    if widths.any():
        matrix[widths > 0] = widths[widths > 0, None] * sampled.factor
    return matrix


def reach(layer: Layer, problem: Problem, sampled: Sampled, species: Ints | None = None) -> Mark:
    """Two standard deviations: an ellipse in 2D, and otherwise the box around it."""
    matrix = 2 * spread(problem, sampled)
    if matrix.shape == (2, 2):
        circle = np.column_stack((np.cos(_TURN), np.sin(_TURN)))
        return Outlines(layer, [sampled.mean + circle @ matrix.T], species)
    half = np.linalg.norm(matrix, axis=1)
    return Boxes(layer, (sampled.mean - half)[None], (sampled.mean + half)[None], species)


def counts(lattice: Strides | Walked, x: Floats) -> Floats:
    """How many of each stride lead from the anchor to the lattice points next to x (n, D)."""
    return np.asarray(np.rint((x - lattice.anchor) @ np.linalg.pinv(lattice.strides)) + 0.0)


def on_lattice(lattice: Strides | Walked, x: Floats) -> Bools:
    """To within rounding. A point that was cut off at the bounds is not."""
    gaps = np.abs(lattice.anchor + counts(lattice, x) @ lattice.strides - x).max(axis=1)
    return np.asarray(gaps <= 1e-13 * np.abs(x).max(initial=0))


def nodes(lattice: Strides | Walked, problem: Problem) -> Floats:
    """The lattice's points in the box. Of more than two strides, a picture would be a blur."""
    if not 0 < len(lattice.strides) <= 2:
        return np.empty((0, problem.dimension))
    whole = product(range(-MOST_STRIDES, MOST_STRIDES + 1), repeat=len(lattice.strides))
    x = lattice.anchor + np.array([*whole]) @ lattice.strides
    low, high = problem.bounds.T
    return np.asarray(x[((low <= x) & (x <= high)).all(axis=1)])
