"""The built-in font, and the metrics of any font.

A font is 65536 glyphs of 8 bytes each: the top row first, bit 0 the leftmost column.
"""

import hashlib
from functools import cache
from pathlib import Path

import numpy as np

from meg4.font.sheets import ART, code_point, read_sheet

GLYPHS = 0x10000
SHEETS = ("latin",)
SPACES = [0x20, 0xA0]
SPACE_METRICS = 0 + 16 * 3

# The metrics of a glyph, by the union of its rows.
_METRICS = np.array(
    [0, *((ink & -ink).bit_length() - 1 + 16 * (ink.bit_length() - 1) for ink in range(1, 256))],
    np.uint8,
)


@cache
def default_font() -> bytes:
    """The font that the console starts with."""
    return _assemble()


def measure(font: bytes | memoryview) -> bytes:
    """A byte for each glyph: its first inked column, plus 16 times its last."""
    glyphs = np.frombuffer(font, np.uint64, GLYPHS)
    inked = np.flatnonzero(glyphs != 0)
    rows = glyphs[inked]
    for shift in (32, 16, 8):
        rows |= rows >> shift
    metrics = np.zeros(GLYPHS, np.uint8)
    metrics[inked] = _METRICS[rows.astype(np.uint8)]
    metrics[SPACES] = SPACE_METRICS
    return metrics.tobytes()


def _assemble() -> bytes:
    font = bytearray(8 * GLYPHS)
    bits = str.maketrans(".#", "01")
    for sheet in SHEETS:
        for label, pixels in read_sheet(sheet):
            at = 8 * code_point(label)
            font[at : at + 8] = int(pixels.translate(bits)[::-1], 2).to_bytes(8, "little")
    return bytes(font)
