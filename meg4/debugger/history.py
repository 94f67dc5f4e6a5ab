"""The past frames, for rewinding.

Each frame's input is kept, and now and then a snapshot. Any other frame is reached by running on
from the snapshot before it. A snapshot also follows each frame that met the world (a saved game,
the network, `set`), so that such a frame is never run again behind the player's back.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from meg4.board import Board, FrameInput
from meg4.clock import STEPS_PER_FRAME
from meg4.debugger.snapshot import Snapshot
from meg4.ports import Typist

MOST_FRAMES = 600
MOST_BYTES = 240 << 20  # the oldest snapshot's shared pages come on top, within 256 MiB
FRAMES_APART, SECONDS_APART = 120, 0.25  # the most that a rewind has to run again


@dataclass
class Frame:
    number: int
    given: FrameInput
    fresh: bool = False  # it began with a new call of `loop`
    snapshot: Snapshot | None = None
    answers: list[str | None] = field(default_factory=list)  # the typist's


class History:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._past: deque[Frame] = deque()  # the last is under way
        self._future: deque[Frame] = deque()  # undone by a rewind, and to be played again
        self._latest: Frame | None = None  # with a snapshot
        self._work = 0.0  # seconds since that one
        self._answered = 0
        self._typist: Typist | None = None
        self.size = 0

    @property
    def echoes(self) -> bool:
        return bool(self._typist and self._typist.echoes)

    def begin(self, fresh_input: Callable[[], FrameInput]) -> FrameInput:
        board, extras = self._board, self._board.extras
        frame = self._future.popleft() if self._future else Frame(extras.frame, fresh_input())
        calls_loop = extras.started or not board.program.setup
        frame.fresh = calls_loop and not (extras.ended or board.processor.in_call)
        latest = self._latest
        if frame.fresh and (
            latest is None
            or board.met_the_world
            or self._work > SECONDS_APART
            or frame.number - latest.number >= FRAMES_APART
        ):
            frame.snapshot = Snapshot(board, latest.snapshot if latest else None)
            self.size += frame.snapshot.size
            self._latest, self._work, board.met_the_world = frame, 0.0, False
        self._past.append(frame)
        self._answered = 0
        if frame.snapshot or frame.number % FRAMES_APART == 0:
            self._forget(frame.number - MOST_FRAMES)
        return frame.given

    def worked(self, seconds: float, steps: int | None, interrupted: bool) -> None:
        """`steps` is given where the real clock decides: a replay must count them instead."""
        self._work += seconds
        if steps is not None:
            limit = steps if interrupted else max(steps + 1, STEPS_PER_FRAME)
            self._past[-1].given = self._past[-1].given._replace(steps=limit)

    def _forget(self, oldest_needed: int) -> None:
        """Drop what no frame from that one on depends on, and more if memory is short."""
        past = self._past
        needed = next((f.number for f in past if f.fresh and f.number >= oldest_needed), None)
        starts = [
            f.number for f in past if f.snapshot and needed is not None and f.number <= needed
        ]
        first = starts[-1] if starts else oldest_needed
        while len(past) > 1 and (past[0].number < first or self.size > MOST_BYTES):
            self._drop(past.popleft())

    def _drop(self, frame: Frame) -> None:
        self.size -= frame.snapshot.size if frame.snapshot else 0
        frame.snapshot = None
        self._latest = None if frame is self._latest else self._latest

    def target(self, at_start: bool) -> int | None:
        """The frame that `back` would go to."""
        frames = list(self._past)[: -1 if at_start else None]
        first = next((frame.number for frame in frames if frame.snapshot), None)
        if first is None:
            return None
        first = max(first, (self._future or self._past)[-1].number - MOST_FRAMES)
        return next((f.number for f in reversed(frames) if f.fresh and f.number >= first), None)

    def rewind(self, number: int) -> None:
        """Restore the last snapshot up to that frame. The frames from there are played again."""
        while True:
            self._future.appendleft(frame := self._past.pop())
            snapshot = frame.snapshot
            self._drop(frame)
            if snapshot and frame.number <= number:
                snapshot.restore(self._board)
                break
        self._latest = next((frame for frame in reversed(self._past) if frame.snapshot), None)
        self._board.met_the_world = True

    # It stands in for the typist, so that a replay gets the same answers.

    def typist(self, live: Typist | None) -> Typist:
        self._typist = live
        return self

    def line(self) -> str | None:
        return self._answer(lambda typist: typist.line())

    def character(self) -> str | None:
        return self._answer(lambda typist: typist.character())

    def _answer(self, ask: Callable[[Typist], str | None]) -> str | None:
        answers = self._past[-1].answers
        if self._answered == len(answers):
            answers.append(ask(self._typist) if self._typist else None)
        self._answered += 1
        return answers[self._answered - 1]
