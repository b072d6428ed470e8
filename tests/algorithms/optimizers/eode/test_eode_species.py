"""Speciation, balancing, the local search and the archive."""

import numpy as np
import pytest

from algorithms.core.population import Population
from algorithms.optimizers.eode import gaussian
from algorithms.optimizers.eode.archive import merge
from algorithms.optimizers.eode.balance import balance
from algorithms.optimizers.eode.local_search import local_search
from algorithms.optimizers.eode.params import Params
from algorithms.optimizers.eode.speciation import minsize, speciate
from algorithms.optimizers.eode.species import group


def wells(*centres):
    return lambda x: np.abs(x[:, None] - np.array(centres)).min(axis=1)


def clumps(*centres):
    return [centre + step / 8 for step in range(5) for centre in centres]  # best first


def test_minsize_grows_to_its_bound():
    assert [minsize(g, 2) for g in (0, 1, 2, 9, 10, 99)] == [5, 5, 6, 9, 10, 10]
    assert minsize(99, 5) == 15


@pytest.mark.parametrize(("fun", "count"), [(wells(0, 10), 2), (wells(0), 1)])
def test_a_long_edge_is_cut_only_over_a_valley(on_a_line, fun, count):
    objective, members = on_a_line(fun, clumps(0, 10))
    owner, _, tests = speciate(
        objective, members.best_first(), 0, Params(population_size=10, max_generations=40)
    )
    assert owner.max() + 1 == count
    assert tests.points[0, 0, 0] == 5
    assert objective.evaluations == 10 + len(tests.points)


def test_the_second_level_parts_hills_that_the_first_left_together(on_a_line):
    objective, members = on_a_line(wells(0, 3, 90), clumps(0, 3, 90))
    owner, tree, _ = speciate(objective, members, 0, Params(population_size=15, max_generations=40))
    assert owner.tolist() == [0, 1, 2] * 5
    assert tree.cut_at.tolist() == [0, 2, 1] + [0] * 12  # the mean edge is 91.5 / 14, then 4 / 9


@pytest.mark.parametrize(("second_cut", "count"), [("large", 3), ("all", 4)])
def test_only_a_large_species_is_cut_again(on_a_line, second_cut, count):
    # The first level leaves 10 members on the two left hills, and 15 on the two right ones.
    points = [*clumps(0, 3, 90, 93), *(93.625 + np.arange(5) / 8)]
    objective, members = on_a_line(wells(0, 3, 90, 93), points)
    params = Params(population_size=25, max_generations=40, second_cut=second_cut)
    owner, _, _ = speciate(objective, members, 0, params)
    assert owner.max() + 1 == count
    assert owner[2] != owner[3]


@pytest.mark.parametrize(("counts", "sizes"), [("outer", [5, 5, 6]), ("inner", [5, 8, 10])])
def test_minsize_counts_either_loop(on_a_line, counts, sizes):
    objective, members = on_a_line(wells(0), clumps(0))
    params = Params(population_size=5, max_generations=6, minsize_counts=counts)
    assert [speciate(objective, members, g, params)[1].minsize for g in range(3)] == sizes


def test_balancing_moves_places_from_a_large_species_to_a_small_one(on_a_line, rng):
    objective, members = on_a_line(wells(0, 50), [*range(19), *(50 + np.arange(11) / 100)])
    species = group(members, np.repeat([0, 1], [19, 11]))
    species, event, _ = balance(objective, species, 30, 1, rng)
    assert species.sizes.tolist() == [15, 15]
    assert event.removed.x.ravel().tolist() == [15, 16, 17, 18]
    assert len(event.added) == objective.evaluations - 30 == 4
    assert np.abs(event.added.x - 50).max() < 0.15  # the species' deviation is 0.033


def test_a_species_of_ten_or_fewer_first_gains_ten(on_a_line, rng):
    objective, members = on_a_line(wells(0), range(6))
    species, event, _ = balance(objective, group(members, np.zeros(6, int)), 6, 1, rng)
    assert (len(event.added), len(event.removed), len(species.members)) == (10, 10, 6)
    assert species.members.cost.max() <= event.removed.cost.min()


def test_steps_have_the_covariance_of_the_best_members(rng):
    x = rng.standard_normal((30, 3)) @ np.array([[2, 1, 0], [0, 1, 0], [0, -1, 0.5]])
    spread = gaussian.fit(group(Population(x, np.arange(30.0)), np.zeros(30, int)), np.array([12]))
    expected = np.cov(x[:12].T)
    assert spread.variance[0] == pytest.approx(expected.trace())
    steps = spread.steps(np.zeros(50_000, int), rng)
    np.testing.assert_allclose(np.cov(steps.T), expected, atol=0.03 * expected.max())


def test_the_local_search_keeps_gains_and_follows_their_direction(on_a_line, rng):
    objective, members = on_a_line(lambda x: x, np.tile(np.arange(5), 40))
    best, tried = local_search(objective, group(members, np.arange(40).repeat(5)), rng)
    assert objective.evaluations == 200 + 40 * 10
    points, origins = tried.offspring.x.reshape(10, 40), tried.origins.reshape(10, 40)
    np.testing.assert_array_equal(best.cost, np.minimum(points.min(axis=0), 0))
    steps = points - origins
    gained = steps[:-1] < 0
    ratio = steps[1:][gained] / steps[:-1][gained]
    assert 0.35 < np.mean((ratio >= 0.001) & (ratio <= 0.1)) < 0.65


@pytest.mark.parametrize(
    ("point", "outcome", "kept"),
    [(9, "new", [1, 9]), (0.5, "improved", [0.5]), (2, "known", [1]), (-1.5, "improved", [-0.25])],
)
def test_the_archive_keeps_the_best_point_of_each_hill(on_a_line, point, outcome, kept):
    objective, both = on_a_line(wells(0, 10), [1, point])
    archive, merged, _ = merge(objective, both[:1], both[1:])
    assert (merged.outcomes, archive.x.ravel().tolist()) == ((outcome,), kept)
    assert objective.evaluations == 3
    assert both.x.ravel().tolist() == [1, point]


def test_a_point_meets_those_merged_just_before_it(on_a_line):
    objective, bests = on_a_line(wells(0, 10), [0, 11, 10])
    archive, merged, _ = merge(objective, Population.empty(1), bests)
    assert merged.entries.tolist() == [0, 1, 1]
    assert archive.x.ravel().tolist() == [0, 10]
