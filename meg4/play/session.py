"""One run of the command: it turns options into a console, and keeps what they ask to record."""

import locale
import os
import re
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import platformdirs

from meg4.cart.model import BadFile, Cart, unreadable
from meg4.cart.text import LARGEST_SOURCE_FILE, plain_text
from meg4.console import Console, Debugging
from meg4.host import streams
from meg4.play import recorders
from meg4.play.stats import Stats
from meg4.play.watcher import Watcher
from meg4.ports import Ports


def data_folder() -> Path:
    chosen = os.environ.get("MEG4_DATA_DIR")
    return Path(chosen) if chosen else platformdirs.user_data_path("meg4", appauthor=False)


def _language() -> str:
    try:
        name = locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return name[:2] if re.match(r"[a-z]{2}(_|$)", name) else "en"


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_SOURCE_FILE + 1)
    except OSError as error:
        raise unreadable(path, f"cannot read it: {error.strerror}.") from None
    if len(data) > LARGEST_SOURCE_FILE:
        raise unreadable(path, "the file is larger than the limit of 16 MiB.")
    return data


def _read_font(path: Path) -> bytes:
    from meg4.cart.fonts import read_bdf
    from meg4.font import default_font

    try:
        return read_bdf(_read(path), default_font())
    except BadFile as cause:
        raise unreadable(path, f"{cause}.") from None


class Session:
    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.console: Console | None = None
        self.stats = Stats()
        self.watcher: Watcher | None = None
        self._script = plain_text(_read(options.input)) if options.input else ""
        self._font = _read_font(options.font) if options.font else None
        self._recorders: list[recorders.Recorder] = []

    @property
    def finished(self) -> bool:
        frames = self.options.frames
        return frames is not None and self.console is not None and self.console.frame >= frames

    @property
    def waits_for_a_save(self) -> bool:
        """Whether an error can be mended without leaving. A mistyped name cannot."""
        return self.watcher is not None and self.watcher.has_files

    def saved(self) -> bool:
        return self.watcher is not None and self.watcher.saved()

    @property
    def face(self) -> str:
        """Where the debugger shows: "window", "terminal" or "off"."""
        options = self.options
        if not options.headless:
            return str(options.debugger or "window")
        asked = options.debugger or options.command == "debug"
        return (
            "terminal"
            if options.debugger != "off" and (asked or streams.is_interactive())
            else "off"
        )

    def start(self, ports: Ports) -> Console:
        """Read the cart and power on. The console before it goes on if that fails."""
        options, began = self.options, time.perf_counter()
        self.watcher = Watcher(options.cart) if options.watch else None
        virtual = options.headless or options.input or options.record_input
        ports.progress, ports.saves, ports.network = streams.compiling, data_folder(), options.net
        ports.font = self._font
        ports.locale = "en" if virtual else _language()
        if options.verbose:
            ports.trace = ports.notice
        seed = 1 if options.seed is None and virtual else options.seed
        cart = Cart.load(options.cart, options.encoding)
        debugging: Debugging = "off" if self.face == "off" else "on"
        if debugging == "on" and options.headless and options.command == "run":
            debugging = "when needed"  # There is no F10 to stop it with.
        console = Console(
            cart,
            engine=options.engine,
            seed=seed,
            real_time=not virtual,
            debugging=debugging,
            ports=ports,
        )
        if console.debugger and options.command == "debug":
            console.debugger.interrupt()
        console.play_script(self._script, str(options.input))
        if self.console:
            self.console.close()
        self.console = console
        for recorder in self._recorders:
            recorder.start(console)
        self.stats.started(console.engine, time.perf_counter() - began)
        return console

    def frame_done(self, console: Console, seconds: float) -> None:
        self.stats.frame(seconds)
        for recorder in self._recorders:
            recorder.frame(console)

    @contextmanager
    def recording(self) -> Iterator[None]:
        """However the run ends, what it recorded until then is saved."""
        with ExitStack() as stack:
            if self.options.stats:
                stack.callback(lambda: self.console and print(self.stats, file=sys.stderr))
            for recorder in recorders.asked_for(self.options):
                self._recorders.append(recorder)
                stack.callback(lambda each=recorder: each.close(self.console))  # type: ignore[misc]
            stack.callback(lambda: self.console.close() if self.console else None)
            yield
