"""font.bdf, and what a cart's font starts from."""

import re

import numpy as np
from numpy.typing import NDArray

from meg4.cart.model import BadFile, Cart
from meg4.cart.text import plain_text
from meg4.font import default_font
from meg4.gpu.state import GLYPHS

ASCII = slice(32 * 8, 128 * 8)
MIRRORED = bytes(int(f"{row:08b}"[::-1], 2) for row in range(256))
FIELD = re.compile(r"\s*(FONT_ASCENT|ENCODING|BBX|BITMAP)\b")
COUNTS = {"FONT_ASCENT": 1, "ENCODING": 1, "BBX": 4, "BITMAP": 0}


def ascii_only() -> bytes:
    font = bytearray(8 * GLYPHS)
    font[ASCII] = default_font()[ASCII]
    return bytes(font)


def worth_saving(font: bytes) -> NDArray[np.bool_]:
    """The glyphs with ink, and the blank ones that would otherwise come back as built-in ones."""
    wanted: NDArray[np.bool_] = (np.frombuffer(font, "u8") | np.frombuffer(ascii_only(), "u8")) != 0
    return wanted


def read_bdf(data: bytes, start: bytes) -> bytes:
    """A font with the file's glyphs in place of those of `start`."""
    lines = plain_text(data).lstrip().split("\n")
    if not lines[0].startswith("STARTFONT"):
        raise BadFile("it is no BDF font, as it does not start with STARTFONT")
    font, fields = bytearray(start), {"FONT_ASCENT": [7], "ENCODING": [-1], "BBX": [0] * 4}
    for number, line in enumerate(lines, 1):
        if not (found := FIELD.match(line)):
            continue
        words = line.split()[1:][: COUNTS[found[1]]]
        if len(words) < COUNTS[found[1]] or not all(
            re.fullmatch(r"[-+]?\d{1,9}", w) for w in words
        ):
            raise BadFile(f"line {number} does not have the numbers that {found[1]} needs")
        fields[found[1]] = [int(word) for word in words]
        (ascent,), (code,), (width, height, x, y) = (fields[name] for name in list(COUNTS)[:3])
        if found[1] == "BITMAP" and 0 <= code < GLYPHS and 0 < width <= 16 and 0 < height <= 16:
            glyph = bytearray(8)
            for row, text in enumerate(lines[number : number + height], ascent - y - height):
                if not (digits := re.match(r"\s*((?:[0-9A-Fa-f]{2}){1,2})(?![G-Zg-z])", text)):
                    break
                bits = int(digits[1].ljust(4, "0"), 16) & 0xFFFF << 16 - width
                if 0 <= row < 8 and -16 < x < 8:
                    glyph[row] = MIRRORED[(bits << 8 >> 16 + x) & 0xFF]
            font[8 * code : 8 * code + 8] = glyph
    return bytes(font)


def read_font(cart: Cart, data: bytes) -> None:
    cart.font = read_bdf(data, cart.font or ascii_only())


def write_font(font: bytes) -> list[str]:
    codes = sorted({0, 32, 160, *np.flatnonzero(worth_saving(font)).tolist()})
    lines = ["STARTFONT 2.2", "FONT meg4", "SIZE 8 75 75", "FONTBOUNDINGBOX 8 8 0 -1"]
    lines += ["STARTPROPERTIES 2", "FONT_ASCENT 7", "FONT_DESCENT 1", "ENDPROPERTIES"]
    lines.append(f"CHARS {len(codes)}")
    for code in codes:
        lines += [f"STARTCHAR uni{code:04X}", f"ENCODING {code}", "SWIDTH 960 0", "DWIDTH 8 0"]
        rows = [f"{MIRRORED[row]:02X}" for row in font[8 * code : 8 * code + 8]]
        lines += ["BBX 8 8 0 -1", "BITMAP", *rows, "ENDCHAR"]
    return [*lines, "ENDFONT"]
