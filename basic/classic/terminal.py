"""The standard's PRINT and INPUT at run time, on lines of 80 characters."""

import math
import re

from basic import runtime, strings
from cpu.numeric import single
from cpu.routines import F32, I32, Addr, Host, host

MARGIN, ZONE, DIGITS = 80, 16, 6
NUMBER, TEXT = b"n$"
ITEM = re.compile(rb'\s*+(?:"([^"]*)"|([^",]*[^",\s]))\s*(?:,|(\Z))')
NUMERAL = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")


def number_text(value: float) -> bytes:
    if value == 0 or not math.isfinite(value):
        return b" " + runtime.digits(value) + b" "
    mantissa, power = f"{abs(value):.{DIGITS - 1}e}".split("e")
    digits, whole = mantissa.replace(".", "").rstrip("0"), int(power) + 1
    if 0 < whole <= DIGITS:
        text = f"{digits[:whole].ljust(whole, '0')}.{digits[whole:]}".rstrip(".")
    elif whole <= 0 and len(digits) - whole <= DIGITS:
        text = "." + "0" * -whole + digits
    else:
        text = f"{digits[0]}.{digits[1:]}E{whole - 1:+}"
    return f"{'-' if value < 0 else ' '}{text} ".encode()


def _print_item(console: Host, item: bytes) -> None:
    text = item.decode(errors="surrogateescape")
    if text and console.column and console.column + len(text) > MARGIN:
        console.write(b"\n")
    lines = (text[at : at + MARGIN] for at in range(0, len(text), MARGIN))
    console.write("\n".join(lines).encode(errors="surrogateescape"))


@host()
def print_text(console: Host, text: Addr) -> None:
    _print_item(console, console.machine.text_at(text))


@host()
def print_number(console: Host, value: F32) -> None:
    _print_item(console, number_text(value))


@host()
def next_zone(console: Host) -> None:
    console.write(
        b"\n" if console.column >= MARGIN - ZONE else b" " * (ZONE - console.column % ZONE)
    )


@host()
def tab(console: Host, column: F32, line: I32) -> None:
    wanted = math.floor(column + 0.5) if math.isfinite(column) else 0
    if wanted < 1:
        console.warn(f"TAB({column:g}) is left of the first column; going on with TAB(1).", line)
    runtime.tab(console, (max(wanted, 1) - 1) % MARGIN + 1)


def _items(reply: bytes) -> list[tuple[bytes, bool]] | None:
    """Each item, and whether it was in quotes. None if they are not written as in DATA."""
    items, at = [], 0
    while found := ITEM.match(reply, at):
        items.append((found[2] or found[1], found[2] is None))
        if found[3] is not None:
            return items
        at = found.end()
    return None


def _objection(reply: bytes, kinds: bytes) -> str | None:
    items = _items(reply)
    if items is None:
        return "an item is missing, or its quotes are wrong"
    if len(items) != len(kinds):
        return f"too {'few' if len(items) < len(kinds) else 'many'} items: {len(kinds)} wanted"
    for position, ((text, in_quotes), kind) in enumerate(zip(items, kinds, strict=True), 1):
        if kind == NUMBER and (in_quotes or not NUMERAL.fullmatch(text)):
            return f"item {position} is not a number"
        if kind == NUMBER and math.isinf(single(float(text))):
            return f"item {position} is too large"
    return None


@host(waits=True)
def ask(console: Host, reply: Addr, prompt: Addr, kinds: Addr, line: I32) -> None:
    while True:
        _print_item(console, console.machine.text_at(prompt))
        text = console.read_line()
        if not (objection := _objection(text, console.machine.text_at(kinds))):
            strings.store(console, reply, text)
            return
        console.warn(f"{objection}; type the line again.", line, on_screen=True)


def _item(console: Host, reply: int, position: int) -> bytes:
    items = _items(console.machine.text_at(reply))
    assert items
    return items[position][0]


@host()
def text_item(console: Host, target: Addr, reply: Addr, position: I32) -> None:
    strings.store(console, target, _item(console, reply, position))


@host()
def number_item(console: Host, reply: Addr, position: I32) -> F32:
    return float(_item(console, reply, position))


@host()
def randomize(console: Host) -> None:
    console.seed_random(None)
