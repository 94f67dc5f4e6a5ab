"""Running a program on either engine, so that it can be suspended anywhere.

Each call of an entry point is a coroutine. Whatever must wait switches away from inside a host
call, with the Python or native frames of the program left standing.
"""

import contextlib
import itertools
import math
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto

from greenlet import getcurrent, greenlet

from cpu import alarm, state
from cpu.closures import ClosuresEngine
from cpu.diagnostics import Diagnostic, RunError, Span
from cpu.engine import Engine, Position, Surroundings
from cpu.ir import Procedure, Program
from cpu.kernels import Kernels
from cpu.link import Build, Linked
from cpu.routines import Fault, Function, Halt, Host, Routine, routine_of
from mmio import registers as reg

# The kernels that the host itself will call, given the routines that the program names.
Needs = Callable[[list[Routine]], Iterable[Function]]
UNLIMITED = 1 << 62
LONGEST_CHAIN = 10


class Outcome(Enum):
    RETURNED = auto()
    HALTED = auto()
    WAITING = auto()  # for a later frame
    OUT_OF_STEPS = auto()
    OUT_OF_TIME = auto()
    PAUSED = auto()  # by the debugger


def make_room_for_recursion() -> None:
    """A cart's calls, and the nesting of its source, become Python's own."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 8 * state.DEPTH_LIMIT))


class Processor:
    def __init__(
        self,
        program: Program,
        host: Host,
        kernels: Kernels,
        native: bool,
        build: Build,
        needs: Needs,
    ) -> None:
        make_room_for_recursion()
        self.program, self._machine = program, host.machine
        self.linked = Linked([program.setup, program.loop], build)
        kernels.load([*self.linked.routines, *map(routine_of, needs(self.linked.routines))])
        around = Surroundings(host.machine, kernels, host, self._poll)
        self._engine: Engine
        if native:
            from cpu.native import NativeEngine

            self._engine = NativeEngine(self.linked, around)
        else:
            self._engine = ClosuresEngine(self.linked, around)
        self._call: greenlet | None = None
        self._frame_start, self._limit, self._deadline = 0, UNLIMITED, math.inf
        self.trail: list[Position] = []  # the calls under way at the last failure

        if program.subroutines:
            self._return_stack = self._machine.space[program.subroutines.address :].cast("i")
        for address, content in program.data:
            self._machine.space[address : address + len(content)] = content
        self._machine.heap_end[0] = program.static_end
        self.abandon()

    @property
    def in_call(self) -> bool:
        return self._call is not None

    @property
    def steps(self) -> int:
        """How many steps the suspended call has taken in this frame."""
        return self._engine.steps - self._frame_start

    @property
    def steps_in_call(self) -> int:
        return self._engine.steps

    def begin(self, procedure: Procedure) -> None:
        def call() -> Outcome:
            try:
                self._engine.call(self.linked.procedures[procedure])
            except Halt:
                return Outcome.HALTED
            return Outcome.RETURNED

        self._call, self._frame_start = greenlet(call), 0

    def next_frame(self) -> None:
        """Start counting the steps of a suspended call afresh."""
        self._frame_start = self._engine.steps

    def run(self, steps: int = UNLIMITED, deadline: float = math.inf) -> Outcome:
        """Go on with the call until it ends or waits, has taken that many steps in this frame, or
        `time.perf_counter()` passes the deadline. A failure is raised as a RunError."""
        call = self._call
        assert call is not None
        self._limit, self._deadline = self._frame_start + steps, deadline
        self._engine.limit_steps(self._limit)
        call.parent = getcurrent()
        alarm.watch(self._engine)
        try:
            outcome: Outcome = call.switch()
        except Fault as fault:
            self.trail = self._engine.trail(fault)
            raise RunError(self.program.source, [self._explain(fault)]) from None
        finally:
            alarm.unwatch(self._engine)
            if call.dead:
                self._call = None
        return outcome

    def suspend(self, outcome: Outcome = Outcome.WAITING) -> None:
        """From inside a host routine: hand control back to whoever called `run`."""
        getcurrent().parent.switch(outcome)

    def abandon(self) -> None:
        """Drop the call under way."""
        if self._call:
            self._call.parent = getcurrent()
            with contextlib.suppress(Halt):
                self._call.throw(Halt)
        self._call = None
        self._machine.stack_pointer[0] = reg.SCRATCH
        self._machine.frame_pointer[0] = state.FRAMES_END

    def _poll(self) -> None:
        self._engine.limit_steps(self._limit)
        if self._engine.steps >= self._limit:
            self.suspend(Outcome.OUT_OF_STEPS)
        elif time.perf_counter() >= self._deadline:
            self.suspend(Outcome.OUT_OF_TIME)

    def subroutine_count(self) -> int:
        return self._return_stack[0] if self.program.subroutines else 0

    def subroutine_calls(self) -> list[Span]:
        """The jumps that are yet to be returned from, the latest first."""
        spans = self.program.subroutines.spans if self.program.subroutines else []
        return [spans[self._return_stack[i]] for i in range(self.subroutine_count(), 0, -1)]

    def _explain(self, fault: Fault) -> Diagnostic:
        trail = self.trail or [Position("setup", Span(1))]  # None if the first call had no room.
        calls = [*trail, *(Position(trail[-1].procedure, s) for s in self.subroutine_calls())]
        notes = list(_chain(calls, self.program.source.name)) if self.trail else []
        if len(notes) > LONGEST_CHAIN:
            notes[LONGEST_CHAIN - 3 : -2] = ["..."]
        return Diagnostic(str(fault), trail[0].span, tuple(notes))


def _chain(calls: list[Position], file: str) -> Iterator[str]:
    yield f"in {calls[0].procedure}"
    for (procedure, line), same in itertools.groupby(
        calls[1:], lambda c: (c.procedure, c.span.line)
    ):
        times = len(list(same))
        yield f"called from {procedure}, {file}:{line}" + (f" ({times} times)" if times > 1 else "")
