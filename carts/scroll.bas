#!bas
' Scroll: fly over islands by changing just two registers.
' Video memory is 640 x 400, and the screen is a window onto it. The islands are painted once.
CONST SCROLL_X = $488        ' the window's corner; $FFFF here shows everything
CONST SCROLL_Y = $48A
DIM land!(0 TO 639, 0 TO 399), bumps(0 TO 214, 0 TO 179)
' Blue, green and red, from the deep sea up to the snow.
DATA $5A2814, $8C4B19, $BE8223, $D7C350, $A0DCF0, $4BB96E, $3C8C37, $466446, $6E7D8C, $FFF5F0
x = 160
y = 100
drift% = 0                   ' a heading that keeps turning, until you take over

SUB setup
  FOR i% = 0 TO 9            ' 16 shades of each, in the palette from 64 up
    READ bgr%
    FOR j% = 0 TO 47
      part% = band%(shr%(bgr%, j% MOD 3 * 8), 255)
      POKE $80 + 4 * (64 + i% * 16 + j% / 3) + j% MOD 3, part% * (0.4 + j% / 3 * 0.04)
    NEXT j%
  NEXT i%
  FOR i% = 0 TO 215 * 180 - 1
    bumps(i% / 180, i% MOD 180) = RND - 0.5
  NEXT i%
  FOR j% = 0 TO 399
    FOR i% = 0 TO 639
      h = height(i%, j%)
      shade% = clamp(11 + (h - west) * 30 * (h > 4), 0, 15)   ' the sun is in the west
      land!(i%, j%) = 64 + 16 * INT(clamp(h + RND * 0.2, 0, 9)) + shade%
      west = h
    NEXT i%
  NEXT j%
  paint(0, 0, 640, 400)
END SUB

SUB loop
  paint(x, y + 189, 320, 11) ' the caption is part of the picture, so mend the place where it was
  IF getpad(0, BTN_L + BTN_R + BTN_U + BTN_D) THEN drift% = -1
  IF drift% >= 0 THEN
    drift% = drift% + 1
    x = 160 + 160 * cos(drift% / 3)
    y = 100 + 100 * cos(drift% / 2)
  END IF
  x = clamp(x + 2 * (SGN(getpad(0, BTN_R)) - SGN(getpad(0, BTN_L))), 0, 320)
  y = clamp(y + 2 * (SGN(getpad(0, BTN_D)) - SGN(getpad(0, BTN_U))), 0, 200)
  POKE SCROLL_X + 1, 0       ' the range is checked after each byte, so clear the high one first
  IF getpad(0, BTN_A) THEN outw(SCROLL_X, $FFFF) ELSE outw(SCROLL_X, x)
  outw(SCROLL_Y, y)
  text(21, x + 4, y + 190, 1, 1, 255, sprintf$("Arrows: fly   Space: see it all   %d, %d", x, y))
END SUB

SUB paint(x0%, y0%, wide%, high%)
  FOR n% = 0 TO wide% * high% - 1
    pset(land!(x0% + n% MOD wide%, y0% + n% / wide%), x0% + n% MOD wide%, y0% + n% / wide%)
  NEXT n%
END SUB

FUNCTION height(u, v)        ' big smooth bumps, with smaller and smaller ones on top
  total = 3.4
  FOR layer% = 0 TO 5
    size = shr%(96, layer%)
    a% = u / size
    b% = v / size + layer% * 9
    near = lerp(bumps(a%, b%), bumps(a% + 1, b%), u MOD size / size)
    far = lerp(bumps(a%, b% + 1), bumps(a% + 1, b% + 1), u MOD size / size)
    total = total + lerp(near, far, v MOD size / size) * size / 9
  NEXT layer%
  RETURN total
END FUNCTION
