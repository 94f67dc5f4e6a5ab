"""What all drawing is made of: blending, the crop, dots and runs of pixels."""

from meg4.gpu.state import OPAQUE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import word

Box = tuple[int, int, int, int]  # x0, x1, y0, y1, in the crop registers' order


def crop(m: Machine) -> Box:
    return word(m, reg.CROP_X0), word(m, reg.CROP_X1), word(m, reg.CROP_Y0), word(m, reg.CROP_Y1)


def in_vram(box: Box) -> Box:
    """The part of a crop that can hold dots."""
    return box[0], min(box[1], VRAM_WIDTH), box[2], min(box[3], VRAM_HEIGHT)


def blend(under: int, colour: int, alpha: int) -> int:
    """As in the original, this divides by 256: opaque paint is 1 darker than its palette entry."""
    rest = 255 - alpha
    red_blue = ((colour & 0xFF00FF) * alpha + (under & 0xFF00FF) * rest) & 0xFF00FF00
    green = ((colour & 0xFF00) * alpha + (under & 0xFF00) * rest) & 0xFF0000
    return (red_blue | green) >> 8 | OPAQUE


def blend_at(m: Machine, position: int, colour: int, alpha: int) -> None:
    if alpha == 255:
        m.vram[position] = blend(0, colour, 255)
    else:
        m.vram[position] = blend(m.vram[position], colour, alpha)


def dot(m: Machine, area: Box, x: int, y: int, colour: int, alpha: int) -> None:
    """Blend one pixel, if it lies in the area. That must keep it within VRAM."""
    if alpha and x >= 0 and y >= 0 and area[0] <= x < area[1] and area[2] <= y < area[3]:
        blend_at(m, y * VRAM_WIDTH + x, colour, alpha)


def fade_alpha(colour: int, fade: int) -> int:
    """A colour's alpha, faded by 0 to 255. Beyond that it is negative; the caller wraps it."""
    product = (255 - fade) * (colour >> 24)
    return product // 255 if product >= 0 else -(-product // 255)


def run(m: Machine, first: int, last: int, y: int, colour: int, alpha: int) -> None:
    """Blend the columns `first` to `last` of a row, as far as they are in VRAM."""
    first, end = max(first, 0), min(last + 1, VRAM_WIDTH)
    if first < end and 0 <= y < VRAM_HEIGHT:
        pixels = m.vram[y * VRAM_WIDTH + first : y * VRAM_WIDTH + end]
        if alpha == 255:
            solid = blend(0, colour, 255)
            for i in range(len(pixels)):
                pixels[i] = solid
        else:
            for i in range(len(pixels)):
                pixels[i] = blend(pixels[i], colour, alpha)


def span(m: Machine, box: Box, first: int, last: int, y: int, colour: int) -> None:
    """As in the original: never a lone pixel, and the crop's column X1 is included."""
    if first < last and box[2] <= y < box[3] and colour >> 24:
        run(m, max(first, box[0]), min(last, box[1]), y, colour, colour >> 24)


def block(m: Machine, x: int, y: int, side: int, colour: int, alpha: int) -> None:
    """A magnified pixel, cut at the edges of VRAM."""
    for row in range(max(y, 0), min(y + side, VRAM_HEIGHT)):
        for column in range(max(x, 0), min(x + side, VRAM_WIDTH)):
            blend_at(m, row * VRAM_WIDTH + column, colour, alpha)
