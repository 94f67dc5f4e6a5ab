"""What an event does to the keyboard's, the mouse's and the pads' registers."""

from dataclasses import dataclass

from meg4.input.events import Button, Event, Key, Move, Pad, Typed
from meg4.input.functions import SCROLL_BITS, is_down
from meg4.input.layout import ALONE, WITH_ALT, WITH_CTRL
from meg4.tables import CONSTANTS
from mmio import registers as reg
from mmio.keyqueue import key_code, push_key
from mmio.memory import Memory, screen_area, set_word, word

CTRL_KEYS = CONSTANTS["KEY_LCTRL"], CONSTANTS["KEY_RCTRL"]
CHEAT_CODE = tuple(CONSTANTS[f"BTN_{name}"] for name in "UUDDLRLRBA")


def ctrl_is_down(m: Memory) -> bool:
    return any(is_down(m, scancode) for scancode in CTRL_KEYS)


def _set_bits(m: Memory, address: int, mask: int, on: bool) -> None:
    m.ram[address] = m.ram[address] | mask if on else m.ram[address] & ~mask


def _set_key(m: Memory, scancode: int, down: bool) -> None:
    _set_bits(m, reg.KEY_STATE + scancode // 8, 1 << scancode % 8, down)


@dataclass
class InputDevices:
    presses: tuple[int, ...] = ()  # the latest buttons of pad 0, for the cheat code

    def apply(self, m: Memory, event: Event) -> None:
        match event:
            case Typed(text):
                push_key(m, key_code(text))
            case Key(scancode, down):
                self._key(m, scancode, down)
            case Pad(number, mask, down):
                _set_bits(m, reg.PADS + number, mask, down)
                scancode = m.ram[reg.PAD_KEYS + mask.bit_length() - 1]
                if number == 0 and 0 < scancode <= CONSTANTS["KEY_VOLDN"]:
                    self._key(m, scancode, down)
            case Move(x, y):
                _move(m, x, y)
            case Button(mask, down):
                _set_bits(m, reg.MOUSE_BUTTONS, SCROLL_BITS, False)
                _set_bits(m, reg.MOUSE_BUTTONS, mask, down)
                if word(m, reg.POINTER_SHAPE) == CONSTANTS["PTR_ERR"]:
                    set_word(m, reg.POINTER_SHAPE, CONSTANTS["PTR_NORM"])

    def _key(self, m: Memory, scancode: int, down: bool) -> None:
        changes = down != is_down(m, scancode)
        if down and changes:
            _queue_shortcut(m, scancode)
        _set_key(m, scancode, down)
        for bit in range(8):
            if scancode and m.ram[reg.PAD_KEYS + bit] == scancode and (down or changes):
                _set_bits(m, reg.PADS, 1 << bit, down)
                if down and changes:
                    self.presses = (*self.presses, 1 << bit)[-len(CHEAT_CODE) :]
                    if self.presses == CHEAT_CODE:
                        _set_key(m, CONSTANTS["KEY_CHEAT"], True)


def _queue_shortcut(m: Memory, scancode: int) -> None:
    if is_down(m, CONSTANTS["KEY_RALT"]):  # Windows sends AltGr as Ctrl with right Alt.
        for ctrl in CTRL_KEYS:
            _set_key(m, ctrl, False)
        return
    table = (
        WITH_ALT if is_down(m, CONSTANTS["KEY_LALT"]) else WITH_CTRL if ctrl_is_down(m) else ALONE
    )
    if scancode in table:
        push_key(m, key_code(table[scancode]))


def _move(m: Memory, x: int, y: int) -> None:
    _, _, width, height = screen_area(m)
    position = min(max(x, 0), width), min(max(y, 0), height)
    if position != (word(m, reg.POINTER_X), word(m, reg.POINTER_Y)):
        _set_bits(m, reg.MOUSE_BUTTONS, SCROLL_BITS, False)
        set_word(m, reg.POINTER_X, position[0])
        set_word(m, reg.POINTER_Y, position[1])
