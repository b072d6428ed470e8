"""A function whose roots are sought."""

from typing import Any

import numpy as np

from algorithms.core.problem import Problem, as_array, describe_value
from algorithms.support.arrays import Floats


class Equations(Problem):
    """`fun` gives one residual or several. As a problem, its value is their Euclidean norm."""

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        return norms(Residuals.of(self).evaluate(points, []))

    def signed(self, points: Floats) -> Floats:
        """A lone residual in one variable keeps its sign, so that the curve crosses 0."""
        rows = Residuals.of(self).evaluate(points, [])
        return rows[:, 0] if rows.shape[1] == 1 == self.dimension else norms(rows)


class Residuals(Problem):
    """The same, but `evaluate` gives a row of residuals for each point."""

    _count = 0  # of residuals, once the first call has shown it

    @classmethod
    def of(cls, problem: Problem) -> "Residuals":
        return cls(problem.fun, problem.bounds, vectorized=problem.vectorized)

    def evaluate(self, points: Floats, done: list[Any]) -> Floats:
        if self.vectorized:
            return self._rows(self._call(points), len(points))
        for point in points:
            done.append(self._rows(self._call(point), None)[0])
        return stacked(done)

    def _rows(self, returned: object, count: int | None) -> Floats:
        try:
            array = as_array(returned)
        except ValueError:  # ragged, as in [x[0] + 1, np.sin(x)]
            array = np.asarray(None)
        if array.dtype.kind not in "fiu" or not array.size:
            raise TypeError(
                "fun must return a real number for each equation, "
                f"but returned {describe_value(returned)}."
            )
        if count is not None and isinstance(returned, tuple | list) and array.ndim == 2:
            array = array.T  # one array for each equation
        if count is not None and (array.ndim not in (1, 2) or len(array) != count):
            raise ValueError(
                f"A vectorized fun must return shape ({count},) or ({count}, m) for {count} "
                f"points, but returned shape {array.shape}."
            )
        rows = array.astype(np.float64).reshape(count or 1, -1)
        if not np.isfinite(rows).any():  # a lone NaN may stand for all
            return np.full((len(rows), self._count or 1), np.nan)
        if self._count not in (0, rows.shape[1]):
            raise ValueError(f"fun returned {self._count} residuals, and then {rows.shape[1]}.")
        self._count = rows.shape[1]
        return rows


def stacked(rows: list[Floats]) -> Floats:
    if len(rows) > 1 and len({len(row) for row in rows}) > 1:  # after a lone NaN
        return np.array(np.broadcast_arrays(*rows))
    return np.array(rows)


def norms(residuals: Floats) -> Floats:
    with np.errstate(over="ignore", invalid="ignore"):
        lengths: Floats = np.hypot.reduce(np.abs(residuals), axis=1)
    return lengths
