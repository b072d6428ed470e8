"""HillVallEA's mechanisms, on cases small enough to work by hand."""

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from algorithms import Problem, count_optima, get_problem, solve, steps
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.optimizers.rivals.hillvallea import amalgam, clustering, sampling
from algorithms.optimizers.rivals.hillvallea.archive import Archive
from algorithms.optimizers.rivals.hillvallea.events import Clustered, Ended, Restarted


def polyline(*costs):
    """An objective that joins the costs at x = 0, 1, 2, …"""
    knots = np.arange(len(costs))
    problem = Problem(lambda x: np.interp(x[:, 0], knots, costs), [(0, knots[-1])], vectorized=True)
    return Objective(problem, 10_000)


def at(objective, *places):
    """Points of a 1D objective, which it is not charged for."""
    points = objective.evaluate(np.array(places, dtype=float)[:, None])
    objective.evaluations -= len(places)
    return points


def cluster(objective, selection):
    return clustering.hill_valley_clustering(objective, selection, sampling.UnitCube(objective))


def test_a_hill_valley_test_stops_at_the_first_hill():
    objective = polyline(1, 0, 5, 0, 0, 0, 0, 0, 1)
    a, b = at(objective, 0, 4), at(objective, 8, 8)
    same = clustering.same_niche(objective, a, b, np.array([7, 3]))
    assert same.tolist() == [False, True]
    assert objective.evaluations == 2 + 3  # at 1 and 2; at 5, 6 and 7


def test_a_point_refused_by_its_nearest_better_tries_the_next():
    objective = polyline(0, 1, 2, 3, 4, 5, 6, 9, 9, 9, 1)  # too far from it to go untested
    leaders, founders = cluster(objective, at(objective, 0, 10, 6))
    assert leaders.tolist() == founders.tolist() == [0, 1, 0]


def test_a_close_point_of_the_worse_half_joins_untested():
    objective = polyline(0, 9, 1, 9, 9, 9, 9, 9, 9)  # with two points, an edge is 4 long
    assert cluster(objective, at(objective, 0, 2))[1].tolist() == [0, 0]
    assert objective.evaluations == 0


def one_at_a_time(objective, selection):
    """The clustering as its paper states it."""
    x, cost = selection.x, selection.cost
    unit, count = (x - objective.low) / objective.width, len(x)

    def shares_niche(i, j, length):
        probes = 1 + int(length / count ** (-1 / objective.dimension))
        return (probes == 1 and i >= count / 2) or all(
            objective.evaluate([x[i] + k * ((x[j] - x[i]) / (probes + 1))]).cost[0] <= cost[i]
            for k in range(1, probes + 1)
        )

    founders = list(range(count))
    for i in range(1, count):
        lengths, refused = np.linalg.norm(unit[:i] - unit[i], axis=1), set()
        for j in np.argsort(lengths)[: objective.dimension + 1]:
            if founders[j] not in refused and shares_niche(i, j, lengths[j]):
                founders[i] = founders[j]
                break
            refused.add(founders[j])
    return founders


@pytest.mark.parametrize("name", ["F2", "F7", "F8", "F18"])
def test_testing_together_gives_the_same_clusters_for_the_same_evaluations(name):
    ours, plain = (Objective(get_problem(f"cec2013/{name}"), 10**6) for _ in range(2))
    selection, _ = (o.sample(900, np.random.default_rng(1)).best_first() for o in (ours, plain))
    founders = cluster(ours, selection[:300])[1]
    assert founders.tolist() == one_at_a_time(plain, selection[:300])
    assert ours.evaluations == plain.evaluations
    assert len(set(founders)) > 1


def test_in_many_dimensions_only_the_best_are_joined(monkeypatch):
    monkeypatch.setattr(clustering, "JOINABLE", 20)
    objective = Objective(get_problem("tdme/schwefel-10d"), 10**6)
    leaders, _ = cluster(objective, objective.sample(200, np.random.default_rng(1)).best_first())
    joined = leaders != np.arange(200)
    assert joined[20:].any()
    assert leaders[joined].max() < 20


def test_cells_tile_the_cube_and_hold_their_points():
    x = np.random.default_rng(1).random((500, 3)) ** 2
    order, starts, low, high = sampling.cells(x, 6)
    sizes = np.diff(starts)
    assert sorted(order) == list(range(500))
    assert 1 <= sizes.min() <= sizes.max() <= 6
    assert (high - low).prod(axis=1).sum() == pytest.approx(1)
    assert ((low.repeat(sizes, 0) <= x[order]) & (x[order] <= high.repeat(sizes, 0))).all()


def test_the_midst_of_a_cluster_gets_a_tenth_of_the_samples():
    earlier = np.array([[0.1], [0.2], [0.3], [0.7], [0.8], [0.9]])  # two cells, cut at 0.5
    clusters = np.array([0, 0, 0, 1, 1, 2])
    points = sampling.rejection_sample(22_000, earlier, clusters, 0.9, np.random.default_rng(1))
    assert (points < 0.5).sum() == pytest.approx(2000, rel=0.1)


def test_the_scattered_half_takes_one_of_each_close_pair():
    places = np.linspace(0.1, 0.9, 5)
    candidates = np.concatenate((places, places + 0.01))[:, None]
    for seed in range(5):
        half = sampling.scattered_half(candidates, np.random.default_rng(seed))
        np.testing.assert_allclose(np.sort(half[:, 0]), places, atol=0.011)


def test_a_large_scattered_half_is_better_spread_than_chance():
    rng = np.random.default_rng(1)
    candidates = rng.random((2000, 2))
    half = sampling.scattered_half(candidates, rng)
    assert len(np.unique(half, axis=0)) == 1000
    assert (pdist(half) < 0.01).sum() < (pdist(candidates[:1000]) < 0.01).sum() / 4


def model(mean, deviation, shift, best):
    return np.array([[mean], [deviation], [shift], [best]], dtype=float)


def test_the_gaussian_is_fitted_to_the_best_share_and_the_best_so_far():
    x = np.array([[9.0], [5], [8], [7], [6], [1], [2], [4]])
    cost = np.array([9.0, 1, 8, 7, 6, 3, 5, 4])  # 35% of nine: x = 5, the old best at 3, x = 1
    fitted, best, level, settled = amalgam.estimate(model(2, 1, 0, 3), 2.0, x, cost)
    np.testing.assert_allclose(fitted, model(3, (8 / 3) ** 0.5, 1, 5))
    assert (best, level, settled) == (1, 2, False)
    assert amalgam.estimate(model(2, 1, 0, 3), 2.0, x, np.full(8, 2.0))[3]


def test_some_members_are_thrown_ahead_and_none_leaves_the_box():
    noise = np.array([[0.0], [1], [1], [-1], [50], [0], [0], [0], [0], [0], [0]])
    points = amalgam.draw(model(10, 1, 0.5, 0), 4.0, noise, np.zeros(1), np.full(1, 20.0))
    assert points[:6, 0].tolist() == [14, 16, 12, 8, 20, 10]  # two of twelve leap by 2·4·0.5


@pytest.mark.parametrize(
    ("improvement", "before", "after"),
    [
        (1.5, (1, 7), (1 / 0.9, 0)),  # beyond a standard deviation: widen
        (1.5, (4, 7), (4, 0)),  # within the widened one
        (0.1, (0.5, 30), (1, 0)),
        (None, (2, 0), (1.8, 0)),
        (None, (1, 24), (1, 25)),
        (None, (1, 25), (0.9, 26)),  # patience, 25 + D, is at an end
    ],
)
def test_variance_scaling(improvement, before, after):
    x, cost = np.array([[improvement or 0.0], [9]]), np.array([0.0 if improvement else 2, 3])
    multiplier, stalled = before
    scaled = amalgam.scale_variance(model(0, 1, 0, 0), 1.0, x, cost, float(multiplier), stalled)
    assert scaled == pytest.approx(after)


def test_a_core_search_travels_far_beyond_its_cluster():
    objective = Objective(Problem(lambda x: ((x - 8) ** 2).sum(), [(0, 10)] * 2), 20_000)
    search = amalgam.Amalgam(objective.evaluate(np.ones((1, 2))), 30, np.full(2, 0.01))
    rng = np.random.default_rng(1)
    while not (search.converged or objective.exhausted):
        search.step(objective, rng)
    assert search.converged
    np.testing.assert_allclose(search.best.x, [[8, 8]], atol=1e-5)


def test_the_archive_keeps_one_point_for_each_best_niche():
    objective = polyline(2, 9, 1, 9, 1, 9, 3, 9, 1)
    archive = Archive(objective, tolerance=0.1)
    fates = [archive.offer(at(objective, x), 10)[0] for x in (0, 2.01, 6, 4, 2, 4.01)]
    assert fates == ["best", "best", "local", "new", "known", "known"]
    assert archive.elites.x[:, 0].tolist() == [4, 2]


@pytest.mark.parametrize(
    ("levels", "hopeless"),
    [
        (0.5 ** np.arange(6), False),  # 35 more generations, of 94 allowed
        (0.9 ** np.arange(6), True),  # 257 more
        ([1, 0.9, 0.95, 0.8, 0.7, 0.6], False),  # not a steady fall
        (0.9 ** np.arange(5), False),  # too early to say
    ],
)
def test_a_search_is_given_fifty_times_the_generations_of_an_elite(levels, hopeless):
    archive = Archive(polyline(0, 1), 1e-5)
    archive.offer(Population(np.zeros((1, 1)), np.zeros(1)), generations=2)
    assert archive.out_of_reach(list(levels)) == hopeless


def test_sizes_grow_after_a_fruitless_restart_and_only_then():
    sizes, fruitful, members = [], [], []
    for step in steps("hillvallea", "cec2013/F6", seed=1, budget=60_000):
        for event in step.events:
            if isinstance(event, Restarted):
                sizes.append(event.size)
                fruitful.append(False)
            if isinstance(event, Ended) and event.ending != "out of budget":
                fruitful[-1] |= event.fate in ("new", "best")
                members.append((sizes[-1], len(step.population) + 1))
    assert set(fruitful[:-2]) == {True, False}
    assert (
        sizes[1:-1]
        == [n if found else 2 * n for n, found in zip(sizes, fruitful, strict=True)][:-2]
    )
    assert all(m == int(8 * 2**0.5 * 1.1 ** np.log2(n / 64)) for n, m in members)


def test_a_niche_with_an_elite_is_not_searched_again():
    bowl = Problem(lambda x: (x**2).sum(axis=1), [(-1, 2)] * 2, vectorized=True)
    events = [e for step in steps("hillvallea", bowl, seed=1, budget=5000) for e in step.events]
    queues = [len(event.queue) for event in events if isinstance(event, Clustered)]
    assert queues[:4] == [1, 0, 0, 0]


def test_it_reports_each_optimum_of_shubert_once():
    result = solve("hillvallea", "cec2013/F6", seed=1)
    assert len(result.x) == count_optima("cec2013/F6", result.x, 1e-5) == 18
