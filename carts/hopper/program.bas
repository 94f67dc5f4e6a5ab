#!bas
' Hopper: run and jump home through a scrolling tile map.
' Open map.tmx in the Tiled editor to change the level. Places count the map's pixels, 8 to a
' tile, and everything is drawn at twice that size.
CONST WIDE = 128             ' the level, in tiles
CONST HIGH = 15
CONST PLANK = 4              ' tiles are sprite numbers; 1 to PLANK are solid
CONST SPRING = 5
CONST SPIKES = 6
CONST CARROT = 7
CONST WATER = 8
CONST FLAG = 9
CONST DOOR = 11
CONST BEETLE = 16
CONST RABBIT = 18
CONST MAP = $600             ' 320 bytes to a row
DIM level!(320 * HIGH), bug_x(40), bug_y(40), bug_dx(40)

t% = 0
x = 0                        ' the middle of the rabbit's feet
y = 0
dy = 0
facing% = 1
footing% = 0                 ' frames left in which a jump still works
flag_x = 0                   ' where a new life starts
flag_y = 0
view_x% = 0
view_y% = 0
bugs% = 0
lives% = 0
carrots% = 0
total% = 0
verdict$ = ""
memcpy(@level!, MAP, 320 * HIGH)         ' playing changes the map, so keep a fresh copy
start()

SUB start
  memcpy(MAP, @level!, 320 * HIGH)
  bugs% = 0
  total% = 0
  FOR n% = 0 TO WIDE * HIGH - 1
    tile% = mget(n% MOD WIDE, n% / WIDE)
    IF tile% = CARROT THEN total% = total% + 1
    IF tile% = BEETLE AND bugs% < 40 THEN      ' beetles step out of the map and come alive
      mset(n% MOD WIDE, n% / WIDE, 0)
      bugs% = bugs% + 1
      bug_x(bugs%) = n% MOD WIDE * 8 + 4
      bug_y(bugs%) = n% / WIDE * 8 + 7
      bug_dx(bugs%) = -0.25
    END IF
  NEXT n%
  lives% = 3
  carrots% = 0
  verdict$ = ""
  flag_x = 28
  flag_y = 103
  revive()
END SUB

SUB revive
  x = flag_x
  y = flag_y
  dy = 0
END SUB

SUB loop
  t% = t% + 1
  pressed% = prspad(0, BTN_A + BTN_U)
  IF verdict$ = "" THEN
    hop(pressed%)
    touch()
    crawl()
  ELSEIF pressed% THEN
    start()
  END IF
  draw()
END SUB

DEF FNtile(u, v) = mget(INT(u / 8), INT(v / 8))
DEF FNsolid(u, v) = u < 0 OR u >= WIDE * 8 OR (FNtile(u, v) >= 1 AND FNtile(u, v) <= PLANK)
DEF FNacross(u, v) = FNsolid(u - 2, v) OR FNsolid(u + 2, v)
DEF FNstuck(u, v) = FNacross(u, v) OR FNacross(u, v - 6)   ' the rabbit's feet, or its head

SUB hop(pressed%)            ' move along one axis at a time, so that walls and floors slide
  run% = SGN(getpad(0, BTN_R)) - SGN(getpad(0, BTN_L))
  IF run% THEN facing% = run%
  IF NOT FNstuck(x + run%, y) THEN x = x + run%
  IF pressed% AND footing% > 0 THEN leap(2.5, 0)
  IF relpad(0, BTN_A + BTN_U) AND dy < 0 THEN dy = dy / 2   ' a tap is a small hop
  footing% = footing% - 1
  dy = clamp(dy + 0.11, -4, 3)
  IF NOT FNstuck(x, y + dy) THEN
    y = y + dy
  ELSE
    IF dy > 0 THEN y = INT((y + dy) / 8) * 8 - 0.01
    IF dy > 0 THEN footing% = 6
    dy = 0
  END IF
END SUB

SUB leap(speed, sound%)
  dy = -speed
  footing% = 0
  sfx(sound%, 0, 110)
END SUB

SUB touch
  SELECT CASE FNtile(x, y - 3)
  CASE CARROT
    mset(x / 8, (y - 3) / 8, 0)
    carrots% = carrots% + 1
    sfx(1, 1, 130)
  CASE SPRING
    IF dy >= 0 THEN leap(3.9, 2)
  CASE FLAG
    mset(x / 8, (y - 3) / 8, FLAG + 1)
    flag_x = x
    flag_y = y
    sfx(5, 1, 130)
  CASE DOOR
    verdict$ = "Home at last!"
    sfx(5, 1, 160)
  CASE SPIKES, WATER
    hurt()
  END SELECT
  IF y > HIGH * 8 + 20 THEN hurt()
END SUB

SUB hurt
  sfx(4, 2, 160)
  lives% = lives% - 1
  IF lives% > 0 THEN revive() ELSE verdict$ = "Game over"
END SUB

SUB crawl
  FOR n% = 1 TO bugs%        ' a beetle turns at a wall, at spikes and at an edge
    ahead = bug_x(n%) + 4 * SGN(bug_dx(n%))
    blocked% = FNsolid(ahead, bug_y(n%)) OR FNtile(ahead, bug_y(n%)) = SPIKES
    IF blocked% OR NOT FNsolid(ahead, bug_y(n%) + 1) THEN bug_dx(n%) = -bug_dx(n%)
    bug_x(n%) = bug_x(n%) + bug_dx(n%)
    IF ABS(bug_x(n%) - x) < 6 AND ABS(bug_y(n%) - y) < 6 THEN
      IF dy > 0.5 THEN bug_y(n%) = 999 ELSE hurt()
      IF bug_y(n%) = 999 THEN leap(2, 3)
    END IF
  NEXT n%
END SUB

SUB draw
  view_x% = clamp(x - 70, 0, WIDE * 8 - 160)
  view_y% = clamp(y - 45, 0, HIGH * 8 - 100)
  FOR n% = 0 TO 24
    frect(64 + n%, 0, n% * 8, 319, n% * 8 + 7)
  NEXT n%
  layer(256, view_x% / 8 + t% / 16, 6)
  layer(512, view_x% / 4, 84 - view_y% / 4 * 2)
  layer(768, view_x% / 2, 120 - view_y% / 2 * 2)
  ' Draw only the tiles in view, shifted by the part of a tile that has scrolled by.
  map(-2 * (view_x% MOD 8), -2 * (view_y% MOD 8), view_x% / 8, view_y% / 8, 21, 14, 2)
  FOR n% = 1 TO bugs%
    actor(BEETLE + t% / 10 MOD 2, bug_x(n%), bug_y(n%), bug_dx(n%))
  NEXT n%
  stride% = getpad(0, BTN_L + BTN_R) AND t% MOD 12 < 6
  IF footing% < 5 THEN stride% = 2
  IF verdict$ = "" THEN actor(RABBIT + stride%, x, y, facing%)

  spr(2, 2, CARROT, 1, 1, 2, 0)
  text(21, 22, 1, 2, 1, 255, sprintf$("%d/%d", carrots%, total%))
  text(28, 272, 2, 2, 1, 255, LEFT$("♥♥♥", lives%))
  IF x < 100 THEN centre(188, 1, "← → run     Space: jump")
  IF verdict$ = "" THEN RETURN
  frect(15, 0, 34, 319, 80)
  centre(38, 3, verdict$)
  centre(68, 1, "Space: play again")
END SUB

SUB layer(sprite%, shift%, top%)         ' the further away, the slower it slides
  spr(-2 * (shift% MOD 256), top%, sprite%, 32, 8, 2, 0)
  spr(512 - 2 * (shift% MOD 256), top%, sprite%, 32, 8, 2, 0)
END SUB

SUB actor(sprite%, u%, v%, heading)      ' type 6 mirrors a sprite
  spr(2 * (u% - 4 - view_x%), 2 * (v% - 7 - view_y%), sprite%, 1, 1, 2, 6 * (heading < 0))
END SUB

SUB centre(top%, size%, words$)
  text(21, 160 - width(size%, words$) / 2, top%, size%, 1, 255, words$)
END SUB
