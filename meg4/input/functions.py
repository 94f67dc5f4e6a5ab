"""Asking about keys, pads and the mouse."""

from cpu.routines import I32, U32, kernel
from meg4.api import api
from meg4.machine import Machine
from meg4.tables import CONSTANTS
from mmio import registers as reg
from mmio.keyqueue import has_key, pop_key
from mmio.memory import Memory

LAST_SCANCODE = CONSTANTS["KEY_VOLDN"]
SCROLL_BITS = sum(CONSTANTS[f"SCR_{direction}"] for direction in "UDLR")


def is_down(m: Memory, scancode: int) -> bool:
    return m.ram[reg.KEY_STATE + (scancode >> 3)] >> (scancode & 7) & 1 == 1


def is_special(key: int) -> bool:
    return key & 0xFF < 32 or 0 < key >> 8 & 0xFF < 128


def _buttons(pads: int, pad: int, mask: int) -> int:
    return pads >> 8 * pad & mask if 0 <= pad <= 3 and 0 <= mask <= 255 else 0


@api("input")
@kernel(pure=True)
def getpad(m: Machine, pad: I32, btn: I32) -> I32:
    """Which of the buttons `btn` are down on pad 0 to 3. Pad 0 is also the arrow keys, with Space,
    C, X and Z as `BTN_A`, `BTN_B`, `BTN_X` and `BTN_Y`."""
    return _buttons(m.ram32[reg.PADS // 4], pad, btn)


@api("input")
@kernel()
def prspad(m: Machine, pad: I32, btn: I32) -> I32:
    """1 if a button of `btn` has been pressed since the last call.

    Oddity: that is the last call about any button, so only one `prspad` in a frame can give 1.
    """
    now, before = m.ram32[reg.PADS // 4], m.pads_pressed[0]
    m.pads_pressed[0] = now
    return _buttons(now, pad, btn) != 0 and _buttons(before, pad, btn) == 0


@api("input")
@kernel()
def relpad(m: Machine, pad: I32, btn: I32) -> I32:
    """1 if the buttons of `btn` have been released since the last call.

    Oddity: as with `prspad`, only one call in a frame can give 1.
    """
    now, before = m.ram32[reg.PADS // 4], m.pads_released[0]
    m.pads_released[0] = now
    return _buttons(now, pad, btn) == 0 and _buttons(before, pad, btn) != 0


@api("input")
@kernel()
def getbtn(m: Machine, btn: I32) -> I32:
    """Which of the mouse buttons and wheel steps `btn` are on. It clears the wheel steps."""
    held = m.ram[reg.MOUSE_BUTTONS]
    m.ram[reg.MOUSE_BUTTONS] = held & ~SCROLL_BITS
    return _buttons(held, 0, btn)


@api("input")
@kernel()
def getclk(m: Machine, btn: I32) -> I32:
    """Like `getbtn`, but only for a button that was up at the last call.

    Oddity: only the first call after a click can report it, whichever button it asks about.
    """
    held, seen = getbtn(m, btn), m.ram[reg.MOUSE_SEEN]
    m.ram[reg.MOUSE_SEEN] = m.ram[reg.MOUSE_BUTTONS]
    return 0 if seen & btn else held


@api("input")
@kernel(inline=True, pure=True)
def getkey(m: Machine, sc: I32) -> I32:
    """1 while the key with this scancode, such as `KEY_A`, is down."""
    return 0 <= sc <= LAST_SCANCODE and is_down(m, sc)


@api("input")
@kernel()
def popkey(m: Machine) -> U32:
    """Take the oldest key from the queue, as its UTF-8 bytes with the first lowest; 0 if none."""
    return pop_key(m)


@api("input")
@kernel(pure=True)
def pendkey(m: Machine) -> I32:
    """1 if a key is waiting in the queue."""
    return has_key(m)


@api("input")
@kernel(pure=True)
def lenkey(m: Machine, key: U32) -> I32:
    """How many bytes a key has, 0 to 4."""
    count = 0
    while key >> 8 * count & 0xFF:
        count += 1
    return count


@api("input")
@kernel(pure=True)
def speckey(m: Machine, key: U32) -> I32:
    """1 for a key that is not a printable character: Enter, Backspace, `Left` and the like."""
    return is_special(key)
