"""A picture as terminal text. Each cell is an upper half block, so it shows two pixels."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from meg4.gpu.picture import Picture

CUBE_LEVELS = 0, 95, 135, 175, 215, 255


@cache
def _standard_palette() -> Image.Image:
    """Colours 16 to 255, which are the same in every terminal: a cube, then greys."""
    cube = [(r, g, b) for r in CUBE_LEVELS for g in CUBE_LEVELS for b in CUBE_LEVELS]
    greys = [(level,) * 3 for level in range(8, 248, 10)]
    palette = Image.new("P", (1, 1))
    palette.putpalette([channel for colour in cube + greys for channel in colour])
    return palette


def size_within(picture: Picture, columns: int, rows: int) -> tuple[int, int]:
    """The most cells of the picture's shape that fit."""
    height, width = picture.shape[:2]
    zoom = min(columns / width, 2 * rows / height)
    return max(int(width * zoom), 1), max(int(height * zoom / 2), 1)


class HalfBlocks:
    """An area of the terminal. It remembers what is there, and writes only what changes."""

    def __init__(self, left: int, columns: int, rows: int, true_colour: bool) -> None:
        self.left, self.columns, self.rows = left, columns, rows
        self._true_colour = true_colour
        self._shown = np.full((rows, 2, columns), -1)

    def _colours(self, picture: Picture) -> NDArray[np.int64]:
        size = self.columns, 2 * self.rows
        small = Image.fromarray(picture[..., :3]).resize(size, Image.Resampling.BOX)
        if self._true_colour:
            return np.asarray(np.dot(np.asarray(small), [1 << 16, 1 << 8, 1]), np.int64)
        indexed = small.quantize(palette=_standard_palette(), dither=Image.Dither.NONE)
        return np.asarray(indexed, np.int64) + 16

    def _code(self, colour: int) -> str:
        if self._true_colour:
            return f"2;{colour >> 16};{colour >> 8 & 255};{colour & 255}"
        return f"5;{colour}"

    def update(self, picture: Picture) -> str:
        before, self._shown = self._shown, self._colours(picture).reshape(self._shown.shape)
        rows, columns = np.nonzero((before != self._shown).any(axis=1))
        changes = np.column_stack([rows, columns, self._shown[rows, :, columns]])
        parts: list[str] = []
        cursor, ink, paper = (-1, -1), -1, -1
        for row, column, upper, lower in changes.tolist():
            if (row, column) != cursor:
                parts.append(f"\x1b[{row + 1};{self.left + column + 1}H")
            if upper != ink:
                parts.append(f"\x1b[38;{self._code(upper)}m")
            if lower != paper:
                parts.append(f"\x1b[48;{self._code(lower)}m")
            parts.append("▀")
            cursor, ink, paper = (row, column + 1), upper, lower
        return "".join(parts) + "\x1b[m" * bool(parts)
