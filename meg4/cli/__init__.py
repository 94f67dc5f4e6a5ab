"""The `meg4` command: its entry point and its exit statuses."""

import contextlib
import os
import signal
import sys
from typing import NoReturn

from meg4.cli.arguments import parse

RAN, FAILED, REFUSED, INTERRUPTED = 0, 1, 2, 130


def main() -> NoReturn:
    # numpy would start a thread for each core, for linear algebra that we never do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("NUMBA_OPT", "0")  # numba's own machine code is never run.
    for name in "SIGTERM", "SIGHUP", "SIGQUIT":
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, _leave)
    sys.exit(run_command(sys.argv[1:]))


def _leave(number: int, _: object) -> NoReturn:
    """Unwind, so that recordings are saved and the terminal is restored."""
    sys.exit(128 + number)


def run_command(argv: list[str]) -> int:
    from meg4.host import streams

    streams.prepare()
    try:
        try:
            return _dispatch(argv)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            place = f"{error.filename}: " if error.filename else ""
            with contextlib.suppress(OSError):
                streams.complain(f"meg4: error: {place}{error.strerror or error}.")
        streams.abandon_output()
        return RAN if isinstance(error, BrokenPipeError) else REFUSED


def _dispatch(argv: list[str]) -> int:
    options = parse(argv)
    from cpu.diagnostics import CartError, RunError
    from meg4.cli import commands
    from meg4.host import streams

    try:
        status: int = getattr(commands, options.command)(options)
    except CartError as error:
        streams.notice(str(error))
        return FAILED if isinstance(error, RunError) else REFUSED
    return status
