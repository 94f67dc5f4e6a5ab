"""Parsing line by line, and explaining the lines that do not parse."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

from lark import Token, UnexpectedToken

from basic import syntax as s
from basic.dialect import Dialect, Findings
from basic.lexer import KEYWORDS, PREFIXES, STARTERS, Lexer
from basic.tree import TreeBuilder
from cpu.diagnostics import NESTING_LIMIT, Mistake, Span, nearest, quoted, too_deep
from cpu.grammar import Grammar, span_of

WANTED = {"RPAR": "')'", "THEN": "THEN", "TO": "TO", "GOTO": "GOTO", "NAME": "a name"}
HEADING = re.compile(r"\s*+(?:SUB|FUNCTION)\s++(\w+[%$!#]?)", re.IGNORECASE)


@cache
def _grammar() -> Grammar:
    return Grammar(Path(__file__).with_name("grammar.lark"), ["line", "expression"], TreeBuilder())


class Parser:
    def __init__(self, dialect: Dialect, findings: Findings) -> None:
        self.dialect, self.findings = dialect, findings
        self.lexer = Lexer(dialect, _grammar().kinds, findings)
        # Names on lines that did not parse, which may well have defined them.
        self.doubtful: dict[str, Span] = {}

    def lines(self) -> Iterator[list[s.Statement]]:
        """The labels and the statement of each line that has any."""
        started = False
        for number, text in enumerate(self.findings.source.lines, 1):
            if not text or text.isspace():
                continue
            if started or not text.lstrip().startswith("#!"):
                tokens: list[Token] = []
                try:
                    tokens = self.lexer.tokens(text, number)
                    if tokens:
                        yield self.parse(tokens, "line")
                except Mistake as mistake:
                    self.findings.add(mistake)
                    self.doubtful |= {str(t): span_of(t) for t in tokens if t.type == "NAME"}
                    yield _salvage(tokens)
            started = True

    def parse(self, tokens: list[Token], start: str) -> Any:
        if len(tokens) > NESTING_LIMIT:
            _check_nesting(tokens)
        try:
            return _grammar().parse(tokens, start)
        except UnexpectedToken as error:
            raise (
                self._hint(tokens) or self._bare_call(tokens) or _unexpected(tokens, error)
            ) from None

    @cached_property
    def _procedures(self) -> set[str]:
        found = (HEADING.match(line) for line in self.findings.source.lines)
        return {each[1] for each in found if each}

    def _bare_call(self, tokens: list[Token]) -> Mistake | None:
        """The name of one of the program's own procedures, with no brackets after it."""
        code = _statement_part(tokens)
        if code and code[0] in self._procedures and code[1:2] not in (["("], ["="]):
            advice = f"Write {code[0][:40]}({'...' * bool(code[1:])})."
            return Mistake("a call needs brackets.", span_of(code[0]), advice)
        return None

    def _hint(self, tokens: list[Token]) -> Mistake | None:
        code = _statement_part(tokens)[:200]
        if not code:
            return None
        line, text = span_of(code[0]).line, ""
        for each in code:
            hidden = each.type in ("STRING", "DATUM")
            text = text.ljust(span_of(each).column - 1) + ('"' * len(each) if hidden else each)
        indent = len(text) - len(text.lstrip())
        for hint in self.dialect.hints:
            if found := re.search(hint.pattern, text[indent : indent + 500], re.IGNORECASE):
                span = Span(line, indent + found.start("at") + 1, len(found["at"]))
                return Mistake(hint.message, span, hint.advice)
        return None


def _check_nesting(tokens: list[Token]) -> None:
    """Brackets and signs nest together. The lexer, to refuse early, has counted each alone."""
    outer, depth, signs = [], 0, 0
    for before, this in pairwise(tokens):
        if this.type in PREFIXES:
            signs += before.type not in ("NAME", "NUMBER", "STRING", "RPAR", "SYSTEM_VARIABLE")
        elif this == "(":
            outer.append(depth)
            depth, signs = depth + max(signs, 1), 0
        else:
            depth, signs = outer.pop() if this == ")" and outer else depth, 0
        if depth + signs > NESTING_LIMIT:
            raise too_deep("this expression is", span_of(this))


def _statement_part(tokens: list[Token]) -> list[Token]:
    if tokens and tokens[0].type == "NUMBER":
        tokens = tokens[1:]
    return tokens[2:] if tokens[1:2] == [":"] and tokens[0].type == "NAME" else tokens


def _unexpected(tokens: list[Token], error: UnexpectedToken) -> Mistake:
    found, expected = error.token, error.accepts or error.expected
    at_end = found.type == "$END"
    line, column, length = span_of(tokens[-1]) if tokens else Span(1)
    span = Span(line, column + length) if at_end else span_of(found)
    code = _statement_part(tokens)
    if found == '"':
        return Mistake("this string has no closing quote.", span)
    if found == "REM":
        return Mistake("REM must start its statement.", span, "An apostrophe can follow one.")
    if found.type == "STRAY":
        return Mistake(f"{quoted(found)} (U+{ord(found[0]):04X}) has no meaning here.", span)
    if code and code[0].type == "NAME" and (code[1] is found if code[1:] else at_end):
        return _unknown_statement(code[0])
    if code[1:2] == ["="] and code[0].type != "NAME" and code[0][0].isalpha():
        found, expected = code[0], {"NAME"}
    if "NAME" in expected and "STRING" not in expected and found[:1].isalpha():
        return Mistake(f"{found} is a keyword, so it cannot be a name.", span_of(found))
    place = "the line ends too soon" if at_end else f"{quoted(found)} does not fit here"
    if "STRING" in expected and "$END" not in expected:
        return Mistake(f"{place}: a value is missing.", span)
    wanted = next((text for kind, text in WANTED.items() if kind in expected), None)
    if "$END" in expected or wanted is None:
        advice = ["Put ; or , between the items of a PRINT."] if "SEMICOLON" in expected else []
        missing = {"EQUAL": "=", "COMMA": ",", "LPAR": "("}
        sign = next((sign for kind, sign in missing.items() if kind in expected), None)
        if "$END" not in expected and sign:
            sign = "," if "COMMA" in expected else sign
            return Mistake(f"{place}: '{sign}' is missing.", span)
        return Mistake(f"{place}.", span, *advice)
    return Mistake(f"{place}: {wanted} is missing.", span)


def _unknown_statement(word: Token) -> Mistake:
    message = f"{quoted(word)} is not a statement."
    keyword = nearest(word, KEYWORDS | STARTERS)
    if keyword and keyword != word.upper():
        message += f" Did you mean {keyword}?"
    advice = f"To call it, write {word[:40]}(...); to assign to it, {word[:40]} = value."
    return Mistake(message, span_of(word), advice)


def _salvage(tokens: list[Token]) -> list[s.Statement]:
    """What a faulty line does to the blocks and labels, so that one slip gives one error."""
    code = _statement_part(tokens)
    labels = tokens[: len(tokens) - len(code)]
    found: list[s.Statement] = [TreeBuilder().label(each) for each in labels if each != ":"]
    if not code:
        return found
    span, first = span_of(code[0]), code[0].type
    words = "".join(code[:2]).upper()
    unread = s.Unreadable(span)
    name = s.Name(span, next((str(t) for t in code if t.type == "NAME"), ""))
    if first == "IF" and not any(t.type in ("THEN", "GOTO") for t in code[:-1]):
        found.append(s.If(span, [s.Arm(span, "IF", [unread])]))
    elif first == "FOR" and not any(t.type == "NEXT" for t in code):
        found.append(s.For(span, name, unread, unread, None))
    elif first == "NEXT":
        found += [s.Foot(span, "FOR")] * (1 + code.count(","))  # type: ignore[arg-type]
    elif first == "WHILE":
        found.append(s.While(span, unread))
    elif first == "SELECT":
        found.append(s.Select(span, unread))
    elif first == "CASE":
        found.append(s.Arm(span, "CASE", [s.CaseTest(span, [("=", unread)])]))
    elif first in ("SUB", "FUNCTION"):
        found.append(s.Definition(span, first, name, [], readable=False))
    elif closed := re.fullmatch("END(IF|SUB|FUNCTION|SELECT|WHILE|FOR)", words):
        found.append(s.Foot(span, closed[1]))
    return found
