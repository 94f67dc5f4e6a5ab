"""The original's lenient reading of UTF-8, which checks nothing."""

from collections.abc import Iterator, Sequence


def decode_at(data: Sequence[int], start: int, end: int) -> tuple[int, int]:
    """The code point at `start` and its length. Bytes from `end` on count as 0."""
    first = data[start]
    if first < 0x80:
        return first, 1
    length = 2 if not first & 0x20 else 3 if not first & 0x10 else 4 if not first & 0x08 else 1
    if length == 1:
        return 0, 1
    code = first & 0x7F >> length
    for i in range(start + 1, start + length):
        code = code << 6 | (data[i] & 0x3F if i < end else 0)
    return code, length


def characters(text: bytes) -> Iterator[tuple[int, bytes]]:
    """Each code point with its bytes, up to a code point of 0 or a cut-off character."""
    start = 0
    while start < len(text):
        code, length = decode_at(text, start, len(text))
        if not code or start + length > len(text):
            return
        yield code, text[start : start + length]
        start += length
