"""What the input devices hold besides their registers."""

from mmio.state import State, array


class InputState(State):
    pads_pressed: memoryview = array("u4", 1)  # all four pads, as `prspad` last saw them
    pads_released: memoryview = array("u4", 1)  # and as `relpad` did
