"""Projects: a cart as files in common formats, in a folder or in a ZIP."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from cpu.diagnostics import Source
from meg4.cart import fonts, maps, modules, notes, pictures, sounds
from meg4.cart.limits import UNPACKED_LIMIT, TooLarge, inflate
from meg4.cart.model import PNG_START, BadFile, Cart, project_files, rank_in_project
from meg4.cart.text import LARGEST_SOURCE_FILE, plain_text, read_source
from meg4.languages import LANGUAGES, language_of, with_first_line
from meg4.tables import DEFAULT_PALETTE
from mmio.registers import MEMORY_END

MOST_MEMBERS = 2000
MOST_PICTURES = 16
GZIP_START = b"\x1f\x8b"
BACKUP = re.compile(r"(~|\.bak|\.orig|\.swp)$")
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)


class _Importer:
    def __init__(self, cart: Cart, encoding: str | None) -> None:
        self.cart, self.encoding = cart, encoding
        self.program: tuple[str, bytes] | None = None
        self.budget, self.pictures = UNPACKED_LIMIT, 0

    def spend(self, size: int) -> None:
        self.budget -= size
        if self.budget < 0:
            raise TooLarge

    def add(self, file: str, data: bytes) -> None:
        try:
            if data.startswith(GZIP_START) and not file.lower().endswith(".bin"):
                self.spend(len(data := inflate(data, self.budget)))
            self.sort(file, re.split(r"[/\\]", file)[-1].lower().removesuffix(".gz"), data)
        except TooLarge:
            raise
        except BadFile as cause:
            self.cart.warn(file, f"this file is skipped: {cause}.")

    def sort(self, file: str, name: str, data: bytes) -> None:
        """Overlays and the program are known by name, and the rest by content."""
        cart, start = self.cart, plain_text(data[:256]).lstrip()
        if BACKUP.search(name):
            return
        if overlay := re.fullmatch(r"mem([0-9a-f]{2})\.(txt|bin)", name):
            content = data[:MEMORY_END] if overlay[2] == "bin" else notes.read_dump(_text(data))
            cart.overlays |= {int(overlay[1], 16): content} if content else {}
        elif data.startswith(PNG_START):
            self.pictures += 1
            if self.pictures > MOST_PICTURES:
                raise BadFile("a project has one picture, and this one has very many")
            if oddity := pictures.read_sprites(cart, data):
                cart.warn(file, oddity)
        elif start.startswith(notes.FIRST_LINE) or name == "metainfo.txt":
            notes.read_metainfo(cart, _text(data))
        elif re.fullmatch(r"program\.\w+", name) or re.match(r"#!\w", start):
            self.choose_program(file, data)
        elif name == "map.tmx" or (
            start.startswith("<?xml") and not name.endswith((".tsx", ".svg"))
        ):
            maps.read_map(cart, _text(data))
        elif start.startswith("STARTFONT") or name == "font.bdf":
            fonts.read_font(cart, _text(data))
        elif data.startswith(b"RIFF") and data[8:12] == b"WAVE":
            slot = re.fullmatch(r"dsp([0-9a-f]{2})\.wav", name)
            sounds.read_wav(cart, data, int(slot[1], 16) if slot else 0)
        elif modules.is_module(data):
            for loss in modules.read_module(cart, data):
                cart.warn(file, f"this is left out: {loss}.")
        elif rank_in_project(name) is not None:
            kinds = {"png": "a PNG picture", "wav": "a WAV", "mod": "a 4-channel ProTracker module"}
            raise BadFile(f"it is not {kinds.get(name[-3:], 'what its name says')}")

    def choose_program(self, file: str, data: bytes) -> None:
        """The last one counts, as in the original; but notes never push a program aside."""

        def is_code(file: str, data: bytes) -> bool:
            extension = file.lower().removesuffix(".gz").rpartition(".")[2]
            return extension in LANGUAGES or plain_text(data[:256]).lstrip().startswith("#!")

        loser, winner = self.program, (file, data)
        if loser and is_code(*loser) and not is_code(*winner):
            loser, winner = winner, loser
        if loser:
            self.cart.warn(loser[0], f"this file is skipped: the program is {winner[0]}.")
        self.program = winner

    def finish(self) -> None:
        if self.program is None:
            causes = "".join(f"\n{warning}" for warning in self.cart.warnings)
            raise BadFile(f"the project has no program.bas or program.c{causes}")
        self.cart.source = read_source(*self.program, self.encoding, self.cart.warnings)


def _text(data: bytes) -> bytes:
    if len(data) > LARGEST_SOURCE_FILE:
        raise BadFile("it is larger than the limit of 16 MiB for a text")
    return data


def read_folder(cart: Cart, folder: Path, encoding: str | None) -> None:
    importer = _Importer(cart, encoding)
    for path in project_files(folder):
        try:
            importer.spend(path.stat().st_size)
            importer.add(str(path), path.read_bytes())
        except OSError as error:
            cart.warn(path, f"this file is skipped: {error.strerror}.")
    importer.finish()


def read_archive(cart: Cart, data: bytes, encoding: str | None) -> None:
    importer = _Importer(cart, encoding)
    if data.count(b"PK\x01\x02") > MOST_MEMBERS:
        raise BadFile(f"the archive has more than the limit of {MOST_MEMBERS:,} files")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_ERRORS as error:
        raise BadFile(f"the ZIP archive is damaged or cut short ({error})") from None
    importer.spend(sum(member.file_size for member in archive.infolist()))
    for member in archive.infolist():
        file = f"{cart.source.name}/{member.filename}"
        try:
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("it is neither stored nor deflated")
            with archive.open(member) as opened:
                content = opened.read(member.file_size + 1)
        except ZIP_ERRORS as error:
            cause = "it has a password" if member.flag_bits & 1 else f"it is damaged ({error})"
            cart.warn(file, f"this file is skipped: {cause}.")
        else:
            importer.add(file, content)
    importer.finish()


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode()


def files_of(cart: Cart) -> Iterator[tuple[str, bytes]]:
    """In the order in which they must be read. Text has CRLF, as the original expects."""
    yield "metainfo.txt", _lines(notes.write_metainfo(cart))
    text = with_first_line(cart.source)
    language = re.sub(r"\W", "_", language_of(Source("", text)))[:16] or "txt"
    yield f"program.{language}", text.replace("\n", "\r\n").encode()
    if any(cart.sprites) or any(cart.map) or cart.palette != DEFAULT_PALETTE:
        yield "sprites.png", pictures.write_sprites(cart)
    if any(cart.map):
        yield "map.tmx", _lines(maps.write_map(cart))
    if cart.font:
        yield "font.bdf", _lines(fonts.write_font(cart.font))
    yield from modules.write_modules(cart).items()
    for number, content in sorted(cart.overlays.items()):
        yield f"mem{number:02X}.txt", _lines(notes.write_dump(content))


def write_archive(cart: Cart) -> bytes:
    """Members are stored, as the original loses some deflated ones."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files_of(cart):
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content)
    if file.tell() > UNPACKED_LIMIT:
        raise TooLarge
    return file.getvalue()
