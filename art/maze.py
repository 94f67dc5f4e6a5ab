"""Maze's tiles, 32 pixels square, and its sound effects."""

import numpy as np

from art.paint import Field, Sheet, dither, drawing, noise
from art.synth import Studio, chime, sweep

# The left halves of a gem and of a ghost, which are drawn at twice this size.
THINGS = """
........ ........
........ .....www
........ ...wwwww
........ ..wwwwww
........ ..wwwwww
........ .iwwkkww
.....www .iwwkrww
....wccw .iwwkkww
...wccwc .iwwwwww
...UUUcc iiwwwwkk
....uUUc iiiwwwkk
.....uUc i.iwwwww
......uU ..iiwwww
.......u ..liiiwi
........ ..li.lii
.....KKK ..l...l.
"""


def masonry(high: int, wide: int, seed: int) -> Field:
    """Staggered stones, each with its own shade and a lit upper edge."""
    y, x = np.indices((32, 32))
    x = (x + y // high % 2 * wide // 2) % 32
    stones = np.random.RandomState(seed).rand(8, 8)[y // high, x // wide]
    shade = 0.25 + 0.25 * stones + 0.35 * noise(32, 32, 4, seed)
    shade += 0.2 * (y % high == 1) - 0.15 * (y % high == high - 1)
    return np.where((y % high == 0) | (x % wide == 0), 0.05, shade)


if __name__ == "__main__":
    sheet = Sheet()
    sheet.ramp(25, "0c0c30", "302060", "a04878", "f8a060")  # the sky, from colour 64
    sheet.ramp(1, "100820a0", "100820a0")  # shade, colour 89
    sheet.put(4, dither(masonry(16, 16, 1), sheet.ramp(8, "14142c", "686c8c")))
    wall = dither(masonry(8, 16, 2), sheet.ramp(12, "301c30", "a06458", "f0c090"))
    sheet.put(8, wall)
    leaves = noise(32, 32, 3, 3)
    ivy = dither(leaves * 1.6 - 0.4, sheet.ramp(5, "183828", "78b848"))
    sheet.put(12, np.where(leaves > np.linspace(0.2, 0.95, 32)[:, None], ivy, wall))
    for sprite, half in zip((16, 20), np.hsplit(drawing(THINGS), 2), strict=True):
        sheet.put(sprite, np.hstack([half, half[:, ::-1]]).repeat(2, 0).repeat(2, 1))
    sheet.save("maze")

    studio = Studio()
    studio.effects(chime(0.07, 784, 1175, 1568), sweep(0.9, 700, 60))
    studio.save("maze")
