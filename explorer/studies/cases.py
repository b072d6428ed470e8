"""What a study runs: cases, each an algorithm with its parameters on a problem."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from algorithms.core.parameters import Value
from algorithms.core.problem import Problem
from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.problems import Benchmark, as_problem, get_problem, list_problems
from algorithms.running.driver import Run
from algorithms.support.names import match_name

MOST_CASES = 1_000_000
LARGEST_STUDY = 100_000_000  # runs, which would fill some 30 GB


@dataclass(frozen=True)
class Case:
    """All that decides a run but its seed."""

    algorithm: str
    revision: int
    settings: str  # every parameter, defaults included, as JSON
    problem: str
    budget: int
    stop_early: bool = False  # once every optimum is safe; see `measure`
    own_problem: Problem | None = field(default=None, compare=False, repr=False)

    @property
    def parameters(self) -> dict[str, Value]:
        return dict(json.loads(self.settings))

    def get_problem(self) -> Problem:
        return self.own_problem or built_in(self.problem)


class Job(NamedTuple):
    case: Case
    seed: int

    def __str__(self) -> str:
        return f"{self.case.algorithm} on {self.case.problem} with seed {self.seed}"


@cache
def built_in(name: str) -> Benchmark:
    return get_problem(name)


def make_case(
    algorithm: str,
    problem: Problem | str,
    parameters: Mapping[str, object] | None = None,
    budget: float | None = None,
    stop_early: bool = False,
) -> Case:
    """Defaults are filled in, so two ways of asking for the same runs give the same case."""
    problem = built_in(problem) if isinstance(problem, str) else as_problem(problem)
    run = Run(algorithm, problem, 0, budget, parameters)
    own = None if isinstance(problem, Benchmark) else problem
    return Case(
        run.algorithm.name, run.algorithm.revision, json.dumps(run.parameters, sort_keys=True),
        problem.name if own is None else f"{own.name} [{_digest(own)}]",
        run.budget, stop_early, own,
    )  # fmt: skip


@cache
def changed_parameters(case: Case) -> dict[str, Value]:
    """Those that differ from the defaults: all that it takes to repeat a run."""
    defaults = Run(case.algorithm, case.get_problem(), 0, case.budget).parameters
    return {key: value for key, value in case.parameters.items() if value != defaults[key]}


def grid(
    algorithms: str | Iterable[str],
    problems: Problem | str | Iterable[Problem | str],
    parameters: Mapping[str, object],
    budget: float | None = None,
    runs: int = 1,
) -> list[Case]:
    """Every algorithm on every problem, with every combination of the listed parameter values.

    A parameter applies to the algorithms that have it, and at least one must. `runs` of each
    serves to refuse too large a study before any problem is built.
    """
    wanted = [algorithms] if isinstance(algorithms, str) else algorithms
    names = [name for each in wanted for name in expand(each, list_algorithms(), "algorithm")]
    chosen: list[Problem | str] = []
    for each in [problems] if isinstance(problems, str | Problem) else problems:
        chosen += list_problems(each) if isinstance(each, str) else [each]
    if not names or not chosen:
        raise ValueError("A study needs at least one algorithm and one problem.")

    known = {key: None for name in names for key in get_algorithm(name).parameters}
    sweeps = {match_name(key, known, "parameter"): _values(key, v) for key, v in parameters.items()}
    owns = {
        name: {key: sweeps[key] for key in get_algorithm(name).parameters if key in sweeps}
        for name in names
    }
    count = len(chosen) * sum(math.prod(map(len, own.values())) for own in owns.values())
    check_size(count, count * runs)
    cases = []
    for name, own in owns.items():
        for values, problem in product(product(*own.values()), chosen):
            cases.append(make_case(name, problem, dict(zip(own, values, strict=True)), budget))
    return list(dict.fromkeys(cases))


def check_size(cases: int, runs: int) -> None:
    if cases > MOST_CASES or runs > LARGEST_STUDY:
        raise ValueError(
            f"That is {runs:,} runs of {cases:,} combinations of algorithm, parameters and "
            f"problem. A study takes at most {LARGEST_STUDY:,} runs of {MOST_CASES:,}."
        )


def completed(case: Case) -> Case:
    """With the parameters that its algorithm has gained, at the defaults that change nothing."""
    if case.algorithm not in list_algorithms():
        return case
    algorithm, stored = get_algorithm(case.algorithm), case.parameters
    gained = {
        name: spec.read(spec.default)
        for name, spec in algorithm.parameters.items()
        if name not in stored and isinstance(spec.default, Value)
    }
    if algorithm.revision != case.revision or not gained:
        return case
    return replace(case, settings=json.dumps(stored | gained, sort_keys=True))


def expand(pattern: str, names: list[str], kind: str) -> list[str]:
    if not isinstance(pattern, str) or not set("*?[") & set(pattern):
        return [match_name(pattern, names, kind)]
    found = [name for name in names if fnmatchcase(name.casefold(), pattern.casefold())]
    if not found:
        raise ValueError(f"No {kind} matches {pattern!r}. `niching list` shows the names.")
    return found


def _values(name: str, given: object) -> list[object]:
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise ValueError(f"The sweep of {name} has no values.")
    return values


def _digest(problem: Problem) -> str:
    """Tells a user's problems apart, for one name may be given to several functions."""
    low, high = problem.bounds.T
    probes = low + np.random.default_rng(0).random((3, problem.dimension)) * (high - low)
    optima = np.empty(0) if problem.optima is None else problem.optima.ravel()
    numbers = [*low, *high, problem.sign, problem.optimum_value or 0, *optima, *problem(probes)]
    return hashlib.sha256(" ".join(f"{n:.8g}" for n in numbers).encode()).hexdigest()[:6]
