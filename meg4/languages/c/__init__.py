"""MEG-4 C: tokens, a preprocessor, a Lark grammar, and the way down to the IR that BASIC uses."""

import copy

from lark import Token

from cpu.builder import Builder, integer
from cpu.diagnostics import Mistake, Report, Source, Span
from cpu.ir import Library, Probe, Procedure, Program, Question
from cpu.routines import Scalar
from meg4.languages.c.expressions import Expressions
from meg4.languages.c.lexer import NOTATION, tokens_of
from meg4.languages.c.preprocessor import Preprocessor, guard_nesting
from meg4.languages.c.syntax import Node, parse
from meg4.languages.c.types import CHAR, CType
from meg4.languages.c.unit import ENTRY_POINTS, Unit
from meg4.languages.c.values import Declared, Object, Pointed


class _Compiler:
    def __init__(self, source: Source, library: Library) -> None:
        self.unit = Unit(library, Report(source))
        self.preprocessor = Preprocessor({*library.constants, "__LINE__", "__FUNC__"}, self.is_true)

    def is_true(self, tokens: list[Token]) -> bool:
        node = parse(guard_nesting(tokens), "expression")
        return bool(Expressions(self.unit).constant(node, "the condition of #if")[0].value)

    def parse(self, text: str, start: str) -> Node:
        return parse(guard_nesting(self.preprocessor.run(tokens_of(text))), start)

    def compile(self) -> Program:
        unit, report = self.unit, self.unit.report
        with report.recovering():
            unit.compile(self.parse(report.source.text, "program"))
            if not (report.errors or unit.functions.keys() & ENTRY_POINTS):
                advice = "There is no main: setup runs once, and loop 60 times a second."
                raise Mistake("a cart needs void setup(), void loop() or both.", Span(1), advice)
        report.raise_errors()
        setup, loop = (
            f.procedure if (f := unit.functions.get(name)) else None for name in ENTRY_POINTS
        )
        symbols = [each.symbol for each in unit.meanings.values() if isinstance(each, Declared)]
        return Program(
            report.source,
            setup,
            loop,
            unit.data,
            unit.ram.end,
            symbols,
            self.probe,
            NOTATION,
            report.warnings,
        )

    def probe(self, question: Question) -> Probe:
        unit = copy.copy(self.unit)
        unit.report = Report(Source("debugger", question.text))
        ex = _DebuggerExpressions(unit, Builder(Procedure("debugger")))
        ex.assigns = question.assigns
        for symbol in question.locals:
            assert isinstance(symbol.type, CType)
            ex.locals[symbol.name] = Declared(symbol, symbol.type)
        with unit.report.recovering():
            ex.b.span = Span(1)
            node = self.parse(question.text.lstrip("# \t"), "expression")
            if question.assigns and node.kind != "assign":
                raise Mistake("write it as NAME = VALUE.", Span(1))
            value, type_ = ex.value(node)
            ex.b.procedure.result = value.type
            ex.b.leave(value)
            ex.b.finish()
        unit.report.raise_errors()
        changes = any(
            n.kind in ("assign", "count_before", "count_after") for n in (node, *node.walk())
        )
        return Probe(ex.b.procedure, [], type_.style, type_.scalar or Scalar.I32, changes)


class _DebuggerExpressions(Expressions):
    assigns = False

    def string(self, text: bytes, span: Span) -> Object:
        """User RAM is laid out already, so a literal lives on the stack, for this evaluation."""
        if self.assigns:
            raise Mistake("there is no room in the running program for a new string.", span)
        place = self.b.on_stack(Scalar.U8, len(text) + 1)
        for index, byte in enumerate(text):
            self.b.store(place, integer(byte), integer(index))
        return Pointed(self.b.address(place), CType(Scalar.I8, CHAR, len(text) + 1))


def compile_source(source: Source, library: Library, strict: bool) -> Program:
    return _Compiler(source, library).compile()
