"""From a function's body to basic blocks."""

from collections.abc import Iterator
from contextlib import contextmanager

from cpu.builder import integer
from cpu.diagnostics import Mistake, Span, did_you_mean, quoted
from cpu.grammar import span_of
from cpu.ir import Block, Op, type_of
from cpu.link import clear_stack
from cpu.routines import Scalar
from meg4.languages.c import declarators, values
from meg4.languages.c.declarators import Named
from meg4.languages.c.expressions import Expressions
from meg4.languages.c.syntax import Node
from meg4.languages.c.types import INT, VOID, CType
from meg4.languages.c.values import Declared, Typed


def _last_line(node: Node) -> int:
    while isinstance(node.parts[-1], Node) or (node.parts[-1] is None and node.nodes()):
        node = node.nodes()[-1]
    return span_of(node.parts[-1]).line


def _addressed(body: Node) -> Iterator[str]:
    for node in body.walk():
        if node.kind == "prefix" and node.parts[0] == "&":
            while (node := node.parts[1]).kind == "group":
                pass
            if node.kind == "name":
                yield str(node.parts[0])


class Statements:
    def __init__(self, ex: Expressions, result: CType, body: Node) -> None:
        self.ex, self.b, self.report, self.result = ex, ex.b, ex.unit.report, result
        self.addressed = set(_addressed(body))
        self.exits: dict[str, list[Block]] = {"break": [], "continue": []}
        self.lines = range(0)  # of the innermost scope
        self.blocks: dict[Node, Block] = {}  # of each label, and of each case of a switch
        self.labels: dict[str, Block] = {}
        for node in body.walk():
            if node.kind == "label" and node.parts[0].type == "NAME":
                if node.parts[0] in self.labels:
                    self.report.add(
                        Mistake(f"the label {quoted(node.parts[0])} is declared twice.", node.span)
                    )
                self.labels[str(node.parts[0])] = self.blocks[node] = Block()

    def function(self, params: list[Named], body: Node) -> None:
        self.b.span, self.lines = body.span, range(1, _last_line(body) + 1)
        for named in params:
            incoming = Typed(self.b.parameter(type_of(named.type.scalar or Scalar.I32)), named.type)
            with self.report.recovering():
                values.store(self.b, self.declare(named), incoming)
        self.each(body.nodes())
        self.b.statement(span_of(body.parts[-1]), closing=True)
        self.b.finish()

    @contextmanager
    def scope(self, node: Node) -> Iterator[None]:
        outer = self.ex.locals, self.lines
        self.ex.locals, self.lines = (
            outer[0].new_child(),
            range(node.span.line, _last_line(node) + 1),
        )
        try:
            yield
        finally:
            self.ex.locals, self.lines = outer

    def declare(self, named: Named) -> Declared:
        name, type_, span = named
        if name in self.ex.locals.maps[0]:
            raise Mistake(f"{quoted(name)} is declared twice.", span)
        assert type_.scalar
        in_memory = type_.is_array or name in self.addressed
        place = (
            self.b.on_stack(type_.scalar, type_.size)
            if in_memory
            else self.b.register(type_.scalar)
        )
        self.ex.locals[name] = local = Declared(type_.symbol(name, place, self.lines), type_)
        self.b.procedure.symbols.append(local.symbol)
        return local

    def declaration(self, node: Node) -> None:
        b, begun = self.b, False
        for declared in node.parts[1].nodes():
            if declarators.parameters_in(declared.parts[0]):
                continue
            named, filled = declarators.variable(node.parts[0], declared, self.ex)
            local = self.declare(named)
            if declared.parts[-1] and not begun:
                b.statement(node.span)
                begun = True
            if declared.parts[-1] and local.type.is_array:
                b.invoke(clear_stack, values.address_of(b, local), integer(local.type.size))
            for index, item in filled:
                target = Declared(local.symbol, local.type.element, integer(index))
                value = Typed(integer(item), INT) if isinstance(item, int) else self.ex.value(item)
                values.store(b, target if local.type.is_array else local, value)

    def each(self, nodes: list[Node]) -> None:
        for node in nodes:
            with self.report.recovering():
                self.statement(node)

    def statement(self, node: Node) -> None:
        match node.kind:
            case "block":
                with self.scope(node):
                    self.each(node.nodes())
            case "declaration":
                self.declaration(node)
            case "labelled":
                for label in node.nodes()[:-1]:
                    if label not in self.blocks:
                        raise Mistake(f"this {label.parts[0]} is not inside a switch.", label.span)
                    self.b.place(self.blocks[label])
                self.statement(node.parts[-1])
            case "effect":
                self.effect(node.parts[0])
            case "if":
                self.if_(node)
            case "while":
                self.loop(node.parts[2], node.parts[4], None, node.span)
            case "do":
                self.do(node)
            case "for":
                with self.scope(node):
                    self.each([node.parts[2]])
                    self.loop(node.parts[3], node.parts[7], node.parts[5], node.span)
            case _:
                self.b.statement(node.span)
                self.jump(node)

    def effect(self, node: Node | None) -> None:
        if node:
            self.b.statement(node.span)
            self.ex.evaluate(node)

    def test(self, node: Node, yes: Block, no: Block) -> None:
        with self.report.recovering():
            self.b.statement(node.span)
            self.ex.branch(node, yes, no)

    def jump(self, node: Node) -> None:
        b, word, operand = self.b, str(node.parts[0]), node.parts[1]
        if word == "debug":
            b.do(Op.DEBUG)
        elif word == "switch":
            self.switch(node)
        elif word == "goto":
            if operand not in self.labels:
                message = (
                    f"there is no label {quoted(operand)}.{did_you_mean(operand, self.labels)}"
                )
                raise Mistake(message, span_of(operand))
            b.jump(self.labels[operand])
        elif word in self.exits:
            if not self.exits[word]:
                raise Mistake(f"this {word} is not inside a loop.", node.span)
            b.jump(self.exits[word][-1])
        elif operand and self.result != VOID:
            b.leave(values.convert(b, self.ex.value(operand), self.result).value)
        elif operand and self.ex.evaluate(operand).type != VOID:
            raise Mistake("a void function cannot return a value.", operand.span)
        else:
            b.statement(node.span, closing=True)
            b.leave()

    def if_(self, node: Node) -> None:
        done = Block()
        rest: Node | None = node
        while rest and rest.kind == "if":  # A chain of `else if` is not nested.
            test, body, rest = rest.parts[2], rest.parts[4], rest.parts[-1]
            yes, no = Block(), Block() if rest else done
            self.test(test, yes, no)
            self.b.place(yes)
            self.each([body])
            self.b.jump(done)
            self.b.place(no)
        if rest:
            self.each([rest])
            self.b.place(done)

    def body(self, node: Node, exits: dict[str, Block]) -> None:
        for word, block in exits.items():
            self.exits[word].append(block)
        self.each([node])
        for word in exits:
            self.exits[word].pop()

    def loop(self, test: Node | None, body: Node, step: Node | None, span: Span) -> None:
        b, top, inside, onward, done = self.b, Block(), Block(), Block(), Block()
        b.place(top)
        if test:
            self.test(test, inside, done)
        else:
            b.statement(span)
        b.place(inside)
        self.body(body, {"break": done, "continue": onward})
        b.place(onward)
        with self.report.recovering():
            self.effect(step)
        b.jump(top)
        b.place(done)

    def do(self, node: Node) -> None:
        top, onward, done = Block(), Block(), Block()
        self.b.place(top)
        self.body(node.parts[1], {"break": done, "continue": onward})
        self.b.place(onward)
        self.test(node.parts[4], top, done)
        self.b.place(done)

    def switch(self, node: Node) -> None:
        done = Block()
        cases: dict[int | None, Block] = {}
        for label in node.walk(skipping="switch"):
            if label.kind == "label" and label.parts[0].type != "NAME":
                self.blocks[label] = Block()
                with self.report.recovering():
                    value = (
                        self.ex.constant_integer(label.parts[1], "a case")
                        if label.nodes()
                        else None
                    )
                    if value in cases:
                        raise Mistake("this switch already has that case.", label.span)
                    cases[value] = self.blocks[label]
        with self.report.recovering():
            selector = values.whole(self.ex.value(node.parts[2]), "switch", node.parts[2].span)
            numbered = sorted((value, block) for value, block in cases.items() if value is not None)
            self.b.switch(selector, numbered, cases.get(None, done))
        self.body(node.parts[4], {"break": done})
        self.b.place(done)
