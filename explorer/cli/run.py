"""`niching run`."""

import json
import sys
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from explorer.cli.app import app
from explorer.cli.options import Assignments, Load, read_assignments

if TYPE_CHECKING:
    from algorithms import Problem, Result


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
    seed: Annotated[int | None, Option(metavar="N", help="Repeats a run.")] = None,
    budget: Annotated[
        str | None, Option(metavar="N", help="The most evaluations, such as 20000 or 1e5.")
    ] = None,
    param: Assignments = None,
    local: Annotated[bool, Option("--local", help="Show local optima too.")] = False,
    as_json: Annotated[bool, Option("--json", help="Print JSON instead of a table.")] = False,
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
                _report(chosen, distinct_optima(chosen, partial, local=local), None, as_json)
            raise
    _report(chosen, result, found, as_json)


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


def _report(problem: "Problem", result: "Result", found: int | None, as_json: bool) -> None:
    from algorithms.problems.formula import FormulaProblem

    known = None if problem.optima is None else len(problem.optima)
    formula = problem if isinstance(problem, FormulaProblem) else None
    if not as_json:
        if formula:
            print(formula.reading_text(), end="\n\n")
        print(result.to_text())
        if found is not None:
            print(
                f"Found {found} of {known} known global optima, to within {problem.accuracy:g} "
                f"of {problem.optimum_value:.10g}."
            )
        if formula and formula.residuals:
            print("Each value is the norm of the residuals, so only a value of 0 is a root.")
        return
    facts = {
        "version": 1,
        "algorithm": result.algorithm,
        "problem": problem.name,
        "maximize": problem.maximize,
        "seed": result.seed,
        "parameters": dict(result.parameters),
        "nfev": result.nfev,
        "x": result.x.tolist(),
        "fun": result.fun.tolist(),
        "is_global": [] if result.is_global is None else result.is_global.tolist(),
        "tolerance": result.tolerance,
        "found": found,
        "known": known,
        "message": result.message,
        "reading": formula and formula.reading(),
    }
    print(json.dumps(facts))
