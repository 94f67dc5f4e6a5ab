#!bas
' Maze: find five gems in a 3D labyrinth, and dodge its ghost.
' maze() draws the map as the turtle sees it, and walks the turtle by the arrow keys.
CONST SIDE = 13              ' in cells; an odd number
CONST PAVING = 1             ' tiles of 32 x 32 pixels in sprites.png
CONST WALL = 2               ' and 3, with ivy
CONST GEM = 4
CONST GHOST = 5
CONST TURTLE_X = $490        ' 128 to a cell
CONST TURTLE_Y = $492
CONST HEADING = $48E
DIM things%(6, 3)            ' x, y and tile of five gems and the ghost
DIM seen!(0 TO SIDE - 1, 0 TO SIDE - 1)
gems% = 0
verdict$ = ""
outw($482, 321)              ' crop to the screen, so that maze() draws no more than shows
outw($486, 201)
start()

SUB start
  FOR n% = 0 TO SIDE * SIDE - 1
    mset(n% MOD SIDE, n% / SIDE, WALL + (RND < 0.3))
  NEXT n%
  dig(1, 1)
  FOR y% = 1 TO SIDE - 2     ' some loops, so that there is a way round the ghost
    FOR x% = 1 + y% MOD 2 TO SIDE - 2 STEP 2
      IF RND < 0.35 THEN mset(x%, y%, PAVING)
    NEXT x%
  NEXT y%
  FOR n% = 2 TO 4            ' and a clear view of the first gem
    mset(n%, 1, PAVING)
  NEXT n%
  place(1, 3, 1, GEM)
  place(2, SIDE - 2, 1, GEM)
  place(3, 1, SIDE - 2, GEM)
  place(4, SIDE - 2, SIDE - 2, GEM)
  place(5, 5, 7, GEM)
  place(6, SIDE - 2, SIDE - 2, GHOST)
  memset(@seen!, 0, SIDE * SIDE)
  move(192, 192, 90)
  gems% = 0
  verdict$ = ""
  outw($494, 2)              ' the walking speed, in cells a second
END SUB

SUB dig(x%, y%)              ' tunnel on to each neighbour that is still solid, from a random one
  mset(x%, y%, PAVING)
  first% = RND * 4
  FOR turn% = first% TO first% + 3
    dx% = cos(turn% * 90)
    dy% = sin(turn% * 90)
    IF mget(x% + 2 * dx%, y% + 2 * dy%) >= WALL THEN
      mset(x% + dx%, y% + dy%, PAVING)
      dig(x% + 2 * dx%, y% + 2 * dy%)
    END IF
  NEXT turn%
END SUB

SUB place(n%, x%, y%, tile%)
  things%(n%, 1) = x% * 128 + 64
  things%(n%, 2) = y% * 128 + 64
  things%(n%, 3) = tile%
END SUB

SUB loop
  IF prspad(0, BTN_A) AND verdict$ <> "" THEN start()
  IF verdict$ = "" THEN play()
  sky()
  maze(0, 0, SIDE, SIDE, 2, 0, PAVING, 0, WALL, GEM, 6, @things%)
  chart()
  frect(89, 0, 188, 319, 199)
  text(21, 4, 190, 1, 0, 0, "↑ ↓ walk    ← → turn")
  text(19, 4, 2, 2, 1, 255, LEFT$("◆◆◆◆◆", gems%))
  IF verdict$ = "" THEN RETURN
  frect(89, 0, 74, 319, 122)
  text(8, 160 - width(3, verdict$) / 2, 78, 3, 1, 255, verdict$)
  text(21, 116, 108, 1, 0, 0, "Space: a new maze")
END SUB

DEF FNtile%(n%) = band%(things%(n%, 3), 255)   ' maze() sets the top bits of a thing in sight

SUB play
  FOR n% = 1 TO 6
    dx% = inw(TURTLE_X) - things%(n%, 1)
    dy% = inw(TURTLE_Y) - things%(n%, 2)
    near% = ABS(dx%) < 56 AND ABS(dy%) < 56
    IF FNtile%(n%) = GEM AND near% THEN
      things%(n%, 3) = 0
      gems% = gems% + 1
      sfx(0, 0, 160)
      IF gems% = 5 THEN verdict$ = "All five!"
    ELSEIF FNtile%(n%) = GHOST AND near% THEN
      sfx(1, 0, 160)
      verdict$ = "Caught!"
    ELSEIF FNtile%(n%) = GHOST AND RND < 0.4 THEN    ' slowly, but straight through the walls
      things%(n%, 1) = things%(n%, 1) + SGN(dx%)
      things%(n%, 2) = things%(n%, 2) + SGN(dy%)
    END IF
  NEXT n%
  IF verdict$ <> "" THEN outw($494, 0)
END SUB

SUB sky
  FOR n% = 0 TO 24
    frect(64 + n%, 0, n% * 4, 319, n% * 4 + 3)
  NEXT n%
  shift% = 1800 - inw(HEADING) * 5
  FOR n% = 1 TO 200
    pset(20 + n% MOD 3, (n% * n% * 37 + shift%) MOD 1800, n% * 7 MOD 61)
  NEXT n%
  fcirc(7, (shift% + 640) MOD 1800 - 20, 24, 11)
END SUB

SUB chart                    ' walls appear on it once you have been near them
  left% = 316 - 4 * SIDE
  frect(89, left%, 4, 315, 3 + 4 * SIDE)
  FOR y% = 0 TO SIDE - 1
    FOR x% = 0 TO SIDE - 1
      near% = ABS(x% - inw(TURTLE_X) / 128) < 3 AND ABS(y% - inw(TURTLE_Y) / 128) < 3
      IF near% THEN seen!(x%, y%) = true
      IF seen!(x%, y%) AND mget(x%, y%) >= WALL THEN dot(4, x% * 128 + 64, y% * 128 + 64)
    NEXT x%
  NEXT y%
  FOR n% = 1 TO 6
    IF FNtile%(n%) THEN dot(19 + 2 * (n% = 6), things%(n%, 1), things%(n%, 2))
  NEXT n%
  dot(8, inw(TURTLE_X), inw(TURTLE_Y))
  x% = left% + inw(TURTLE_X) / 32
  y% = 4 + inw(TURTLE_Y) / 32
  line(8, x%, y%, x% + 5 * cos(inw(HEADING)), y% + 5 * sin(inw(HEADING)))
END SUB

SUB dot(colour%, x%, y%)
  left% = 314 - 4 * SIDE + x% / 32
  frect(colour%, left%, 2 + y% / 32, left% + 3, 5 + y% / 32)
END SUB
