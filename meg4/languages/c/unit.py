"""The program's top level. Any name may be used above its definition, so each is worked out when
it is first needed."""

import struct
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from cpu.builder import Builder, Layout, integer
from cpu.diagnostics import Mistake, Report, Span, quoted
from cpu.grammar import span_of
from cpu.ir import Area, Const, Data, Library, Place, Procedure, type_of
from cpu.numeric import wrap
from cpu.state import MOST_ARGUMENTS
from meg4.languages.c import declarators, values
from meg4.languages.c.declarators import Named
from meg4.languages.c.expressions import Expressions
from meg4.languages.c.statements import Statements
from meg4.languages.c.syntax import Node
from meg4.languages.c.types import FLOAT, INT, CType
from meg4.languages.c.values import Declared, Typed

LONGEST_CHAIN = 10
ENTRY_POINTS = "setup", "loop"


class Function(NamedTuple):
    procedure: Procedure
    result: CType
    params: list[tuple[str, CType]]


class Unit:
    def __init__(self, library: Library, report: Report) -> None:
        self.library, self.report = library, report
        self.data: Data = []
        self.ram = Layout.of_user_ram(self.data)
        self.functions: dict[str, Function] = {}
        self.names: dict[str, Span] = {}  # all that is declared
        self.meanings: dict[str, Typed | Declared | Mistake] = {}  # of constants and variables
        self._recipes: dict[str, Callable[[], Typed | Declared]] = {}
        self._initialisers: list[tuple[Declared, list[tuple[int, Node | int]]]] = []
        self._depth = 0

    def warn(self, message: str, span: Span, *notes: str) -> None:
        if all(warning.span != span for warning in self.report.warnings[-20:]):
            self.report.warn(message, span, *notes)

    def type_of(self, type_name: Node, ex: Expressions) -> CType:
        type_ = declarators.resolve(type_name.parts[0], type_name, ex).type
        if type_.length == 0:
            raise Mistake("this array has no size.", type_name.span)
        return type_

    def lookup(self, name: str, span: Span) -> Typed | Declared | None:
        if name in self._recipes:
            if self._depth == LONGEST_CHAIN:
                message = f"more than {LONGEST_CHAIN} definitions in a row each need a later one."
                raise Mistake(message, span, "Put them in the order in which they are needed.")
            self.meanings[name] = Mistake(f"{quoted(name)} is defined by itself.", self.names[name])
            self._depth += 1
            try:
                self.meanings[name] = self._recipes.pop(name)()
            except Mistake as mistake:
                self.meanings[name] = mistake
            finally:
                self._depth -= 1
        meaning = self.meanings.get(name)
        if isinstance(meaning, Mistake):
            raise meaning.with_traceback(None)
        if meaning is None and (name in self.library.constants or name == "__LINE__"):
            return Typed(integer(self.library.constants.get(name, span.line)), INT)
        return meaning

    def compile(self, program: Node) -> None:
        report, definitions = self.report, [n for n in program.nodes() if n.kind == "function"]
        for node in program.nodes():
            with report.recovering():
                self._announce(node)
        for name, span in self.names.items():
            with report.recovering():
                self.lookup(name, span)
        headings = {}
        for node in definitions:
            with report.recovering():
                headings[node] = self._heading(node)
        if len(headings) < len(definitions):
            report.raise_errors()
        for variable, filled in self._initialisers:
            with report.recovering():
                self._initialise(variable, filled)
        for node, (function, params) in headings.items():
            ex = Expressions(self, Builder(function.procedure))
            Statements(ex, function.result, node.parts[2]).function(params, node.parts[2])

    def _claim(self, declarator: Node) -> str:
        name = declarators.name_in(declarator)
        assert name
        if name in self.names:
            message = (
                f"{quoted(name)} is declared twice; the first is on line {self.names[name].line}."
            )
            raise Mistake(message, span_of(name))
        self.names[str(name)] = span_of(name)
        return str(name)

    def _announce(self, node: Node) -> None:
        if node.kind == "function":
            self._claim(node.parts[1])
        elif node.kind == "enum":
            base, offset = None, 0
            for member in node.nodes():
                if member.parts[-1]:
                    base, offset = member.parts[-1], 0
                self._recipes[self._claim(member)] = partial(self._member, base, offset)
                offset += 1
        else:
            for declared in node.parts[1].nodes():
                if not declarators.parameters_in(
                    declared.parts[0]
                ):  # A prototype says nothing new.
                    recipe = partial(self._variable, node.parts[0], declared)
                    self._recipes[self._claim(declared.parts[0])] = recipe

    def _member(self, base: Node | None, offset: int) -> Typed:
        start = Expressions(self).constant_integer(base, "an enum's value") if base else 0
        return Typed(integer(wrap(start + offset)), INT)

    def _variable(self, base: Node, declared: Node) -> Declared:
        (name, type_, span), filled = declarators.variable(base, declared, Expressions(self))
        assert type_.scalar
        address = self.ram.reserve(type_.size, type_.scalar.size, quoted(name), span)
        variable = Declared(type_.symbol(name, Place(Area.STATIC, address, type_.scalar)), type_)
        self._initialisers.append((variable, filled))
        return variable

    def _initialise(self, variable: Declared, filled: list[tuple[int, Node | int]]) -> None:
        ex, type_ = Expressions(self), variable.type.element
        for index, item in filled:
            given = (
                (integer(item), INT)
                if isinstance(item, int)
                else ex.constant(item, "a global's first value")
            )
            value = values.convert(ex.b, Typed(*given), type_).value
            assert isinstance(value, Const)
            content = struct.pack("<f" if type_ == FLOAT else "<i", value.value)[: type_.size]
            self.data.append((variable.symbol.place.offset + index * type_.size, content))

    def _heading(self, node: Node) -> tuple[Function, list[Named]]:
        ex, listed = Expressions(self), declarators.parameters_in(node.parts[1])
        name, result, span = declarators.resolve(node.parts[0], node.parts[1], ex)
        if listed is None:
            raise Mistake(f"a function needs ( ) after its name, {quoted(name)}.", span)
        params = declarators.parameters(listed, ex)
        if len(params) > (0 if name in ENTRY_POINTS else MOST_ARGUMENTS):
            raise Mistake(f"{quoted(name)} has too many parameters.", span)
        procedure = Procedure(name, type_of(result.scalar) if result.scalar else None)
        self.functions[name] = Function(procedure, result, [param[:2] for param in params])
        return self.functions[name], params
