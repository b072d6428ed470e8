"""A sweep in words and as a table."""

from html import escape

from algorithms.core.parameters import Value
from algorithms.core.registry import get_algorithm
from explorer.dashboards.workbench.sweep import Plan, Point, Sweep
from explorer.player.labels import parameter_label
from explorer.scene.words import count
from explorer.studies.cases import built_in


def parameter_name(algorithm: str, parameter: str | None) -> str:
    if parameter is None:
        return "Parameters"
    return parameter_label(parameter, get_algorithm(algorithm).built_in)


def value_text(value: Value) -> str:
    """As it would be typed."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def heading(plan: Plan) -> str:
    problem = built_in(plan.problem)
    title = f"{get_algorithm(plan.algorithm).title} on {problem.title}, {problem.dimension}D"
    key = (
        f"Peak ratio is the share of the {count(plan.optima, 'optimum', 'optima')} found to within "
        f"{problem.accuracy:g}, in {plan.budget:,} evaluations. A dot is one run: click it to "
        "replay it. A diamond is the mean, with its 95% interval."
    )
    return f'<h2>{escape(title)}</h2><p class="nw-help">{key}</p>'


def run_text(sweep: Sweep, point: Point) -> str:
    plan = sweep.plan
    name, value = parameter_name(plan.algorithm, plan.parameter), plan.values[point.column]
    found = f"{sweep.found[point]} of {count(plan.optima, 'optimum', 'optima')}"
    return f"{name} {value_text(value)}, seed {point.seed}: {found}"


def table(sweep: Sweep) -> str:
    plan, estimates = sweep.plan, sweep.estimates()
    name = escape(parameter_name(plan.algorithm, plan.parameter))
    head = "".join(
        f'<th scope="col">{each}</th>' for each in (name, "Peak ratio", "95% interval", "Runs")
    )
    rows = []
    for column, value in enumerate(plan.values):
        cells = "<td>–</td><td>–</td><td>0</td>"
        if column in estimates:
            mean, low, high, runs = estimates[column]
            cells = f"<td>{mean:.3f}</td><td>{low:.3f} to {high:.3f}</td><td>{runs}</td>"
        rows.append(f'<tr><th scope="row">{escape(value_text(value))}</th>{cells}</tr>')
    return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
