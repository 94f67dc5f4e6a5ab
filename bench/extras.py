"""What the debugger and the sound chip cost."""

from bench.timing import best, frame_timer, row, source_of
from meg4 import Cart, Console

ALL_CHANNELS = """
outw($20000, 16000)
outw($20004, 16000)
POKE $20007, 64
FOR i% = 0 TO 15999
  POKE $20008 + i%, i% * 5
NEXT i%
FOR c% = 0 TO 3
  outi($24000 + 4 * c%, NOTE_C_5 + c% + $100 + $88040000)
NEXT c%
outw($500, NOTE_E_5 + $100)
music(0, 0, 255)
n% = 0
SUB loop
  n% = (n% + 1) MOD 120
  IF n% < 12 THEN sfx(0, n%, 255)   ' again and again, as effects fade
END SUB
"""


def report() -> None:
    plasma = source_of("plasma.bas")
    with_debug = plasma.replace("SUB loop\n", "SUB loop\nIF t% < 0 THEN DEBUG\n")
    plain, steppable, mixing, silent = best(
        frame_timer(plasma),
        frame_timer(with_debug, debugging="on"),
        frame_timer(ALL_CHANNELS),
        frame_timer("SUB loop\nEND SUB"),
    )
    row("plasma with DEBUG, share of its speed", plain / steppable)
    row("mixer with 16 channels, ms a frame", mixing - silent)
    console = Console(Cart.from_text(source_of("fire.bas")), debugging="on")
    console.step(600)
    assert console.debugger
    row("rewind after 600 frames of fire, MB", console.debugger.history.size / 1e6)
