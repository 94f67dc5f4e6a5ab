"""Controllers, which may come and go at any time. Each takes the first free pad."""

import glfw

from meg4.input.events import Pad
from meg4.tables import CONSTANTS

PADS = 4
DEFAULT_THRESHOLD = 8000
LEFT, UP, RIGHT, DOWN = (CONSTANTS[f"BTN_{name}"] for name in "LURD")
BUTTONS = {
    glfw.GAMEPAD_BUTTON_DPAD_LEFT: LEFT,
    glfw.GAMEPAD_BUTTON_DPAD_RIGHT: RIGHT,
    glfw.GAMEPAD_BUTTON_DPAD_UP: UP,
    glfw.GAMEPAD_BUTTON_DPAD_DOWN: DOWN,
    **{getattr(glfw, f"GAMEPAD_BUTTON_{name}"): CONSTANTS[f"BTN_{name}"] for name in "ABXY"},
}
AXES = {
    glfw.GAMEPAD_AXIS_LEFT_X: (LEFT, RIGHT),
    glfw.GAMEPAD_AXIS_LEFT_Y: (UP, DOWN),
    glfw.GAMEPAD_AXIS_RIGHT_X: (LEFT, RIGHT),
    glfw.GAMEPAD_AXIS_RIGHT_Y: (UP, DOWN),
}


class Gamepads:
    def __init__(self) -> None:
        self._joysticks: list[int | None] = [None] * PADS
        self._held = [0] * PADS

    def changes(self, threshold: int) -> list[Pad]:
        """The buttons that have gone down or up since the last call."""
        present = [j for j in range(glfw.JOYSTICK_LAST + 1) if glfw.joystick_is_gamepad(j)]
        self._joysticks = [j if j in present else None for j in self._joysticks]
        for joystick in present:
            if joystick not in self._joysticks and None in self._joysticks:
                self._joysticks[self._joysticks.index(None)] = joystick
        events = []
        for number, source in enumerate(self._joysticks):
            held = 0 if source is None else _buttons(source, threshold or DEFAULT_THRESHOLD)
            changed, self._held[number] = held ^ self._held[number], held
            events += [
                Pad(number, 1 << b, bool(held >> b & 1)) for b in range(8) if changed >> b & 1
            ]
        return events


def _buttons(joystick: int, threshold: int) -> int:
    state, held = glfw.get_gamepad_state(joystick), 0
    if state:
        for button, mask in BUTTONS.items():
            held |= mask if state.buttons[button] else 0
        for axis, masks in AXES.items():
            lean = state.axes[axis] * 32768
            held |= masks[lean > 0] if abs(lean) > threshold else 0
    return held
