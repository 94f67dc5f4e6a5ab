"""map.tmx, a map of the Tiled editor."""

import base64
import re
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from meg4.cart.limits import inflate
from meg4.cart.model import BadFile, Cart
from meg4.cart.text import plain_text
from meg4.gpu.state import MAP_HEIGHT, MAP_WIDTH

FLIP_BITS = 0xF0000000


def _first_layer(data: bytes) -> ElementTree.Element:
    text = re.sub(r"^\s*<\?xml[^>]*>", "", plain_text(data), count=1)
    if "<!ENTITY" in text:
        raise BadFile("it defines XML entities, which no map needs")
    try:
        layer = next(ElementTree.fromstring(text).iter("layer"), None)
    except (ElementTree.ParseError, ValueError) as error:
        raise BadFile(f"its XML is damaged ({error})") from None
    if layer is None:
        raise BadFile("it has no tile layer")
    return layer


def _numbers(data: ElementTree.Element | None) -> NDArray[np.uint32]:
    if data is not None and data.find("chunk") is not None:
        raise BadFile("it is an infinite map. Turn that off in Tiled's map properties")
    advice = "Choose CSV as the tile layer format in Tiled's map properties"
    if data is None or data.get("encoding") not in ("csv", "base64"):
        raise BadFile(f"its layer is neither CSV nor Base64. {advice}")
    text, compression = data.text or "", data.get("compression")
    if compression not in (None, "", "zlib", "gzip"):
        raise BadFile(f"its layer's compression is not zlib or gzip. {advice}")
    try:
        if data.get("encoding") == "csv":
            return np.array([int(word) for word in text.replace(",", " ").split()], np.uint32)
        content = base64.b64decode(text)
    except (ValueError, OverflowError):
        raise BadFile("its layer holds something that is not a tile's number") from None
    content = inflate(content) if compression else content
    return np.frombuffer(content, "<u4", len(content) // 4)


def read_map(cart: Cart, data: bytes) -> None:
    layer = _first_layer(data)
    sizes = layer.get("width", ""), layer.get("height", "")
    if not all(re.fullmatch(r"\s*0*[1-9][0-9]{0,8}\s*", size[:20]) for size in sizes):
        raise BadFile("its layer has no width or no height")
    (width, height), numbers = (int(size[:20]) for size in sizes), _numbers(layer.find("data"))
    tiles = np.zeros((MAP_HEIGHT, MAP_WIDTH), np.int64)
    for y in range(min(height, MAP_HEIGHT)):
        row = numbers[y * width :][: min(width, MAP_WIDTH)]
        tiles[y, : len(row)] = row
    tiles = (tiles & ~FLIP_BITS) - 1
    tiles[(tiles < 0) | (tiles >= 1024)] = 0
    # As in the original, the last tile decides the bank of the whole map.
    cart.map_bank = int(tiles[tiles > 0][-1]) // 256 if tiles.any() else 0
    cart.map = (tiles % 256).astype(np.uint8).tobytes()


def write_map(cart: Cart) -> list[str]:
    size, tile = f'width="{MAP_WIDTH}" height="{MAP_HEIGHT}"', 'tilewidth="8" tileheight="8"'
    numbers = [str(byte and 1 + 256 * cart.map_bank + byte) for byte in cart.map]
    rows = [",".join(numbers[at : at + MAP_WIDTH]) for at in range(0, len(numbers), MAP_WIDTH)]
    return [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<map version="1.0" orientation="orthogonal" renderorder="right-down" {size} {tile}>',
        f' <tileset firstgid="1" name="sprites" {tile} tilecount="1024" columns="32">',
        '  <image source="sprites.png" width="256" height="256"/>',
        " </tileset>",
        f' <layer id="1" name="map" {size}>',
        '  <data encoding="csv">',
        *",\n".join(rows).split("\n"),
        "</data>",
        " </layer>",
        "</map>",
    ]
