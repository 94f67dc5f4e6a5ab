"""The Mandelbrot frame in other languages, and a game-tree search in C."""

import shutil
import tempfile
from pathlib import Path

from bench.timing import HERE, best, compiled, frame_timer, median_ms, printed_ms, row, source_of
from meg4 import Console
from meg4.cli import run_command

PEERS = {"luajit": "mandelbrot.lua", "lua5.4": "mandelbrot.lua", "yabasic": "mandelbrot.yab"}
SEARCH_MAIN = """
int main(void) {
    clock_t began = clock();
    for (int i = 0; i < 10; i++) loop();
    printf("%f", (clock() - began) * 100.0 / CLOCKS_PER_SEC);
}"""


def report() -> None:
    row("", "ms", "time / C")
    with compiled(source_of("baseline.c")) as baseline:
        timers = {
            "mandelbrot, cc -O2": printed_ms(baseline, "mandelbrot"),
            "mandelbrot, meg4": frame_timer(source_of("mandelbrot.bas")),
        }
        for peer, script in PEERS.items():
            if shutil.which(peer):
                timers[f"mandelbrot, {peer}"] = printed_ms(peer, HERE / script)
            else:
                row(f"mandelbrot, {peer}", "not installed")
        times = best(*timers.values())
    for name, ms in zip(timers, times, strict=True):
        row(name, ms, ms / times[0])
    _search()


def _search() -> None:
    with tempfile.TemporaryDirectory() as folder:
        floppy = Path(folder, "search.png")
        run_command(["pack", str(HERE / "search.c"), str(floppy)])
        console = Console(floppy, engine="native", real_time=True)
    plain = source_of("search.c").replace("#!c", "#include <stdio.h>\n#include <time.h>")
    with compiled(plain + SEARCH_MAIN) as program:
        c, ours = best(printed_ms(program), lambda: median_ms(console.advance))
    row("search.c, cc -O2", c, 1.0)
    row("search.c, meg4 from a floppy", ours, ours / c)
