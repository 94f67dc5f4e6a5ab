"""The commands that every face takes, as lines of text."""

import re
from collections.abc import Callable, Iterable

from cpu.diagnostics import did_you_mean, printable, quoted
from cpu.numeric import truncate
from meg4.debugger import values
from meg4.debugger.calls import Call
from meg4.debugger.core import Debugger
from meg4.debugger.evaluation import Refusal
from mmio.registers import MEMORY_END

HELP = """\
s, step            run one statement, entering calls
n, next            the same, over calls
r, return          run until this procedure returns
c, continue        run on
frame              run to the start of the next frame
back               rewind to the start of this frame, or of the one before
b LINE [if EXPR]   set a breakpoint; b alone lists them, and the watches
watch EXPR         stop when its value changes
clear [LINE|EXPR]  remove a breakpoint or a watch, or all of them
p EXPR             show a value
set NAME = EXPR    change a variable or an array element
vars, bt, l        the variables, the calls, the source
up, down           select the caller, or the one it called
x ADDRESS [COUNT]  show memory
q                  quit. An empty line repeats the last command"""
ALIASES = {
    "s": "step",
    "n": "next",
    "r": "return",
    "c": "continue",
    "break": "b",
    "print": "p",
    "list": "l",
    "where": "bt",
    "quit": "q",
    "h": "help",
    "?": "help",
}
LISTED, LONGEST_CHAIN, MOST_BYTES = 5, 40, 0x10000


def split_command(line: str) -> tuple[str, str]:
    """The command's usual name, and the text after it."""
    word, rest = [*line.split(None, 1), "", ""][:2]
    return ALIASES.get(word.lower(), word.lower()), rest


class Commands:
    def __init__(self, debugger: Debugger, dump_width: int = 16) -> None:
        self.debugger, self.source = debugger, debugger.board.program.source
        self.quitting = False
        self.dumped: int | None = None  # the address that `x` last showed
        self._dump_width, self._last = dump_width, ""
        self._moves: dict[str, Callable[[], None]] = {
            "step": debugger.step,
            "next": debugger.step_over,
            "return": debugger.step_out,
            "continue": debugger.resume,
            "frame": debugger.next_frame,
            "back": debugger.back,
            "q": self._quit,
        }
        self._plain: dict[str, Callable[[], Iterable[str]]] = {
            "vars": self._variables,
            "bt": self._calls,
            "up": lambda: self._select(1),
            "down": lambda: self._select(-1),
            "help": lambda: HELP.split("\n"),
        }
        self._with_text: dict[str, Callable[[str], Iterable[str]]] = {
            "b": self._break,
            "watch": self._watch,
            "clear": self._clear,
            "p": lambda text: [debugger.evaluate(_needs(text, "p EXPRESSION"))],
            "set": self._set,
            "x": self._dump,
            "l": self._list,
        }

    def run(self, line: str) -> list[str]:
        """Carry out a command, and give the lines to show."""
        self._last = line = line.strip() or self._last
        word, rest = split_command(line)
        try:
            if word in self._with_text:
                return [*map(printable, self._with_text[word](rest))]
            if word not in self._moves and word not in self._plain:
                known = did_you_mean(word, [*self._moves, *self._plain, *self._with_text])
                raise Refusal(f"there is no command {quoted(word)}.{known} `help` lists them.")
            if rest:
                raise Refusal(f"`{word}` takes nothing after it.")
            if word in self._plain:
                return [*map(printable, self._plain[word]())]
            self._moves[word]()
        except Refusal as refusal:
            return [*map(printable, f"error: {refusal}".split("\n"))] if line else []
        return []

    def _quit(self) -> None:
        self.quitting = True

    def place(self, call: Call) -> str:
        return f"{self.source.name}:{call.span.line} in {call.procedure.name}"

    def location(self) -> list[str]:
        call = self.debugger.call
        lines = self.place(call), f"{call.span.line:5} | {self.source.line(call.span.line)}"
        return [*map(printable, lines)]

    def _select(self, step: int) -> list[str]:
        self.debugger.select(self.debugger.selected + step)
        return self.location()

    def _calls(self) -> list[str]:
        debugger = self.debugger
        assert debugger.stop
        rows = [
            f"{'>' if i == debugger.selected else ' '} #{i} {self.place(call)}"
            for i, call in enumerate(debugger.stop.calls)
        ]
        if len(rows) > LONGEST_CHAIN:
            rows[LONGEST_CHAIN - 10 : -10] = [f"  ... {len(rows) - LONGEST_CHAIN} more"]
        return rows

    def _variables(self) -> Iterable[str]:
        debugger = self.debugger
        groups = {"locals": debugger.call.locals(), "globals": debugger.board.program.globals}
        for title, symbols in groups.items():
            yield f"{title}:" if symbols else f"no {title}"
            for variable in debugger.variables(symbols):
                yield f"{'*' if variable.changed else ' '} {variable.name} = {variable.value}"

    def _list(self, text: str) -> Iterable[str]:
        here = self.debugger.call.span.line
        middle = _line(text, "l [LINE]") if text else here
        for line in range(
            max(middle - LISTED, 1), min(middle + LISTED, len(self.source.lines)) + 1
        ):
            marks = ("*" if line in self.debugger.breakpoints else " ") + (
                ">" if line == here else " "
            )
            yield f"{marks}{line:3} | {self.source.line(line)}"

    def _break(self, text: str) -> list[str]:
        debugger = self.debugger
        if text:
            number, *condition = re.split(r"(?i)\s+if\b\s*", text, maxsplit=1)
            form = "b LINE [if EXPRESSION]"
            line = debugger.break_at(_line(number, form), *(_needs(c, form) for c in condition))
            return [f"breakpoint at line {line}"]
        rows = [
            f"breakpoint at line {line}"
            + (f" if {found.condition.text}" if found.condition else "")
            for line, found in sorted(debugger.breakpoints.items())
        ]
        return rows + [f"watch {w.text} = {w.value}" for w in debugger.watches] or [
            "no breakpoints"
        ]

    def _watch(self, text: str) -> list[str]:
        watch = self.debugger.watch(_needs(text, "watch EXPRESSION"))
        return [f"watch {watch.text} = {watch.value}"]

    def _clear(self, text: str) -> list[str]:
        debugger = self.debugger
        lines = [line for line in debugger.breakpoints if text in ("", str(line))]
        watches = [watch for watch in debugger.watches if text in ("", watch.text)]
        if text and not (lines or watches):
            raise Refusal(f"{quoted(text)} is no breakpoint or watch. `b` lists them.")
        for line in lines:
            del debugger.breakpoints[line]
        debugger.watches = [watch for watch in debugger.watches if watch not in watches]
        return [f"cleared {len(lines) + len(watches)}"]

    def _set(self, text: str) -> list[str]:
        self.debugger.assign(_needs(text, "set NAME = EXPRESSION"))
        return []

    def _number(self, text: str) -> int:
        if found := re.fullmatch(r"(?i)(?:\$|0x)([0-9a-f]{1,8})", text):
            return int(found[1], 16)
        return truncate(self.debugger.number(text))

    def _dump(self, text: str) -> Iterable[str]:
        try:
            address, count = self._number(_needs(text, "x ADDRESS [COUNT]")), 64
        except Refusal:
            if len(parts := text.rsplit(None, 1)) < 2:
                raise
            address, count = map(self._number, parts)
        if not 0 <= address < MEMORY_END:
            raise Refusal(f"memory goes from $00000 to ${MEMORY_END - 1:X}.")
        if not 0 < count <= MOST_BYTES:
            raise Refusal(f"the count goes from 1 to {MOST_BYTES}.")
        self.dumped, debugger = address, self.debugger
        return values.dump(
            debugger.board.machine, address, count, debugger.symbols, self._dump_width
        )


def _needs(text: str, form: str) -> str:
    if not text:
        raise Refusal(f"write it as: {form}")
    return text


def _line(text: str, form: str) -> int:
    return int(_needs(text if re.fullmatch("[0-9]{1,9}", text) else "", form))
