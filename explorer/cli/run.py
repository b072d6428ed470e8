"""`niching run` and `niching roots`."""

import sys
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from explorer.cli.app import app
from explorer.cli.options import Assignments, Load, read_assignments
from explorer.cli.results import report

if TYPE_CHECKING:
    from algorithms import Problem, Result

Seed = Annotated[int | None, Option(metavar="N", help="Repeats a run.")]
Budget = Annotated[
    str | None, Option(metavar="N", help="The most evaluations, such as 20000 or 1e5.")
]
AsJson = Annotated[bool, Option("--json", help="Print JSON instead of a table.")]


@app.command()
def run(
    algorithm: Annotated[str, Argument(help="A name from `niching list`.")],
    problem: Annotated[str | None, Argument(help="A name from `niching list`.")] = None,
    formula: Annotated[
        str | None, Option(metavar="TEXT", help="Your own function of x, y, ..., or an equation.")
    ] = None,
    bounds: Annotated[
        str | None, Option(metavar="RANGES", help="The formula's box, as in --bounds=-5:5,-5:5.")
    ] = None,
    maximize: Annotated[bool, Option("--maximize", help="Seek the formula's maxima.")] = False,
    seed: Seed = None,
    budget: Budget = None,
    param: Assignments = None,
    local: Annotated[bool, Option("--local", help="Show local optima too.")] = False,
    as_json: AsJson = False,
    load: Load = None,
) -> None:
    """Run an algorithm on a problem or a formula, and print the optima found."""
    from algorithms import find_optima
    from algorithms.core.registry import get_algorithm
    from algorithms.finder.distinct import distinct_optima
    from algorithms.support.names import match_name
    from algorithms.support.progress import compile_notice

    known = get_algorithm(algorithm).parameters
    options: dict[str, Any] = {"seed": seed, "budget": budget}
    for name, value in read_assignments(param).items():  # so that none passes for an option
        options[match_name(name, known, "parameter")] = value
    with compile_notice():
        chosen, found = _read_problem(problem, formula, bounds, maximize), None
        try:
            if formula is None:
                result, found = _solve(algorithm, chosen, **options)
                result = distinct_optima(chosen, result, local=local)
            else:
                options |= {"algorithm": algorithm, "progress": sys.stderr.isatty()}
                result = find_optima(chosen, local=local, **options)
        except KeyboardInterrupt as interrupt:
            if partial := getattr(interrupt, "partial_result", None):
                print("Interrupted. This is the best so far.", file=sys.stderr)
                each_once = partial if formula else distinct_optima(chosen, partial, local=local)
                report(chosen, each_once, None, as_json)
            raise
    report(chosen, result, found, as_json)


# An equation may begin with a minus sign.
@app.command(context_settings={"ignore_unknown_options": True})
def roots(
    equations: Annotated[
        str, Argument(help='Such as "x = cos(x)", "x^3 - x" or "x^2 + y^2 = 4; y = x".')
    ],
    bounds: Annotated[str, Option(metavar="RANGES", help="The box, as in --bounds=-5:5,-5:5.")],
    seed: Seed = None,
    budget: Budget = None,
    as_json: AsJson = False,
) -> None:
    """Print every root of an equation or a system."""
    from algorithms import find_roots
    from algorithms.problems.formula import FormulaError, equations_problem

    try:
        problem = equations_problem(equations, bounds)
    except FormulaError as error:
        part = "--bounds" if error.part == "bounds" else "The equation"
        raise ValueError(f"{part}, character {error.position + 1}: {error}") from None
    assert problem.residuals is not None
    options: dict[str, Any] = {"seed": seed, "budget": budget, "progress": sys.stderr.isatty()}
    try:
        result = find_roots(problem.residuals, problem.bounds, vectorized=True, **options)
    except KeyboardInterrupt as interrupt:
        if partial := getattr(interrupt, "partial_result", None):
            print("Interrupted. These are the roots so far.", file=sys.stderr)
            report(problem, partial, None, as_json)
        raise
    report(problem, result, None, as_json)


def _read_problem(
    name: str | None, formula: str | None, bounds: str | None, maximize: bool
) -> "Problem":
    from algorithms import get_problem
    from algorithms.problems.formula import FormulaError, formula_problem

    if name is not None:
        if formula is not None or bounds is not None or maximize:
            raise ValueError("A named problem takes no --formula, --bounds or --maximize.")
        return get_problem(name)
    if formula is None:
        raise ValueError("Name a problem, such as cec2013/F4, or give --formula and --bounds.")
    if bounds is None:
        raise ValueError("--formula needs a range for each variable, as in --bounds=-5:5,-5:5.")
    try:
        return formula_problem(formula, bounds, maximize)
    except FormulaError as error:
        raise ValueError(f"--{error.part}, character {error.position + 1}: {error}") from None


def _solve(
    algorithm: str, problem: "Problem", seed: int | None, budget: Any, **parameters: object
) -> tuple["Result", int | None]:
    """The paper's own run, and how many of the known optima it found."""
    from algorithms import count_optima
    from algorithms.running.driver import Run
    from algorithms.support.progress import progress_bar

    run = Run(algorithm, problem, seed, budget, parameters)
    with progress_bar(run.algorithm.name, run.budget, sys.stderr.isatty()) as show:
        result = run.finish(show)
    listed = problem.optima is not None and len(problem.optima)
    return result, count_optima(problem, result.x) if listed else None
