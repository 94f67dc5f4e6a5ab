"""The native engine: the IR as machine code, through LLVM.

Native code runs without Python's lock, and takes it only to call the host. If that call raises,
the exception stays pending while every procedure returns at once, noting its place on the way;
Python then raises it from `call`. So a failure, the program's end and Ctrl+C all leave by one road.
"""

import ctypes

from cpu import jit
from cpu.engine import Position, Surroundings
from cpu.ir import FLOAT, Procedure
from cpu.kernels import store
from cpu.link import Linked
from cpu.native.gateway import Gateway
from cpu.native.tiers import worth_optimising
from cpu.native.writer import ModuleWriter
from cpu.numeric import bits_float

_Entry = ctypes.PYFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.py_object)


class NativeEngine:
    def __init__(self, linked: Linked, around: Surroundings) -> None:
        self._machine = around.machine
        self._gateway = gateway = Gateway(around)
        kernels = store.load([r for r in linked.routines if r.is_kernel], around.machine.record())
        procedures = list(linked.procedures.values())
        self._symbols = {procedure: f"p{i}" for i, procedure in enumerate(procedures)}
        hot = worth_optimising(procedures)

        fast, plain = (ModuleWriter(self._symbols, kernels, gateway) for _ in range(2))
        for procedure in procedures:
            (fast if procedure in hot else plain).define(procedure)
        objects = [_optimised(fast)] if hot else []
        text = plain.text(with_gateway=True)
        self._image = jit.Image()
        self._image.add(*objects, jit.target(0).emit_object(jit.parse(text)))
        self._enter = _Entry(self._image.address("enter"))
        self._gateway.attach(self._image)

    def call(self, procedure: Procedure) -> int | float | None:
        self._gateway.restart()
        code = self._image.address(self._symbols[procedure])
        bits: int = self._enter(code, self._machine.block.ctypes.data, self._gateway.answer)
        return bits_float(bits) if procedure.result is FLOAT else bits

    @property
    def steps(self) -> int:
        return int(self._gateway.shared.steps)

    def limit_steps(self, limit: int) -> None:
        self._gateway.shared.limit = limit

    def trail(self, error: BaseException) -> list[Position]:
        return self._gateway.trail()


def _optimised(writer: ModuleWriter) -> bytes:
    """The object file of a module, with the small kernels that it calls copied in."""
    module = jit.parse(writer.text())
    for code in writer.kernels_called:
        if code.bitcode:
            module.link_in(jit.parse(code.bitcode))
            function = module.get_function(code.symbol)
            function.linkage = "internal"
            function.add_function_attribute("alwaysinline")
    jit.optimise(module, 2)
    return bytes(jit.target(2).emit_object(module))
