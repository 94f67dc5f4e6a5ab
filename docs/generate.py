"""Writes api.md and memory-map.md from the declarations: python docs/generate.py"""

from itertools import groupby
from pathlib import Path

from basic.library import spelling
from cpu.routines import Routine, Scalar
from meg4 import api
from meg4.tables import CONSTANT_GROUPS, CONSTANTS
from mmio.registers import REGISTERS

CHAPTERS = {
    "console": "Console",
    "graphics": "Graphics",
    "input": "Input",
    "audio": "Sound",
    "math": "Mathematics",
    "memory": "Memory, strings and time",
    "network": "Network",
    "gpio": "GPIO",
}
C_TYPES = {
    **{s: f"{'' if s.signed else 'u'}int{s.bits}_t" for s in Scalar},
    Scalar.F32: "float",
    Scalar.ADDR: "addr_t",
    Scalar.STR: "str_t",
    None: "void",
}
GENERATED = "<!-- Written by docs/generate.py from the declarations in the source. -->"

API_HEAD = f"""{GENERATED}
# API reference

Each function is shown as BASIC spells it, then as C declares it. In BASIC, letter case and the
suffix do not matter, and the C names work too. An integer argument keeps only the low bits of its
type, so `pset(257, -1, 0)` is colour 1 at x = 65535. A colour is an index into the palette.

Three things surprise most people. More are marked **Oddity** below; all are kept from the original
so that its carts run unchanged.

- Angles are whole degrees on a compass, with 0 up and 90 right. So `sin(0)` is -1.
- `%f` counts significant digits, not decimals.
- POKEd sprites have no reduced copies, so they draw nothing at negative scales.

Vectors, quaternions and matrices are arrays of floats in user RAM, passed by address (`@v` in
BASIC). With any other address a function does nothing.
"""
MEMORY_HEAD = f"""{GENERATED}
# Memory map

`PEEK` and `POKE` reach 768 KiB, from $00000 to $BFFFF. A number may start at any byte, with its
lowest first. Reading beyond the end gives 0; writing there, or to a read-only byte, does nothing.
The debugger's `x` command shows the names below.

| address | bytes | name | content |
| --- | ---: | --- | --- |
"""
MEMORY_FOOT = """
## Banked windows

| window | selector | banks | any other value shows |
| --- | --- | --- | --- |
| $20000 | `WAVE_BANK` | waveforms 1 to 31 | waveform 1 |
| $24000 | `TRACK_BANK` | tracks 0 to 7 | track 0 |
| $28000 | `FONT_BANK` | 16 banks of 4,096 glyphs | bank 0 |

## The font

A glyph is 8 bytes, the top row first, with bit 0 on the left. Code point `c` is in bank `c / 4096`,
at `$28000 + 8 * (c MOD 4096)`. A POKEd glyph keeps its old width, and `PRINT` always uses the
built-in font.

The screen has no address: see [Graphics](graphics.md). [Input](input.md) explains the key queue.
"""


def entry(routine: Routine) -> str:
    params, more = routine.params.items(), ["..."] * routine.variadic
    basic = ", ".join([*(name + "$" * (kind is Scalar.STR) for name, kind in params), *more])
    c = ", ".join([*(f"{C_TYPES[kind]} {name}" for name, kind in params), *more])
    text = routine.help.replace("Oddity:", "**Oddity:**")
    declaration = f"{C_TYPES[routine.result]} {routine.name}({c})"
    return f"### `{spelling(routine)}({basic})`\n\n`{declaration}`\n\n{text}\n"


def api_page() -> str:
    parts = [API_HEAD]
    for group, title in CHAPTERS.items():
        routines = [r for r in api.functions().values() if api.group_of(r) == group]
        parts += [f"## {title}\n", *map(entry, sorted(routines, key=lambda r: r.name))]
    parts.append("## Constants\n\n| group | names and values |\n| --- | --- |")
    by_group = sorted(CONSTANTS, key=CONSTANT_GROUPS.__getitem__)
    for group, names in groupby(by_group, CONSTANT_GROUPS.__getitem__):
        parts.append(f"| {group} | {', '.join(f'`{n}` {CONSTANTS[n]}' for n in names)} |")
    return "\n".join(
        [*parts, "\n`__LINE__` is the line's number, `__FUNC__` the procedure's name.\n"]
    )


def memory_page() -> str:
    rows = (f"| ${r.address:05X} | {r.size} | `{r.name}` | {r.meaning} |\n" for r in REGISTERS)
    return MEMORY_HEAD + "".join(rows) + MEMORY_FOOT


PAGES = {"api.md": api_page, "memory-map.md": memory_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        Path(__file__).with_name(name).write_text(page(), "utf-8")
