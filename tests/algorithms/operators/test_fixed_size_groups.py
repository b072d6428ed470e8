"""Neighbourhoods of a fixed size."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from algorithms import Population
from algorithms.operators.fixed_size_groups import cluster_around_best


def test_the_best_left_takes_its_nearest():
    x = np.array([[0.0], [1], [3], [10], [11], [13], [20]])
    cost = np.array([5.0, 4, 1, 3, 0, 6, 2])
    assert cluster_around_best(Population(x, cost), 3).tolist() == [4, 3, 5, 2, 1, 0, 6]


def test_a_seed_comes_before_its_twins():
    members = Population(np.zeros((4, 2)), np.array([3.0, 2, 1, 0]))
    rows = cluster_around_best(members, 2)
    assert sorted(rows) == [0, 1, 2, 3]
    assert rows[0] == 3
    assert rows[2] > rows[3]


@pytest.mark.parametrize(("count", "size"), [(1, 5), (40, 5), (103, 7)])
def test_clusters_match_a_table_of_all_distances(count, size):
    rng = np.random.default_rng(count)
    members = Population(rng.random((count, 3)), rng.random(count))
    distances = cdist(members.x, members.x)
    left, expected = set(range(count)), []
    while left:
        seed = min(left, key=members.cost.__getitem__)
        expected += sorted(left, key=distances[seed].__getitem__)[:size]
        left -= set(expected)
    assert cluster_around_best(members, size).tolist() == expected
