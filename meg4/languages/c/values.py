"""Typed values and the objects that hold them: conversions, loads, stores and the operators."""

from typing import NamedTuple

import numpy as np

from cpu.builder import Builder, integer
from cpu.diagnostics import Mistake, Span
from cpu.ir import Const, Op, Symbol, Value, type_of
from cpu.numeric import INT_MIN, f32
from cpu.routines import Function, Scalar, routine_of
from meg4.languages.c import runtime
from meg4.languages.c.types import FLOAT, INT, UNSIGNED, VOID, CType, common, pointer_to, promoted

ARITHMETIC = {"+": Op.ADD, "-": Op.SUB, "*": Op.MUL, "/": Op.DIV, "%": Op.MOD}
BITWISE = {"&": Op.AND, "|": Op.OR, "^": Op.XOR, "<<": Op.SHL, ">>": Op.SHR}
COMPARISONS = {"==": Op.EQ, "!=": Op.NE, "<": Op.LT, "<=": Op.LE, ">": Op.GT, ">=": Op.GE}
SPECIAL: dict[tuple[CType, str], Function] = {
    (UNSIGNED, "/"): runtime.unsigned_quotient,
    (UNSIGNED, "%"): runtime.unsigned_remainder,
    (UNSIGNED, ">>"): runtime.unsigned_shift,
    (FLOAT, "%"): runtime.fraction,
}
LOADS: dict[int, Function] = {1: runtime.load8, 2: runtime.load16, 4: runtime.load32}
STORES: dict[int, Function] = {1: runtime.store8, 2: runtime.store16, 4: runtime.store32}


class Typed(NamedTuple):
    value: Value
    type: CType


class Declared(NamedTuple):
    """A variable, or a part of an array whose indices have been checked."""

    symbol: Symbol
    type: CType
    position: Value | None = None  # counted in units of `type`


class Pointed(NamedTuple):
    """Whatever is at an address."""

    address: Value
    type: CType


Object = Declared | Pointed


def _calculate(b: Builder, function: Function, *args: Value) -> Value:
    """Call a kernel of arithmetic; for constants, do so now."""
    routine, known = routine_of(function), [arg.value for arg in args if isinstance(arg, Const)]
    if len(known) < len(args) or (known[1:] == [0] and function is not runtime.unsigned_shift):
        return b.invoke(routine, *args)
    with np.errstate(all="ignore"):
        return Const(type_of(routine.result or Scalar.I32), routine.bind(None, f32)(*known))


def convert(b: Builder, operand: Typed, type_: CType) -> Typed:
    """As by assignment."""
    if type_.scalar is None:
        return Typed(integer(0), VOID)
    if type_ == FLOAT and operand.type == UNSIGNED:
        return Typed(_calculate(b, runtime.unsigned_to_float, operand.value), FLOAT)
    return Typed(b.convert(operand.value, type_.scalar), type_)


def address_of(b: Builder, place: Object) -> Value:
    if isinstance(place, Pointed):
        return place.address
    elements = place.type.size // place.type.element.size
    return b.address(place.symbol.place, place.position and b.scale(place.position, elements))


def load(b: Builder, place: Object) -> Typed:
    type_ = place.type
    if type_.target and type_.is_array:
        return Typed(address_of(b, place), pointer_to(type_.target))
    if isinstance(place, Declared):
        return Typed(b.load(place.symbol.place, place.position), type_)
    kernel = runtime.load_float if type_ == FLOAT else LOADS[type_.size]
    return convert(b, Typed(b.invoke(kernel, place.address), promoted(type_)), type_)


def store(b: Builder, place: Object, operand: Typed) -> Typed:
    stored = convert(b, operand, place.type)
    if isinstance(place, Declared):
        b.store(place.symbol.place, stored.value, place.position)
    else:
        kernel = runtime.store_float if place.type == FLOAT else STORES[place.type.size]
        b.invoke(kernel, place.address, stored.value)
    return stored


def whole(operand: Typed, what: str, span: Span) -> Value:
    if operand.type == FLOAT:
        raise Mistake(f"{what} needs an integer, not a float.", span, "Convert it with (int).")
    return operand.value


def _with_pointer(b: Builder, sign: str, left: Typed, right: Typed, span: Span) -> Typed | None:
    pointer, other = (right, left) if sign == "+" and right.type.target else (left, right)
    if sign not in ("+", "-") or not pointer.type.target:
        return None
    size, offset = pointer.type.target.size, whole(other, "a pointer's offset", span)
    if sign == "-" and other.type.target:
        return Typed(b.op(Op.DIV, b.op(Op.SUB, pointer.value, offset), integer(size)), INT)
    return Typed(b.op(ARITHMETIC[sign], pointer.value, b.scale(offset, size)), pointer.type)


def binary(b: Builder, sign: str, left: Typed, right: Typed, span: Span) -> Typed:
    if moved := _with_pointer(b, sign, left, right, span):
        return moved
    if sign in BITWISE:
        for operand in left, right:
            whole(operand, f"'{sign}'", span)
    type_ = promoted(left.type) if sign in ("<<", ">>") else common(left.type, right.type)
    x, y = convert(b, left, type_).value, convert(b, right, type_).value
    if sign in COMPARISONS:
        if type_ == UNSIGNED:
            x, y = b.op(Op.XOR, x, integer(INT_MIN)), b.op(Op.XOR, y, integer(INT_MIN))
        return Typed(b.op(COMPARISONS[sign], x, y), INT)
    if sign in ("/", "%"):
        b.check(b.nonzero(y), "division by zero.")
    if (type_, sign) in SPECIAL:
        return Typed(_calculate(b, SPECIAL[type_, sign], x, y), type_)
    return Typed(b.op((ARITHMETIC | BITWISE)[sign], x, y), type_)
