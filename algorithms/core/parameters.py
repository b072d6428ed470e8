"""An algorithm's parameters: one frozen dataclass gives defaults, checks, help and controls."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, NamedTuple, get_type_hints

import numpy as np

from algorithms.support.arrays import Floats
from algorithms.support.names import match_name

Value = bool | int | float | str


class Setting(NamedTuple):
    """All that a default may depend on. The optima are not part of it."""

    problem: str  # the built-in problem's name, or "" for any other
    width: Floats  # of the box, per variable
    budget: int

    @property
    def dimension(self) -> int:
        return len(self.width)

    @property
    def diagonal(self) -> float:
        return math.hypot(*self.width)


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: type
    default: Value | Callable[[Setting], Value]
    help: str
    low: float | None = None
    high: float | None = None
    choices: tuple[str, ...] = ()

    def read(self, value: object) -> Value:
        """The value as this parameter's type, or an error. Text is read as a person typed it."""
        if self.choices:
            return match_name(value, self.choices, self.name)
        if self.kind is str:
            return str(value)
        if self.kind is bool:
            if isinstance(value, bool | np.bool_ | str) and str(value).lower() in ("true", "false"):
                return str(value).lower() == "true"
            raise ValueError(f"{self.name} must be true or false, not {value!r}.")
        read = whole_number if self.kind is int else real_number
        return read(value, self.name, self.low, self.high)


def parameter(
    default: Value | Callable[[Setting], Value],
    help: str,
    *,
    low: float | None = None,
    high: float | None = None,
    choices: tuple[str, ...] = (),
) -> Any:
    """A dataclass field with a line of help and inclusive limits.

    The default may be a function of the `Setting`: the problem's name, box and budget.
    """
    spec = {"default": default, "help": help, "low": low, "high": high, "choices": choices}
    if callable(default):
        return dataclasses.field(metadata=spec, kw_only=True)
    return dataclasses.field(default=default, metadata=spec, kw_only=True)


def describe(params: type) -> dict[str, Parameter]:
    """The fields of a parameter dataclass; a plain field with a default will do."""
    kinds = get_type_hints(params)
    return {
        field.name: Parameter(
            field.name,
            kinds[field.name],
            **{"default": field.default, "help": "", **field.metadata},
        )
        for field in dataclasses.fields(params)
    }


def resolve(
    parameters: Mapping[str, Parameter], given: Mapping[str, object], setting: Setting
) -> dict[str, Value]:
    """Every parameter's value: the one given, or else its default."""
    chosen = {match_name(name, parameters, "parameter"): value for name, value in given.items()}
    values = {}
    for name, spec in parameters.items():
        value = chosen.get(name)
        if value is None:
            value = spec.default(setting) if callable(spec.default) else spec.default
        values[name] = spec.read(value)
    return values


def real_number(
    value: object, name: str, low: float | None = None, high: float | None = None
) -> float:
    try:
        if isinstance(value, bool) or not isinstance(value, Real | str):
            raise ValueError
        number = float(value.replace("−", "-") if isinstance(value, str) else value)
    except (ValueError, OverflowError):
        raise ValueError(f"{name} must be a number, not {value!r:.60}.") from None
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, not {number}.")
    if low is not None and number < low:
        raise ValueError(f"{name} must be at least {low:,}, not {number:,.12g}.")
    if high is not None and number > high:
        raise ValueError(f"{name} must be at most {high:,}, not {number:,.12g}.")
    return number


def whole_number(
    value: object, name: str, low: float | None = None, high: float | None = None
) -> int:
    """An integer, also when it is typed as 1e5."""
    number = real_number(value, name, low, high)
    if not number.is_integer():
        raise ValueError(f"{name} must be a whole number, not {number:g}.")
    if isinstance(value, Integral) or (isinstance(value, str) and value.isdecimal()):
        return int(value)  # exact, where a float would round a long seed
    return int(number)
