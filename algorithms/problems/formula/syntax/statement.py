"""A whole formula: a function, or one equation or more, with its variables and their ranges."""

import re
from itertools import pairwise
from typing import NamedTuple

from algorithms.problems.formula.errors import FormulaError, check_length
from algorithms.problems.formula.syntax.bars import mark_norms, pair_bars
from algorithms.problems.formula.syntax.calls import spread_lists
from algorithms.problems.formula.syntax.heading import Heading, read_heading
from algorithms.problems.formula.syntax.indices import name_elements
from algorithms.problems.formula.syntax.parser import Parser
from algorithms.problems.formula.syntax.ranges import Box, standard_column
from algorithms.problems.formula.syntax.spelling import Spelled, respell
from algorithms.problems.formula.syntax.tokens import Token, Tokenizer, end_at, split, unwrapped
from algorithms.problems.formula.syntax.variables import bind
from algorithms.problems.formula.tree import EACH, Equation, Node, Number, columns
from algorithms.support.arrays import Floats

MOST_NOTES = 6
# Quotes, or Wikipedia's {\displaystyle ...}.
WRAPPING = re.compile(
    r"""\s*(?P<open>["'“‘]|\{(?=\s*\\displaystyle))(?s:.*)(?P<close>["'”’}])\s*"""
)
AFTERWORD = re.compile(r"#.*|(?<=[^.0-9])\.\s*\Z")  # a comment, or a sentence's full stop


class Statement(NamedTuple):
    title: str
    function: Node | None
    equations: tuple[Equation, ...]  # if there is no function
    names: tuple[str, ...]
    bounds: Floats
    notes: tuple[str, ...]

    @property
    def trees(self) -> list[Node]:
        sides = [side for equation in self.equations for side in equation]
        return sides if self.function is None else [self.function]


def read_statement(text: str, box: Box, solving: bool) -> Statement:
    """If `solving`, a part with no = is set equal to 0."""
    check_length(text)
    spelled = respell(_without_wrapping(text))
    notes: list[str] = []
    heading, tokens = _read_start(spelled, box, solving, notes)
    if len(box.bounds) > 1:
        tokens = mark_norms(tokens)
    tokens = name_elements(spread_lists(tokens), len(box.bounds), notes)
    tokens, doubtful = pair_bars(tokens)
    if doubtful:
        notes.append("The bars can be paired in another way too. abs(...) leaves no doubt.")

    for before, token in pairwise([tokens[-1], *tokens]):
        if token.text == "<" and not before.ends_value:  # pasted HTML, whose tags are no variables
            raise FormulaError("A number or a variable is missing before '<'.", token.position)

    names, places, bounds = bind(tokens, heading.declared, box, notes)
    tokens = [t._replace(value=places[t.text]) if t.kind == "variable" else t for t in tokens]
    parts = [
        [Parser(side, text, names, heading.spreadsheet, notes).whole() for side in sides]
        for sides in _parts(tokens, solving)
    ]
    function = None if solving or len(parts[0]) > 1 else parts.pop()[0]
    equations = [Equation(left, right[0] if right else Number(0.0)) for left, *right in parts]
    title = " ".join(text[spelled.origins[heading.end] if heading.end else 0 :].split())
    statement = Statement(title, function, tuple(equations), names, bounds, ())
    notes = [*dict.fromkeys(notes)][:MOST_NOTES] + _shape_notes(statement)
    return statement._replace(notes=tuple(notes))


def _without_wrapping(text: str) -> str:
    """Blanks take its place, so that positions hold."""
    if match := WRAPPING.fullmatch(text):
        start, end = match.start("open"), match.start("close")
        text = f"{text[:start]} {text[start + 1 : end]} {text[end + 1 :]}"
    return AFTERWORD.sub(lambda match: " " * len(match[0]), text)


def _read_start(
    spelled: Spelled, box: Box, solving: bool, notes: list[str]
) -> tuple[Heading, list[Token]]:
    """The heading and the tokens after it. "x = cos(x)" has no heading, and "z = x + y" has."""
    heading = read_heading(spelled)
    tokens = _tokens(spelled, heading, box)
    name = heading.lone_name
    if not name:
        return heading, tokens
    used = {token.text for token in tokens if token.kind == "variable"}
    column = standard_column(name)
    has_range = name in box.names or (column is not None and column < len(box.bounds))
    # In y = x1 + x2, or y = x(1) + x(2), the variables go by other names.
    renamed = any(t.text[-1].isdigit() for t in _elements(tokens, box) if t.kind == "variable")
    named_apart = name not in box.names and (renamed or not used <= set("xyz"))
    rival = has_range and not named_apart
    is_system = len(split(tokens, ";", ",")) > 1 and any(t.text == "=" for t in tokens)
    if name in used or is_system or (rival and (solving or name == "x" or not used)):
        return Heading(), _tokens(spelled, Heading(), box)
    if rival:
        notes.append(f'"{name} =" is read as the name of the formula. For an equation, write ==.')
    return heading, tokens


def _elements(tokens: list[Token], box: Box) -> list[Token]:
    return name_elements(tokens, len(box.bounds), [])


def _tokens(spelled: Spelled, heading: Heading, box: Box) -> list[Token]:
    *tokens, end = Tokenizer(spelled, heading.end, heading.declared or box.names).tokens()
    while len(tokens) > 1 and tokens[-1].text in (";", ","):
        end = end_at(tokens.pop())
    return [*tokens, end]


def _parts(tokens: list[Token], solving: bool) -> list[list[list[Token]]]:
    """The one or two sides of each part."""
    inner = unwrapped(tokens)
    if inner and len(split(inner, "=", *(";," if solving else ""))) > 1:
        tokens = inner
    pieces = split(tokens, ";", ",")
    parts = [split(piece, "=", "==") for piece in pieces]
    for sides in parts:
        if len(sides) > 2:
            raise FormulaError("An equation has one =. Part several with ;", sides[1][-1].position)
    for (*before, comma), (after, *_) in pairwise(pieces):
        digits = bool(before) and before[-1].kind == after.kind == "number" and not after.spaced
        if digits and comma.typed == "," and min(map(len, parts)) == 1:
            raise FormulaError(
                "Write decimals with a point, and thousands with no comma.", comma.position
            )
    if len(parts) > 1 and not solving and min(map(len, parts)) == 1:
        raise FormulaError(
            "Give one formula, or equations that each have an =, as in x + y = 1; x*y = 0.",
            pieces[0][-1].position,
        )
    return parts


def _shape_notes(statement: Statement) -> list[str]:
    used = set().union(*map(columns, statement.trees))
    idle = [name for column, name in enumerate(statement.names) if column not in used]
    notes = []
    if idle and EACH not in used:
        listed = ", ".join(idle[:4]) + ", ..." * (len(idle) > 4)
        notes.append(f"The formula does not depend on {listed}, which the bounds include.")
    elif 0 < len(statement.equations) < len(statement.names):
        notes.append("With fewer equations than variables, the roots may form whole curves.")
    return notes
