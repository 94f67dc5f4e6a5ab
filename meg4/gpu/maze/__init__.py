"""`maze`, a ray caster over the map. Its floats round to 32 bits exactly as the original's do."""

from cpu.numeric import f32
from cpu.routines import U8, U16, Addr, kernel
from meg4.api import api
from meg4.gpu.maze.billboards import draw_billboards
from meg4.gpu.maze.player import rescue, steer
from meg4.gpu.maze.surfaces import draw_floor_and_sky, draw_walls
from meg4.gpu.maze.world import View, World
from meg4.gpu.paint import crop, in_vram
from meg4.gpu.state import MAP_HEIGHT, MAP_WIDTH
from meg4.machine import Machine
from meg4.maths.angles import cos, sin
from mmio import registers as reg
from mmio.memory import screen_area, word


@api("graphics")
@kernel()
def maze(
    m: Machine,
    mx: U16,
    my: U16,
    mw: U16,
    mh: U16,
    scale: U8,
    sky: U16,
    grd: U16,
    door: U16,
    wall: U16,
    obj: U16,
    numnpc: U8,
    npc: Addr,
) -> None:
    """Show `mw` by `mh` cells of the map as a 3D maze, as the turtle sees it, and let pad 0 walk
    it. The turtle's place counts 128 to a cell. Tiles are 8, 16, 32 or 64 pixels for `scale` 0 to
    3. Those from `door` up look like walls, from `wall` up are walls, and from `obj` up are objects
    that face you; `sky` and `grd` are the ceiling and the floor. `npc` holds `numnpc` moving
    objects, each three 32-bit integers: x, y and the tile, whose top bit is set while it is seen.

    Oddity: some objects are hidden in a maze that is large, or taller than it is wide.
    """
    mw, mh = min(mw, MAP_WIDTH - mx), min(mh, MAP_HEIGHT - my)
    if mw <= 0 or mh <= 0 or scale > 3:
        return
    wall, tiles = max(wall, 1), min(1024 >> 2 * scale, 256)
    door, obj = door if 0 < door <= wall else wall, obj if obj >= wall else 1024
    sky, grd = sky if sky < tiles else 0, grd if grd < tiles else 0
    world = World(mx, my, mw, mh, 8 << scale, tiles, sky, grd, door, wall, obj)
    rescue(m, world)

    behind = word(m, reg.TURTLE_HEADING) + 180
    dx, dy = -cos(m, behind), -sin(m, behind)
    plane = f32(-0.66) * dy, f32(0.66) * dx
    position = m.maze_position[0], m.maze_position[1]
    view = View(position, (dx, dy), plane, screen_area(m), in_vram(crop(m)))
    draw_floor_and_sky(m, world, view)
    draw_walls(m, world, view)
    draw_billboards(m, world, view, numnpc, npc)
    steer(m, world, view.direction)
