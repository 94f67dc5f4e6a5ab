"""The closures engine: the IR as Python functions, which close over views of memory.

It is the reference for the native engine, and runs wherever Python does. The generated text holds
only numbers and names made here; a cart's own words reach it as objects, never as source.
"""

from typing import Any

import numpy as np

from cpu.closures.expressions import HELPERS, MARK, Names
from cpu.closures.flow import write_procedure
from cpu.engine import Position, Surroundings
from cpu.ir import Procedure
from cpu.link import Linked
from cpu.routines import Function, Routine, Scalar
from mmio.memory import SPACE_END

FILE_NAME = "<cart>"
HEAD = """\
def build():
 steps = limit = 0
 def restart():
  nonlocal steps
  steps = 0
 def count():
  return steps
 def set_limit(value):
  nonlocal limit
  limit = value"""
FORMATS = {Scalar.I8: "b", Scalar.U8: "B", Scalar.I16: "h", Scalar.U16: "H", Scalar.I32: "i"}


class ClosuresEngine:
    def __init__(self, linked: Linked, around: Surroundings) -> None:
        def bind(routine: Routine) -> Function:
            return (
                around.kernels.at_once(routine) if routine.is_kernel else routine.bind(around.host)
            )

        self._names = names = Names(bind, list(linked.procedures.values()))
        lines = [HEAD]
        for procedure in names.procedures:
            lines += write_procedure(procedure, names)
        lines.append(" return restart, count, set_limit")

        # Whatever can fail starts a line of its own, so a traceback tells its place in the cart.
        pieces = "\n".join(lines).split(MARK)
        self._positions: dict[int, Position] = {}
        line = 1
        for before, mark in zip(pieces[::2], pieces[1::2], strict=False):
            line += before.count("\n") + 1
            self._positions[line] = names.positions[int(mark)]

        memory = around.machine.block[:SPACE_END]
        views = {scalar.label: memory.view(code).data for scalar, code in FORMATS.items()}
        self._scope: dict[str, Any] = {"__builtins__": {}, "poll": around.poll}
        self._scope |= {"f32": memory.view("f4")} | HELPERS | views | names.objects
        exec(compile("\n".join(pieces[::2]), FILE_NAME, "exec"), self._scope)
        self._restart, self._count, self.limit_steps = self._scope["build"]()

    def call(self, procedure: Procedure) -> int | float | None:
        self._restart()
        with np.errstate(all="ignore"):
            result: int | float | None = self._scope[self._names.procedures[procedure]](0)
        return result

    @property
    def steps(self) -> int:
        return int(self._count())

    def trail(self, error: BaseException) -> list[Position]:
        found, entry = [], error.__traceback__
        while entry:
            if entry.tb_frame.f_globals is self._scope and entry.tb_lineno in self._positions:
                found.append(self._positions[entry.tb_lineno])
            entry = entry.tb_next
        return found[::-1]
