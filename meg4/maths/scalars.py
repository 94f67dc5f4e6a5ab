"""Functions of single numbers. Library functions are worked out in 64 bits, then rounded."""

import numpy as np

from cpu.numeric import bits_float, f32, f64, float_bits, truncate
from cpu.routines import F32, I32, U32, kernel
from meg4.api import api
from meg4.machine import Machine


def _next_random(m: Machine) -> int:
    """xorshift32."""
    state = m.random_state[0]
    state ^= state << 13 & 0xFFFFFFFF
    state ^= state >> 17
    state ^= state << 5 & 0xFFFFFFFF
    m.random_state[0] = state
    return state


@api("math")
@kernel(inline=True)
def rand(m: Machine) -> U32:
    """A random integer from 0 to 2,147,483,647."""
    return _next_random(m) >> 1


@api("math")
@kernel(inline=True)
def rnd(m: Machine) -> F32:
    """A random number from 0 up to, but not including, 1."""
    return f32(_next_random(m) >> 8) / f32(1 << 24)


@api("math")
@kernel(name="float", inline=True, pure=True)
def to_float(m: Machine, val: I32) -> F32:
    """An integer as a float."""
    return f32(val)


@api("math")
@kernel(name="int", inline=True, pure=True)
def to_int(m: Machine, val: F32) -> I32:
    """Cut off the fraction, toward zero."""
    return truncate(val)


@api("math")
@kernel(inline=True, pure=True)
def floor(m: Machine, val: F32) -> F32:
    """Round down."""
    return f32(np.floor(val))


@api("math")
@kernel(inline=True, pure=True)
def ceil(m: Machine, val: F32) -> F32:
    """Round up."""
    return f32(np.ceil(val))


@api("math")
@kernel(inline=True, pure=True)
def sgn(m: Machine, val: F32) -> F32:
    """The sign: 1 or -1.

    Oddity: in C, the sign of 0 is 1. BASIC's `SGN` gives 0.
    """
    return f32(1 if val >= 0 else -1)


@api("math")
@kernel(name="abs", inline=True, pure=True)
def magnitude(m: Machine, val: F32) -> F32:
    """The size of a number, without its sign."""
    return abs(val)


@api("math")
@kernel(pure=True)
def exp(m: Machine, val: F32) -> F32:
    """e to this power."""
    return f32(np.exp(f64(val)))


@api("math")
@kernel(pure=True)
def log(m: Machine, val: F32) -> F32:
    """The natural logarithm."""
    return f32(np.log(f64(val)))


@api("math")
@kernel(name="pow", pure=True)
def power(m: Machine, val: F32, exp: F32) -> F32:
    """`val` to the power `exp`."""
    return f32(f64(val) ** f64(exp))


@api("math")
@kernel(inline=True, pure=True)
def sqrt(m: Machine, val: F32) -> F32:
    """The square root; NaN for a negative number."""
    return f32(np.sqrt(val))


@api("math")
@kernel(inline=True, pure=True)
def rsqrt(m: Machine, val: F32) -> F32:
    """About 1 / sqrt(val).

    Oddity: it is off by up to 0.07 %, so `rsqrt(4)` is 0.500041. The `norm` functions use it.
    """
    guess = bits_float(0x5F1FFFF9 - (float_bits(val) >> 1))
    return guess * f32(0.703952253) * (f32(2.38924456) - val * guess * guess)


@api("math")
@kernel(inline=True, pure=True)
def clamp(m: Machine, val: F32, minv: F32, maxv: F32) -> F32:
    """`val`, but no less than `minv` and no more than `maxv`."""
    lowered = maxv if val > maxv else val
    return minv if lowered < minv else lowered


@api("math")
@kernel(inline=True, pure=True)
def lerp(m: Machine, a: F32, b: F32, t: F32) -> F32:
    """The number at `t` on the way from `a` (0) to `b` (1)."""
    return (f32(1) - t) * a + t * b


@api("math")
@kernel(inline=True, pure=True)
def pi(m: Machine) -> F32:
    """3.1415927."""
    return f32(np.pi)
