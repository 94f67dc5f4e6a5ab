#!bas
' Tune: four voices POKEd into the sound chip, on a piano roll.
CONST WAVE_BANK = $7C        ' which waveform shows at WAVE
CONST WAVE = $20000          ' length, loop start, loop length, tuning, volume, then the samples
CONST TRACK = $24000         ' rows of four cells: note, waveform, effect, parameter
CONST NEXT_ROW = $4BC
CONST STATUS = $4C0          ' four bytes for each channel; the last is how loud it is now
CONST ROWS = 256
DIM ink%(4), voice$(4), loud%(4), muted%(4)
DATA 8, lead, 44, 19, harp, 30, 28, bass, 60, 22, drums, 40

' A bar is its chord, then eight notes with their octaves. A small letter is a sharp.
DATA "D  f5 .. A5 .. f5 E5 D5 ..", "A  E5 .. .. c5 E5 .. A5 .."
DATA "Bm f5 .. D5 .. B4 c5 D5 f5", "G  G5 .. .. f5 D5 .. B4 .."
DATA "D  A4 D5 f5 .. A5 .. f5 ..", "A  E5 .. c5 E5 A5 .. G5 .."
DATA "G  G5 f5 E5 D5 B4 .. D5 ..", "A  E5 .. .. .. .. .. f5 A5"
DATA "Bm B5 .. A5 f5 .. .. D5 f5", "G  G5 .. B5 .. A5 G5 f5 G5"
DATA "D  A5 .. f5 .. D5 .. f5 A5", "A  A5 .. .. G5 f5 .. E5 .."
DATA "Bm D5 f5 B5 .. A5 .. f5 ..", "G  G5 .. D5 G5 B5 .. A5 G5"
DATA "A  E5 .. A5 .. G5 .. E5 c5", "D  D5 .. .. .. .. .. D5 E5"
row% = 0
since% = 0                   ' frames since that row began

SUB setup
  FOR v% = 1 TO 4
    READ ink%(v%), voice$(v%), loud%(v%)
    instrument(v%)
  NEXT v%
  FOR r% = 0 TO ROWS - 1
    beat% = r% MOD 16
    IF beat% = 0 THEN READ bar$
    root% = note%(LEFT$(bar$, 1) + "3")
    third% = 4 - (MID$(bar$, 2, 1) = "m")
    rung% = 3 - ABS(beat% MOD 6 - 3)       ' up the chord and down again
    cell(r%, 1, note%(MID$(bar$, 4 + beat% / 2 * 3, 2)) * (beat% MOD 2 = 0), 1)
    cell(r%, 2, root% + third% * (rung% = 1) + 7 * (rung% = 2) + 12 * (rung% = 3), 3)
    cell(r%, 3, (root% - 12 + 7 * (beat% = 14)) * (beat% MOD 8 = 0 OR beat% MOD 8 = 6), 1)
    IF beat% MOD 2 = 0 THEN drum% = NOTE_B_6 ELSE drum% = NOTE_NONE
    IF beat% MOD 4 = 0 THEN drum% = NOTE_C_1 + 48 * (beat% MOD 8 = 4)
    cell(r%, 4, drum%, 6 + 9 * (drum% = NOTE_B_6))
  NEXT r%
  music(0, 0, 255)
END SUB

FUNCTION note%(name$)
  IF name$ = ".." THEN RETURN NOTE_NONE
  RETURN INSTR%("CcDdEFfGgAaB", LEFT$(name$, 1)) + 12 * VAL(RIGHT$(name$, 1))
END FUNCTION

SUB cell(r%, v%, pitch%, fade%)
  at% = TRACK + 16 * r% + 4 * (v% - 1)
  POKE at%, pitch%
  IF pitch% THEN POKE at% + 1, v%
  POKE at% + 2, $0A          ' the effect that slides the volume
  POKE at% + 3, fade%
END SUB

SUB instrument(v%)           ' a loop of 16 samples sounds at the pitch that its note names
  POKE WAVE_BANK, v%
  IF v% = 4 THEN size% = 4000 ELSE size% = 16
  outw(WAVE, size% + 1)      ' the chip plays one sample past the end of a loop
  outw(WAVE + 4, size%)
  POKE WAVE + 6, 1
  POKE WAVE + 7, loud%(v%)
  FOR n% = 0 TO size%
    a% = n% * 22.5
    IF v% = 1 THEN sample = 200 * (n% MOD 16 < 6) - 75
    IF v% = 2 THEN sample = 90 * cos(a%) + 35 * cos(3 * a%)
    IF v% = 3 THEN sample = 85 * cos(a%) + 50 * cos(2 * a%)
    IF v% = 4 THEN sample = RND * 250 - 125
    POKE WAVE + 8 + n%, sample
  NEXT n%
END SUB

SUB loop
  key% = VAL(INKEY$)
  IF key% >= 1 AND key% <= 4 THEN
    muted%(key%) = NOT muted%(key%)
    POKE WAVE_BANK, key%
    POKE WAVE + 7, loud%(key%) * (NOT muted%(key%))
  END IF
  IF inw(NEXT_ROW) - 1 = row% THEN since% = since% + 1 ELSE since% = 0
  row% = inw(NEXT_ROW) - 1

  cls(1)
  FOR r% = row% - 14 TO row% + 27          ' the roll is read straight from the track
    x% = 106 + (r% - row%) * 8 - since%
    IF r% MOD 16 = 0 THEN line(15, x%, 12, x%, 145)
    FOR v% = 1 TO 4
      pitch% = PEEK(TRACK + 16 * ((r% + ROWS) MOD ROWS) + 4 * (v% - 1))
      IF v% < 4 THEN y% = 190 - pitch% * 2.4 ELSE y% = 143 - pitch% / 20
      IF r% < row% OR muted%(v%) THEN colour% = 15 ELSE colour% = ink%(v%)
      IF pitch% THEN frect(colour%, x%, y% - 1, x% + 6 + 8 * (v% MOD 2), y% + 1)
      age% = (row% - r%) * 7 + since%
      IF pitch% AND r% <= row% AND age% < 16 AND NOT muted%(v%) THEN
        circ(ink%(v%), 106, y%, 3 + age% / 2)
        IF r% = row% THEN fcirc(21, 106, y%, 3)
      END IF
    NEXT v%
  NEXT r%
  FOR v% = 1 TO 4
    scope(v%, v% * 80 - 78)
  NEXT v%
  text(22, 4, 2, 1, 0, 0, sprintf$("♫ bar %d     1 2 3 4: voices on and off", row% / 16 + 1))
END SUB

SUB scope(v%, left%)         ' the voice's waveform, as tall as it is loud
  frect(32, left%, 150, left% + 75, 197)
  POKE WAVE_BANK, v%
  last% = 0
  level = PEEK(STATUS + 4 * v% - 1) / loud%(v%) / 30
  FOR n% = 0 TO 36
    byte% = PEEK(WAVE + 8 + (n% + TIME / 50) MOD (inw(WAVE) - 1))
    y% = 168 - ((byte% + 128) MOD 256 - 128) * level
    IF n% THEN line(ink%(v%), left% + 2 * n% - 1, last%, left% + 2 * n% + 1, y%)
    last% = y%
  NEXT n%
  IF muted%(v%) THEN label$ = "off" ELSE label$ = voice$(v%)
  text(ink%(v%), left% + 3, 188, 1, 0, 0, STR$(v%) + " " + label$)
END SUB
