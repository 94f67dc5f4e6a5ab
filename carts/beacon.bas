#!bas
' Beacon: a text adventure. Light the lamp before the ship hits.
CONST JETTY = 1
CONST CLIFF = 3
CONST CAVE = 4
CONST TOWER = 5
CONST TOP = 6
CONST CARRIED = -1           ' a thing is in a room, or carried, or at 0: nowhere
CONST FISH = 1
CONST ROPE = 2
CONST MATCHES = 3
CONST OIL = 4
CONST KEY = 5
CONST MOVES = 30
CONST CURSOR_X = $49A
CONST CURSOR_Y = $49C
DIM room$(6), look$(6), way%(6, 4), spot%(6, 2), compass$(4), thing$(5), place%(5)

' A room: its name and looks, the rooms to the west, east, up and down, and its spot in the picture.
DATA The jetty, "Black water slaps the planks. Steps climb to a cottage.", 0, 2, 0, 0, 146, 66
DATA The cottage, "The keeper snores in a fever. A note says: THE GULL HAS MY KEY."
DATA 1, 3, 0, 0, 191, 54
DATA The cliff, "The tower's door is to the east. An iron ring is set above a sheer drop."
DATA 2, 5, 0, 4, 238, 46
DATA The cave, "Smugglers kept their stores here. The tide is coming in.", 0, 0, 3, 0, 240, 74
DATA The tower, "Ninety-nine steps wind up into the dark.", 3, 0, 6, 0, 274, 46
DATA The lamp room, "The great lamp stands cold and dry behind its lens.", 0, 0, 0, 5, 274, 16
DATA west, east, up, down
DATA fish, 1, rope, 2, matches, 2, oil, 4, key, 0

again:
RESTORE
FOR r% = 1 TO 6
  READ room$(r%), look$(r%), way%(r%, 1), way%(r%, 2), way%(r%, 3), way%(r%, 4)
  READ spot%(r%, 1), spot%(r%, 2)
NEXT r%
READ compass$(1), compass$(2), compass$(3), compass$(4)
FOR r% = 1 TO 5
  READ thing$(r%), place%(r%)
NEXT r%
here% = JETTY
turn% = 0
tied% = false
fed% = false
lit% = false
reply$ = "The lighthouse is dark, and a ship is making straight for the rocks."

WHILE turn% < MOVES AND NOT lit%           ' no loop is needed: INPUT waits for the player
  show()
  describe()
  INPUT "> "; order$
  reply$ = obey$(LCASE$(order$))
WEND
IF NOT lit% THEN reply$ = "Crunch. The crew row ashore, and want a word with you. You lose."
show()
INPUT "Press Enter to play again. "; order$
GOTO again

FUNCTION obey$(order$)
  verb$ = LEFT$(order$, INSTR%(order$ + " ", " ") - 1)
  IF verb$ = "go" THEN RETURN obey$(MID$(order$, 4, 99))
  it% = 0
  FOR n% = 1 TO 5
    IF INSTR%(order$, LEFT$(thing$(n%), 5)) THEN it% = n%
  NEXT n%
  FOR n% = 1 TO 4
    IF verb$ = compass$(n%) OR verb$ = LEFT$(compass$(n%), 1) THEN RETURN walk$(way%(here%, n%))
  NEXT n%
  SELECT CASE verb$
  CASE "take", "get"
    IF it% = 0 OR place%(it%) <> here% THEN RETURN "You see no such thing to take."
    place%(it%) = CARRIED
    turn% = turn% + 1
    RETURN "You take the " + thing$(it%) + "."
  CASE "use", "give", "feed", "throw", "tie", "light", "strike", "fill", "pour", "unlock", "open"
    IF it% = 0 AND INSTR%(order$, "gull") THEN it% = FISH
    IF it% = 0 AND INSTR%(order$, "door") THEN it% = KEY
    IF it% = 0 AND INSTR%(order$, "lamp") THEN it% = MATCHES + (verb$ = "fill")
    IF it% = 0 OR place%(it%) <> CARRIED THEN RETURN "You carry nothing that would do."
    turn% = turn% + 1
    RETURN use$(it%)
  CASE "look", "examine", "x", "l", "i"
    RETURN "You see nothing more, except that the ship is still coming."
  END SELECT
  RETURN "Try a direction, or TAKE or USE and a thing."
END FUNCTION

FUNCTION walk$(there%)
  IF there% = 0 THEN RETURN "You cannot go that way."
  IF there% = CAVE AND NOT tied% THEN RETURN "It is too steep, with nothing to hold on to."
  IF there% = TOWER AND place%(KEY) <> CARRIED THEN RETURN "The door is locked."
  here% = there%
  turn% = turn% + 1
  IF turn% > MOVES - 8 THEN RETURN "You can hear the ship's bell. Hurry!"
  RETURN ""
END FUNCTION

FUNCTION use$(it%)
  IF it% = FISH AND here% = CLIFF THEN
    place%(FISH) = 0
    place%(KEY) = CLIFF
    fed% = true
    RETURN "The gull cannot hold both. Something clinks on the rock."
  ELSEIF it% = ROPE AND here% = CLIFF THEN
    place%(ROPE) = 0
    tied% = true
    RETURN "You tie the rope to the ring. It just reaches a cave."
  ELSEIF it% = KEY AND here% = CLIFF THEN
    RETURN "The key turns. The way east is open."
  ELSEIF it% = OIL AND here% = TOP THEN
    place%(OIL) = 0
    look$(TOP) = "The great lamp is full of oil, and its wick is ready."
    RETURN "Glug, glug, glug."
  ELSEIF it% = MATCHES AND here% = TOP THEN
    IF place%(OIL) <> 0 THEN RETURN "The dry wick glows, and goes out. It needs oil."
    lit% = true
    RETURN sprintf$("Light leaps out, and the ship swings clear. You win, in %d moves!", turn%)
  END IF
  RETURN "That does no good here."
END FUNCTION

SUB describe
  say(8, room$(here%))
  IF here% = CLIFF AND NOT fed% THEN gull$ = " A hungry gull has a key in its beak." ELSE gull$ = ""
  say(20, look$(here%) + gull$)
  ways$ = ""
  FOR n% = 1 TO 4
    IF way%(here%, n%) THEN ways$ = ways$ + " " + compass$(n%)
  NEXT n%
  say(22, "Ways:" + ways$ + listed$("    Here:", here%))
  say(22, listed$("You carry:", CARRIED))
  POKE $498, 21
END SUB

FUNCTION listed$(heading$, where%)
  list$ = ""
  FOR n% = 1 TO 5
    IF place%(n%) = where% THEN list$ = list$ + " " + thing$(n%)
  NEXT n%
  IF list$ = "" THEN RETURN "" ELSE RETURN heading$ + list$
END FUNCTION

SUB say(colour%, words$)     ' PRINT would break a line in mid-word
  POKE $498, colour%         ' the console's text colour
  WHILE words$ <> ""
    word$ = LEFT$(words$, INSTR%(words$ + " ", " "))
    words$ = MID$(words$, LEN%(word$) + 1, 255)
    IF inw(CURSOR_X) + width(1, word$) > 308 THEN newline()
    PRINT word$;
  WEND
  newline()
END SUB

SUB newline
  PRINT
  outw(CURSOR_X, 6)
  outw(CURSOR_Y, inw(CURSOR_Y) + 3)
END SUB

SUB show                     ' the picture is also the map, and the ship is the clock
  cls(1)
  tri2d(40, 0, 0, 40, 319, 0, 26, 0, 64)
  tri2d(26, 0, 64, 40, 319, 0, 26, 319, 64)
  fcirc(20, 60, 18, 8)
  frect(48, 0, 62, 319, 84)
  FOR n% = 1 TO 70
    pset(20, n% * n% * 37 MOD 317, n% * 7 MOD 45)
    line(16, n% * n% * 53 MOD 311, 64 + n% MOD 20, n% * n% * 53 MOD 311 + 6, 64 + n% MOD 20)
  NEXT n%
  IF lit% THEN tri2d(8, 274, 12, 0, 0, 0, 0, 0, 70)
  x% = 14 + turn% * 3
  frect(3, x% - 11, 61, x% + 11, 65)
  ftri(22, x%, 42, x%, 59, x% + 11, 59)
  ftri(20, x% - 2, 45, x% - 2, 59, x% - 11, 59)
  ftri(14, 110, 68, 119, 56, 130, 68)
  frect(4, 134, 67, 168, 69)
  ftri(14, 150, 84, 176, 55, 176, 84)
  frect(14, 176, 55, 319, 84)
  ftri(14, 208, 55, 224, 47, 224, 55)
  frect(14, 224, 47, 319, 55)
  fellip(32, 226, 62, 254, 78)
  IF tied% THEN line(6, 232, 47, 232, 70)
  frect(4, 180, 44, 203, 54)
  ftri(27, 176, 44, 191, 34, 207, 44)
  frect(8, 196, 47, 200, 50)
  FOR n% = 0 TO 4
    frect(20 + 7 * (n% MOD 2), 269 - n% / 2, 17 + n% * 6, 279 + n% / 2, 22 + n% * 6)
  NEXT n%
  frect(15 - 7 * lit%, 270, 8, 278, 16)
  ftri(27, 267, 8, 274, 2, 281, 8)
  frect(9, spot%(here%, 1) - 1, spot%(here%, 2) - 4, spot%(here%, 1) + 1, spot%(here%, 2))
  fcirc(7, spot%(here%, 1), spot%(here%, 2) - 6, 2)
  text(23, 6, 190, 1, 0, 0, "Type: WEST, EAST, UP, DOWN, TAKE thing, USE thing")
  outw(CURSOR_X, 6)
  outw(CURSOR_Y, 90)
  IF reply$ <> "" THEN say(9, reply$)
END SUB
