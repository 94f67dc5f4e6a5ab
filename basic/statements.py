"""From the statements that do not jump to IR. flow.py adds the rest."""

from basic import calls, runtime
from basic import syntax as s
from basic.data import DataTable
from basic.expressions import Expressions, Reference
from basic.operands import Text
from cpu.diagnostics import Mistake, Span, quoted
from cpu.ir import Op, Value
from cpu.routines import Function, Scalar


class Statements:
    printers: tuple[Function, Function] = runtime.print_text, runtime.print_number

    def __init__(self, ex: Expressions, data: DataTable) -> None:
        self.ex, self.data = ex, data
        self.b, self.scope, self.findings = ex.b, ex.scope, ex.findings

    def simple(self, node: s.Statement) -> None:
        match node:
            case s.Assign():
                self.assign(node)
            case s.Gosub():
                self.gosub(node)
            case s.Print():
                self.print(node)
            case s.Input():
                self.input(node)
            case s.Read():
                for target in node.targets:
                    self.read(self.ex.reference(target), target.span)
            case s.Restore():
                self.restore(node.label)
            case s.Randomize():
                self.randomize(node)
            case s.Debug():
                self.b.do(Op.DEBUG)
            case s.End():
                self.end()

    def assign(self, node: s.Assign) -> None:
        target = self.ex.reference(node.target)
        self.ex.write(target, self.ex.value(node.value), node.value.span)

    def gosub(self, node: s.Gosub) -> None:
        callee, scope = node.callee, self.scope
        known = callee.name in scope.procedures or callee.name.lower() in scope.functions
        if isinstance(callee, s.Label) or (not known and self.is_label(callee.name)):
            advice = "Make those lines a SUB name ... END SUB, and write GOSUB name."
            raise Mistake("GOSUB calls a SUB, and cannot go to a label.", callee.span, advice)
        if callee.name in scope.arrays:
            raise Mistake(f"{quoted(callee.name)} is an array; '= value' is missing.", callee.span)
        if callee.name in scope.procedures:
            if scope.procedures[callee.name].definition.keyword != "SUB":
                advice = f"Use its result, as in x = {callee.name}(...)."
                raise Mistake(
                    f"{quoted(callee.name)} is a FUNCTION, not a SUB.", callee.span, advice
                )
            if node.bare:
                self.findings.addition("calling a SUB without GOSUB", callee.span)
        args = callee.args if isinstance(callee, s.Call) else []
        calls.call(self.ex, s.Call(callee.span, callee.name, args))

    def is_label(self, name: str) -> bool:
        return name in self.scope.labels

    def write(self, text: bytes, span: Span) -> None:
        self.b.invoke(runtime.print_text, self.ex.literal(text, span).address)

    def tab_argument(self, item: s.Expression) -> s.Expression | None:
        """The column, if the item is a TAB."""
        hidden = self.scope.arrays, self.scope.procedures
        if not isinstance(item, s.Call) or item.name.upper() != "TAB":
            return None
        if any(item.name in names for names in hidden):
            return None
        calls.check_count(item, ["column"], "TAB")
        return item.args[0]

    def print(self, node: s.Print) -> None:
        ex, (print_text, print_number) = self.ex, self.printers
        for item in node.items:
            ex.release_buffers()
            if isinstance(item, str):
                if item == ",":
                    self.print_comma(node.span)
            elif column := self.tab_argument(item):
                self.print_tab(ex.number(column), item.span)
            elif isinstance(operand := ex.value(item), Text):
                self.b.invoke(print_text, operand.address)
            else:
                self.b.invoke(print_number, ex.as_number(operand, item.span))
        if not node.items or not isinstance(node.items[-1], str):
            self.write(b"\n", node.span)

    def print_comma(self, span: Span) -> None:
        self.write(b"\t", span)

    def print_tab(self, column: Value, span: Span) -> None:
        self.b.invoke(runtime.tab, column)

    def input(self, node: s.Input) -> None:
        ex, b = self.ex, self.b
        if len(node.targets) > 1:
            advice = "Write one INPUT for each variable."
            raise Mistake("INPUT reads one variable only.", node.targets[1].span, advice)
        if node.prompt:
            b.invoke(runtime.print_text, ex.text(node.prompt).address)
        if node.question_mark:
            self.write(b"? ", node.span)
        target = ex.reference(node.targets[0])
        b.span = node.span
        if target.is_text:
            line = ex.buffer()
            b.invoke(runtime.input_text, line.address)
            ex.write(target, line, node.span)
        else:
            is_float = target.symbol.place.scalar is Scalar.F32
            ex.write(
                target,
                b.invoke(runtime.input_float if is_float else runtime.input_integer),
                node.span,
            )

    def read(self, target: Reference, span: Span) -> None:
        self.b.span = span
        self.ex.write(target, self.data.next_item(self.ex, target), span)

    def restore(self, label: s.Label | None) -> None:
        if label:
            self.findings.addition("RESTORE to a label", label.span)
            if label.name not in self.scope.labels:
                raise Mistake(f"there is no label {quoted(label.name)} at top level.", label.span)
        self.data.restore(self.ex, self.scope.labels[label.name].line if label else 0)

    def randomize(self, node: s.Randomize) -> None:
        if node.seed:
            self.b.invoke(runtime.randomize, self.ex.number(node.seed))

    def end(self) -> None:
        self.b.invoke(runtime.end)
        self.b.leave()
