"""Numbers in text: the syntax of format strings, and reading a number back."""

import re
from collections.abc import Iterator

from cpu.diagnostics import Mistake, Span, counted, quoted

DIRECTIVE = re.compile(rb"%(?P<width>\d*)(?:\.(?P<precision>\d*))?(?P<letter>.?)", re.DOTALL)
LETTERS = b"duobxXpcsf"


def is_valid(directive: re.Match[bytes]) -> bool:
    return bool(directive["letter"]) and directive["letter"] in LETTERS


def directives(text: bytes) -> Iterator[re.Match[bytes]]:
    """Those that take an argument."""
    return (found for found in DIRECTIVE.finditer(text) if found[0] != b"%%")


def complaint(directive: re.Match[bytes]) -> str:
    return (
        f"Bad format string: {quoted(directive[0].decode(errors='replace'))} is not one of "
        "%d %u %o %b %x %X %p %c %s %f. Write %% for a percent sign."
    )


def letters(text: bytes, count: int, span: Span) -> str:
    """The letter for each of the `count` arguments of a literal format."""
    found = list(directives(text.partition(b"\0")[0]))
    for directive in found:
        if not is_valid(directive):
            raise Mistake(complaint(directive), span)
    if len(found) != count:
        wanted = counted(len(found), "value")
        raise Mistake(
            f"Bad number of arguments: the format wants {wanted}, but gets {count}.", span
        )
    return "".join(directive["letter"].decode() for directive in found)


_NUMBER = re.compile(
    rb"[\t-\r ]*(?:(?P<hex>[-+]?0x(?:[0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)(?:p[-+]?\d+)?)"
    rb"|(?P<plain>[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf|nan)))",
    re.IGNORECASE,
)


def leading_number(text: bytes) -> float:
    """The number that the text starts with, as C's `strtod` reads it; 0 if there is none."""
    found = _NUMBER.match(text)
    if not found:
        return 0.0
    try:
        return float.fromhex(found["hex"].decode()) if found["hex"] else float(found["plain"])
    except OverflowError:
        return float("-inf" if found["hex"].startswith(b"-") else "inf")
