"""Text anywhere on the screen: in the cart's font, or with sprites for letters."""

from cpu.routines import I8, I16, U8, U16, Str, kernel
from meg4.api import api
from meg4.font.icons import icon_number
from meg4.gpu.icons import draw_icon
from meg4.gpu.paint import blend, block, crop, in_vram
from meg4.gpu.sprites import SPRITE_COUNT, draw, size_at
from meg4.gpu.state import GLYPHS, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from meg4.text.utf8 import decode_at
from mmio import registers as reg

LONGEST = 2048  # bytes in which a character may start
SPACE, NEW_LINE, RETURN = 32, 10, 13


def _end(m: Machine, text: int, most: int) -> int:
    """Where a string ends. One outside user RAM is empty."""
    end = text
    while reg.USER_RAM <= end < min(text + most, reg.MEMORY_END) and m.ram[end]:
        end += 1
    return end


def _glyph(m: Machine, code: int, monospace: bool) -> tuple[int, int, int]:
    """The glyph to show, and its first and last column."""
    ink = m.metrics[code]
    for row in range(8):
        ink |= m.font[code * 8 + row]
    glyph = code if ink else 0
    return (glyph, 0, 7) if monospace else (glyph, m.metrics[glyph] & 7, m.metrics[glyph] >> 4)


def _advance(m: Machine, code: int, style: int) -> int:
    zoom = max(abs(style), 1)
    if code == SPACE:
        return (8 if style < 0 else 4) * zoom + 1
    if icon_number(code) >= 0:
        return 8 * zoom + 1
    if code >= GLYPHS:
        return 0
    _, first, last = _glyph(m, code, style < 0)
    return zoom * (last - first + 1) + 1


@api("graphics")
@kernel(pure=True)
def width(m: Machine, type: I8, str: Str) -> U16:
    """How many pixels wide `text` draws a string."""
    end, widest, pen = _end(m, str, reg.MEMORY_END), 0, 0
    while str < end and abs(type) <= 4:
        code, length = decode_at(m.ram, str, end)
        pen = 0 if code in (NEW_LINE, RETURN) else pen + _advance(m, code, type)
        widest, str = max(widest, pen), str + length
    return widest & 0xFFFF


def _shadow(m: Machine, x: int, y: int, zoom: int, colour: int) -> None:
    """The pixels that a block would newly cover, if it moved one right and one down."""
    for i in range(1, zoom):
        block(m, x + zoom, y + i, 1, colour, colour >> 24)
        block(m, x + i, y + zoom, 1, colour, colour >> 24)
    if x + zoom < VRAM_WIDTH and y + zoom < VRAM_HEIGHT:
        corner = (y + zoom) * VRAM_WIDTH + x + zoom
        under = m.vram[corner]
        if zoom == 4:  # As in the original, this one takes its red from the pixel above.
            under = under & 0xFFFFFF00 | m.vram[corner - VRAM_WIDTH] & 255
        m.vram[corner] = blend(under, colour, colour >> 24)


def _draw_glyph(m: Machine, code: int, x: int, y: int, style: int, ink: int, shadow: int) -> None:
    box, zoom, extra = crop(m), max(abs(style), 1), 1 if shadow else 0
    glyph, first, last = _glyph(m, code, style < 0)
    for j in range(8):
        top = y + zoom * j
        if top >= box[2] and top + zoom + extra < box[3]:
            for i in range(last - first + 1):
                shows = x + i >= box[0] and x + zoom * i + extra < box[1]
                if shows and m.font[glyph * 8 + j] >> first + i & 1:
                    block(m, x + zoom * i, top, zoom, ink, ink >> 24)
                    if shadow:
                        _shadow(m, x + zoom * i, top, zoom, shadow)


@api("graphics")
@kernel()
def text(m: Machine, palidx: U8, x: I16, y: I16, type: I8, shidx: U8, sha: U8, str: Str) -> None:
    """Draw a string. `type` 1 to 4 is its size; -1 to -4 is the same with a fixed width. Unless
    `shidx` is 0, it has a shadow of that colour and of the alpha `sha`.

    Oddity: nothing at all is drawn if `x` or `y` is negative.
    """
    if x < 0 or y < 0 or abs(type) > 4:
        return
    shadow = m.palette[shidx] & 0xFFFFFF | sha << 24 if shidx else 0
    zoom, at, end, pen = max(abs(type), 1), str, _end(m, str, LONGEST + 3), x
    while at < min(end, str + LONGEST) and y < VRAM_HEIGHT:
        code, length = decode_at(m.ram, at, end)
        at += length
        if code in (NEW_LINE, RETURN):
            pen, y = x, y + 8 * zoom * (code == NEW_LINE)
        elif pen < VRAM_WIDTH:
            if icon_number(code) >= 0:
                draw_icon(m, icon_number(code), pen, y, zoom)
            elif code != SPACE and code < GLYPHS:
                _draw_glyph(m, code, pen, y, type, m.palette[palidx], shadow)
            pen += _advance(m, code, type)


@api("graphics")
@kernel()
def stext(
    m: Machine, x: I16, y: I16, fs: U16, fu: U16, sw: U8, sh: U8, scale: I8, str: Str
) -> None:
    """Draw a string with letters of `sw` by `sh` sprites. Sprite `fs` is the code point `fu`, and
    the following ones lie after it on the sheet. A character without a sprite ends the string."""
    size, area = size_at(scale), in_vram(crop(m))
    at, end, pen = str, _end(m, str, LONGEST + 3), x
    while at < min(end, str + LONGEST) and 0 < sw <= 32 and sh:
        code, length = decode_at(m.ram, at, end)
        at += length
        if code in (NEW_LINE, RETURN):
            pen, y = x, y + size * sh * (code == NEW_LINE)
            continue
        if code != SPACE or fu <= SPACE:
            in_a_row = 32 // sw
            sprite = fs + (code - fu) // in_a_row * 32 * sh + (code - fu) % in_a_row * sw
            if code < max(SPACE, fu) or sprite >= SPRITE_COUNT:
                return
            draw(m, area, pen, y, sprite, sw, sh, scale, 0)
        pen += size * sw
