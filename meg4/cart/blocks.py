"""What a floppy holds: a sequence of blocks, each a type, a size and one asset."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from meg4.cart import fonts
from meg4.cart.model import BadFile, Cart, title_from
from meg4.cart.sounds import average_pairs, used
from meg4.cart.text import read_source
from meg4.dsp.state import CELL_SIZE, MOST_SAMPLES, ROW_SIZE, WAVE_HEADER
from meg4.languages import with_first_line
from meg4.tables import DEFAULT_PALETTE
from mmio.memory import TRACK_COUNT, TRACK_SIZE, WAVE_COUNT, WAVE_SIZE

# The original's own document numbers the last three one higher; its floppies use these.
META, _DATA, CODE, PALETTE, SPRITES, MAP, FONT, WAVE, EFFECTS, TRACK, OVERLAY, EDITOR = range(12)
FIRMWARE = bytes([0, 0, 1, 0])
LARGEST_OVERLAY, FEWEST_SAMPLES = 589824, 5
MOST_BLOCKS, MOST_REPEATS = 10_000, 8  # far more than any real floppy has, and quick to read
CONTROLS = bytes(set(range(32)) - {9, 10})
RUN = re.compile(rb"(.)\1{2,127}", re.DOTALL)


def _over(old: bytes, new: bytes) -> bytes:
    return new[: len(old)] + old[len(new) :]


def _unpack_runs(packets: bytes, old: bytes) -> bytes:
    new, at = bytearray(), 0
    while at < len(packets) and len(new) < len(old):
        head = packets[at]
        size = 1 if head >= 128 else head + 1
        new += packets[at + 1 : at + 1 + size] * max(head - 127, 1)
        at += 1 + size
    return _over(old, bytes(new))


def _pack_runs(data: bytes) -> bytes:
    packets, start = bytearray(), 0
    for begin, end in [*(run.span() for run in RUN.finditer(data)), (len(data), len(data))]:
        for at in range(start, begin, 128):
            literal = data[at : min(at + 128, begin)]
            packets += bytes([len(literal) - 1]) + literal
        packets += bytes([127 + end - begin, data[begin]]) if end > begin else b""
        start = end
    return bytes(packets)


def _unpack_glyphs(packets: bytes, old: bytes) -> bytes:
    font, at, position = bytearray(old), 0, 0
    while at < len(packets) and position < len(font):
        head, at = packets[at], at + 1
        size = 8 * (head + 1 if head < 128 else 256 - head)
        if head < 128:
            glyphs, at = packets[at : at + size][: len(font) - position], at + size
            font[position : position + len(glyphs)] = glyphs
        position += size
    return bytes(font)


def _pack_glyphs(font: bytes) -> bytes:
    packets, position = bytearray(), 0
    wanted = fonts.worth_saving(font).tobytes()
    for run in re.finditer(rb"\x01{1,128}", wanted):
        whole, rest = divmod(run.start() - position, 128)
        packets += b"\x80" * whole + bytes([256 - rest] * bool(rest))
        packets += bytes([len(run[0]) - 1]) + font[8 * run.start() : 8 * run.end()]
        position = run.end()
    return bytes(packets)


def _wave(format_: int, content: bytes) -> bytes:
    """The formats are 8 or 16 bits (2), mono or stereo (1)."""
    samples = np.frombuffer(content[WAVE_HEADER:][:MOST_SAMPLES], np.int8)
    samples = samples[1::2] if format_ & 2 else samples
    data = average_pairs(samples) if format_ & 1 else samples.tobytes()
    return (content[:WAVE_HEADER] + data if format_ < 4 else b"").ljust(WAVE_SIZE, b"\0")


def _split(data: bytes) -> Iterator[tuple[int, bytes]]:
    at, counts = 0, Counter[int]()
    while len(data) - at > 4 and (size := int.from_bytes(data[at + 1 : at + 4], "little")) > 4:
        kind = data[at]
        counts[kind] += 1
        if counts.total() > MOST_BLOCKS or (CODE <= kind <= FONT and counts[kind] > MOST_REPEATS):
            raise BadFile("the floppy has too many blocks to be a real one")
        yield kind, data[at + 4 : at + size]
        at += size


def read_blocks(cart: Cart, data: bytes) -> None:
    code = None
    for kind, payload in _split(data):
        number, content = payload[0], payload[1:]
        if kind == META and len(payload) >= 68:
            cart.title = title_from(payload[4:68].partition(b"\0")[0].decode(errors="replace"))
        elif kind == CODE:
            code = payload
        elif kind == PALETTE:
            cart.palette = _over(cart.palette, payload)
        elif kind == SPRITES:
            cart.sprites = _unpack_runs(payload, cart.sprites)
        elif kind == MAP:
            cart.map_bank, cart.map = number % 4, _unpack_runs(content, cart.map)
        elif kind == FONT:
            cart.font = _unpack_glyphs(payload, cart.font or fonts.ascii_only())
        elif (
            kind == WAVE
            and 0 < number <= WAVE_COUNT
            and len(content) > WAVE_HEADER + FEWEST_SAMPLES
        ):
            cart.waves[number - 1] = _wave(content[0], content[1:])
        elif kind == EFFECTS:
            cart.effects = _over(cart.effects, payload)
        elif kind == TRACK and number < TRACK_COUNT and content:
            cart.tracks[number] = _over(bytes(TRACK_SIZE), content)
        elif kind == OVERLAY and content:
            cart.overlays[number] = content[:LARGEST_OVERLAY]
        elif kind == EDITOR and number < 64:
            cart.editor_settings[number] = _over(bytes(16), content)
    cart.palette = cart.palette if any(cart.palette) else DEFAULT_PALETTE
    if code is None:
        raise BadFile("the floppy holds no program")
    if not code.startswith(b"#!"):
        raise BadFile("the floppy holds bytecode and no source, which is not supported")
    text = code.partition(b"\0")[0].translate(None, CONTROLS)
    cart.source = read_source(cart.source.name, text, None, cart.warnings)


def _payloads(cart: Cart) -> Iterator[tuple[int, bytes]]:
    yield META, FIRMWARE + cart.title.encode().ljust(128, b"\0")
    yield CODE, with_first_line(cart.source).encode() + b"\0"
    if cart.palette != DEFAULT_PALETTE:
        yield PALETTE, cart.palette
    if any(cart.sprites):
        yield SPRITES, _pack_runs(cart.sprites)
    if any(cart.map) or cart.map_bank:
        yield MAP, bytes([cart.map_bank]) + _pack_runs(cart.map)
    if cart.font:
        yield FONT, _pack_glyphs(cart.font)
    for number, wave in enumerate(cart.waves, 1):
        if content := used(wave, 1):
            length = max(int.from_bytes(wave[:2], "little"), FEWEST_SAMPLES)
            yield WAVE, bytes([number, 0]) + wave[: max(len(content), WAVE_HEADER + length)]
    if content := used(cart.effects, CELL_SIZE):
        yield EFFECTS, content
    for number, track in enumerate(cart.tracks):
        if content := used(track, ROW_SIZE):
            yield TRACK, bytes([number]) + content
    for number, content in sorted(cart.overlays.items()):
        if len(content) > LARGEST_OVERLAY:
            raise BadFile(f"overlay {number} is larger than a floppy's {LARGEST_OVERLAY:,} bytes")
        if content:
            yield OVERLAY, bytes([number]) + content
    for number, content in sorted(cart.editor_settings.items()):
        if any(content):
            yield EDITOR, bytes([number]) + content


def write_blocks(cart: Cart) -> bytes:
    return b"".join(
        bytes([kind]) + (len(payload) + 4).to_bytes(3, "little") + payload
        for kind, payload in _payloads(cart)
    )
