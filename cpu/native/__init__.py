"""The native engine: the IR as machine code, through LLVM.

Native code runs without Python's lock, and takes it only to call the host. If that call raises,
the exception stays pending while every procedure returns at once, noting its place on the way;
Python then raises it from `call`. So a failure, the program's end and Ctrl+C all leave by one road.
"""

import ctypes
import hashlib
from collections.abc import Iterable, Iterator

from cpu import files, jit
from cpu.engine import Position, Surroundings
from cpu.ir import FLOAT, Procedure
from cpu.kernels import store
from cpu.link import Linked
from cpu.native.gateway import DEFINITIONS, Gateway
from cpu.native.tiers import worth_optimising
from cpu.native.writer import ModuleWriter
from cpu.numeric import bits_float

BATCH_SIZE = 10_000  # instructions
CACHED, MOST_CACHED = "cart.", 100
_Entry = ctypes.PYFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.py_object)


class NativeEngine:
    def __init__(self, linked: Linked, around: Surroundings) -> None:
        self._machine, self._state = around.machine, around.machine.block.ctypes.data
        self._gateway = gateway = Gateway(around)
        kernels = store.load([r for r in linked.routines if r.is_kernel], around.machine.record())
        procedures = list(linked.procedures.values())
        symbols = {procedure: f"p{i}" for i, procedure in enumerate(procedures)}
        hot = worth_optimising(procedures)

        def writer(members: Iterable[Procedure]) -> ModuleWriter:
            return ModuleWriter(symbols, kernels, gateway, members)

        objects = [_optimised(writer(p for p in procedures if p in hot))] if hot else []
        objects += [
            _translated(writer(batch).text())
            for batch in _batches(p for p in procedures if p not in hot)
        ]
        self._image = jit.Image()
        self._image.add(_translated(DEFINITIONS), *objects)
        self._enter = _Entry(self._image.address("enter"))
        self._code = {p: self._image.address(symbol) for p, symbol in symbols.items()}
        gateway.attach(self._image)

    def call(self, procedure: Procedure) -> int | float | None:
        self._gateway.restart()
        bits: int = self._enter(self._code[procedure], self._state, self._gateway.answer)
        return bits_float(bits) if procedure.result is FLOAT else bits

    @property
    def steps(self) -> int:
        return int(self._gateway.shared.steps)

    def limit_steps(self, limit: int) -> None:
        self._gateway.shared.limit = limit

    def trail(self, error: BaseException) -> list[Position]:
        return self._gateway.trail()


def _batches(procedures: Iterable[Procedure]) -> Iterator[list[Procedure]]:
    """LLVM takes much memory for a large module."""
    batch, size = [], 0
    for procedure in procedures:
        batch.append(procedure)
        if (size := size + procedure.size) > BATCH_SIZE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _translated(text: str) -> bytes:
    return bytes(jit.target(0).emit_object(jit.parse(text)))


def _optimised(writer: ModuleWriter) -> bytes:
    """The object file of a module, with the small kernels that it calls copied in."""
    text = writer.text()
    name = CACHED + hashlib.sha256(f"{jit.identity()} {text}".encode()).hexdigest()[:32]
    if (code := files.read_cache(name)) is None:
        module = jit.parse(text)
        for kernel in writer.kernels_called:
            if kernel.bitcode:
                module.link_in(jit.parse(kernel.bitcode))
                function = module.get_function(kernel.symbol)
                function.linkage = "internal"
                function.add_function_attribute("alwaysinline")
        jit.optimise(module, 2)
        files.write_cache(name, code := bytes(jit.target(2).emit_object(module)))
        files.prune_cache(CACHED, MOST_CACHED)
    return code
