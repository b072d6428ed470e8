"""Problems typed as text. A formula is parsed against a list of what is allowed, never executed."""

from typing import Any

from algorithms.core.box import read_bounds
from algorithms.problems.formula.errors import MAX_DEPTH, MAX_EXPONENT, MAX_LENGTH, FormulaError
from algorithms.problems.formula.problem import FormulaProblem
from algorithms.problems.formula.syntax.ranges import Box, read_box
from algorithms.problems.formula.syntax.statement import read_statement
from algorithms.support.arrays import Floats

__all__ = [
    "MAX_DEPTH",
    "MAX_EXPONENT",
    "MAX_LENGTH",
    "FormulaError",
    "FormulaProblem",
    "equations_problem",
    "formula_problem",
    "read_ranges",
]


def formula_problem(text: str, bounds: Any, maximize: bool = False) -> FormulaProblem:
    """The problem that a formula, an equation or a system describes. See docs/formulas.md.

    Args:
        text: Such as "sin(x)*y", "f(t) = t^2" or "x = cos(x)".
        bounds: A (low, high) pair for each variable or one for all, or text such as "-5:5, 0:2pi".
        maximize: Seek the highest values instead of the lowest.

    Raises:
        FormulaError: with the `position` of what is wrong, in the `part` "formula" or "bounds".
    """
    statement = read_statement(text, _box(bounds), solving=False)
    if maximize and statement.equations:
        raise FormulaError(
            "An equation is solved, not maximised. Set the goal to minimise, or drop the =.",
            max(text.rfind("="), 0),
        )
    return FormulaProblem(statement, maximize)


def equations_problem(text: str, bounds: Any) -> FormulaProblem:
    """As `formula_problem`, where roots are sought: a part with no = is set equal to 0."""
    return FormulaProblem(read_statement(text, _box(bounds), solving=True), maximize=False)


def read_ranges(text: str) -> Floats:
    """Bounds (D, 2) from text such as "-5:5, 0:2pi", or a `FormulaError`."""
    return read_box(text).bounds


def _box(bounds: Any) -> Box:
    return read_box(bounds) if isinstance(bounds, str) else Box(read_bounds(bounds))
