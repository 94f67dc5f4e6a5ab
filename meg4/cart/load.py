"""Finds out what kind of cart a path holds, and reads it."""

from pathlib import Path

from cpu.diagnostics import Source, did_you_mean
from meg4.cart import demos
from meg4.cart.limits import UNPACKED_LIMIT, TooLarge
from meg4.cart.model import PNG_START, BadFile, Cart, title_from, unreadable
from meg4.cart.text import read_source

LARGEST_FILE = UNPACKED_LIMIT + (4 << 20)  # room for headers and a floppy's picture


def load(path: Path, encoding: str | None) -> Cart:
    try:
        path = demos.resolve(path)
        cart = Cart(Source(str(path), ""), path=path)
        _read(cart, path, encoding)
    except FileNotFoundError:
        advice = "`meg4 demos` lists the bundled carts." + did_you_mean(path.name, demos.bundled())
        raise unreadable(path, "cannot read it: there is no such file or demo.", advice) from None
    except OSError as error:
        raise unreadable(path, f"cannot read it: {error.strerror}.") from None
    except BadFile as cause:
        first, *notes = str(cause).split("\n")
        raise unreadable(path, f"{first}.", *notes) from None
    return cart


def _read(cart: Cart, path: Path, encoding: str | None) -> None:
    """The readers of pictures and archives are imported only for a cart that needs them."""
    if path.is_dir():
        from meg4.cart.project import read_folder

        read_folder(cart, path, encoding)
        return
    with path.open("rb") as file:
        data = file.read(LARGEST_FILE + 1)
    is_archive = data.startswith((b"PK\x03\x04", b"PK\x05\x06")) or path.suffix.lower() == ".zip"
    if (is_archive or data.startswith(PNG_START)) and len(data) > LARGEST_FILE:
        raise TooLarge
    if data.startswith(PNG_START):
        from meg4.cart.floppy import read_floppy

        cart.title = title_from(path.stem)
        read_floppy(cart, data)
    elif is_archive:
        from meg4.cart.project import read_archive

        read_archive(cart, data, encoding)
    elif path.suffix.lower() == ".png":
        raise BadFile("this is no floppy: it does not start as a PNG does")
    else:
        cart.source = read_source(str(path), data, encoding, cart.warnings)
