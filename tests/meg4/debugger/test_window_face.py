"""The window face: in a real window, and drawn at awkward sizes."""

import pytest

from meg4.input.events import Button, Key, Move, Typed
from meg4.panels.debugger_face import DebuggerFace
from meg4.tables import CONSTANTS
from tests.helpers import console

TITLE_BAR, BROWN, NAVY = (0x2E, 0x32, 0x50), (102, 57, 49), (34, 32, 52)
CROWDED = "\n".join(
    [
        "DIM big%(200, 200), words$(50)",
        f'long$ = "{"long " * 50}"',
        *(f"variable_with_a_long_name_{i} = {i}" for i in range(80)),
        "GOSUB dive(1)",
        "SUB dive(n)",
        "  IF n < 900 THEN GOSUB dive(n + 1)",
        "  DEBUG",
        "  big%(100, 7) = 1",
        "END SUB",
    ]
)


def test_debug_step_and_continue_by_key(desktop, write):
    source = 'n = 1\nDEBUG\ntrace("one")\ntrace("two")\ncls(n)\n'
    source += "SUB loop\nIF pendkey%() THEN cls(9)\nEND SUB"
    desktop.launch("run", write(source), "-v")
    desktop.until_pixel(2, 2, TITLE_BAR)
    desktop.xdotool("key", "space")
    desktop.until_logged("one")
    assert "two" not in desktop.log.read_text()
    desktop.xdotool("key", "F8")
    desktop.until_logged("two")
    desktop.xdotool("type", "set n = 3")
    desktop.xdotool("key", "Return", "F5")
    desktop.until_pixel(2, 2, BROWN)
    desktop.xdotool("key", "F10")
    desktop.until_pixel(2, 2, TITLE_BAR)
    assert desktop.quit() == 0


def test_f10_breaks_into_an_endless_loop(desktop, write):
    desktop.launch("run", write("cls(1)\nagain: GOTO again"))
    desktop.until_pixel(2, 2, NAVY)
    desktop.xdotool("key", "F10")
    desktop.until_pixel(2, 2, TITLE_BAR)


def test_a_failure_opens_the_debugger(desktop, write):
    desktop.launch("run", write("n = 0\nn = 1 / n"))
    desktop.until_logged("error: division by zero")
    desktop.until_pixel(2, 2, (0x8A, 0x2C, 0x3B))
    assert desktop.quit() == 1


@pytest.mark.parametrize("room", [(640, 400), (647, 409), (960, 600), (1920, 1080), (3840, 500)])
def test_clicks_and_keys_in_a_crowded_program(room):
    running = console(CROWDED, engine="closures", debugging="on")
    running.step()
    debugger = running.debugger
    face = DebuggerFace(debugger)

    def send(*events):
        for event in events:
            face.picture(room)
            face.handle(event)

    def click(action, number):
        face.picture(room)
        area = next(pane for pane, *link in face._view.links if link == [action, number])
        send(Move(area.column * 8 + 4, area.row * 16 + 4), Button(CONSTANTS["BTN_L"], True))

    click("line", 86)
    send(Typed("Down"), Typed("F9"))
    assert sorted(debugger.breakpoints) == [86, 87]
    click("call", 1)
    assert debugger.evaluate("n") == "899"
    for command in "help", "vars", "bt", "p long$", "x $BFFFF":
        send(*map(Typed, command + "\n"), Button(CONSTANTS["SCR_D"], True))
    send(Key(CONSTANTS["KEY_LSHIFT"], True), Typed("F8"))
    assert debugger.stop is None
