"""The two clocks: one that counts frames, and the one on the wall."""

import time
from typing import NamedTuple

from cpu.processor import UNLIMITED

FRAME_RATE = 60
STEPS_PER_FRAME = 1 << 22
VIRTUAL_EPOCH = 1_000_000_000


class Moment(NamedTuple):
    tick: int  # milliseconds since power-on
    now: int  # seconds since 1970


class VirtualClock:
    """Gives the same frames on any machine. A call that spins is interrupted by its steps."""

    steps = STEPS_PER_FRAME

    def moment(self, frame: int, last_tick: int) -> Moment:
        tick = frame * 1000 // FRAME_RATE
        return Moment(tick, VIRTUAL_EPOCH + tick // 1000)

    def stand_still(self) -> None:
        pass


class RealClock:
    steps = UNLIMITED

    def __init__(self) -> None:
        self._origin: float | None = None  # when the tick was 0, leaving out the pauses

    def moment(self, frame: int, last_tick: int) -> Moment:
        if self._origin is None:
            self._origin = time.perf_counter() - last_tick / 1000 - bool(frame) / FRAME_RATE
        return Moment(int((time.perf_counter() - self._origin) * 1000), int(time.time()))

    def stand_still(self) -> None:
        """Leave out the time from here to the next frame."""
        self._origin = None
