#!bas
' Nova: an arcade shooter with three mother ships to beat.

' The kinds of thing that fly about. 0 marks a free slot in the arrays.
CONST DRONE = 1
CONST DART = 2
CONST GUNNER = 3
CONST PRIZE = 4
CONST BOSS = 5
CONST BULLET = 6
CONST SHOT = 7
CONST SPARK = 8
CONST BLAST = 9
CONST SLOTS = 500
CONST SKY = 64               ' sprites.png brings its own palette: 50 colours of sky,
CONST FIRE = 114             ' 8 of fire, from faint to white,
CONST SHADE = 122            ' and a translucent dark one
DIM kind%(SLOTS), age%(SLOTS), life%(SLOTS), x(SLOTS), y(SLOTS), dx(SLOTS), dy(SLOTS)

t% = 0
playing% = false
verdict$ = ""                ' how the last game ended
clock% = 0                   ' frames since the sector began, or the game ended
sector% = 0
score% = 0
best% = 0
shields% = 0
guns% = 0
safe% = 0                    ' frames of grace after a hit
armour% = 0                  ' the mother ship's, while there is one
ship_x = 0
ship_y = 0
memload(@best%, 0, 4)        ' overlays outlive the run; an empty one gives 0
music(0, 0, 220)

SUB loop
  t% = t% + 1
  clock% = clock% + 1
  IF prspad(0, BTN_A) AND NOT playing% AND (clock% > 60 OR verdict$ = "") THEN start()
  scenery()
  IF playing% THEN fly()
  IF playing% THEN attack()
  FOR i% = 1 TO SLOTS
    IF kind%(i%) THEN act(i%)
    IF kind%(i%) THEN draw(i%)
  NEXT i%
  IF playing% THEN dashboard() ELSE title()
END SUB

SUB start
  memset(@kind%, 0, 4 * SLOTS)
  playing% = true
  verdict$ = ""
  clock% = 0
  sector% = 1
  score% = 0
  shields% = 3
  guns% = 1
  safe% = 0
  armour% = 0
  ship_x = 40
  ship_y = 100
END SUB

SUB finish(how$)
  playing% = false
  verdict$ = how$
  clock% = 0
  IF score% <= best% THEN RETURN
  best% = score%
  memsave(0, @best%, 4)
END SUB

SUB fly
  ship_x = clamp(ship_x + 2 * (SGN(getpad(0, BTN_R)) - SGN(getpad(0, BTN_L))), 14, 300)
  ship_y = clamp(ship_y + 2 * (SGN(getpad(0, BTN_D)) - SGN(getpad(0, BTN_U))), 20, 190)
  IF getpad(0, BTN_A) AND t% MOD 9 = 0 THEN
    sfx(0, 0, 70)
    FOR fan = 1 - guns% TO guns% - 1 STEP 2
      spawn(SHOT, ship_x + 10, ship_y + fan * 2, 90 + fan * 3, 7, 1)
    NEXT fan
  END IF
  spawn(SPARK, ship_x - 12, ship_y, 262 + RND * 16, 2 + RND, 12)
  safe% = safe% - 1
  IF safe% < 0 OR t% MOD 6 < 3 THEN spr(ship_x - 12, ship_y - 8, 14, 3, 2, 1, 0)
END SUB

SUB attack                   ' a sector is twelve waves and then a mother ship
  wave% = clock% / 80
  IF clock% MOD 80 OR wave% < 1 OR wave% > 13 THEN RETURN
  lane = 45 + RND * 110
  IF wave% = 13 THEN
    armour% = 60 + 40 * sector%
    spawn(BOSS, 350, 100, 270, 1, armour%)
  ELSEIF wave% MOD 3 = 1 THEN
    FOR n% = 0 TO 5 + sector%
      spawn(DRONE, 330 + n% * 19, lane, 270, 1.2 + sector% * 0.3, 1)
    NEXT n%
  ELSEIF wave% MOD 3 = 2 THEN
    FOR n% = -1 - sector% TO 1 + sector%
      spawn(DART, 330 + ABS(n%) * 20, lane + n% * 17, 270, 2 + sector% * 0.4, 1)
    NEXT n%
  ELSE
    FOR n% = 0 TO sector%
      spawn(GUNNER, 330 + n% * 25, 30 + RND * 140, 270, 0.8, 3)
    NEXT n%
    IF wave% MOD 6 = 3 THEN spawn(PRIZE, 330, lane, 270, 1.5, 1)
  END IF
END SUB

SUB spawn(what%, across, down, heading%, speed, strength%)
  FOR n% = 1 TO SLOTS
    IF kind%(n%) = 0 THEN EXIT FOR
  NEXT n%
  IF n% > SLOTS THEN RETURN
  kind%(n%) = what%
  age%(n%) = 0
  life%(n%) = strength%      ' the hits that a foe takes, or the frames that a spark lasts
  x(n%) = across
  y(n%) = down
  dx(n%) = speed * cos(heading%)
  dy(n%) = speed * sin(heading%)
END SUB

SUB act(i%)
  age%(i%) = age%(i%) + 1
  x(i%) = x(i%) + dx(i%)
  y(i%) = y(i%) + dy(i%)
  aim% = atan2(ship_y - y(i%), ship_x - x(i%))
  SELECT CASE kind%(i%)
  CASE DRONE
    dy(i%) = 1.3 * sin(x(i%) * 2.5 + 720)
  CASE DART
    IF x(i%) < 240 THEN dy(i%) = dy(i%) + 0.025 * sin(aim%)
  CASE GUNNER
    IF age%(i%) MOD 80 = 70 AND x(i%) > 100 THEN spawn(BULLET, x(i%), y(i%), aim%, 1.7, 1)
  CASE BOSS
    IF x(i%) < 275 AND playing% THEN dx(i%) = 0 ELSE dx(i%) = -1
    y(i%) = 104 + 55 * cos(age%(i%))
    IF age%(i%) MOD (70 - 10 * sector%) = 0 THEN
      FOR n% = -1 - sector% TO 1 + sector%
        spawn(BULLET, x(i%) - 8, y(i%), aim% + n% * 17, 1.7, 1)
      NEXT n%
    END IF
  CASE SHOT
    FOR n% = 1 TO SLOTS
      IF kind%(i%) AND FNfoe(n%) AND FNtouches(n%, x(i%), y(i%)) THEN strike(i%, n%)
    NEXT n%
    IF x(i%) > 316 THEN kind%(i%) = 0
  CASE SPARK, BLAST
    IF age%(i%) >= life%(i%) THEN kind%(i%) = 0
  END SELECT
  IF x(i%) < -30 OR x(i%) > 520 OR ABS(y(i%) - 100) > 140 THEN kind%(i%) = 0
  IF playing% AND kind%(i%) AND kind%(i%) < SHOT AND FNtouches(i%, ship_x, ship_y) THEN collide(i%)
END SUB

' A thing's size, for collisions. A comparison is 1 if it is true, and 0 if not.
DEF FNreach(i%) = 11 + 13 * (kind%(i%) = BOSS) - 6 * (kind%(i%) = BULLET)
DEF FNtouches(i%, u, v) = ABS(x(i%) - u) < FNreach(i%) AND ABS(y(i%) - v) < FNreach(i%)
DEF FNfoe(i%) = (kind%(i%) >= DRONE AND kind%(i%) <= GUNNER) OR kind%(i%) = BOSS

SUB strike(shot%, foe%)
  burst(x(shot%) + 6, y(shot%), 7)
  kind%(shot%) = 0
  life%(foe%) = life%(foe%) - 1
  IF kind%(foe%) = BOSS THEN armour% = life%(foe%)
  IF life%(foe%) > 0 OR NOT playing% THEN RETURN
  score% = score% + 50 * kind%(foe%) * sector%
  burst(x(foe%), y(foe%), FNreach(foe%) ^ 1.3)
  sfx(1 + (kind%(foe%) = BOSS), 1, 255)
  IF kind%(foe%) = BOSS THEN
    score% = score% + 1000 * shields%
    clock% = 0
    IF sector% = 3 THEN finish("THE SKY IS YOURS!") ELSE sector% = sector% + 1
  END IF
  kind%(foe%) = 0
END SUB

SUB collide(i%)
  IF kind%(i%) = PRIZE THEN
    kind%(i%) = 0
    score% = score% + 500
    IF guns% < 3 THEN guns% = guns% + 1 ELSE shields% = clamp(shields% + 1, 0, 5)
    sfx(3, 2, 255)
  ELSEIF safe% < 0 THEN
    safe% = 100
    shields% = shields% - 1
    IF guns% > 1 THEN guns% = guns% - 1
    burst(ship_x, ship_y, 40)
    sfx(2, 3, 255)
    IF shields% = 0 THEN finish("GAME OVER")
  END IF
END SUB

SUB burst(across, down, size%)
  spawn(BLAST, across, down, 0, 0, size% * 0.7)
  FOR n% = 1 TO size% * size% / 20
    spawn(SPARK, across, down, RND * 360, 0.4 + RND * size% / 9, size% * (0.7 + RND))
  NEXT n%
END SUB

SUB draw(i%)
  glow% = FIRE + 7.9 * (1 - age%(i%) / (life%(i%) + 1.0))
  SELECT CASE kind%(i%)
  CASE DRONE TO PRIZE
    spr(x(i%) - 8, y(i%) - 8, 2 * kind%(i%) - 2, 2, 2, 1, 0)
  CASE BOSS
    spr(x(i%) - 24, y(i%) - 24, 8, 3, 3, 2, 0)
  CASE BULLET
    spr(x(i%) - 4, y(i%) - 4, 13, 1, 1, 1, 0)
  CASE SHOT
    spr(x(i%) - 8, y(i%) - 4, 11, 2, 1, 1, 0)
  CASE SPARK
    frect(glow%, x(i%), y(i%), x(i%) + 1, y(i%) + 1)
  CASE BLAST
    fcirc(glow%, x(i%), y(i%), life%(i%) * 0.7 - age%(i%) * 0.5)
    circ(glow%, x(i%), y(i%), 4 + age%(i%) * 1.6)
  END SELECT
END SUB

SUB scenery                  ' the further away a layer is, the slower it slides
  FOR n% = 0 TO 49
    frect(SKY + n%, 0, n% * 4, 319, n% * 4 + 3)
  NEXT n%
  FOR n% = 1 TO 90
    pset(17 + n% MOD 4, 319 - (n% * n% * 37 + t% * (1 + n% MOD 4) / 8) MOD 320, n% * 1.6)
  NEXT n%
  spr(320 - (t% / 30 + 175) MOD 480, 22, 256, 20, 12, 1, 0)
  FOR n% = 0 TO 2
    spr(n% * 256 - t% / 2 MOD 256, 144, 640, 32, 7, 1, 0)
  NEXT n%
  FOR n% = 0 TO 2
    spr(n% * 256 - t% * 2 MOD 256, 164, 864, 32, 5, 1, 0)
  NEXT n%
END SUB

SUB dashboard
  text(21, 4, 2, 1, 1, 255, sprintf$("%06d", score%))
  text(28, 274, 2, 1, 1, 255, LEFT$("♥♥♥♥♥", shields%))
  IF armour% > 0 THEN frect(28, 160 - armour% / 2, 5, 161 + armour% / 2, 7)
  IF clock% < 90 THEN centre(19, 60, 2, "SECTOR " + STR$(sector%))
END SUB

SUB title
  spr(80, 30 + 3 * sin(t% * 2), 96, 20, 5, 1, 0)
  IF verdict$ = "" THEN spr(148 + 30 * cos(t%), 88 + 6 * cos(t% * 3), 14, 3, 2, 1, 0)
  centre(21, 86, 2, verdict$)
  frect(SHADE, 0, 114, 319, 158)
  centre(8, 118, 1, sprintf$("SCORE %06d     BEST %06d", score%, best%))
  centre(20, 132, 1, "Arrows: fly     Space: fire")
  IF t% MOD 50 < 35 THEN centre(19, 146, 1, "PRESS SPACE")
END SUB

SUB centre(colour%, down%, size%, words$)
  text(colour%, 160 - width(size%, words$) / 2, down%, size%, 1, 255, words$)
END SUB
