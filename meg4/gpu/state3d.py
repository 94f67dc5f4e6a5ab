"""What the 3D functions hold besides their registers."""

from typing import Any

from meg4.gpu.state import VRAM_HEIGHT, VRAM_WIDTH
from mmio.state import State, array

MOST_BILLBOARDS = 512


class SceneState(State):
    depth: Any = array("f4", VRAM_WIDTH * VRAM_HEIGHT)
    # 0 while `depth` stands for "infinitely far" whatever it holds, which keeps `cls` cheap.
    depth_in_use: memoryview = array("u1", 1)
    # Scratch, which means nothing between two calls.
    normals: Any = array("f8", 256 * 3)
    wall_distance: Any = array("f4", VRAM_WIDTH)
    # The billboards of a maze: position; and range, tile and the address of an NPC's tile word.
    billboard_at: Any = array("f4", MOST_BILLBOARDS * 2)
    billboard: memoryview = array("i4", MOST_BILLBOARDS * 3)
