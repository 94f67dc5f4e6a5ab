"""Loading a language's Lark grammar, and feeding it the tokens of that language's own lexer."""

import hashlib
import pickle
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import lark
from lark.lexer import Lexer, Token

from cpu import files
from cpu.diagnostics import Span


def token(kind: str, text: str, line: int, column: int) -> Token:
    return Token(kind, text, 0, line, column)


def span_of(token: Token) -> Span:
    return Span(token.line or 1, token.column or 1, max(len(token), 1))


class _Given(Lexer):
    """Lark's lexer, for tokens that are already made."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, tokens: Iterable[Token]) -> Iterator[Token]:  # type: ignore[override]
        return iter(tokens)


class Grammar:
    """An LALR parser whose tables are cached on disk.

    `builder` makes the syntax tree. Its methods get every token of their rule, and None for each
    symbol of an optional part that is missing.
    """

    def __init__(
        self, path: Path, starts: list[str], builder: "lark.Transformer[Any, Any]"
    ) -> None:
        text = path.read_text("utf-8")

        def tables() -> bytes:
            made = lark.Lark(
                text,
                parser="lalr",
                lexer=_Given,
                start=starts,
                keep_all_tokens=True,
                maybe_placeholders=True,
            )
            return pickle.dumps(made.memo_serialize([lark.lexer.TerminalDef, lark.grammar.Rule]))

        digest = hashlib.sha256(f"{lark.__version__} {starts} {text}".encode()).hexdigest()
        data, memo = pickle.loads(files.cached(f"grammar.{digest[:20]}", tables))
        self._lark = lark.Lark._load_from_dict(data, memo, transformer=builder)  # type: ignore[no-untyped-call]
        # The kind of token for each keyword and sign that the grammar spells out.
        self.kinds: dict[str, str] = {t.pattern.value: t.name for t in self._lark.terminals}

    def parse(self, tokens: Iterable[Token], start: str) -> Any:
        """The syntax tree. Raises lark.UnexpectedToken."""
        return self._lark.parse(tokens, start)
