"""Runs, algorithms and problems in JSON: what the page builds its controls and charts from."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from algorithms.core.problem import Problem
from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.problems import get_problem, list_problems
from algorithms.problems.formula import FormulaProblem
from explorer.player import packing
from explorer.player.chooser import suite_chooser
from explorer.player.labels import parameter_label
from explorer.player.replies import describe
from explorer.scene.words import count
from explorer.viewing.links import run_fields
from explorer.viewing.recording import Recording, label
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.view import Look


def describe_runs(runs: ViewedRuns) -> dict[str, Any]:
    return {
        "fields": run_fields(runs.view),
        "view": describe_look(runs.view.look),
        "budget": runs.lanes[0].run.budget,
        "problem": describe_problem(runs.problem),
        "plane": packing.describe_plane(runs.plane),
        "lanes": describe_lanes(runs.lanes),
        "palette": packing.PALETTE,
    }


def describe_look(look: Look) -> dict[str, Any]:
    return {key: value for key, value in vars(look).items() if value is not None}


def algorithm_menu() -> list[list[str]]:
    algorithms = map(get_algorithm, list_algorithms())
    return [[algorithm.name, algorithm.title, algorithm.family] for algorithm in algorithms]


@cache
def problem_titles() -> dict[str, str]:
    """This builds every problem, so the page asks only once its picture is up."""
    return {name: title(get_problem(name)) for name in list_problems()}


def title(problem: Problem) -> str:
    return f"{problem.title}, {problem.dimension}D"


def describe_problem(problem: Problem) -> dict[str, Any]:
    optima = 0 if problem.optima is None else len(problem.optima)
    goal = "Maximise" if problem.maximize else "Minimise"
    known = f"It has {count(optima, 'global optimum', 'global optima')}."
    known = known if optima else "Its optima are not listed."
    if isinstance(problem, FormulaProblem) and problem.residuals:
        goal, known = "Minimise the norm of the residuals", "Only a value of 0 is a root."
    return {
        "title": title(problem),
        "help": f"{goal} over {count(problem.dimension, 'variable')}. {known}",
        "dimension": problem.dimension,
        "maximize": problem.maximize,
        "optima": optima,
        "scored": problem.optimum_value is not None,
        "accuracy": problem.accuracy,
        "reading": _describe_reading(problem) if isinstance(problem, FormulaProblem) else None,
        "chooser": suite_chooser(problem.name),
    }


def _describe_reading(problem: FormulaProblem) -> dict[str, Any]:
    return {
        "goal": problem.goal.title(),
        "text": f"{problem.formula_text} on {problem.bounds_text}",
        "notes": problem.notes,
        **problem.typeset(),
    }


def describe_lanes(lanes: Sequence[Recording]) -> list[dict[str, Any]]:
    return [
        _describe_lane(lane) | {"label": label(lane, lanes).replace("_", " ")} for lane in lanes
    ]


def _describe_lane(recording: Recording) -> dict[str, Any]:
    algorithm, values = recording.run.algorithm, recording.run.parameters
    return {
        "name": algorithm.name,
        "title": algorithm.title,
        "summary": algorithm.summary,
        "layers": [asdict(layer) for layer in recording.layers],
        "code": [[line.text, line.depth] for line in recording.scene.code],
        "parameters": [
            {
                "name": name,
                "label": parameter_label(name, algorithm.built_in),
                "help": spec.help,
                "choices": ("True", "False") if spec.kind is bool else spec.choices,
                "value": f"{values[name]:.6g}" if spec.kind is float else str(values[name]),
            }
            for name, spec in algorithm.parameters.items()
        ],
    }


def progress(lane: Recording, frames: int = 0, milestones: int = 0) -> dict[str, Any]:
    """A lane's timeline, from these positions on."""
    sign, target = lane.problem.sign, lane.problem.optimum_value
    best = [
        sign * cost if target is None else max(cost - sign * target, 0)
        for cost in lane.best[frames:]
    ]
    return {
        "evaluations": [moment.evaluations for moment in lane.moments[frames:]],
        "found": lane.found[frames:],
        "best": [value if math.isfinite(value) else None for value in best],
        "milestones": lane.milestones[milestones:],
        "finished": lane.finished,
        "skipped": lane.skipped,
        "failure": lane.error and describe(lane.error),
    }
