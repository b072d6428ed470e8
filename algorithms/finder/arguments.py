"""Reading the arguments of `find_optima` and `find_roots`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from algorithms.core.problem import Problem, is_ioh
from algorithms.core.registry import get_algorithm
from algorithms.finder.ground.space import Space
from algorithms.problems import as_problem
from algorithms.support.arrays import Floats
from algorithms.support.names import match_name

DEFAULT_ALGORITHM = "echo"
FORMER_DEFAULT = "tdme"  # calls that pass its parameters without naming it keep working
ELSEWHERE = {  # scipy's names for what our options do
    **dict.fromkeys(("maxfev", "maxfun", "max_nfev", "maxiter"), "budget"),
    **dict.fromkeys(("tol", "atol", "ftol"), "tolerance"),
    **dict.fromkeys(("rng", "random_state"), "seed"),
    "method": "algorithm", "disp": "progress", "maxtime": "time_limit",
}  # fmt: skip
REMEMBERED = 2000  # gradients that came with a value


def choose_algorithm(
    name: str | None,
    parameters: dict[str, object],
    options: dict[str, Any],
    keywords: Iterable[str],
) -> str:
    """The algorithm's name. An option that is also its parameter moves to `parameters`."""
    former = get_algorithm(FORMER_DEFAULT).parameters
    named = name is not None
    if name is None:
        name = (
            FORMER_DEFAULT
            if any(key.lower() in former for key in parameters)
            else DEFAULT_ALGORITHM
        )
    algorithm = get_algorithm(name)
    for key in options.keys() & algorithm.parameters.keys():
        parameters[key], options[key] = options[key], None
    for key in parameters.keys() - algorithm.parameters.keys():
        if ours := ELSEWHERE.get(key.lower()):
            raise ValueError(f"There is no parameter {key!r}. Here that is called {ours!r}.")
    for key in parameters:  # "maximise" is a misspelt option, not a parameter of the algorithm
        match_name(key, [*algorithm.parameters, *keywords, *(() if named else former)], "parameter")
    return algorithm.name


def is_whole(fun: object) -> bool:
    """Whether it brings its own bounds and sense."""
    return isinstance(fun, Problem | str) or is_ioh(fun)


def read_problem(fun: Any, bounds: Any, maximize: bool, vectorized: bool) -> Problem:
    if not is_whole(fun):
        return Problem(fun, bounds, maximize, vectorized)
    problem = as_problem(fun)
    if maximize and not problem.maximize:
        raise _whole(problem)
    if bounds is None:
        return problem
    part = Problem(problem.fun, bounds, problem.maximize, problem.vectorized, name=problem.name)
    if part.dimension != problem.dimension:
        raise ValueError(f"{problem.name} has {problem.dimension} variables, not {part.dimension}.")
    return part


def bind(problem: Problem, whole: bool, args: Any, jac: Any) -> Callable[[Floats], Any] | None:
    """Make the problem's function one of x alone, and give its derivative as such, if any.

    A `whole` problem is the caller's own object, and stays as it is.
    """
    args = args if isinstance(args, tuple) else (args,)  # as scipy does
    if whole and (args or jac is True):
        raise _whole(problem)
    fun = problem.fun
    if jac is True:
        problem.fun = paired = _Paired(fun, args, problem.vectorized)
        return paired.derivative
    if args:
        problem.fun = lambda x: fun(x, *args)
    if callable(jac) and problem.vectorized:
        return lambda x: jac(x[None], *args)
    if callable(jac):
        return lambda x: jac(x, *args)
    if not isinstance(jac, str | bool | None):  # scipy names its differences by a string
        raise TypeError(f"jac must be a function or True, not {jac!r:.60}.")
    return None


def read_starts(x0: Any, problem: Problem, space: Space) -> Floats:
    try:
        points = problem.as_points([] if x0 is None else x0)
    except (ValueError, TypeError):
        raise ValueError(
            f"x0 must be a point of {problem.dimension} numbers, or a list of such points."
        ) from None
    low, high = problem.bounds.T
    if (outside := ~((low <= points) & (points <= high))).any():
        row, variable = np.argwhere(outside)[0]
        raise ValueError(f"x0 has x{variable + 1} = {points[row, variable]}, outside the bounds.")
    return space.tidy(space.clip(space.from_user(points)))


class _Paired:
    """A function that returns its derivative after its value, as two functions."""

    def __init__(self, fun: Callable[..., Any], args: tuple[Any, ...], vectorized: bool) -> None:
        self._fun, self._args, self._vectorized = fun, args, vectorized
        self._derivatives: dict[bytes, Any] = {}

    def __call__(self, x: Floats) -> Any:
        keys = [point.tobytes() for point in (x if self._vectorized else [x])]
        returned = self._fun(x, *self._args)
        if not isinstance(returned, tuple | list) or len(returned) != 2:
            raise TypeError("With jac=True, fun must return a pair: its value and its derivative.")
        if len(self._derivatives) > REMEMBERED:
            self._derivatives.clear()
        slopes = np.array(returned[1], np.float64).reshape(len(keys), -1)
        self._derivatives.update(zip(keys, slopes, strict=True))
        return returned[0]

    def derivative(self, x: Floats) -> Any:
        """None if the call was made in another process. Differences then stand in."""
        return self._derivatives.get(x.tobytes())


def _whole(problem: Problem) -> ValueError:
    return ValueError(
        f"{problem.name} is a whole problem, so leave out maximize, args and jac=True."
    )
