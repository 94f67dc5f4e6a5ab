"""Arithmetic at compile time, which is in double precision."""

import numpy as np

from basic import syntax as s
from cpu.builder import integer, real
from cpu.diagnostics import Mistake, Span
from cpu.ir import Const
from cpu.numeric import INT_MAX, INT_MIN

DIVISION_BY_ZERO = "division by zero."
ZERO_POWER = "division by zero: 0 to a negative power has no value."
FRACTIONAL_POWER = "a negative number has no fractional power."
OPERATIONS = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "MOD": np.fmod,
    "^": np.power,
}


def fold(operator: str, a: s.Number, b: s.Number, span: Span) -> s.Number:
    x, y = float(a.value), float(b.value)
    if operator in ("/", "MOD") and y == 0:
        raise Mistake(DIVISION_BY_ZERO, span)
    if operator == "^" and x == 0 and y < 0:
        raise Mistake(ZERO_POWER, span)
    if operator == "^" and x < 0 and y % 1 > 0:
        raise Mistake(FRACTIONAL_POWER, span)
    with np.errstate(all="ignore"):
        return s.Number(a.span, float(OPERATIONS[operator](x, y)), a.integral and b.integral)


def is_integer(number: s.Number) -> bool:
    return number.integral and INT_MIN <= number.value <= INT_MAX and number.value % 1 == 0


def settle(number: s.Number) -> Const:
    """The final result: an integer if it can be one, or else a float."""
    return integer(int(number.value)) if is_integer(number) else real(number.value)
