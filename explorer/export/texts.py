"""The optima as a table, and the Python lines that repeat a run."""

import csv
import io
from typing import TYPE_CHECKING

from algorithms.finder.distinct import distinct_optima
from explorer.export.choice import Choice
from explorer.viewing.links import OWN

if TYPE_CHECKING:
    from explorer.player.session import Session


def optima_table(session: "Session", kind: str, choice: Choice) -> bytes:
    """Each optimum that a run ended with, once, best first."""
    text = io.StringIO()
    table = csv.writer(text)
    variables = [f"x{d + 1}" for d in range(session.lanes[0].problem.dimension)]
    table.writerow(["algorithm", *variables, "value"])
    for lane in session.lanes:
        found = distinct_optima(lane.problem, lane.run.result())
        for point, value in zip(found.x.tolist(), found.fun.tolist(), strict=True):
            table.writerow([lane.run.algorithm.name, *point, value])
    return text.getvalue().encode()


def python_lines(session: "Session", kind: str, choice: Choice) -> bytes:
    fields, problem = session.setup.fields, session.lanes[0].problem
    bounds = [tuple(pair) for pair in problem.bounds.tolist()]
    maker, arguments = "get_problem", repr(fields["problem"])
    if fields["problem"] == "formula":
        maker = "formula_problem"
        arguments = f"{fields['formula']!r}, {bounds}, maximize={problem.maximize}"
    elif fields["problem"] == "peaks":
        peaks = [tuple(map(float, peak.split(","))) for peak in fields["peaks"].split(";")]
        maker, arguments = "peaks_problem", repr(peaks)
    elif fields["problem"] == OWN:
        maker = "Problem"
        arguments = f"fun, {bounds}, maximize={problem.maximize}, vectorized={problem.vectorized}"

    lines = [f"from algorithms import {maker}, solve", "", f"problem = {maker}({arguments})"]
    for number, lane in enumerate(session.lanes, start=1):
        run = lane.run
        typed = {key: v for key, v in run.parameters.items() if f"p{number}.{key}" in fields}
        options = {"seed": run.seed, "budget": run.budget, **typed}
        keywords = ", ".join(f"{key}={value!r}" for key, value in options.items())
        lines += [f"result = solve({run.algorithm.name!r}, problem, {keywords})", "print(result)"]
    return "\n".join([*lines, ""]).encode()
