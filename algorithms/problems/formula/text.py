"""A tree as plain text that leaves no doubt, and that reads back as the same function."""

import math
from collections.abc import Sequence
from enum import IntEnum

from algorithms.problems.formula.tree import EACH, Call, Chain, Equation, Node, Number, Variable
from algorithms.problems.formula.vocabulary import PRODUCTS, SUMS
from algorithms.support.arrays import Floats

MOST_NAMES = 6  # beyond which a list of variables is cut short


class Binding(IntEnum):
    """How tightly a node holds together. In a place that asks for more, it gets brackets."""

    COMPARISON = 0
    SUM = 1
    PRODUCT = 2
    NEGATION = 3
    POWER = 4
    ATOM = 5


def binding(node: Node) -> Binding:
    if isinstance(node, Chain):
        sign = node.signs[0]
        if sign in PRODUCTS:
            return Binding.PRODUCT
        return Binding.SUM if sign in SUMS else Binding.COMPARISON
    if isinstance(node, Call):
        return {"-": Binding.NEGATION, "pow": Binding.POWER}.get(node.name, Binding.ATOM)
    return Binding.ATOM


def number_text(value: float) -> str:
    return repr(float(value) + 0.0).removesuffix(".0")


def bound_text(value: float) -> str:
    """A whole multiple of π is written as one."""
    turns = round(value / math.pi)
    if 0 < abs(turns) <= 100 and turns * math.pi == value:
        return {1: "pi", -1: "-pi"}.get(turns, f"{turns}*pi")
    return number_text(value)


def as_text(node: Node, names: Sequence[str], least: int = Binding.SUM) -> str:
    if binding(node) < least:
        return f"({as_text(node, names, Binding.COMPARISON)})"
    match node:
        case Number(value, name):
            return name or number_text(value)
        case Variable(column):
            return "x" if column == EACH else names[column]
        case Chain():
            return _chain(node, names)
        case Call("-", (operand,)):
            return f"-{as_text(operand, names, Binding.POWER)}"
        case Call("pow", operands):
            return "^".join(as_text(operand, names, Binding.ATOM) for operand in operands)
    arguments = (as_text(operand, names, Binding.COMPARISON) for operand in node.operands)
    return f"{node.name}({', '.join(arguments)})"


def _chain(node: Chain, names: Sequence[str]) -> str:
    level = binding(node)
    text, divided = as_text(node.operands[0], names, level + 1), False
    for sign, operand in zip(node.signs, node.operands[1:], strict=True):
        if divided and sign == "*":  # 1/x*y looks too much like 1/(x*y)
            text = f"({text})"
        divided = sign == "/" and not text.startswith("(")
        negated = binding(operand) == Binding.NEGATION and level != Binding.COMPARISON
        text += sign if sign in ("*", "/") else f" {sign} "
        text += as_text(operand, names, Binding.ATOM if negated else level + 1)
    return text


def short_names(names: Sequence[str]) -> list[str]:
    numbered = all(name == f"x{i}" for i, name in enumerate(names, 1))
    return [names[0], "...", names[-1]] if numbered and len(names) > MOST_NAMES else list(names)


def definition_text(node: Node, names: Sequence[str]) -> str:
    return f"f({', '.join(short_names(names))}) = {as_text(node, names)}"


def equations_text(equations: Sequence[Equation], names: Sequence[str]) -> str:
    """A lone y = x^2 would read back as a definition, so it is written with ==."""
    lone = len(equations) == 1 and isinstance(equations[0].left, Variable)
    sign = " == " if lone else " = "
    return "; ".join(sign.join(as_text(side, names) for side in sides) for sides in equations)


def is_cube(bounds: Floats, names: Sequence[str]) -> bool:
    """Whether the box is best written as one range to a power."""
    return "..." in short_names(names) and bool((bounds == bounds[0]).all())


def box_text(bounds: Floats, names: Sequence[str]) -> str:
    ranges = [f"[{bound_text(low)}, {bound_text(high)}]" for low, high in bounds.tolist()]
    if is_cube(bounds, names):
        return f"{ranges[0]}^{len(names)}"
    return ", ".join(f"{name} in {ends}" for name, ends in zip(names, ranges, strict=True))
