"""Trigonometry. As in the original, angles are whole degrees on a compass: 0 is up, 90 is right."""

import math

import numpy as np

from cpu.numeric import f32, f64, truncate
from cpu.primitives import rarely
from cpu.routines import F32, U16, kernel
from meg4.api import api
from meg4.machine import Machine

# The radians are rounded to 32 bits first, so most zeros are not quite zero.
RADIANS = np.array([(heading + 270) % 360 * math.pi / 180 for heading in range(360)], np.float32)
COSINES, SINES, TANGENTS = (
    np.array([function(angle) for angle in RADIANS], np.float32)
    for function in (math.cos, math.sin, math.tan)
)


def _turn(degrees: int) -> int:
    return degrees % 360 if rarely(degrees >= 360) else degrees


@api("math")
@kernel(inline=True, pure=True)
def cos(m: Machine, deg: U16) -> F32:
    """How far right a step toward this heading goes.

    Oddity: 0 is up and 90 is right, so `cos(0)` is 0 and `cos(90)` is 1.
    """
    return f32(COSINES[_turn(deg)])


@api("math")
@kernel(inline=True, pure=True)
def sin(m: Machine, deg: U16) -> F32:
    """How far down a step toward this heading goes.

    Oddity: 0 is up and 90 is right, so `sin(0)` is -1 and `sin(90)` is 0.
    """
    return f32(SINES[_turn(deg)])


@api("math")
@kernel(inline=True, pure=True)
def tan(m: Machine, deg: U16) -> F32:
    """`sin` divided by `cos`."""
    return f32(TANGENTS[_turn(deg)])


def _heading(radians: float) -> int:
    return 0 if radians != radians else (truncate(f64(f32(radians)) * 180 / np.pi) + 90) % 360


@api("math")
@kernel(pure=True)
def acos(m: Machine, val: F32) -> U16:
    """The heading, 90 to 270, with this cosine."""
    return _heading(np.arccos(f64(val)))


@api("math")
@kernel(pure=True)
def asin(m: Machine, val: F32) -> U16:
    """The heading, 0 to 180, with this sine."""
    return _heading(np.arcsin(f64(val)))


@api("math")
@kernel(pure=True)
def atan(m: Machine, val: F32) -> U16:
    """The heading, 0 to 180, with this tangent."""
    return _heading(np.arctan(f64(val)))


@api("math")
@kernel(pure=True)
def atan2(m: Machine, y: F32, x: F32) -> U16:
    """The heading, 0 to 359, of a step of `x` right and `y` down."""
    return _heading(np.arctan2(f64(y), f64(x)))
