#!bas
' Keys: type, and watch the key queue fill up. The cart takes one key every half second.
CONST TAIL = $1A             ' the slot to read next
CONST HEAD = $1B             ' the slot to write next
CONST SLOTS = $1C            ' 16 slots of 4 bytes
taken$ = ""
t% = 0

SUB loop
  t% = t% + 1
  IF t% MOD 30 = 0 THEN taken$ = RIGHT$(taken$ + shown$(popkey%()), 40)
  cls(1)
  PRINT "Type quickly! The queue holds 15 keys."
  FOR slot% = 0 TO 15
    x% = 160 + 70 * cos(slot% * 22.5)
    y% = 100 + 70 * sin(slot% * 22.5)
    colour% = 2
    IF (slot% - PEEK(TAIL) + 16) MOD 16 < (PEEK(HEAD) - PEEK(TAIL) + 16) MOD 16 THEN colour% = 12
    frect(colour%, x% - 10, y% - 8, x% + 10, y% + 8)
    IF slot% = PEEK(HEAD) THEN rect(8, x% - 12, y% - 10, x% + 12, y% + 10)
    say(x% - 8, y% - 4, colour%, shown$(ini%(SLOTS + 4 * slot%)))
  NEXT slot%
  say(4, 190, 1, taken$)
END SUB

FUNCTION shown$(key%)
  IF band%(key%, 255) < 32 THEN RETURN ""
  RETURN sprintf$("%c", key%)
END FUNCTION

SUB say(x%, y%, paper%, words$)
  outw($49A, x%)
  outw($49C, y%)
  POKE $499, paper%
  PRINT words$;
END SUB
