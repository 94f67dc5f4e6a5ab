"""The sprites that a new project starts with, numbered 1 to 12, in the default palette."""

from art.paint import Sheet, drawing

# hero, hero in mid-step, coin, slime, wall, heart
CAST = """
..rrrr.. ..rrrr.. ..yyyo.. ........ lllmklll .rr.rr..
.rrrrrrr .rrrrrrr .ywyyyo. ...LL... mmmMklmm rwrrrrR.
.bsksks. .bsksks. .ywyoyo. ..LwLg.. MMMMkmMM rrrrrrR.
.bsssss. .bsssss. .yyyoyo. .LLLLLg. kkkkkkkk rrrrrrR.
..UUUU.. s.UUUU.s .yyyoyo. LLkLLkLg llllllmk .rrrrR..
.sUUUUs. .UUUUUU. .yyyoyo. LLkLLkLg lmmmmmMk ..rrR...
..uuuu.. .buuuu.. .yyyyyo. gLLLLLgg mMMMMMMk ...R....
..b..b.. ......b. ..oooo.. .gggggg. kkkkkkkk ........
"""
# key, door, tree, grass, water, spaceship
PROPS = """
........ ..mmmm.. ..LLgg.. gggggggg uuuuuuuu ...ww...
yyy..... .mbbbbm. .LLgggg. ggLggggg uUUuuuuu ...ww...
y.yyyyyy mbbBbbbm LLgggegg gggggggg UuuUuuuu ..wccl..
y.yooyoy mbbBbbbm Lgggggee gggggLgL uuuuuuuu ..wuul..
yyy..y.y mbbBbybm ggegggee ggggggeg uuuuuUUu r.wwwl.r
ooo..... mbbBbbbm .eeeeee. gLgLgggg uuuuUuuU rwwwwllr
........ mbbBbbbm ...bB... ggeggggg uuuuuuuu rw.oo.lr
........ mBBBBBBm ..bbBB.. gggggggg uuuuuuuu ...yy...
"""

if __name__ == "__main__":
    sheet = Sheet()
    sheet.put(1, drawing(CAST))
    sheet.put(7, drawing(PROPS))
    sheet.save("starter")
