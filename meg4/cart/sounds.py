"""Waveforms: how they get their slots, and reading one from a WAV file."""

import struct

import numpy as np
from numpy.typing import NDArray

from meg4.cart.model import BadFile, Cart
from meg4.dsp.state import MOST_SAMPLES
from mmio.memory import WAVE_COUNT, WAVE_SIZE

HEADER = struct.Struct("<HHHBB")  # length, loop start, loop length, finetune, volume
PCM, FLOAT, EXTENSIBLE = 1, 3, 0xFFFE


def used(data: bytes, unit: int) -> bytes:
    """The data up to its last unit that is not all zero."""
    return data[: -(-len(data.rstrip(b"\0")) // unit) * unit]


def average_pairs(values: NDArray[np.int8]) -> bytes:
    """Truncated toward zero."""
    pairs = values[: len(values) // 2 * 2].reshape(-1, 2)
    return bytes(pairs.mean(1).astype(np.int8))


def waveform(
    samples: bytes, start: int = 0, loop: int = 0, tune: int = 0, volume: int = 64
) -> bytes:
    loop = min(loop, len(samples) - start)
    start, loop = (start, loop) if loop >= 2 else (0, 0)
    return (HEADER.pack(len(samples), start, loop, tune, volume) + samples).ljust(WAVE_SIZE, b"\0")


def place(cart: Cart, wave: bytes) -> int:
    """The number of the slot that has this waveform, or now gets it; 0 if none is free."""
    size = HEADER.size + HEADER.unpack_from(wave)[0]
    for wanted in wave[:size], b"\0\0":
        for number, held in enumerate(cart.waves, 1):
            if held.startswith(wanted):
                cart.waves[number - 1] = held if len(wanted) > 2 else wave
                return number
    return 0


def renumbering(cart: Cart) -> dict[int, int]:
    """The waveforms that get another number when the cart is read back from a project."""
    copy = Cart(cart.source)
    used_waves = ((number, wave) for number, wave in enumerate(cart.waves, 1) if any(wave[:2]))
    return {number: new for number, wave in used_waves if (new := place(copy, wave)) != number}


def _chunks(data: bytes) -> dict[bytes, bytes]:
    """Python's own `wave` reads neither floats nor the extensible header."""
    found: dict[bytes, bytes] = {}
    at = 12
    while at + 8 <= len(data) and len(found) < 100 and b"data" not in found:
        kind, size = struct.unpack_from("<4sI", data, at)
        found[kind if kind not in found else b"%d" % at] = data[at + 8 : at + 8 + size]
        at += 8 + size + size % 2
    return found


def read_wav(cart: Cart, data: bytes, slot: int = 0) -> None:
    """As in the original, a waveform is always the file's first second."""
    chunks = _chunks(data)
    form = chunks.get(b"fmt ", b"")
    if len(form) < 16 or b"data" not in chunks:
        raise BadFile("the WAV is damaged or cut short")
    kind, channels, _, byte_rate, _, bits = struct.unpack_from("<HHIIHH", form)
    kind = int.from_bytes(form[24:26], "little") if kind == EXTENSIBLE else kind
    if channels not in (1, 2) or bits not in {PCM: (8, 16, 24, 32), FLOAT: (32, 64)}.get(kind, ()):
        raise BadFile("the WAV is not plain PCM or floats, in mono or stereo")
    width = bits // 8
    if not (rate := byte_rate // (width * channels)):
        raise BadFile("the WAV has no sample rate")
    frames = min(len(chunks[b"data"]) // (width * channels), rate)
    content = chunks[b"data"][: frames * channels * width]
    if kind == FLOAT:
        with np.errstate(all="ignore"):
            values = np.clip(np.nan_to_num(127 * np.frombuffer(content, f"<f{width}")), -128, 127)
    else:
        values = np.frombuffer(content, np.int8)[width - 1 :: width] ^ (-128 if width == 1 else 0)
    totals = np.concatenate([[0], np.cumsum(values.astype(np.int8), dtype=np.int64)])
    length = min(rate, MOST_SAMPLES)
    edges = np.minimum(np.arange(length + 1) * rate // length, frames) * channels
    means = np.diff(totals[edges]) / np.maximum(np.diff(edges), 1)
    wave = waveform(means.astype(np.int8).tobytes())
    if 0 < slot <= WAVE_COUNT:
        cart.waves[slot - 1] = wave
    elif not place(cart, wave):
        raise BadFile("all 31 waveforms are taken")
