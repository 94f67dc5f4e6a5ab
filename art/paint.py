"""Sprite sheets from text art, and from noise dithered along a ramp of colours."""

from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from meg4 import Cart
from meg4.cart.pictures import write_sprites

Picture = NDArray[np.uint8]  # palette indices, row by row
Field = NDArray[np.float64]

CARTS = Path(__file__).parent.parent / "carts"
# One letter for each of the first 33 colours of the default palette; the dot is transparent.
INKS = ".kpBbotsyLgeGOdnNuUciwlmMDvRrPhHK"
BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]) / 16


def inks(letters: str) -> list[int]:
    return [INKS.index(letter) for letter in letters]


def drawing(art: str) -> Picture:
    """Spaces only set neighbouring sprites apart for the eye."""
    rows = [inks(row.replace(" ", "")) for row in art.strip().splitlines()]
    return np.array(rows, np.uint8)


def dither(shades: Field, ramp: list[int]) -> Picture:
    """Shade 0 is the ramp's first colour and 1 its last."""
    y, x = np.indices(shades.shape)
    steps = (shades * (len(ramp) - 1) + BAYER[y % 4, x % 4]).astype(int)
    return np.asarray(np.take(ramp, steps, mode="clip"), np.uint8)


def noise(height: int, width: int, largest: float, seed: int) -> Field:
    """Clouds from 0 to 1 that repeat without a seam, with features of about `largest` pixels."""
    white = np.random.RandomState(seed).normal(size=(height, width))
    frequency = np.hypot(np.fft.fftfreq(height)[:, None], np.fft.fftfreq(width))
    field = np.fft.ifft2(np.fft.fft2(white) / (frequency + 1 / largest) ** 2.2).real
    return np.asarray((field - field.min()) / np.ptp(field))


class Sheet:
    """A sprite sheet and its palette. New colours replace the default ones from 64 up."""

    def __init__(self) -> None:
        self.cart = Cart.from_text("")
        self.pixels = np.zeros((256, 256), np.uint8)
        self.palette = bytearray(self.cart.palette)
        self.next_colour = 64

    def put(self, sprite: int, picture: Picture) -> None:
        """Place a picture of any size with its top left corner at that sprite."""
        y, x = sprite // 32 * 8, sprite % 32 * 8
        self.pixels[y : y + picture.shape[0], x : x + picture.shape[1]] = picture

    def ramp(self, count: int, *stops: str) -> list[int]:
        """Add colours that run through the stops, each "rrggbb" or "rrggbbaa"."""
        points = [np.array([*bytes.fromhex(stop.ljust(8, "f"))]) for stop in stops]
        legs = list(pairwise(points))
        first, self.next_colour = self.next_colour, self.next_colour + count
        for index, way in enumerate(np.linspace(0, len(legs), count), first):
            leg = min(int(way), len(legs) - 1)
            start, end = legs[leg]
            colour = start + (end - start) * (way - leg)
            self.palette[4 * index : 4 * index + 4] = colour.round().astype(np.uint8).tobytes()
        return list(range(first, self.next_colour))

    def save(self, name: str) -> None:
        self.cart.sprites, self.cart.palette = self.pixels.tobytes(), bytes(self.palette)
        (CARTS / name / "sprites.png").write_bytes(write_sprites(self.cart))
