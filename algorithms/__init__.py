"""Niching optimisers, their test problems and their scoring. Computing only: nothing here draws.

The names below are the public interface; submodules may change between releases.
"""

from algorithms import optimizers as _optimizers  # noqa: F401  (registers the built-in ones)
from algorithms.core.objective import Objective
from algorithms.core.parameters import parameter
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.core.registry import list_algorithms, register
from algorithms.core.step import Snapshot, Step
from algorithms.finder.call import find_optima, find_roots
from algorithms.problems import get_problem, list_problems
from algorithms.problems.formula import formula_problem
from algorithms.problems.peaks import peaks_problem
from algorithms.running.driver import solve, steps
from algorithms.running.result import Result
from algorithms.scoring import count_optima, peak_ratio, success_rate
from algorithms.scoring.robust import robust_score

__all__ = [
    "Objective",
    "Population",
    "Problem",
    "Result",
    "Snapshot",
    "Step",
    "count_optima",
    "find_optima",
    "find_roots",
    "formula_problem",
    "get_problem",
    "list_algorithms",
    "list_problems",
    "parameter",
    "peak_ratio",
    "peaks_problem",
    "register",
    "robust_score",
    "solve",
    "steps",
    "success_rate",
]
