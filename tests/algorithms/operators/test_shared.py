"""The shared operators, on cases worked by hand and against brute force."""

import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import cdist

from algorithms import Objective, Population, Problem
from algorithms.operators import neighbours
from algorithms.operators import random_stream as chance
from algorithms.operators.boundary import reflected
from algorithms.operators.hill_valley import hill_valley, no_ridge, one_dip
from algorithms.operators.selection import replace_nearest, replace_parents
from algorithms.operators.speciation import inherit_labels, seeds_within
from algorithms.operators.variation import binomial, donors_around, mutate, random_donors


@pytest.fixture
def stream():
    return chance.new_stream(np.random.default_rng(1))


def line(x, cost):
    return Population(np.array(x, float)[:, None], np.array(cost, float))


@pytest.mark.parametrize(("draw", "law"), [("uniform",) * 2, ("normal", "norm"), ("cauchy",) * 2])
def test_draws_follow_their_law(stream, draw, law):
    assert stats.kstest([getattr(chance, draw)(stream) for _ in range(5000)], law).pvalue > 0.001


@pytest.mark.parametrize(("value", "inside"), [(2, 2), (0.5, 1.5), (3.5, 2.5), (6, 2), (-2.5, 1.5)])
def test_reflection_in_one_to_three(value, inside):
    assert reflected(float(value), 1.0, 3.0) == inside


def test_donors_differ_from_each_other_and_from_the_member(stream):
    for _ in range(20):
        assert all({i, *row} == {0, 1, 2, 3} for i, row in enumerate(random_donors(4, 3, stream)))
    donors = donors_around(np.array([1, 0, 4, 4, 2]), 2, stream)
    assert donors[:, 0].tolist() == [1, 0, 4, 4, 2]
    assert all({i, *row[1:]} == {0, 1, 2, 3, 4} for i, row in enumerate(donors))


def test_mutation_with_one_difference_and_with_two():
    x = np.array([[1.0], [10], [4], [7], [5]])
    assert mutate(x, np.array([[0, 1, 2]]), 0.5).item() == 1 + 3
    assert mutate(x, np.array([[0, 1, 2, 3, 4]]), 0.5).item() == 1 + 3 + 1


@pytest.mark.parametrize(("rate", "genes"), [(0.0, 1), (0.5, 3), (1.0, 5)])
def test_crossover_takes_one_gene_and_a_share_of_the_rest(stream, rate, genes):
    taken = binomial(np.zeros((2000, 5)), np.ones((2000, 5)), rate, stream).sum(axis=1)
    assert taken.min() >= 1
    assert taken.mean() == pytest.approx(genes, abs=0.1)


@pytest.mark.parametrize(("ties", "survivors"), [(False, [4, 1, 2, 3]), (True, [4, 5, 2, 3])])
def test_a_trial_meets_its_parent(ties, survivors):
    parents, trials = line([0, 1, 2, 3], [1, 1, 1, np.inf]), line([4, 5, 6, 7], [0, 1, 2, np.inf])
    assert replace_parents(parents, trials, ties)[0].x.ravel().tolist() == survivors


def test_crowding_goes_in_turn_so_a_trial_may_meet_an_earlier_one():
    survivors, rivals, won = replace_nearest(line([0, 10], [5, 5]), line([4, 6, 9], [1, 3, 4]))
    assert (rivals.tolist(), won.tolist()) == ([0, 0, 1], [True, False, True])
    assert survivors.x.ravel().tolist() == [4, 9]


@pytest.mark.parametrize("count", [60, 1500], ids=["scan", "tree"])
def test_neighbours_against_all_distances(count):
    x, others = np.random.default_rng(count).random((2, count, 3))
    np.testing.assert_array_equal(neighbours.nearest(others, x), cdist(others, x).argmin(axis=1))
    distances = cdist(x, x) + np.diag([np.inf] * count)
    np.testing.assert_array_equal(neighbours.nearest_other(x), distances.argmin(axis=1))
    better = [-1, *(distances[i, :i].argmin() for i in range(1, count))]
    np.testing.assert_array_equal(neighbours.nearest_better(x), better)


def test_index_neighbourhoods():
    assert sorted(neighbours.ring(10, 2)[0]) == [1, 2, 8, 9]
    assert {*neighbours.ring(10, 50)[3]} == {*range(10)} - {3}
    assert sorted(neighbours.von_neumann(100)[0]) == [1, 9, 10, 90]
    assert sorted(neighbours.von_neumann(11)[0]) == [1, 3, 8, 10]
    x = np.array([[0.0], [5], [0.1], [3]])  # 2 is nearest to 0, but is not its index neighbour
    assert neighbours.nearest_listed(x, neighbours.ring(4, 1)).tolist() == [3, 2, 3, 2]


@pytest.mark.parametrize(
    ("profile", "usual", "strict"),
    [
        ([3, 2, 1, 2, 4], True, True),
        ([1, 2, 3, 4, 5], True, True),
        ([2, 2, 2, 2, 2], True, True),
        ([9, 1, 3, 1, 2], True, False),  # two dips, under a ridge lower than the worse end
        ([1, 2, 5, 2, 1], False, False),
        ([1, 1, np.inf, 1, 1], False, False),
    ],
)
def test_hill_valley_verdicts(profile, usual, strict):
    objective = Objective(Problem(lambda x: profile[round(x[0])], (0, 4)), 100)
    ends = line([0], profile[:1]), line([4], profile[-1:])
    assert hill_valley(objective, *ends, 3, no_ridge).same_basin[0] == usual
    assert hill_valley(objective, *ends, 3, one_dip).same_basin[0] == strict
    assert objective.evaluations == 6


def test_a_member_follows_the_best_seed_in_reach_not_the_nearest():
    assert seeds_within(np.array([[0.0], [1.5], [0.9], [2.4], [5]]), 1.0).tolist() == [
        0,
        1,
        0,
        1,
        4,
    ]


def test_a_species_that_splits_keeps_its_label_once():
    labels, fresh = inherit_labels(np.array([0, 1, 0, 2]), np.array([7, 7, 7, 3]), 8)
    assert (labels.tolist(), fresh) == ([7, 8, 7, 3], 9)
