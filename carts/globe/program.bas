#!bas
' Globe: a lit, textured planet in 3D, with clouds and a moon.
CONST AROUND = 20            ' a ball is a grid of 20 x 11 squares, bent round
CONST BANDS = 11
CONST LIGHT = $4AA           ' x, y and z, measured from the camera
DIM ball#(0 TO 255, 3), moved#(0 TO 255, 3), uv!(0 TO 255, 2), faces!(2 * AROUND * BANDS, 6)
t% = 0
sun% = 320                   ' a heading
corners% = 0

SUB setup
  outw($4A2, 2700)           ' the camera's z: step back
  FOR band% = 0 TO BANDS
    FOR n% = 0 TO AROUND - 1
      down% = band% * 180 / BANDS
      ball#(band% * AROUND + n%, 1) = 800 * cos(down%) * cos(n% * 360 / AROUND)
      ball#(band% * AROUND + n%, 2) = -800 * sin(down%)
      ball#(band% * AROUND + n%, 3) = -800 * cos(down%) * sin(n% * 360 / AROUND)
      IF band% < BANDS THEN triangle(band%, n%, 1, 0, 1, 1)
      IF band% < BANDS THEN triangle(band%, n%, 1, 1, 0, 1)
    NEXT n%
  NEXT band%
END SUB

SUB triangle(band%, n%, down1%, right1%, down2%, right2%)   ' anticlockwise, seen from outside
  corner(band%, n%)
  corner(band% + down1%, n% + right1%)
  corner(band% + down2%, n% + right2%)
END SUB

SUB corner(band%, n%)        ' where the texture's two ends meet, they share a vertex
  POKE @faces! + 2 * corners%, band% * AROUND + n% MOD AROUND
  POKE @faces! + 2 * corners% + 1, band% * (AROUND + 1) + n%
  corners% = corners% + 1
END SUB

SUB loop
  t% = t% + 1
  sun% = sun% + 2 * (SGN(getpad(0, BTN_R)) - SGN(getpad(0, BTN_L)))
  outw(LIGHT, 20000 * cos(sun%))
  outw(LIGHT + 2, 5000)
  outw(LIGHT + 4, -20000 * sin(sun%) - 2700)
  cls(32)                    ' this also clears the depth buffer
  FOR n% = 1 TO 150
    pset(33 + n% MOD 7, n% * n% * 37 MOD 317, n% * n% * n% MOD 199)
  NEXT n%
  FOR n% = 0 TO 9            ' the air glows on the sunny side
    circ(64 + n%, 160 + 3 * cos(sun%), 99, 71 + n%)
  NEXT n%
  sphere(0, 0, 0, 1, t% / 2, 0, 111)
  sphere(1300 * cos(t%), 300 * cos(t%), -1300 * sin(t%), 0.17, t%, 208, 47)
  sphere(0, 0, 0, 1.02, t% * 2 / 3, 112, 95)   ' what is translucent comes last
  text(22, 4, 190, 1, 0, 0, "← → move the sun")
END SUB

SUB sphere(x, y, z, size, spin%, top%, rows%)  ' wrapped in those rows of the sprite sheet
  FOR n% = 0 TO (AROUND + 1) * (BANDS + 1) - 1
    uv!(n%, 1) = n% MOD (AROUND + 1) * 255 / AROUND
    uv!(n%, 2) = top% + n% / (AROUND + 1) * rows% / BANDS
  NEXT n%
  trns(@moved#, @ball#, AROUND * (BANDS + 1), x, y, z, 90, spin% MOD 360, 105, size)
  mesh(@moved#, @uv!, 2 * AROUND * BANDS, @faces!)
END SUB
