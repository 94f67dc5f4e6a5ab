"""Finds out what kind of cart a path holds, and reads it."""

from pathlib import Path

from meg4.cart.model import Cart, unreadable
from meg4.cart.text import LARGEST_SOURCE_FILE, read_source


def load(path: Path, encoding: str | None) -> Cart:
    warnings: list[str] = []
    if path.is_dir():
        from meg4.cart.pictures import read_sprites

        cart = load(path / "program.bas", encoding)
        if (path / "sprites.png").exists():
            read_sprites(cart, (path / "sprites.png").read_bytes())
        return cart
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_SOURCE_FILE + 1)
    except OSError as error:
        raise unreadable(path, f"cannot read it: {error.strerror}.") from None
    return Cart(read_source(str(path), data, encoding, warnings), path=path, warnings=warnings)
