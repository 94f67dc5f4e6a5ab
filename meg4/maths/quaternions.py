"""Quaternions: x, y, z and then the real part, w."""

import numpy as np

from cpu.numeric import f32, f64
from cpu.routines import F32, U16, Addr, kernel
from meg4.api import api
from meg4.machine import Machine
from meg4.maths.angles import RADIANS
from meg4.maths.operands import cross, dot, get, put, valid

Quaternion = tuple[float, float, float, float]


@api("math")
@kernel()
def idq(m: Machine, a: Addr) -> None:
    """Store the quaternion of no rotation."""
    for i in range(4 if valid(a) else 0):
        put(m, a, i, f32(i // 3))


def _half_angle(heading: int) -> tuple[float, float]:
    half = f64(RADIANS[heading % 360]) / 2
    return f32(np.sin(half)), f32(np.cos(half))


def euler(pitch: int, yaw: int, roll: int) -> Quaternion:
    (sx, cx), (sy, cy), (sz, cz) = _half_angle(pitch), _half_angle(yaw), _half_angle(roll)
    return (
        sx * cy * cz - cx * sy * sz,
        cx * sy * cz + sx * cy * sz,
        cx * cy * sz - sx * sy * cz,
        cx * cy * cz + sx * sy * sz,
    )


@api("math")
@kernel()
def eulerq(m: Machine, dst: Addr, pitch: U16, yaw: U16, roll: U16) -> None:
    """Store the rotation about x, then y, then z.

    Oddity: the angles are headings, so 90, 90, 90 is no rotation.
    """
    rotation = euler(pitch, yaw, roll)
    for i in range(4 if valid(dst) else 0):
        put(m, dst, i, rotation[i])


@api("math")
@kernel()
def mulq(m: Machine, dst: Addr, a: Addr, b: Addr) -> None:
    """Store the rotation `b` followed by `a`. `dst` must be neither."""
    if valid(dst, a, b):
        for i in range(3):
            along = get(m, a, 3) * get(m, b, i) + get(m, a, i) * get(m, b, 3)
            put(m, dst, i, along + cross(m, a, b, i))
        put(m, dst, 3, get(m, a, 3) * get(m, b, 3) - dot(m, a, b, 3))


@api("math")
@kernel()
def rotq(m: Machine, dst: Addr, q: Addr, v: Addr) -> None:
    """Rotate a vector of 3 floats."""
    if valid(dst, q, v):
        c = cross(m, q, v, 0), cross(m, q, v, 1), cross(m, q, v, 2)
        for i in range(3):
            j, k = (i + 1) % 3, (i + 2) % 3
            turn = get(m, q, 3) * c[i] + (get(m, q, j) * c[k] - get(m, q, k) * c[j])
            put(m, dst, i, get(m, v, i) + f32(2) * turn)


@api("math")
@kernel()
def slerpq(m: Machine, dst: Addr, a: Addr, b: Addr, t: F32) -> None:
    """Store the rotation at `t` on the shortest way from `a` (0) to `b` (1)."""
    if not valid(dst, a, b):
        return
    cosine, of_a, of_b = dot(m, a, b, 4), f32(1) - t, t
    if abs(cosine) < f32(0.999):
        angle = f32(np.arccos(f64(abs(cosine))))
        sine = f32(np.sin(f64(angle)))
        of_a, of_b = f32(np.sin(f64(of_a * angle))) / sine, f32(np.sin(f64(t * angle))) / sine
        of_b = -of_b if cosine < 0 else of_b
    for i in range(4):
        put(m, dst, i, get(m, a, i) * of_a + get(m, b, i) * of_b)
