"""Clocks and tables. Rivals take turns, so that a busy moment of the machine hits them alike."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from meg4 import Cart, Console
from meg4.console import Debugging, Engine

HERE = Path(__file__).parent
ROUNDS, ROUND_SECONDS = 5, 0.3
Timer = Callable[[], float]


def source_of(name: str) -> str:
    return (HERE / name).read_text("utf-8")


def median_ms(work: Callable[[], object]) -> float:
    times: list[float] = []
    while sum(times) < ROUND_SECONDS:
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times) * 1000


def frame_timer(source: str, engine: Engine = "native", debugging: Debugging = "off") -> Timer:
    """On the real clock and with no deadline, a frame is always one whole call of `loop`."""
    console = Console(Cart.from_text(source), engine=engine, real_time=True, debugging=debugging)
    console.advance()
    return lambda: median_ms(console.advance)


def printed_ms(*command: str | Path) -> Timer:
    """For a program that times itself, and prints its milliseconds a frame last."""
    return lambda: float(subprocess.check_output(command, stdin=subprocess.DEVNULL).split()[-1])


@contextmanager
def compiled(source: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program")
        command = ["cc", "-O2", "-ffp-contract=off", "-x", "c", "-", "-o", str(program), "-lm"]
        subprocess.run(command, input=source.encode(), check=True)
        yield program


def best(*timers: Timer) -> list[float]:
    rounds = [[timer() for timer in timers] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def row(name: str, *cells: float | str) -> None:
    texts = (f"{c:.{2 if c < 10 else 1}f}" if isinstance(c, float) else c for c in cells)
    print(f"{name:38}" + "".join(f"{text:>13}" for text in texts), flush=True)
