"""Carrying out the format strings of `printf`, `sprintf` and `trace`."""

import re
from collections.abc import Sequence

from cpu import formats
from cpu.numeric import single, truncate
from cpu.routines import Fault
from cpu.state import CpuMemory
from mmio import registers as reg
from mmio.keyqueue import key_bytes
from mmio.memory import read_byte

LONGEST = 255
WIDEST, MOST_DIGITS = 32, 8
LONGEST_FORMAT = 4096


def ram_text(m: CpuMemory, address: int, most: int = LONGEST) -> bytes:
    """The zero-terminated bytes at any address, read as `inb` would."""
    if address >= reg.USER_RAM:
        return m.text_at(address, max(min(most, reg.MEMORY_END - address), 0))
    return bytes(read_byte(m, address + i) for i in range(most)).partition(b"\0")[0]


def _number(digits: bytes, most: int) -> int:
    return min(int(digits.lstrip(b"0")[:4] or b"0"), most)


def format_float(value: float, precision: int) -> bytes:
    """As in the original, the precision counts significant digits, not decimals."""
    return b"%.*g" % (max(precision, 1), value)


def _convert(m: CpuMemory, directive: re.Match[bytes], value: float) -> bytes:
    letter, precision = directive["letter"], directive["precision"]
    width = _number(directive["width"], WIDEST)
    filler = b"0" if directive["width"].startswith(b"0") else b" "
    if letter == b"f":
        text = format_float(
            single(value), 4 if precision is None else _number(precision, MOST_DIGITS)
        )
        return filler * (width - len(re.split(rb"[.e]", text)[0])) + text
    signed = value if isinstance(value, int) else truncate(value)
    bits = signed & 0xFFFFFFFF
    if letter == b"c":
        return key_bytes(bits)
    if letter == b"s":
        return ram_text(m, bits) if bits else b"(null)"
    if letter == b"p":
        return b"%05X" % bits
    text = format(signed if letter == b"d" else bits, letter.decode().replace("u", "d")).encode()
    return text.rjust(width, filler)


def formatted(m: CpuMemory, address: int, values: Sequence[float]) -> bytes:
    pattern, result, start, used = ram_text(m, address, LONGEST_FORMAT), b"", 0, 0
    for directive in formats.DIRECTIVE.finditer(pattern):
        result += pattern[start : directive.start()]
        start = directive.end()
        if directive[0] == b"%%":
            result += b"%"
            continue
        if not formats.is_valid(directive):
            raise Fault(formats.complaint(directive))
        if used == len(values):
            raise Fault(
                f"Bad number of arguments: the format wants more values than the {used} given."
            )
        piece, used = _convert(m, directive, values[used]), used + 1
        if directive["letter"] != b"c" or len(result) + len(piece) < LONGEST:
            result += piece
    return (result + pattern[start:])[:LONGEST]
