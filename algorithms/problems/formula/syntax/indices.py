"""Indexed variables: x(1) in MATLAB, x[0] in Python, x[1] in R, x[[1]] in Mathematica."""

import re
from typing import NamedTuple

from algorithms.problems.formula.errors import FormulaError, brief
from algorithms.problems.formula.syntax.tokens import Token
from algorithms.problems.formula.vocabulary import REDUCERS

# Over one character for each token: v a variable, n a whole number, and : for ":" or "...".
INDEXED = re.compile(r"v(?:\[\[n\]\]|\[(?::,)?-?n\]|\((?::,)?n\))")


class Element(NamedTuple):
    start: int
    end: int
    opener: str  # "(", "[" or "[["
    number: int


def reduces(tokens: list[Token]) -> bool:
    """Whether the formula takes its variables as one vector."""
    over_all = (t.kind == "function" and t.text in REDUCERS and not t.value for t in tokens)
    return any(over_all) or any(t.text in ("‖", "⟪") for t in tokens)


def name_elements(tokens: list[Token], ranges: int, notes: list[str]) -> list[Token]:
    """Each indexed variable as one token, x1, x2 and so on."""
    shape = "".join(map(_shape, tokens))
    elements = [
        Element(m.start(), m.end(), m[0][1:3] if "[[" in m[0] else m[0][1], _index(tokens, m))
        for m in INDEXED.finditer(shape)
    ]
    starts = {element.start for element in elements}
    bare = {t.text for i, t in enumerate(tokens) if shape[i] == "v" and i not in starts}
    names = {tokens[start].text for start in starts}
    if reduces(tokens):
        bare -= names
    if bare or len(names) > 1:
        elements = [each for each in elements if _among_scalars(tokens, each, ranges, notes)]

    named = list(tokens)
    for element in reversed(elements):
        alike = [each.number for each in elements if each.opener == element.opener]
        from_zero = min(alike) == 0 or (element.opener == "[" and not _from_one(alike, ranges))
        named[element.start : element.end] = [
            tokens[element.start]._replace(
                text=f"x{element.number + from_zero}", typed=_typed(tokens, element)
            )
        ]
    return named


def _shape(token: Token) -> str:
    if token.kind == "variable":
        return "?" if token.text[-1].isdigit() else "v"
    if token.kind == "number":
        return "n" if token.text.isdigit() and len(token.text) < 6 else "?"
    return ":" if token.text == "..." else token.text if token.text in tuple("()[]:,-") else "?"


def _index(tokens: list[Token], match: re.Match[str]) -> int:
    if "-" in match[0]:
        position = tokens[match.start()].position
        raise FormulaError("Count an index from the start, or put * before the bracket.", position)
    return int(tokens[match.start() + match[0].index("n")].value)


def _typed(tokens: list[Token], element: Element) -> str:
    return "".join(token.typed for token in tokens[element.start : element.end])


def _from_one(indices: list[int], ranges: int) -> bool:
    """x[1] + x[2] on two ranges can only count from 1."""
    return max(indices) == ranges or (ranges == 1 and min(indices) == 1)


def _among_scalars(tokens: list[Token], element: Element, ranges: int, notes: list[str]) -> bool:
    """Whether this is an index although other variables stand alone."""
    name, typed, n = tokens[element.start], brief(_typed(tokens, element)), element.number
    product = f"{brief(name.text)}*{n}"
    if element.opener != "(" and name.text == "x":
        return True
    if element.opener == "(" and (name.text != "x" or n > ranges):
        notes.append(f"{typed} is read as the product {product}.")
        return False
    raise FormulaError(
        f"{typed} may be one of a vector's variables or a product. Write x1, x2, ... or {product}.",
        name.position,
    )
