"""Where a console meets the world, besides its picture and sound."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from cpu.kernels import Progress


class Typist(Protocol):
    """Answers a cart that waits for a key, at once and in place of the keyboard."""

    @property
    def echoes(self) -> bool:
        """Whether the player already sees what they typed."""

    def line(self) -> str | None:
        """A line without its end; None to let the cart wait."""

    def character(self) -> str | None: ...


def _ignore(text: str) -> None:
    pass


@dataclass
class Ports:
    output: Callable[[str], None] | None = None  # what the cart prints; None keeps it for `text`
    notice: Callable[[str], None] = _ignore  # warnings for the player
    trace: Callable[[str], None] = _ignore
    typist: Typist | None = None
    clipboard: Callable[[], str] = str
    progress: Progress = iter
    saves: Path | None = None  # the data folder; None keeps saved overlays in memory
    network: str | None = None  # None for no network, "" for any address, or the one address
    locale: str = "en"
    font: bytes | None = None  # in place of the built-in one
