"""The IR's operations as Python expressions.

Floats are numpy's 32-bit scalars, which round as the IR does. Integers are Python's: each
expression carries its range, and is wrapped to 32 bits only where that could be seen.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, NoReturn

import numpy as np

from cpu.engine import Position
from cpu.ir import FLOAT, Area, Instr, Op, Place, Procedure
from cpu.numeric import INT_MAX, INT_MIN, divide, remainder, truncate, wrap
from cpu.routines import Function, Routine, Scalar, fail

MARK = "\0"  # encloses the number of a Position
SMALL = (1 << 30) - 1  # Python compares integers up to here the fastest
SIGNS = {
    Op.ADD: "+",
    Op.SUB: "-",
    Op.MUL: "*",
    Op.DIV: "/",
    Op.AND: "&",
    Op.OR: "|",
    Op.XOR: "^",
    Op.EQ: "==",
    Op.NE: "!=",
    Op.LT: "<",
    Op.LE: "<=",
    Op.GT: ">",
    Op.GE: ">=",
    Op.SUM_LE: "<=",
    Op.SUM_GE: ">=",
}


def _fail(message: str, *values: float) -> NoReturn:
    fail(message, *(value if isinstance(value, int) else float(value) for value in values))


HELPERS: dict[str, Any] = {
    "divide": divide,
    "fail": _fail,
    "int": int,
    "remainder": remainder,
    "truncate": truncate,
    "wrap": wrap,
    "ZERO": np.float32(-0.0),  # Adding it changes nothing but the type, even for -0.
    "LEAST": np.float32(INT_MIN),
    "MOST": np.float32(INT_MAX),
}


class Names:
    """The objects that generated code refers to."""

    def __init__(self, bind: Callable[[Routine], Function], procedures: list[Procedure]) -> None:
        self.objects: dict[str, Any] = {}
        self.positions: list[Position] = []
        self.procedures = {procedure: f"p{i}" for i, procedure in enumerate(procedures)}
        self._bind = bind
        self._known: dict[object, str] = {}

    def _name(self, key: object, make: Callable[[], object]) -> str:
        if key not in self._known:
            self._known[key] = f"k{len(self.objects)}"
            self.objects[self._known[key]] = make()
        return self._known[key]

    def routine(self, routine: Routine) -> str:
        return self._name(routine, lambda: self._bind(routine))

    def real(self, value: float) -> str:
        return self._name((FLOAT, value.hex()), lambda: np.float32(value))

    def text(self, message: str) -> str:
        return self._name(message, lambda: message)

    def mark(self, position: Position) -> str:
        self.positions.append(position)
        return f"{MARK}{len(self.positions) - 1}{MARK}"


class Expr(NamedTuple):
    text: str
    low: int = INT_MIN
    high: int = INT_MAX
    truth: bool = False  # a bool, where the IR has 1 or 0
    weak: bool = False  # a float that Python holds as a plain number, not yet as numpy's
    ordered: bool = False  # reads memory or calls, so it cannot be moved past others that do
    depth: int = 0

    def loose(self) -> str:
        """As a number that is right in its low 32 bits, or as a float of any type."""
        return f"(1 if {self.text} else 0)" if self.truth else self.text

    def exact(self) -> str:
        """As the IR's value, to be kept or compared."""
        if self.weak:
            return f"(ZERO + {self.text})"
        if self.low >= INT_MIN and self.high <= INT_MAX:
            return self.loose()
        return f"(w if {-SMALL} <= (w := {self.text}) <= {SMALL} else wrap(w))"

    def settled(self) -> "Expr":
        fits = self.low >= INT_MIN and self.high <= INT_MAX
        return Expr(self.exact(), self.low, self.high) if fits else Expr(self.exact())


def ranged(text: str, scalar: Scalar) -> Expr:
    return Expr(text) if scalar.bits == 32 else Expr(text, scalar.lowest, scalar.highest)


def location(place: Place, index: Sequence[Expr]) -> str:
    if place.area is Area.REGISTER:
        return f"r{place.offset}"
    scalar = place.scalar
    view = "i32" if scalar.bits == 32 and scalar is not Scalar.F32 else scalar.label
    # An index has been checked, so its sum has not wrapped.
    return f"{view}[{' + '.join([str(place.offset // scalar.size), *(i.loose() for i in index)])}]"


def operation(instr: Instr, args: list[Expr]) -> Expr:
    """An instruction that only computes."""
    op, a = instr.op, args[0]
    if instr.args[0].type is FLOAT:
        return _float_operation(op, args)
    if op is Op.TO_FLOAT:
        return a.settled()._replace(weak=True)
    if op is Op.CUT:
        scalar: Scalar = instr.detail
        if scalar.lowest <= a.low and a.high <= scalar.highest:
            return Expr(a.loose(), a.low, a.high)
        mask, half = (1 << scalar.bits) - 1, -scalar.lowest
        text = f"(({a.loose()} + {half} & {mask}) - {half})" if half else f"({a.loose()} & {mask})"
        return ranged(text, scalar)
    if op is Op.NEG:
        return Expr(f"(-{a.loose()})", -a.high, -a.low)
    if op in (Op.ADD, Op.SUB, Op.MUL):
        return _ring_operation(op, a, args[1], cannot_wrap=bool(instr.detail))
    if op is Op.AND and 0 <= args[1].low <= args[1].high <= INT_MAX:
        return Expr(f"({a.loose()} & {args[1].loose()})", 0, args[1].high)
    return _integer_operation(op, *(arg.settled() for arg in args))


def _float_operation(op: Op, args: list[Expr]) -> Expr:
    a = args[0]
    if op is Op.NEG:
        return Expr(f"(-{a.exact()})")
    if op is Op.TO_INT:
        return Expr(f"(int(w) if LEAST < (w := {a.exact()}) < MOST else truncate(w))")
    left = a.exact() if args[1].weak else a.text
    text = f"({left} {SIGNS[op]} {args[1].text})"
    return Expr(text) if op in (Op.ADD, Op.SUB, Op.MUL, Op.DIV) else Expr(text, 0, 1, truth=True)


def _ring_operation(op: Op, a: Expr, b: Expr, cannot_wrap: bool) -> Expr:
    """Wrapping commutes with these, so it can wait while the numbers stay within 63 bits."""
    if op is Op.MUL:
        ends = [x * y for x in (a.low, a.high) for y in (b.low, b.high)]
    elif op is Op.ADD:
        ends = [a.low + b.low, a.high + b.high]
    else:
        ends = [a.low - b.high, a.high - b.low]
    low, high = min(ends), max(ends)
    if max(-low, high) >> 63:
        return _ring_operation(op, a.settled(), b.settled(), cannot_wrap)
    if cannot_wrap:
        return Expr(f"({a.exact()} + {b.exact()})")
    return Expr(f"({a.loose()} {SIGNS[op]} {b.loose()})", low, high)


def _integer_operation(op: Op, a: Expr, b: Expr, c: Expr | None = None) -> Expr:
    constant = b.low if b.text.isdigit() else None
    if op is Op.DIV or op is Op.MOD:
        if not constant:
            if op is Op.DIV:
                return Expr(f"divide({a.text}, {b.text})", INT_MIN, INT_MAX + 1)
            return Expr(f"remainder({a.text}, {b.text})")
        rest = f"// {constant}" if op is Op.DIV else f"% {constant}"
        most = INT_MAX if op is Op.DIV else constant - 1
        if a.low >= 0:
            return Expr(f"({a.text} {rest})", 0, most)
        return Expr(f"(w {rest} if (w := {a.text}) >= 0 else -(-w {rest}))", -most - 1, most)
    if op is Op.SHL or op is Op.SHR:
        count = f"({b.text} & 31)" if constant is None else constant & 31
        if op is Op.SHR:
            return Expr(f"({a.text} >> {count})")
        return Expr(f"({a.text} << {count})", INT_MIN << 31, INT_MAX << 31)
    if op in (Op.AND, Op.OR, Op.XOR):
        return Expr(f"({a.text} {SIGNS[op]} {b.text})")
    if c is None:
        text = f"{a.text} {SIGNS[op]} {b.text}"
    elif op is Op.WITHIN:
        text = f"{b.text} <= {a.text} <= {c.text}"
    else:
        text = f"{a.text} + {b.text} {SIGNS[op]} {c.text}"
    return Expr(f"({text})", 0, 1, truth=True)
