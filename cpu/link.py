"""Linking: from a front end's IR to the smaller IR that the engines run.

It gives each procedure its prologue and epilogue, turns places in frames into indexed memory, and
adds or strips what the debugger needs. The engines thus know nothing of stacks or of debugging.
"""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from cpu import state
from cpu.builder import Builder, integer, zero
from cpu.diagnostics import Span
from cpu.ir import INT, Area, Block, Instr, Op, Place, Procedure, Symbol, Value, type_of
from cpu.routines import I32, U32, Addr, Host, Routine, Scalar, host, kernel
from cpu.state import CpuMemory

STACK_POINTER = Place(Area.STATIC, state.STACK_POINTER_AT, Scalar.I32)
FRAME_POINTER = Place(Area.STATIC, state.FRAME_POINTER_AT, Scalar.I32)
HEAP_END = Place(Area.STATIC, state.HEAP_END_AT, Scalar.I32)
DEPTH = Place(Area.STATIC, state.DEPTH_AT, Scalar.I32)
CALL_SITE, CALL_FRAME, CALL_STACK = (
    Place(Area.STATIC, state.CALLS_AT + 4 * i, Scalar.I32) for i in range(3)
)
TRAPS = Place(Area.STATIC, state.TRAPS_AT, Scalar.U8)
OUT_OF_MEMORY = "Out of memory: there is no room left for the variables of this call."
TOO_DEEP = (
    f"calls are nested more than {state.DEPTH_LIMIT:,} deep, which is the limit. "
    "Does a procedure call itself without end?"
)


class Build(Enum):
    PLAIN = auto()  # as fast as can be
    INSPECTABLE = auto()  # locals are kept in memory too, to be looked at after a failure
    STEPPABLE = auto()  # and each statement checks whether the debugger wants to stop there


class Site(NamedTuple):
    procedure: Procedure  # as the front end made it
    span: Span
    closing: bool = False


@kernel(pure=True)
def clear_stack(m: CpuMemory, address: Addr, size: U32) -> None:
    frame = m.ram[address : address + size]
    for i in range(len(frame)):
        frame[i] = 0


@host()
def trap(console: Host, site: I32, depth: I32) -> None:
    console.trap(site, depth)


@host()
def debug_statement(console: Host) -> None:
    console.debug_statement()


def home(symbol: Symbol, procedure: Procedure) -> Place:
    """Where a local lives in a build for the debugger: named registers follow the frame."""
    place = symbol.place
    if place.area is not Area.REGISTER:
        return place
    return Place(Area.FRAME, procedure.frame_size + 4 * place.offset, place.scalar)


def reachable(entries: Iterable[Procedure | None]) -> list[Procedure]:
    found = list(dict.fromkeys(filter(None, entries)))
    seen = set(found)
    for procedure in found:
        for instr in procedure.instructions():
            if instr.op is Op.CALL and instr.detail not in seen:
                seen.add(instr.detail)
                found.append(instr.detail)
    return found


class Linked:
    """The procedures that some entry points reach, ready for an engine.

    Each takes the depth of its call as an extra first parameter.
    """

    def __init__(self, entries: Iterable[Procedure | None], build: Build = Build.PLAIN) -> None:
        self.build = build
        self.sites: list[Site] = []  # numbered as `trap` and CALL_SITE give them
        self.statements: list[int] = []  # those of the sites that have a trap
        self.procedures = {old: Procedure(old.name, old.result) for old in reachable(entries)}
        for old in self.procedures:
            _Linker(self, old).run()
        self.routines: list[Routine] = list(
            {
                instr.detail: None
                for procedure in self.procedures.values()
                for instr in procedure.instructions()
                if instr.op is Op.INVOKE or instr.op is Op.INVOKE_IF
            }
        )


class _Linker:
    def __init__(self, linked: Linked, old: Procedure) -> None:
        self.linked, self.old, self.new = linked, old, linked.procedures[old]
        self.inspectable = linked.build is not Build.PLAIN
        self.homes = {
            symbol.place: home(symbol, old)
            for symbol in (old.symbols if self.inspectable else ())
            if symbol.place.area is Area.REGISTER
        }
        self.frame_size = max([old.frame_size, *(p.offset + 4 for p in self.homes.values())])
        self.bases: dict[tuple[Area, int], Value] = {}  # of each frame, in elements of each size
        self.blocks = {block: Block() for block in old.blocks}
        self.b = Builder(self.new)
        self.depth = self.b.parameter(INT)
        self.new.params += old.params
        self.new.registers = old.registers

    def run(self) -> None:
        self.prologue()
        for block in self.old.blocks:
            self.b.place(self.blocks[block])
            for instr in block.code:
                self.b.span = instr.span
                self.translate(instr)

    def prologue(self) -> None:
        b = self.b
        b.check(b.op(Op.LE, self.depth, integer(state.DEPTH_LIMIT)), TOO_DEEP)
        if self.old.stack_size:
            size = integer(min(self.old.stack_size, 1 << 24))
            stack = self.open_frame(Area.STACK, STACK_POINTER, size, b.load(HEAP_END))
            b.invoke(clear_stack, stack, size)
        if self.frame_size:
            size = integer(self.frame_size)
            self.open_frame(Area.FRAME, FRAME_POINTER, size, integer(state.FRAMES_AT))
        if self.inspectable:
            self.record = b.scale(self.depth, 3)
            for area, place in (Area.FRAME, CALL_FRAME), (Area.STACK, CALL_STACK):
                if (area, 1) in self.bases:
                    b.store(place, self.bases[area, 1], self.record)
            for place in self.homes.values():
                b.store(place, zero(type_of(place.scalar)), self.base(place))

    def open_frame(self, area: Area, pointer: Place, size: Value, floor: Value) -> Value:
        b = self.b
        base = b.op(Op.SUB, b.load(pointer), size)
        b.check(b.op(Op.GE, base, floor), OUT_OF_MEMORY)
        b.store(pointer, base)
        self.bases[area, 1] = base
        for shift in 1, 2:
            self.bases[area, 1 << shift] = b.op(Op.SHR, base, integer(shift))
        return base

    def epilogue(self) -> None:
        for area, pointer, size in (
            (Area.STACK, STACK_POINTER, self.old.stack_size),
            (Area.FRAME, FRAME_POINTER, self.frame_size),
        ):
            if size:
                self.b.store(pointer, self.b.op(Op.ADD, self.bases[area, 1], integer(size)))

    def base(self, place: Place) -> Value:
        return self.bases[place.area, place.scalar.size]

    def site(self, closing: bool = False) -> Value:
        assert self.b.span
        self.linked.sites.append(Site(self.old, self.b.span, closing))
        return integer(len(self.linked.sites) - 1)

    def translate(self, instr: Instr) -> None:
        b, op, detail = self.b, instr.op, instr.detail
        if op is Op.LOAD or op is Op.STORE:
            b.add(self.access(instr) if self.bases else instr)
        elif op is Op.STATEMENT:
            if self.linked.build is Build.STEPPABLE:
                number = len(self.linked.sites)
                self.linked.statements.append(number)
                flag = b.load(TRAPS._replace(offset=TRAPS.offset + number % state.TRAP_COUNT))
                b.invoke_if(flag, trap, self.site(detail), self.depth)
        elif op is Op.DEBUG:
            if self.linked.build is Build.STEPPABLE:
                b.invoke(debug_statement)
        elif op is Op.ADDRESS:
            args = self.bases[detail.area, 1], integer(detail.offset)
            b.add(instr._replace(op=Op.ADD, args=args, detail=True))
        elif op is Op.CALL:
            if self.inspectable:
                b.store(CALL_SITE, self.site(), self.record)
            b.do(Op.STEP)
            args = b.offset(self.depth, integer(1)), *instr.args  # type: ignore[assignment]
            b.add(instr._replace(args=args, detail=self.linked.procedures[detail]))
        elif op is Op.JUMP or op is Op.BRANCH or op is Op.RETURN:
            if op is Op.RETURN:
                self.epilogue()
            b.end(op, instr.args, *(self.blocks[target] for target in detail))
        else:
            if op is Op.INVOKE and self.inspectable and detail.waits:
                b.store(CALL_SITE, self.site(), self.record)
                b.store(DEPTH, self.depth)
            b.add(instr)

    def access(self, instr: Instr) -> Instr:
        """A load or store, with a place in a frame indexed by where that frame is."""
        place = self.homes.get(instr.detail, instr.detail)
        if place.area is Area.STATIC or place.area is Area.REGISTER:
            return instr
        first = 1 if instr.op is Op.STORE else 0
        index = self.base(place)
        if len(instr.args) > first:
            index = self.b.offset(index, instr.args[first])
        return instr._replace(args=(*instr.args[:first], index), detail=place)
