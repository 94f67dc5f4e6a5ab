"""Printing: each character goes to the screen, and as safe text to the console's output."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from cpu.routines import Function, Routine
from meg4.text import cells, utf8

if TYPE_CHECKING:
    from meg4.board import Board

UNSAFE = re.compile("[\0-\x07\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


def as_text(data: bytes) -> str:
    """A cart's bytes, less the control characters that could drive a terminal."""
    if data.isascii():
        return UNSAFE.sub("", data.decode())
    return UNSAFE.sub(
        "", "".join(chr(code) for code, _ in utf8.characters(data) if code < 0x110000)
    )


class Printer:
    def __init__(self, board: "Board") -> None:
        self._board = board

    @staticmethod
    def needs(routines: Iterable[Routine]) -> list[Function]:
        """Any host routine may print, and one that waits may edit a line."""
        hosted = [routine for routine in routines if not (routine.is_kernel or routine.pure)]
        printing: list[Function] = [cells.put_character] if hosted else []
        editing: list[Function] = [cells.advance_of, cells.draw_character, cells.erase]
        return printing + (editing if any(routine.waits for routine in hosted) else [])

    def write(self, data: bytes) -> None:
        self.draw(data)
        self.report(data)

    def draw(self, data: bytes) -> None:
        put = self._board.kernels[cells.put_character]
        for code in data if data.isascii() else (code for code, _ in utf8.characters(data)):
            put(code)

    def report(self, data: bytes, shown: bool = False) -> None:
        """Count the column, and give out the text unless the player has seen it already."""
        board, text = self._board, as_text(data)
        line = text[max(text.rfind("\n"), text.rfind("\r")) + 1 :]
        column = board.extras.column if len(line) == len(text) else 0
        board.extras.column = max(column + len(line) - 2 * line.count("\b"), 0)
        if text and board.ports.output and not (shown or board.replaying):
            board.ports.output(text)
