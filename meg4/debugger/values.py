"""Variables and memory as text."""

import itertools
from collections.abc import Iterator
from math import prod

import numpy as np

from cpu.diagnostics import printable
from cpu.ir import Notation, Style, Symbol
from cpu.routines import Scalar
from cpu.state import CpuMemory
from meg4.text.formatting import ram_text
from mmio import registers as reg
from mmio.memory import read_byte

ESCAPES = {
    "\n": "\\n",
    "\t": "\\t",
    "\r": "\\r",
    "\b": "\\b",
    "\x1b": "\\e",
    '"': '\\"',
    "\\": "\\\\",
}


def show_text(data: bytes) -> str:
    def escaped(character: str) -> str:
        if character.isprintable() or character in ESCAPES:
            return ESCAPES.get(character, character)
        return "".join(f"\\x{byte:02X}" for byte in character.encode(errors="surrogateescape"))

    return '"' + "".join(map(escaped, data.decode(errors="surrogateescape"))) + '"'


def show(m: CpuMemory, value: float, style: Style) -> str:
    """A number; or what it is the address of."""
    if style in (Style.NUMBER, Style.CHARACTERS):
        return (
            f"{value:.0f}"
            if (abs(value) < 1e9 and value % 1 == 0) or isinstance(value, int)
            else f"{value:.7g}"
        )
    address = int(value) & 0xFFFFFFFF
    if style is Style.TEXT:
        return show_text(m.text_at(address))
    if style is Style.TEXT_ADDRESS and reg.USER_RAM <= address < reg.MEMORY_END:
        return f"0x{address:05X} {show_text(ram_text(m, address))}"
    return f"0x{address:05X}"


def content(m: CpuMemory, symbol: Symbol) -> bytes:
    return bytes(m.space[symbol.place.offset : symbol.place.offset + symbol.size])


def element(m: CpuMemory, symbol: Symbol, index: int = 0) -> str:
    address, scalar = symbol.place.offset + index * symbol.element_size, symbol.place.scalar
    if symbol.style is Style.TEXT:
        return show(m, address, Style.TEXT)
    data = m.space[address : address + scalar.size]
    if scalar is Scalar.F32:
        return show(m, data.cast("f")[0], symbol.style)
    return show(m, int.from_bytes(data, "little", signed=scalar.signed), symbol.style)


def summary(m: CpuMemory, symbol: Symbol, most: int = 10) -> str:
    if not symbol.bounds:
        return element(m, symbol)
    if symbol.style is Style.CHARACTERS:
        return show_text(content(m, symbol).rstrip(b"\0")[: 25 * most])
    count = prod(map(len, symbol.bounds))
    items = [element(m, symbol, i) for i in range(min(count, most))]
    return f"[{', '.join(items + ['...'] * (count > most))}]"


def heading(symbol: Symbol, notation: Notation) -> str:
    return notation.subscripted(symbol.name, [f"{b[0]}..{b[-1]}" for b in symbol.bounds])


def first_change(m: CpuMemory, symbol: Symbol, old: bytes, notation: Notation) -> tuple[str, str]:
    """The name and value of the first element of an array that is not as it was."""
    differs = np.frombuffer(content(m, symbol), np.uint8) != np.frombuffer(old, np.uint8)
    index = int(differs.argmax()) // symbol.element_size
    offsets = np.unravel_index(index, [len(bounds) for bounds in symbol.bounds])
    indices = [str(bounds[int(i)]) for bounds, i in zip(symbol.bounds, offsets, strict=True)]
    return notation.subscripted(symbol.name, indices), element(m, symbol, index)


def dump(m: CpuMemory, start: int, count: int, symbols: list[Symbol], width: int) -> Iterator[str]:
    """Rows of `width` bytes, each with the names of the registers and variables in it."""
    named = [(s.name, s.place.offset, s.size) for s in symbols]
    named += [(r.name, r.address, r.size) for r in reg.REGISTERS if r.address != reg.USER_RAM]
    end = min(start + count, reg.MEMORY_END)
    for at in range(start, end, width):
        data = bytes(read_byte(m, address) for address in range(at, min(at + width, end)))
        names = (
            name if address >= at else f"{name}+{at - address}"
            for name, address, size in sorted(named, key=lambda entry: entry[1])
            if address < at + len(data) and address + size > at
        )
        letters = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in data)
        row = f"{at:05X}  {data.hex(' ').upper():{3 * width}} {letters:{width}}"
        yield printable("  ".join(itertools.chain([row], names))).rstrip()
