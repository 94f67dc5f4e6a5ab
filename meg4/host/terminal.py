"""A terminal as the display, where there is no window.

It takes the terminal over only when there is something to show, and gives it back as it was: for
the debugger's prompt, and however the run ends.
"""

import contextlib
import os
import select
import shutil
import sys
import termios
import textwrap
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from cpu.diagnostics import printable
from meg4.gpu.picture import Picture
from meg4.host import streams
from meg4.host.display import Command, Happening
from meg4.host.halfblocks import HalfBlocks, size_within
from meg4.host.terminal_keys import TerminalKeys
from meg4.input.events import Event, Move
from meg4.panels.canvas import wrapped

# The alternate screen, no cursor, no wrapping, and reports of the mouse.
ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1003h\x1b[?1006h"
LEAVE = "\x1b[m\x1b[?1006l\x1b[?1003l\x1b[?7h\x1b[?25h\x1b[?1049l"
CLEAR = "\x1b[m\x1b[2J"
KEYS = "Ctrl+Q quits  Ctrl+R restarts  F10 debugs"
SHORTEST_PERIOD = 0.03  # seconds between two pictures
KEPT_NOTICES, NOTICE_SECONDS = 200, 4.0


def _rows_of(text: str, columns: int, most: int) -> list[str]:
    lines = text[-columns * most :].rstrip("\n").expandtabs().split("\n")
    rows = (row for line in lines for row in textwrap.wrap(printable(line), columns) or [""])
    return list(deque(rows, most)) if text.strip() else []


def _keyboard() -> int | None:
    """A job in the background would be stopped if it touched the keyboard."""
    if not sys.stdin.isatty():
        return None
    with contextlib.suppress(OSError):
        if os.tcgetpgrp(sys.stdin.fileno()) != os.getpgrp():
            return None
    return sys.stdin.fileno()


class Terminal:
    has_mouse = False  # The terminal draws a pointer of its own.

    def __init__(self) -> None:
        self._keyboard = _keyboard()
        self._keys = TerminalKeys()
        self._settings: list[Any] | None = None  # the keyboard's, to restore
        self._showing = False
        self._layout: object = None
        self._blocks = HalfBlocks(0, 1, 1, False)
        self._picture_size = 1, 1
        self._written: list[str] = []  # the rows under the picture
        self._next_picture = 0.0
        self._title, self._notice_until = "meg4", 0.0
        self._notices: deque[str] = deque(maxlen=KEPT_NOTICES)

    def _take_over(self) -> None:
        self._showing, self._layout = True, None
        if self._keyboard is not None:
            self._settings = termios.tcgetattr(self._keyboard)
            mode = termios.tcgetattr(self._keyboard)
            mode[0] &= ~(termios.IXON | termios.ICRNL)
            mode[3] &= ~(termios.ECHO | termios.ICANON | termios.IEXTEN)
            mode[6][termios.VMIN], mode[6][termios.VTIME] = 1, 0
            mode[6][termios.VSUSP] = os.fpathconf(self._keyboard, "PC_VDISABLE")
            termios.tcsetattr(self._keyboard, termios.TCSANOW, mode)
        print(end=ENTER)

    def close(self) -> None:
        if not self._showing:
            return
        self._showing = False
        with contextlib.suppress(OSError, termios.error):  # The terminal may have hung up.
            try:
                print(end=LEAVE, flush=True)
            finally:
                if self._keyboard is not None and self._settings:
                    termios.tcsetattr(self._keyboard, termios.TCSAFLUSH, self._settings)
            while self._notices:
                streams.notice(self._notices.popleft())

    def stand_by(self, picture: Picture) -> None:
        self.close()

    def wait(self, seconds: float) -> list[Happening]:
        watched = [self._keyboard] if self._showing and self._keyboard is not None else []
        data = b""
        if select.select(watched, [], [], max(seconds, 0))[0]:
            with contextlib.suppress(OSError):
                data = os.read(watched[0], 4096)
            if not data:
                return [Command.QUIT]
        happened = self._keys.take(data, time.monotonic())
        return [self._in_pixels(each) if isinstance(each, Move) else each for each in happened]

    def _in_pixels(self, cell: Move) -> Move:
        blocks, (width, height) = self._blocks, self._picture_size
        x, y = (cell.x - blocks.left + 0.5) / blocks.columns, (cell.y + 0.5) / blocks.rows
        return Move(int(x * width), int(y * height))

    def pads(self, threshold: int) -> list[Event]:
        return []

    def show(self, picture: Picture, text: Callable[[], str] = str) -> None:
        """A slow terminal gets fewer pictures, so that the game keeps its pace."""
        if (began := time.monotonic()) < self._next_picture:
            return
        columns, rows = shutil.get_terminal_size()
        status = f"{self._title}   {KEYS}"
        if self._notices and began < self._notice_until:
            status = self._notices[-1].partition("\n")[0]
        self._draw(picture, _rows_of(text(), columns, max(rows * 2 // 3, 1)), status)
        self._next_picture = began + max(SHORTEST_PERIOD, 3 * (time.monotonic() - began))

    def show_error(self, picture: Picture | None, message: str, keys: str) -> None:
        columns, rows = shutil.get_terminal_size()
        self._draw(picture, wrapped(message, columns)[: max(rows - 2, 1)], keys)

    def _draw(self, picture: Picture | None, lines: list[str], status: str) -> None:
        if not self._showing:
            self._take_over()
        columns, rows = shutil.get_terminal_size()
        room = max(rows - 1 - len(lines), 1)
        width, height = (0, 0) if picture is None else size_within(picture, columns, room)
        out = ""
        if (layout := (columns, rows, width, height, len(lines))) != self._layout:
            true_colour = os.environ.get("COLORTERM") in ("truecolor", "24bit")
            self._blocks = HalfBlocks((columns - width) // 2, width or 1, height or 1, true_colour)
            self._layout, self._written, out = layout, [], CLEAR
        if picture is not None:
            self._picture_size = picture.shape[1], picture.shape[0]
            out += self._blocks.update(picture)
        below = [*lines, *[""] * (rows - 1 - height - len(lines)), f"\x1b[7m{status[:columns]}"]
        if below != self._written:
            self._written = below
            for row, line in enumerate(below, height + 1):
                out += f"\x1b[{row};1H\x1b[2K{line}\x1b[m"
        print(end=out, flush=True)

    def set_title(self, title: str) -> None:
        self._title = title

    def notice(self, text: str) -> None:
        """It shows for a moment, and in full once the terminal is given back."""
        if self._showing:
            self._notices.append(text)
            self._notice_until = time.monotonic() + NOTICE_SECONDS
        else:
            streams.notice(text)

    def clipboard(self) -> str:
        return ""  # The terminal's own paste arrives as typing.
