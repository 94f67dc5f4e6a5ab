"""The CPU's arithmetic, written so that it means the same compiled and interpreted."""

from collections.abc import Callable
from typing import cast

import numpy as np

INT_MIN, INT_MAX = -(2**31), 2**31 - 1
FLOAT_MAX = float(np.finfo(np.float32).max)

# Round to 32 bits. A float32 stays one only beside another: wrap every constant and integer.
f32 = cast(Callable[[float], float], np.float32)
# Widen to 64 bits. Python's own floats raise on division by zero; these give infinity.
f64 = cast(Callable[[float], float], np.float64)


def wrap(value: int) -> int:
    """The low 32 bits, as a signed number."""
    return ((value & 0xFFFFFFFF) ^ 0x80000000) - 0x80000000


def truncate(value: float) -> int:
    """A float as a 32-bit integer: toward zero, saturating, and 0 for NaN."""
    if -2147483648.0 < value < 2147483648.0:
        return int(value)
    return INT_MAX if value > 0 else INT_MIN if value < 0 else 0


def divide(a: int, b: int) -> int:
    """The quotient, truncated toward zero."""
    quotient = abs(a) // abs(b)
    return quotient if (a < 0) == (b < 0) else -quotient


def remainder(a: int, b: int) -> int:
    """With the sign of `a`."""
    return a % abs(b) if a >= 0 else -(-a % abs(b))


def float_bits(value: float) -> int:
    """The bit pattern of a 32-bit float, unsigned."""
    return int(np.float32(value).view(np.int32)) & 0xFFFFFFFF


def bits_float(bits: int) -> float:
    """The 32-bit float with this bit pattern."""
    return f32(np.uint32(bits & 0xFFFFFFFF).view(np.float32))  # type: ignore[arg-type]


def single(value: float) -> float:
    """A Python float rounded to 32 bits; too large a one becomes infinity. Not for kernels."""
    with np.errstate(over="ignore"):
        return float(np.float32(value))
