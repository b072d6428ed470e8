"""Algorithms 4 to 6: mutation, opposition, restarts and adaptation."""

import numpy as np
import pytest

from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.eode.adaptation import Controls, Successes, adapt
from algorithms.optimizers.eode.breeding import BEST_THREE, breed, by_stage, choose_donors, stage_at
from algorithms.optimizers.eode.events import Restarted
from algorithms.optimizers.eode.evolution import Evolution, boxes, oppose


def controls(value, species=1):
    return Controls(*np.full((3, species, 1), value))


def donors_of_stage(stage, rng):
    """Counted from the best of each species, for 200 species of 10."""
    donors = choose_donors(2000, 10, np.array(by_stage(stage)), new_stream(rng))
    return donors - np.arange(2000)[:, None] // 10 * 10


def test_forty_generations_fall_into_three_stages():
    assert [stage_at(g / 40) for g in range(40)] == [1] * 14 + [2] * 13 + [3] * 13


def test_stage_one_draws_other_members_and_a_second_difference_one_time_in_four(rng):
    donors = donors_of_stage(1, rng)
    assert set(donors.ravel()) == set(range(10))
    assert (donors != np.arange(2000)[:, None] % 10).all()
    different = np.array([len(set(row)) for row in donors])
    assert set(different) == {3, 5}
    assert np.mean(different == 5) == pytest.approx(0.25, abs=0.03)


def test_stage_two_moves_the_best_by_a_difference_in_the_better_half(rng):
    donors = donors_of_stage(2, rng)
    assert not donors[:, [0, 3, 4]].any()
    assert set(donors[:, 1:3].ravel()) == set(range(5))
    assert (donors[:, 1] != donors[:, 2]).all()


def test_stage_three_uses_the_best_three(rng):
    assert (donors_of_stage(3, rng) == [0, 1, 2, 0, 0]).all()


def test_each_gene_has_its_own_factors_and_is_reflected(rng):
    x = np.array([[1.0, 1], [5, 3], [1, 1], [2, 9], [0, 1]])
    donors, box = np.tile(np.arange(5), (5, 1)), (np.zeros(2), np.full(2, 10.0))
    f1, f2, cr = np.array([[[0.5, 1]], [[0.25, 1]], [[1, 1]]])
    # (1 + 0.5·4 + 0.25·2, 1 + 2 + 8), and 11 is reflected at 10
    assert (breed(x, donors, f1, f2, cr, *box, new_stream(rng)) == [3.5, 9]).all()


def test_each_gene_has_its_own_crossover_rate(rng):
    x = np.zeros((1000, 2))
    x[0] = 1
    donors, zero = np.zeros((1000, 5), int), np.zeros((1, 2))
    trials = breed(x, donors, zero, zero, np.array([[1.0, 0]]), zero[0], x[0], new_stream(rng))
    assert trials[:, 0].all()
    assert trials[:, 1].mean() == pytest.approx(0.5, abs=0.05)  # only as the one certain gene


def test_a_third_of_the_opposites_are_mirror_images_and_all_are_in_the_box(rng):
    x = np.tile([[1.0, 10], [2, 40], [5, 20]], (500, 1))
    opposite, mirrored = oppose(x, *boxes(x, 3), rng)
    images = np.tile([[5, 40], [4, 10], [1, 30]], (500, 1))
    np.testing.assert_array_equal((opposite == images).all(axis=1), mirrored)
    assert mirrored.mean() == pytest.approx(0.33, abs=0.04)
    assert ((opposite >= [1, 10]) & (opposite <= [5, 40])).all()
    np.testing.assert_allclose(opposite[~mirrored].mean(axis=0), [3, 25], rtol=0.05)


def test_each_species_keeps_the_best_of_its_own_members_and_rivals(on_a_line, rng):
    objective, points = on_a_line(np.abs, [1, 5, 20, 30, 2, 6, 40, 10])
    evolution = Evolution(objective, points[:4], 2, controls(0.5, 2), rng)
    evolution.stuck[:] = [1, 2, 3, 4]
    assert evolution.select(points[4:]) == 2
    assert evolution.members.cost.tolist() == [1, 2, 10, 20]
    assert evolution.stuck.tolist() == [1, 0, 0, 3]


def test_all_but_the_best_restart_after_ten_idle_generations(on_a_line, rng):
    objective, members = on_a_line(np.zeros_like, range(5))
    evolution = Evolution(objective, members, 5, controls(0.5), rng)
    history = [evolution.generation((BEST_THREE,), jump=False) for _ in range(21)]
    restarts = {g: e for g, events in enumerate(history, 1) for e in events if type(e) is Restarted}
    assert list(restarts) == [10, 20]
    assert restarts[10].left.ravel().tolist() == [1, 2, 3, 4]
    assert np.abs(restarts[10].fresh.x).max() > 10
    assert objective.evaluations == 5 + 21 * 5 + 8


def test_the_means_are_weighted_by_gain():
    successes = Successes(1, 1)
    successes.add(controls(0.25), np.array([[3.0, 0]]))
    successes.add(controls(1.0), np.array([[0, 1.0]]))
    power = ((0.75 * 0.125 + 0.25 * 1) / 2) ** (2 / 3)
    lehmer = (0.75 / 16 + 0.25) / (0.75 / 4 + 0.25)
    np.testing.assert_allclose(np.ravel(successes.means()), [power, lehmer, power])


def test_the_factors_follow_the_box_and_the_budget_in_each_dimension(rng):
    old = Controls(*np.full((3, 1, 2), 0.4))
    new = adapt(old, Successes(1, 2), np.array([[0.2, 1]]), 0.6, rng)
    np.testing.assert_allclose(new.f1, [[0.1 + 0.05 + 0.2, 0.1 + 0.25 + 0.2]])
    np.testing.assert_array_equal(new.f2, new.f1)
    np.testing.assert_array_equal(new.cr, old.cr)


def test_success_pulls_the_controls_part_of_the_way_to_their_means(rng):
    old, successes = controls(0.8, 2000), Successes(2000, 1)
    successes.add(old, np.ones((2000, 8)))  # the power mean is 0.8 / 4, and Lehmer's is 0.8
    new = adapt(old, successes, np.zeros((2000, 1)), 0, rng)  # line 3 gives 0.7
    ranges = [(each.min(), each.max()) for each in new]
    np.testing.assert_allclose(ranges, [(0.6, 0.7), (0.7, 0.72), (0.74, 0.8)], atol=1e-3)
