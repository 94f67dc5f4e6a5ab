"""A maze's objects and NPCs: squares that always face the viewer."""

from cpu.numeric import f32, truncate
from meg4.gpu.maze.world import View, World, picture_of, pixel_at, rows_of, texel, tile_at
from meg4.gpu.paint import blend_at
from meg4.gpu.state3d import MOST_BILLBOARDS
from meg4.gpu.turtle import UNITS_PER_TILE
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import read_number

SIGHT = 24  # tiles
RECORD_SIZE, FLAGS_BYTE = 12, 11
HUGE = 2.0**31


def _add(m: Machine, view: View, count: int, x: float, y: float, tile: int, flags_at: int) -> int:
    """List one billboard if it is in sight, and give the new count."""
    x, y = x - view.position[0], y - view.position[1]
    range_ = truncate(x * x + y * y)
    if range_ >= SIGHT * SIGHT or count == MOST_BILLBOARDS:
        return count
    m.billboard_at[2 * count], m.billboard_at[2 * count + 1] = x, y
    m.billboard[3 * count], m.billboard[3 * count + 1] = range_, tile
    m.billboard[3 * count + 2] = flags_at
    return count + 1


def _gather(m: Machine, world: World, view: View, numnpc: int, npc: int) -> int:
    count = 0
    for n in range(min(numnpc, (reg.SCRATCH - npc) // RECORD_SIZE) if npc >= reg.USER_RAM else 0):
        at = npc + n * RECORD_SIZE
        m.ram[at + FLAGS_BYTE] &= 0x0F
        x, y, tile = (
            read_number(m, at, 4),
            read_number(m, at + 4, 4),
            read_number(m, at + 8, 2) & 0x3FFF,
        )
        placed = x // UNITS_PER_TILE <= world.columns and y // UNITS_PER_TILE <= world.rows
        if placed and world.thing <= tile < world.tiles:
            unit = f32(UNITS_PER_TILE)
            count = _add(m, view, count, f32(x) / unit, f32(y) / unit, tile, at + FLAGS_BYTE)
    # We swap x and y here on purpose: the original's carts would show other objects without that.
    i, j = int(view.position[0]), int(view.position[1])
    for row in range(max(i - SIGHT, 0), min(i + SIGHT, world.columns)):
        for column in range(max(j - SIGHT, 0), min(i + SIGHT, world.columns)):
            tile = tile_at(m, world, column, row)
            if world.thing <= tile < world.tiles:
                count = _add(m, view, count, f32(column + 0.5), f32(row + 0.5), tile, 0)
    return count


def _draw(m: Machine, world: World, view: View, number: int) -> None:
    (dx, dy), (wx, wy), (_, _, width, height) = view.direction, view.plane, view.screen
    ex, ey = m.billboard_at[2 * number], m.billboard_at[2 * number + 1]
    k = f32(1) / (wy * dx - dy * wx)
    side, depth = k * (dx * ey - dy * ex), k * (wy * ex - wx * ey)
    if not depth > 0:
        return
    middle, tall = f32(width // 2) * (f32(1) + side / depth), f32(height) / depth
    if not (abs(middle) < HUGE and tall < HUGE):
        return
    centre, size = int(middle), int(tall)
    half, range_, flags_at = size // 2, m.billboard[3 * number], m.billboard[3 * number + 2]
    picture, (first, end) = picture_of(m, world, m.billboard[3 * number + 1]), rows_of(view, half)
    for x in range(max(centre - half, view.crop[0]), min(centre + half, view.crop[1] - 1)):
        if not depth < m.wall_distance[x]:
            continue
        if x == centre and flags_at:
            m.ram[flags_at] |= (
                128 * (range_ < 64) + 64 * (range_ < 16) + 32 * (range_ < 4) + 16 * (range_ < 2)
            )
        column = (x - centre + half) * world.side // size
        for y in range(first, end):
            colour = texel(m, picture, column, (y - height // 2 + half) * world.side // size)
            if colour >> 24 and pixel_at(view, x, y) >= 0:
                blend_at(m, pixel_at(view, x, y), colour, colour >> 24)


def draw_billboards(m: Machine, world: World, view: View, numnpc: int, npc: int) -> None:
    """The farthest first, and equal ones in the order of the list."""
    count, limit = _gather(m, world, view, numnpc, npc), SIGHT * SIGHT
    while limit >= 0:
        nearer = -1
        for number in range(count):
            if m.billboard[3 * number] == limit:
                _draw(m, world, view, number)
            elif m.billboard[3 * number] < limit:
                nearer = max(nearer, m.billboard[3 * number])
        limit = nearer
