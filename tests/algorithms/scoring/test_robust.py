import numpy as np
import pytest

from algorithms import Problem
from algorithms.scoring.robust import optimum_credits, robust_score


def wells(sign=1):
    """The gap in value is the distance to the nearest of 0, 10, 20 and 30."""
    return Problem(
        lambda x: sign * (7 + abs((x[0] + 5) % 10 - 5)), [(-5, 35)],
        maximize=sign < 0, optima=[0, 10, 20, 30],
    )  # fmt: skip


@pytest.mark.parametrize("sign", [1, -1])
def test_credit_grows_with_each_decade_and_spare_points_cost_f1(sign):
    points = [0, 10.1, 10.001, 22, np.nan, 1e-7]
    assert optimum_credits(wells(sign), points) == pytest.approx([1, 0.6, 0, 0])
    assert robust_score(wells(sign), points) == pytest.approx((0.4, 0.32, 0.36))


def test_the_optima_score_one_and_nothing_scores_nought():
    assert robust_score(wells(), [0, 10, 20, 30]) == (1, 1, 1)
    assert robust_score(wells(), []) == (0, 0, 0)


def test_a_value_below_the_optimum_earns_full_credit():
    problem = Problem(lambda x: x[0] ** 2, [(-1, 1)], optima=[0], optimum_value=1e-13)
    assert robust_score(problem, [0]).score == 1
