"""Compiling several kernels at once, in other Python processes.

That shortens a cart's first start, and numba's memory is given back afterwards. It is only a short
cut: a kernel that no worker delivers is compiled by the caller.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future

from cpu.routines import Routine

MOST_WORKERS = 4  # Each takes about 200 MB.
KERNELS_A_WORKER = 3  # For fewer, starting one costs more than it saves.
# multiprocessing would either fork a process that has a window, or run the caller's script again.
SERVE = """
import pickle, sys
sys.path[:], record = pickle.load(sys.stdin.buffer)
from cpu.kernels.store import compiled
from cpu.routines import routine_named
while sys.stdin.buffer.peek():
    pickle.dump(compiled(routine_named(*pickle.load(sys.stdin.buffer)), record), sys.stdout.buffer)
    sys.stdout.flush()
"""
Delivery = Future[tuple[str, bytes] | None]  # a symbol and its code


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-c", SERVE],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"NUMBA_OPT": "0"},  # numba's own machine code is never run.
    )


def _feed(
    worker: subprocess.Popen[bytes], record: object, jobs: deque[tuple[Routine, Delivery]]
) -> None:
    assert worker.stdin and worker.stdout
    greeting = pickle.dumps((sys.path, record))
    with contextlib.suppress(IndexError, OSError), worker:
        while True:
            routine, delivery = jobs.popleft()
            try:
                worker.stdin.write(
                    greeting + pickle.dumps((routine.function.__module__, routine.name))
                )
                worker.stdin.flush()
                delivery.set_result(pickle.load(worker.stdout))
            except Exception:  # Whatever went wrong, the caller will meet it or do without.
                delivery.set_result(None)
                worker.kill()
            greeting = b""


@contextlib.contextmanager
def compiling(routines: list[Routine], record: object) -> Iterator[dict[Routine, Delivery]]:
    """Start on the kernels, in this order. Gives no deliveries if workers would not pay."""
    count = min(_cores(), MOST_WORKERS, len(routines) // KERNELS_A_WORKER)
    jobs: deque[tuple[Routine, Delivery]] = deque((routine, Future()) for routine in routines)
    deliveries, workers = dict(jobs), []
    try:
        with contextlib.suppress(OSError):
            for _ in range(count if count > 1 and sys.executable else 0):
                workers.append(worker := _start())
                threading.Thread(target=_feed, args=(worker, record, jobs), daemon=True).start()
        yield deliveries if workers else {}
    finally:
        jobs.clear()
        for worker in workers:
            worker.kill()
