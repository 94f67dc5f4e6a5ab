"""DATA: the items' texts lie in user RAM, and a table in private memory holds their values."""

import re
import struct
from bisect import bisect_left
from collections.abc import Iterable

from basic import syntax as s
from basic.constants import settle
from basic.expressions import Expressions, Reference
from basic.lexer import NUMBER
from basic.operands import Text
from basic.scope import Scope
from basic.tree import number_value
from cpu.builder import integer
from cpu.diagnostics import Mistake, Span
from cpu.ir import TEXT_SIZE, Area, Op, Place, Value
from cpu.numeric import single, truncate
from cpu.routines import Scalar
from mmio.registers import USER_RAM

HEADER = struct.Struct("<3i")  # the texts' address, the items read so far, the count of items
NEXT_ITEM = Place(Area.STATIC, USER_RAM + 4, Scalar.I32)
ITEM = struct.Struct("<iiif")  # the text's address, whether it is a number, its value as each type
SIGNED_NUMBER = re.compile(rf"([-+]?)({NUMBER})")


class DataTable:
    def __init__(self, scope: Scope, statements: Iterable[s.Data], ex: Expressions) -> None:
        self.lines: list[int] = []  # of each item
        start, table = scope.ram.end, bytearray()
        for statement in sorted(statements, key=lambda statement: statement.span):
            with scope.findings.recovering():
                for typed, span in statement.items:
                    text, number = _item(typed, span, ex)
                    address = scope.ram.put(text + b"\0", "this DATA", span)
                    value = settle(number).value if number else 0
                    table += ITEM.pack(address, bool(number), truncate(value), single(value))
                    self.lines.append(span.line)
        self.address = 0
        with scope.findings.recovering():
            self.address = scope.literals.put(bytes(table), "the DATA", Span(1), 4)
        scope.data.append((USER_RAM, HEADER.pack(start, 0, len(self.lines))))

    def restore(self, ex: Expressions, line: int) -> None:
        ex.b.store(NEXT_ITEM, integer(bisect_left(self.lines, line)))

    def next_item(self, ex: Expressions, target: Reference) -> Value | Text:
        """The next item, in the form that suits the target."""
        b, count = ex.b, len(self.lines)
        position = b.load(NEXT_ITEM)
        there = b.within(position, 0, count - 1) if count else integer(0)
        b.check(there, f"out of DATA: there are {count} items, and all have been read.")
        row = b.scale(position, ITEM.size // 4)
        following = b.offset(position, integer(1))

        def field(number: int, scalar: Scalar = Scalar.I32) -> Value:
            return b.load(Place(Area.STATIC, self.address + 4 * number, scalar), row)

        if not target.is_text:
            message = "DATA item {} is text, which cannot be read into a number."
            b.check(b.op(Op.NE, field(1), integer(0)), message, following)
        b.store(NEXT_ITEM, following)
        if target.is_text:
            return Text(field(0))
        return field(3, Scalar.F32) if target.symbol.place.scalar is Scalar.F32 else field(2)


def _item(typed: str, span: Span, ex: Expressions) -> tuple[bytes, s.Number | None]:
    """An item's text, and its value if it is a number."""
    if not typed:
        raise Mistake("a DATA item is missing here.", span, 'An empty string is "".')
    text = ex.string_bytes(typed[1:-1]) if typed[0] == '"' else re.sub(r"\s", " ", typed).encode()
    if len(text) >= TEXT_SIZE:
        raise Mistake(f"this item has {len(text)} bytes, and the limit is 255.", span)
    found = SIGNED_NUMBER.fullmatch(typed)
    if not found:
        return text, None
    number = number_value(found[2], span)
    number.value *= -1 if found[1] == "-" else 1
    return text, number
