"""Problems typed as text. A formula is parsed against a list of what is allowed, never executed."""

import re
from typing import Any

import numpy as np

from algorithms.core.box import read_bounds
from algorithms.core.problem import Problem
from algorithms.problems.formula.parser import MAX_DEPTH, MAX_EXPONENT, parse
from algorithms.problems.formula.tokens import MAX_LENGTH, FormulaError, check_length
from algorithms.support.arrays import Floats

__all__ = [
    "MAX_DEPTH",
    "MAX_EXPONENT",
    "MAX_LENGTH",
    "FormulaError",
    "formula_problem",
    "read_ranges",
]

HEADING = re.compile(r"\s*[a-z]\s*(\([\w\s,]*\)\s*)?:?=", re.IGNORECASE)  # as in "f(x, y) ="


def formula_problem(text: str, bounds: Any, maximize: bool = False) -> Problem:
    """The problem that a formula in x, y, z or x1, x2, ... describes. See docs/own-function.md.

    Raises:
        FormulaError: with the `position` in `text` of what is wrong.
    """
    check_length(text)
    box = read_bounds(bounds)
    heading = HEADING.match(text)
    start = heading.end() if heading else 0
    program = parse(text, start, len(text), len(box))
    return Problem(program, box, maximize, vectorized=True, name=" ".join(text[start:].split()))


def read_ranges(text: str) -> Floats:
    """Bounds (D, 2) from text such as "-5:5, 0:2pi", or a `FormulaError`."""
    check_length(text)
    ranges = []
    for number, part in enumerate(re.finditer(r"(?:^|(?<=[,;]))[^,;]*", text), 1):
        start, end = part.span()
        colons = list(re.compile(r":|\.\.").finditer(text, start, end))
        if len(colons) != 1:
            raise FormulaError(f"Write the range of x{number} as low:high, such as -5:5.", start)
        try:
            low = _number(text, start, colons[0].start())
            high = _number(text, colons[0].end(), end)
        except FormulaError as error:
            raise FormulaError(f"In the range of x{number}: {error}", error.position) from None
        if low > high:
            raise FormulaError(
                f"The range of x{number} is reversed: {low:g} is above {high:g}.", start
            )
        if not np.isfinite(high - low):
            raise FormulaError(f"The range of x{number} is too wide to compute with.", start)
        ranges.append((low, high))
    return np.array(ranges)


def _number(text: str, start: int, end: int) -> float:
    return float(parse(text, start, end, dimension=0)(np.empty((1, 0)))[0])
