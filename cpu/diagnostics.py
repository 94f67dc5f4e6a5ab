"""Errors and warnings about a source text, and the one way that they are shown."""

import difflib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

MOST_ERRORS = 20
NESTING_LIMIT = 100
EXCERPT_WIDTH = 100


class Span(NamedTuple):
    """A stretch of one line. Lines and columns count characters from 1."""

    line: int
    column: int = 1
    length: int = 1

    def through(self, last: "Span") -> "Span":
        if last.line != self.line:
            return self
        return Span(self.line, self.column, last.column + last.length - self.column)


@dataclass(frozen=True)
class Source:
    name: str
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def line(self, number: int) -> str:
        return self.lines[number - 1] if 0 < number <= len(self.lines) else ""


@dataclass(frozen=True)
class Diagnostic:
    message: str
    span: Span | None = None  # None where it is about the whole file
    notes: tuple[str, ...] = ()
    severity: str = "error"

    def render(self, source: Source) -> str:
        line, column, _ = self.span or Span(1)
        rows = [f"{source.name}:{line}:{column}: {self.severity}: {self.message}"]
        if self.span:
            rows += _excerpt(source.line(line), self.span)
        return "\n".join(map(printable, [*rows, *(f"   {note}" for note in self.notes)]))


def _excerpt(text: str, span: Span) -> list[str]:
    start = span.column - 1
    if start > EXCERPT_WIDTH - 20 and len(text) > EXCERPT_WIDTH:
        text, start = "..." + text[start - 40 :], 43
    if len(text) > EXCERPT_WIDTH:
        text = text[:EXCERPT_WIDTH] + "..."
    carets = "^" * max(1, _cells(text[start : start + span.length]))
    number = f"{span.line:5}"
    return [f"{number} | {text}", f"{' ' * len(number)} | {' ' * _cells(text[:start])}{carets}"]


def _cells(text: str) -> int:
    """How many terminal columns the text takes."""
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )


def printable(text: str) -> str:
    """One line of a stranger's text, with nothing left in it that could drive a terminal."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def quoted(text: str) -> str:
    return f"'{text if len(text) <= 40 else text[:37] + '...'}'"


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that a misspelt one most likely stands for."""
    folded = {other.casefold(): other for other in known if other != name}
    matches = difflib.get_close_matches(name.casefold()[:64], folded, 1, 0.65)
    return folded[matches[0]] if matches else None


def did_you_mean(name: str, known: Iterable[str]) -> str:
    match = nearest(name, known)
    return f" Did you mean {quoted(match)}?" if match else ""


class CartError(Exception):
    """Something wrong with a cart. `str()` gives the text for its author."""

    def __init__(self, source: Source, diagnostics: list[Diagnostic]) -> None:
        super().__init__("\n".join(each.render(source) for each in diagnostics))
        self.source, self.diagnostics = source, diagnostics


class CompileError(CartError):
    """The cart could not be read or compiled."""


class RunError(CartError):
    """The cart failed while it ran."""


class Mistake(Exception):
    """An error in one statement. The compiler notes it and goes on with the next."""

    def __init__(self, message: str, span: Span, *notes: str, fatal: bool = False) -> None:
        self.diagnostic, self.fatal = Diagnostic(message, span, notes), fatal


def too_deep(what: str, span: Span) -> Mistake:
    message = f"{what} nested more than {NESTING_LIMIT} deep, which is the limit."
    return Mistake(message, span, "Move the inner part into a step of its own.", fatal=True)


@dataclass
class Report:
    """What a compiler has found so far."""

    source: Source
    errors: dict[int, Diagnostic] = field(default_factory=dict)  # the first of each line
    warnings: list[Diagnostic] = field(default_factory=list)

    def add(self, mistake: Mistake) -> None:
        assert mistake.diagnostic.span
        self.errors.setdefault(mistake.diagnostic.span.line, mistake.diagnostic)
        if mistake.fatal or len(self.errors) >= MOST_ERRORS:
            self.raise_errors()

    def warn(self, message: str, span: Span, *notes: str) -> None:
        self.warnings.append(Diagnostic(message, span, notes, "warning"))

    @contextmanager
    def recovering(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            self.add(mistake)

    def raise_errors(self) -> None:
        if self.errors:
            raise CompileError(self.source, [self.errors[line] for line in sorted(self.errors)])
