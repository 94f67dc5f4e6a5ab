"""The board: a machine, the processor that runs a program on it, and the devices that are Python.

Host routines get it as their first argument. It knows how one frame goes; `Console` decides when.
"""

import math
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from cpu.diagnostics import Diagnostic, RunError, Span
from cpu.ir import Program
from cpu.kernels import Kernels
from cpu.link import Build
from cpu.processor import Outcome, Processor
from cpu.routines import Function, Routine
from meg4.cart.model import Cart
from meg4.clock import Moment
from meg4.dsp.mixer import SILENT_STATUS, mix
from meg4.dsp.player import music, sfx
from meg4.input.devices import InputDevices
from meg4.input.events import Event
from meg4.ports import Ports, Typist
from meg4.power import power_on
from meg4.system.heap import Heap
from meg4.system.network import Link
from meg4.system.overlays import Overlays
from meg4.text.cells import become_terminal
from meg4.text.editor import read_line
from meg4.text.printer import Printer
from mmio import registers as reg


class FrameInput(NamedTuple):
    """All that a frame depends on, besides the machine's state."""

    moment: Moment
    events: Sequence[Event]
    steps: int  # after which a call is interrupted


class Observer(Protocol):
    """A debugger, as the program's code sees it."""

    def trap(self, site: int, depth: int) -> None: ...

    def debug_statement(self) -> None: ...


@dataclass
class Extras:
    """The state that is not in the machine's block. A rewind restores both."""

    heap: Heap = field(default_factory=Heap)
    input: InputDevices = field(default_factory=InputDevices)
    history: list[bytes] = field(default_factory=list)  # of `gets`, the newest first
    column: int = 0
    frame: int = 0  # the one under way, or else the next
    tick: int = 0
    started: bool = False
    ended: bool = False


class Board:
    def __init__(
        self, cart: Cart, program: Program, ports: Ports, build: Build, native: bool, jit: bool
    ) -> None:
        self.cart, self.program, self.ports = cart, program, ports
        self.machine = power_on(cart, ports.locale, ports.font)
        if program.terminal:
            become_terminal(self.machine)
        self.extras = Extras()
        self.kernels = Kernels(self.machine, jit, ports.progress)
        self.printer = Printer(self)
        self.link: Link | None = None  # to the network
        self.has_sound = False
        self.overlays = Overlays(cart, ports.saves)
        self._native = native
        self.rebuild(build)
        self.observer: Observer | None = None
        self.typist: Typist | None = None  # set while no scripted input is to come
        self.waiting = False
        self.draft: str | None = None  # the line that the player is editing
        self.replaying = False  # frames are being run again, and their text was already given out
        self.met_the_world = False  # what just happened might not happen the same way again

    def rebuild(self, build: Build) -> None:
        """Compile the program, and give its variables their first values."""
        self.processor = Processor(
            self.program, self, self.kernels, self._native, build, self._needs
        )

    def _needs(self, routines: list[Routine]) -> list[Function]:
        """The kernels that the board will call itself, so that none compiles during play."""
        self.has_sound = any(routine.function in (music, sfx) for routine in routines)
        return self.printer.needs(routines) + [mix] * self.has_sound

    # One frame

    def begin_frame(self, given: FrameInput) -> None:
        m, extras, (tick, now) = self.machine, self.extras, given.moment
        m.previous_tick[0] = m.ram32[reg.TICK // 4]
        m.ram[reg.PERFORMANCE] = max(16 - (tick - extras.tick), -127) & 0xFF
        m.ram32[reg.TICK // 4], extras.tick = tick & 0xFFFFFFFF, tick
        m.ram[reg.UNIX_TIME : reg.UNIX_TIME + 8] = now.to_bytes(8, "little")
        for event in given.events:
            extras.input.apply(m, event)
        if self.link:
            self.link.begin_frame(tick)
            self.met_the_world = True
        if self.processor.in_call:
            self.processor.next_frame()
        elif not extras.ended:
            entry = None if extras.started else self.program.setup
            entry, extras.started = entry or self.program.loop, True
            assert entry
            self.processor.begin(entry)

    def run(self, steps: int, deadline: float = math.inf) -> Outcome:
        if not self.processor.in_call:
            return Outcome.RETURNED
        try:
            outcome = self.processor.run(steps, deadline)
        except (RunError, KeyboardInterrupt):
            self.extras.ended = not self.processor.in_call
            raise
        self.waiting = outcome is Outcome.WAITING
        if outcome is Outcome.HALTED or (outcome is Outcome.RETURNED and not self.program.loop):
            self.extras.ended = True
        return outcome

    def end_frame(self) -> None:
        if self.has_sound:
            self.kernels[mix]()
        else:
            self.machine.ram[reg.MUSIC_SPEED : reg.SOUND_EFFECTS] = SILENT_STATUS
        self.extras.frame += 1

    def wait(self) -> None:
        """From a host routine: go on in the next frame."""
        self.processor.suspend()

    # What a language's own routines may ask for

    @property
    def column(self) -> int:
        return self.extras.column

    def write(self, text: bytes) -> None:
        self.printer.write(text)

    def read_line(self) -> bytes:
        return read_line(self)

    def warn(self, message: str, line: int, on_screen: bool = False) -> None:
        if on_screen:
            self.printer.draw(f"{message[:1].upper()}{message[1:]}\n".encode())
        if not self.replaying:
            warning = Diagnostic(message, Span(line), severity="warning")
            self.ports.notice(warning.render(self.program.source).partition("\n")[0])

    def seed_random(self, seed: int | None) -> None:
        if seed is None:
            seed, self.met_the_world = secrets.randbits(32), True
        self.machine.random_state[0] = seed & 0xFFFFFFFF or 1

    def trap(self, site: int, depth: int) -> None:
        if self.observer:
            self.observer.trap(site, depth)

    def debug_statement(self) -> None:
        if self.observer:
            self.observer.debug_statement()
