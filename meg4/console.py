"""`meg4.Console`: load a cart, feed it input, step a frame, read the screen, memory and sound."""

import math
import os
import time
from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from cpu import jit
from cpu.ir import Op
from cpu.link import Build, reachable
from cpu.processor import UNLIMITED, Outcome
from meg4.board import Board, FrameInput
from meg4.cart.model import Cart, unreadable
from meg4.clock import FRAME_RATE, RealClock, VirtualClock
from meg4.gpu.picture import visible
from meg4.input import events
from meg4.input.events import Event
from meg4.languages import compile_source
from meg4.ports import Ports
from meg4.system.network import net_close
from mmio.memory import read_byte, write_byte

if TYPE_CHECKING:
    from meg4.debugger.core import Debugger

Engine = Literal["auto", "closures", "native"]
Debugging = Literal["off", "on", "when needed"]
KEPT_TEXT = 10_000  # writes


class Console:
    """One running cart. Two consoles share nothing.

    `seed=None` takes the random seed from the system. With `real_time`, the cart's clock follows
    the wall instead of counting frames. `debugging="when needed"` runs a cart without DEBUG at
    nearly full speed, and can then only look at it after a run-time error.
    """

    def __init__(
        self,
        cart: Cart | str | os.PathLike[str],
        *,
        engine: Engine = "auto",
        seed: int | None = 1,
        real_time: bool = False,
        debugging: Debugging = "off",
        ports: Ports | None = None,
    ) -> None:
        if engine not in ("auto", "closures", "native"):
            raise ValueError(f"the engine is 'auto', 'closures' or 'native', not {engine!r}")
        self.cart = cart if isinstance(cart, Cart) else Cart.load(cart)
        self._text: deque[str] = deque(maxlen=KEPT_TEXT)
        ports = ports or Ports()
        ports = replace(ports, output=ports.output or self._text.append)
        for warning in self.cart.warnings:
            ports.notice(warning)
        program = compile_source(self.cart.source)

        obstacle = jit.obstacle()
        if obstacle and engine == "native":
            raise unreadable(self.cart.source.name, f"native code cannot run: {obstacle}.")
        if obstacle and engine == "auto":
            ports.notice(f"meg4: native code cannot run, as {obstacle}; using closures.")
        self.engine = "closures" if obstacle or engine == "closures" else "native"
        build = Build.PLAIN if debugging == "off" else Build.STEPPABLE
        if debugging == "when needed":
            code = (i for p in reachable([program.setup, program.loop]) for i in p.instructions())
            build = build if any(instr.op is Op.DEBUG for instr in code) else Build.INSPECTABLE

        self.board = Board(self.cart, program, ports, build, self.engine == "native", not obstacle)
        self.board.seed_random(seed)
        self.clock = RealClock() if real_time else VirtualClock()
        self.recording: list[tuple[int, Event]] | None = None  # give it a list to record input
        self._events: list[Event] = []
        self._script: deque[tuple[int, Event]] = deque()
        self._given: FrameInput | None = None  # while a frame is under way
        self.debugger: Debugger | None = None
        if debugging != "off":
            from meg4.debugger import core

            self.debugger = core.Debugger(self)

    # Running

    @property
    def frame(self) -> int:
        """How many frames have run, which is the number of the next."""
        return self.board.extras.frame

    @property
    def ended(self) -> bool:
        """Whether the program has finished or failed. Frames can still run; sound plays on."""
        return self.board.extras.ended

    @property
    def busy(self) -> bool:
        """Whether a call was interrupted at its work, so that the picture may be half drawn."""
        return self.board.processor.in_call and not self.board.waiting

    @property
    def in_frame(self) -> bool:
        return self._given is not None

    def step(self, frames: int = 1) -> None:
        """Run that many frames, or until the debugger stops. A cart's failure raises RunError."""
        for _ in range(frames):
            spins_until = time.perf_counter() + 1 / FRAME_RATE
            if not self.advance(spins_until if isinstance(self.clock, RealClock) else math.inf):
                break

    def advance(self, deadline: float = math.inf) -> bool:
        """Work on one frame until `time.perf_counter()` passes the deadline; say if it is done.

        On the real clock the deadline ends the frame. On the virtual one, the next call goes on.
        """
        board, debugger = self.board, self.debugger
        if debugger and debugger.stop:
            return False
        if self._given is None:
            self._given = (
                debugger.frame_begins(self._fresh_input) if debugger else self._fresh_input()
            )
            board.begin_frame(self._given)
        board.typist = None if self._script else board.ports.typist
        steps = self._given.steps
        outcome = debugger.run(steps, deadline) if debugger else board.run(steps, deadline)
        if outcome is Outcome.PAUSED or (outcome is Outcome.OUT_OF_TIME and steps < UNLIMITED):
            return False
        self._given = None
        board.end_frame()
        return True

    def drop_frame(self) -> None:
        """Give up the frame and the call under way, before the state is replaced."""
        self.board.processor.abandon()
        self._given, self.board.waiting = None, False

    def _fresh_input(self) -> FrameInput:
        due = []
        while self._script and self._script[0][0] <= self.frame:
            due.append(self._script.popleft()[1])
        due, self._events = due + self._events, []
        if self.recording is not None:
            self.recording += [(self.frame, event) for event in due]
        moment = self.clock.moment(self.frame, self.board.extras.tick)
        return FrameInput(moment, due, self.clock.steps)

    def close(self) -> None:
        """Release what the cart holds, such as a socket. `with Console(...)` does it too."""
        self.drop_frame()
        net_close(self.board)
        self.board.extras.ended = True

    def __enter__(self) -> "Console":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    # Input, which takes effect at the start of the next frame

    def feed(self, new: Iterable[Event]) -> None:
        self._events += new

    def key(self, name: str, down: bool = True) -> None:
        """Press or release a key, such as "KEY_LEFT". It types nothing."""
        self.feed([events.key(name, down)])

    def type(self, text: str) -> None:
        """Put characters into the key queue."""
        self.feed(map(events.Typed, text))

    def special(self, name: str) -> None:
        """Put a named key, such as "Left", into the key queue."""
        self.feed([events.special(name)])

    def mouse(self, x: int, y: int) -> None:
        self.feed([events.Move(int(x), int(y))])

    def button(self, name: str, down: bool = True) -> None:
        """Press or release a mouse button such as "BTN_L", or turn the wheel with "SCR_U"."""
        self.feed([events.button(name, down)])

    def pad(self, number: int, name: str, down: bool = True) -> None:
        self.feed([events.pad(number, name, down)])

    def play_script(self, text: str, name: str = "input") -> None:
        """Schedule the events of an input script. A bad line raises CompileError."""
        scheduled = [*self._script, *events.parse_script(text, name)]
        self._script = deque(sorted(scheduled, key=lambda entry: entry[0]))

    # Output

    def screen(self) -> NDArray[np.uint8]:
        """A copy of the visible screen: 200 x 320 x RGB, or 400 x 640 in high resolution."""
        return visible(self.board.machine)[..., :3].copy()

    def sound(self) -> NDArray[np.int16]:
        """The 735 samples of the last frame, mono at 44,100 Hz."""
        return np.array(self.board.machine.samples, np.int16)

    @property
    def text(self) -> str:
        """What the cart has printed lately, unless `ports.output` takes it."""
        return "".join(self._text)

    def peek(self, address: int) -> int:
        return read_byte(self.board.machine, address)

    def poke(self, address: int, value: int) -> None:
        """Store a byte as the cart would, side effects and all."""
        write_byte(self.board.machine, address, value)
        self.board.met_the_world = True

    def read(self, address: int, count: int) -> bytes:
        return bytes(map(self.peek, range(address, address + count)))
