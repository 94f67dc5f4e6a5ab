"""4 x 4 matrices, stored row by row. Vectors are columns."""

from cpu.numeric import f32, truncate
from cpu.routines import F32, I16, U8, U16, Addr, kernel
from meg4.api import api
from meg4.machine import Machine
from meg4.maths.operands import dot, get, put, valid
from meg4.maths.quaternions import Quaternion, euler
from mmio import registers as reg

VERTEX_SIZE = 6


@api("math")
@kernel()
def idm4(m: Machine, a: Addr) -> None:
    """Store the identity matrix."""
    for i in range(16 if valid(a) else 0):
        put(m, a, i, f32(1 if i % 5 == 0 else 0))


@api("math")
@kernel()
def mulm4(m: Machine, dst: Addr, a: Addr, b: Addr) -> None:
    """Store the product of two matrices. `dst` must be neither."""
    for i in range(16 if valid(dst, a, b) else 0):
        total = get(m, a, i // 4 * 4) * get(m, b, i % 4)
        for k in range(1, 4):
            total += get(m, a, i // 4 * 4 + k) * get(m, b, 4 * k + i % 4)
        put(m, dst, i, total)


@api("math")
@kernel()
def mulm4v3(machine: Machine, dst: Addr, m: Addr, v: Addr) -> None:
    """Transform a point of 3 floats by a matrix. `dst` must not be `v`."""
    for i in range(3 if valid(dst, m, v) else 0):
        put(machine, dst, i, dot(machine, m + 16 * i, v, 3) + get(machine, m, 4 * i + 3))


@api("math")
@kernel()
def mulm4v4(machine: Machine, dst: Addr, m: Addr, v: Addr) -> None:
    """Multiply a matrix by a vector of 4 floats. `dst` must not be `v`."""
    for i in range(4 if valid(dst, m, v) else 0):
        put(machine, dst, i, dot(machine, m + 16 * i, v, 4))


@api("math")
@kernel()
def trpm4(m: Machine, dst: Addr, a: Addr) -> None:
    """Store the transpose. `dst` must not be `a`."""
    for i in range(16 if valid(dst, a) else 0):
        put(m, dst, i, get(m, a, i % 4 * 4 + i // 4))


def _cofactor(m: Machine, a: int, row: int, column: int) -> float:
    top, middle, bottom = a + 16 * (row <= 0), a + 16 * (1 + (row <= 1)), a + 16 * (2 + (row <= 2))
    others = int(column <= 0), 1 + (column <= 1), 2 + (column <= 2)
    minor = f32(0)
    for n in range(3):
        i, j, k = others[n], others[(n + 1) % 3], others[(n + 2) % 3]
        pair = get(m, middle, j) * get(m, bottom, k) - get(m, middle, k) * get(m, bottom, j)
        minor += get(m, top, i) * pair
    return f32(0) - minor if (row + column) % 2 else minor


@api("math")
@kernel(pure=True)
def detm4(m: Machine, a: Addr) -> F32:
    """The determinant."""
    total = f32(-0.0)
    for column in range(4 if valid(a) else 0):
        total += get(m, a, column) * _cofactor(m, a, 0, column)
    return total


@api("math")
@kernel()
def invm4(m: Machine, dst: Addr, a: Addr) -> None:
    """Store the inverse. `dst` must not be `a`."""
    determinant = detm4(m, a)
    divisor = determinant if determinant != 0 else f32(1)
    for i in range(16 if valid(dst, a) else 0):
        put(m, dst, i, _cofactor(m, a, i % 4, i // 4) / divisor)


def _rotation(q: Quaternion, row: int, column: int) -> float:
    """An element of the matrix of a rotation."""
    two = f32(2)
    if row == column:
        first, second = q[1 if row == 0 else 0], q[1 if row == 2 else 2]
        return f32(1) - two * first * first - two * second * second
    twist = two * q[3 - row - column] * q[3]
    return two * q[row] * q[column] + (-twist if (column - row) % 3 == 1 else twist)


@api("math")
@kernel()
def trsm4(m: Machine, dst: Addr, t: Addr, r: Addr, s: Addr) -> None:
    """Store the matrix that scales by the vector `s`, rotates by `r`, then moves by `t`."""
    if not valid(dst, t, r, s):
        return
    q = get(m, r, 0), get(m, r, 1), get(m, r, 2), get(m, r, 3)
    scale = get(m, s, 0), get(m, s, 1), get(m, s, 2)
    for row in range(3):
        for column in range(3):
            put(m, dst, 4 * row + column, scale[column] * _rotation(q, row, column))
        put(m, dst, 4 * row + 3, get(m, t, row))
    for column in range(4):
        put(m, dst, 12 + column, f32(column // 3))


def _short(m: Machine, address: int) -> int:
    return ((m.ram[address] | m.ram[address + 1] << 8) ^ 0x8000) - 0x8000


def vertex_at(m: Machine, address: int) -> tuple[int, int, int]:
    return _short(m, address), _short(m, address + 2), _short(m, address + 4)


@api("math")
@kernel()
def trns(
    m: Machine,
    dst: Addr,
    src: Addr,
    num: U8,
    x: I16,
    y: I16,
    z: I16,
    pitch: U16,
    yaw: U16,
    roll: U16,
    scale: F32,
) -> None:
    """Scale, rotate and then move `num` vertices of three 16-bit integers, as `mesh` takes them.

    Oddity: the angles are headings, so 90, 90, 90 is no rotation.
    """
    q, shift = euler(pitch, yaw, roll), (x, y, z)
    for i in range(
        min(num, (reg.SCRATCH - max(dst, src)) // VERTEX_SIZE) if valid(dst, src) else 0
    ):
        vertex = vertex_at(m, src + VERTEX_SIZE * i)
        for row in range(3):
            total = f32(0)
            for column in range(3):
                total += scale * _rotation(q, row, column) * (f32(vertex[column]) / f32(32767))
            moved = truncate(total * f32(32768)) + shift[row]  # The original's constants differ.
            m.ram[dst + VERTEX_SIZE * i + 2 * row] = moved & 0xFF
            m.ram[dst + VERTEX_SIZE * i + 2 * row + 1] = moved >> 8 & 0xFF
