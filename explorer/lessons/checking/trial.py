"""One short run of a student's algorithm, with everything noted that a check may ask about."""

import traceback
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np

import algorithms
from algorithms import Objective, Population, Problem, Snapshot
from algorithms.running.driver import Run
from algorithms.support.arrays import Floats

IDLE = 400  # calls and snapshots in a row that evaluate nothing: such a search will never end
_LIBRARIES = (
    str(Path(algorithms.__file__).parent),
    str(Path(np.__file__).parents[1]),  # and whatever is installed beside it
    __file__,
)


class _Endless(BaseException):
    """Not an Exception, which the student's code might catch."""


class _Watched(Objective):
    def __init__(self, problem: Problem, budget: int) -> None:
        super().__init__(problem, budget)
        self.asked: list[Floats] = [np.empty((0, problem.dimension))]
        self._idle = 0

    def evaluate(self, points: Floats) -> Population:
        before, result = self.evaluations, super().evaluate(points)
        self.asked.append(result.x[: self.evaluations - before].copy())
        if self.evaluations > before:
            self._idle = 0
        self.tick()
        return result

    def tick(self) -> None:
        self._idle += 1
        if self._idle > IDLE:
            raise _Endless


class Trial:
    """It never raises on the algorithm's behalf.

    Attributes:
        error: What it raised, in words; empty if nothing.
        endless: Whether it had to be stopped.
        points: All that it evaluated, in order.
        answers: What it reported at each snapshot, copied at the time.
        rewritten: The first snapshot that changed after it was yielded, if any.
    """

    def __init__(
        self,
        algorithm: str,
        parameters: Mapping[str, object],
        problem: Problem,
        budget: int,
        seed: int = 1,
    ) -> None:
        run = Run(algorithm, problem, seed, budget, parameters)
        watched = run.objective = _Watched(problem, budget)
        self.problem, self.budget, self.error, self.endless = problem, budget, "", False
        self.answers: list[Population] = []
        kept: list[tuple[Snapshot, bytes]] = []
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                for snapshot in run.snapshots():
                    _require_shape(snapshot, problem.dimension)
                    answer = run.algorithm.report(snapshot)
                    self.answers.append(Population(answer.x.copy(), answer.cost.copy()).valid())
                    kept.append((snapshot, _content(snapshot)))
                    watched.tick()
        except _Endless:
            self.endless = True
        except Exception as error:
            self.error = _in_words(error)
        self.points = np.concatenate(watched.asked)
        changed = (i for i, (snapshot, was) in enumerate(kept) if _content(snapshot) != was)
        self.rewritten = next(changed, None)

    @property
    def answer(self) -> Population:
        return self.answers[-1] if self.answers else Population.empty(self.problem.dimension)

    @property
    def shortfall(self) -> float:
        """How far its best answer is from the optimum's value."""
        assert self.problem.optimum_value is not None
        best = self.answer.cost.min(initial=np.inf)
        return float(best - self.problem.sign * self.problem.optimum_value)


def _require_shape(snapshot: Snapshot, dimension: int) -> None:
    for members in (snapshot.population, *[snapshot.archive] * (snapshot.archive is not None)):
        if not isinstance(members, Population):
            raise TypeError(f"a Snapshot holds Populations, not {type(members).__name__}")
        if np.shape(members.x) != (len(members), dimension):
            raise ValueError(
                f"a Population has {len(members)} costs for x of {np.shape(members.x)}"
            )
    if snapshot.species is not None and len(snapshot.species) != len(snapshot.population):
        raise ValueError("a Snapshot needs one species label for each member")


def _content(snapshot: Snapshot) -> bytes:
    everyone = snapshot.everyone()
    labels = b"" if snapshot.species is None else np.asarray(snapshot.species).tobytes()
    return everyone.x.tobytes() + everyone.cost.tobytes() + labels


def _in_words(error: Exception) -> str:
    """With the last line of the student's own code that it passed through."""
    calls = traceback.extract_tb(error.__traceback__)
    own = [call for call in calls if not call.filename.startswith(_LIBRARIES)]
    where = f" in line {own[-1].lineno}" if own else ""
    return f"{type(error).__name__}{where}: {str(error).rstrip('.')}."
