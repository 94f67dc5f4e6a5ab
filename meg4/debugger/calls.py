"""The calls under way, and where their variables are."""

from typing import NamedTuple

from cpu.diagnostics import Span
from cpu.ir import Area, Place, Procedure, Symbol
from cpu.link import Site, home
from meg4.board import Board


class Call(NamedTuple):
    procedure: Procedure
    span: Span  # the statement that is next, or the call that is being made
    depth: int
    frame: int  # the addresses of its two frames
    stack: int

    def locals(self) -> list[Symbol]:
        """Those that can be seen from its line, at their present addresses."""
        found = {}
        for symbol in self.procedure.symbols:
            if symbol.lines is None or self.span.line in symbol.lines:
                place = home(symbol, self.procedure)
                address = place.offset + (self.stack if place.area is Area.STACK else self.frame)
                found[symbol.name] = symbol._replace(
                    place=Place(Area.STATIC, address, place.scalar)
                )
        return list(found.values())


def call_at(board: Board, depth: int, site: Site | None = None) -> Call:
    """Without a site, the call is taken to stand where it last called something."""
    number, frame, stack = board.machine.calls[3 * depth : 3 * depth + 3]
    site = site or board.processor.linked.sites[number]
    return Call(site.procedure, site.span, depth, frame, stack)


def call_chain(board: Board, depth: int, site: Site | None) -> list[Call]:
    """The innermost first. A jump that will be returned from counts as a call."""
    calls = [call_at(board, depth, site), *(call_at(board, d) for d in range(depth - 1, -1, -1))]
    return calls + [calls[-1]._replace(span=span) for span in board.processor.subroutine_calls()]


def failed_calls(board: Board) -> list[Call]:
    trail = board.processor.trail
    if not trail:
        return []
    procedure = next(p for p in board.processor.linked.procedures if p.name == trail[0].procedure)
    return call_chain(board, len(trail) - 1, Site(procedure, trail[0].span))
