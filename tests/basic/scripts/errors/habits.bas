n = 1
a = 1 : b = 2            '! cannot join statements
IF n == 1 THEN END       '! A single =
IF n != 1 THEN END       '! Write <>
IF n!=1 THEN END         '! Write <>
n = &HFF                 '! $FF
n += 1                   '! n = n + 1
PRINT “hi”               '! curly quotes
REDIM a(3)               '! no REDIM
OPTION BASE 0            '! 0 TO 9
ON n GOSUB a, b          '! SELECT CASE
INPUT a, b               '! one variable only
GOSUB 100                '! cannot go to a label
DIM c AS INTEGER         '! last sign is its type
DO                       '! WHILE
CLS                      '! CLS(...)
n = n % 2                '! MOD
PRNT "x"                 '! Did you mean PRINT?
