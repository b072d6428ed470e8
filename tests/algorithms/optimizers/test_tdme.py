"""TDME's mechanisms, one at a time."""

import numpy as np
import pytest

from algorithms import Objective, Population, Problem, count_optima, solve, steps
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.tdme import termination
from algorithms.optimizers.tdme.events import Seeded, SizeChosen, Terminated
from algorithms.optimizers.tdme.log import Log
from algorithms.optimizers.tdme.params import Params
from algorithms.optimizers.tdme.rcde import UNWATCHED, breed
from algorithms.optimizers.tdme.seeding import fittest, meta_evolve, screen
from algorithms.optimizers.tdme.territories import has_migrated, settle, share_out, within_margin

LOW, HIGH = np.zeros(2), np.ones(2)


@pytest.fixture
def stream():
    return new_stream(np.random.default_rng(1))


def column(*x):
    return np.array(x, float)[:, None]


def events(name, problem, kind, **options):
    return [
        e for step in steps(name, problem, **options) for e in step.events if isinstance(e, kind)
    ]


def test_the_margin_ends_at_twenty_percent_farther():
    seeds, order = share_out(column(0, 11), 1)  # 6 is 1.2 times as far from 0 as from 11
    assert within_margin(np.array([5.99]), seeds, order[0], 0.2)
    assert not within_margin(np.array([6.01]), seeds, order[0], 0.2)


def test_margins_against_all_distances():
    rng = np.random.default_rng(2)
    seeds, order = share_out(rng.random((40, 2)), 1)
    points = seeds[0] + rng.normal(0, 0.12, (500, 2))
    distances = np.linalg.norm(points[:, None] - seeds, axis=2)
    expected = distances[:, 0] <= 1.2 * distances.min(axis=1)
    assert [within_margin(point, seeds, order[0], 0.2) for point in points] == expected.tolist()
    assert 50 < expected.sum() < 450


@pytest.mark.parametrize(
    ("members", "gone"), [((5.1, 5.4), True), ((5.1, 4.9), False), ((5.1, -5.1), False)]
)
def test_migration_needs_everybody_in_the_same_margin(members, gone):
    seeds, order = share_out(column(0, 10, -10), 1)
    assert has_migrated(column(*members), seeds, order[0]) == gone


def test_new_members_fill_their_territory_and_no_other(stream):
    seeds = np.array([[0.2, 0.5], [0.6, 0.5], [0.9, 0.9]])
    members = settle(*share_out(seeds, 2), 2000, LOW, HIGH, stream)
    for species, placed in enumerate(members):
        assert (np.linalg.norm(placed[:, None] - seeds, axis=2).argmin(axis=1) == species).all()
    np.testing.assert_allclose(members[0].min(axis=0), [0, 0], atol=0.02)
    np.testing.assert_allclose(members[0].max(axis=0), [0.4, 1], atol=0.02)


def test_each_member_plays_each_role_once_with_f_from_a_half_to_one(stream):
    x = np.random.default_rng(3).random((8, 1))
    scales = []
    for _ in range(100):
        offspring, donors = breed(
            x, *share_out(x[:1], 1), 0.2, LOW[:1] - 9, HIGH[:1] + 9, stream, *UNWATCHED
        )
        assert (np.sort(donors, axis=0) == np.arange(8)[:, None]).all()
        assert all(len({i, *row}) == 4 for i, row in enumerate(donors))
        q, r, s = x[donors.T]
        scales.append((offspring - q) / (r - s))
    np.testing.assert_allclose([np.min(scales), np.max(scales)], [0.5, 1], atol=0.01)


def test_offspring_stay_within_the_margin_however_thin_the_territory(stream):
    seeds = np.array([[0.5, 0.5], [0.5, 0.5 + 1e-9], [0.5, 0.5 - 1e-9], [0.1, 0.5]])
    land = share_out(seeds, 1)
    x = settle(*land, 8, LOW, HIGH, stream)[0]
    offspring, _ = breed(x, *land, 0.0, LOW, HIGH, stream, *UNWATCHED)
    assert np.abs(offspring[:, 1] - 0.5).max() <= 0.5e-9 + 1e-15
    assert offspring[:, 0].min() >= 0.3


def verdict(x, cost, logged_best, generation=1, mean_before=0.0):
    means = np.full((1, 100), mean_before)
    verdicts, _ = termination.judge(
        column(*x), np.array(cost, float), *share_out(column(0), 1), means, generation,
        float(logged_best), 1e-5, np.ones(1), 1000,
    )  # fmt: skip
    return termination.REASONS.get(verdicts[0])


def test_convergence_needs_close_values_and_close_places():
    assert verdict((0, 0.0009), (0, 0.9e-7), 0) == "converged"
    assert verdict((0, 0.0009), (0, 1.1e-7), 0) is None
    assert verdict((0, 0.0011), (0, 0), 0) is None
    assert verdict((0, 0.0009), (1, 1.009), 0) == "converged"  # far from the best, so sooner


def test_stagnation_is_no_hope_of_catching_up():
    # Five budgets of 1,000 are 2,500 generations of two members: 25 times the last 100's gain.
    assert verdict((0, 1), (10, 10), 0, generation=101, mean_before=10.39) == "stagnated"
    assert verdict((0, 1), (10, 10), 0, generation=101, mean_before=10.41) is None
    assert verdict((0, 1), (10, 10), np.inf, generation=101, mean_before=10.0) == "stagnated"
    assert verdict((0, 1), (10, 10), 0, generation=100, mean_before=10.0) is None


@pytest.fixture
def wells():
    objective = Objective(Problem(lambda x: (x[0] ** 2 - 1) ** 2, (-2, 2)), 1000)
    log = Log(objective, Params())
    return objective, log, lambda x: log.enter(objective.evaluate(column(x)))[:2]


def test_a_point_found_twice_haunts_four_cohorts_and_then_eight(wells):
    _, log, enter = wells
    assert [enter(1), enter(-1)] == [(0, "new"), (1, "new")]
    assert not len(log.raise_ghosts()[0])
    assert enter(1 + 1e-5) == (0, "found again")
    assert [log.raise_ghosts()[1].tolist() for _ in range(5)] == [[4], [3], [2], [1], []]
    enter(1 - 1e-5)
    assert [each.tolist() for each in log.raise_ghosts()] == [[0], [8]]


def test_a_better_point_replaces_an_entry_and_lays_its_ghost(wells):
    _, log, enter = wells
    enter(1.1), enter(1.1)
    assert enter(1.2) == (0, "worse")
    assert log.ghost_lifetime(0) == 8
    assert enter(1) == (0, "improved")
    assert (log.points.x.tolist(), log.ghost_lifetime(0)) == ([[1]], 0)


def test_a_seed_turns_ghost_only_in_the_basin_of_an_optimum_found_twice(wells):
    objective, log, enter = wells
    seeds = objective.evaluate(column(1.5, -1.2))
    enter(1), enter(-1)
    assert len(screen(objective, seeds, log)[0]) == 2
    enter(1)
    before = objective.evaluations
    live, ghosts, _ = screen(objective, seeds, log)
    assert (live.x.item(), ghosts.x.item()) == (-1.2, 1.5)
    assert objective.evaluations - before == 2 * 2  # D + 1 probes each


def test_meta_evolution_breeds_from_the_five_best_with_ties_at_random(stream):
    log = Population(column(*range(9)), np.array([0, 1e-6, 2e-6, 3e-6, 4e-6, 5e-6, 1, 2, 3]))
    chosen = [fittest(log, 1e-5, np.random.default_rng(seed)) for seed in range(20)]
    assert {*np.ravel(chosen)} == {0, 1, 2, 3, 4, 5}
    seeds = meta_evolve(0.4 + 0.1 * np.random.default_rng(1).random((5, 2)), 12, LOW, HIGH, stream)
    assert len(np.unique(seeds, axis=0)) == 12
    assert ((seeds > 0.3) & (seeds < 0.6)).all()


def test_cohorts_grow_by_one_and_alternate_their_seeding():
    seeded = events("tdme", "cec2013/F7", Seeded, seed=1, budget=30_000)[:-1]
    assert [e.live + e.in_known_basins for e in seeded] == [1, *range(1, len(seeded))]
    bred = [i for i, e in enumerate(seeded) if e.mechanism == "meta-evolution"]
    assert bred == list(range(bred[0], len(seeded), 2))


def test_a_skipped_cohort_keeps_its_number_and_the_size_is_chosen_once():
    skips = set()
    for seed in range(12):
        run = events("tdme", "cec2013/F4", Seeded | SizeChosen, seed=seed, budget=10_000)
        seeded = [event for event in run if isinstance(event, Seeded)]
        numbers = [event.cohort for event in seeded if event.live]
        assert numbers == list(range(1, len(numbers) + 1))
        assert len(run) - len(seeded) == 1
        skips |= {event.cohort for event in seeded if not event.live}
    assert skips & {3, 4, 5}


@pytest.mark.parametrize(("problem", "size"), [("cec2013/F7", 8), ("tdme/schwefel-10d", 24)])
def test_the_fifth_cohort_takes_the_size_that_did_better(problem, size):
    run = steps("tdme", problem, seed=1)
    step = next(s for s in run if any(isinstance(event, SizeChosen) for event in s.events))
    seeded = next(event for event in step.events if isinstance(event, Seeded))
    assert (step.details.number, step.details.size) == (5, size)
    assert seeded.live + seeded.in_known_basins == (4 if size == 8 else 2)


def test_a_run_on_shubert_has_all_three_endings():
    ended = events("tdme", "cec2013/F6", Terminated, seed=1, stagnation_generations=10)
    assert {event.reason for event in ended} == {"converged", "migrated", "stagnated"}


def test_it_finds_every_optimum_of_cf1():
    assert count_optima("cec2013/F11", solve("tdme", "cec2013/F11", seed=1).x, 1e-5) == 6


def test_five_stagnant_cohorts_warn_once():
    rng = np.random.default_rng(1)
    noise = Problem(lambda x: rng.random(len(x)), [(0, 1)] * 2, vectorized=True)
    with pytest.warns(UserWarning, match="stagnation_generations") as warned:
        solve("tdme", noise, seed=1, budget=30_000, stagnation_generations=1, margin=0)
    assert len(warned) == 1
