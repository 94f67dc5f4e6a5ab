"""Anti-aliased circles. One quadrant is walked, and each position stands for four."""

import numpy as np

from cpu.numeric import divide, f64
from cpu.routines import I16, U8, U16, kernel
from meg4.api import api
from meg4.gpu.paint import Box, crop, dot, fade_alpha, in_vram, span
from meg4.machine import Machine

LARGE = 200  # a radius from which it pays to leap over what is out of sight


def _four(m: Machine, area: Box, x: int, y: int, p: int, q: int, colour: int, alpha: int) -> None:
    for _ in range(4):
        dot(m, area, x + p, y + q, colour, alpha & 255)
        p, q = -q, p


def _outside(position: int, low: int, end: int) -> int:
    return max(low - position, position - end + 1, 0)


def _clearance(area: Box, x: int, y: int, p: int, q: int, filled: bool) -> int:
    """For how many steps nothing that this position draws can come into the area."""
    least = 1 << 20
    if filled:
        least = min(_outside(y + q, area[2], area[3]), _outside(y - q, area[2], area[3]))
    for _ in range(4):
        least = min(
            least, max(_outside(x + p, area[0], area[1]), _outside(y + q, area[2], area[3]))
        )
        p, q = -q, p
    return least - 3


def _leap(r: int, p: int, q: int, steps: int) -> tuple[int, int]:
    """A later position of the walk. Away from the diagonal, one coordinate gives the other."""
    diagonal = r * 7071 // 10000
    if steps > 0 and q < diagonal - 8:
        q = min(q + steps, diagonal - 8)
        return int(np.sqrt(f64(r * r - q * q - q + 1))) + 1, q
    if steps > 0 and p < diagonal - 8:
        p = max(p - steps, 1)
        return p, int(np.sqrt(f64(r * r - p * p + p + 1)))
    return p, q


def _circle(m: Machine, colour: int, x: int, y: int, r: int, filled: bool) -> None:
    box = crop(m)
    area = in_vram(box)
    if max(_outside(x, area[0], area[1]), _outside(y, area[2], area[3])) > r + 2:
        return
    if r == 0 or (r == 1 and filled):
        dot(m, area, x, y, colour, colour >> 24)
    p, q, width = r, 0, 2 * r - 1
    while p > 0:
        if r > LARGE:
            p, q = _leap(r, p, q, _clearance(area, x, y, p, q, filled))
        error = p * p + q * q - r * r
        _four(m, area, x, y, p, q, colour, fade_alpha(colour, 255 * abs(error) // width))
        if filled:
            span(m, box, x - p + 1, x + p - 1, y + q, colour)
            span(m, box, x - p + 1, x + p - 1, y - q, colour)
        below, inside = error + 2 * q + 1, error - 2 * p + 1
        inward, onward = below + inside - error + q > 0, below + inside - error <= p
        if inward:
            alpha = fade_alpha(colour, divide(255 * below, width))
            _four(m, area, x, y, p, q + 1, colour, max(alpha, 0))
        if onward and not filled:
            alpha = fade_alpha(colour, divide(255 * (2 - inside), width))
            _four(m, area, x, y, p - 1, q, colour, max(alpha, 0))
        p, q = p - inward, q + onward


@api("graphics")
@kernel()
def circ(m: Machine, palidx: U8, x: I16, y: I16, r: U16) -> None:
    """Outline a circle."""
    _circle(m, m.palette[palidx], x, y, r, False)


@api("graphics")
@kernel()
def fcirc(m: Machine, palidx: U8, x: I16, y: I16, r: U16) -> None:
    """Fill a circle.

    Oddity: some rows are painted more than once, which shows as bands in a translucent colour.
    """
    _circle(m, m.palette[palidx], x, y, r, True)
