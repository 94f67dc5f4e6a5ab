"""The line editor behind `gets` and INPUT. It takes one key in each frame."""

from typing import TYPE_CHECKING

from meg4.input.devices import ctrl_is_down
from meg4.input.functions import is_special
from meg4.text import cells, utf8
from meg4.text.printer import as_text
from mmio import registers as reg
from mmio.keyqueue import key_bytes, pop_key
from mmio.memory import screen_area, set_word, word

if TYPE_CHECKING:
    from meg4.board import Board

LONGEST_LINE, HISTORY_SIZE = 254, 128
BLINK_BIT = 512


def read_line(board: "Board") -> bytes:
    editor, first_frame = _Editor(board), True
    while (key := pop_key(board.machine)) != ord("\n"):
        if key:
            editor.press(key)
        elif board.typist and (line := board.typist.line()) is not None:
            editor.paste(line)
            editor.draw()
            return editor.finish(board.typist.echoes)
        elif not first_frame:
            editor.blink()
        first_frame = False
        board.draft = as_text(b"".join(editor.line))
        try:
            board.wait()
        finally:
            board.draft = None
    return editor.finish(echoed=False)


def _code(character: bytes) -> int:
    return utf8.decode_at(character, 0, len(character))[0]


class _Editor:
    def __init__(self, board: "Board") -> None:
        m = self.m = board.machine
        self.board, self.kernels = board, board.kernels
        self.line: list[bytes] = []  # a character each
        self.caret = self.first_visible = 0
        self.recalled = -1  # the position in the history
        self.left = max(word(m, reg.CONSOLE_X), word(m, reg.CROP_X0))
        self.right = min(screen_area(m)[2], word(m, reg.CROP_X1))
        self.top = word(m, reg.CONSOLE_Y)
        m.advance_count[0] = 0
        self.store()

    def store(self) -> bytes:
        text = b"".join(self.line)
        self.m.ram[reg.SCRATCH : reg.MEMORY_END] = text.ljust(256, b"\0")
        return text

    def press(self, key: int) -> None:
        name = key_bytes(key)
        if not is_special(key):
            self.insert(name)
        elif name in (b"\b", b"Del"):
            position = self.caret - (name == b"\b")
            if 0 <= position < len(self.line):
                del self.line[position]
                self.caret, self.first_visible = position, 0
        elif name in (b"Left", b"Rght"):
            self.move(-1 if name == b"Left" else 1)
        elif name in (b"Home", b"End"):
            self.caret = 0 if name == b"Home" else len(self.line)
        elif name in (b"Up", b"Down"):
            self.recall(1 if name == b"Up" else -1)
        elif name == b"Pst":
            self.board.met_the_world = True
            self.paste(self.board.ports.clipboard())
        self.draw()

    def insert(self, character: bytes) -> None:
        if sum(map(len, self.line)) + len(character) <= LONGEST_LINE:
            self.line.insert(self.caret, character)
            self.caret += 1

    def paste(self, text: str) -> None:
        for character in text[: 16 * LONGEST_LINE]:
            if character >= " ":
                self.insert(character.encode(errors="replace"))

    def move(self, step: int) -> None:
        def ahead() -> bytes | None:
            position = self.caret - (step < 0)
            return self.line[position] if 0 <= position < len(self.line) else None

        if not ctrl_is_down(self.m):
            self.caret += step if ahead() else 0
            return
        while ahead() == b" ":
            self.caret += step
        while ahead() not in (b" ", None):
            self.caret += step

    def recall(self, step: int) -> None:
        history, position = self.board.extras.history, self.recalled + step
        if step > 0 and not any(history[position : position + 1]):
            return
        self.recalled = position if position >= 0 else self.recalled
        text = history[position] if position >= 0 else b""
        self.line = [character for _, character in utf8.characters(text)]
        self.caret, self.first_visible = len(self.line), 0

    def draw(self) -> None:
        m = self.m
        self.store()
        advances = [self.kernels[cells.advance_of](_code(character)) for character in self.line]
        first = min(self.first_visible, self.caret)
        while (
            first < self.caret and sum(advances[first : self.caret]) >= self.right - self.left - 8
        ):
            first += 1
        self.first_visible = first
        set_word(m, reg.CONSOLE_X, self.left)
        set_word(m, reg.CONSOLE_Y, self.top)
        self.kernels[cells.erase](self.right - self.left)
        for character in self.line[first:]:
            if word(m, reg.CONSOLE_X) + 8 >= self.right:
                break
            self.board.printer.draw(character)
        set_word(m, reg.CONSOLE_X, self.left + sum(advances[first : self.caret]))

    def blink(self) -> None:
        ram = self.m.ram
        colours = ram[reg.CONSOLE_FOREGROUND], ram[reg.CONSOLE_BACKGROUND]
        character = self.line[self.caret] if self.caret < len(self.line) else b" "
        order = -1 if self.board.extras.tick & BLINK_BIT else 1
        self.kernels[cells.draw_character](_code(character), *colours[::order])

    def finish(self, echoed: bool) -> bytes:
        text, history = self.store(), self.board.extras.history
        if history[:1] != [text]:
            history[:] = [text, *history][:HISTORY_SIZE]
        self.board.printer.draw(b" \n")
        self.board.printer.report(text, echoed)
        self.board.printer.report(b"\n", echoed)
        return text
