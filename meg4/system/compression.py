"""`deflate` and `inflate`."""

import zlib
from typing import TYPE_CHECKING

from cpu.routines import I32, U32, Addr, fail, host
from meg4.api import api
from mmio import registers as reg

if TYPE_CHECKING:
    from meg4.board import Board

ZLIB_STARTS = (b"\x78\x01", b"\x78\x5e", b"\x78\x9c", b"\x78\xda")
GZIP_START = b"\x1f\x8b\x08"
HAS_CHECK, HAS_EXTRA, HAS_NAME, HAS_COMMENT = 2, 4, 8, 16


def _input(board: "Board", dst: int, src: int, length: int) -> bytes:
    if min(dst, src) < reg.USER_RAM or src + length >= reg.MEMORY_END:
        fail("Bad address: both blocks must lie in user RAM, $30000 to $BFFFF.")
    return bytes(board.machine.ram[src : src + length])


def _output(board: "Board", dst: int, data: bytes) -> int:
    if dst + len(data) > board.machine.stack_pointer[0]:
        return 0
    board.machine.ram[dst : dst + len(data)] = data
    return len(data)


def _without_header(data: bytes) -> bytes:
    """Skipped by hand, as zlib would insist on the checksums that the original ignores."""
    if not data.startswith(GZIP_START) or len(data) < 10:
        return data[2:] if data.startswith(ZLIB_STARTS) else data
    flags, data = data[3], data[10:]
    if flags & HAS_EXTRA:
        data = data[2 + int.from_bytes(data[:2], "little") :]
    for flag in HAS_NAME, HAS_COMMENT:
        data = data.partition(b"\0")[2] if flags & flag else data
    return data[2:] if flags & HAS_CHECK else data


@api("memory")
@host()
def deflate(board: "Board", dst: Addr, src: Addr, len: U32) -> I32:
    """Compress `len` bytes to `dst`, and give the new size; 0 if it does not fit."""
    return _output(board, dst, zlib.compress(_input(board, dst, src, len), 9)[2:])


@api("memory")
@host()
def inflate(board: "Board", dst: Addr, src: Addr, len: U32) -> I32:
    """Unpack zlib, gzip or raw deflate data to `dst`, and give its size; 0 if it is damaged."""
    stream = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        data = stream.decompress(_without_header(_input(board, dst, src, len)), reg.MEMORY_END)
    except zlib.error:
        return 0
    return _output(board, dst, data) if stream.eof else 0
