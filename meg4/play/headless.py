"""Running with no window, as fast as it goes."""

import sys
import time

from cpu.diagnostics import CartError
from meg4.host import streams
from meg4.play.session import Session
from meg4.ports import Ports

FLUSH_EVERY = 0.1  # seconds


def _write(text: str) -> None:
    sys.stdout.write(text)


def run_headless(session: Session) -> int:
    while True:
        try:
            if (status := _run_once(session)) is not None:
                return status
        except CartError as error:
            if not session.waits_for_a_save:
                raise
            streams.notice(str(error))
        if session.watcher and not session.saved():
            streams.notice("meg4: waiting for the next save. Ctrl+C quits.")
            session.watcher.wait()


def _run_once(session: Session) -> int | None:
    """Gives the exit status, or None if the cart is to run again once it is saved."""
    frames = session.options.frames
    typist = streams.StandardInput(patient=frames is not None)
    console = session.start(Ports(output=_write, notice=streams.notice, typist=typist))
    prompt = None
    if console.debugger:
        from meg4.host.prompt import Prompt

        prompt = Prompt(
            console.debugger, (lambda: not session.saved()) if session.watcher else None
        )
    flushed = began = time.perf_counter()
    while not (console.ended if frames is None else session.finished):
        done = console.advance(flushed + FLUSH_EVERY)
        if prompt and prompt.is_due and not prompt.converse():
            return None if session.saved() else int(prompt.failed)
        now = time.perf_counter()
        if done:
            session.frame_done(console, now - began)
            began = time.perf_counter()
        if now >= flushed + FLUSH_EVERY:
            sys.stdout.flush()
            flushed = now
            if session.saved():
                break
    return None if session.watcher and not session.finished else 0
