"""Expressions of the cart's language. Its compiler turns them into IR for the closures engine."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from cpu.closures import ClosuresEngine
from cpu.diagnostics import CompileError
from cpu.engine import Surroundings
from cpu.ir import Area, Op, Question, Style, Symbol
from cpu.link import Linked
from cpu.routines import Fault, Halt
from meg4.board import Board
from meg4.debugger import values
from meg4.debugger.snapshot import Snapshot

PATIENCE = 2.0  # seconds
POLL_EVERY = 16  # steps


class Refusal(Exception):
    """A mistake in a command or an expression. Nothing has changed."""


class Expression:
    def __init__(
        self, board: Board, text: str, locals_: list[Symbol], assigns: bool = False
    ) -> None:
        self._board = board
        try:
            self._probe = board.program.probe(Question(text, assigns, locals_))
        except CompileError as error:
            found = error.diagnostics[0]
            raise Refusal("\n".join([found.message, *found.notes])) from None
        self._linked = Linked([self._probe.procedure])
        for routine in self._linked.routines:
            if routine.waits or routine.external:
                raise Refusal(f"the debugger cannot call {routine.name}, as that cannot be undone.")
        around = Surroundings(board.machine, board.kernels, board, self._poll)
        self._engine = ClosuresEngine(self._linked, around)

    @property
    def harmless(self) -> bool:
        """Whether it changes nothing, and so can be evaluated at every statement."""
        stores = any(
            instr.op is Op.STORE and instr.detail.area is Area.STATIC
            for callee in self._linked.procedures.keys() - {self._probe.procedure}
            for instr in callee.instructions()
        )
        return not (stores or self._probe.assigns) and all(r.pure for r in self._linked.routines)

    def _poll(self) -> None:
        if time.perf_counter() > self._deadline:
            raise Fault("this takes too long to work out.")
        self._engine.limit_steps(self._engine.steps + POLL_EVERY)

    def value(self) -> float:
        board, m = self._board, self._board.machine
        for address, content in self._probe.data:
            m.space[address : address + len(content)] = content
        self._deadline = time.perf_counter() + PATIENCE
        self._engine.limit_steps(POLL_EVERY)
        before = m.stack_pointer[0], m.frame_pointer[0], board.replaying
        board.replaying = True  # What it prints goes nowhere.
        try:
            result = self._engine.call(self._linked.procedures[self._probe.procedure])
        except Fault as fault:
            raise Refusal(str(fault)) from None
        except Halt:
            raise Refusal("this would end the program.") from None
        finally:
            m.stack_pointer[0], m.frame_pointer[0], board.replaying = before
        if isinstance(result, int):
            return self._probe.scalar.cut(result)
        return float(result or 0)

    def number(self) -> float:
        if self._probe.style is Style.TEXT:
            raise Refusal("this is a string, but a number is needed.")
        return self.value()

    def shown(self) -> str:
        return values.show(self._board.machine, self.value(), self._probe.style)


@contextmanager
def undoing(board: Board, always: bool = True) -> Iterator[None]:
    """Take back what an expression does: always, or only if it fails."""
    before = Snapshot(board)
    try:
        yield
    except BaseException:
        always = True
        raise
    finally:
        if always:
            before.restore(board)
