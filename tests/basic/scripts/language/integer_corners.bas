low% = $80000000
minus% = -1
PRINT low% / minus%; low% MOD minus%; -low%     '> -2147483648 0 -2147483648
PRINT shl%(1, 33); shr%(low%, 31)               '> 2 -1
big = 1e30
n% = big
m% = -big
z% = sqr(-1)
PRINT n%; m%; z%                                '> 2147483647 -2147483648 0
odd% = 16777217
f = 16777216
PRINT odd% = f; odd% + 0.0 - f                  '> 1 0
FOR i% = 2147483646 TO 2147483647
NEXT i%
PRINT i%                                        '> -2147483648
