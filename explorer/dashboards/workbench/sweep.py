"""One parameter's values, each under many seeds, computed a moment at a time."""

import time
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from algorithms import count_optima
from algorithms.core.parameters import Value, whole_number
from algorithms.running.driver import Run
from algorithms.scoring.rules import known_optima
from explorer.player.replies import describe
from explorer.studies.cases import built_in
from explorer.studies.intervals import Estimate, share
from explorer.viewing.limits import check_served
from explorer.viewing.subject import subject_of
from explorer.viewing.view import View

MOST_VALUES = 10
MOST_SEEDS = 50
SERVED_EVALUATIONS = 20_000_000  # of a whole sweep: fifty runs at CEC 2013's largest budget


class Point(NamedTuple):
    """One run of a sweep."""

    column: int  # which of the values
    seed: int


@dataclass(frozen=True)
class Plan:
    algorithm: str
    problem: str
    parameter: str | None  # None for an algorithm that has none
    values: tuple[Value, ...]
    seeds: int
    budget: int

    @classmethod
    def checked(
        cls, algorithm: str, problem: str, parameter: str | None, values: str, seeds: object,
        budget: Any = None, *, served: bool = False,
    ) -> Self:  # fmt: skip
        """From what was typed. Whatever is wrong is a ValueError, before anything has run."""
        run = Run(algorithm, built_in(problem), 1, budget)
        known_optima(run.problem)
        chosen: list[Value] = ["default"]
        if parameter is not None:
            typed = values.replace(";", " ").replace(",", " ").split()
            if run.algorithm.parameters[parameter].kind is str:  # a choice may hold spaces
                typed = [each.strip() for each in values.split(",") if each.strip()]
            if not 1 <= len(typed) <= MOST_VALUES:
                raise ValueError(
                    f"Give from 1 to {MOST_VALUES} values, with commas between, not {len(typed)}."
                )
            chosen = sorted(set(map(run.algorithm.parameters[parameter].read, typed)))
        plan = cls(
            run.algorithm.name, run.problem.name, parameter, tuple(chosen),
            whole_number(seeds, "Seeds", 1, MOST_SEEDS), run.budget,
        )  # fmt: skip
        for column in range(len(chosen)):
            lanes = [(plan.algorithm, plan.parameters(column))]
            view = View.checked(lanes, subject_of(run.problem), 1, plan.budget)
            if served:
                check_served(view)
        if served and plan.runs * plan.budget > SERVED_EVALUATIONS:
            raise ValueError(
                f"{plan.runs} runs of {plan.budget:,} evaluations are too many: a served sweep "
                f"takes at most {SERVED_EVALUATIONS:,} in all. Choose fewer, or use niching study."
            )
        return plan

    @property
    def runs(self) -> int:
        return len(self.values) * self.seeds

    @property
    def optima(self) -> int:
        return len(known_optima(built_in(self.problem))[0])

    def parameters(self, column: int) -> dict[str, Value]:
        return {} if self.parameter is None else {self.parameter: self.values[column]}


class Sweep:
    """It goes seed by seed, so that one which is stopped is still a fair comparison."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.found: dict[Point, int] = {}  # the optima of each finished run
        self.progress = 0.0  # from 0 to 1
        self.ended = False
        self._work = self._generations()

    def advance(self, seconds: float) -> None:
        """Go on for that long, and at least a generation. A failed run ends the sweep."""
        deadline = time.monotonic() + seconds
        self.ended = True
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # advice for one run, which its replay gives
            for _ in self._work:
                if time.monotonic() >= deadline:
                    self.ended = False
                    return

    def estimates(self) -> dict[int, Estimate]:
        """The mean peak ratio of each column that has a run, as a study would give it."""
        counts: dict[int, list[int]] = {}
        for point, found in self.found.items():
            counts.setdefault(point.column, []).append(found)
        optima = self.plan.optima
        return {column: share(np.array(each) / optima, optima) for column, each in counts.items()}

    def _generations(self) -> Iterator[None]:
        plan, problem = self.plan, built_in(self.plan.problem)
        for index in range(plan.runs):
            point = Point(index % len(plan.values), index // len(plan.values) + 1)
            parameters = plan.parameters(point.column)
            try:
                run = Run(plan.algorithm, problem, point.seed, plan.budget, parameters)
                for _ in run.snapshots():
                    self.progress = (index + run.objective.evaluations / plan.budget) / plan.runs
                    yield
                self.found[point] = count_optima(problem, run.result().x)
            except Exception as error:
                setting = "".join(f" and {key}={value}" for key, value in parameters.items())
                raise ValueError(
                    f"The run with seed {point.seed}{setting} failed. {describe(error)}"
                ) from error
        self.progress = 1.0
