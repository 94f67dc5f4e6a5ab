while(2) = 5
case(1) = 6
go = 1
FOR stop = go TO 2
  exit = exit + stop
NEXT stop
नमस्ते = 7
PRINT while(2); case(1); exit; नमस्ते       '> 5 6 3 7
IF go THEN stop
PRINT "skipped"
stop: PRINT "a label wins"                '>a label wins
GO TO 010
10 exit()
PRINT "not reached"
