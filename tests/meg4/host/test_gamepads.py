"""Controllers, with GLFW's answers mocked."""

from types import SimpleNamespace

import glfw

from meg4.host.gamepads import Gamepads
from meg4.input.events import Pad


def test_pads_come_and_go_and_only_changes_are_events(monkeypatch):
    plugged = {}
    monkeypatch.setattr(glfw, "joystick_is_gamepad", plugged.__contains__)
    monkeypatch.setattr(glfw, "get_gamepad_state", plugged.get)
    pads = Gamepads()
    assert pads.changes(0) == []
    plugged[5] = SimpleNamespace(buttons=[1] + [0] * 14, axes=[-0.2, 0, 0, 0, 0, 0])
    assert pads.changes(0) == [Pad(0, 16, True)]
    assert pads.changes(0) == []
    assert pads.changes(3000) == [Pad(0, 1, True)]
    plugged[2] = SimpleNamespace(buttons=[0] * 15, axes=[0, 0, 0, 1, 0, 0])
    del plugged[5]
    assert pads.changes(0) == [Pad(0, 1, False), Pad(0, 8, True), Pad(0, 16, False)]
