"""Constraints, kinds of variable, and what the caller knows already."""

from inspect import signature
from itertools import product

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, NonlinearConstraint

from algorithms import find_optima, list_algorithms
from algorithms.core.registry import get_algorithm

PI = np.pi
SIGNS = np.array(list(product((-1, 1), repeat=3)))


def find(fun, bounds, **options):
    return find_optima(fun, bounds, **{"seed": 1, "budget": 2000, **options})


def points(result, digits=4):
    return sorted(result.x.round(digits).tolist())


def wells(x):
    return (x[0] ** 2 - 1) ** 2 + x[1] ** 2


def test_a_curved_constraint_keeps_all_its_optima():
    outside = NonlinearConstraint(np.prod, 1, np.inf)
    result = find(lambda x: x @ x, [(-3, 3)] * 3, constraints=outside, budget=4000)
    assert points(result) == SIGNS[SIGNS.prod(axis=1) > 0].tolist()
    assert (result.x.prod(axis=1) >= 1).all()


@pytest.mark.parametrize(
    "line",
    [
        LinearConstraint([1, 1], 1, 1),
        NonlinearConstraint(sum, 1, 1),
        [{"type": "eq", "fun": lambda x, total: x.sum() - total, "args": (1,)}],
    ],
)
def test_an_equality_in_each_of_scipys_spellings(line):
    result = find(lambda x: x @ x, [(0, 2)] * 2, maximize=True, constraints=line, budget=999)
    assert points(result) == [[0, 1], [1, 0]]


def test_constraints_that_nothing_meets_give_no_point():
    result = find(wells, [(-2, 2)] * 2, constraints=LinearConstraint([1, 1], 9), budget=100)
    assert result.x.shape == (0, 2)
    assert not result.complete
    assert "meets the constraints" in result.message


def test_few_whole_numbers_are_all_tried():
    result = find(lambda x: (x.prod() - 12) ** 2, [(0.5, 6.5)] * 2, integrality=True)
    assert points(result) == [[2, 6], [3, 4], [4, 3], [6, 2]]
    assert (result.nfev, result.complete) == (36, True)


def test_a_whole_variable_is_never_called_with_a_fraction():
    def fun(x):
        assert x[0] == int(x[0])
        return (x[0] - 3.9) ** 2 + (x[1] ** 2 - x[0]) ** 2

    assert points(find(fun, [(0, 20), (-5, 5)], integrality=[True, False])) == [[4, -2], [4, 2]]


def test_the_two_ends_of_a_period_are_one_place():
    assert len(find(lambda x: -np.cos(x[0]), (0, 2 * PI)).x) == 2
    around = find(lambda x: -np.cos(x[0]), (0, 2 * PI), periodic=True)
    assert np.cos(around.x[:, 0]) == pytest.approx([1])


def test_a_logarithmic_variable_keeps_the_users_units():
    result = find(lambda x: np.sin(PI * np.log10(x[0]) / 3) ** 2, (2e-12, 2e6), log=True)
    np.testing.assert_allclose(np.sort(result.x[:, 0]), 10.0 ** np.arange(-9, 7, 3), rtol=1e-5)


def test_x0_finds_a_needle():
    def needle(x):
        return x @ x / 100 - np.exp(-1e7 * ((x - 0.7) ** 2).sum())

    assert points(find(needle, [(-5, 5)] * 3), 2) == [[0, 0, 0]]
    assert points(find(needle, [(-5, 5)] * 3, x0=[0.7002] * 3), 2) == [[0.7, 0.7, 0.7]]


@pytest.mark.parametrize("paired", [False, True])
def test_a_gradient_saves_calls(paired):
    def fun(x):
        return ((x - 1) ** 2 * np.arange(1, 31)).sum()

    def slope(x):
        return 2 * (x - 1) * np.arange(1, 31)

    box = [(-5, 5)] * 30
    if paired:
        given = find(lambda x: (fun(x), slope(x)), box, jac=True, budget=400)
    else:
        given = find(fun, box, jac=slope, budget=400)
    assert given.fun[0] < 1e-6 < find(fun, box, budget=400).fun[0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"integrality": [True] * 3}, "3 flags, but there are 2"),
        ({"periodic": "yes"}, "True or False"),
        ({"log": True}, "x1 needs bounds above 0"),
        ({"x0": [0, 7]}, "x2 = 7.0, outside"),
        ({"jac": lambda x: [1, 2, 3]}, r"jac must return shape \(2,\)"),
        ({"constraints": {"type": "less", "fun": sum}}, '"eq" or "ineq"'),
        ({"constraints": LinearConstraint([1, 1, 1], 0)}, "3 columns"),
        ({"maxfev": 100}, "called 'budget'"),
    ],
)
def test_a_wrong_option_names_its_cause(options, cause):
    with pytest.raises(ValueError, match=cause):
        find(wells, [(-2, 2)] * 2, **options)


def test_tdmes_parameters_still_choose_tdme():
    assert find(wells, [(-2, 2)] * 2).algorithm == "echo"
    result = find(wells, [(-2, 2)] * 2, small_size=10)
    assert (result.algorithm, result.parameters["small_size"]) == ("tdme", 10)
    assert points(result) == [[-1, 0], [1, 0]]


def test_no_option_shadows_a_parameter():
    options = signature(find_optima).parameters.keys() - {"tolerance"}  # which TDME has always lost
    for name in list_algorithms():
        assert not get_algorithm(name).parameters.keys() & options
