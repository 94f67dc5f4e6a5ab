"""ProTracker modules, which hold a project's music and sound effects."""

import re
import struct
from collections.abc import Iterator
from functools import cache

import numpy as np

from meg4.cart.model import BadFile, Cart
from meg4.cart.sounds import HEADER, average_pairs, place, used, waveform
from meg4.dsp.pitch import BASE_PERIODS, LAST_NOTE
from meg4.dsp.player import FIRST_TEMPO, PATTERN_ROWS
from meg4.dsp.state import CELL_SIZE, MOST_ROWS, MOST_SAMPLES, ROW_SIZE
from meg4.dsp.voice import SET_SPEED, is_known
from mmio.memory import TRACK_SIZE, WAVE_COUNT, WAVE_SIZE

SAMPLE = struct.Struct(">22sHBBHH")  # name, length, finetune, volume, loop start, loop length
SONG_AT, MARK_AT, PATTERNS_AT, PATTERN_SIZE = 950, 1080, 1084, 1024
MARKS = (b"M.K.", b"M!K!", b"4CHN", b"FLT4")  # the same format, by different trackers
EFFECTS_NAME = b"MEG-4 SFX"
PATTERN_BREAK, EXTENDED = 0x0D, 0x0E
LOWEST_NOTE = 10  # whose period fits in 12 bits


def is_module(data: bytes) -> bool:
    return data[MARK_AT:PATTERNS_AT] in MARKS


def _cells(rows: bytes) -> list[bytes]:
    return [rows[at : at + CELL_SIZE] for at in range(0, len(rows), CELL_SIZE)]


def _sample_number(cell: bytes) -> int:
    return cell[0] & 0x10 | cell[2] >> 4


@cache
def _note(period: int) -> int:
    return min(range(LAST_NOTE + 1), key=lambda note: abs(BASE_PERIODS[note] - period))


def _import_cell(cell: bytes, slots: dict[int, int]) -> bytes:
    number, effect, parameter = _sample_number(cell), cell[2] & 15, cell[3]
    if number and not slots.get(number):
        return bytes(CELL_SIZE)
    if effect == EXTENDED:
        effect, parameter = 0xE0 | parameter >> 4, parameter & 15
    # As in the original, a module always plays at the usual tempo.
    if (
        not is_known(effect)
        or effect == PATTERN_BREAK
        or (effect == SET_SPEED and parameter >= FIRST_TEMPO)
    ):
        effect = parameter = 0
    return bytes([_note((cell[0] & 15) << 8 | cell[1]), slots.get(number, 0), effect, parameter])


def _rows(data: bytes, order: bytes) -> Iterator[bytes]:
    for pattern in order:
        for row in range(PATTERN_ROWS):
            at = PATTERNS_AT + pattern * PATTERN_SIZE + row * ROW_SIZE
            yield data[at : at + ROW_SIZE]
            if any(effect & 15 == PATTERN_BREAK for effect in data[at + 2 : at + ROW_SIZE : 4]):
                break


def _load_samples(cart: Cart, data: bytes, patterns: int, wanted: set[int]) -> dict[int, int]:
    """Give the slot of each sample that is loaded."""
    samples = list(SAMPLE.iter_unpack(data[20:SONG_AT]))
    listed = max(data[SONG_AT + 2 : MARK_AT]) + 1  # Trackers keep patterns that are not played.
    if len(data) >= PATTERNS_AT + listed * PATTERN_SIZE + 2 * sum(sample[1] for sample in samples):
        patterns = listed
    at, slots = PATTERNS_AT + patterns * PATTERN_SIZE, {}
    for number, (_, length, finetune, volume, start, loop) in enumerate(samples, 1):
        halved = average_pairs(
            np.frombuffer(data[at : at + 2 * min(length, MOST_SAMPLES)], np.int8)
        )
        if halved and number in wanted:
            slots[number] = place(
                cart, waveform(halved, start, loop, finetune & 15, min(volume, 64))
            )
        at += 2 * length
    return slots


def read_module(cart: Cart, data: bytes) -> list[str]:
    """The song's name says where it goes. Gives what could not be loaded."""
    order = data[SONG_AT + 2 : MARK_AT][: data[SONG_AT]]
    if not order:
        raise BadFile("its song is empty")
    if len(data) < PATTERNS_AT + (max(order) + 1) * PATTERN_SIZE:
        raise BadFile("the module is cut short in its patterns")
    if data.startswith(EFFECTS_NAME):
        track, wanted = None, set(range(1, WAVE_COUNT + 1))
        cells = _cells(data[PATTERNS_AT + order[0] * PATTERN_SIZE :][:PATTERN_SIZE])[::4]
        cart.waves[:] = [bytes(WAVE_SIZE)] * WAVE_COUNT
    else:
        named = re.match(rb"MEG-4 TRACK0([0-7])", data)
        free = next((i for i, held in enumerate(cart.tracks) if not used(held, 1)), None)
        if (track := int(named[1]) if named else free) is None:
            raise BadFile("all 8 tracks are taken")
        cells = _cells(b"".join(_rows(data, order))[: MOST_ROWS * ROW_SIZE])
        wanted = set(map(_sample_number, cells))
    slots = _load_samples(cart, data, max(order) + 1, wanted)
    content = b"".join(_import_cell(cell, slots) for cell in cells)
    if track is None:
        cart.effects = content
    else:
        cart.tracks[track] = content.ljust(TRACK_SIZE, b"\0")
    return [
        f"sample {number}, as all 31 waveforms are taken"
        for number, slot in slots.items()
        if not slot
    ]


def _export_cell(cell: bytes) -> bytes:
    note, wave, effect, parameter = cell
    if note > LAST_NOTE or wave > WAVE_COUNT:
        return bytes(CELL_SIZE)
    if not is_known(effect) or effect in (PATTERN_BREAK, EXTENDED):
        effect = parameter = 0
    elif effect > SET_SPEED:
        effect, parameter = EXTENDED, (effect & 15) << 4 | parameter & 15
    period = BASE_PERIODS[note and max(note, LOWEST_NOTE)]
    return bytes([wave & 0x10 | period >> 8, period & 255, (wave & 15) << 4 | effect, parameter])


def _module(cart: Cart, name: bytes, rows: bytes) -> bytes:
    head, sound = name.ljust(20, b"\0"), b""
    for number, wave in enumerate(cart.waves, 1):
        length, start, loop, finetune, volume = HEADER.unpack_from(wave)
        samples = np.frombuffer(wave[HEADER.size :][:length], np.int8)
        fields = (
            (len(samples), finetune & 15, volume, start, loop or 1) if length else (0, 0, 0, 0, 1)
        )
        head += SAMPLE.pack(b"#%02d" % number if length else b"", *fields)
        sound += samples.repeat(2).tobytes()
    count = max(-(-len(rows) // PATTERN_SIZE), 1)
    patterns = b"".join(map(_export_cell, _cells(rows))).ljust(count * PATTERN_SIZE, b"\0")
    song = bytes([count, 127, *range(count)]).ljust(MARK_AT - SONG_AT, b"\0")
    return head + song + MARKS[0] + patterns + sound


def write_modules(cart: Cart) -> dict[str, bytes]:
    files = {}
    if any(cart.effects) or any(wave[0] or wave[1] for wave in cart.waves):
        rows = b"".join(cell.ljust(ROW_SIZE, b"\0") for cell in _cells(cart.effects))
        files["sounds.mod"] = _module(cart, EFFECTS_NAME, rows)
    for number, track in enumerate(cart.tracks):
        if rows := used(track, ROW_SIZE):
            files[f"music{number:02}.mod"] = _module(cart, b"MEG-4 TRACK%02d" % number, rows)
    return files
