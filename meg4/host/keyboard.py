"""From GLFW's keys to the console's events and commands."""

import glfw

from meg4.host.display import Command, Happening
from meg4.input.events import KEY_NAMES, Key, Typed

RENAMED = {
    **{"BACKQUOTE": "GRAVE_ACCENT", "LBRACKET": "LEFT_BRACKET", "RBRACKET": "RIGHT_BRACKET"},
    **{"LCTRL": "LEFT_CONTROL", "RCTRL": "RIGHT_CONTROL", "INS": "INSERT", "DEL": "DELETE"},
    **{"PGUP": "PAGE_UP", "PGDN": "PAGE_DOWN", "CAPSLOCK": "CAPS_LOCK", "SCRLOCK": "SCROLL_LOCK"},
    **{"NUMLOCK": "NUM_LOCK", "PRSCR": "PRINT_SCREEN", "INT1": "WORLD_1", "INT2": "WORLD_2"},
    **{"KP_DEC": "KP_DECIMAL", "KP_DIV": "KP_DIVIDE", "KP_MUL": "KP_MULTIPLY"},
    **{"KP_SUB": "KP_SUBTRACT"},
    **{s[0] + key: f"{s}_{key}" for s in ("LEFT", "RIGHT") for key in ("SHIFT", "ALT", "SUPER")},
}
SCANCODES = {
    code: scancode
    for scancode, name in KEY_NAMES.items()
    if (code := getattr(glfw, f"KEY_{RENAMED.get(name[4:], name[4:])}", None))
}
QUEUED = {
    getattr(glfw, f"KEY_{name}"): text
    for name, text in {
        **{"BACKSPACE": "\b", "TAB": "\t", "ENTER": "\n", "KP_ENTER": "\n", "ESCAPE": "\x1b"},
        **{"UP": "Up", "DOWN": "Down", "LEFT": "Left", "RIGHT": "Rght", "HOME": "Home"},
        **{"END": "End", "PAGE_UP": "PgUp", "PAGE_DOWN": "PgDn", "INSERT": "Ins", "DELETE": "Del"},
        **{"PRINT_SCREEN": "PSc", "SCROLL_LOCK": "SLk", "NUM_LOCK": "NLk", "CAPS_LOCK": "CLk"},
        **{f"F{n}": f"F{n}" for n in range(1, 10)},
    }.items()
}
ALONE = {glfw.KEY_F10: Command.BREAK, glfw.KEY_F12: Command.SCREENSHOT}
WITH_CTRL = {"q": Command.QUIT, "r": Command.RESTART}


class Keyboard:
    def __init__(self, happenings: list[Happening]) -> None:
        self._happenings = happenings
        self._held: set[int] = set()

    def key(self, key: int, scancode: int, action: int, modifiers: int) -> bool:
        """Take one event, and say whether it asks to toggle full screen."""
        if action == glfw.RELEASE:
            if key in self._held and key in SCANCODES:
                self._happenings.append(Key(SCANCODES[key], False))
            self._held.discard(key)
            return False
        alt_gr = glfw.KEY_RIGHT_ALT in self._held
        if key == glfw.KEY_F11 or (key == glfw.KEY_ENTER and modifiers & glfw.MOD_ALT):
            return bool(action == glfw.PRESS)
        command = ALONE.get(key)
        if modifiers & glfw.MOD_CONTROL and not alt_gr:
            command = WITH_CTRL.get(_letter(key, scancode), command)
        if command:
            self._happenings += [command] * (action == glfw.PRESS)
            return False
        if key in SCANCODES and key not in self._held:
            self._happenings.append(Key(SCANCODES[key], True))
        self._held.add(key)
        if key in QUEUED:
            self._happenings.append(Typed(QUEUED[key]))
        return False

    def character(self, code: int) -> None:
        shortcut = self._held & {glfw.KEY_LEFT_CONTROL, glfw.KEY_LEFT_ALT}
        if code >= 32 and (not shortcut or glfw.KEY_RIGHT_ALT in self._held):
            self._happenings.append(Typed(chr(code)))


def _letter(key: int, scancode: int) -> str:
    """The letter on a key in the player's layout; in a non-Latin one, that of its place."""
    if not glfw.KEY_SPACE < key <= glfw.KEY_GRAVE_ACCENT:
        return ""
    name: str = glfw.get_key_name(key, scancode) or ""
    return name.lower() if name and name.isascii() else chr(key).lower()
