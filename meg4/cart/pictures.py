"""sprites.png: the sprite sheet, and with it the palette."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from meg4.cart.model import BadFile, Cart
from meg4.gpu.state import SHEET_SIDE
from meg4.tables import DEFAULT_PALETTE

MOST_PIXELS = 1 << 24
PICO8_SIZE, MAP_SIZE = (160, 205), (320, 200)
GREY_16 = "I;16"


def chunks(png: bytes) -> Iterator[tuple[bytes, bytes, bool]]:
    """Each chunk's type and data, and whether it is intact. Pillow would stop at a damaged one."""
    at = 8
    while at + 8 <= len(png):
        size, kind = struct.unpack_from(">I4s", png, at)
        data, at = png[at + 8 : at + 8 + size], at + 12 + size
        yield kind, data, png[at - 4 : at] == zlib.crc32(data, zlib.crc32(kind)).to_bytes(4, "big")


def _open(data: bytes) -> Image.Image:
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=["PNG"])
            if image.width * image.height > MOST_PIXELS:
                raise BadFile(f"a picture of {image.width} x {image.height} pixels is too large")
            return image.crop((0, 0, min(image.width, SHEET_SIDE), min(image.height, SHEET_SIDE)))
    except (OSError, ValueError, SyntaxError, EOFError, struct.error, Image.DecompressionBombError):
        raise BadFile("the PNG is damaged or cut short") from None


def _nearest_indices(image: Image.Image) -> NDArray[np.uint8]:
    """In the default palette. Only (0, 0, 0, 0) is transparent, as in the original."""
    if image.mode == GREY_16:
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    pixels = np.asarray(image.convert("RGBA")).view(np.uint32)[..., 0]
    used, positions = np.unique(pixels, return_inverse=True)
    colours = used.view(np.uint8).reshape(-1, 4).astype(np.int32)
    palette = np.frombuffer(DEFAULT_PALETTE, np.uint8).reshape(256, 4)[1:]
    distances = sum(w * (colours[:, None, i] - palette[:, i]) ** 2 for i, w in enumerate((2, 4, 1)))
    nearest = np.where(used, np.argmin(distances, axis=1) + 1, 0).astype(np.uint8)
    return nearest[positions].reshape(pixels.shape)


def read_sprites(cart: Cart, data: bytes) -> str:
    """Gives a warning if the picture will not look as it does in an editor."""
    image = _open(data)
    size = struct.unpack_from(">II", data, 16)
    if size == (MAP_SIZE if image.mode == "P" else PICO8_SIZE):
        kind = "a map" if image.mode == "P" else "a PICO-8 cart"
        raise BadFile(f"a PNG of this size is {kind} to the original, which is not supported")
    if image.mode == "P":
        found = {kind: content for kind, content, _ in chunks(data)}
        entries = found.get(b"PLTE", b"")[: 3 * 256]
        alphas = found.get(b"tRNS", b"").ljust(256, b"\xff")
        rows = (entries[3 * i : 3 * i + 3] + alphas[i : i + 1] for i in range(len(entries) // 3))
        indices, cart.palette = np.asarray(image), b"".join(rows).ljust(1024, b"\0")
    else:
        indices, cart.palette = _nearest_indices(image), DEFAULT_PALETTE
    cart.sprites = np.pad(indices, [(0, SHEET_SIDE - side) for side in indices.shape]).tobytes()
    if image.mode != "P" and image.has_transparency_data:
        hidden = np.asarray(image.convert("RGBA"))[..., 3] == 0
        if indices[hidden].any():
            return (
                "some transparent pixels will show, as only transparent black stays so. "
                "Save it as an indexed PNG, or without the colours of transparent pixels."
            )
    return ""


def write_sprites(cart: Cart) -> bytes:
    image = Image.frombytes("P", (SHEET_SIDE, SHEET_SIDE), cart.sprites)
    image.putpalette(np.frombuffer(cart.palette, np.uint8).reshape(256, 4)[:, :3].tobytes())
    image.save(file := io.BytesIO(), "PNG", transparency=cart.palette[3::4])
    return file.getvalue()
