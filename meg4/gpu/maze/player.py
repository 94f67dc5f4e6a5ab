"""Where the player of a maze stands, and how pad 0 moves them."""

from cpu.numeric import f32, f64, truncate, wrap
from meg4.gpu.maze.world import Pair, World, inside, tile_at
from meg4.gpu.turtle import UNITS_PER_TILE, left, look_from_registers, right
from meg4.machine import Machine
from meg4.tables import CONSTANTS
from mmio import registers as reg
from mmio.memory import set_word, word

LEFT, UP, RIGHT, DOWN = (CONSTANTS[f"BTN_{name}"] for name in "LURD")


def _free(m: Machine, world: World, i: int, j: int) -> bool:
    return tile_at(m, world, i, j) < world.wall


def _starting_cell(m: Machine, world: World) -> tuple[int, int]:
    for j in range(1, world.rows - 1):
        for i in range(1, world.columns - 1):
            if tile_at(m, world, i, j) < world.door:
                return i, j
    return 0, 0


def rescue(m: Machine, world: World) -> None:
    """A player outside the maze or inside a wall starts again."""
    i, j = word(m, reg.TURTLE_X) // UNITS_PER_TILE, word(m, reg.TURTLE_Y) // UNITS_PER_TILE
    if i > world.columns or j > world.rows or not _free(m, world, i, j):
        i, j = _starting_cell(m, world)
        set_word(m, reg.TURTLE_X, i * UNITS_PER_TILE + UNITS_PER_TILE // 2)
        set_word(m, reg.TURTLE_Y, j * UNITS_PER_TILE + UNITS_PER_TILE // 2)
        look_from_registers(m)


def _blocks(m: Machine, world: World, i: int, j: int) -> bool:
    return inside(world, i, j) and not _free(m, world, i, j)


def _kept_off_walls(position: float, cell: int, size: int, before: bool, after: bool) -> float:
    low = f32(cell + 0.25) if before else f32(0.25)
    return min(max(position, low), f32(cell + 0.75) if after else f32(size - 1.15))


def _walk(m: Machine, world: World, step_x: float, step_y: float) -> None:
    x, y = m.maze_position[0], m.maze_position[1]
    i, j, to_i, to_j = truncate(x), truncate(y), truncate(x + step_x), truncate(y + step_y)
    if inside(world, to_i, to_j):
        free_x, free_y = _free(m, world, to_i, j), _free(m, world, i, to_j)
        if to_i != i and to_j != j and _free(m, world, to_i, to_j) and (free_x or free_y):
            x, y = x + step_x, y + step_y
        else:
            x, y = x + step_x if free_x else x, y + step_y if free_y else y
            x = _kept_off_walls(
                x, i, world.columns, _blocks(m, world, i - 1, j), _blocks(m, world, i + 1, j)
            )
            y = _kept_off_walls(
                y, j, world.rows, _blocks(m, world, i, j - 1), _blocks(m, world, i, j + 1)
            )
    if inside(world, truncate(x), truncate(y)) and _free(m, world, truncate(x), truncate(y)):
        m.maze_position[0], m.maze_position[1] = x, y
        set_word(m, reg.TURTLE_X, truncate(f32(UNITS_PER_TILE) * x))
        set_word(m, reg.TURTLE_Y, truncate(f32(UNITS_PER_TILE) * y))
    else:
        look_from_registers(m)


def steer(m: Machine, world: World, direction: Pair) -> None:
    held = m.ram[reg.PADS]
    if held & (UP | DOWN):
        milliseconds = wrap(m.ram32[reg.TICK // 4] - m.previous_tick[0])
        stride = f32(f64(milliseconds) / 1000 * word(m, reg.MAZE_WALK_SPEED))
        stride = -stride if held & DOWN else stride
        _walk(m, world, direction[0] * stride, direction[1] * stride)
    if not 1 <= word(m, reg.MAZE_TURN_SPEED) <= 90:
        set_word(m, reg.MAZE_TURN_SPEED, 1)
    if held & LEFT:
        left(m, word(m, reg.MAZE_TURN_SPEED))
    elif held & RIGHT:
        right(m, word(m, reg.MAZE_TURN_SPEED))
