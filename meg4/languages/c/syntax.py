"""The syntax tree, and parsing tokens into it. A node's kind is its rule in grammar.lark."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lark import Token, Transformer, UnexpectedToken

from cpu.diagnostics import NESTING_LIMIT, Mistake, Span, quoted, too_deep
from cpu.grammar import Grammar, span_of

NESTED_EXPRESSIONS = {"assign", "braces", "call", "choose", "convert", "element", "group", "inner"}
NESTED_EXPRESSIONS |= {"count_after", "count_before", "prefix", "sizeof"}
NESTED_STATEMENTS = {"if", "switch", "while", "do", "for", "block"}
NOT_HERE = {
    **dict.fromkeys(["struct", "union", "typedef", ".", "->"], "structures and type names"),
    **dict.fromkeys(["const", "static", "extern", "register", "auto", "volatile"], "qualifiers"),
    **dict.fromkeys(["long", "double"], "types wider than int and float"),
    "...": "functions with a varying number of arguments",
}


@dataclass(slots=True, eq=False)
class Node:
    kind: str
    parts: list[Any]  # tokens, nodes, and None where an optional part is missing
    span: Span
    depth: int = 0  # of the expressions in it, or for a statement of the statements

    def nodes(self) -> "list[Node]":
        return [part for part in self.parts if isinstance(part, Node)]

    def walk(self, skipping: str = "") -> "Iterator[Node]":
        """All the nodes under it in source order, but for those of one kind."""
        waiting = self.nodes()[::-1]
        while waiting:
            if (node := waiting.pop()).kind != skipping:
                yield node
                waiting += node.nodes()[::-1]


def _statement_depth(kind: str, parts: list[Any]) -> int:
    """Braces after an `if` or a loop, and an `if` after `else`, add no level of their own."""

    def inner(node: Node) -> int:
        is_else_if = kind == node.kind == "if" and node is parts[-1]
        return node.depth - (is_else_if or (node.kind == "block" != kind))

    statements = (
        p for p in parts if isinstance(p, Node) and p.kind in (*NESTED_STATEMENTS, "labelled")
    )
    return max(map(inner, statements), default=0) + 1


class _Builder(Transformer[Token, Any]):
    def __default__(self, kind: str, parts: list[Any], meta: object) -> Any:
        first = next((part for part in parts if part is not None), None)
        span = first.span if isinstance(first, Node) else span_of(first) if first else Span(1)
        if kind.startswith("_"):  # a repetition, whose parts Lark moves into the rule above
            return super().__default__(kind, parts, meta)  # type: ignore[no-untyped-call]
        node = Node(str(kind), parts, span)
        if kind in NESTED_STATEMENTS:
            node.depth = _statement_depth(kind, parts)
            if node.depth > NESTING_LIMIT + 1:
                raise too_deep("blocks are", span)
        else:
            below = node.nodes()[-1:] if kind == "labelled" else node.nodes()
            below = [] if kind == "labelled" and below[0].kind not in NESTED_STATEMENTS else below
            node.depth = max((n.depth for n in below), default=0) + (kind in NESTED_EXPRESSIONS)
            if node.depth > NESTING_LIMIT + 1:
                raise too_deep("this expression is", span)
        return node


@cache
def grammar() -> Grammar:
    return Grammar(Path(__file__).with_name("grammar.lark"), ["program", "expression"], _Builder())


def parse(tokens: Iterable[Token], start: str) -> Node:
    recent: list[Token] = []

    def noted() -> Iterator[Token]:
        for token in tokens:
            recent[:] = [*recent[-2:], token]
            yield token

    try:
        tree: Node = grammar().parse(noted(), start)
    except UnexpectedToken as error:
        raise _explain(error.token, set(error.accepts or error.expected), recent) from None
    return tree


def _explain(found: Token, expected: set[str], recent: list[Token]) -> Mistake:
    at_end = found.type == "$END"
    before = recent if at_end else recent[:-1]
    for token in reversed(recent):
        if token in NOT_HERE:
            return Mistake(
                f"MEG-4 C has no {quoted(token)}, nor other {NOT_HERE[token]}.", span_of(token)
            )
    line, column, length = span_of(before[-1]) if before else Span(1, 0)
    span = Span(line, column + length) if at_end else span_of(found)
    place = "the text ends too soon" if at_end else f"{quoted(found)} does not fit here"
    if at_end and "RBRACE" in expected:
        return Mistake(f"{place}: a '}}' is missing.", span)
    if "NUMBER" in expected and "RBRACE" not in expected:
        return Mistake(f"{place}: a value is missing.", span)
    for kind, sign in ("SEMICOLON", ";"), ("RPAR", ")"), ("RSQB", "]"), ("COLON", ":"):
        if kind in expected and "TYPE" not in expected:
            where = f" at the end of line {line}" if line != span.line else ""
            return Mistake(f"{place}. Is a '{sign}' missing{where}?", span)
    if "TYPE" in expected and "NUMBER" not in expected:
        return Mistake(f"{place}: a type such as int or void is missing.", span)
    return Mistake(
        f"{place}{': a name is missing' * (expected >= {'NAME'} and 'NUMBER' not in expected)}.",
        span,
    )
