"""Overlays: 256 byte strings outside the address space, which a cart can save for later runs."""

import hashlib
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

from cpu.files import write_whole
from cpu.routines import I32, U8, U32, Addr, fail, host
from meg4.api import api
from meg4.cart.model import Cart
from meg4.system.access import memset, span
from mmio import registers as reg
from mmio.memory import read_byte, write_byte

if TYPE_CHECKING:
    from meg4.board import Board

UNSAFE = re.compile(r"[/\\\x00-\x1f\x7f-\x9f\ud800-\udfff]" + '|[<>:"|?*]' * (os.name == "nt"))


def folder_name(cart: Cart) -> str:
    """The cart's title; without one, its file's name and a digest of where that is."""
    title = cart.title
    if not title.strip():
        place = os.fsencode(cart.path.resolve()) if cart.path else cart.source.text.encode()
        name = cart.path.resolve().name if cart.path else "untitled"
        title = f"{name[:48]}-{hashlib.sha256(place).hexdigest()[:12]}"
    title = "_" * (len(title) - len(title.lstrip("."))) + title.lstrip(".")
    return os.fsdecode(UNSAFE.sub("_", title).encode())


class Overlays:
    def __init__(self, cart: Cart, data_folder: Path | None) -> None:
        self._held = dict(cart.overlays)
        self._unsaved: set[int] = set()  # newer in memory than on disk
        self._folder = data_folder and data_folder / "overlays" / folder_name(cart)

    def save(self, number: int, content: bytes) -> bool:
        self._held[number] = content
        if self._folder:
            try:
                self._folder.mkdir(parents=True, exist_ok=True)
                write_whole(self._folder / f"mem{number:02X}.bin", content)
            except OSError:
                self._unsaved.add(number)
                return False
        self._unsaved.discard(number)
        return True

    def load(self, number: int) -> bytes:
        if self._folder and number not in self._unsaved:
            try:
                with (self._folder / f"mem{number:02X}.bin").open("rb") as file:
                    return file.read(reg.MEMORY_END)
            except OSError:
                pass
        return self._held.get(number, b"")


def _span(address: int, size: int) -> int:
    return span(address, min(size, reg.MEMORY_END))


@api("memory")
@host(external=True)
def memsave(board: "Board", overlay: U8, src: Addr, size: U32) -> I32:
    """Keep `size` bytes as an overlay, for later runs too. Gives 1, or 0 if the disk refuses."""
    m, count = board.machine, _span(src, size)
    if not count:
        fail("Bad address: memsave needs a size of at least 1.")
    low = bytes(read_byte(m, address) for address in range(src, min(src + count, reg.USER_RAM)))
    board.met_the_world = True
    return board.overlays.save(overlay, low + m.ram[src + len(low) : src + count])


@api("memory")
@host(uses=[memset])
def memload(board: "Board", dst: Addr, overlay: U8, maxsize: U32) -> I32:
    """Zero `maxsize` bytes at `dst`, copy an overlay there, and give how many bytes it had."""
    m, count = board.machine, _span(dst, maxsize)
    board.kernels[memset](dst, 0, count)
    board.met_the_world = True
    content = board.overlays.load(overlay)[:count]
    low = min(max(reg.USER_RAM - dst, 0), len(content))
    for i in range(low):
        write_byte(m, dst + i, content[i])
    m.ram[dst + low : dst + len(content)] = content[low:]
    return len(content)
