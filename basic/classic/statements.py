"""The statements that the standard defines otherwise."""

from basic import syntax as s
from basic.classic import terminal
from basic.classic.arithmetic import ClassicExpressions
from basic.data import DataTable
from basic.expressions import Expressions, Reference
from basic.flow import Flow
from basic.operands import Text
from basic.scope import is_text
from cpu.builder import integer
from cpu.diagnostics import Mistake, Span
from cpu.ir import FLOAT, TEXT_SIZE, Area, Block, Op, Place, Subroutines, Value
from cpu.routines import Scalar
from cpu.state import DEPTH_LIMIT


class ClassicFlow(Flow):
    printers = terminal.print_text, terminal.print_number

    def __init__(self, ex: Expressions, data: DataTable, body: list[s.Statement]) -> None:
        super().__init__(ex, data, body)
        self.subroutines: Subroutines | None = None
        self._returns: list[Block] = []  # what follows each GOSUB, by its number
        self._dispatch: Block | None = None

    def declaration(self, node: s.Statement) -> None:
        if not isinstance(node, s.OptionBase):
            super().declaration(node)

    # GOSUB pushes its own number, and RETURN jumps by the number that it pops.

    def _stack(self, span: Span) -> tuple[Subroutines, Place]:
        if self.subroutines is None:
            address = self.scope.private.reserve(4 * (DEPTH_LIMIT + 1), 4, "GOSUB", span)
            self.subroutines = Subroutines(address, [])
        return self.subroutines, Place(Area.STATIC, self.subroutines.address, Scalar.I32)

    def gosub(self, node: s.Gosub) -> None:
        if not isinstance(node.callee, s.Label) or self.definition:
            super().gosub(node)
            return
        b, target, after = self.b, self.target(node.callee), Block()
        subroutines, stack = self._stack(node.span)
        count = b.offset(b.load(stack), integer(1))
        message = f"GOSUBs are nested more than {DEPTH_LIMIT:,} deep, which is the limit."
        b.check(b.op(Op.LE, count, integer(DEPTH_LIMIT)), message)
        b.store(stack, count)
        b.store(stack, integer(len(self._returns)), count)
        self._returns.append(after)
        subroutines.spans.append(node.span)
        b.jump(target)
        b.place(after)

    def return_(self, node: s.Return) -> None:
        if self.definition or node.value:
            super().return_(node)
            return
        self.b.check(
            self.b.load(self._stack(node.span)[1]), "this RETURN has no GOSUB to go back to."
        )
        self._dispatch = self._dispatch or Block()
        self.b.jump(self._dispatch)

    def finish(self, span: Span) -> None:
        b = self.b
        self.leave(span)
        if self._dispatch:
            b.place(self._dispatch)
            stack = self._stack(span)[1]
            count = b.load(stack)
            b.store(stack, b.op(Op.SUB, count, integer(1)))
            b.switch(b.load(stack, count), list(enumerate(self._returns)), never := Block())
            b.place(never)
        b.finish()

    def no_such_choice(self, node: s.OnGoto, selector: Value) -> None:
        super().no_such_choice(node, selector)
        self.b.span = node.selector.span
        self.b.fail(f"ON is {{}}, which is out of its range of 1 to {len(node.labels)}.", selector)

    def randomize(self, node: s.Randomize) -> None:
        if node.seed:
            super().randomize(node)
        else:
            self.b.invoke(terminal.randomize)

    def read(self, target: Reference, span: Span) -> None:
        self.b.span = span
        item = self.data.next_item(self.ex, target)
        assert isinstance(self.ex, ClassicExpressions)
        if not isinstance(item, Text) and item.type is FLOAT:
            item = self.ex.limited(item)
        self.ex.write(target, item, span)

    def print_comma(self, span: Span) -> None:
        self.b.invoke(terminal.next_zone)

    def print_tab(self, column: Value, span: Span) -> None:
        self.b.invoke(terminal.tab, column, integer(span.line))

    def input(self, node: s.Input) -> None:
        """The whole reply is checked before anything is assigned."""
        ex, b, span = self.ex, self.b, node.span
        if len(node.targets) >= TEXT_SIZE // 2:
            raise Mistake("no reply could hold this many items.", span)
        prompt = (
            ex.string_bytes(node.prompt.text) if node.prompt else b""
        ) + b"? " * node.question_mark
        kinds = bytes(terminal.TEXT if is_text(t.name) else terminal.NUMBER for t in node.targets)
        reply = ex.buffer().address
        texts = [ex.literal(each, span).address for each in (prompt, kinds)]
        b.invoke(terminal.ask, reply, *texts, integer(span.line))
        for position, name in enumerate(node.targets):
            target = ex.reference(name)
            if target.is_text:
                b.invoke(terminal.text_item, ex.address(target), reply, integer(position))
            else:
                ex.write(
                    target, b.invoke(terminal.number_item, reply, integer(position)), name.span
                )
