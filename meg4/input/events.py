"""Input events, and the scripts that hold them as text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from cpu.diagnostics import Mistake, Report, Source, Span, did_you_mean, quoted
from meg4.tables import CONSTANT_GROUPS, CONSTANTS

MOUSE_BUTTONS = ("BTN_L", "BTN_M", "BTN_R", "SCR_U", "SCR_D", "SCR_L", "SCR_R")
PAD_BUTTONS = ("BTN_L", "BTN_U", "BTN_R", "BTN_D", "BTN_A", "BTN_B", "BTN_X", "BTN_Y")
KEY_NAMES = {CONSTANTS[name]: name for name, group in CONSTANT_GROUPS.items() if group == "key"}
SPECIAL_KEYS = (
    "Up Down Left Rght Home End PgUp PgDn Ins Del PSc SLk NLk CLk Sel Find Line Redo TgBM Next "
    "BMrk Undo Cpy Repl Pst Ind- Func Inv Cut Ind+ F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12"
).split()
ESCAPES = {"n": "\n", "b": "\b", "t": "\t", "e": "\x1b", "\\": "\\"}
FORMS = {
    "key": "key KEY_LEFT down",
    "type": "type hello\\n",
    "special": "special Left",
    "mouse": "mouse 100 50",
    "button": "button BTN_L down",
    "pad": "pad 0 BTN_A down",
}


@dataclass(frozen=True)
class Key:
    scancode: int
    down: bool


@dataclass(frozen=True)
class Typed:
    text: str  # a character, or a special key's name


@dataclass(frozen=True)
class Move:
    x: int
    y: int


@dataclass(frozen=True)
class Button:
    mask: int  # a mouse button, or the direction of a step of the wheel
    down: bool


@dataclass(frozen=True)
class Pad:
    number: int
    mask: int
    down: bool


Event = Key | Typed | Move | Button | Pad


def _one_of(name: str, names: Iterable[str], what: str) -> str:
    if name not in names:
        raise ValueError(f"there is no {what} named {quoted(name)}.{did_you_mean(name, names)}")
    return name


def key(name: str, down: bool) -> Key:
    return Key(CONSTANTS[_one_of(name, KEY_NAMES.values(), "key")], down)


def special(name: str) -> Typed:
    return Typed(_one_of(name, SPECIAL_KEYS, "special key"))


def button(name: str, down: bool) -> Button:
    return Button(CONSTANTS[_one_of(name, MOUSE_BUTTONS, "mouse button")], down)


def pad(number: int, name: str, down: bool) -> Pad:
    if not 0 <= number <= 3:
        raise ValueError(f"pads are numbered 0 to 3, not {number}.")
    return Pad(number, CONSTANTS[_one_of(name, PAD_BUTTONS, "pad button")], down)


def _events(kind: str, rest: str) -> list[Event]:
    match [_one_of(kind, FORMS, "kind of event"), *rest.split()]:
        case ["type", *_]:
            text = re.sub(r"\\(.)", lambda found: ESCAPES.get(found[1], found[0]), rest)
            return [Typed(character) for character in text]
        case ["special", name]:
            return [special(name)]
        case ["key", name, "down" | "up" as state]:
            return [key(name, state == "down")]
        case ["button", name, "down" | "up" as state]:
            return [button(name, state == "down")]
        case ["pad", number, name, "down" | "up" as state] if re.fullmatch(r"\d{1,9}", number):
            return [pad(int(number), name, state == "down")]
        case ["mouse", x, y] if all(re.fullmatch(r"-?\d{1,9}", each) for each in (x, y)):
            return [Move(int(x), int(y))]
    raise ValueError(f"this event is written like: 10 {FORMS[kind]}")


def parse_script(text: str, name: str) -> list[tuple[int, Event]]:
    """The events of a script, each with the frame that it comes before."""
    report = Report(Source(name, text))
    scheduled: list[tuple[int, Event]] = []
    for number, line in enumerate(report.source.lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            found = re.fullmatch(r"\s*(\d{1,12})\s+(\S+)\s?(.*)", line)
            if not found:
                raise ValueError(f"a line starts with a frame's number, like: 10 {FORMS['key']}")
            scheduled += [(int(found[1]), event) for event in _events(found[2], found[3])]
        except ValueError as error:
            report.add(Mistake(str(error), Span(number, 1, len(line))))
    report.raise_errors()
    return scheduled


def script_line(frame: int, event: Event) -> str:
    def name(mask: int, names: Iterable[str]) -> str:
        return next(name for name in names if CONSTANTS[name] == mask)

    if isinstance(event, Move):
        return f"{frame} mouse {event.x} {event.y}"
    if isinstance(event, Typed):
        escaped = {character: f"\\{letter}" for letter, character in ESCAPES.items()}
        kind = "special" if len(event.text) > 1 else "type"
        return f"{frame} {kind} {escaped.get(event.text, event.text)}"
    state = "down" if event.down else "up"
    if isinstance(event, Key):
        return f"{frame} key {KEY_NAMES[event.scancode]} {state}"
    if isinstance(event, Button):
        return f"{frame} button {name(event.mask, MOUSE_BUTTONS)} {state}"
    return f"{frame} pad {event.number} {name(event.mask, PAD_BUTTONS)} {state}"
