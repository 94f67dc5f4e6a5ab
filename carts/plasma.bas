#!bas
' Plasma: POKE a new palette every frame, and paint 64,000 pixels with it.
CONST PALETTE = $80          ' 256 colours of 4 bytes: red, green, blue, alpha
DIM ripple(0 TO 319, 0 TO 199)
t% = 0

SUB setup                    ' rings around the middle never change, so work them out once
  FOR y% = 0 TO 199
    FOR x% = 0 TO 319
      ripple(x%, y%) = sin(3 * SQR((x% - 160) * (x% - 160) + (y% - 100) * (y% - 100)))
    NEXT x%
  NEXT y%
END SUB

SUB loop
  t% = t% + 1
  FOR c% = 1 TO 255
    angle% = c% * 360 / 128
    POKE PALETTE + 4 * c%, 128 + 127 * sin(angle% + t%)
    POKE PALETTE + 4 * c% + 1, 100 + 99 * sin(angle% + 70)
    POKE PALETTE + 4 * c% + 2, 150 + 105 * sin(angle% + 160 - t%)
  NEXT c%
  FOR y% = 0 TO 199
    FOR x% = 0 TO 319
      v = ripple(x%, y%) + sin(x% * 2 + t% * 2) + sin(y% * 3 + t%) + sin(x% + y% * 2 + t% * 3)
      pset(128 + v * 31, x%, y%)
    NEXT x%
  NEXT y%
END SUB
