"""Every global optimum of a function, or every root, in one call."""

import math
from collections.abc import Callable
from contextlib import closing, suppress
from inspect import signature
from typing import Any

from algorithms.core.parameters import real_number, whole_number
from algorithms.core.problem import Problem
from algorithms.finder import arguments
from algorithms.finder.answer import answer
from algorithms.finder.engine import Engine
from algorithms.finder.ground.constraints import Constraints
from algorithms.finder.ground.equations import Equations
from algorithms.finder.ground.meter import Meter
from algorithms.finder.ground.space import Space
from algorithms.finder.hunt import Hunt
from algorithms.finder.ledger import Ledger
from algorithms.running.driver import require_a_value, salvaging
from algorithms.running.result import Result
from algorithms.support.progress import compile_notice, progress_bar

NAMED_SHARE = 0.65  # of the budget, for an algorithm that plans its run by the budget


def find_optima(
    fun: Callable[..., Any] | Problem | str,
    bounds: Any = None,
    maximize: bool = False,
    budget: float | None = None,
    seed: int | None = None,
    *,
    local: bool = False,
    tolerance: float | None = None,
    algorithm: str | None = None,
    args: tuple[Any, ...] = (),
    vectorized: bool = False,
    workers: int = 1,
    time_limit: float | None = None,
    callback: Callable[[Result], object] | None = None,
    progress: bool = False,
    constraints: Any = None,
    integrality: Any = None,
    periodic: Any = None,
    log: Any = None,
    x0: Any = None,
    jac: Any = None,
    **parameters: object,
) -> Result:
    """Each global optimum once, best first: `result.x` (n, D) and `result.fun` (n,).

    `result.complete` says whether independent searches found them all again so often that none is
    likely to be missing. If not, `result.message` says what to do.

    Args:
        fun: Takes a point (D,) and returns a number. Or else a `Problem`, a problem's name or an
            `ioh` problem, each of which brings its own bounds and sense.
        bounds: One (low, high) pair per variable, or a `scipy.optimize.Bounds`.
        maximize: Seek the highest values instead of the lowest.
        budget: The calls of `fun` to use. Without one, the search ends once the evidence is in, or
            after 25,000 calls per variable: at least 50,000 and at most 400,000.
        seed: The same seed gives the same result; None draws a new one.
        local: Seek every local optimum too.
        tolerance: Values this close count as equal, in the units of `fun`. By default they must
            agree as far as they can be computed.
        algorithm: A name from `list_algorithms()`. It searches the unit box. By default Echo, or
            TDME if parameters of TDME are given.
        args: Further arguments: the call is `fun(x, *args)`.
        vectorized: Whether `fun` takes a batch (n, D) and returns (n,).
        workers: Processes to share the calls of a costly function; -1 for one per core.
        time_limit: Seconds after which no further call is made.
        callback: Gets the `Result` so far after each step of the search. If it returns True or
            raises StopIteration, that is the answer.
        progress: Show a progress bar.
        constraints: A `NonlinearConstraint`, a `LinearConstraint` or a dict as for
            `scipy.optimize.minimize`, or a list of them. Equalities are allowed.
        integrality: For each variable, whether it is a whole number.
        periodic: For each variable, whether its two bounds are the same place, as for an angle.
        log: For each variable, whether to search it on a logarithmic scale.
        x0: A point (D,) or points (n, D) from which to descend first.
        jac: The gradient, as `jac(x, *args)`; or True if `fun` returns it after the value.
        **parameters: Any of the algorithm's parameters.

    An exception that ends the call, Ctrl-C included, carries what was found so far as its
    `partial_result`.
    """
    options = {
        "constraints": constraints, "integrality": integrality, "periodic": periodic,
        "log": log, "x0": x0, "jac": jac,
    }  # fmt: skip
    algorithm = arguments.choose_algorithm(algorithm, parameters, options, _keywords(find_optima))
    problem = arguments.read_problem(fun, bounds, maximize, vectorized)
    if tolerance is not None:
        tolerance = real_number(tolerance, "tolerance", low=0)
    return _find(
        problem, arguments.is_whole(fun), budget, seed, algorithm, parameters, args, workers,
        time_limit, callback, progress, local, tolerance, **options,
    )  # fmt: skip


def find_roots(
    fun: Callable[..., Any],
    bounds: Any,
    *,
    budget: float | None = None,
    seed: int | None = None,
    args: tuple[Any, ...] = (),
    vectorized: bool = False,
    workers: int = 1,
    time_limit: float | None = None,
    callback: Callable[[Result], object] | None = None,
    progress: bool = False,
    constraints: Any = None,
    integrality: Any = None,
    periodic: Any = None,
    log: Any = None,
    x0: Any = None,
    jac: Any = None,
) -> Result:
    """Each root once, in order: `result.x` (n, D), and in `result.fun` (n,) the residuals' norm.

    A pole, a jump, a near miss and a fading tail are no roots. With none, the result is empty and
    its `message` says so.

    Args:
        fun: Takes a point (D,) and returns a residual, or one for each equation. With `vectorized`
            it takes (n, D), and returns (n,), (n, m), or a list of m arrays (n,).
        bounds: One (low, high) pair per variable, or a `scipy.optimize.Bounds`.
        jac: The Jacobian (m, D), as `jac(x, *args)`; or True if `fun` returns it second.

    The other arguments are those of `find_optima`.
    """
    return _find(
        Equations(fun, bounds, vectorized=vectorized), False, budget, seed,
        arguments.DEFAULT_ALGORITHM, {}, args, workers, time_limit, callback, progress, False, None,
        constraints, integrality, periodic, log, x0, jac,
    )  # fmt: skip


class _Stopped(Exception):
    """By the callback."""


def _find(
    problem: Problem, whole: bool, budget: float | None, seed: int | None,
    algorithm: str, parameters: dict[str, object], args: Any, workers: int,
    time_limit: float | None, callback: Callable[[Result], object] | None, progress: bool,
    local: bool, tolerance: float | None,
    constraints: Any, integrality: Any, periodic: Any, log: Any, x0: Any, jac: Any,
) -> Result:  # fmt: skip
    gradient = arguments.bind(problem, whole, args, jac)
    most = whole_number(problem.budget if budget is None else budget, "budget", low=1)
    seconds = math.inf if time_limit is None else real_number(time_limit, "time_limit", low=0)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r:.60}.")
    space = Space(problem.bounds, integrality, periodic, log)
    starts = arguments.read_starts(x0, problem, space)
    limits = None if constraints in (None, (), []) else Constraints(constraints, space)
    meter = Meter(problem, space, most, seconds, workers, limits, gradient)
    steady = algorithm == arguments.DEFAULT_ALGORITHM
    share = most if steady else math.ceil(NAMED_SHARE * most)
    engine = Engine(meter, algorithm, seed, share, parameters)
    hunt = Hunt(meter, Ledger(space, local, tolerance, meter.roots), engine, steady)

    def consult() -> None:
        if callback and len(meter.best):
            with suppress(StopIteration):
                if not callback(answer(hunt, "The search is not over.")):
                    return
            raise _Stopped

    hunt.after_step = consult
    with (
        closing(meter.workers),
        compile_notice(),
        progress_bar(algorithm, most, progress) as meter.on_count,
        salvaging(lambda: answer(hunt, "The search was interrupted.")),
    ):
        try:
            hunt.run(starts, stop_early=budget is None)
        except _Stopped:
            return answer(hunt, "The callback stopped the search.")
        if meter.objective.evaluations:
            require_a_value(meter.objective)
        return answer(hunt)


def _keywords(function: Callable[..., Any]) -> list[str]:
    return list(signature(function).parameters)
