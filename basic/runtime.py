"""The routines behind BASIC's operators and console statements."""

import numpy as np

from basic import strings
from basic.constants import FRACTIONAL_POWER, ZERO_POWER
from cpu.formats import leading_number
from cpu.numeric import f32, f64, single, truncate
from cpu.primitives import rarely
from cpu.routines import F32, I32, Addr, Halt, Host, fail, host, kernel
from cpu.state import CpuMemory
from mmio.keyqueue import pop_key

WIDEST_TAB = 0x10000


@kernel(pure=True)
def power(m: CpuMemory, base: F32, exponent: F32) -> F32:
    if base == 0 and exponent < 0:
        fail(ZERO_POWER)
    if base < 0 and np.floor(exponent) < exponent:
        fail(FRACTIONAL_POWER)
    return f32(f64(base) ** f64(exponent))


@kernel(pure=True)
def remainder(m: CpuMemory, a: F32, b: F32) -> F32:
    return f32(np.fmod(f64(a), f64(b)))


@kernel(inline=True, pure=True)
def sign(m: CpuMemory, value: F32) -> F32:
    return f32(1 if value > 0 else -1 if value < 0 else 0)


@kernel(inline=True, pure=True)
def heading(m: CpuMemory, degrees: I32) -> I32:
    """A negative angle counts back from 360."""
    return degrees % 360 if rarely(degrees < 0) else degrees


@kernel(inline=True, pure=True)
def bit_and(m: CpuMemory, a: I32, b: I32) -> I32:
    return a & b


@kernel(inline=True, pure=True)
def bit_or(m: CpuMemory, a: I32, b: I32) -> I32:
    return a | b


@kernel(inline=True, pure=True)
def bit_xor(m: CpuMemory, a: I32, b: I32) -> I32:
    return a ^ b


@kernel(inline=True, pure=True)
def bit_not(m: CpuMemory, a: I32) -> I32:
    return ~a


@kernel(inline=True, pure=True)
def shift_left(m: CpuMemory, a: I32, count: I32) -> I32:
    return a << (count & 31)


@kernel(inline=True, pure=True)
def shift_right(m: CpuMemory, a: I32, count: I32) -> I32:
    return a >> (count & 31)


@kernel()
def inkey(m: CpuMemory, target: Addr) -> None:
    key = pop_key(m)
    for i in range(5):
        m.space[target + i] = key >> 8 * i & 0xFF


def digits(value: float) -> bytes:
    """A number as PRINT writes it, without the space."""
    if isinstance(value, int) or (abs(value) < 1e9 and value % 1 == 0):
        return b"%d" % value
    return b"%.7g" % value


@host(pure=True)
def number_text(console: Host, target: Addr, *number: float) -> None:
    strings.store(console, target, digits(*number))


@host()
def print_number(console: Host, *number: float) -> None:
    console.write(b" " + digits(*number))


@host()
def print_text(console: Host, text: Addr) -> None:
    console.write(console.machine.text_at(text))


@host()
def tab(console: Host, column: I32) -> None:
    if column > WIDEST_TAB:
        fail(f"TAB cannot go to column {{}}; the limit is {WIDEST_TAB:,}.", column)
    before = max(column, 1) - 1
    if console.column > before:
        console.write(b"\n")
    console.write(b" " * (before - console.column))


@host(waits=True)
def input_text(console: Host, target: Addr) -> None:
    strings.store(console, target, console.read_line())


@host(waits=True)
def input_float(console: Host) -> F32:
    return leading_number(console.read_line())


@host(waits=True)
def input_integer(console: Host) -> I32:
    value = leading_number(console.read_line())
    return truncate(value if value.is_integer() else single(value))


@host()
def randomize(console: Host, seed: I32) -> None:
    console.seed_random(seed)


@host()
def end(console: Host) -> None:
    raise Halt
