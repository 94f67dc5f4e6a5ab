"""A project's small text files: metainfo.txt, and overlays as hex dumps."""

import re

from meg4.cart.model import BadFile, Cart, title_from
from meg4.cart.text import plain_text
from mmio.registers import MEMORY_END

FIRST_LINE = "MEG-4 Firmware"
SETTING = re.compile(r"(?m)^wang(\d{1,2}):((?:[ \t]+\d{1,3}){1,16})")
DUMP_LINE = re.compile(r"(?im)^[ \t]*([0-9a-f]{1,8}):?((?:[^\S\n]{1,2}[0-9a-f]{2}(?!\w)){1,16})")


def read_metainfo(cart: Cart, data: bytes) -> None:
    text = plain_text(data).lstrip()
    if not text.startswith(FIRST_LINE):
        raise BadFile(f"its first line must be '{FIRST_LINE} v0.0.1', and its second the title")
    cart.title = title_from([*text.split("\n", 2), ""][1].strip())
    for number, values in SETTING.findall(text):
        if int(number) < 64:
            cart.editor_settings[int(number)] = bytes(int(v) & 255 for v in values.split()).ljust(
                16, b"\0"
            )


def write_metainfo(cart: Cart) -> list[str]:
    settings = sorted(cart.editor_settings.items())
    lines = [
        f"wang{number}: {' '.join(map(str, values))}" for number, values in settings if any(values)
    ]
    return [f"{FIRST_LINE} v0.0.1", cart.title.replace("\n", " ").replace("\r", " "), *lines]


def read_dump(data: bytes) -> bytes:
    """What `hexdump -Cv` writes."""
    text, content = plain_text(data), bytearray()
    for offset, digits in DUMP_LINE.findall(text):
        at, row = int(offset, 16), bytes.fromhex("".join(digits.split()))
        if at < MEMORY_END:
            content += bytes(max(at - len(content), 0))
            content[at : at + len(row)] = row
    if text.strip() and not content:
        raise BadFile("it has no line of a hex dump, as `hexdump -Cv` writes one")
    return bytes(content[:MEMORY_END])


def write_dump(content: bytes) -> list[str]:
    lines = []
    for at in range(0, len(content), 16):
        row = content[at : at + 16]
        digits = f"{row[:8].hex(' '):23}  {row[8:].hex(' '):23}".upper()
        letters = "".join(chr(byte) if 32 <= byte < 128 else "." for byte in row)
        lines.append(f"{at:08X}  {digits}  |{letters}|".ljust(78))
    return lines
