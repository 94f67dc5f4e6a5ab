"""GPIO. No real pins are driven: these answer as the original does on a machine that has none."""

from typing import TYPE_CHECKING

from cpu.routines import I32, U8, U32, host
from meg4.api import api

if TYPE_CHECKING:
    from meg4.board import Board


@api("gpio")
@host(pure=True)
def gpio_rev(board: "Board") -> U32:
    """The board's revision: always 0, as this console drives no real pins."""
    return 0


@api("gpio")
@host(pure=True)
def gpio_get(board: "Board", pin: U8) -> I32:
    """Read a pin: always -1, for failure."""
    return -1


@api("gpio")
@host(pure=True)
def gpio_set(board: "Board", pin: U8, value: I32) -> I32:
    """Set a pin: always -1, for failure."""
    return -1
