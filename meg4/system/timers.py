"""Reading the clock. It stands still during a frame."""

from cpu.numeric import f32
from cpu.routines import F32, U32, kernel
from meg4.api import api
from mmio import registers as reg
from mmio.memory import Memory


@api("memory")
@kernel(inline=True, pure=True)
def time(m: Memory) -> F32:
    """Milliseconds since the cart started."""
    return f32(m.ram32[reg.TICK // 4])


@api("memory")
@kernel(pure=True)
def now(m: Memory) -> U32:
    """Seconds since 1970."""
    return m.ram32[reg.UNIX_TIME // 4]
