"""What is tiled from sprites: the map and dialog boxes."""

from cpu.routines import I8, I16, U16, Addr, kernel
from meg4.api import api
from meg4.gpu.paint import crop, in_vram
from meg4.gpu.sprites import draw, size_at
from meg4.gpu.state import MAP_HEIGHT, MAP_WIDTH, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg


@api("graphics")
@kernel(inline=True, pure=True)
def mget(m: Machine, mx: U16, my: U16) -> U16:
    """The sprite in a cell of the map; 0 outside it."""
    if mx >= MAP_WIDTH or my >= MAP_HEIGHT:
        return 0
    return m.ram[reg.MAP_BANK] << 8 | m.ram[reg.MAP + my * MAP_WIDTH + mx]


@api("graphics")
@kernel()
def mset(m: Machine, mx: U16, my: U16, sprite: U16) -> None:
    """Put a sprite, 0 to 1022, in a cell of the map.

    Oddity: the whole map shares one bank of 256 sprites, and this sets it for every cell.
    """
    if mx < MAP_WIDTH and my < MAP_HEIGHT and sprite < 1023:
        m.ram[reg.MAP + my * MAP_WIDTH + mx] = sprite & 255
        m.ram[reg.MAP_BANK] = sprite >> 8


@api("graphics")
@kernel()
def remap(m: Machine, replace: Addr) -> None:
    """Replace each byte of the map by its entry in a table of 256 bytes, to animate tiles."""
    if reg.USER_RAM <= replace < reg.SCRATCH:
        for cell in range(reg.MAP, reg.MAP + MAP_WIDTH * MAP_HEIGHT):
            m.ram[cell] = m.ram[replace + m.ram[cell]]


@api("graphics")
@kernel(name="map")
def draw_map(m: Machine, x: I16, y: I16, mx: U16, my: U16, mw: U16, mh: U16, scale: I8) -> None:
    """Draw `mw` by `mh` cells of the map, from cell `mx`, `my`. A size of 0 goes to its edge."""
    size, area, bank = size_at(scale), in_vram(crop(m)), m.ram[reg.MAP_BANK]
    if not size:
        return
    columns = min(mw if mw else MAP_WIDTH, MAP_WIDTH - mx, (area[1] - x) // size + 1)
    rows = min(mh if mh else MAP_HEIGHT, MAP_HEIGHT - my, (area[3] - y) // size + 1)
    for j in range(max((area[2] - y) // size, 0), rows):
        for i in range(max((area[0] - x) // size, 0), columns):
            cell = m.ram[reg.MAP + (my + j) * MAP_WIDTH + mx + i]
            if cell:
                draw(m, area, x + i * size, y + j * size, bank << 8 | cell, 1, 1, scale, 0)


def _dialog_row(
    m: Machine, x: int, y: int, w: int, bottom: int, scale: int, sprites: tuple[int, int, int]
) -> None:
    box, size = crop(m), size_at(scale)
    sides = in_vram((box[0], box[1], box[2], bottom))
    # As in the original, a negative edge wraps, and so cuts nothing.
    middle = in_vram((box[0], min(x + w, box[1]) & 0xFFFF, box[2], bottom))
    draw(m, sides, x - size, y, sprites[0], 1, 1, scale, 0)
    for left in range(x, x + w, size):
        draw(m, middle, left, y, sprites[1], 1, 1, scale, 0)
    draw(m, sides, x + w, y, sprites[2], 1, 1, scale, 0)


@api("graphics")
@kernel()
def dlg(
    m: Machine,
    x: I16,
    y: I16,
    w: U16,
    h: U16,
    scale: I8,
    tl: U16,
    tm: U16,
    tr: U16,
    ml: U16,
    bg: U16,
    mr: U16,
    bl: U16,
    bm: U16,
    br: U16,
) -> None:
    """Draw a dialog box from nine sprites, top left to bottom right. The border lies outside the
    area of `w` by `h` pixels."""
    box, size = crop(m), size_at(scale)
    if not size or x >= box[1] or y >= box[3]:
        return
    if w > VRAM_WIDTH - 2 * size or h > VRAM_HEIGHT - 2 * size:
        return
    if y - size > box[2]:
        _dialog_row(m, x, y - size, w, box[3], scale, (tl, tm, tr))
    for top in range(y, y + h, size):
        if -size < top < VRAM_HEIGHT and -w - size < x < VRAM_WIDTH + size:
            _dialog_row(m, x, top, w, min(y + h, box[3]) & 0xFFFF, scale, (ml, bg, mr))
    _dialog_row(m, x, y + h, w, box[3], scale, (bl, bm, br))
