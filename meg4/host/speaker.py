"""Plays the chip's blocks through miniaudio.

Few blocks are queued, which keeps the delay short. When a frame runs long and the queue runs dry, a
copy of the chip plays on from the last block. Late blocks that turn out to be what it played are
dropped, so there is neither a gap nor a repeat.
"""

import contextlib
import os
import threading
from collections import deque
from collections.abc import Generator, Iterator
from typing import Any

from cpu.kernels import Kernels
from meg4.board import Board
from meg4.dsp.mixer import mix
from meg4.dsp.state import BLOCK, SAMPLE_RATE, SoundState
from meg4.machine import Machine

DEVICE_PERIOD, DEVICE_PERIODS = 8, 2  # milliseconds, and how many of them the device holds
MOST_QUEUED, MOST_GUESSED = 2, 12  # blocks
CHIP = SoundState.record().names or ()


class NoSound(Exception):
    """Why nothing can be played."""


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """ALSA writes a page of complaints to standard error when it finds no card."""
    kept = os.dup(2)
    with open(os.devnull, "wb") as sink:
        os.dup2(sink.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


class Blocks:
    """The queue between the console's thread and the device's."""

    def __init__(self, compiled: bool) -> None:
        self._lock = threading.Lock()
        self._queued: deque[bytes] = deque()
        self._guessed: deque[bytes] = deque(maxlen=MOST_GUESSED)
        self._copy = Machine()
        self._mix = Kernels(self._copy, compiled)[mix]
        self._source: Machine | None = None  # None while the console stands still
        self._rest = b""

    def add(self, m: Machine) -> None:
        block = bytes(m.samples)
        with self._lock:
            if self._guessed and self._guessed.popleft() == block:
                return
            self._guessed.clear()
            self._queued.append(block)
            if len(self._queued) > MOST_QUEUED:
                self._queued.popleft()
            for name in CHIP:
                getattr(self._copy, name)[:] = getattr(m, name)
            self._source = m

    def pause(self) -> None:
        with self._lock:
            self._source = None
            self._guessed.clear()

    def _next(self) -> bytes:
        with self._lock:
            if self._queued:
                return self._queued.popleft()
            if self._source is None:
                return bytes(2 * BLOCK)
            self._copy.waves[:], self._copy.tracks[:] = self._source.waves, self._source.tracks
            self._mix()
            self._guessed.append(bytes(self._copy.samples))
            return self._guessed[-1]

    def take(self, samples: int) -> bytes:
        while len(self._rest) < 2 * samples:
            self._rest += self._next()
        taken, self._rest = self._rest[: 2 * samples], self._rest[2 * samples :]
        return taken


class Speaker:
    def __init__(self, board: Board, null_device: bool = False) -> None:
        self.blocks = Blocks(board.kernels.compiled)
        try:
            import miniaudio
        except (ImportError, OSError) as error:
            raise NoSound(str(error)) from None
        real = [each for each in miniaudio.Backend if each.name not in ("NULL", "CUSTOM")]
        try:
            with _quietly():
                self._device: Any = miniaudio.PlaybackDevice(
                    nchannels=1,
                    sample_rate=SAMPLE_RATE,
                    buffersize_msec=DEVICE_PERIOD,
                    callback_periods=DEVICE_PERIODS,
                    backends=[miniaudio.Backend.NULL] if null_device else real,
                    app_name="meg4",
                )
                next(stream := self._stream())
                self._device.start(stream)
        except miniaudio.MiniaudioError as error:
            raise NoSound(str(error.args[0])) from None

    def _stream(self) -> Generator[bytes, int, None]:
        wanted = yield b""
        while True:
            wanted = yield self.blocks.take(wanted)

    def close(self) -> None:
        self._device.close()
