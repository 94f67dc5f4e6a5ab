"""The floor, the sky and the walls of a maze."""

from cpu.numeric import f32, f64
from meg4.gpu.maze.world import View, World, inside, picture_of, pixel_at, rows_of, texel, tile_at
from meg4.gpu.state import OPAQUE
from meg4.machine import Machine

NO_WALL = 65536
TALLEST = 2.0**48  # pixels; the texels of a taller wall come out the same


def _store(m: Machine, view: View, x: int, y: int, colour: int) -> None:
    if pixel_at(view, x, y) >= 0:
        m.vram[pixel_at(view, x, y)] = colour | OPAQUE


def _floor_under(m: Machine, world: World, i: int, j: int) -> int:
    """The tile to paint; 0 for none."""
    tile = tile_at(m, world, i, j) if inside(world, i, j) else world.ground
    if 0 < tile < world.door:
        return tile if tile < world.tiles else 0
    return world.ground if world.ground < world.wall and not world.wall <= tile < world.thing else 0


def draw_floor_and_sky(m: Machine, world: World, view: View) -> None:
    (px, py), (dx, dy), (wx, wy) = view.position, view.direction, view.plane
    (_, _, width, height), (x0, x1, y0, y1) = view.screen, view.crop
    sky, side = picture_of(m, world, world.sky), f32(world.side)
    last, floor = 0, 0
    for y in range(height // 2, height):
        has_floor, has_sky = y0 <= y < y1, world.sky != 0 and y0 <= height - 1 - y < y1
        reach = f32(height // 2) / f32(y - height // 2 + 1)
        step_x = reach * (((dx + wx) - (dx - wx)) / f32(width))
        step_y = reach * (((dy + wy) - (dy - wy)) / f32(width))
        qx = px + reach * (dx - wx) + f32(x0) * step_x
        qy = py + reach * (dy - wy) + f32(x0) * step_y
        for x in range(x0, x1 if has_floor or has_sky else x0):
            i, j = int(qx) if qx >= 0 else -1, int(qy) if qy >= 0 else -1
            # As in the original, the picture is transposed.
            row = int(side * (qx - f32(i))) & world.side - 1
            column = int(side * (qy - f32(j))) & world.side - 1
            tile = _floor_under(m, world, i, j) if has_floor else 0
            if tile:
                if tile != last:
                    last, floor = tile, picture_of(m, world, tile)
                _store(m, view, x, y, texel(m, floor, column, row))
            if has_sky:
                _store(m, view, x, height - 1 - y, texel(m, sky, column, row))
            qx, qy = qx + step_x, qy + step_y


def _first_crossing(position: float, cell: int, ray: float) -> tuple[float, float]:
    """Along one axis: the distance between grid lines, and to the first."""
    spacing = abs(f32(1) / ray) if ray != 0 else f32(NO_WALL)
    if ray < 0:
        return spacing, (position - f32(cell)) * spacing
    return spacing, f32((cell + 1 - f64(position)) * f64(spacing))


def _cast(m: Machine, world: World, view: View, rx: float, ry: float) -> tuple[int, float, bool]:
    """The tile that a ray hits (0 for none), its distance, and whether the last step was in x."""
    i, j = int(view.position[0]), int(view.position[1])
    if inside(world, i, j) and world.wall <= tile_at(m, world, i, j) < world.thing:
        return 0, f32(0), False
    spacing_x, next_x = _first_crossing(view.position[0], i, rx)
    spacing_y, next_y = _first_crossing(view.position[1], j, ry)
    while inside(world, i, j):
        in_x = next_x <= next_y
        if in_x:
            i, next_x = i + (-1 if rx < 0 else 1), next_x + spacing_x
        else:
            j, next_y = j + (-1 if ry < 0 else 1), next_y + spacing_y
        if inside(world, i, j) and world.door <= tile_at(m, world, i, j) < world.thing:
            return tile_at(m, world, i, j), next_x - spacing_x if in_x else next_y - spacing_y, in_x
    return 0, f32(NO_WALL), False


def draw_walls(m: Machine, world: World, view: View) -> None:
    _, _, width, height = view.screen
    for x in range(view.crop[0], view.crop[1]):
        across = f32(2 * x) / f32(width) - f32(1)
        rx, ry = (
            view.direction[0] + across * view.plane[0],
            view.direction[1] + across * view.plane[1],
        )
        tile, distance, in_x = _cast(m, world, view, rx, ry)
        m.wall_distance[x] = distance
        if not (0 < tile < world.tiles and distance > 0):
            continue
        half = int(min(f64(f32(height) / distance), TALLEST)) // 2
        along = view.position[1] + distance * ry if in_x else view.position[0] + distance * rx
        column = min(max(int(f32(world.side) * (along - f32(int(along)))), 0), world.side - 1)
        if rx < 0 if in_x else ry > 0:
            column = world.side - 1 - column
        picture, (first, end) = picture_of(m, world, tile), rows_of(view, half)
        for y in range(first, end):
            colour = texel(m, picture, column, (y - height // 2 + half) * world.side // (2 * half))
            _store(m, view, x, y, colour >> 1 & 0x7F7F7F if in_x else colour)
