"""The IWO-δ-DE paper's problems, against values from independent implementations."""

import numpy as np
import pytest

from algorithms import count_optima, get_problem
from algorithms.running.driver import Run
from algorithms.scoring.accuracy import all_peaks

GLOBAL_PEAKS = {  # as the paper's Table 2 and section 5.1 count them
    **{f"f{n}": 1 for n in range(1, 22)},
    **{f"CF{n}": 6 for n in range(2, 9)},
    "f3": 2, "f4": 5, "f6": 5, "f8": 4, "f9": 2, "f11": 6, "f12": 36, "f13": 216, "f16": 3,
    "CF1": 8, "CF9": 8,
}  # fmt: skip


def around(problem, centres, count=60):
    """(k, n, D) points inside the box, from 1e-2 to 1e-6 of its width away from each centre."""
    low, high = problem.bounds.T
    steps = np.random.default_rng(1).uniform(-1, 1, (count, problem.dimension))
    steps *= np.logspace(-2, -6, count)[:, None] * (high - low)
    return np.clip(centres[:, None] + steps, low, high)


@pytest.mark.parametrize(("name", "count"), GLOBAL_PEAKS.items())
def test_every_optimum_has_its_value_and_no_sampled_point_beats_it(name, count):
    problem = get_problem(f"iwo/{name}")
    assert len(problem.optima) == count_optima(problem, problem.optima) == count
    np.testing.assert_allclose(problem(problem.optima), problem.optimum_value, rtol=0, atol=1e-11)
    anywhere = np.random.default_rng(2).uniform(*problem.bounds.T, (10_000, problem.dimension))
    nearby = around(problem, problem.optima).reshape(-1, problem.dimension)
    gaps = problem.sign * (problem(np.vstack((anywhere, nearby))) - problem.optimum_value)
    assert gaps.min() >= -1e-11


@pytest.mark.parametrize(
    ("name", "count", "lowest"),
    [
        ("f1", 2, 160),
        ("f2", 2, 160),
        ("f3", 5, 140),
        ("f5", 5, 0.25101303015873755),
        ("f10", 25, 476.1905655287037),
        ("f14", 10, 2.9314148049784197),
    ],
)
def test_the_peaks_of_table_7_are_summits(name, count, lowest):
    problem = get_problem(f"iwo/{name}")
    peaks = all_peaks(problem)
    heights = problem(peaks)
    assert len(np.unique(peaks.round(2), axis=0)) == count
    assert heights.min() == pytest.approx(lowest, abs=1e-11)
    for height, nearby in zip(heights, around(problem, peaks), strict=True):
        assert problem(nearby).max() <= height + 1e-11


@pytest.mark.parametrize(
    ("number", "at_zeros", "at_ones"),
    [
        (1, -735.949307, -860.585720),
        (2, -1229.222103, -1303.209316),
        (3, -775.697263, -855.375350),
        (4, -919.334041, -922.693472),
        (5, -868.797759, -873.498678),
        (6, -1402.377164, -1432.224385),
        (7, -1515.428270, -1559.915655),
        (8, -1260.524664, -1373.290295),
        (9, -1082.717724, -1029.362540),
    ],
)
def test_compositions_have_their_test_values(number, at_zeros, at_ones):
    values = get_problem(f"iwo/CF{number}")([[0] * 10, [1] * 10])
    np.testing.assert_allclose(values, [at_zeros, at_ones], rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    ("name", "point", "value"),
    [
        ("f1", [3], 128),
        ("f2", [12], 96),
        ("f9", [1, 1], -4 * (4 - 2.1 + 1 / 3 + 1)),
        ("f19", [0, -1], 0.75),
        ("f20", [2, 2], 1.5 * (2**0.5 - 1)),
        ("f21", [0] * 20, 0),  # the product is too small
        ("f21", [8] * 20, 0),  # the sum is too large
        ("f21", [np.pi] * 20, 18 / (np.pi * 210**0.5)),
        ("dielectric", [0.5, 15], 0.375),
    ],
)
def test_values_worked_by_hand(name, point, value):
    assert get_problem(f"iwo/{name}")(point)[0] == pytest.approx(value)


@pytest.mark.parametrize("name", [*(f"f{n}" for n in range(1, 22)), "CF1", "CF9"])
def test_the_match_distance_is_the_radius_of_table_4(name):
    assert get_problem(f"iwo/{name}").radius == Run("spso", f"iwo/{name}").parameters["radius"]


def test_a_point_on_the_flat_top_of_the_foxhole_counts():
    problem, point = get_problem("iwo/f10"), [[-31.9, -31.9]]
    assert count_optima(problem, point) == 1
    problem.radius = 0.05  # Qu and Suganthan's
    assert count_optima(problem, point) == 0


def test_the_dielectric_optimum_is_a_curve():
    problem = get_problem("iwo/dielectric")
    permittivity = np.linspace(10, 30, 50)
    curve = np.column_stack((permittivity / (3 * (permittivity - 1)), permittivity))
    np.testing.assert_allclose(problem(curve), problem.optimum_value, atol=1e-14)
    with pytest.raises(ValueError, match="no list of optima"):
        count_optima(problem, curve)
