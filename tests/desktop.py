"""A virtual screen, and the real `meg4` command in a real window on it."""

import os
import shutil
import subprocess
import sys
import time

import numpy as np
import pytest
from PIL import ImageGrab

PATIENCE = 60  # seconds; a first run compiles its kernels


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"CI must install {what}")
    pytest.skip(f"{what} is not installed")


def eventually(probe, what):
    """Wait until the probe gives something true, and give that."""
    deadline = time.monotonic() + PATIENCE
    while not (found := probe()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


class Desktop:
    def __init__(self, display, folder):
        self.display, self.folder = display, folder
        self.env = os.environ | {"DISPLAY": display}
        self.env.pop("WAYLAND_DISPLAY", None)
        self.process = None

    def xdotool(self, *args):
        command = ["xdotool", *map(str, args)]
        return subprocess.run(command, env=self.env, capture_output=True, text=True).stdout

    def launch(self, *args, command=(sys.executable, "-m", "meg4"), mute=True):
        self.log = self.folder / "meg4.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, *map(str, args), *["--mute"] * mute],
                env=self.env,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        search = "search", "--onlyvisible", "--name", "meg4"
        self.window = self.until(lambda: self.xdotool(*search).strip(), "the window")
        self.xdotool("windowfocus", "--sync", self.window)

    def until(self, probe, what):
        def alive_and_probe():
            assert self.process.poll() is None, self.log.read_text()
            return probe()

        return eventually(alive_and_probe, what)

    def geometry(self):
        lines = self.xdotool("getwindowgeometry", "--shell", self.window).split()
        values = dict(line.split("=") for line in lines)
        return [int(values[name]) for name in ("X", "Y", "WIDTH", "HEIGHT")]

    def pixels(self):
        x, y, width, height = self.geometry()
        picture = ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.display)
        return np.asarray(picture.convert("RGB"))

    def until_pixel(self, x, y, colour):
        self.until(lambda: tuple(self.pixels()[y, x]) == colour, f"{colour} at {x}, {y}")

    def until_logged(self, text):
        self.until(lambda: text in self.log.read_text(), repr(text))

    def quit(self):
        self.xdotool("key", "ctrl+q")
        return self.process.wait(PATIENCE)


@pytest.fixture
def desktop(tmp_path):
    for program in "Xvfb", "xdotool":
        if not shutil.which(program):
            missing(program)
    screen = ["-screen", "0", "1920x1080x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", *screen], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as server:
        desk = Desktop(f":{int(server.stdout.readline())}", tmp_path)
        yield desk
        if desk.process:
            desk.process.kill()
            desk.process.wait()
        server.terminate()
