"""Sound effects and music, synthesised and saved as a project's ProTracker modules."""

import numpy as np
from numpy.typing import NDArray

from art.paint import CARTS
from meg4 import Cart
from meg4.cart.modules import write_modules
from meg4.cart.sounds import place, waveform

Sound = NDArray[np.float64]  # samples from -1 to 1

RATE = 16574  # samples a second at the note C6
AS_RECORDED = "C6"
NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"]


def note(name: str) -> int:
    return 1 + 12 * int(name[-1]) + NAMES.index(name[:-1])


def fade(seconds: float, power: float = 1.5) -> Sound:
    return np.linspace(1, 0, int(seconds * RATE)) ** power


def sweep(seconds: float, start: float, end: float, square: bool = True) -> Sound:
    """A fading tone that glides from one frequency to another, in hertz."""
    level = fade(seconds)
    wave = np.sin(2 * np.pi * np.cumsum(np.geomspace(start, end, len(level))) / RATE)
    return (0.6 * np.sign(wave) if square else wave) * level


def chime(seconds: float, *pitches: float) -> Sound:
    """Notes of that length each, and the last one ringing on."""
    *first, last = pitches
    return np.concatenate([*(sweep(seconds, p, p) for p in first), sweep(4 * seconds, last, last)])


def hiss(seconds: float, grain: int) -> Sound:
    """Fading noise. The coarser its grain, the deeper it rumbles."""
    level = fade(seconds, 2)
    grains = np.random.RandomState(grain).uniform(-1, 1, len(level))
    return grains.repeat(grain)[: len(level)] * level


def pluck(cycle: int, *harmonics: float) -> Sound:
    """An instrument. With 16 samples to a cycle, it plays the notes at their usual pitch."""
    time = np.arange(200 * 16) / cycle
    wave = sum(size * np.sin(2 * np.pi * n * time) for n, size in enumerate(harmonics, 1))
    return np.asarray(wave / np.abs(wave).max() * np.linspace(1, 0, len(time)) ** 2)


class Studio:
    def __init__(self) -> None:
        self.cart = Cart.from_text("")

    def instrument(self, sound: Sound, volume: int = 64) -> int:
        """Keep a waveform, and give its number."""
        samples = (sound * 127).astype(np.int8).tobytes()
        return place(self.cart, waveform(samples, volume=volume))

    def effects(self, *sounds: Sound) -> None:
        """They become sound effects 0, 1, 2 and so on."""
        cells = (bytes([note(AS_RECORDED), self.instrument(sound), 0, 0]) for sound in sounds)
        self.cart.effects = b"".join(cells).ljust(256, b"\0")

    def song(self, speed: int, *parts: tuple[int, str]) -> None:
        """Track 0, from up to four waveforms with their notes. A dot waits; short parts repeat."""
        scores = [(wave, score.split()) for wave, score in parts]
        rows = np.zeros((max(len(score) for _, score in scores), 4, 4), np.uint8)
        for channel, (wave, score) in enumerate(scores):
            for row in range(len(rows)):
                if (name := score[row % len(score)]) != ".":
                    rows[row, channel, :2] = note(name), wave
        rows[0, 0, 2:] = 0x0F, speed  # ticks to a row, at 50 ticks a second
        self.cart.tracks[0] = rows.tobytes()

    def save(self, name: str) -> None:
        for file, content in write_modules(self.cart).items():
            (CARTS / name / file).write_bytes(content)
