"""What the sound chip holds besides its registers."""

from typing import Any

from mmio.state import State, array

SAMPLE_RATE = 44100
BLOCK = 735  # samples a frame
CHANNELS, MUSIC_CHANNELS = 16, 4
MUSIC, EFFECTS = 0, 1  # the two groups of channels
USUAL_TICK, USUAL_SPEED = 882, 6  # samples a tick, and ticks a row
WAVE_HEADER, MOST_SAMPLES = 8, 16376
CELL_SIZE, ROW_SIZE, MOST_ROWS = 4, 16, 1024

# The integers of a channel, as offsets into its part of `voices`.
(
    MASTER,  # 0 is off
    WAVE,
    FINETUNE,
    EFFECT,
    PARAMETER,
    PERIOD,  # before vibrato and arpeggio
    VOLUME,  # before tremolo
    LEVEL,  # the loudness in use
    PHASE,
    TARGET,  # of a glide
    DELAYED,  # a period
    PITCH_DUE,  # whether the step is to be worked out again at the end of the tick
    LEVEL_DUE,
    GLIDE_RATE,
    OFFSET,
    FINE_UP,
    FINE_DOWN,
    FINE_LOUDER,
    FINE_SOFTER,
    VIBRATO,  # an oscillator's speed, which its depth and shape follow
) = range(20)
TREMOLO, DEPTH, SHAPE = VIBRATO + 3, 1, 2
VOICE_SIZE = 32

# The music player, as offsets into `player`.
TRACK, LENGTH, NEXT_ROW, SPEED, TICK_LENGTH, NOISE = range(6)  # a length of 0 is no music


class SoundState(State):
    voices: memoryview = array("i4", CHANNELS * VOICE_SIZE)
    steps: Any = array("f4", CHANNELS)  # waveform samples for each one of the output
    positions: Any = array("f4", CHANNELS)  # -1 once the sound has finished
    player: memoryview = array("i4", 6)
    tick_numbers: memoryview = array("i4", 2)  # of each group
    tick_progress: memoryview = array("i4", 2)  # samples since its last tick
    mixed: Any = array("f4", BLOCK)
    samples: memoryview = array("i2", BLOCK)  # the block mixed last
