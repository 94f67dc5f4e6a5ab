score% = 0
DIM row(3)
PRINT Score%             '! case-sensitive
PRINT score              '! Did you mean 'score%'?
PRINT lives              '! local to play
PRINT pi                 '! pi(...)
PRINT row                '! needs an index
PRINT row(1, 2)          '! has 1 dimension, not 2
pset(1, 2)               '! pset(palidx, x, y)
frct(1, 2, 3, 4, 5)      '! Did you mean 'frect'?
PRINT cls(1)             '! gives no value
KEY_A = 1                '! is a constant
GOTO play                '! Write GOSUB play
EXIT FOR                 '! not inside a FOR
RETURN 1                 '! only a FUNCTION
LOCAL x                  '! inside a SUB
printf("%q", 1)          '! Bad format string
SUB play
  lives = 3
END SUB
SUB play                 '! already a SUB, on line 18
END SUB
