"""What a dialect can change about reading a program."""

from collections.abc import Callable
from dataclasses import dataclass

from basic.hints import HINTS, Hint
from cpu.diagnostics import Report, Span


@dataclass(frozen=True)
class Dialect:
    """The defaults are MEG-4 BASIC."""

    spell: Callable[[str], str] = str  # from a name as typed to the name that it is
    escapes: bool = True  # in strings
    apostrophe_comments: bool = True
    hints: tuple[Hint, ...] = HINTS


class Findings(Report):
    """Besides errors and warnings: the uses of what we added to the original's manual."""

    strict = False

    def addition(self, what: str, span: Span) -> None:
        if self.strict:
            self.warn(f"{what} is an addition (+) that the original MEG-4's manual lacks.", span)
