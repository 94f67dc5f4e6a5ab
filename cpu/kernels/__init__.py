"""Kernels: Python functions that numba compiles once, and that both engines then call.

The machine code is cached on disk and loaded through llvmlite, so a warm start never imports
numba. Where no machine code can run, the same functions run as plain Python.

A kernel, and every plain function that it calls, must mean the same both ways:

- State is the flat arrays of its first argument. Nothing is allocated: use tuples, or scratch
  arrays in the state. Constants may be numbers, tuples or numpy arrays.
- Check every index. Mask what is stored (`& 0xFF`). Integers have 64 bits, also those
  read from an array; pass the element of a numpy constant through `int`.
- Floats go through `f32` or `f64`, and become integers through `truncate`. Use numpy's functions,
  which give NaN where `math` would raise.
- Stop the program with `fail`, before anything has changed.
"""

from collections.abc import Callable, Iterable

import numpy as np

from cpu.numeric import f32
from cpu.routines import Function, Routine, routine_of
from mmio.state import State

# Wraps the kernels that are about to be compiled, to show progress.
Progress = Callable[[list[Routine]], Iterable[Routine]]


class Kernels:
    """The kernels of one machine, as callables: `kernels[pset](7, 10, 10)`."""

    def __init__(self, machine: State, compiled: bool = True, progress: Progress = iter) -> None:
        self.machine, self.compiled, self._progress = machine, compiled, progress
        self._bound: dict[Function, Function] = {}

    def __getitem__(self, function: Function) -> Function:
        if function not in self._bound:
            self.load([routine_of(function)])
        return self._bound[function]

    def load(self, routines: Iterable[Routine]) -> None:
        """Make ready all the kernels that these routines are or use."""
        needed = {
            routine_of(function): None
            for routine in routines
            for function in ((routine.function,) if routine.is_kernel else routine.uses)
            if function not in self._bound
        }
        if self.compiled and needed:
            from cpu.kernels import store

            for routine, code in store.load(needed, self.machine.record(), self._progress).items():
                self._bound[routine.function] = code.bind(self.machine, self.interpreted(routine))
        else:
            self._bound |= {routine.function: self.interpreted(routine) for routine in needed}

    def at_once(self, routine: Routine) -> Function:
        """The kernel without a wait for the compiler: interpreted, unless it is loaded."""
        return self._bound.get(routine.function) or self.interpreted(routine)

    def interpreted(self, routine: Routine) -> Function:
        return np.errstate(all="ignore")(routine.bind(self.machine, f32))
