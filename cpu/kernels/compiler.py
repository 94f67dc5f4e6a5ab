"""Compile one kernel with numba, and give it two entry points.

`SYMBOL(machine, args...)` is for native code. It takes 32-bit integers and floats, and returns 64
bits: the result's 32, or -1 if the kernel failed.

`SYMBOL.python` is the body of a Python built-in function, which costs a tenth of a ctypes call.
Its `self` is the machine's address and the interpreted kernel, which it asks to raise any error.
"""

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.core import config
from numba.core.registry import cpu_target
from numba.extending import register_jitable

from cpu import jit
from cpu.kernels import lowering
from cpu.kernels.widening import Pipeline
from cpu.routines import Function, Routine, Scalar

# No allocator, so no reference counts; and no exception for a division by zero.
OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "pipeline_class": Pipeline,
}
PYTHON_API = """
declare ptr @PyErr_Occurred()
declare double @PyFloat_AsDouble(ptr)
declare ptr @PyFloat_FromDouble(double)
declare i64 @PyLong_AsLongLong(ptr)
declare ptr @PyLong_FromLongLong(i64)
declare ptr @PyObject_Vectorcall(ptr, ptr, i64, ptr)
declare ptr @PyTuple_GetItem(ptr, i64)
"""

_registered: set[FunctionType] = set()
lowering.register(OPTIONS)


def compile_kernel(
    routine: Routine, functions: Iterable[FunctionType], record: np.dtype[np.void], symbol: str
) -> tuple[bytes, bytes]:
    """The kernel's object file, and for an inline one the bitcode of its native entry."""
    for function in set(functions) - _registered:
        register_jitable(**OPTIONS)(function)
        _registered.add(function)
    body, name = _body(routine, record)
    module = jit.parse(body + _native_entry(routine, name, symbol))
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != symbol:
            value.linkage = "internal"
    jit.optimise(module, 3, vectorise=not routine.inline)
    bitcode = module.as_bitcode() if routine.inline else b""
    module.link_in(jit.parse(PYTHON_API + _python_entry(routine, symbol)))
    return jit.target(3).emit_object(module), bitcode


@contextmanager
def _in_a_hurry() -> Iterator[None]:
    """We optimise the whole kernel once, so numba need not optimise each function of it."""
    cpu_target.target_context.codegen()  # The process keeps this one: make it as the user would.
    level, collects = config.OPT, gc.isenabled()
    config.OPT = type(level)(0)
    gc.disable()
    try:
        yield
    finally:
        config.OPT = level
        if collects:
            gc.enable()


def _body(routine: Routine, record: np.dtype[np.void]) -> tuple[str, str]:
    """The LLVM text that numba makes of the kernel, and the name of its function there."""

    def type_of(scalar: Scalar | None) -> Any:
        return {None: numba.none, Scalar.F32: numba.float32}.get(scalar, numba.int64)

    params = map(type_of, routine.params.values())
    signature = type_of(routine.result)(numba.from_dtype(record), *params)
    compiled: Function = numba.njit(signature, no_cpython_wrapper=True, **OPTIONS)
    with _in_a_hurry():
        (result,) = compiled(routine.function).overloads.values()
    return result.library.get_llvm_str(), result.fndesc.mangled_name


def _native_entry(routine: Routine, body: str, symbol: str) -> str:
    params, args, lines = ["ptr %m"], ["ptr %result", "ptr %error", "ptr %m"], []
    for i, scalar in enumerate(routine.params.values()):
        if scalar is Scalar.F32:
            params.append(f"float %a{i}")
            args.append(f"float %a{i}")
            continue
        spare, shift = 64 - scalar.bits, "ashr" if scalar.signed else "lshr"
        params.append(f"i32 %a{i}")
        args.append(f"i64 %cut{i}")
        lines += [
            f"%long{i} = zext i32 %a{i} to i64",
            f"%high{i} = shl i64 %long{i}, {spare}",
            f"%cut{i} = {shift} i64 %high{i}, {spare}",
        ]
    lines += [
        "%result = alloca i64",
        "%error = alloca ptr",
        "store i64 0, ptr %result",
        f'%status = call i32 @"{body}"({", ".join(args)}) alwaysinline',
        "%failed = icmp sgt i32 %status, 0",
        "%bits = load i32, ptr %result",
        "%value = zext i32 %bits to i64",
        "%answer = select i1 %failed, i64 -1, i64 %value",
        "ret i64 %answer",
    ]
    return _define(f"i64 @{symbol}({', '.join(params)})", lines)


def _python_entry(routine: Routine, symbol: str) -> str:
    types, args = ["ptr"], ["ptr %m"]
    lines = [
        "%boxed = call ptr @PyTuple_GetItem(ptr %self, i64 0)",
        "%address = call i64 @PyLong_AsLongLong(ptr %boxed)",
        "%m = inttoptr i64 %address to ptr",
        f"%miscounted = icmp ne i64 %count, {len(routine.params)}",
        "br i1 %miscounted, label %interpret, label %unbox",
        "unbox:",
    ]
    for i, scalar in enumerate(routine.params.values()):
        long, unbox, cut, short = (
            ("double", "PyFloat_AsDouble", "fptrunc", "float")
            if scalar is Scalar.F32
            else ("i64", "PyLong_AsLongLong", "trunc", "i32")
        )
        types.append(short)
        args.append(f"{short} %a{i}")
        lines += [
            f"%slot{i} = getelementptr ptr, ptr %args, i64 {i}",
            f"%box{i} = load ptr, ptr %slot{i}",
            f"%long{i} = call {long} @{unbox}(ptr %box{i})",
            f"%a{i} = {cut} {long} %long{i} to {short}",
        ]
    lines += [
        "%error = call ptr @PyErr_Occurred()",
        "%mistyped = icmp ne ptr %error, null",
        "br i1 %mistyped, label %raise, label %run",
        "raise:",
        "ret ptr null",
        "run:",
        f"%answer = call i64 @{symbol}({', '.join(args)})",
        "%failed = icmp slt i64 %answer, 0",
        "br i1 %failed, label %interpret, label %box",
        "interpret:",
        "%slow = call ptr @PyTuple_GetItem(ptr %self, i64 1)",
        "%raised = call ptr @PyObject_Vectorcall(ptr %slow, ptr %args, i64 %count, ptr null)",
        "ret ptr %raised",
        "box:",
        "%bits = trunc i64 %answer to i32",
    ]
    if routine.result is Scalar.F32:
        lines += [
            "%single = bitcast i32 %bits to float",
            "%value = fpext float %single to double",
            "%result = call ptr @PyFloat_FromDouble(double %value)",
        ]
    else:
        lines += [
            "%value = sext i32 %bits to i64",
            "%result = call ptr @PyLong_FromLongLong(i64 %value)",
        ]
    return f"declare i64 @{symbol}({', '.join(types)})\n" + _define(
        f"ptr @{symbol}.python(ptr %self, ptr %args, i64 %count)", [*lines, "ret ptr %result"]
    )


def _define(heading: str, lines: list[str]) -> str:
    return "\n".join(["", f"define {heading} nounwind {{", *lines, "}", ""])
