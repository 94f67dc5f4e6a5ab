"""LLVM for this machine: optimising modules, and making their code callable."""

import ctypes
import os
import sys
from functools import cache
from typing import Any

import llvmlite
import llvmlite.binding as llvm

Module = Any  # llvmlite has no type hints
PYTHON_API = (
    "PyErr_Occurred",
    "PyEval_RestoreThread",
    "PyEval_SaveThread",
    "PyFloat_AsDouble",
    "PyFloat_FromDouble",
    "PyLong_AsLongLong",
    "PyLong_FromLongLong",
    "PyObject_CallOneArg",
    "PyObject_Vectorcall",
    "PyTuple_GetItem",
    "Py_DecRef",
)
C_LIBRARY = (
    "memcpy memmove memset acos asin atan atan2 ceilf cos exp floor floorf fmod fmodf log pow sin "
    "tan trunc truncf"
)


@cache
def processor() -> tuple[str, str]:
    """This processor's name and features, once LLVM is ready to make code for it."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    for name in PYTHON_API:
        llvm.add_symbol(name, _address(ctypes.pythonapi, name))
    if sys.platform == "win32":  # Elsewhere LLVM finds the C library by itself.
        for name in C_LIBRARY.split():
            llvm.add_symbol(name, _address(ctypes.CDLL("ucrtbase"), name))
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:
        features = ""
    return llvm.get_host_cpu_name(), features


def _address(library: ctypes.CDLL, name: str) -> int | None:
    return ctypes.cast(getattr(library, name), ctypes.c_void_p).value


def identity() -> str:
    """All that cached machine code depends on, besides its source."""
    return f"{processor()} {llvm.get_process_triple()} {llvmlite.__version__}"


def obstacle() -> str | None:
    """Why machine code cannot be made and run here, if it cannot."""
    if os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
        return "NUMBA_DISABLE_JIT is set"
    try:
        processor()
        llvm.check_jit_execution()
    except (OSError, RuntimeError) as error:
        return f"this system does not allow it ({error})"
    return None


def target(level: int) -> Any:
    name, features = processor()
    machine = llvm.Target.from_triple(llvm.get_process_triple())
    return machine.create_target_machine(name, features, level, codemodel="jitdefault", jit=True)


def parse(source: str | bytes) -> Module:
    """A module for this machine, from LLVM's text or bitcode."""
    module = llvm.parse_assembly(source) if isinstance(source, str) else llvm.parse_bitcode(source)
    module.triple = llvm.get_process_triple()
    module.data_layout = _data_layout()
    return module


@cache
def _data_layout() -> str:
    return str(target(0).target_data)


def optimise(module: Module, level: int, vectorise: bool = False) -> None:
    tuning = llvm.create_pipeline_tuning_options(speed_level=level)
    tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = vectorise
    builder = llvm.create_pass_builder(target(level), tuning)
    builder.getModulePassManager().run(module, builder)


class Image:
    """Machine code in memory. It stays there as long as this object lives."""

    def __init__(self) -> None:
        self._linker = llvm.create_mcjit_compiler(parse(""), target(0))

    def add(self, *objects: bytes) -> None:
        """Load object files, which may use each other's symbols and those loaded before."""
        for code in objects:
            self._linker.add_object_file(llvm.ObjectFileRef.from_data(code))
        self._linker.finalize_object()

    def address(self, symbol: str) -> int:
        return int(self._linker.get_function_address(symbol))

    def variable(self, symbol: str) -> int:
        return int(self._linker.get_global_value_address(symbol))

    def publish(self, symbol: str) -> None:
        """Let the code of every other image call this function."""
        llvm.add_symbol(symbol, self.address(symbol))
