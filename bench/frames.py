"""Frame times of the seven carts, beside the same work in C."""

import re

from bench.timing import best, compiled, frame_timer, printed_ms, row, source_of

# The original console's frame time in multiples of C's, as recorded on an AMD EPYC core.
ORIGINAL = {
    "mandelbrot": 208,
    "plasma": 199,
    "fire": 390,
    "sieve": 362,
    "calls": 104,
    "sprites": 9.8,
    "shapes": 7.7,
}
UNITS = {"shapes": "sprites"}  # It has no twin in C.


def with_globals(source: str) -> str:
    """As beginners write it: every variable is first set at the top, which makes it global."""
    names = dict.fromkeys(re.findall(r"^ +(?:FOR )?(\w+%?) = ", source, re.MULTILINE))
    first_line, rest = source.split("\n", 1)
    return "\n".join([first_line, *(f"{name} = 0" for name in names), rest])


def report() -> None:
    row("", "native ms", "time / C", "x original", "global/local", "closures ms", "x original")
    with compiled(source_of("baseline.c")) as baseline:
        for name, original in ORIGINAL.items():
            source = source_of(f"{name}.bas")
            c, native, shared, closures = best(
                printed_ms(baseline, UNITS.get(name, name)),
                frame_timer(source),
                frame_timer(with_globals(source)),
                frame_timer(source, "closures"),
            )
            natively = native, "-" if name in UNITS else native / c, original * c / native
            row(name, *natively, shared / native, closures, original * c / closures)
