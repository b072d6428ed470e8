"""A function to optimise, its box, and what is known of its optima."""

import reprlib
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from algorithms.core.box import read_bounds
from algorithms.core.parameters import whole_number
from algorithms.support.arrays import Floats, read_only


class Problem:
    """A function on a box.

    Args:
        fun: Takes a point (D,) and returns a number. With `vectorized`, takes (n, D), returns (n,).
        bounds: One (low, high) pair per variable, or a `scipy.optimize.Bounds`.
        maximize: Seek the highest values instead of the lowest.
        vectorized: Whether `fun` takes a whole batch.
        name: Shown in results and pictures.
        budget: Evaluations for a run that names none. By default 25,000 per variable, at least
            50,000 and at most 400,000.
        optima: The global optima (k, D), if known. They serve scoring and drawing only.
        optimum_value: Their value; by default the best of `fun` at `optima`.
    """

    rule = "nearest"  # how `count_optima` tells optima apart
    accuracy = 1e-4  # the gap in value that counts as found, where none is asked for
    radius: float | None = None  # the distance that the rule uses, if it uses one
    local_optima: Floats | None = None

    def __init__(
        self,
        fun: Callable[[Floats], Any],
        bounds: Any,
        maximize: bool = False,
        vectorized: bool = False,
        *,
        name: str | None = None,
        budget: float | None = None,
        optima: ArrayLike | None = None,
        optimum_value: float | None = None,
    ) -> None:
        if not callable(fun):
            raise TypeError(f"fun must be a function, not {reprlib.repr(fun)}.")
        self.fun = fun
        self.bounds = read_only(read_bounds(bounds))
        self.dimension = len(self.bounds)
        self.maximize = bool(maximize)
        self.vectorized = bool(vectorized)
        self.name: str = name or getattr(fun, "__name__", type(fun).__name__)
        self.title = self.name
        if budget is None:
            budget = min(max(25_000 * self.dimension, 50_000), 400_000)
        self.budget = whole_number(budget, "budget", low=1)
        self.optima = None if optima is None else read_only(self.as_points(optima))
        if optimum_value is None and self.optima is not None and len(self.optima):
            optimum_value = self.sign * float(np.min(self.sign * self(self.optima)))
        self.optimum_value = optimum_value

    @property
    def sign(self) -> float:
        """Turns a value into a cost, where lower is better, and back."""
        return -1.0 if self.maximize else 1.0

    def __call__(self, points: ArrayLike) -> Floats:
        """The values (n,) at points (n, D), in the problem's own sense. Nothing is counted."""
        batch = self.as_points(points)
        return self.evaluate(batch, []) if len(batch) else np.empty(0)

    def signed(self, points: Floats) -> Floats:
        """The values as a curve shows them."""
        return self(points)

    def as_points(self, points: ArrayLike) -> Floats:
        """A fresh (n, D) array. A flat list is one point, or in one dimension several."""
        batch = np.array(points, dtype=np.float64, order="C")
        if batch.ndim < 2 and (self.dimension == 1 or batch.size in (0, self.dimension)):
            batch = batch.reshape(-1, self.dimension)
        if batch.ndim != 2 or batch.shape[1] != self.dimension:
            raise ValueError(f"points must have shape (n, {self.dimension}), not {batch.shape}.")
        return batch

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        """Call `fun` on copies, and check what comes back. `done` keeps what precedes a failure."""
        if self.vectorized:
            return _as_values(self._call(points), len(points))
        for point in points:
            done.append(_as_value(self._call(point)))
        return np.array(done)

    def _call(self, argument: Floats) -> object:
        try:
            return self.fun(argument.copy())
        except Exception as error:
            if argument.ndim == 1:
                error.add_note(f"Raised by the objective function at x = {argument.tolist()}")
            else:
                error.add_note(f"Raised by the objective function on the points\n{argument}")
            raise

    def __repr__(self) -> str:
        sense = "maximise" if self.maximize else "minimise"
        return f"<Problem {self.name}: {sense} in {self.dimension}D>"


def is_ioh(thing: object) -> bool:
    return callable(thing) and hasattr(getattr(thing, "meta_data", None), "optimization_type")


def from_ioh(problem: Any) -> Problem:
    """An `ioh` problem, called a point at a time so that its loggers see every evaluation."""
    about = problem.meta_data
    if np.asarray(problem.bounds.lb).dtype.kind != "f":
        raise TypeError(f"{about.name} has whole-number variables, and only real ones will do.")
    return Problem(problem, problem.bounds, about.optimization_type.name == "MAX", name=about.name)


def _as_value(returned: object) -> float:
    if isinstance(returned, float | Real | Decimal):
        return float(returned)
    if hasattr(returned, "__array__"):
        array = as_array(returned)
        if array.size == 1 and array.dtype.kind in "fiub":
            return float(array.item())
    several = isinstance(returned, list | tuple) or getattr(returned, "size", 1) > 1
    hint = " For residuals that should all be 0, use find_roots." * several
    raise TypeError(
        f"fun must return one real number, but returned {describe_value(returned)}.{hint}"
    )


def _as_values(returned: object, count: int) -> Floats:
    wanted = f"A vectorized fun must return {count} real numbers for {count} points"
    try:
        array = as_array(returned)
    except ValueError:  # ragged
        array = np.asarray(None)
    if array.dtype.kind not in "fiub" or isinstance(returned, tuple):
        raise TypeError(f"{wanted}, but returned {describe_value(returned)}.")
    if array.size != count or (array.ndim > 0 and len(array) != count):
        raise ValueError(f"{wanted}, but returned shape {array.shape}.")
    return array.astype(np.float64).reshape(count)  # a copy: fun may reuse its output


def as_array(returned: object) -> NDArray[Any]:
    """A masked value is no value, whatever lies under the mask."""
    array = np.asarray(returned)
    if isinstance(returned, np.ma.MaskedArray) and array.dtype.kind in "fiub":
        return np.where(np.ma.getmaskarray(returned), np.nan, array)
    return array


def describe_value(returned: object) -> str:
    if isinstance(returned, np.ndarray):
        return f"an array of {returned.dtype} with shape {returned.shape}"
    return "None" if returned is None else f"the {type(returned).__name__} {reprlib.repr(returned)}"
