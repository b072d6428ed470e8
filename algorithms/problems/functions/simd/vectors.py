"""Eight numbers that a kernel treats as one, so that it evaluates eight points at a time.

A compiler vectorises only long loops, and a species has eight members. An `Octet` is an LLVM
vector of eight slots. +, −, * and / act on every slot, with plain numbers too, in whatever
instructions the processor has. Slots never mix, so a point's value does not depend on its batch.
Octets exist in kernels only.
"""

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from algorithms.support.compiled import kernel

WIDTH = 8

Octet: TypeAlias = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)

if TYPE_CHECKING:
    _Type = object
    _builtin: Callable[[Any], Callable[..., Octet]]
else:
    _Type, _builtin = types.Type, intrinsic


class OctetType(_Type):
    pass


_OCTET: Any = OctetType("Octet")  # type: ignore[call-arg]
register_model(OctetType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _vector(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _OCTET:
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(_VECTOR(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _arithmetic(instruction: str, *operators: Any) -> None:
    @_builtin
    def apply(_: Any, a: Any, b: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            pairs = zip(arguments, signature.args, strict=True)
            vectors = [_vector(context, builder, value, kind) for value, kind in pairs]
            return getattr(builder, instruction)(*vectors, flags=["contract"])  # allows a·b + c

        return _OCTET(a, b), emit

    for each in operators:
        overload(each)(lambda a, b: (lambda a, b: apply(a, b)) if _OCTET in (a, b) else None)


_arithmetic("fadd", operator.add, operator.iadd)
_arithmetic("fsub", operator.sub, operator.isub)
_arithmetic("fmul", operator.mul, operator.imul)
_arithmetic("fdiv", operator.truediv)


def _llvm_function(name: str) -> Callable[..., Octet]:
    @_builtin
    def apply(_: Any, value: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            kind = ir.FunctionType(_VECTOR, [_VECTOR])
            function = cgutils.get_or_insert_function(builder.module, kind, f"{name}.v{WIDTH}f64")
            return builder.call(function, arguments)

        return _OCTET(_OCTET), emit

    return apply


rint = _llvm_function("llvm.rint")
sqrt = _llvm_function("llvm.sqrt")
fabs = _llvm_function("llvm.fabs")


@_builtin
def if_less(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Slot by slot, `then if a < b else otherwise`."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(arguments, signature.args, strict=True)
        left, right, *choices = (_vector(context, builder, value, kind) for value, kind in pairs)
        return builder.select(builder.fcmp_ordered("<", left, right), *choices)

    return _OCTET(a, b, then, otherwise), emit


# A whole number added to 2⁵² sits in the low bits, from where a shift takes it to the exponent.
_BITS = ir.VectorType(ir.IntType(64), WIDTH)
_LOW_BITS = 2.0**52


@_builtin
def _power_of_two(_: Any, whole: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        biased = builder.fadd(arguments[0], _VECTOR([_LOW_BITS + 1023] * WIDTH))
        bits = builder.shl(builder.bitcast(biased, _BITS), _BITS([52] * WIDTH))
        return builder.bitcast(bits, _VECTOR)

    return _OCTET(_OCTET), emit


@_builtin
def _binary_exponent(_: Any, positive: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        biased = builder.lshr(builder.bitcast(arguments[0], _BITS), _BITS([52] * WIDTH))
        bits = builder.or_(biased, builder.bitcast(_VECTOR([_LOW_BITS] * WIDTH), _BITS))
        return builder.fsub(builder.bitcast(bits, _VECTOR), _VECTOR([_LOW_BITS + 1023] * WIDTH))

    return _OCTET(_OCTET), emit


@_builtin
def splat(_: Any, number: Any) -> Any:
    """The same number in every slot."""
    return _OCTET(number), lambda context, builder, _, args: _vector(
        context, builder, args[0], number
    )


def _row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [arguments[1]])


@_builtin
def load(_: Any, array: Any, row: Any) -> Any:
    """A row of a C-ordered (m, WIDTH) array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_row(context, builder, signature, arguments), align=8)

    return _OCTET(array, types.intp), emit


@_builtin
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    """Write a row of a C-ordered (m, WIDTH) array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _row(context, builder, signature, arguments), align=8)

    return types.void(array, types.intp, _OCTET), emit


# Taylor's series in t², highest power first; exact to rounding for |t| ≤ 1/2.
_SINE = tuple((-1) ** k * math.pi ** (2 * k + 1) / math.factorial(2 * k + 1) for k in range(11))[
    ::-1
]
_COSINE = tuple((-1) ** k * math.pi ** (2 * k) / math.factorial(2 * k) for k in range(11))[::-1]


@kernel
def half_turn(t: Octet) -> tuple[Octet, Octet]:
    """sin πt and cos πt, up to a sign that they share and that squaring removes."""
    t = t - rint(t)
    square = t * t
    sine, cosine = splat(0.0), splat(0.0)
    for k in range(len(_SINE)):
        sine = sine * square + _SINE[k]
        cosine = cosine * square + _COSINE[k]
    return sine * t, cosine


@kernel
def versine(turns: Octet) -> Octet:
    """1 − cos 2πt, as 2 sin² πt, which keeps its digits next to an optimum."""
    sine, _ = half_turn(turns)
    return 2 * sine * sine


_EXPONENTIAL = tuple(1 / math.factorial(k) for k in range(13, -1, -1))  # for |t| ≤ ln √2
_ARTANH = tuple(2 / k for k in range(21, 0, -2))  # 2·artanh t, for |t| ≤ 0.172
_LN2 = math.log(2)


@kernel
def exp(t: Octet) -> Octet:
    """eᵗ, with a relative error of about |t|·1e-16. It is 0 below e⁻⁷⁰⁸."""
    twos = rint(t * (1 / _LN2))
    rest, series = t - twos * _LN2, splat(0.0)
    for k in range(len(_EXPONENTIAL)):
        series = series * rest + _EXPONENTIAL[k]
    return if_less(t, -708.0, 0.0, if_less(709.0, t, math.inf, series * _power_of_two(twos)))


@kernel
def log(positive: Octet) -> Octet:
    """The natural logarithm, from 1e-307 to 1e307. That of 0 comes out below −708."""
    twos = _binary_exponent(positive * math.sqrt(2))
    mantissa = positive * _power_of_two(0 - twos)
    t, series = (mantissa - 1) / (mantissa + 1), splat(0.0)
    square = t * t
    for k in range(len(_ARTANH)):
        series = series * square + _ARTANH[k]
    return twos * _LN2 + series * t
