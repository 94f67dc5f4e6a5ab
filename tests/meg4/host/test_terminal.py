"""The real command on a pseudo-terminal, with no display."""

import os
import pty
import select
import signal
import subprocess
import sys
import termios

import numpy as np
import pytest

from meg4.host.display import Command
from meg4.host.halfblocks import HalfBlocks
from meg4.host.terminal import ENTER, LEAVE
from meg4.host.terminal_keys import TerminalKeys
from meg4.input.events import Move, Typed, button, key
from tests.desktop import PATIENCE, eventually

RED = "POKE $84, 255\nPOKE $85, 0\nPOKE $86, 0\n"


class Pty:
    def __init__(self, folder):
        self.folder, self.seen = folder, b""
        self.master, self.slave = pty.openpty()
        termios.tcsetwinsize(self.slave, (24, 80))
        self.settings = termios.tcgetattr(self.slave)

    def run(self, source, *options, under=()):
        (self.folder / "cart.bas").write_text(source)
        unset = "DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "COLUMNS", "LINES"
        env = {name: value for name, value in os.environ.items() if name not in unset}
        self.process = subprocess.Popen(
            [*under, sys.executable, "-m", "meg4", "run", "cart.bas", "--mute", *options],
            cwd=self.folder,
            env=env | {"TERM": "xterm", "COLORTERM": "truecolor"},
            **dict.fromkeys(["stdin", "stdout", "stderr"], self.slave),
        )

    def read(self):
        while select.select([self.master], [], [], 0)[0]:
            self.seen += os.read(self.master, 1 << 16)
        return self.seen.decode(errors="replace")

    def expect(self, text):
        eventually(lambda: text in self.read(), repr(text))

    def send(self, text):
        self.seen = b""
        os.write(self.master, text.encode())

    def ends_restored(self):
        eventually(lambda: (self.read(), self.process.poll())[1] is not None, "the exit")
        assert self.read().rfind(LEAVE) > self.read().rfind(ENTER)
        assert termios.tcgetattr(self.slave) == self.settings and "Traceback" not in self.read()
        return self.process.returncode


@pytest.fixture
def terminal(tmp_path):
    if sys.platform != "linux":
        pytest.skip("elsewhere there is always a display")
    made = Pty(tmp_path)
    yield made
    made.process.kill()
    made.process.wait(PATIENCE)
    os.close(made.master)
    os.close(made.slave)


def test_picture_and_keys(terminal):
    terminal.run(f"{RED}SUB loop\nIF getkey%(KEY_LEFT) THEN cls(1)\nEND SUB")
    terminal.expect("▀")
    assert "drawing in the terminal" in terminal.read()
    terminal.send("\x1b[D")
    terminal.expect("\x1b[38;2;255;0;0m")
    terminal.send("\x11")
    assert terminal.ends_restored() == 0


def test_input_is_repeated_in_letters(terminal):
    terminal.run('INPUT "Name"; n$\nPRINT "Hello, " + n$')
    terminal.expect("Name")
    terminal.send("Zoë\r")
    terminal.expect("Hello, Zoë")


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"])
def test_a_signal_restores_it_even_from_a_spinning_cart(terminal, name):
    terminal.run("again:\nGOTO again")
    terminal.expect("▀")
    terminal.process.send_signal(getattr(signal, name))
    assert terminal.ends_restored() == 128 + getattr(signal, name)


def test_an_error_can_be_read_during_and_after(terminal):
    terminal.run("delay(200)\na% = 0\nPRINT 1 MOD a%", "--debugger", "off")
    terminal.expect("cart.bas:3:")
    terminal.send("\x11")
    assert terminal.ends_restored() == 1
    assert "cart.bas:3:" in terminal.read().rpartition(LEAVE)[2]


def test_the_debugger_gets_the_terminal_and_gives_it_back(terminal):
    terminal.run("n = 41\ndelay(200)\nDEBUG\nSUB loop\nEND SUB")
    terminal.expect("(meg4) ")
    assert terminal.read().rfind(LEAVE) > terminal.read().rfind(ENTER) > 0
    terminal.send("p n + 1\n")
    terminal.expect("42")
    terminal.send("c\n")
    terminal.expect("▀")
    terminal.send("\x11")
    assert terminal.ends_restored() == 0


IN_THE_BACKGROUND = """
import os, subprocess, sys
os.login_tty(0)
sys.exit(subprocess.call(sys.argv[1:], process_group=0))
"""


def test_a_job_in_the_background_is_not_stopped(terminal):
    terminal.run("cls(2)", "--frames", "9", under=[sys.executable, "-c", IN_THE_BACKGROUND])
    assert terminal.ends_restored() == 0 and "▀" in terminal.read()


def test_only_changed_cells_are_written():
    picture, blocks = np.zeros((4, 2, 4), np.uint8), HalfBlocks(3, 2, 2, true_colour=False)
    assert blocks.update(picture).count("▀") == 4 and blocks.update(picture) == ""
    picture[3, 1, 0] = 255
    assert blocks.update(picture) == "\x1b[2;5H\x1b[38;5;16m\x1b[48;5;196m▀\x1b[m"


def test_a_key_is_held_until_its_repeats_stop():
    keys = TerminalKeys()
    assert keys.take(b"a", 0) == [key("KEY_A", True), Typed("a")]
    assert keys.take(b"a", 0.1) == [Typed("a")]
    assert keys.take(b"", 0.2) == []
    assert keys.take(b"", 0.3) == [key("KEY_A", False)]


def test_sequences_and_characters_may_arrive_in_pieces():
    keys = TerminalKeys()
    taken = [each for byte in "\x1b[1;5Cő\x1b[21~".encode() for each in keys.take(bytes([byte]), 0)]
    assert taken == [key("KEY_RIGHT", True), Typed("Rght"), Typed("ő"), Command.BREAK]
    assert (keys.take(b"\x1b", 0), keys.take(b"", 0.1)) == ([], [Typed("\x1b")])


def test_the_mouse():
    assert TerminalKeys().take(b"\x1b[<0;5;7M\x1b[<35;6;7M\x1b[?999z", 0) == [
        *(Move(4, 6), button("BTN_L", True), Move(5, 6))
    ]
