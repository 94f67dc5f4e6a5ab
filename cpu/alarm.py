"""A thread that makes running programs poll every few milliseconds.

Counting steps alone cannot do that: a loop of slow calls takes few steps and a long time, and
meanwhile the window must close and Ctrl+C must work.
"""

import threading
import time

from cpu.engine import Engine

PERIOD = 0.004
IDLE_PERIODS = 100  # The thread ends when nothing has run for this long.

_running: set[Engine] = set()
_lock = threading.Lock()
_thread: threading.Thread | None = None
_idle = 0


def watch(engine: Engine) -> None:
    global _thread, _idle
    with _lock:
        _running.add(engine)
        _idle = 0
        if _thread is None or not _thread.is_alive():
            _thread = threading.Thread(target=_ring, name="meg4 alarm", daemon=True)
            _thread.start()


def unwatch(engine: Engine) -> None:
    with _lock:
        _running.discard(engine)


def _ring() -> None:
    global _thread, _idle
    while True:
        time.sleep(PERIOD)
        with _lock:
            for engine in _running:
                engine.limit_steps(0)
            _idle = 0 if _running else _idle + 1
            if _idle > IDLE_PERIODS:
                _thread = None
                return
