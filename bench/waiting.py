"""Start-up and peak memory of whole processes."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from bench.timing import HERE, row

ROUNDS = 3
# A child's peak memory starts from its parent's, so the parent must be small.
STOPWATCH = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
PROCEDURE = """SUB part{n}(k%)
  FOR i% = 1 TO k%
    x = x + sin(i% * {n} MOD 360) * 2.5
    IF x > {n} THEN x = x / 2 - i%
    total% = total% + i% * {n} MOD 7
    pset(i% + {n}, i%, {n} MOD 200)
  NEXT i%
  IF total% < 0 THEN PRINT "part {n}"; total%
END SUB
"""


def long_cart(lines: int, edit: int) -> str:
    """Procedures of nine lines, and a line to call each. `edit` changes all their loops."""
    numbers = range(1, lines // 10 + 1)
    parts = [PROCEDURE.format(n=n).replace("2.5", f"2.5{edit}") for n in numbers]
    calls = [f"  part{n}(3)\n" for n in numbers]
    return "".join(["total% = 0\n", *parts, "SUB loop\n", *calls, "END SUB\n"])


def _measure(*args: str | Path, cache: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    env = os.environ | {"MEG4_CACHE_DIR": cache, "MEG4_DATA_DIR": cache}
    env.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, "-c", STOPWATCH, sys.executable, *args]
    seconds, peak = map(float, subprocess.check_output(command, env=env).split())
    return seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def _run(cart: str | Path, frames: int = 2) -> list[str | Path]:
    return ["-m", "meg4", "run", cart, "--headless", "--frames", str(frames)]


def report() -> None:
    with tempfile.TemporaryDirectory() as folder:
        medium, large = Path(folder, "medium.bas"), Path(folder, "large.bas")
        commands: dict[str, list[str | Path]] = {
            "import numpy, numba, lark": ["-c", "import numpy, numba, lark"],
            "--help": ["-m", "meg4", "--help"],
            "check": ["-m", "meg4", "check", HERE / "sprites.bas"],
            "sprites.bas, 2 frames": _run(HERE / "sprites.bas"),
            "2,000 lines, just edited": _run(medium),
            "2,000 lines, again": _run(medium),
            "20,000 lines, just edited": _run(large),
            "hello, 1,000 frames": _run("hello", 1000),
        }
        first = _measure(*_run("hello"), cache=folder)
        rounds = []
        for edit in range(ROUNDS + 1):  # The first round fills the cache.
            medium.write_text(long_cart(2000, edit))
            large.write_text(long_cart(20_000, edit))
            rounds.append([_measure(*command, cache=folder) for command in commands.values()])
        results = dict(zip(commands, map(min, zip(*rounds[1:], strict=True)), strict=True))
        results["hello, 100,000 frames"] = _measure(*_run("hello", 100_000), cache=folder)
        results["hello, with an empty cache"] = first
    imports = results["import numpy, numba, lark"][0]
    row("", "seconds", "x imports", "peak MB")
    for name, (seconds, megabytes) in results.items():
        row(name, seconds, seconds / imports, megabytes)
