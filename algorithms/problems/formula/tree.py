"""A formula as it was read. Its value, its text and its typeset form are all made from this."""

from collections.abc import Iterator
from typing import NamedTuple

EACH = -1  # the column of x in sum(x^2), which stands for every variable in turn


class Number(NamedTuple):
    value: float
    name: str = ""  # if it is a constant such as pi


class Variable(NamedTuple):
    column: int


class Call(NamedTuple):
    """A function of the vocabulary, a power ("pow") or a negation ("-")."""

    name: str
    operands: "tuple[Node, ...]"
    position: int


class Chain(NamedTuple):
    """A sum, a product or a comparison. It is flat, so that a long one needs no recursion."""

    operands: "tuple[Node, ...]"
    signs: tuple[str, ...]
    positions: tuple[int, ...]


Node = Number | Variable | Call | Chain


class Equation(NamedTuple):
    left: Node
    right: Node


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Call | Chain):
            pending += node.operands


def columns(node: Node) -> set[int]:
    return {each.column for each in walk(node) if isinstance(each, Variable)}
