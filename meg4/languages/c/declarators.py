"""What a declaration says: names, their types, and the elements that an initialiser fills."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from lark import Token

from cpu.diagnostics import Mistake, Span, quoted
from cpu.grammar import span_of
from cpu.routines import Scalar
from meg4.languages.c import types
from meg4.languages.c.expressions import Expressions, string_bytes
from meg4.languages.c.syntax import Node
from meg4.languages.c.types import MOST_DIMENSIONS, VOID, CType, pointer_to

LARGEST = 1 << 24  # bytes; far more than there is memory, and safe to calculate with


class Named(NamedTuple):
    name: str
    type: CType  # of a function, its result
    span: Span


def name_in(node: Node) -> Token | None:
    for part in node.parts:
        if isinstance(part, Token) and part.type == "NAME":
            return part
        if isinstance(part, Node) and part.kind == "inner":
            return name_in(part.parts[1])
    return None


def parameters_in(declarator: Node) -> Node | None:
    """Its list of parameters, if it declares a function."""
    found = [node for node in declarator.walk("parameter") if node.kind == "parameters"]
    if found and (
        len(declarator.nodes()) > 1 or len(found) > 1 or found[0] not in declarator.parts
    ):
        raise Mistake("MEG-4 C has no pointers to functions, nor arrays of them.", found[0].span)
    return found[0] if found else None


def resolve(base: Node, declarator: Node, ex: Expressions) -> Named:
    name = name_in(declarator)
    type_ = _wrapped(types.named(base.parts, base.span), declarator, ex)
    return Named(str(name or ""), type_, span_of(name) if name else declarator.span)


def _wrapped(type_: CType, declarator: Node, ex: Expressions) -> CType:
    stars = sum(isinstance(part, Token) and part == "*" for part in declarator.parts)
    if stars > 12:
        raise Mistake("a pointer has at most 12 stars.", declarator.span)
    for _ in range(stars):
        type_ = pointer_to(type_)
    for part in reversed(declarator.nodes()):
        if part.kind == "inner":
            return _wrapped(type_, part.parts[1], ex)
        if part.kind == "dimension":
            type_ = _array_of(type_, part, ex)
    return type_


def _array_of(element: CType, dimension: Node, ex: Expressions) -> CType:
    size = dimension.parts[1]
    length = ex.constant_integer(size, "an array's size") if size else 0
    if size and length < 1:
        raise Mistake("an array needs at least one element.", size.span)
    if element == VOID or element.length == 0:
        raise Mistake("the elements of this array have no size.", dimension.span)
    if len(element.bounds) == MOST_DIMENSIONS:
        raise Mistake(f"an array has at most {MOST_DIMENSIONS} dimensions.", dimension.span)
    if length * element.size > LARGEST:
        raise Mistake("this array does not fit in memory.", dimension.span)
    return CType(element.scalar, element, length)


def parameters(node: Node, ex: Expressions) -> list[Named]:
    found = [
        resolve(each.parts[0], each, ex)
        for each in (node.parts[1].nodes() if node.parts[1] else ())
    ]
    if [named[:2] for named in found] == [("", VOID)]:
        return []
    for named in found:
        if named.type == VOID or not named.name:
            raise Mistake("a parameter needs a name, and a type other than void.", named.span)
    return [n._replace(type=pointer_to(n.type.target)) if n.type.target else n for n in found]


def variable(
    base: Node, declared: Node, ex: Expressions
) -> tuple[Named, list[tuple[int, Node | int]]]:
    """A variable with its final size, and what its initialiser gives for which element."""
    named, initialiser = resolve(base, declared.parts[0], ex), declared.parts[-1]
    type_ = named.type
    if type_ == VOID:
        raise Mistake(f"{quoted(named.name)} cannot be void.", named.span)
    if (
        initialiser
        and type_.is_array
        and initialiser.kind != "braces"
        and not _is_text(type_, initialiser)
    ):
        raise Mistake("an array's initialiser goes in braces.", initialiser.span)
    filled = list(_fill(type_, deque([initialiser]), 0)) if initialiser else []
    if type_.length == 0 and type_.target:
        if not filled:
            raise Mistake(f"{quoted(named.name)} needs a size or an initialiser.", named.span)
        type_ = replace(type_, length=filled[-1][0] * type_.element.size // type_.target.size + 1)
    return named._replace(type=type_), filled


def _is_text(type_: CType, node: Node) -> bool:
    return (
        node.kind == "string" and len(type_.bounds) == 1 and type_.scalar in (Scalar.I8, Scalar.U8)
    )


def _fill(type_: CType, items: deque[Node], first: int) -> Iterator[tuple[int, Node | int]]:
    """Initialise one object from the front of `items`. Inner braces may be left out."""
    if _is_text(type_, items[0]):
        text = string_bytes(node := items.popleft())
        if 0 < (type_.length or 0) < len(text):
            raise Mistake("too many initialisers: this string is longer than its array.", node.span)
        yield from enumerate((text + b"\0")[: type_.length or None], first)
    elif items[0].kind == "braces":
        inner = deque(items.popleft().nodes())
        if inner:
            is_rows = type_.is_array and not _is_text(type_, inner[0])
            yield from (_fill_elements if is_rows else _fill)(type_, inner, first)
        if inner:
            raise Mistake("too many initialisers for this.", inner[0].span)
    elif type_.is_array:
        yield from _fill_elements(type_, items, first)
    else:
        yield first, items.popleft()


def _fill_elements(
    type_: CType, items: deque[Node], first: int
) -> Iterator[tuple[int, Node | int]]:
    assert type_.target
    stride, count = type_.target.size // type_.element.size, 0
    while items and (not type_.length or count < type_.length):
        yield from _fill(type_.target, items, first + count * stride)
        count += 1
