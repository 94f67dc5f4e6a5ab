"""The debugger's logic.

Each statement of a steppable build checks its own byte of `traps`. The debugger sets only the bytes
where it might stop, so all the rest runs at the engine's full speed. To stop is to suspend the
call; the console then runs nothing until a command here resumes it.
"""

import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from cpu.diagnostics import RunError
from cpu.ir import Procedure, Symbol
from cpu.link import Build, Site
from cpu.processor import UNLIMITED, Outcome
from cpu.state import FRAMES_AT, TRAP_COUNT
from meg4.board import FrameInput
from meg4.debugger import values
from meg4.debugger.calls import Call, call_at, call_chain, failed_calls
from meg4.debugger.evaluation import Expression, Refusal, undoing
from meg4.debugger.history import History
from meg4.debugger.triggers import Recurring, Watch

if TYPE_CHECKING:
    from meg4.console import Console

ANYWHERE, NOWHERE = math.inf, -1


class Stop(NamedTuple):
    calls: list[Call]  # the innermost first
    reason: str = ""
    error: RunError | None = None
    at_frame_start: bool = False


class Breakpoint(NamedTuple):
    statements: list[int]
    condition: Recurring | None


class Variable(NamedTuple):
    symbol: Symbol
    name: str
    value: str
    changed: bool  # since the stop before


class Debugger:
    def __init__(self, console: "Console") -> None:
        self._console, self.board = console, console.board
        self.board.observer = self
        self.history = History(self.board)
        self.stop: Stop | None = None
        self.selected = 0  # among the stop's calls
        self.breakpoints: dict[int, Breakpoint] = {}
        self.watches: list[Watch] = []
        self._enabled = True
        self._level: float = NOWHERE  # stop at a statement whose call is at most this deep
        self._reason = ""
        self._until_frame = self._rewound = False
        self._seen: dict[tuple[str, int], bytes] = {}  # the variables at the stop before

    # What the console and the running program call

    def frame_begins(self, fresh_input: Callable[[], FrameInput]) -> FrameInput:
        returned = self._level > NOWHERE and not self.board.processor.in_call
        if self._until_frame or returned:
            self._aim(ANYWHERE, self._reason)
        return self.history.begin(fresh_input)

    def run(self, steps: int, deadline: float) -> Outcome:
        board, began = self.board, time.perf_counter()
        board.typist = self.history.typist(board.typist)
        try:
            outcome = board.run(steps, deadline)
        except RunError as error:
            if not (self._enabled and (calls := failed_calls(board))):
                raise
            outcome = Outcome.PAUSED
            self._open(Stop(calls, error.diagnostics[0].message, error))
        counted = board.processor.steps if steps == UNLIMITED else None
        self.history.worked(time.perf_counter() - began, counted, outcome is Outcome.OUT_OF_TIME)
        return outcome

    def debug_statement(self) -> None:
        if self._enabled and not self.board.replaying:
            self._aim(ANYWHERE, "DEBUG")

    def trap(self, number: int, depth: int) -> None:
        linked = self.board.processor.linked
        site = linked.sites[number]
        changes = [change for watch in self.watches if (change := watch.look(site, depth))]
        reason = "" if self._rewound else "\n".join(changes)
        self._rewound = False
        arrived = self._depth(depth) <= self._level and (self._reason or not site.closing)
        reason = reason or (self._reason if arrived else self._breaks(number, site, depth))
        if reason or arrived:
            first = next(
                n for n in linked.statements if linked.sites[n].procedure is site.procedure
            )
            at_start = number == first and not depth and not self.board.processor.steps_in_call
            self._open(Stop(call_chain(self.board, depth, site), reason, None, at_start))
            self.board.processor.suspend(Outcome.PAUSED)

    def _depth(self, depth: int) -> int:
        return depth + self.board.processor.subroutine_count()

    def _breaks(self, number: int, site: Site, depth: int) -> str:
        found = self.breakpoints.get(site.span.line)
        if not found or number not in found.statements:
            return ""
        try:
            holds = (
                not found.condition
                or found.condition.within(call_at(self.board, depth, site)).number()
            )
        except Refusal as refusal:
            return f"breakpoint, whose condition failed: {refusal}"
        return "breakpoint" if holds else ""

    def _open(self, stop: Stop) -> None:
        self.stop, self.selected = stop, 0
        self._console.clock.stand_still()

    def _aim(self, level: float, reason: str = "", within: set[Procedure] | None = None) -> None:
        self._level, self._reason, self._until_frame = level, reason, False
        self._arm(within)

    def _arm(self, within: set[Procedure] | None = None) -> None:
        linked = self.board.processor.linked
        traps = np.asarray(self.board.machine.traps)[: len(linked.sites)]
        traps[:] = bool(self.watches) or (self._level > NOWHERE and within is None)
        armed = [number for found in self.breakpoints.values() for number in found.statements]
        if within:
            armed += [n for n in linked.statements if linked.sites[n].procedure in within]
        traps[np.array(armed, int) % TRAP_COUNT] = 1

    # Stopping and going on

    def interrupt(self) -> None:
        """Stop as soon as can be: at the next statement, or at once if the program is waiting."""
        if self.board.waiting and not self.stop:
            self._open(
                Stop(call_chain(self.board, self.board.machine.call_depth[0], None), "waiting")
            )
        elif not self.stop:
            self._aim(ANYWHERE)

    @property
    def failure(self) -> RunError | None:
        """The error that is being looked at."""
        return self.stop.error if self.stop else None

    @property
    def _stopped(self) -> Stop:
        if self.stop is None:
            raise Refusal("the program is not stopped.")
        return self.stop

    def _resume(self, level: float) -> None:
        stop = self._stopped
        if stop.error:
            back = "`back` rewinds, and " if self.can_go_back else ""
            raise Refusal(f"a call that has failed cannot go on. {back}`q` quits.")
        symbols = [*self.board.program.globals, *self.call.locals(), *stop.calls[0].locals()]
        self._seen = {
            (s.name, s.place.offset): values.content(self.board.machine, s) for s in symbols
        }
        within = {call.procedure for call in stop.calls} if NOWHERE < level < ANYWHERE else None
        self.stop = None
        self._aim(level, within=within)

    def step(self) -> None:
        self._resume(ANYWHERE)

    def step_over(self) -> None:
        self._resume(len(self._stopped.calls) - 1)

    def step_out(self) -> None:
        self._resume(max(len(self._stopped.calls) - 2 - self.selected, -0.5))

    def resume(self) -> None:
        self._resume(NOWHERE)

    def next_frame(self) -> None:
        self._resume(NOWHERE)
        self._until_frame = True

    @property
    def can_go_back(self) -> bool:
        return self.history.target(self._stopped.at_frame_start) is not None

    def back(self) -> None:
        """Rewind to the start of this frame; from there, to the start of the one before."""
        board, console = self.board, self._console
        target = self.history.target(self._stopped.at_frame_start)
        if target is None:
            raise Refusal("there is no earlier start of `loop` to go back to.")
        console.drop_frame()
        if board.processor.linked.build is not Build.STEPPABLE:
            board.rebuild(Build.STEPPABLE)
        self.history.rewind(target)
        self.stop, self._level, self._until_frame = None, NOWHERE, False
        np.asarray(board.machine.traps)[:] = 0
        board.replaying = True
        try:
            while console.frame < target and console.advance():
                pass
        finally:
            board.replaying = False
        self._rewound, self._seen = True, {}
        self._aim(ANYWHERE, f"back at frame {target}")

    def detach(self) -> None:
        """Run on with the debugger off. A failure that was being looked at is raised."""
        stop, self.stop, self._enabled = self.stop, None, False
        self.breakpoints, self.watches = {}, []
        self._aim(NOWHERE)
        if stop and stop.error:
            raise stop.error

    # Breakpoints and watches

    def _require_steppable(self) -> None:
        if self.board.processor.linked.build is not Build.STEPPABLE:
            raise Refusal("the program has failed. Go `back` first, and it can stop again.")

    def break_at(self, line: int, condition: str = "") -> int:
        """Set a breakpoint on the first statement at or after a line, and give its line."""
        self._require_steppable()
        linked = self.board.processor.linked
        sites = {n: linked.sites[n] for n in linked.statements if not linked.sites[n].closing}
        spans = [site.span for site in sites.values() if site.span.line >= line]
        if not spans or line < 1:
            raise Refusal(f"no statement that can run stands at or after line {line}.")
        numbers = [number for number, site in sites.items() if site.span == min(spans)]
        site = sites[numbers[0]]
        anywhere = Call(site.procedure, site.span, 0, FRAMES_AT, FRAMES_AT)
        test = Recurring(self.board, condition, anywhere) if condition else None
        self.breakpoints[site.span.line] = Breakpoint(numbers, test)
        self._arm()
        return site.span.line

    def watch(self, text: str) -> Watch:
        self._require_steppable()
        self.watches.append(Watch(self.board, text, self.call))
        return self.watches[-1]

    # Looking and changing

    @property
    def call(self) -> Call:
        return self._stopped.calls[self.selected]

    def select(self, index: int) -> None:
        if not 0 <= index < len(self._stopped.calls):
            raise Refusal(f"this is the {'innermost' if index < 0 else 'outermost'} call.")
        self.selected = index

    @property
    def symbols(self) -> list[Symbol]:
        return [*self.call.locals(), *self.board.program.globals]

    def evaluate(self, text: str) -> str:
        """An expression's value as text. Whatever it does on the way is undone."""
        symbol = next((symbol for symbol in self.symbols if symbol.name == text), None)
        if symbol and symbol.bounds:
            return values.summary(self.board.machine, symbol, 200)
        with undoing(self.board):
            return Expression(self.board, text, self.call.locals()).shown()

    def number(self, text: str) -> float:
        with undoing(self.board):
            return Expression(self.board, text, self.call.locals()).number()

    def assign(self, text: str) -> None:
        with undoing(self.board, always=False):
            Expression(self.board, text, self.call.locals(), assigns=True).value()
        self.board.met_the_world = True
        innermost = self._stopped.calls[0]
        for watch in self.watches:
            watch.look(Site(innermost.procedure, innermost.span), innermost.depth)

    def variables(self, symbols: list[Symbol]) -> list[Variable]:
        """An array that has changed is followed by its first element that has."""
        m, notation, found = self.board.machine, self.board.program.notation, []
        for symbol in symbols:
            old = self._seen.get((symbol.name, symbol.place.offset))
            changed = (
                old is not None and len(old) == symbol.size and old != values.content(m, symbol)
            )
            found.append(
                Variable(
                    symbol, values.heading(symbol, notation), values.summary(m, symbol), changed
                )
            )
            if old and changed and symbol.bounds:
                name, value = values.first_change(m, symbol, old, notation)
                found.append(Variable(symbol, f"  {name}", value, True))
        return found
