"""The debugger's face in the window: what its keys and clicks do."""

from meg4.debugger.commands import Commands, split_command
from meg4.debugger.core import Debugger, Stop
from meg4.gpu.picture import Picture
from meg4.input.events import Button, Event, Key, Move, Typed
from meg4.panels.canvas import CELL_HEIGHT, CELL_WIDTH
from meg4.panels.debugger_view import DUMP_WIDTH, View, ViewState
from meg4.tables import CONSTANTS
from mmio.registers import USER_RAM

SHIFT_KEYS = CONSTANTS["KEY_LSHIFT"], CONSTANTS["KEY_RSHIFT"]
KEYS = {"F5": "continue", "F6": "frame", "F7": "step", "F8": "next", "F1": "help"}
SHIFTED = {"F6": "back", "F8": "return", "Up": "up", "Down": "down"}
CURSOR_KEYS = {"Up": -1, "Down": 1, "PgUp": -15, "PgDn": 15}
WHEEL = {CONSTANTS["SCR_U"]: -3, CONSTANTS["SCR_D"]: 3}


class DebuggerFace:
    def __init__(self, debugger: Debugger) -> None:
        self.debugger, self.commands = debugger, Commands(debugger, DUMP_WIDTH)
        self.restarting = False
        symbols = debugger.board.program.globals
        self._state = ViewState(first={"memory": symbols[0].place.offset if symbols else USER_RAM})
        self._view: View | None = None
        self._drawn: tuple[int, int] | None = None  # the room of the view, unless that is stale
        self._stop: Stop | None = None
        self._shift: set[int] = set()
        self._mouse = 0, 0
        self._early: list[Event] = []  # typed while a step was under way

    def catch_up(self) -> None:
        """Take the keys that were pressed faster than the steps ran."""
        while self._early and self.debugger.stop:
            self.handle(self._early.pop(0))

    def forget_keys(self) -> None:
        self._early.clear()

    def picture(self, room: tuple[int, int]) -> Picture:
        self._notice_stop()
        if self._view is None or self._drawn != room:
            self._view, self._drawn = View(self.debugger, self._state, room), room
        return self._view.picture

    def _notice_stop(self) -> None:
        stop = self.debugger.stop
        if stop and stop is not self._stop:
            self._stop, self._drawn = stop, None
            said = "" if stop.reason == "DEBUG" else "error: " * bool(stop.error) + stop.reason
            self._say(said.split("\n") if said else [])
            self._state.first.pop("variables", None)
            self._follow_call()

    def _say(self, lines: list[str]) -> None:
        self._state.output = lines
        self._state.first["output"] = 0

    def _follow_call(self) -> None:
        self._state.first.pop("calls", None)
        self._move_cursor(self.debugger.call.span.line)

    def _move_cursor(self, line: int) -> None:
        """The source scrolls only when the line would be at its edge."""
        state = self._state
        state.cursor = min(max(line, 1), len(self.commands.source.lines))
        if not 1 < state.cursor - state.first.get("source", 0) < state.source_height:
            state.first.pop("source", None)

    def handle(self, event: Event, early: bool = False) -> None:
        """Every event comes here, so that Shift is known even if it went down before the stop."""
        if isinstance(event, Key) and event.scancode in SHIFT_KEYS:
            (self._shift.add if event.down else self._shift.discard)(event.scancode)
        elif isinstance(event, Move):
            self._mouse = event.x // CELL_WIDTH, event.y // CELL_HEIGHT
        elif not self.debugger.stop:
            self._early += [event] if early else []
        else:
            self._notice_stop()
            self._drawn = None
            if isinstance(event, Typed):
                self._typed(event.text)
            elif isinstance(event, Button) and event.down and self._view:
                self._clicked(self._view, event.mask)

    def _typed(self, text: str) -> None:
        state = self._state
        if command := (self._shift and SHIFTED.get(text)) or KEYS.get(text):
            self._run(command)
        elif text in CURSOR_KEYS:
            self._move_cursor(state.cursor + CURSOR_KEYS[text])
        elif text == "F9":
            self._toggle_breakpoint(state.cursor)
        elif text == " " and not state.command:
            self._run("step")
        elif text == "\n":
            command, state.command = state.command, ""
            self._run(command)
            word, expression = split_command(command)
            if word == "p" and not state.output[0].startswith("error"):
                state.output[0] = f"{expression} = {state.output[0]}"
        elif text == "\b":
            state.command = state.command[:-1]
        elif text == "\x1b":
            state.command, state.output = "", []
        elif len(text) == 1 and text.isprintable():
            state.command += text

    def _run(self, command: str) -> None:
        selected, self.commands.dumped = self.debugger.selected, None
        self._say(self.commands.run(command))
        if self.commands.dumped is not None:
            self._state.first["memory"] = self.commands.dumped
        if self.debugger.stop and self.debugger.selected != selected:
            self._say([])
            self._follow_call()

    def _toggle_breakpoint(self, line: int) -> None:
        self._run(f"clear {line}" if line in self.debugger.breakpoints else f"b {line}")

    def _clicked(self, view: View, mask: int) -> None:
        first = self._state.first
        for name, pane in view.panes.items():
            if mask in WHEEL and pane.holds(*self._mouse):
                first[name] = first.get(name, 0) + WHEEL[mask] * (
                    DUMP_WIDTH if name == "memory" else 1
                )
        for area, action, number in view.links:
            if mask == CONSTANTS["BTN_L"] and area.holds(*self._mouse) and self.debugger.stop:
                self._follow_link(action, number)

    def _follow_link(self, action: str, number: int) -> None:
        if action in ("line", "break"):
            self._state.cursor = number or self._state.cursor
            self._toggle_breakpoint(self._state.cursor)
        elif action == "address":
            self._state.first["memory"] = number
        elif action == "call":
            self.debugger.select(number)
            self._move_cursor(self.debugger.call.span.line)
        elif action == "restart":
            self.restarting = True
        else:
            self._run(action)
