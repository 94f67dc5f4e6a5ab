"""A picture that is written on in cells of 8 x 16 pixels, in the public-domain unscii font."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from cpu.diagnostics import printable
from meg4.gpu.picture import Picture

CELL_WIDTH, CELL_HEIGHT = 8, 16
COMFORTABLE = 880, 520  # pixels; a window of twice this gets letters of twice the size

# Colours, as 0xRRGGBB.
BACKGROUND, PANEL, BAR, SELECTED = 0x14151F, 0x1D1F2E, 0x2E3250, 0x3B4068
TEXT, DIM, WHITE = 0xD5D8EA, 0x858BAD, 0xFFFFFF
RED, ORANGE, YELLOW, GREEN, BLUE, VIOLET = (
    0xFF6B7A,
    0xFFAB70,
    0xFFDD66,
    0x9BE08A,
    0x7CC4FF,
    0xC9A0FF,
)


@cache
def _glyph(character: str) -> NDArray[np.bool_]:
    import unscii

    glyphs = unscii.unscii("unscii_16").raw_data
    rows = glyphs.get(ord(character), ())
    if len(rows) != CELL_HEIGHT:
        rows = glyphs[ord("?")]
    return np.unpackbits(np.array(rows, np.uint8)[:, None], axis=1).astype(bool)


def _pixel(colour: int) -> int:
    return int.from_bytes(colour.to_bytes(3, "big") + b"\xff", "little")


class Canvas:
    def __init__(self, room: tuple[int, int]) -> None:
        zoom = max(min(room[0] // COMFORTABLE[0], room[1] // COMFORTABLE[1]), 1)
        self._pixels = np.full((room[1] // zoom, room[0] // zoom), _pixel(BACKGROUND), np.uint32)
        self.columns, self.rows = room[0] // zoom // CELL_WIDTH, room[1] // zoom // CELL_HEIGHT

    @property
    def picture(self) -> Picture:
        return self._pixels.view(np.uint8).reshape(*self._pixels.shape, 4)

    def _area(self, column: int, row: int, width: int, height: int) -> NDArray[np.uint32]:
        """An area that reaches the last cell takes in the odd pixels beyond it."""
        right = (column + width) * CELL_WIDTH if column + width < self.columns else None
        bottom = (row + height) * CELL_HEIGHT if row + height < self.rows else None
        return self._pixels[row * CELL_HEIGHT : bottom, column * CELL_WIDTH : right]

    def fill(self, column: int, row: int, width: int, height: int, colour: int) -> None:
        self._area(column, row, width, height)[:] = _pixel(colour)

    def write(self, column: int, row: int, text: str, colour: int, end: int | None = None) -> int:
        """Write up to the column `end`, and give the column after the text."""
        text = printable(text[: max(min(end or self.columns, self.columns) - column, 0)])
        if text and 0 <= row < self.rows:
            ink = np.hstack([_glyph(character) for character in text])
            area = self._area(column, row, len(text), 1)[:CELL_HEIGHT, : ink.shape[1]]
            area[ink] = _pixel(colour)
        return column + len(text)

    def paste(self, picture: Picture, column: int, row: int, width: int, height: int) -> None:
        """Show a picture in the middle of an area, at a whole magnification where one fits."""
        from PIL import Image

        area = self._area(column, row, width, height)
        zoom = min(area.shape[0] / picture.shape[0], area.shape[1] / picture.shape[1])
        zoom = int(zoom) or zoom
        size = max(int(picture.shape[1] * zoom), 1), max(int(picture.shape[0] * zoom), 1)
        method = Image.Resampling.NEAREST if zoom >= 1 else Image.Resampling.BOX
        scaled = np.asarray(Image.fromarray(picture).resize(size, method)).view(np.uint32)[..., 0]
        top, left = (area.shape[0] - size[1]) // 2, (area.shape[1] - size[0]) // 2
        area[top : top + size[1], left : left + size[0]] = scaled


def wrapped(text: str, width: int) -> list[str]:
    """Break prose at spaces. A source line and its caret are cut instead, to stay aligned."""
    import textwrap

    rows: list[str] = []
    for line in text.split("\n"):
        whole = len(line) <= width or line[5:8] == " | "
        rows += [line[:width]] if whole else textwrap.wrap(line, width, subsequent_indent="   ")
    return rows
