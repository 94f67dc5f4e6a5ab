import random
import sys

import numpy as np

from cpu.kernels import Kernels
from meg4 import Cart
from meg4.dsp.mixer import mix
from meg4.dsp.player import music, sfx
from meg4.host.speaker import Blocks, Speaker
from meg4.power import power_on
from tests.desktop import eventually
from tests.helpers import console

TONE = """
outw($20000, 100)
outw($20004, 100)
POKE $20007, 64
FOR i% = 0 TO 99
  POKE $20008 + i%, i% * 5
NEXT i%
outi($24000, NOTE_C_5 + $100 + $88040000)
POKE $24000 + 16 * 9, NOTE_E_5
music(0, 0, 255)
SUB loop
  n = 0
END SUB"""


def blocks_of(running, count):
    return [running.step() or running.sound().tobytes() for _ in range(count)]


def test_it_plays_through_the_null_device():
    running, heard = console(TONE), []
    speaker = Speaker(running.board, null_device=True)
    take = speaker.blocks.take
    speaker.blocks.take = lambda count: heard.append(take(count)) or heard[-1]
    try:
        (first,) = blocks_of(running, 1)
        speaker.blocks.add(running.board.machine)
        eventually(lambda: first in b"".join(heard), "the block to be played")
    finally:
        speaker.close()
    assert any(first)


def test_a_long_frame_leaves_no_gap_and_no_repeat():
    running, blocks, heard = console(TONE), Blocks(compiled=True), b""
    for made, played in (2, 1), (0, 6), (5, 1), (2, 2):
        for _ in range(made):
            running.step()
            blocks.add(running.board.machine)
        heard += blocks.take(735 * played)
    assert heard == b"".join(blocks_of(console(TONE), 10))
    blocks.pause()
    assert not any(blocks.take(735))


def test_a_rewind_restores_the_chip():
    running = console(TONE, debugging="on")
    sound = blocks_of(running, 20)
    running.debugger.interrupt()
    running.step()
    for _ in range(5):
        running.debugger.back()
        running.step()
    running.debugger.resume()
    assert blocks_of(running, 5) == sound[15:]


def test_random_cells_mix_alike_compiled_and_interpreted():
    """Interpreted, every index is checked."""
    results = []
    for compiled in True, False:
        dice, m = random.Random(5), power_on(Cart.from_text(""))
        effects = [*range(16), *range(0xE0, 0xF0)]
        cells = (
            (dice.randrange(99), dice.randrange(33), dice.choice(effects), dice.randrange(256))
            for _ in range(4096)
        )
        m.waves[:], m.tracks[:16384] = (
            dice.randbytes(len(m.waves)),
            bytes(b for cell in cells for b in cell),
        )
        m.ram[0x500:0x600] = m.tracks[:256]
        kernels, sound = Kernels(m, compiled), []
        for frame in range(40):
            if frame % 3 == 0:
                kernels[music](0, dice.randrange(1024), 255)
            kernels[sfx](dice.randrange(64), dice.randrange(13), 200)
            kernels[mix]()
            sound.append(np.array(m.samples))
        results.append(np.array(sound))
    assert results[0].any()
    assert np.array_equal(*results)


def test_no_sound_device_is_one_notice(desktop, write):
    script = "import sys; sys.modules['miniaudio'] = None; from meg4.cli import main; main()"
    desktop.launch("run", write(TONE), command=(sys.executable, "-c", script), mute=False)
    desktop.xdotool("key", "ctrl+r")
    assert desktop.quit() == 0
    assert desktop.log.read_text().count("no sound device") == 1
