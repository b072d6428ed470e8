"""Judging points against a problem's known optima. None of it uses a run's budget."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.parameters import real_number
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.problems import as_problem
from algorithms.scoring.rules import RULES, known_optima
from algorithms.support.names import match_name


def count_optima(
    problem: Problem | str,
    points: ArrayLike,
    accuracy: float | None = None,
    *,
    rule: str | None = None,
) -> int:
    """How many different global optima the points hold.

    Args:
        problem: One whose optima are known.
        points: (n, D), in any order.
        accuracy: The gap in value that counts as found; by default the problem's own.
        rule: How optima are told apart: "radius", "nearest", "hill-valley" or "closest-member".
            By default as in the problem's source.
    """
    problem = as_problem(problem)
    total = len(known_optima(problem)[0])
    count = RULES[match_name(rule or problem.rule, RULES, "rule")]
    accuracy = problem.accuracy if accuracy is None else real_number(accuracy, "accuracy", low=0)
    x = problem.as_points(points)
    return min(count(problem, Population(x, problem.sign * problem(x)), accuracy), total)


def peak_ratio(problem: Problem | str, counts: Sequence[int]) -> float:
    """The mean share of the optima found, given each run's `count_optima`."""
    return float(np.mean(_shares(problem, counts)))


def success_rate(problem: Problem | str, counts: Sequence[int]) -> float:
    """The share of runs that found every optimum, given each run's `count_optima`."""
    return float(np.mean([share >= 1 for share in _shares(problem, counts)]))


def _shares(problem: Problem | str, counts: Sequence[int]) -> list[float]:
    if len(counts) == 0:
        raise ValueError("counts is empty: give the number of optima that each run found.")
    total = len(known_optima(as_problem(problem))[0])
    return [count / total for count in counts]
