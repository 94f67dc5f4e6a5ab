"""The picture as it is shown: the visible part of VRAM, and the pointer over it."""

import numpy as np
from numpy.typing import NDArray

from meg4.font.icons import POINTER_PIXELS
from meg4.gpu.paint import blend
from meg4.gpu.state import VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import screen_area, word

Picture = NDArray[np.uint8]  # rows of RGBA
FIRST_BUILT_IN, NO_POINTER = 0x3FB, 0x3FF


def visible(m: Machine) -> Picture:
    """A view, not a copy."""
    left, top, width, height = screen_area(m)
    vram = np.asarray(m.vram).view(np.uint8).reshape(VRAM_HEIGHT, VRAM_WIDTH, 4)
    return vram[top : top + height, left : left + width]


def draw_pointer(m: Machine, picture: Picture) -> None:
    """Draw the pointer on a copy of the screen; it never enters VRAM."""
    shape = word(m, reg.POINTER_SHAPE)
    sprite = shape & NO_POINTER
    left, top = word(m, reg.POINTER_X) - (shape >> 10 & 7), word(m, reg.POINTER_Y) - (shape >> 13)
    pixels = picture.view(np.uint32)[..., 0]
    for v, u in np.ndindex(8, 8) if sprite != NO_POINTER else ():
        if sprite >= FIRST_BUILT_IN:
            colour = shown = int(POINTER_PIXELS[(sprite - FIRST_BUILT_IN) * 64 + v * 8 + u])
            shown >>= 24
        else:
            shown = m.ram[reg.SPRITES + (sprite // 32 * 8 + v) * 256 + sprite % 32 * 8 + u]
            colour = m.palette[shown]
        if shown and 0 <= top + v < pixels.shape[0] and 0 <= left + u < pixels.shape[1]:
            pixels[top + v, left + u] = blend(int(pixels[top + v, left + u]), colour, colour >> 24)
