"""What a run can record. Each file appears whole when the run ends, or not at all."""

import os
import tempfile
import wave
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

from cpu.files import is_stream, replacing
from meg4.cart.model import unreadable
from meg4.console import Console
from meg4.dsp.state import SAMPLE_RATE
from meg4.gpu.picture import visible
from meg4.input.events import script_line


def save_screenshot(console: Console, file: BinaryIO) -> None:
    from PIL import Image

    Image.fromarray(console.screen()).save(file, "PNG")


class _NothingRecorded(Exception):
    pass


class Recorder:
    """Opens its file at once, so that a bad path is refused before the cart has been played."""

    def __init__(self, path: Path) -> None:
        self._stack = ExitStack()
        if path.is_dir():
            raise unreadable(path, "cannot write it: it is a folder.")
        try:
            real = None if is_stream(path) else Path(os.path.realpath(path))  # A link stays.
            self.file = self._stack.enter_context(replacing(real or path))
            self.folder = real.parent if real else None
        except OSError as error:
            raise unreadable(path, f"cannot write it: {error.strerror}.") from None

    def start(self, console: Console) -> None:
        """A console has been powered on."""

    def frame(self, console: Console) -> None:
        """A frame is complete."""

    def finish(self, console: Console) -> None:
        """Write what is still missing."""

    def close(self, console: Console | None) -> None:
        try:
            with self._stack:
                if console is None:
                    raise _NothingRecorded
                self.finish(console)
        except _NothingRecorded:
            pass


class Screenshot(Recorder):
    def finish(self, console: Console) -> None:
        save_screenshot(console, self.file)


class Gif(Recorder):
    def __init__(self, path: Path) -> None:
        from meg4.play.gif import Animation

        super().__init__(path)
        spool = tempfile.TemporaryFile(dir=self.folder)  # noqa: SIM115
        self._animation = Animation(self._stack.enter_context(spool))

    def frame(self, console: Console) -> None:
        self._animation.add(visible(console.board.machine))

    def finish(self, console: Console) -> None:
        self._animation.write(self.file, visible(console.board.machine))


class Sound(Recorder):
    LONGEST = 2**31 - 2**20  # samples that the format's 32-bit sizes allow, about 13 hours

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._wave = self._stack.enter_context(wave.open(self.file, "wb"))  # noqa: SIM115
        self._wave.setparams((1, 2, SAMPLE_RATE, 0, "NONE", ""))

    def frame(self, console: Console) -> None:
        if self._wave.tell() < self.LONGEST:
            self._wave.writeframesraw(console.sound().tobytes())


class InputScript(Recorder):
    """The input since the last restart, which replays to the same frames."""

    def start(self, console: Console) -> None:
        console.recording = []

    def finish(self, console: Console) -> None:
        lines = [f"# {console.frame} frames"]
        lines += [script_line(frame, event) for frame, event in console.recording or ()]
        self.file.write("".join(f"{line}\n" for line in lines).encode())


def asked_for(options: Namespace) -> Iterator[Recorder]:
    kinds = {"screenshot": Screenshot, "gif": Gif, "wav": Sound, "record_input": InputScript}
    for option, kind in kinds.items():
        if path := getattr(options, option):
            yield kind(path)
