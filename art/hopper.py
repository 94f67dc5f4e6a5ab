"""Hopper's tiles, hills, level and sound effects."""

import numpy as np

from art.paint import CARTS, Picture, Sheet, dither, drawing, noise
from art.synth import Studio, chime, hiss, sweep

# From sprite 1: turf, soil, stone, plank, spring, spikes, carrot, water, flag, raised flag
TILES = """
LLLLLLLL bbbbbbbb wllllllm tttttttt ..rrrr.. ........ .....L.g ........ .w...... .wrr....
gLggLLgL bbBbbbbb llllllmM bbbbbbbB .rwrrwr. ........ .....gL. ww....ww .l...... .lrrrr..
eggeggge bbbbbtbb llmlllmM BBBBBBBB rrrrrrrr .w...w.. ...ootgL ccwwwwcc .l...... .lrrrrrr
BeeBeeeB bbbbbbbb llllllmM .B....B. RwRRRwRR .w...w.. ..otooo. UUccccUU .l...... .lrrRR..
bBBbBBBb btbbbbbb llllmlmM ........ ...st... .wm..wm. ..oooR.. UUUUUUUU .lmm.... .lRR....
bbbbbbbb bbbbbBBb llllllmM ........ ...st... wlm.wlm. .ooRR... UUUUUUUU .lmmm... .l......
bbbtbbbb bbbbbbbb lmmmmmmM ........ ...st... wlm.wlm. .oR..... uUUUuUUU .lm..... .l......
bbbbbbBb bBbbbbbb mMMMMMMM ........ ..sstt.. lmMMlmMM o....... UUuUUUuU mmm..... mmm.....
"""
# From sprite 11: door, flower, tuft, left and right roof, beetle (2), hopper (3)
MORE_TILES = """
stBBBBts ........ ........ .......r r....... ........ ........ ..w.w... ..w.w... .w.w....
sBbbbbBs ........ ........ ......rr RR...... ........ ..vvvv.. ..w.P... ..w.P... ..w.P...
sBbybbBs ...w.... ........ .....rrs sRR..... ..vvvv.. .vPPvvv. ..wwww.. ..wwww.. ..wwww..
sBbbbbBs ..wyw... ........ ....rrss ssRR.... .vPPvvv. .vPvvvv. ..wwkwP. ..wwkwP. ..wwkwP.
sBbbbyBs ...w..P. ........ ...rrssu ussRR... .vPvvvkk .vvvvvkk ..iwww.. ..iwww.. w.iwww..
sBbbbbBs ...g.PyP .L...L.. ..rrsssc cssrRR.. .vvvvvkw .nnnnnkw wwwwwi.. wwwwwiw. .wwwwiw.
sBbbbbBs ..Lg..P. .gL.Lg.L .rrsssss ssssrRR. .nnnnnkk ..k.k.kk .iwwwi.. .iwwi... .iwwi...
tBbbbbBt ...g..g. Lgg.ggLg rrtttttt ttttttRR .k.k.k.. ..k.k... .ww.ww.. ww...... w.......
"""
WINDOW = """
ssssssss
sbbbbbbs
sbcwbcbs
sbbbbbbs
sbUcbUbs
sbbbbbbs
ssssssss
tttttttt
"""
# Each character's place in this string is its sprite. Turf with ground above it becomes soil.
LEGEND = " #_X=T^c~F_D*,/\\b____W"
LEVEL = [
    r"""
|                                                                |
|                                                                |
|                                                                |
|                                              c c c             |
|                                             =======            |
|                                                                |
|                     c c                                c       |
|                    =====                              c c      |
|              c                  c                              |
|             ===                c c                  ,*         |
|      c c c                                 T        ###     F ,|
|                  ,*   b   ,          F *  ###   b   ###    ####|
| *  ,   *  ,  ,  ############     ,#####################~~~~####|
|##############################~~~~######################~~~~####|
|##############################~~~~######################~~~~####|
""",
    r"""
|                                                                |
|                            c c c                               |
|                           =======                              |
|                                     c                          |
|                                    ===     c                   |
|                c  c                       ===                  |
|          c     XXXX                               c            |
|         XX                                       c c           |
|     c                                                      /\  |
|    XX                  T        c   c                 ,* , WD *|
|,               b   ,  ###                     F ,    ##########|
|###  ^^^^^^  #############  b   ^^  ^^   b  ######~~~~##########|
|##################################################~~~~##########|
|##################################################~~~~##########|
|##################################################~~~~##########|
""",
]


def level() -> Picture:
    parts = [[row[1:-1] for row in part.strip().splitlines()] for part in LEVEL]
    tiles = np.hstack([[[LEGEND.index(each) for each in row] for row in part] for part in parts])
    tiles[1:][(tiles[1:] == 1) & np.isin(tiles[:-1], (1, 2, 8))] = 2
    tiles[1:][(tiles[1:] == 8) & (tiles[:-1] == 8)] = 22
    return tiles


def tiled_map(tiles: Picture) -> str:
    size = f'width="{tiles.shape[1]}" height="{tiles.shape[0]}"'
    rows = ",\n".join(",".join(str(tile and tile + 1) for tile in row) for row in tiles)
    return f"""\
<?xml version="1.0" encoding="UTF-8"?>
<map version="1.0" orientation="orthogonal" {size} tilewidth="8" tileheight="8">
 <tileset firstgid="1" name="sprites" tilewidth="8" tileheight="8" tilecount="1024" columns="32">
  <image source="sprites.png" width="256" height="256"/>
 </tileset>
 <layer id="1" name="level" {size}>
  <data encoding="csv">
{rows}
</data>
 </layer>
</map>
"""


def hills(waves: int, ramp: list[int]) -> Picture:
    y, x = np.indices((64, 256))
    turn = x * np.pi / 128
    below = y - (14 + 8 * np.sin(turn * waves) + 5 * np.sin(turn * (2 * waves + 1) + 1))
    return np.where(below >= 0, dither(1 - below / 30, ramp), 0)


def paint() -> None:
    sheet = Sheet()
    sheet.ramp(25, "3c78dc", "78c0f0", "e0f4f0")  # the sky, from colour 64
    sheet.put(1, drawing(TILES))
    sheet.put(11, drawing(MORE_TILES))
    sheet.put(21, drawing(WINDOW))
    sheet.put(22, np.full((8, 8), 17, np.uint8))  # deep water
    clouds = noise(40, 256, 22, 5) * np.sin(np.linspace(0, np.pi, 40))[:, None]
    white = sheet.ramp(3, "a8d4f4", "ffffff")
    sheet.put(256, np.where(clouds > 0.52, dither((clouds - 0.52) * 7, white), 0))
    sheet.put(512, hills(3, sheet.ramp(3, "78b4c8", "98ccd4")))
    sheet.put(768, hills(2, sheet.ramp(4, "2c7068", "58a884")))
    sheet.save("hopper")


if __name__ == "__main__":
    paint()
    (CARTS / "hopper" / "map.tmx").write_text(tiled_map(level()))
    studio = Studio()
    studio.effects(
        sweep(0.15, 250, 700),  # jump
        chime(0.05, 988, 1319),  # carrot
        sweep(0.4, 120, 1100),  # spring
        hiss(0.15, 10),  # stomp
        sweep(0.6, 600, 70),  # ouch
        chime(0.11, 523, 659, 784, 1047),  # flag, home
    )
    studio.save("hopper")
