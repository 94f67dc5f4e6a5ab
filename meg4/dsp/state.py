"""What the sound chip holds besides its registers."""

from mmio.state import State, array

SAMPLE_RATE = 44100
BLOCK = 735  # samples a frame


class SoundState(State):
    samples: memoryview = array("i2", BLOCK)  # the block mixed last
