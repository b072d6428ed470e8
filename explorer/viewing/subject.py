"""The problem of a view, with the words that make it again."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from algorithms import Problem, formula_problem, peaks_problem
from algorithms.problems import Benchmark, as_problem
from algorithms.problems.formula import equations_problem
from algorithms.support.names import match_name
from explorer.viewing.lists import numbers

OWN = "own"  # a problem that was handed to `explore`, which no link can carry
FORMULA = {"formula": "(x^2 + y − 11)^2 + (x + y^2 − 7)^2", "bounds": "-5:5, -5:5", "goal": "min"}
PEAKS = "0.25,0.7,1,0.12;0.75,0.72,1,0.06;0.6,0.25,1,0.16;0.18,0.22,0.7,0.09"


class Subject(NamedTuple):
    problem: Problem
    name: str  # a built-in problem's, "formula", "peaks" or OWN
    typed: Mapping[str, str] = {}  # a formula with its bounds and goal, or the peaks


def subject_of(problem: Problem | str, typed: Mapping[str, str] | None = None) -> Subject:
    """For "formula" and "peaks", an example stands in for whatever `typed` lacks."""
    typed = typed or {}
    if problem == "formula":
        words = {key: typed.get(key, default) for key, default in FORMULA.items()}
        words["goal"] = match_name(words["goal"], ("min", "max", "roots"), "goal")
        if words["goal"] == "roots":
            made = equations_problem(words["formula"], words["bounds"])
        else:
            made = formula_problem(words["formula"], words["bounds"], words["goal"] == "max")
        return Subject(made, "formula", words)
    if problem == "peaks":
        text = typed.get("peaks", PEAKS)
        peaks: Any = [numbers(peak, 4, "A peak (x, y, height, width)") for peak in text.split(";")]
        return Subject(peaks_problem(peaks), "peaks", {"peaks": text})
    problem = as_problem(problem)
    if isinstance(problem, Benchmark):
        return Subject(problem, problem.name)
    return Subject(problem, OWN)
