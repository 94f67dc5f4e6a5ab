"""How a front end writes IR: one Builder for each procedure, and one Layout for the program."""

from collections.abc import Sequence

from cpu import state
from cpu.diagnostics import Mistake, Span, quoted
from cpu.folding import fold
from cpu.ir import (
    COMPARISONS,
    FLOAT,
    INT,
    Area,
    Block,
    Const,
    Data,
    Instr,
    Op,
    Place,
    Procedure,
    Symbol,
    Temp,
    Type,
    Value,
    type_of,
)
from cpu.numeric import single, truncate
from cpu.routines import Function, Routine, Scalar, routine_of
from mmio import registers as reg


def integer(value: int) -> Const:
    return Const(INT, value)


def real(value: float) -> Const:
    return Const(FLOAT, single(value))


def zero(type_: Type) -> Const:
    return Const(type_, 0 if type_ is INT else 0.0)


def aligned(offset: int, size: int) -> int:
    return -(-offset // size) * size


class Layout:
    """A stretch of memory whose addresses are handed out at compile time."""

    def __init__(self, start: int, limit: int, data: Data) -> None:
        self.start, self.end, self.limit, self.data = start, start, limit, data

    @classmethod
    def of_user_ram(cls, data: Data) -> "Layout":
        return cls(reg.USER_RAM, reg.SCRATCH, data)

    @classmethod
    def of_probe(cls, data: Data) -> "Layout":
        return cls(state.PROBE_AT, state.PROBE_AT + state.PROBE_SIZE, data)

    def reserve(self, size: int, alignment: int, what: str, span: Span) -> int:
        address = aligned(self.end, alignment)
        if address + size > self.limit:
            raise Mistake(
                f"{what} does not fit in memory: it needs {size:,} bytes, and "
                f"{max(self.limit - address, 0):,} of {self.limit - self.start:,} are left.",
                span,
            )
        self.end = address + size
        return address

    def put(self, content: bytes, what: str, span: Span, alignment: int = 1) -> int:
        address = self.reserve(len(content), alignment, what, span)
        self.data.append((address, content))
        return address


class Builder:
    def __init__(self, procedure: Procedure) -> None:
        self.procedure = procedure
        self.span: Span | None = None  # where the next instructions come from
        self._placed: set[Block] = set()
        self._code: list[Instr] | None = None  # None after a jump
        self.place(Block())

    def emit(
        self, op: Op, args: Sequence[Value] = (), detail: object = None, type_: Type = INT
    ) -> Temp:
        result = Temp(type_)
        self.add(Instr(op, tuple(args), result, detail, self.span))
        return result

    def do(self, op: Op, args: Sequence[Value] = (), detail: object = None) -> None:
        self.add(Instr(op, tuple(args), None, detail, self.span))

    def add(self, instr: Instr) -> None:
        if self._code is None:
            self.place(Block())
        assert self._code is not None
        self._code.append(instr)

    # Storage

    def parameter(self, type_: Type) -> Temp:
        self.procedure.params.append(Temp(type_))
        return self.procedure.params[-1]

    def register(self, scalar: Scalar) -> Place:
        self.procedure.registers.append(type_of(scalar))
        return Place(Area.REGISTER, len(self.procedure.registers) - 1, scalar)

    def on_stack(self, scalar: Scalar, size: int) -> Place:
        offset = self.procedure.stack_size
        self.procedure.stack_size += aligned(size, 4)
        return Place(Area.STACK, offset, scalar)

    def in_frame(self, scalar: Scalar, size: int) -> Place:
        offset = self.procedure.frame_size
        self.procedure.frame_size += aligned(size, 4)
        return Place(Area.FRAME, offset, scalar)

    def load(self, place: Place, index: Value | None = None) -> Value:
        return self.emit(Op.LOAD, [index] if index else [], place, type_of(place.scalar))

    def store(self, place: Place, value: Value, index: Value | None = None) -> None:
        value = self.convert(value, place.scalar)
        self.do(Op.STORE, [value, index] if index else [value], place)

    def address(self, place: Place, index: Value | None = None) -> Value:
        base = (
            integer(place.offset) if place.area is Area.STATIC else self.emit(Op.ADDRESS, (), place)
        )
        return self.offset(base, self.scale(index, place.scalar.size)) if index else base

    def index(self, symbol: Symbol, dimension: int, index: Value, outer: Value | None) -> Value:
        """Check an index, and join it to those before it. The result counts elements from 0."""
        bounds, name = symbol.bounds[dimension], quoted(symbol.name)
        low, high = bounds[0], bounds[-1]
        which = f"dimension {dimension + 1} of {name}" if len(symbol.bounds) > 1 else name
        message = f"Out of bounds: the index is {{}}, but {which} goes from {low} to {high}."
        self.check(self.within(index, low, high), message, index)
        if low:
            index = self.op(Op.SUB, index, integer(low))
        return self.offset(self.scale(outer, len(bounds)), index) if outer else index

    # Arithmetic

    def op(self, op: Op, *args: Value) -> Value:
        constants = [arg for arg in args if isinstance(arg, Const)]
        if len(constants) == len(args) and (folded := fold(op, constants)):
            return folded
        return self.emit(op, args, None, INT if op in COMPARISONS else args[0].type)

    def offset(self, a: Value, b: Value) -> Value:
        """A sum that is known not to wrap."""
        if isinstance(a, Const) and isinstance(b, Const):
            return integer(a.value + b.value)
        return self.emit(Op.ADD, (a, b), True)

    def scale(self, value: Value, factor: int) -> Value:
        return value if factor == 1 else self.op(Op.MUL, value, integer(factor))

    def within(self, value: Value, low: int, high: int) -> Value:
        return self.op(Op.WITHIN, value, integer(low), integer(high))

    def nonzero(self, value: Value) -> Value:
        return self.op(Op.NE, value, zero(value.type))

    def to_int(self, value: Value) -> Value:
        if value.type is INT:
            return value
        if isinstance(value, Const):
            return integer(truncate(value.value))
        return self.emit(Op.TO_INT, [value])

    def to_float(self, value: Value) -> Value:
        if value.type is FLOAT:
            return value
        if isinstance(value, Const):
            return real(value.value)
        return self.emit(Op.TO_FLOAT, [value], None, FLOAT)

    def to_type(self, value: Value, type_: Type) -> Value:
        return self.to_int(value) if type_ is INT else self.to_float(value)

    def convert(self, value: Value, scalar: Scalar) -> Value:
        """The value as a variable of this type would hold it."""
        value = self.to_type(value, type_of(scalar))
        if scalar.bits == 32:
            return value
        if isinstance(value, Const):
            return integer(scalar.cut(value.value))
        return self.emit(Op.CUT, [value], scalar)

    # Calls and failures

    def call(self, procedure: Procedure, args: Sequence[Value]) -> Value:
        return self.emit(Op.CALL, args, procedure, procedure.result or INT)

    def invoke(self, callee: Routine | Function, *args: Value) -> Value:
        """Call a routine. Its result means nothing if it declares none."""
        routine = callee if isinstance(callee, Routine) else routine_of(callee)
        types = map(type_of, routine.params.values())
        fixed = [self.to_type(arg, type_) for arg, type_ in zip(args, types, strict=False)]
        result = type_of(routine.result or Scalar.I32)
        return self.emit(Op.INVOKE, [*fixed, *args[len(fixed) :]], routine, result)

    def invoke_if(self, condition: Value, function: Function, *args: Value) -> None:
        self.do(Op.INVOKE_IF, [condition, *args], routine_of(function))

    def check(self, condition: Value, message: str, *values: Value) -> None:
        if not (isinstance(condition, Const) and condition.value):
            self.do(Op.CHECK, [condition, *values], message)

    def fail(self, message: str, *values: Value) -> None:
        self.check(integer(0), message, *values)

    def statement(self, span: Span, closing: bool = False) -> None:
        self.span = span
        self.do(Op.STATEMENT, (), closing)

    # Control flow

    def place(self, block: Block) -> None:
        """Go on in this block. The one before it runs into it, unless that has jumped away."""
        if self._code is not None:
            self.jump(block)
        self._placed.add(block)
        self.procedure.blocks.append(block)
        self._code = block.code

    def end(self, op: Op, args: Sequence[Value], *targets: Block) -> None:
        self.do(op, args, targets)
        self._code = None

    def jump(self, target: Block) -> None:
        if target in self._placed:
            self.do(Op.STEP)
        self.end(Op.JUMP, (), target)

    def branch(self, condition: Value, yes: Block, no: Block) -> None:
        """Go to `yes` unless the condition is zero."""
        if isinstance(condition, Const):
            self.jump(yes if condition.value else no)
            return
        detours = {target: Block() for target in (yes, no) if target in self._placed}
        condition = condition if condition.type is INT else self.nonzero(condition)
        self.end(Op.BRANCH, [condition], detours.get(yes, yes), detours.get(no, no))
        for target, detour in detours.items():
            self.place(detour)
            self.jump(target)

    def switch(self, value: Value, cases: Sequence[tuple[int, Block]], otherwise: Block) -> None:
        """Jump by an integer's value. The cases are sorted, for a binary search."""
        if len(cases) > 4:
            lower, upper, half = Block(), Block(), len(cases) // 2
            self.branch(self.op(Op.LT, value, integer(cases[half][0])), lower, upper)
            for block, part in (lower, cases[:half]), (upper, cases[half:]):
                self.place(block)
                self.switch(value, part, otherwise)
            return
        for number, target in cases:
            self.branch(self.op(Op.EQ, value, integer(number)), target, rest := Block())
            self.place(rest)
        self.jump(otherwise)

    def leave(self, value: Value | None = None) -> None:
        """Return. Without a value, a procedure that has a result gives zero."""
        result = self.procedure.result
        self.end(Op.RETURN, [self.to_type(value or zero(result), result)] if result else [])

    def finish(self) -> None:
        """End the last block, and drop those that nothing leads to."""
        self.leave()
        blocks = self.procedure.blocks
        reached, waiting = {blocks[0]}, [blocks[0]]
        while waiting:
            fresh = {t for t in waiting.pop().targets if t in self._placed} - reached
            reached |= fresh
            waiting += fresh
        blocks[:] = [block for block in blocks if block in reached]
