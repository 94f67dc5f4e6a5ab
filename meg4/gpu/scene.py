"""Lit triangles through the camera. The original's do not work, so these rules are our own."""

import math

import numpy as np

from cpu.numeric import f64
from cpu.routines import I16, U8, U16, Addr, kernel
from meg4.api import api
from meg4.gpu.raster3d import Vertex, draw_triangle
from meg4.machine import Machine
from meg4.maths.matrices import VERTEX_SIZE, vertex_at
from mmio import registers as reg
from mmio.memory import signed_word, word

MOST_TRIANGLES, MOST_VERTICES, TRIANGLE_SIZE = 1024, 256, 6
SCHOOL_SINES = np.array([round(math.sin(math.radians(angle)), 15) for angle in range(450)])
Vector = tuple[float, float, float]


def _seen(m: Machine, point: tuple[int, int, int]) -> Vector:
    """A point of the world as the camera has it: right, up and forward."""
    x, y = point[0] - signed_word(m, reg.CAMERA_X), point[1] - signed_word(m, reg.CAMERA_Y)
    z = point[2] - signed_word(m, reg.CAMERA_Z)
    pitch, yaw = word(m, reg.CAMERA_PITCH) % 360, word(m, reg.CAMERA_YAW) % 360
    level = x * SCHOOL_SINES[yaw] - z * SCHOOL_SINES[yaw + 90]
    return (
        x * SCHOOL_SINES[yaw + 90] + z * SCHOOL_SINES[yaw],
        y * SCHOOL_SINES[pitch] - level * SCHOOL_SINES[pitch + 90],
        level * SCHOOL_SINES[pitch] + y * SCHOOL_SINES[pitch + 90],
    )


def _minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _normal(a: Vector, b: Vector, c: Vector) -> Vector:
    """The camera's space is left-handed, so the product is the other way round."""
    u, v = _minus(c, a), _minus(b, a)
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def _lit(m: Machine, at: Vector, normal: Vector, look: int, textured: bool) -> Vertex:
    """`look` is a palette index, or u + 256 * v."""
    light = signed_word(m, reg.LIGHT_X), signed_word(m, reg.LIGHT_Y), -signed_word(m, reg.LIGHT_Z)
    ray = _minus((f64(light[0]), f64(light[1]), f64(light[2])), at)
    lengths = np.sqrt(_dot(normal, normal) * _dot(ray, ray))
    brightness = max(_dot(normal, ray) / lengths, 0.0) if lengths > 1e-4 else 0.0
    if textured:
        return at[0], at[1], at[2], f64(look & 255), f64(look >> 8), brightness, 0.0
    colour = m.palette[look]
    red, green = (colour & 255) * brightness, (colour >> 8 & 255) * brightness
    return at[0], at[1], at[2], red, green, (colour >> 16 & 255) * brightness, f64(colour >> 24)


def _single(
    m: Machine, a: Vector, b: Vector, c: Vector, looks: tuple[int, int, int], textured: bool
) -> None:
    normal = _normal(a, b, c)
    first, second = _lit(m, a, normal, looks[0], textured), _lit(m, b, normal, looks[1], textured)
    draw_triangle(m, first, second, _lit(m, c, normal, looks[2], textured), textured)


@api("graphics")
@kernel()
def tri3d(
    m: Machine,
    pi0: U8,
    x0: I16,
    y0: I16,
    z0: I16,
    pi1: U8,
    x1: I16,
    y1: I16,
    z1: I16,
    pi2: U8,
    x2: I16,
    y2: I16,
    z2: I16,
) -> None:
    """Draw a lit triangle in space, with a colour for each corner. x is right, y is up and z is
    toward you. It shows only from the side where its corners run anticlockwise."""
    a, b, c = _seen(m, (x0, y0, z0)), _seen(m, (x1, y1, z1)), _seen(m, (x2, y2, z2))
    _single(m, a, b, c, (pi0, pi1, pi2), False)


@api("graphics")
@kernel()
def tritx(
    m: Machine,
    u0: U8,
    v0: U8,
    x0: I16,
    y0: I16,
    z0: I16,
    u1: U8,
    v1: U8,
    x1: I16,
    y1: I16,
    z1: I16,
    u2: U8,
    v2: U8,
    x2: I16,
    y2: I16,
    z2: I16,
) -> None:
    """Like `tri3d`, with a texture: `u` and `v` are each corner's pixel on the sprite sheet."""
    a, b, c = _seen(m, (x0, y0, z0)), _seen(m, (x1, y1, z1)), _seen(m, (x2, y2, z2))
    _single(m, a, b, c, (u0 | v0 << 8, u1 | v1 << 8, u2 | v2 << 8), True)


def _position(m: Machine, verts: int, corner: int) -> Vector:
    return _seen(m, vertex_at(m, verts + VERTEX_SIZE * m.ram[corner]))


def _corner(m: Machine, verts: int, uvs: int, corner: int) -> Vertex:
    at, look = 3 * m.ram[corner], m.ram[corner + 1]
    if uvs:
        look = m.ram[uvs + 2 * look] | m.ram[uvs + 2 * look + 1] << 8
    normal = m.normals[at], m.normals[at + 1], m.normals[at + 2]
    return _lit(m, _position(m, verts, corner), normal, look, uvs != 0)


def _fits(address: int, size: int) -> bool:
    return reg.USER_RAM <= address < reg.MEMORY_END - size


@api("graphics")
@kernel()
def mesh(m: Machine, verts: Addr, uvs: Addr, numtri: U16, tris: Addr) -> None:
    """Draw up to 1,024 triangles. `verts` holds up to 256 vertices of three 16-bit integers.
    `tris` holds two bytes for each corner: its vertex, then its colour, or the number of a pair of
    bytes u, v at `uvs` if that is not 0. Shared vertices shade smoothly."""
    end = tris + TRIANGLE_SIZE * min(numtri, MOST_TRIANGLES)
    if not (_fits(verts, VERTEX_SIZE * MOST_VERTICES) and _fits(tris, end - tris)):
        return
    if uvs and not _fits(uvs, 2 * MOST_VERTICES):
        return
    for i in range(3 * MOST_VERTICES):
        m.normals[i] = 0.0
    for at in range(tris, end, TRIANGLE_SIZE):
        normal = _normal(
            _position(m, verts, at), _position(m, verts, at + 2), _position(m, verts, at + 4)
        )
        for i in range(9):
            m.normals[3 * m.ram[at + i // 3 * 2] + i % 3] += normal[i % 3]
    for at in range(tris, end, TRIANGLE_SIZE):
        a, b = _corner(m, verts, uvs, at), _corner(m, verts, uvs, at + 2)
        draw_triangle(m, a, b, _corner(m, verts, uvs, at + 4), uvs != 0)
