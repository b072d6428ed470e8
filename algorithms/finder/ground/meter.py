"""The counted calls of the function, within a budget and a time limit."""

import math
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any, TypeVar

import numpy as np

from algorithms.core.objective import Objective
from algorithms.core.population import Population
from algorithms.core.problem import Problem
from algorithms.finder.ground.constraints import Constraints
from algorithms.finder.ground.equations import Equations, Residuals, norms, stacked
from algorithms.finder.ground.space import Space
from algorithms.running.workers import Workers
from algorithms.support.arrays import Floats

Outcome = TypeVar("Outcome")

# A search yields points (n, D), and is sent a row for each: its cost, then any residuals.
Search = Generator[Floats, Floats, Outcome]

SINGLE_EPSILON = float(np.finfo(np.float32).eps)


class Spent(Exception):
    """No calls, or no time, are left."""


def costs(points: Floats) -> Search[Floats]:
    return (yield points)[:, 0]


def cost_at(x: Floats) -> Search[float]:
    return float((yield x[None])[0, 0])


class Meter:
    def __init__(
        self,
        problem: Problem,
        space: Space,
        budget: int,
        seconds: float = math.inf,
        workers: int = 1,
        constraints: Constraints | None = None,
        jac: Callable[[Floats], Any] | None = None,
    ) -> None:
        self.problem, self.space, self.constraints, self.jac = problem, space, constraints, jac
        self.roots = isinstance(problem, Equations)
        self.workers = Workers(Residuals.of(problem) if self.roots else problem, workers)
        evaluate = self._evaluate_residuals if self.roots else self.workers.evaluator
        self.objective = Objective(problem, budget, evaluate)
        self.best = Population.empty(space.dimension)  # of the feasible points
        self.noise = 0.0  # the standard deviation of calls at one point
        self.refused = 0  # points that could not be made feasible, and so cost no call
        self.out_of_time = False
        self.on_count: Callable[[int], None] = lambda _: None
        self._best_cost, self._share = math.inf, 1.0
        self._start, self._seconds = monotonic(), seconds
        self._residuals = np.empty((0, int(self.roots)))
        self._timed = self.workers.count if seconds < math.inf and not problem.vectorized else None

    @property
    def used(self) -> int:
        """A refused point counts a little, or a search could go on for ever without a call."""
        return self.objective.evaluations + self.refused // 4

    @property
    def remaining(self) -> int:
        if self.used and monotonic() - self._start > self._share * self._seconds:
            self.out_of_time = True
            return 0
        return max(math.ceil(self._share * self.objective.budget) - self.used, 0)

    @contextmanager
    def until(self, share: float) -> Iterator[None]:
        """A stage that ends, quietly, when this share of the budget or of the time is gone."""
        self._share = share
        try:
            yield
        except Spent:
            pass
        finally:
            self._share = 1.0

    def rounding(self, cost: float) -> float:
        return 16 * self.space.epsilon * abs(cost)

    def note_precision(self, sample: Floats) -> None:
        """Costs that use all 24 bits of a float32, and no more, come from single precision."""
        digits = np.frexp(sample[np.isfinite(sample)])[0] * 2**24
        if (digits % 2).any() and not (digits % 1).any():
            self.space.epsilon = SINGLE_EPSILON

    def together(self, searches: Iterable[Search[object]]) -> None:
        """Run the searches to their ends. Their points share batches, and so workers."""
        asking: list[tuple[Search[object], Any]]
        asking = [(search, self._resume(search, None)) for search in searches]
        while asking := [(search, points) for search, points in asking if points is not None]:
            batches = [points for _, points in asking]
            rows = self.read(batches[0] if len(batches) == 1 else np.concatenate(batches))
            start = 0
            for i, ((search, _), batch) in enumerate(zip(asking, batches, strict=True)):
                asking[i] = search, self._resume(search, rows[start : start + len(batch)])
                start += len(batch)

    def read(self, x: Floats, repair: bool = True) -> Floats:
        """The rows of these points, or with `repair` of the nearest that meet the constraints."""
        if self.constraints is None:
            return self.call(x)
        if not self.remaining:
            raise Spent
        met = [self.feasible(p) if repair or self.constraints.hold(p) else None for p in x]
        allowed = np.array([point is not None for point in met], np.bool_)
        found = self.call(np.array([p for p in met if p is not None]).reshape(-1, x.shape[1]))
        self.refused += len(x) - len(found)
        rows = np.full((len(x), found.shape[1]), np.inf)
        rows[allowed] = found
        return rows

    def feasible(self, x: Floats) -> Floats | None:
        return x if self.constraints is None else self.constraints.repair(x)

    def call(self, x: Floats, feasible: bool = True) -> Floats:
        """The function itself. A point with no value costs inf."""
        parts, done = [], 0
        while done < len(x):
            if not (count := min(len(x) - done, self.remaining, self._timed or len(x))):
                raise Spent
            part, before = x[done : done + count], self.objective.best_cost
            try:
                cost = self.objective.evaluate(self.space.to_user(part)).cost
            except BaseException:
                if feasible and self.objective.best_cost < before:
                    best = self.objective.best
                    self.best = Population(self.space.from_user(best.x), best.cost)
                raise
            if feasible and cost[row := cost.argmin()] < self._best_cost:
                self.best, self._best_cost = Population(part[[row]], cost[[row]]), cost[row]
            parts.append(np.column_stack((cost, self._residuals)) if self.roots else cost[:, None])
            done += count
            self.on_count(self.objective.evaluations)
        if len(parts) > 1:  # where the first residuals were a lone NaN, their rows are narrower
            return stacked([row if row[0] < np.inf else row[:1] for part in parts for row in part])
        return parts[0] if parts else np.empty((0, 1 + self._residuals.shape[1]))

    def slopes(self, x: Floats) -> Floats | None:
        """From the user's `jac`: a row for the cost, or one for each residual."""
        point = self.space.to_user(x[None])[0]
        if self.jac is None or (given := self.jac(point)) is None:
            return None
        rows = np.asarray(given.toarray() if hasattr(given, "toarray") else given, np.float64)
        count = self._residuals.shape[1] if self.roots else 1
        if rows.size != count * len(point):
            shape = (count, len(point)) if self.roots else (len(point),)
            raise ValueError(f"jac must return shape {shape}, but returned shape {rows.shape}.")
        slopes = self.problem.sign * self.space.slopes(rows.reshape(count, -1), x)
        return slopes if np.isfinite(slopes).all() else None

    def _evaluate_residuals(self, points: Floats, done: list[float]) -> Floats:
        rows: list[Any] = []
        try:
            self._residuals = self.workers.evaluator(points, rows)
        except BaseException:
            done.extend(norms(stacked(rows)) if rows else ())
            raise
        return norms(self._residuals)

    @staticmethod
    def _resume(search: Search[object], rows: Any) -> Floats | None:
        with np.errstate(all="ignore"):  # inf is an ordinary cost
            try:
                return search.send(rows)
            except StopIteration:
                return None
