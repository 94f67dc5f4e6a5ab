"""The functions that work component by component, each declared once for all its kinds."""

from collections.abc import Callable

import numpy as np

from cpu.numeric import f32
from cpu.routines import F32, Addr, Function, kernel
from meg4.api import api
from meg4.machine import Machine
from meg4.maths.operands import cross, dot, get, put, valid
from meg4.maths.scalars import clamp, lerp, rsqrt

SIZES = {"v2": 2, "v3": 3, "v4": 4, "q": 4, "m4": 16}
NOUNS = {"q": "quaternion", "m4": "4 x 4 matrix"}


def _family(name: str, kinds: str) -> Callable[[Callable[[int], Function]], None]:
    """Declare `name` + kind for each kind, from a function that makes the kernel for a size."""

    def declare(make: Callable[[int], Function]) -> None:
        for kind in kinds.split():
            function = make(SIZES[kind])
            noun = NOUNS.get(kind, f"vector of {SIZES[kind]} floats")
            function.__doc__ = (function.__doc__ or "").format(noun)
            pure = function.__annotations__["return"] is not None
            api("math")(kernel(name=name + kind, pure=pure)(function))

    return declare


@_family("dot", "v2 v3 v4 q")
def _dot(size: int) -> Function:
    def product(m: Machine, a: Addr, b: Addr) -> F32:
        """The dot product of a {} and another."""
        return dot(m, a, b, size) if valid(a, b) else f32(0)

    return product


@_family("len", "v2 v3 v4 q")
def _length(size: int) -> Function:
    def length(m: Machine, a: Addr) -> F32:
        """The length of a {}."""
        return f32(np.sqrt(dot(m, a, a, size))) if valid(a) else f32(0)

    return length


def _scale_by(m: Machine, a: int, factor: float, size: int) -> None:
    for i in range(size):
        put(m, a, i, get(m, a, i) * factor)


@_family("scale", "v2 v3 v4 q")
def _scale(size: int) -> Function:
    def scale(m: Machine, a: Addr, s: F32) -> None:
        """Multiply a {} by a number."""
        if valid(a):
            _scale_by(m, a, s, size)

    return scale


@_family("norm", "v2 v3 v4 q")
def _normalise(size: int) -> Function:
    def normalise(m: Machine, a: Addr) -> None:
        """Scale a {} to a length of about 1."""
        if valid(a):
            _scale_by(m, a, rsqrt(m, dot(m, a, a, size)), size)

    return normalise


@_family("neg", "v2 v3 v4 q")
def _negate(size: int) -> Function:
    def negate(m: Machine, a: Addr) -> None:
        """Flip the sign of each component of a {}."""
        for i in range(size if valid(a) else 0):
            put(m, a, i, -get(m, a, i))

    return negate


def _pairwise(verb: str, operation: Callable[[float, float], float]) -> Callable[[int], Function]:
    def make(size: int) -> Function:
        def combine(m: Machine, dst: Addr, a: Addr, b: Addr) -> None:
            for i in range(size if valid(dst, a, b) else 0):
                put(m, dst, i, operation(get(m, a, i), get(m, b, i)))

        combine.__doc__ = f"Store `a` {verb} `b`, for each component of a {{}}."
        return combine

    return make


_family("add", "v2 v3 v4 q m4")(_pairwise("plus", lambda a, b: a + b))
_family("sub", "v2 v3 v4 q m4")(_pairwise("minus", lambda a, b: a - b))
_family("mul", "v2 v3 v4")(_pairwise("times", lambda a, b: a * b))
_family("div", "v2 v3 v4")(_pairwise("divided by", lambda a, b: a / b if b != 0 else b))


@_family("clamp", "v2 v3 v4")
def _clamp(size: int) -> Function:
    def limit(m: Machine, dst: Addr, v: Addr, minv: Addr, maxv: Addr) -> None:
        """`clamp` each component of a {}."""
        for i in range(size if valid(dst, v, minv, maxv) else 0):
            low = get(m, minv, min(i, 1) if size == 3 else i)  # the original's slip, kept
            put(m, dst, i, clamp(m, get(m, v, i), low, get(m, maxv, i)))

    if size == 3:
        limit.__doc__ = "`clamp` each component of a {}.\n\nOddity: z's lower bound is `minv`'s y."
    return limit


@_family("lerp", "v2 v3 v4 q")
def _lerp(size: int) -> Function:
    def between(m: Machine, dst: Addr, a: Addr, b: Addr, t: F32) -> None:
        """`lerp` each component of a {}."""
        for i in range(size if valid(dst, a, b) else 0):
            put(m, dst, i, lerp(m, get(m, a, i), get(m, b, i), t))

    return between


@api("math")
@kernel()
def crossv3(m: Machine, dst: Addr, a: Addr, b: Addr) -> None:
    """The right-handed cross product. `dst` must be neither `a` nor `b`."""
    for i in range(3 if valid(dst, a, b) else 0):
        put(m, dst, i, cross(m, a, b, i))
