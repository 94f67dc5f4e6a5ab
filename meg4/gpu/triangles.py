"""Flat triangles: outlined, filled, and shaded from corner to corner."""

from cpu.numeric import f32
from cpu.routines import I16, U8, kernel
from meg4.api import api
from meg4.gpu.lines import line
from meg4.gpu.paint import blend_at, crop, span
from meg4.gpu.state import VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine

Corner = tuple[int, int, int]  # x, y, colour


def _mix(p: int, q: int, t: float) -> int:
    """In 32-bit floats, as in the original: the rounding can make an upright edge wobble."""
    return int((f32(1) - t) * f32(p) + t * f32(q))


def _mix_colours(p: int, q: int, t: float) -> int:
    mixed = 0
    for shift in range(0, 32, 8):
        mixed |= (_mix(p >> shift & 255, q >> shift & 255, t) & 255) << shift
    return mixed


def _share(p: Corner, q: Corner, y: int) -> float:
    return f32(y - p[1]) / f32(q[1] - p[1])


def _fill(m: Machine, top: Corner, middle: Corner, bottom: Corner, shaded: bool) -> None:
    if top[0] == middle[0] == bottom[0]:
        return
    if top[1] > middle[1]:
        top, middle = middle, top
    if top[1] > bottom[1]:
        top, bottom = bottom, top
    if middle[1] > bottom[1]:
        middle, bottom = bottom, middle
    box = crop(m)
    for y in range(max(top[1], box[2]), min(bottom[1], box[3], VRAM_HEIGHT)):
        p, q = (top, middle) if y <= middle[1] and middle[1] > top[1] else (middle, bottom)
        long, short = _share(top, bottom, y), _share(p, q, y)
        one, other = _mix(top[0], bottom[0], long), _mix(p[0], q[0], short)
        first, last = min(one, other), max(one, other)
        if not shaded:
            span(m, box, first + 1, last, y, top[2])
            continue
        # As in the original, each row starts in the long edge's colour, whichever side that is.
        left, right = _mix_colours(top[2], bottom[2], long), _mix_colours(p[2], q[2], short)
        for x in range(max(first, box[0]), min(last, box[1], VRAM_WIDTH - 1) + 1):
            colour = _mix_colours(left, right, f32(x - first) / f32(last - first + 1))
            blend_at(m, y * VRAM_WIDTH + x, colour, colour >> 24)


@api("graphics")
@kernel()
def tri(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16, x2: I16, y2: I16) -> None:
    """Outline a triangle."""
    line(m, palidx, x0, y0, x1, y1)
    line(m, palidx, x1, y1, x2, y2)
    line(m, palidx, x2, y2, x0, y0)


@api("graphics")
@kernel()
def ftri(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16, x2: I16, y2: I16) -> None:
    """Fill a triangle."""
    tri(m, palidx, x0, y0, x1, y1, x2, y2)
    colour = m.palette[palidx]
    _fill(m, (x0, y0, colour), (x1, y1, colour), (x2, y2, colour), False)


@api("graphics")
@kernel()
def tri2d(
    m: Machine, pi0: U8, x0: I16, y0: I16, pi1: U8, x1: I16, y1: I16, pi2: U8, x2: I16, y2: I16
) -> None:
    """Fill a triangle with a gradient between the colours of its corners."""
    _fill(m, (x0, y0, m.palette[pi0]), (x1, y1, m.palette[pi1]), (x2, y2, m.palette[pi2]), True)
