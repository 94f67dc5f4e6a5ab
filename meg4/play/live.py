"""Playing at 60 frames a second, in a window or a terminal."""

import time
from pathlib import Path

from cpu.diagnostics import CartError, RunError, printable
from cpu.files import replacing
from meg4.clock import FRAME_RATE
from meg4.console import Console
from meg4.gpu.picture import Picture, draw_pointer, visible
from meg4.host.display import Command, Display, Dropped, Happening
from meg4.play.recorders import save_screenshot
from meg4.play.session import Session
from meg4.ports import Ports
from mmio import registers as reg
from mmio.memory import word

PERIOD = 1 / FRAME_RATE
MOST_BEHIND = 0.1  # seconds; after a longer stall, the frames that were missed are not made up
SHOWS_UNFINISHED = 0.1  # seconds that a call must run before its half-drawn picture is shown
IDLE_PERIOD = 0.05


class LivePlay:
    def __init__(self, session: Session, display: Display) -> None:
        self.session, self.display = session, display
        self.error: CartError | None = None
        self.quitting = False
        self._due = self._settled = time.perf_counter()  # the next frame; the last whole picture
        self._spent = 0.0  # on the frame under way

    def run(self) -> int:
        """Play until the player quits or the frames have run, and give the exit status."""
        self.start()
        while not (self.quitting or self.session.finished):
            console = self.session.console
            if self.error or not console:
                self.show_error()
            else:
                self.play_frame(console)
        return 0 if self.error is None else 1 if isinstance(self.error, RunError) else 2

    def start(self) -> None:
        display = self.display
        ports = Ports(output=lambda _: None, notice=display.notice, clipboard=display.clipboard)
        cart = self.session.start(ports).cart
        display.set_title(f"{printable(cart.title or self.session.options.cart.name)} - meg4")
        self.error, self._due = None, time.perf_counter()

    def restart(self) -> None:
        try:
            self.start()
        except CartError as error:
            self.fail(error)

    def fail(self, error: CartError) -> None:
        self.error = error
        self.display.notice(str(error))

    def show_error(self) -> None:
        console = self.session.console if isinstance(self.error, RunError) else None
        self.display.show_error(
            visible(console.board.machine) if console else None, str(self.error)
        )
        for happening in self.display.wait(IDLE_PERIOD):
            if isinstance(happening, Command | Dropped):
                self.handle(happening)
        self.quitting |= self.session.options.frames is not None and not self.session.options.watch

    def play_frame(self, console: Console) -> None:
        for happening in self.display.wait(self._due - time.perf_counter()):
            self.handle(happening)
        began = time.perf_counter()
        if began < self._due or self.quitting or self.error or console is not self.session.console:
            return
        console.feed(self.display.pads(word(console.board.machine, reg.STICK_THRESHOLD)))
        if not console.busy:
            self._settled = began
        self._due = max(self._due, began - MOST_BEHIND) + PERIOD
        try:
            done = console.advance(began + PERIOD)
        except RunError as error:
            self.fail(error)
            return
        now = time.perf_counter()
        self._spent += now - began
        if done:
            self.session.frame_done(console, self._spent)
            self._spent = 0.0
        if not console.busy or now - self._settled >= SHOWS_UNFINISHED:
            self.display.show(self.picture(console))

    def picture(self, console: Console) -> Picture:
        picture = visible(console.board.machine).copy()
        if self.display.has_mouse:
            draw_pointer(console.board.machine, picture)
        return picture

    def handle(self, happening: Happening) -> None:
        console = self.session.console
        match happening:
            case Command.QUIT:
                self.quitting = True
            case Command.RESTART:
                self.restart()
            case Dropped(path):
                self.session.options.cart = path
                self.restart()
            case Command.SCREENSHOT if console:
                self.screenshot(console)
            case Command():
                pass
            case _ if console:
                console.feed([happening])

    def screenshot(self, console: Console) -> None:
        stem = self.session.options.cart.resolve().stem
        path = next(p for n in range(1, 10**9) if not (p := Path(f"{stem}-{n:03}.png")).exists())
        try:
            with replacing(path) as file:
                save_screenshot(console, file)
            self.display.notice(printable(f"meg4: saved {path}"))
        except OSError as error:
            self.display.notice(printable(f"meg4: cannot save {path}: {error.strerror}."))
