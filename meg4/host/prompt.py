"""The debugger's face in a terminal, or through a pipe."""

import contextlib
import os
import select
import sys
from collections.abc import Callable

from cpu.diagnostics import printable
from meg4.debugger.commands import Commands
from meg4.debugger.core import Debugger
from meg4.host import streams

PROMPT = "(meg4) "


class Prompt:
    def __init__(self, debugger: Debugger, idle: Callable[[], bool] | None = None) -> None:
        """`idle` keeps a window alive while the player types, and says whether to go on."""
        self._debugger, self._commands, self._idle = debugger, Commands(debugger), idle

    @property
    def is_due(self) -> bool:
        return self._debugger.stop is not None

    @property
    def failed(self) -> bool:
        return self._debugger.failure is not None

    def converse(self) -> bool:
        """Take commands until one resumes the program. Give False if the player quits."""
        debugger, commands = self._debugger, self._commands
        stop = debugger.stop
        assert stop
        if debugger.board.column:
            print()
        if stop.error:
            streams.notice(str(stop.error))
        elif stop.reason not in ("", "DEBUG", "breakpoint"):
            print(*map(printable, stop.reason.split("\n")), sep="\n")
        print(*commands.location(), sep="\n")
        while debugger.stop and not commands.quitting:
            line = _read(self._idle)
            if line is None:
                if stop.error:
                    return False
                debugger.detach()
            else:
                sys.stdout.writelines(f"{row}\n" for row in commands.run(line))
        return not commands.quitting


def _read(idle: Callable[[], bool] | None) -> str | None:
    if streams.is_interactive() and not idle:
        with contextlib.suppress(ImportError):
            import readline  # noqa: F401 - It gives `input` editing and a history.
        try:
            return input(PROMPT)
        except EOFError:
            print()
            return None
    print(PROMPT, end="", flush=True)
    if idle and os.name == "posix" and sys.stdin.isatty():
        while not select.select([sys.stdin], [], [], 0.05)[0]:
            if not idle():
                return "q"
    line = sys.stdin.readline(streams.LONGEST_INPUT)
    if not (line and streams.is_interactive()):
        print()  # No terminal has echoed the line's end.
    return line or None
