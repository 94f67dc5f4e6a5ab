#!bas
' Hello: a greeting in a whirl of colour; read this one first.
DIM rainbow%(0 TO 8)
DATA 28, 5, 8, 9, 19, 18, 17, 26, 29   ' colours are numbers in a palette of 256
t% = 0                       ' a name that ends in % holds a whole number

SUB setup                    ' runs once
  FOR n% = 0 TO 8
    READ rainbow%(n%)
  NEXT n%
  trace("setup has run")     ' shown by meg4 run -v
END SUB

SUB loop                     ' runs 60 times a second
  t% = t% + 1
  cls(1)
  FOR ring% = 0 TO 8
    size = 1 + ring% * 0.3
    FOR angle% = 0 TO 355 STEP 5       ' in degrees: 0 is up, and 90 is right
      reach = 40 + ring% * 9 + (3 + ring%) * sin(angle% * 5 + t% * 3 - ring% * 20)
      x = 160 + 1.6 * reach * cos(angle% + t% / 2)
      y = 100 + reach * sin(angle% + t% / 2)
      frect(rainbow%(ring%), x, y, x + size, y + size)
    NEXT angle%
  NEXT ring%
  outw($49A, 130)            ' the text cursor's x and y live at these addresses
  outw($49C, 96)
  PRINT "Hello, MEG-4!"
END SUB
