"""C's types."""

from dataclasses import dataclass

from cpu.diagnostics import Mistake, Span, quoted
from cpu.ir import Place, Style, Symbol
from cpu.routines import Scalar

MOST_DIMENSIONS = 4


@dataclass(frozen=True)
class CType:
    scalar: Scalar | None  # None for void; for an array, that of its innermost elements
    target: "CType | None" = None  # what it points to, or its elements
    length: int | None = None  # of an array; 0 while its initialiser has yet to say

    @property
    def is_array(self) -> bool:
        return self.length is not None

    @property
    def size(self) -> int:
        if self.target and self.length is not None:
            return self.length * self.target.size
        return self.scalar.size if self.scalar else 1  # A void pointer moves by bytes.

    @property
    def bounds(self) -> tuple[range, ...]:
        return (
            (range(self.length), *self.target.bounds)
            if self.target and self.length is not None
            else ()
        )

    @property
    def element(self) -> "CType":
        return self.target.element if self.target and self.is_array else self

    @property
    def style(self) -> Style:
        if self.element.target:
            return Style.TEXT_ADDRESS if self.element.target == CHAR else Style.ADDRESS
        return Style.CHARACTERS if self.target == CHAR else Style.NUMBER

    def symbol(self, name: str, place: Place, lines: range | None = None) -> Symbol:
        return Symbol(name, place, self.bounds, self.style, lines, self)


def pointer_to(target: CType) -> CType:
    return CType(Scalar.ADDR, target)


VOID, CHAR, INT = CType(None), CType(Scalar.I8), CType(Scalar.I32)
UNSIGNED, FLOAT = CType(Scalar.U32), CType(Scalar.F32)
STRING, ADDRESS = pointer_to(CHAR), pointer_to(VOID)
_SPELLINGS = {
    CHAR: "int8_t, char, signed char",
    CType(Scalar.U8): "uint8_t, unsigned char",
    CType(Scalar.I16): "int16_t, short, signed short, short int, signed short int",
    CType(Scalar.U16): "uint16_t, unsigned short, unsigned short int",
    INT: "int32_t, int, signed int, signed",
    UNSIGNED: "uint32_t, unsigned int, unsigned",
    FLOAT: "float",
    VOID: "void",
    STRING: "str_t",
    ADDRESS: "addr_t",
}
_BY_WORDS = {
    tuple(sorted(spelling.split())): type_
    for type_, spellings in _SPELLINGS.items()
    for spelling in spellings.split(",")
}
TYPE_WORDS = frozenset(word for words in _BY_WORDS for word in words)


def named(words: list[str], span: Span) -> CType:
    if tuple(sorted(words)) not in _BY_WORDS:
        raise Mistake(f"{quoted(' '.join(words))} is not a type.", span)
    return _BY_WORDS[tuple(sorted(words))]


def promoted(type_: CType) -> CType:
    """What it is in arithmetic. A pointer counts as an int there."""
    return type_ if type_ in (FLOAT, UNSIGNED) else INT


def common(a: CType, b: CType) -> CType:
    return FLOAT if FLOAT in (a, b) else UNSIGNED if UNSIGNED in (a, b) else INT
