"""Clearing the screen, single pixels, and rectangles."""

from cpu.routines import I16, U8, U16, U32, kernel
from meg4.api import api
from meg4.gpu.paint import Box, blend_at, crop, dot, run
from meg4.gpu.state import OPAQUE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import is_high_resolution, set_word


def nearest_index(m: Machine, colour: int) -> int:
    best, least = 0, 1 << 30
    for index in range(256):
        entry = m.palette[index]
        red, green = (entry & 255) - (colour & 255), (entry >> 8 & 255) - (colour >> 8 & 255)
        blue = (entry >> 16 & 255) - (colour >> 16 & 255)
        distance = 2 * red * red + 4 * green * green + blue * blue
        if entry >> 24 and distance < least:
            best, least = index, distance
    return best


def _brightness(colour: int) -> int:
    return ((colour & 255) + (colour >> 8 & 255) + (colour >> 16 & 255)) // 3


@api("graphics")
@kernel()
def cls(m: Machine, palidx: U8) -> None:
    """Fill all of VRAM with a colour. It also resets scrolling, the depth buffer and the console's
    cursor, and picks a text colour that shows on the new background."""
    colour, vram = m.palette[palidx], m.vram
    for i in range(VRAM_WIDTH * VRAM_HEIGHT):
        vram[i] = colour | OPAQUE
    if not is_high_resolution(m):
        set_word(m, reg.SCROLL_X, 0)
        set_word(m, reg.SCROLL_Y, 0)
    m.depth_in_use[0] = m.advance_count[0] = 0
    set_word(m, reg.CONSOLE_X, 0)
    set_word(m, reg.CONSOLE_Y, 0)
    m.ram[reg.CONSOLE_BACKGROUND] = palidx
    paper, ink = _brightness(colour), _brightness(m.palette[m.ram[reg.CONSOLE_FOREGROUND]])
    if (paper < 127 and ink < 127) or (paper >= 127 and ink >= 128):
        m.ram[reg.CONSOLE_FOREGROUND] = nearest_index(m, 0xFFFFFF if paper < 127 else 0)


@api("graphics")
@kernel(pure=True)
def cget(m: Machine, x: U16, y: U16) -> U32:
    """A pixel's colour: red + 256 * green + 65536 * blue, with 255 in the top byte."""
    return m.vram[y * VRAM_WIDTH + x] if x < VRAM_WIDTH and y < VRAM_HEIGHT else 0


@api("graphics")
@kernel(pure=True)
def pget(m: Machine, x: U16, y: U16) -> U8:
    """The palette index that is nearest to a pixel's colour.

    Oddity: a pixel keeps its colour when the palette changes, so its index is only a guess.
    """
    return nearest_index(m, cget(m, x, y)) if x < VRAM_WIDTH and y < VRAM_HEIGHT else 0


@api("graphics")
@kernel(inline=True)
def pset(m: Machine, palidx: U8, x: U16, y: U16) -> None:
    """Draw one pixel.

    Oddity: colour 0 is transparent, so it draws nothing. That goes for every shape.
    """
    colour = m.palette[palidx]
    if x < VRAM_WIDTH and y < VRAM_HEIGHT:
        dot(m, crop(m), x, y, colour, colour >> 24)


def _shows(box: Box, colour: int, x0: int, y0: int, x1: int, y1: int) -> bool:
    overlaps = x0 < box[1] and x1 > box[0] and y0 < box[3] and y1 > box[2]
    return colour >> 24 != 0 and x0 < x1 and y0 < y1 and overlaps


@api("graphics")
@kernel()
def rect(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16) -> None:
    """Outline a rectangle, from its top left corner to its bottom right one.

    Oddity: nothing is drawn unless `x0 < x1` and `y0 < y1`.
    """
    colour, box = m.palette[palidx], crop(m)
    if not _shows(box, colour, x0, y0, x1, y1):
        return
    for y in y0, y1:
        if box[2] <= y < box[3]:
            run(m, max(x0, box[0]), min(x1, box[1]), y, colour, colour >> 24)
    for x in x0, x1:
        if box[0] <= x < min(box[1], VRAM_WIDTH):
            for y in range(max(y0, box[2]) + 1, min(y1, box[3], VRAM_HEIGHT)):
                blend_at(m, y * VRAM_WIDTH + x, colour, colour >> 24)


@api("graphics")
@kernel()
def frect(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16) -> None:
    """Fill a rectangle, both corners included.

    Oddity: nothing is drawn unless `x0 < x1` and `y0 < y1`, so it is never one pixel wide or high.
    """
    colour, box = m.palette[palidx], crop(m)
    if _shows(box, colour, x0, y0, x1, y1):
        for y in range(max(y0, box[2]), min(y1, box[3], VRAM_HEIGHT) + 1):
            run(m, max(x0, box[0]), min(x1, box[1]), y, colour, colour >> 24)
