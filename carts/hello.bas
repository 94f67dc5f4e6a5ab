#!bas
' Hello: the smallest cart that moves.
t% = 0

SUB setup                    ' runs once
  trace("setup has run")     ' shown by meg4 run -v
END SUB

SUB loop                     ' runs 60 times a second
  t% = t% + 1
  cls(1)
  FOR i% = 0 TO 35           ' a ring of dots; 0 degrees is up
    angle% = i% * 10 + t%
    reach = 78 + 10 * sin(i% * 40 + t% * 3)
    x = 160 + 1.7 * reach * cos(angle%)
    y = 100 + reach * sin(angle%)
    frect(8 + i% MOD 12, x - 2, y - 2, x + 2, y + 2)
  NEXT i%
  outw($49A, 130)            ' the text cursor's x and y
  outw($49C, 96)
  PRINT "Hello, MEG-4!"
END SUB
