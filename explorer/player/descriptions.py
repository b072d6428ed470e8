"""What the page needs to build its controls and their help."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from algorithms.core.problem import Problem
from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.problems import get_problem, list_problems
from explorer.scene.words import count
from explorer.viewing.recording import Recording, label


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
    return {
        "title": title(problem),
        "help": f"{goal} over {count(problem.dimension, 'variable')}. "
        + (known if optima else "Its optima are not listed."),
        "dimension": problem.dimension,
        "maximize": problem.maximize,
        "optima": optima,
        "scored": problem.optimum_value is not None,
        "accuracy": problem.accuracy,
    }


def describe_lanes(lanes: Sequence[Recording]) -> list[dict[str, Any]]:
    return [_describe_lane(lane) | {"label": label(lane, lanes)} for lane in lanes]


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
                "help": spec.help,
                "choices": ("True", "False") if spec.kind is bool else spec.choices,
                "value": f"{values[name]:.6g}" if spec.kind is float else str(values[name]),
            }
            for name, spec in algorithm.parameters.items()
        ],
    }
