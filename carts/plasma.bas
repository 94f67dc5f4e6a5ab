#!bas
' Plasma: 64,000 pixels a frame, in a palette made with POKE.
CONST PALETTE = $80          ' 256 colours of 4 bytes: red, green, blue, alpha
DIM ripple(0 TO 319, 0 TO 199)
t% = 0
spread% = 55                 ' degrees between the waves of red, green and blue

SUB setup                    ' rings around the middle never change, so work them out once
  FOR y% = 0 TO 199
    FOR x% = 0 TO 319
      ripple(x%, y%) = sin(3 * SQR((x% - 160) * (x% - 160) + (y% - 100) * (y% - 100)))
    NEXT x%
  NEXT y%
END SUB

SUB loop
  t% = t% + 1
  IF getpad(0, BTN_L) THEN spread% = spread% - 1
  IF getpad(0, BTN_R) THEN spread% = spread% + 1
  FOR c% = 2 TO 254          ' 1 and 255 stay dark and white, for the caption
    angle% = c% * 3 + t%
    POKE PALETTE + 4 * c%, 140 + 115 * sin(angle%)
    POKE PALETTE + 4 * c% + 1, 110 + 105 * sin(angle% + spread%)
    POKE PALETTE + 4 * c% + 2, 150 + 105 * sin(angle% + 2 * spread%)
  NEXT c%
  FOR y% = 0 TO 199
    FOR x% = 0 TO 319
      v = ripple(x%, y%) + sin(x% * 2 + t% * 2) + sin(y% * 3 + t%) + sin(x% + y% * 2 + t% * 3)
      pset(128 + v * 31, x%, y%)   ' four waves add up to between -4 and 4
    NEXT x%
  NEXT y%
  frect(1, 0, 189, 319, 199)
  text(255, 4, 190, 1, 0, 0, "← → change the colours")
END SUB
