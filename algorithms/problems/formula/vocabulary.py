"""All that a formula can compute. It needs numpy alone, and can be pickled."""

import math
from collections.abc import Callable
from functools import partial, reduce
from itertools import pairwise
from typing import Any

import numpy as np

Operation = Callable[..., Any]


def _one_over(function: Operation, x: Any) -> Any:
    return np.divide(1, function(x))


def _of(outer: Operation, inner: Operation, x: Any) -> Any:
    return outer(inner(x))


def _one_by_one(function: Callable[[float], float], x: Any) -> Any:
    def guarded(number: float) -> float:
        try:
            return function(number)
        except ValueError:
            return math.nan
        except OverflowError:
            return math.inf

    return np.vectorize(guarded, otypes=[float])(x)


def _factorial(x: Any) -> Any:
    return _one_by_one(math.gamma, x + 1)


def _nthroot(x: Any, n: Any) -> Any:
    """An odd root of a negative number is real."""
    root = np.power(np.abs(x), np.divide(1, n))
    return np.where(x >= 0, root, np.where(np.mod(n, 2) == 1, -root, np.nan))


def _where(condition: Any, then: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, then, otherwise))


def compare(signs: tuple[str, ...], *sides: Any) -> Any:
    """1 where a chain such as a < b ≤ c holds, else 0. A side with no value gives none."""
    links = (COMPARISONS[sign](*pair) for sign, pair in zip(signs, pairwise(sides), strict=True))
    unknown = reduce(np.logical_or, map(np.isnan, sides))
    return np.where(unknown, np.nan, reduce(np.logical_and, links))


CONSTANTS = {"pi": math.pi, "tau": math.tau, "e": math.e}
SUMS: dict[str, Operation] = {"+": np.add, "-": np.subtract}
PRODUCTS: dict[str, Operation] = {"*": np.multiply, "/": np.divide, "%": np.mod}
COMPARISONS: dict[str, Operation] = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
    "==": np.equal, "!=": np.not_equal,
}  # fmt: skip

UNARY: dict[str, Operation] = {
    "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "asinh": np.arcsinh, "acosh": np.arccosh, "atanh": np.arctanh,
    "sec": partial(_one_over, np.cos), "sech": partial(_one_over, np.cosh),
    "csc": partial(_one_over, np.sin), "csch": partial(_one_over, np.sinh),
    "cot": partial(_one_over, np.tan), "coth": partial(_one_over, np.tanh),
    "asec": partial(_of, np.arccos, np.reciprocal), "acsc": partial(_of, np.arcsin, np.reciprocal),
    "sind": partial(_of, np.sin, np.radians), "cosd": partial(_of, np.cos, np.radians),
    "tand": partial(_of, np.tan, np.radians), "radians": np.radians, "degrees": np.degrees,
    "exp": np.exp, "exp2": np.exp2, "expm1": np.expm1,
    "ln": np.log, "log2": np.log2, "log10": np.log10, "log1p": np.log1p,
    "sqrt": np.sqrt, "cbrt": np.cbrt, "square": np.square, "abs": np.abs, "sign": np.sign,
    "floor": np.floor, "ceil": np.ceil, "round": np.rint, "trunc": np.trunc,
    "erf": partial(_one_by_one, math.erf), "erfc": partial(_one_by_one, math.erfc),
    "gamma": partial(_one_by_one, math.gamma), "lgamma": partial(_one_by_one, math.lgamma),
    "factorial": _factorial,
}  # fmt: skip
BINARY: dict[str, Operation] = {
    "atan2": np.arctan2, "mod": np.mod, "pow": np.power, "nthroot": _nthroot,
}  # fmt: skip
TERNARY: dict[str, Operation] = {"where": _where, "clip": np.clip}
CHAINED: dict[str, Operation] = {"min": np.minimum, "max": np.maximum, "hypot": np.hypot}
REDUCERS: dict[str, Operation] = {  # over the variables, which are the rows
    "sum": partial(np.sum, axis=0), "prod": partial(np.prod, axis=0),
    "mean": partial(np.mean, axis=0), "norm": partial(np.linalg.norm, axis=0),
}  # fmt: skip
FUNCTIONS = UNARY | BINARY | TERNARY | CHAINED | REDUCERS

# `log` is not here, as its base depends on how it is written.
SYNONYMS = {
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sec", "csc", "tan2")},
    **{f"{ar}{name}": f"a{name}" for ar in ("ar", "arc") for name in ("sinh", "cosh", "tanh")},
    "tg": "tan", "ctg": "cot", "cotan": "cot", "arctg": "atan", "cosec": "csc", "cosech": "csch",
    "deg2rad": "radians", "rad2deg": "degrees", "fabs": "abs", "absolute": "abs",
    "sgn": "sign", "signum": "sign", "ceiling": "ceil", "rint": "round", "fix": "trunc",
    "gammaln": "lgamma", "power": "pow", "minimum": "min", "maximum": "max",
    "if": "where", "ifelse": "where", "cuberoot": "cbrt", "surd": "nthroot",
}  # fmt: skip
