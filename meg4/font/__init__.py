"""The built-in font, and the metrics of any font.

A font is 65536 glyphs of 8 bytes each: the top row first, bit 0 the leftmost column. The glyphs in
`art` have the widths that carts count on; the public-domain unscii font fills in other scripts.
"""

import hashlib
import zlib
from functools import cache
from pathlib import Path

import numpy as np

from cpu.files import cached
from meg4.font.sheets import ART, code_point, read_sheet

GLYPHS = 0x10000
SHEETS = ("latin", "greek", "cyrillic", "symbols")
SPACES = [0x20, 0xA0]
SPACE_METRICS = 0 + 16 * 3
# Where unscii may fill gaps: not in the blocks that `art` covers, nor in the private use area.
BORROWED = (range(0x180, 0x300), range(0x500, 0xE000), range(0xF900, GLYPHS))

# The metrics of a glyph, by the union of its rows.
_METRICS = np.array(
    [0, *((ink & -ink).bit_length() - 1 + 16 * (ink.bit_length() - 1) for ink in range(1, 256))],
    np.uint8,
)


@cache
def default_font() -> bytes:
    """The font that the console starts with."""
    sources = [Path(__file__), Path(__file__).with_name("sheets.py")]
    sources += [ART / f"{sheet}.txt" for sheet in SHEETS]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    return zlib.decompress(cached(f"font-{digest[:32]}", lambda: zlib.compress(_assemble())))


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
    glyphs = _borrowed_glyphs() | _drawn_glyphs()
    return b"".join(glyphs.get(code, bytes(8)) for code in range(GLYPHS))


def _drawn_glyphs() -> dict[int, bytes]:
    bits = str.maketrans(".#", "01")
    return {
        code_point(label): int(pixels.translate(bits)[::-1], 2).to_bytes(8, "little")
        for sheet in SHEETS
        for label, pixels in read_sheet(sheet)
    }


def _borrowed_glyphs() -> dict[int, bytes]:
    # Slow to load, and needed only while the cache is cold.
    import unscii  # type: ignore[import-untyped, unused-ignore]

    mirrored = bytes(int(f"{row:08b}"[::-1], 2) for row in range(256))  # Its bit 7 is leftmost.
    return {
        code: bytes(rows).translate(mirrored)
        for code, rows in unscii.unscii("unscii_8_thin").raw_data.items()
        if len(rows) == 8 and any(code in block for block in BORROWED)
    }
