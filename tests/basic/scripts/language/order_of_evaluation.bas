s$ = "a"
n = 1
DIM cell(3)
PRINT s$ + change$() + s$          '>axb
s$ = "a"
n = 1
PRINT n + LEN%(change$()) + n      '> 4
n = 1
cell(n) = LEN%(change$())
PRINT cell(1); cell(2)             '> 1 0
printf("%s %s\n", itoa$(12), itoa$(34))   '>12 34
FUNCTION change$()
  s$ = "b"
  n = 2
  RETURN "x"
END FUNCTION
