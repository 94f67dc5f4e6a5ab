"""From a procedure's body to basic blocks: labels, jumps, IF, SELECT CASE and the loops."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from basic import strings
from basic import syntax as s
from basic.data import DataTable
from basic.expressions import Expressions
from basic.loops import Counter
from basic.operands import Operand, Text
from basic.scope import is_text, scalar_of
from basic.statements import Statements
from cpu.diagnostics import Mistake, Span, did_you_mean, quoted
from cpu.ir import FLOAT, TEXT_SIZE, Block, Value
from cpu.routines import Scalar

Walled = s.For | s.While | s.Select  # blocks that no jump may enter
Kept = Callable[[], Operand]  # reads a value that was worked out once


class Target(NamedTuple):
    block: Block
    label: s.Label
    inside: Walled | None


def labels_in(body: list[s.Statement], inside: Walled | None = None) -> Iterator[Target]:
    for node in body:
        if isinstance(node, s.Label):
            yield Target(Block(), node, inside)
        elif isinstance(node, s.For | s.While):
            yield from labels_in(node.body, node)
        elif isinstance(node, s.If | s.Select):
            for arm in node.arms:
                yield from labels_in(arm.body, node if isinstance(node, s.Select) else inside)


class Flow(Statements):
    def __init__(self, ex: Expressions, data: DataTable, body: list[s.Statement]) -> None:
        super().__init__(ex, data)
        self.definition: s.Definition | None = None  # None at top level
        self.open: list[tuple[Walled, Block]] = []  # each with the block that follows it
        self.targets: dict[str, Target] = {}
        for target in sorted(labels_in(body), key=lambda target: target.label.span):
            first = self.targets.setdefault(target.label.name, target).label
            if first is not target.label:
                message = f"the label {quoted(first.name)} is already on line {first.span.line}."
                self.findings.add(Mistake(message, target.label.span))

    def body(self, statements: list[s.Statement]) -> None:
        for node in statements:
            with self.findings.recovering():
                self.statement(node)

    def finish(self, span: Span) -> None:
        """End the procedure at its last line."""
        self.leave(span)
        self.b.finish()

    def begin(self, span: Span) -> None:
        self.ex.release_buffers()
        self.b.statement(span)

    def statement(self, node: s.Statement) -> None:
        match node:
            case s.Label():
                if self.targets[node.name].label is node:
                    self.b.place(self.targets[node.name].block)
            case s.Remark() | s.Data() | s.Definition():
                pass
            case s.Dim() | s.Const() | s.Local() | s.OptionBase():
                self.declaration(node)
            case s.If():
                self.if_(node)
            case s.While():
                self.while_(node)
            case _:
                self.begin(node.span)
                self.action(node)

    def action(self, node: s.Statement) -> None:
        match node:
            case s.For():
                self.for_(node)
            case s.Select():
                self.select(node)
            case s.Goto():
                self.goto(node)
            case s.OnGoto():
                self.on_goto(node)
            case s.Exit():
                self.exit(node)
            case s.Return():
                self.return_(node)
            case _:
                self.simple(node)

    def declaration(self, node: s.Statement) -> None:
        """These have taken effect in the first pass; here they are only checked for their place."""
        inside = self.definition.name.name if self.definition else None
        if isinstance(node, s.OptionBase):
            advice = "Give each array its own first index: DIM a(0 TO 9)."
            raise Mistake("there is no OPTION BASE.", node.span, advice)
        if isinstance(node, s.Dim) and inside not in (None, self.scope.dialect.spell("setup")):
            raise Mistake("DIM belongs at top level or in setup.", node.span, "Arrays are global.")
        if isinstance(node, s.Const) and inside:
            self.scope.doubtful[node.name.name] = node.span
            raise Mistake("CONST belongs at top level, outside any procedure.", node.span)
        if isinstance(node, s.Local):
            self.findings.addition("LOCAL", node.span)
            if not inside:
                raise Mistake("LOCAL belongs inside a SUB or a FUNCTION.", node.span)

    # Jumps

    def is_label(self, name: str) -> bool:
        return name in self.targets or super().is_label(name)

    def target(self, label: s.Label) -> Block:
        found, name = self.targets.get(label.name), quoted(label.name)
        if found is None:
            if label.name in self.scope.procedures:
                raise Mistake(f"{name} is not a label.", label.span, f"Write GOSUB {label.name}.")
            if label.name.isdigit():
                raise Mistake(f"there is no line {label.name[:20]} to go to.", label.span)
            message = f"there is no label {name} here.{did_you_mean(label.name, self.targets)}"
            raise Mistake(message, label.span, "A jump stays within its own procedure.")
        if found.inside and not any(found.inside is block for block, _ in self.open):
            kind = type(found.inside).__name__.upper()
            message = f"this jumps into the {kind} of line {found.inside.span.line} from outside."
            raise Mistake(message, label.span)
        return found.block

    def goto(self, node: s.Goto) -> None:
        word = node.label.name.upper() if node.bare and node.label.name not in self.targets else ""
        if word == "STOP":
            self.end()
        elif word == "RANDOMIZE":
            self.randomize(s.Randomize(node.span, None))
        else:
            self.b.jump(self.target(node.label))

    def on_goto(self, node: s.OnGoto) -> None:
        selector, rest = self.ex.whole(node.selector), Block()
        cases = list(enumerate(map(self.target, node.labels), 1))
        self.b.switch(selector, cases, rest)
        self.b.place(rest)
        self.no_such_choice(node, selector)

    def no_such_choice(self, node: s.OnGoto, selector: Value) -> None:
        if node.otherwise:
            self.b.jump(self.target(node.otherwise))

    def exit(self, node: s.Exit) -> None:
        self.findings.addition(f"EXIT {node.loop}", node.span)
        for block, after in reversed(self.open):
            if type(block).__name__.upper() == node.loop:
                self.b.jump(after)
                return
        raise Mistake(f"this EXIT {node.loop} is not inside a {node.loop} loop.", node.span)

    def return_(self, node: s.Return) -> None:
        procedure, ex = self.b.procedure, self.ex
        if procedure.result is None:
            if node.value:
                raise Mistake("only a FUNCTION can RETURN a value.", node.value.span)
            self.leave(node.span)
        elif node.value is None:
            raise Mistake("RETURN in a FUNCTION needs a value.", node.span)
        elif is_text(procedure.name):
            self.leave(node.span, ex.text(node.value).address)
        else:
            self.leave(node.span, self.b.convert(ex.number(node.value), scalar_of(procedure.name)))

    def leave(self, span: Span, value: Value | None = None) -> None:
        if value is None:
            self.b.statement(span, closing=True)
        self.b.leave(value)

    # Blocks

    def if_(self, node: s.If) -> None:
        if node.one_line:
            (first,) = node.arms[0].body
            if len(node.arms) > 1 or not isinstance(first, s.Goto | s.End):
                self.findings.addition("a statement or ELSE on the line of its IF", node.span)
        done = Block()
        for arm in node.arms:
            yes, no = Block(), Block()
            if arm.keyword == "ELSEIF":
                self.findings.addition("ELSEIF", arm.span)
            for test in arm.tests:
                assert isinstance(test, s.Expression)
                with self.findings.recovering():
                    self.begin(arm.span)
                    self.ex.branch(test, yes, no if arm is not node.arms[-1] else done)
            self.arm(arm, yes, no if arm is not node.arms[-1] else None, done)
        self.b.place(done)

    def arm(self, arm: s.Arm, start: Block, following: Block | None, done: Block) -> None:
        self.b.place(start)
        self.body(arm.body)
        self.b.jump(done)
        if following:
            self.b.place(following)

    def select(self, node: s.Select) -> None:
        self.findings.addition("SELECT CASE", node.span)
        b, done = self.b, Block()
        selector: Kept | None = None
        with self.findings.recovering():
            selector = self.keep(self.ex.value(node.selector), node.selector.span)
        self.open.append((node, done))
        for arm in node.arms:
            yes, no = Block(), Block()
            if arm.tests and selector is not None:
                with self.findings.recovering():
                    self.begin(arm.span)
                    for test in arm.tests:
                        assert isinstance(test, s.CaseTest)
                        self.case_test(selector, test, yes)
                    b.jump(no)
            self.arm(arm, yes, no, done)
        self.open.pop()
        b.place(done)

    def keep(self, operand: Operand, span: Span) -> Kept:
        b = self.b
        if isinstance(operand, Text):
            place = b.in_frame(Scalar.U8, TEXT_SIZE)
            b.invoke(strings.copy, b.address(place), operand.address)
            return lambda: Text(b.address(place), fixed=True)
        value = self.ex.as_number(operand, span)
        place = b.register(Scalar.F32 if value.type is FLOAT else Scalar.I32)
        b.store(place, value)
        return lambda: b.load(place)

    def case_test(self, selector: Kept, test: s.CaseTest, matches: Block) -> None:
        fails = Block()
        for operator, node in test.comparisons:
            holds = matches if node is test.comparisons[-1][1] else Block()
            outcome = self.ex.compare(operator, selector(), self.ex.value(node), node.span)
            self.b.branch(outcome, holds, fails)
            self.b.place(fails if holds is matches else holds)

    def loop_body(self, node: s.For | s.While, start: Block, done: Block) -> None:
        self.b.place(start)
        self.open.append((node, done))
        self.body(node.body)
        self.open.pop()

    def while_(self, node: s.While) -> None:
        self.findings.addition("WHILE", node.span)
        test, body, done = Block(), Block(), Block()
        self.b.place(test)
        with self.findings.recovering():
            self.begin(node.span)
            self.ex.branch(node.condition, body, done)
        self.loop_body(node, body, done)
        self.b.jump(test)
        self.b.place(done)

    def for_(self, node: s.For) -> None:
        body, done, counter = Block(), Block(), None
        with self.findings.recovering():
            counter = Counter(self.ex, node)
            counter.test(body, done)
        self.loop_body(node, body, done)
        if counter:
            self.begin(node.foot or node.span)
            counter.advance(body, done)
        self.b.place(done)
