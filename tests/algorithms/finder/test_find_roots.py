"""Roots that are known by hand, and the things that only look like roots."""

import numpy as np
import pytest
from numpy import cos, exp, sin, sqrt

from algorithms import find_optima, find_roots

PI = np.pi
CASES = {
    "a cubic in a wide box": (lambda x: (x - 1) * (x - 2) * (x - 3), (0, 1e6), [1, 2, 3]),
    "twins": (lambda x: (x - 0.5) * (x - 0.5001) * (x - 4), (0, 10), [0.5, 0.5001, 4]),
    "between poles": (np.tan, (1, 10), [PI, 2 * PI, 3 * PI]),
    "on both bounds": (lambda x: x * (x - 1), (0, 1), [0, 1]),
    "touching": (lambda x: (x - 2) ** 2, (0, 5), [2]),
    "with a fading tail": (lambda x: (x * x - 1) * exp(-x * x), (-40, 40), [-1, 1]),
    "infinitely steep": (lambda x: np.cbrt(x - 1), (-5, 5), [1]),
    "beside NaN": (lambda x: np.where(x < 0, np.nan, x - 2), (-5, 5), [2]),
    "in tiny units": (lambda x: 1e-30 * (x * x - 2), (-5, 5), [-sqrt(2), sqrt(2)]),
    "a pole": (lambda x: 1 / (x - 0.3), (-5, 5), []),
    "a jump": (lambda x: np.where(x < 0.3, x - 1.3, x), (-1, 5), []),
    "a near miss": (lambda x: (x - 1) ** 2 + 1e-9, (-5, 5), []),
    "a tail": (lambda x: exp(-x), (0, 1000), []),
}


@pytest.mark.parametrize("case", CASES)
def test_each_root_comes_once_and_in_order(case):
    fun, bounds, roots = CASES[case]
    result = find_roots(fun, bounds, seed=1, budget=6000, vectorized=True)
    assert result.x.shape == (len(roots), 1)
    np.testing.assert_allclose(result.x[:, 0], roots, atol=1e-6)
    assert ("No root was found" in repr(result)) == (not roots)


def conics(p, radius=5):
    return [p[0] ** 2 + p[1] ** 2 - radius**2, p[0] * p[1] - 12]


def test_a_system_takes_args_and_stops_on_evidence():
    result = find_roots(conics, [(-9, 9)] * 2, args=(5,), seed=1)
    np.testing.assert_allclose(result.x, [(-4, -3), (-3, -4), (3, 4), (4, 3)], atol=1e-9)
    assert result.complete
    assert result.nfev < 10_000
    assert repr(result).startswith("4 roots of conics")


def test_a_vectorized_system_may_return_a_list_of_arrays():
    result = find_roots(lambda p: conics(p.T), [(0, 9)] * 2, seed=1, budget=999, vectorized=True)
    np.testing.assert_allclose(result.x, [(3, 4), (4, 3)], atol=1e-9)


def test_a_jacobian_is_used():
    asked = []

    def jacobian(p):
        asked.append(p)
        return [2 * p, p[::-1]]

    result = find_roots(conics, [(0, 9)] * 2, jac=jacobian, seed=1, budget=999)
    np.testing.assert_allclose(result.x, [(3, 4), (4, 3)], atol=1e-9)
    assert asked


def test_a_constraint_or_a_period_leaves_roots_out():
    above = {"type": "ineq", "fun": lambda p: p[1] - p[0]}
    result = find_roots(conics, [(-9, 9)] * 2, constraints=above, seed=1, budget=2000)
    np.testing.assert_allclose(result.x, [(-4, -3), (3, 4)], atol=1e-9)
    result = find_roots(sin, (0, 2 * PI), periodic=True, seed=1, budget=999)
    assert sorted(cos(result.x[:, 0]).round(9)) == [-1, 1]


def test_a_circle_of_roots_counts_once():
    result = find_roots(lambda p: p @ p - 4, [(-3, 3)] * 2, seed=1)
    assert np.hypot(*result.x.T) == pytest.approx([2])
    assert "curve" in result.message


def test_too_many_roots_for_the_budget_are_not_called_complete():
    result = find_roots(lambda x: sin(x * x), (1, 100), budget=1500, seed=1, vectorized=True)
    assert 0 < len(result.x) < 3183
    assert not result.complete
    assert result.missing > 10
    assert "Allow more evaluations" in result.message


def test_residuals_that_are_no_numbers_or_given_to_the_wrong_call():
    with pytest.raises(TypeError, match="a real number for each equation"):
        find_roots(lambda x: x + 1j, (0, 1))
    with pytest.raises(TypeError, match="use find_roots"):
        find_optima(conics, [(0, 9)] * 2)
