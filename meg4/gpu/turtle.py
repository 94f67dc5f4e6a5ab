"""The turtle. It is also the player of `maze`."""

from cpu.numeric import f32
from cpu.routines import I16, U8, U16, kernel
from meg4.api import api
from meg4.gpu.lines import line
from meg4.machine import Machine
from meg4.maths.angles import cos, sin
from mmio import registers as reg
from mmio.memory import set_word, signed_word, word

UNITS_PER_TILE = 128


def look_from_registers(m: Machine) -> None:
    m.maze_position[0] = f32(word(m, reg.TURTLE_X)) / f32(UNITS_PER_TILE)
    m.maze_position[1] = f32(word(m, reg.TURTLE_Y)) / f32(UNITS_PER_TILE)


def _go_to(m: Machine, x: int, y: int) -> None:
    old_x, old_y = signed_word(m, reg.TURTLE_X), signed_word(m, reg.TURTLE_Y)
    set_word(m, reg.TURTLE_X, x)
    set_word(m, reg.TURTLE_Y, y)
    if m.ram[reg.TURTLE_PEN]:
        x, y = signed_word(m, reg.TURTLE_X), signed_word(m, reg.TURTLE_Y)
        line(m, m.ram[reg.TURTLE_COLOR], old_x, old_y, x, y)


def _walk(m: Machine, distance: int) -> None:
    heading = word(m, reg.TURTLE_HEADING)
    x = signed_word(m, reg.TURTLE_X) + int(f32(distance) * cos(m, heading))
    _go_to(m, x, signed_word(m, reg.TURTLE_Y) + int(f32(distance) * sin(m, heading)))
    look_from_registers(m)


@api("graphics")
@kernel()
def move(m: Machine, x: I16, y: I16, deg: U16) -> None:
    """Send the turtle to a place and give it a heading. It draws if its pen is down."""
    _go_to(m, x, y)
    set_word(m, reg.TURTLE_HEADING, deg % 360)
    m.maze_position[0] = f32(x) / f32(UNITS_PER_TILE)
    m.maze_position[1] = f32(y) / f32(UNITS_PER_TILE)


@api("graphics")
@kernel()
def left(m: Machine, deg: U16) -> None:
    """Turn the turtle anticlockwise."""
    heading = word(m, reg.TURTLE_HEADING) - deg % 360
    set_word(m, reg.TURTLE_HEADING, heading + 360 if heading < 0 else heading)


@api("graphics")
@kernel()
def right(m: Machine, deg: U16) -> None:
    """Turn the turtle clockwise."""
    set_word(m, reg.TURTLE_HEADING, (word(m, reg.TURTLE_HEADING) + deg) % 360)


@api("graphics")
@kernel()
def up(m: Machine) -> None:
    """Lift the turtle's pen."""
    m.ram[reg.TURTLE_PEN] = 0


@api("graphics")
@kernel()
def down(m: Machine) -> None:
    """Put the turtle's pen down."""
    m.ram[reg.TURTLE_PEN] = 1


@api("graphics")
@kernel()
def color(m: Machine, palidx: U8) -> None:
    """Choose the colour of the turtle's pen."""
    m.ram[reg.TURTLE_COLOR] = palidx


@api("graphics")
@kernel()
def forw(m: Machine, cnt: U16) -> None:
    """Walk the turtle forward.

    Oddity: it keeps no fraction of a pixel, so figures drift.
    """
    _walk(m, cnt)


@api("graphics")
@kernel()
def back(m: Machine, cnt: U16) -> None:
    """Walk the turtle backward."""
    _walk(m, -cnt)
