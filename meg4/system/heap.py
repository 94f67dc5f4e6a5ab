"""The heap. Its records are kept outside the cart's memory, where no POKE can damage them."""

from bisect import bisect_left, insort
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from cpu.builder import aligned
from cpu.routines import I32, U32, Addr, host
from cpu.state import CpuMemory
from meg4.api import api

if TYPE_CHECKING:
    from meg4.board import Board

ALIGNMENT = 4
STACK_RESERVE = 2048  # left below the stack, so that a full heap does not stop the next call


def _room(size: int) -> int:
    return aligned(max(size, 1), ALIGNMENT)


@dataclass
class Heap:
    blocks: dict[int, int] = field(default_factory=dict)  # the size asked for, by address
    gaps: list[tuple[int, int]] = field(default_factory=list)  # start and end, in order

    def __deepcopy__(self, memo: object) -> "Heap":
        return Heap(dict(self.blocks), list(self.gaps))

    def take(
        self, m: CpuMemory, size: int, at: int | None = None, reserve: int = STACK_RESERVE
    ) -> int:
        """The address of the first free stretch that is long enough, or of the one `at`; or 0."""
        room = _room(size)
        top = aligned(m.heap_end[0], ALIGNMENT), m.stack_pointer[0] - reserve
        for i, (start, end) in enumerate([*self.gaps, top]):
            address = start if at is None else at
            if start <= address <= end - room:
                before = [(start, address)] if start < address else []
                if i == len(self.gaps):
                    self.gaps += before
                    m.heap_end[0] = address + room
                else:
                    self.gaps[i : i + 1] = before + [(address + room, end)] * (address + room < end)
                self.blocks[address] = size
                return address
        return 0

    def release(self, m: CpuMemory, address: int) -> None:
        start, end = address, address + _room(self.blocks.pop(address))
        i = bisect_left(self.gaps, (start, end))
        if i < len(self.gaps) and self.gaps[i][0] == end:
            end = self.gaps.pop(i)[1]
        if i and self.gaps[i - 1][1] == start:
            start = self.gaps.pop(i - 1)[0]
        if end == m.heap_end[0]:
            m.heap_end[0] = start
        else:
            insort(self.gaps, (start, end))


@api("memory")
@host()
def malloc(board: "Board", size: U32) -> Addr:
    """The address of `size` zeroed bytes of user RAM; 0 if there is no room."""
    address = board.extras.heap.take(board.machine, size)
    if address:
        board.machine.ram[address : address + size] = bytes(size)
    return address


@api("memory")
@host()
def realloc(board: "Board", addr: Addr, size: U32) -> Addr:
    """Resize a block, which may move, and give its address; 0 if there is no room."""
    heap, m = board.extras.heap, board.machine
    if addr not in heap.blocks:
        return malloc(board, size)
    old_size = heap.blocks[addr]
    content = bytes(m.ram[addr : addr + min(old_size, size)])
    heap.release(m, addr)
    reserve = STACK_RESERVE if size > old_size else 0
    address = size and (heap.take(m, size, addr, reserve) or heap.take(m, size))
    if address:
        m.ram[address : address + size] = content.ljust(size, b"\0")
    elif size:
        heap.take(m, old_size, addr, reserve=0)
    return address


@api("memory")
@host()
def free(board: "Board", addr: Addr) -> I32:
    """Release a block of `malloc`. Gives 1, or 0 if there is no such block."""
    if addr not in board.extras.heap.blocks:
        return 0
    board.extras.heap.release(board.machine, addr)
    return 1
