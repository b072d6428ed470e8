"""The CEC 2026 competition's measures, which give part of the credit for a near miss."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.problem import Problem
from algorithms.operators.neighbours import nearest
from algorithms.problems import as_problem
from algorithms.scoring.rules import known_optima
from algorithms.support.arrays import Floats

DECADES = 5  # credit grows from none at a gap in value of 1 to full at 1e-5


class RobustScore(NamedTuple):
    """Each is from 0 to 1."""

    peak_ratio: float  # the mean credit of the optima
    f1: float  # lowered by every point that earns nothing
    score: float  # the mean of the two


def robust_score(problem: Problem | str, points: ArrayLike) -> RobustScore:
    """Robust peak ratio, F1 and their mean, for the points (n, D) that a run reports."""
    problem = as_problem(problem)
    x = problem.as_points(points)
    credits = optimum_credits(problem, x)
    peak_ratio = float(credits.mean())
    f1 = float(2 * credits.sum() / (len(credits) + len(x)))
    return RobustScore(peak_ratio, f1, (peak_ratio + f1) / 2)


def optimum_credits(problem: Problem | str, points: ArrayLike) -> Floats:
    """The credit of each optimum, from the best of the points that have it as their nearest."""
    problem = as_problem(problem)
    optima, least = known_optima(problem)
    x = problem.as_points(points)
    x = x[np.isfinite(x).all(axis=1)]
    gaps = np.ones(len(optima))
    np.fmin.at(gaps, nearest(x, optima), problem.sign * problem(x) - least)
    credits: Floats = np.log10(1 / np.maximum(gaps, 10.0**-DECADES)) / DECADES
    return credits
