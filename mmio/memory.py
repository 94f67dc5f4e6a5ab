"""RAM and the banks behind its windows, and what reading or writing a byte does.

The functions here are written in the subset of Python that kernels may call.
"""

from mmio import registers as reg
from mmio.state import State, array

WAVE_SIZE, WAVE_COUNT = 0x4000, 31
TRACK_SIZE, TRACK_COUNT = 0x4000, 8
FONT_BANK_SIZE, FONT_BANKS = 0x8000, 16

# `space` goes on past the last address that a cart can name: first the banks, then the CPU's part.
WAVES_AT = reg.MEMORY_END
TRACKS_AT = WAVES_AT + WAVE_COUNT * WAVE_SIZE
FONT_AT = TRACKS_AT + TRACK_COUNT * TRACK_SIZE
PRIVATE_AT = FONT_AT + FONT_BANKS * FONT_BANK_SIZE
SPACE_END = 0x1000000

FIRST_WRITABLE = reg.LOCALE


class Memory(State):
    space: memoryview = array("u1", SPACE_END, at=0)
    ram: memoryview = array("u1", reg.MEMORY_END, at=0)
    ram16: memoryview = array("u2", reg.MEMORY_END // 2, at=0)
    ram32: memoryview = array("u4", reg.MEMORY_END // 4, at=0)
    palette: memoryview = array("u4", 256, at=reg.PALETTE)  # 0xAABBGGRR
    waves: memoryview = array("u1", WAVE_COUNT * WAVE_SIZE, at=WAVES_AT)  # waveform 1 first
    tracks: memoryview = array("u1", TRACK_COUNT * TRACK_SIZE, at=TRACKS_AT)
    font: memoryview = array("u1", FONT_BANKS * FONT_BANK_SIZE, at=FONT_AT)


def word(m: Memory, register: int) -> int:
    """An unsigned 16-bit register."""
    return m.ram16[register >> 1]


def signed_word(m: Memory, register: int) -> int:
    return (word(m, register) ^ 0x8000) - 0x8000


def set_word(m: Memory, register: int, value: int) -> None:
    """Set a 16-bit register as its device does: wrapping, and with no side effect."""
    m.ram16[register >> 1] = value & 0xFFFF


def locate(m: Memory, address: int) -> int:
    """Where in `space` a valid address leads, given the bank selectors."""
    if address < reg.WAVE_WINDOW or address >= reg.USER_RAM:
        return address
    if address < reg.TRACK_WINDOW:
        bank = m.ram[reg.WAVE_BANK] - 1
        start = WAVES_AT + (bank if 0 <= bank < WAVE_COUNT else 0) * WAVE_SIZE
        return start + address - reg.WAVE_WINDOW
    if address < reg.FONT_WINDOW:
        bank = m.ram[reg.TRACK_BANK]
        start = TRACKS_AT + (bank if bank < TRACK_COUNT else 0) * TRACK_SIZE
        return start + address - reg.TRACK_WINDOW
    bank = m.ram[reg.FONT_BANK]
    start = FONT_AT + (bank if bank < FONT_BANKS else 0) * FONT_BANK_SIZE
    return start + address - reg.FONT_WINDOW


def is_plain(address: int) -> bool:
    """Whether this byte is only storage: not a register, a window or beyond memory."""
    return (
        reg.SOUND_EFFECTS <= address < reg.WAVE_WINDOW or reg.USER_RAM <= address < reg.MEMORY_END
    )


def read_byte(m: Memory, address: int) -> int:
    """The byte that a cart reads at any address: 0 beyond memory."""
    if is_plain(address):
        return m.ram[address]
    return m.space[locate(m, address)] if 0 <= address < reg.MEMORY_END else 0


def write_byte(m: Memory, address: int, value: int) -> None:
    """Store a byte as a cart does: with side effects, and never where it may not."""
    if is_plain(address):
        m.ram[address] = value & 0xFF
    elif FIRST_WRITABLE <= address < reg.USER_RAM and not (
        reg.MUSIC_SPEED <= address < reg.SOUND_EFFECTS
    ):
        m.space[locate(m, address)] = value & 0xFF
        if reg.SCROLL_X <= address < reg.SCROLL_Y + 2:
            limit_scroll(m)


def read_number(m: Memory, address: int, size: int) -> int:
    """An unsigned little-endian number of `size` bytes, each read on its own."""
    value = 0
    for i in range(size):
        value |= read_byte(m, (address + i) & 0xFFFFFFFF) << 8 * i
    return value


def write_number(m: Memory, address: int, size: int, value: int) -> None:
    """Store `size` bytes, the lowest first; none at all unless the first and last are in range."""
    if FIRST_WRITABLE <= address <= reg.MEMORY_END - size:
        for i in range(size):
            write_byte(m, address + i, value >> 8 * i)


def is_high_resolution(m: Memory) -> bool:
    return (
        word(m, reg.SCROLL_X) == reg.HIGH_RESOLUTION or word(m, reg.SCROLL_Y) == reg.HIGH_RESOLUTION
    )


def limit_scroll(m: Memory) -> None:
    """Keep the screen inside VRAM.

    As in the original, this follows every single byte, so it can strike halfway through a word.
    """
    if not is_high_resolution(m):
        set_word(m, reg.SCROLL_X, min(word(m, reg.SCROLL_X), 320))
        set_word(m, reg.SCROLL_Y, min(word(m, reg.SCROLL_Y), 200))


def screen_area(m: Memory) -> tuple[int, int, int, int]:
    """The visible part of VRAM: left, top, width, height."""
    if is_high_resolution(m):
        return 0, 0, 640, 400
    return min(word(m, reg.SCROLL_X), 320), min(word(m, reg.SCROLL_Y), 200), 320, 200
