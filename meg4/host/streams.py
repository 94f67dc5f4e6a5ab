"""The standard streams."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from cpu.routines import Routine

T = TypeVar("T")
LONGEST_INPUT = 1 << 16


def prepare() -> None:
    """UTF-8 whatever the locale, and something to read and write where a stream is closed."""
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            newline = None if mode == "r" else "\n"
            stream.reconfigure(encoding="utf-8", errors="replace", newline=newline)


def abandon_output() -> None:
    """Keep Python from complaining at exit that it cannot flush."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def complain(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def notice(text: str) -> None:
    """Write to standard error, after all that the cart has printed."""
    sys.stdout.flush()
    complain(text)


def is_interactive() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def can_draw() -> bool:
    """Whether standard output is a terminal that can move its cursor."""
    return os.name == "posix" and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def progress_bar(items: Iterable[T], label: str, total: int | None = None) -> Iterable[T]:
    """The items, with a bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    shape = "{desc} {bar:30} {n_fmt}/{total_fmt}"
    bar: Iterable[T] = tqdm(items, label, total, leave=False, bar_format=shape)
    return bar


def compiling(routines: "list[Routine]") -> "Iterator[Routine]":
    yield from progress_bar(routines, "meg4: compiling what this cart uses, just once")


class StandardInput:
    """Standard input as a typist. At its end the cart goes on waiting, or else fails."""

    def __init__(self, patient: bool) -> None:
        self.echoes = is_interactive()
        self._patient = patient

    def line(self) -> str | None:
        sys.stdout.flush()
        line = rest = sys.stdin.readline(LONGEST_INPUT)
        while len(rest) == LONGEST_INPUT and not rest.endswith("\n"):
            rest = sys.stdin.readline(LONGEST_INPUT)
        return line.removesuffix("\n").lstrip("\ufeff") if line else self._ended()

    def character(self) -> str | None:
        sys.stdout.flush()
        return sys.stdin.read(1) or self._ended()

    def _ended(self) -> str | None:
        from cpu.routines import Fault

        if not self._patient:
            raise Fault("the program waits for a key, but standard input has ended.")
        return None
