"""A maze's arguments and its view, and looking up cells and texels."""

from typing import NamedTuple

from meg4.gpu.paint import Box
from meg4.gpu.state import MAP_HEIGHT, MAP_WIDTH, SHEET_SIDE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg

Pair = tuple[float, float]


class World(NamedTuple):
    left: int
    top: int
    columns: int
    rows: int
    side: int  # of a tile, in texels
    tiles: int  # how many have a picture
    sky: int
    ground: int
    door: int
    wall: int
    thing: int  # the first tile that is an object


class View(NamedTuple):
    position: Pair
    direction: Pair
    plane: Pair
    screen: tuple[int, int, int, int]  # left, top, width, height
    crop: Box


def inside(world: World, i: int, j: int) -> bool:
    return 0 <= i < world.columns and 0 <= j < world.rows


def tile_at(m: Machine, world: World, i: int, j: int) -> int:
    """It may lie outside the maze's window; outside the map it is 0."""
    x, y = world.left + i, world.top + j
    return m.ram[reg.MAP + y * MAP_WIDTH + x] if 0 <= x < MAP_WIDTH and 0 <= y < MAP_HEIGHT else 0


def picture_of(m: Machine, world: World, tile: int) -> int:
    """The address of a tile's top left texel."""
    across = SHEET_SIDE // world.side
    down = 64 * (m.ram[reg.MAP_BANK] & 1) if world.side == 8 else 0
    return (
        reg.SPRITES + (tile // across * world.side + down) * SHEET_SIDE + tile % across * world.side
    )


def texel(m: Machine, picture: int, column: int, row: int) -> int:
    return m.palette[m.ram[picture + row * SHEET_SIDE + column]]


def pixel_at(view: View, x: int, y: int) -> int:
    """Where a pixel of the screen is in VRAM, or -1. The picture carries on beyond the screen."""
    x, y = x + view.screen[0], y + view.screen[1]
    return y * VRAM_WIDTH + x if x < VRAM_WIDTH and y < VRAM_HEIGHT else -1


def rows_of(view: View, half: int) -> tuple[int, int]:
    """The rows of something upright. As in the original, never the crop's last."""
    horizon = view.screen[3] // 2
    return max(horizon - half, view.crop[2]), min(horizon + half, view.crop[3] - 1)
