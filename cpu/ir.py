"""The typed IR: procedures of basic blocks, with source positions.

There are two types, 32-bit integers (which wrap) and 32-bit floats (which round after every
operation). An instruction's result is a `Temp`, set once. Whatever changes lives in a `Place`.

Loads and stores are not checked: a front end emits a CHECK for each index first, and reaches
memory that a cart names by address through a kernel.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from math import prod
from typing import Any, NamedTuple

from cpu.diagnostics import Diagnostic, Source, Span
from cpu.routines import Routine, Scalar


class Type(Enum):
    INT = auto()
    FLOAT = auto()


INT, FLOAT = Type.INT, Type.FLOAT


def type_of(scalar: Scalar) -> Type:
    return FLOAT if scalar is Scalar.F32 else INT


@dataclass(slots=True, eq=False)
class Temp:
    type: Type


@dataclass(slots=True, eq=False)
class Const:
    type: Type
    value: Any  # an int, or a float that 32 bits hold exactly


Value = Temp | Const


class Area(Enum):
    STATIC = auto()  # at a fixed address: in user RAM, or in the CPU's private memory
    STACK = auto()  # in the call's frame in user RAM, which starts out zero
    FRAME = auto()  # in the call's frame in private memory, which starts out undefined
    REGISTER = auto()  # a local with no address, which starts out zero; `offset` numbers it


class Place(NamedTuple):
    area: Area
    offset: int  # a multiple of the scalar's size
    scalar: Scalar


class Op(Enum):
    # Two operands of one type. DIV truncates and MOD has the sign of its left side; the right side
    # is not zero. An ADD whose detail is True is known not to wrap.
    ADD, SUB, MUL, DIV = auto(), auto(), auto(), auto()
    # Integers only. Shift counts are taken modulo 32, and SHR keeps the sign.
    MOD, AND, OR, XOR, SHL, SHR = auto(), auto(), auto(), auto(), auto(), auto()
    NEG = auto()
    # Comparisons give 1 or 0.
    EQ, NE, LT, LE, GT, GE = auto(), auto(), auto(), auto(), auto(), auto()
    WITHIN = auto()  # a, constant low, constant high
    SUM_LE, SUM_GE = auto(), auto()  # a + b against c, before the sum wraps
    TO_FLOAT = auto()
    TO_INT = auto()  # toward zero, saturating, and 0 for NaN
    CUT = auto()  # to the low bits of the Scalar in `detail`
    LOAD = auto()  # [index], from the Place in `detail`; an index counts elements
    STORE = auto()  # value, [index]
    ADDRESS = auto()  # of the Place in `detail`
    CALL = auto()  # the Procedure in `detail`
    INVOKE = auto()  # the Routine in `detail`
    INVOKE_IF = auto()  # condition, arguments: a rare call of a host routine with no result
    CHECK = auto()  # condition, values: unless it holds, fail with `detail.format(*values)`
    STEP = auto()  # counts toward the frame's budget; the program may be suspended here
    STATEMENT = auto()  # where the debugger may stop; if `detail`, only on its way out of a call
    DEBUG = auto()  # asks the debugger to stop at the next statement
    # Each block ends in one of these. `detail` holds the target blocks.
    JUMP, BRANCH, RETURN = auto(), auto(), auto()


COMPARISONS = frozenset({Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE, Op.WITHIN, Op.SUM_LE, Op.SUM_GE})


class Instr(NamedTuple):
    op: Op
    args: tuple[Value, ...]
    result: Temp | None
    detail: Any
    span: Span | None  # None in a prologue, whose failures belong to the caller


@dataclass(slots=True, eq=False)
class Block:
    code: list[Instr] = field(default_factory=list)

    @property
    def targets(self) -> "tuple[Block, ...]":
        targets: tuple[Block, ...] = self.code[-1].detail
        return targets


class Style(Enum):
    """How the debugger shows a value."""

    NUMBER = auto()
    ADDRESS = auto()
    TEXT_ADDRESS = auto()
    CHARACTERS = auto()  # numbers, which as a whole array are a text
    TEXT = auto()  # TEXT_SIZE bytes, zero-terminated


TEXT_SIZE = 256


class Symbol(NamedTuple):
    """A variable or an array, by the name that the source gives it."""

    name: str
    place: Place
    bounds: tuple[range, ...] = ()
    style: Style = Style.NUMBER
    lines: range | None = None  # where it can be seen, if not in all of its procedure
    type: object = None  # for its language, when the debugger hands it back

    @property
    def element_size(self) -> int:
        return TEXT_SIZE if self.style is Style.TEXT else self.place.scalar.size

    @property
    def size(self) -> int:
        return self.element_size * prod(map(len, self.bounds))


@dataclass(eq=False)
class Procedure:
    name: str
    result: Type | None = None
    params: list[Temp] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)  # in source order; the first is the entry
    registers: list[Type] = field(default_factory=list)
    stack_size: int = 0
    frame_size: int = 0
    symbols: list[Symbol] = field(default_factory=list)

    @property
    def size(self) -> int:
        return sum(len(block.code) for block in self.blocks)

    def instructions(self) -> Iterator[Instr]:
        for block in self.blocks:
            yield from block.code

    def loops(self) -> list[tuple[int, int]]:
        """The first and last block of each backward jump, by position."""
        position = {block: i for i, block in enumerate(self.blocks)}
        return [
            (position[target], i)
            for i, block in enumerate(self.blocks)
            for target in block.targets
            if position[target] <= i
        ]


Data = list[tuple[int, bytes]]  # what memory holds at the start: addresses and their bytes


class Probe(NamedTuple):
    """An expression or an assignment that was typed into the debugger."""

    procedure: Procedure  # returns the value, or the address of a text
    data: Data
    style: Style = Style.NUMBER
    scalar: Scalar = Scalar.I32
    assigns: bool = False


class Question(NamedTuple):
    """What the debugger asks a language to compile."""

    text: str
    assigns: bool
    locals: list[Symbol]  # those of the selected call, at their present addresses


class Subroutines(NamedTuple):
    """A stack of jumps that will be returned from, for a language that has those besides calls."""

    address: int  # of their count, which their numbers follow; 32 bits each
    spans: list[Span]  # where each number's jump stands


class Notation(NamedTuple):
    """How a language looks, for the debugger."""

    tokens: re.Pattern[str]  # with the groups comment, string, keyword and number
    brackets: tuple[str, str, str]  # before, between and after the indices of an array

    def subscripted(self, name: str, indices: list[str]) -> str:
        before, between, after = self.brackets
        return name + before + between.join(indices) + after if indices else name


@dataclass
class Program:
    source: Source
    setup: Procedure | None
    loop: Procedure | None
    data: Data
    static_end: int  # where the heap starts
    globals: list[Symbol]
    probe: Callable[[Question], Probe]  # raises CompileError
    notation: Notation
    warnings: list[Diagnostic] = field(default_factory=list)
    subroutines: Subroutines | None = None
    terminal: bool = False  # whether its text goes to a scrolling screen of fixed cells


class Library(NamedTuple):
    """What the machine offers to every language."""

    routines: Mapping[str, Routine]
    constants: Mapping[str, int]
