"""All of them, or it says so."""

import pickle
import subprocess
import sys
from itertools import permutations, product

import numpy as np
import pytest
from matplotlib.figure import Figure

from algorithms import find_optima, find_roots, get_problem

PI = np.pi


def himmelblau(p):
    x, y = p.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def find(fun, bounds, **options):
    return find_optima(fun, bounds, vectorized=True, **{"seed": 1, **options})


@pytest.mark.parametrize("seed", range(3))
def test_evidence_ends_the_search_early(seed):
    result = find(himmelblau, [(-5, 5)] * 2, seed=seed)
    assert (len(result.x), result.complete, result.message) == (4, True, "")
    assert result.missing < 0.1
    assert result.nfev < 5000


def test_a_given_budget_is_used():
    assert 0.97 * 9000 < find(himmelblau, [(-5, 5)] * 2, budget=9000).nfev <= 9000


def test_more_wells_than_calls_allow_are_not_complete():
    result = find(lambda p: ((p * p - 1) ** 2).sum(axis=1), [(-2, 2)] * 8, budget=6000)
    assert len(result.x) < 256
    assert not result.complete
    assert "Allow more evaluations" in result.message


def test_sixty_four_wells():
    result = find(lambda p: ((p * p - 1) ** 2).sum(axis=1), [(-2, 2)] * 6, budget=30_000)
    assert sorted(map(tuple, result.x.round(4))) == list(product((-1, 1), repeat=6))


def test_parts_that_may_change_places_are_found_in_every_order():
    parts = np.array([(1.0, 5.0), (2.0, 7.0), (3.5, 4.0), (6.0, 0.5)])

    def misfit(p):
        pairs = p.reshape(-1, 4, 2)
        return ((pairs[np.arange(len(p))[:, None], pairs[..., 0].argsort()] - parts) ** 2).sum(
            (1, 2)
        )

    result = find(misfit, [(0, 8)] * 8, budget=8000)
    assert sorted(result.x.round(4).tolist()) == [np.ravel(p).tolist() for p in permutations(parts)]


@pytest.mark.parametrize("seed", range(3))
def test_narrow_roots_beside_a_bound_and_a_wide_one(seed):
    """Van der Waals' equation has a liquid's volume, an unstable one and a vapour's."""
    a, b, rt, p = 0.965, 6.7e-5, 2494, 1e5
    result = find(lambda v: ((rt / (v - b) - a / v**2) / p - 1) ** 2, (1.01 * b, 1), seed=seed)
    volumes = np.roots([p, -(p * b + rt), a, -a * b])
    np.testing.assert_allclose(np.sort(result.x[:, 0]), np.sort(volumes), rtol=1e-5)


def test_terraces_are_no_evidence():
    def gears(p):
        a, b, c, d = np.rint(p).T
        return (1 / 6.931 - a * b / (c * d)) ** 2

    assert not find(gears, [(12, 60)] * 4, budget=20_000).complete


@pytest.mark.parametrize(
    ("residual", "bounds", "roots"),
    [
        (lambda x: (x - 1) * (x - 2) * (x - 3), (0, 1e6), [1, 2, 3]),
        (lambda x: (x - 10) * ((x - 300) ** 2 + 1), (0, 1e6), [10]),
        (lambda x: (x * x - 1) * np.exp(-x * x), (-10, 10), [-1, 1]),
        (lambda x: (x * x - 1) * np.exp(-x * x), (-99, 99), [-1, 1]),
        (lambda x: (x - 0.5) * (x - 0.5001) * (x - 4), (0, 10), [0.5, 0.5001, 4]),
    ],
    ids=["wide", "a dip", "tails", "tails that underflow", "twins"],
)
def test_the_size_of_the_box_decides_nothing(residual, bounds, roots):
    result = find(lambda x: residual(x) ** 2, bounds)
    np.testing.assert_allclose(np.sort(result.x[:, 0]), roots, atol=1e-5)
    assert "curve" not in result.message


def test_local_seeks_every_minimum():
    result = find(lambda x: np.sin(x) + 0.1 * x, (0, 100), local=True)
    pits = [0, *(2 * PI * np.arange(1, 17) - np.arccos(-0.1))]
    np.testing.assert_allclose(np.sort(result.x[:, 0]), pits, atol=1e-5)
    assert result.is_global.sum() == 1


def test_a_noisy_value_is_no_lucky_sample():
    rng = np.random.default_rng(5)
    result = find(lambda x: x**2 + rng.normal(0, 10, x.shape), (-10, 10))
    assert len(result.x) == 1
    assert abs(result.x[0, 0]) < 0.5
    assert abs(result.fun[0]) < 2


def test_a_pole_is_no_optimum():
    result = find(lambda x: (x - 3) ** 2 - 1 / (np.abs(x - 0.3) + 1e-300), (-5, 5), budget=5000)
    (x,) = result.x.ravel()
    assert 2 * (x - 3) + 1 / (x - 0.3) ** 2 == pytest.approx(0, abs=1e-5)
    assert not result.complete
    assert "without bound near x = [0.3]" in result.message


def test_a_callback_may_raise_stop_iteration():
    def stop(_):
        raise StopIteration

    result = find(himmelblau, [(-5, 5)] * 2, callback=stop)
    assert result.nfev < 500
    assert not result.complete


def test_a_plot_has_the_optima_on_the_curve_the_contours_or_parallel_axes():
    def plot(result):
        return result.plot(Figure().subplots())

    curve = plot(find_roots(np.sin, (1, 7), seed=1, budget=500, vectorized=True))
    np.testing.assert_allclose(curve.collections[-1].get_offsets(), [(PI, 0), (2 * PI, 0)], 0, 1e-9)
    x, y = curve.lines[0].get_data()
    np.testing.assert_allclose(y, np.sin(x))

    result = find(himmelblau, [(-5, 5)] * 2, budget=999)
    contours, marks = plot(result).collections
    assert contours.filled
    np.testing.assert_array_equal(marks.get_offsets(), result.x)
    assert len(plot(pickle.loads(pickle.dumps(result))).collections) == 1

    lines = plot(find(lambda p: ((p - [1, 2, 3]) ** 2).sum(1), [(0, 4)] * 3, budget=500)).lines
    np.testing.assert_allclose([line.get_ydata() for line in lines], [[0.25, 0.5, 0.75]], 1e-6)


def test_nothing_that_draws_is_imported_until_then():
    program = (
        "import sys, algorithms; algorithms.find_roots(lambda x: x, (-1, 1), budget=99); "
        "sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.call([sys.executable, "-c", program]) == 0


@pytest.mark.slow
def test_an_optimum_at_the_end_of_a_narrow_valley_is_not_given_up():
    """F18's two Griewank–Rosenbrock optima, towards which BFGS creeps from Echo's points."""
    problem = get_problem("cec2013/F18")
    result = find_optima(problem.__call__, problem.bounds, True, 400_000, 1002, vectorized=True)
    distances = np.linalg.norm(result.x[:, None] - problem.optima[:2], axis=2)
    assert (distances.min(axis=0) < 0.01).all()


@pytest.mark.parametrize("low", [0.01, -1.3, 2.0])
def test_a_root_a_millionth_of_the_box_from_a_bound_is_found(low):
    roots = np.array([3e-6, 5e-4, 0.02])

    def misfit(x):
        v = x[0] - low
        return np.prod((v - roots) / (v + roots)) ** 2

    result = find_optima(misfit, [(low, low + 1)], seed=1)
    assert np.sort(result.x[:, 0]) - low == pytest.approx(roots, rel=1e-2)


def test_a_tail_that_the_bounds_cut_off_is_never_called_complete():
    result = find_optima(lambda x: np.exp(-x @ x), [(-9, 9)] * 2, budget=4000, seed=1)
    assert not result.complete
    assert "faded away" in result.message
