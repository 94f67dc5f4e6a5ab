"""The memory map. Each register is named here once, for the code, the debugger and the manual."""

from typing import NamedTuple


class Register(NamedTuple):
    name: str
    address: int
    size: int
    meaning: str


_DESCRIPTIONS: dict[int, tuple[int, str]] = {}


def _at(address: int, size: int, meaning: str) -> int:
    _DESCRIPTIONS[address] = size, meaning
    return address


FIRMWARE = _at(0x00000, 3, "firmware version: major, minor, patch (read-only)")
PERFORMANCE = _at(0x00003, 1, "16 less the milliseconds that the last frame took (read-only)")
TICK = _at(0x00004, 4, "milliseconds since the cart started (read-only)")
UNIX_TIME = _at(0x00008, 8, "seconds since 1970 (read-only)")
LOCALE = _at(0x00010, 2, "two letters that name the player's language")
MOUSE_BUTTONS = _at(0x00012, 1, "mouse button and scroll bits")
MOUSE_SEEN = _at(0x00013, 1, "the mouse buttons as the last `getclk` saw them")
POINTER_SHAPE = _at(0x00014, 2, "the pointer's sprite (bits 0-9) and hotspot x (10-12), y (13-15)")
POINTER_X = _at(0x00016, 2, "the pointer's column on the screen")
POINTER_Y = _at(0x00018, 2, "the pointer's row on the screen")
QUEUE_TAIL = _at(0x0001A, 1, "the key queue's slot to read next")
QUEUE_HEAD = _at(0x0001B, 1, "the key queue's slot to write next")
QUEUE = _at(0x0001C, 64, "the key queue: 16 slots of 4 bytes")
KEY_STATE = _at(0x0005C, 18, "a bit for each key that is down, by scancode")
STICK_THRESHOLD = _at(0x0006E, 2, "how far a stick must lean, of 32768; 0 acts as 8000")
PAD_KEYS = _at(0x00070, 8, "the scancodes that act as pad 0's eight buttons")
PADS = _at(0x00078, 4, "the buttons of pads 0 to 3")
WAVE_BANK = _at(0x0007C, 1, "the waveform in its window, 1 to 31")
TRACK_BANK = _at(0x0007D, 1, "the track in its window, 0 to 7")
FONT_BANK = _at(0x0007E, 1, "the 4096 glyphs in the font window, 0 to 15")
MAP_BANK = _at(0x0007F, 1, "the 256 sprites that the map shows, 0 to 3")
PALETTE = _at(0x00080, 1024, "256 colours: red, green, blue, alpha")
CROP_X0 = _at(0x00480, 2, "the left edge of drawing")
CROP_X1 = _at(0x00482, 2, "the right edge of drawing")
CROP_Y0 = _at(0x00484, 2, "the top edge of drawing")
CROP_Y1 = _at(0x00486, 2, "the bottom edge of drawing")
SCROLL_X = _at(0x00488, 2, "the screen's left edge in VRAM, 0 to 320; $FFFF for 640 x 400")
SCROLL_Y = _at(0x0048A, 2, "the screen's top edge in VRAM, 0 to 200")
TURTLE_PEN = _at(0x0048C, 1, "not 0 while the turtle's pen is down")
TURTLE_COLOR = _at(0x0048D, 1, "the colour of the turtle's pen")
TURTLE_HEADING = _at(0x0048E, 2, "the turtle's heading in degrees")
TURTLE_X = _at(0x00490, 2, "the turtle's column")
TURTLE_Y = _at(0x00492, 2, "the turtle's row")
MAZE_WALK_SPEED = _at(0x00494, 2, "walking in `maze`, in tiles a second")
MAZE_TURN_SPEED = _at(0x00496, 2, "turning in `maze`, in degrees a call")
CONSOLE_FOREGROUND = _at(0x00498, 1, "the colour of printed text")
CONSOLE_BACKGROUND = _at(0x00499, 1, "the colour behind printed text")
CONSOLE_X = _at(0x0049A, 2, "the text cursor's column, in pixels")
CONSOLE_Y = _at(0x0049C, 2, "the text cursor's row, in pixels")
CAMERA_X = _at(0x0049E, 2, "the 3D camera's x")
CAMERA_Y = _at(0x004A0, 2, "the 3D camera's y")
CAMERA_Z = _at(0x004A2, 2, "the 3D camera's z")
CAMERA_PITCH = _at(0x004A4, 2, "the camera's pitch: 0 up, 90 level, 180 down")
CAMERA_YAW = _at(0x004A6, 2, "the camera's yaw: 0 along -z, 90 along +x")
CAMERA_FOV = _at(0x004A8, 1, "the field of view in degrees; negative is orthographic")
LIGHT_COLOR = _at(0x004A9, 1, "unused")
LIGHT_X = _at(0x004AA, 2, "the light's x, from the camera")
LIGHT_Y = _at(0x004AC, 2, "the light's y, from the camera")
LIGHT_Z = _at(0x004AE, 2, "the light's z, from the camera")
MUSIC_SPEED = _at(0x004BA, 1, "the music's ticks per row (read-only)")
MUSIC_TRACK = _at(0x004BB, 1, "the track that is playing (read-only)")
MUSIC_ROW = _at(0x004BC, 2, "the next row to play (read-only)")
MUSIC_ROWS = _at(0x004BE, 2, "the track's length in rows (read-only)")
CHANNELS = _at(0x004C0, 64, "16 channels: position (2 bytes), waveform, volume (read-only)")
SOUND_EFFECTS = _at(0x00500, 256, "64 sound effects: note, waveform, effect, parameter")
MAP = _at(0x00600, 64000, "the map: 200 rows of 320 cells")
SPRITES = _at(0x10000, 65536, "the sprite sheet: 256 rows of 256 colours")
WAVE_WINDOW = _at(0x20000, 16384, "the waveform that WAVE_BANK selects")
TRACK_WINDOW = _at(0x24000, 16384, "the track that TRACK_BANK selects")
FONT_WINDOW = _at(0x28000, 32768, "the glyphs that FONT_BANK selects, 8 bytes each")
USER_RAM = _at(0x30000, 589568, "the program's variables, then its heap; the stack is at the top")
SCRATCH = _at(0xBFF00, 256, "the strings that `gets`, `sprintf`, `str` and `itoa` return")

REGISTERS = [
    Register(name, address, *_DESCRIPTIONS[address])
    for name, address in list(globals().items())
    if name.isupper() and isinstance(address, int)
]

MEMORY_END = 0xC0000
HIGH_RESOLUTION = 0xFFFF  # in either scroll register
