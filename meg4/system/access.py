"""Reading and writing memory: single numbers and whole blocks."""

from cpu.routines import I32, U8, U16, U32, Addr, fail, kernel
from meg4.api import api
from mmio import registers as reg
from mmio.memory import (
    FIRST_WRITABLE,
    Memory,
    limit_scroll,
    read_byte,
    read_number,
    write_byte,
    write_number,
)

HUGE = 2**31  # A length from here up was negative, and counts as none.


@api("memory")
@kernel(inline=True, pure=True)
def inb(m: Memory, src: Addr) -> U8:
    """Read the byte at `src`; 0 beyond memory."""
    return read_byte(m, src)


@api("memory")
@kernel(pure=True)
def inw(m: Memory, src: Addr) -> U16:
    """Read two bytes, the low one first."""
    return read_number(m, src, 2)


@api("memory")
@kernel(pure=True)
def ini(m: Memory, src: Addr) -> U32:
    """Read four bytes, the lowest first."""
    return read_number(m, src, 4)


@api("memory")
@kernel(inline=True)
def outb(m: Memory, dst: Addr, value: U8) -> None:
    """Store a byte. Read-only addresses, and those beyond memory, ignore it."""
    write_byte(m, dst, value)


@api("memory")
@kernel()
def outw(m: Memory, dst: Addr, value: U16) -> None:
    """Store two bytes, the low one first.

    Oddity: the scroll registers are limited after each byte, so going from 300 to 200 gives 64.
    Write such a value twice.
    """
    write_number(m, dst, 2, value)


@api("memory")
@kernel()
def outi(m: Memory, dst: Addr, value: U32) -> None:
    """Store four bytes, the lowest first."""
    write_number(m, dst, 4, value)


def span(address: int, length: int) -> int:
    """A block's length, cut at the end of memory. A block that starts beyond it is an error."""
    if address >= reg.MEMORY_END:
        fail("Bad address: ${:X} is past the end of memory, $BFFFF.", address)
    return min(length, reg.MEMORY_END - address) if length < HUGE else 0


def _is_direct(address: int, length: int) -> bool:
    """Whether a block goes by in one step.

    As in the original, such a block overwrites even the read-only sound registers.
    """
    return address >= FIRST_WRITABLE and address + length < reg.WAVE_WINDOW


def _after_direct(m: Memory, address: int, length: int) -> None:
    if address < reg.SCROLL_Y + 2 and address + length > reg.SCROLL_X:
        limit_scroll(m)


def _is_unbanked(address: int, length: int) -> bool:
    return address >= reg.USER_RAM or (address >= reg.SOUND_EFFECTS and _is_direct(address, length))


@api("memory")
@kernel()
def memcpy(m: Memory, dst: Addr, src: Addr, len: U32) -> None:
    """Copy `len` bytes from `src` to `dst`. The two blocks may overlap."""
    count = span(src, span(dst, len))
    backward = src <= dst < src + count
    if (_is_direct(dst, count) and _is_direct(src, count)) or (
        _is_unbanked(dst, count) and _is_unbanked(src, count)
    ):
        target, source = m.ram[dst : dst + count], m.ram[src : src + count]
        if backward:
            for i in range(count - 1, -1, -1):
                target[i] = source[i]
        else:
            for i in range(count):
                target[i] = source[i]
        _after_direct(m, dst, count)
    else:
        for i in range(count):
            at = count - 1 - i if backward else i
            write_byte(m, dst + at, read_byte(m, src + at))


@api("memory")
@kernel()
def memset(m: Memory, dst: Addr, value: U8, len: U32) -> None:
    """Fill `len` bytes at `dst` with `value`."""
    count = span(dst, len)
    if _is_direct(dst, count) or dst >= reg.USER_RAM:
        target = m.ram[dst : dst + count]
        for i in range(count):
            target[i] = value
        _after_direct(m, dst, count)
    else:
        for i in range(count):
            write_byte(m, dst + i, value)


@api("memory")
@kernel(pure=True)
def memcmp(m: Memory, addr0: Addr, addr1: Addr, len: U32) -> I32:
    """Compare two blocks: 0 if they are equal, else the first differing byte less the second."""
    for i in range(span(addr0, span(addr1, len)) if len else 0):
        difference = read_byte(m, addr0 + i) - read_byte(m, addr1 + i)
        if difference:
            return difference
    return 0
