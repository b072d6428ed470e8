"""The shortcuts of NCDE and FER-PSO choose exactly as a table of all pairs does."""

import numpy as np
import pytest

from algorithms.operators.order_statistics import neighbours_ranked
from algorithms.optimizers.rivals.fer_pso import fittest_and_closest

SHAPES = [(5, 1), (33, 2), (300, 1), (300, 2), (200, 7)]


def crowd(shape, grid):
    """Points and their squared distances. On a coarse grid, twins and ties abound."""
    rng = np.random.default_rng(shape)
    x = rng.integers(grid, size=shape) / grid
    return rng, x, ((x[:, None] - x) ** 2).sum(axis=2)


@pytest.mark.parametrize("grid", [1, 4, 2**20])
@pytest.mark.parametrize("shape", SHAPES)
def test_ranked_neighbours(shape, grid):
    rng, x, distances = crowd(shape, grid)
    np.fill_diagonal(distances, np.inf)
    for neighbours in (4, len(x) - 1):
        ranks = rng.integers(neighbours, size=(len(x), 3))
        expected = np.take_along_axis(distances.argsort(kind="stable"), ranks, axis=1)
        np.testing.assert_array_equal(neighbours_ranked(x, ranks), expected)


@pytest.mark.parametrize("grid", [1, 4, 2**20])
@pytest.mark.parametrize("shape", SHAPES)
def test_leaders_by_fitness_per_distance(shape, grid):
    rng, x, distances = crowd(shape, grid)
    cost = np.where(rng.random(len(x)) < 0.1, np.inf, rng.integers(grid, size=len(x)))
    with np.errstate(all="ignore"):
        ratios = (cost[:, None] - cost) / np.sqrt(distances)
    ratios[np.isnan(ratios) | (distances == 0)] = -np.inf
    expected = np.where(ratios.max(axis=1) > -np.inf, ratios.argmax(axis=1), np.arange(len(x)))
    np.testing.assert_array_equal(fittest_and_closest(x, cost), expected)
