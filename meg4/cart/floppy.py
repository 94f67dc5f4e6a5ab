"""Floppies: a PNG of a disk, with the cart compressed into a chunk of its own."""

import io
import struct
import zlib

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from meg4 import font
from meg4.cart.blocks import read_blocks, write_blocks
from meg4.cart.limits import UNPACKED_LIMIT, TooLarge, inflate
from meg4.cart.model import BadFile, Cart
from meg4.cart.pictures import chunks

SIZE = 210, 220
CHUNK = b"flPy"
IEND_SIZE = 12
SHELL, SHADE, METAL, PAPER, INK = "#3f3f74", "#222034", "#cbdbfc", "#f4efe2", "#222034"
STRIPES = "#d95763", "#df7126", "#fbf236", "#6abe30", "#5b6ee1"


def read_floppy(cart: Cart, png: bytes) -> None:
    found = [(data, intact) for kind, data, intact in chunks(png) if kind == CHUNK]
    content = next((data for data, intact in found if intact), None)
    if content is None and found:
        raise BadFile("the floppy is damaged or cut short: its checksum (CRC) is wrong")
    if content is None and b"IEND" not in png[-64:]:
        raise BadFile("the PNG is cut short, and no cart is left in it")
    if content is None:
        raise BadFile("this picture is no floppy: it has no flPy chunk. Picture editors drop that")
    if png[12:24] != b"IHDR" + struct.pack(">II", *SIZE):
        raise BadFile("this picture is no floppy: it is not 210 x 220 pixels")
    read_blocks(cart, inflate(content))


def _lettering(text: str, most: int) -> Image.Image:
    """Text in the console's font, as a mask."""
    glyphs, metrics = font.default_font(), font.measure(font.default_font())
    columns = [np.zeros((8, 0), np.uint8)]
    for code in (ord(character) for character in text[:most] if ord(character) < 0x10000):
        bits = np.unpackbits(
            np.frombuffer(glyphs, np.uint8, 8, 8 * code)[:, None], 1, bitorder="little"
        )
        columns += [
            bits[:, metrics[code] & 15 : (metrics[code] >> 4) + 1],
            np.zeros((8, 1), np.uint8),
        ]
    return Image.fromarray(np.pad(np.hstack(columns)[:, :most] * 255, ((0, 0), (0, 1))))


def _label(screen: NDArray[np.uint8], title: str) -> Image.Image:
    picture = Image.new("RGBA", SIZE)
    draw = ImageDraw.Draw(picture)
    draw.polygon([(0, 0), (196, 0), (209, 13), (209, 219), (0, 219)], SHELL, SHADE)
    draw.rounded_rectangle((38, -4, 164, 66), 4, SHADE)
    draw.rounded_rectangle((60, -4, 161, 63), 3, METAL)
    draw.rectangle((124, 9, 146, 54), SHADE)
    draw.rectangle((5, 200, 12, 208), SHADE)
    draw.rounded_rectangle((18, 74, 191, 224), 4, PAPER)
    for i, colour in enumerate(STRIPES):
        draw.rectangle((85 + 20 * i, 81, 104 + 20 * i, 90), colour)
    name = _lettering("MEG-4", 40)
    picture.paste(INK, (25, 76), name.resize((name.width * 2, 16), Image.Resampling.NEAREST))
    picture.paste(Image.fromarray(screen).resize((160, 100), Image.Resampling.BOX), (25, 96))
    picture.paste(INK, (25, 202), _lettering(title, 160))
    return picture


def write_floppy(cart: Cart, screen: NDArray[np.uint8], name: str = "") -> bytes:
    """The label shows the screen, and the cart's title or else `name`."""
    blocks = write_blocks(cart)
    if len(blocks) > UNPACKED_LIMIT:
        raise TooLarge
    _label(screen, cart.title or name).save(file := io.BytesIO(), "PNG")
    png, body = file.getvalue(), CHUNK + zlib.compress(blocks, 9)
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return png[:-IEND_SIZE] + chunk + png[-IEND_SIZE:]
