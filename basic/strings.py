"""Strings at run time. Each is at most 255 bytes and a zero, at an address the compiler made."""

from cpu.ir import TEXT_SIZE
from cpu.routines import I32, Addr, Host, fail, host, kernel
from cpu.state import CpuMemory

LONGEST = TEXT_SIZE - 1
TOO_LONG = "this string would be {} bytes long, and the limit is 255."


def size(m: CpuMemory, text: int) -> int:
    count = 0
    while count < LONGEST and m.space[text + count]:
        count += 1
    return count


def _put(m: CpuMemory, target: int, source: int, count: int) -> None:
    for i in range(count):
        m.space[target + i] = m.space[source + i]
    m.space[target + count] = 0


def _starts_character(m: CpuMemory, text: int, offset: int) -> bool:
    return offset == 0 or m.space[text + offset] & 0xC0 != 0x80


def _characters(m: CpuMemory, text: int, end: int) -> int:
    count = 0
    for offset in range(end):
        count += _starts_character(m, text, offset)
    return count


def _offset(m: CpuMemory, text: int, characters: int) -> int:
    """How many bytes the first characters take."""
    end = size(m, text)
    for offset in range(end):
        if _starts_character(m, text, offset):
            if characters <= 0:
                return offset
            characters -= 1
    return end


def _check_count(count: int) -> None:
    if count < 0:
        fail("the count of characters is {}, but it cannot be negative.", count)


def _check_position(position: int) -> None:
    if position < 1:
        fail("the position is {}, but characters count from 1.", position)


@kernel(pure=True)
def copy(m: CpuMemory, target: Addr, source: Addr) -> None:
    _put(m, target, source, size(m, source))


@kernel(pure=True)
def append(m: CpuMemory, target: Addr, source: Addr) -> None:
    have, more = size(m, target), size(m, source)
    if have + more > LONGEST:
        fail(TOO_LONG, have + more)
    _put(m, target + have, source, more)


@kernel(pure=True)
def publish(m: CpuMemory, text: Addr, slot: I32) -> Addr:
    """Copy an argument to where the API can read it: just below the stack."""
    target = m.stack_pointer[0] - TEXT_SIZE * (slot + 1)
    if target < m.heap_end[0]:
        fail("Out of memory: there is no room left to pass a string to this function.")
    copy(m, target, text)
    return target


@kernel(pure=True)
def compare(m: CpuMemory, a: Addr, b: Addr) -> I32:
    for i in range(LONGEST):
        if m.space[a + i] != m.space[b + i] or not m.space[a + i]:
            return m.space[a + i] - m.space[b + i]
    return 0


@kernel(pure=True)
def length(m: CpuMemory, text: Addr) -> I32:
    return _characters(m, text, size(m, text))


@kernel(pure=True)
def middle(m: CpuMemory, target: Addr, text: Addr, position: I32, count: I32) -> None:
    _check_position(position)
    _check_count(count)
    start = _offset(m, text, position - 1)
    _put(m, target, text + start, _offset(m, text, position - 1 + count) - start)


@kernel(pure=True)
def left(m: CpuMemory, target: Addr, text: Addr, count: I32) -> None:
    middle(m, target, text, 1, count)


@kernel(pure=True)
def right(m: CpuMemory, target: Addr, text: Addr, count: I32) -> None:
    middle(m, target, text, max(length(m, text) - count, 0) + 1, count)


@kernel(pure=True)
def find(m: CpuMemory, position: I32, text: Addr, part: Addr) -> I32:
    _check_position(position)
    end, wanted = size(m, text), size(m, part)
    for start in range(_offset(m, text, position - 1), min(end - wanted + 1, end)):
        same = 0
        while same < wanted and m.space[text + start + same] == m.space[part + same]:
            same += 1
        if same == wanted and _starts_character(m, text, start):
            return _characters(m, text, start) + 1
    return 0


@kernel(pure=True)
def character(m: CpuMemory, target: Addr, point: I32) -> None:
    if not 0 <= point <= 0x10FFFF or 0xD800 <= point <= 0xDFFF:
        fail("no character has the code {}.", point)
    extra = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000)
    m.space[target] = (point >> 6 * extra | (0xFF80 >> extra if extra else 0)) & 0xFF
    for i in range(1, extra + 1):
        m.space[target + i] = 0x80 | point >> 6 * (extra - i) & 0x3F
    m.space[target + extra + 1] = 0


@kernel(pure=True)
def code(m: CpuMemory, text: Addr) -> I32:
    count, point = min(_offset(m, text, 1), 4), m.space[text]
    if count == 0:
        fail("ASC needs a character, but the string is empty.")
    if count > 1 and point >= 0xC0:
        point &= 0x7F >> count
        for i in range(1, count):
            point = point << 6 | m.space[text + i] & 0x3F
    return point


def store(console: Host, target: int, text: bytes) -> None:
    if len(text) > LONGEST:
        fail(TOO_LONG, len(text))
    console.machine.space[target : target + len(text) + 1] = text + b"\0"


def _decoded(console: Host, text: int) -> str:
    return console.machine.text_at(text).decode(errors="surrogateescape")


@host(pure=True)
def upper_case(console: Host, target: Addr, text: Addr) -> None:
    store(console, target, _decoded(console, text).upper().encode(errors="surrogateescape"))


@host(pure=True)
def lower_case(console: Host, target: Addr, text: Addr) -> None:
    store(console, target, _decoded(console, text).lower().encode(errors="surrogateescape"))
