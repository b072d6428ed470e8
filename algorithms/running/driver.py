"""Driving an algorithm: step by step, or straight to its answer."""

import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager

import numpy as np

from algorithms.core.objective import Objective
from algorithms.core.parameters import Setting, resolve, whole_number
from algorithms.core.problem import Problem
from algorithms.core.registry import get_algorithm
from algorithms.core.step import Snapshot, Step
from algorithms.problems import Benchmark, as_problem
from algorithms.running.result import Result
from algorithms.running.workers import Workers
from algorithms.support.progress import compile_notice


def steps(
    algorithm: str,
    problem: Problem | str,
    seed: int | None = None,
    budget: float | None = None,
    *,
    workers: int = 1,
    **parameters: object,
) -> Iterator[Step]:
    """Run an algorithm, yielding a `Step` for each generation or stage.

    Args:
        algorithm: A name from `list_algorithms()`.
        problem: A `Problem`, a name from `list_problems()`, or an `ioh` problem.
        seed: The same seed gives the same run; None draws a new one.
        budget: The most evaluations to use; by default the problem's own.
        workers: Processes to share the calls of a costly function; -1 for one per core.
        **parameters: Any of the algorithm's parameters.

    An exception that ends the run, Ctrl-C included, carries what was found so far as its
    `partial_result`.
    """
    return Run(algorithm, problem, seed, budget, parameters, workers).steps()


def solve(
    algorithm: str,
    problem: Problem | str,
    seed: int | None = None,
    budget: float | None = None,
    *,
    workers: int = 1,
    **parameters: object,
) -> Result:
    """Run as `steps` does, keep no history, and return the points that the paper reports."""
    run = Run(algorithm, problem, seed, budget, parameters, workers)
    with compile_notice():
        return run.finish()


class Run:
    """One algorithm on one problem. The arguments are checked at once; nothing is evaluated yet."""

    def __init__(
        self,
        algorithm: str,
        problem: Problem | str,
        seed: int | None = None,
        budget: float | None = None,
        parameters: Mapping[str, object] | None = None,
        workers: int = 1,
    ) -> None:
        self.algorithm = get_algorithm(algorithm)
        self.problem = as_problem(problem)
        self.seed = secrets.randbits(32) if seed is None else whole_number(seed, "seed", low=0)
        self.budget = whole_number(self.problem.budget if budget is None else budget, "budget", 1)
        self._workers = Workers(self.problem, workers)
        self.objective = Objective(self.problem, self.budget, self._workers.evaluator)
        name = self.problem.name if isinstance(self.problem, Benchmark) else ""
        self.setting = Setting(name, self.objective.width, self.budget)
        self.parameters = resolve(self.algorithm.parameters, parameters or {}, self.setting)
        self._params = self.algorithm.params(**self.parameters)
        self.latest: Snapshot | None = None

    def snapshots(self) -> Iterator[Snapshot]:
        """The run itself, in costs. It can be gone through once."""
        rng = np.random.default_rng(self.seed)
        with closing(self._workers), salvaging(self._so_far):
            for snapshot in self.algorithm.search(self.objective, rng, self._params):
                if not isinstance(snapshot, Snapshot):
                    raise TypeError(
                        f"{self.algorithm.name} must yield Snapshots, "
                        f"but yielded {type(snapshot).__name__}."
                    )
                self.latest = snapshot
                yield snapshot
        require_a_value(self.objective)

    def steps(self) -> Iterator[Step]:
        with compile_notice():
            for generation, snapshot in enumerate(self.snapshots()):
                yield Step(snapshot, generation, self.objective.evaluations, self.problem.sign)

    def finish(self, on_count: Callable[[int], None] = lambda _: None) -> Result:
        """Run to the end, telling `on_count` the evaluations after each snapshot."""
        with salvaging(self._so_far):  # Ctrl-C may also come between two snapshots
            for _ in self.snapshots():
                on_count(self.objective.evaluations)
        return self.result()

    def result(self, *, with_best: bool = False) -> Result:
        """The answer so far. `with_best` adds the best point evaluated, if it was not kept."""
        best = self.objective.best
        found = best if self.latest is None else self.algorithm.report(self.latest).valid()
        if not len(found) or (with_best and best.cost[0] < found.cost.min()):
            found = best + found
        found = found.best_first()
        return Result(
            x=found.x,
            fun=self.problem.sign * found.cost,
            nfev=self.objective.evaluations,
            algorithm=self.algorithm.name,
            seed=self.seed,
            parameters=self.parameters,
            problem=self.problem.name,
            landscape=self.problem,
        )

    def _so_far(self) -> Result:
        return self.result(with_best=True)


@contextmanager
def salvaging(so_far: Callable[[], Result]) -> Iterator[None]:
    """Leaves the best so far on an exception, which otherwise stays the user's own."""
    try:
        yield
    except (Exception, KeyboardInterrupt) as error:
        cause: BaseException = error
        while isinstance(cause, SystemError) and cause.__cause__:  # numba's wrapping of Ctrl-C
            cause = cause.__cause__
        if cause is not error and isinstance(cause, KeyboardInterrupt):
            _attach(so_far(), cause)
            raise cause from None
        _attach(so_far(), error)
        raise


def _attach(result: Result, error: BaseException) -> None:
    if "partial_result" not in vars(error):
        error.add_note("The best points so far are in this exception's `partial_result`.")
    vars(error)["partial_result"] = result


def require_a_value(objective: Objective) -> None:
    if not objective.evaluations:
        raise ValueError("The algorithm ended without evaluating a point.")
    if not len(objective.best):
        raise ValueError(
            "The function gave no finite value: it was NaN or infinite at all "
            f"{objective.evaluations:,} points tried. Check it and its bounds."
        )
