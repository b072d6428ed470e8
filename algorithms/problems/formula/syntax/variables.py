"""Which variable is which column, and which range is whose."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.problems.formula.errors import MAX_VARIABLES, FormulaError, brief
from algorithms.problems.formula.syntax.hints import VARIABLES
from algorithms.problems.formula.syntax.indices import reduces
from algorithms.problems.formula.syntax.ranges import Box, standard_column
from algorithms.problems.formula.syntax.tokens import BRACKETS, Token
from algorithms.problems.formula.tree import EACH
from algorithms.support.arrays import Floats

Uses = dict[str, Token]  # each name's first use, in the order of appearance


class Variables(NamedTuple):
    names: tuple[str, ...]
    columns: dict[str, int]  # by every spelling in the formula
    bounds: Floats


def bind(tokens: list[Token], declared: Sequence[str], box: Box, notes: list[str]) -> Variables:
    uses: Uses = {}
    for token in tokens:
        if token.kind == "variable":
            uses.setdefault(token.text, token)
    vector = _vector(tokens, uses)
    uses.pop(vector, None)

    names = None if vector else _own_names(tokens, uses, declared, box)
    if names is None:
        names = _standard_names(uses, declared, box, bool(vector), notes)
        columns = {name: standard_column(name) or 0 for name in uses}
    else:
        columns = {name: column for column, name in enumerate(names)}
        _check_declared(uses, names)
    if vector:
        columns[vector] = EACH
    if vector and len(names) == 1:
        notes.append("The bounds give one variable. For more, write them as in [-5, 5]^3.")
    if any(standard_column(name) != column for column, name in enumerate(names)):
        order = ", ".join(f"x{column} is {name}" for column, name in enumerate(names, 1))
        notes.append(f"In the results, {order}.")
    return Variables(tuple(names), columns, _ranges_of(names, box, uses))


def _vector(tokens: list[Token], uses: Uses) -> str:
    """The name that stands for all the variables in sum(...) and its like, if any."""
    bare = [token for name, token in uses.items() if not re.fullmatch(r"x[0-9]+", name)]
    if not bare or not reduces(tokens):
        return ""
    if len(bare) > 1:
        raise FormulaError(
            f"A sum or a norm makes {brief(bare[0].text)} the vector of all the variables, so "
            f"{brief(bare[1].text)} cannot be one. Write it out in full.",
            bare[1].position,
        )
    return bare[0].text


def _is_standard(names: Sequence[str] | Uses) -> bool:
    return all(standard_column(name) is not None for name in names)


def _own_names(
    tokens: list[Token], uses: Uses, declared: Sequence[str], box: Box
) -> list[str] | None:
    """The variables in order, or None if they are x, y, z or x1, x2, ... in theirs."""
    ranges = len(box.bounds)
    declared = declared or box.names
    if not declared:
        return _inferred_names(tokens, uses, box)
    if _is_standard(declared):
        places = [standard_column(name) or 0 for name in declared]
        if places == sorted(places) and (places[-1] < ranges or places[-1] == len(places) - 1):
            return None
    if uses and _is_standard(uses) and not uses.keys() & declared and declared != box.names:
        return None  # as in f(v) = x1 + x2
    if 1 < ranges < len(declared):
        raise FormulaError(
            f"The formula names {len(declared)} variables, but the bounds give {ranges}."
        )
    return _padded(declared, ranges, box.names)


def _inferred_names(tokens: list[Token], uses: Uses, box: Box) -> list[str] | None:
    ranges, names = len(box.bounds), list(uses)
    if ranges == 1 and names in (["y"], ["z"]):
        return names
    if {"x0", "x1"} <= uses.keys() and all(re.fullmatch(r"x[0-9]{1,2}", name) for name in uses):
        count = ranges if ranges > 1 else 1 + max(int(name[1:]) for name in uses)
        return [f"x{i}" for i in range(count)]
    if "x0" in uses or any(standard_column(name) is not None for name in uses) or not uses:
        return None
    for name, token in uses.items():
        places = [i for i, each in enumerate(tokens) if each.text == name]
        if all(tokens[i + 1].text in BRACKETS for i in places):
            raise FormulaError(
                f"There is no function {brief(name)}. For a product, put * after it.",
                token.position,
            )
    if 1 < ranges < len(names):
        raise FormulaError(
            f"With {brief(names[ranges])} there are {len(names)} variables, but the bounds give "
            f"{ranges}. Put numbers in place of the constants.",
            uses[names[ranges]].position,
        )
    ordered = sorted(names, key=_alphabetical)
    if ordered != names and not _in_series(ordered) and (box.bounds != box.bounds[0]).any():
        raise FormulaError(
            f"Which range is whose? Begin with f({brief(', '.join(names), 30)}) = in the order of "
            "the bounds.",
            uses[ordered[0]].position,
        )
    return _padded(ordered, ranges, ())


def _alphabetical(name: str) -> tuple[str, int, str]:
    stem = name.rstrip("0123456789")
    return stem.lower(), int(name[len(stem) :] or 0), name


def _in_series(names: Sequence[str]) -> bool:
    """As are u, v, or t1, t2, whose order is beyond doubt."""
    return all(0 <= ord(b[0]) - ord(a[0]) <= 1 for a, b in pairwise(names))


def _padded(names: Sequence[str], count: int, spare: Sequence[str]) -> list[str]:
    """Spare ranges get names too."""
    if not spare and count <= 3 and set(names) <= set("xyz"):
        spare = "xyz"
    numbered = [f"x{i + 1}" for i in (*range(len(names), count), *range(len(names)))]
    unused = [name for name in (*spare, *numbered) if name not in names]
    return [*names, *unused[: max(count - len(names), 0)]]


def _check_declared(uses: Uses, names: Sequence[str]) -> None:
    for name, token in uses.items():
        if name not in names:
            raise FormulaError(
                f"{brief(token.typed)} is not one of the variables {brief(', '.join(names), 30)}. "
                "Put a number in its place, or give it a range.",
                token.position,
            )


def _standard_names(
    uses: Uses, declared: Sequence[str], box: Box, vector: bool, notes: list[str]
) -> list[str]:
    for name, token in uses.items():
        if name == "x0":
            raise FormulaError("Variables are numbered from 1: x1, x2 and so on.", token.position)
        if standard_column(name) is None:
            raise FormulaError(
                f"Unknown name {brief(token.typed)!r}. {VARIABLES} Put a number for it, or begin "
                f"with f(x, {brief(name, 8)}) =.",
                token.position,
            )
    places = {standard_column(name) or 0 for name in uses}
    numbered = [name for name in uses if len(name) > 1]
    count = len(box.bounds)
    shared = count == 1 and (not box.names or (box.names == ("x",) and len(numbered) == len(uses)))
    if shared and _is_standard(declared):
        places |= {standard_column(name) or 0 for name in declared}
    # One range serves all, unless a variable is skipped: x + x2 may be x + x² as it was pasted.
    if shared and places == set(range(len(places))) and len(numbered) in (0, len(uses)):
        count = min(max(len(places), 1), MAX_VARIABLES)
    for name, token in uses.items():
        if (standard_column(name) or 0) >= count:
            given = "one variable" if count == 1 else f"{count} variables"
            raise FormulaError(
                f"There is no {brief(token.typed)}: the bounds give {given}.", token.position
            )
    if "x" in uses and (power := next((n for n in numbered if uses[n].typed.lower() == n), None)):
        notes.append(f"{power} is variable number {power[1:]}. For a power, write x^{power[1:]}.")
    if vector or numbered or count > 3:
        return [f"x{i + 1}" for i in range(count)]
    return list("xyz"[:count])


def _ranges_of(names: Sequence[str], box: Box, uses: Uses) -> Floats:
    if len(box.bounds) == 1 and (not box.names or (box.names == ("x",) and _is_standard(names))):
        return np.repeat(box.bounds, len(names), axis=0)
    if not box.names:
        return box.bounds
    rows = []
    for name in names:
        column = standard_column(name)
        alike = [
            each for each in box.names if column is not None and standard_column(each) == column
        ]
        if name not in box.names and not alike:
            position = uses[name].position if name in uses else 0
            raise FormulaError(f"The bounds give no range for {brief(name)}.", position)
        rows.append(box.names.index(name if name in box.names else alike[0]))
    return box.bounds[rows]
