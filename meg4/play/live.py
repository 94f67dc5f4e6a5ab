"""Playing at 60 frames a second, in a window or a terminal."""

import math
import time
from pathlib import Path

from cpu.diagnostics import CartError, RunError, printable
from cpu.files import replacing
from meg4.clock import FRAME_RATE
from meg4.console import Console
from meg4.debugger.core import Stop
from meg4.gpu.picture import Picture, draw_pointer, visible
from meg4.host.display import Command, Display, Dropped, Happening, Panels
from meg4.host.prompt import Prompt
from meg4.host.speaker import NoSound, Speaker
from meg4.input.events import Button, Event, Key
from meg4.panels.debugger_face import DebuggerFace
from meg4.play.recorders import save_screenshot
from meg4.play.session import Session
from meg4.ports import Ports
from mmio import registers as reg
from mmio.memory import word

PERIOD = 1 / FRAME_RATE
MOST_BEHIND = 0.1  # seconds; after a longer stall, the frames that were missed are not made up
SHOWS_UNFINISHED = 0.1  # seconds that a call must run before its half-drawn picture is shown
IDLE_PERIOD = 0.05
FACE_LINGERS = 0.1  # seconds, so that the display does not flicker at each step of the debugger


def _text_to_read(console: Console) -> str:
    """What the cart has printed, once it has ended or while it waits for a line."""
    draft = console.board.draft
    if draft is not None:
        return f"{console.text}{draft}_"
    return console.text if console.ended else ""


class LivePlay:
    def __init__(self, session: Session, display: Display) -> None:
        self.session, self.display = session, display
        self.error: CartError | None = None
        self.quitting = False
        self._due = self._settled = time.perf_counter()  # the next frame; the last whole picture
        self._spent = 0.0  # on the frame under way
        self._face: DebuggerFace | None = None
        self._prompt: Prompt | None = None
        self._face_until = 0.0
        self._speaker: Speaker | None = None
        self._mute = session.options.mute

    def run(self) -> int:
        """Play until the player quits or the frames have run, and give the exit status."""
        try:
            try:
                self.start()
            except CartError as error:
                if not self.session.waits_for_a_save:
                    raise
                self.fail(error)
            return self.play()
        finally:
            if self._speaker:
                self._speaker.close()

    def play(self) -> int:
        while not (self.quitting or (self.session.finished and not self.error)):
            console = self.session.console
            if self.session.saved():
                self.restart()
            elif self.error or not console:
                self.show_error()
            elif console.debugger and console.debugger.stop:
                self.debug(console, console.debugger.stop)
            else:
                self.play_frame(console)
        console = self.session.console
        if self.error:
            return 1 if isinstance(self.error, RunError) else 2
        return int(bool(console and console.debugger and console.debugger.failure))

    def start(self) -> None:
        display = self.display
        self.hush()
        ports = Ports(notice=display.notice, clipboard=display.clipboard)
        console = self.session.start(ports)
        cart, debugger = console.cart, console.debugger
        self._face = DebuggerFace(debugger) if debugger and self.session.face == "window" else None
        idle = self.stay_open if isinstance(display, Panels) or self.session.watcher else None
        self._prompt = Prompt(debugger, idle) if debugger and not self._face else None
        display.set_title(f"{printable(cart.title or self.session.options.cart.name)} - meg4")
        if console.board.has_sound and not (self._speaker or self._mute):
            try:
                self._speaker = Speaker(console.board)
            except NoSound as reason:
                self._mute = True
                display.notice(f"meg4: no sound device ({reason}); playing silently.")
        self.error, self._due = None, time.perf_counter()

    def hush(self) -> None:
        if self._speaker:
            self._speaker.blocks.pause()

    def restart(self) -> None:
        try:
            self.start()
        except CartError as error:
            self.fail(error)

    def fail(self, error: CartError) -> None:
        self.error = error
        self.hush()
        self.display.notice(str(error))

    def show_error(self) -> None:
        console = self.session.console if isinstance(self.error, RunError) else None
        picture = visible(console.board.machine) if console else None
        again = "Save the cart to try again" if self.session.watcher else "Ctrl+R starts again"
        self.display.show_error(picture, str(self.error), f"{again}    Ctrl+Q quits")
        for happening in self.display.wait(IDLE_PERIOD):
            if isinstance(happening, Command | Dropped):
                self.handle(happening)
        self.quitting |= self.gives_up

    @property
    def gives_up(self) -> bool:
        """A run of so many frames ends at an error, since those frames will never come."""
        return self.session.options.frames is not None and not self.session.options.watch

    def debug(self, console: Console, stop: Stop) -> None:
        self.hush()
        if self._prompt:
            self.display.stand_by(self.picture(console))
            self.quitting = not (self._prompt.converse() or self.session.saved())
        elif (face := self._face) and isinstance(self.display, Panels):
            self._face_until = math.inf
            self.display.show_panel(face.picture)
            face.catch_up()
            for happening in self.display.wait(IDLE_PERIOD if face.debugger.stop else 0):
                self.handle(happening)
            self.quitting |= face.commands.quitting or (bool(stop.error) and self.gives_up)
            if face.restarting:
                self.restart()
        self._due = time.perf_counter()
        self._face_until = self._due + FACE_LINGERS

    def stay_open(self) -> bool:
        return Command.QUIT not in self.display.wait(0) and not self.session.saved()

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
            if self._speaker:
                self._speaker.blocks.add(console.board.machine)
        if console.debugger and console.debugger.stop:
            if self._face and console.debugger.failure:
                self.display.notice(str(console.debugger.failure))
        elif now >= self._face_until and (
            not console.busy or now - self._settled >= SHOWS_UNFINISHED
        ):
            if self._face:
                self._face.forget_keys()
            self.display.show(self.picture(console), lambda: _text_to_read(console))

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
            case Command.BREAK if console and console.debugger:
                console.debugger.interrupt()
            case Command():
                pass
            case _ if console:
                self.pass_on(happening, console)

    def pass_on(self, event: Event, console: Console) -> None:
        """The debugger takes the keys while it shows. Releases reach the cart, or keys stick."""
        stopped = console.debugger and console.debugger.stop
        debugging = self._face and (stopped or time.perf_counter() < self._face_until)
        if not debugging or (isinstance(event, Key | Button) and not event.down):
            console.feed([event])
        if self._face:
            self._face.handle(event, early=bool(debugging))

    def screenshot(self, console: Console) -> None:
        stem = self.session.options.cart.resolve().stem
        path = next(p for n in range(1, 10**9) if not (p := Path(f"{stem}-{n:03}.png")).exists())
        try:
            with replacing(path) as file:
                save_screenshot(console, file)
            self.display.notice(printable(f"meg4: saved {path}"))
        except OSError as error:
            self.display.notice(printable(f"meg4: cannot save {path}: {error.strerror}."))
