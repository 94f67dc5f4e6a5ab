"""The command line. It imports nothing heavy, so that --help answers at once."""

import argparse
import ipaddress
from collections.abc import Callable
from pathlib import Path

from meg4 import __version__

CART = "a source file, a project folder or .zip, a floppy .png, or the name of a demo"
WINDOW_KEYS = (
    "In the window: F10 debugs, F11 or Alt+Enter is full screen, F12 saves a screenshot, "
    "Ctrl+R restarts and Ctrl+Q quits."
)


def _whole(low: int, high: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        try:
            if low <= int(text) <= high:
                return int(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")

    return convert


def _address(text: str) -> str:
    try:
        return text and str(ipaddress.IPv4Address(text))
    except ValueError:
        message = f"{text!r} is not an IPv4 address such as 127.0.0.1 (put the cart before --net)"
        raise argparse.ArgumentTypeError(message) from None


def _add_cart(parser: argparse.ArgumentParser, name: str = "CART") -> None:
    parser.add_argument("cart", type=Path, metavar=name, help=CART)
    parser.add_argument("--encoding", metavar="NAME", help="of the source, if it is not Unicode")


def _add_run_options(parser: argparse.ArgumentParser) -> None:
    _add_cart(parser)
    add = parser.add_argument
    add("--headless", action="store_true", help="no window or sound; as fast as it goes")
    add("--frames", type=_whole(0, 2**62), metavar="N", help="run N frames, then exit")
    add("--engine", choices=["auto", "closures", "native"], default="auto", help="default: auto")
    add("--seed", type=_whole(-(2**63), 2**64), metavar="N", help="default: 1 if headless")
    add("--debugger", choices=["window", "terminal", "off"], help="where DEBUG stops")
    add("--watch", action="store_true", help="restart when a file of the cart is saved")
    add("--font", type=Path, metavar="FILE.bdf", help="replace the built-in font")
    add("--net", type=_address, nargs="?", const="", metavar="ADDRESS", help="allow the network")
    add("--stats", action="store_true", help="at exit, show compile and frame times")
    add("-v", dest="verbose", action="store_true", help="show the output of trace")
    add = parser.add_argument_group("window and sound").add_argument
    add("--scale", type=_whole(1, 16), default=3, metavar="N", help="times 320 x 200; default: 3")
    add("--fullscreen", action="store_true", help="start on the whole screen")
    add("--shader", choices=["sharp", "crt"], default="sharp", help="default: sharp")
    add("--mute", action="store_true", help="play no sound")
    add = parser.add_argument_group("recording").add_argument
    add("--input", type=Path, metavar="FILE", help="replay an input script")
    add("--record-input", type=Path, metavar="FILE", help="record an input script")
    add("--screenshot", type=Path, metavar="FILE.png", help="save the screen at exit")
    add("--gif", type=Path, metavar="FILE", help="record the picture")
    add("--wav", type=Path, metavar="FILE", help="record the sound")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="meg4",
        description="A fantasy console that runs MEG-4 BASIC and C.",
        epilog="Try `meg4 run hello`, or `meg4 COMMAND --help` for a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"meg4 {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, text: str, epilog: str | None = None) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=text, description=text, epilog=epilog)

    _add_run_options(command("run", "play a cart", WINDOW_KEYS))
    _add_run_options(command("debug", "play a cart, stopped at its first statement", WINDOW_KEYS))
    check = command("check", "report errors and warnings, and run nothing")
    _add_cart(check)
    check.add_argument("--strict", action="store_true", help="also report our additions to BASIC")
    new = command("new", "start a project that already runs")
    new.add_argument("folder", type=Path, metavar="FOLDER")
    pack = command("pack", "write a cart as a floppy (.png) or a project archive (.zip)")
    _add_cart(pack, "PROJECT")
    pack.add_argument("out", type=Path, metavar="OUT")
    unpack = command("unpack", "write a cart as a project folder")
    _add_cart(unpack)
    unpack.add_argument("folder", type=Path, metavar="FOLDER")
    for writer in new, pack, unpack:
        writer.add_argument("--force", action="store_true", help="overwrite what is there")
    command("demos", "list the bundled carts")
    return parser


def parse(argv: list[str]) -> argparse.Namespace:
    parser = build_parser()
    if not argv:
        parser.exit(2, parser.format_help())
    options = parser.parse_args(argv)
    if getattr(options, "headless", False) and options.debugger == "window":
        parser.error("--debugger window needs a window, and --headless has none")
    return options
