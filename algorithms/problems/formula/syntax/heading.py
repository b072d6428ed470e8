"""What may stand before a formula: its name, and the names of its variables."""

import re
from typing import NamedTuple

from algorithms.problems.formula.errors import FormulaError, brief
from algorithms.problems.formula.syntax.hints import ADVICE
from algorithms.problems.formula.syntax.spelling import Spelled
from algorithms.problems.formula.syntax.tokens import KNOWN, NAME, standard_name

_LIST = r"(?P<names>[\w\s,.]*)"
_ASSIGNED = rf"(?:(?:(?:const|let|var)\s+)?{NAME}\s*(?::?=|<-|:)\s*)?"
FUNCTIONS = [
    re.compile(rf"\s*{pattern}")
    for pattern in (
        rf"{_ASSIGNED}(?:@|function)\s*\({_LIST}\)",  # MATLAB and R
        rf"{_ASSIGNED}lambda\s{_LIST}:",
        rf"def\s+{NAME}\s*\({_LIST}\)\s*:\s*return\b",
        rf"{_ASSIGNED}\({_LIST}\)\s*[-=]>",
        rf"{_ASSIGNED}(?P<names>{NAME})\s*[-=]>",
    )
]
DEFINITION = re.compile(rf"\s*(?P<name>{NAME})\s*(?:[(\[]{_LIST}[)\]]\s*)?(?P<sign>:?=)(?![=<])")
PRODUCT_OF_NAMES = re.compile(r"([xyz]|x_?[0-9]+|pi|π|tau|τ|e)+", re.IGNORECASE)


class Heading(NamedTuple):
    end: int = 0
    declared: tuple[str, ...] = ()
    lone_name: str = ""  # as in "y =", which may as well begin an equation
    spreadsheet: bool = False


def read_heading(spelled: Spelled) -> Heading:
    text = spelled.plain
    if match := re.match(r"\s*=", text):
        return Heading(match.end(), spreadsheet=True)
    if re.match(r"\s*(min|max)\s+\w", text, re.IGNORECASE):
        raise FormulaError(ADVICE["minimise"])
    for pattern in FUNCTIONS:
        if match := pattern.match(text):
            return Heading(match.end(), _declared(match, spelled))
    match = DEFINITION.match(text)
    if match is None:
        return Heading()
    name, names = match["name"], match["names"]
    if len(name) > 1 and (name.lower() in KNOWN or _is_expression(name)):
        return Heading()  # sin(x) = 0, or xy = 1
    if names is None:
        return Heading(match.end(), lone_name="" if match["sign"] == ":=" else standard_name(name))
    if name.lower() in "xyz" and re.fullmatch(r"[\d\s.]+", names):
        return Heading()  # x(1) = 0
    return Heading(match.end(), _declared(match, spelled))


def _is_expression(name: str) -> bool:
    """Whether a word is such as xy, xsin or sinx."""
    bare = re.sub("|".join(sorted(KNOWN, key=len, reverse=True)), "x", name, flags=re.IGNORECASE)
    return bool(PRODUCT_OF_NAMES.fullmatch(bare))


def _declared(match: re.Match[str], spelled: Spelled) -> tuple[str, ...]:
    """Nothing, for a list such as "x1, ..., xn"."""
    typed = [name.strip() for name in match["names"].split(",")]
    if not all(re.fullmatch(NAME, name) for name in typed):
        return ()
    names = tuple(standard_name(name.rstrip("_")) for name in typed)  # Mathematica's x_
    for i, name in enumerate(names):
        if name in names[:i]:
            position = spelled.origins[match.start("names")]
            raise FormulaError(f"{brief(name)} is named twice.", position)
    return names
