"""Bounds as people type them: -5:5, [-5, 5]^2, -5 < x < 5, y in [0, 2pi], ±5."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.problems.formula.errors import (
    MAX_DEPTH,
    MAX_VARIABLES,
    FormulaError,
    brief,
    check_length,
    too_deep,
)
from algorithms.problems.formula.program import program_of
from algorithms.problems.formula.syntax.bars import pair_bars
from algorithms.problems.formula.syntax.parser import Parser
from algorithms.problems.formula.syntax.spelling import respell
from algorithms.problems.formula.syntax.tokens import (
    BRACKETS,
    NAME,
    Token,
    Tokenizer,
    depths,
    end_at,
    split,
    standard_name,
    unwrapped,
)
from algorithms.problems.formula.vocabulary import SUMS
from algorithms.support.arrays import Floats

KEYWORDS = {"to": ":", "in": "∈", "and": ",", "from": "from", "between": "from"}
THROUGH = (":", "..", "...")
RISING, FALLING = ("<", "<="), (">", ">=")
NAMING = ("=", "∈", ":")
MARKS = (*THROUGH, *RISING, *FALLING, *NAMING, "±", ",", ";")
EVERY = ("bounds", "range", "box", "x_i", "xi")  # names that stand for all the variables
_NAMES = rf"{NAME}(?:\s*,\s*{NAME})*"
NAMED = re.compile(
    rf"(?:^|(?<=[\s,;({{\[]))({_NAMES})\s*\)?\s*(?:=|∈|(?:in|from|between)\b)"
    rf"|[<>]=?\s*({_NAMES})\s*(?=[<>])|(?:^|[,;{{])\s*({NAME})\s*:(?=[^,;:]*(?:[:(\[]|\.\.|\bto\b))"
)
BARE_DECIMALS = re.compile(r"(?<![0-9.])(\.[0-9]+)\.\.(?=\.[0-9])")  # -.5...5 ends at .5

Tokens = list[Token]


class Box(NamedTuple):
    bounds: Floats
    names: tuple[str, ...] = ()  # if the ranges were named


class Range(NamedTuple):
    """Its ends are tokens still, so that a fault in one can name the variable."""

    low: Tokens
    high: Tokens
    position: int
    name: str = ""


def standard_column(name: str) -> int | None:
    if name in ("x", "y", "z"):
        return "xyz".index(name)
    return int(name[1:]) - 1 if re.fullmatch(r"x[1-9][0-9]*", name) else None


def read_box(text: str) -> Box:
    try:
        check_length(text)
        tokens = _tokens(text)
        ranges = _list(tokens)
        bounds = np.array([_ends(each, number) for number, each in enumerate(ranges, 1)])
        listed = not any(token.text in THROUGH or token.kind == "variable" for token in tokens)
        if listed and len(ranges) == 2 and not np.ptp(bounds, axis=1).any():
            raise FormulaError("Give [low, high] for each variable, not all lows, then all highs.")
        return _named_box(ranges, bounds)
    except FormulaError as error:
        error.part = "bounds"
        raise


def _tokens(text: str) -> Tokens:
    """With the "and" of "between" as a colon, and a list of names as one token."""
    spelled = respell(re.sub("[\"']", " ", text).replace("~", ":"))
    plain = BARE_DECIMALS.sub(r"\1 :", spelled.plain)
    lists = [next(filter(None, groups)) for groups in NAMED.findall(plain)]
    declared = [standard_name(name.strip()) for names in lists for name in names.split(",")]
    tokens = Tokenizer(spelled._replace(plain=plain), 0, declared, KEYWORDS).tokens()
    for token, depth in zip(tokens, depths(tokens), strict=True):
        if depth > MAX_DEPTH:
            raise too_deep(token.position)
    joined: Tokens = []
    between = False
    for token in tokens:
        if token.typed.lower() == "and" and between:
            token = token._replace(text=":")
        between = token.typed.lower() == "between" or (between and token.text != ":")
        after_name = len(joined) > 1 and joined[-2].kind == "variable" and joined[-1].text == ","
        if token.kind == "variable" and after_name:
            joined[-2:] = [joined[-2]._replace(text=f"{joined[-2].text},{token.text}")]
        else:
            joined.append(token)
    return joined


def _list(tokens: Tokens) -> list[Range]:
    """A comma parts ranges, or the ends of one, or the three items of {x, 0, 1}."""
    while len(tokens) > 1 and tokens[-2].text in (",", ";"):
        tokens = [*tokens[:-2], end_at(tokens[-2])]
    for separator in (";", ","):
        pieces = split(tokens, separator)
        if len(pieces) == 1:
            continue
        if len(pieces) == 3 and _is_name(pieces[0]) and all(map(_is_number, pieces[1:])):
            return _with_names(pieces[0][0], [Range(pieces[1], pieces[2], tokens[0].position)])
        if len(pieces) == 2 and all(map(_is_number, pieces)):
            return [Range(pieces[0], pieces[1], tokens[0].position)]
        return [each for piece in pieces for each in _list(piece)]
    return _part(tokens)


def _part(tokens: Tokens) -> list[Range]:
    """A range, or several with no comma between them."""
    pieces = _split_at_spaces(tokens)
    if len(pieces) > 1 and all(map(_is_range, pieces)):
        return [each for piece in pieces for each in _part(piece)]
    name, *rest = split(tokens, *NAMING, "from")
    name = unwrapped(name) or name
    if rest and _is_name(name):
        start = next(i for i, token in enumerate(tokens) if token.text in (*NAMING, "from")) + 1
        if not _is_name(rest[0]):
            return _with_names(name[0], _part(tokens[start:]))
    if len(sides := split(tokens, *RISING, *FALLING)) > 1:
        return _inequality(tokens, sides)
    return _unnamed(tokens[1:] if tokens[0].text == "from" else tokens)


def _unnamed(tokens: Tokens) -> list[Range]:
    position, end = tokens[0].position, tokens[-1]
    if len(ends := split(tokens, *THROUGH)) > 1:
        return [Range(ends[0], ends[1], position) if len(ends) == 2 else _unclear(tokens)]
    if [token.text for token in tokens[:2]] == ["+", "-"]:
        tokens = [tokens[0]._replace(text="±"), *tokens[2:]]
    if len(halves := split(tokens, "±")) == 2:
        centre, reach = halves[0][:-1], _grouped(halves[1])
        low, high = ([*centre, _sign(sign, position), *reach, end] for sign in "-+")
        return [Range(low, high, position)]
    if len(factors := _split_product(tokens)) > 1:
        return [each for factor in factors for each in _unnamed(factor)]
    for sign in "^*":
        base, *times = split(tokens, sign)
        if len(times) == 1 and unwrapped(base) and _is_range(base):
            return _repeated(_unnamed(base), times[0])
    if inner := unwrapped(tokens):
        return _list(inner)
    if len(ends := _split_at_spaces(tokens)) == 2:
        return [Range(ends[0], ends[1], position)]
    if re.fullmatch(r"-?n--?n", "".join("n" if t.kind == "number" else t.text for t in tokens)):
        dash = 1 + (tokens[0].text == "-")  # 0-10
        return [Range([*tokens[:dash], end], tokens[dash + 1 :], position)]
    return [_unclear(tokens)]


def _inequality(tokens: Tokens, sides: list[Tokens]) -> list[Range]:
    position = tokens[0].position
    rising = not any(token.text in FALLING for token in tokens)
    falling = not any(token.text in RISING for token in tokens)
    if len(sides) == 3 and _is_name(sides[1]) and (rising or falling):
        low, (name, _), high = sides if rising else sides[::-1]
        return _with_names(name, [Range(low, high, position)])
    left = [token.text if token.kind == "sign" else token.kind for token in sides[0]]
    if len(sides) == 2 and rising and left == ["|", "variable", "|", "end"]:
        low = [_sign("-", position), *_grouped(sides[1]), tokens[-1]]
        return _with_names(sides[0][1], [Range(low, sides[1], position)])
    raise FormulaError("Give both ends of a range at once, as in -5 < x < 5.", position)


def _repeated(ranges: list[Range], times: Tokens) -> list[Range]:
    count = _value(times)
    if count % 1 or not 1 <= count * len(ranges) <= MAX_VARIABLES:
        raise FormulaError(
            f"The number of variables must be whole, from 1 to {MAX_VARIABLES}.", times[0].position
        )
    return ranges * int(count)


def _with_names(token: Token, ranges: list[Range]) -> list[Range]:
    names = token.text.split(",")
    if len(names) == 1 and (len(ranges) > 1 or names[0] in EVERY):  # x in [-5, 5]^2
        return ranges
    if len(ranges) not in (1, len(names)):
        raise FormulaError(f"These {len(names)} names have {len(ranges)} ranges.", token.position)
    ranges = ranges * (len(names) // len(ranges))
    return [each._replace(name=name) for name, each in zip(names, ranges, strict=True)]


def _unclear(tokens: Tokens) -> Range:
    """It is reported once its variable's number is known."""
    return Range([], [], tokens[0].position)


def _is_name(tokens: Tokens) -> bool:
    return len(tokens) == 2 and tokens[0].kind == "variable"


def _is_range(tokens: Tokens) -> bool:
    return tokens[0].text == "[" or any(token.text in MARKS for token in tokens)


def _is_number(tokens: Tokens) -> bool:
    two_numbers = any(a.kind == b.kind == "number" for a, b in pairwise(tokens))
    return not _is_range(tokens) and not two_numbers


def _sign(text: str, position: int) -> Token:
    return Token("sign", text, position, text)


def _grouped(tokens: Tokens) -> Tokens:
    return [_sign("(", tokens[0].position), *tokens[:-1], _sign(")", tokens[-1].position)]


def _cut(tokens: Tokens, places: list[int], skip: int = 0) -> list[Tokens]:
    edges = zip([0, *(place + skip for place in places)], [*places, len(tokens) - 1], strict=True)
    return [[*tokens[start:end], end_at(tokens[end])] for start, end in edges]


def _split_at_spaces(tokens: Tokens) -> list[Tokens]:
    """As in MATLAB, "1 -2" is two numbers and "1 - 2" is one."""
    places = []
    for i, depth in enumerate(depths(tokens)[1:-1], 1):
        token = tokens[i]
        signed = token.text in (*SUMS, "±") and not tokens[i + 1].spaced
        if not depth and token.spaced and tokens[i - 1].ends_value:
            places += [i] * (token.starts_value or signed)
    return _cut(tokens, places)


def _split_product(tokens: Tokens) -> list[Tokens]:
    """[0, 1] × [2, 3], where the sign may be the letter x or nothing."""
    joined = [
        token
        for before, token, after in zip(
            [tokens[-1], *tokens], tokens, [*tokens[1:], tokens[-1]], strict=False
        )
        if not (
            token.text in ("*", "x") and before.text in BRACKETS.values() and after.text in BRACKETS
        )
    ]
    places = [
        i
        for i, depth in enumerate(depths(joined))
        if i
        and not depth
        and joined[i].text in BRACKETS
        and joined[i - 1].text in BRACKETS.values()
    ]
    return _cut(joined, places)


def _value(tokens: Tokens) -> float:
    tree = Parser(pair_bars(tokens)[0]).whole()
    return float(program_of(tree)(np.empty((1, 0)))[0])


def _ends(each: Range, number: int) -> tuple[float, float]:
    name = brief(each.name) or f"x{number}"
    if not each.low:
        raise FormulaError(
            f"Write the range of {name} as low:high, such as -5:5, with a point in any decimals.",
            each.position,
        )
    try:
        low, high = _value(each.low), _value(each.high)
    except FormulaError as error:
        raise FormulaError(f"In the range of {name}: {error}", error.position) from None
    if low > high:
        raise FormulaError(
            f"The range of {name} is reversed: {low:g} is above {high:g}.", each.position
        )
    if not np.isfinite(high - low):
        raise FormulaError(f"The range of {name} is too wide to compute with.", each.position)
    return low, high


def _named_box(ranges: list[Range], bounds: Floats) -> Box:
    """x, y and z take their usual order, however they were listed."""
    names = [each.name for each in ranges]
    if len(names) > MAX_VARIABLES:
        raise FormulaError(f"There may be {MAX_VARIABLES} variables at most.")
    if not any(names):
        return Box(bounds)
    keys = [name if standard_column(name) is None else standard_column(name) for name in names]
    for i, each in enumerate(ranges):
        if not each.name:
            raise FormulaError("Name every range, or none.", each.position)
        if keys[i] in keys[:i]:
            raise FormulaError(f"{brief(each.name)} has two ranges.", each.position)
    if all(isinstance(key, int) for key in keys):
        order = np.argsort([float(key or 0) for key in keys])
        return Box(bounds[order], tuple(names[i] for i in order))
    return Box(bounds, tuple(names))
