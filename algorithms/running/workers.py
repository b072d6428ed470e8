"""Sharing the calls of a costly function between processes."""

import copy
import os
from typing import Any

import numpy as np

from algorithms.core.objective import Evaluate
from algorithms.core.parameters import whole_number
from algorithms.core.problem import Problem, is_ioh
from algorithms.support.arrays import Floats

MAX_WORKERS = 256
SHARES = 4  # of a batch for each worker, so that a slow call holds up few others

_problem: Problem  # a worker's own copy


class Workers:
    """Evaluates as `Problem.evaluate` does. Processes start at the first batch."""

    def __init__(self, problem: Problem, count: int) -> None:
        self.count = (os.cpu_count() or 1) if count == -1 else count
        self.count = whole_number(self.count, "workers", 1, MAX_WORKERS)
        if self.count > 1 and is_ioh(problem.fun):
            raise ValueError("An ioh problem counts and logs its own calls, so workers must be 1.")
        self._problem = problem
        self._pool: Any = None

    @property
    def evaluator(self) -> Evaluate:
        """For an `Objective`. One worker is the problem itself, which saves a call a batch."""
        return self._problem.evaluate if self.count == 1 else self.evaluate

    def evaluate(self, points: Floats, done: list[float]) -> Floats:
        if self.count == 1:
            return self._problem.evaluate(points, done)
        parts = self.count * (1 if self._problem.vectorized else SHARES)
        pool = self._pool or self._start()
        tasks = [
            pool.submit(_work, part) for part in np.array_split(points, min(parts, len(points)))
        ]
        for task in tasks:
            try:
                done.extend(task.result())
            except Exception as error:
                done.extend(vars(error).pop("_done", ()))
                raise
        return np.array(done)

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)
            self._pool = None

    def _start(self) -> Any:
        # joblib's own executor can send a lambda, and answers sooner than its Parallel does.
        from joblib import wrap_non_picklable_objects
        from joblib.externals.loky import ProcessPoolExecutor

        problem = wrap_non_picklable_objects(self._problem, keep_wrapper=False)
        try:
            problem.__reduce__()
        except Exception as error:
            raise TypeError(
                f"fun cannot be sent to other processes ({error}). Use workers=1."
            ) from error
        self._pool = ProcessPoolExecutor(self.count, initializer=_adopt, initargs=(problem,))
        return self._pool


def _adopt(problem: Problem) -> None:
    global _problem
    _problem = problem


def _work(points: Floats) -> list[float]:
    done: list[float] = []
    try:
        return list(_problem.evaluate(points, done))
    except Exception as error:
        sendable = error if _can_be_rebuilt(error) else _stand_in(error)
        vars(sendable)["_done"] = done
        raise sendable  # noqa: B904


def _can_be_rebuilt(error: Exception) -> bool:
    try:
        copy.copy(error)
    except Exception:
        return False
    return True


def _stand_in(error: Exception) -> RuntimeError:
    stand_in = RuntimeError(f"{type(error).__name__}: {error}")
    for note in getattr(error, "__notes__", ()):
        stand_in.add_note(note)
    return stand_in
