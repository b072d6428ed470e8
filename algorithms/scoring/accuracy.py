"""The IWO-δ-DE paper's further measures (section 5.5). Each judges a peak by its closest point."""

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.parameters import real_number
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.operators.neighbours import nearest
from algorithms.problems import as_problem
from algorithms.scoring.rules import count_matched, known_optima
from algorithms.support.arrays import Floats


def peak_accuracy(problem: Problem | str, points: ArrayLike) -> float:
    """Equation 8: the mean gap in value between each global optimum and its closest point."""
    problem = as_problem(problem)
    optima, cost = known_optima(problem)
    return float(np.abs(problem.sign * problem(_closest(problem, points, optima)) - cost).mean())


def distance_accuracy(problem: Problem | str, points: ArrayLike) -> float:
    """The mean distance from each global optimum to its closest point."""
    problem = as_problem(problem)
    optima, _ = known_optima(problem)
    return float(np.linalg.norm(_closest(problem, points, optima) - optima, axis=1).mean())


def all_peaks(problem: Problem | str) -> Floats:
    """The global optima, then the local ones that the problem lists."""
    problem = as_problem(problem)
    optima, _ = known_optima(problem)
    return optima if problem.local_optima is None else np.vstack((optima, problem.local_optima))


def count_peaks(problem: Problem | str, points: ArrayLike, accuracy: float | None = None) -> int:
    """Table 7: how many of `all_peaks` the points hold, each judged against its own height."""
    problem = as_problem(problem)
    if problem.radius is None:
        raise ValueError(f"{problem.name} has no radius within which to match a peak.")
    accuracy = problem.accuracy if accuracy is None else real_number(accuracy, "accuracy", low=0)
    peaks, x = all_peaks(problem), problem.as_points(points)
    return count_matched(
        Population(peaks, problem(peaks)), Population(x, problem(x)), accuracy, problem.radius
    )


def _closest(problem: Problem, points: ArrayLike, optima: Floats) -> Floats:
    x = problem.as_points(points)
    if not len(x):
        raise ValueError("points is empty, so no point is closest to an optimum.")
    return x[nearest(optima, x)]
