"""A result on the terminal, as a table or as JSON."""

import json
import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from algorithms import Problem, Result


def report(problem: "Problem", result: "Result", found: int | None, as_json: bool) -> None:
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
        if formula and formula.residuals and not result.roots:
            print(
                "Each value is the norm of the residuals, so only a value of 0 is a root. "
                "`niching roots` lists the roots alone."
            )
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
        "complete": result.complete,
        "missing": None if result.missing == math.inf else result.missing,
        "found": found,
        "known": known,
        "message": result.message,
        "reading": formula and formula.reading(),
    }
    print(json.dumps(facts))
