#!bas
' Keys: type fast, and watch the keyboard queue fill and drain.
' What you type waits in a ring in memory until the cart asks for it. This cart is slow on purpose.
CONST TAIL = $1A             ' the slot to read next
CONST HEAD = $1B             ' the slot to write next
CONST SLOTS = $1C            ' 16 slots of 4 bytes
taken$ = ""
t% = 0

SUB loop
  t% = t% + 1
  IF t% MOD 30 = 0 AND pendkey%() THEN taken$ = RIGHT$(taken$ + shown$(popkey%()), 22)
  waiting% = (PEEK(HEAD) - PEEK(TAIL) + 16) MOD 16

  cls(1)
  centre(21, 160, 3, 1, "Type something! The cart takes two keys a second.")
  circ(15, 160, 94, 66)
  hand(9, PEEK(TAIL))
  hand(28, PEEK(HEAD))
  fcirc(15, 160, 94, 20)
  centre(21, 160, 85, 2, STR$(waiting%))
  FOR slot% = 0 TO 15        ' reading erases nothing, so old keys linger
    keycap(slot%, (slot% - PEEK(TAIL) + 16) MOD 16 < waiting%)
  NEXT slot%
  text(9, 6, 76, 1, 0, 0, sprintf$("tail = %d\n\nPEEK($1A)\nis read next", PEEK(TAIL)))
  text(28, 246, 76, 1, 0, 0, sprintf$("head = %d\n\nPEEK($1B)\nis filled next", PEEK(HEAD)))
  IF waiting% = 15 THEN text(8, 246, 140, 1, 0, 0, "Full! More\nkeys are lost.")
  frect(32, 0, 177, 319, 199)
  text(9, 6, 179, 2, 0, 0, "> " + taken$)
END SUB

SUB keycap(slot%, lit%)
  x% = 160 + 66 * cos(slot% * 22.5)
  y% = 94 + 66 * sin(slot% * 22.5)
  frect(14 - 9 * lit%, x% - 9, y% - 6, x% + 9, y% + 9)   ' a truth is 1, so it can pick a colour
  frect(15 - 7 * lit%, x% - 9, y% - 8, x% + 9, y% + 6)
  centre(23 - 22 * lit%, x% + 1, y% - 5, 1, shown$(ini%(SLOTS + 4 * slot%)))
END SUB

SUB hand(colour%, slot%)
  a% = slot% * 22.5
  x = 5 * sin(a%)
  y = 5 * cos(a%)
  ftri(colour%, 160 + x, 94 - y, 160 - x, 94 + y, 160 + 52 * cos(a%), 94 + 52 * sin(a%))
END SUB

FUNCTION shown$(key%)        ' a key is up to four bytes: a character, or a name such as Left
  IF key% = 10 THEN RETURN "⏎"
  IF band%(key%, 255) < 32 THEN RETURN ""
  RETURN sprintf$("%c", key%)
END FUNCTION

SUB centre(colour%, x%, y%, size%, words$)
  text(colour%, x% - width(size%, words$) / 2, y%, size%, 0, 0, words$)
END SUB
