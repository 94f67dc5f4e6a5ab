"""The counting of a FOR loop."""

from basic import syntax as s
from basic.expressions import Expressions
from cpu.builder import integer, zero
from cpu.diagnostics import Mistake
from cpu.ir import FLOAT, INT, Block, Const, Op, Place, Value, type_of
from cpu.routines import Scalar


class Counter:
    """Evaluates the start, the limit and the step once, and sets the variable."""

    def __init__(self, ex: Expressions, node: s.For) -> None:
        self.ex, self.b = ex, ex.b
        reference = ex.reference(node.variable)
        if reference.is_text:
            raise Mistake("FOR counts with a number, not a string.", node.variable.span)
        self.place = reference.symbol.place
        self.type = type_of(self.place.scalar)
        if self.type is INT:
            ex.findings.addition("FOR with an integer variable", node.variable.span)
        step = node.step.operand if isinstance(node.step, s.Unary) else node.step
        if step and type(step) not in (s.Number, s.Name):
            ex.findings.addition("an expression after STEP", step.span)
        start = ex.number(node.start)
        self.limit = self.keep(ex.number(node.limit))
        self.step = self.keep(ex.number(node.step) if node.step else integer(1))
        ex.write(reference, start, node.start.span)

    def keep(self, value: Value) -> Const | Place:
        value = self.b.to_type(value, self.type)
        if isinstance(value, Const):
            return value
        register = self.b.register(Scalar.I32 if self.type is INT else Scalar.F32)
        self.b.store(register, value)
        return register

    def get(self, kept: Const | Place) -> Value:
        return kept if isinstance(kept, Const) else self.b.load(kept)

    def test(self, go_on: Block, done: Block, ahead: bool = False) -> None:
        """Whether the variable is within the limit: as it is, or with the step added."""
        b = self.b

        def toward(op: Op, sum_op: Op) -> None:
            values = b.load(self.place), *([self.get(self.step)] * ahead), self.get(self.limit)
            b.branch(b.op(sum_op if ahead else op, *values), go_on, done)

        for sign, ops in (Op.GT, (Op.LE, Op.SUM_LE)), (Op.LT, (Op.GE, Op.SUM_GE)):
            if not isinstance(self.step, Const):
                this, other = Block(), Block()
                b.branch(b.op(sign, self.get(self.step), zero(self.type)), this, other)
                b.place(this)
                toward(*ops)
                b.place(other)
            elif self.step.value > 0 if sign is Op.GT else self.step.value < 0:
                toward(*ops)
                return
        b.jump(go_on)

    def advance(self, body: Block, done: Block) -> None:
        """NEXT. An integer's test sees the sum before it wraps."""
        b = self.b
        if self.type is FLOAT:
            b.store(self.place, self.ex.arithmetic("+", b.load(self.place), self.get(self.step)))
            self.test(body, done)
            return
        again, last = Block(), Block()
        self.test(again, last, ahead=True)
        for block, target in (again, body), (last, done):
            b.place(block)
            operands = b.load(self.place), self.get(self.step)
            b.store(self.place, b.offset(*operands) if block is again else b.op(Op.ADD, *operands))
            b.jump(target)
