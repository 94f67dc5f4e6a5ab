f$ = "%d|%s\n"
printf(f$, 2.9, "two")   '>2|two
printf(f$, 1)            '! Bad number of arguments
