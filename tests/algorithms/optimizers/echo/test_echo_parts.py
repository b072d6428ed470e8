"""Echo's tree, archive, searches and lattices, each against an oracle or a case worked by hand."""

import numpy as np
import pytest

from algorithms import Problem
from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.optimizers.echo.archive import Archive
from algorithms.optimizers.echo.cma import Cma, usual_size
from algorithms.optimizers.echo.hunt import Hunt
from algorithms.optimizers.echo.moves.lattice import Lattice, reduced
from algorithms.optimizers.echo.moves.repel import Repellers
from algorithms.optimizers.echo.newton import Bfgs, is_smooth
from algorithms.optimizers.echo.params import Params
from algorithms.optimizers.echo.tree import Tree


def hunt_on(fun, dimension):
    problem = Problem(fun, [(0, 1)] * dimension, vectorized=True)
    return Hunt(Objective(problem, 10**6), np.random.default_rng(1), Params())


def rotation(dimension):
    return np.linalg.qr(np.random.default_rng(dimension).standard_normal((dimension,) * 2))[0]


@pytest.mark.parametrize(("dimension", "grid"), [(1, 1e9), (3, 1e9), (4, 5), (12, 1e9)])
def test_the_tree_agrees_with_a_scan(dimension, grid):
    rng, tree = np.random.default_rng(dimension), Tree(dimension)
    assert tree.nearest_to(np.zeros(dimension)) == (-1, np.inf)
    x, cost = np.floor(rng.random((500, dimension)) * grid) / grid, rng.random(500)
    for rows in np.split(np.arange(500), [1, 2, 70]):
        tree.add(x[rows], cost[rows])
    cost[7] = -1
    tree.improve(7, x[7], -1.0)
    points, limits = rng.random((200, dimension)), rng.uniform(-1.2, 1, 200)
    distances = np.linalg.norm(points[:, None] - x, axis=2)
    expected = np.where(cost <= limits[:, None], distances, np.inf).min(axis=1)
    rows, found = tree.nearest(points, limits)
    np.testing.assert_allclose(found, expected)
    assert ((rows < 0) == np.isinf(expected)).all()
    np.testing.assert_allclose(distances[np.arange(200), rows][rows >= 0], expected[rows >= 0])


def test_a_record_outclasses_the_optima_and_leaves_earlier_snapshots_alone():
    archive = Archive(1, 1, tolerance=1e-3)
    archive.level = 11.0

    def point(x, cost):
        return np.array([[x]]), Population(np.array([[x]]), np.array([cost]))

    for x, cost in [(0.1, 1.0), (0.2, 1.009), (0.3, 1.011)]:  # the tolerance is 0.01
        archive.add(*point(x, cost), 0.0)
    optima, met = archive.optima, archive.met
    assert optima.cost.tolist() == [1.0, 1.009]
    archive.improve(2, np.array([0.31]), point(0.31, 0.5)[1], 0.0)
    assert archive.optima.x.tolist() == [[0.31]]
    assert archive.met.cost.tolist() == [1.0, 1.009, 0.5]
    assert (optima.cost.tolist(), met.cost.tolist()) == ([1.0, 1.009], [1.0, 1.009, 1.011])


def test_optima_are_two_only_with_a_hill_between_them():
    hunt = hunt_on(lambda x: np.minimum(np.abs(x - 0.5), np.abs(x - 0.5001))[:, 0], 1)
    fates = [
        hunt.keep(np.array([x]), cost, 1e-9)[:2] for x, cost in [(0.5, 0), (0.4, 0.1), (0.5001, 0)]
    ]
    assert fates == [("best", 0), ("known", 0), ("global", 1)]


def test_cma_es_learns_a_turned_ellipsoid_at_its_known_pace():
    rng, stretch = np.random.default_rng(1), rotation(10) * np.logspace(0, 3, 10)
    cma = Cma(np.full(10, 0.7), 0.3, usual_size(10))
    for _ in range(550):
        x = cma.ask(rng)
        cma.tell(x, (((x - 0.4) @ stretch) ** 2).sum(axis=1))
    assert cma.best_cost < 1e-12
    assert np.linalg.cond(stretch.T @ cma.factor) < 5  # from 1,000


def test_cma_es_stays_sound_in_a_corner():
    rng, cma = np.random.default_rng(1), Cma(np.full(5, 0.9), 2.0, 200)
    for _ in range(200):
        x = cma.ask(rng)
        assert ((x >= 0) & (x <= 1)).all()
        cma.tell(x, -x.sum(axis=1))
    assert cma.best.tolist() == [1] * 5
    assert np.isfinite(cma.factor).all()


def test_bfgs_follows_rosenbrocks_valley_and_stops_on_a_bound():
    def valley(x):
        a, b, c = 4 * x.T - 2
        return 100 * (b - a**2) ** 2 + (1 - a) ** 2 + (c + 3) ** 2 - 1

    hunt = hunt_on(valley, 3)
    bfgs = Bfgs(hunt, np.array([0.2, 0.75, 0.5]), np.eye(3), 0.05)
    while bfgs.step():
        pass
    np.testing.assert_allclose(bfgs.x, [0.75, 0.75, 0], atol=1e-6)
    assert bfgs.level
    assert hunt.objective.evaluations < 400


def test_ripples_are_smooth_only_from_close_by():
    hunt, middle = hunt_on(lambda x: -np.cos(40 * np.pi * x[:, 0]), 1), np.array([0.5])
    assert is_smooth(hunt, middle, np.array([0.01]))
    assert not is_smooth(hunt, middle, np.array([0.3]))


def test_deflation_divides_out_a_known_optimum_within_the_wall():
    hunt, known = hunt_on(lambda x: x[:, 0], 2), np.array([[0.5, 0.5]])
    hunt.archive.add(known, Population(known, np.zeros(1)), 0.0)
    x = np.array([[0.5, 0.6], [0.7, 0.5], [0.5, 0.0]])
    deflated = Repellers(hunt, 0).deflated(x, np.array([0.01, 0.04, 0.25]), wall=0.4, power=2)
    np.testing.assert_allclose(deflated, [0.16, 0.16, 0.25])


@pytest.mark.parametrize("dimension", [1, 2, 5, 10])
def test_reduction_finds_the_strides_behind_noisy_sums_of_them(dimension):
    rng, strides = np.random.default_rng(0), 0.1 * rotation(dimension)
    counts = np.vstack((rng.integers(1, 3, (3, dimension)), np.tri(dimension)))
    found = reduced(counts @ strides + 1e-7 * rng.standard_normal(counts.shape))
    in_strides = np.abs(found @ np.linalg.inv(strides))
    np.testing.assert_allclose(
        in_strides[in_strides.argmax(axis=1).argsort()], np.eye(dimension), atol=1e-3
    )


@pytest.mark.parametrize(
    "wrong", [np.diag([2.0, 1, 1]), np.diag([1, 1 / 3, 1]), [[1, 1 / 3, 0], [0, 1, 0], [0, 0, 1]]]
)
def test_a_lattice_is_corrected_by_the_pits_that_were_met(wrong):
    rng, strides = np.random.default_rng(0), 0.05 * rotation(3)
    pits = np.vstack((0.5 + rng.integers(-8, 9, (60, 3)) @ strides, rng.random((40, 3))))
    fitted = Lattice(np.full(3, 0.5), np.array(wrong) @ strides).fitted(pits)
    assert fitted.holds(pits[:60]).all()
    assert abs(np.linalg.det(fitted.strides)) == pytest.approx(0.05**3)


def test_a_far_pit_corrects_a_stride():
    lattice = Lattice(np.zeros(2), np.array([[0.01001, 0], [0, 0.02]])).through(np.array([0.3, 0]))
    np.testing.assert_allclose(lattice.strides, [[0.01, 0], [0, 0.02]])
    np.testing.assert_allclose(lattice.snap(np.array([0.104, 0.031])), [0.1, 0.04])
