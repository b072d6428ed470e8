"""The optima as a table, and the Python lines that repeat a run."""

import csv
import io
from pathlib import Path

from algorithms.finder.distinct import distinct_optima
from algorithms.problems.formula import FormulaProblem
from algorithms.support.extensions import Script
from explorer.export.choice import Choice
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.subject import OWN


def optima_table(runs: ViewedRuns, kind: str, choice: Choice) -> bytes:
    """Each optimum that a run ended with, once, best first."""
    text = io.StringIO()
    table = csv.writer(text)
    variables = [f"x{d + 1}" for d in range(runs.problem.dimension)]
    table.writerow(["algorithm", *variables, "value"])
    for lane in runs.lanes:
        found = distinct_optima(lane.problem, lane.run.result())
        for point, value in zip(found.x.tolist(), found.fun.tolist(), strict=True):
            table.writerow([lane.run.algorithm.name, *point, value])
    return text.getvalue().encode()


def python_lines(runs: ViewedRuns, kind: str, choice: Choice) -> bytes:
    problem, name, typed = runs.view.subject
    bounds = [tuple(pair) for pair in problem.bounds.tolist()]
    maker, arguments = "get_problem", repr(name)
    if isinstance(problem, FormulaProblem) and name == "formula":
        # An equation's = may have been implied by the goal. Named ranges must keep their names.
        text = problem.formula_text if typed["goal"] == "roots" else typed["formula"]
        maker = "formula_problem"
        arguments = f"{text!r}, {typed['bounds']!r}, maximize={problem.maximize}"
    elif name == "peaks":
        peaks = [tuple(map(float, peak.split(","))) for peak in typed["peaks"].split(";")]
        maker, arguments = "peaks_problem", repr(peaks)
    elif name == OWN:
        maker = "Problem"
        arguments = f"fun, {bounds}, maximize={problem.maximize}, vectorized={problem.vectorized}"

    origins = dict.fromkeys(lane.run.algorithm.origin for lane in runs.lanes)
    # By name alone, since a visitor has no business with the server's folders.
    files = [Path(origin.path).name for origin in origins if isinstance(origin, Script)]
    lines = ["import runpy", ""] if files else []
    lines += [f"from algorithms import {maker}, solve", ""]
    lines += [f"runpy.run_path({file!r})  # registers the algorithm" for file in files]
    lines += [f"problem = {maker}({arguments})"]
    for racer, lane in zip(runs.view.lanes, runs.lanes, strict=True):
        run = lane.run
        options = {"seed": run.seed, "budget": run.budget, **racer.parameters}
        keywords = ", ".join(f"{key}={value!r}" for key, value in options.items())
        lines += [f"result = solve({run.algorithm.name!r}, problem, {keywords})", "print(result)"]
    return "\n".join([*lines, ""]).encode()
