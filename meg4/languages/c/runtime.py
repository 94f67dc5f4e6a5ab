"""The routines behind C's pointers, its unsigned arithmetic and its `%` of floats."""

import numpy as np

from cpu.numeric import bits_float, f32, float_bits
from cpu.routines import F32, U32, Addr, fail, kernel
from mmio import registers as reg
from mmio.memory import FIRST_WRITABLE, Memory, read_number, write_number


def _load(m: Memory, address: int, size: int) -> int:
    if address > reg.MEMORY_END - size:
        fail("Out of bounds: this reads 0x{:X}, and memory ends at 0xBFFFF.", address)
    if address < reg.USER_RAM:
        return read_number(m, address, size)
    value = 0
    for i in range(size):
        value |= m.ram[address + i] << 8 * i
    return value


def _store(m: Memory, address: int, size: int, value: int) -> None:
    if not FIRST_WRITABLE <= address <= reg.MEMORY_END - size:
        fail("Out of bounds: this writes to 0x{:X}, which is not in 0x10 to 0xBFFFF.", address)
    if address < reg.USER_RAM:
        write_number(m, address, size, value)
    else:
        for i in range(size):
            m.ram[address + i] = value >> 8 * i & 0xFF


@kernel(inline=True, pure=True)
def load8(m: Memory, address: Addr) -> U32:
    return _load(m, address, 1)


@kernel(pure=True)
def load16(m: Memory, address: Addr) -> U32:
    return _load(m, address, 2)


@kernel(pure=True)
def load32(m: Memory, address: Addr) -> U32:
    return _load(m, address, 4)


@kernel(pure=True)
def load_float(m: Memory, address: Addr) -> F32:
    return bits_float(_load(m, address, 4))


@kernel(inline=True)
def store8(m: Memory, address: Addr, value: U32) -> None:
    _store(m, address, 1, value)


@kernel()
def store16(m: Memory, address: Addr, value: U32) -> None:
    _store(m, address, 2, value)


@kernel()
def store32(m: Memory, address: Addr, value: U32) -> None:
    _store(m, address, 4, value)


@kernel()
def store_float(m: Memory, address: Addr, value: F32) -> None:
    _store(m, address, 4, float_bits(value))


@kernel(inline=True, pure=True)
def unsigned_quotient(m: Memory, a: U32, b: U32) -> U32:
    return a // b


@kernel(inline=True, pure=True)
def unsigned_remainder(m: Memory, a: U32, b: U32) -> U32:
    return a % b


@kernel(inline=True, pure=True)
def unsigned_shift(m: Memory, a: U32, count: U32) -> U32:
    return a >> (count & 31)


@kernel(inline=True, pure=True)
def unsigned_to_float(m: Memory, a: U32) -> F32:
    return f32(a)


@kernel(inline=True, pure=True)
def fraction(m: Memory, a: F32, b: F32) -> F32:
    """As in the original, `%` of floats is the fraction of their quotient, not a remainder."""
    return a / b - f32(np.trunc(a / b))
