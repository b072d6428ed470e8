"""All that a formula can do, and the stack machine that does it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from algorithms.support.arrays import Floats

CONSTANTS = {"pi": math.pi, "π": math.pi, "tau": math.tau, "τ": math.tau, "e": math.e}
UNARY: dict[str, Callable[..., Any]] = {
    "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "arcsin": np.arcsin, "arccos": np.arccos, "arctan": np.arctan,
    "exp": np.exp, "ln": np.log, "log": np.log, "log2": np.log2, "log10": np.log10,
    "sqrt": np.sqrt, "cbrt": np.cbrt, "abs": np.abs, "sign": np.sign,
    "floor": np.floor, "ceil": np.ceil, "round": np.rint,
}  # fmt: skip
BINARY: dict[str, Callable[..., Any]] = {
    "atan2": np.arctan2, "arctan2": np.arctan2, "mod": np.mod, "pow": np.power,
}  # fmt: skip
CHAINED: dict[str, Callable[..., Any]] = {"min": np.minimum, "max": np.maximum, "hypot": np.hypot}
FUNCTIONS = UNARY | BINARY | CHAINED


class Variable(NamedTuple):
    column: int


class Apply(NamedTuple):
    function: Callable[..., Any]
    arity: int


Instruction = float | Variable | Apply


@dataclass(frozen=True)
class Program:
    """A formula in postfix order, so that a long sum needs no recursion."""

    instructions: tuple[Instruction, ...]

    def __call__(self, points: Floats) -> Floats:
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for instruction in self.instructions:
                if isinstance(instruction, Apply):
                    function, arity = instruction
                    stack[-arity:] = [function(*stack[-arity:])]
                elif isinstance(instruction, Variable):
                    stack.append(points[:, instruction.column])
                else:
                    stack.append(instruction)
        return np.where(np.isfinite(stack[0]), stack[0], np.full(len(points), np.nan))
