"""Unpacking what a stranger has packed."""

import zlib

from meg4.cart.model import BadFile

UNPACKED_LIMIT = 64 << 20


class TooLarge(BadFile):
    def __init__(self) -> None:
        super().__init__("unpacked, it is larger than the limit of 64 MiB")


def inflate(data: bytes, most: int = UNPACKED_LIMIT) -> bytes:
    """A zlib or gzip stream."""
    stream = zlib.decompressobj(32 + zlib.MAX_WBITS)
    try:
        unpacked = stream.decompress(data, most + 1)
    except zlib.error as error:
        raise BadFile(
            f"its compressed data is damaged ({str(error).rpartition(': ')[2]})"
        ) from None
    if len(unpacked) > most:
        raise TooLarge
    if not stream.eof:
        raise BadFile("its compressed data is cut short")
    return unpacked
