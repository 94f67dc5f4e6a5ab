"""Reads the sheets of 8 x 8 text art in the `art` folder.

A sheet is a series of bands with an empty line between them. A band is a line of labels over
eight lines of pictures side by side. A character's label is itself, or `U+` and its code point.
"""

from collections.abc import Iterator
from pathlib import Path

ART = Path(__file__).with_name("art")


def read_sheet(name: str) -> Iterator[tuple[str, str]]:
    """Each picture's label and its 64 pixels, row by row."""
    for band in (ART / f"{name}.txt").read_text(encoding="utf-8").split("\n\n"):
        for label, *rows in zip(*map(str.split, band.splitlines()), strict=True):
            pixels = "".join(rows)
            if len(rows) != 8 or len(pixels) != 64:
                raise ValueError(f"The picture '{label}' in {name}.txt is not 8 x 8.")
            yield label, pixels


def code_point(label: str) -> int:
    return int(label[2:], 16) if label.startswith("U+") else ord(label)
