"""The way between native code and Python: entering a procedure, and calling the host from it."""

import ctypes
import struct
from collections.abc import Callable
from functools import partial

from cpu import jit
from cpu.engine import Position, Surroundings
from cpu.ir import FLOAT, Type
from cpu.routines import Function, Routine, Scalar, fail
from cpu.state import DEPTH_LIMIT, MOST_ARGUMENTS

TRAIL_SIZE = DEPTH_LIMIT + 8
NATIVE_STACK = 2 << 20  # bytes that large procedures may take between them


class Shared(ctypes.Structure):
    """The memory that both sides use."""

    _fields_ = (
        ("limit", ctypes.c_int64),
        ("steps", ctypes.c_int64),
        ("stack_floor", ctypes.c_int64),
        ("handler", ctypes.c_void_p),
        ("thread", ctypes.c_void_p),
        ("result", ctypes.c_char * 4),
        ("trail_length", ctypes.c_int32),
        ("trail", ctypes.c_int32 * TRAIL_SIZE),
        ("arguments", ctypes.c_int32 * (MOST_ARGUMENTS + 1)),
    )


def shared(name: str, index: int = 0) -> str:
    """A field of Shared, as an LLVM operand."""
    return f"ptr getelementptr (i8, ptr @shared, i64 {getattr(Shared, name).offset + 4 * index})"


DECLARATIONS = f"""
@shared = external dso_local global [{ctypes.sizeof(Shared)} x i8], align 8
declare i1 @host(i32, i32, i64) cold nounwind
declare void @note(i32) cold nounwind
"""
DEFINITIONS = f"""
@shared = dso_local global [{ctypes.sizeof(Shared)} x i8] zeroinitializer, align 8
declare ptr @PyEval_SaveThread()
declare void @PyEval_RestoreThread(ptr)
declare ptr @PyLong_FromLongLong(i64)
declare ptr @PyObject_CallOneArg(ptr, ptr)
declare void @Py_DecRef(ptr)

define i32 @enter(ptr %procedure, ptr %m, ptr %handler) nounwind {{
  %here = alloca i8
  %top = ptrtoint ptr %here to i64
  %floor = sub i64 %top, {NATIVE_STACK}
  store i64 %floor, {shared("stack_floor")}
  store ptr %handler, {shared("handler")}
  %thread = call ptr @PyEval_SaveThread()
  store ptr %thread, {shared("thread")}
  %answer = call {{i32, i64}} %procedure(ptr %m, i64 0, i32 0)
  call void @PyEval_RestoreThread(ptr %thread)
  %bits = extractvalue {{i32, i64}} %answer, 0
  ret i32 %bits
}}

define void @note(i32 %position) nounwind {{
  %length = load i32, {shared("trail_length")}
  %slot = getelementptr i32, {shared("trail")}, i32 %length
  store i32 %position, ptr %slot
  %longer = add i32 %length, 1
  store i32 %longer, {shared("trail_length")}
  ret void
}}

define i1 @host(i32 %number, i32 %position, i64 %steps) nounwind {{
  store i64 %steps, {shared("steps")}
  %thread = load ptr, {shared("thread")}
  call void @PyEval_RestoreThread(ptr %thread)
  %long = zext i32 %number to i64
  %boxed = call ptr @PyLong_FromLongLong(i64 %long)
  %handler = load ptr, {shared("handler")}
  %answer = call ptr @PyObject_CallOneArg(ptr %handler, ptr %boxed)
  call void @Py_DecRef(ptr %boxed)
  call void @Py_DecRef(ptr %answer)
  call ptr @PyEval_SaveThread()
  %failed = icmp eq ptr %answer, null
  br i1 %failed, label %raised, label %done
raised:
  call void @note(i32 %position)
  ret i1 true
done:
  ret i1 false
}}
"""


class Gateway:
    """Numbers the Python functions and source positions that native code names."""

    shared: Shared

    def __init__(self, around: Surroundings) -> None:
        self._around = around
        self._numbers: dict[object, int] = {}
        self._calls: list[tuple[Function, struct.Struct, struct.Struct | None]] = []
        self._positions: list[Position | None] = [None]
        self.poll = self._number("poll", (), lambda: around.poll)

    def attach(self, image: jit.Image) -> None:
        self.shared = Shared.from_address(image.variable("shared"))
        self._memory = memoryview(self.shared).cast("B")

    def restart(self) -> None:
        self.shared.steps = self.shared.trail_length = 0

    def position(self, position: Position | None) -> int:
        self._positions.append(position)
        return len(self._positions) - 1

    def trail(self) -> list[Position]:
        numbers = self.shared.trail[: self.shared.trail_length]
        return [position for number in numbers if (position := self._positions[number])]

    def routine(self, routine: Routine, types: tuple[Type, ...]) -> int:
        """A host routine; or a kernel that has failed, to be run again for its message."""

        def bind() -> Function:
            if routine.is_kernel:
                return self._around.kernels.interpreted(routine)
            return routine.bind(self._around.host)

        return self._number(routine, types, bind, routine.result)

    def failure(self, message: str, types: tuple[Type, ...]) -> int:
        return self._number(message, types, lambda: partial(fail, message))

    def _number(
        self,
        key: object,
        types: tuple[Type, ...],
        make: Callable[[], Function],
        result: Scalar | None = None,
    ) -> int:
        if (key, types) not in self._numbers:
            self._numbers[key, types] = len(self._calls)
            takes = struct.Struct("".join("f" if type_ is FLOAT else "i" for type_ in types))
            gives = struct.Struct("f" if result is Scalar.F32 else "i") if result else None
            self._calls.append((make(), takes, gives))
        return self._numbers[key, types]

    def answer(self, number: int) -> None:
        function, takes, gives = self._calls[number]
        result = function(*takes.unpack_from(self._memory, Shared.arguments.offset))
        if gives:
            gives.pack_into(self._memory, Shared.result.offset, result)
