"""The preprocessor: names that stand for tokens, and conditional lines."""

from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass

from lark import Token

from cpu.diagnostics import NESTING_LIMIT, Mistake, Span, quoted, too_deep
from cpu.grammar import span_of, token
from meg4.languages.c.lexer import check_stray

MOST_EXPANDED = 200_000  # tokens; names that double each other would otherwise never end
OPENERS = {"if", "while", "for", "do", "switch", "?", "=", "sizeof"}
PREFIXES = {"-", "+", "!", "~", "*", "&", "++", "--"}


@dataclass
class _Condition:
    span: Span
    active: bool
    settled: bool  # no later branch can be taken
    has_else: bool = False


class Preprocessor:
    def __init__(self, predefined: Container[str], is_true: Callable[[list[Token]], bool]) -> None:
        self.macros: dict[str, list[Token]] = {}
        self._predefined, self._is_true = predefined, is_true
        self._conditions: list[_Condition] = []
        self._expanded = 0

    @property
    def _active(self) -> bool:
        return not self._conditions or self._conditions[-1].active

    def run(self, tokens: Iterator[Token]) -> Iterator[Token]:
        starts_line, self._expanded = True, 0
        for this in tokens:
            if starts_line and this == "#":
                self._directive(this, list(iter(lambda: _unless_newline(next(tokens)), None)))
                continue
            starts_line = this.type == "NEWLINE"
            if self._active and not starts_line:
                yield from self._expand(this, ())
        if self._conditions:
            raise Mistake("this #if has no #endif.", self._conditions[-1].span)

    def _expand(self, this: Token, within: tuple[str, ...]) -> Iterator[Token]:
        if this not in self.macros or this in within:
            check_stray(this)
            yield this
            return
        line, column, _ = span = span_of(this)
        self._expanded += len(self.macros[this]) + 1
        if len(within) > NESTING_LIMIT:
            raise too_deep("#define is", span)
        if self._expanded > MOST_EXPANDED:
            raise Mistake(f"#define makes more than the limit of {MOST_EXPANDED:,} tokens.", span)
        for part in self.macros[this]:
            yield from self._expand(token(part.type, part, line, column), (*within, this))

    def _directive(self, sign: Token, words: list[Token]) -> None:
        if not words or words[0] in ("!", "pragma"):
            return
        name, rest, span = words[0], words[1:], span_of(sign).through(span_of(words[0]))
        if name in ("if", "ifdef", "ifndef"):
            holds = self._active and self._holds(name, rest, span)
            self._conditions.append(_Condition(span, holds, holds or not self._active))
        elif name in ("else", "elif", "endif"):
            if not self._conditions or (name != "endif" and self._conditions[-1].has_else):
                raise Mistake(f"this #{name} has no #if above it.", span)
            top = self._conditions.pop() if name == "endif" else self._conditions[-1]
            top.active = not top.settled and (name != "elif" or self._holds(name, rest, span))
            top.settled, top.has_else = top.settled or top.active, name == "else"
        elif self._active and name == "define":
            defined = _name(rest, span)
            if rest[1:2] == ["("] and rest[1].column == span_of(rest[0]).column + len(defined):
                raise Mistake(
                    "a #define cannot take parameters.", span_of(rest[1]), "Write a function."
                )
            self.macros[defined] = rest[1:]
        elif self._active and name == "undef":
            self.macros.pop(_name(rest, span), None)
        elif self._active:
            advice = ["The API needs no header."] if name == "include" else []
            raise Mistake(f"MEG-4 C has no {quoted('#' + name)}.", span, *advice)

    def _is_defined(self, name: str) -> bool:
        return name in self.macros or name in self._predefined

    def _holds(self, directive: str, words: list[Token], span: Span) -> bool:
        if directive in ("ifdef", "ifndef"):
            return self._is_defined(_name(words, span)) == (directive == "ifdef")
        tokens: list[Token] = []
        while words:
            this = words.pop(0)
            if this == "defined":
                taken = 3 if words[:1] == ["("] else 1
                known = self._is_defined(_name(words[taken // 2 :], span))
                this, words = token("NUMBER", str(int(known)), *span[:2]), words[taken:]
            for part in self._expand(this, ()):
                unknown = part.type == "NAME" and part not in self._predefined
                tokens.append(token("NUMBER", "0", *span[:2]) if unknown else part)
        if not tokens:
            raise Mistake("this #if has no condition.", span)
        return self._is_true(tokens)


def _unless_newline(this: Token) -> Token | None:
    return None if this.type == "NEWLINE" else this


def _name(words: list[Token], span: Span) -> str:
    if not words or not (words[0].type in ("NAME", "TYPE") or words[0].isalpha()):
        raise Mistake("a name is missing after this.", span)
    return str(words[0])


def guard_nesting(tokens: Iterable[Token]) -> Iterator[Token]:
    """Refuse at once what is far too deep. The parser, which counts exactly, sees it too late."""
    brackets = openers = prefixes = 0
    for this in tokens:
        brackets += (this in ("(", "[", "{")) - (this in (")", "]", "}"))
        openers = (
            0 if this in (";", ",", "{") else openers + (this in OPENERS or this.type == "COMPOUND")
        )
        prefixes = prefixes + 1 if this in PREFIXES else 0
        if max(brackets, openers, prefixes) > 3 * NESTING_LIMIT:
            raise too_deep("this is", span_of(this))
        yield this
