"""`meg4 run`: choosing where a cart plays."""

from argparse import Namespace
from contextlib import closing

from cpu.diagnostics import printable
from meg4.host import streams
from meg4.host.display import Display, NoDisplay
from meg4.play.session import Session

FALLBACK_FRAMES = 60


def play(options: Namespace) -> int:
    """Run the cart, and give the exit status."""
    session = Session(options)
    display = None if options.headless else _open_display(session)
    with session.recording():
        if display is None:
            from meg4.play.headless import run_headless

            return run_headless(session)
        from meg4.play.live import LivePlay

        with closing(display):
            return LivePlay(session, display).run()


def _open_display(session: Session) -> Display | None:
    options = session.options
    try:
        from meg4.host.window import Window

        return Window(options.scale, options.fullscreen, options.shader)
    except NoDisplay as reason:
        lack = printable(f"meg4: no display ({reason})")
    if streams.can_draw():
        from meg4.host.terminal import Terminal

        options.debugger = "off" if options.debugger == "off" else "terminal"
        streams.notice(f"{lack}; drawing in the terminal.")
        return Terminal()
    options.headless = True
    options.frames = FALLBACK_FRAMES if options.frames is None else options.frames
    streams.notice(f"{lack}; running {options.frames} frames headless.")
    return None
