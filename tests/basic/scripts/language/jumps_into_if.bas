FOR i = 1 TO 2
  IF i = 2 THEN inside
  IF 0 THEN
inside:
    PRINT "in"; i
    GOTO again
  END IF
  PRINT "out"; i         '>out 1
again: NEXT i            '>in 2
