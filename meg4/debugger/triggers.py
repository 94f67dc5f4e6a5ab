"""What stops a running program: breakpoints and watches."""

import re

from cpu.link import Site
from meg4.board import Board
from meg4.debugger.calls import Call, call_at
from meg4.debugger.evaluation import Expression, Refusal

MOST_KEPT = 256


class Recurring:
    """An expression that is evaluated again and again, in calls whose variables move about."""

    def __init__(self, board: Board, text: str, call: Call) -> None:
        self.text, self._board = text, board
        self._compiled: dict[Call, Expression] = {}
        if not self.within(call).harmless:
            raise Refusal(
                "this is checked all the time, so it may call nothing that has an effect."
            )

    def within(self, call: Call) -> Expression:
        if call not in self._compiled:
            if len(self._compiled) > MOST_KEPT:
                self._compiled.clear()
            self._compiled[call] = Expression(self._board, self.text, call.locals())
        return self._compiled[call]


class Watch:
    """One that names a local rests while that call is not under way."""

    def __init__(self, board: Board, text: str, call: Call) -> None:
        self._board, self._call = board, call
        self._expression = Recurring(board, text, call)
        patterns = (rf"(?<!\w){re.escape(symbol.name)}(?!\w)" for symbol in call.locals())
        self._is_local = any(re.search(pattern, text) for pattern in patterns)
        self.text, self.value = text, self._expression.within(call).shown()

    def look(self, site: Site, depth: int) -> str | None:
        """How the value has changed, if it has."""
        call = self._call
        if self._is_local:
            if depth < call.depth:
                return None
            now = call_at(self._board, call.depth, site if depth == call.depth else None)
            if now.procedure is not call.procedure:
                return None
            call = now._replace(span=call.span)
        try:
            value = self._expression.within(call).shown()
        except Refusal:
            value = "(no value)"
        before, self.value = self.value, value
        return None if value == before else f"{self.text} changed from {before} to {value}"
