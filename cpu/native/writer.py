"""The IR as LLVM's text. It holds only numbers and names made here, never a cart's own words.

A procedure takes the machine and the count of steps, and returns its result's bits with the new
count. A count of -1 means that an exception is on its way out.
"""

import struct
from collections.abc import Iterable, Sequence

from cpu.engine import Position
from cpu.ir import COMPARISONS, FLOAT, Area, Const, Instr, Op, Place, Procedure, Type, Value
from cpu.kernels.store import Code
from cpu.link import OUT_OF_MEMORY
from cpu.native.gateway import DECLARATIONS, Gateway, shared
from cpu.routines import Routine, Scalar

ANSWER = "{i32, i64}"
LARGE = 150  # instructions; a smaller procedure cannot fill the native stack within the depth limit
INTEGER_OPS = {
    Op.ADD: "add",
    Op.SUB: "sub",
    Op.MUL: "mul",
    Op.AND: "and",
    Op.OR: "or",
    Op.XOR: "xor",
    Op.DIV: "sdiv",
    Op.MOD: "srem",
    Op.SHL: "shl",
    Op.SHR: "ashr",
    Op.EQ: "icmp eq",
    Op.NE: "icmp ne",
    Op.LT: "icmp slt",
    Op.LE: "icmp sle",
    Op.GT: "icmp sgt",
    Op.GE: "icmp sge",
    Op.SUM_LE: "icmp sle",
    Op.SUM_GE: "icmp sge",
}
FLOAT_OPS = {
    Op.ADD: "fadd",
    Op.SUB: "fsub",
    Op.MUL: "fmul",
    Op.DIV: "fdiv",
    Op.EQ: "fcmp oeq",
    Op.NE: "fcmp une",
    Op.LT: "fcmp olt",
    Op.LE: "fcmp ole",
    Op.GT: "fcmp ogt",
    Op.GE: "fcmp oge",
}
# Fixed variables, elements of fixed arrays and frames never overlap. Telling LLVM so lets it keep
# a global in a register while an array is written.
VARIABLE, ELEMENT, FRAME = "!tbaa !4", "!tbaa !5", "!tbaa !6"
RARELY = "!prof !7"
PRELUDE = """
declare i32 @llvm.fptosi.sat.i32.f32(float)
!0 = !{!"memory"}
!1 = !{!"variable", !0}
!2 = !{!"element", !0}
!3 = !{!"frame", !0}
!4 = !{!1, !1, i64 0}
!5 = !{!2, !2, i64 0}
!6 = !{!3, !3, i64 0}
!7 = !{!"branch_weights", i32 1, i32 100000}
"""


def _type(type_: Type) -> str:
    return "float" if type_ is FLOAT else "i32"


class ModuleWriter:
    def __init__(
        self,
        symbols: dict[Procedure, str],
        kernels: dict[Routine, Code],
        gateway: Gateway,
        members: Iterable[Procedure],
    ) -> None:
        self.symbols, self.kernels, self.gateway = symbols, kernels, gateway
        self.kernels_called: dict[Code, None] = {}
        self.declarations: dict[str, str] = {}
        self._definitions = {symbols[each]: self._define(each) for each in members}

    def _define(self, procedure: Procedure) -> str:
        """LLVM inlines no recursion, so a small recursive procedure calls a twin that it can."""
        own = self.symbols[procedure]
        recurs = any(instr.detail is procedure for instr in procedure.instructions())
        if not recurs or procedure.size > LARGE // 2:
            return _ProcedureWriter(self, procedure, own).text(own)
        twin = _ProcedureWriter(self, procedure, own).text(f"{own}.twin", is_twin=True)
        return f"{twin}\n{_ProcedureWriter(self, procedure, f'{own}.twin').text(own)}"

    def text(self) -> str:
        needed = [text for name, text in self.declarations.items() if name not in self._definitions]
        return "\n".join([DECLARATIONS, PRELUDE, *needed, *self._definitions.values()])


class _ProcedureWriter:
    def __init__(self, module: ModuleWriter, procedure: Procedure, itself: str) -> None:
        self.module, self.gateway, self.procedure = module, module.gateway, procedure
        self.itself = itself  # the symbol for recursive calls
        self.lines: list[str] = []
        self.rare: list[str] = []  # blocks that are seldom reached, kept out of the way
        self.count = 0
        self.names: dict[Value, str] = {}
        self.truths: dict[Value, str] = {}  # comparisons, before they are widened to 32 bits
        self.labels = {block: f"b{i}" for i, block in enumerate(procedure.blocks)}

    def text(self, symbol: str, is_twin: bool = False) -> str:
        procedure = self.procedure
        self.names = {param: f"%a{i}" for i, param in enumerate(procedure.params)}
        params = ", ".join(["ptr %m", "i64 %count", *map(self.typed, procedure.params)])
        self.lines += ["%steps = alloca i64", "store i64 %count, ptr %steps"]
        for i, type_ in enumerate(map(_type, procedure.registers)):
            self.lines += [f"%r{i} = alloca {type_}", f"store {type_} zeroinitializer, ptr %r{i}"]
        if procedure.size > LARGE:
            self.check_stack()
        self.lines.append("br label %b0")
        for block in procedure.blocks:
            self.lines.append(f"{self.labels[block]}:")
            for instr in block.code:
                self.instruction(instr)
        linkage, inlining = ("internal", "alwaysinline") if is_twin else ("dso_local", "")
        heading = f"define {linkage} {ANSWER} @{symbol}({params}) nounwind {inlining} {{"
        unwind = f"unwind:\nret {ANSWER} {{i32 0, i64 -1}}\n}}"
        return "\n".join([heading, *self.lines, *self.rare, unwind])

    def check_stack(self) -> None:
        self.lines.append("%mark = alloca i8")
        here, floor = (
            self.let("ptrtoint ptr %mark to i64"),
            self.let(f"load i64, {shared('stack_floor')}"),
        )
        number = self.gateway.failure(OUT_OF_MEMORY, ())
        self.rarely(self.let(f"icmp ult i64 {here}, {floor}"), number, (), 0, resumes=False)

    def let(self, expression: str) -> str:
        self.count += 1
        self.lines.append(f"%v{self.count} = {expression}")
        return f"%v{self.count}"

    def value(self, value: Value) -> str:
        if isinstance(value, Const):
            if value.type is FLOAT:
                return "0x" + struct.pack(">d", value.value).hex()
            return f"{value.value:d}"
        if value in self.truths:
            return self.let(f"zext i1 {self.truths[value]} to i32")
        return self.names[value]

    def typed(self, value: Value) -> str:
        return f"{_type(value.type)} {self.value(value)}"

    def truth(self, value: Value) -> str:
        return self.truths.get(value) or self.let(f"icmp ne {self.typed(value)}, 0")

    def from_bits(self, bits: str, type_: Type) -> str:
        return self.let(f"bitcast i32 {bits} to float") if type_ is FLOAT else bits

    def position(self, instr: Instr) -> int:
        span = instr.span
        return self.gateway.position(Position(self.procedure.name, span)) if span else 0

    def instruction(self, instr: Instr) -> None:
        op, args, result = instr.op, instr.args, instr.result
        if result is None:
            self.effect(instr)
        elif op is Op.LOAD:
            self.names[result] = self.load(instr.detail, args)
        elif op is Op.CALL:
            self.names[result] = self.from_bits(self.call(instr), result.type)
        elif op is Op.INVOKE:
            self.names[result] = self.from_bits(self.invoke(instr), result.type)
        else:
            (self.truths if op in COMPARISONS else self.names)[result] = self.compute(instr)

    def effect(self, instr: Instr) -> None:
        op, args, detail, lines = instr.op, instr.args, instr.detail, self.lines
        if op is Op.STORE:
            self.store(detail, args[0], args[1:])
        elif op is Op.JUMP:
            lines.append(f"br label %{self.labels[detail[0]]}")
        elif op is Op.BRANCH:
            yes, no = (self.labels[block] for block in detail)
            lines.append(f"br i1 {self.truth(args[0])}, label %{yes}, label %{no}")
        elif op is Op.STEP:
            steps = self.let(f"add nsw i64 {self.let('load i64, ptr %steps')}, 1")
            lines.append(f"store i64 {steps}, ptr %steps")
            limit = self.let(f"load volatile i64, {shared('limit')}")
            self.rarely(self.let(f"icmp sge i64 {steps}, {limit}"), self.gateway.poll, (), 0)
        elif op is Op.RETURN:
            bits = self.let(f"bitcast {self.typed(args[0])} to i32") if args else "0"
            first = self.let(f"insertvalue {ANSWER} poison, i32 {bits}, 0")
            both = self.let(
                f"insertvalue {ANSWER} {first}, i64 {self.let('load i64, ptr %steps')}, 1"
            )
            lines.append(f"ret {ANSWER} {both}")
        elif op is Op.CHECK:
            number = self.gateway.failure(detail, tuple(arg.type for arg in args[1:]))
            broken = self.let(f"xor i1 {self.truth(args[0])}, true")
            self.rarely(broken, number, args[1:], self.position(instr), resumes=False)
        else:
            number = self.gateway.routine(detail, tuple(arg.type for arg in args[1:]))
            self.rarely(self.truth(args[0]), number, args[1:], self.position(instr))

    def compute(self, instr: Instr) -> str:
        op, let = instr.op, self.let
        a, *rest = map(self.value, instr.args)
        if instr.args[0].type is FLOAT:
            if op is Op.TO_INT:
                return let(f"call i32 @llvm.fptosi.sat.i32.f32(float {a})")
            return let(
                f"fneg float {a}" if op is Op.NEG else f"{FLOAT_OPS[op]} float {a}, {rest[0]}"
            )
        if op is Op.TO_FLOAT:
            return let(f"sitofp i32 {a} to float")
        if op is Op.CUT:
            return self.widen(let(f"trunc i32 {a} to i{instr.detail.bits}"), instr.detail)
        if op is Op.NEG:
            return let(f"sub i32 0, {a}")
        b, name = rest[0], INTEGER_OPS.get(op)
        if op is Op.WITHIN:
            return let(f"icmp ule i32 {let(f'sub i32 {a}, {b}')}, {int(rest[1]) - int(b)}")
        if op is Op.SUM_LE or op is Op.SUM_GE:
            a, b, c = (let(f"sext i32 {each} to i64") for each in (a, *rest))
            return let(f"{name} i64 {let(f'add nsw i64 {a}, {b}')}, {c}")
        if op is Op.SHL or op is Op.SHR:
            b = let(f"and i32 {b}, 31")
        elif (op is Op.DIV or op is Op.MOD) and not (b.isdigit() and int(b)):
            negates = let(f"icmp eq i32 {b}, -1")  # The processor traps on INT_MIN / -1.
            usual = let(f"{name} i32 {a}, {let(f'select i1 {negates}, i32 1, i32 {b}')}")
            special = let(f"sub i32 0, {a}") if op is Op.DIV else "0"
            return let(f"select i1 {negates}, i32 {special}, i32 {usual}")
        return let(f"{name}{' nsw' if instr.detail else ''} i32 {a}, {b}")

    def widen(self, value: str, scalar: Scalar) -> str:
        return self.let(f"{'sext' if scalar.signed else 'zext'} i{scalar.bits} {value} to i32")

    def pointer(self, place: Place, index: Sequence[Value]) -> str:
        pointer = self.let(f"getelementptr inbounds i8, ptr %m, i64 {place.offset}")
        if not index:
            return f"ptr {pointer}, {VARIABLE}"
        long = self.let(f"zext nneg {self.typed(index[0])} to i64")
        pointer = self.let(
            f"getelementptr inbounds i{place.scalar.bits}, ptr {pointer}, i64 {long}"
        )
        return f"ptr {pointer}, {ELEMENT if place.area is Area.STATIC else FRAME}"

    def load(self, place: Place, index: Sequence[Value]) -> str:
        scalar = place.scalar
        whole = "float" if scalar is Scalar.F32 else "i32"
        if place.area is Area.REGISTER:
            return self.let(f"load {whole}, ptr %r{place.offset}")
        if scalar.bits == 32:
            return self.let(f"load {whole}, {self.pointer(place, index)}")
        return self.widen(self.let(f"load i{scalar.bits}, {self.pointer(place, index)}"), scalar)

    def store(self, place: Place, value: Value, index: Sequence[Value]) -> None:
        typed, bits = self.typed(value), place.scalar.bits
        if place.area is Area.REGISTER:
            self.lines.append(f"store {typed}, ptr %r{place.offset}")
            return
        if bits < 32:
            typed = f"i{bits} {self.let(f'trunc {typed} to i{bits}')}"
        self.lines.append(f"store {typed}, {self.pointer(place, index)}")

    def call(self, instr: Instr) -> str:
        symbol = self.module.symbols[instr.detail]
        types = ", ".join(["ptr", "i64", *(_type(arg.type) for arg in instr.args)])
        self.module.declarations[symbol] = f"declare {ANSWER} @{symbol}({types}) nounwind"
        symbol = self.itself if instr.detail is self.procedure else symbol
        args = ["ptr %m", f"i64 {self.let('load i64, ptr %steps')}", *map(self.typed, instr.args)]
        answer = self.let(f"call {ANSWER} @{symbol}({', '.join(args)})")
        bits, steps = (self.let(f"extractvalue {ANSWER} {answer}, {i}") for i in range(2))
        self.lines.append(f"store i64 {steps}, ptr %steps")
        label = self.fork(self.let(f"icmp slt i64 {steps}, 0"))
        self.rare += [
            f"{label}:",
            f"call void @note(i32 {self.position(instr)})",
            "br label %unwind",
        ]
        return bits

    def invoke(self, instr: Instr) -> str:
        routine, args = instr.detail, instr.args
        types = tuple(arg.type for arg in args)
        if not routine.is_kernel:
            number = self.gateway.routine(routine, types)
            self.fork(self.call_host(number, args, self.position(instr)), "unwind")
            return self.let(f"load i32, {shared('result')}") if routine.result else "0"
        code = self.module.kernels[routine]
        self.module.kernels_called[code] = None
        declaration = (
            f"declare i64 @{code.symbol}({', '.join(['ptr', *map(_type, types)])}) nounwind"
        )
        self.module.declarations[code.symbol] = declaration
        answer = self.let(
            f"call i64 @{code.symbol}({', '.join(['ptr %m', *map(self.typed, args)])})"
        )
        if code.can_fail:
            failed, number = (
                self.let(f"icmp slt i64 {answer}, 0"),
                self.gateway.routine(routine, types),
            )
            self.rarely(failed, number, args, self.position(instr), resumes=False)
        return self.let(f"trunc i64 {answer} to i32") if routine.result else "0"

    def call_host(self, number: int, args: Sequence[Value], position: int, steps: str = "") -> str:
        """Call a Python function, and give whether it raised."""
        for i, arg in enumerate(args):
            self.lines.append(f"store {self.typed(arg)}, {shared('arguments', i)}")
        steps = steps or self.let("load i64, ptr %steps")
        return self.let(f"call i1 @host(i32 {number}, i32 {position}, i64 {steps})")

    def fork(self, condition: str, label: str = "") -> str:
        """Leave for a label if the condition holds, which is seldom, and go on in a new block."""
        self.count += 1
        label, rest = label or f"rare{self.count}", f"rare{self.count}.done"
        self.lines += [f"br i1 {condition}, label %{label}, label %{rest}, {RARELY}", f"{rest}:"]
        return label

    def rarely(
        self,
        condition: str,
        number: int,
        args: Sequence[Value],
        position: int,
        resumes: bool = True,
    ) -> None:
        label = self.fork(condition)
        main, self.lines = self.lines, self.rare
        self.lines.append(f"{label}:")
        raised = self.call_host(number, args, position, "" if resumes else "0")
        self.lines.append(
            f"br i1 {raised}, label %unwind, label %{label}.done" if resumes else "br label %unwind"
        )
        self.lines = main
