"""The colour pictures that are not part of the font: icons in text, and the pointers.

Each is 64 pixels of 0xAABBGGRR, row by row, in a flat array that compiled kernels read.
"""

import numpy as np
from numpy.typing import NDArray

from meg4.font.sheets import code_point, read_sheet

KEYBOARD, GAMEPAD, MOUSE = 0x2328, 0x1F3AE, 0x1F5B1
EMOJI_START, EMOJI_END = 0x1F600, 0x1F7F1
EMOJI_RANGES = (  # first and last
    (0x1F600, 0x1F64F),
    (0x1F680, 0x1F6C5),
    (0x1F6CB, 0x1F6D2),
    (0x1F6D5, 0x1F6D7),
    (0x1F6DF, 0x1F6E5),
    (0x1F6E9, 0x1F6E9),
    (0x1F6EB, 0x1F6EC),
    (0x1F6F0, 0x1F6F0),
    (0x1F6F3, 0x1F6FC),
    (0x1F7E0, 0x1F7EB),
    (0x1F7F0, 0x1F7F0),
)
COLOURS = {
    ".": 0x00000000,  # clear
    "k": 0xFF000000,  # black
    "d": 0xFF484040,  # dark grey
    "s": 0xFFB0A8A0,  # silver
    "w": 0xFFFFFFFF,  # white
    "r": 0xFF3030E0,  # red
    "o": 0xFF2088F8,  # orange
    "y": 0xFF38D0FF,  # yellow
    "g": 0xFF48B848,  # green
    "b": 0xFFE88830,  # blue
    "v": 0xFFD050A0,  # violet
    "n": 0xFF204070,  # brown
}
_ICONS = dict(read_sheet("icons"))


def _paint(pictures: dict[str, str]) -> NDArray[np.uint32]:
    return np.array([COLOURS[pixel] for pixel in "".join(pictures.values())], np.uint32)


def _number_emoji() -> NDArray[np.int16]:
    """The picture for each code point from EMOJI_START: its own, the placeholder, or -1."""
    numbers = np.full(EMOJI_END - EMOJI_START, -1, np.int16)
    for first, last in EMOJI_RANGES:
        numbers[first - EMOJI_START : last + 1 - EMOJI_START] = _NUMBERS["other"]
    for label, number in _NUMBERS.items():
        if label.startswith("U+"):
            numbers[code_point(label) - EMOJI_START] = number
    return numbers


_NUMBERS = {label: number for number, label in enumerate(_ICONS)}
_KEYBOARD_ICON, _GAMEPAD_ICON, _MOUSE_ICON = (
    _NUMBERS[label] for label in ("keyboard", "gamepad", "mouse")
)
_EMOJI_NUMBERS = _number_emoji()

ICON_PIXELS = _paint(_ICONS)
POINTER_PIXELS = _paint(dict(read_sheet("pointers")))  # arrow, text bar, hand, error sign


def icon_number(code: int) -> int:
    """Which picture of ICON_PIXELS a code point shows, or -1 if it is no icon."""
    if code < KEYBOARD:
        return -1
    if EMOJI_START <= code < EMOJI_END:
        return int(_EMOJI_NUMBERS[code - EMOJI_START])
    if code == KEYBOARD:
        return _KEYBOARD_ICON
    if code == GAMEPAD:
        return _GAMEPAD_ICON
    return _MOUSE_ICON if code == MOUSE else -1
