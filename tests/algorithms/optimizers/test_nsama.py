"""NSAMA's mechanisms on cases worked by hand, and what must hold of whole runs."""

import numpy as np
import pytest

from algorithms import Objective, Population, Problem, count_optima, get_problem, solve, steps
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.nsama.competition import breed, choose_mates, crowd
from algorithms.optimizers.nsama.local_search import advance, current_seeds, polish, scatter
from algorithms.optimizers.nsama.memory import Memory
from algorithms.optimizers.nsama.niches import affinities, inbreeding, mean_fitness


def floats(*values):
    return np.array(values, dtype=float)


def column(*values):
    return floats(*values).reshape(-1, 1)


@pytest.fixture
def stream():
    return new_stream(np.random.default_rng(1))


def test_mean_fitness_leaves_out_members_with_no_value():
    cost = floats(-1, -4, -3, np.inf, np.inf)
    means = mean_fitness(cost, np.array([2, 0, 1, 3, 4]), 2)
    np.testing.assert_array_equal(means, [2, 4, np.nan])


def test_potential_is_mean_fitness_times_the_lead_of_the_seed():
    # 4·(6 − 4) = 8, 2·(3 − 2) = 2 and 5·(6 − 5) = 5
    assert inbreeding(floats(-6, -3, -6), floats(4, 2, 5), 0.0).tolist() == [1, 0, 0.5]


def test_negative_fitness_favours_converged_niches_unless_it_is_shifted():
    seed_cost, mean = floats(1, 2, 5), floats(-1, -4, -6)
    assert inbreeding(seed_cost, mean, 0.0).tolist() == [1, 0, 0.25]  # 0, −8 and −6
    assert inbreeding(seed_cost, mean, -8.0).tolist() == [0, 1, 0.25]  # 0, 8 and 2


def test_equal_niches_keep_to_themselves_and_an_empty_one_looks_elsewhere():
    assert inbreeding(floats(1, 1, np.inf), floats(-1, -1, np.nan), 0.0).tolist() == [1, 1, 0]


def test_affinity_falls_with_distance_and_with_the_gap_in_fitness():
    out = np.empty(4)
    affinities(0, floats(0), column(0, 1, 2, 4).T.copy(), floats(5, 4, 6, 3), out)
    np.testing.assert_allclose(out, [0, 1, 1 / 2, 1 / 8])


def test_a_twin_niche_has_the_greatest_affinity_but_a_finite_one():
    out = np.empty(3)
    affinities(0, floats(0), column(0, 0, 1).T.copy(), floats(5, 5, 4), out)
    assert 1e9 * out[2] < out[1] < np.inf


def test_partners_follow_potential_and_affinity(stream):
    size = 3000
    rows, mean, chance = np.arange(3 * size), floats(5, 4, 6), floats(0.2, 1, 0)
    parents, home, partner, donors = choose_mates(
        column(0, 1, 3), rows, size, mean, chance, len(rows), stream
    )
    shares = [np.bincount(partner[home == i], minlength=3) / size for i in range(3)]
    # Niche 0 has affinities 1 and 1/3 to the others, and niche 2 has 1/3 and 1/4.
    np.testing.assert_allclose(shares, [[0.2, 0.6, 0.2], [0, 1, 0], [4 / 7, 3 / 7, 0]], atol=0.03)
    assert (donors // size == partner[:, None]).all()
    assert (parents // size == home).all()


def test_archive_members_are_donors_but_never_parents(stream):
    rows = np.array([3, 0, 2, 1])
    parents, _, _, donors = choose_mates(column(0), rows, 4, floats(1), floats(1), 2, stream)
    assert parents.tolist() == [0, 1]
    assert np.sort(donors).tolist() == [[1, 2, 3], [0, 2, 3]]


def test_each_trial_has_its_own_scale_and_stops_at_the_bounds(stream):
    x, donors = column(0, 4, 3, 1), np.array([[1, 2, 3]] * 2)
    trials = breed(
        x, np.array([0, 0]), donors, floats(0.25, 1), floats(1, 1), floats(0), floats(5), stream
    )
    assert trials.ravel().tolist() == [4.5, 5]


@pytest.mark.parametrize(("partner", "rival"), [(0, 1), (1, 2)])
def test_a_trial_meets_the_nearest_in_its_niche_unless_it_was_bred_outside(partner, rival):
    x, cost, rivals, gain = crowd(
        column(0, 1, 5, 6), floats(3, 3, 3, 3), column(4, 4.1), floats(1, 2),
        np.arange(4), 2, np.array([0, 0]), np.array([partner, partner]),
    )  # fmt: skip
    assert rivals.tolist() == [rival, rival]
    assert gain.tolist() == [2, 0]  # the second trial meets the first, and loses
    assert (x[rival, 0], cost[rival], cost.sum()) == (4, 1, 10)


def test_the_memory_takes_weighted_means_and_wraps_round():
    memory = Memory(2)
    memory.learn(floats(0.2, 0.6, 0.9, 0.9), floats(0.4, 0.8, 0, 0), floats(3, 1, 0, np.inf))
    # F: (3·0.04 + 0.36) / (3·0.2 + 0.6). CR: (3·0.4 + 0.8) / 4.
    np.testing.assert_allclose([memory.scale, memory.crossover], [[0.4, 0.5], [0.5, 0.5]])
    for value, gain in [(0.1, 0), (0.7, 1), (0.8, 1)]:  # the first has no winner
        memory.learn(floats(value), floats(value), floats(gain))
    np.testing.assert_allclose([memory.scale, memory.crossover], [[0.8, 0.7], [0.8, 0.7]])


def test_f_and_cr_are_drawn_around_the_memory(stream):
    memory = Memory(1)
    memory.learn(floats(0.7), floats(0.3), floats(1))
    scale, crossover = memory.draw(10_000, stream)
    assert 0 < scale.min() < scale.max() == 1
    assert crossover.min() == 0
    np.testing.assert_allclose([np.median(scale), np.median(crossover)], [0.7, 0.3], atol=0.015)
    assert crossover.std() == pytest.approx(0.1, abs=0.005)


def test_the_local_search_aims_past_the_better_point_and_farther_for_poor_seeds():
    x, cost, centres, won = advance(
        column(10, 20), floats(5, 1), column(12, 22), floats(4, 3), np.array([1, 0])
    )
    assert (x.ravel().tolist(), cost.tolist(), won.tolist()) == ([12, 20], [4, 1], [True, False])
    assert centres.ravel().tolist() == [12 + 0.75 * 2, 20 - 0.5 * 2]


def test_local_trials_are_cauchy_and_cut_off_at_the_bounds(stream):
    trials = scatter(np.zeros((10_000, 1)), 0.01, floats(-1), floats(1), stream)
    np.testing.assert_allclose(np.quantile(trials, [0.25, 0.75]), [-0.01, 0.01], rtol=0.1)
    assert (trials.min(), trials.max()) == (-1, 1)


def test_the_local_search_takes_the_best_of_each_niche_and_leaves_the_rest(stream):
    objective = Objective(Problem(lambda x: x[:, 0], [(0, 9)], vectorized=True), 100)
    joint = Population(column(2, 1, 3, 4, 5), floats(2, 1, 3, 4, np.inf))
    seeds = current_seeds(joint.cost, np.arange(5), 2)
    assert seeds.tolist() == [1, 2]
    after, _ = polish(objective, joint, seeds, 10, 1e-4, stream)
    assert objective.evaluations == 20
    assert (after.cost < joint.cost).tolist() == [False, True, True, False, False]


def test_the_local_search_grows_more_frequent():
    history = list(steps("nsama", "cec2013/F4", seed=1))
    spent = np.array([step.evaluations / 50_000 for step in history])
    local = np.array([step.phase == "local search" for step in history])
    for part, chance in [(spent < 0.3, 0.15), (spent > 0.7, 0.85)]:
        assert local[part].sum() / (~local[part]).sum() == pytest.approx(chance, abs=0.1)


def test_a_trial_that_beats_an_archive_member_joins_the_archive():
    start, step, *_ = steps("nsama", "cec2013/F4", seed=1, budget=1000)
    trials = step.events[0]
    changed = step.archive[(step.archive != start.archive).any(axis=1)]
    assert len(changed) == len(set(trials.rivals[trials.won & (trials.rivals >= 80)])) > 0
    assert {*map(tuple, changed)} <= {*map(tuple, trials.offspring.x)}


@pytest.mark.parametrize(
    ("name", "strategies"),
    [("nsama", (1, 1, 1)), ("nsama-1", (1, 1, 0)), ("nsama-2", (1, 0, 0)), ("nsama-3", (0, 0, 0))],
)
def test_each_ablation_drops_one_more_strategy(name, strategies):
    history = list(steps(name, "cec2013/F4", seed=1, budget=3000))
    matings = [step.events[1] for step in history if step.phase == "compete"]
    competition = any((m.home != m.partner).any() for m in matings)
    local_search = any(step.phase == "local search" for step in history)
    assert (competition, len(history[-1].archive) / 80, local_search) == strategies


@pytest.mark.parametrize(
    ("problem", "size"),
    [("cec2013/F5", 80), ("cec2013/F6", 100), ("cec2013/F9", 300), ("cec2013/F10", 100),
     ("cec2013/F20", 200), ("nsama/robot-kinematics", 100)],
)  # fmt: skip
def test_the_population_follows_table_1(problem, size):
    assert solve("nsama", problem, seed=1, budget=1).parameters["population_size"] == size


def test_it_finds_all_18_peaks_of_shubert():
    problem = get_problem("cec2013/F6")
    assert count_optima(problem, solve("nsama", problem, seed=1).x, accuracy=1e-4) == 18
