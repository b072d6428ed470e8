"""The built-in problems by name. Each module of `suites` has a `PROBLEMS` table."""

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache

from algorithms.core.problem import Problem, from_ioh, is_ioh
from algorithms.problems import suites
from algorithms.problems.benchmark import Benchmark
from algorithms.support.names import match_name

__all__ = ["Benchmark", "as_problem", "get_problem", "list_problems"]


def list_problems() -> list[str]:
    """The names that `get_problem` accepts."""
    return list(_catalogue())


def get_problem(name: str) -> Benchmark:
    """A built-in problem, such as "cec2013/F11"."""
    name = match_name(name, _catalogue(), "problem")
    return _catalogue()[name](name)


def as_problem(problem: Problem | str) -> Problem:
    if isinstance(problem, str):
        return get_problem(problem)
    if is_ioh(problem):
        return from_ioh(problem)
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem must be a name or a Problem(fun, bounds), not {type(problem).__name__}."
        )
    return problem


@cache
def _catalogue() -> dict[str, Callable[[str], Benchmark]]:
    """Builders, so that a problem's constants are read only when it is asked for."""
    catalogue: dict[str, Callable[[str], Benchmark]] = {}
    for module in pkgutil.iter_modules(suites.__path__, f"{suites.__name__}."):
        catalogue |= importlib.import_module(module.name).PROBLEMS
    return catalogue
