"""Species DE and DELS."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from algorithms import Problem, count_optima, solve, steps
from algorithms.core.objective import Objective
from algorithms.operators.random_stream import new_stream
from algorithms.operators.variation import donors_within
from algorithms.optimizers.rivals.species_de import around


def test_donors_are_three_other_members_of_the_same_species():
    groups = np.array([1, 0, 0, 1, 1, 0, 1, 0])
    donors = donors_within(groups, np.argsort(groups), new_stream(np.random.default_rng(1)))
    for member, row in enumerate(donors):
        assert sorted([member, *row]) == np.flatnonzero(groups == groups[member]).tolist()


def test_newcomers_are_uniform_in_the_ball_around_their_seed():
    objective = Objective(Problem(sum, [(-5, 5)] * 2), 1)
    points = around(np.ones((4000, 2)), 2.0, objective, np.random.default_rng(1))
    distances = np.linalg.norm(points - 1, axis=1)
    assert distances.max() <= 2
    assert (distances < 1).mean() == pytest.approx(1 / 4, abs=0.03)


def test_a_generation_fills_up_each_species_and_keeps_the_best():
    run = list(steps("species-de", "inrand/f2", 1, 5000, radius=2, population_size=30))
    for before, step in pairwise(run[:-1]):
        seeds, (recruits, trials) = step.details.seeds, step.events[:2]
        assert pdist(seeds).min() > 2
        within = cdist(before.population, seeds) <= 2
        assert within.any(axis=1).all()
        sizes = np.bincount(within.argmax(axis=1))
        assert len(recruits.offspring) == np.maximum(10 - sizes, 0).sum()
        if not step.details.redundant:
            survivors = np.minimum(trials.pool.cost, trials.offspring.cost)
            np.testing.assert_array_equal(step.values, np.sort(survivors)[:30])


def test_a_child_that_only_equals_its_seed_makes_way():
    pit = Problem(lambda x: float(abs(x[0]) > 0.1), [(-1, 1)])
    step = list(steps("species-de", pit, seed=1, budget=1000, radius=2))[1]
    _, trials, strangers = step.events
    copies = trials.offspring.x[trials.won]
    assert len(strangers.offspring) == len(copies) > 0
    assert not np.isin(copies, step.population).any()


@pytest.mark.parametrize(
    ("problem", "size", "radius"),
    [("iwo/f4", 50, 0.01), ("iwo/f12", 500, 0.2), ("inrand/f2", 100, 0.06 * 12)],
)
def test_species_de_takes_its_defaults_from_the_paper_or_the_box(problem, size, radius):
    chosen = solve("species-de", problem, seed=1, budget=10).parameters
    assert (chosen["population_size"], chosen["radius"]) == (size, pytest.approx(radius))


def test_a_dels_trial_is_its_parent_plus_a_share_or_the_whole_of_a_difference():
    step = list(steps("dels", "inrand/f2", 1, 2000, population_size=1000, local_chance=0.8))[1]
    trials, kinds = step.events
    x, (base, head, tail) = trials.pool.x, trials.donors.T
    expected = x + np.where(kinds.local, 0.5, 1)[:, None] * (x[head] - x[tail])
    inside = (abs(expected) <= 6).all(axis=1)
    assert base.tolist() == list(range(1000))
    np.testing.assert_allclose(trials.offspring.x[inside], expected[inside])
    np.testing.assert_array_equal(step.values, np.minimum(trials.pool.cost, trials.offspring.cost))
    assert kinds.local.mean() == pytest.approx(0.8, abs=0.05)


@pytest.mark.parametrize("name", ["species-de", "dels"])
def test_it_holds_all_four_minima_of_himmelblau(name):
    assert count_optima("inrand/f2", solve(name, "inrand/f2", seed=1, budget=40_000).x) == 4
