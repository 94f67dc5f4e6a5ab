#!bas
' Starter: a hero, a coin and room for your own game.

' The 8 x 8 squares of sprites.png are numbered from 0, 32 to a row. Still unused:
' 4 slime, 6 heart, 7 key, 8 door, 9 tree, 10 grass, 11 water, 12 spaceship.
CONST HERO = 1
CONST COIN = 3
CONST WALL = 5
CONST SPEED = 2              ' try 4, and save

' Variables that are set out here keep their values from frame to frame.
x = 152                      ' the screen is 320 x 200, with 0, 0 at the top left
y = 92
coin_x = 240
coin_y = 92
score = 0

SUB loop                     ' runs 60 times a second
  IF getpad(0, BTN_L) THEN x = x - SPEED   ' pad 0 is also the arrow keys
  IF getpad(0, BTN_R) THEN x = x + SPEED
  IF getpad(0, BTN_U) THEN y = y - SPEED
  IF getpad(0, BTN_D) THEN y = y + SPEED
  x = clamp(x, 0, 304)
  y = clamp(y, 32, 168)

  IF ABS(x - coin_x) < 12 AND ABS(y - coin_y) < 12 THEN
    score = score + 1
    coin_x = RND * 304
    coin_y = 32 + RND * 136
  END IF

  cls(1)                     ' clear the screen to colour 1, then draw it all again
  FOR column = 0 TO 19
    draw(WALL, column * 16, 16)
    draw(WALL, column * 16, 184)
  NEXT column
  draw(COIN, coin_x, coin_y)
  draw(HERO, x, y)
  text(8, 4, 4, 1, 0, 0, "Coins: " + STR$(score))
  text(22, 226, 4, 1, 0, 0, "Arrow keys: move")
END SUB

SUB draw(sprite, across, down)
  spr(across, down, sprite, 1, 1, 2, 0)    ' 1 x 1 sprites, at twice the size, not turned
END SUB
