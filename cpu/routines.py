"""Routines: the Python functions that a program can call, declared where they are written.

    @kernel(inline=True)
    def pset(m: Machine, palidx: U8, x: U16, y: U16) -> None:
        "Draw one pixel."

The annotations are the signature and the docstring is the help. Arguments arrive cut to their
types, and an integer result is cut to 32 bits.

A *kernel* takes the machine's state first, and is compiled (see cpu.kernels). A *host* routine
takes the console first and stays Python, so it may print, use files or wait for a later frame.
"""

import importlib
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Annotated, Any, NoReturn, Protocol, TypeVar

from cpu.numeric import single, wrap
from cpu.primitives import primitive
from cpu.state import CpuMemory

Function = Callable[..., Any]
F = TypeVar("F", bound=Function)


class Scalar(Enum):
    """The type of a parameter or a result: its name, width and signedness."""

    I8 = "i8", 8, True
    U8 = "u8", 8, False
    I16 = "i16", 16, True
    U16 = "u16", 16, False
    I32 = "i32", 32, True
    U32 = "u32", 32, False
    F32 = "f32", 32, True
    ADDR = "addr", 32, False
    STR = "str", 32, False

    def __init__(self, label: str, bits: int, signed: bool) -> None:
        self.label, self.bits, self.signed = label, bits, signed
        self.size = bits // 8
        self.lowest = -(1 << bits - 1) if signed else 0
        self.highest = self.lowest + (1 << bits) - 1

    def cut(self, value: int) -> int:
        """An integer's low bits, read as this type."""
        return (value - self.lowest & (1 << self.bits) - 1) + self.lowest


I8 = Annotated[int, Scalar.I8]
U8 = Annotated[int, Scalar.U8]
I16 = Annotated[int, Scalar.I16]
U16 = Annotated[int, Scalar.U16]
I32 = Annotated[int, Scalar.I32]
U32 = Annotated[int, Scalar.U32]
F32 = Annotated[float, Scalar.F32]
Addr = Annotated[int, Scalar.ADDR]
Str = Annotated[int, Scalar.STR]  # the address of zero-terminated UTF-8


class Fault(Exception):
    """A run-time error of the program, as a sentence for its author."""


class Halt(Exception):
    """The program has ended for good, as it meant to."""


class Host(Protocol):
    """The console, as far as the CPU and a language's own host routines know it."""

    @property
    def machine(self) -> CpuMemory: ...

    @property
    def column(self) -> int:
        """How many characters have been printed on this line."""

    def write(self, text: bytes) -> None: ...

    def read_line(self) -> bytes:
        """Wait for a line from the player."""

    def warn(self, message: str, line: int, on_screen: bool = False) -> None: ...

    def seed_random(self, seed: int | None) -> None:
        """Restart the random numbers from a seed, or from the system."""

    def trap(self, site: int, depth: int) -> None: ...

    def debug_statement(self) -> None: ...


@primitive
def fail(message: str, *values: float) -> NoReturn:
    """Stop the program with `message.format(*values)`.

    Compiled code only notes that it failed; the kernel is then run again as Python to get the
    message. So a kernel must fail before it changes anything.
    """
    raise Fault(message.format(*values))


@dataclass(frozen=True, eq=False)
class Routine:
    name: str
    function: Function
    is_kernel: bool
    inline: bool = False  # small enough to copy into a hot loop
    pure: bool = False  # changes nothing, so the debugger may call it freely
    waits: bool = False  # may suspend the program until a later frame
    external: bool = False  # acts beyond the console, where nothing can undo it
    uses: tuple[Function, ...] = ()  # kernels that a host routine calls, to load beforehand

    @cached_property
    def params(self) -> dict[str, Scalar]:
        code, types = self.function.__code__, self.function.__annotations__
        return {n: types[n].__metadata__[0] for n in code.co_varnames[1 : code.co_argcount]}

    @cached_property
    def result(self) -> Scalar | None:
        annotation = self.function.__annotations__["return"]
        marks: tuple[Scalar, ...] = getattr(annotation, "__metadata__", ())
        return marks[0] if marks else None

    @cached_property
    def variadic(self) -> bool:
        """Whether any further integers and floats follow, as the arguments of a format."""
        return bool(self.function.__code__.co_flags & inspect.CO_VARARGS)

    @property
    def help(self) -> str:
        return inspect.getdoc(self.function) or ""

    def bind(self, subject: object, to_float: Callable[[float], float] = float) -> Function:
        """The function as Python runs it, taking and giving the CPU's two types."""
        function, result, count = self.function, self.result, len(self.params)
        cuts: list[Function] = [
            to_float if type_ is Scalar.F32 else type_.cut for type_ in self.params.values()
        ]

        def call(*args: float) -> float | None:
            fixed = [cut(arg) for cut, arg in zip(cuts, args, strict=False)]
            value = function(subject, *fixed, *args[count:])
            if result is None:
                return None
            return single(value) if result is Scalar.F32 else wrap(int(value))

        return call


def kernel(*, name: str = "", inline: bool = False, pure: bool = False) -> Callable[[F], F]:
    """Declare a kernel. The function itself is unchanged, so other kernels can call it."""
    return _declare(name, is_kernel=True, inline=inline, pure=pure)


def host(
    *,
    name: str = "",
    uses: Iterable[Function] = (),
    pure: bool = False,
    waits: bool = False,
    external: bool = False,
) -> Callable[[F], F]:
    """Declare a host routine."""
    return _declare(
        name, is_kernel=False, uses=tuple(uses), pure=pure, waits=waits, external=external
    )


_declared: dict[tuple[str, str], Routine] = {}


def routine_named(module: str, name: str) -> Routine:
    importlib.import_module(module)
    return _declared[module, name]


def _declare(name: str, **traits: Any) -> Callable[[F], F]:
    def declare(function: F) -> F:
        routine = vars(function)["routine"] = Routine(name or function.__name__, function, **traits)
        _declared[function.__module__, routine.name] = routine
        return function

    return declare


def routine_of(function: Function) -> Routine:
    routine: Routine = vars(function)["routine"]
    return routine
