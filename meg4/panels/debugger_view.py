"""Draws the debugger's face in the window: source, screen, variables, calls, memory and keys."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from meg4.debugger import values
from meg4.debugger.core import Debugger
from meg4.gpu.picture import Picture, visible
from meg4.panels import canvas as c
from mmio import registers as reg

KEYS = (
    ("F5", "continue"),
    ("Space", "step"),
    ("F8", "next"),
    ("Shift+F8", "return"),
    ("F6", "frame"),
    ("Shift+F6", "back"),
    ("F9", "break"),
    ("F1", "help"),
)
AFTER_FAILURE = (("Shift+F6", "back"), ("Ctrl+R", "restart"), ("Ctrl+Q", "quit"))
TOKENS = {"comment": c.DIM, "string": c.GREEN, "keyword": c.VIOLET, "number": c.ORANGE}
CURRENT_LINE, FAILED_LINE, GO, ALARM = 0x4D4420, 0x5A2430, 0x2F7D46, 0x8A2C3B
GUTTER, DUMP_WIDTH = 8, 8


class Pane(NamedTuple):
    column: int
    row: int
    width: int
    height: int

    @property
    def end(self) -> int:
        return self.column + self.width

    def holds(self, column: int, row: int) -> bool:
        return self.column <= column < self.end and self.row <= row < self.row + self.height


@dataclass
class ViewState:
    """What the player has typed and scrolled to."""

    command: str = ""
    output: list[str] = field(default_factory=list)
    cursor: int = 1  # the line that F9 is about
    source_height: int = 0
    first: dict[str, int] = field(default_factory=dict)  # the top row of each pane


def _cut(text: str, room: int) -> str:
    return text if len(text) <= room else text[: room - 1] + "…"


class View:
    """One drawing. It notes what each part of it stands for, so that a click can be answered."""

    def __init__(self, debugger: Debugger, state: ViewState, room: tuple[int, int]) -> None:
        assert debugger.stop
        self.debugger, self.stop, self.state = debugger, debugger.stop, state
        self.program, self.canvas = debugger.board.program, c.Canvas(room)
        self.panes: dict[str, Pane] = {}
        self.links: list[tuple[Pane, str, int]] = []  # an area, what it does, and to what

        columns = self.canvas.columns
        bottom = self._keys()
        side = 30 if columns < 108 else 42 if columns < 200 else 82
        left = Pane(0, 1, columns - side - 1, bottom - 1)
        self._title()
        self._left(left)
        self._right(Pane(columns - side, 1, side, bottom - 1))

    @property
    def picture(self) -> Picture:
        return self.canvas.picture

    def _title(self) -> None:
        canvas, call, failed = self.canvas, self.debugger.call, self.stop.error
        canvas.fill(0, 0, canvas.columns, 1, ALARM if failed else c.BAR)
        where = f"line {call.span.line} in {call.procedure.name}"
        frame = f"frame {self.debugger.board.extras.frame}"
        title = "Error" if failed else "Paused"
        after = canvas.write(1, 0, f"{title} at {where}", c.WHITE, canvas.columns - len(frame) - 2)
        name = self.program.source.name.replace("\\", "/").rpartition("/")[2]
        canvas.write(
            after + 2, 0, name, c.TEXT if failed else c.DIM, canvas.columns - len(frame) - 2
        )
        canvas.write(canvas.columns - len(frame) - 1, 0, frame, c.TEXT)

    def _keys(self) -> int:
        """Draw the bar of keys, and give its first row."""
        canvas, keys = self.canvas, list(AFTER_FAILURE if self.stop.error else KEYS)
        if self.stop.error and not self.debugger.can_go_back:
            del keys[0]
        fits = sum(len(key + action) + 4 for key, action in keys) < canvas.columns
        rows = [keys] if fits else [keys[:4], keys[4:]]
        top = canvas.rows - len(rows)
        canvas.fill(0, top, canvas.columns, len(rows), c.BAR)
        for row, entries in enumerate(rows, top):
            column = 0
            for key, action in entries:
                button = Pane(column, row, len(key + action) + 3, 1)
                if (key, action) == keys[0]:
                    canvas.fill(*button, GO)
                canvas.write(canvas.write(column + 1, row, key, c.YELLOW) + 1, row, action, c.WHITE)
                self.links.append((button, action, 0))
                column = button.end + 1
        return top

    def _pane(self, name: str, area: Pane, title: str = "") -> Pane:
        self.canvas.fill(*area, c.PANEL)
        if title:
            self.canvas.fill(area.column, area.row, area.width, 1, c.BACKGROUND)
            self.canvas.write(area.column + 1, area.row, title, c.BLUE, area.end)
            area = area._replace(row=area.row + 1, height=area.height - 1)
        self.panes[name] = area
        return area

    def _window(self, name: str, count: int, keep: int | None = None) -> Iterator[tuple[int, int]]:
        """The rows of a list that its pane shows, each with its row on the canvas."""
        pane = self.panes[name]
        first = self.state.first.get(name, (keep or 0) - pane.height // 2)
        first = self.state.first[name] = max(min(first, count - pane.height), 0)
        if count > pane.height > 0:
            thumb = first * (pane.height - 1) // (count - pane.height)
            self.canvas.write(pane.end - 1, pane.row + thumb, "▐", c.DIM)
        return zip(range(first, count), range(pane.row, pane.row + pane.height), strict=False)

    def _left(self, area: Pane) -> None:
        output = (
            c.wrapped("\n".join(self.state.output), area.width - 2) if self.state.output else []
        )
        memory = 3 if area.height < 28 else 5
        said = min(len(output), area.height - 6)
        memory = memory if area.height - said - memory > 9 else 0
        source = area.height - said - memory - 1
        if source != self.state.source_height and "source" in self.state.first:
            top = self.state.first["source"]  # Keep the line in sight when its pane shrinks.
            self.state.first["source"] = max(top, self.state.cursor + 1 - source)
        self.state.source_height = source
        self._source(self._pane("source", area._replace(height=source)))
        if memory:
            self._memory(
                self._pane("memory", Pane(0, area.row + source, area.width, memory), "Memory")
            )
        self.panes["output"] = pane = Pane(0, area.row + source + memory, area.width, said)
        failed = self.state.output[:1] and self.state.output[0].startswith("error")
        for index, row in self._window("output", len(output)):
            self.canvas.write(1, row, output[index], c.RED if failed else c.YELLOW, pane.end - 1)
        row, typed = pane.row + said, self.state.command[-(area.width - 5) :]
        self.canvas.fill(0, row, area.width, 1, c.SELECTED)
        after = self.canvas.write(1, row, f"> {typed}_", c.WHITE)
        if not typed:
            self.canvas.write(after + 1, row, "type p and a name, or help", c.DIM, area.end)

    def _source(self, pane: Pane) -> None:
        canvas, lines, here = self.canvas, self.program.source.lines, self.debugger.call.span
        count = len(lines) - (len(lines) > here.line and not lines[-1])
        needed = min(here.column + 20, len(self.program.source.line(here.line).expandtabs(2)) + 1)
        shift = max(needed - (pane.width - GUTTER), 0)
        for index, row in self._window("source", count, self.state.cursor - 1):
            line = index + 1
            if line in (here.line, self.state.cursor):
                marked = FAILED_LINE if self.stop.error else CURRENT_LINE
                canvas.fill(0, row, pane.width - 1, 1, marked if line == here.line else c.BAR)
            breaks = line in self.debugger.breakpoints
            if breaks:
                canvas.fill(0, row, GUTTER - 2, 1, ALARM)
            canvas.write(
                0, row, f"{line:5}"[-6:], c.WHITE if breaks or line == here.line else c.DIM
            )
            canvas.write(GUTTER - 2, row, "▶" * (line == here.line), c.YELLOW)
            column, skip = GUTTER, shift * (line == here.line)
            for piece, colour in self._coloured(
                lines[index][: pane.width + shift + 1].expandtabs(2)
            ):
                column = canvas.write(column, row, piece[skip:], colour, pane.end - 1)
                skip = max(skip - len(piece), 0)
            if len(lines[index].expandtabs(2)) - shift * (line == here.line) >= pane.width - GUTTER:
                canvas.fill(pane.end - 2, row, 1, 1, c.PANEL)
                canvas.write(pane.end - 2, row, "…", c.DIM)
            self.links.append((Pane(0, row, pane.width, 1), "line", line))

    def _coloured(self, text: str) -> Iterator[tuple[str, int]]:
        start = 0
        for found in self.program.notation.tokens.finditer(text):
            yield text[start : found.start()], c.TEXT
            yield found[0], TOKENS.get(found.lastgroup or "", c.TEXT)
            start = found.end()
        yield text[start:], c.TEXT

    def _memory(self, pane: Pane) -> None:
        first = min(
            max(self.state.first.get("memory", reg.USER_RAM), 0), reg.MEMORY_END - DUMP_WIDTH
        )
        self.state.first["memory"] = first
        m, symbols = self.debugger.board.machine, self.debugger.symbols
        rows = values.dump(m, first, pane.height * DUMP_WIDTH, symbols, DUMP_WIDTH)
        letters, names = 7 + 3 * DUMP_WIDTH, 9 + 4 * DUMP_WIDTH
        for row, text in enumerate(rows, pane.row):
            column = 1
            parts = (
                text[:6],
                text[7:letters],
                text[letters : names - 1] * (pane.width > 60),
                text[names:],
            )
            for part, colour in zip(parts, (c.DIM, c.TEXT, c.DIM, c.GREEN), strict=True):
                column = self.canvas.write(column, row, part, colour, pane.end)

    def _right(self, area: Pane) -> None:
        screen = min(area.width * 5 // 16 if area.width > 40 else 7, area.height // 2)
        self.canvas.fill(*area._replace(height=screen), c.PANEL)
        self.canvas.paste(
            visible(self.debugger.board.machine).copy(), *area._replace(height=screen)
        )
        rest = area.height - screen
        calls = 1 + min(len(self.stop.calls), max(rest // 4, 2))
        above = Pane(area.column, area.row + screen, area.width, rest - calls)
        self._variables(self._pane("variables", above, "Variables"))
        below = Pane(area.column, above.row + above.height, area.width, calls)
        self._calls(self._pane("calls", below, f"Calls ({len(self.stop.calls)})"))

    def _variables(self, pane: Pane) -> None:
        debugger, canvas = self.debugger, self.canvas
        groups = {
            f"in {debugger.call.procedure.name}": debugger.call.locals(),
            "global": self.program.globals,
        }
        rows = [(f"watch {w.text}", w.value, False, -1) for w in debugger.watches]
        for title, symbols in groups.items():
            rows += [(title, "", False, -1)] * bool(symbols)
            rows += [
                (v.name, v.value, v.changed, v.symbol.place.offset)
                for v in debugger.variables(symbols)
            ]
        changed_row = next(
            (i for i, entry in enumerate(rows) if entry[2] and i >= pane.height), None
        )
        for index, row in self._window("variables", len(rows), changed_row):
            name, value, changed, address = rows[index]
            if changed:
                canvas.fill(pane.column, row, pane.width - 1, 1, CURRENT_LINE)
            text = f" {_cut(name, pane.width - 11)} = " if value else name
            column = canvas.write(
                pane.column + 1, row, text, c.TEXT if value else c.DIM, pane.end - 1
            )
            value = _cut(value, pane.end - 1 - column)
            canvas.write(column, row, value, c.YELLOW if changed else c.WHITE)
            if 0 <= address < reg.MEMORY_END:
                self.links.append((Pane(pane.column, row, pane.width, 1), "address", address))

    def _calls(self, pane: Pane) -> None:
        for index, row in self._window("calls", len(self.stop.calls), self.debugger.selected):
            call, selected = self.stop.calls[index], index == self.debugger.selected
            if selected:
                self.canvas.fill(pane.column, row, pane.width - 1, 1, c.SELECTED)
            line = f"line {call.span.line}"
            self.canvas.write(
                pane.column + 1,
                row,
                f"#{index} {call.procedure.name}",
                c.WHITE,
                pane.end - len(line) - 3,
            )
            self.canvas.write(pane.end - len(line) - 2, row, line, c.TEXT if selected else c.DIM)
            self.links.append((Pane(pane.column, row, pane.width, 1), "call", index))
