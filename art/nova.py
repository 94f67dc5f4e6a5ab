"""Nova's ships, sky, mountains and logo, its sound effects and its music."""

import numpy as np

from art.paint import Picture, Sheet, dither, drawing, noise
from art.synth import Studio, chime, hiss, pluck, sweep

# The upper halves of a drone, a dart, a gunner and the prize.
FOES = """
.....kkkkkk..... ...........kkkk. ....kkkkkkkkk... ................
...kkLLLLggkk... .........kkyyok. ...kPPPPPPvvvk.. .....cccccc.....
..kLLwLLggggek.k .......kkyyook.. kkkkkkkkPvvvnnk. ...cc......cc...
.kLLwkkkkggeekkg .....kkyyoooRk.. kwllmmMkkkkvvnnk ..c...wwww...c..
.kLLkwwwwkgeekgk ...kkyyoooRRk... kkkkkkkPPvvkknnk ..c..wyyyyw..c..
kLLkwwrrwwkgeek. .kkwyyookkRRkkr. ..kPPPwPPvvvvnkc .c..wyywwyyw..c.
kLgkwrRKrwkgeekk kwwyookcckoRRkyr .kPPkkkkkvvvvnkc .c..wywwwwyw..c.
kggkwrKKrwkgeeeg kyoookwccukoRkwy .kPkyywyokvvvnkw .c..wywwwwyw..c.
"""
SHIP = """
........................
.kkkk...................
.krrrkk.................
..krrrrk................
..kwrrrrk...kkkk........
...kwwwwwkkkwcccUkk.....
.kkkwwwwwwwkccUUuukkk...
kmlkiiwwwwwwkuuuukwwwkkk
kmlkiiirrriiwkkkkwwwwrrk
kMmklliiiiiiiiiiiillkkk.
.kkkkmllwwwwwllmmkkk....
...kklwwwwwiikkkk.......
..krrwwwiikkk...........
.krrrrrkkk..............
.kkkkkk.................
........................
"""
# The upper half of the mother ship, which is drawn at twice this size.
BOSS = """
..........kkkkkkkkk.....
.......kkkrrrrrrRRRkk...
....kkkrrrPPrrRRRRppkk..
.kkkwrrrrrrRRRRppkkkoyk.
kwwllkkkkkkkkRpppk.kkk..
.kkkk...kmMMkkkkkkk.....
......kkllmmmMMMddkkk...
....kkwllmmmmmMMMdddkkk.
kkkkwllkkkkkmmMrRMddkoyk
kwlmklkkoyyokkmMMMddkkk.
kkkkllkoywwyokmMrRMddkoy
..kwllkywKKwykmMMMMddkyw
"""
# The upper halves of a shot and of a foe's bullet.
AMMUNITION = """
................ ..kkkk..
................ .kPrrPk.
......uuUUcccc.. kPrwwrPk
uuUUccccwwwwwwwc krwwwwrk
"""
LOGO = """
ww....ww..wwwwww..ww....ww...wwww..
www...ww.wwwwwwww.ww....ww..wwwwww.
wwww..ww.ww....ww.ww....ww.www..www
wwwww.ww.ww....ww.ww....ww.ww....ww
ww.wwwww.ww....ww.www..www.wwwwwwww
ww..wwww.ww....ww..wwwwww..wwwwwwww
ww...www.wwwwwwww...wwww...ww....ww
ww....ww..wwwwww.....ww....ww....ww
"""
LEAD = """
A4 . . E5 . . A5 . G5 . E5 . D5 . E5 .    F5 . . C5 . . A4 . C5 . F5 . E5 . C5 .
E5 . . G5 . . E5 . C5 . D5 . E5 . G5 .    D5 . . B4 . . G4 . B4 . D5 . G5 . . .
A5 . . E5 . . A5 . B5 . C6 . B5 . A5 .    A5 . . F5 . . C5 . F5 . A5 . G5 . F5 .
F5 . . D5 . . A4 . D5 . F5 . A5 . F5 .    E5 . . . G#5 . . . B5 . G#5 . E5 . B4 .
"""
BASS = " ".join(f"{n}3 . {n}3 {n}4 " * 4 for n in ["A", "F", "C", "G", "A", "F", "D", "E"])


def whole(half: str) -> Picture:
    return np.vstack([drawing(half), drawing(half)[::-1]])


def planet(sheet: Sheet) -> Picture:
    """Banded, lit from the upper left, inside a tilted ring."""
    down, across = (np.mgrid[-48:48, -80:80] + 0.5) / 42
    x, y = across * 0.95 - down * 0.31, across * 0.31 + down * 0.95
    depth = np.sqrt((1 - x * x - y * y).clip(0))
    bands = np.sin(y * 13 - depth * 3 + noise(96, 160, 30, 4) * 7)
    light = (0.3 - 0.45 * across - 0.3 * down + 0.25 * depth) * (0.9 + 0.14 * bands)
    globe = dither(light, sheet.ramp(9, "1a1040", "4a2068", "9c3f78", "e8846c"))
    picture = np.where(depth > 0, globe, 0)
    reach = np.hypot(x, y * 4.6)
    shine = 0.55 - 0.2 * x + 0.2 * np.sin(reach * 26)
    ring = dither(shine, sheet.ramp(5, "2c1850", "6c4488", "c088a0"))
    return np.where((reach > 1.3) & (reach < 1.85) & ((y > 0) | (depth == 0)), ring, picture)


def mountains(height: int, seed: int, ramp: list[int]) -> Picture:
    """A ridge that repeats every 256 pixels, bright on the slopes that face left."""
    knots = np.random.RandomState(seed).rand(16) * 0.45 + np.resize([0, 0.4], 16)
    ridge = np.interp(np.arange(256), np.arange(16) * 16, knots, period=256) * (height - 6)
    ridge += noise(1, 256, 6, seed)[0] * 5
    y, x = np.indices((height, 256))
    below = y - ridge
    facing = (x + (noise(height, 256, 6, seed) * 14 - 7 + below / 3).astype(int)) // 16 % 2
    shade = 0.25 + facing * 0.6 * (1 - y / height) + 0.3 * (below < 1.5)
    return np.where(below >= 0, dither(shade, ramp), 0)


def logo(sheet: Sheet) -> Picture:
    """Slanted chrome letters that stand out from a dark edge."""
    letters = np.pad(drawing(LOGO).repeat(4, 0).repeat(4, 1) > 0, ((2, 6), (2, 18)))
    letters = np.array([np.roll(row, (40 - y) // 4) for y, row in enumerate(letters)])
    chrome = sheet.ramp(18, "5b6ee1", "5fcde4", "ffffff") + sheet.ramp(22, "d9376b", "fbf236")
    picture = np.zeros(letters.shape, np.uint8)
    for colour, shifts in (1, range(-1, 5)), (26, range(1, 4)):
        for shift in shifts:
            for side in (-1, 0, 1) if colour == 1 else (0,):
                picture[np.roll(letters, (shift, shift // 2 + side), (0, 1))] = colour
    return np.where(letters, np.array(chrome, np.uint8)[:, None], picture)


def paint() -> None:
    sheet = Sheet()
    sheet.ramp(50, "08061c", "140c38", "34165c", "8c2c70", "f08060")  # the sky, from colour 64
    sheet.ramp(8, "b0302020", "df712680", "fbf236d0", "ffffff")  # fire, from colour 114
    sheet.ramp(1, "08061cb0", "08061cb0")  # shade, colour 122
    sheet.put(0, whole(FOES))
    sheet.put(8, whole(BOSS))
    sheet.put(11, whole(AMMUNITION))
    sheet.put(14, drawing(SHIP))
    sheet.put(96, logo(sheet))
    sheet.put(256, planet(sheet))
    sheet.put(640, mountains(56, 3, sheet.ramp(5, "38185c", "64286c", "c85c74")))
    sheet.put(864, mountains(40, 8, sheet.ramp(5, "0c0824", "20123c", "58286c")))
    sheet.save("nova")


def record() -> None:
    studio = Studio()
    studio.effects(
        sweep(0.09, 1600, 400),  # shot
        hiss(0.35, 7),  # a foe bursts
        hiss(0.95, 24),  # the ship or the mother ship is hit hard
        chime(0.06, 659, 880, 1047, 1319),  # prize
    )
    studio.song(
        5,
        (studio.instrument(pluck(16, 1, 0.3, 0.5, 0, 0.25), 44), LEAD),
        (studio.instrument(pluck(32, 1, 0.6, 0.4, 0.3, 0.2), 52), BASS),
        (studio.instrument(sweep(0.14, 170, 40, square=False)), "C6 . . ."),
        (studio.instrument(hiss(0.12, 1), 26), ". . C7 . C5 . C7 . . . C7 . C5 . C7 C7"),
    )
    studio.save("nova")


if __name__ == "__main__":
    paint()
    record()
