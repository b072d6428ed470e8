"""Whom a particle follows, and how it moves, on cases worked by hand."""

import numpy as np
import pytest

from algorithms import Population, count_optima, solve, steps
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.rivals.fer_pso import fittest_and_closest
from algorithms.optimizers.rivals.ring_pso import best_listed, neighbourhoods
from algorithms.optimizers.rivals.species_pso import species_seeds
from algorithms.optimizers.rivals.swarm import fly
from algorithms.running.driver import Run

SWARMS = ("r2pso", "r3pso", "r2pso-lhc", "r3pso-lhc", "fer-pso", "spso")


def bests(x, cost):
    return Population(np.array(x, dtype=float)[:, None], np.array(cost, dtype=float))


def flown(x, velocity, own, leader, count=1):
    """Many moves from one state, in [0, 10] with χ = 0.5 and φ/2 = 2."""
    state = (np.full((count, 1), float(value)) for value in (x, velocity, own, leader))
    stream = new_stream(np.random.default_rng(1))
    return fly(*state, 0.5, 2.0, np.zeros(1), np.full(1, 10.0), stream)


@pytest.mark.parametrize(
    ("size", "overlap", "leaders"),
    [
        (2, True, [0, 2, 2, 3, 0]),
        (3, True, [0, 0, 2, 2, 0]),
        (2, False, [0, 0, 2, 2, 4]),
        (3, False, [0, 0, 0, 3, 3]),
    ],
)
def test_ring_leaders(size, overlap, leaders):
    memory = bests(range(5), [0, 4, 1, 2, 3])
    assert best_listed(memory, neighbourhoods(5, size, overlap)).tolist() == leaders


def test_fer_weighs_gain_against_distance():
    # From 0, the gains per distance are 2/1 and 9/10. The best, at 10, loses least by 7/9.
    # The twins at 1 pass over each other, and the point with no value is never followed.
    memory = bests([0, 1, 10, 1, 0.5], [9, 7, 0, 8, np.inf])
    assert fittest_and_closest(memory.x, memory.cost).tolist()[:4] == [1, 2, 1, 2]


def test_a_particle_follows_the_best_seed_within_the_radius():
    # 0.9 is nearer to the seed at 1.5, but the seed at 0 is better.
    assert species_seeds(bests([0.9, 1.5, 0, 5, 2], [3, 1, 0, 9, 2]), 1).tolist() == [2, 1, 2, 3, 1]


@pytest.mark.parametrize(
    ("x", "velocity", "after"), [(5, 4, (7, 2)), (9, 6, (8, 3)), (1, 60, (9, 10))]
)
def test_a_velocity_is_damped_limited_and_reflected(x, velocity, after):
    assert tuple(part.item() for part in flown(x, velocity, own=x, leader=x)) == after


def test_both_pulls_are_random_and_independent():
    _, velocity = flown(5, 0, own=4, leader=8, count=20_000)  # −U + 3U′
    assert (velocity.mean(), velocity.var()) == pytest.approx((1, 10 / 12), abs=0.03)


def test_species_keep_their_labels_once_settled():
    *_, before, last = steps("spso", "iwo/f4", seed=1, radius=0.1)
    assert len(set(last.species)) == 5
    np.testing.assert_array_equal(last.species, before.species)


@pytest.mark.parametrize(
    ("problem", "size", "radius"), [("f4", 50, 0.01), ("f12", 500, 0.2), ("CF1", 600, 1)]
)
def test_defaults_are_the_iwo_papers(problem, size, radius):
    chosen = Run("spso", f"iwo/{problem}").parameters
    assert (chosen["population_size"], chosen["radius"]) == (size, radius)


@pytest.mark.parametrize("name", SWARMS)
def test_a_swarm_holds_several_peaks(name):
    assert count_optima("iwo/f4", solve(name, "iwo/f4", seed=1).x) >= 4
