"""IWO-δ-DE's mechanisms, on cases worked by hand."""

from collections import Counter

import numpy as np
import pytest

from algorithms import Objective, Population, Problem, count_optima, solve, steps
from algorithms.operators.random_stream import new_stream
from algorithms.optimizers.iwo.groups import crowd, elite_sizes, evolve, group
from algorithms.optimizers.iwo.params import Params
from algorithms.optimizers.iwo.weeds import seed_counts, select, sow, spread
from algorithms.running.driver import Run

NAME = "iwo-delta-de"


def params(**given):
    return Params(**{"population_size": 4, "delta": 1, "sigma_max": 3, "sigma_min": 1, **given})


def members(x, cost=None):
    x = np.array(x, dtype=float).reshape(len(x), -1)
    return Population(x, x.sum(axis=1) if cost is None else np.array(cost, dtype=float))


def slope(dimension):
    return Objective(Problem(lambda x: x.sum(axis=1), [(0, 100)] * dimension, False, True), 10**6)


def generations(plants, count, p=1, **given):
    """The trials of the same first generation of DE, bred many times over."""
    chosen, stream = params(**given), new_stream(np.random.default_rng(1))
    plants, groups = group(plants, chosen)
    objective, sizes = slope(plants.x.shape[1]), np.full(len(groups.sizes), p)
    return [evolve(objective, plants, groups, sizes, chosen, stream)[1] for _ in range(count)]


@pytest.mark.parametrize(
    ("problem", "size", "delta"),
    [("f1", 50, 1.2), ("f9", 50, 0.1863), ("f13", 1000, 0.585), ("f21", 600, 0.6),
     ("dielectric", 100, 0.5)],
)  # fmt: skip
def test_defaults_are_the_papers(problem, size, delta):
    chosen = Run(NAME, f"iwo/{problem}").parameters
    assert chosen["population_size"] == size
    assert chosen["delta"] == pytest.approx(delta, abs=5e-5)


def test_sigma_shrinks_from_a_tenth_of_the_side_to_a_two_hundredth():
    chosen = Params(**Run(NAME, "iwo/f1").parameters)  # a side of 20
    sigmas = [spread(elapsed, chosen) for elapsed in (0, 0.5, 1, 2)]
    assert sigmas == pytest.approx([2, 0.1 + 1.9 / 512, 0.1, 0.1])


def test_seed_counts_are_equal_or_follow_fitness():
    cost = np.array([0, 2, 4, 6, np.inf])
    assert seed_counts(cost, params()).tolist() == [5] * 5
    classic = params(seeding="by-fitness", seeds_per_plant=3)
    assert seed_counts(cost, classic).tolist() == [3, 2, 1, 0, 0]
    assert seed_counts(np.ones(2), classic).tolist() == [3, 3]


def test_seeds_fall_normally_and_stop_at_the_bounds():
    plants, counts = np.array([[50.0], [0.0]]), np.array([4000, 4000])
    sown = sow(slope(1), plants, counts, 2.0, np.random.default_rng(1))
    inland, at_edge = sown.offspring.x.reshape(2, -1)
    assert (inland.mean(), inland.std()) == pytest.approx((50, 2), abs=0.1)
    assert (at_edge == 0).mean() == pytest.approx(0.5, abs=0.03)


def test_only_the_best_seed_competes_and_with_its_nearest_plant():
    plants = members([0, 10, 20], cost=[5, 5, 1])
    seeds = members([1, 9, 19, 11, 21, 22], cost=[4, 3, 2, 4, 1, 7])
    survivors, contests = select(plants, seeds, np.array([2, 2, 2]))
    assert contests.seeds.x.ravel().tolist() == [9, 19, 21]
    assert contests.rivals.tolist() == [1, 2, 2]
    # 9 ousts its parent's neighbour; 19 beats its parent but not its rival; 21 only draws.
    assert survivors.x.ravel().tolist() == [0, 9, 20]


def test_groups_form_in_index_order_and_do_not_chain():
    # The fittest plant, at 2, would have taken 1 and 3; but 0 comes first and takes 1.
    plants, groups = group(members([0, 2, 1, 9, 3], cost=[5, 0, 5, 5, 5]), params())
    assert plants.x.ravel().tolist() == [0, 1, 2, 3, 9]
    assert plants.cost.tolist() == [5, 5, 0, 5, 5]
    assert groups.labels.tolist() == [0, 0, 1, 1, 2]
    assert (groups.starts.tolist(), groups.sizes.tolist()) == ([0, 2, 4], [2, 2, 1])


@pytest.mark.parametrize(("box", "top"), [("all-members", 3), ("farthest-pair", 1)])
def test_the_farthest_pair_can_leave_a_member_outside_the_box(box, top):
    _, groups = group(members([(4, 3), (0, 0), (8, 1)]), params(delta=10, box=box))
    assert (groups.low.tolist(), groups.high.tolist()) == ([[0, 0]], [[8, top]])


def test_p_falls_from_half_the_group_to_one():
    p = [elite_sizes(np.array([10, 5, 1]), t, 5).tolist() for t in range(1, 6)]
    assert p == [[5, 3, 1], [4, 2, 1], [3, 2, 1], [2, 1, 1], [1, 1, 1]]


@pytest.mark.parametrize(
    ("mutation", "expected"),
    [
        ("rand", {6, 14, 26, 38, 40}),  # 10 ± 4, 20 ± 6 and 40 ± 2, but the box ends at 40
        ("best", {0, 2, 4, 6}),  # 0 + 0.2·(10, 20 or 30), and what falls below the box
    ],
)
def test_mutants_come_from_the_own_group_and_stay_in_its_box(mutation, expected):
    bred = generations(members([0, 10, 20, 40, 90]), 100, delta=40, mutation=mutation)
    assert {round(trials.offspring.x[0, 0], 9) for trials in bred} == expected
    assert {trials.offspring.x[4, 0] for trials in bred} == {90}  # a group of one cannot move


def test_crossover_takes_the_other_genes_from_the_p_best():
    plants = members([(9, 19), (1, 11), (7, 17), (2, 12), (8, 18)])
    for trials in generations(plants, 20, p=2, delta=50, crossover=0):
        assert set(trials.parents) <= {1, 3}
        inherited = trials.offspring.x == plants.x[trials.parents]
        assert inherited.any(axis=1).all()
        assert (trials.won == (trials.offspring.cost <= plants.cost)).all()


@pytest.mark.parametrize(("share", "sowings", "evolutions"), [(0.8, 32, 39), (0.5, 20, 99)])
def test_the_budget_is_split_between_the_stages(share, sowings, evolutions):
    # 50 to start, 250 a sowing and 50 a generation of DE.
    phases = Counter(step.phase for step in steps(NAME, "iwo/f8", seed=1, iwo_share=share))
    assert phases == {
        "start": 1, "sow": sowings, "select": sowings, "group": 1, "evolve": evolutions,
    }  # fmt: skip


def test_a_trial_can_meet_the_nearest_member_of_its_own_group():
    plants, groups = group(members([0, 4, 5], cost=[9, 3, 9]), params(delta=4))
    survivors, rivals, won = crowd(plants, members([4.9, 1, 5], cost=[5, 1, 9]), groups)
    # 4.9 would beat its parent at 0, or the other group's 5, but it meets 4.
    assert (rivals.tolist(), won.tolist()) == ([1, 0, 2], [False, True, False])
    assert survivors.x.ravel().tolist() == [1, 4, 5]


def test_meeting_the_parent_gives_the_runs_from_before_there_was_a_choice():
    assert solve(NAME, "iwo/f8", seed=1).x.sum() == pytest.approx(36.76266238381871, abs=1e-9)


def test_without_selection_every_seed_becomes_a_plant():
    run = steps(NAME, "iwo/f8", seed=1, population_size=10, seeds_per_plant=3, selection=False)
    assert [len(next(run).population) for _ in range(4)] == [10, 40, 160, 640]


def test_a_wide_delta_lets_de_merge_neighbouring_peaks():
    # Vincent's two narrowest peaks are 0.29 apart, and equation 7 gives δ = 0.585.
    def found(**given):
        return sum(count_optima("iwo/f11", solve(NAME, "iwo/f11", s, **given).x) for s in range(10))

    assert found() <= 50 < 55 <= min(found(delta=0.195), found(rival="nearest"))
