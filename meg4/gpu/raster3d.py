"""One triangle in the camera's space, clipped, projected and painted against the depth buffer."""

import math

import numpy as np

from cpu.numeric import f32, f64, truncate
from meg4.gpu.paint import blend_at, crop
from meg4.gpu.state import SHEET_SIDE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import screen_area

NEAR = 16.0
# Rounded, so that a right angle is exact and an edge through a pixel's centre stays there.
HALF_TANGENTS = np.array([round(math.tan(math.radians(fov / 2)), 14) for fov in range(128)])
# X, Y and depth; then red, green, blue and alpha, or u, v, brightness and nothing.
Vertex = tuple[float, float, float, float, float, float, float]
Point = tuple[float, float, float]  # on the screen, and its weight for perspective


def _project(m: Machine, vertex: Vertex) -> Point:
    _, _, width, height = screen_area(m)
    fov = (m.ram[reg.CAMERA_FOV] ^ 128) - 128
    if fov > 0:
        zoom, weight = height / 2 / (HALF_TANGENTS[fov] * vertex[2]), 1 / vertex[2]
    else:
        zoom, weight = height / 2 / (-fov / 127 * 32767), 1.0
    return width / 2 + zoom * vertex[0], height / 2 - zoom * vertex[1], weight


def _side(a: Point, b: Point, x: float, y: float) -> float:
    """Positive inside an edge. Two triangles that share it get exactly opposite values."""
    return (a[1] - y) * (b[0] - x) - (a[0] - x) * (b[1] - y)


def _covers(a: Point, b: Point, side: float) -> bool:
    """The top-left rule."""
    return side > 0 or (side == 0 and (b[1] > a[1] or (b[1] == a[1] and b[0] < a[0])))


def _narrow(a: Point, b: Point, y: float, first: int, end: int) -> tuple[int, int]:
    """The columns of a row that may lie inside an edge."""
    if a[1] == b[1]:
        return first, end
    crossing = truncate(a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]))
    return (max(first, crossing - 1), end) if b[1] > a[1] else (first, min(end, crossing + 2))


def _channel(value: float) -> int:
    return min(max(int(value + 0.5), 0), 255)


def _colour(m: Machine, values: tuple[float, float, float, float], textured: bool) -> int:
    red, green, blue, alpha = values
    if textured:
        texel = m.palette[m.ram[reg.SPRITES + _channel(green) * SHEET_SIDE + _channel(red)]]
        red, green = (texel & 255) * blue, (texel >> 8 & 255) * blue
        blue, alpha = (texel >> 16 & 255) * blue, f64(texel >> 24)
    return _channel(red) | _channel(green) << 8 | _channel(blue) << 16 | _channel(alpha) << 24


def _paint(m: Machine, u: Vertex, v: Vertex, w: Vertex, textured: bool) -> None:
    a, b, c = _project(m, u), _project(m, v), _project(m, w)
    if _side(a, b, c[0], c[1]) <= 0:
        return
    box, (left, top, width, height) = crop(m), screen_area(m)
    highest, lowest = truncate(min(a[1], b[1], c[1])), truncate(max(a[1], b[1], c[1]))
    for y in range(max(highest, box[2]), min(lowest + 1, box[3], height)):
        first, end = _narrow(a, b, y + 0.5, box[0], min(box[1], width))
        first, end = _narrow(b, c, y + 0.5, first, end)
        first, end = _narrow(c, a, y + 0.5, first, end)
        for x in range(first, end):
            p, q = _side(b, c, x + 0.5, y + 0.5), _side(c, a, x + 0.5, y + 0.5)
            r = _side(a, b, x + 0.5, y + 0.5)
            if not (_covers(b, c, p) and _covers(c, a, q) and _covers(a, b, r) and p + q + r > 0):
                continue
            share = 1 / (p * a[2] + q * b[2] + r * c[2])
            p, q, r = p * a[2] * share, q * b[2] * share, r * c[2] * share
            depth = f32(p * u[2] + q * v[2] + r * w[2])
            if depth <= m.depth[y * VRAM_WIDTH + x]:
                values = (
                    p * u[3] + q * v[3] + r * w[3],
                    p * u[4] + q * v[4] + r * w[4],
                    p * u[5] + q * v[5] + r * w[5],
                    p * u[6] + q * v[6] + r * w[6],
                )
                colour = _colour(m, values, textured)
                if colour >> 24:
                    m.depth[y * VRAM_WIDTH + x] = depth
                    blend_at(m, (top + y) * VRAM_WIDTH + left + x, colour, colour >> 24)


def _at_near_plane(a: Vertex, b: Vertex) -> Vertex:
    t = (NEAR - a[2]) / (b[2] - a[2])
    x, y = a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])
    red, green = a[3] + t * (b[3] - a[3]), a[4] + t * (b[4] - a[4])
    return x, y, NEAR, red, green, a[5] + t * (b[5] - a[5]), a[6] + t * (b[6] - a[6])


def draw_triangle(m: Machine, a: Vertex, b: Vertex, c: Vertex, textured: bool) -> None:
    if not m.ram[reg.CAMERA_FOV] or max(a[2], b[2], c[2]) < NEAR:
        return
    if not m.depth_in_use[0]:
        for i in range(VRAM_WIDTH * VRAM_HEIGHT):
            m.depth[i] = f32(np.inf)
        m.depth_in_use[0] = 1
    if min(a[2], b[2], c[2]) >= NEAR:
        _paint(m, a, b, c, textured)
        return
    while a[2] < NEAR or c[2] >= NEAR:  # until the edge from c to a comes into view
        a, b, c = b, c, a
    if b[2] >= NEAR:
        _paint(m, a, b, _at_near_plane(b, c), textured)
    _paint(
        m,
        a,
        _at_near_plane(b, c) if b[2] >= NEAR else _at_near_plane(a, b),
        _at_near_plane(a, c),
        textured,
    )
