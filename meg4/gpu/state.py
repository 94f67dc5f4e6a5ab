"""What the picture devices hold besides their registers."""

from typing import Any

from mmio.state import State, array

VRAM_WIDTH, VRAM_HEIGHT = 640, 400
MAP_WIDTH, MAP_HEIGHT = 320, 200
SHEET_SIDE = 256
OPAQUE = 0xFF000000
GLYPHS = 0x10000
ADVANCE_LIMIT = 640


class VideoState(State):
    vram: memoryview = array("u4", VRAM_WIDTH * VRAM_HEIGHT)  # 0xFFBBGGRR, row by row
    # A glyph's metrics are its first inked column, plus 16 times its last.
    metrics: memoryview = array("u1", GLYPHS)
    console_font: memoryview = array("u1", GLYPHS * 8)
    console_metrics: memoryview = array("u1", GLYPHS)
    # How far each character of the console's line moved the cursor: a ring, for backspace.
    advances: memoryview = array("u1", ADVANCE_LIMIT)
    advance_top: memoryview = array("i4", 1)
    advance_count: memoryview = array("i4", 1)
    terminal: memoryview = array("u1", 1)  # whether the console scrolls, in cells of one width
    reduced: memoryview = array("u4", 128 * 128 + 64 * 64 + 32 * 32)  # the sheet, halved 3 times
    maze_position: Any = array("f4", 2)  # in tiles
    previous_tick: memoryview = array("u4", 1)
