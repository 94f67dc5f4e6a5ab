"""Anti-aliased lines and the curves that are made of them."""

import numpy as np

from cpu.numeric import divide, f64, truncate, wrap
from cpu.routines import I16, U8, kernel
from meg4.api import api
from meg4.gpu.paint import blend, crop, dot, fade_alpha, in_vram
from meg4.gpu.state import VRAM_WIDTH
from meg4.machine import Machine

FAR = 1 << 20  # more pixels than any line has
CURVE_DEPTH = 5
Pair = tuple[int, int]  # for x and for y
Curve = tuple[int, int, int, int]  # one axis of the four control points


def _gap(position: int, direction: int, low: int, end: int) -> int:
    """How many steps it is to the range; negative once it has been passed."""
    if direction > 0:
        return max(low - position, 0) if position < end else -1
    return max(position - end + 1, 0) if position >= low else -1


def _leap(distance: int, major: int, minor: int, ahead: int, aside: int) -> tuple[int, int]:
    """The steps along and across a stroke that are certain to show nothing.

    Past its first few pixels, the walk keeps twice the distance in (minor - 2 * major, minor].
    That tells where it will be, any number of steps on.
    """
    along = max(ahead, ((aside - 3) * major // minor if minor else FAR) if aside > 3 else 0) - 2
    if along <= 0 or 2 * distance <= minor - 2 * major:
        return 0, 0
    return along, max((minor - 2 * (distance - along * minor)) // (2 * major), 0)


def _shade(m: Machine, at: int, colour: int, fade: int) -> None:
    if fade < 255 and (255 - fade) & 255:
        m.vram[at] = blend(m.vram[at], colour, (255 - fade) & 255)


def _walk_in_sight(
    m: Machine, colour: int, at: int, left: Pair, steps: Pair, slope: Pair, distance: int
) -> None:
    """The walk of `stroke` for the usual line, which is opaque and never leaves the area."""
    (columns, rows), (dx, dy), (u, v) = left, steps, slope
    while True:
        _shade(m, at, colour, abs(wrap(distance)) >> 24)
        across, down = 2 * distance >= 2 * v - 3 * u, 2 * distance <= 3 * v - 2 * u
        if across:
            if not columns:
                return
            _shade(m, at + dy, colour, (distance + u) >> 24)
        if down:
            if not rows:
                return
            _shade(m, at + dx, colour, (v - distance) >> 24)
        at, columns, rows = at + dx * across + dy * down, columns - across, rows - down
        distance += u * down - v * across


def stroke(m: Machine, colour: int, xs: int, ys: int, xe: int, ye: int) -> None:
    """A line between two points that are given in 1/256 pixel."""
    box = crop(m)
    area = in_vram(box)
    x0, y0, x1, y1 = divide(xs, 256), divide(ys, 256), divide(xe, 256), divide(ye, 256)
    if (x0 == x1 and y0 == y1) or max(x0, x1) < box[0] or min(x0, x1) >= box[1]:
        return
    if max(y0, y1) < box[2] or min(y0, y1) >= box[3]:
        return
    w, h, x, y = abs(xe - xs), abs(ye - ys), xs >> 8, ys >> 8
    if w < 256 and h < 256:
        dot(m, area, x, y, colour, colour >> 24)
        dot(m, area, xe >> 8, ye >> 8, colour, colour >> 24)
        return
    k = truncate(16777087 / np.sqrt(f64((w >> 8) * (w >> 8) + (h >> 8) * (h >> 8))))
    u, v, dx, dy = w * k, h * k, 1 if xe > xs else -1, 1 if ye > ys else -1
    distance = (((xs & 255) ^ 128) + ((ys & 255) ^ 128) - 256) << 24
    if (
        colour >> 24 == 255
        and area[0] < min(x0, x1) <= max(x0, x1) < area[1] - 1
        and area[2] < min(y0, y1) <= max(y0, y1) < area[3] - 1
    ):
        at, left = y * VRAM_WIDTH + x, (abs(x1 - x), abs(y1 - y))
        _walk_in_sight(m, colour, at, left, (dx, dy * VRAM_WIDTH), (u, v), distance)
        return
    while True:
        if area[0] <= x < area[1] and area[2] <= y < area[3]:
            dot(m, area, x, y, colour, fade_alpha(colour, abs(wrap(distance)) >> 24))
        else:
            gap_x, gap_y = _gap(x, dx, area[0], area[1]), _gap(y, dy, area[2], area[3])
            if u >= v:
                i, j = _leap(distance, u, v, gap_x, gap_y)
            else:
                j, i = _leap(-distance, v, u, gap_y, gap_x)
            if min(gap_x, gap_y) < 0 or 0 <= (x1 - x) * dx < i or 0 <= (y1 - y) * dy < j:
                return
            if i or j:
                x, y, distance = x + i * dx, y + j * dy, distance + j * u - i * v
                continue
        across, down = 2 * distance >= 2 * v - 3 * u, 2 * distance <= 3 * v - 2 * u
        if across:
            if x == x1:
                return
            if (distance + u) >> 24 < 255:
                dot(m, area, x, y + dy, colour, fade_alpha(colour, (distance + u) >> 24) & 255)
        if down:
            if y == y1:
                return
            if (v - distance) >> 24 < 255:
                dot(m, area, x + dx, y, colour, fade_alpha(colour, (v - distance) >> 24) & 255)
        x, y, distance = x + dx * across, y + dy * down, distance + u * down - v * across


@api("graphics")
@kernel()
def line(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16) -> None:
    """Draw an anti-aliased line."""
    colour = m.palette[palidx]
    if x0 == x1 and y0 == y1:
        dot(m, in_vram(crop(m)), x0, y0, colour, colour >> 24)
    else:
        stroke(m, colour, x0 * 256, y0 * 256, x1 * 256, y1 * 256)


def _middle(a: int, b: int) -> int:
    return a + divide(b - a, 2)


def _half(curve: Curve, second: int) -> Curve:
    """One half of a curve, by de Casteljau's method."""
    a, b, c = _middle(curve[0], curve[1]), _middle(curve[1], curve[2]), _middle(curve[2], curve[3])
    d, e = _middle(a, b), _middle(b, c)
    return (_middle(d, e), e, c, curve[3]) if second else (curve[0], a, d, _middle(d, e))


def _curve(m: Machine, colour: int, whole_x: Curve, whole_y: Curve) -> None:
    """The bits of a piece's number choose the half at each depth."""
    for piece in range(1 << CURVE_DEPTH):
        xs, ys = whole_x, whole_y
        for depth in range(CURVE_DEPTH - 1, -1, -1):
            if xs[0] != xs[3] or ys[0] != ys[3]:
                xs, ys = _half(xs, piece >> depth & 1), _half(ys, piece >> depth & 1)
        stroke(m, colour, xs[0], ys[0], xs[3], ys[3])


@api("graphics")
@kernel()
def cbez(
    m: Machine,
    palidx: U8,
    x0: I16,
    y0: I16,
    x1: I16,
    y1: I16,
    cx0: I16,
    cy0: I16,
    cx1: I16,
    cy1: I16,
) -> None:
    """Draw a cubic Bezier curve between two ends, with two control points.

    Oddity: a curve that ends where it starts draws nothing.
    """
    xs, ys = (x0 * 256, cx0 * 256, cx1 * 256, x1 * 256), (y0 * 256, cy0 * 256, cy1 * 256, y1 * 256)
    _curve(m, m.palette[palidx], xs, ys)


def _toward(start: int, control: int, end: int) -> Curve:
    return start * 256, (start + control) * 128, (end + control) * 128, end * 256


@api("graphics")
@kernel()
def qbez(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16, cx: I16, cy: I16) -> None:
    """Draw a curve between two ends that bends toward one control point.

    Oddity: it bends less than a true quadratic curve.
    """
    _curve(m, m.palette[palidx], _toward(x0, cx, x1), _toward(y0, cy, y1))
