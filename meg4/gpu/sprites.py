"""Sprites at every scale and in every transform."""

import numpy as np

from cpu.primitives import LANES, load_lanes, look_up, store_lanes
from cpu.routines import I8, I16, U8, U16, kernel
from meg4.api import api
from meg4.gpu.paint import Box, blend, blend_at, block, crop, in_vram
from meg4.gpu.state import SHEET_SIDE, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg

SPRITE_COUNT = 1024
REDUCED_AT = (0, 0, 128 * 128, 128 * 128 + 64 * 64)  # by how often the sheet is halved
# For each transform: whether it swaps the axes (4), then mirrors the source's x (1) and y (2).
TRANSFORMS = (0, 6, 3, 5, 2, 4, 1, 7)


def make_reduced_copies(m: Machine) -> None:
    """As in the original, this happens once, when the cart is loaded."""
    sheet = np.asarray(m.ram[reg.SPRITES : reg.SPRITES + SHEET_SIDE * SHEET_SIDE])
    if not sheet.any() and not m.palette[0]:
        return
    picture = np.asarray(m.palette)[sheet].view(np.uint8)
    for halvings in 1, 2, 3:
        side, start = SHEET_SIDE >> halvings, REDUCED_AT[halvings]
        picture = (picture.reshape(side, 2, side, 2, 4).sum(axis=(1, 3)) // 4).astype(np.uint8)
        np.asarray(m.reduced)[start : start + side * side] = picture.view(np.uint32).ravel()


def size_at(scale: int) -> int:
    """A sprite's side on the screen; 0 if there is no such scale."""
    if not -3 <= scale <= 4:
        return 0
    return 8 >> -scale if scale < 0 else 8 * max(scale, 1)


def draw_plain(m: Machine, area: Box, x: int, y: int, sprite: int, width: int, height: int) -> None:
    """The common case: full size and as it is. `area` comes from `in_vram`."""
    u, v = sprite % 32 * 8, sprite // 32 * 8
    first, end = max(area[0] - x, 0), min(width, SHEET_SIDE - u, area[1] - x)
    if first >= end:
        return
    for row in range(max(area[2] - y, 0), min(height, SHEET_SIDE - v, area[3] - y)):
        source = reg.SPRITES + (v + row) * SHEET_SIDE + u
        target = (y + row) * VRAM_WIDTH + x
        column = first
        while column + LANES <= end:
            indices = load_lanes(m.ram, source + column)
            colours, under = look_up(m.palette, indices), load_lanes(m.vram, target + column)
            store_lanes(m.vram, target + column, blend(under, colours, colours >> 24), indices)
            column += LANES
        for rest in range(column, end):
            if m.ram[source + rest]:
                colour = m.palette[m.ram[source + rest]]
                blend_at(m, target + rest, colour, colour >> 24)


def draw(
    m: Machine, area: Box, x: int, y: int, sprite: int, sw: int, sh: int, scale: int, turn: int
) -> None:
    """As in the original, a magnified pixel is kept or dropped whole, by its top left corner."""
    if sprite >= SPRITE_COUNT or not size_at(scale):
        return
    if turn == 0 and 0 <= scale <= 1:
        draw_plain(m, area, x, y, sprite, 8 * sw, 8 * sh)
        return
    halvings, zoom, transform = max(-scale, 0), max(scale, 1), TRANSFORMS[turn]
    unit, side = 8 >> halvings, SHEET_SIDE >> halvings
    width, height = sw * unit, sh * unit
    columns, rows = (height, width) if transform & 4 else (width, height)
    for row in range(max(-((y - area[2]) // zoom), 0), min(-((y - area[3]) // zoom), rows)):
        for column in range(
            max(-((x - area[0]) // zoom), 0), min(-((x - area[1]) // zoom), columns)
        ):
            u, v = (row, column) if transform & 4 else (column, row)
            u = sprite % 32 * unit + (width - 1 - u if transform & 1 else u)
            v = sprite // 32 * unit + (height - 1 - v if transform & 2 else v)
            if u >= side or v >= side:
                continue
            if halvings:
                colour = m.reduced[REDUCED_AT[halvings] + v * side + u]
                if colour >> 24:
                    blend_at(m, (y + row) * VRAM_WIDTH + x + column, colour, colour >> 24)
            elif m.ram[reg.SPRITES + v * side + u]:
                colour = m.palette[m.ram[reg.SPRITES + v * side + u]]
                block(m, x + column * zoom, y + row * zoom, zoom, colour, colour >> 24)


@api("graphics")
@kernel()
def spr(m: Machine, x: I16, y: I16, sprite: U16, sw: U8, sh: U8, scale: I8, type: U8) -> None:
    """Draw `sw` by `sh` sprites as one picture. `scale` is 1 to 4, or -1 to -3 for a half, a
    quarter or an eighth. `type` 1 to 3 turns it clockwise, 4 flips it, and 6 mirrors it; 5 and 7
    flip it about a diagonal.

    Oddity: negative scales use reduced copies that are made when the cart is loaded. POKEd sprites
    have no reduced copies, and draw nothing there.
    """
    if type < len(TRANSFORMS):
        draw(m, in_vram(crop(m)), x, y, sprite, sw, sh, scale, type)
