import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

from algorithms.operators.nearest_better import cut_long_edges, nearest_better_tree

# Best first, on three hills. The edges are 10, 20, 1, 1, 1, 1 and 1 long: 5 on average.
LINE = np.array([0.0, 10, 30, 1, 11, 31, 2, 12])[:, None]


def test_each_member_follows_its_nearest_better_one():
    tree = nearest_better_tree(LINE)
    assert tree.leaders.tolist() == [-1, 0, 1, 0, 1, 2, 3, 4]
    assert tree.lengths.tolist() == [0, 10, 20, 1, 1, 1, 1, 1]
    assert tree.subtree_sizes() == [8, 5, 2, 2, 2, 1, 1, 1]


@pytest.mark.parametrize(
    ("phi", "minsize", "species"),
    [
        (1, 1, [0, 1, 2, 0, 1, 2, 0, 1]),
        (2, 1, [0, 0, 1, 0, 0, 1, 0, 0]),  # 10 is not over twice 5
        (4, 1, [0] * 8),
        (1, 3, [0, 1, 1, 0, 1, 1, 0, 1]),  # the third hill has only two members
        (1, 4, [0] * 8),  # the first hill would be left with three
    ],
)
def test_long_edges_are_cut_unless_a_part_is_too_small(phi, minsize, species):
    assert cut_long_edges(nearest_better_tree(LINE), phi, minsize).species().tolist() == species


def test_a_branch_that_was_cut_off_no_longer_counts():
    x = np.array([0.0, 10, 30, 1, 31])[:, None]  # without 30 and 31, 10 stands alone
    assert cut_long_edges(nearest_better_tree(x), 1, 2).species().tolist() == [0, 0, 1, 0, 1]


def test_the_veto_is_asked_about_follower_and_root_longest_edge_first():
    asked = []

    def apart(follower, root):
        asked.append((follower, root))
        return follower == 1

    forest = cut_long_edges(nearest_better_tree(LINE), 1, apart=apart)
    assert asked == [(2, 0), (1, 0)]
    assert forest.species().tolist() == [0, 1, 1, 0, 1, 1, 0, 1]


def test_a_second_cut_uses_the_mean_edge_of_each_tree():
    x = np.array([0.0, 100, 3, 110, 1, 90])[:, None]
    first = cut_long_edges(nearest_better_tree(x), 1)
    assert first.species().tolist() == [0, 1, 0, 1, 0, 1]
    assert cut_long_edges(first, 1).species().tolist() == [0, 1, 2, 1, 0, 1]


def test_a_lone_member_is_a_species():
    assert cut_long_edges(nearest_better_tree(np.zeros((1, 2))), 1).species().tolist() == [0]


def test_the_species_are_the_components_of_the_short_edges():
    x = np.random.default_rng(1).random((300, 3))
    distances = np.where(np.tri(300, k=-1, dtype=bool), cdist(x, x), np.inf)[1:]
    lengths, leaders = distances.min(axis=1), distances.argmin(axis=1)
    short = np.flatnonzero(lengths <= 1.5 * lengths.mean())
    graph = coo_array((np.ones(len(short)), (short + 1, leaders[short])), shape=(300, 300))
    count, expected = connected_components(graph, directed=False)
    assert count > 10
    assert cut_long_edges(nearest_better_tree(x), 1.5).species().tolist() == expected.tolist()
