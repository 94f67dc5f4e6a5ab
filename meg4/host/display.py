"""What a live run needs of the thing that shows it: a window, or a terminal."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Protocol, runtime_checkable

from meg4.gpu.picture import Picture
from meg4.input.events import Event


class NoDisplay(Exception):
    """Why no window can be opened."""


class Command(Enum):
    """The keys that the console keeps for itself."""

    QUIT = auto()
    RESTART = auto()
    BREAK = auto()
    SCREENSHOT = auto()


@dataclass(frozen=True)
class Dropped:
    path: Path


Happening = Event | Command | Dropped


class Display(Protocol):
    has_mouse: bool

    def wait(self, seconds: float) -> list[Happening]:
        """What the player has done. It may return early."""

    def pads(self, threshold: int) -> list[Event]: ...

    def show(self, picture: Picture, text: Callable[[], str] = str) -> None:
        """Show the cart's screen. Mouse positions are then in its pixels.

        `text` gives what the screen says, for a display on which it is too small to read.
        """

    def show_error(self, picture: Picture | None, message: str, keys: str) -> None: ...

    def stand_by(self, picture: Picture) -> None:
        """The debugger's prompt is about to use the terminal."""

    def set_title(self, title: str) -> None: ...

    def notice(self, text: str) -> None: ...

    def clipboard(self) -> str: ...

    def close(self) -> None: ...


@runtime_checkable
class Panels(Protocol):
    """A display with room for the debugger's own face."""

    def show_panel(self, draw: Callable[[tuple[int, int]], Picture]) -> None:
        """Show a picture of text, which `draw` makes for the room there is."""
