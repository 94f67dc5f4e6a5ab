"""From expressions to IR, with their types checked on the way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from basic import calls, runtime, strings
from basic import syntax as s
from basic.constants import DIVISION_BY_ZERO, fold, settle
from basic.lexer import unescape
from basic.operands import Operand, Text
from basic.scope import Scope
from cpu.builder import Builder, integer, zero
from cpu.diagnostics import Mistake, Span, counted, did_you_mean, nearest, quoted
from cpu.ir import FLOAT, INT, TEXT_SIZE, Block, Op, Place, Style, Symbol, Value
from cpu.routines import Scalar

ARITHMETIC = {"+": Op.ADD, "-": Op.SUB, "*": Op.MUL, "/": Op.DIV, "MOD": Op.MOD}
COMPARISONS = {"=": Op.EQ, "<>": Op.NE, "<": Op.LT, "<=": Op.LE, ">": Op.GT, ">=": Op.GE}


@dataclass(frozen=True)
class Reference:
    """A variable, or an array element whose index is worked out and checked."""

    symbol: Symbol
    index: Value | None = None

    @property
    def is_text(self) -> bool:
        return self.symbol.style is Style.TEXT


class Expressions:
    def __init__(self, scope: Scope, b: Builder) -> None:
        self.scope, self.b, self.findings = scope, b, scope.findings
        self.locals: dict[str, Symbol] = {}
        self.unassigned: set[str] = set()  # locals that nothing above has assigned
        self._buffers: list[Place] = []
        self._buffers_in_use = 0

    # Strings

    def literal(self, text: bytes, span: Span) -> Text:
        if len(text) >= TEXT_SIZE:
            raise Mistake(f"this string has {len(text)} bytes, and the limit is 255.", span)
        text = text.partition(b"\0")[0]
        return Text(integer(self.scope.literal(text, span)), text, fixed=True)

    def string_bytes(self, text: str) -> bytes:
        return unescape(text) if self.scope.dialect.escapes else text.encode()

    def buffer(self) -> Text:
        """Room for a string until the end of the statement."""
        if self._buffers_in_use == len(self._buffers):
            self._buffers.append(self.b.in_frame(Scalar.U8, TEXT_SIZE))
        self._buffers_in_use += 1
        return Text(self.b.address(self._buffers[self._buffers_in_use - 1]), fixed=True)

    def release_buffers(self) -> None:
        self._buffers_in_use = 0

    def copy(self, text: Text) -> Text:
        result = self.buffer()
        self.b.invoke(strings.copy, result.address, text.address)
        return result

    def hold(self, operand: Operand, later: Sequence[s.Node]) -> Operand:
        """Keep a string safe from what the expressions after it may do."""
        if not isinstance(operand, Text) or operand.fixed:
            return operand
        calling = any(isinstance(node, s.Call) for node in s.walk(later))
        return self.copy(operand) if calling else operand

    # Types

    def as_number(self, operand: Operand, span: Span) -> Value:
        if isinstance(operand, Text):
            advice = "VAL(text$) gives the number that a string spells."
            raise Mistake("this is a string, but a number belongs here.", span, advice)
        return settle(operand) if isinstance(operand, s.Number) else operand

    def as_text(self, operand: Operand, span: Span) -> Text:
        if not isinstance(operand, Text):
            advice = "STR$(number) turns a number into a string."
            raise Mistake("this is a number, but a string belongs here.", span, advice)
        return operand

    def number(self, node: s.Expression) -> Value:
        return self.as_number(self.value(node), node.span)

    def text(self, node: s.Expression) -> Text:
        return self.as_text(self.value(node), node.span)

    def whole(self, node: s.Expression) -> Value:
        """An index, or the number that ON chooses by."""
        return self.b.to_int(self.number(node))

    def constant(self, node: s.Expression, what: str, wants_text: bool | None) -> s.Number | bytes:
        for part in s.walk(node):
            if isinstance(part, s.Name) and not self.scope.is_constant(part.name):
                advice = "It can be made of numbers, strings and the CONSTs above it."
                raise self.scope.unknown(part, f"{what} must be known before the run.", advice)
        operand = self.value(node)
        if wants_text is not None:
            (self.as_text if wants_text else self.as_number)(operand, node.span)
        result = operand.literal if isinstance(operand, Text) else operand
        if not isinstance(result, s.Number | bytes):
            raise Mistake(f"{what} can use only ^ * / MOD + and -.", node.span)
        return result

    # Variables

    def variable(self, node: s.Name) -> Symbol:
        name = node.name
        symbol = self.locals.get(name) or self.scope.variables.get(name)
        if symbol:
            return symbol
        if self.scope.is_constant(name):
            raise Mistake(f"{quoted(name)} is a constant, so it is not a variable.", node.span)
        if name in self.scope.arrays:
            raise Mistake(f"{quoted(name)} is an array, so it needs an index.", node.span)
        if name in self.scope.procedures or name.lower() in self.scope.functions:
            message = f"nothing assigns {quoted(name)}. To call the function, write {name}(...)."
            raise self.scope.unknown(node, message)
        raise self.scope.unknown(node, *self.unassigned_name(node))

    def unassigned_name(self, node: s.Name) -> list[str]:
        name, scope = node.name, self.scope
        known = [*self.locals, *scope.variables, *scope.constants, *scope.library.constants]
        stem = name.rstrip("%#!$")
        known = [other for other in known if other.rstrip("%#!$") == stem] or known
        lines = [f"nothing assigns {quoted(name)}.{did_you_mean(name, known)}"]
        line, column, length = node.span
        owner = next((p for p in scope.procedures.values() if name in p.assigned), None)
        if self.findings.source.line(line).startswith("!=", column + length - 2):
            lines.append("Write <> for 'is not equal to'.")
        elif owner:
            lines.append(
                f"It is local to {owner.procedure.name}. To share it, assign it at top level too."
            )
        elif (nearest(name, known) or "").casefold() == name.casefold():
            lines.append("Names are case-sensitive in MEG-4 BASIC.")
        return lines

    def reference(self, node: s.Name) -> Reference:
        if not isinstance(node, s.Call):
            return Reference(self.variable(node))
        symbol = self.scope.arrays.get(node.name)
        if symbol is None:
            raise self.scope.unknown(node, f"{quoted(node.name)} is not an array.")
        if len(node.args) != len(symbol.bounds):
            has = counted(len(symbol.bounds), "dimension")
            raise Mistake(f"{quoted(node.name)} has {has}, not {len(node.args)}.", node.span)
        index = None
        for dimension, arg in enumerate(node.args):
            value = self.whole(arg)
            self.b.span = arg.span
            index = self.b.index(symbol, dimension, value, index)
        assert index
        return Reference(
            symbol, self.b.scale(index, TEXT_SIZE if symbol.style is Style.TEXT else 1)
        )

    def address(self, reference: Reference) -> Value:
        return self.b.address(reference.symbol.place, reference.index)

    def read(self, reference: Reference) -> Operand:
        if reference.is_text:
            return Text(self.address(reference))
        return self.b.load(reference.symbol.place, reference.index)

    def write(self, reference: Reference, operand: Operand, span: Span) -> None:
        if reference.is_text:
            self.b.invoke(
                strings.copy, self.address(reference), self.as_text(operand, span).address
            )
        else:
            self.b.store(reference.symbol.place, self.as_number(operand, span), reference.index)
        self.unassigned.discard(reference.symbol.name)

    def named(self, node: s.Name) -> Operand:
        name, span, scope = node.name, node.span, self.scope
        if name in self.unassigned:
            self.unassigned.remove(name)
            self.findings.warn(
                f"{quoted(name)} is read before it is assigned, and each call starts it afresh.",
                span,
                "To keep its value between calls, assign it at top level too.",
            )
        if name in self.locals or not scope.is_constant(name):
            return self.read(self.reference(node))
        if name == "__FUNC__":
            return self.literal(self.b.procedure.name.encode()[:255], span)
        if name not in scope.constants:
            return s.Number(span, scope.library.constants.get(name, span.line), True)
        constant = scope.constants[name]
        return self.literal(constant, span) if isinstance(constant, bytes) else constant

    # Operators

    def value(self, node: s.Expression) -> Operand:
        match node:
            case s.Number():
                return node
            case s.Call() if node.name in self.scope.arrays:
                return self.read(self.reference(node))
            case s.Call():
                return calls.function(self, node)
            case s.Name():
                return self.named(node)
            case s.String():
                return self.literal(self.string_bytes(node.text), node.span)
            case s.Chain(links=[s.Link(operator="AND" | "OR"), *_]):
                return self.truth(node)
            case s.Chain():
                return self.chain(node)
            case s.Unary():
                return self.unary(node)
            case s.Address():
                return self.address_of(node.target)
        raise Mistake("this cannot be read.", node.span)  # Its line has a better error already.

    def address_of(self, target: s.Name) -> Value:
        self.unassigned.discard(target.name)
        array = None if target.name in self.locals else self.scope.arrays.get(target.name)
        if array and not (isinstance(target, s.Call) and target.args):
            return self.address(Reference(array))
        return self.address(self.reference(target))

    def unary(self, node: s.Unary) -> Operand:
        operand = self.value(node.operand)
        value = self.as_number(operand, node.operand.span)
        if node.operator == "NOT":
            return self.b.op(Op.EQ, value, zero(value.type))
        if node.operator == "+":
            return operand
        if isinstance(operand, s.Number):
            return replace(operand, value=-operand.value)
        return self.b.op(Op.NEG, value)

    def chain(self, node: s.Chain) -> Operand:
        left = self.value(node.first)
        if isinstance(left, Text) and node.links[0].operator == "+":
            return self.join(left, node)
        for link in node.links:
            left = self.hold(left, [link.operand])
            right = self.value(link.operand)
            self.b.span = link.span
            if link.operator in COMPARISONS:
                left = self.compare(link.operator, left, right, link.operand.span)
                continue
            a, b = self.as_number(left, node.first.span), self.as_number(right, link.operand.span)
            if isinstance(left, s.Number) and isinstance(right, s.Number):
                left = fold(link.operator, left, right, link.span)
            else:
                left = self.arithmetic(link.operator, a, b)
        return left

    def join(self, left: Text, node: s.Chain) -> Text:
        self.findings.addition("joining strings with +", node.links[0].span)
        result = None
        for link in node.links:
            if link.operator != "+":
                self.as_number(left, node.first.span)
            if result is None and left.literal is None:
                result = self.copy(left)
            in_use = self._buffers_in_use
            right = self.text(link.operand)
            self.b.span = link.span
            if (
                result is None
                and left.literal is not None
                and right.literal is not None
                and len(both := left.literal + right.literal) < TEXT_SIZE
            ):
                left = self.literal(both, link.span)
                continue
            if result is None:
                result, in_use = self.copy(left), self._buffers_in_use
            self.b.invoke(strings.append, result.address, right.address)
            self._buffers_in_use = in_use
        return result or left

    def alike(self, x: Value, y: Value) -> tuple[Value, Value]:
        return (x, y) if x.type is y.type else (self.b.to_float(x), self.b.to_float(y))

    def arithmetic(self, operator: str, x: Value, y: Value) -> Value:
        b = self.b
        if operator == "^":
            return b.invoke(runtime.power, x, y)
        x, y = self.alike(x, y)
        if operator in ("/", "MOD"):
            b.check(b.nonzero(y), DIVISION_BY_ZERO)
        if operator == "MOD" and x.type is FLOAT:
            return b.invoke(runtime.remainder, x, y)
        return b.op(ARITHMETIC[operator], x, y)

    def compare(self, operator: str, left: Operand, right: Operand, span: Span) -> Value:
        if isinstance(left, Text):
            order = self.b.invoke(strings.compare, left.address, self.as_text(right, span).address)
            return self.b.op(COMPARISONS[operator], order, zero(INT))
        x, y = self.alike(self.as_number(left, span), self.as_number(right, span))
        return self.b.op(COMPARISONS[operator], x, y)

    def branch(self, node: s.Expression, yes: Block, no: Block) -> None:
        """Jump by a condition, evaluating no more of it than is needed."""
        if isinstance(node, s.Unary) and node.operator == "NOT":
            self.branch(node.operand, no, yes)
        elif isinstance(node, s.Chain) and node.links[0].operator in ("AND", "OR"):
            *leading, last = node.first, *(link.operand for link in node.links)
            for operand in leading:
                rest = Block()
                self.branch(
                    operand, *((rest, no) if node.links[0].operator == "AND" else (yes, rest))
                )
                self.b.place(rest)
            self.branch(last, yes, no)
        else:
            self.b.branch(self.number(node), yes, no)

    def truth(self, node: s.Expression) -> Value:
        b, result, done = self.b, self.b.register(Scalar.I32), Block()
        yes, no = Block(), Block()
        self.branch(node, yes, no)
        for block, value in (yes, 1), (no, 0):
            b.place(block)
            b.store(result, integer(value))
            b.jump(done)
        b.place(done)
        return b.load(result)
