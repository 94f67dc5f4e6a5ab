"""One basic block as Python statements. A result that is used once is written where it is used."""

from collections import Counter

from cpu.closures.expressions import Expr, Names, location, operation, ranged
from cpu.engine import Position
from cpu.ir import FLOAT, Area, Block, Const, Instr, Op, Procedure, Temp, Value
from cpu.routines import Scalar

DEEPEST_EXPRESSION = 12  # Python's parser limits the nesting of brackets.


class BlockWriter:
    def __init__(self, procedure: Procedure, names: Names) -> None:
        self.procedure, self.names = procedure, names
        self.uses = Counter(arg for instr in procedure.instructions() for arg in instr.args)
        self.variables: dict[Value, Expr] = {}
        self.lines: list[str] = []
        self.deferred: dict[Value, Expr] = {}  # in the order of their instructions
        self.aliases: dict[Value, Expr] = {}  # loads of a register that has not changed since
        self.left: Counter[Value] = Counter()

    def write(self, block: Block) -> tuple[list[str], Expr | None]:
        """The block's statements, and the operand of its last instruction."""
        self.lines = []
        self.left = Counter(arg for instr in block.code for arg in instr.args)
        for instr in block.code[:-1]:
            self.instruction(instr)
        operands = self.take(block.code[-1].args)
        self.flush()
        self.aliases.clear()
        return self.lines, operands[0] if operands else None

    def name(self, temp: Value) -> str:
        return self.variables.setdefault(temp, Expr(f"t{len(self.variables)}")).text

    def keep(self, temp: Value, expr: Expr) -> None:
        name, value = self.name(temp), expr.settled()
        self.lines.append(f"{name} = {value.text}")
        self.variables[temp] = value._replace(text=name)

    def flush(self) -> None:
        for temp, expr in self.deferred.items():
            self.keep(temp, expr)
        self.deferred.clear()

    def take(self, args: tuple[Value, ...]) -> list[Expr]:
        """The operands of an instruction. Those that cannot be written in place are kept first."""
        deferred = self.deferred
        wanted = [arg for arg in args if arg in deferred and deferred[arg].ordered]
        if wanted and wanted != [t for t, e in deferred.items() if e.ordered][-len(wanted) :]:
            self.flush()
        return [self.operand(arg) for arg in args]

    def operand(self, value: Value) -> Expr:
        if isinstance(value, Const):
            if value.type is FLOAT:
                return Expr(self.names.real(value.value))
            text = f"({value.value:d})" if value.value < 0 else f"{value.value:d}"
            return Expr(text, value.value, value.value)
        self.left[value] -= 1
        if value in self.deferred:
            return self.deferred.pop(value)
        if value in self.aliases:
            return self.aliases[value] if self.left[value] else self.aliases.pop(value)
        self.name(value)
        return self.variables[value]

    def statement(self, text: str) -> None:
        self.flush()
        self.lines.append(text)

    def define(self, temp: Temp, expr: Expr) -> None:
        if not self.uses[temp]:
            if expr.ordered:
                self.statement(expr.text)
        elif (
            self.uses[temp] == self.left[temp] == 1
            and max(expr.depth, len(self.deferred)) < DEEPEST_EXPRESSION
        ):
            self.deferred[temp] = expr
        else:
            self.flush()
            self.keep(temp, expr)

    def call(self, instr: Instr, callee: str, args: list[str]) -> str:
        mark = self.names.mark(Position(self.procedure.name, instr.span)) if instr.span else ""
        return f"({mark}{callee}({', '.join(args)}))"

    def instruction(self, instr: Instr) -> None:
        op, detail = instr.op, instr.detail
        if op is Op.CHECK or op is Op.INVOKE_IF:
            self.rare_call(instr)
            return
        args = self.take(instr.args)
        if op is Op.STEP:
            self.statement("if (steps := steps + 1) >= limit: poll()")
            return
        if op is Op.STORE:
            self.store(instr, args)
            return
        assert instr.result
        ordered = op is Op.LOAD or op is Op.CALL or op is Op.INVOKE
        if op is Op.LOAD:
            expr = ranged(location(detail, args), detail.scalar)
            if detail.area is Area.REGISTER:
                if self.uses[instr.result] == self.left[instr.result] > 0:
                    self.aliases[instr.result] = expr
                    return
                ordered = False
        elif op is Op.CALL:
            expr = Expr(self.call(instr, self.names.procedures[detail], [a.exact() for a in args]))
        elif op is Op.INVOKE:
            texts = [arg.loose() if detail.is_kernel else arg.exact() for arg in args]
            text = self.call(instr, self.names.routine(detail), texts)
            expr = ranged(text, detail.result or Scalar.I32)
            expr = expr._replace(weak=detail.result is Scalar.F32)
        else:
            expr = operation(instr, args)
        ordered = ordered or any(arg.ordered for arg in args)
        depth = max([0, *(arg.depth for arg in args)]) + 1
        self.define(instr.result, expr._replace(ordered=ordered, depth=depth))

    def store(self, instr: Instr, args: list[Expr]) -> None:
        target = location(instr.detail, args[1:])
        self.flush()
        for temp, alias in list(self.aliases.items()):
            if alias.text == target:
                self.keep(temp, self.aliases.pop(temp))
        self.lines.append(f"{target} = {args[0].exact()}")

    def rare_call(self, instr: Instr) -> None:
        if any(arg in self.deferred and self.deferred[arg].ordered for arg in instr.args[1:]):
            self.flush()  # They take effect whether or not the call is made.
        condition, *args = self.take(instr.args)
        texts = [arg.exact() for arg in args]
        if instr.op is Op.CHECK:
            call = self.call(instr, "fail", [self.names.text(instr.detail), *texts])
            self.statement(f"if not {as_condition(condition)}: {call}")
        else:
            call = self.call(instr, self.names.routine(instr.detail), texts)
            self.statement(f"if {as_condition(condition)}: {call}")


def as_condition(expr: Expr) -> str:
    return expr.text if expr.truth else expr.exact()
