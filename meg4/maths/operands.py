"""Floats in a cart's memory, at any alignment. Vectors and matrices are passed by address."""

from cpu.numeric import bits_float, float_bits
from meg4.machine import Machine
from mmio import registers as reg


def valid(a: int, b: int = reg.USER_RAM, c: int = reg.USER_RAM, d: int = reg.USER_RAM) -> bool:
    """Whether an operand may start at each. Even a matrix then ends within memory."""
    return min(a, b, c, d) >= reg.USER_RAM and max(a, b, c, d) <= reg.SCRATCH


def get(m: Machine, address: int, index: int) -> float:
    at = address + 4 * index
    return bits_float(m.ram[at] | m.ram[at + 1] << 8 | m.ram[at + 2] << 16 | m.ram[at + 3] << 24)


def put(m: Machine, address: int, index: int, value: float) -> None:
    """As in the original, results are stored one by one, so they can feed into the next."""
    bits = float_bits(value)
    for i in range(4):
        m.ram[address + 4 * index + i] = bits >> 8 * i & 0xFF


def dot(m: Machine, a: int, b: int, size: int) -> float:
    total = get(m, a, 0) * get(m, b, 0)
    for i in range(1, size):
        total += get(m, a, i) * get(m, b, i)
    return total


def cross(m: Machine, a: int, b: int, i: int) -> float:
    """One component of the cross product."""
    j, k = (i + 1) % 3, (i + 2) % 3
    return get(m, a, j) * get(m, b, k) - get(m, a, k) * get(m, b, j)
