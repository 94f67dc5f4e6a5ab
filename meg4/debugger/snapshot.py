"""A copy of all that a cart can change, which shares what is unchanged with the copy before."""

import copy

from cpu.state import VARIABLES_END
from meg4.board import Board
from mmio.memory import SPACE_END

PAGE = 1 << 14


def _pages(board: Board) -> list[memoryview]:
    block = board.machine.block.data
    parts = block[:VARIABLES_END], block[SPACE_END:]
    return [part[at : at + PAGE] for part in parts for at in range(0, len(part), PAGE)]


class Snapshot:
    def __init__(self, board: Board, before: "Snapshot | None" = None) -> None:
        self._extras = copy.deepcopy(board.extras)
        self._pages: list[bytes] = []
        self.size = 100 * len(self._extras.heap.blocks)  # in bytes, besides what is shared
        for i, page in enumerate(map(bytes, _pages(board))):
            if before and before._pages[i] == page:
                page = before._pages[i]
            else:
                self.size += len(page)
            self._pages.append(page)

    def restore(self, board: Board) -> None:
        for page, content in zip(_pages(board), self._pages, strict=True):
            page[:] = content
        board.extras = copy.deepcopy(self._extras)
