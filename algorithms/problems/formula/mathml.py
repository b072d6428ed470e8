"""A tree as MathML, in nested lists: [tag, child, ...], where a child is a list or plain text.

The page makes an element of each list and a text node of each string, so no markup is parsed.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from algorithms.problems.formula.text import (
    Binding,
    binding,
    bound_text,
    is_cube,
    number_text,
    short_names,
)
from algorithms.problems.formula.tree import EACH, Call, Chain, Equation, Node, Number, Variable
from algorithms.support.arrays import Floats

Element = list[Any]

SYMBOLS = {
    "-": "−", "*": "⋅", "%": "mod", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠",
    "pi": "π", "tau": "τ", "gamma": "Γ", "...": "…", "sum": "∑", "prod": "∏",
}  # fmt: skip
FENCES = {"abs": "||", "norm": "‖‖", "floor": "⌊⌋", "ceil": "⌈⌉"}
TIMES = "\u2062"  # unseen, but a screen reader says it


def definition_math(node: Node, names: Sequence[str]) -> list[Element]:
    """The pieces of one line, which may break between them."""
    heading = ["mrow", _name("f"), _fenced(_listed(map(_name, short_names(names))))]
    return [heading, *_pieces(node, names, [_sign("=")])]


def equation_math(equation: Equation, names: Sequence[str]) -> list[Element]:
    return _pieces(equation.left, names, []) + _pieces(equation.right, names, [_sign("=")])


def box_math(bounds: Floats, names: Sequence[str]) -> list[Element]:
    """A piece for each range."""
    ends = [(_bound(low), _bound(high)) for low, high in bounds.tolist()]
    if is_cube(bounds, names):
        names, ends = ["x_i"], ends[:1]
    return [
        ["mrow", low, _sign("<="), _name(name), _sign("<="), high]
        for name, (low, high) in zip(names, ends, strict=True)
    ]


def _pieces(node: Node, names: Sequence[str], lead: list[Element]) -> list[Element]:
    """The page has a narrow column, and MathML does not wrap by itself."""
    first, rest = _math(node, names), []
    if binding(node) == Binding.SUM:
        _, first, *rest = first
    terms = [[*lead, first], *(rest[i : i + 2] for i in range(0, len(rest), 2))]
    # An empty operand in front keeps a leading sign spaced as one between two terms.
    return [["mrow", *([["mi", ""]] if len(term) > 1 else []), *term] for term in terms]


def _math(node: Node, names: Sequence[str], least: int = Binding.SUM) -> Element:
    if binding(node) < least:
        return _fenced(_math(node, names, Binding.COMPARISON))
    match node:
        case Number(value, name):
            return _name(name) if name else _number(number_text(value))
        case Variable(column):
            return _name("x_i" if column == EACH else names[column])
        case Chain() if binding(node) == Binding.PRODUCT:
            return _product(node, names)
        case Chain(operands, signs):
            row = ["mrow", _math(operands[0], names, binding(node) + 1)]
            for sign, operand in zip(signs, operands[1:], strict=True):
                row += [_sign(sign), _operand(operand, names, binding(node) + 1)]
            return row
    return _call(node, names)


def _operand(node: Node, names: Sequence[str], least: int) -> Element:
    return _math(node, names, Binding.ATOM if binding(node) == Binding.NEGATION else least)


def _product(node: Chain, names: Sequence[str]) -> Element:
    if "%" in node.signs:  # no fractions, which would regroup it
        row = ["mrow", _math(node.operands[0], names, Binding.NEGATION)]
        for sign, operand in zip(node.signs, node.operands[1:], strict=True):
            row += [_sign(sign), _operand(operand, names, Binding.POWER)]
        return row
    fractions: list[tuple[list[Node], list[Node]]] = []
    for sign, operand in zip(("*", *node.signs), node.operands, strict=True):
        if not fractions or (sign == "*" and fractions[-1][1]):
            fractions.append(([], []))
        fractions[-1][sign == "/"].append(operand)
    row = ["mrow"]
    for above, below in fractions:
        if below:
            part = ["mfrac", _factors(above, names), _factors(below, names)]
        else:
            part = _factors(above, names, alone=len(fractions) == 1)
        row += [part] if len(row) == 1 else [_sign("*"), part]
    return row


def _factors(factors: list[Node], names: Sequence[str], alone: bool = True) -> Element:
    """`alone` says that nothing stands before them. A number needs no sign before a letter."""
    if alone and len(factors) == 1:
        return _math(factors[0], names)
    row: Element = ["mrow"]
    for i, factor in enumerate(factors):
        if i:
            base = (
                factor.operands[0] if isinstance(factor, Call) and factor.name == "pow" else factor
            )
            letter = isinstance(base, Variable) or (isinstance(base, Number) and base.name)
            row.append(_sign(TIMES if isinstance(factors[i - 1], Number) and letter else "*"))
        # A fraction holds together by itself.
        whole = isinstance(factor, Chain) and factor.signs == ("/",)
        least = Binding.NEGATION if alone and not i else Binding.POWER
        row.append(_math(factor, names, Binding.SUM if whole else least))
    return row


def _call(node: Call, names: Sequence[str]) -> Element:
    name, (first, *others) = node.name, node.operands
    if name == "-":
        return ["mrow", _sign("-"), _math(first, names, Binding.POWER)]
    if name == "pow":
        base = _math(first, names, Binding.ATOM)
        if isinstance(first, Number) and base[0] == "mrow":  # as in 2·10⁻⁵
            base = _fenced(base)
        if base[0] == "msub":
            return ["msubsup", *base[1:], _math(others[0], names)]
        return ["msup", base, _math(others[0], names)]
    if name in ("sum", "prod"):
        term = _math(first, names, Binding.POWER)
        return _fenced(["mrow", ["msub", _sign(name), _name("i")], term])
    arguments = [_math(operand, names, Binding.COMPARISON) for operand in node.operands]
    if name == "sqrt":
        return ["msqrt", *arguments]
    if name in ("cbrt", "nthroot"):
        return ["mroot", *[*arguments, ["mn", "3"]][:2]]
    if name in FENCES:
        return _fenced(arguments[0], FENCES[name])
    title = _name(name) if name in ("log2", "log10", "gamma") else ["mi", name]
    return ["mrow", title, _fenced(_listed(arguments))]


def _name(name: str) -> Element:
    if parts := re.fullmatch(r"([^\d_]+)(?:_(\w+)|(\d+))", name):
        return ["msub", _name(parts[1]), ["mi", parts[2]] if parts[2] else ["mn", parts[3]]]
    return ["mi", SYMBOLS.get(name, name)]


def _number(text: str) -> Element:
    digits, _, exponent = text.partition("e")
    if not exponent:
        return ["mn", digits]
    power = ["msup", ["mn", "10"], ["mn", str(int(exponent)).replace("-", "−")]]
    return ["mrow", *([] if digits == "1" else [["mn", digits], _sign("×")]), power]


def _bound(value: float) -> Element:
    factors = bound_text(abs(value)).split("*")
    parts = [_name(factor) if factor == "pi" else _number(factor) for factor in factors]
    return ["mrow", *([_sign("-")] if value < 0 else []), *parts]


def _sign(sign: str) -> Element:
    return ["mo", SYMBOLS.get(sign, sign)]


def _fenced(inner: Element, fences: str = "()") -> Element:
    return ["mrow", ["mo", fences[0]], inner, ["mo", fences[1]]]


def _listed(items: Iterable[Element]) -> Element:
    return ["mrow", *[each for item in items for each in (_sign(","), item)][1:]]
