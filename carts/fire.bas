#!bas
' Fire: flames made with PEEK and POKE in the sprite sheet.
' The sheet is plain memory, a byte for each pixel. Here a byte is a heat, from 0 to 127.
CONST SHEET = $10000         ' 256 rows of 256 bytes, of which the fire uses 160 x 100
CONST PALETTE = $80
DIM fuel!(0 TO 159, 0 TO 99)

SUB setup
  text(21, 28, 36, 4, 0, 0, "MEG-4")       ' write a word, and read its shape off the screen
  FOR y% = 0 TO 99
    FOR x% = 0 TO 159
      fuel!(x%, y%) = pget(x%, y%) = 21
    NEXT x%
  NEXT y%
  FOR heat% = 1 TO 127                     ' black, red, yellow, white
    POKE PALETTE + 4 * heat%, clamp(heat% * 5, 0, 255)
    POKE PALETTE + 4 * heat% + 1, clamp(heat% * 3.4 - 100, 0, 255)
    POKE PALETTE + 4 * heat% + 2, clamp(heat% * 6 - 510, 0, 255)
  NEXT heat%
END SUB

SUB loop
  wind = 0.45 * (SGN(getpad(0, BTN_L)) - SGN(getpad(0, BTN_R)))
  IF getbtn(BTN_L) THEN torch(inw($16) / 2, inw($18) / 2)   ' where the mouse is
  FOR y% = 0 TO 99
    FOR x% = 0 TO 159        ' heat rises: a pixel takes it from below, and loses a little
      source% = clamp(x% + wind + RND * 2 - 0.5, 0, 159)
      below% = SHEET + 256 * (y% + 1) + source%
      heat% = (3 * PEEK(below%) + PEEK(below% + 256)) / 4 - RND * RND * 11
      IF y% < 66 THEN heat% = clamp(heat%, 0, 55 + RND * 25)   ' redder here, so the word shows
      IF fuel!(x%, y%) THEN heat% = 127
      IF y% > 97 THEN heat% = 95 + 20 * sin(x% * 17 + TIME / 5) + 15 * sin(x% * 7 - TIME / 7)
      POKE SHEET + 256 * y% + x%, clamp(heat%, 0, 127)
    NEXT x%
  NEXT y%
  cls(0)
  spr(0, 0, 0, 20, 13, 2, 0)               ' all the flames are one big sprite
  text(247, 4, 2, 1, 0, 0, "← → blow      Mouse button: torch")
END SUB

SUB torch(across%, down%)
  FOR row% = down% TO down% + 4
    IF row% < 100 THEN memset(SHEET + 256 * row% + clamp(across% - 3, 0, 154), 127, 6)
  NEXT row%
END SUB
