"""The built-in problems by name. Each module of `suites` has a `PROBLEMS` table.

One that also has `UNLISTED`, a sentence on its names, stays out of menus and listings.
"""

import importlib
import pkgutil
import re
from collections.abc import Callable
from fnmatch import fnmatchcase
from functools import cache
from types import ModuleType

from algorithms.core.problem import Problem, from_ioh, is_ioh
from algorithms.problems import suites
from algorithms.problems.benchmark import Benchmark
from algorithms.support.names import match_name

__all__ = ["Benchmark", "as_problem", "get_problem", "list_problems", "unlisted_suites"]

Builder = Callable[[str], Benchmark]  # so that constants are read only when they are asked for


def list_problems(pattern: str | None = None) -> list[str]:
    """The names of the built-in problems, without the 960 of CEC 2026 unless they are asked for.

    Args:
        pattern: Only those of a suite, such as "cec2026", or those that fit a name with
            wildcards, such as "cec2026/F*-i1-2d".
    """
    if pattern is None:
        return [name for name in _catalogue() if _suite(name) not in unlisted_suites()]
    if not isinstance(pattern, str):
        raise TypeError(f"The problem must be given by name, not as {type(pattern).__name__}.")
    key = pattern.strip().casefold()
    if members := _members(key.removesuffix("/")):
        return members
    if not set("*?[") & set(key):
        return [_full_name(pattern)]
    names = _members(_suite(key)) or list_problems()
    found = [name for name in names if fnmatchcase(name.casefold(), key)]
    if not found:
        advice = unlisted_suites().get(_suite(key), "`niching list` shows the names.")
        raise ValueError(f"No problem matches {pattern!r}. {advice}")
    return found


def get_problem(name: str) -> Benchmark:
    """A built-in problem, such as "cec2013/F11" or "cec2026/F6-i3-20d"."""
    name = _full_name(name)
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
def unlisted_suites() -> dict[str, str]:
    """The suites that are too large for a menu, each with a sentence on its names."""
    large = [module for module in _modules() if hasattr(module, "UNLISTED")]
    return {_suite(name): module.UNLISTED for module in large for name in module.PROBLEMS}


def _full_name(typed: str) -> str:
    """In a large suite all names look alike, so a hint must have the very numbers typed."""
    if isinstance(typed, str) and typed in _catalogue():
        return typed
    suite = _suite(str(typed).strip().casefold())
    if suite not in unlisted_suites():
        return match_name(typed, _catalogue(), "problem")
    typed = typed.strip()[:60]
    alike = [name for name in _members(suite) if _numbers(name) == _numbers(typed)]
    for name in alike:
        if name.casefold() == typed.casefold():
            return name
    hint = f"Did you mean {alike[0]!r}?" if len(alike) == 1 else unlisted_suites()[suite]
    raise ValueError(f"Unknown problem {typed!r}. {hint}")


def _numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", name)]


def _suite(name: str) -> str:
    return re.split(r"[/*]", name, maxsplit=1)[0]


def _members(suite: str) -> list[str]:
    return [name for name in _catalogue() if name.startswith(f"{suite}/")]


def _modules() -> list[ModuleType]:
    found = pkgutil.iter_modules(suites.__path__, f"{suites.__name__}.")
    return [importlib.import_module(module.name) for module in found]


@cache
def _catalogue() -> dict[str, Builder]:
    return {name: build for module in _modules() for name, build in module.PROBLEMS.items()}
