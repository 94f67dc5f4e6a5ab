"""What a kernel needs that numba has no word for. These definitions serve when it is interpreted;
cpu/kernels/lowering.py has the compiled ones.

*Lanes* are eight unsigned 32-bit numbers in one vector register, for loops that LLVM cannot
vectorise by itself. They take `+ - * & | >>`, with each other or with a number.
"""

from typing import Any, TypeVar

import numpy as np

F = TypeVar("F")
PRIMITIVES: set[object] = set()
LANES = 8
Lanes = Any  # so that one function of plain arithmetic can serve for a number and for lanes


def primitive(function: F) -> F:
    PRIMITIVES.add(function)
    return function


@primitive
def rarely(condition: bool) -> bool:
    """The condition. Compiled code jumps over the rare case instead of always working it out."""
    return condition


@primitive
def load_lanes(array: memoryview, start: int) -> Lanes:
    return np.array(array[start : start + LANES], np.uint32)


@primitive
def look_up(table: memoryview, indices: Lanes) -> Lanes:
    return np.asarray(table)[indices].astype(np.uint32)


@primitive
def store_lanes(array: memoryview, start: int, values: Lanes, wanted: Lanes) -> None:
    """Store those of the values whose lane in `wanted` is not 0."""
    np.copyto(np.asarray(array)[start : start + LANES], values, where=wanted != 0)
