"""Anti-aliased ellipses. Four mirrored points walk from the sides to the top and the bottom.

The sums that steer them round to 32 bits at each step, as the original's do. So the walk cannot
leap over what is out of sight; it only stops once nothing more can show.
"""

from cpu.numeric import f32, f64, truncate
from cpu.routines import I16, U8, kernel
from meg4.api import api
from meg4.gpu.lines import line
from meg4.gpu.paint import Box, crop, dot, fade_alpha, in_vram, span
from meg4.machine import Machine


def _corners(m: Machine, area: Box, box: Box, colour: int, alpha: int) -> None:
    for y in box[3], box[2]:
        dot(m, area, box[0], y, colour, alpha & 255)
        dot(m, area, box[1], y, colour, alpha & 255)


def _near(position: int, low: int, end: int) -> bool:
    return low - 1 <= position <= end


def _ellipse(m: Machine, palidx: int, x0: int, y0: int, x1: int, y1: int, filled: bool) -> None:
    a, b, colour, box = abs(x1 - x0), abs(y1 - y0), m.palette[palidx], crop(m)
    if a == 0 or b == 0:
        line(m, palidx, x0, y0, x1, y1)
        return
    area = in_vram(box)
    left, right, lower = min(x0, x1), max(x0, x1), min(y0, y1) + (b + 1) // 2
    upper, margin = lower - b % 2, 2 + b // 16
    if min(y0, y1) - margin > area[3] or max(y0, y1) + margin < area[2]:
        return
    gx, gy = f32(4 * (a - 1) * b * b), f32(4 * (b % 2 + 1) * a * a)
    error, column_step, row_step = f32(b % 2 * a * a) - gx + gy, f32(8 * b * b), f32(8 * a * a)
    while right + 1 >= area[0] and left <= area[1] and (upper + 1 >= area[2] or lower <= area[3]):
        inward, outward = f32(2) * error + gy >= 0, f32(2) * error <= gx
        ends = inward and left >= right
        if _near(lower, area[2], area[3]) or _near(upper, area[2], area[3]):
            low, high = min(gx, gy), max(gx, gy)
            scale = f32(255) / (
                high + f32(2) * high * low * low / (f32(4) * high * high + low * low)
            )
            if lower == upper + 1 and error > gy and a > b:
                scale = f32(1020 / f64(row_step))
            alpha = fade_alpha(colour, truncate(scale * abs(error + gx - gy)))
            _corners(m, area, (left, right, upper, lower), colour, max(alpha, 0))
            if filled:
                span(m, box, left + 1, right - 1, lower, colour)
                span(m, box, left + 1, right - 1, upper, colour)
            fade = truncate(scale * (error + gx))
            if inward and not ends and fade < 255:
                _corners(
                    m, area, (left, right, upper - 1, lower + 1), colour, fade_alpha(colour, fade)
                )
            fade = truncate(scale * (gy - error))
            if outward and not ends and fade < 255:
                # As in the original, the lower right one is drawn twice and the upper right not.
                for x, y in (
                    (left + 1, lower),
                    (left + 1, upper),
                    (right - 1, lower),
                    (right - 1, lower),
                ):
                    dot(m, area, x, y, colour, fade_alpha(colour, fade) & 255)
        if ends or not (inward or outward):
            break
        if outward:
            lower, upper, gy = lower + 1, upper - 1, gy + row_step
            error += gy
        if inward:
            left, right, gx = left + 1, right - 1, gx - column_step
            error -= gx
    while left == right + 1 and lower - upper < b and (upper >= area[2] or lower < area[3]):
        alpha = fade_alpha(colour, truncate(f32(1020) * abs(error + gx) / column_step))
        lower, upper, gy = lower + 1, upper - 1, gy + row_step
        error += gy
        _corners(m, area, (left, right, upper, lower), colour, max(alpha, 0))


@api("graphics")
@kernel()
def ellip(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16) -> None:
    """Outline the ellipse that fits between two opposite corners."""
    _ellipse(m, palidx, x0, y0, x1, y1, False)


@api("graphics")
@kernel()
def fellip(m: Machine, palidx: U8, x0: I16, y0: I16, x1: I16, y1: I16) -> None:
    """Fill the ellipse that fits between two opposite corners."""
    _ellipse(m, palidx, x0, y0, x1, y1, True)
