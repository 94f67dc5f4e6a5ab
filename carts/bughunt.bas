#!bas
' Bughunt: learn the debugger by catching three planted bugs.
' Keys 1, 2 and 3 each stop at a DEBUG, where the comments tell you what to try. To mend the
' bugs for good:  meg4 unpack bughunt hunt   and then   meg4 run hunt --watch
CONST SKY = 18
CONST SKY_RED = $80 + 4 * SKY              ' where the palette keeps the red of that colour
CONST GROUND = 104
DIM basket%(4)
DATA 3, 5, 2, 4
READ basket%(1), basket%(2), basket%(3), basket%(4)
apples% = 0
apple_y = 70
speed% = 0
t% = 0
glow! = 200                  ' how far the sun's rays reach

SUB loop
  t% = t% + 1
  key$ = INKEY$
  IF key$ = "1" THEN
    ' BUG 1: the baskets hold 14 apples, but the sign disagrees.
    ' Press F7 (or type  s ) again and again, to step into
    ' count_apples. Watch b% and apples% change. Which basket
    ' is left out?  p basket%  prints them all. F5 ( c ) runs on.
    DEBUG
  END IF
  count_apples()
  IF key$ = "2" THEN
    ' BUG 2: the apple hangs in the air.
    ' Step into drop_apple with F7. Does speed% grow?
    ' Compare  p speed% + 0.25  with what it holds afterwards.
    ' Try a cure on the spot:  set speed% = 1  and then F5.
    DEBUG
  END IF
  drop_apple()
  IF key$ = "3" THEN
    ' BUG 3: the sky changes, but no line seems to touch it.
    ' Type  watch PEEK(SKY_RED)  and press F5: the program stops
    ' just after the guilty statement.  bt  shows who called it,
    ' and  back  rewinds the frame, to see it happen again.
    DEBUG
  END IF
  draw()
END SUB

SUB count_apples
  apples% = 0
  FOR b% = 2 TO 4
    apples% = apples% + basket%(b%)
  NEXT b%
END SUB

SUB drop_apple
  speed% = speed% + 0.25
  apple_y = apple_y + speed%
  IF apple_y > GROUND THEN speed% = -4     ' bounce
END SUB

SUB draw
  cls(SKY)
  sun()
  fellip(11, 120, 76, 420, 150)
  frect(10, 0, GROUND, 319, 125)
  frect(3, 46, 50, 56, GROUND + 4)
  fcirc(12, 28, 44, 20)
  fcirc(12, 76, 42, 20)
  fcirc(10, 50, 30, 25)
  apple(84, apple_y)
  FOR b% = 1 TO 4
    FOR n% = 0 TO basket%(b%) - 1
      apple(88 + b% * 34 + n% MOD 3 * 8, 99 - n% / 3 * 7)
    NEXT n%
    frect(4, 83 + b% * 34, 102, 109 + b% * 34, 114)
    text(7, 94 + b% * 34, 104, 1, 0, 0, STR$(basket%(b%)))
  NEXT b%
  frect(3, 284, 90, 287, 112)
  frect(6, 260, 78, 311, 94)
  text(2, 264, 82, 1, 0, 0, STR$(apples%) + " apples")

  frect(1, 0, 122, 319, 199)
  text(21, 8, 127, 1, 0, 0, "Three bugs live here. Press a number to hunt one.")
  report(1, "The sign has the wrong total.", apples% = 14)
  report(2, "The apple does not fall.", apple_y <> 70)
  report(3, "The sky changes colour.", PEEK(SKY_RED) = 99)
  text(22, 8, 187, 1, 0, 0, "In the debugger, F7 steps and F5 runs on.")
END SUB

SUB sun
  POKE glow!, 180 + 75 * sin(t% * 2)
  FOR a% = 0 TO 330 STEP 30
    line(8, 270, 32, 270 + glow! / 9 * cos(a%), 32 + glow! / 9 * sin(a%))
  NEXT a%
  fcirc(8, 270, 32, 14)
END SUB

SUB apple(x%, y%)
  fcirc(27, x%, y%, 4)
  frect(28, x% - 2, y% - 2, x% - 1, y% - 1)
  line(3, x%, y% - 4, x% + 1, y% - 6)
END SUB

SUB report(n%, trouble$, mended%)
  IF mended% THEN mark$ = "✓" ELSE mark$ = "✗"
  text(28 - 19 * mended%, 16, 130 + 13 * n%, 1, 0, 0, sprintf$("%s  %d  %s", mark$, n%, trouble$))
END SUB

' ANSWERS
' 1. In count_apples, the loop starts at the second basket. Write FOR b% = 1 TO 4.
' 2. In drop_apple, speed% is an integer, so 0.25 is cut to 0. Call it speed everywhere.
' 3. In sun, POKE takes the value of glow!, 200, for an address in the palette. Write POKE @glow!.
