"""From what a terminal sends to the console's events and commands.

A terminal reports no releases. So a key counts as held for a moment after each press or repeat.
"""

import codecs
import re
import string

from meg4.host.display import Command, Happening
from meg4.input.events import Button, Key, Move, Typed
from meg4.input.layout import KEY_TEXTS, pairs
from meg4.tables import CONSTANTS

HELD_FOR = 0.15  # seconds; longer than the gap between two repeats
ESCAPE_WAITS = 0.05  # seconds, for the rest of a sequence
SEQUENCE = re.compile(r"\x1b(?:\[([0-?]*)([@-~])|O(.))|.", re.DOTALL)
UNFINISHED = re.compile(r"\x1b(\[[0-?]{0,30}|O)?\Z")
MOUSE = re.compile(r"<(\d{1,3});(\d{1,4});(\d{1,4})")

SEQUENCES = pairs(
    "A UP  B DOWN  C RIGHT  D LEFT  H HOME  F END  P F1  Q F2  R F3  S F4  1 HOME  2 INS  3 DEL "
    "4 END  5 PGUP  6 PGDN  7 HOME  8 END  11 F1  12 F2  13 F3  14 F4  15 F5  17 F6  18 F7  19 F8 "
    "20 F9  21 F10  24 F12"
)
CHARACTERS = (
    {"\r": "ENTER", "\n": "ENTER", "\t": "TAB", "\b": "BACKSPACE", "\x7f": "BACKSPACE"}
    | {" ": "SPACE", "\x11": "CTRL_Q", "\x12": "CTRL_R"}
    | {character: character.upper() for character in string.ascii_letters + string.digits}
    | pairs(
        "` BACKQUOTE  - MINUS  = EQUAL  [ LBRACKET  ] RBRACKET  ; SEMICOLON  ' APOSTROPHE "
        "\\ BACKSLASH  , COMMA  . PERIOD  / SLASH"
    )
)
COMMANDS = {
    "CTRL_Q": Command.QUIT,
    "CTRL_R": Command.RESTART,
    "F10": Command.BREAK,
    "F12": Command.SCREENSHOT,
}
BUTTONS = {0: "BTN_L", 1: "BTN_M", 2: "BTN_R", 64: "SCR_U", 65: "SCR_D", 66: "SCR_L", 67: "SCR_R"}
MODIFIER_BITS = 4 | 8 | 16


class TerminalKeys:
    def __init__(self) -> None:
        self._decoder = codecs.getincrementaldecoder("utf-8")("ignore")
        self._unfinished, self._last_read = "", 0.0
        self._releases: dict[int, float] = {}  # by scancode

    def take(self, data: bytes, now: float) -> list[Happening]:
        """What these bytes and the passing time mean. Mouse positions are in cells, from 0."""
        text, self._unfinished = self._unfinished + self._decoder.decode(data), ""
        self._last_read = now if data else self._last_read
        if now < self._last_read + ESCAPE_WAITS and (start := UNFINISHED.search(text)):
            text, self._unfinished = text[: start.start()], start[0]
        happened: list[Happening] = []
        for found in SEQUENCE.finditer(text):
            numbers, letter = found[1] or "", found[2] or found[3]
            if not letter:
                happened += self._press(CHARACTERS.get(found[0]), found[0], now)
            elif mouse := MOUSE.fullmatch(numbers):
                happened += _mouse(*map(int, mouse.groups()), down=letter == "M")
            else:
                name = SEQUENCES.get(numbers.partition(";")[0] if letter == "~" else letter)
                happened += self._press(name, "", now)
        for scancode in [code for code, due in self._releases.items() if due <= now]:
            del self._releases[scancode]
            happened.append(Key(scancode, False))
        return happened

    def _press(self, name: str | None, text: str, now: float) -> list[Happening]:
        if name in COMMANDS:
            return [COMMANDS[name]]
        happened: list[Happening] = []
        text = text if text.isprintable() or text == "\x1b" else ""
        if name:
            scancode = CONSTANTS[f"KEY_{name}"]
            happened += [] if scancode in self._releases else [Key(scancode, True)]
            self._releases[scancode] = now + HELD_FOR
            text = KEY_TEXTS.get(scancode, text)
        return [*happened, Typed(text)] if text else happened


def _mouse(code: int, column: int, row: int, *, down: bool) -> list[Happening]:
    move, name = Move(column - 1, row - 1), BUTTONS.get(code & ~MODIFIER_BITS)
    return [move, Button(CONSTANTS[name], down)] if name else [move]
