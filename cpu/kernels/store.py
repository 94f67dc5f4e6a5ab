"""Compiled kernels: kept on disk between runs, and in memory for the life of the process."""

import ctypes
import hashlib
import marshal
import os
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np

from cpu import files, jit
from cpu.kernels import Progress
from cpu.kernels.fingerprint import Fingerprint
from cpu.routines import Function, Routine
from mmio.state import State

Record = np.dtype[np.void]
METH_FASTCALL = 0x80


class _MethodDef(ctypes.Structure):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("body", ctypes.c_void_p),
        ("flags", ctypes.c_int),
        ("doc", ctypes.c_char_p),
    )


_new_builtin = ctypes.PYFUNCTYPE(
    ctypes.py_object, ctypes.POINTER(_MethodDef), ctypes.py_object, ctypes.c_void_p
)(("PyCFunction_NewEx", ctypes.pythonapi))


class Code:
    """A loaded kernel. Native code calls `symbol`, or copies in the function in `bitcode`."""

    def __init__(self, symbol: str, stored: bytes) -> None:
        self.symbol = symbol
        machine_code, self.bitcode, self.can_fail = marshal.loads(stored)
        _image().add(machine_code)
        _image().publish(symbol)
        body = _image().address(f"{symbol}.python")
        self._method = _MethodDef(symbol.encode(), body, METH_FASTCALL, None)

    def bind(self, machine: State, interpreted: Function) -> Function:
        """A Python callable for one machine, which `interpreted` keeps alive."""
        bound: Function = _new_builtin(self._method, (machine.block.ctypes.data, interpreted), None)
        return bound


_loaded: dict[str, Code] = {}


def load(
    routines: Iterable[Routine],
    record: Record,
    progress: Progress = iter,
) -> dict[Routine, Code]:
    """The code of each kernel, compiling those that the cache lacks."""
    symbols = {routine: _symbol(routine, record) for routine in routines}
    for symbol in symbols.values():
        if symbol not in _loaded and (stored := files.read_cache(symbol)):
            _loaded[symbol] = Code(symbol, stored)
    missing = [routine for routine, symbol in symbols.items() if symbol not in _loaded]
    if missing:
        _compile_all(missing, record, progress)
    return {routine: _loaded[symbol] for routine, symbol in symbols.items()}


def _compile_all(routines: list[Routine], record: Record, progress: Progress) -> None:
    from cpu.kernels import workers

    routines.sort(key=lambda routine: -len(Fingerprint(routine, record).functions))
    with workers.compiling(routines, record) as deliveries:
        for routine in progress(routines):
            made = deliveries[routine].result() if deliveries else None
            if not made or made[0] != _symbol(routine, record):
                made = compiled(routine, record)
            files.write_cache(*made)
            _loaded[made[0]] = Code(*made)


def compiled(routine: Routine, record: Record) -> tuple[str, bytes]:
    """The kernel's symbol, and its code as the cache holds it."""
    from cpu.kernels.compiler import compile_kernel

    symbol, parts = _symbol(routine, record), Fingerprint(routine, record)
    code = compile_kernel(routine, parts.functions, record, symbol)
    return symbol, marshal.dumps((*code, parts.can_fail))


@cache
def _symbol(routine: Routine, record: Record) -> str:
    return f"kernel.{routine.name}.{Fingerprint(routine, record).digest(_toolchain())}"


@cache
def _toolchain() -> str:
    sources = map(Path(__file__).with_name, ["compiler.py", "lowering.py", "widening.py"])
    compiler = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    checked = os.environ.get("NUMBA_BOUNDSCHECK")
    return f"{compiler} {jit.identity()} {sys.implementation.cache_tag} {checked}"


@cache
def _image() -> jit.Image:
    return jit.Image()
