"""Every global optimum of a function, in one call."""

import math
from collections.abc import Callable
from contextlib import closing
from inspect import signature
from typing import Any

from algorithms.core.parameters import real_number, whole_number
from algorithms.core.problem import Problem, is_ioh
from algorithms.core.registry import get_algorithm
from algorithms.finder.meter import Meter
from algorithms.finder.stages import Finder
from algorithms.problems import as_problem
from algorithms.running.driver import salvaging
from algorithms.running.result import Result
from algorithms.support.names import match_name
from algorithms.support.progress import compile_notice, progress_bar

DEFAULT_ALGORITHM = "tdme"


def find_optima(
    fun: Callable[..., Any] | Problem | str,
    bounds: Any = None,
    maximize: bool = False,
    budget: float | None = None,
    seed: int | None = None,
    *,
    local: bool = False,
    tolerance: float | None = None,
    algorithm: str = DEFAULT_ALGORITHM,
    args: tuple[Any, ...] = (),
    vectorized: bool = False,
    workers: int = 1,
    time_limit: float | None = None,
    callback: Callable[[Result], object] | None = None,
    progress: bool = False,
    **parameters: object,
) -> Result:
    """Each global optimum once, best first: `result.x` (n, D) and `result.fun` (n,).

    Args:
        fun: Takes a point (D,) and returns a number. Or else a `Problem`, a problem's name or an
            `ioh` problem, each of which brings its own bounds and sense.
        bounds: One (low, high) pair per variable, or a `scipy.optimize.Bounds`.
        maximize: Seek the highest values instead of the lowest.
        budget: The most calls of `fun`. By default 25,000 per variable, from 50,000 to 400,000.
        seed: The same seed gives the same result; None draws a new one.
        local: Add the local optima that the search met.
        tolerance: Values this close count as equal, in the units of `fun`. By default at most a
            millionth of the gap from the best value to the 5th percentile of random ones.
        algorithm: A name from `list_algorithms()`. It searches the unit box.
        args: Further arguments: the call is `fun(x, *args)`.
        vectorized: Whether `fun` takes a batch (n, D) and returns (n,).
        workers: Processes to share the calls of a costly function; -1 for one per core.
        time_limit: Seconds after which no further call is made.
        callback: Gets the `Result` so far after each step of the search. If it returns True,
            that is the answer.
        progress: Show a progress bar.
        **parameters: Any of the algorithm's parameters.

    An exception that ends the call, Ctrl-C included, carries what was found so far as its
    `partial_result`.
    """
    problem = _read_problem(fun, bounds, maximize, vectorized, args)
    budget = whole_number(problem.budget if budget is None else budget, "budget", low=1)
    seconds = math.inf if time_limit is None else real_number(time_limit, "time_limit", low=0)
    if tolerance is not None:
        tolerance = real_number(tolerance, "tolerance", low=0)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r:.60}.")
    names = [*get_algorithm(algorithm).parameters, *signature(find_optima).parameters]
    for name in parameters:  # "maximise" is a misspelt option, not a parameter of the algorithm
        match_name(name, names, "parameter")

    meter = Meter(problem, budget, seconds, workers)
    finder = Finder(problem, meter, algorithm, seed, parameters, tolerance, local)
    bar = progress_bar(finder.run.algorithm.name, budget, progress)
    with (
        closing(meter.workers),
        compile_notice(),
        bar as meter.on_count,
        salvaging(lambda: finder.so_far("The search was interrupted, so nothing was polished.")),
    ):
        if finder.search(callback):
            return finder.finish()
        return finder.so_far("The callback stopped the search, so nothing was polished.")


def _read_problem(fun: Any, bounds: Any, maximize: bool, vectorized: bool, args: Any) -> Problem:
    args = args if isinstance(args, tuple) else (args,)  # as scipy does
    if isinstance(fun, Problem | str) or is_ioh(fun):
        problem = as_problem(fun)
        if args or (maximize and not problem.maximize):
            raise ValueError(f"{problem.name} is a whole problem, so leave out maximize and args.")
        if bounds is None:
            return problem
        part = Problem(problem.fun, bounds, problem.maximize, problem.vectorized, name=problem.name)
        if part.dimension != problem.dimension:
            raise ValueError(
                f"{problem.name} has {problem.dimension} variables, not {part.dimension}."
            )
        return part
    problem = Problem(fun, bounds, maximize, vectorized)
    if args:
        problem.fun = lambda x: fun(x, *args)
    return problem
