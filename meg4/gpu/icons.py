"""Drawing the built-in colour pictures that stand for emoji."""

from meg4.font.icons import ICON_PIXELS
from meg4.gpu.paint import block, crop
from meg4.machine import Machine


def draw_icon(m: Machine, number: int, x: int, y: int, zoom: int) -> None:
    box = crop(m)
    for i in range(64):
        colour = int(ICON_PIXELS[number * 64 + i])
        left, top = x + i % 8 * zoom, y + i // 8 * zoom
        if colour >> 24 and box[0] <= left < box[1] and box[2] <= top < box[3]:
            block(m, left, top, zoom, colour, colour >> 24)
