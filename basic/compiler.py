"""The stages in order: parse, declare, then turn each procedure into IR."""

import copy
from collections.abc import Iterable

from basic import blocks
from basic import syntax as s
from basic.data import HEADER, DataTable
from basic.declarations import Declarations, clash
from basic.dialect import Dialect, Findings
from basic.expressions import Expressions, Reference
from basic.flow import Flow, labels_in
from basic.lexer import NOTATION
from basic.operands import Text
from basic.parser import Parser
from basic.scope import Declared, Scope, is_text, scalar_of, symbol_at
from cpu.builder import Builder, Layout, integer
from cpu.diagnostics import Mistake, Source, Span, quoted
from cpu.ir import INT, TEXT_SIZE, Library, Probe, Procedure, Program, Question, Style, type_of


class Compiler:
    """MEG-4 BASIC. A dialect is a subclass that replaces these parts."""

    dialect = Dialect()
    declarations_type = Declarations
    expressions_type = Expressions
    flow_type = Flow

    def __init__(self, source: Source, library: Library, strict: bool = False) -> None:
        self.findings = Findings(source)
        self.findings.strict = strict
        self.scope = Scope(self.dialect, library, self.findings)
        self.scope.ram.end += HEADER.size

    def compile(self) -> Program:
        scope, findings = self.scope, self.findings
        parser = Parser(self.dialect, findings)
        top = blocks.join(self.checked(parser.lines()), findings)
        scope.doubtful |= parser.doubtful
        evaluator = Expressions(scope, Builder(Procedure("setup")))
        declarations = self.declarations_type(scope, top, evaluator)
        declarations.declare()
        nodes = [n for body in (declarations.top, *declarations.bodies.values()) for n in body]
        self.data = DataTable(scope, (n for n in nodes if isinstance(n, s.Data)), evaluator)

        setup = scope.procedures.get(declarations.setup)
        first = self.top_level(top, setup)
        for declared in scope.procedures.values():
            if declared is not setup and declared.definition.readable:
                flow = self.flow(declared.procedure, declared.definition.body)
                self.define(flow, declared)
        findings.raise_errors()

        loop = scope.procedures.get(self.dialect.spell("loop"))
        symbols = [*scope.variables.values(), *scope.arrays.values()]
        return Program(
            findings.source,
            first,
            loop.procedure if loop else None,
            scope.data,
            scope.ram.end,
            sorted(symbols, key=lambda symbol: symbol.place.offset),
            self.probe,
            NOTATION,
            sorted(findings.warnings, key=lambda warning: warning.span or Span(1)),
        )

    def checked(self, lines: Iterable[list[s.Statement]]) -> Iterable[list[s.Statement]]:
        """A dialect with rules for its lines applies them here."""
        return lines

    def flow(self, procedure: Procedure, body: list[s.Statement]) -> Flow:
        return self.flow_type(
            self.expressions_type(self.scope, Builder(procedure)), self.data, body
        )

    def top_flow(self, procedure: Procedure, body: list[s.Statement]) -> Flow:
        return self.flow(procedure, body)

    def top_level(self, top: list[s.Statement], setup: Declared | None) -> Procedure:
        """The top-level statements are the start of `setup`."""
        body = top + (setup.definition.body if setup else [])
        self.scope.labels = {target.label.name: target.label.span for target in labels_in(body)}
        flow = self.top_flow(setup.procedure if setup else Procedure("setup"), body)
        flow.body(top)
        if setup:
            self.define(flow, setup)
        else:
            flow.finish(Span(len(self.findings.source.text.rstrip().split("\n"))))
        return flow.b.procedure

    def define(self, flow: Flow, declared: Declared) -> None:
        node = flow.definition = declared.definition
        nodes = list(s.walk(node.body))
        flow.b.span = node.span
        self.allocate_locals(flow.ex, declared, nodes)
        flow.body(node.body)
        foot, name = node.foot or node.span, quoted(node.name.name)
        if node.keyword != "SUB":
            flow.b.span = foot
            flow.b.fail(f"{name} reached its end without a RETURN.")
            if not any(isinstance(n, s.Return) for n in nodes) and not self.has_errors(node):
                advice = "Give its result with RETURN value."
                self.findings.add(Mistake(f"{name} has no RETURN.", node.name.span, advice))
        flow.finish(foot)

    def has_errors(self, node: s.Definition) -> bool:
        last = (node.foot or node.span).line
        return any(node.span.line <= line <= last for line in self.findings.errors)

    def allocate_locals(self, ex: Expressions, declared: Declared, nodes: list[s.Node]) -> None:
        b, scope, params = ex.b, self.scope, declared.definition.params
        own: dict[str, Span] = {}
        for each in [*params, *(n for node in nodes if type(node) is s.Local for n in node.names)]:
            if each.name in own:
                self.findings.add(clash(each.name, ("a local", own[each.name]), ("", each.span)))
            own.setdefault(each.name, each.span)
        shared = scope.variables.keys() | scope.arrays.keys()
        implied = [n for n in declared.assigned if n not in shared and not scope.is_constant(n)]
        addressed = {n.target.name for n in nodes if isinstance(n, s.Address)}
        for name in dict.fromkeys([*own, *implied]):
            scalar = scalar_of(name)
            if name in addressed:
                place = b.on_stack(scalar, TEXT_SIZE if is_text(name) else scalar.size)
            elif is_text(name):
                b.store(place := b.in_frame(scalar, TEXT_SIZE), integer(0))
            else:
                place = b.register(scalar)
            ex.locals[name] = symbol_at(name, place)
        ex.unassigned = set(ex.locals)
        b.procedure.symbols += ex.locals.values()
        for param in params:
            value = b.parameter(type_of(scalar_of(param.name)))
            target = Reference(ex.locals[param.name])
            ex.write(target, Text(value) if target.is_text else value, param.span)

    def probe(self, question: Question) -> Probe:
        """Compile what was typed into the debugger."""
        scope = copy.copy(self.scope)
        scope.findings = findings = Findings(Source("debugger", question.text))
        scope.data, scope.texts = [], {}
        scope.literals = Layout.of_probe(scope.data)
        b = Builder(Procedure("debugger", INT))
        ex = self.expressions_type(scope, b)
        ex.locals = {symbol.name: symbol for symbol in question.locals}
        parser, style = Parser(self.dialect, findings), Style.NUMBER
        with findings.recovering():
            b.span = Span(1)
            tokens = parser.lexer.tokens(question.text, 1)
            if question.assigns:
                match parser.parse(tokens, "line"):
                    case [s.Assign() as assignment]:
                        self.flow_type(ex, self.data, []).assign(assignment)
                    case _:
                        raise Mistake("write it as NAME = VALUE.", Span(1))
            elif isinstance(result := ex.value(parser.parse(tokens, "expression")), Text):
                style = Style.TEXT
                b.leave(ex.copy(result).address)
            else:
                value = ex.as_number(result, Span(1))
                b.procedure.result = value.type
                b.leave(value)
            b.finish()
        findings.raise_errors()
        return Probe(b.procedure, scope.data, style)
