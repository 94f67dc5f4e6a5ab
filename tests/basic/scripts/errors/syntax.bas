n = (1 + 2               '! ')' is missing
n = 1 +                  '! a value is missing
PRINT "a" n              '! Put ; or ,
step = 3                 '! STEP is a keyword
time = 3                 '! TIME is a keyword
POKE 1                   '! ',' is missing
n = $123456789           '! at most 8 digits
n = 1 REM why            '! REM must start
n = 1 ~ 2                '! U+007E
DATA 1,,2                '! item is missing
FOR i = 1 10             '! TO is missing
NEXT i
IF n > 1                 '! no THEN
END IF
WEND                     '! no WHILE above
FOR i = 1 TO 2
NEXT j                   '! Write NEXT i
SUB broken(a b)          '! ')' is missing
  PRINT a
END SUB
GOSUB broken(1, 2)
