"""The stack machine that gives a formula's values."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from algorithms.problems.formula.errors import MAX_EXPONENT, FormulaError
from algorithms.problems.formula.tree import EACH, Call, Chain, Equation, Node, Number, Variable
from algorithms.problems.formula.vocabulary import (
    CHAINED,
    COMPARISONS,
    FUNCTIONS,
    PRODUCTS,
    SUMS,
    Operation,
    compare,
)
from algorithms.support.arrays import Floats


class Apply(NamedTuple):
    function: Operation
    arity: int


Instruction = float | Variable | Apply


@dataclass(frozen=True)
class Program:
    """A formula in postfix order. At points (n, D) it gives (n,), with NaN for no finite value."""

    instructions: tuple[Instruction, ...]

    def __call__(self, points: Floats) -> Floats:
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for instruction in self.instructions:
                if isinstance(instruction, Apply):
                    function, arity = instruction
                    stack[-arity:] = [function(*stack[-arity:])]
                elif isinstance(instruction, Variable):
                    column = instruction.column
                    stack.append(points.T if column == EACH else points[:, column])
                else:
                    stack.append(instruction)
        return np.where(np.isfinite(stack[0]), stack[0], np.full(len(points), np.nan))


@dataclass(frozen=True)
class Residuals:
    """Left side less right side of m equations: (n, m) at points (n, D), or (m,) at one (D,)."""

    programs: tuple[Program, ...]

    def __call__(self, points: Floats) -> Floats:
        batch = np.atleast_2d(np.asarray(points, dtype=np.float64))
        residuals = np.column_stack([program(batch) for program in self.programs])
        return residuals if np.ndim(points) == 2 else residuals.ravel()

    def norm(self, points: Floats) -> Floats:
        with np.errstate(over="ignore"):
            lengths = np.hypot.reduce(np.abs(self(points)), axis=1)
        return np.where(np.isfinite(lengths), lengths, np.nan)


def program_of(node: Node) -> Program:
    output: list[Instruction] = []
    _emit(node, output)
    return Program(tuple(output))


def residuals_of(equations: tuple[Equation, ...]) -> Residuals:
    return Residuals(tuple(program_of(Chain(sides, ("-",), (0,))) for sides in equations))


def _emit(node: Node, output: list[Instruction]) -> None:
    match node:
        case Number(value):
            output.append(value)
        case Variable():
            output.append(node)
        case Chain(operands, signs, positions) if signs[0] in COMPARISONS:
            for operand in operands:
                _emit(operand, output)
            _apply(partial(compare, signs), len(operands), positions[0], output)
        case Chain(operands, signs, positions):
            _emit(operands[0], output)
            for operand, sign, position in zip(operands[1:], signs, positions, strict=True):
                _emit(operand, output)
                _apply(SUMS.get(sign) or PRODUCTS[sign], 2, position, output)
        case Call(name, operands, position):
            for operand in operands:
                _emit(operand, output)
            function = np.negative if name == "-" else FUNCTIONS[name]
            arity = 2 if name in CHAINED else len(operands)
            for _ in range(len(operands) - arity + 1):
                _apply(function, arity, position, output)


def _apply(function: Operation, arity: int, position: int, output: list[Instruction]) -> None:
    """Add an operation. One on plain numbers is done at once, so that it can be checked."""
    last, operands = output[-1], output[-arity:]
    if function is np.power and isinstance(last, float) and abs(last) > MAX_EXPONENT:
        raise FormulaError(
            f"An exponent must be from -{MAX_EXPONENT} to {MAX_EXPONENT}, not {last:g}.", position
        )
    if not all(isinstance(operand, float) for operand in operands):
        output.append(Apply(function, arity))
        return
    with np.errstate(all="ignore"):
        value = float(function(*operands))
    if not math.isfinite(value):
        raise FormulaError("This has no finite value.", position)
    output[-arity:] = [value]
