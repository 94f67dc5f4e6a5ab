"""Text files as people save them: any Unicode form or line end, and Windows-1252 at a pinch."""

import codecs
import re
import unicodedata

from cpu.diagnostics import CompileError, Diagnostic, Source, Span
from meg4.cart.model import unreadable

SOURCE_LIMIT = 4 << 20
LARGEST_SOURCE_FILE = 4 * SOURCE_LIMIT + 4  # the limit is on the text as UTF-8, not on the file
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Normalising takes the square of the length of a run of accents, so it goes by pieces.
PIECE = re.compile(r".{1,2000}\n|.{1,2000}", re.DOTALL)


def _declared_encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    if re.match(rb"([^\0]\0){2}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(\0[^\0]){2}", data) else None


def _clean(text: str) -> str:
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    head, end_of_file, tail = text.partition("\x1a")
    if end_of_file and not tail.strip("\x1a\n \0"):
        text = head
    if text.isascii():
        return text
    return PIECE.sub(lambda piece: unicodedata.normalize("NFC", piece[0]), text)


def plain_text(data: bytes) -> str:
    """The text of a file in which a wrong letter does no harm."""
    try:
        return _clean(data.decode(_declared_encoding(data) or "utf-8"))
    except UnicodeError:
        return _clean(data.decode(_declared_encoding(data) or "cp1252", errors="replace"))


def read_source(name: str, data: bytes, encoding: str | None, warnings: list[str]) -> Source:
    """A program's text in its clean form. A byte-order mark wins over `encoding`."""
    too_long = unreadable(name, "the source text is larger than the limit of 4 MiB.")
    if len(data) > LARGEST_SOURCE_FILE:
        raise too_long
    chosen, problem = _declared_encoding(data) or encoding, None
    try:
        text = data.decode(chosen or "utf-8")
        text.encode()
    except LookupError:
        raise unreadable(name, f"there is no text encoding named '{encoding}'.") from None
    except UnicodeDecodeError as error:
        before = _clean(data[: error.start].decode(chosen or "utf-8", errors="replace"))
        problem = Span(before.count("\n") + 1, len(before) - before.rfind("\n"))
        text = data.decode(chosen or "cp1252", errors="replace")
    except UnicodeError:
        raise unreadable(name, f"the file is not valid {chosen}.") from None
    source = Source(name, _clean(text))
    if len(source.text.encode()) > SOURCE_LIMIT:
        raise too_long
    if "\0" in source.text:
        raise unreadable(name, "this is not a cart: it is no text, floppy or project archive.")
    if problem and chosen:
        raise CompileError(source, [Diagnostic(f"this line is not valid {chosen}.", problem)])
    if problem:
        message = f"line {problem.line} is not valid UTF-8, so the file is read as Windows-1252."
        advice = "If its letters look wrong, give --encoding NAME, or save the file as UTF-8."
        warnings.append(Diagnostic(message, problem, (advice,), "warning").render(source))
    return source
