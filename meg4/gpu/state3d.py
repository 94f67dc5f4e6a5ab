"""What the 3D functions hold besides their registers."""

from typing import Any

from meg4.gpu.state import VRAM_HEIGHT, VRAM_WIDTH
from mmio.state import State, array


class SceneState(State):
    depth: Any = array("f4", VRAM_WIDTH * VRAM_HEIGHT)
    # 0 while `depth` stands for "infinitely far" whatever it holds, which keeps `cls` cheap.
    depth_in_use: memoryview = array("u1", 1)
