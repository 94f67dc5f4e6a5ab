"""A cart in memory: a program and its assets, whatever file they came from."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from cpu.diagnostics import CompileError, Diagnostic, Source
from meg4.gpu.state import MAP_HEIGHT, MAP_WIDTH, SHEET_SIDE
from meg4.tables import DEFAULT_PALETTE
from mmio.memory import TRACK_COUNT, TRACK_SIZE, WAVE_COUNT, WAVE_SIZE

TITLE_LIMIT = 63  # bytes
PNG_START = b"\x89PNG\r\n\x1a\n"
# The files of a project folder, in the order in which they are read.
USUAL_NAMES = (
    r"metainfo\.txt",
    r"program\.(?!bak$|orig$|swp$)\w+",
    r"sprites\.png",
    r"map\.tmx",
    r"font\.bdf",
    r"sounds\.mod",
    r"music\w\w\.mod",
    r"dsp\w\w\.wav",
    r"mem[0-9a-f]{2}\.(txt|bin)",
)


class BadFile(Exception):
    """Why some bytes are not what they should be, as the end of a sentence."""


def unreadable(name: object, cause: str, *notes: str) -> CompileError:
    return CompileError(Source(str(name), ""), [Diagnostic(cause, None, notes)])


def title_from(text: str) -> str:
    return text.encode(errors="replace")[:TITLE_LIMIT].decode(errors="ignore").replace("\0", "")


def rank_in_project(name: str) -> int | None:
    return next(
        (i for i, usual in enumerate(USUAL_NAMES) if re.fullmatch(usual, name.lower())), None
    )


def project_files(folder: Path) -> list[Path]:
    found = [(rank_in_project(path.name), path.name.lower(), path) for path in folder.iterdir()]
    return [
        path
        for _, _, path in sorted(each for each in found if each[0] is not None)
        if path.is_file()
    ]


@dataclass
class Cart:
    source: Source
    title: str = ""
    palette: bytes = DEFAULT_PALETTE
    sprites: bytes = bytes(SHEET_SIDE * SHEET_SIDE)
    map: bytes = bytes(MAP_WIDTH * MAP_HEIGHT)
    map_bank: int = 0
    font: bytes | None = None  # None for the built-in one
    waves: list[bytes] = field(default_factory=lambda: [bytes(WAVE_SIZE)] * WAVE_COUNT)  # 1 first
    effects: bytes = bytes(256)
    tracks: list[bytes] = field(default_factory=lambda: [bytes(TRACK_SIZE)] * TRACK_COUNT)
    overlays: dict[int, bytes] = field(default_factory=dict)
    editor_settings: dict[int, bytes] = field(default_factory=dict)  # the original's; only kept
    path: Path | None = field(default=None, compare=False)
    warnings: list[str] = field(default_factory=list, compare=False)

    @classmethod
    def load(cls, path: str | os.PathLike[str], encoding: str | None = None) -> "Cart":
        """Read a source file, a floppy, a project, or the bundled cart of that name."""
        from meg4.cart.load import load

        return load(Path(path), encoding)

    @classmethod
    def from_text(cls, text: str, name: str = "cart.bas") -> "Cart":
        """A cart with this source and no assets."""
        from meg4.cart.text import read_source

        return cls(read_source(name, text.encode(errors="replace"), None, []))

    def warn(self, file: object, message: str) -> None:
        self.warnings.append(Diagnostic(message, severity="warning").render(Source(str(file), "")))
