"""`niching list`."""

import textwrap
from collections.abc import Sequence
from itertools import groupby
from shutil import get_terminal_size
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from explorer.cli.app import app
from explorer.cli.options import Load

if TYPE_CHECKING:
    from algorithms.core.parameters import Parameter


@app.command("list")
def list_names(
    name: Annotated[
        str | None,
        Argument(help="An algorithm, for its parameters; or a suite or problem, for its facts."),
    ] = None,
    load: Load = None,
) -> None:
    """List the algorithms and problems."""
    from algorithms import list_algorithms, list_problems
    from algorithms.problems import unlisted_suites
    from algorithms.support.names import match_name

    if name is None:
        _list_everything(list_algorithms(), list_problems())
        return
    if "/" in name.rstrip("/ ") or "*" in name:
        _describe_problems(list_problems(name))
        return
    suites = [problem.partition("/")[0] for problem in list_problems()] + [*unlisted_suites()]
    is_suite = name.strip().endswith("/")  # "tdme" is an algorithm, and "tdme/" its suite
    algorithms = [] if is_suite else list_algorithms()
    name = match_name(name.rstrip("/ "), [*algorithms, *suites, *list_problems()], "name")
    if name in algorithms:
        _describe_algorithm(name)
    elif name == "cec2026":
        _describe_cec2026()
    else:
        _describe_problems(list_problems(name))


def _list_everything(algorithms: list[str], problems: list[str]) -> None:
    from algorithms.core.registry import get_algorithm
    from algorithms.problems import list_problems, unlisted_suites

    print("Algorithms")
    _print_table([(name, get_algorithm(name).summary) for name in algorithms])
    print("\nProblems")
    for _, suite in groupby(problems, lambda name: name.partition("/")[0]):
        _print_table([(", ".join(suite),)])
    for name, naming in unlisted_suites().items():
        _print_table([(f"{name} has {len(list_problems(name))} more. {naming}",)])
    print("\n`niching list NAME` describes an algorithm, a suite such as tdme/, or a problem.")


def _describe_algorithm(name: str) -> None:
    from algorithms.core.registry import get_algorithm

    algorithm = get_algorithm(name)
    print(f"{algorithm.title}: {algorithm.summary}\n")
    rows = [
        (key, "by problem" if callable(spec.default) else _typed(spec.default), _explain(spec))
        for key, spec in algorithm.parameters.items()
    ]
    _print_table([("Parameter", "Default", "Meaning"), *rows] if rows else [("No parameters.",)])


def _explain(spec: "Parameter") -> str:
    if spec.choices:
        return f"{spec.help} One of: {', '.join(spec.choices)}."
    if spec.low is not None and spec.high is not None:
        return f"{spec.help} From {spec.low:g} to {spec.high:g}."
    if spec.low is not None:
        return f"{spec.help} At least {spec.low:g}."
    return spec.help if spec.high is None else f"{spec.help} At most {spec.high:g}."


def _typed(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


def _describe_problems(names: list[str]) -> None:
    from algorithms import get_problem

    rows = [("Problem", "Variables", "Optima", "Budget", "Seek", "Title")]
    for problem in map(get_problem, names):
        optima = "unlisted" if problem.optima is None else str(len(problem.optima))
        facts = str(problem.dimension), optima, f"{problem.budget:,}"
        rows.append((problem.name, *facts, "max" if problem.maximize else "min", problem.title))
    _print_table(rows)


def _describe_cec2026() -> None:
    from algorithms.problems.suites import cec2026

    print(f"CEC 2026: {len(cec2026.PROBLEMS)} problems, minimised on -5 to 5 in each variable.\n")
    rows = [
        (f"F{number}", str(function.optima), f"{function.least:g}", function.title)
        for number, function in cec2026.FUNCTIONS.items()
    ]
    _print_table([("Function", "Optima", "Least", "Blend of"), *rows])
    print()
    notes = (
        cec2026.UNLISTED,
        "An instance has its own layout. The first couples all variables, the last rotates none.",
        f"The budget is {cec2026.BUDGET_PER_VARIABLE:,} evaluations for each variable.",
        "A pattern picks several: niching list 'cec2026/F6-*-2d'",
    )
    _print_table([(note,) for note in notes])


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    """Aligned columns, of which the last wraps."""
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    for *cells, last in rows:
        start = "  " + "".join(map(str.ljust, cells, widths))
        width = max(get_terminal_size().columns - 1 - len(start), 30)
        lines = textwrap.wrap(last, width, break_on_hyphens=False)
        print(start + f"\n{' ' * len(start)}".join(lines))
