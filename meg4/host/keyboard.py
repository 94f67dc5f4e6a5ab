"""From GLFW's keys to the console's events and commands."""

import glfw

from meg4.host.display import Command, Happening
from meg4.input.events import KEY_NAMES, Key, Typed
from meg4.input.layout import KEY_TEXTS, pairs

RENAMED = pairs(  # from the console's name to GLFW's
    "BACKQUOTE GRAVE_ACCENT  LBRACKET LEFT_BRACKET  RBRACKET RIGHT_BRACKET  INS INSERT  DEL DELETE "
    "LCTRL LEFT_CONTROL  RCTRL RIGHT_CONTROL  LSHIFT LEFT_SHIFT  RSHIFT RIGHT_SHIFT  LALT LEFT_ALT "
    "RALT RIGHT_ALT  LSUPER LEFT_SUPER  RSUPER RIGHT_SUPER  PGUP PAGE_UP  PGDN PAGE_DOWN "
    "CAPSLOCK CAPS_LOCK  SCRLOCK SCROLL_LOCK  NUMLOCK NUM_LOCK  PRSCR PRINT_SCREEN  INT1 WORLD_1 "
    "INT2 WORLD_2  KP_DEC KP_DECIMAL  KP_DIV KP_DIVIDE  KP_MUL KP_MULTIPLY  KP_SUB KP_SUBTRACT"
)
SCANCODES = {
    code: scancode
    for scancode, name in KEY_NAMES.items()
    if (code := getattr(glfw, f"KEY_{RENAMED.get(name[4:], name[4:])}", None))
}
QUEUED = {
    code: KEY_TEXTS[scancode] for code, scancode in SCANCODES.items() if scancode in KEY_TEXTS
}
QUEUED[glfw.KEY_ESCAPE] = "\x1b"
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
