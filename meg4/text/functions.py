"""The API's console functions: printing, waiting, and converting between numbers and text."""

import re
from typing import TYPE_CHECKING

from cpu.diagnostics import printable
from cpu.formats import leading_number
from cpu.routines import F32, I32, U16, U32, Halt, Str, fail, host, kernel
from meg4.api import api
from meg4.machine import Machine
from meg4.text import utf8
from meg4.text.formatting import LONGEST, format_float, formatted, ram_text
from meg4.text.printer import as_text
from mmio import registers as reg
from mmio.keyqueue import has_key, key_bytes, key_code, pop_key

if TYPE_CHECKING:
    from meg4.board import Board

STR_RESULT, ITOA_RESULT = 0xBFFC0, 0xBFFF0
SHORTEST_DELAY = 16
INTEGER = re.compile(rb"(-?)(?:0[xX]([0-9a-fA-F]*)|([0-9]*))")


def _check_string(address: int, end: int) -> None:
    if not reg.USER_RAM <= address < end:
        fail("Bad argument: there is no string of user RAM at ${:X}.", address)


def _result(board: "Board", address: int, text: bytes) -> int:
    board.machine.ram[address : address + len(text) + 1] = text + b"\0"
    return address


@api("console")
@host()
def putc(board: "Board", chr: U32) -> None:
    """Print one character, given as a key: its UTF-8 bytes, the first lowest."""
    board.write(next((typed for _, typed in utf8.characters(key_bytes(chr))), b""))


@api("console")
@host()
def printf(board: "Board", fmt: Str, *values: float) -> None:
    """Print the format, with a value in place of each `%d`, `%u`, `%x`, `%X`, `%o`, `%b`, `%p`,
    `%c`, `%s` or `%f`. A width may follow the `%`, as in `%05d`.

    Oddity: `%f` counts significant digits, not decimals. It shows 4, and `%.2f` of 3.14159 is 3.1.
    """
    if reg.USER_RAM <= fmt < reg.MEMORY_END:
        board.write(formatted(board.machine, fmt, values))


@api("console")
@host(waits=True)
def getc(board: "Board") -> U32:
    """Wait for a key, and give it as `popkey` does."""
    while not has_key(board.machine):
        if board.typist and (character := board.typist.character()) is not None:
            return key_code(character)
        board.wait()
    return pop_key(board.machine)


@api("console")
@host(waits=True)
def gets(board: "Board") -> Str:
    """Let the player edit a line, and give it once Enter is pressed."""
    board.read_line()
    return reg.SCRATCH


@api("console")
@host()
def trace(board: "Board", fmt: Str, *values: float) -> None:
    """Like `printf`, but to the terminal's standard error, and only under `meg4 run -v`."""
    if reg.USER_RAM <= fmt < reg.MEMORY_END and not board.replaying:
        text = as_text(formatted(board.machine, fmt, values))
        board.ports.trace("trace: " + "\n".join(map(printable, text.rstrip("\n").split("\n"))))


@api("console")
@host(waits=True)
def delay(board: "Board", msec: U16) -> None:
    """Wait for that many milliseconds; below 16, not at all. Sound and input go on."""
    end = board.extras.tick + msec
    while msec >= SHORTEST_DELAY and board.extras.tick < end:
        board.wait()


@api("console")
@host()
def exit(board: "Board") -> None:
    """End the program. The picture stays, and sound plays on."""
    raise Halt


@api("memory")
@host(pure=True)
def atoi(board: "Board", src: Str) -> I32:
    """The integer that a string starts with: decimal, or hexadecimal after `0x`."""
    _check_string(src, 0xBFFFC)
    found = INTEGER.match(ram_text(board.machine, src, 4000))
    assert found
    value = int(found[2], 16) if found[2] else int(found[3] or b"0")
    return -value if found[1] else value


@api("memory")
@host()
def itoa(board: "Board", value: I32) -> Str:
    """An integer as decimal text."""
    return _result(board, ITOA_RESULT, (b"%d" % value).ljust(15, b"\0"))


@api("memory")
@host(pure=True)
def val(board: "Board", src: Str) -> F32:
    """The number that a string starts with; 0 if there is none."""
    _check_string(src, 0xBFFFC)
    return leading_number(ram_text(board.machine, src, 4000))


@api("memory")
@host(name="str")
def float_text(board: "Board", value: F32) -> Str:
    """A number as text."""
    return _result(board, STR_RESULT, format_float(value, 8))


@api("memory")
@host()
def sprintf(board: "Board", fmt: Str, *values: float) -> Str:
    """The text that `printf` would print, up to 255 bytes."""
    _check_string(fmt, 0xBFEFC)
    return _result(board, reg.SCRATCH, formatted(board.machine, fmt, values))


@api("memory")
@kernel(pure=True)
def strlen(m: Machine, src: Str) -> I32:
    """How many bytes a string has, up to 255."""
    _check_string(src, 0xBFFFF)
    count = 0
    while count < min(LONGEST, reg.MEMORY_END - src) and m.ram[src + count]:
        count += 1
    return count


@api("memory")
@kernel(pure=True)
def mblen(m: Machine, src: Str) -> I32:
    """How many characters start within a string's first 255 bytes."""
    end, count = src + strlen(m, src), 0
    limit = end if end - src < LONGEST else reg.MEMORY_END
    while src < end:
        code, length = utf8.decode_at(m.ram, src, limit)
        src += length
        if not code or src > limit:
            break
        count += 1
    return count
