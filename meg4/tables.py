"""The console's fixed tables: its named constants and its palette."""

from pathlib import Path

DATA = Path(__file__).with_name("data")


def _rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (DATA / name).read_text("utf-8").splitlines()[1:]]


_CONSTANTS = [row for row in _rows("constants.tsv") if row[2] != "context"]
CONSTANTS = {name: int(value) for name, value, _ in _CONSTANTS}
CONSTANT_GROUPS = {name: group for name, _, group in _CONSTANTS}
DEFAULT_PALETTE = bytes(int(part) for row in _rows("palette.tsv") for part in row[1:])
