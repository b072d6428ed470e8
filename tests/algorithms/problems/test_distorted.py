"""The rotated and warped CEC 2013 keep its optima, and lose its regularities."""

import numpy as np
import pytest

from algorithms import count_optima, get_problem, list_problems


@pytest.mark.parametrize("how", ["rotated", "warped"])
@pytest.mark.parametrize("number", range(1, 21))
def test_the_optima_are_in_the_box_and_nothing_is_higher(how, number):
    problem, plain = get_problem(f"cec2013-{how}/F{number}"), get_problem(f"cec2013/F{number}")
    (low, high), optima = problem.bounds.T, problem.optima
    assert ((low <= optima) & (optima <= high)).all()
    assert count_optima(problem, optima, 1e-6) == len(plain.optima)
    assert problem.budget == plain.budget
    x = np.random.default_rng(number).uniform(low, high, (2000, problem.dimension))
    assert problem(x).max() <= problem.optimum_value


def test_a_rotation_keeps_the_repeats_and_a_warp_breaks_them():
    def hits(name):
        """The shares of swaps and of parallelograms that land on another optimum."""
        optima = get_problem(name).optima
        a, b, c = optima[
            np.random.default_rng(0).permuted(np.tile(range(12), (300, 1)), axis=1).T[:3]
        ]
        swapped = np.column_stack((a[:, 0], b[:, 1]))
        return [
            (np.linalg.norm(x[:, None] - optima, axis=2).min(axis=1) < 1e-4).mean()
            for x in (swapped, a + b - c)
        ]

    swaps, sums = hits("cec2013/F10")
    assert swaps == 1
    assert sums > 0.3
    assert hits("cec2013-rotated/F10") == [0, sums]
    assert hits("cec2013-warped/F10") == [0, 0]


def test_they_stay_out_of_the_menus():
    assert len(list_problems("cec2013-warped")) == len(list_problems("cec2013-rotated")) == 20
    assert not [name for name in list_problems() if name.startswith("cec2013-")]
    assert len(list_problems("cec2013*")) == 20
