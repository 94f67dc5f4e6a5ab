GOSUB outer
SUB outer
  PRINT "before"         '>before
  PRINT inner%(0)
END SUB
FUNCTION inner%(n%)
  RETURN 1 + 1 / n%      '! called from outer
END FUNCTION
