"""From C's expressions to IR. Nothing is left unspecified: each side effect happens at once."""

from collections import ChainMap
from typing import TYPE_CHECKING

from cpu.builder import Builder, integer, zero
from cpu.diagnostics import Mistake, Span, did_you_mean, quoted
from cpu.grammar import span_of
from cpu.ir import Block, Const, Op, Place, Procedure, Value
from cpu.routines import Scalar
from meg4.languages.c import calls, values
from meg4.languages.c.lexer import text_of, value_of
from meg4.languages.c.syntax import Node
from meg4.languages.c.types import CHAR, FLOAT, INT, VOID, CType, common, pointer_to, promoted
from meg4.languages.c.values import Declared, Object, Pointed, Typed

if TYPE_CHECKING:
    from meg4.languages.c.unit import Unit

LONGEST_STRING = 255


def string_bytes(node: Node) -> bytes:
    text = b"".join(map(text_of, node.parts))
    if len(text) > LONGEST_STRING:
        raise Mistake(f"this string has {len(text)} bytes, and the limit is 255.", node.span)
    return text


def operator_of(node: Node) -> str:
    return str(node.parts[1]) if node.kind == "chain" else ""


def _type_of_choice(one: CType, other: CType) -> CType:
    for type_ in VOID, FLOAT:
        if type_ in (one, other):
            return type_
    return one if one.target else other if other.target else common(one, other)


class Expressions:
    def __init__(self, unit: "Unit", b: Builder | None = None) -> None:
        """Without a builder, the code goes nowhere: it is for constants and `sizeof`."""
        self.unit, self.b = unit, b or Builder(Procedure(""))
        self.locals: ChainMap[str, Declared] = ChainMap()

    def aside(self) -> "Expressions":
        other = type(self)(self.unit, Builder(Procedure(self.b.procedure.name)))
        other.locals = self.locals
        return other

    def constant(self, node: Node, what: str) -> tuple[Const, CType]:
        value, type_ = self.aside().value(node)
        if not isinstance(value, Const):
            raise Mistake(f"{what} must be a constant, with no division by zero.", node.span)
        return value, type_

    def constant_integer(self, node: Node, what: str) -> int:
        value, type_ = self.constant(node, what)
        values.whole(Typed(value, type_), what, node.span)
        return int(value.value)

    def value(self, node: Node) -> Typed:
        result = self.evaluate(node)
        if result.type == VOID:
            raise Mistake("this is void, so it has no value to use.", node.span)
        return result

    def evaluate(self, node: Node) -> Typed:
        result = self.lower(node)
        return result if isinstance(result, Typed) else values.load(self.b, result)

    def lower(self, node: Node) -> Typed | Object:
        """An object is not loaded yet, as it may be wanted for its address or as a target."""
        b, parts = self.b, node.parts
        match node.kind:
            case "number":
                number = value_of(parts[0])
                return Typed(number, FLOAT if isinstance(number.value, float) else INT)
            case "string":
                return self.string(string_bytes(node), node.span)
            case "name":
                return self.named(str(parts[0]), node.span)
            case "group":
                return self.lower(parts[1])
            case "call":
                return calls.call(self, node)
            case "element":
                return self.element(parts[0], parts[2])
            case "prefix":
                return self.prefix(parts[0], parts[1], node.span)
            case "convert":
                type_ = self.unit.type_of(parts[1], self)
                if type_.is_array:
                    raise Mistake("nothing can be converted to an array.", node.span)
                return values.convert(
                    b, (self.evaluate if type_ == VOID else self.value)(parts[3]), type_
                )
            case "sizeof":
                measured = (
                    self.unit.type_of(parts[2], self)
                    if parts[2:]
                    else self.aside().lower(parts[1]).type
                )
                return Typed(integer(min(measured.size, 1 << 30)), INT)
            case "choose":
                return self.choose(node)
            case "chain":
                return self.chain(node)
        return self.assignment(node)

    def string(self, text: bytes, span: Span) -> Object:
        """Literals are writable, so each has its own room."""
        address = self.unit.ram.put(text + b"\0", "this string", span)
        return Pointed(integer(address), CType(Scalar.I8, CHAR, len(text) + 1))

    def named(self, name: str, span: Span) -> Typed | Object:
        found = self.locals.get(name) or self.unit.lookup(name, span)
        if found:
            return found
        if name == "__FUNC__":
            return self.string(self.b.procedure.name.encode()[:LONGEST_STRING], span)
        if name in self.unit.functions or name in self.unit.library.routines:
            raise Mistake(f"{quoted(name)} is a function, so it needs ( ) to call it.", span)
        known = [*self.locals, *self.unit.names, *self.unit.library.constants]
        raise Mistake(f"{quoted(name)} is not declared.{did_you_mean(name, known)}", span)

    def pointed(self, pointer: Typed, span: Span) -> Object:
        if pointer.type.target in (None, VOID):
            advice = "Convert it first, as in *(uint8_t *)address."
            raise Mistake("this is no array, nor a pointer to a type of value.", span, advice)
        assert pointer.type.target
        self.b.span = span
        return Pointed(pointer.value, pointer.type.target)

    def element(self, base_node: Node, index_node: Node) -> Object:
        b, base = self.b, self.lower(base_node)
        if isinstance(base, Declared) and base.type.target and base.type.is_array:
            index = values.whole(self.value(index_node), "an index", index_node.span)
            b.span = index_node.span
            dimension = len(base.symbol.bounds) - len(base.type.bounds)
            return Declared(
                base.symbol, base.type.target, b.index(base.symbol, dimension, index, base.position)
            )
        pointer = base if isinstance(base, Typed) else values.load(b, base)
        return self.pointed(
            values.binary(b, "+", pointer, self.value(index_node), index_node.span), base_node.span
        )

    def prefix(self, sign: str, node: Node, span: Span) -> Typed | Object:
        b = self.b
        if sign == "&":
            place = self.lower(node)
            if isinstance(place, Typed):
                raise Mistake("only a variable or an element has an address.", span)
            # The address of an array is that of its first element.
            return Typed(values.address_of(b, place), pointer_to(place.type.element))
        operand = self.value(node)
        if sign == "*":
            return self.pointed(operand, span)
        if sign == "!":
            return Typed(b.op(Op.EQ, operand.value, zero(operand.value.type)), INT)
        if sign == "~":
            return Typed(
                b.op(Op.XOR, values.whole(operand, "'~'", span), integer(-1)),
                promoted(operand.type),
            )
        return Typed(
            b.op(Op.NEG, operand.value) if sign == "-" else operand.value, promoted(operand.type)
        )

    def assignment(self, node: Node) -> Typed:
        """`=`, `+=` and the like, `++` and `--`."""
        b, (target_node, *source) = self.b, node.nodes()
        sign = node.parts[0 if node.kind == "count_before" else 1]
        target = self.lower(target_node)
        if isinstance(target, Typed) or target.type.is_array:
            raise Mistake(f"'{sign}' needs a variable or an element to change.", target_node.span)
        old = None if sign == "=" else values.load(b, target)
        new = self.value(source[0]) if source else Typed(integer(1), INT)
        b.span = span_of(sign)
        stored = values.store(
            b, target, values.binary(b, sign[:-1], old, new, span_of(sign)) if old else new
        )
        return old if old and node.kind == "count_after" else stored

    def chain(self, node: Node) -> Typed:
        operands = node.parts[::2]
        if operator_of(node) == ",":
            return [self.evaluate(operand) for operand in operands][-1]
        if operator_of(node) in ("&&", "||"):
            return Typed(self.logical(operator_of(node), operands), INT)
        left = self.value(operands[0])
        for sign, operand in zip(node.parts[1::2], operands[1:], strict=True):
            right = self.value(operand)
            self.b.span = span_of(sign)
            left = values.binary(self.b, str(sign), left, right, span_of(sign))
        return left

    def logical(self, sign: str, operands: list[Node]) -> Value:
        """As in the original, `||` gives the operand that decided it, and not 1."""
        b, done, result = self.b, Block(), self.b.register(Scalar.I32)
        known: Const | None = None
        constant = True
        for operand in operands:
            value, type_ = self.value(operand)
            value = b.nonzero(value) if sign == "&&" or type_ == FLOAT else value
            constant = constant and isinstance(value, Const)
            if constant and known is None and isinstance(value, Const):
                known = (
                    value
                    if bool(value.value) == (sign == "||") or operand is operands[-1]
                    else None
                )
            b.store(result, value)
            rest = done if operand is operands[-1] else Block()
            if rest is not done:
                b.branch(value, *((done, rest) if sign == "||" else (rest, done)))
            b.place(rest)
        return known or b.load(result)

    def branch(self, node: Node, yes: Block, no: Block) -> None:
        while node.kind == "group":
            node = node.parts[1]
        if node.kind == "prefix" and node.parts[0] == "!":
            self.branch(node.parts[1], no, yes)
        elif operator_of(node) in ("&&", "||"):
            for operand in node.parts[:-1:2]:
                rest = Block()
                self.branch(operand, *((rest, no) if operator_of(node) == "&&" else (yes, rest)))
                self.b.place(rest)
            self.branch(node.parts[-1], yes, no)
        else:
            self.b.branch(self.value(node).value, yes, no)

    def condition_of_choice(self, node: Node) -> Value:
        if operator_of(node) != "||":
            return self.value(node).value
        # A fault of the original, kept because a published game's moves depend on it.
        self.unit.warn(
            "as in the original MEG-4, a true left side of this || selects the last arm of ?:",
            span_of(node.parts[-2]),
            "Put parentheses around the whole condition for the usual meaning.",
        )
        left = node.parts[0] if len(node.parts) == 3 else Node("chain", node.parts[:-2], node.span)
        return self.logical("&&", [Node("prefix", ["!", left], node.span), node.parts[-1]])

    def choose(self, node: Node) -> Typed:
        b, (test, first, second) = self.b, node.nodes()
        yes, no, after_yes, done = Block(), Block(), Block(), Block()
        condition = self.condition_of_choice(test)
        b.branch(condition, yes, no)
        b.place(yes)
        one = self.evaluate(first)
        result = held = self.keep(one)
        b.jump(after_yes)
        b.place(no)
        other = self.evaluate(second)
        type_ = _type_of_choice(one.type, other.type)
        if type_ == FLOAT != one.type:  # Only now is it known that the first arm must convert.
            result = self.keep(other)
            b.jump(done)
            b.place(after_yes)
            b.store(result, values.convert(b, Typed(b.load(held), one.type), FLOAT).value)
            b.place(done)
        else:
            b.store(result, values.convert(b, other, type_).value)
            b.place(after_yes)
        if isinstance(condition, Const) and isinstance(
            (one if condition.value else other).value, Const
        ):
            return values.convert(b, one if condition.value else other, type_)
        return Typed(b.load(result), type_)

    def keep(self, operand: Typed) -> Place:
        place = self.b.register(Scalar.F32 if operand.type == FLOAT else Scalar.I32)
        self.b.store(place, operand.value)
        return place
